//! Follows a drag, by touch or by mouse, and lets a list coast after one.

use std::{collections::VecDeque, time::Duration};

use bevy::{
    picking::pointer::PointerId, prelude::*, ui::Pressed, ui_widgets::Scrollbar,
    window::WindowFocused,
};

use super::{
    clicks::DraggedOff,
    strokes::{LOOSE_SLOP, Stroke, Strokes},
    swipes::{DragPath, DragTarget, Recognisers},
};
use crate::{
    compat::Found,
    ecs::{Edit, Lookup, real_delta, request_frame},
    focus::{ControlKind, Controls, with_focus},
    input::components::{ChromeButton, Coasting},
    screen::{ActionButton, Gliding, takes_input_in},
};

/// How far a press travels, in logical pixels, before it is a drag.
const SLOP: f32 = 8.0;

/// Speed is measured over this much of the latest travel.
const SPEED_WINDOW: Duration = Duration::from_millis(100);

/// A list's speed falls by a factor of e this many times a second.
const FRICTION: f32 = 3.0;

/// Below this, in logical pixels a second, a list is at rest.
const REST_SPEED: f32 = 20.0;

pub(in crate::input) struct Drag {
    pointer: PointerId,
    root: Entity,
    home: Option<Entity>,
    hit: Entity,
    start: Vec2,
    samples: VecDeque<(Duration, Vec2)>,
    target: Option<DragTarget>,
    /// The button that it has been dragged off.
    dragged_off: Option<Entity>,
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

    fn path(&self) -> DragPath {
        DragPath {
            root: self.root,
            hit: self.hit,
            start: self.start,
            travel: self.position() - self.start,
        }
    }

    fn end(self, is_release: bool, recognisers: &mut Recognisers<'_, '_>) {
        let (travel, velocity) = (self.path().travel, is_release.then(|| self.velocity()));
        if let Some(button) = self.dragged_off {
            recognisers.commands.try_remove::<DraggedOff>(button);
        }
        if let Some(target) = self.target {
            recognisers.finish(target, travel, velocity);
        }
    }

    fn is_gesture(&self) -> bool {
        !matches!(self.target, None | Some(DragTarget::Game))
    }
}

/// Whether a long drag keeps a button from activating. Bevy's own keep Bevy's rule, and do
/// activate.
fn is_cancelled_by_drag(controls: &Controls<'_, '_>, button: Entity) -> bool {
    controls.has::<ActionButton>(button)
        || controls.has::<ChromeButton>(button)
        || controls.kind(button) == Some(ControlKind::Plain)
}

fn stop_coasting(area: Entity, commands: &mut Commands<'_, '_>) {
    commands.try_remove::<Coasting>(area);
    commands.try_remove::<Gliding>(area);
}

/// Follows each pointer that goes down under a root, and gives its drag to a gesture that wants it.
pub(in crate::input) fn recognise_drags(
    mut drags: Local<Vec<Drag>>,
    mut strokes: Strokes,
    mut window_focus: MessageReader<WindowFocused>,
    mut recognisers: Recognisers,
    time: Res<Time<Real>>,
    scrollbars: Query<&Scrollbar>,
) {
    let now = time.elapsed();
    let is_window_lost = window_focus.read().filter(|change| !change.focused).count() > 0;
    while let Some(at) =
        drags.iter().position(|drag| is_window_lost || recognisers.home(drag.root) != drag.home)
    {
        let drag = drags.remove(at);
        // Its release will go to another window.
        if is_window_lost {
            strokes.take(drag.pointer, &mut recognisers.commands);
        }
        drag.end(false, &mut recognisers);
    }

    for (pointer, stroke, position) in strokes.read() {
        let known = drags.iter().position(|drag| drag.pointer == pointer);
        let known = known.map(|at| drags.remove(at));
        let mut drag = match (stroke, known) {
            (Stroke::Down(hit), known) => {
                if let Some(unfinished) = known {
                    unfinished.end(false, &mut recognisers);
                }
                let scope = &recognisers.focus.controls.scope;
                let Some(root) = scope.root(hit) else { continue };
                let hit = recognisers.dragged_node(root, hit, position);
                // A tap on a moving list only stops it.
                for area in scope.upward(hit).filter(|&area| scope.markers.has::<Coasting>(area)) {
                    stop_coasting(area, &mut recognisers.commands);
                    strokes.take(pointer, &mut recognisers.commands);
                }
                for bar in scrollbars
                    .iter_many(scope.upward(hit))
                    .found()
                    .filter(|bar| scope.markers.has::<Coasting>(bar.target))
                {
                    stop_coasting(bar.target, &mut recognisers.commands);
                }
                Drag {
                    pointer,
                    root,
                    home: recognisers.home(root),
                    hit,
                    start: position,
                    samples: default(),
                    target: None,
                    dragged_off: None,
                }
            }
            (_, Some(drag)) => drag,
            (_, None) => continue,
        };
        let mut step = position - drag.position();
        drag.track(now, position);
        if matches!(stroke, Stroke::Up | Stroke::Cancel) {
            drag.end(matches!(stroke, Stroke::Up), &mut recognisers);
            continue;
        }

        let path = drag.path();
        let is_far = path.travel.length() > LOOSE_SLOP;
        if drag.target.is_none() && path.travel.length() > SLOP {
            // A second finger has no say while the first makes a gesture.
            let is_free = !drags.iter().any(|other| other.root == drag.root && other.is_gesture());
            let claimed = if is_free { recognisers.claim(path) } else { None };
            let is_kept = matches!(claimed, Some(DragTarget::Game));
            if is_free && !is_kept && (claimed.is_some() || is_far) {
                recognisers.put_keyboard_away(drag.root);
            }
            drag.target = claimed.or(is_far.then_some(DragTarget::Game));
            // A list has moved the whole way in claiming the drag.
            step = Vec2::ZERO;
            if drag.is_gesture() {
                strokes.take(pointer, &mut recognisers.commands);
            } else if is_far && recognisers.pulls_at_list_end(path) {
                strokes.forget_press(pointer);
            }
        }
        if is_far && !drag.is_gesture() && drag.dragged_off.is_none() {
            let controls = &recognisers.focus.controls;
            drag.dragged_off = controls
                .around(drag.hit)
                .filter(|&control| is_cancelled_by_drag(controls, control));
            if let Some(button) = drag.dragged_off {
                recognisers.commands.try_insert(button, DraggedOff);
                recognisers.commands.try_remove::<Pressed>(button);
            }
        }
        if let Some(target) = &mut drag.target {
            recognisers.follow(target, path, step);
        }
        drags.push(drag);
    }
}

/// Keeps a flicked list scrolling, and slows it down.
pub(in crate::input) fn coast_lists(world: &mut World) {
    let seconds = real_delta(world).as_secs_f32();
    for area in world.all_with::<Coasting>() {
        let Some(mut coasting) = world.get_mut::<Coasting>(area) else { continue };
        let slower = coasting.0 * (-FRICTION * seconds).exp();
        // The exact distance covered while slowing, so that it is the same at any frame rate.
        let distance = (std::mem::replace(&mut coasting.0, slower) - slower) / FRICTION;
        if slower.length() < REST_SPEED
            || !takes_input_in(world, area)
            || !with_focus(world, &mut |focus| focus.scroll_area(area, distance))
        {
            stop_coasting(area, &mut world.commands());
        }
        request_frame(world);
    }
}
