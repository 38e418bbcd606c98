//! What the game supplies by name: lists of options, action types and a loading view.

use std::{any::TypeId, sync::Arc};

use bevy::{ecs::system::SystemId, prelude::*};

use crate::{
    input::{Binding, Chord},
    router::Value,
    screen::Phrase,
};

/// Things that the game has registered, each under a name.
pub(crate) struct ByName<T>(Vec<(String, T)>);

impl<T> ByName<T> {
    pub(crate) fn get(&self, name: &str) -> Option<&T> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, thing)| thing)
    }

    /// Registers `thing`, in place of any other of that name.
    pub(crate) fn insert(&mut self, name: String, thing: T) {
        self.0.retain(|(own, _)| *own != name);
        self.0.insert(self.0.partition_point(|(own, _)| *own < name), (name, thing));
    }

    pub(crate) fn names(&self) -> Vec<&str> {
        self.0.iter().map(|(name, _)| name.as_str()).collect()
    }
}

impl<T> Default for ByName<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

pub(crate) type Supplier =
    Arc<dyn Fn(&mut World) -> Result<Vec<(Phrase, Value)>, String> + Send + Sync>;

#[derive(Resource, Default)]
pub(crate) struct ItemRegistry {
    pub(crate) options: ByName<Supplier>,
    pub(crate) actions: ByName<ActionType>,
    pub(crate) modes: Vec<LiveIn>,
    /// The defaults of the players who have their own: an action type, a player and the lines.
    pub(crate) players_defaults: Vec<(TypeId, usize, Vec<Line>)>,
    pub(crate) loading_view: Option<SystemId<In<Entity>>>,
}

impl ItemRegistry {
    pub(crate) fn has_actions<A: TypePath>(&self) -> bool {
        self.actions.get(A::short_type_path()).is_some()
    }
}

/// Registers one of the plugin's own lists of options.
#[cfg(feature = "ready_settings")]
pub(crate) fn supply_options(
    world: &mut World,
    name: String,
    list: fn(&World) -> Vec<(Phrase, Value)>,
) {
    world
        .get_resource_or_init::<ItemRegistry>()
        .options
        .insert(name, Arc::new(move |world| Ok(list(world))));
}

/// Says that some actions are live in one of the game's modes.
pub(crate) struct LiveIn {
    pub(crate) actions: TypeId,
    /// With `None`, it is all the actions of the type.
    pub(crate) action: Option<String>,
    pub(crate) mode: String,
}

/// A leafwing action type or a bevy_enhanced_input context, with the type erased.
#[derive(Clone)]
pub(crate) struct ActionType {
    pub(crate) id: TypeId,
    pub(crate) defaults: Vec<Line>,
    /// Reads the lines of each live map or context as the game made them, with its player's number.
    pub(crate) live: fn(&World) -> Vec<(usize, Vec<Line>)>,
}

/// What one row rebinds: an action, or one direction of an axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Line {
    /// The action as `Debug` writes it.
    pub(crate) action: String,
    pub(crate) way: Option<&'static str>,
    /// The slot for the keyboard and mouse, and then the slot for the gamepad.
    pub(crate) slots: [BindingSlot; 2],
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct BindingSlot {
    /// The inputs that can be changed.
    pub(crate) bindings: Vec<Chord>,
    /// The inputs that are shown and cannot be changed, such as a real stick.
    pub(crate) fixed: Vec<Binding>,
    /// Whether it takes no new binding, as the slot of an axis that has no buttons does not.
    pub(crate) is_closed: bool,
}

impl BindingSlot {
    pub(crate) fn inputs(&self) -> impl Iterator<Item = Chord> {
        self.bindings.iter().copied().chain(self.fixed.iter().map(|&own| own.into()))
    }

    /// Each input that is one key or button.
    pub(crate) fn singles(&self) -> impl Iterator<Item = Chord> {
        self.inputs().filter(|own| own.is_single())
    }

    pub(crate) fn hears(&self, input: Chord) -> bool {
        self.inputs().any(|own| own.overlaps(input))
    }

    pub(crate) fn is_fixed(&self, input: Chord) -> bool {
        input.single().is_some_and(|own| self.fixed.contains(&own))
    }
}

impl Line {
    /// The line's name in a save.
    pub(crate) fn key(&self) -> String {
        self.way.map_or_else(|| self.action.clone(), |way| format!("{}.{way}", self.action))
    }
}
