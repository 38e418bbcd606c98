//! Shares the safe area out: each inset goes to the outermost thing that touches that edge.

use bevy::{ecs::entity::EntityHashSet, prelude::*};

use super::components::{Clearance, KeepsClear};
use crate::{
    compat::Found,
    layout::{Edge, InputMode, Presentation, ScreenOptions},
    screen::{DormantScreen, LiveScreen, NavigationRoot, Navigator, SafeArea, Screen, ShownScreen},
};

fn without(mut insets: BorderRect, edge: Edge) -> BorderRect {
    *match edge {
        Edge::Left => &mut insets.min_inset.x,
        Edge::Top => &mut insets.min_inset.y,
        Edge::Right => &mut insets.max_inset.x,
        Edge::Bottom => &mut insets.max_inset.y,
    } = 0.0;
    insets
}

pub(super) fn may_differ(
    area: Res<SafeArea>,
    edited: Query<
        (),
        Or<(Changed<KeepsClear>, Changed<LiveScreen>, Changed<ScreenOptions>, Added<ShownScreen>)>,
    >,
    mut removed: RemovedComponents<KeepsClear>,
    resized: Query<
        (),
        (With<NavigationRoot>, Or<(Changed<ComputedUiRenderTargetInfo>, Changed<Clearance>)>),
    >,
) -> bool {
    removed.read().count() > 0 || area.is_changed() || !edited.is_empty() || !resized.is_empty()
}

/// A dormant screen is left as it is until it shows again.
pub(super) fn apply_insets(
    area: Res<SafeArea>,
    roots: Query<(Entity, &ComputedUiRenderTargetInfo, Option<&Clearance>), With<NavigationRoot>>,
    screens: Query<(Entity, &Screen, &ScreenOptions, &ChildOf)>,
    navigators: Query<(Entity, &Navigator)>,
    due: Query<Entity, (With<Screen>, Or<(Without<DormantScreen>, Changed<ScreenOptions>)>)>,
    pieces: Query<(Entity, &KeepsClear)>,
    mut nodes: Query<&mut Node>,
) {
    let owners: EntityHashSet = due
        .iter()
        .chain(roots.iter().map(|(root, ..)| root))
        .chain(navigators.iter().flat_map(|(node, own)| [node, own.holder]))
        .collect();
    let pieces: Vec<(Entity, &KeepsClear)> =
        pieces.iter().filter(|(_, piece)| owners.contains(&piece.owner)).collect();
    let presentation = |entity: Entity| {
        screens.get(entity).ok().and_then(|(_, _, options, _)| options.presentation)
    };
    let outward = |&entity: &Entity| match screens.get(entity) {
        Ok((_, screen, ..)) => Some(screen.navigator()),
        Err(_) => navigators.get(entity).ok().map(|(_, navigator)| navigator.holder),
    };
    let less_own = |insets: BorderRect, owner: Entity| {
        let own = pieces.iter().filter(|(_, piece)| piece.owner == owner && piece.takes_room);
        own.fold(insets, |insets, (_, piece)| without(insets, piece.edge))
    };
    // What is left for a screen, navigator or root, after everything around it has had its share.
    let around = |entity: Entity, with_area: bool, with_prompts: bool| {
        let chain = || std::iter::successors(Some(entity), outward);
        let Some((_, target, clearance)) = chain().last().and_then(|root| roots.get(root).ok())
        else {
            return BorderRect::ZERO;
        };
        let mut insets =
            if with_area { area.insets(target.logical_size()) } else { BorderRect::ZERO };
        insets.max_inset.y += clearance.filter(|_| with_prompts).map_or(0.0, |room| room.0);
        chain().skip(1).fold(insets, |insets, outer| match presentation(outer) {
            Some(Presentation::Modal | Presentation::Sheet) => BorderRect::ZERO,
            _ => less_own(insets, outer),
        })
    };
    let mut pad = |entity: Entity, own: Vec2, BorderRect { min_inset, max_inset }: BorderRect| {
        let (min, max) = (min_inset + own, max_inset + own);
        if let Ok(node) = nodes.get_mut(entity) {
            node.map_unchanged(|node| &mut node.padding)
                .set_if_neq(UiRect::px(min.x, max.x, min.y, max.y));
        }
    };

    for &(entity, piece) in &pieces {
        let insets = around(piece.owner, true, !roots.contains(piece.owner));
        pad(entity, piece.padding, without(insets, piece.edge.opposite()));
    }
    for (entity, screen, options, body) in screens.iter_many(&due).found() {
        let has_prompts = options.input.unwrap_or_default() == InputMode::Menu;
        let insets =
            less_own(around(entity, options.safe_area != Some(false), has_prompts), entity);
        let (frame, content) = match options.presentation.unwrap_or_default() {
            Presentation::Modal => (around(entity, true, false), BorderRect::ZERO),
            Presentation::Sheet => (BorderRect::ZERO, without(insets, Edge::Top)),
            _ if navigators.iter().any(|(_, inner)| inner.holder == entity) => {
                (BorderRect::ZERO, BorderRect::ZERO)
            }
            _ => (BorderRect::ZERO, insets),
        };
        pad(screen.frame(), Vec2::ZERO, frame);
        pad(body.parent(), Vec2::ZERO, content);
    }
}
