//! Hands presses and clicks to an item's kind.

use std::sync::Arc;

use bevy::{ecs::world::DeferredWorld, prelude::*, ui_widgets::Activate};

use super::{
    kind::{Built, ItemContext, ItemStep, with_item},
    state::ItemState,
};
use crate::{
    compat::PointerClick,
    ecs::{Later, Lookup},
    focus::{DirectionPressed, FocusDirection},
    screen::DisplaySettings,
};

pub(crate) fn activate_item(press: On<Activate>, mut world: DeferredWorld) {
    let entity = press.entity;
    if world.has::<Built>(entity) {
        world.later(move |world| with_item(world, entity, |kind, item| kind.activate(item)));
    }
}

pub(crate) fn step_item(mut press: On<DirectionPressed>, mut world: DeferredWorld) {
    let entity = press.entity;
    let state = world.get::<ItemState>(entity).filter(|_| !press.direction.is_vertical());
    let Some(state) = state else { return };
    let is_right = press.direction == FocusDirection::Right;
    let (step, is_at_end) = match is_right != world.resource::<DisplaySettings>().right_to_left {
        true => (ItemStep::Next, state.is_at_last),
        false => (ItemStep::Previous, state.is_at_first),
    };
    if is_at_end {
        press.hit_edge();
    }
    world.later(move |world| with_item(world, entity, |kind, item| kind.step(item, step)));
}

/// What a click on one part of an item does.
#[derive(Component, Clone)]
// It is added to a node that has just been spawned, which would otherwise move to another table.
#[component(storage = "SparseSet")]
pub(super) struct OnClick {
    pub(super) item: Entity,
    pub(super) handler: Arc<dyn Fn(&mut ItemContext<'_>) + Send + Sync>,
}

pub(crate) fn click_part(mut click: On<PointerClick>, mut world: DeferredWorld) {
    let Some(OnClick { item, handler }) = world.get(click.entity).cloned() else { return };
    click.propagate(false);
    if click.button == PointerButton::Primary {
        world.later(move |world| {
            if let Some(mut item) = ItemContext::of(world, item).filter(ItemContext::is_enabled) {
                handler(&mut item);
            }
        });
    }
}
