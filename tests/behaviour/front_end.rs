//! The `front_end` example, whose screens all come from its layout file.

use crate::{front_end_example as example, support::*};

fn game() -> App {
    let mut app = Driver::headless_app_with(AssetPlugin {
        watch_for_changes_override: Some(false),
        ..example::assets()
    });
    watch(app.add_plugins(example::plugin));
    app
}

#[test]
fn it_plays_from_its_logo_to_its_game_and_back() {
    use KeyCode::{ArrowDown, Enter, Escape};
    let mut driver = Driver::new(game());
    driver.wait_for(|world| world.resource::<Theme>().background_image.is_some());
    assert_eq!(driver.frames(seconds(2.0)).settle().take_actions(), [Action::replace("Title")]);
    assert_eq!(driver.press(ArrowDown).press(Enter).path(), "Settings > General");
    assert!(shows(driver.choose("Restore defaults"), "Defaults restored"));
    assert_eq!(driver.press(Escape).choose("New game").press(Start).path(), "Pause");
    driver.choose("Quit to title").choose("Quit to title");
    driver
        .choose("Settings")
        .choose("Language")
        .choose("Nederlands")
        .press(Escape)
        .settle()
        .wait_for(|world| world.resource::<Translator>().translate("Quit") != "Quit");
    assert!(shows(driver.go_to("Continue"), "Doorgaan"));
    assert!(driver.choose("Quit").choose("Afsluiten").has_exited());
    assert_no_warnings();
}

#[test]
fn its_layout_is_written_back_equal() {
    let released = include_str!("../fixtures/front_end-v1.nav.ron");
    for loaded in [include_str!("../../assets/front_end/front_end.nav.ron"), released].map(layout) {
        assert_eq!(layout(&loaded.to_ron().unwrap()), loaded);
    }
}
