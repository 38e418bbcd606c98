//! Corners and gaps that follow the theme.

use bevy::prelude::*;

use super::theme::Theme;
use crate::compat::map_corners;

#[derive(Clone, Copy, PartialEq)]
struct Shape {
    corners: BorderRadius,
    gaps: [Val; 2],
}

/// On a node whose corners and gaps are written for the default theme, and are to be scaled for
/// another.
#[derive(Component, Default)]
pub(crate) struct Shaped {
    /// As they were written, and as they were last scaled.
    known: Option<(Shape, Shape)>,
}

pub(super) fn shape_nodes(theme: Res<Theme>, mut nodes: Query<(&mut Node, &mut Shaped)>) {
    let scaled = |length: Val, scale: fn(&Theme, f32) -> f32| match length {
        Val::Px(usual) => px(scale(&theme, usual)),
        other => other,
    };
    for (mut node, mut shaped) in
        nodes.iter_mut().filter(|(_, own)| own.known.is_none() || theme.is_changed())
    {
        let now = Shape { corners: node.border_radius, gaps: [node.row_gap, node.column_gap] };
        // What the game has written since is the new starting point.
        let usual = shaped.known.map_or(now, |(usual, last)| Shape {
            corners: if last.corners == now.corners { usual.corners } else { now.corners },
            gaps: [0, 1].map(|at| {
                if last.gaps[at] == now.gaps[at] { usual.gaps[at] } else { now.gaps[at] }
            }),
        });
        let wanted = Shape {
            corners: map_corners(usual.corners, |radius| scaled(radius, Theme::corner)),
            gaps: usual.gaps.map(|gap| scaled(gap, Theme::gap)),
        };
        if wanted != now {
            (node.border_radius, [node.row_gap, node.column_gap]) = (wanted.corners, wanted.gaps);
        }
        shaped.bypass_change_detection().known = Some((usual, wanted));
    }
}
