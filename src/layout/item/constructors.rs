//! The constructor of each kind of item, and the setters that the table of keys cannot make.

use std::{fmt::Debug, ops::RangeInclusive};

use bevy::{prelude::*, reflect::TypePath};
use serde::Serialize;

use super::{
    data::{ItemOptions, Keys, ScreenItem},
    kinds::ItemTag,
};
use crate::{
    layout::looks::Icon,
    router::{Action, Params},
};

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
}
