//! Keeps what is being typed in sight above the system's keyboard.
//!
//! In an upright window the keyboard is an inset: pages get shorter and scroll to the field, and a
//! sheet stands on the keyboard. Where that is not enough, and in a wide window, which would have
//! no room left, the whole root slides up.

use bevy::prelude::*;

use crate::{
    ecs::{Edit, Lookup, Set, request_frame},
    focus::with_focus,
    input::Editing,
    screen::{SafeArea, root_in},
};

/// The room that a root slides up to leave under the field, in UI pixels.
const GAP: f32 = 8.0;

/// A field that has been in one place for this many frames is as far up as scrolling takes it.
const FRAMES_TO_SETTLE: u8 = 2;

/// On the card of a sheet that stands on the keyboard.
#[derive(Component)]
struct Lifted;

/// Where a sheet stands while the keyboard is up, in per cent of the root's height. A pixel-art
/// theme would shrink lengths that were in pixels.
#[derive(Clone, Copy)]
pub(super) struct Lift {
    pub(super) bottom: f32,
    pub(super) max_height: f32,
}

/// On a root, from the first typing until the keyboard has gone. To slide back any sooner would
/// move a button from under the finger whose press has just ended the typing.
#[derive(Component, Clone, Copy)]
struct Sliding {
    /// How far up it is, in UI pixels.
    by: f32,
    /// The translation that the game had given it.
    before: Val,
    /// Where the field would end without the slide, and for how many frames it has.
    field_bottom: (f32, u8),
}

/// Stands a sheet on the keyboard, which could otherwise cover all of it, or puts it back.
pub(super) fn lift_sheet(world: &mut World, card: Entity, lift: Option<Lift>) {
    let (bottom, max_height) = match lift {
        Some(Lift { bottom, max_height }) => {
            world.insert_if_new(card, Lifted);
            (vh(bottom), vh(max_height))
        }
        None if world.has::<Lifted>(card) => {
            world.try_remove::<Lifted>(card);
            (px(0), Val::Auto)
        }
        None => return,
    };
    world.set_in_node(card, |node| &mut node.margin.bottom, bottom);
    world.set_in_node(card, |node| &mut node.max_height, max_height);
}

pub(super) fn has_work(world: &World) -> bool {
    world.resource::<SafeArea>().keyboard > 0.0 || world.any::<Sliding>()
}

/// Scrolls to the field in every frame, since a page takes a few to settle into less room. The
/// player loses nothing by that: a drag ends the typing.
pub(super) fn keep_field_in_view(world: &mut World) {
    let keyboard = world.resource::<SafeArea>().keyboard;
    if keyboard > 0.0 {
        for field in world.all_with::<Editing>() {
            with_focus(world, &mut |focus| focus.reveal(field));
            slide_to(world, field, keyboard);
        }
    } else {
        world.for_each_with::<Sliding>(&mut |world, root| _ = slide_back(world, root));
    }
    // A phone does not wake a sleeping game when its keyboard goes.
    request_frame(world);
}

fn slide_to(world: &mut World, field: Entity, keyboard: f32) -> Option<()> {
    let root = root_in(world, field)?;
    let height = world.get::<ComputedUiRenderTargetInfo>(root)?.logical_size().y;
    let before = world.get::<UiTransform>(root)?.translation.y;
    let fresh = Sliding { by: 0.0, before, field_bottom: (0.0, 0) };
    let mut sliding = world.get::<Sliding>(root).copied().unwrap_or(fresh);

    let (node, place) = (world.get::<ComputedNode>(field)?, world.get::<UiGlobalTransform>(field)?);
    let [middle, half] =
        [place.translation.y, node.size.y / 2.0].map(|own| own * node.inverse_scale_factor);
    let (top, bottom) = (middle - half + sliding.by, middle + half + sliding.by);
    let (last, frames) = sliding.field_bottom;
    let frames = if (bottom - last).abs() < 1.0 { frames.saturating_add(1) } else { 0 };
    sliding.field_bottom = (bottom, frames);
    if frames >= FRAMES_TO_SETTLE {
        let covered = bottom - (height - keyboard);
        // The start of a field that is too tall stays in sight.
        let most = keyboard.min(top - world.resource::<SafeArea>().top_left.y).max(0.0);
        let wanted = if covered >= 1.0 { (covered + GAP).round().min(most) } else { 0.0 };
        if (wanted - sliding.by).abs() > 1.0 {
            sliding.by = wanted;
            world.get_mut::<UiTransform>(root)?.translation.y = px(-wanted);
        }
    }
    world.try_insert(root, sliding);
    Some(())
}

fn slide_back(world: &mut World, root: Entity) -> Option<()> {
    let before = world.get::<Sliding>(root)?.before;
    world.try_remove::<Sliding>(root);
    world.get_mut::<UiTransform>(root)?.translation.y = before;
    Some(())
}
