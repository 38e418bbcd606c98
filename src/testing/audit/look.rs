//! What is wrong with the controls on show, judged without pressing any.

use bevy::{a11y::AccessibilityNode, ecs::archetype::ArchetypeId, prelude::*};

use super::report::Fault;
use crate::{
    chrome::Outside,
    focus::{ControlKind, Controls, SkipInAudit},
    router::{Destination, ScreenName},
    screen::{ActionButton, SafeArea, upward_in},
    testing::Driver,
};

/// Rounding may move an edge by this much, in logical pixels.
const SLACK: f32 = 1.0;

/// A control that takes input now.
pub(super) struct Control {
    pub(super) entity: Entity,
    pub(super) label: String,
    pub(super) kind: ControlKind,
    pub(super) can_focus: bool,
    pub(super) is_skipped: bool,
    pub(super) likeness: Likeness,
}

/// Controls that are equal in this probably do the same thing.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Likeness {
    /// The kind of action that it sends, and the screens that it names.
    Sends(&'static str, Vec<ScreenName>),
    /// What it does is unknown, so all that there is to go by is its components.
    Built(ArchetypeId),
}

impl Driver {
    /// In reading order.
    pub(super) fn controls(&mut self) -> Vec<Control> {
        fn classify(
            In((root, nodes)): In<(Entity, Vec<Entity>)>,
            controls: Controls,
        ) -> Vec<(Entity, ControlKind, bool)> {
            let live = nodes
                .into_iter()
                .filter(|&node| controls.scope.takes_input(node) && controls.is_enabled(node));
            live.filter_map(|node| {
                Some((node, controls.kind(node)?, controls.can_focus(root, node)))
            })
            .collect()
        }
        let Some(root) = self.state().primary_root() else { return Vec::new() };
        let nodes = self.drawn_under(root);
        let found =
            self.world_mut().run_system_cached_with(classify, (root, nodes)).unwrap_or_default();
        let world = self.world();
        let control =
            |(place, (entity, kind, can_focus)): (usize, (Entity, ControlKind, bool))| Control {
                entity,
                kind,
                can_focus,
                label: self
                    .label(entity)
                    .filter(|label| !label.trim().is_empty())
                    .map_or_else(|| format!("#{}", place + 1), String::from),
                is_skipped: upward_in(world, entity)
                    .any(|node| world.get::<SkipInAudit>(node).is_some()),
                likeness: match world
                    .get::<ActionButton>(entity)
                    .map(|button| &button.0)
                    .filter(|action| action.destination().is_some())
                {
                    Some(action) => {
                        let steps = action.destinations().iter().flat_map(Destination::steps);
                        Likeness::Sends(
                            action.kind().tag(),
                            steps.map(|step| step.name.clone()).collect(),
                        )
                    }
                    None => Likeness::Built(world.entity(entity).archetype().id()),
                },
            };
        found.into_iter().enumerate().map(control).collect()
    }

    pub(super) fn is_unlabelled(&self, control: &Control) -> bool {
        let spoken =
            self.world().get::<AccessibilityNode>(control.entity).and_then(|node| node.label());
        spoken.is_none_or(|label| label.trim().is_empty())
    }

    /// What is wrong with a control's place and size in this window.
    pub(super) fn misplacement(
        &self,
        control: &Control,
        touch_target: f32,
    ) -> Vec<(Fault, String)> {
        let world = self.world();
        let Some(root) = self.state().primary_root() else { return Vec::new() };
        let (window, own) = (self.rect(root), self.rect(control.entity));
        let at = format!("at {}x{}", window.width(), window.height());
        let to_window = world.resource::<UiScale>().0;
        let is_outside = |rect: Rect, bounds: Rect| {
            BVec2::new(
                rect.min.x < bounds.min.x - SLACK || rect.max.x > bounds.max.x + SLACK,
                rect.min.y < bounds.min.y - SLACK || rect.max.y > bounds.max.y + SLACK,
            )
        };

        // Where scrolling can bring it, going outward.
        let (mut rect, mut is_cut) = (own, false);
        for outer in upward_in(world, control.entity).skip(1) {
            let Some(Overflow { x, y }) = world.get::<Node>(outer).map(|node| node.overflow) else {
                continue;
            };
            let (scrolls, clips) = (
                BVec2::new(x == OverflowAxis::Scroll, y == OverflowAxis::Scroll),
                BVec2::new(!x.is_visible(), !y.is_visible()),
            );
            let view = self.rect(outer);
            let size = rect.size().min(view.size());
            rect = Rect::from_center_size(
                Vec2::select(scrolls, view.center(), rect.center()),
                Vec2::select(scrolls, size, rect.size()),
            );
            is_cut |= (is_outside(rect, view) & clips).any();
        }
        let insets = world.resource::<SafeArea>().insets(window.size() / to_window);
        let safe = Rect {
            min: window.min + insets.min_inset * to_window,
            max: window.max - insets.max_inset * to_window,
        };

        let mut faults = Vec::new();
        if is_cut || is_outside(rect, window).any() {
            faults.push((Fault::OffScreen, format!("{at} it is not wholly in sight")));
        } else if world.get::<Outside>(control.entity).is_none() && is_outside(rect, safe).any() {
            faults.push((Fault::OutsideSafeArea, format!("{at} it reaches outside the safe area")));
        }
        if own.size().min_element() < touch_target - SLACK / 2.0 {
            let (width, height) = (own.width().round(), own.height().round());
            faults.push((
                Fault::TooSmall,
                format!("{at} it is {width}x{height}, and a finger needs {touch_target}"),
            ));
        }
        faults
    }
}
