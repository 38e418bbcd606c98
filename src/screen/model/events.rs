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

/// A navigator in sight changed which screens it shows. This is the moment for a transition to take
/// a [`ScreenHold`](crate::screen::ScreenHold). It is not a message, as that would come too late.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct ScreensRearranged {
    /// The [`Navigator`](crate::screen::Navigator).
    pub entity: Entity,
    /// The screens that arrive in front, as opposed to being uncovered.
    pub entering: Vec<Entity>,
    /// Whether tabs moved towards the first one.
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
