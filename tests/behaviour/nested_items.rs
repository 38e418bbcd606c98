//! Items inside an item of a game's own kind.

use bevy_screen_nav::menu::ItemState;

use crate::{
    item_game::*,
    own_kinds::{CardBody, game, showing},
    support::*,
};

fn card(inside: &str) -> String {
    format!(r#"Custom(row: "card", label: "Card", items: [{inside}])"#)
}

#[test]
fn items_inside_an_item_work_as_any_do() {
    let mut driver = showing(&card(ROWS));
    let body = driver.all::<With<CardBody>>()[0];
    assert_eq!(driver.get::<ChildOf>(driver.find("Volume")).parent(), body);
    assert_shows(&driver, "For Ada.");
    assert!(options(driver.press(South)).sound.subtitles);
    assert_eq!(options(driver.press(DPadDown).press(DPadRight)).sound.volume, 60);
    assert_eq!(*options(driver.choose("Defaults")), Options::default());
    assert_no_warnings();
}

#[test]
fn an_items_flags_reach_the_items_inside_it() {
    let toggle = r#"Toggle(label: "Subtitles", bind: "Options.sound.subtitles")"#;
    let guarded = card(toggle).replace("items", r#"when: "shown", enabled: "on", items"#);
    let mut driver = showing(&format!(r#"Button(label: "Stay", action: Run("note")), {guarded}"#));
    assert!(!shows(&driver, "Subtitles"));
    driver.act(Action::set_flag("shown", true));
    assert_shows(driver.frames(1), "Subtitles");
    assert_eq!(driver.press(DPadDown).focus(), "Stay");
    assert!(!options(driver.click("Subtitles")).sound.subtitles);
    assert!(driver.get::<ItemState>(driver.find("Subtitles")).is_disabled);
    driver.act(Action::set_flag("on", true));
    assert!(options(driver.frames(1).click("Subtitles")).sound.subtitles);
    assert!(!driver.get::<ItemState>(driver.find("Subtitles")).is_disabled);
}

#[test]
fn a_reload_keeps_the_unchanged_items_inside_an_item() {
    let bots = r#"Slider(label: "Bots", value: 1, range: (0, 7), step: 1)"#;
    let mut driver = showing(&card(&format!(r#"Text("Old"), {bots}"#)));
    let (root, slider) = (driver.root(), driver.press(DPadRight).find("Bots"));
    let changed = one_screen(&card(&format!(r#"{bots}, Text(text: "New", name: "New")"#)));
    driver.insert(root, NavigationRoot::from(changed));
    assert_eq!(driver.frames(2).focused_control(), Some(slider));
    assert!(shows(&driver, "2") && shows(&driver, "New") && !shows(&driver, "Old"));
    assert!(driver.centre("New").y > driver.centre("Bots").y);
}

#[test]
fn items_nest_eight_deep_and_count_towards_the_limit() {
    let nested = |depth: usize| (1..depth).fold(r#"Text("Deep")"#.to_owned(), |own, _| card(&own));
    let deepest = one_screen(&nested(8));
    assert_eq!(layout(&deepest.to_ron().unwrap()), deepest);
    assert_shows(&start(game(), deepest), "Deep");
    for (items, fault) in [
        (nested(9), "items nest at most 8 deep"),
        (nested(2000), "deep"),
        (card(&r#"Text("a"),"#.repeat(256)), "a screen has at most 256 items"),
    ] {
        let text = format!(r#"Stack(screens: [Screen(name: "Page", items: [{items}])])"#);
        let error = Layout::from_ron("m", text).unwrap_err().to_string();
        assert!(error.starts_with("m:1:") && error.contains(fault), "{error}");
    }
}

#[test]
fn an_edit_to_a_holders_own_keys_keeps_the_items_inside_it() {
    let bots = card(r#"Slider(label: "Bots", value: 1, range: (0, 7), step: 1)"#);
    let mut driver = showing(&bots);
    let (root, slider) = (driver.root(), driver.press(DPadRight).find("Bots"));
    driver.insert(root, NavigationRoot::from(one_screen(&bots.replace("Card", "Rivals"))));
    assert_eq!(driver.frames(2).focused_control(), Some(slider));
    assert!(shows(&driver, "2") && shows(&driver, "Rivals") && !shows(&driver, "Card"));
}

#[test]
fn nested_items_follow_their_holder_when_either_is_replaced() {
    let hints = || ScreenItem::toggle("Hints").value(false);
    let holder = || ScreenItem::custom("card").label("Card").items([hints()]);
    let mut driver = showing(r#"Button(label: "Stay", action: Run("note"))"#);
    let screen = driver.screen("Page");
    let outer = driver.world_mut().spawn((holder().enabled("on"), ChildOf(screen))).id();
    let inner = driver.frames(2).find("Hints");
    driver.insert(inner, hints().description("Helps."));
    assert!(driver.frames(2).get::<ItemState>(inner).is_disabled);
    driver.insert(outer, holder());
    let inner = driver.frames(2).find("Hints");
    assert!(!driver.get::<ItemState>(inner).is_disabled);
}

#[test]
fn items_are_disabled_with_a_holder_whose_resource_is_missing() {
    let hints = card(r#"Toggle(label: "Hints", value: false)"#);
    let mut driver = showing(&hints.replace("items", r#"bind: "Options.limit", items"#));
    let hints = driver.find("Hints");
    assert!(!driver.get::<ItemState>(hints).is_disabled);
    driver.world_mut().remove_resource::<Options>();
    assert!(driver.frames(1).get::<ItemState>(hints).is_disabled);
}

#[test]
fn a_reload_tells_holders_with_equal_keys_apart_by_what_they_hold() {
    let cards = |labels: &[&str]| {
        let each = |label: &&str| card(&format!(r#"Toggle(label: "{label}", value: false)"#));
        labels.iter().map(each).collect::<Vec<_>>().join(",")
    };
    let mut driver = showing(&cards(&["One", "Two"]));
    let before = [driver.find("One"), driver.find("Two")];
    driver.insert(driver.root(), NavigationRoot::from(one_screen(&cards(&["New", "One", "Two"]))));
    driver.settle();
    assert_eq!([driver.find("One"), driver.find("Two")], before);
}
