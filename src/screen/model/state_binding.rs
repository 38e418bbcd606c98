//! Sets a Bevy state for the screens that ask for it, and puts it back.

use std::any::{TypeId, type_name};

use bevy::{input::InputSystems, prelude::*, state::state::FreelyMutableState};
use serde::de::{DeserializeOwned, value::U32Deserializer};

use crate::{
    compat::PendingIfDifferent,
    router::{ParamError, ScreenName, Value},
};

/// One state type that screens may set, with the type erased.
#[derive(Clone)]
pub(in crate::screen) struct StateBinding {
    pub(in crate::screen) name: ScreenName,
    pub(in crate::screen) type_id: TypeId,
    pub(in crate::screen) check: fn(&Value) -> Result<(), ParamError>,
    pub(in crate::screen) apply: fn(&mut World, Option<&Value>),
    /// Sets the state for good, as `NextState::set` does, and returns whether the game has that
    /// state.
    pub(in crate::screen) set: fn(&mut World, &Value) -> bool,
}

/// Exists while a screen sets `S`.
#[derive(Resource)]
struct Request<S: States> {
    wanted: S,
    /// The state before any screen set it. A sub-state may have had none.
    original: Option<S>,
}

impl StateBinding {
    pub(in crate::screen) fn register<S: FreelyMutableState + DeserializeOwned>(
        app: &mut App,
    ) -> Self {
        let awaits_source =
            resource_exists::<Request<S>>.and_then(not(resource_exists::<State<S>>));
        app.add_systems(PreUpdate, renew_request::<S>.run_if(awaits_source).before(InputSystems));
        Self {
            name: ScreenName::of::<S>(),
            type_id: TypeId::of::<S>(),
            check: |value| value.to::<S>().map(drop),
            apply: set_state::<S>,
            set: |world, value| {
                let next = world.get_resource_mut::<NextState<S>>().zip(value.to::<S>().ok());
                next.map(|(mut next, state)| next.set(state)).is_some()
            },
        }
    }
}

/// Bevy drops the next value of a sub-state whose source is in another state, so it is asked for
/// again.
fn renew_request<S: FreelyMutableState>(request: Res<Request<S>>, mut next: ResMut<NextState<S>>) {
    if matches!(*next, NextState::Unchanged) {
        *next = PendingIfDifferent(request.wanted.clone());
    }
}

fn set_state<S: FreelyMutableState + DeserializeOwned>(world: &mut World, value: Option<&Value>) {
    let current = world.get_resource::<State<S>>().map(|state| state.get().clone());
    let coming = match world.get_resource::<NextState<S>>() {
        Some(NextState::Pending(state) | PendingIfDifferent(state)) => Some(state.clone()),
        Some(NextState::Unchanged) => current.clone(),
        None => {
            return error_once!(
                "a screen sets the state `{}`: add it with `init_state` or `add_sub_state`",
                type_name::<S>()
            );
        }
    };
    let earlier = world.remove_resource::<Request<S>>();
    let next = match (value.and_then(|value| value.to::<S>().ok()), earlier) {
        (Some(wanted), earlier) => {
            let original = earlier.map_or(coming, |earlier| earlier.original);
            world.insert_resource(Request { wanted: wanted.clone(), original });
            Some(wanted)
        }
        (None, Some(earlier)) => current.and_then(|_| earlier.original.or_else(|| initial(world))),
        (None, None) => return,
    };
    world.insert_resource(next.map_or(NextState::Unchanged, PendingIfDifferent));
}

/// What a sub-state starts as. Its bounds do not tell, so this is its reflected default, or else
/// its first variant.
fn initial<S: States + DeserializeOwned>(world: &World) -> Option<S> {
    let reflected = world.get_resource::<AppTypeRegistry>().and_then(|types| {
        let default = types.read().get_type_data::<ReflectDefault>(TypeId::of::<S>())?.default();
        default.downcast::<S>().ok()
    });
    let first = || S::deserialize(U32Deserializer::<serde::de::value::Error>::new(0)).ok();
    reflected.map(|default| *default).or_else(first)
}
