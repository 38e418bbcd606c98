//! Drags, by touch and by mouse. Exactly one recogniser wins each.

use std::{collections::VecDeque, time::Duration};

use bevy::{
    picking::pointer::PointerId,
    prelude::*,
    window::{RequestRedraw, WindowFocused},
};

use super::{
    MenuInputSettings,
    pointer::{Stroke, Strokes},
    widgets::Sliders,
};
use crate::{
    focus::{ControlKind, MenuFocus},
    screen::{DisplaySettings, InputTarget, Navigate, NavigationExt, emit},
    transition::{BackPreview, Poppable},
};

/// How far a press travels, in logical pixels, before it is a drag.
const SLOP: f32 = 8.0;
/// A drag that nothing wants stays a click for longer, for the sake of shaky hands.
const LOOSE_SLOP: f32 = 24.0;
/// A swipe commits if this much more of its speed would carry it past halfway.
const PROJECTION: f32 = 0.3;
/// Speed is measured over this much of the latest travel.
const SPEED_WINDOW: Duration = Duration::from_millis(100);
/// A list's speed falls by a factor of e this many times a second.
const FRICTION: f32 = 3.0;
/// Below this, in logical pixels a second, a list is at rest.
const REST_SPEED: f32 = 20.0;

/// A swipe back was let go too soon, or was interrupted, and the screen returns.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct SwipeCancelled {
    /// The screen.
    pub entity: Entity,
}

/// On a scroll area that was let go in motion: its speed.
#[derive(Component)]
pub(super) struct Coasting(Vec2);

#[derive(Clone, Copy)]
enum Winner {
    /// The control under the pointer, or nothing.
    Elsewhere,
    Swipe {
        screen: Entity,
        width: f32,
    },
    Scroll {
        area: Entity,
        axis: Vec2,
    },
}

pub(super) struct Drag {
    pointer: PointerId,
    root: Entity,
    home: Option<Entity>,
    hit: Entity,
    start: Vec2,
    samples: VecDeque<(Duration, Vec2)>,
    winner: Option<Winner>,
}

impl Drag {
    fn position(&self) -> Vec2 {
        self.samples.back().map_or(self.start, |&(_, position)| position)
    }

    fn track(&mut self, now: Duration, position: Vec2) {
        self.samples.push_back((now, position));
        while self.samples.front().is_some_and(|&(then, _)| now - then > SPEED_WINDOW) {
            self.samples.pop_front();
        }
    }

    fn velocity(&self) -> Vec2 {
        let span =
            self.samples.front().zip(self.samples.back()).filter(|(first, last)| last.0 > first.0);
        span.map_or(Vec2::ZERO, |(first, last)| {
            (last.1 - first.1) / (last.0 - first.0).as_secs_f32()
        })
    }

    /// `velocity` is `None` for a drag that was interrupted.
    fn end(self, velocity: Option<Vec2>, forward: f32, commands: &mut Commands<'_, '_>) {
        match self.winner {
            Some(Winner::Swipe { screen, width }) => {
                commands.entity(self.root).try_remove::<BackPreview>();
                let reach = |velocity: Vec2| {
                    (self.position() - self.start + velocity * PROJECTION).x * forward
                };
                if velocity.is_some_and(|velocity| reach(velocity) > width / 2.0) {
                    commands.navigation().target(screen).pop();
                } else {
                    commands.queue(move |world: &mut World| {
                        emit(world, SwipeCancelled { entity: screen })
                    });
                }
            }
            Some(Winner::Scroll { area, axis }) => {
                if let Some(velocity) = velocity {
                    commands.entity(area).try_insert(Coasting(-velocity * axis));
                }
            }
            Some(Winner::Elsewhere) | None => {}
        }
    }
}

