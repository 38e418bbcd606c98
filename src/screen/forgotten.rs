//! One message for each thing that a game must add and has not.

use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};

use super::{NavigationRoot, inbox::Inbox};

/// A camera may come a little after its root.
const FRAMES_OF_GRACE: u32 = 10;

#[derive(Resource)]
struct WasTold;

pub(super) fn check_plugin(world: &mut World) {
    if !world.contains_resource::<Inbox>() && !world.contains_resource::<WasTold>() {
        world.insert_resource(WasTold);
        error!("no menu will show: add `NavigationPlugins` to the app");
    }
}

pub(super) fn root_added(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    world.commands().queue(check_plugin);
    world.commands().entity(entity).try_insert(AwaitsCamera(FRAMES_OF_GRACE));
}

/// With the frames that are left.
#[derive(Component)]

pub(super) struct AwaitsCamera(u32);

pub(super) fn check_camera(
    mut roots: Query<(Entity, &mut AwaitsCamera, &ComputedUiTargetCamera), With<NavigationRoot>>,
    cameras: Query<(), With<Camera>>,
    has_ui: Option<Res<UiScale>>,
    mut commands: Commands,
) {
    for (root, mut left, target) in &mut roots {
        // With no `UiPlugin`, as on a server, nothing is meant to be drawn.
        let is_fine =
            has_ui.is_none() || target.get().is_some_and(|camera| cameras.contains(camera));
        left.0 = left.0.saturating_sub(1);
        if is_fine || left.0 == 0 {
            commands.entity(root).try_remove::<AwaitsCamera>();
        }
        if !is_fine && left.0 == 0 {
            warn!(
                "the menus of {root} have no camera to draw them: spawn a `Camera2d`, or give the root a `UiTargetCamera`"
            );
        }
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
