//! Follows a drag, by touch or by mouse, and lets a list coast after one.

use std::{collections::VecDeque, time::Duration};

use bevy::{
    picking::pointer::PointerId,
    prelude::*,
    window::{RequestRedraw, WindowFocused},
};

use super::{
    strokes::{Stroke, Strokes},
    swipes::{DragPath, DragTarget, Recognisers},
};
use crate::{focus::MenuFocus, input::components::Coasting, screen::Gliding};

/// How far a press travels, in logical pixels, before it is a drag.
const SLOP: f32 = 8.0;

/// A drag that nothing wants stays a click for longer, for the sake of shaky hands.
const LOOSE_SLOP: f32 = 24.0;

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
        if let Some(target) = self.target {
            recognisers.finish(target, travel, velocity);
        }
    }
}

/// Follows the first pointer that goes down under a root, and gives its drag to a gesture.
pub(in crate::input) fn recognise_drags(
    mut drag: Local<Option<Drag>>,
    mut strokes: Strokes,
    mut window_focus: MessageReader<WindowFocused>,
    mut recognisers: Recognisers,
    time: Res<Time<Real>>,
    coasting: Query<(), With<Coasting>>,
) {
    let now = time.elapsed();
    let home = |recognisers: &Recognisers<'_, '_>, root: Entity| {
        recognisers.targets.get(root).ok().and_then(|(target, _)| target.home())
    };
    let is_window_lost = window_focus.read().filter(|change| !change.focused).count() > 0;
    if let Some(interrupted) =
        drag.take_if(|drag| is_window_lost || home(&recognisers, drag.root) != drag.home)
    {
        interrupted.end(false, &mut recognisers);
    }

    for (pointer, stroke, position) in strokes.read() {
        let controls = &recognisers.focus.controls;
        if let (Stroke::Down(hit), None) = (stroke, &*drag)
            && let Some(root) = controls.scope.root(hit)
        {
            // A tap on a moving list only stops it.
            for area in controls.scope.upward(hit).filter(|&area| coasting.contains(area)) {
                recognisers.commands.entity(area).try_remove::<(Coasting, Gliding)>();
                strokes.disown(pointer, controls.around(hit), &mut recognisers.commands);
            }
            let samples = [(now, position)].into();
            *drag = Some(Drag {
                pointer,
                root,
                home: home(&recognisers, root),
                hit,
                start: position,
                samples,
                target: None,
            });
        }
        // A second finger has no say.
        let Some(current) = drag.as_mut().filter(|drag| drag.pointer == pointer) else { continue };
        let mut step = position - current.position();
        current.track(now, position);
        if let Some(ended) = drag.take_if(|_| matches!(stroke, Stroke::Up | Stroke::Cancel)) {
            ended.end(matches!(stroke, Stroke::Up), &mut recognisers);
        }
        let Some(current) = drag.as_mut() else { continue };
        let path = current.path();
        if current.target.is_none() && path.travel.length() > SLOP {
            current.target = recognisers
                .claim(path)
                .or((path.travel.length() > LOOSE_SLOP).then_some(DragTarget::Nothing));
            // A list has moved the whole way in claiming the drag.
            step = Vec2::ZERO;
            if !matches!(current.target, None | Some(DragTarget::Control)) {
                strokes.disown(
                    pointer,
                    recognisers.focus.controls.around(path.hit),
                    &mut recognisers.commands,
                );
            }
        }
        if let Some(target) = &mut current.target {
            recognisers.follow(target, path, step);
        }
    }
}

/// Keeps a flicked list scrolling, and slows it down.
pub(in crate::input) fn coast_lists(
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
            commands.entity(area).try_remove::<(Coasting, Gliding)>();
        }
        redraws.write(RequestRedraw);
    }
}
