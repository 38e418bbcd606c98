//! The `quest` example, whose screens are all data.

use std::time::Duration;

use bevy_screen_nav::testing::Audit;

use crate::{audit_examples::check_layout, item_game::assert_shows, support::*};

#[path = "../../examples/quest/main.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
pub mod example;

pub fn game() -> App {
    let assets = AssetPlugin { watch_for_changes_override: Some(false), ..example::assets() };
    let mut app = Driver::headless_app_with(assets);
    watch(app.add_plugins(example::plugin));
    app
}

#[test]
fn it_has_the_files_that_must_always_load() {
    assert_eq!(
        include_str!("../../assets/quest/quest.nav.ron"),
        include_str!("../fixtures/quest-v1.nav.ron")
    );
    assert_eq!(
        include_str!("../../assets/quest/ware.items.ron"),
        include_str!("../fixtures/ware.items.ron")
    );
    let read = Layout::from_file("tests/fixtures/quest-v1.nav.ron").unwrap();
    assert_eq!(layout(&read.to_ron().unwrap()), read);
}

#[test]
fn a_slot_is_erased_after_a_question_that_names_its_hero() {
    let mut driver = Driver::new(game());
    assert_eq!(driver.focus(), "Maren, 1:02:05");
    assert_shows(driver.choose("Erase [1]"), "Erase Tobin?");
    driver.choose("Erase");
    let saves = driver.world().resource::<example::Saves>();
    assert_eq!(saves.slots.iter().map(|slot| slot.used).collect::<Vec<_>>(), [true, false, false]);
    assert_eq!(driver.focused_control(), Some(driver.find("Empty [1]")));
    assert_no_warnings();
}

#[test]
fn the_shop_sells_what_the_player_can_afford_and_the_header_follows() {
    let mut driver = Driver::new(game());
    assert_shows(driver.choose("Tobin, 1:05"), "1,250 gold");
    assert_shows(driver.choose("Shop"), "Tastes of cherries, and mends most wounds.");
    driver.choose("Sword: 2400");
    assert_shows(&driver, "Not enough gold");
    assert_shows(&driver, "The smith will not say who ordered it.");
    assert_eq!(driver.choose("Key: 150").focus(), "Shield: 900");
    assert_shows(&driver, "Dented, but never broken.");
    assert_shows(driver.press(East).settle(), "1,100 gold");
    assert_no_warnings();
}

#[test]
fn a_level_shows_its_hud_and_its_pause_menu() {
    let mut driver = Driver::new(game());
    assert_shows(driver.choose("Tobin, 1:05").choose("Orchard"), "Level 3");
    assert_shows(driver.press(Start).settle(), "Slot of Tobin");
    assert!(!shows(&driver, "Give up") && !shows(&driver, "Low health"));
    assert_shows(driver.choose("Resume").frames(seconds(10.5)), "Low health");
    assert_eq!(driver.press(Start).choose("Give up").path(), "Map");
    assert_no_warnings();
}

#[test]
fn it_audits_clean() {
    let report =
        Audit::new(game).patience(Duration::from_secs(3)).handheld().television().phone().run();
    assert!(report.is_clean() && report.is_complete() && report.screens_reached == 5, "{report}");
    assert_no_warnings();
}

#[test]
fn its_layout_can_be_played_with_no_game() {
    // This program has the example's types, so the layout is given others.
    let folder = tempfile::tempdir().unwrap();
    let ron = ["Saves.", "Atlas.", "Shop.", "Journey.", "Player/", "Phase}"]
        .into_iter()
        .fold(include_str!("../fixtures/quest-v1.nav.ron").to_owned(), |ron, name| {
            ron.replace(name, &format!("No{name}"))
        });
    std::fs::write(folder.path().join("quest.nav.ron"), ron).unwrap();
    std::fs::copy("tests/fixtures/ware.items.ron", folder.path().join("ware.items.ron")).unwrap();
    let report = check_layout::audit(&folder.path().join("quest.nav.ron"), None).unwrap();
    assert!(report.starts_with("screens: 5 of 5"), "{report}");
}

#[test]
fn the_wares_hold_still_beside_their_description_and_lie_over_it_on_a_phone() {
    let mut driver = Driver::new(game());
    let place = driver.choose("Tobin, 1:05").choose("Shop").frames(30).centre("Key: 150");
    for _ in 0..3 {
        assert_eq!(driver.press(DPadDown).frames(3).centre("Key: 150").x, place.x);
    }
    let middle = driver.resize(390.0, 844.0).settle().centre("Key: 150").x;
    assert!((middle - 195.0).abs() < 2.0, "{middle}");
}
