//! The states that a node is in, and the rules that hold there.

use bevy::{
    prelude::*,
    ui::{Checked, InteractionDisabled, Pressed, Selected},
};

use super::parts::DrawnArrow;
use crate::{
    focus::FocusedControl,
    input::UnderPointer,
    layout::{Rule, StylePart, StyleState},
};

/// Which [`StyleState`]s hold.
#[derive(Clone, Copy, Default)]
pub(super) struct States([bool; 4]);

impl States {
    pub(super) fn has(self, state: StyleState) -> bool {
        self.0[state as usize]
    }

    pub(super) fn and(mut self, state: StyleState, holds: bool) -> Self {
        self.0[state as usize] |= holds;
        self
    }

    /// These states, and those that `node` is in. A thumb is focused while its slider is.
    pub(super) fn and_those_of(mut self, node: EntityRef<'_>) -> Self {
        let is_at_end = node.get::<DrawnArrow>().is_some_and(|arrow| arrow.is_at_end);
        for (state, holds) in [
            (StyleState::Selected, node.contains::<Selected>() || node.contains::<Checked>()),
            (StyleState::Focused, node.contains::<FocusedControl>()),
            (StyleState::Pressed, node.contains::<Pressed>() || node.contains::<UnderPointer>()),
            (StyleState::Disabled, node.contains::<InteractionDisabled>() || is_at_end),
        ] {
            self = self.and(state, holds);
        }
        self
    }
}

/// A rule that holds at a node.
#[derive(Clone, Copy)]
pub(super) struct Held<'a> {
    pub(super) rule: &'a Rule,
    /// Whether it was written under a state, such as `focused`.
    pub(super) is_of_state: bool,
}

/// All that the styles say about one node.
#[derive(Default)]
pub(super) struct Resolved<'a> {
    /// A later rule wins.
    pub(super) rules: Vec<Held<'a>>,
    pub(super) part: Option<StylePart>,
    /// Whether any of its styles has a state, which may come to hold.
    pub(super) has_states: bool,
    /// Whether a `focused` style is showing.
    pub(super) shows_focus: bool,
}
