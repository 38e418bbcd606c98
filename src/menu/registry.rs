//! What the game supplies by name: rows, lists of options and action types.

use std::{collections::BTreeMap, sync::Arc};

use bevy::{ecs::system::SystemId, prelude::*};

use crate::{input::Binding, router::Value};

pub(super) type Supplier =
    Arc<dyn Fn(&mut World) -> Result<Vec<(String, Value)>, String> + Send + Sync>;

#[derive(Resource, Default)]
pub(super) struct Registry {
    pub(super) rows: BTreeMap<String, SystemId<In<Entity>>>,
    pub(super) options: BTreeMap<String, Supplier>,
    pub(super) actions: BTreeMap<String, ActionType>,
    pub(super) loading_view: Option<SystemId<In<Entity>>>,
}

impl Registry {
    pub(super) fn has_actions<A: TypePath>(&self) -> bool {
        self.actions.contains_key(A::short_type_path())
    }
}

/// A leafwing action type, with the type erased.
#[derive(Clone)]
pub(super) struct ActionType {
    pub(super) defaults: Vec<Line>,
    /// The lines of the map of the player with this number, if they have one just now.
    pub(super) live: fn(&mut World, usize) -> Option<Vec<Line>>,
}

/// What one row rebinds: an action, or one direction of an axis.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Line {
    /// The action as `Debug` writes it.
    pub(super) action: String,
    pub(super) way: Option<&'static str>,
    /// For the keyboard and mouse, then for the gamepad.
    pub(super) slots: [Slot; 2],
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Slot {
    /// The first is the one that shows.
    pub(super) bindings: Vec<Binding>,
    /// A real axis cannot be split into buttons.
    pub(super) is_fixed: bool,
}

impl Line {
    /// Its name in a save.
    pub(super) fn key(&self) -> String {
        self.way.map_or_else(|| self.action.clone(), |way| format!("{}.{way}", self.action))
    }
}
