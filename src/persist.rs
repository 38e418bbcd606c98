//! Save the player's place in the menus, and bring them back to it in the next run.
//!
//! - Spawn a root with [`Persist`] to have its place saved and restored automatically.
//! - Implement [`SaveStore`] to keep that save somewhere else, such as in cloud storage.
//! - Use [`SavedState`] to keep the place in a save file of your own.
//! - With the `settings` feature, add `SaveSettingsPlugin` to save the player's settings.
//!
//! # Inside
//!
//! 1. A root with [`Persist`] waits while a `worker` thread reads its `store`: a `file_store`, a
//!    `browser_store` or the game's own.
//! 2. What was `saved` is restored as the root starts.
//! 3. After each change the state is captured, and the worker writes it a moment later.
//!
//! With the feature of that name, `settings` saves the resources that rows are bound to.

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod browser_store;
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
mod file_store;
mod saved;
#[cfg(feature = "settings")]
mod settings;
mod store;
mod worker;

use std::{fmt, path::PathBuf, sync::Arc};

use bevy::{
    ecs::schedule::ScheduleLabel,
    prelude::*,
    window::{AppLifecycle, ExitSystems},
};

pub use saved::{SaveError, SavedState};
#[cfg(feature = "settings")]
pub use settings::SaveSettingsPlugin;
pub use store::SaveStore;

#[cfg(any(feature = "testing", feature = "inspector"))]
pub(crate) use saved::read_versioned;
#[cfg(feature = "ready_settings")]
pub(crate) use settings::{guard, load_and_keep};
pub(crate) use store::NoPersistence;

use crate::{
    ecs::{
        AddEvent, Edit, Farewell, Housekeeping, Later, Lookup, Moment, Observe, WakeIf, Watch,
        batch, emit, step,
    },
    focus::RootFocus,
    screen::{AwaitsSave, Intake, NavigationState},
};
use worker::{Report, Worker};

/// The plugin that saves and restores each root that has [`Persist`].
#[derive(Clone, Copy, Debug, Default)]
pub struct PersistPlugin;

impl Plugin for PersistPlugin {
    fn build(&self, app: &mut App) {
        let listen = batch(app, Batch::Listen, (step(start_workers), step(read_reports)));
        let watch = batch(app, Batch::Watch, save_changes);
        let is_used = || Watch::new().any::<Persist>();
        app.add_navigation_message::<PersistFailed>()
            .add_message::<AppLifecycle>()
            .on_component::<Persist>(Moment::Remove, |world, root| {
                world.commands().try_remove::<Persistor>(root);
                world.commands().try_remove::<AwaitsSave>(root);
            })
            .add_systems(PostUpdate, listen.wake_on(is_used()).in_set(Intake::Saves))
            .add_systems(Last, watch.wake_on(is_used()).in_set(Housekeeping).after(ExitSystems));
    }

    #[cfg(feature = "settings")]
    fn finish(&self, app: &mut App) {
        settings::save_through_bevy(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    Listen,
    Watch,
}

/// Saves a root's open screens, and starts the root where the player left off in the next run.
///
/// Spawn the root with this component. A link that is opened before the root starts wins over the
/// save.
///
/// Each change is saved within a second, on another thread, and at once on suspend and on exit. If
/// a save cannot be read or written, the plugin sends [`PersistFailed`], and the game goes on.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// fn start(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.spawn((NavigationRoot::from(assets.load("menus.nav.ron")), Persist::default()));
/// }
/// ```
#[derive(Component, Reflect, Clone)]
#[component(immutable)]
#[reflect(opaque, Component, Clone, Debug, Default)]
pub struct Persist {
    store: Arc<dyn SaveStore>,
    is_file: bool,
}

impl Persist {
    /// Saves to the file at `path`, and creates the file's folder if need be. In a browser, `path`
    /// names an item in the browser's storage.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self::built_in(Some(path.into()))
    }

    fn built_in(path: Option<PathBuf>) -> Self {
        #[cfg(all(target_family = "wasm", target_os = "unknown"))]
        let store = browser_store::BrowserStore::new(&path.unwrap_or(store::USUAL_NAME.into()));
        #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
        let store = path.map_or(file_store::FileStore::Preferences, file_store::FileStore::At);
        Self { is_file: true, ..Self::store(store) }
    }

    /// Saves to a [`SaveStore`] of your own, such as a platform's cloud storage.
    pub fn store(store: impl SaveStore) -> Self {
        Self { store: Arc::new(store), is_file: false }
    }

    fn is_same_place(&self, other: &Self) -> bool {
        let file = |own: &Self| {
            let name = PathBuf::from(own.is_file.then(|| own.store.name())?);
            let path = std::path::absolute(&name).unwrap_or(name);
            let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
            Some(
                folder
                    .zip(path.file_name())
                    .map_or_else(|| path.clone(), |(folder, name)| folder.join(name)),
            )
        };
        Arc::ptr_eq(&self.store, &other.store)
            || file(self).is_some_and(|own| Some(own) == file(other))
    }
}

/// The default `Persist` saves to `navigation.ron`.
///
/// On a desktop, that file is among the user's preferences, in a folder that is named after the
/// executable. On a phone it is in the app's own folder, and in a browser it is in the browser's
/// storage. Each further root needs a file of its own, from [`Persist::file`].
impl Default for Persist {
    fn default() -> Self {
        Self::built_in(None)
    }
}

impl fmt::Debug for Persist {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Persist").field(&self.store.name()).finish()
    }
}

