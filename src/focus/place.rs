//! The player's place in a screen, in terms that outlast the entities there.

use std::sync::Arc;

use bevy::prelude::*;

use super::{controls::Controls, virtual_list::RowAddress};

/// How many of the rows after the focused one are noted by name.
const HEIRS: usize = 8;

/// A control, or one of the containers around it.
#[derive(Debug)]
struct Level {
    node: Entity,
    name: Option<Name>,
    /// The names of the next few rows, the first of which to survive takes over if it goes.
    next_names: Vec<Name>,
    is_control: bool,
    /// For a row of a virtual list, where counting controls says nothing.
    row: Option<RowAddress>,
    /// How many outermost controls under it come before the focused one, or the one around that.
    index: usize,
}

#[derive(Debug)]
pub(super) struct Place {
    pub(super) control: Entity,
    /// The control, and then each container up to its screen.
    levels: Vec<Level>,
    /// The centre of a control that was placed by hand, where child order says nothing.
    centre: Option<Vec2>,
    trap: Option<Entity>,
    /// Where focus was before it entered `trap`.
    opener: Option<Arc<Place>>,
    /// The labels of the screen's `AutoFocus` nodes, to know them when they are built again.
    pub(super) auto_focused: Vec<String>,
}

/// Notes places and finds them again, within one root.
#[derive(Clone, Copy)]
pub(super) struct Locator<'a, 'w, 's> {
    pub(super) controls: &'a Controls<'w, 's>,
    pub(super) root: Entity,
    pub(super) name_of: &'a dyn Fn(Entity) -> Option<Name>,
}

impl Place {
    pub(super) fn is_in_trap(&self) -> bool {
        self.trap.is_some()
    }

    pub(super) fn name(&self) -> Option<&Name> {
        self.levels.first()?.name.as_ref()
    }

    pub(super) fn row(&self) -> Option<RowAddress> {
        self.levels.iter().find_map(|level| level.row)
    }

    /// Its own trap, and those that focus came through to reach it.
    fn with_openers(self: &Arc<Self>) -> impl Iterator<Item = &Arc<Self>> {
        std::iter::successors(Some(self), |place| place.opener.as_ref())
    }
}

