//! All that is kept for one root.

use std::{collections::HashMap, sync::Arc};

use bevy::prelude::*;

use super::{
    answer::AnswerCallback,
    components::{FocusRequest, HeldNavigator, Navigator},
    layout_edit::LayoutEdit,
    sealed::Seals,
};
use crate::{
    layout::{Layout, LayoutIndex, ScreenOptions},
    router::{Action, NavigationTree, Plan, Reducer, ScreenKey, ScreenName, Snapshot},
};

pub(in crate::screen) struct RootState {
    pub(in crate::screen) entity: Entity,
    /// The parents of dormant screens, once it has had any screens.
    pub(in crate::screen) dormant_parent: Option<Entity>,
    pub(in crate::screen) buried_parent: Option<Entity>,
    /// Shared, so that entities can be matched against it while the game's code runs.
    pub(in crate::screen) tree: Arc<NavigationTree>,
    pub(in crate::screen) active: Option<ActiveLayout>,
    pub(in crate::screen) layout_status: LayoutStatus,
    /// The last layout that was offered, used or not. An asset arrives, and is announced a frame
    /// later.
    pub(in crate::screen) offered: Option<Arc<Layout>>,
    pub(in crate::screen) edits: Vec<LayoutEdit>,
    pub(in crate::screen) entities: HashMap<ScreenKey, Entity>,
    pub(in crate::screen) seals: Seals,
    pub(in crate::screen) leaving: Vec<Entity>,
    /// The `PassThrough` screens that lie at the top of a stack over some other, each stack's
    /// lowest first.
    pub(in crate::screen) overlays: Vec<ScreenKey>,
    /// The innermost screen with `must_answer` that the player is in.
    pub(in crate::screen) unanswered: Option<ScreenKey>,
    /// The screens that last had `ScreenFocused`, and those that last had `ScreenDidFocus`.
    pub(in crate::screen) focused: Vec<(Entity, ScreenName)>,
    pub(in crate::screen) settled: Vec<(Entity, ScreenName)>,
    /// The action behind the latest change of focus, for the "did" events.
    pub(in crate::screen) focus_cause: Option<Action>,
    pub(in crate::screen) named_options: HashMap<ScreenName, ScreenOptions>,
    pub(in crate::screen) callbacks: Vec<(ScreenKey, AnswerCallback)>,
    pub(in crate::screen) phase: Phase,
    pub(in crate::screen) opening: Opening,
    pub(in crate::screen) waiting_link: Option<String>,
    /// Requests for screens that have no entity yet.
    pub(in crate::screen) focus_requests: Vec<(ScreenKey, FocusRequest)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::screen) enum Phase {
    Waiting,
    Splash,
    /// Its first state is being worked out, and no entity follows it yet.
    Starting,
    Running,
}

/// A root's last good layout.
#[derive(Clone)]
pub(in crate::screen) struct ActiveLayout {
    /// The layout as it was given, before any `LayoutEdit`.
    pub(in crate::screen) source: Arc<Layout>,
    pub(in crate::screen) index: Arc<LayoutIndex>,
    pub(in crate::screen) reducer: Arc<Reducer>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::screen) enum LayoutStatus {
    /// There is a new layout to adopt, once it has loaded.
    Awaited,
    Handled,
}

impl RootState {
    pub(in crate::screen) fn new(entity: Entity) -> Self {
        Self {
            entity,
            dormant_parent: None,
            buried_parent: None,
            tree: default(),
            active: None,
            offered: None,
            layout_status: LayoutStatus::Awaited,
            edits: default(),
            entities: default(),
            seals: default(),
            leaving: default(),
            overlays: default(),
            unanswered: None,
            focused: default(),
            settled: default(),
            focus_cause: None,
            named_options: default(),
            callbacks: default(),
            phase: Phase::Waiting,
            opening: default(),
            waiting_link: None,
            focus_requests: default(),
        }
    }

    pub(in crate::screen) fn is_loading(&self) -> bool {
        self.phase != Phase::Running && self.layout_status == LayoutStatus::Awaited
    }

    /// The deepest focused screen, were there no overlays.
    pub(in crate::screen) fn players_screen(&self) -> Option<ScreenKey> {
        self.tree.without(&self.overlays).focused().last()
    }

    /// The overlays that an action from `inside` passes: all but one that it is in, and those
    /// beneath that one.
    pub(in crate::screen) fn overlays_above(&self, inside: &[ScreenKey]) -> Vec<ScreenKey> {
        let holder = |key: ScreenKey| self.tree.screen(key).map(|screen| screen.holder);
        let is_around = |overlay: ScreenKey| {
            inside.iter().any(|&key| self.tree.upward(key).any(|above| above == overlay))
        };
        let passes = |&(at, &overlay): &(usize, &ScreenKey)| {
            !self.overlays[at..]
                .iter()
                .any(|&over| holder(over) == holder(overlay) && is_around(over))
        };
        self.overlays.iter().enumerate().filter(passes).map(|(_, &overlay)| overlay).collect()
    }

    /// The screen with `must_answer` that `plan` would take the player out of, if it would.
    pub(in crate::screen) fn left_unanswered(&self, plan: &Plan) -> Option<ScreenKey> {
        let (key, mut after) = (self.unanswered?, NavigationTree::clone(&self.tree));
        plan.clone().commit(&mut after);
        after.without(&self.overlays).focused().all(|own| own != key).then_some(key)
    }

    /// The entity of a screen, or of the root itself.
    pub(in crate::screen) fn entity_of(&self, key: ScreenKey) -> Option<Entity> {
        if key == ScreenKey::ROOT { Some(self.entity) } else { self.entities.get(&key).copied() }
    }

    /// The node of the navigator that a screen or the root holds.
    pub(in crate::screen) fn navigator_node<'w>(
        &self,
        world: &'w World,
        holder: ScreenKey,
    ) -> Option<(Entity, &'w Navigator)> {
        let &HeldNavigator(node) = world.get(self.entity_of(holder)?)?;
        Some((node, world.get(node)?))
    }
}

/// What a root is to start on.
#[derive(Default)]
pub(in crate::screen) struct Opening {
    pub(in crate::screen) links: Vec<String>,
    pub(in crate::screen) save: Option<Snapshot>,
}
