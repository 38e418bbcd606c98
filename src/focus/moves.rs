//! Moves focus, by direction or in reading order.

use std::fmt;

use bevy::{
    ecs::system::{SystemParam, SystemState},
    input_focus::{
        FocusCause,
        directional_navigation::{DirectionalNavigationMap, NavNeighbor},
    },
    math::CompassOctant,
    prelude::*,
};

use super::{
    components::{FocusGroup, Neighbours, WrapsLast},
    controls::{Controls, IsControl},
    direction::{Candidate, FocusDirection, Trail},
    geometry::drawn_box,
    place::Locator,
    root_focus::{LastFocused, RootFocus},
    scroll,
};
use crate::{
    ecs::with_cached,
    screen::{InputTarget, Screen},
};

/// A copy of Bevy's map of moves, so that a game's system can edit that beside a [`MenuFocus`].
#[derive(Resource, Default)]
pub(super) struct Edges(DirectionalNavigationMap);

pub(super) fn copy_edges(map: Option<Res<DirectionalNavigationMap>>, mut edges: ResMut<Edges>) {
    edges.0 = map.as_deref().cloned().unwrap_or_default();
}

/// A system param that reads and moves a root's input focus, and scrolls its menus.
#[derive(SystemParam)]
pub struct MenuFocus<'w, 's> {
    pub(crate) controls: Controls<'w, 's>,
    pub(super) roots: Query<'w, 's, (&'static mut RootFocus, &'static InputTarget)>,

    memories: Query<'w, 's, &'static LastFocused>,
    neighbours: Query<'w, 's, &'static Neighbours>,
    edges: Option<Res<'w, Edges>>,
    /// A search passes every control, and this makes that one lookup each.
    boxes: Query<
        'w,
        's,
        (&'static ComputedNode, &'static UiGlobalTransform, Option<&'static Children>),
        IsControl,
    >,
    pub(super) offsets: Query<'w, 's, &'static mut ScrollPosition>,
}

/// Runs `work` with a [`MenuFocus`], for code that has the whole `World`.
pub(crate) fn with_focus(
    world: &mut World,
    work: &mut dyn FnMut(&mut MenuFocus<'_, '_>) -> bool,
) -> bool {
    with_cached(world, |world, state: &mut SystemState<MenuFocus<'static, 'static>>| {
        state.get_mut(world).is_ok_and(|mut focus| work(&mut focus))
    })
}

impl fmt::Debug for MenuFocus<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MenuFocus").finish_non_exhaustive()
    }
}

impl MenuFocus<'_, '_> {
    /// Returns the focused control of `root`, or `None` if there is none or it can no longer take
    /// focus.
    pub fn control(&self, root: Entity) -> Option<Entity> {
        self.roots
            .get(root)
            .ok()?
            .0
            .control
            .filter(|&control| self.controls.can_focus(root, control))
    }

    /// Focuses `control` in the root that it belongs to, and scrolls it into view.
    ///
    /// Returns whether the focus moved. It does not move if the control already has it, if the
    /// control cannot take focus, or if the root is in gameplay.
    pub fn set(&mut self, control: Entity) -> bool {
        self.choose(control, FocusCause::Navigated)
    }

    /// As [`Self::set`], for a control under the pointer, which must not move away from it.
    pub(crate) fn point_at(&mut self, control: Entity) -> bool {
        self.choose(control, FocusCause::Pressed)
    }

    fn choose(&mut self, control: Entity, cause: FocusCause) -> bool {
        let root = self
            .controls
            .scope
            .root(control)
            .filter(|&root| self.controls.can_focus(root, control));
        let Some((mut focus, target)) = root.and_then(|root| self.roots.get_mut(root).ok()) else {
            return false;
        };
        let moves = target.is_menu() && focus.control != Some(control);
        if moves {
            focus.choose(control, cause == FocusCause::Navigated);
            focus.cause = cause;
        } else if focus.written.is_some() || focus.awaited.is_some() {
            (focus.written, focus.awaited) = (None, None);
        }
        moves
    }

