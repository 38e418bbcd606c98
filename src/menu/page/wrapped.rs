//! Keeps wrapped text from spilling over what lies below it.
//!
//! Bevy first measures the items of a row or a grid with no wrapping. It keeps that height for an
//! item that a `max_width`, or a width in per cent, then narrows. So a text that has spilled is
//! given the height of its lines as its least height.

use bevy::{
    prelude::*,
    text::{ComputedTextBlock, TextLayoutInfo},
};

use super::measure::SLACK;
use crate::{
    chrome::{LeastHeight, ThemedText},
    ecs::{Edit, Lookup, Watch, request_frame},
    layout::Styled,
    menu::item::arrangement::{Arrangement, Refitting},
    screen::upward_in,
};

/// A text's height can change its width, which changes its height again. After this many changes
/// in a row, the text keeps the greater height.
const MOST_CHANGES: u8 = 6;

/// On a text: in how many layouts, one after another, its `LeastHeight` has changed.
#[derive(Component)]
#[component(storage = "SparseSet")]
struct ChangesInARow(u8);

/// Matches a text whose lines Bevy has just broken.
type Rewrapped = (With<ThemedText>, Changed<TextLayoutInfo>);

/// Holds when a text may have spilled.
pub(crate) fn watch(app: &mut App) -> Watch {
    let mut texts = Watch::new().matching::<Rewrapped>(app);
    Watch::new().since(move |world, since, now| {
        (world.any::<Arrangement>() || world.any::<Styled>() || world.any::<LeastHeight>())
            && texts.holds(world, since, now)
    })
}

pub(crate) fn make_room_for_lines(world: &mut World) {
    for text in world.matching::<Rewrapped>() {
        let known = world.get::<LeastHeight>(text).map(|own| own.0);
        if (known.is_some() || has_spilled(world, text))
            && let Some(wanted) = height_of_lines(world, text)
        {
            let changes = world.get::<ChangesInARow>(text).map_or(0, |own| own.0);
            let is_tall_enough = known.is_some_and(|own| own >= wanted);
            if known == Some(wanted) || is_tall_enough && changes >= MOST_CHANGES {
                world.try_remove::<ChangesInARow>(text);
                continue;
            }
            let changes = ChangesInARow(changes.saturating_add(1));
            world.try_insert(text, (LeastHeight(wanted), changes, Refitting));
            request_frame(world);
        }
    }
}

fn has_spilled(world: &World, text: Entity) -> bool {
    if world.get::<ComputedTextBlock>(text).is_none_or(|own| own.buffer().len() < 2) {
        return false;
    }
    let grows = |&node: &Entity| {
        world.get::<Node>(node).is_some_and(|own| {
            let is_capped_text = node == text && own.max_height != Val::Auto;
            own.height == Val::Auto && own.overflow.y.is_visible() && !is_capped_text
        })
    };
    let boxes = || upward_in(world, text).take_while(grows);
    let is_too_short = |node: Entity| {
        let Some(own) = world.get::<ComputedNode>(node) else { return false };
        let needed = match node == text {
            true => height_of_lines(world, text).unwrap_or(0.0),
            false => own.content_size.y * own.inverse_scale_factor,
        };
        needed > own.size.y * own.inverse_scale_factor + SLACK
    };
    boxes().any(|node| world.has::<Arrangement>(node) || world.has::<Styled>(node))
        && boxes().any(is_too_short)
}

/// The height of a text as it is drawn, with its padding and border.
fn height_of_lines(world: &World, text: Entity) -> Option<f32> {
    let node = world.get::<ComputedNode>(text).filter(|own| own.size != Vec2::ZERO)?;
    let inset = node.content_inset();
    // `TextLayoutInfo` has this too, but not in the same unit in each version of Bevy.
    let lines = world.get::<ComputedTextBlock>(text)?.buffer().height();
    let physical = inset.min_inset.y + lines + inset.max_inset.y;
    Some((physical * node.inverse_scale_factor).round())
}
