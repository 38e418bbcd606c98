//! The names that hold at one place in a screen.

use std::sync::Arc;

use bevy::prelude::*;

use super::{found::Found, path::ResolvedPath, types::is_option};
use crate::{ecs::Set, screen::model::scope::screen_in};

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Scope {
    /// The screen, or a node in it. It says whose params and whose player are meant.
    pub(crate) node: Option<Entity>,
    /// Whether it is that of a tab that has no screen yet, so that `node` says only whose player.
    is_unopened: bool,
    /// Whether a layout wrote what stands here. Only then do braces in an older sort of action read
    /// values, since an action that the game builds may hold a player's own text.
    pub(super) is_in_layout: bool,
    /// Whether it is inside a `For` or a `With`.
    pub(crate) is_in_template: bool,
    /// What each `For` and `With` around it has named, outermost first.
    names: Arc<[(String, ResolvedPath)]>,
    /// The key or the index of each element around it, which tells its items from their twins.
    pub(crate) identity: Arc<str>,
}

impl Scope {
    /// The scope of a layout's own items and options.
    pub(crate) fn of_layout(screen: Option<Entity>) -> Self {
        Self { node: screen, is_in_layout: true, ..default() }
    }

    /// The scope of the options of a tab that has not been opened.
    pub(crate) fn of_unopened(navigator: Entity) -> Self {
        Self { is_unopened: true, ..Self::of_layout(Some(navigator)) }
    }

    /// The scope of an item that the game has spawned.
    pub(crate) fn of_node(node: Entity) -> Self {
        Self { node: Some(node), ..default() }
    }

    pub(crate) fn screen(&self, world: &World) -> Option<Entity> {
        screen_in(world, self.node.filter(|_| !self.is_unopened)?)
    }

    /// This scope, with one more name.
    pub(crate) fn with(&self, name: Option<&String>, path: ResolvedPath) -> Self {
        let new = name.map(|name| (name.clone(), path));
        let names = self.names.iter().cloned().chain(new).collect();
        Self { names, is_in_layout: true, is_in_template: true, ..self.clone() }
    }

    /// This scope, with a name that holds in the whole screen.
    pub(super) fn with_screens_name(&self, name: &String, path: ResolvedPath) -> Self {
        Self { names: self.with(Some(name), path).names, ..self.clone() }
    }

    /// This scope, inside the element that has this key or index.
    pub(crate) fn inside(self, key: &str) -> Self {
        let identity = if self.identity.is_empty() {
            key.into()
        } else {
            format!("{}/{key}", self.identity).into()
        };
        Self { identity, ..self }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&ResolvedPath> {
        self.names.iter().rfind(|(own, _)| own == name).map(|(_, path)| path)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|(name, _)| name.as_str())
    }

    /// This scope as the player sees it now. Its names stay with their elements if lists change.
    pub(crate) fn as_seen(&self, world: &World) -> Self {
        self.changed(|path| path.as_seen(world).or_else(|| Some(path.clone()))).unwrap_or_default()
    }

    /// A scope that was [seen](Self::as_seen) earlier, as it is now. It is `None` if one of its
    /// elements has gone.
    pub(crate) fn settled(&self, world: &World) -> Option<Self> {
        self.changed(|path| path.settled(world))
    }

    /// Whether each element with no key is as it was when this scope was [seen](Self::as_seen).
    pub(crate) fn is_as_seen(&self, world: &World) -> bool {
        self.names.iter().all(|(_, path)| path.is_as_seen(world))
    }

    /// This scope, in which each `highlighted` name stays with the element that it has now.
    pub(crate) fn with_highlights(&self, world: &World) -> Self {
        let all = self.screen(world).and_then(|own| world.get::<Highlights>(own));
        let all = all.into_iter().flat_map(|own| &own.0).filter_map(|(name, path)| {
            Some((name.clone(), path.clone().filter(|own| own.find(world).is_some())?))
        });
        Self { names: all.chain(self.names.iter().cloned()).collect(), ..self.clone() }
    }

    /// A digest of each `Option` that has a name, in which the game may put another value.
    pub(crate) fn optional_values(&self, world: &World) -> Vec<Option<u64>> {
        let optional =
            self.names.iter().filter(|(_, path)| path.field.is_some_and(|own| is_option(own.0)));
        optional.map(|(_, path)| path.find(world).map(Found::digest)).collect()
    }

    /// Whether each name leads to the same place in both.
    pub(crate) fn is_same_place(&self, world: &World, other: &Self) -> bool {
        let by_index = |own: &Self| own.changed(|path| path.by_index(world)).map(|own| own.names);
        by_index(self) == by_index(other)
    }

    fn changed(&self, change: impl Fn(&ResolvedPath) -> Option<ResolvedPath>) -> Option<Self> {
        let names = self.names.iter().map(|(name, path)| Some((name.clone(), change(path)?)));
        Some(Self { names: names.collect::<Option<_>>()?, ..self.clone() })
    }
}

/// On a screen: each name that a `highlighted` gives, with the element that last had input focus.
#[derive(Component, Default)]
pub(super) struct Highlights(pub(super) Vec<(String, Option<ResolvedPath>)>);

/// Makes `name` known in all of `screen`. It has no value until [`set_highlight`] gives it one.
pub(crate) fn declare_highlight(world: &mut World, screen: Entity, name: &str) {
    world.insert_if_new(screen, Highlights::default());
    if let Some(mut all) =
        world.get_mut::<Highlights>(screen).filter(|all| all.0.iter().all(|(own, _)| own != name))
    {
        all.0.push((name.to_owned(), None));
    }
}

/// Returns whether the name stood for another element before.
pub(crate) fn set_highlight(
    world: &mut World,
    screen: Entity,
    name: &str,
    element: ResolvedPath,
) -> bool {
    declare_highlight(world, screen, name);
    if let Some(mut all) = world.get_mut::<Highlights>(screen)
        && let Some(at) =
            all.0.iter().position(|(own, path)| own == name && path.as_ref() != Some(&element))
    {
        all.0[at].1 = Some(element);
        return true;
    }
    false
}
