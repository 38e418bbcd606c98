//! Makes each item's parts show its state, and shows the focused item's description.

use std::borrow::Cow;

use bevy::{a11y::AccessibilityNode, prelude::*};

use super::{
    kind::{Built, Part},
    refresh::set_hidden,
    state::{ItemState, PaintContext},
};
use crate::{
    chrome::{self, Theme, ThemedText},
    ecs::{Lookup, Set},
    focus::{FocusedControl, note_new_value},
    input::UnderPointer,
    layout::ItemTag,
    menu::widgets::wrapping,
    screen::{DisplaySettings, Phrase, relabel, screen_in, upward_in},
};

/// A text node that shows the `description` of the focused item in the same screen. The plugin
/// writes the text.
///
/// A screen that lists `items` has one already. Spawn one yourself in a screen that you build in
/// Rust.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[require(ThemedText = ThemedText::Muted, TextLayout = wrapping(Justify::Center))]
#[type_path = "bevy_screen_nav::menu::paint"]
pub struct ItemDescription;

pub(crate) fn paint_items(world: &mut World) {
    let (focused, pressed) = (world.all_with::<FocusedControl>(), world.all_with::<UnderPointer>());
    let around_focus: Vec<Entity> =
        focused.iter().flat_map(|&control| upward_in(world, control)).collect();
    let is_restyled =
        world.is_resource_changed::<Theme>() || world.is_resource_changed::<DisplaySettings>();
    let display = world.resource::<DisplaySettings>();
    let (right_to_left, direction) = (display.right_to_left, chrome::row(display).direction);
    // Painters change the world, so they are given a copy of the theme.
    let mut theme = None;
    for entity in world.all_with::<Built>() {
        let Some(mut state) = world.get_mut::<ItemState>(entity) else { continue };
        let (has_focus, is_pressed) = (around_focus.contains(&entity), pressed.contains(&entity));
        if state.has_focus && !has_focus {
            state.note.clear();
        }
        if (state.has_focus, state.is_pressed) != (has_focus, is_pressed) {
            (state.has_focus, state.is_pressed) = (has_focus, is_pressed);
        }
        if state.is_changed() || is_restyled {
            let state = &state.clone();
            let theme = &*theme.get_or_insert_with(|| world.resource::<Theme>().clone());
            paint_parts(world, entity, &PaintContext { state, theme, right_to_left }, direction);
            tell_screen_readers(world, entity, state);
        }
    }
    show_descriptions(world, &focused);
}

fn paint_parts(
    world: &mut World,
    item: Entity,
    look: &PaintContext<'_>,
    direction: InlineDirection,
) {
    let Some(mut built) = world.get_mut::<Built>(item) else { return };
    built.has_new_parts = false;
    let mut parts = std::mem::take(&mut built.parts);
    // A painter may insert a whole `Node`, so mirroring and hiding come after it.
    parts.retain(|Part { node, painter }| {
        let Ok(mut part) = world.get_entity_mut(*node) else { return false };
        if let Some(painter) = painter {
            painter(&mut part, look);
        }
        world.set_in_node(*node, |node| &mut node.direction, direction);
        true
    });
    if look.state.is_hidden {
        set_hidden(world, item, true);
    }
    if let Some(mut built) = world.get_mut::<Built>(item) {
        built.parts = parts;
    }
}

fn tell_screen_readers(world: &mut World, item: Entity, state: &ItemState) {
    // Any other item with no description leaves the one that the game has given its node.
    let has_own_description = world.get::<Built>(item).is_some_and(|own| {
        own.item.keys().why_disabled.is_some() || own.item.tag() == ItemTag::Bindings
    });
    let Some(mut spoken) = world.get_mut::<AccessibilityNode>(item) else { return };
    let description = match state.note.is_empty() {
        true => Cow::from(&state.description),
        false => format!("{}\n{}", state.note, state.description).trim_end().to_owned().into(),
    };
    if (has_own_description || !description.is_empty())
        && spoken.description().unwrap_or_default() != description
    {
        spoken.set_description(&*description);
    }
    // A label's value is its text, which Bevy keeps.
    let had_value = spoken.value().is_some() && spoken.role() != accesskit::Role::Label;
    if (had_value || !state.value_text.is_empty()) && spoken.value() != Some(&state.value_text) {
        spoken.set_value(state.value_text.as_str());
        note_new_value(world, item);
    }
}

fn show_descriptions(world: &mut World, focused: &[Entity]) {
    for line in world.all_with::<ItemDescription>() {
        let screen = screen_in(world, line);
        let in_screen = focused.iter().filter(|&&control| screen_in(world, control) == screen);
        let around = in_screen.flat_map(|&control| upward_in(world, control));
        let described = around.filter_map(|node| Some(&world.get::<ItemState>(node)?.description));
        let words = described.into_iter().find(|words| !words.is_empty()).cloned();
        relabel(world, line, Phrase::Verbatim(words.unwrap_or_default()));
    }
}
