//! Where the d-pad leads, worked out without moving.

use std::collections::{HashMap, HashSet, VecDeque};

use bevy::prelude::*;

use super::{direction::FocusDirection, moves::MenuFocus};

/// Each press, with the control that it reaches.
pub(crate) type Walk = Vec<(FocusDirection, Entity)>;

impl MenuFocus<'_, '_> {
    /// Whether a step passes over rows of a virtual list that do not exist, and so stands for many
    /// presses.
    pub(crate) fn is_leap(&self, from: Entity, direction: FocusDirection, to: Entity) -> bool {
        let rows = self.controls.virtual_row(from).zip(self.controls.virtual_row(to));
        rows.filter(|(from, to)| from.list == to.list).is_some_and(|(from, to)| {
            let between = match direction {
                FocusDirection::Down => from.index..to.index,
                FocusDirection::Up => to.index..from.index,
                FocusDirection::Left | FocusDirection::Right => 0..0,
            };
            let built = self.controls.virtual_lists.get(from.list);
            built.is_ok_and(|built| {
                between.into_iter().any(|index| !built.rows.contains_key(&index))
            })
        })
    }

    /// The shortest walk to each control that the d-pad reaches, or at least to `goal`. A control
    /// that `keeps` a direction for itself, as a slider does, is not left that way.
    pub(crate) fn walks(
        &self,
        root: Entity,
        goal: Option<Entity>,
        keeps: impl Fn(Entity, FocusDirection) -> bool,
    ) -> HashMap<Entity, Walk> {
        let Some(start) = self.control(root) else { return HashMap::new() };
        let wanted = goal.map_or_else(|| self.controls.in_reading_order(root), |goal| vec![goal]);
        let mut missing: HashSet<Entity> =
            wanted.into_iter().filter(|&control| control != start).collect();
        let mut walks = HashMap::from([(start, Walk::new())]);
        // Where a move leads depends on the one before. A control that has been seen is tried again
        // from another side only when nothing new is left.
        let mut arrivals = HashSet::new();
        let (mut new, mut again) =
            (VecDeque::from([(start, self.trail(root), Walk::new())]), VecDeque::new());
        while let Some((from, trail, walk)) =
            new.pop_front().or_else(|| again.pop_front()).filter(|_| !missing.is_empty())
        {
            for direction in
                FocusDirection::ALL.into_iter().filter(|&direction| !keeps(from, direction))
            {
                let Some((to, trail)) = self.neighbour(root, from, trail, direction) else {
                    continue;
                };
                if arrivals.insert((to, direction)) {
                    let walk = [&walk[..], &[(direction, to)]].concat();
                    let queue = if walks.contains_key(&to) { &mut again } else { &mut new };
                    walks.entry(to).or_insert_with(|| walk.clone());
                    missing.remove(&to);
                    queue.push_back((to, Some(trail), walk));
                }
            }
        }
        walks
    }
}
