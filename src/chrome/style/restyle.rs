//! Goes down from each stale node, and has every node on the way show its rules.

use bevy::prelude::*;

use super::{
    assets,
    cascade::{Inherited, OwnStyles, resolve},
    check,
    context::{Context, Surroundings},
    effects::Effects,
    marker, motion,
    parts::{ChromePiece, DrawnArrow, Fullness, LeastHeight, Unstyled},
    resolved::Resolved,
    stale::{AroundFocus, are_styles_in_use, stale_nodes},
    worn::Worn,
};
use crate::{
    chrome::{focus_ring::RingColour, glyph::Glyph, slots::InChrome, theme::Theme},
    ecs::{Edit, Lookup, Removals, Set},
    layout::{FlowRule, Rule, StyleEntry, StyleState, Styled},
    screen::{DisplaySettings, DormantScreen, FrameOf, ScreenItems, screen_in, upward_in},
};

/// Set for one run, when a picture or a font of a style's may have failed or arrived.
#[derive(Resource, Default)]
pub(in crate::chrome) struct AreAssetsStale(bool);

pub(in crate::chrome) fn note_asset_changes(world: &mut World) {
    world.resource_mut::<AreAssetsStale>().0 = true;
}

/// Puts back the plain sizes before a new theme scales them, so that it does not take a style's for
/// its own.
pub(in crate::chrome) fn take_off_sizes(world: &mut World) {
    if !world.is_resource_changed::<Theme>() {
        return;
    }
    for node in world.all_with::<Worn>() {
        let Some(mut worn) = world.get_mut::<Worn>(node) else { continue };
        let (frame, text) = (std::mem::take(&mut worn.frame), std::mem::take(&mut worn.text));
        frame.take_off(world, node);
        text.take_off(world, node);
    }
}

pub(in crate::chrome) fn restyle_nodes(world: &mut World, removals: &mut Removals) {
    let is_new_theme = world.is_resource_changed::<Theme>();
    let is_all = std::mem::take(&mut world.resource_mut::<AreAssetsStale>().0) || is_new_theme;
    if !are_styles_in_use(world) {
        return;
    }
    let stale = stale_nodes(world, removals, is_all);
    if stale.is_empty() {
        return;
    }
    let theme = world.resource::<Theme>().clone();
    let display = world.resource::<DisplaySettings>().clone();
    prepare_new_styles(world, &theme, is_new_theme);
    let around_focus = world.resource::<AroundFocus>().0.clone();
    let styler = Styler { theme: &theme, display: &display, around_focus: &around_focus };
    for node in stale {
        let mut above = Vec::new();
        for outer in upward_in(world, node) {
            above.push(outer);
            if world.has::<FrameOf>(outer) {
                break;
            }
        }
        styler.descend_to(world, &above, Inherited::from_theme(&theme), &default());
    }
}

/// Starts to load what new styles name, and reports the names that the theme lacks.
fn prepare_new_styles(world: &mut World, theme: &Theme, is_new_theme: bool) {
    if is_new_theme {
        assets::preload(world, &theme.parts);
    }
    let mut seen: Vec<Styled> = Vec::new();
    for node in world.all_with::<Styled>() {
        let is_new = is_new_theme || world.is_changed::<Styled>(node);
        if let Some(own) = world.get::<Styled>(node).filter(|own| is_new && !seen.contains(own)) {
            seen.push(own.clone());
        }
    }
    for styled in &seen {
        styled.among(&theme.styles).for_each(|style| assets::preload(world, style));
        if styled.0.iter().any(|entry| matches!(entry, StyleEntry::Named(..))) {
            check::report_unknown(world, |styles, problems| styled.check(styles, problems));
        }
    }
}

struct Styler<'t> {
    theme: &'t Theme,
    display: &'t DisplaySettings,
    around_focus: &'t [Entity],
}

