//! The queue of what the game and the player have asked for.

use std::{collections::VecDeque, fmt, panic::Location};

use bevy::prelude::*;

use super::{
    address::Address, answer::AnswerCallback, components::FocusRequest, layout_edit::Change,
};
use crate::{
    ecs::check_plugin,
    layout::ScreenOptions,
    router::{Action, FlagName, NavigationTree, ScreenKey, ScreenName, Snapshot},
    screen::data::ActionValues,
};

#[derive(Resource, Default)]
pub(in crate::screen) struct RequestQueue {
    pub(in crate::screen) requests: VecDeque<QueuedRequest>,
    /// The chain of actions being run, which those sent meanwhile belong to.
    pub(in crate::screen) cascade: Option<usize>,
    /// Roots whose entities need another look, although their state is the same.
    pub(in crate::screen) stale: Vec<(Entity, Staleness)>,
    /// How many presses of back or a tab the one being offered has set off, itself included.
    pub(in crate::screen) presses: usize,
    /// The last link that came before there was any root.
    pub(in crate::screen) rootless_link: Option<String>,
}

/// Which of a root's screens need another look.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::screen) enum Staleness {
    Unsealed,
    All,
}

impl RequestQueue {
    pub(in crate::screen) fn mark_stale(&mut self, root: Entity) {
        self.mark(root, Staleness::All);
    }

    pub(in crate::screen) fn mark(&mut self, root: Entity, staleness: Staleness) {
        match self.stale.iter_mut().find(|(known, _)| *known == root) {
            Some((_, known)) => *known = staleness.max(*known),
            None => self.stale.push((root, staleness)),
        }
    }
}

pub(in crate::screen) struct QueuedRequest {
    pub(in crate::screen) request: Request,
    pub(in crate::screen) address: Address,
    pub(in crate::screen) cascade: Option<usize>,
    pub(in crate::screen) source: ActionSource,
}

#[expect(clippy::large_enum_variant, reason = "nearly every request is the large one")]
pub(in crate::screen) enum Request {
    Act(ActionRequest),
    OpenLink(String),
    /// A link that has been through the hooks, and has waited for its screen.
    RetryLink(String),
    Restore(Snapshot),
    SetFlag(FlagName, bool),
    SetTree(NavigationTree),
    SetOptions(Option<ScreenName>, Box<ScreenOptions>),
    EditLayout(Change),
}

#[derive(Default)]
pub(in crate::screen) struct ActionRequest {
    pub(in crate::screen) action: Action,
    /// The control that sent it, which must still take input when it runs.
    pub(in crate::screen) control: Option<Entity>,
    pub(in crate::screen) callback: Option<AnswerCallback>,
    pub(in crate::screen) terms: Terms,
    /// The control to focus in the screen that it ends on.
    pub(in crate::screen) focus: Option<FocusRequest>,
}

impl From<Action> for ActionRequest {
    fn from(action: Action) -> Self {
        Self { action, ..default() }
    }
}

impl ActionRequest {
    /// The request for the player's press on back or on a tab.
    pub(in crate::screen) fn players(action: Action) -> Self {
        Self {
            terms: Terms { is_players: true, is_back_or_tab: true, ..default() },
            ..action.into()
        }
    }
}

/// Adds a request to the queue, as part of the cascade that is running, if one is.
pub(in crate::screen) fn post(
    world: &mut World,
    request: Request,
    address: Address,
    source: ActionSource,
) {
    match world.get_resource_mut::<RequestQueue>() {
        Some(mut queue) => {
            let cascade = queue.cascade;
            queue.requests.push_back(QueuedRequest { request, address, cascade, source });
        }
        None => check_plugin(world),
    }
}

/// How an action is to be planned. One that a guard blocked brings this along when it is resumed.
#[derive(Clone, Debug, Default)]
pub(in crate::screen) struct Terms {
    /// It is the player's move, or code that stands for one, as `press_back` does.
    pub(in crate::screen) is_players: bool,
    /// It is a way out that the plugin offers, which a screen with `must_answer` refuses.
    pub(in crate::screen) is_back_or_tab: bool,
    pub(in crate::screen) is_link: bool,
    /// Where its braces get their values from, if a layout wrote it.
    pub(in crate::screen) values: Option<ActionValues>,
    /// It has those values already. They may hold braces themselves, which must stay text.
    pub(in crate::screen) is_filled: bool,
    /// What is left of a sequence, which goes on once this action is handled.
    pub(in crate::screen) rest: Vec<Action>,
    /// The guards that have had their say.
    pub(in crate::screen) guards: Vec<ScreenKey>,
    /// The screen that was focused when the action was first sent.
    pub(in crate::screen) shown: Option<ScreenKey>,
}

/// Who sent an action, as the `ActionRouted` event reports it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ActionSource {
    /// The player sent the action, through a button, a binding or a gesture.
    Player,
    /// The action comes from opening this link.
    Link(String),
    /// The game sent the action from this line of code.
    Code(&'static Location<'static>),
}

impl fmt::Display for ActionSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Player => f.write_str("by the player"),
            Self::Link(link) => write!(f, "by the link {link:?}"),
            Self::Code(line) => write!(f, "at {line}"),
        }
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Act(request) => write!(f, "{}", request.action),
            Self::Restore(_) => f.write_str("a restore"),
            Self::OpenLink(link) | Self::RetryLink(link) => write!(f, "open_link {link:?}"),
            Self::SetFlag(flag, on) => write!(f, "set_flag {flag} {on}"),
            Self::SetTree(_) => f.write_str("set_tree"),
            Self::SetOptions(..) => f.write_str("set_options"),
            Self::EditLayout(_) => f.write_str("a change of layout"),
        }
    }
}
