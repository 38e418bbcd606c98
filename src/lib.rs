//! Menus for Bevy games: nested stacks, tabs and drawers, driven by gamepad, keyboard, mouse and touch.
//!
//! There are three things to learn.
//!
//! 1. A **layout** declares the screens, in code with [`Layout`](layout::Layout) or in a `.nav.ron` file.
//! 2. A **screen** is an entity. Its route is a struct of yours, and a system of yours
//!    [builds](screen::NavigationAppExt::add_screen) its content from any Bevy UI.
//! 3. An **action** changes which screens are live. Put an [`Action`](router::Action) on a button,
//!    or send one with [`Navigation`](screen::Navigation).
//!
//! ```no_run
#![doc = include_str!("../examples/minimal.rs")]
//! ```

#![forbid(unsafe_code)]
#![deny(missing_docs)]

pub mod chrome;
pub mod focus;
pub mod input;
#[cfg(feature = "inspector")]
pub mod inspector;
pub mod layout;
pub mod link;
pub mod persist;
#[cfg(any(feature = "testing", feature = "inspector"))]
mod recording;
pub mod router;
pub mod screen;
#[cfg(feature = "testing")]
pub mod testing;
pub mod transition;

use bevy::app::{PluginGroup, PluginGroupBuilder};

/// What most games need. It can be glob-imported beside Bevy's and leafwing's preludes.
pub mod prelude {
    pub use crate::{
        NavigationPlugins,
        chrome::{Glyph, SearchChanged, Slot, Theme, ThemeFile, ThemedText, menu_button},
        focus::{
            FocusGroup, Focusable, FocusedControl, FollowEnd, Neighbours, SkipInAudit, Unfocusable,
        },
        input::{
            ActiveDevice, Binding, CaptureInput, Feedback, GameInputAppExt, GamepadBrand,
            GamepadLost, InputCaptured, MenuAction, MenuBindings, MenuFeedback, OwnsGamepad,
            Shortcut,
        },
        layout::{
            CursorMode, DrawerStyle, Edge, GroupEntry, InputMode, Layout, Presentation,
            ScreenEntry, ScreenOptions, TabBar, Transition, WhenCovered,
        },
        persist::Persist,
        router::{Action, BackBehavior, Destination, Outcome, Params, ScreenName},
        screen::{
            ActionButton, ActionRouted, BackPressed, BackUnhandled, Build, DisplaySettings,
            DormantScreen, FocusedScreen, Guard, HoldStart, IncomingLink, Inherit, LinkAppExt,
            LinkFailed, LinkVerdict, Navigate, Navigation, NavigationAppExt, NavigationChanged,
            NavigationExt, NavigationReady, NavigationRoot, NavigationState, NavigationSystems,
            RemovalBlocked, SafeArea, Screen, ScreenBlurred, ScreenDidBlur, ScreenDidFocus,
            ScreenFocused, ScreenParamsChanged, ScreenRemoved, ShownScreen, Splash, TabPressed,
            TiedToFocus, TiedToScreen, menu_has_input, screen_focused, screen_shown,
        },
        transition::{DetentChanged, TransitionAppExt, TransitionEnded, TransitionStarted},
    };
}

/// Every layer. Any but [`ScreenPlugin`](screen::ScreenPlugin) can be disabled or replaced.
#[derive(Clone, Copy, Debug, Default)]
pub struct NavigationPlugins;

impl PluginGroup for NavigationPlugins {
    fn build(self) -> PluginGroupBuilder {
        let group = PluginGroupBuilder::start::<Self>()
            .add(screen::ScreenPlugin)
            .add(transition::TransitionPlugin)
            .add(focus::FocusPlugin)
            .add(input::MenuInputPlugin)
            .add(chrome::ChromePlugin)
            .add(persist::PersistPlugin);
        #[cfg(feature = "inspector")]
        let group = group.add(inspector::InspectorPlugin);
        group
    }
}

/// Compiles the manual's snippets.
#[cfg(all(doctest, feature = "testing"))]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => {$(
            #[doc = include_str!($path)]
            struct $name;
        )*};
    }

    pages! {
        Readme: "../README.md",
        Actions: "../docs/actions.md",
        FocusAndInput: "../docs/focus-and-input.md",
        Links: "../docs/links.md",
        Screens: "../docs/screens.md",
        Testing: "../docs/testing.md",
        TransitionsAndChrome: "../docs/transitions-and-chrome.md",
    }
}
