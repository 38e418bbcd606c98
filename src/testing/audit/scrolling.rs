//! Whether the d-pad brings into view what is no part of a control. Focus does that for the
//! controls.

use bevy::prelude::*;

use super::{
    look::Control,
    report::{Fault, Flaw},
};
use crate::{
    ecs::scroll_axes,
    focus::FocusDirection,
    screen::upward_in,
    testing::{Driver, moves::Move},
};

/// How often one direction is pressed. Content that is longer than this is not judged.
const MAX_PRESSES: usize = 400;

/// From how many controls it tries to scroll, besides the focused one.
const MAX_STARTS: usize = 8;

/// A text or a picture, with the points of it that have not been in view, counted from its middle.
struct Unseen {
    node: Entity,
    points: Vec<Vec2>,
}

impl Driver {
    /// This moves the focus, and scrolls.
    pub(super) fn unscrollable(&mut self, controls: &[Control]) -> Vec<Flaw> {
        let mut unseen = self.loose_content(controls);
        self.cross_off(&mut unseen);
        let starts = controls.iter().filter(|control| control.can_focus).take(MAX_STARTS);
        for start in std::iter::once(None).chain(starts.map(Some)) {
            if unseen.is_empty() || start.is_some_and(|own| self.walk_to(own.entity).is_none()) {
                continue;
            }
            if !FocusDirection::ALL.into_iter().all(|way| self.sweep(way, &mut unseen)) {
                return Vec::new();
            }
        }
        let message = format!("{} the d-pad cannot scroll all of it into view", self.at_size());
        let flaw = |&Unseen { node, .. }: &Unseen| Flaw {
            fault: Fault::Unscrollable,
            name: self.wording(node),
            message: message.clone(),
            node: Some(node),
        };
        unseen.iter().map(flaw).collect()
    }

    fn loose_content(&mut self, controls: &[Control]) -> Vec<Unseen> {
        let (texts, nodes) = (self.live_texts(), self.live_nodes());
        // What lies behind the game's own dropdown is judged when that is closed.
        let trap = self.trap().filter(|_| controls.iter().any(|own| own.is_shut_out));
        let world = self.world();
        let is_focusable =
            |node: Entity| controls.iter().any(|own| own.entity == node && own.can_focus);
        let is_loose = |&node: &Entity| {
            self.scroll_areas(node).next().is_some()
                && trap.is_none_or(|trap| upward_in(world, node).any(|above| above == trap))
                && !upward_in(world, node).any(is_focusable)
                && !self.is_in_virtual_list(node)
        };
        let content = |node: Entity| {
            let own = self.rect(node);
            let points = match texts.contains(&node) {
                true => self
                    .glyph_rects(node)
                    .iter()
                    .map(|glyph| glyph.center() - own.center())
                    .collect(),
                false => world
                    .get::<ImageNode>(node)
                    .map(|_| vec![own.size() * -0.4, own.size() * 0.4])?,
            };
            Some(Unseen { node, points })
        };
        nodes.into_iter().filter(is_loose).filter_map(content).collect()
    }

    pub(super) fn scroll_areas(&self, node: Entity) -> impl Iterator<Item = (Entity, BVec2)> {
        upward_in(self.world(), node).skip(1).filter_map(|area| {
            let axes = scroll_axes(self.world().get::<Node>(area)?.overflow);
            axes.any().then_some((area, axes))
        })
    }

    fn cross_off(&self, unseen: &mut Vec<Unseen>) {
        unseen.retain_mut(|Unseen { node, points }| {
            if self.world().get::<ComputedNode>(*node).is_none() {
                return false;
            }
            let middle = self.rect(*node).center();
            let views: Vec<(Rect, BVec2)> =
                self.scroll_areas(*node).map(|(area, axes)| (self.rect(area), axes)).collect();
            points.retain(|&point| {
                let point = middle + point;
                views.iter().any(|&(view, axes)| {
                    ((point.cmplt(view.min) | point.cmpgt(view.max)) & axes).any()
                })
            });
            !points.is_empty()
        });
    }

    /// Presses one way until nothing new comes of it, and returns whether it got that far.
    fn sweep(&mut self, way: FocusDirection, unseen: &mut Vec<Unseen>) -> bool {
        let Some(button) = self.button_for(way.into()) else { return true };
        let mut views = Vec::new();
        for _ in 0..MAX_PRESSES {
            let focus = self.focused_control();
            let view = (focus, unseen.iter().map(|own| self.rect(own.node)).collect::<Vec<_>>());
            if unseen.is_empty()
                || views.contains(&view)
                || focus.is_some_and(|own| self.keeps(own, way))
            {
                return true;
            }
            views.push(view);
            self.play(&[Move::Press(button)]).cross_off(unseen);
        }
        false
    }
}
