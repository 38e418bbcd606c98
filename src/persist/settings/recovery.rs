//! Undoes the settings that a start has died of.
//!
//! A record beside the settings has each guarded value as it was at the last start that showed a
//! menu. A start is marked in that record as it begins, and the mark is removed once it has shown a
//! menu or has been closed. So a start that finds the mark knows that the one before it died.

use std::{any::TypeId, collections::BTreeMap, sync::Arc};

use bevy::{
    prelude::*,
    window::{AppLifecycle, ExitSystems},
};
use serde::{Deserialize, Serialize};

use super::storage::store_of;
use crate::{
    ecs::{Housekeeping, Lookup, Watch, request_frame},
    layout::{LayoutIndex, ScreenItem},
    persist::store::{NoPersistence, SaveStore},
    router::{Value, syntax::Raw},
    screen::{
        Advancing, InputTarget, Navigate, NavigationExt, NavigationState, ScreenLoading,
        data::{Reader, ResolvedPath, Scope, Source},
        layout_in_use,
    },
};

const FILE: &str = "last-start";
const VERSION: u32 = 1;

/// A menu has been drawn, and has not brought the game down, once it has lasted this many frames.
const FRAMES_TO_PROVE: u32 = 10;

/// The code with which Bevy exits on Ctrl+C.
const INTERRUPTED: u8 = 130;

const NOTICE: &str = "The game did not start last time, so your latest settings have been undone.";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Record {
    version: u32,
    is_starting: bool,
    /// How many starts have died since one last showed a menu.
    deaths: u32,
    /// Whether anything has been undone that the player has not been told of.
    owes_notice: bool,
    /// Each guarded path, with its value in RON.
    worked: BTreeMap<String, String>,
}

impl Record {
    fn load(app_name: &str) -> Self {
        let store = store_of(app_name, FILE, None);
        let read = |bytes: Vec<u8>| {
            let record = toml::from_slice(&bytes).ok().filter(|own: &Self| own.version == VERSION);
            if record.is_none() {
                warn!("{} cannot be used, so this start undoes no settings", store.name());
            }
            record
        };
        let found = store.load().ok().flatten().and_then(read);
        found.unwrap_or(Self {
            version: VERSION,
            is_starting: false,
            deaths: 0,
            owes_notice: false,
            worked: BTreeMap::new(),
        })
    }

    fn save(&self, app_name: &str) {
        let text = toml::to_string(self).unwrap_or_default();
        // The settings themselves report a store that fails.
        if let Err(cause) = store_of(app_name, FILE, None).save(text.as_bytes()) {
            debug!("the record of this start was not saved: {cause}");
        }
    }
}

#[derive(Resource)]
struct Recovery {
    app_name: String,
    record: Record,
    stored: Record,
    has_last_start_died: bool,
    /// For how many frames a menu has shown. It is `None` once this start has proved itself.
    frames_shown: Option<u32>,
    /// The layouts whose rows have been guarded.
    layouts: Vec<Arc<LayoutIndex>>,
}

impl Recovery {
    fn store(&mut self) {
        if self.record != self.stored
            && !(self.record.worked.is_empty() && self.stored.worked.is_empty())
        {
            self.record.save(&self.app_name);
            self.stored = self.record.clone();
        }
    }
}

/// Marks this start, before any setting is loaded.
pub(super) fn begin(app: &mut App, app_name: &str) {
    let stored = Record::load(app_name);
    let mut recovery = Recovery {
        app_name: app_name.to_owned(),
        record: Record {
            is_starting: true,
            deaths: stored.deaths.saturating_add(stored.is_starting.into()),
            ..stored.clone()
        },
        has_last_start_died: stored.is_starting,
        stored,
        frames_shown: Some(0),
        layouts: Vec::new(),
    };
    recovery.store();
    let has_work = Watch::new()
        .when(|world| world.resource::<Recovery>().frames_shown.is_some())
        .resource::<NavigationState>()
        .matching::<Added<ScreenItem>>(app);
    let follow = is_closing.pipe(follow_start).run_if(has_work.condition());
    app.insert_resource(recovery).add_systems(
        Last,
        follow.in_set(Housekeeping).ambiguous_with(Housekeeping).after(ExitSystems),
    );
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    unmark_when_page_closes(app, app_name);
}

fn locate(world: &World, path: &str) -> Option<ResolvedPath> {
    Reader::new(world, &Scope::default(), &mut default())
        .locate(path)
        .filter(|own| !own.is_stand_in())
}

fn value_at(world: &World, path: &str) -> Option<String> {
    Some(locate(world, path)?.read(world)?.to_string())
}

/// Guards the value at `path`. If that is new, it is taken to work as it is now.
pub(crate) fn guard(world: &mut World, path: &str) {
    if let Some((value, mut recovery)) =
        value_at(world, path).zip(world.get_resource_mut::<Recovery>())
    {
        recovery.record.worked.entry(path.to_owned()).or_insert(value);
    }
}

