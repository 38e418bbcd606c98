//! What a kind is given to check an item against the game's types and what it has registered.

use std::fmt;

use bevy::prelude::*;
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    layout::{DataPath, Key, Keys, ScreenItem, is_path},
    router::{Action, Value, did_you_mean, nearest},
    screen::{
        Placeholders,
        data::{Check, FieldType},
    },
};

/// The argument of [`ItemKind::check`](crate::menu::ItemKind::check), which collects the faults of
/// one item. Each fault is reported with its file and line, and a layout with a fault is refused.
pub struct ItemCheck<'a> {
    /// The whole world.
    pub world: &'a World,
    item: &'a ScreenItem,
    /// The type that the item's `bind` leads to, if it has a sound one.
    pub(crate) bound: Option<FieldType>,
    paths: Check<'a>,
}

impl<'a> ItemCheck<'a> {
    /// Checks the `bind` that an item of any kind can have. `beside` are all its screen's items.
    pub(super) fn begin(mut paths: Check<'a>, item: &'a ScreenItem, beside: &[ScreenItem]) -> Self {
        let (world, at) = (paths.world, item.spots().of(Key::Bind.name()));
        let bind = item.keys().bind.as_ref().map(DataPath::as_str).filter(|own| is_path(own));
        let mut bound =
            bind.and_then(|own| paths.writable_path(own, at)).filter(|own| own.field.is_some());
        let is_reset = || {
            let actions = ScreenItem::walk(beside).flat_map(|item| &item.keys().action);
            actions.flat_map(Action::parts).any(|action| action == Action::reset_items())
        };
        // A path that goes by another value may lead elsewhere by then.
        if let Some(path) = bind.filter(|own| !own.contains('{'))
            && let Some(own) = bound.take_if(|own| is_reset() && own.default(world).is_none())
        {
            let owner = if own.is_in_element() { "its element's type" } else { "its resource" };
            paths.fault(at, format!("`ResetItems` needs a default for `{path}`: add `#[reflect(Default)]` to {owner}"));
        }
        Self { world, item, bound: bound.and_then(|own| own.field), paths }
    }

    /// Reports a fault at `param`, which is one of the item's `params`. If the layout does not give
    /// that param, the fault is reported at the item.
    pub fn fault(&mut self, param: &str, message: impl Into<String>) {
        self.fault_at(&format!("params.{param}"), message.into());
    }

    /// Reports a fault at `param` unless `path`, such as `Hero.health`, names one of the game's
    /// values. Use it for a path that the kind will [read](crate::menu::ItemContext::read).
    pub fn expect_path(&mut self, param: &str, path: &str) {
        self.paths.path(path, self.item.spots().of(&format!("params.{param}")));
    }

    /// Reports a fault at the item's `bind` if the bound type cannot hold `value`. Does nothing for
    /// an item with no `bind`.
    pub fn expect_to_hold(&mut self, value: impl Serialize) {
        let Some(bound) = &self.bound else { return };
        let value = Value::new(&value).map_err(|cause| cause.to_string());
        if let Err(cause) = value.and_then(|value| bound.normalised(self.world, &value)) {
            self.key_fault(Key::Bind, cause);
        }
    }

    /// Reports a fault at the item's `value` key if that value cannot be read as a `T`. Does
    /// nothing for an item with no `value`.
    pub fn expect_value<T: DeserializeOwned>(&mut self) {
        if let Some(Err(cause)) = self.keys().value.as_ref().map(Value::to::<T>) {
            self.key_fault(Key::Value, format!("bad `value`: {cause}"));
        }
    }

    /// Reports a fault at `key` unless `value` can be written at `path`.
    pub(crate) fn expect_path_to_hold(&mut self, key: Key, path: &str, value: &Value) {
        let target =
            is_path(path).then(|| self.paths.writable_path(path, self.item.spots().of(key.name())));
        let field = target.flatten().and_then(|own| own.field);
        if let Some(Err(cause)) = field.map(|own| own.normalised(self.world, value)) {
            self.key_fault(key, format!("`{path}` cannot be set so: {cause}"));
        }
    }

    pub(crate) fn keys(&self) -> &'a Keys {
        self.item.keys()
    }

    pub(crate) fn key_fault(&mut self, key: Key, message: String) {
        self.fault_at(key.name(), message);
    }

    /// Reports that the item is bound to a value of the wrong type.
    pub(crate) fn wrong_type(&mut self, needed: &str) {
        let Some((bound, path)) = self.bound.as_ref().zip(self.keys().bind.as_ref()) else {
            return;
        };
        let (tag, found) = (self.item.tag(), bound.type_name());
        self.key_fault(
            Key::Bind,
            format!("a `{tag:?}` needs {needed}, and `{path}` is a `{found}`"),
        );
    }

    /// Reports "`name` `lack`" with the nearest right name, unless `name` is among those `known`.
    pub(crate) fn expect_name(&mut self, key: Key, name: &str, known: &[&str], lack: &str) {
        if !known.contains(&name) && !self.has_stand_ins() {
            let hint = did_you_mean(nearest(name, known.iter().copied()));
            self.key_fault(key, format!("`{name}` {lack}{hint}"));
        }
    }

    /// Whether `PlaceholderPlugin` stands in for whatever the game lacks.
    fn has_stand_ins(&self) -> bool {
        self.world.contains_resource::<Placeholders>()
    }

    fn fault_at(&mut self, place: &str, message: String) {
        self.paths.fault(self.item.spots().of(place), message);
    }
}

impl fmt::Debug for ItemCheck<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ItemCheck").field("item", self.item).finish_non_exhaustive()
    }
}
