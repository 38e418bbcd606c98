//! What moves in a tab bar: the mark under a swipe, the bumper glyphs, and its scroll.

use bevy::prelude::*;

use super::{
    components::{Bumper, ScrollTo},
    glyph::Glyph,
    item::Item,
    item_list::List,
};
use crate::{
    focus::MenuFocus,
    input::{Binding, PromptTarget, Prompts},
    screen::{InputScope, Navigator},
    transition::TabPreview,
};

pub(super) fn show_bumpers(
    mut bumpers: Query<(Entity, Ref<Bumper>, &mut Node)>,
    roots: Query<Ref<Prompts>>,
    scope: InputScope,
    mut commands: Commands,
) {
    let have_changed = roots.iter().any(|prompts| prompts.is_changed());
    for (entity, bumper, node) in
        bumpers.iter_mut().filter(|(_, bumper, _)| have_changed || bumper.is_added())
    {
        let Some(prompts) = scope
            .root(entity)
            .and_then(|root| roots.get(root).ok())
            .filter(|_| scope.takes_input(entity))
        else {
            continue;
        };
        let prompt = prompts.iter().find(|prompt| prompt.target == PromptTarget::Menu(bumper.0));
        let glyph = prompt.and_then(|prompt| {
            Some(Glyph::new(
                prompt.binding.filter(|binding| matches!(binding, Binding::Button(_)))?,
                prompt.brand,
            ))
        });
        node.map_unchanged(|node| &mut node.display).set_if_neq(if glyph.is_some() {
            Display::Flex
        } else {
            Display::None
        });
        if let Some(glyph) = glyph {
            commands.entity(entity).try_insert(glyph);
        }
    }
}

pub(super) fn scroll_to_active(
    items: Query<Entity, With<ScrollTo>>,
    mut focus: MenuFocus,
    mut commands: Commands,
) {
    for item in items.iter().filter(|&item| focus.reveal(item)) {
        commands.entity(item).try_remove::<ScrollTo>();
    }
}

pub(super) fn slide_mark(
    navigators: Query<(&Navigator, &List, Option<&TabPreview>)>,
    items: Query<(&Item, &UiGlobalTransform, &ComputedNode)>,
    mut marks: Query<&mut UiTransform>,
) {
    for (navigator, list, preview) in &navigators {
        let item = |name: &str| items.get(list.item(name)?).ok();
        let Some((active, from, size)) = navigator.active.as_ref().and_then(|name| item(name))
        else {
            continue;
        };
        let travel = preview.and_then(|preview| {
            Some((item(&preview.tab)?.1.translation - from.translation) * preview.progress)
        });
        let travel = travel.unwrap_or_default() * size.inverse_scale_factor;
        if let Ok(mut mark) = marks.get_mut(active.mark) {
            mark.set_if_neq(UiTransform::from_translation(Val2::px(travel.x, travel.y)));
        }
    }
}
