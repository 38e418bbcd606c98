//! What the game supplies by name: lists of options, action types and a loading view.

use std::sync::Arc;

use bevy::{ecs::system::SystemId, prelude::*};

use crate::{input::Binding, router::Value};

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
    Arc<dyn Fn(&mut World) -> Result<Vec<(String, Value)>, String> + Send + Sync>;

#[derive(Resource, Default)]
pub(crate) struct ItemRegistry {
    pub(crate) options: ByName<Supplier>,
    pub(crate) actions: ByName<ActionType>,
    pub(crate) loading_view: Option<SystemId<In<Entity>>>,
}

impl ItemRegistry {
    pub(crate) fn has_actions<A: TypePath>(&self) -> bool {
        self.actions.get(A::short_type_path()).is_some()
    }
}

/// A leafwing action type, with the type erased.
#[derive(Clone)]
pub(crate) struct ActionType {
    pub(crate) defaults: Vec<Line>,
    /// Reads each live `InputMap`'s lines as the game made them, with the number of its player.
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
    /// The bindings that can be changed. A new one replaces the first.
    pub(crate) bindings: Vec<Binding>,
    /// The inputs that are shown and cannot be changed, such as a real stick. A chord is several
    /// bindings.
    pub(crate) fixed: Vec<Vec<Binding>>,
    /// Whether it takes no new binding, as the slot of an axis that has no buttons does not.
    pub(crate) is_closed: bool,
}

impl BindingSlot {
    /// Each input, as the bindings that are pressed together for it.
    pub(crate) fn inputs(&self) -> Vec<Vec<Binding>> {
        self.bindings.iter().map(|&own| vec![own]).chain(self.fixed.iter().cloned()).collect()
    }

    /// Each binding that sets the action off by itself.
    pub(crate) fn singles(&self) -> impl Iterator<Item = Binding> {
        let fixed = self.fixed.iter().filter(|own| own.len() == 1).flatten();
        self.bindings.iter().chain(fixed).copied()
    }

    pub(crate) fn hears(&self, binding: Binding) -> bool {
        self.singles().any(|own| own.overlaps(binding))
    }
}

impl Line {
    /// The line's name in a save.
    pub(crate) fn key(&self) -> String {
        self.way.map_or_else(|| self.action.clone(), |way| format!("{}.{way}", self.action))
    }
}
