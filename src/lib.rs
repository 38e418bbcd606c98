//! Menus for Bevy games: nested stacks, tabs and drawers, driven by gamepad, keyboard, mouse and
//! touch.
//!
#![cfg_attr(
    not(bevy_0_20),
    doc = "Start with the [tutorial](manual::tutorial), and look things up in the [manual]."
)]
//! There are three things to learn.
//!
//! 1. A **layout** declares the screens and how they nest. Write it in a `.nav.ron` file, or in
//!    code with [`Layout`](layout::Layout).
//! 2. A **screen** is an entity. The layout can list its content as items, such as buttons and
//!    sliders. Or a system of yours [builds](screen::NavigationAppExt::add_screen) the content from
//!    any Bevy UI, and a struct of yours, the *route*, gives the screen its name and params.
//! 3. An **action** opens and closes screens. Put an [`Action`](router::Action) on a button, or
//!    send one from a system with [`Navigation`](screen::Navigation).
//!
//! ```no_run
#![doc = include_str!("../examples/minimal.rs")]
//! ```
//!
//! Add [`NavigationPlugins`] to your app, and import the [`prelude`], which has what most games
//! need. The modules are layers, and each uses only those before it in this table:
//!
//! | module | for |
//! |---|---|
//! | [`router`], [`link`] | actions, params, state and links, with no ECS |
//! | [`layout`] | declaring screens and their options |
//! | [`screen`] | registering screens, sending actions, events, conditions and guards |
//! | [`transition`], [`focus`], [`input`] | movement, the focused control, bindings and gestures |
//! | [`chrome`] | themes, and default headers, tab bars and prompts, which a game can leave out |
//! | [`menu`] | the items that a layout lists, such as buttons and settings; dialogs and toasts |
//! | [`persist`] | coming back to the same place in the next run |
//! | `translation` (the features `languages`, `gettext` and `fluent`) | translators' files, and their template |
//! | `sound` (a feature) | the menus' sounds, music and rumble, and the player's volumes |
//! | `ready_settings` (a feature) | settings for the window, sound, accessibility and language that need no code |
//! | `screen_reader` (a feature) | screen readers on Linux and in browsers, and words for a speech engine |
//! | [`web`] | a browser's address bar, insets, pointer lock and keyboard |
//! | `phone` (a feature) | the insets, keyboard, back gesture and links of Android and iOS |
//! | `testing` (a feature) | playing menus with no window, and auditing them |
//! | `inspector` (a feature) | a debug panel on F12 |
//!
//! These features add to the modules above:
//!
//! - `themes` adds three finished themes.
//! - `settings` saves the settings that the player changes.
//! - `audio` plays the `sound` module's sounds and music through bevy_audio.
//! - `open_url` lets the `OpenUrl` action start the player's browser.
//! - `enhanced_input` rebinds bevy_enhanced_input's contexts, and silences them in menus.
//! - `book` lets an audit write a web page with a picture of every screen.

#![forbid(unsafe_code)]
#![deny(missing_docs, missing_debug_implementations)]
#![cfg_attr(docsrs, feature(doc_cfg))]

pub mod chrome;
mod compat;
mod ecs;
pub mod focus;
pub mod input;
#[cfg(feature = "inspector")]
pub mod inspector;
pub mod layout;
pub mod link;
pub mod menu;
pub mod persist;
#[cfg(feature = "phone")]
pub mod phone;
#[cfg(feature = "ready_settings")]
pub mod ready_settings;
#[cfg(any(feature = "testing", feature = "inspector"))]
#[cfg_attr(not(feature = "testing"), expect(dead_code, reason = "only the driver reads one"))]
mod recording;
pub mod router;
pub mod screen;
#[cfg(feature = "screen_reader")]
pub mod screen_reader;
#[cfg(feature = "sound")]
pub mod sound;
#[cfg(feature = "testing")]
pub mod testing;
pub mod transition;
#[cfg(feature = "languages")]
pub mod translation;
pub mod web;

