//! Keeps a list's place when its content changes.

use bevy::{ecs::world::DeferredWorld, prelude::*};

use super::virtual_list::VirtualList;
use crate::{
    compat::Found,
    ecs::{Later, Moment, Observe, Set, WakeIf},
    screen::{AfterLayout, InputScope},
};

/// Keeps a scroll area at its end as its content grows, as a chat does, until the player scrolls
/// away. Put this component on the node that scrolls, or on a [`VirtualList`].
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[require(Node, Anchor)]
#[type_path = "bevy_screen_nav::focus::anchor"]
pub struct FollowEnd;

/// On a node that was inserted as a scroll area: what the last layout showed, in physical pixels.
#[derive(Component, Default)]
struct Anchor {
    /// The row at the top of the view, and how far down the content it was.
    row: Option<(Entity, f32)>,
    offset: f32,
    range: f32,
}

pub(super) fn plugin(app: &mut App) {
    let keep_scroll_places =
        keep_scroll_places.wake_if(any_with_component::<Anchor>).in_set(AfterLayout::Scroll);
    app.on_component::<Node>(Moment::Insert, anchor_scroll_area)
        .add_systems(PostUpdate, keep_scroll_places);
}

/// Marks each scroll area as it is inserted. Looking for them in each frame would mean reading
/// every node.
fn anchor_scroll_area(world: &mut DeferredWorld<'_>, node: Entity) {
    if world.get::<Node>(node).is_some_and(|node| node.overflow.y == OverflowAxis::Scroll) {
        world.later(move |world| world.insert_if_new(node, Anchor::default()));
    }
}

/// Scrolls by as much as the content above the view has grown or shrunk.
fn keep_scroll_places(
    mut areas: Query<
        (Entity, &mut Anchor, &mut ScrollPosition, Has<FollowEnd>, &ComputedUiRenderTargetInfo),
        Without<VirtualList>,
    >,
    mut nodes: Query<(&mut ComputedNode, &mut UiGlobalTransform)>,
    children: Query<&Children>,
    scope: InputScope,
) {
    for (area, mut anchor, mut position, follows_end, target) in &mut areas {
        // A minimised window wraps every row, and will put them all back.
        if target.physical_size().min_element() == 0 {
            continue;
        }
        if !follows_end && (position.y == 0.0 && anchor.offset == 0.0 || scope.root(area).is_none())
        {
            continue;
        }
        // While a transition scales it, distances on screen are not those of the layout.
        let Some((view, _)) =
            nodes.get(area).ok().filter(|(_, place)| place.matrix2 == Mat2::IDENTITY)
        else {
            continue;
        };
        let (offset, height, to_logical) =
            (view.scroll_position.y, view.size.y, view.inverse_scale_factor);
        let range = (view.content_size.y - height + view.scrollbar_size.y).max(0.0).floor();
        let span = |node: Entity| {
            nodes
                .get(node)
                .ok()
                .map(|(node, place)| (place.translation.y - node.size.y / 2.0, node.size.y))
        };
        let depth = |node: Entity| Some(span(node)?.0 - span(area)?.0 + offset);
        let drift = match anchor.row {
            _ if follows_end && range > anchor.range && offset >= anchor.range - 1.0 => {
                range - offset
            }
            Some((row, was)) if anchor.offset > 0.0 && offset == anchor.offset => {
                depth(row).map_or(0.0, |now| (now - was).round())
            }
            _ => 0.0,
        };
        let wanted = (offset + drift).clamp(0.0, range);
        let is_same = wanted == offset
            && (offset, range) == (anchor.offset, anchor.range)
            && anchor.row.is_some_and(|(row, _)| depth(row).is_some());
        if is_same {
            continue;
        }

        let in_view = |parent: &Entity| {
            let reaches = |&row: &Entity| {
                depth(row).zip(span(row)).is_some_and(|(top, (_, size))| top + size > wanted)
            };
            children.get(*parent).ok()?.iter().find(reaches)
        };
        let mut rows = std::iter::successors(in_view(&area), in_view);
        let row =
            rows.find(|&row| span(row).is_some_and(|(_, size)| size <= height)).or(in_view(&area));
        *anchor =
            Anchor { row: row.and_then(|row| Some((row, depth(row)?))), offset: wanted, range };
        if wanted == offset {
            continue;
        }
        // Layout is over for this frame, so the content is moved here too, or it would jump for
        // one.
        position.y = (wanted + 0.5) * to_logical;
        if let Ok((mut view, _)) = nodes.get_mut(area) {
            view.scroll_position.y = wanted;
        }
        let mut content = nodes.iter_many_mut(children.iter_descendants(area)).found();
        while let Some((_, mut place)) = content.fetch_next() {
            *place = UiGlobalTransform::from_xy(0.0, offset - wanted) * *place;
        }
    }
}
