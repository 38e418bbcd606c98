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
    /// Makes a large title.
    pub fn heading(text: impl Into<String>) -> Self {
        Self::new(ItemTag::Heading, Keys { text: Some(text.into()), ..default() })
    }

    /// Makes a small title for the items that follow it.
    pub fn section(text: impl Into<String>) -> Self {
        Self::new(ItemTag::Section, Keys { text: Some(text.into()), ..default() })
    }

    /// Makes a paragraph of text.
    pub fn text(text: impl Into<String>) -> Self {
        Self::new(ItemTag::Text, Keys { text: Some(text.into()), ..default() })
    }

    /// Makes a picture, from its asset path or its handle.
    pub fn image(image: impl Into<Icon>) -> Self {
        Self::new(ItemTag::Image, Keys { path: Some(image.into()), ..default() })
    }

    /// Makes a button that sends `action` when it is pressed. To send several actions, join them
    /// with [`Action::then`].
    pub fn button(label: impl Into<String>, action: Action) -> Self {
        Self::new(ItemTag::Button, Keys { action: Some(action), ..default() }).label(label)
    }

    /// Makes a switch for a `bool`. Give it a value to change with `bind` or `value`.
    pub fn toggle(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Toggle, default()).label(label)
    }

    /// Makes a slider for a number of any type of up to 64 bits. Give it a value to change with
    /// `bind` or `value`.
    pub fn slider(label: impl Into<String>, range: RangeInclusive<f64>) -> Self {
        Self::new(ItemTag::Slider, Keys { range: Some(range.into_inner()), ..default() })
            .label(label)
    }

    /// Makes a setting that steps through its options with left and right. The options are the
    /// variants of the enum that it is bound to, unless you give it [`options`](Self::options).
    pub fn choice(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Choice, default()).label(label)
    }

    /// Makes a setting that opens a list of its options. The options come from the same places as
    /// those of a [`choice`](Self::choice).
    pub fn dropdown(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Dropdown, default()).label(label)
    }

    /// Makes a setting whose options each set several of the game's values at once. Add each option
    /// with [`preset`](Self::preset). The item shows "Custom" while the game's values match no
    /// option.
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

    /// Adds an option to a [`presets`](Self::presets) item. Each key of `values` is a data path,
    /// such as `Prefs.bloom`, and its value is what the option writes there.
    pub fn preset(mut self, label: impl Into<String>, values: Params) -> Self {
        self.keys_mut().presets.push((label.into(), values));
        self
    }

    /// Makes a field in which the player edits one line of text. A player with a gamepad gets an
    /// on-screen keyboard.
    pub fn field(label: impl Into<String>) -> Self {
        Self::new(ItemTag::Field, default()).label(label)
    }

    /// Makes a list with a row for each input action of `A`, in which the player can rebind that
    /// action. `A` must be registered with `add_bindings`.
    pub fn bindings<A: TypePath>() -> Self {
        let actions = Some(A::short_type_path().to_owned());
        Self::new(ItemTag::Bindings, Keys { actions, ..default() })
    }

    /// Makes a list with a row for each action of the bevy_enhanced_input context `C`, in which the
    /// player can rebind that action. `C` must be registered with `add_context_bindings`.
    #[cfg(feature = "enhanced_input")]
    pub fn context_bindings<C: Component>() -> Self {
        Self::new(
            ItemTag::Bindings,
            Keys { actions: Some(ShortName::of::<C>().to_string()), ..default() },
        )
    }

    /// Makes an item of a kind that the game defines. `row` is the name that was given to
    /// `add_item_kind` or `add_custom_item`.
    pub fn custom(row: impl Into<String>) -> Self {
        Self::new(ItemTag::Custom, Keys { row: Some(row.into()), ..default() })
    }

    /// Makes a container that puts its items from top to bottom.
    pub fn column(items: impl IntoIterator<Item = ScreenItem>) -> Self {
        Self::new(ItemTag::Column, default()).items(items)
    }

    /// Makes a container that puts its items side by side. A row that is too wide scrolls sideways,
    /// unless [`column_below`](Self::column_below) turns it into a column.
    pub fn row(items: impl IntoIterator<Item = ScreenItem>) -> Self {
        Self::new(ItemTag::Row, default()).items(items)
    }

    /// Makes a container that puts its items in this many equal columns, from 1 to 64. The grid
    /// uses fewer columns where that many do not fit.
    pub fn grid(columns: u16, items: impl IntoIterator<Item = ScreenItem>) -> Self {
        Self::new(ItemTag::Grid, Keys { columns: Some(columns), ..default() }).items(items)
    }

    /// Makes an empty space of `size` pixels. With `None`, the space takes whatever room is spare.
    pub fn space(size: impl Into<Option<f32>>) -> Self {
        Self::new(ItemTag::Space, Keys { size: size.into(), ..default() })
    }

    /// Makes a pane that shows the focused control's [`description`](Self::description), which
    /// otherwise shows at the foot of the screen.
    pub fn description_pane() -> Self {
        Self::new(ItemTag::Description, default())
    }

    /// Makes a bar that is filled to `value` out of `max`. Each argument is a number, or a text
    /// that is one data path in braces, such as `"{Player/Health.now}"`.
    pub fn meter(value: impl Serialize, max: impl Serialize) -> Self {
        let mut meter = Self::new(ItemTag::Meter, default());
        (meter.keys_mut().amount, meter.keys_mut().max) = (meter.stored(value), meter.stored(max));
        meter
    }

    /// Makes a picture of the key or button that an input action is bound to, on the device that
    /// the player is using. `A` must be registered with `add_bindings`.
    pub fn glyph<A: TypePath + Debug>(action: A) -> Self {
        let glyph_of = Some(format!("{}.{action:?}", A::short_type_path()));
        Self::new(ItemTag::Glyph, Keys { glyph_of, ..default() })
    }

    /// Repeats `items` for each element of the list, array or map at the data path `each`. The
    /// items read their element by the name `called`, which must start with a small letter.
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

    /// Gives the name `called` to the value at `path`, for `items` to read. The items are absent
    /// while that value is missing or `None`.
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

    /// Sets the starting value of a setting that keeps its value itself. An item cannot have both a
    /// `value` and a `bind`.
    pub fn value(mut self, value: impl Serialize) -> Self {
        self.keys_mut().value = self.stored(value);
        self
    }

    /// Sets the options of a choice or a dropdown, as pairs of a label and a value. There must be
    /// from 1 to 256 options.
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

    /// Takes the options of a choice or a dropdown from the system that was given to
    /// `add_item_options` under this name.
    pub fn options_from(mut self, name: impl Into<String>) -> Self {
        self.keys_mut().options = Some(ItemOptions::Supplied(name.into()));
        self
    }

    /// Adds items inside a container, a [`custom`](Self::custom) item or a button. A button draws
    /// the items in place of its label, and they cannot include a button or a setting.
    pub fn items(mut self, items: impl IntoIterator<Item = ScreenItem>) -> Self {
        self.keys_mut().items.extend(items);
        self
    }
}
