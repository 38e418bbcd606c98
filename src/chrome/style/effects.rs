//! Gathers the rules that change how a node is drawn, and not where it is laid out.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    motion::{self, Pose},
    resolved::Resolved,
};
use crate::{
    layout::{EffectRule, Marker, Rule, StyleColor},
    screen::DisplaySettings,
};

pub(super) struct Effects<'a> {
    pub(super) pose: Pose,
    /// With `None`, the node jumps to its pose.
    pub(super) ease: Option<Duration>,
    pub(super) marker: Option<&'a Marker>,
    pub(super) ring: Option<StyleColor>,
}

impl<'a> Effects<'a> {
    pub(super) fn of(resolved: &Resolved<'a>, display: &DisplaySettings) -> Self {
        let mut all = Self { pose: default(), ease: Some(motion::EASE), marker: None, ring: None };
        for held in &resolved.rules {
            let Rule::Effect(rule) = held.rule else { continue };
            match rule {
                EffectRule::Opacity(opacity) => all.pose.opacity = *opacity,
                EffectRule::Offset(by) => all.pose.offset = *by * vec2(display.forward(), 1.0),
                EffectRule::Scale(scale) => all.pose.scale = *scale,
                EffectRule::Ease(time) => all.ease = Some(*time),
                EffectRule::Marker(marker) => all.marker = Some(marker),
                EffectRule::Ring(colour) => all.ring = Some(*colour),
                EffectRule::ShowLabel(_) => {}
            }
        }
        all.ease = all.ease.filter(|time| !time.is_zero() && !display.reduced_motion);
        all
    }
}
