//! Saves the resources that derive Bevy's `SettingsGroup`, in the files that Bevy would use.
//!
//! 1. `names` finds the file and the section of each `group`.
//! 2. At launch, `file` loads the TOML, and `salvage` gets what it can from a damaged one. `decode`
//!    reads each value by itself, so a wrong one costs no other.
//! 3. When a group changes, `encode` turns it into TOML.
//! 4. A moment later the file is read again, and `merge` puts only the changes into it.
//!
//! `shape` says how a type is laid out in TOML, and `storage` where a platform keeps the files.
//! `recovery` undoes the settings that a start has died of. `bevys_plugin` serves the games that
//! keep Bevy's own plugin.

mod bevys_plugin;
mod decode;
mod encode;
mod file;
mod group;
mod merge;
mod names;
mod recovery;
mod salvage;
mod shape;
mod storage;

use std::time::Duration;

use bevy::{
    prelude::*,
    reflect::TypeRegistration,
    window::{AppLifecycle, ExitSystems},
};
use bevy_settings::ReflectSettingsGroup;

pub(super) use bevys_plugin::save_through_bevy;
#[cfg(feature = "ready_settings")]
pub(crate) use recovery::guard;

use super::store::NoPersistence;
use crate::{
    ecs::{Farewell, Housekeeping, Watch, request_frame},
    menu::has_unconfirmed_change,
};
use bevys_plugin::{DELAY, SavedByUs};
use file::SettingsFile;
use group::Group;
use names::Names;

/// A value that never comes to rest is still saved this often.
const LONGEST_DELAY: Duration = Duration::from_secs(5);

/// The time between two tries of a save that fails.
const RETRY_DELAY: Duration = Duration::from_secs(5);

/// The plugin that loads and saves each resource that derives Bevy's `SettingsGroup`. Add it in
/// place of Bevy's `SettingsPlugin`, whose folder and files it uses.
///
/// The settings are loaded at the moment that you add this plugin. Do not insert such a resource
/// after that, because it would replace the loaded values. Every change is then saved
/// automatically, whether a menu's item or your own code made it.
///
/// An update of the game, a damaged file or a failed save costs the player no more than the one
/// value that is wrong, and never stops the game.
///
/// ```no_run
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// use bevy_screen_nav::persist::SaveSettingsPlugin;
/// use bevy_settings::{ReflectSettingsGroup, SettingsGroup};
///
/// #[derive(Resource, SettingsGroup, Reflect, Default)]
/// #[reflect(Resource, SettingsGroup, Default)]
/// struct Prefs {
///     volume: u8,
/// }
///
/// App::new()
///     .add_plugins((DefaultPlugins, NavigationPlugins))
///     .add_plugins(SaveSettingsPlugin::new("com.example.moss"))
///     .run();
/// ```
#[derive(Clone, Debug)]
pub struct SaveSettingsPlugin {
    app_name: String,
}

impl SaveSettingsPlugin {
    /// Creates a plugin that keeps the settings in a folder called `app_name`, among the user's
    /// preferences. The name must be your game's alone, as a reversed domain name is.
    pub fn new(app_name: &str) -> Self {
        Self { app_name: app_name.to_owned() }
    }

    /// Loads each registered group that has not been loaded yet.
    fn load_new_groups(&self, world: &mut World) {
        let types = world.resource::<AppTypeRegistry>().clone();
        for registration in types.read().iter().filter(|own| own.contains::<ReflectSettingsGroup>())
        {
            if world
                .resource::<Settings>()
                .groups()
                .all(|known| known.resource != registration.type_id())
            {
                load_group(world, registration, names::of(&self.app_name, registration));
            }
        }
    }
}

fn load_group(world: &mut World, registration: &TypeRegistration, names: Names) {
    let types = world.resource::<AppTypeRegistry>().clone();
    world.resource_scope(|world, settings: Mut<Settings>| {
        let Settings { app_name, files, .. } = settings.into_inner();
        let at = files.iter().position(|file| file.name == names.file).unwrap_or_else(|| {
            files.push(SettingsFile::open(app_name, &names.file));
            files.len() - 1
        });
        files[at].load_group(world, &types.read(), registration, names);
    });
    recovery::undo_if_dead(world, registration.type_id());
}

