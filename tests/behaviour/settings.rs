//! With Bevy's `SettingsPlugin`, what the player changes is there in the next run.

use bevy_screen_nav::menu::SavedBindings;
use bevy_settings::SettingsPlugin;

use crate::{
    demo::{self, preferences::Preferences},
    support::*,
};

/// Bevy joins the name to the user's preferences folder, which a whole path replaces.
fn run(folder: &std::path::Path) -> Driver {
    let mut app = Driver::headless_app();
    watch(app.add_plugins((demo::plugin, SettingsPlugin::new(folder.to_str().unwrap()))));
    Driver::new(app)
}

#[test]
fn a_change_is_saved_in_a_paused_game_and_on_exit_with_the_bindings() {
    let folder = tempfile::tempdir().unwrap();
    let brightness = |driver: &Driver| driver.world().resource::<Preferences>().brightness;
    let mut first = run(folder.path());
    first.choose("Play").press(Start).choose("Settings").press(DPadLeft).frames(30);
    assert_eq!(brightness(&run(folder.path())), 90.0);

    first.press(DPadLeft).walk([RightTrigger; 2]);
    first.choose("Jump").frames(8).press(North).world_mut().write_message(AppExit::Success);
    let bindings = first.frames(1).world().resource::<SavedBindings>().clone();
    let second = run(folder.path());
    assert_ne!(bindings, default());
    assert_eq!(
        (brightness(&second), second.world().resource::<SavedBindings>()),
        (80.0, &bindings)
    );
}

#[test]
fn what_a_command_changes_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let mut app = Driver::headless_app();
    app.add_plugins((demo::plugin, SettingsPlugin::new(folder.path().to_str().unwrap())))
        .add_menu_command("dim", |mut own: ResMut<Preferences>| own.brightness = 60.0);
    Driver::new(app).send(|nav| nav.send(Action::run("dim"))).frames(30);
    assert_eq!(run(folder.path()).world().resource::<Preferences>().brightness, 60.0);
}

#[test]
fn a_change_is_not_saved_until_it_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let on_trial = || {
        let mut driver = run(folder.path());
        let rows = r#"Toggle(label: "Mute", bind: "Preferences.muted"),
            Slider(label: "Light", bind: "Preferences.brightness", range: (30, 100), step: 10, revert_after: 9)"#;
        driver.insert(driver.root(), NavigationRoot::from(crate::item_game::one_screen(rows)));
        driver.settle().walk([South, DPadDown, DPadLeft]);
        driver.frames(60);
        driver
    };
    let saved = || {
        let next = run(folder.path());
        let own = next.world().resource::<Preferences>();
        (own.muted, own.brightness)
    };
    let mut driver = on_trial();
    assert_eq!(saved().1, 100.0);
    driver.world_mut().write_message(AppExit::Success);
    driver.frames(1);
    assert_eq!(saved(), (true, 100.0));
    on_trial().choose("Keep").frames(30);
    assert_eq!(saved(), (false, 90.0));
}
