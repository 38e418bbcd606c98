//! The plain nodes that popups, items and the loading view all use: text, boxes and a bar.

use accesskit::Role;
use bevy::{a11y::AccessibilityNode, prelude::*};

use crate::{
    chrome::{Shaped, ThemedText, set_fill, spawn_text},
    ecs::{Edit, Set},
    screen::Phrase,
};

/// Wraps between words, and inside a word that is too long, such as a player's name.
pub(crate) fn wrapping(justify: Justify) -> TextLayout {
    TextLayout::new(justify, LineBreak::WordOrCharacter)
}

/// Wraps only between words. A `Row` or a `Grid` then makes room for the longest word, where it
/// could otherwise squeeze a text down to one letter a line.
pub(crate) fn whole_words(justify: Justify) -> TextLayout {
    TextLayout::new(justify, LineBreak::WordBoundary)
}

pub(crate) fn spoken(role: Role) -> AccessibilityNode {
    accesskit::Node::new(role).into()
}

/// Gives a screen reader the number of a slider or a meter, and the ends of its range.
pub(crate) fn speak_number(world: &mut World, item: Entity, number: f64, (min, max): (f64, f64)) {
    let wanted = [number, min, max].map(Some);
    if let Some(mut node) = world.get_mut::<AccessibilityNode>(item)
        && [node.numeric_value(), node.min_numeric_value(), node.max_numeric_value()] != wanted
        && number.is_finite()
    {
        node.set_numeric_value(number);
        node.set_min_numeric_value(min);
        node.set_max_numeric_value(max);
    }
}

pub(crate) fn pill(width: Val, height: f32) -> Node {
    Node {
        width,
        height: px(height),
        flex_shrink: 0.0,
        border_radius: BorderRadius::MAX,
        ..default()
    }
}

/// Spawns a node that only arranges others, with the theme's corners and gaps.
pub(crate) fn spawn_node(world: &mut World, parent: Entity, node: Node) -> Entity {
    // Adding `Children` with the first child would copy the whole node to another table.
    let parts = (Shaped::default(), Pickable::IGNORE, Children::default());
    world.spawn((node, parts, ChildOf(parent))).id()
}

/// Spawns a centred line of text, which follows the player's language.
pub(crate) fn spawn_line(
    world: &mut World,
    parent: Entity,
    text: Phrase,
    style: ThemedText,
) -> Entity {
    let node = Node { max_width: percent(100), flex_shrink: 0.0, ..default() };
    let line = spawn_text(world, parent, text, style, wrapping(Justify::Center));
    world.set(line, node);
    world.try_insert(line, Label);
    line
}

/// A track that is filled from its start, as for a slider or for progress.
#[derive(Clone, Copy)]
pub(crate) struct Bar {
    pub(crate) track: Entity,
    pub(crate) fill: Entity,
}

impl Bar {
    const HEIGHT: f32 = 10.0;

    pub(crate) fn spawn(world: &mut World, parent: Entity, width: Val, max_width: Val) -> Self {
        let track = spawn_node(world, parent, Node { max_width, ..pill(width, Self::HEIGHT) });
        // What a caller puts in the fill, such as a knob, stays at its moving end.
        let fill = Node {
            justify_content: JustifyContent::End,
            align_items: AlignItems::Center,
            ..pill(px(0), Self::HEIGHT)
        };
        Self { track, fill: spawn_node(world, track, fill) }
    }

    /// Fills the bar to `per_cent`, and colours it. This touches only what differs.
    pub(crate) fn show(self, world: &mut World, per_cent: f32, track: Color, fill: Color) {
        world.set_in_node(self.fill, |node| &mut node.width, percent(per_cent));
        set_fill(world, self.track, track);
        set_fill(world, self.fill, fill);
    }
}