    /// Moves the focus of `root` one step in `direction`, as the d-pad does. Returns whether the
    /// focus moved.
    pub fn step(&mut self, root: Entity, direction: FocusDirection) -> bool {
        let next = self
            .control(root)
            .and_then(|from| self.neighbour(root, from, self.trail(root), direction));
        let Some((to, trail)) = next else { return false };
        let rebuilt = self.memory(trail.from, to).map(|(_, last)| last.0.clone());
        let rebuilt = rebuilt.filter(|place| !self.controls.exists(place.control));
        let moved = self.set(to);
        if let Ok((mut focus, _)) = self.roots.get_mut(root) {
            focus.trail = Some(trail);
            // Names cannot be read from here, so it stands in until focus settles.
            if rebuilt.is_some() {
                (focus.place, focus.is_stand_in) = (rebuilt, true);
            }
        }
        moved
    }

    /// Moves the focus of `root` to the next control in reading order, as Tab does. With
    /// `backward`, the focus moves to the previous control, as with Shift+Tab.
    ///
    /// The order wraps round at its ends. Returns whether the focus moved.
    pub fn cycle(&mut self, root: Entity, backward: bool) -> bool {
        let Some(from) = self.control(root) else { return false };
        let all = self.controls.in_reading_order(self.controls.trap_around(from).unwrap_or(root));
        let Some(at) = all.iter().position(|&control| control == from) else { return false };
        let next = all[(at + if backward { all.len() - 1 } else { 1 }) % all.len()];
        self.set(self.controls.landing(root, Some(from), next))
    }

    pub(crate) fn is_between_lists(&self, root: Entity, time: &Time<Real>) -> bool {
        self.roots.get(root).is_ok_and(|(focus, _)| focus.is_between_lists(time))
    }

    pub(crate) fn trail(&self, root: Entity) -> Option<Trail> {
        self.roots.get(root).ok()?.0.trail
    }

    /// Where a move that follows `last` leads, without making it.
    pub(crate) fn neighbour(
        &self,
        root: Entity,
        from: Entity,
        last: Option<Trail>,
        direction: FocusDirection,
    ) -> Option<(Entity, Trail)> {
        let rect = self.controls.rect(from)?;
        let lane = direction.lane(rect, last);
        let named = self.neighbours.get(from).ok().and_then(|neighbours| match direction {
            FocusDirection::Up => neighbours.up,
            FocusDirection::Down => neighbours.down,
            FocusDirection::Left => neighbours.left,
            FocusDirection::Right => neighbours.right,
        });
        let can_focus = |&control: &Entity| self.controls.can_focus(root, control);
        let named = match (named.filter(can_focus), self.edge(from, direction)) {
            (None, NavNeighbor::Blocked) => return None,
            (None, NavNeighbor::Set(to)) => self.controls.first(to).filter(can_focus),
            (named, _) => named,
        };
        let nearest = named.or_else(|| self.along_list_row(from, direction)).or_else(|| {
            let retraced =
                last.filter(|last| last.direction == direction.opposite()).map(|last| last.from);
            retraced.filter(can_focus).filter(|&back| !self.leaves_trap(from, back)).or_else(|| {
                let found = self.search(root, from, rect, lane, direction);
                let found = self.controls.beside(from, direction, found).or(found)?;
                let found = self.remembered(root, from, found).unwrap_or(found);
                Some(self.controls.landing(root, Some(from), found))
            })
        });
        // Bevy's focus is on a list box and not on its rows, so that is where a game puts the ways
        // out.
        let left_list = self.controls.list_of(from).filter(|&list| {
            named.is_none() && nearest.is_none_or(|to| !self.controls.is_within(to, Some(list)))
        });
        let to = match left_list.map(|list| self.edge(list, direction)) {
            Some(NavNeighbor::Blocked) => None,
            Some(NavNeighbor::Set(to)) => self.controls.first(to).filter(can_focus).or(nearest),
            _ => nearest,
        }?;
        Some((to, Trail { from, direction, lane }))
    }

