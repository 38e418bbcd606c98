//! What happens to screens and roots. Each is an entity event and a message.

use std::{fmt, panic::Location};

use bevy::{prelude::*, window::RequestRedraw};

use crate::{
    layout::LayoutError,
    link::LinkError,
    router::{Action, Outcome, Params, ScreenName, ScreenPath},
};

macro_rules! screen_events {
    ($($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $kind:ty,)* })*) => {$(
        $(#[$doc])*
        #[derive(EntityEvent, Message, Clone, Debug)]
        #[non_exhaustive]
        pub struct $name {
            /// The screen.
            pub entity: Entity,
            /// Its name.
            pub name: ScreenName,
            /// The action behind this. Start-up, flags and layout changes have none.
            pub cause: Option<Action>,
            $($(#[$field_doc])* pub $field: $kind,)*
        }
    )*};
}

screen_events! {
    /// A screen became focused, and its transition is about to play. Outer screens get it first.
    /// A [`ScreenBlurred`] always follows, so the two serve as set-up and clean-up.
    ScreenFocused {
        /// Whether this instance has never been focused before.
        first: bool,
    }
    /// A screen is focused and the transitions have ended. A [`ScreenDidBlur`] always follows.
    ScreenDidFocus {
        /// Whether this instance has never had this event before.
        first: bool,
    }
    /// A screen lost focus, and its transition is about to play. Inner screens get it first.
    ScreenBlurred {}
    /// A screen that had [`ScreenDidFocus`] is no longer focused, and its transition has ended.
    ScreenDidBlur {}
    /// A screen's params changed. Its route component already has the new ones.
    ScreenParamsChanged {
        /// The params before.
        previous: Params,
    }
    /// A screen left the state. It is despawned when its exit ends.
    ScreenRemoved {}
}

/// A root has its layout and has built its first screens.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct NavigationReady {
    /// The root.
    pub entity: Entity,
}

/// A root's state changed in any way.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct NavigationChanged {
    /// The root.
    pub entity: Entity,
    /// The focused screens before.
    pub previous: ScreenPath,
    /// The focused screens now.
    pub current: ScreenPath,
    /// The action behind this. Start-up, flags and layout changes have none.
    pub cause: Option<Action>,
}

/// An action ran, whatever came of it.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct ActionRouted {
    /// The root, or `Entity::PLACEHOLDER` if there is none.
    pub entity: Entity,
    /// The action.
    pub action: Action,
    /// What came of it.
    pub outcome: Outcome,
    /// Who sent it.
    pub source: ActionSource,
    /// The navigators that were asked and passed it on, innermost first.
    pub passed_by: Vec<ScreenPath>,
}

/// Who sent an action.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ActionSource {
    /// The player, through a button, a binding or a gesture.
    Player,
    /// This link.
    Link(String),
    /// This line of code.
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

/// A link did not match or parse, and changed nothing. The reason is logged too.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct LinkFailed {
    /// The root.
    pub entity: Entity,
    /// The link, after any hook's rewrite.
    pub link: String,
    /// What is wrong with it.
    pub error: LinkError,
}

/// Back had nowhere to go: the moment to offer "Quit?".
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct BackUnhandled {
    /// The root.
    pub entity: Entity,
}

/// A root could not use a layout, and keeps its last good one. The error is logged too.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct LayoutFailed {
    /// The root.
    pub entity: Entity,
    /// What is wrong.
    pub error: LayoutError,
}

/// A navigator in sight changed which screens it shows. This is the moment for a transition to
/// take a [`ScreenHold`](super::ScreenHold). It is not a message, as that would come too late.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct ScreensRearranged {
    /// The [`Navigator`](super::Navigator).
    pub entity: Entity,
    /// The screens that arrive in front, as opposed to being uncovered.
    pub entering: Vec<Entity>,
    /// Whether tabs moved towards the first one.
    pub backward: bool,
}

/// Writes `event` as a message, then triggers it.
pub(crate) fn emit<E>(world: &mut World, event: E)
where
    E: Message + Clone + for<'a> Event<Trigger<'a>: Default>,
{
    world.write_message(event.clone());
    world.trigger(event);
    world.flush();
}

/// Chores in `First` and `Last`, which a fade's colours are kept out of the way of.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Housekeeping;

pub(crate) trait AddEvent {
    /// Registers a message that is dropped on time even in a paused game.
    fn add_navigation_message<M: Message>(&mut self) -> &mut Self;
}

/// For each message that this crate writes: whether there are any, and how to swap their buffers.
#[derive(Resource, Default)]
struct MessageSweepers(Vec<(fn(&World) -> bool, fn(&mut World))>);

impl AddEvent for App {
    fn add_navigation_message<M: Message>(&mut self) -> &mut Self {
        self.world_mut().get_resource_or_init::<MessageSweepers>().0.push((
            |world| world.get_resource::<Messages<M>>().is_some_and(|all| !all.is_empty()),
            |world| {
                if let Some(mut messages) =
                    world.get_resource_mut::<Messages<M>>().filter(|all| !all.is_empty())
                {
                    messages.update();
                }
            },
        ));
        self.add_message::<M>()
    }
}

/// Bevy drops old messages only after a fixed step, which never comes while time is paused.
fn sweep_messages(world: &mut World) {
    world.resource_scope(|world, sweepers: Mut<MessageSweepers>| {
        sweepers.0.iter().for_each(|(_, sweep)| sweep(world));
    });
}

fn bevy_keeps_messages(world: &World, mut was_paused: Local<bool>) -> bool {
    // In the first paused frame Bevy may still sweep, and two sweeps would drop unread messages.
    let is_paused = world.get_resource::<Time<Virtual>>().is_some_and(|time| time.is_paused());
    std::mem::replace(&mut *was_paused, is_paused)
        && is_paused
        && world.resource::<MessageSweepers>().0.iter().any(|(has_any, _)| has_any(world))
}

pub(super) fn plugin(app: &mut App) {
    app.add_navigation_message::<ScreenFocused>()
        .add_navigation_message::<ScreenDidFocus>()
        .add_navigation_message::<ScreenBlurred>()
        .add_navigation_message::<ScreenDidBlur>()
        .add_navigation_message::<ScreenParamsChanged>()
        .add_navigation_message::<ScreenRemoved>()
        .add_navigation_message::<NavigationReady>()
        .add_navigation_message::<NavigationChanged>()
        .add_navigation_message::<ActionRouted>()
        .add_navigation_message::<BackUnhandled>()
        .add_navigation_message::<LayoutFailed>()
        .add_navigation_message::<LinkFailed>()
        .add_navigation_message::<super::RemovalBlocked>()
        .add_navigation_message::<RequestRedraw>()
        .add_systems(First, sweep_messages.run_if(bevy_keeps_messages).in_set(Housekeeping));
}
