//! One item of a menu, and the methods that build it.

use std::{
    fmt::Debug,
    ops::RangeInclusive,
    sync::{Arc, OnceLock},
    time::Duration,
};

use bevy::{prelude::*, reflect::TypePath};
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
        looks::{Icon, Pin},
        sound::Sound,
        source::Spots,
        style::named::Styled,
    },
    router::{Action, FlagName, Params, Value},
};

/// One item of a menu. List it in a screen's [`items`](crate::layout::ScreenEntry::items), or spawn
/// it in any UI node.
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
/// In any label or text, `{Prefs.name}` shows that value, and `{{` is a brace. An item that is not
/// bound keeps a value of its own, and reports it through
/// [`ItemChanged`](crate::menu::ItemChanged). To change an item, insert a new one on its entity.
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

impl ScreenItem {
    /// A large title.
    pub fn heading(text: impl Into<String>) -> Self {
        Self::new(ItemTag::Heading, Keys { text: Some(text.into()), ..default() })
    }

    /// A small title over the items that follow.
    pub fn section(text: impl Into<String>) -> Self {
        Self::new(ItemTag::Section, Keys { text: Some(text.into()), ..default() })
    }

    /// A paragraph.
    pub fn text(text: impl Into<String>) -> Self {
        Self::new(ItemTag::Text, Keys { text: Some(text.into()), ..default() })
    }

    /// A picture, by its asset path or its handle.
    pub fn image(image: impl Into<Icon>) -> Self {
        Self::new(ItemTag::Image, Keys { path: Some(image.into()), ..default() })
    }

    /// A button. [`Action::then`] gives it several actions.
    pub fn button(label: impl Into<String>, action: Action) -> Self {
        Self::new(ItemTag::Button, Keys { action: Some(action), ..default() }).label(label)
    }

