//! Keeps the focused control in sight, through nested scroll areas.

use bevy::prelude::*;

use super::{
    controls::Controls,
    root_focus::{PendingScroll, RootFocus},
};
use crate::ecs::scroll_range;

/// Room left around a control that is scrolled to, for its ring and a glimpse of the next one.
pub(super) const MARGIN: f32 = 24.0;

/// An area's offset in the last layout, and the furthest that it can go, in logical pixels.
pub(super) fn extent(controls: &Controls<'_, '_>, area: Entity) -> Option<(Vec2, Vec2)> {
    let axes = controls.scroll_axes(area);
    let node = controls.computed(area).filter(|_| axes.any())?;
    Some((
        node.scroll_position * node.inverse_scale_factor,
        Vec2::select(axes, scroll_range(node), Vec2::ZERO),
    ))
}

/// Scrolls `area`, and returns whether it moved: it may be at its end, or no scroll area at all.
pub(super) fn nudge(
    controls: &Controls<'_, '_>,
    offsets: &mut Query<'_, '_, &mut ScrollPosition>,
    area: Entity,
    distance: impl Fn(Vec2) -> Vec2,
) -> bool {
    let Some((_, range)) = extent(controls, area) else { return false };
    let (Some(view), Ok(mut offset)) = (controls.rect_within(area, area), offsets.get_mut(area))
    else {
        return false;
    };
    let from = offset.0.clamp(Vec2::ZERO, range);
    let to = (from + distance(view.size())).clamp(Vec2::ZERO, range);
    if to != from {
        offset.0 = to;
    }
    to != from
}

/// Scrolls to each newly focused control, or moves focus along with the player's scrolling.
pub(super) fn scroll_with_focus(
    mut roots: Query<(Entity, &mut RootFocus)>,
    controls: Controls,
    mut offsets: Query<&mut ScrollPosition>,
) {
    for (_, mut focus) in roots.iter_mut().filter(|(root, _)| !controls.is_minimised(*root)) {
        let (Some(pending), Some(control)) = (focus.scroll, focus.control) else { continue };
        // A new control has no box until Bevy has laid it out.
        let Some(rect) = controls.rect(control) else { continue };
        let is_done = match pending {
            PendingScroll::Reveal => reveal(&controls, &mut offsets, control),
            PendingScroll::StayWithin(area) => {
                if let Some(nearest) = nearest_in_sight(&controls, area, control, rect) {
                    focus.choose(nearest, false);
                    focus.scroll = Some(pending);
                }
                let laid_out = extent(&controls, area).zip(offsets.get(area).ok());
                laid_out.is_none_or(|((laid_out, range), wanted)| {
                    laid_out.distance(wanted.0.min(range)) < 2.0
                })
            }
        };
        if is_done {
            focus.bypass_change_detection().scroll = None;
        }
    }
}

/// Scrolls each area around `node` until it shows. Returns `false` if there is no layout to go by
/// yet.
pub(super) fn reveal(
    controls: &Controls<'_, '_>,
    offsets: &mut Query<'_, '_, &mut ScrollPosition>,
    node: Entity,
) -> bool {
    // How far the inner areas will have moved it on screen.
    let mut moved = Vec2::ZERO;
    let clipped =
        controls.scope.upward(node).take_while(|&inner| !controls.has::<OverrideClip>(inner));
    for (_, area) in clipped.zip(controls.scope.upward(node).skip(1)) {
        let (Some((laid_out, range)), Some(_)) = (extent(controls, area), controls.rect(area))
        else {
            continue;
        };
        let (Some(rect), Some(mut view)) =
            (controls.rect_within(node, area), controls.rect_within(area, area))
        else {
            return false;
        };
        view.min.y += stuck_header(controls, area);
        let turning = controls.turning(area);
        let rect = Rect::from_center_size(rect.center() + turning.inverse() * moved, rect.size());
        let margin = ((view.size() - rect.size()) / 2.0).clamp(Vec2::ZERO, Vec2::splat(MARGIN));
        // Where the control is too big to fit, its start is what shows.
        let travel =
            (rect.max + margin - view.max).max(Vec2::ZERO).min(rect.min - margin - view.min);
        let wanted = (laid_out + travel).clamp(Vec2::ZERO, range);
        if let Some(mut offset) =
            offsets.get_mut(area).ok().filter(|offset| offset.0.distance(wanted) >= 1.0)
        {
            offset.0 = wanted;
        }
        moved -= turning * (wanted - laid_out);
    }
    controls.rect(node).is_some()
}

/// The control to take over from one that `area` has scrolled out of sight.
fn nearest_in_sight(
    controls: &Controls<'_, '_>,
    area: Entity,
    control: Entity,
    rect: Rect,
) -> Option<Entity> {
    let mut view = controls.rect(area)?;
    view.min.y += stuck_header(controls, area);
    if view.contains(rect.center()) {
        return None;
    }
    controls.scope.upward(control).find(|&container| container == area)?;
    let in_sight = controls.in_reading_order(area).into_iter().filter_map(|other| {
        let place = controls.rect(other).filter(|place| view.contains(place.center()))?;
        Some((other, view.union(place) != view, place.center().distance(rect.center())))
    });
    // One that shows whole comes before one that is cut off.
    in_sight.min_by(|a, b| a.1.cmp(&b.1).then(a.2.total_cmp(&b.2))).map(|(other, ..)| other)
}

/// How much of the top of an area its rows cannot be seen in.
fn stuck_header(controls: &Controls<'_, '_>, area: Entity) -> f32 {
    controls.virtual_lists.get(area).map_or(0.0, |list| list.lines.header_height as f32)
}