impl Locator<'_, '_, '_> {
    /// The place of `control`, to which focus has come from `last`. `is_top` says where to stop.
    pub(super) fn note(
        self,
        control: Entity,
        last: Option<&Arc<Place>>,
        is_top: impl Fn(Entity) -> bool,
    ) -> Place {
        let controls = self.controls;
        let mut levels: Vec<Level> = Vec::new();
        for node in controls.scope.upward(control) {
            let mut index = 0;
            if let Some(inner) = levels.last_mut() {
                let mut siblings = controls.children(node);
                let before = siblings.by_ref().take_while(|&sibling| sibling != inner.node);
                index = before.map(|sibling| self.count_outermost(sibling)).sum();
                index += if inner.is_control { 0 } else { inner.index };
                if inner.name.is_some() {
                    let next = siblings.filter(|&sibling| self.count_outermost(sibling) > 0);
                    inner.next_names = next.take(HEIRS).filter_map(self.name_of).collect();
                }
            }
            let (name, is_control) = ((self.name_of)(node), controls.is_control(node));
            let row = controls.row_address(node);
            levels.push(Level { node, name, next_names: Vec::new(), is_control, row, index });
            if is_top(node) {
                break;
            }
        }
        let trap = controls.trap_around(control);
        let opener = trap.and(last).and_then(|last| {
            match last.with_openers().find(|earlier| earlier.trap == trap) {
                Some(earlier) => earlier.opener.clone(),
                // The trap was built again.
                None if last.trap.is_some_and(|old| !controls.exists(old)) => last.opener.clone(),
                None => Some(Arc::clone(last)),
            }
        });
        let rect = controls.rect(control).filter(|_| controls.is_placed_by_hand(control));
        let centre = rect.map(|rect| rect.center());
        Place { control, levels, centre, trap, opener, auto_focused: Vec::new() }
    }

    fn count_outermost(self, node: Entity) -> usize {
        match self.controls.is_control(node) {
            true => 1,
            false => self.controls.children(node).map(|child| self.count_outermost(child)).sum(),
        }
    }

    /// The control that is at `place` now, or that takes over from it.
    pub(super) fn find(self, place: &Place) -> Option<Entity> {
        let near = self.focusable(place.control).or_else(|| {
            self.surviving(place)
                .find_map(|level| self.within(place, place.levels[level].node, level))
        });
        let Some(opener) = &place.opener else { return near };
        let is_still_trapped = near
            .and_then(|near| self.controls.trap_around(near))
            .is_some_and(|trap| opener.with_openers().all(|earlier| earlier.trap != Some(trap)));
        if is_still_trapped { near } else { self.find(opener).or(near) }
    }

    /// Whether what is left of the container around `place` has no control to offer.
    pub(super) fn is_list_empty(self, place: &Place) -> bool {
        let list = self.surviving(place).next().map(|level| place.levels[level].node);
        list.and_then(|list| self.controls.first(list)).is_none()
    }

    /// The containers that can still hold focus, innermost first.
    fn surviving(self, place: &Place) -> impl Iterator<Item = usize> {
        (1..place.levels.len())
            .filter(move |&level| self.controls.can_hold_input(self.root, place.levels[level].node))
    }

    fn focusable(self, control: Entity) -> Option<Entity> {
        self.controls.can_focus(self.root, control).then_some(control)
    }

    /// Looks in `container`, which is what `level` was.
    fn within(self, place: &Place, container: Entity, level: usize) -> Option<Entity> {
        if level == 0 {
            return self.focusable(self.controls.first(container)?);
        }
        let by_name = |inner: usize, name: &Name| {
            let Level { index, is_control, .. } = place.levels[inner];
            let before =
                place.levels[level].index.saturating_sub(if is_control { 0 } else { index });
            let row = self.named(container, name, before)?;
            self.within(place, row, inner).or_else(|| self.focusable(row))
        };
        let in_row = (0..level).rev().find_map(|inner| {
            let row = self.controls.current_row(container, place.levels[inner].row?)?;
            self.within(place, row, inner)
        });
        if in_row.is_some_and(|control| (self.name_of)(control) == place.levels[0].name) {
            return in_row;
        }
        let named = (0..level).rev().find_map(|inner| {
            let Level { name, next_names, .. } = &place.levels[inner];
            // A name that a virtual list lacks may only be out of view.
            let is_in_order = (inner > 0 || place.centre.is_none()) && in_row.is_none();
            let heirs = next_names.iter().filter(|_| is_in_order);
            name.iter().chain(heirs).find_map(|name| by_name(inner, name))
        });
        named.or(in_row).or_else(|| self.by_position(place, container, level))
    }

    /// The node under `container` with this name. Of several, the one with about `before` controls
    /// before it.
    fn named(self, container: Entity, name: &Name, before: usize) -> Option<Entity> {
        let (mut best, mut passed) = (None, 0_usize);
        let mut pending = vec![(container, false)];
        while let Some((node, is_in_control)) = pending.pop() {
            let miss = passed.abs_diff(before);
            if node != container
                && (self.name_of)(node).as_ref() == Some(name)
                && best.is_none_or(|(_, least)| miss < least)
                && self.controls.can_hold_input(self.root, node)
            {
                best = Some((node, miss));
            }
            let is_control = node != container && self.controls.is_control(node);
            passed += usize::from(is_control && !is_in_control);
            let children = self.controls.children(node).rev();
            pending.extend(children.map(|child| (child, is_in_control || is_control)));
        }
        best.map(|(node, _)| node)
    }

    /// The control with as many before it, or else the next one, or else the last.
    fn by_position(self, place: &Place, container: Entity, level: usize) -> Option<Entity> {
        let mut all = Vec::new();
        self.controls.each_outermost(container, &mut |control| all.push(control));
        let (before, after) = all.split_at(place.levels[level].index.min(all.len()));
        let mut usable =
            after.iter().chain(before.iter().rev()).filter_map(|&row| self.focusable(row));
        let in_place = usable.next()?;
        if let Some(outer) = (1..level).rev().find(|&inner| place.levels[inner].is_control) {
            return self.within(place, in_place, outer).or(Some(in_place));
        }
        // The last row has gone, and the one before it has the same columns.
        if level > 1 && !after.contains(&in_place) {
            let row =
                self.controls.scope.upward(in_place).take_while(|&node| node != container).last();
            if let Some(row) = row.filter(|&row| row != in_place) {
                return self.by_position(place, row, level - 1).or(Some(in_place));
            }
        }
        let distance = |control: Entity| {
            Some(self.controls.rect(control)?.center().distance(place.centre?) as u32)
        };
        // It wins a tie, and wins outright if it is too new to have a box.
        let Some(least) = distance(in_place) else { return Some(in_place) };
        let others = usable.filter_map(|other| Some((distance(other)?, other)));
        let nearer =
            others.filter(|&(distance, _)| distance < least).min_by_key(|&(distance, _)| distance);
        Some(nearer.map_or(in_place, |(_, other)| other))
    }
}
