//! The geometry of a directional move.

use bevy::prelude::*;

/// Boxes may overlap by this much, in logical pixels, and still count as one after the other.
const SLACK: f32 = 2.0;

/// What the last move leaves for the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trail {
    pub(super) from: Entity,
    pub(super) direction: FocusDirection,
    /// The column, or row, that the player is travelling along.
    pub(super) lane: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) entity: Entity,
    pub(super) rect: Rect,
    /// It is scrolled out of sight, and `rect` is the nearest edge of its scroll area.
    pub(super) is_clipped: bool,
}

/// A box, turned so that the move runs towards +x.
#[derive(Clone, Copy)]
struct Turned {
    near: f32,
    far: f32,
    low: f32,
    high: f32,
}

impl FocusDirection {
    #[cfg(any(feature = "testing", feature = "inspector"))]
    pub(crate) const ALL: [Self; 4] = [Self::Down, Self::Up, Self::Right, Self::Left];

    pub(crate) fn is_vertical(self) -> bool {
        matches!(self, Self::Up | Self::Down)
    }

    /// With +y down, as on screen.
    pub(super) fn vector(self) -> Vec2 {
        match self {
            Self::Up => Vec2::NEG_Y,
            Self::Down => Vec2::Y,
            Self::Left => Vec2::NEG_X,
            Self::Right => Vec2::X,
        }
    }

    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Up => Self::Down,
            Self::Down => Self::Up,
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    fn turn(self, Rect { min, max }: Rect) -> Turned {
        match self {
            Self::Right => Turned { near: min.x, far: max.x, low: min.y, high: max.y },
            Self::Left => Turned { near: -max.x, far: -min.x, low: min.y, high: max.y },
            Self::Down => Turned { near: min.y, far: max.y, low: min.x, high: max.x },
            Self::Up => Turned { near: -max.y, far: -min.y, low: min.x, high: max.x },
        }
    }

    /// The lane for a move from `rect`: the one travelled so far if it runs through it, else its
    /// middle.
    pub(super) fn lane(self, rect: Rect, trail: Option<Trail>) -> f32 {
        let Turned { low, high, .. } = self.turn(rect);
        let travelled = trail.filter(|trail| trail.direction.is_vertical() == self.is_vertical());
        travelled
            .map(|trail| trail.lane)
            .filter(|lane| (low..=high).contains(lane))
            .unwrap_or(low.midpoint(high))
    }

    /// Whether a move along this axis from `from` could run into `to`.
    pub(super) fn is_aligned(self, from: Rect, to: Rect) -> bool {
        let (from, to) = (self.turn(from), self.turn(to));
        to.low.max(from.low) - to.high.min(from.high) < -SLACK
    }

    /// The control that a player expects a move from `from` to reach.
    pub(super) fn pick(self, from: Rect, lane: f32, candidates: &[Candidate]) -> Option<Entity> {
        self.pick_from(self.turn(from), lane, candidates)
    }

    /// As [`Self::pick`], coming in from beyond the other end.
    pub(super) fn pick_wrapped(
        self,
        from: Rect,
        lane: f32,
        candidates: &[Candidate],
    ) -> Option<Entity> {
        let start = candidates
            .iter()
            .map(|candidate| self.turn(candidate.rect).near)
            .min_by(f32::total_cmp)?;
        let from = self.turn(from);
        let behind: Vec<Candidate> = candidates
            .iter()
            .copied()
            .filter(|candidate| self.turn(candidate.rect).far <= from.near + SLACK)
            .collect();
        self.pick_from(Turned { near: start - 1.0, far: start, ..from }, lane, &behind)
    }

    fn pick_from(self, from: Turned, lane: f32, candidates: &[Candidate]) -> Option<Entity> {
        let ahead = || {
            let turned = candidates.iter().map(|candidate| (candidate, self.turn(candidate.rect)));
            // Cards in a fan overlap, so being mostly ahead is enough.
            let overlap =
                move |to: &Turned| (0.5 * (from.far - from.near).min(to.far - to.near)).max(SLACK);
            turned.filter(move |(_, to)| to.near >= from.far - overlap(to) && to.far > from.far)
        };
        let gap = |to: &Turned| (to.near - from.far).max(0.0);
        let sideways = |to: &Turned| to.low.max(from.low) - to.high.min(from.high);
        let off_lane = |to: &Turned| (to.low - lane).max(lane - to.high).max(0.0);
        let least = |among: &mut dyn Iterator<Item = (&Candidate, Turned)>,
                     cost: &dyn Fn(&Turned) -> f32| {
            let best = among.min_by(|a, b| {
                a.0.is_clipped.cmp(&b.0.is_clipped).then(cost(&a.1).total_cmp(&cost(&b.1)))
            });
            best.map(|(candidate, to)| (candidate.entity, to))
        };

        let aligned = || ahead().filter(|(_, to)| sideways(to) < -SLACK);
        let best = match least(&mut aligned(), &gap) {
            Some((_, nearest)) => {
                let mut next_row =
                    aligned().filter(|(_, to)| to.near <= nearest.near.max(nearest.far - SLACK));
                least(&mut next_row, &|to| off_lane(to) + 0.01 * gap(to))
            }
            None => {
                // Up and down reach every row. Left and right stay in a cone, or they would change
                // rows.
                let mut in_cone =
                    ahead().filter(|(_, to)| self.is_vertical() || sideways(to) < gap(to) * 0.5);
                least(&mut in_cone, &|to| gap(to) + 0.5 * off_lane(to))
            }
        };
        best.map(|(entity, _)| entity)
    }
}

