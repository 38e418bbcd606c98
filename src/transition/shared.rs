//! Shared elements: a node flies to its twin on the screen that is arriving.
//!
//! Both fly, and the one in front fades in over the other. They are moved after Bevy's layout, which knows where
//! each rests, so the game's own `Node` and `UiTransform` are never touched.

use std::collections::HashMap;

use bevy::{ecs::entity::EntityHashMap, math::Affine2, prelude::*, ui::OverrideClip};

use super::{
    fade::{Opacity, Unfaded},
    motion::{Animating, Motion},
};
use crate::{
    compat::{Found, pose_of},
    ecs::scroll_axes,
    layout::ScreenOptions,
    screen::{DisplaySettings, InputScope, Interrupts, NavigatorLayers, Screen},
};

/// Above anything that a screen is likely to raise.
const ALTITUDE: i32 = 1 << 20;

/// Tags a node. In a transition between two screens that each have a node with the same tag, the one flies to the
/// other, and back again on the way out or under a swipe. With reduced motion they fade with their screens.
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
    /// An element with this tag.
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

pub(super) fn may_fly(
    moving: Query<(), With<Animating>>,
    elements: Query<(), With<SharedElement>>,
    flying: Query<(), With<Flight>>,
) -> bool {
    !moving.is_empty() && !elements.is_empty() || !flying.is_empty()
}

/// Lifts each pair of twins out of their screens, and puts back those whose flight is over.
pub(super) fn pair_elements(
    navigators: Query<&NavigatorLayers, With<Animating>>,
    screens: Query<(&Screen, &ScreenOptions, Option<&Motion>)>,
    dialogs: Query<&ChildOf, With<Interrupts>>,
    places: Query<(&UiGlobalTransform, &ComputedNode)>,
    elements: Query<(Entity, &SharedElement)>,
    nodes: Query<(&Node, &Visibility, Option<&GlobalZIndex>, Has<OverrideClip>)>,
    lifted: Query<(Entity, &Grounded)>,
    display: Res<DisplaySettings>,
    scope: InputScope,
    mut commands: Commands,
) {
    let is_displayed = |&node: &Entity| {
        nodes.get(node).is_ok_and(|(node, visibility, ..)| {
            node.display != Display::None && visibility != Visibility::Hidden
        })
    };
    // It is judged before it is lifted, by where it was last drawn.
    let is_scrolled_away = |node: Entity| {
        let Some((place, _)) =
            places.get(node).ok().filter(|(_, size)| !size.is_empty() && !lifted.contains(node))
        else {
            return false;
        };
        let scrolls = |&area: &Entity| {
            nodes.get(area).is_ok_and(|(area, ..)| scroll_axes(area.overflow).any())
        };
        places
            .iter_many(scope.upward(node).filter(scrolls))
            .found()
            .any(|(area, size)| !size.contains_point(*area, place.translation))
    };
    let on_card = |card: Entity| -> Vec<(&SharedElement, End)> {
        let shows = |&(node, _): &(Entity, &SharedElement)| {
            scope.upward(node).take_while(is_displayed).any(|above| above == card)
                && !is_scrolled_away(node)
        };
        elements.iter().filter(shows).map(|(node, tag)| (tag, End { node, card })).collect()
    };
    let mut flights = EntityHashMap::<Flight>::new();
    // What is in flight is drawn over everything, so only the foremost screen has any.
    let drawn = navigators.iter().filter(|_| !display.reduced_motion).filter_map(|layers| {
        let mut pages = screens
            .iter_many(layers.drawn())
            .found()
            .filter(|(_, options, _)| !options.passes_input())
            .collect::<Vec<_>>();
        pages.pop().zip(pages.pop())
    });
    for ((front, options, motion), (behind, ..)) in drawn {
        let is_covered = dialogs.iter().any(|dialog| dialog.parent() == front.root());
        let Some(progress) = motion.and_then(Motion::presence_under_way).filter(|_| !is_covered)
        else {
            continue;
        };
        let mut twins: HashMap<&SharedElement, End> = on_card(behind.card()).into_iter().collect();
        for (tag, front) in on_card(front.card()) {
            let Some(behind) = twins.remove(tag) else { continue };
            if !flights.contains_key(&behind.node) && !flights.contains_key(&front.node) {
                let flight = Flight { behind, front, progress };
                flights.insert(front.node, flight);
                // Under a dialog, the one behind stays in sight.
                flights.extend(options.is_card().then_some((behind.node, flight)));
            }
        }
    }

    for (node, &Grounded(height, is_unclipped)) in
        lifted.iter().filter(|(node, _)| !flights.contains_key(node))
    {
        let mut node = commands.entity(node);
        node.try_remove::<(Flight, Grounded, Opacity, Unfaded, GlobalZIndex)>();
        if let Some(height) = height {
            node.try_insert(height);
        }
        if !is_unclipped {
            node.try_remove::<OverrideClip>();
        }
    }
    for (node, flight) in flights {
        let Ok((.., height, is_unclipped)) = nodes.get(node) else { continue };
        let is_front = node == flight.front.node;
        let nearness = if is_front { flight.progress } else { 1.0 - flight.progress };
        let look = (Opacity((2.0 * nearness).clamp(0.0, 1.0)), Unfaded, OverrideClip);
        commands
            .entity(node)
            .try_insert_if_new(Grounded(height.copied(), is_unclipped))
            .try_insert((flight, look, GlobalZIndex(ALTITUDE + i32::from(is_front))));
    }
}

/// Moves each element in flight, with all that is under it, to its place on the way.
pub(super) fn place_elements(
    flights: Query<(Entity, &Flight)>,
    mut nodes: Query<(&mut UiGlobalTransform, &UiTransform, &ComputedNode)>,
    children: Query<&Children>,
) {
    // Where a node would be drawn if its card were at rest, and its size there.
    let at_rest = |End { node, card }: End| {
        let ((place, _, size), (card_place, pose, card)) =
            nodes.get(node).ok().zip(nodes.get(card).ok())?;
        let pose = pose_of(pose, card, 1.0);
        let rest =
            card_place.affine() * pose.inverse() * card_place.try_inverse()? * place.affine();
        Some((rest, size.size * Vec2::new(rest.x_axis.length(), rest.y_axis.length())))
    };
    let shift = |(node, flight): (Entity, &Flight)| {
        let ((from, from_size), (to, to_size)) =
            at_rest(flight.behind).zip(at_rest(flight.front))?;
        let (own, own_size) =
            if node == flight.front.node { (to, to_size) } else { (from, from_size) };
        let scale = from_size.lerp(to_size, flight.progress) / own_size;
        let centre = from.translation.lerp(to.translation, flight.progress);
        let wanted =
            Affine2::from_mat2_translation(own.matrix2 * Mat2::from_diagonal(scale), centre);
        Some((node, wanted * nodes.get(node).ok()?.0.try_inverse()?))
            .filter(|(_, shift)| shift.is_finite())
    };
    let shifts: EntityHashMap<Affine2> = flights.iter().filter_map(shift).collect();
    for (&top, &shift) in &shifts {
        let mut pending = vec![top];
        while let Some(node) = pending.pop() {
            if let Ok((mut place, ..)) = nodes.get_mut(node) {
                *place = (shift * place.affine()).into();
            }
            // An element inside another has a flight of its own.
            pending.extend(
                children
                    .get(node)
                    .into_iter()
                    .flatten()
                    .filter(|child| !shifts.contains_key(*child)),
            );
        }
    }
}
