//! What happens to screens and roots. Each is an entity event and a message.

use bevy::{prelude::*, window::RequestRedraw};

use super::{guard::RemovalBlocked, queue::ActionSource};
use crate::{
    ecs::AddEvent,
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
            /// The screen's entity.
            pub entity: Entity,
            /// The screen's name in the layout.
            pub name: ScreenName,
            /// The action that caused this event. Start-up, flags and changes of layout have no
            /// such action.
            pub cause: Option<Action>,
            $($(#[$field_doc])* pub $field: $kind,)*
        }
    )*};
}

screen_events! {
    /// Sent when a screen has gained focus, and its transition is about to play.
    ///
    /// Outer screens get this event before the screens inside them. A [`ScreenBlurred`] always
    /// follows, so the two events suit set-up and clean-up. You can observe this event, or read it
    /// as a message.
    ScreenFocused {
        /// Whether this instance of the screen is being focused for the first time.
        first: bool,
    }
    /// Sent when a screen has focus, and the transitions that brought it in have ended.
    ///
    /// A [`ScreenDidBlur`] always follows. You can observe this event, or read it as a message.
    ScreenDidFocus {
        /// Whether this instance of the screen is getting this event for the first time.
        first: bool,
    }
    /// Sent when a screen has lost focus, and its transition is about to play.
    ///
    /// Inner screens get this event before the screens around them. You can observe this event, or
    /// read it as a message.
    ScreenBlurred {}
    /// Sent when a screen that got [`ScreenDidFocus`] has lost focus, and its transition has ended.
    ///
    /// You can observe this event, or read it as a message.
    ScreenDidBlur {}
    /// Sent when a screen's params have changed.
    ///
    /// The screen's route component already has the new params. You can observe this event, or read
    /// it as a message.
    ScreenParamsChanged {
        /// The params that the screen had before the change.
        previous: Params,
    }
    /// Sent when a screen has left the navigation state.
    ///
    /// The screen's entity is despawned when its exit transition ends. You can observe this event,
    /// or read it as a message.
    ScreenRemoved {}
}

/// Sent when a root has its layout and has built its first screens.
///
/// You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct NavigationReady {
    /// The root.
    pub entity: Entity,
}

/// Sent when a root's navigation state has changed in any way, even if the same screens are still
/// focused.
///
/// You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct NavigationChanged {
    /// The root.
    pub entity: Entity,
    /// The path of focused screens before the change.
    pub previous: ScreenPath,
    /// The path of focused screens after the change.
    pub current: ScreenPath,
    /// The action that caused the change. Start-up, flags and changes of layout have no such
    /// action.
    pub cause: Option<Action>,
}

/// Sent after each action has run, whether it was handled, blocked or unhandled.
///
/// You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct ActionRouted {
    /// The root that the action ran in, or `Entity::PLACEHOLDER` if there is no root.
    pub entity: Entity,
    /// The action that ran.
    pub action: Action,
    /// Whether the action was handled, blocked or unhandled.
    pub outcome: Outcome,
    /// Who sent the action: the player, a link or a line of code.
    pub source: ActionSource,
    /// The navigators that were offered the action and passed it on, innermost first.
    pub passed_by: Vec<ScreenPath>,
}

/// Sent when a link could not be opened, because it matched no screen or did not parse.
///
/// The navigation state is unchanged, and the reason is also logged. You can observe this event, or
/// read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct LinkFailed {
    /// The root that was to open the link.
    pub entity: Entity,
    /// The link, after any hook has rewritten it.
    pub link: String,
    /// What is wrong with the link.
    pub error: LinkError,
}

/// Sent when a `back` action had nowhere to go, as on the first screen. Use it to ask the player
/// whether to quit.
///
/// You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct BackUnhandled {
    /// The root.
    pub entity: Entity,
}

/// Sent when a root could not use a layout.
///
/// The root keeps its last good layout, if it had one, and the error is also logged. You can
/// observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct LayoutFailed {
    /// The root.
    pub entity: Entity,
    /// What is wrong with the layout.
    pub error: LayoutError,
}

/// Triggered when a visible navigator has changed which screens it shows.
///
/// Observe this event to start a transition of your own, and put a
/// [`ScreenHold`](crate::screen::ScreenHold) on each screen that must stay drawn. The event is not
/// also a message, because a message would be read too late for that.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct ScreensRearranged {
    /// The entity of the [`Navigator`](crate::screen::Navigator).
    pub entity: Entity,
    /// The screens that arrive in front of the others. A screen that is only uncovered is not
    /// listed.
    pub entering: Vec<Entity>,
    /// Whether the change is to a tab that comes earlier in the layout than the previous tab.
    pub backward: bool,
}

/// `ResetItems` or `ApplyItems` was sent from a screen. The rows are the business of a later layer.
#[derive(EntityEvent)]
pub(crate) struct ItemsCommand {
    pub(crate) entity: Entity,
    pub(crate) is_reset: bool,
}

pub(in crate::screen) fn plugin(app: &mut App) {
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
        .add_navigation_message::<RemovalBlocked>()
        .add_navigation_message::<RequestRedraw>();
}
