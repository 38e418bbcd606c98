//! One item of a menu, with its keys.

use std::{
    sync::{Arc, OnceLock},
    time::Duration,
};

use bevy::prelude::*;
use serde::Serialize;

use super::{
    keys::{Key, KeyField, key_table},
    kinds::{ItemClass, ItemTag},
    setting_names::{Setting, SettingGroup},
};
use crate::{
    layout::{
        condition::is_flag,
        data_path::DataPath,
        looks::{Icon, ScreenAnchor},
        sound::Sound,
        source::Spots,
        style::named::Styled,
    },
    router::{Action, FlagName, Params, Value},
};

/// A piece of a screen's content, such as a button, a slider or a text. List it in a screen's
/// [`items`](crate::layout::ScreenEntry::items), or spawn it as a component in any UI node.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let audio = ScreenEntry::named("Audio").items([
///     ScreenItem::slider("Volume", 0.0..=100.0).step(10.0).unit("%").bind("Prefs.volume"),
///     ScreenItem::toggle("Subtitles").bind("Prefs.subtitles"),
///     ScreenItem::button("Done", Action::back()),
/// ]);
/// ```
///
/// Make an item with the constructor of its kind, and then set its keys with the other methods. In
/// a layout, a key that the kind does not take is an error.
///
/// In any label or text, a data path in braces, such as `{Prefs.name}`, shows that value. Write
/// `{{` to show a brace.
///
/// A setting with no `bind` keeps its value itself. Every setting, bound or not, reports the
/// player's changes through [`ItemChanged`](crate::menu::ItemChanged).
///
/// The component is immutable. To change an item, insert a new one on its entity.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[component(immutable)]
#[reflect(opaque, Component, Clone, Debug)]
#[type_path = "bevy_screen_nav::layout::item"]
#[must_use]
pub struct ScreenItem(Arc<ItemData>);

#[derive(Clone, Debug, PartialEq)]
struct ItemData {
    tag: ItemTag,
    keys: Keys,
    /// Why a value could not be stored. It is kept so that the layout is refused with that cause.
    unstorable_value: Option<String>,
    spots: Spots,
    spelled_out: SpelledOut,
}

/// The kind and the keys of the item that a ready-made one stands for, once they are needed.
#[derive(Clone, Debug, Default)]
struct SpelledOut(OnceLock<Box<(ItemTag, Keys)>>);

