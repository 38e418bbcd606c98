//! The moves in a row, a grid or among pinned items that geometry alone would not make.

use bevy::prelude::*;

use super::{
    components::{KeepsDirections, SideBySide},
    controls::Controls,
    direction::FocusDirection,
};

impl Controls<'_, '_> {
    /// Where a move from `from` goes instead of to the control that geometry has `found`.
    pub(super) fn beside(
        &self,
        from: Entity,
        direction: FocusDirection,
        found: Option<Entity>,
    ) -> Option<Entity> {
        match direction.is_vertical() {
            true if self.has::<KeepsDirections>(from) => self.past_slider(from, direction, found),
            false if found.is_none() => self.diagonal(from, direction),
            _ => None,
        }
    }

    /// The nearest control to that side, however far up or down. Left and right usually keep to
    /// their row, which would leave a corner out of reach.
    fn diagonal(&self, from: Entity, direction: FocusDirection) -> Option<Entity> {
        let own = self.rect(from)?;
        let distance = |to: Entity| {
            let to = self.rect(to)?;
            let apart = (to.center() - own.center()).dot(direction.vector());
            let is_to_side = apart > own.half_size().x.max(to.half_size().x);
            is_to_side.then(|| to.center().distance(own.center()))
        };
        let mut around = self.scope.upward(from).filter(|&node| self.has::<SideBySide>(node));
        around.find_map(|container| {
            let all = self.in_reading_order(container).into_iter();
            let to_side = all.filter_map(|to| Some((to, distance(to)?)));
            to_side.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(to, _)| to)
        })
    }

    /// A slider keeps left and right. So where up or down would leave its container, they lead to
    /// the next column there.
    fn past_slider(
        &self,
        from: Entity,
        direction: FocusDirection,
        found: Option<Entity>,
    ) -> Option<Entity> {
        let own = self.rect(from)?.center();
        // A move that wraps round ends behind where it began.
        let is_ahead = |to: &Entity| {
            self.rect(*to).is_some_and(|to| (to.center() - own).dot(direction.vector()) > 0.0)
        };
        let found = found.filter(is_ahead);
        for container in self.scope.upward(from).filter(|&node| self.has::<SideBySide>(node)) {
            if found.is_some_and(|to| self.is_within(to, Some(container))) {
                return None;
            }
            if let Some(next) = self.in_next_column(container, from, direction) {
                return Some(next);
            }
        }
        None
    }

    /// The top of the next column of controls for a move down, or the foot of the one before for a
    /// move up.
    fn in_next_column(
        &self,
        container: Entity,
        from: Entity,
        direction: FocusDirection,
    ) -> Option<Entity> {
        let down = direction.vector().y;
        let across = if self.is_mirrored(container) { -down } else { down };
        let own = self.rect(from)?;
        let others = self.in_reading_order(container).into_iter();
        let beyond: Vec<(Entity, Rect)> = (others.filter_map(|to| Some((to, self.rect(to)?))))
            .filter(|(_, to)| {
                !direction.is_aligned(own, *to) && (to.center().x - own.center().x) * across > 0.0
            })
            .collect();
        let least = |among: &mut dyn Iterator<Item = (Entity, Rect)>, along: Vec2| {
            among.min_by(|a, b| a.1.center().dot(along).total_cmp(&b.1.center().dot(along)))
        };
        let (_, nearest) = least(&mut beyond.iter().copied(), Vec2::X * across)?;
        let mut column = beyond.into_iter().filter(|(_, to)| direction.is_aligned(nearest, *to));
        least(&mut column, Vec2::Y * down).map(|(to, _)| to)
    }
}
