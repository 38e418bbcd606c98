//! What moves in a tab bar: the mark under a swipe, the bumper glyphs, and its scroll.

use bevy::prelude::*;

use super::{
    components::{Bumper, ScrollTo},
    glyph::Glyph,
    item::Item,
    item_list::{List, active_item},
};
use crate::{
    ecs::{Edit, Lookup, Set},
    focus::with_focus,
    input::{Binding, PromptTarget, Prompts},
    screen::{root_in, takes_input_in},
    transition::TabPreview,
};

pub(super) fn show_bumpers(world: &mut World) {
    let have_changed = world.each_with::<Prompts>().any(|root| world.is_changed::<Prompts>(root));
    for node in world.all_with::<Bumper>() {
        let is_due =
            (have_changed || world.is_added::<Bumper>(node)) && takes_input_in(world, node);
        let prompts =
            root_in(world, node).filter(|_| is_due).and_then(|root| world.get::<Prompts>(root));
        let (Some(prompts), Some(&Bumper(action))) = (prompts, world.get(node)) else { continue };
        let prompt = prompts.iter().find(|prompt| prompt.target == PromptTarget::Menu(action));
        let glyph = prompt.and_then(|prompt| {
            let button = prompt.binding.filter(|binding| matches!(binding, Binding::Button(_)))?;
            Some(Glyph::new(button, prompt.brand))
        });
        let display = if glyph.is_some() { Display::Flex } else { Display::None };
        world.set_in_node(node, |node| &mut node.display, display);
        if let Some(glyph) = glyph {
            world.try_insert(node, glyph);
        }
    }
}

pub(super) fn scroll_to_active(world: &mut World) {
    // A window that has become narrower may have cut the active tab off.
    for navigator in world.all_with::<List>() {
        if world.is_changed::<ComputedUiRenderTargetInfo>(navigator)
            && let Some(active) = active_item(world, navigator)
        {
            world.try_insert(active, ScrollTo);
        }
    }
    for item in world.all_with::<ScrollTo>() {
        if with_focus(world, &mut |focus| focus.reveal(item)) {
            world.try_remove::<ScrollTo>(item);
        }
    }
}

pub(super) fn slide_marks(world: &mut World) {
    for navigator in world.all_with::<List>() {
        if let Some((mark, travel)) = mark_travel(world, navigator) {
            world.set(mark, UiTransform::from_translation(Val2::px(travel.x, travel.y)));
        }
    }
}

/// The mark of the active tab, and how far a swipe has taken it towards the next.
fn mark_travel(world: &World, navigator: Entity) -> Option<(Entity, Vec2)> {
    let (list, active) = (world.get::<List>(navigator)?, active_item(world, navigator)?);
    let place = |item: Entity| Some(world.get::<UiGlobalTransform>(item)?.translation);
    let travel = world.get::<TabPreview>(navigator).and_then(|preview| {
        Some((place(list.item(&preview.tab)?)? - place(active)?) * preview.progress)
    });
    let to_logical = world.get::<ComputedNode>(active)?.inverse_scale_factor;
    Some((world.get::<Item>(active)?.mark, travel.unwrap_or_default() * to_logical))
}
