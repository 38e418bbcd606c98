//! All that an item shows, as data that any look can draw from.

use bevy::prelude::*;

use crate::{
    chrome::Theme,
    input::{Binding, GamepadBrand},
    router::Value,
    screen::Phrase,
};

/// All that an item shows. It is on the entity of each [`ScreenItem`](crate::layout::ScreenItem),
/// and on each row of a `Bindings` item.
///
/// The plugin writes it, and a look only reads it. The plugin's texts are in the player's language.
/// It is current for the frame from
/// [`NavigationSystems::Animate`](crate::screen::NavigationSystems) on.
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[non_exhaustive]
pub struct ItemState {
    /// Its `label` or its `text`, with the values in braces filled in.
    pub label: String,
    /// Its `description`, or nothing. While it is disabled, its `why_disabled` comes first.
    pub description: String,
    /// A setting's value. It is `None` for other items, and while a bound resource is missing.
    pub value: Option<Value>,
    /// The value in words, as in "40%" or "Very hard". A toggle has none.
    pub value_text: String,
    /// Its `icon`, or the picture of an `Image`.
    pub picture: Option<Handle<Image>>,
    /// The `max` of a meter.
    pub max: f32,
    /// How far along a slider or a meter is, from 0 to 1. A toggle has 1 when it is on.
    pub fraction: f32,
    /// Whether there is no value before this one to step to.
    pub is_at_first: bool,
    /// Whether there is no value after this one to step to.
    pub is_at_last: bool,
    /// A rebinding row's inputs on the keyboard and mouse. Each is one binding, or the several of
    /// a chord.
    pub keyboard_inputs: Vec<Vec<Binding>>,
    /// A rebinding row's inputs on the gamepad, in the same form.
    pub gamepad_inputs: Vec<Vec<Binding>>,
    /// How many slots a rebinding row has for the keyboard and mouse, and how many for the gamepad.
    /// It is `None` unless the layout gives `keyboard_slots` or `gamepad_slots`.
    pub slot_counts: Option<[usize; 2]>,
    /// Which of those slots confirm would change, counting the keyboard's first.
    pub chosen_slot: usize,
    /// Whose symbols to draw the gamepad inputs with.
    pub brand: GamepadBrand,
    /// What came of the last press, as in "Swapped with Dash". It is cleared when focus leaves.
    pub note: String,
    /// Whether input focus is on the item or inside it.
    pub has_focus: bool,
    /// Whether the mouse button or a finger is down on it.
    pub is_pressed: bool,
    /// Whether it takes no input, because of its `enabled` key, a missing value or the item around
    /// it.
    pub is_disabled: bool,
    /// Whether it is hidden by its `when` or `unless` key, for want of a value, or with the
    /// item around it.
    pub is_hidden: bool,
    /// The label before translation, for a popup's title, which follows the language by itself.
    pub(crate) title: Phrase,
}

/// What a [painter](super::kind::ItemContext::paint) draws from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ItemLook<'a> {
    /// The state of the item that the part belongs to.
    pub state: &'a ItemState,
    /// The theme in use.
    pub theme: &'a Theme,
    /// Whether the menus are mirrored.
    pub right_to_left: bool,
}

impl ItemLook<'_> {
    /// The theme's accent colour, or a dim one while the item is disabled.
    pub fn accent(&self) -> Color {
        if self.state.is_disabled { self.theme.muted.with_alpha(0.5) } else { self.theme.accent }
    }
}
