//! All that is kept for one root.

use std::{collections::HashMap, sync::Arc};

use bevy::prelude::*;

use super::{NavigationState, adopt::Amendment, results::Question, start::Opening};
use crate::{
    layout::{Layout, LayoutIndex, ScreenOptions},
    router::{Destination, NavigationTree, Reducer, ScreenKey, ScreenName, Step},
};

pub(super) struct RootState {
    pub(super) entity: Entity,
    /// The parents of dormant screens.
    pub(super) attic: Entity,
    pub(super) cellar: Entity,
    /// Shared, so that entities can be matched against it while the game's code runs.
    pub(super) tree: Arc<NavigationTree>,
    pub(super) adopted: Option<Adopted>,
    pub(super) layout_status: LayoutStatus,
    /// The last layout that was offered, used or not. An asset arrives, and is announced a frame later.
    pub(super) offered: Option<Arc<Layout>>,
    pub(super) amendments: Vec<Amendment>,
    pub(super) entities: HashMap<ScreenKey, Entity>,
    pub(super) leaving: Vec<Entity>,
    /// The screens that last had `ScreenFocused`, and those that last had `ScreenDidFocus`.
    pub(super) focused: Vec<(Entity, ScreenName)>,
    pub(super) settled: Vec<(Entity, ScreenName)>,
    /// The action behind the latest change of focus, for the "did" events.
    pub(super) focus_cause: Option<crate::router::Action>,
    pub(super) named_options: HashMap<ScreenName, ScreenOptions>,
    pub(super) questions: Vec<(ScreenKey, Question)>,
    pub(super) phase: Phase,
    pub(super) opening: Opening,
    pub(super) waiting_link: Option<String>,
    /// For screens that have no entity yet.
    pub(super) focus_requests: Vec<(ScreenKey, FocusRequest)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    Waiting,
    Splash,
    /// Its first state is being worked out, and no entity follows it yet.
    Starting,
    Running,
}

/// On a screen: the `Name` of the control to focus when it next has input.
#[derive(Component)]
pub(crate) struct FocusRequest {
    pub(crate) name: String,
    pub(crate) is_link: bool,
}

/// A root's last good layout.
#[derive(Clone)]
pub(super) struct Adopted {
    /// Before amendments.
    pub(super) source: Arc<Layout>,
    pub(super) index: Arc<LayoutIndex>,
    pub(super) reducer: Arc<Reducer>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LayoutStatus {
    /// There is a new layout to adopt, once it has loaded.
    Awaited,
    Handled,
}

impl RootState {
    pub(super) fn new(entity: Entity, attic: Entity, cellar: Entity) -> Self {
        Self {
            entity,
            attic,
            cellar,
            tree: default(),
            adopted: None,
            offered: None,
            layout_status: LayoutStatus::Awaited,
            amendments: default(),
            entities: default(),
            leaving: default(),
            focused: default(),
            settled: default(),
            focus_cause: None,
            named_options: default(),
            questions: default(),
            phase: Phase::Waiting,
            opening: default(),
            waiting_link: None,
            focus_requests: default(),
        }
    }

    pub(super) fn is_loading(&self) -> bool {
        self.phase != Phase::Running && self.layout_status == LayoutStatus::Awaited
    }

    /// The entity of a screen, or of the root itself.
    pub(super) fn entity_of(&self, key: ScreenKey) -> Option<Entity> {
        if key == ScreenKey::ROOT { Some(self.entity) } else { self.entities.get(&key).copied() }
    }

    pub(super) fn destination(&self, key: ScreenKey) -> Option<Destination> {
        let screens = self.tree.upward(key).filter(|&key| key != ScreenKey::ROOT);
        let mut steps: Vec<Step> = (screens.filter_map(|key| self.tree.screen(key)))
            .map(|screen| Step { name: screen.name.clone(), params: screen.params.clone() })
            .collect();
        steps.reverse();
        Destination::from_steps(steps)
    }
}

/// Access to one root. It can fail at any time, since the game's code may despawn the root.
pub(super) trait RootAccess {
    fn root(&self, root: Entity) -> Option<&RootState>;
    fn root_mut(&mut self, root: Entity) -> Option<&mut RootState>;
}

impl RootAccess for World {
    fn root(&self, root: Entity) -> Option<&RootState> {
        self.resource::<NavigationState>().root(root)
    }

    fn root_mut(&mut self, root: Entity) -> Option<&mut RootState> {
        let state = self.resource_mut::<NavigationState>().into_inner();
        state.roots.iter_mut().find(|state| state.entity == root)
    }
}
