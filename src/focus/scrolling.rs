//! Scrolls for the player: by a page, a stick, a wheel, a finger or a direction.

use bevy::{input_focus::directional_navigation::NavNeighbor, prelude::*};

use super::{
    components::ScrollsByDrag, direction::FocusDirection, moves::MenuFocus,
    root_focus::PendingScroll, scroll,
};

/// How far a direction scrolls, in logical pixels: at most this for a press, and this for each
/// repeat.
const LONGEST_STEP: f32 = 160.0;

const REPEATED_STEP: f32 = 40.0;

impl MenuFocus<'_, '_> {
    /// Scrolls the area around the focused control of `root`. If that control is in no scroll area,
    /// the screen's first area scrolls instead.
    ///
    /// `distance` is given the area's size, and returns how far to scroll, in logical pixels.
    /// Returns whether an area scrolled.
    pub fn scroll(&mut self, root: Entity, distance: impl Fn(Vec2) -> Vec2) -> bool {
        let Some(area) = self.scroll_from(root, self.control(root), distance, |_| true) else {
            return false;
        };
        if let Ok((mut focus, _)) = self.roots.get_mut(root) {
            focus.scroll = Some(PendingScroll::StayWithin(area));
        }
        true
    }

    /// Scrolls the innermost area around `from` that has room to, or if it is in none, the screen's
    /// first that `may_stand_in`. Nothing behind a popup moves.
    pub(crate) fn scroll_from(
        &mut self,
        root: Entity,
        from: Option<Entity>,
        distance: impl Fn(Vec2) -> Vec2,
        may_stand_in: impl Fn(Entity) -> bool,
    ) -> Option<Entity> {
        let Self { controls, offsets, roots, .. } = self;
        let popup = controls
            .popup(root)
            .filter(|&popup| from.is_none_or(|from| controls.is_within(from, Some(popup))));
        let mut around = (from.into_iter().flat_map(|from| controls.scope.upward(from)))
            .filter(|&area| controls.scroll_axes(area).any() && controls.is_within(area, popup))
            .peekable();
        if around.peek().is_some() {
            return around.find(|&area| scroll::nudge(controls, offsets, area, &distance));
        }
        controls.find(popup.or(roots.get(root).ok()?.1.home())?, &mut |area| {
            may_stand_in(area) && scroll::nudge(controls, offsets, area, &distance)
        })
    }

    /// Scrolls a step towards content that has no control to move to, such as credits or a banner.
    pub(crate) fn scroll_towards(
        &mut self,
        root: Entity,
        direction: FocusDirection,
        is_repeat: bool,
    ) -> bool {
        let from = self.control(root);
        if from.is_some_and(|from| self.edge(from, direction) == NavNeighbor::Blocked) {
            return false;
        }
        let Self { controls, offsets, roots, .. } = self;
        let Some(home) = roots.get(root).ok().and_then(|(_, target)| target.home()) else {
            return false;
        };
        let limit = controls.popup(root).or(from.and_then(|from| controls.trap_around(from)));
        let distance = |size: Vec2| {
            let step = if is_repeat { REPEATED_STEP } else { LONGEST_STEP };
            direction.vector() * (size / 3.0).min(Vec2::splat(step))
        };
        let scrolls_this_way = |&area: &Entity| {
            controls.scroll_axes(area).test(usize::from(direction.is_vertical()))
                && controls.is_within(area, limit)
        };
        let own: Vec<Entity> = from
            .into_iter()
            .flat_map(|from| controls.scope.upward(from))
            .filter(scrolls_this_way)
            .collect();
        // A list that lies beside the focus is no business of this press.
        let is_ahead = |area: Entity| {
            let rects = from.and_then(|from| controls.rect(from).zip(controls.rect(area)));
            from.is_none_or(|from| !controls.is_within(from, Some(home)))
                || rects.is_some_and(|(from, area)| direction.is_aligned(from, area))
        };
        let may_stand_in = |area: Entity| {
            scrolls_this_way(&area)
                && (controls.first(area).is_none() || own.is_empty() && is_ahead(area))
        };
        own.iter().any(|&area| scroll::nudge(controls, offsets, area, distance))
            || (controls.find(limit.unwrap_or(home), &mut |area| {
                may_stand_in(area) && scroll::nudge(controls, offsets, area, distance)
            }))
            .is_some()
    }

    /// Scrolls an area by this far from where it was last drawn, whatever has moved it since.
    pub(crate) fn scroll_from_last_layout(&mut self, area: Entity, distance: Vec2) {
        if let (Some(node), Ok(mut offset)) =
            (self.controls.computed(area), self.offsets.get_mut(area))
        {
            offset.0 = node.scroll_position * node.inverse_scale_factor;
        }
        scroll::nudge(&self.controls, &mut self.offsets, area, |_| distance);
    }

    /// Whether a node is a scroll area with more than fits on this axis.
    pub(crate) fn overflows(&self, area: Entity, is_vertical: bool) -> bool {
        scroll::extent(&self.controls, area)
            .is_some_and(|(_, range)| range[usize::from(is_vertical)] >= 1.0)
    }

    /// The innermost [`ScrollsByDrag`] under `top` that has this point in it.
    pub(crate) fn area_at(&self, top: Entity, point: Vec2) -> Option<Entity> {
        let area = self.controls.find(top, &mut |node| {
            node != top
                && self.controls.has::<ScrollsByDrag>(node)
                && self.controls.rect(node).is_some_and(|rect| rect.contains(point))
        })?;
        self.area_at(area, point).or(Some(area))
    }

    /// Scrolls any node into view. Returns `false` if it has not been laid out yet.
    pub(crate) fn reveal(&mut self, node: Entity) -> bool {
        scroll::reveal(&self.controls, &mut self.offsets, node)
    }

    /// Scrolls one area by a distance on screen, and returns whether it had room to.
    pub(crate) fn scroll_area(&mut self, area: Entity, distance: Vec2) -> bool {
        let distance = self.controls.turning(area).inverse() * distance;
        scroll::nudge(&self.controls, &mut self.offsets, area, |_| distance)
    }
}