    /// What the game has put in Bevy's own map of moves.
    pub(super) fn edge(&self, from: Entity, direction: FocusDirection) -> NavNeighbor {
        let octant = match direction {
            FocusDirection::Up => CompassOctant::North,
            FocusDirection::Down => CompassOctant::South,
            FocusDirection::Left => CompassOctant::West,
            FocusDirection::Right => CompassOctant::East,
        };
        let edges = self.edges.as_ref().and_then(|edges| edges.0.get_neighbors(from));
        edges.map_or(NavNeighbor::Auto, |edges| edges.get(octant))
    }

    /// Left and right go through the controls inside a list's row, which lie in no direction from
    /// it.
    fn along_list_row(&self, from: Entity, direction: FocusDirection) -> Option<Entity> {
        let controls = &self.controls;
        let row = controls.scope.upward(from).find(|&node| controls.list_of(node).is_some())?;
        let all = controls.in_reading_order(row);
        let at = all.iter().position(|&control| control == from)?;
        match direction {
            FocusDirection::Right => all.get(at + 1).copied(),
            FocusDirection::Left => all[..at].last().copied(),
            FocusDirection::Up | FocusDirection::Down => None,
        }
    }

    /// Looks in each container around `from` in turn, so that a list is finished before it is left.
    fn search(
        &self,
        root: Entity,
        from: Entity,
        mut rect: Rect,
        mut lane: f32,
        direction: FocusDirection,
    ) -> Option<Entity> {
        let mut searched = from;
        let mut candidates = Vec::new();
        // A popover hangs outside the control that it is a child of.
        self.collect(from, from, self.controls.shift(from), None, &|_| true, &mut candidates);
        if let Some(found) = direction.pick(rect, lane, &candidates) {
            return Some(found);
        }
        candidates.clear();
        let mut wrapped = None;
        for container in self.controls.scope.upward(from).skip(1) {
            let group = self.controls.group(container);
            let is_boundary = container == root
                || self.controls.has::<Screen>(container)
                || self.controls.scroll_axes(container).any();
            if group.is_none() && !is_boundary {
                continue;
            }
            let shift = self.controls.shift(container);
            // An aligned control wins if there is one, so most moves need look at no other.
            let mut aligned = Vec::new();
            self.collect(
                container,
                searched,
                shift,
                None,
                &|other| direction.is_aligned(rect, other),
                &mut aligned,
            );
            if let Some(found) = direction.pick(rect, lane, &aligned) {
                return Some(found);
            }
            let known = candidates.len();
            self.collect(container, searched, shift, None, &|_| true, &mut candidates);
            let wraps = group.is_some_and(|group| {
                if direction.is_vertical() { group.wrap.y } else { group.wrap.x }
            });
            let found = (direction.pick(rect, lane, &candidates[known..]))
                .or_else(|| direction.pick_wrapped(rect, lane, &candidates).filter(|_| wraps));
            if found.is_some() || container == root || group.is_some_and(|group| group.trap) {
                return found.or(wrapped);
            }
            if self.controls.has::<WrapsLast>(container)
                && direction.is_vertical()
                && !self.hides_more(container, from, direction)
            {
                wrapped = direction.pick_wrapped(rect, lane, &candidates);
            }
            searched = container;
            // A control that is scrolled out of view leaves its area from where it would be in
            // view.
            let scrolls = self.controls.scroll_axes(container);
            if let Some(view) = self.controls.rect(container).filter(|_| scrolls.any()) {
                let inward =
                    (view.min - rect.min).max(Vec2::ZERO) + (view.max - rect.max).min(Vec2::ZERO);
                let inward = Vec2::select(scrolls, inward, Vec2::ZERO);
                let moved = Rect { min: rect.min + inward, max: rect.max + inward };
                lane += direction.lane(moved, None) - direction.lane(rect, None);
                rect = moved;
            }
        }
        wrapped
    }