    /// A switch for a `bool`.
    pub fn toggle(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Toggle, default()).label(label)
    }

    /// A slider for any type of number.
    pub fn slider(label: impl Into<String>, range: RangeInclusive<f64>) -> Self {
        Self::new(ItemTag::Slider, Keys { range: Some(range.into_inner()), ..default() })
            .label(label)
    }

    /// A row that steps left and right through an enum's variants, or through its
    /// [`options`](Self::options).
    pub fn choice(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Choice, default()).label(label)
    }

    /// A row that opens a list of the same options that a [`choice`](Self::choice) has.
    pub fn dropdown(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Dropdown, default()).label(label)
    }

    /// A row that steps through its [`preset`](Self::preset)s, and shows "Custom" while the game's
    /// values match none.
    ///
    /// ```
    /// # use bevy_screen_nav::prelude::*;
    /// let quality = ScreenItem::presets("Quality")
    ///     .preset("Low", Params::new().with("Prefs.bloom", false).with("Prefs.samples", 1))
    ///     .preset("High", Params::new().with("Prefs.bloom", true).with("Prefs.samples", 4));
    /// ```
    pub fn presets(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Presets, default()).label(label)
    }

    /// Adds an option to [`presets`](Self::presets). The keys of `values` are paths.
    pub fn preset(mut self, label: impl Into<String>, values: Params) -> Self {
        self.keys_mut().presets.push((label.into(), values));
        self
    }

    /// A line of text to edit. A gamepad gets an on-screen keyboard.
    pub fn field(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Field, default()).label(label)
    }

    /// A row to rebind each action of `A`, which was given to `add_bindings`.
    pub fn bindings<A: TypePath>() -> Self {
        let actions = Some(A::short_type_path().to_owned());
        Self::new(ItemTag::Bindings, Keys { actions, ..default() })
    }

    /// A row to rebind each action of the bevy_enhanced_input context `C`, which was given to
    /// `add_context_bindings`.
    #[cfg(feature = "enhanced_input")]
    pub fn context_bindings<C: Component>() -> Self {
        Self::new(
            ItemTag::Bindings,
            Keys { actions: Some(ShortName::of::<C>().to_string()), ..default() },
        )
    }

    /// An item of the game's own, by the name given to `add_item_kind` or `add_custom_item`.
    pub fn custom(row: impl Into<String>) -> Self {
        Self::new(ItemTag::Custom, Keys { row: Some(row.into()), ..default() })
    }

    /// Items from top to bottom.
    pub fn column(items: impl IntoIterator<Item = ScreenItem>) -> Self {
        Self::new(ItemTag::Column, default()).items(items)
    }

    /// Items side by side. They scroll sideways where they do not fit, but see
    /// [`column_below`](Self::column_below).
    pub fn row(items: impl IntoIterator<Item = ScreenItem>) -> Self {
        Self::new(ItemTag::Row, default()).items(items)
    }

    /// Items in rows of this many columns, or of fewer where that many do not fit.
    pub fn grid(columns: u16, items: impl IntoIterator<Item = ScreenItem>) -> Self {
        Self::new(ItemTag::Grid, Keys { columns: Some(columns), ..default() }).items(items)
    }

    /// This much empty room, in pixels. With `None`, it takes whatever room is spare.
    pub fn space(size: impl Into<Option<f32>>) -> Self {
        Self::new(ItemTag::Space, Keys { size: size.into(), ..default() })
    }

    /// The place where the focused item's [`description`](Self::description) shows, instead of at
    /// the foot of the screen.
    pub fn description_pane() -> Self {
        Self::new(ItemTag::Description, default())
    }

    /// A bar that is filled to `value` out of `max`. Each is a number, or a text that is one path
    /// in braces, such as `"{Player/Health.now}"`.
    pub fn meter(value: impl Serialize, max: impl Serialize) -> Self {
        let mut meter = Self::new(ItemTag::Meter, default());
        (meter.keys_mut().amount, meter.keys_mut().max) = (meter.stored(value), meter.stored(max));
        meter
    }

    /// The key or button that an action is bound to now. Its type must be given to `add_bindings`.
    pub fn glyph<A: TypePath + Debug>(action: A) -> Self {
        let glyph_of = Some(format!("{}.{action:?}", A::short_type_path()));
        Self::new(ItemTag::Glyph, Keys { glyph_of, ..default() })
    }

    /// Repeats `items` for each element of the list, array or map at the path `each`. They know
    /// their element by the name `called`.
    ///
    /// ```
    /// # use bevy_screen_nav::prelude::*;
    /// let buy = ScreenItem::button("{ware.name}", Action::run_with("buy", "{ware.id}"));
    /// let wares = ScreenItem::for_each("Shop.wares", "ware", [buy]).key("ware.id");
    /// ```
    pub fn for_each(
        each: impl Into<String>,
        called: impl Into<String>,
        items: impl IntoIterator<Item = ScreenItem>,
    ) -> Self {
        let (each, called) = (Some(each.into().into()), Some(called.into()));
        Self::new(ItemTag::For, Keys { each, called, ..default() }).items(items)
    }

    /// Gives the value at `path` the name `called`, for `items`. They are absent while that value
    /// is missing or `None`.
    pub fn with(
        path: impl Into<String>,
        called: impl Into<String>,
        items: impl IntoIterator<Item = ScreenItem>,
    ) -> Self {
        let (subject, called) = (Some(path.into().into()), Some(called.into()));
        Self::new(ItemTag::With, Keys { subject, called, ..default() }).items(items)
    }

    /// Adds items that show while a [`for_each`](Self::for_each) has no elements, or a
    /// [`with`](Self::with) has no value.
    pub fn empty(mut self, items: impl IntoIterator<Item = ScreenItem>) -> Self {
        self.keys_mut().empty.extend(items);
        self
    }

    /// Sets the value that an item starts on, if it is not bound.
    pub fn value(mut self, value: impl Serialize) -> Self {
        self.keys_mut().value = self.stored(value);
        self
    }

    /// Lists what a choice or a dropdown offers: each label with its value.
    pub fn options<L: Into<String>, V: Serialize>(
        mut self,
        options: impl IntoIterator<Item = (L, V)>,
    ) -> Self {
        let listed = options
            .into_iter()
            .filter_map(|(label, value)| Some((label.into(), self.stored(value)?)))
            .collect();
        self.keys_mut().options = Some(ItemOptions::Listed(listed));
        self
    }

    /// Takes the options from the system that was given to `add_item_options` under this name.
    pub fn options_from(mut self, name: impl Into<String>) -> Self {
        self.keys_mut().options = Some(ItemOptions::Supplied(name.into()));
        self
    }

    /// Adds items inside a container or a [`custom`](Self::custom) item, or as a button's face.
    pub fn items(mut self, items: impl IntoIterator<Item = ScreenItem>) -> Self {
        self.keys_mut().items.extend(items);
        self
    }

    fn stored(&mut self, value: impl Serialize) -> Option<Value> {
        let note = |cause: String| Arc::make_mut(&mut self.0).unstorable_value = Some(cause);
        Value::new(&value).map_err(|cause| cause.to_string()).map_err(note).ok()
    }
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

    fn keys_mut(&mut self) -> &mut Keys {
        let data = Arc::make_mut(&mut self.0);
        data.spelled_out = default();
        &mut data.keys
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
    pub(crate) fn pinned_at(items: &[Self], pin: Option<Pin>) -> Vec<Self> {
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
