//! Where things are in a picture, and how to scroll to those that are not.

use std::collections::HashSet;

use bevy::prelude::*;

use crate::{
    ecs::{Lookup, scroll_axes},
    testing::{
        Driver,
        audit::{
            report::{Fault, Finding},
            text::short_name,
        },
    },
};

/// Each picture of a list shows this share of a view that the one before did not.
const PAGE_STEP: f32 = 0.85;

impl Driver {
    /// The whole window, in its pixels.
    pub(super) fn picture_rect(&self) -> Rect {
        let size = self.world().get(self.window).map(Window::physical_size).unwrap_or_default();
        Rect::from_corners(Vec2::ZERO, size.as_vec2())
    }

    /// The part of a node that is in the window and not scrolled away, in the window's pixels.
    pub(super) fn pictured(&self, node: Entity) -> Option<Rect> {
        self.world().get::<ComputedNode>(node)?;
        let areas = self.scroll_areas(node).map(|(area, _)| self.rect(area));
        let Rect { min, max } = areas.fold(self.rect(node), |own, area| own.intersect(area));
        let scale = self.window_scale();
        let rect = Rect { min: min * scale, max: max * scale }.intersect(self.picture_rect());
        (!rect.is_empty()).then_some(rect)
    }

    /// Whether a text or a picture is in view that is not among those `shown` whole. It adds to
    /// those, each with its words, since a virtual list gives one node many.
    pub(super) fn shows_more_than(&mut self, shown: &mut HashSet<(Entity, String)>) -> bool {
        let mut has_more = false;
        for node in self.live_nodes() {
            let counts = self.is_text_or_picture(node) && self.scroll_areas(node).next().is_some();
            let Some(part) = self.pictured(node).filter(|_| counts) else { continue };
            let own = (node, self.wording(node));
            has_more |= !shown.contains(&own);
            if part.size().cmpge(self.rect(node).size() * self.window_scale() - 1.0).all() {
                shown.insert(own);
            }
        }
        has_more
    }

    fn is_text_or_picture(&self, node: Entity) -> bool {
        self.world().has::<Text>(node) || self.world().has::<ImageNode>(node)
    }

    /// The node that a finding names.
    pub(super) fn node_of(&mut self, finding: &Finding) -> Option<Entity> {
        let name = finding.control.as_deref()?;
        if finding.fault == Fault::MissingTranslation {
            let mut all = self.originals_on_show().into_iter();
            return all.find(|(own, _)| short_name(&own.text) == name).map(|(_, node)| node);
        }
        let control = self.controls().into_iter().find(|own| own.id.label == name);
        control.map(|own| own.entity).or_else(|| {
            let nodes: Vec<Entity> =
                self.drawn().filter(|&own| self.is_text_or_picture(own)).collect();
            nodes.into_iter().rfind(|&node| self.wording(node) == name)
        })
    }

    /// The live list that hides the most, with each position that shows another part of it.
    pub(super) fn further_pages(&mut self) -> Option<(Entity, Vec<Vec2>)> {
        let nodes = self.live_nodes();
        let world = self.world();
        let measure = |list: Entity| {
            let (node, own) = world.get::<Node>(list).zip(world.get::<ComputedNode>(list))?;
            let hidden =
                Vec2::select(scroll_axes(node.overflow), own.content_size - own.size, Vec2::ZERO);
            let axis = usize::from(hidden.y >= hidden.x);
            let [hidden, view, now] =
                [hidden, own.size, own.scroll_position].map(|it| it * own.inverse_scale_factor);
            // A few pixels of padding are worth no picture.
            (hidden[axis] > 8.0 && view[axis] >= 1.0).then_some((list, axis, hidden, view, now))
        };
        let (list, axis, hidden, view, now) =
            nodes.into_iter().filter_map(measure).max_by(|a, b| a.2[a.1].total_cmp(&b.2[b.1]))?;
        let step = view[axis] * PAGE_STEP;
        let before = (0..(now[axis] / step).ceil() as usize).map(|page| page as f32 * step);
        let after = (1..=((hidden[axis] - now[axis]) / step).ceil() as usize)
            .map(|page| hidden[axis].min(now[axis] + page as f32 * step));
        let position =
            |offset: f32| if axis == 0 { now.with_x(offset) } else { now.with_y(offset) };
        Some((list, before.chain(after).map(position).collect()))
    }
}
