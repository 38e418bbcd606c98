//! One message for each plugin that a game must add and has not.

use bevy::prelude::*;

/// Inserted by `ScreenPlugin`.
#[derive(Resource, Default)]
pub(crate) struct ScreenPluginAdded;

#[derive(Resource)]
struct MissingPluginReported;

pub(crate) fn check_plugin(world: &mut World) {
    if !world.contains_resource::<ScreenPluginAdded>()
        && !world.contains_resource::<MissingPluginReported>()
    {
        world.insert_resource(MissingPluginReported);
        error!("no menu will show: add `NavigationPlugins` to the app");
    }
}

/// For a plugin's `finish`. Its systems would otherwise panic, with no word of what to add.
#[track_caller]
pub(crate) fn require_window_and_input<P: Plugin>(app: &App) {
    let missing = [
        ("TimePlugin", app.is_plugin_added::<bevy::time::TimePlugin>()),
        ("InputPlugin", app.is_plugin_added::<bevy::input::InputPlugin>()),
        ("WindowPlugin", app.is_plugin_added::<WindowPlugin>()),
        ("UiPlugin", app.is_plugin_added::<bevy::ui::UiPlugin>()),
    ];
    let missing: Vec<&str> =
        missing.into_iter().filter(|(_, is_added)| !is_added).map(|(name, _)| name).collect();
    assert!(
        missing.is_empty(),
        "`{}` needs Bevy's {}: add `DefaultPlugins`, or add `ScreenPlugin` alone to route with nothing drawn",
        std::any::type_name::<P>(),
        missing.join(", ")
    );
}