    /// Whether `area` has more to scroll to beyond its last control, such as text or a locked card.
    fn hides_more(&self, area: Entity, last: Entity, direction: FocusDirection) -> bool {
        let (Some((laid_out, range)), Some(view), Some(last), Ok(offset)) = (
            scroll::extent(&self.controls, area),
            self.controls.rect(area),
            self.controls.rect(last),
            self.offsets.get(area),
        ) else {
            return false;
        };
        let (left_to_scroll, beyond) = match direction {
            FocusDirection::Up => (offset.y, last.min.y - (view.min.y - laid_out.y)),
            _ => (range.y - offset.y, view.max.y + range.y - laid_out.y - last.max.y),
        };
        left_to_scroll > 1.0 && beyond > scroll::MARGIN
    }

    /// Adds the controls under `parent` as candidates. Leaves out `skip`, and any whose box fails
    /// `wanted`.
    fn collect(
        &self,
        parent: Entity,
        skip: Entity,
        shift: Vec2,
        clip: Option<Rect>,
        wanted: &impl Fn(Rect) -> bool,
        into: &mut Vec<Candidate>,
    ) {
        let clamped = |rect: Rect, clip: Option<Rect>| {
            let clamp = |point: Vec2| clip.map_or(point, |clip| point.clamp(clip.min, clip.max));
            Rect::from_corners(clamp(rect.min), clamp(rect.max))
        };
        for entity in self.controls.children(parent).filter(|&child| child != skip) {
            let clip = clip.filter(|_| !self.controls.has::<OverrideClip>(entity));
            let control = self.boxes.get(entity).ok();
            let place = control.and_then(|(node, place, _)| drawn_box(node, place, shift));
            let place = place.map(|rect| clamped(rect, clip)).filter(|&rect| wanted(rect));
            // Most nodes are buttons out of line, with only a label inside, and these few lookups
            // settle it.
            let is_leaf = control.is_some_and(|(.., children)| {
                children.is_none_or(|children| !self.controls.may_hold_controls(children))
            });
            if place.is_none() && is_leaf || !self.controls.can_enter(entity) {
                continue;
            }
            into.extend(place.map(|rect| Candidate { entity, rect, is_clipped: rect.is_empty() }));
            if is_leaf || self.controls.children(entity).next().is_none() {
                continue;
            }
            let shift = shift + self.controls.own_shift(entity);
            let clip = match self.controls.scroll_axes(entity).any() {
                true => self.controls.rect_less(entity, shift).map(|rect| clamped(rect, clip)),
                false => clip,
            };
            self.collect(entity, skip, shift, clip, wanted, into);
        }
    }

    /// The groups around `inner` that are not around `outer`, innermost first.
    fn groups_between(
        &self,
        inner: Entity,
        outer: Entity,
    ) -> impl Iterator<Item = (Entity, FocusGroup)> {
        let scope = &self.controls.scope;
        let own = scope
            .upward(inner)
            .take_while(move |&container| scope.upward(outer).all(|other| other != container));
        own.filter_map(|container| Some((container, self.controls.group(container)?)))
    }

    /// The outermost remembering group that this move enters.
    fn memory(&self, from: Entity, to: Entity) -> Option<(Entity, &LastFocused)> {
        let remembering = self.groups_between(to, from).filter(|(_, group)| group.remember);
        remembering.filter_map(|(node, _)| Some((node, self.memories.get(node).ok()?))).last()
    }

    fn leaves_trap(&self, from: Entity, to: Entity) -> bool {
        self.groups_between(from, to).any(|(_, group)| group.trap)
    }

    fn remembered(&self, root: Entity, from: Entity, to: Entity) -> Option<Entity> {
        let (group, last) = self.memory(from, to)?;
        let found = Locator { controls: &self.controls, root, name_of: &|_| None }.find(&last.0)?;
        self.controls.is_within(found, Some(group)).then_some(found)
    }
}