impl Styler<'_> {
    /// Gathers what the first of `path` inherits from the others, which lie around it, and then
    /// restyles it and all that is inside it.
    fn descend_to(
        &self,
        world: &mut World,
        path: &[Entity],
        inherited: Inherited<'_>,
        around: &Surroundings,
    ) {
        let Some((&node, inner)) = path.split_last() else { return };
        let Ok(entity) = world.get_entity(node) else { return };
        if entity.contains::<Glyph>() || entity.contains::<Unstyled>() {
            return;
        }
        let styles = OwnStyles::of(world, entity);
        let mut inherited = match entity.contains::<FrameOf>() {
            true => Inherited::from_theme(self.theme),
            false => inherited,
        };
        inherited.is_in_chrome = entity.contains::<ChromePiece>()
            || inherited.is_in_chrome && !entity.contains::<InChrome>();
        let holds_focus = self.around_focus.contains(&node);
        let resolved = resolve(entity, &styles, self.theme, holds_focus, &mut inherited);
        inherited.text.add(entity, &resolved, inherited.states);
        let within = Surroundings::inside(&resolved);
        if !inner.is_empty() {
            return self.descend_to(world, inner, inherited, &within);
        }
        let (theme, display) = (self.theme, self.display);
        let context =
            Context { theme, display, resolved: &resolved, inherited: &inherited, around };
        let has_appeared = is_plain(entity, &context) || show(world, node, &context);
        for child in world.get::<Children>(node).map(|all| all.to_vec()).unwrap_or_default() {
            self.descend_to(world, &[child], inherited.clone(), &within);
        }
        if !has_appeared {
            self.begin_appearing(world, node, &resolved);
        }
    }

    fn begin_appearing(&self, world: &mut World, node: Entity, resolved: &Resolved<'_>) {
        let appear = resolved.rules.iter().rev().find_map(|held| match held.rule {
            Rule::Flow(FlowRule::Appear(appear)) => Some(*appear),
            _ => None,
        });
        // On a screen with items, its column brings them in.
        let Some(appear) = appear.filter(|_| !world.has::<ScreenItems>(node)) else { return };
        // A preloaded screen waits until it is shown. With a `Worn`, it is restyled then.
        if let Some(screen) = screen_in(world, node).filter(|&own| world.has::<DormantScreen>(own))
        {
            return world.insert_if_new(screen, Worn::default());
        }
        world.insert_if_new(node, Worn::default());
        if let Some(mut worn) = world.get_mut::<Worn>(node) {
            worn.has_appeared = true;
        }
        motion::bring_in(world, node, appear, self.display);
    }
}

/// Whether no style has a say in how a node looks, or had one before. Most nodes are plain.
fn is_plain(node: EntityRef<'_>, context: &Context<'_, '_>) -> bool {
    context.resolved.rules.is_empty()
        && !context.resolved.has_states
        && *context.around == default()
        && context.theme.unit() == 1.0
        && !(node.contains::<TextFont>() && context.inherited.text.has_any_say())
        && !node.contains::<Worn>()
        && !node.contains::<Fullness>()
        && !node.contains::<LeastHeight>()
        && !node.contains::<DrawnArrow>()
        && !node.contains::<RingColour>()
}

/// Makes one node show its rules. Returns whether its items have come in already.
fn show(world: &mut World, node: Entity, context: &Context<'_, '_>) -> bool {
    let Context { theme, display, resolved, inherited, .. } = *context;
    let before = world.get_mut::<Worn>(node).map(|mut own| std::mem::take(&mut *own));
    let is_new = before.is_none();
    let mut worn = before.unwrap_or_default();
    worn.has_states = resolved.has_states;
    worn.frame.show(world, node, context);
    worn.surface.show(world, node, context);
    worn.text.show(world, node, &inherited.text, theme, display);

    let effects = Effects::of(resolved, display);
    let text_size = inherited.text.size(theme);
    marker::show(&mut worn.markers, world, node, effects.marker, text_size, is_new);
    if std::mem::replace(&mut worn.pose, effects.pose) != effects.pose {
        motion::head_for(world, node, effects.pose, if is_new { None } else { effects.ease });
    }
    let has_own_focus_look = resolved.shows_focus && inherited.states.has(StyleState::Focused);
    let ring = effects.ring.map(|own| theme.colour(own));
    match ring.or(has_own_focus_look.then_some(Color::NONE)).map(RingColour) {
        Some(ring) if world.get(node) != Some(&ring) => world.try_insert(node, ring),
        Some(_) => {}
        None => world.try_remove::<RingColour>(node),
    }

    let has_appeared = worn.has_appeared;
    match (world.get_mut::<Worn>(node), worn.is_in_use()) {
        (Some(mut own), true) => *own = worn,
        (None, true) => world.try_insert(node, worn),
        (Some(_), false) => world.try_remove::<Worn>(node),
        (None, false) => {}
    }
    has_appeared
}
