//! `Presets` sets several values at once.

use crate::{item_game::*, settings_game::refusal_of, support::*};

const PRESETS: &str = r#"Presets(label: "Quality", options: {
    "Low": {"Options.limit": 30, "Options.gamma": 1},
    "Usual": {"Options.limit": 60, "Options.gamma": 0.1},
    "High": {"Options.limit": 0, "Options.gamma": 2, "Options.level": VeryHard},
})"#;

fn values(driver: &Driver) -> (u32, f32) {
    (options(driver).limit, options(driver).gamma)
}

#[test]
fn it_sets_all_of_a_preset_and_shows_custom_once_any_value_differs() {
    let mut driver = with_items(PRESETS);
    driver.add_observer(|changed: On<ItemChanged>, mut notes: ResMut<Notes>| {
        notes.push(changed.value.to_text())
    });
    assert_shows(&driver, "Usual");
    assert_eq!(values(driver.press(DPadLeft).press(DPadLeft)), (30, 1.0));
    assert_eq!(driver.notes(), ["Low"]);
    assert_shows(edit(&mut driver, |own| own.gamma = 3.0), "Custom");
    assert_eq!(values(driver.press(DPadRight)), (30, 1.0), "it is the nearest");
    assert_eq!(values(driver.press(DPadRight).press(DPadRight)), (0, 2.0));
    assert_eq!(options(&driver).level, Level::VeryHard);
    assert_shows(driver.press(South), "Low");
    assert_no_warnings();
}

#[test]
fn its_changes_are_held_reverted_and_reset_together() {
    let row = PRESETS.replace("options:", "revert_after: 5, options:");
    let mut driver = start(
        item_app(),
        layout(&format!(
            r#"Stack(screens: [Screen(name: "Page", options: (hold_changes: true), items: [
        {row}, Text("At {{Options.limit}}"),
        Button(label: "Apply", action: ApplyItems), Button(label: "Defaults", action: [ResetItems, ApplyItems]),
    ])])"#
        )),
    );
    assert_shows(driver.press(DPadLeft), "At 30");
    assert!(shows(&driver, "Low") && values(&driver) == (60, 0.1));
    assert_eq!(values(driver.choose("Apply")), (30, 1.0));
    assert_eq!(values(driver.choose("Revert")), (60, 0.1));
    driver.go_to("Quality").press(DPadRight).choose("Apply").choose("Keep");
    assert_eq!(*options(driver.choose("Defaults").choose("Keep")), Options::default());
}

#[test]
fn a_preset_that_is_part_of_another_or_its_twin_traps_no_step() {
    let mut driver = with_items(
        r#"Presets(label: "Quality", options: {
        "Part": {"Options.limit": 60}, "Whole": {"Options.limit": 60, "Options.gamma": 0.1},
        "Twin": {"Options.limit": 60, "Options.gamma": 0.1}, "Last": {"Options.limit": 5},
    })"#,
    );
    assert_shows(&driver, "Whole");
    assert_shows(driver.press(DPadRight), "Last");
}

#[test]
fn the_builder_makes_what_a_file_does_and_mistakes_are_located() {
    let built = ScreenItem::presets("Q").preset("Low", Params::new().with("Options.limit", 30));
    let written = one_screen(r#"Presets(label: "Q", options: {"Low": {"Options.limit": 30}})"#);
    assert_eq!(Layout::stack().with(ScreenEntry::named("Page").items([built])), written);
    for (options, expected) in [
        (r#"{"Low": {"Options.limt": 30}}"#, "did you mean `limit`"),
        (r#"{"Low": {"Options.limit": Soft}}"#, "`Options.limit` cannot be set so"),
        (r#"{"Low": {}}"#, "at least one path"),
        (r#"{"Low": 3}"#, "expected a map"),
        (r#"{"A": {"Options.limit": 1}, "A": {"Options.limit": 2}}"#, "only one option called"),
        ("{}", "at least one of its `options`"),
    ] {
        let found = refusal_of(item_app(), &format!(r#"Presets(label: "Q", options: {options})"#));
        assert!(
            found.contains(expected) && found.contains("test.nav.ron:1:"),
            "{options}: {found}"
        );
    }
}