/// If the last start died, sets each guarded value of a `resource` that has just been loaded back
/// to what worked. If that has died as well, as it may under a new driver, the default is next.
pub(super) fn undo_if_dead(world: &mut World, resource: TypeId) {
    let Some(recovery) = world.get_resource::<Recovery>().filter(|own| own.has_last_start_died)
    else {
        return;
    };
    let Record { deaths, worked, .. } = recovery.record.clone();
    for (name, text) in worked {
        if let Some(path) =
            locate(world, &name).filter(|own| own.source == Source::Resource(resource))
            && let Some(value) = path
                .default(world)
                .filter(|_| deaths > 1)
                .or_else(|| Raw::new(&text).ok().map(Value::from_raw))
            && path.read(world).is_some_and(|now| now != value)
            && path.write(world, &value).is_ok()
        {
            warn!("the last start died before it showed a menu, so `{name}` is {value} again");
            world.resource_mut::<Recovery>().record.owes_notice = true;
        }
    }
}

/// Whether the player, or the system, has closed the game or put it aside in this frame.
fn is_closing(mut exits: MessageReader<AppExit>, mut stages: MessageReader<AppLifecycle>) -> bool {
    let is_clean = |exit: &&AppExit| exit.is_success() || **exit == AppExit::from_code(INTERRUPTED);
    let is_suspend = |stage: &&AppLifecycle| {
        matches!(stage, AppLifecycle::WillSuspend | AppLifecycle::Suspended)
    };
    exits.read().filter(is_clean).count() + stages.read().filter(is_suspend).count() > 0
}

fn follow_start(In(is_closing): In<bool>, world: &mut World) {
    let may_write = !world.contains_resource::<NoPersistence>();
    if may_write {
        guard_new_rows(world);
    }
    let frames_shown = world.resource::<Recovery>().frames_shown;
    if let Some(frames) = frames_shown.filter(|_| may_write && shows_menu(world)) {
        count_frame(world, frames + 1);
    }
    let mut recovery = world.resource_mut::<Recovery>();
    recovery.record.is_starting &= may_write && !is_closing && recovery.frames_shown.is_some();
    recovery.store();
}

fn count_frame(world: &mut World, frames: u32) {
    if std::mem::take(&mut world.resource_mut::<Recovery>().record.owes_notice) {
        world.navigation().notice(NOTICE);
    }
    world.resource_mut::<Recovery>().frames_shown = (frames < FRAMES_TO_PROVE).then_some(frames);
    request_frame(world);
    if frames == FRAMES_TO_PROVE {
        let paths = world.resource::<Recovery>().record.worked.keys();
        let now: Vec<_> =
            paths.filter_map(|path| Some((path.clone(), value_at(world, path)?))).collect();
        let record = &mut world.resource_mut::<Recovery>().into_inner().record;
        (record.worked, record.deaths) = (now.into_iter().collect(), 0);
    }
}

/// Whether the primary root has started, and no root is on a logo or is loading.
fn shows_menu(world: &World) -> bool {
    let Some(state) = world.get_resource::<NavigationState>() else { return false };
    let screen_of = |root: Entity| world.get::<InputTarget>(root).and_then(|own| own.screen);
    let is_on_its_way = |root: Entity| {
        !state.is_ready(root) && state.primary_root() == Some(root)
            || world.has::<Advancing>(root)
            || screen_of(root).is_some_and(|own| world.has::<ScreenLoading>(own))
    };
    !state.roots().any(is_on_its_way) && state.roots().any(|root| screen_of(root).is_some())
}

/// Guards each row with `undo_after_crash`. A layout's rows count whether they are open or not,
/// since a preset may change their values.
fn guard_new_rows(world: &mut World) {
    let roots =
        world.get_resource::<NavigationState>().into_iter().flat_map(NavigationState::roots);
    let layouts: Vec<Arc<LayoutIndex>> =
        roots.filter_map(|root| layout_in_use(world, root)).collect();
    let known = std::mem::replace(&mut world.resource_mut::<Recovery>().layouts, layouts.clone());
    let new = layouts.iter().filter(|own| !known.iter().any(|known| Arc::ptr_eq(own, known)));
    let listed =
        new.flat_map(|index| index.routes.ids().flat_map(|id| index.details(id).all_items()));
    let spawned =
        world.matching::<Added<ScreenItem>>().into_iter().filter_map(|own| world.get(own));
    let guarded = listed
        .chain(spawned)
        .map(ScreenItem::keys)
        .filter(|keys| keys.undo_after_crash == Some(true));
    let paths: Vec<String> =
        guarded.flat_map(|keys| keys.written_paths().map(String::from)).collect();
    paths.iter().for_each(|path| guard(world, path));
}

/// A page that is closed gets no further frame. One whose game has panicked is closed too, but is
/// still in the middle of a frame then.
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
fn unmark_when_page_closes(app: &mut App, app_name: &str) {
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use wasm_bindgen::{JsCast, closure::Closure};

    static IS_BETWEEN_FRAMES: AtomicBool = AtomicBool::new(false);

    let app_name = app_name.to_owned();
    let unmark = Closure::<dyn Fn()>::new(move || {
        let record = Record::load(&app_name);
        if record.is_starting && IS_BETWEEN_FRAMES.load(Relaxed) {
            Record { is_starting: false, ..record }.save(&app_name);
        }
    });
    if let Some(window) = web_sys::window() {
        let _ = window
            .add_event_listener_with_callback("pagehide", unmark.into_js_value().unchecked_ref());
    }
    app.add_systems(First, || IS_BETWEEN_FRAMES.store(false, Relaxed))
        .add_systems(Last, || IS_BETWEEN_FRAMES.store(true, Relaxed));
}