pub(super) fn recognise(
    mut drag: Local<Option<Drag>>,
    mut strokes: Strokes,
    mut window_focus: MessageReader<WindowFocused>,
    mut focus: MenuFocus,
    (sliders, poppable): (Sliders, Poppable),
    (settings, display, time): (Res<MenuInputSettings>, Res<DisplaySettings>, Res<Time<Real>>),
    targets: Query<(&InputTarget, &ComputedUiTargetCamera)>,
    cameras: Query<&Camera>,
    coasting: Query<(), With<Coasting>>,
    mut commands: Commands,
) {
    let (now, forward) = (time.elapsed(), display.forward());
    let home = |root: Entity| targets.get(root).ok().and_then(|(target, _)| target.home());
    let is_window_lost = window_focus.read().filter(|change| !change.focused).count() > 0;
    if let Some(interrupted) = drag.take_if(|drag| is_window_lost || home(drag.root) != drag.home) {
        interrupted.end(None, forward, &mut commands);
    }

    for (pointer, stroke, position) in strokes.read() {
        let scope = &focus.controls.scope;
        if let (Stroke::Down(hit), None) = (stroke, &*drag)
            && let Some(root) = scope.root(hit)
        {
            // A tap on a moving list only stops it.
            for area in scope.upward(hit).filter(|&area| coasting.contains(area)) {
                commands.entity(area).try_remove::<Coasting>();
                strokes.disown(pointer, focus.controls.around(hit), &mut commands);
            }
            let samples = [(now, position)].into();
            *drag = Some(Drag {
                pointer,
                root,
                home: home(root),
                hit,
                start: position,
                samples,
                winner: None,
            });
        }
        // A second finger has no say.
        let Some(current) = drag.as_mut().filter(|drag| drag.pointer == pointer) else { continue };
        let before = current.position();
        current.track(now, position);
        let travel = position - current.start;
        match (stroke, current.winner) {
            (Stroke::Up | Stroke::Cancel, _) => {
                let velocity = matches!(stroke, Stroke::Up).then(|| current.velocity());
                drag.take()
                    .into_iter()
                    .for_each(|ended| ended.end(velocity, forward, &mut commands));
                continue;
            }
            (_, Some(Winner::Scroll { area, axis })) => {
                _ = focus.scroll_area(area, (before - position) * axis)
            }
            (_, None) if travel.length() > SLOP => {
                let is_vertical = travel.y.abs() > travel.x.abs();
                let axis = if is_vertical { Vec2::Y } else { Vec2::X };
                let control = focus.controls.around(current.hit);
                let is_controls_own = control.is_some_and(|control| {
                    sliders.lies_along(control, is_vertical)
                        || !is_vertical
                            && focus.controls.kind(control) == Some(ControlKind::TextField)
                });
                if is_controls_own {
                    current.winner = Some(Winner::Elsewhere);
                    continue;
                }
                let swipe = poppable.card(current.root).and_then(|(screen, card, options)| {
                    let frame = focus.controls.rect(card.frame())?;
                    let camera = cameras.get(targets.get(current.root).ok()?.1.get()?).ok()?;
                    let corner = camera.physical_viewport_rect()?.min.x as f32
                        * focus.controls.computed(card.frame())?.inverse_scale_factor;
                    let from_edge = (current.start.x - corner - frame.center().x) * forward
                        + frame.width() / 2.0;
                    let is_swipe = !is_vertical
                        && travel.x * forward > 0.0
                        && (0.0..=settings.swipe_edge).contains(&from_edge);
                    (is_swipe && options.swipe_back != Some(false))
                        .then_some(Winner::Swipe { screen, width: frame.width() })
                });
                current.winner = swipe.or_else(|| {
                    let area =
                        focus.scroll_from(current.root, Some(current.hit), |_| -travel * axis)?;
                    Some(Winner::Scroll { area, axis })
                });
                current.winner =
                    current.winner.or((travel.length() > LOOSE_SLOP).then_some(Winner::Elsewhere));
                if current.winner.is_some() {
                    strokes.disown(pointer, control, &mut commands);
                }
            }
            _ => {}
        }
        if let Some(Winner::Swipe { width, .. }) = current.winner {
            commands.entity(current.root).try_insert(BackPreview(travel.x * forward / width));
        }
    }
}

pub(super) fn coast(
    mut areas: Query<(Entity, &mut Coasting)>,
    mut focus: MenuFocus,
    time: Res<Time<Real>>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut commands: Commands,
) {
    for (area, mut coasting) in &mut areas {
        let slower = coasting.0 * (-FRICTION * time.delta_secs()).exp();
        // The exact distance covered while slowing, so that it is the same at any frame rate.
        let distance = (std::mem::replace(&mut coasting.0, slower) - slower) / FRICTION;
        if slower.length() < REST_SPEED
            || !focus.controls.scope.takes_input(area)
            || !focus.scroll_area(area, distance)
        {
            commands.entity(area).try_remove::<Coasting>();
        }
        redraws.write(RequestRedraw);
    }
}