/// Loads one of the plugin's own resources from this `section`, and saves it from now on. It does
/// not derive `SettingsGroup`, since every game's file would then have it. The result is `false` in
/// a game without [`SaveSettingsPlugin`].
#[cfg(feature = "ready_settings")]
pub(crate) fn load_and_keep(world: &mut World, resource: std::any::TypeId, section: &str) -> bool {
    let registration = world.resource::<AppTypeRegistry>().read().get(resource).cloned();
    let Some(registration) = registration.filter(|_| world.contains_resource::<Settings>()) else {
        return false;
    };
    load_group(
        world,
        &registration,
        Names { file: names::USUAL_FILE.to_owned(), section: section.to_owned(), key: None },
    );
    let groups = world
        .resource_mut::<Settings>()
        .into_inner()
        .files
        .iter_mut()
        .flat_map(|file| &mut file.groups);
    groups.filter(|own| own.resource == resource).for_each(|own| own.is_sparse = true);
    true
}

impl Plugin for SaveSettingsPlugin {
    fn build(&self, app: &mut App) {
        let has_work = Watch::new().since(|world, since, now| {
            let settings = world.resource::<Settings>();
            settings.due.is_some()
                || settings.groups().any(|group| group.has_changed(world, since, now))
        });
        let save = (|mut farewell: Farewell| farewell.is_now()).pipe(save_changes).run_if(
            not(resource_exists::<NoPersistence>)
                .and_then(not(has_unconfirmed_change))
                .and_then(has_work.condition()),
        );
        app.add_message::<AppLifecycle>()
            .insert_resource(Settings {
                app_name: self.app_name.clone(),
                files: Vec::new(),
                due: None,
            })
            .insert_resource(SavedByUs)
            .add_systems(
                Last,
                save.in_set(Housekeeping).ambiguous_with(Housekeeping).after(ExitSystems),
            );
        recovery::begin(app, &self.app_name);
        self.load_new_groups(app.world_mut());
    }

    fn finish(&self, app: &mut App) {
        // A later plugin may have registered more.
        self.load_new_groups(app.world_mut());
        if app.is_plugin_added::<bevy_settings::SettingsPlugin>() {
            warn!("`SaveSettingsPlugin` takes the place of Bevy's `SettingsPlugin`: remove that");
        }
    }
}

#[derive(Resource)]
struct Settings {
    app_name: String,
    files: Vec<SettingsFile>,
    /// When to save next, if any change is unsaved.
    due: Option<Due>,
}

/// The time of a save, in real time.
#[derive(Clone, Copy)]
enum Due {
    /// The times of the first and the last unsaved change.
    AfterChanges(Duration, Duration),
    Retry(Duration),
}

impl Due {
    fn time(self) -> Duration {
        match self {
            Self::AfterChanges(first, last) => (last + DELAY).min(first + LONGEST_DELAY),
            Self::Retry(time) => time,
        }
    }
}

impl Settings {
    fn groups(&self) -> impl Iterator<Item = &Group> {
        self.files.iter().flat_map(|file| &file.groups)
    }
}

fn save_changes(In(is_leaving): In<bool>, world: &mut World) {
    let types = world.resource::<AppTypeRegistry>().clone();
    let types = types.read();
    let now = world.get_resource::<Time<Real>>().map_or(Duration::ZERO, Time::elapsed);
    world.resource_scope(|world, mut settings: Mut<Settings>| {
        let Settings { files, due, .. } = settings.bypass_change_detection();
        for group in files.iter_mut().flat_map(|file| &mut file.groups) {
            if group.note_value(world, &types) {
                let first = match *due {
                    Some(Due::AfterChanges(first, _)) => first,
                    _ => now,
                };
                *due = Some(Due::AfterChanges(first, now));
            }
        }
        if due.is_some_and(|due| is_leaving || now >= due.time()) {
            let failures = files.iter_mut().map(|file| file.save(&types)).filter(Result::is_err);
            *due = (failures.count() > 0).then_some(Due::Retry(now + RETRY_DELAY));
        }
        // A retry waits for a frame that comes anyway, or a full disk would keep the game awake.
        if matches!(due, Some(Due::AfterChanges(..))) {
            request_frame(world);
        }
    });
}
