//! What a game spawns to show menus, and the check that they have a camera.

use std::sync::Arc;

use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};

use super::{components::InputTarget, registry::Route};
use crate::{
    ecs::{Edit, Lookup, check_plugin},
    layout::{Layout, ScreenEntry, ScreenOptions, Transition},
    router::ScreenName,
};

/// The component that runs one layout and shows its screens. Make one from a [`Layout`], or from
/// the handle of a layout asset, and spawn it.
///
/// The root is a UI node that fills its camera's viewport. For split screen, spawn a root for each
/// player, each with a `UiTargetCamera`. To swap the layout, insert another `NavigationRoot` on the
/// same entity. Open screens that are also in the new layout stay as they are.
///
/// In a game that is built on `States`, spawn the root in `OnEnter` with a `DespawnOnExit`, as the
/// `pause_menu` example does. Despawning a root undoes whatever its screens did to time and to the
/// cursor.
///
/// Bevy draws UI that is spawned later on top of the root. To keep a HUD beneath the menus, make
/// the HUD a child of its screen, or give it `GlobalZIndex(-1)`.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// fn start(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.spawn(Camera2d);
///     commands.spawn(NavigationRoot::from(assets.load("game.nav.ron")));
/// }
///
/// // Or from a layout in code.
/// let root = NavigationRoot::from(Layout::stack().with("Title").with("Settings"));
/// ```
#[derive(Component, Reflect, Clone, Debug)]
#[component(immutable, on_add = check_new_root)]
#[reflect(opaque, Component, Clone, Debug)]
#[require(Node = filling(), Pickable = Pickable::IGNORE, InputTarget)]
#[type_path = "bevy_screen_nav::screen::root"]
pub struct NavigationRoot(pub(in crate::screen) LayoutSource);

#[derive(Clone, Debug)]
pub(in crate::screen) enum LayoutSource {
    Code(Arc<Layout>),
    Asset(Handle<Layout>),
}

impl NavigationRoot {
    /// The asset that its layout comes from, unless that was made in code.
    pub(crate) fn asset(&self) -> Option<AssetId<Layout>> {
        match &self.0 {
            LayoutSource::Code(_) => None,
            LayoutSource::Asset(handle) => Some(handle.id()),
        }
    }
}

impl From<Layout> for NavigationRoot {
    fn from(layout: Layout) -> Self {
        Self(LayoutSource::Code(Arc::new(layout)))
    }
}

impl From<Handle<Layout>> for NavigationRoot {
    fn from(handle: Handle<Layout>) -> Self {
        Self(LayoutSource::Asset(handle))
    }
}

/// Keeps a root from starting, for example while assets load or a sign-in is checked.
///
/// Spawn the root with this component, and remove the component to let the root start. Until then,
/// the root's links, its save and its actions wait. Flags take effect without waiting.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[type_path = "bevy_screen_nav::screen::start"]
pub struct HoldStart;

/// Names a screen for a root to show while the root waits for its layout, its save or a
/// [`HoldStart`].
///
/// Spawn the root with this component. Register the screen with `add_screen`, like any other. The
/// screen need not be in the layout.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Loading;
/// fn start(mut commands: Commands, assets: Res<AssetServer>) {
///     let root = NavigationRoot::from(assets.load("menus.nav.ron"));
///     commands.spawn((root, Splash::of::<Loading>(), HoldStart));
/// }
/// ```
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(opaque, Component, Clone, Debug)]
#[type_path = "bevy_screen_nav::screen::start"]
pub struct Splash(ScreenName);

impl Splash {
    /// Creates a splash that shows the screen whose route is `T`.
    pub fn of<T: Route>() -> Self {
        Self(ScreenName::of::<T>())
    }

    pub(in crate::screen) fn layout(&self) -> Layout {
        let options = ScreenOptions::new().header(false).transition(Transition::Fade);
        Layout::stack().with(ScreenEntry::named(&self.0).options(options))
    }
}

/// On a root whose store has yet to answer.
#[derive(Component, Default)]
pub(crate) struct AwaitsSave;

/// Keeps every root from starting until the player's language has loaded.
#[derive(Resource, Default)]
pub(crate) struct AwaitsLanguage;

/// Keeps every root from starting until the system has said which link started the app, if any.
#[derive(Resource)]
pub(crate) struct AwaitsLaunch;

/// A node that fills its parent.
pub(in crate::screen) fn filling() -> Node {
    Node {
        position_type: PositionType::Absolute,
        width: percent(100),
        height: percent(100),
        ..default()
    }
}

/// A camera may come a little after its root.
const FRAMES_OF_GRACE: u32 = 10;

pub(super) fn check_new_root(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    world.commands().queue(check_plugin);
    world.commands().entity(entity).try_insert(AwaitsCamera(FRAMES_OF_GRACE));
}

/// On a new root: how many more frames its camera has to appear in.
#[derive(Component)]
pub(in crate::screen) struct AwaitsCamera(u32);

/// Warns once about a root that has no camera.
pub(in crate::screen) fn check_camera(world: &mut World) {
    for root in world.all_with::<AwaitsCamera>() {
        let camera = world.get::<ComputedUiTargetCamera>(root).and_then(|target| target.get());
        // With no `UiPlugin`, as on a server, nothing is meant to be drawn.
        let is_fine = !world.contains_resource::<UiScale>()
            || camera.is_some_and(|camera| world.has::<Camera>(camera))
            || !world.has::<NavigationRoot>(root);
        let Some(mut left) = world.get_mut::<AwaitsCamera>(root) else { continue };
        left.0 = left.0.saturating_sub(1);
        if !is_fine && left.0 == 0 {
            warn!(
                "the menus of {root} have no camera to draw them: spawn a `Camera2d`, or give the root a `UiTargetCamera`"
            );
        }
        if is_fine || left.0 == 0 {
            world.try_remove::<AwaitsCamera>(root);
        }
    }
}
