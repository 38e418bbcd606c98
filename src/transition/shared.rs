//! Shared elements: a node flies to its twin on the screen that is arriving.
//!
//! Both fly, and the one in front fades in over the other. They are moved after Bevy's layout,
//! which knows where each rests, so the game's own `Node` and `UiTransform` are never touched.

use std::collections::HashMap;

use bevy::{math::Affine2, prelude::*, ui::OverrideClip};

use super::{
    fade::{Opacity, Unfaded},
    motion::{Animating, Motion},
};
use crate::{
    compat::pose_of,
    ecs::{Edit, Lookup, Set, scroll_axes},
    layout::ScreenOptions,
    screen::{DisplaySettings, Interrupts, NavigatorLayers, Screen, upward_in},
};

/// Above anything that a screen is likely to raise.
const ALTITUDE: i32 = 1 << 20;

/// Makes a node fly from one screen to another during a transition.
///
/// Put this component, with the same tag, on a node in each of the two screens. As the second
/// screen arrives, the first node flies to the place of the second. The node flies back when that
/// screen closes, and follows a swipe back. With reduced motion, the nodes only fade with their
/// screens.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # let id = 7;
/// let icon = (ImageNode::default(), SharedElement::new(format!("icon {id}")));
/// ```
#[derive(Component, Reflect, Clone, Debug, PartialEq, Eq, Hash)]
#[reflect(Component)]
#[require(Node)]
pub struct SharedElement(String);

impl SharedElement {
    /// Creates a shared element that pairs with the element that has the same `tag` on another
    /// screen.
    pub fn new(tag: impl Into<String>) -> Self {
        Self(tag.into())
    }
}

/// An element, and the card that a transition is moving it with.
#[derive(Clone, Copy)]
struct End {
    node: Entity,
    card: Entity,
}

#[derive(Component, Clone, Copy)]
pub(super) struct Flight {
    behind: End,
    front: End,
    /// From 0, at the one behind, to 1.
    progress: f32,
}

/// On an element in flight: what it had of its own.
#[derive(Component)]
pub(super) struct Grounded(Option<GlobalZIndex>, bool);

pub(super) fn may_fly(world: &World) -> bool {
    world.any::<Animating>() && world.any::<SharedElement>() || world.any::<Flight>()
}

/// Lifts each pair of twins out of their screens, and puts back those whose flight is over.
pub(super) fn pair_elements(world: &mut World) {
    let mut flights = Vec::new();
    if !world.resource::<DisplaySettings>().reduced_motion {
        for navigator in world.each_with::<Animating>() {
            add_flights(world, navigator, &mut flights);
        }
    }
    for node in world.all_with::<Grounded>() {
        if flights.iter().all(|(flying, _)| *flying != node) {
            land(world, node);
        }
    }
    for (node, flight) in flights {
        let own = Grounded(world.get(node).copied(), world.has::<OverrideClip>(node));
        world.insert_if_new(node, own);
        let is_front = node == flight.front.node;
        let nearness = if is_front { flight.progress } else { 1.0 - flight.progress };
        let look = (Opacity((2.0 * nearness).clamp(0.0, 1.0)), Unfaded, OverrideClip);
        world.try_insert(node, (flight, look, GlobalZIndex(ALTITUDE + i32::from(is_front))));
    }
}

/// Adds each element that flies between the two foremost screens of a navigator. What is in flight
/// is drawn over everything, so the screens further back have none.
fn add_flights(
    world: &World,
    navigator: Entity,
    flights: &mut Vec<(Entity, Flight)>,
) -> Option<()> {
    let is_page = |&&screen: &&Entity| {
        world.get::<ScreenOptions>(screen).is_some_and(|own| !own.passes_input())
    };
    let mut pages = world.get::<NavigatorLayers>(navigator)?.drawn().iter().rev().filter(is_page);
    let (front, behind) = (*pages.next()?, *pages.next()?);
    let progress = world.get::<Motion>(front)?.presence_under_way()?;
    let (is_card, front) =
        (world.get::<ScreenOptions>(front)?.is_card(), world.get::<Screen>(front)?);
    let over_root = Some(&ChildOf(front.root()));
    if world.each_with::<Interrupts>().any(|dialog| world.get(dialog) == over_root) {
        return None;
    }
    let mut twins: HashMap<&SharedElement, End> =
        on_card(world, world.get::<Screen>(behind)?.card()).into_iter().collect();
    for (tag, front) in on_card(world, front.card()) {
        let Some(behind) = twins.remove(tag) else { continue };
        if flights.iter().all(|(flying, _)| ![behind.node, front.node].contains(flying)) {
            let flight = Flight { behind, front, progress };
            flights.push((front.node, flight));
            // Under a dialog, the one behind stays in sight.
            flights.extend(is_card.then_some((behind.node, flight)));
        }
    }
    Some(())
}