/// Sent when the save of a root with [`Persist`] could not be read or written.
///
/// The game goes on, and the error is also logged. You can observe this event, or read it as a
/// message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct PersistFailed {
    /// The root.
    pub entity: Entity,
    /// What went wrong.
    pub error: SaveError,
}

#[derive(Component)]
struct Persistor {
    worker: Worker,
    last: Option<SavedState>,
}

/// Starts a worker for each new `Persist`. An observer would be too early: an audit turns
/// persistence off only after the app is built.
fn start_workers(world: &mut World) {
    let is_new = |&root: &Entity| {
        world.is_changed::<Persist>(root) && !world.contains_resource::<NoPersistence>()
    };
    let new: Vec<Entity> = world.each_with::<Persist>().filter(is_new).collect();
    for &root in &new {
        let Some(persist) = world.get::<Persist>(root) else { continue };
        let is_rival = |&other: &Entity| {
            let is_earlier = other != root && (!new.contains(&other) || other < root);
            is_earlier && world.get(other).is_some_and(|theirs| persist.is_same_place(theirs))
        };
        if let Some(other) = world.each_with::<Persist>().find(is_rival) {
            warn!(
                "the roots {root} and {other} both save to {}, and will write over each other: give each a `Persist::file` of its own",
                persist.store.name()
            );
        }
        let persistor = Persistor { worker: Worker::start(Arc::clone(&persist.store)), last: None };
        world.try_insert(root, (persistor, AwaitsSave));
    }
}

fn read_reports(world: &mut World) {
    let next_report = |world: &World| {
        let of_root =
            |root: Entity| Some((root, world.get::<Persistor>(root)?.worker.next_report()?));
        world.each_with::<Persistor>().find_map(of_root)
    };
    while let Some((entity, report)) = next_report(world) {
        match report {
            Report::Loaded(saved) => {
                world.try_remove::<AwaitsSave>(entity);
                // A root that was given a store in mid-game stays where it is.
                if let Some(saved) =
                    saved.filter(|_| !world.resource::<NavigationState>().is_ready(entity))
                {
                    saved.restore(world, entity);
                }
            }
            Report::Failed(error) => emit(world, PersistFailed { entity, error }),
        }
    }
}

fn save_changes(
    roots: Query<(Entity, Ref<Persistor>, Option<Ref<RootFocus>>)>,
    state: Res<NavigationState>,
    mut farewell: Farewell,
    mut commands: Commands,
) {
    let is_urgent = farewell.is_now();
    for (root, persistor, focus) in &roots {
        if is_urgent
            || state.is_changed()
            || persistor.is_added()
            || focus.is_some_and(|focus| focus.is_changed())
        {
            commands.later(move |world| save(world, root, is_urgent));
        }
    }
}

fn save(world: &mut World, root: Entity, is_urgent: bool) {
    let Some(now) = SavedState::capture(world, root) else { return };
    let Some(mut persistor) = world.get_mut::<Persistor>(root) else { return };
    if persistor.last.as_ref() != Some(&now) {
        persistor.worker.save(now.clone());
        persistor.last = Some(now);
    }
    if is_urgent {
        persistor.worker.flush();
    }
}