use bevy::app::{PluginGroup, PluginGroupBuilder};

/// The items that most games need. You can glob-import this module beside the preludes of Bevy and
/// leafwing-input-manager.
pub mod prelude {
    #[doc(no_inline)]
    pub use bevy::ui_widgets::Activate;

    pub use crate::{
        NavigationPlugins,
        chrome::{Glyph, SearchChanged, Slot, Theme, ThemeFile, ThemedText, menu_button},
        focus::{
            DirectionPressed, FillHeader, FillRow, FocusGroup, Focusable, FocusedControl,
            FollowEnd, KeepsDirections, Neighbours, PopupDismissed, PopupScope, SkipInAudit,
            Unfocusable, VirtualList,
        },
        input::{
            ActiveDevice, Binding, CaptureInput, Feedback, GameInputAppExt, GamepadBrand,
            GamepadLost, InputCaptured, KeepsDrags, MenuAction, MenuBindings, MenuFeedback,
            OwnsGamepad, Shortcut,
        },
        layout::{
            CursorMode, DrawerStyle, Edge, GroupEntry, InputMode, Layout, Presentation,
            ScreenEntry, ScreenItem, ScreenOptions, Styled, TabBar, Transition, WhenCovered,
        },
        menu::{ActionGlyph, ItemAppExt, ItemChanged, MenuAppExt, OnScreenKeyboard},
        persist::Persist,
        router::{Action, BackBehavior, Destination, Outcome, Params, ScreenName},
        screen::{
            ActionButton, ActionRouted, BackPressed, BackUnhandled, Build, Configure,
            DisplaySettings, DormantScreen, FocusedScreen, Guard, HoldStart, IncomingLink,
            LinkAppExt, LinkFailed, LinkVerdict, Navigate, Navigation, NavigationAppExt,
            NavigationChanged, NavigationExt, NavigationReady, NavigationRoot, NavigationState,
            NavigationSystems, RemovalBlocked, SafeArea, Screen, ScreenBlurred, ScreenDidBlur,
            ScreenDidFocus, ScreenFocused, ScreenLoading, ScreenParamsChanged, ScreenRemoved,
            ShownScreen, Splash, TabPressed, TiedToFocus, TiedToScreen, Translated,
            TranslationFile, Translator, menu_has_input, screen_focused, screen_shown,
        },
        transition::{
            DetentChanged, SharedElement, TransitionAppExt, TransitionEnded, TransitionStarted,
        },
    };
}

/// The plugin group that makes menus work. Add it together with Bevy's `DefaultPlugins`.
///
/// You can disable or replace any member except [`ScreenPlugin`](screen::ScreenPlugin). The
/// features `languages`, `sound`, `phone` and `inspector` each add their plugin to the group.
/// `ReadySettingsPlugin`, `SaveSettingsPlugin`, `NarrationPlugin` and `PlaceholderPlugin` are not
/// members, so add those yourself if you want them.
///
/// ```no_run
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// App::new().add_plugins((DefaultPlugins, NavigationPlugins)).run();
/// ```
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
            .add(menu::MenuPlugin)
            .add(persist::PersistPlugin)
            .add(web::WebPlugin);
        #[cfg(feature = "languages")]
        let group = group.add(translation::TranslationPlugin);
        #[cfg(feature = "sound")]
        let group = group.add(sound::SoundPlugin);
        #[cfg(feature = "phone")]
        let group = group.add(phone::PhonePlugin);
        #[cfg(feature = "inspector")]
        let group = group.add(inspector::InspectorPlugin);
        group
    }
}

// `build.rs` makes a module of each page in `docs`. Its snippets are written for Bevy 0.19.
#[cfg(all(any(doc, doctest), not(bevy_0_20)))]
include!(concat!(env!("OUT_DIR"), "/manual.rs"));

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
