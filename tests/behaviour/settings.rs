//! What the player changes is there in the next run, with our plugin and with Bevy's.

use bevy_screen_nav::{menu::SavedBindings, persist::SaveSettingsPlugin};
use bevy_settings::SettingsPlugin;

use crate::{
    demo::{self, preferences::Preferences},
    support::*,
};

/// Both join the name to the user's preferences folder, which a whole path replaces.
const PLUGINS: [for<'a> fn(&'a mut App, &str) -> &'a mut App; 2] = [
    |app, folder| app.add_plugins(SaveSettingsPlugin::new(folder)),
    |app, folder| app.add_plugins(SettingsPlugin::new(folder)),
];

/// Runs `test` with each plugin. It is given a function that launches the demo, always with the
/// same folder.
fn with_each_plugin(test: impl Fn(&dyn Fn() -> Driver)) {
    for add_plugin in PLUGINS {
        let folder = tempfile::tempdir().unwrap();
        test(&|| {
            let mut app = Driver::headless_app();
            app.add_plugins(demo::plugin)
                .add_menu_command("dim", |mut own: ResMut<Preferences>| own.brightness = 60.0);
            watch(add_plugin(&mut app, folder.path().to_str().unwrap()));
            Driver::new(app)
        });
    }
}

#[test]
fn a_change_is_saved_in_a_paused_game_and_on_exit_with_the_bindings() {
    with_each_plugin(|run| {
        let brightness = |driver: &Driver| driver.world().resource::<Preferences>().brightness;
        let mut first = run();
        first.choose("Play").press(Start).choose("Settings").press(DPadLeft).frames(30);
        assert_eq!(brightness(&run()), 90.0);

        first.press(DPadLeft).walk([RightTrigger; 2]);
        first.choose("Jump").frames(8).press(North).world_mut().write_message(AppExit::Success);
        let bindings = first.frames(1).world().resource::<SavedBindings>().clone();
        let second = run();
        assert_ne!(bindings, default());
        assert_eq!(
            (brightness(&second), second.world().resource::<SavedBindings>()),
            (80.0, &bindings)
        );
    });
}

#[test]
fn what_a_command_changes_is_saved() {
    with_each_plugin(|run| {
        run().send(|nav| nav.send(Action::run("dim"))).frames(30);
        assert_eq!(run().world().resource::<Preferences>().brightness, 60.0);
    });
}

#[test]
fn a_change_is_not_saved_until_it_is_kept() {
    with_each_plugin(|run| {
        let on_trial = || {
            let mut driver = run();
            let rows = r#"Toggle(label: "Mute", bind: "Preferences.muted"),
            Slider(label: "Light", bind: "Preferences.brightness", range: (30, 100), step: 10, revert_after: 9)"#;
            driver.insert(driver.root(), NavigationRoot::from(crate::item_game::one_screen(rows)));
            driver.settle().walk([South, DPadDown, DPadLeft]);
            driver.frames(60);
            driver
        };
        let saved = || {
            let next = run();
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
    });
}
