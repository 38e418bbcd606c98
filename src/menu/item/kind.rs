//! The trait that every kind of item implements, and what its methods are given.

use std::{fmt, sync::Arc};

use bevy::{prelude::*, ui::InteractionDisabled};
use serde::Serialize;

use super::{
    check::ItemCheck,
    state::{ItemState, PaintContext},
};
use crate::{
    ecs::{Edit, Lookup},
    layout::{Keys, ScreenItem},
    menu::data::{
        pending::Change,
        source::{self, OwnValue},
        store,
    },
    router::Value,
    screen::{
        Phrase, Translator,
        data::{FieldType, Reader, Reads, ResolvedPath, Scope},
        upward_in,
    },
};

/// The behaviour and the look of one kind of item. Implement this trait to add a kind of your own.
/// The plugin's kinds implement it too.
///
/// Register your type with [`add_item_kind`](crate::menu::ItemAppExt::add_item_kind). A layout then
/// lists the item as `Custom`, and gives the type's fields in `params`. Every method is optional.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{menu::*, prelude::*};
/// /// `Custom(row: "counter", label: "Bots", bind: "Match.bots", params: (most: 7))`
/// #[derive(serde::Deserialize)]
/// struct Counter {
///     most: u8,
/// }
///
/// impl ItemKind for Counter {
///     fn check(&self, check: &mut ItemCheck) {
///         check.expect_to_hold(self.most);
///     }
///
///     fn build(&self, item: &mut ItemContext) {
///         item.insert(Focusable);
///     }
///
///     fn draw(&self, item: &mut ItemContext) {
///         item.draw_row();
///         item.add_value_text(item.entity(), Justify::Right, Node::default());
///     }
///
///     fn activate(&self, item: &mut ItemContext) {
///         let count: u8 = item.value().and_then(|value| value.to().ok()).unwrap_or(0);
///         item.set_value(if count < self.most { count + 1 } else { 0 });
///     }
///
///     fn refresh(&self, _: &mut ItemContext, state: &mut ItemState) {
///         if let Some(count) = &state.value {
///             state.value_text = count.to_text();
///         }
///     }
/// }
///
/// App::new().add_item_kind::<Counter>("counter");
/// ```
pub trait ItemKind: Send + Sync + 'static {
    /// Reports what is wrong with the item. This runs when the plugin starts to use a layout,
    /// before any screen opens. A layout with a fault is refused.
    fn check(&self, _check: &mut ItemCheck<'_>) {}

    /// Gives the item's entity its behaviour, such as `Focusable`. This runs before
    /// [`draw`](Self::draw), and also when a look replaces `draw`.
    fn build(&self, _item: &mut ItemContext<'_>) {}

    /// Spawns the item's nodes, unless the game has given the kind another look. The default is an
    /// empty column, which holds the item's `items`.
    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_column();
    }

    /// Returns the value to start on, for an item that has neither a `value` key nor a resource to
    /// read. The default is `None`.
    fn first_value(&self, _item: &ItemContext<'_>) -> Option<Value> {
        None
    }

    /// Fills in the rest of the item's state, such as its `value_text`. The state already has the
    /// label, the value, and whether the item is hidden or disabled.
    ///
    /// This runs when any of those changes, and when anything that it has [read](ItemContext::read)
    /// changes.
    fn refresh(&self, _item: &mut ItemContext<'_>, _state: &mut ItemState) {}

    /// Handles confirm, a click or a tap.
    fn activate(&self, _item: &mut ItemContext<'_>) {}

    /// Handles a press of left or right. The item gets those presses only if [`build`](Self::build)
    /// has given it `KeepsDirections`.
    fn step(&self, _item: &mut ItemContext<'_>, _step: ItemStep) {}

    /// Handles the `ResetItems` action, if the item has a value.
    ///
    /// By default, a bound item gets the value from its resource's `Default`, and any other item
    /// gets the value that it started on.
    fn reset(&self, item: &mut ItemContext<'_>) {
        item.reset_value();
    }
}

/// The direction of a step through an item's values. Right is [`Next`](Self::Next), except in a
/// right-to-left menu, where left is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemStep {
    /// Towards the first value.
    Previous,
    /// Towards the last value.
    Next,
}

/// Finds the kind of an item. `menu::kinds` imports this file, so it hands its function over here.
#[derive(Resource)]
pub(crate) struct KindFinder(pub(crate) fn(&World, &ScreenItem) -> Arc<dyn ItemKind>);

pub(super) type Painter = Box<dyn Fn(&mut EntityWorldMut<'_>, &PaintContext<'_>) + Send + Sync>;

/// A node that belongs to an item. It is mirrored in a right-to-left menu.
pub(super) struct Part {
    pub(super) node: Entity,
    pub(super) painter: Option<Painter>,
}

/// What an entity was built from, and what came of that.
#[derive(Component)]
#[require(ItemState, Children)]
pub(crate) struct Built {
    pub(super) item: ScreenItem,
    pub(super) kind: Arc<dyn ItemKind>,
    pub(super) parts: Vec<Part>,
    /// Whether any part has not been painted yet.
    pub(super) has_new_parts: bool,
    /// The node that its kind or its look gave it. It is `None` if the game gave it one.
    pub(super) drawn_node: Option<Box<Node>>,
    /// The `display` to go back to when it is no longer hidden.
    pub(super) shown_as: Display,
    /// The node that its `items` hang under, and their entities.
    pub(super) nested: (Entity, Vec<Entity>),
    /// The nodes that a `For` or a `With` has put after itself, among its own siblings.
    pub(super) beside: Vec<Entity>,
    /// The names that hold where it stands.
    pub(super) scope: Scope,
    /// Whether the plugin has spawned it from a list of items, and the game has not.
    pub(super) is_listed: bool,
    /// Whether changes to the game's values have passed it by, since its screen was hidden.
    pub(super) is_behind: bool,
    /// The item that has this one among its `items`.
    pub(super) holder: Option<Entity>,
    /// `None` until its first refresh.
    pub(super) reads: Option<Reads>,
}

/// Access to one spawned item and to the world. The methods of an [`ItemKind`] and a look are given
/// one, to draw the item and to read and change its value.
pub struct ItemContext<'w> {
    /// The whole world. The plugin does not watch what you read through this field, so use
    /// [`read`](Self::read) or [`resource`](Self::resource) for values that the item shows.
    pub world: &'w mut World,
    pub(super) entity: Entity,
    pub(super) item: ScreenItem,
    pub(super) kind: Arc<dyn ItemKind>,
    pub(super) scope: Scope,
    pub(super) reads: Reads,
    /// Whether the entity had a `Node` before this build began.
    pub(super) had_node: bool,
    pub(super) has_changed_value: bool,
}

impl<'w> ItemContext<'w> {
    /// The context of the item on `entity`, if there is one.
    pub(crate) fn of(world: &'w mut World, entity: Entity) -> Option<Self> {
        let (item, kind) = match world.get::<Built>(entity) {
            Some(built) => (built.item.clone(), Arc::clone(&built.kind)),
            None => {
                let item = world.get::<ScreenItem>(entity)?;
                (item.clone(), world.resource::<KindFinder>().0(world, item))
            }
        };
        Some(Self::new(world, entity, item, kind))
    }

    pub(super) fn new(
        world: &'w mut World,
        entity: Entity,
        item: ScreenItem,
        kind: Arc<dyn ItemKind>,
    ) -> Self {
        let had_node = world.has::<Node>(entity);
        let scope = world
            .get::<Built>(entity)
            .map_or_else(|| Scope::of_node(entity), |own| own.scope.clone());
        Self {
            world,
            entity,
            item,
            kind,
            scope,
            reads: default(),
            had_node,
            has_changed_value: false,
        }
    }

    /// The item's entity.
    pub fn entity(&self) -> Entity {
        self.entity
    }

    /// The item's `Name`: its `name` key, or else its `label`.
    pub fn name(&self) -> Option<&str> {
        self.world.get::<Name>(self.entity).map(Name::as_str)
    }

    /// Inserts components on the item's entity.
    pub fn insert(&mut self, bundle: impl Bundle) {
        self.world.try_insert(self.entity, bundle);
    }

    /// Returns the item's value as the player sees it, which includes a change that `hold_changes`
    /// has not applied yet. It is `None` while a bound resource is missing.
    pub fn value(&mut self) -> Option<Value> {
        let bound = self.keys().bind.clone().and_then(|path| self.read(path.as_str()));
        bound.or_else(|| self.value_without_resource())
    }

    /// Changes the item's value as if the player had, unless the item has that value already.
    ///
    /// The change obeys `hold_changes` and `revert_after`, and triggers
    /// [`ItemChanged`](crate::menu::ItemChanged). If the bound type cannot hold `value`, an error
    /// is logged and nothing changes.
    pub fn set_value(&mut self, value: impl Serialize) {
        match Value::new(&value) {
            Ok(value) => self.change(value),
            Err(cause) => error!("the row `{}` was not changed: {cause}", self.item.title()),
        }
    }

    /// Steps the item to its previous or next value, as a press of left or right does. Call this in
    /// a look when one of its arrows is clicked.
    pub fn step(&mut self, step: ItemStep) {
        Arc::clone(&self.kind).step(self, step);
    }

    /// Reads one of the game's values by its path, such as `Hero.health`, or `slot.hero` inside a
    /// `For`. Returns `None` if the path leads to no value.
    ///
    /// If you call this in [`refresh`](ItemKind::refresh), the item is refreshed whenever that
    /// value changes.
    pub fn read(&mut self, path: &str) -> Option<Value> {
        let reader = &mut self.reader();
        reader.locate(path).and_then(|path| reader.value_at(&path))
    }

    /// Returns the resource `R`, if it exists.
    ///
    /// If you call this in [`refresh`](ItemKind::refresh), the item is refreshed whenever that
    /// resource changes.
    pub fn resource<R: Resource>(&mut self) -> Option<&R> {
        self.reads.add_resource::<R>();
        self.world.get_resource()
    }

    /// Translates `text` into the player's language, and fills in each `{path}` in it.
    ///
    /// If you call this in [`refresh`](ItemKind::refresh), the item is refreshed whenever one of
    /// those values changes.
    pub fn text(&mut self, text: &str) -> String {
        let phrase = self.phrase(Some(text));
        self.world.resource::<Translator>().say(&phrase)
    }

    pub(crate) fn item(&self) -> &ScreenItem {
        &self.item
    }

    pub(crate) fn keys(&self) -> &Keys {
        self.item.keys()
    }

    pub(crate) fn state(&self) -> ItemState {
        self.world.get::<ItemState>(self.entity).cloned().unwrap_or_default()
    }

    pub(crate) fn scope(&self) -> &Scope {
        &self.scope
    }

    /// Reads values for the item. In a refresh, the item then follows them.
    pub(crate) fn reader(&mut self) -> Reader<'_> {
        store::reader(self.world, self.entity, &self.scope, &mut self.reads)
    }

    /// Where the item's `bind` leads, if it has one that leads anywhere now.
    fn bound_path(&self) -> Option<ResolvedPath> {
        let path = self.keys().bind.as_ref()?;
        Reader::new(self.world, &self.scope, &mut default()).locate(path.as_str())
    }

    /// The type that the item's `bind` leads to, if it has one and the game has that path.
    pub(crate) fn bound(&self) -> Option<FieldType> {
        self.bound_path()?.field
    }

    /// Has the item refreshed whenever any item is, since it shows what cannot be watched.
    pub(crate) fn refresh_always(&mut self) {
        self.reads.is_unknown = true;
    }

    /// Whether neither the item nor any node around it is disabled.
    pub(crate) fn is_enabled(&self) -> bool {
        !upward_in(self.world, self.entity).any(|node| self.world.has::<InteractionDisabled>(node))
    }

    /// Whether the item's flags still let it act. They may change while its popup is open.
    pub(crate) fn is_offered(&self) -> bool {
        let state = self.world.get::<ItemState>(self.entity);
        state.is_some_and(|state| !state.is_hidden && !state.is_disabled)
    }

    /// One of the item's texts, with the value of each path that it has in braces.
    pub(crate) fn phrase(&mut self, text: Option<&str>) -> Phrase {
        text.map(|text| self.reader().partial_phrase(text).0).unwrap_or_default()
    }

    pub(crate) fn change(&mut self, value: Value) {
        let value = match self.bound().map(|bound| bound.normalised(self.world, &value)) {
            None => value,
            Some(Ok(normalised)) => normalised,
            Some(Err(cause)) => {
                return error!("the row `{}` was not changed: {cause}", self.item.title());
            }
        };
        let (path, revert_after) = (self.bound_path(), self.keys().revert_after);
        let stored = path.as_ref().and_then(|path| path.read(self.world));
        // An unbound item that has no value yet has nothing else to go back to.
        let first_ever = self.keys().bind.is_none().then(|| value.clone());
        if let Some(before) = stored.or_else(|| self.value_without_resource()).or(first_ever)
            && self.value().as_ref() != Some(&value)
        {
            self.has_changed_value = true;
            let change = Change { item: self.entity, path, value, before, revert_after };
            store::change(self.world, change);
        }
    }

    /// Gives the item the value in its resource's `Default`, or else the value that it started on.
    fn reset_value(&mut self) {
        let default = match self.is_bound_to_game() {
            true => self.bound_path().and_then(|bound| bound.default(self.world)),
            false => self.first_value(),
        };
        match default {
            Some(value) => self.change(value),
            None if self.keys().bind.is_none() => source::clear(self.world, self.entity),
            None => warn!(
                "the row `{}` was not reset: add `#[reflect(Default)]` to its resource",
                self.item.title()
            ),
        }
    }

    /// Whether the item has a `bind`, and no stand-in takes the place of that value.
    fn is_bound_to_game(&self) -> bool {
        self.keys().bind.is_some() && !self.bound_path().is_some_and(|own| own.is_stand_in())
    }

    /// The value of an item that no resource stands behind.
    fn value_without_resource(&self) -> Option<Value> {
        if self.is_bound_to_game() {
            return None;
        }
        let own = self.world.get::<OwnValue>(self.entity).map(|own| own.0.clone());
        own.or_else(|| self.first_value())
    }

    fn first_value(&self) -> Option<Value> {
        self.keys().value.clone().or_else(|| self.kind.first_value(self))
    }
}

impl fmt::Debug for ItemContext<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ItemContext").field("entity", &self.entity).finish_non_exhaustive()
    }
}

/// Runs `work` on the item at `entity`, if that is still there.
pub(crate) fn with_item(
    world: &mut World,
    entity: Entity,
    work: impl FnOnce(&dyn ItemKind, &mut ItemContext<'_>),
) {
    if let Some(mut item) = ItemContext::of(world, entity) {
        let kind = Arc::clone(&item.kind);
        work(&*kind, &mut item);
    }
}
