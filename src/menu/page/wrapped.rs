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
    menu::item::arrangement::{Arrangement, Refitting, Shape},
    screen::upward_in,
};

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
        let known = world.get::<LeastHeight>(text).copied();
        if (known.is_some() || has_spilled(world, text))
            && let Some(wanted) = height_of_lines(world, text).filter(|&own| Some(own) != known)
        {
            world.try_insert(text, (wanted, Refitting));
            forget_heights_around(world, text);
            request_frame(world);
        }
    }
}

/// A grid that has become shorter tries more columns again. If it did so for a change that is made
/// here, it would go back and forth for ever.
fn forget_heights_around(world: &mut World, text: Entity) {
    for node in upward_in(world, text).collect::<Vec<_>>() {
        if let Some(mut own) = world.get_mut::<Arrangement>(node)
            && let Shape::Grid { last, .. } = &mut own.shape
        {
            *last = None;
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
            true => height_of_lines(world, text).map_or(0.0, |least| least.0),
            false => own.content_size.y * own.inverse_scale_factor,
        };
        needed > own.size.y * own.inverse_scale_factor + SLACK
    };
    boxes().any(|node| world.has::<Arrangement>(node) || world.has::<Styled>(node))
        && boxes().any(is_too_short)
}

/// The height of a text as it is drawn, with its padding and border.
fn height_of_lines(world: &World, text: Entity) -> Option<LeastHeight> {
    let node = world.get::<ComputedNode>(text).filter(|own| own.size != Vec2::ZERO)?;
    let inset = node.content_inset();
    // `TextLayoutInfo` has this too, but not in the same unit in each version of Bevy.
    let lines = world.get::<ComputedTextBlock>(text)?.buffer().height();
    let physical = inset.min_inset.y + lines + inset.max_inset.y;
    Some(LeastHeight((physical * node.inverse_scale_factor).round()))
}
