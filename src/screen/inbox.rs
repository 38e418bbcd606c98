//! The queue of what the game has asked for, and who asked.

use std::collections::VecDeque;

use bevy::prelude::*;

use super::{
    ActionSource, FocusRequest, NavigationRoot, Navigator, Screen, ScreenOf, TiedToFocus,
    TiedToScreen, adopt::Change, frame::FrameOf, guard::Waiver, results::Question,
};
use crate::{
    layout::ScreenOptions,
    router::{Action, FlagName, NavigationTree, Origin, ScreenKey, ScreenName, Snapshot},
};

#[derive(Resource, Default)]
pub(super) struct Inbox {
    pub(super) queue: VecDeque<Envelope>,
    /// The chain of actions being run, which those sent meanwhile belong to.
    pub(super) cascade: Option<usize>,
    /// Roots whose entities need another look, although their state is the same.
    pub(super) stale: Vec<Entity>,
    /// The last link that came before there was any root.
    pub(super) rootless_link: Option<String>,
}

impl Inbox {
    pub(super) fn mark_stale(&mut self, root: Entity) {
        if !self.stale.contains(&root) {
            self.stale.push(root);
        }
    }
}

pub(super) struct Envelope {
    pub(super) order: Order,
    pub(super) address: Address,
    pub(super) cascade: Option<usize>,
    pub(super) source: ActionSource,
}

pub(super) enum Order {
    Act(Request),
    OpenLink(String),
    /// A link that has been through the hooks, and has waited for its screen.
    RetryLink(String),
    Restore(Snapshot),
    SetFlag(FlagName, bool),
    SetTree(NavigationTree),
    SetOptions(Option<ScreenName>, Box<ScreenOptions>),
    Amend(Change),
}

#[derive(Default)]
pub(super) struct Request {
    pub(super) action: Action,
    /// The control that sent it, which must still take input when it runs.
    pub(super) control: Option<Entity>,
    pub(super) question: Option<Question>,
    pub(super) waiver: Waiver,
    /// For the screen that it ends on.
    pub(super) focus: Option<FocusRequest>,
}

impl From<Action> for Request {
    fn from(action: Action) -> Self {
        Self { action, ..default() }
    }
}

/// Who is sending, as the caller says it.
#[derive(Clone, Debug, Default)]
pub(super) struct Sender {
    pub(super) entity: Option<Entity>,
    /// The entity is meant as a navigator, or as the screen that holds one.
    pub(super) is_navigator: bool,
    pub(super) navigator_name: Option<ScreenName>,
    pub(super) on_sender: bool,
    pub(super) is_player: bool,
}

/// Who is sending, in terms that outlast their entities.
#[derive(Clone, Debug, Default)]
pub(super) struct Address {
    /// `None` is the primary root.
    pub(super) root: Option<Entity>,
    pub(super) sender: Option<ScreenKey>,
    /// The holders of the navigators to start at, innermost first. The first that is live is used.
    pub(super) holders: Vec<ScreenKey>,
    pub(super) navigator_name: Option<ScreenName>,
    pub(super) is_pinned: bool,
    /// The sender was despawned before it could be placed.
    pub(super) is_lost: bool,
}

impl Address {
    pub(super) fn of(world: &World, sender: &Sender) -> Self {
        let mut address = Self {
            navigator_name: sender.navigator_name.clone(),
            is_pinned: sender.is_navigator,
            is_lost: sender.entity.is_some_and(|entity| world.get_entity(entity).is_err()),
            ..default()
        };
        let upward = std::iter::successors(sender.entity, |&entity| {
            (world.get::<FrameOf>(entity).map(|frame| frame.0))
                .or_else(|| world.get::<ChildOf>(entity).map(ChildOf::parent))
                .or_else(|| world.get::<TiedToScreen>(entity).map(|tie| tie.0))
                .or_else(|| world.get::<TiedToFocus>(entity).map(|tie| tie.0))
        });
        for entity in upward {
            if let Some(navigator) = world.get::<Navigator>(entity) {
                address.start_at(world, navigator.holder);
            } else if let Some(screen) = world.get::<Screen>(entity) {
                let holder = world.get::<ScreenOf>(entity).map_or(screen.root, ScreenOf::holder);
                let holds_one =
                    sender.is_navigator && world.get::<super::sync::Holds>(entity).is_some();
                address.sender = (!sender.is_navigator).then_some(screen.key);
                address.start_at(world, if holds_one { entity } else { holder });
            } else if world.get::<NavigationRoot>(entity).is_some() {
                address.root = Some(entity);
                address.holders.extend(sender.is_navigator.then_some(ScreenKey::ROOT));
            } else {
                continue;
            }
            break;
        }
        address
    }

    fn start_at(&mut self, world: &World, mut holder: Entity) {
        while let Some(screen) = world.get::<Screen>(holder) {
            self.holders.push(screen.key);
            holder = world.get::<ScreenOf>(holder).map_or(screen.root, ScreenOf::holder);
        }
        self.holders.push(ScreenKey::ROOT);
        self.root = Some(holder);
    }

    /// Where an action from here enters `tree`, before any narrowing by name.
    pub(super) fn origin(&self, tree: &NavigationTree) -> Origin {
        let live = self.holders.iter().copied().find(|&holder| tree.navigator(holder).is_some());
        let navigator = live.unwrap_or_else(|| tree.deepest_navigator());
        Origin { navigator, sender: self.sender, bubbles: !self.is_pinned }
    }
}

/// Queues an order. The sender is placed now, while its entities are still there.
pub(super) fn post(world: &mut World, order: Order, address: Address, source: ActionSource) {
    match world.get_resource_mut::<Inbox>() {
        Some(mut inbox) => {
            let cascade = inbox.cascade;
            inbox.queue.push_back(Envelope { order, address, cascade, source });
        }
        None => super::forgotten::check_plugin(world),
    }
}
