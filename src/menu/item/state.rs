//! All that an item shows, as data that any look can draw from.

use bevy::prelude::*;

use crate::{
    chrome::Theme,
    input::{Binding, GamepadBrand},
    router::Value,
    screen::Phrase,
};

/// A component with everything that an item shows, for a look or one of your systems to draw from.
/// It is on the entity of each [`ScreenItem`](crate::layout::ScreenItem), and on each row of a
/// `Bindings` item.
///
/// The plugin writes this component, and a look only reads it. The texts that the plugin writes are
/// in the player's language. In each frame, the state is up to date from
/// [`NavigationSystems::Animate`](crate::screen::NavigationSystems) onwards.
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[non_exhaustive]
pub struct ItemState {
    /// The item's `label` or `text`, with the values in braces filled in.
    pub label: String,
    /// The item's `description`, or an empty string. While the item is disabled, its `why_disabled`
    /// comes first.
    pub description: String,
    /// A setting's value. It is `None` for other items, and while a bound resource is missing.
    pub value: Option<Value>,
    /// The value in words, as in "40%" or "Very hard". A toggle has none.
    pub value_text: String,
    /// The item's `icon`, or the picture of an `Image` item.
    pub picture: Option<Handle<Image>>,
    /// The `max` of a meter.
    pub max: f32,
    /// How full a slider or a meter is, from 0 to 1. A toggle has 1 when it is on, and 0 when it is
    /// off.
    pub fraction: f32,
    /// Whether the item is at its first value, so that it cannot step to a previous one.
    pub is_at_first: bool,
    /// Whether the item is at its last value, so that it cannot step to a next one.
    pub is_at_last: bool,
    /// A rebinding row's inputs on the keyboard and mouse. Each input is a list of one binding, or
    /// of the several bindings of a chord.
    pub keyboard_inputs: Vec<Vec<Binding>>,
    /// A rebinding row's inputs on the gamepad. Each input is a list of one binding, or of the
    /// several bindings of a chord.
    pub gamepad_inputs: Vec<Vec<Binding>>,
    /// How many slots a rebinding row has for the keyboard and mouse. It is `None` unless the
    /// layout gives `keyboard_slots` or `gamepad_slots`.
    pub keyboard_slots: Option<usize>,
    /// How many slots a rebinding row has for the gamepad. It is `None` unless the layout gives
    /// `keyboard_slots` or `gamepad_slots`.
    pub gamepad_slots: Option<usize>,
    /// The index of the slot that confirm would change in a rebinding row. The keyboard's slots are
    /// counted first, and then the gamepad's.
    pub chosen_slot: usize,
    /// The brand of gamepad whose symbols to draw `gamepad_inputs` with.
    pub brand: GamepadBrand,
    /// A message about the result of the last press, such as "Swapped with Dash". It is cleared
    /// when the input focus leaves the item.
    pub note: String,
    /// Whether input focus is on the item or inside it.
    pub has_focus: bool,
    /// Whether the mouse button or a finger is down on the item.
    pub is_pressed: bool,
    /// Whether the item takes no input. The cause is its `enabled` key, a missing value, or a
    /// disabled item around it.
    pub is_disabled: bool,
    /// Whether the item is hidden. The cause is its `when` or `unless` key, a missing value, or a
    /// hidden item around it.
    pub is_hidden: bool,
    /// The label before translation, for a popup's title, which follows the language by itself.
    pub(crate) title: Phrase,
}

/// The data that a [painter](super::kind::ItemContext::paint) draws an item's node from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PaintContext<'a> {
    /// The state of the item that the part belongs to.
    pub state: &'a ItemState,
    /// The theme in use.
    pub theme: &'a Theme,
    /// Whether the menus are mirrored for a right-to-left language.
    pub right_to_left: bool,
}

impl PaintContext<'_> {
    /// Returns the theme's accent colour, or a dim colour while the item is disabled.
    pub fn accent(&self) -> Color {
        if self.state.is_disabled { self.theme.muted.with_alpha(0.5) } else { self.theme.accent }
    }
}