/// A direction on the screen in which input focus can move.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
#[type_path = "bevy_screen_nav::focus"]
pub enum FocusDirection {
    Up,
    Down,
    Left,
    Right,
}

#[cfg(test)]
mod tests {
    use super::{FocusDirection::*, *};

    fn boxed(x: f32, y: f32, width: f32) -> Rect {
        Rect::new(x, y, x + width, y + 40.0)
    }

    fn candidates(boxes: &[Rect]) -> Vec<Candidate> {
        let candidate = |(index, &rect): (u32, &Rect)| Candidate {
            entity: Entity::from_raw_u32(index).unwrap(),
            rect,
            is_clipped: rect.is_empty(),
        };
        (0..).zip(boxes).map(candidate).collect()
    }

    /// The index of the box that a first move from `from` reaches.
    fn reached(direction: FocusDirection, from: Rect, boxes: &[Rect]) -> Option<u32> {
        direction.pick(from, direction.lane(from, None), &candidates(boxes)).map(Entity::index_u32)
    }

    #[test]
    fn each_direction_reaches_its_own_neighbour_in_a_grid() {
        let grid: Vec<Rect> = (0..9_u8)
            .map(|at| boxed(f32::from(at % 3) * 110.0, f32::from(at / 3) * 50.0, 100.0))
            .collect();
        assert_eq!(
            [Up, Left, Right, Down].map(|way| reached(way, grid[4], &grid)),
            [1, 3, 5, 7].map(Some)
        );
        assert_eq!([Up, Left].map(|way| reached(way, grid[0], &grid)), [None; 2]);
    }

    #[test]
    fn an_aligned_control_comes_before_a_nearer_diagonal_one() {
        let boxes = [boxed(110.0, 50.0, 100.0), boxed(0.0, 400.0, 100.0)];
        assert_eq!(reached(Down, boxed(0.0, 0.0, 100.0), &boxes), Some(1));
    }

    #[test]
    fn down_reaches_any_row_and_right_does_not_change_rows() {
        let (from, below) = (boxed(0.0, 0.0, 100.0), [boxed(120.0, 200.0, 100.0)]);
        assert_eq!([Down, Right].map(|way| reached(way, from, &below)), [Some(0), None]);
    }

    #[test]
    fn the_lane_is_kept_across_a_wide_row_and_dropped_on_a_turn() {
        let wide = boxed(0.0, 50.0, 320.0);
        let row = candidates(&[0.0, 110.0, 220.0].map(|x| boxed(x, 100.0, 100.0)));
        let after = |direction: FocusDirection| {
            let trail = Trail { from: Entity::PLACEHOLDER, direction, lane: 270.0 };
            Down.pick(wide, Down.lane(wide, Some(trail)), &row).map(Entity::index_u32)
        };
        assert_eq!([after(Down), after(Right)], [Some(2), Some(1)]);
    }

    #[test]
    fn overlapping_cards_are_reached_one_by_one() {
        let fan = [0.0, 60.0, 120.0].map(|x| boxed(x, 0.0, 100.0));
        assert_eq!(reached(Right, fan[0], &fan), Some(1));
    }

    #[test]
    fn a_control_in_sight_comes_before_one_that_is_scrolled_away() {
        let boxes = [Rect::new(0.0, 50.0, 100.0, 50.0), boxed(0.0, 50.0, 100.0)];
        assert_eq!(reached(Down, boxed(0.0, 0.0, 100.0), &boxes), Some(1));
    }

    #[test]
    fn wrapping_comes_in_at_the_far_end_and_needs_another_control() {
        let column = [0.0, 50.0, 100.0].map(|y| boxed(0.0, y, 100.0));
        let wrapped = |among: &[Rect]| Down.pick_wrapped(column[2], 50.0, &candidates(among));
        assert_eq!(wrapped(&column).map(Entity::index_u32), Some(0));
        assert_eq!(wrapped(&column[2..]), None);
    }
}
