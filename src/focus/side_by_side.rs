//! Leads up and down from a slider to the controls beside it, which left and right cannot reach.

use bevy::prelude::*;

use super::{
    components::{KeepsDirections, SideBySide},
    controls::Controls,
    direction::FocusDirection,
};

impl Controls<'_, '_> {
    /// Where a move from `from` goes instead of to `found`, if it would otherwise leave a row or a
    /// grid before the player has been through it. It is the next control there in reading order.
    pub(super) fn beside(
        &self,
        from: Entity,
        direction: FocusDirection,
        found: Option<Entity>,
    ) -> Option<Entity> {
        if !direction.is_vertical() || !self.has::<KeepsDirections>(from) {
            return None;
        }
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
            let all = self.in_reading_order(container);
            let at = all.iter().position(|&control| control == from)?;
            let next = match direction {
                FocusDirection::Down => all.get(at + 1),
                _ => all[..at].last(),
            };
            if next.is_some() {
                return next.copied();
            }
        }
        None
    }
}