/// They follow from the written keys, so they make no item differ from another.
impl PartialEq for SpelledOut {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ItemOptions {
    /// Each label with its value.
    Listed(Vec<(String, Value)>),
    /// The name given to `add_item_options`.
    Supplied(String),
}

/// Makes the method for the `set(..)` in a line of the table, if it has one.
macro_rules! setter {
    ($(#[$doc:meta])* $name:ident: set(into $value:ty) $($rest:tt)*) => {
        $(#[$doc])*
        pub fn $name(mut self, $name: impl Into<$value>) -> Self {
            let given: $value = $name.into();
            self.keys_mut().$name.put(given.into());
            self
        }
    };
    ($(#[$doc:meta])* $name:ident: set($value:ty) $($rest:tt)*) => {
        $(#[$doc])*
        pub fn $name(mut self, $name: $value) -> Self {
            self.keys_mut().$name.put($name);
            self
        }
    };
    ($($no_setter:tt)*) => {};
}

macro_rules! define_keys {
    ($($(#[$doc:meta])* $key:ident $name:ident: $field:ty = $form:ident $(, $more:ident $of:tt)*;)*) => {
        /// The value of each of an item's keys.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub(crate) struct Keys {
            $(pub(crate) $name: $field,)*
        }

        impl ScreenItem {
            $(setter! { $(#[$doc])* $name: $($more $of)* })*
        }
    };
}

key_table!(define_keys);

impl Keys {
    /// Each path that the item writes to: its `bind`, or those of its presets.
    pub(crate) fn written_paths(&self) -> impl Iterator<Item = &str> {
        let of_presets = self.presets.iter().flat_map(|(_, own)| own.iter().map(|(path, _)| path));
        self.bind.iter().map(DataPath::as_str).chain(of_presets)
    }
}

impl ScreenItem {
    pub(super) fn new(tag: ItemTag, keys: Keys) -> Self {
        Self::written_at(default(), tag, keys)
    }

    pub(in crate::layout) fn written_at(spots: Spots, tag: ItemTag, keys: Keys) -> Self {
        Self(Arc::new(ItemData {
            tag,
            keys,
            unstorable_value: None,
            spots,
            spelled_out: default(),
        }))
    }

    /// Its kind. For a ready-made item, this is the kind that it stands for.
    pub(crate) fn tag(&self) -> ItemTag {
        self.stands_for().map_or(self.0.tag, |(tag, _)| *tag)
    }

    /// Its keys. For a ready-made item, these are the keys of the item that it stands for.
    pub(crate) fn keys(&self) -> &Keys {
        self.stands_for().map_or(&self.0.keys, |(_, keys)| keys)
    }

    fn stands_for(&self) -> Option<&(ItemTag, Keys)> {
        matches!(self.0.tag, ItemTag::Setting | ItemTag::AllSettings)
            .then(|| &**self.0.spelled_out.0.get_or_init(|| Box::new(self.spelled_out())))
    }

    pub(in crate::layout) fn written_tag(&self) -> ItemTag {
        self.0.tag
    }

    pub(in crate::layout) fn written_keys(&self) -> &Keys {
        &self.0.keys
    }

    pub(super) fn keys_mut(&mut self) -> &mut Keys {
        let data = Arc::make_mut(&mut self.0);
        data.spelled_out = default();
        &mut data.keys
    }

    /// `value` as it is stored. If it cannot be, the item notes why.
    pub(super) fn stored(&mut self, value: impl Serialize) -> Option<Value> {
        let note = |cause: String| Arc::make_mut(&mut self.0).unstorable_value = Some(cause);
        Value::new(&value).map_err(|cause| cause.to_string()).map_err(note).ok()
    }

    pub(crate) fn spots(&self) -> &Spots {
        &self.0.spots
    }

    pub(super) fn unstorable_value(&self) -> Option<&str> {
        self.0.unstorable_value.as_deref()
    }

    /// The class of its kind. A game's own kind is a setting when it is given a value to change.
    pub(crate) fn class(&self) -> ItemClass {
        let Keys { bind, value, .. } = self.keys();
        match self.tag().rules().class {
            ItemClass::Content if bind.is_some() || value.is_some() => ItemClass::Setting,
            class => class,
        }
    }

    /// The words that it shows, before translation.
    pub(crate) fn words(&self) -> Option<&str> {
        self.keys().text.as_deref().or(self.keys().label.as_deref())
    }

    /// The `Name` of its entity, given what tells its `element` of a `For` from the others.
    pub(crate) fn name_in(&self, element: &str) -> Option<String> {
        let name = self.keys().name.as_ref().or(self.keys().label.as_ref())?;
        Some(if element.is_empty() { name.clone() } else { format!("{name} [{element}]") })
    }

    /// What a message calls it.
    pub(crate) fn title(&self) -> &str {
        let Keys { actions, row, each, subject, .. } = self.keys();
        let path = each.as_ref().or(subject.as_ref()).map(DataPath::as_str);
        self.words().or(actions.as_deref()).or(row.as_deref()).or(path).unwrap_or_default()
    }

    /// Each text that may show values in braces, with its key.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (Key, &str)> {
        let Keys { text, label, description, confirm, why_disabled, .. } = self.keys();
        let all = [
            (Key::Text, text),
            (Key::Label, label),
            (Key::Description, description),
            (Key::Confirm, confirm),
            (Key::WhyDisabled, why_disabled),
        ];
        all.into_iter().filter_map(|(key, text)| Some((key, text.as_deref()?)))
    }

    /// Each flag and each condition on values that it depends on, with its key.
    pub(crate) fn conditions(&self) -> impl Iterator<Item = (Key, &FlagName)> {
        let Keys { when, unless, enabled, .. } = self.keys();
        let all = [(Key::When, when), (Key::Unless, unless), (Key::Enabled, enabled)];
        all.into_iter().flat_map(|(key, own)| own.iter().map(move |text| (key, text)))
    }

    /// Each flag that it depends on.
    pub(crate) fn flags(&self) -> impl Iterator<Item = &FlagName> {
        self.conditions().map(|(_, text)| text).filter(|text| is_flag(text))
    }

    /// Each action that it can send, with its key.
    pub(crate) fn actions(&self) -> impl Iterator<Item = (Key, &Action)> {
        let Keys { action, on_highlight, .. } = self.keys();
        let all = [(Key::Action, action), (Key::OnHighlight, on_highlight)];
        all.into_iter().filter_map(|(key, action)| Some((key, action.as_ref()?)))
    }

    /// The picture of an `Image`, or the icon of another kind, with its key.
    pub(crate) fn picture(&self) -> Option<(Key, &Icon)> {
        let Keys { path, icon, .. } = self.keys();
        path.as_ref().map(|own| (Key::Path, own)).or(icon.as_ref().map(|own| (Key::Icon, own)))
    }

    /// Whether the two are copies of one item. Unlike `==`, this takes no time.
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The items that stand at `pin`. A `For` or a `With` whose items stand at several places is
    /// listed at each of those, with only the items for that place.
    pub(crate) fn pinned_at(items: &[Self], pin: Option<ScreenAnchor>) -> Vec<Self> {
        let part_at_pin = |item: &Self| {
            let Keys { at, items, empty, .. } = item.keys();
            if at.is_some()
                || Self::walk(std::slice::from_ref(item)).all(|own| own.keys().at.is_none())
            {
                return (*at == pin).then(|| item.clone());
            }
            let (items, empty) = (Self::pinned_at(items, pin), Self::pinned_at(empty, pin));
            let is_used = !items.is_empty() || !empty.is_empty();
            let keys = Keys { items, empty, at: pin, ..item.keys().clone() };
            is_used.then(|| Self::written_at(item.spots().clone(), item.tag(), keys))
        };
        let is_whole = |item: &Self| item.class() != ItemClass::Template;
        let whole_at_pin = |item: &Self| (item.keys().at == pin).then(|| item.clone());
        items
            .iter()
            .filter_map(|own| if is_whole(own) { whole_at_pin(own) } else { part_at_pin(own) })
            .collect()
    }

    /// Whether two items are of one kind. Each of a game's own kinds counts as one.
    pub(crate) fn is_same_kind(&self, other: &Self) -> bool {
        (self.tag(), &self.keys().row) == (other.tag(), &other.keys().row)
    }

    /// Whether two items are equal, apart from their styles and the items inside them.
    pub(crate) fn has_same_keys(&self, other: &Self) -> bool {
        let alone = |item: &Self| Keys {
            items: Vec::new(),
            empty: Vec::new(),
            style: None,
            ..item.keys().clone()
        };
        let has_face = |item: &Self| item.tag() == ItemTag::Button && !item.keys().items.is_empty();
        (self.tag(), self.title(), has_face(self)) == (other.tag(), other.title(), has_face(other))
            && alone(self) == alone(other)
    }

    /// Each of `items`, followed by those inside it.
    pub(crate) fn walk(items: &[Self]) -> impl Iterator<Item = &Self> {
        Self::walk_with_depth(items).map(|(_, item)| item)
    }

    /// Each item that [`Self::walk`] visits, after the number of items that lie around it.
    pub(super) fn walk_with_depth(items: &[Self]) -> impl Iterator<Item = (usize, &Self)> {
        let mut pending: Vec<(usize, &Self)> = items.iter().rev().map(|item| (0, item)).collect();
        std::iter::from_fn(move || {
            let (depth, item) = pending.pop()?;
            let inside = item.keys().items.iter().chain(&item.keys().empty);
            pending.extend(inside.rev().map(|inner| (depth + 1, inner)));
            Some((depth, item))
        })
    }
}
