//! Shares the safe area out: each inset goes to the outermost thing that touches that edge.

use bevy::prelude::*;

use crate::{
    layout::{Presentation, ScreenOptions},
    screen::{
        DisplaySettings, NavigationRoot, NavigationState, Navigator, SafeArea, Screen, ScreenOf,
    },
};

/// On a piece of chrome: its own padding, and the edges at which the safe area is added to that.
#[derive(Component, Clone, Copy)]
pub(super) struct KeepsClear {
    pub(super) padding: Vec2,
    pub(super) piece: Piece,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    /// A header or a tab bar, across the top of the content of this screen or navigator.
    Bar(Entity),
    /// The drawer of this navigator.
    Panel(Entity),
    /// The prompt bar of this root.
    Footer(Entity),
}

pub(super) fn may_differ(
    area: Res<SafeArea>,
    state: Res<NavigationState>,
    pieces: Query<(), Changed<KeepsClear>>,
    resized: Query<(), (With<NavigationRoot>, Changed<ComputedUiRenderTargetInfo>)>,
) -> bool {
    area.is_changed() || state.is_changed() || !pieces.is_empty() || !resized.is_empty()
}

pub(super) fn apply(
    area: Res<SafeArea>,
    display: Res<DisplaySettings>,
    roots: Query<&ComputedUiRenderTargetInfo, With<NavigationRoot>>,
    screens: Query<(Entity, &Screen, &ScreenOptions, &ChildOf), With<ScreenOf>>,
    navigators: Query<&Navigator>,
    pieces: Query<(Entity, &KeepsClear)>,
    mut nodes: Query<&mut Node>,
) {
    let is_dialog = |options: &ScreenOptions| options.presentation == Some(Presentation::Modal);
    let has_bar = |owner: Entity| pieces.iter().any(|(_, clear)| clear.piece == Piece::Bar(owner));
    let outward = |entity: Entity| match screens.get(entity) {
        Ok((_, screen, ..)) => Some(screen.navigator()),
        Err(_) => navigators.get(entity).ok().map(|navigator| navigator.holder),
    };
    // What is left for a screen, navigator or root, after everything around it has had its share.
    let around = |entity: Entity| {
        let chain = || std::iter::successors(Some(entity), |&entity| outward(entity));
        let viewport = chain()
            .last()
            .and_then(|root| roots.get(root).ok())
            .map(|target| target.logical_size());
        let mut insets = viewport.map_or(BorderRect::ZERO, |viewport| area.insets(viewport));
        for outer in chain().skip(1) {
            if screens.get(outer).is_ok_and(|(_, _, options, _)| is_dialog(options)) {
                return BorderRect::ZERO;
            } else if has_bar(outer) {
                insets.min_inset.y = 0.0;
            }
        }
        insets
    };
    let mut pad = |entity: Entity, own: Vec2, BorderRect { min_inset, max_inset }: BorderRect| {
        let (min, max) = (min_inset + own, max_inset + own);
        if let Ok(node) = nodes.get_mut(entity) {
            node.map_unchanged(|node| &mut node.padding)
                .set_if_neq(UiRect::px(min.x, max.x, min.y, max.y));
        }
    };

    for (entity, clear) in &pieces {
        let (Piece::Bar(owner) | Piece::Panel(owner) | Piece::Footer(owner)) = clear.piece;
        let mut insets = around(owner);
        match clear.piece {
            Piece::Bar(_) => insets.max_inset.y = 0.0,
            Piece::Footer(_) => insets.min_inset.y = 0.0,
            Piece::Panel(_) if display.right_to_left => insets.min_inset.x = 0.0,
            Piece::Panel(_) => insets.max_inset.x = 0.0,
        }
        pad(entity, clear.padding, insets);
    }
    for (entity, screen, options, body) in &screens {
        let mut insets = around(entity);
        if has_bar(entity) {
            insets.min_inset.y = 0.0;
        }
        let passes_on = is_dialog(options)
            || options.safe_area == Some(false)
            || navigators.iter().any(|inner| inner.holder == entity);
        pad(screen.frame(), Vec2::ZERO, if is_dialog(options) { insets } else { BorderRect::ZERO });
        pad(body.parent(), Vec2::ZERO, if passes_on { BorderRect::ZERO } else { insets });
    }
}
