//! All that the steps which show a node's rules are given.

use bevy::prelude::*;

use super::{cascade::Inherited, resolved::Resolved};
use crate::{
    chrome::theme::Theme,
    layout::{EffectRule, FlowRule, Rule, SizeRule, StyleColor, StylePart, SurfaceRule},
    screen::DisplaySettings,
};

/// What a node's parent means for the node's own frame.
#[derive(Default, PartialEq)]
pub(super) struct Surroundings {
    /// Whether the parent has an `align`.
    pub(super) is_aligned: bool,
    pub(super) hides_label: bool,
    /// If the parent is an `Image` item: on which axes a style has sized it.
    pub(super) picture_axes: Option<BVec2>,
    /// The corners of the parent, if that is an `Image` item.
    pub(super) picture_corners: Option<f32>,
    /// The tint of the parent, if that is an `Image` item.
    pub(super) picture_tint: Option<StyleColor>,
}

impl Surroundings {
    pub(super) fn inside(parent: &Resolved<'_>) -> Self {
        let (mut own, mut sized, mut tint) = (Self::default(), BVec2::FALSE, None);
        let is_picture = parent.part == Some(StylePart::Image);
        for held in &parent.rules {
            match held.rule {
                Rule::Flow(FlowRule::Align(_)) => own.is_aligned = true,
                Rule::Effect(EffectRule::ShowLabel(shows)) => own.hides_label = !shows,
                Rule::Size(SizeRule::Width(width)) => sized.x = *width != Val::Auto,
                Rule::Size(SizeRule::Height(height)) => sized.y = *height != Val::Auto,
                Rule::Surface(SurfaceRule::Tint(colour)) => tint = Some(*colour),
                Rule::Surface(SurfaceRule::Corners(radius)) if is_picture => {
                    own.picture_corners = Some(*radius);
                }
                _ => {}
            }
        }
        if is_picture && (sized.any() || tint.is_some()) {
            (own.picture_axes, own.picture_tint) = (Some(sized), tint);
        }
        own
    }
}

/// All that decides how one node looks.
pub(super) struct Context<'c, 'a> {
    pub(super) theme: &'c Theme,
    pub(super) display: &'c DisplaySettings,
    pub(super) resolved: &'c Resolved<'a>,
    pub(super) inherited: &'c Inherited<'a>,
    pub(super) around: &'c Surroundings,
}
