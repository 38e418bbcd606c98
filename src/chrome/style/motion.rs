//! Eases a node to the `offset`, `scale` and `opacity` of its style, and brings items in.
//!
//! Only what is drawn moves. A control takes focus and presses all the while.

use std::{any::TypeId, time::Duration};

use bevy::prelude::*;
use bevy_tweening::{Lens, Tween, Tweenable};

use crate::{
    chrome::theme::Theme,
    ecs::{Edit, Lookup, Set, real_delta, request_frame},
    layout::{Appear, Edge},
    screen::DisplaySettings,
    transition::{paced, set_lasting_opacity},
};

/// How long a change of pose takes, unless the style has a `duration`.
pub(super) const EASE: Duration = Duration::from_millis(120);
/// How long one item takes to come in.
const ENTRANCE: Duration = Duration::from_millis(280);
/// The last item of a long list waits no longer than this.
const LONGEST_WAIT: Duration = Duration::from_millis(1200);
/// How far an item slides as it comes in. This is less than any control is tall, so the d-pad finds
/// the items in their order all the while.
const TRAVEL: f32 = 24.0;

/// How a style moves, scales and fades a node. As a component, it is the pose that is drawn now.
#[derive(Component, Clone, Copy, PartialEq)]
#[component(storage = "SparseSet")]
pub(super) struct Pose {
    pub(super) offset: Vec2,
    pub(super) scale: f32,
    pub(super) opacity: f32,
}

impl Default for Pose {
    fn default() -> Self {
        Self { offset: Vec2::ZERO, scale: 1.0, opacity: 1.0 }
    }
}

/// On a posed node: the transform and the depth that it had before.
#[derive(Component, Clone, Copy)]
#[component(storage = "SparseSet")]
struct PlainTransform(UiTransform, ZIndex);

struct Between(Pose, Pose);

impl Lens<Pose> for Between {
    fn lerp(&mut self, mut pose: Mut<'_, Pose>, ratio: f32) {
        let Self(from, to) = *self;
        *pose = Pose {
            offset: from.offset.lerp(to.offset, ratio),
            scale: from.scale.lerp(to.scale, ratio),
            opacity: from.opacity.lerp(to.opacity, ratio),
        };
    }
}

/// On a node that is on its way to a pose.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(crate) struct Easing {
    tween: Tween,
    to: Pose,
    wait: Duration,
    length: Duration,
    /// The time so far, with the wait.
    elapsed: Duration,
}

fn ease(world: &mut World, node: Entity, ends: Between, wait: Duration, length: Duration) {
    let Between(from, to) = ends;
    let tween = Tween::new(EaseFunction::CubicOut, length, ends);
    world.try_insert(node, Easing { tween, to, wait, length, elapsed: Duration::ZERO });
    draw(world, node, from);
    request_frame(world);
}

/// Takes a node to `to` from wherever it is now: over `time`, or else at once.
pub(super) fn head_for(world: &mut World, node: Entity, to: Pose, time: Option<Duration>) {
    let from = world.get::<Pose>(node).copied().unwrap_or_default();
    match time {
        Some(time) => ease(world, node, Between(from, to), Duration::ZERO, time),
        None => arrive(world, node, to),
    }
}

pub(super) fn fade_in(world: &mut World, node: Entity) {
    let unseen = Pose { opacity: 0.0, ..default() };
    ease(world, node, Between(unseen, default()), Duration::ZERO, EASE);
}

/// Brings the children of `node` in one after another, or the node itself if it has none.
pub(super) fn bring_in(world: &mut World, node: Entity, appear: Appear, display: &DisplaySettings) {
    if display.reduced_motion {
        return;
    }
    let is_shown =
        |own: &Entity| world.get::<Node>(*own).is_some_and(|own| own.display != Display::None);
    let children = world.get::<Children>(node).into_iter().flatten().copied();
    let mut items: Vec<Entity> = children.filter(is_shown).collect();
    if items.is_empty() {
        items.push(node);
    }
    let towards = match appear.from {
        Some(Edge::Left) => Vec2::NEG_X * display.forward(),
        Some(Edge::Right) => Vec2::X * display.forward(),
        Some(Edge::Top) => Vec2::NEG_Y,
        Some(Edge::Bottom) => Vec2::Y,
        None => Vec2::ZERO,
    };
    let travel = towards * TRAVEL * world.resource::<Theme>().unit();
    let stagger = appear.stagger.min(LONGEST_WAIT / (items.len() as u32 - 1).max(1));
    for (place, item) in (0..).zip(items) {
        let heading = world.get::<Easing>(item).map(|own| own.to);
        let to = heading.or(world.get::<Pose>(item).copied()).unwrap_or_default();
        let from = Pose { offset: to.offset + travel, opacity: 0.0, ..to };
        ease(world, item, Between(from, to), stagger * place, ENTRANCE);
    }
}

pub(in crate::chrome) fn step_easings(world: &mut World) {
    let display = world.resource::<DisplaySettings>();
    let (delta, is_reduced) = (paced(real_delta(world), display), display.reduced_motion);
    for node in world.all_with::<Easing>() {
        let Ok(mut entity) = world.get_entity_mut(node) else { continue };
        let Ok((mut easing, mut pose)) = entity.get_components_mut::<(&mut Easing, &mut Pose)>()
        else {
            continue;
        };
        easing.elapsed += delta;
        let under_way = easing.elapsed.saturating_sub(easing.wait);
        if under_way >= easing.length || is_reduced {
            let to = easing.to;
            arrive(world, node, to);
            continue;
        }
        easing.tween.set_elapsed(under_way);
        let target = pose.reborrow().into();
        easing.tween.step(node, Duration::ZERO, target, &TypeId::of::<Pose>(), &mut || {});
        let pose = *pose;
        draw(world, node, pose);
    }
    if world.any::<Easing>() {
        request_frame(world);
    }
}

fn arrive(world: &mut World, node: Entity, pose: Pose) {
    world.try_remove::<Easing>(node);
    draw(world, node, pose);
    if pose == default() {
        world.try_remove::<Pose>(node);
        world.try_remove::<PlainTransform>(node);
    }
}

fn draw(world: &mut World, node: Entity, pose: Pose) {
    let Some(&now) = world.get::<UiTransform>(node) else { return };
    let as_it_is = PlainTransform(now, world.get(node).copied().unwrap_or_default());
    let PlainTransform(plain, depth) = world.get(node).copied().unwrap_or(as_it_is);
    world.try_insert(node, (pose, PlainTransform(plain, depth)));
    // A card that has grown lies over its neighbours.
    world.set(node, ZIndex(depth.0.saturating_add(i32::from(pose.scale > 1.0))));
    let moved = |plain: Val, by: f32| match plain {
        Val::Px(own) => px(own + by),
        _ if by == 0.0 => plain,
        _ => px(by),
    };
    let Val2 { x, y } = plain.translation;
    let translation = Val2::new(moved(x, pose.offset.x), moved(y, pose.offset.y));
    world.set(node, UiTransform { translation, scale: plain.scale * pose.scale, ..now });
    set_lasting_opacity(world, node, pose.opacity);
}
