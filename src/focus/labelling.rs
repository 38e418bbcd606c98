//! What a node is called, for knowing it again after it has been rebuilt.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{compat::Found, screen::Translated};

#[derive(SystemParam)]
pub(crate) struct Labels<'w, 's> {
    names: Query<'w, 's, &'static Name>,
    texts: Query<'w, 's, (&'static Text, Option<&'static Translated>)>,
    children: Query<'w, 's, &'static Children>,
}

impl Labels<'_, '_> {
    pub(super) fn name(&self, node: Entity) -> Option<Name> {
        self.names.get(node).ok().cloned()
    }

    pub(super) fn is_named(&self, node: Entity, name: &str) -> bool {
        self.names.get(node).is_ok_and(|own| own.as_str() == name)
    }

    pub(super) fn says(&self, node: Entity, text: &str) -> bool {
        self.texts.get(node).is_ok_and(|own| Translated::identity(own) == text)
    }

    /// Its `Name`, or else its first text.
    pub(crate) fn label(&self, node: Entity) -> &str {
        let parts = std::iter::once(node).chain(self.children.iter_descendants_depth_first(node));
        let text = || self.texts.iter_many(parts).found().next().map(Translated::identity);
        self.names.get(node).ok().map(Name::as_str).or_else(text).unwrap_or_default()
    }
}