/// The elements that show on a card, each with its tag.
fn on_card(world: &World, card: Entity) -> Vec<(&SharedElement, End)> {
    let is_displayed = |&node: &Entity| {
        world.get::<Node>(node).is_some_and(|node| node.display != Display::None)
            && world.get(node) != Some(&Visibility::Hidden)
    };
    let shows = |&node: &Entity| {
        upward_in(world, node).take_while(is_displayed).any(|above| above == card)
            && !is_scrolled_away(world, node)
    };
    let shown = world.each_with::<SharedElement>().filter(shows);
    shown.filter_map(|node| Some((world.get(node)?, End { node, card }))).collect()
}

/// Whether an element was out of its scroll area's view when it was last drawn, before any lift.
fn is_scrolled_away(world: &World, node: Entity) -> bool {
    let box_of =
        |node: Entity| world.get::<UiGlobalTransform>(node).zip(world.get::<ComputedNode>(node));
    let at_rest = box_of(node).filter(|(_, size)| !size.is_empty() && !world.has::<Grounded>(node));
    let Some((place, _)) = at_rest else { return false };
    let scrolls =
        |&area: &Entity| world.get::<Node>(area).is_some_and(|own| scroll_axes(own.overflow).any());
    let mut areas = upward_in(world, node).filter(scrolls).filter_map(box_of);
    areas.any(|(area, size)| !size.contains_point(*area, place.translation))
}

fn land(world: &mut World, node: Entity) {
    let Some(&Grounded(height, is_unclipped)) = world.get(node) else { return };
    world.try_remove::<Flight>(node);
    world.try_remove::<Grounded>(node);
    world.try_remove::<Opacity>(node);
    world.try_remove::<Unfaded>(node);
    match height {
        Some(height) => world.try_insert(node, height),
        None => world.try_remove::<GlobalZIndex>(node),
    }
    if !is_unclipped {
        world.try_remove::<OverrideClip>(node);
    }
}

/// Moves each element in flight, with all that is under it, to its place on the way.
pub(super) fn place_elements(world: &mut World) {
    let shifts: Vec<(Entity, Affine2)> = world
        .each_with::<Flight>()
        .filter_map(|node| Some((node, shift_of(world, node)?)))
        .collect();
    for &(top, shift) in &shifts {
        let mut pending = vec![top];
        while let Some(node) = pending.pop() {
            if let Some(mut place) = world.get_mut::<UiGlobalTransform>(node) {
                *place = (shift * place.affine()).into();
            }
            // An element inside another has a flight of its own.
            let children = world.get::<Children>(node).into_iter().flatten();
            pending
                .extend(children.filter(|&child| shifts.iter().all(|(flying, _)| flying != child)));
        }
    }
}

/// What takes an element from where it was laid out to its place on the way.
fn shift_of(world: &World, node: Entity) -> Option<Affine2> {
    let flight = world.get::<Flight>(node)?;
    let ((from, from_size), (to, to_size)) =
        at_rest(world, flight.behind).zip(at_rest(world, flight.front))?;
    let (own, own_size) = if node == flight.front.node { (to, to_size) } else { (from, from_size) };
    let scale = from_size.lerp(to_size, flight.progress) / own_size;
    let centre = from.translation.lerp(to.translation, flight.progress);
    let wanted = Affine2::from_mat2_translation(own.matrix2 * Mat2::from_diagonal(scale), centre);
    Some(wanted * world.get::<UiGlobalTransform>(node)?.try_inverse()?).filter(Affine2::is_finite)
}

/// Where an element would be drawn if its card were at rest, and its size there.
fn at_rest(world: &World, End { node, card }: End) -> Option<(Affine2, Vec2)> {
    let (place, card_place) =
        (world.get::<UiGlobalTransform>(node)?, world.get::<UiGlobalTransform>(card)?);
    let pose = pose_of(world.get(card)?, world.get(card)?, 1.0);
    let rest = card_place.affine() * pose.inverse() * card_place.try_inverse()? * place.affine();
    let stretch = Vec2::new(rest.x_axis.length(), rest.y_axis.length());
    Some((rest, world.get::<ComputedNode>(node)?.size * stretch))
}
