//! Register screens, open and close them, and react when they change.
//!
//! - Spawn a [`NavigationRoot`] to show a layout.
//! - Give [`NavigationAppExt::add_screen`] a system that builds a screen's content.
//! - Send actions with the [`Navigation`] system param, or put an [`ActionButton`] on a node.
//! - Read which screens are open from [`NavigationState`], or query for [`Screen`] entities.
//! - Observe lifecycle events, such as [`ScreenFocused`] and [`ScreenRemoved`].
//! - Put a [`Guard`] on a screen to keep actions from removing it.
//! - Insert a [`Translator`] to show the menus in another language.
//!
//! In this module, a screen is *focused* while the player is on it, or on a screen inside it. For
//! the control that has input focus, see the `focus` module.
//!
//! # Inside
//!
//! An action goes through three folders, which share the types in `model`:
//!
//! 1. `send` puts it in the queue, with the place of its sender.
//! 2. `apply` takes it out in [`NavigationSystems::Route`], and changes the state.
//! 3. `sync` makes the entities match the state, and fires the lifecycle events.
//!
//! `words` translates what every later layer shows, and `data` reads the game's values for them.

mod app_ext;
mod apply;
pub(crate) mod data;
#[cfg(feature = "inspector")]
mod inspect;
mod model;
#[cfg(feature = "testing")]
mod probes;
mod run_conditions;
mod send;
mod sync;
mod words;

use bevy::{
    asset::AssetLoadFailedEvent,
    camera::{CameraUpdateSystems, visibility::VisibilitySystems},
    ecs::schedule::ScheduleLabel,
    prelude::*,
    text::detect_text_needs_rerender,
    ui::UiSystems,
};

pub use app_ext::{LinkAppExt, NavigationAppExt};
pub use model::{
    components::{
        AlsoShow, DormantScreen, FocusedScreen, Inert, InputTarget, Navigator, NavigatorItem,
        NavigatorLayers, Screen, ScreenHold, ScreenOf, Screens, ShownScreen, SplitView,
        TiedToFocus, TiedToScreen,
    },
    display::{DisplaySettings, SafeArea},
    events::{
        ActionRouted, BackUnhandled, LayoutFailed, LinkFailed, NavigationChanged, NavigationReady,
        ScreenBlurred, ScreenDidBlur, ScreenDidFocus, ScreenFocused, ScreenParamsChanged,
        ScreenRemoved, ScreensRearranged,
    },
    guard::{BlockedAction, Guard, RemovalBlocked},
    link_rules::{IncomingLink, LinkVerdict},
    loading::ScreenLoading,
    queue::ActionSource,
    registry::{Build, Configure, Route},
    root::{HoldStart, NavigationRoot, Splash},
    scope::InputScope,
    state::NavigationState,
    url_opener::UrlOpener,
};
pub use run_conditions::{menu_has_input, screen_focused, screen_shown};
pub use send::{
    button::ActionButton,
    navigation::{Navigate, Navigation, NavigationCommands, NavigationExt},
    presses::{BackPressed, TabPressed},
};

pub use words::{
    file::TranslationFile, translated::Translated, translator::Translator, wording::Wording,
};

pub(crate) use apply::{flags::is_known_flag, restore::snapshot, validate::ItemChecker};
#[cfg(feature = "inspector")]
pub(crate) use inspect::{flags_in_use, option_origins};
#[cfg(feature = "sound")]
pub(crate) use model::asked_sound::AskedSound;
#[cfg(feature = "settings")]
pub(crate) use model::platform::IS_WEB;
pub(crate) use model::platform::MOBILE_FLAG;
#[cfg(all(feature = "phone", any(target_os = "android", target_os = "ios")))]
pub(crate) use model::root::AwaitsLaunch;
pub(crate) use model::{
    announcement::{Announcement, Announcer, Reply},
    components::{
        Advancing, FocusRequest, FrameOf, Gliding, HeaderItems, Interrupts, LiveScreen, ScreenItems,
    },
    display::{MenuScale, menu_scale},
    events::ItemsCommand,
    guard::BlocksQuit,
    loading::LoadingShown,
    registry::{KnownTransitions, MenuCommand, Placeholders, add_command, add_options_by_name},
    root::AwaitsSave,
    scope::{GuestOf, root_in, screen_in, takes_input_in, upward_in},
    state::layout_in_use,
};
#[cfg(feature = "ready_settings")]
pub(crate) use model::{platform::WEB_FLAG, root::AwaitsLanguage};
pub(crate) use run_conditions::has_on_menu;
pub(crate) use send::from_layout::{ActionScope, send_in_scope, send_option};
#[cfg(any(feature = "testing", feature = "fluent", feature = "gettext"))]
pub(crate) use words::catalogue::{Catalogue, Request};
#[cfg(any(feature = "fluent", feature = "gettext", feature = "ready_settings"))]
pub(crate) use words::locale::Locale;
#[cfg(any(feature = "fluent", feature = "gettext"))]
pub(crate) use words::{
    catalogue::{Argument, SORTS, composed},
    own_words::listed as own_words,
};
pub(crate) use words::{
    phrase::{NumberStyle, Phrase},
    spacing::spaced,
    translated::relabel,
};
#[cfg(feature = "testing")]
pub(crate) use {
    probes::{force_flag, is_followed, reload_layout},
    words::translator::Listener,
};

use crate::{
    ecs::{ScreenPluginAdded, WakeIf, Watch, batch, step, sweep_in_still_time},
    layout::Layout,
};
use apply::{flags::Watchers, layout, run_queue};
use model::{
    events,
    queue::RequestQueue,
    registry::Registry,
    root::{self, AwaitsCamera},
};
use send::button;
pub(crate) use sync::nodes::DIALOG_PER_CENT;
use sync::{
    cursor::{self, CursorPolicy},
    dormancy::{self, WarmingUp},
    nodes,
    policy::Enforced,
    roots, split_view,
};

/// The system sets that the plugins run in, listed in the order of one frame. Order your own
/// systems against them.
///
/// `Input` is in `PreUpdate`. The other sets are in `PostUpdate`, before Bevy lays out its UI.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NavigationSystems {
    /// Turns the player's input into focus moves and actions, and silences the game's own input.
    Input,
    /// Runs the queued actions, makes the screen entities match the navigation state, and fires the
    /// lifecycle events.
    Route,
    /// Updates headers, tab bars and drawers to match their screens.
    Decorate,
    /// Decides which control has input focus in each root.
    Focus,
    /// Advances transitions, and updates the look of controls.
    Animate,
}

/// The plugin that runs actions and keeps screen entities in step with the navigation state. Every
/// other plugin in `NavigationPlugins` needs this one.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScreenPlugin;

impl Plugin for ScreenPlugin {
    fn build(&self, app: &mut App) {
        use NavigationSystems::{Animate, Decorate, Focus, Route};
        let check_ups = (
            step(root::check_camera),
            step(dormancy::end_warm_ups),
            step(split_view::refresh_on_resize),
            step(nodes::clip_root_navigators),
        );
        let check_ups = batch(app, Batch::CheckUps, check_ups)
            .wake_on(split_view::watch().any::<AwaitsCamera>().any::<WarmingUp>());
        let share = batch(app, Batch::ShareTargets, step(dormancy::share_targets))
            .wake_on(Watch::new().when(dormancy::have_targets_changed));
        let relabel = batch(app, Batch::Relabel, step(words::translated::follow_language))
            .wake_on(Watch::new().resource::<Translator>());
        for (flag, _) in model::platform::FLAGS.into_iter().filter(|&(_, is_on)| is_on) {
            app.world_mut().get_resource_or_init::<NavigationState>().preset_flag(flag);
        }
        #[cfg(feature = "open_url")]
        app.world_mut().get_resource_or_insert_with(UrlOpener::real_browser);
        app.init_resource::<ScreenPluginAdded>()
            .init_resource::<NavigationState>()
            .init_resource::<DisplaySettings>()
            .init_resource::<SafeArea>()
            .init_resource::<MenuScale>()
            .init_resource::<Translator>()
            .init_resource::<RequestQueue>()
            .init_resource::<Registry>()
            .init_resource::<Watchers>()
            .init_resource::<Enforced>()
            .init_resource::<CursorPolicy>()
            .configure_sets(
                PostUpdate,
                (
                    Intake::System,
                    Intake::Layouts,
                    Intake::Languages,
                    Intake::Themes,
                    Intake::Saves,
                    Intake::Previews,
                    Route,
                    Decorate,
                    Focus,
                    Animate,
                )
                    .chain()
                    .before(CameraUpdateSystems)
                    .before(UiSystems::Prepare)
                    // Bevy orders this against nothing, and a node that misses it is drawn in the
                    // wrong layer.
                    .before(UiSystems::Stack)
                    .before(VisibilitySystems::VisibilityPropagate)
                    .before(TransformSystems::Propagate)
                    .before(detect_text_needs_rerender),
            )
            .add_systems(
                PostUpdate,
                (
                    check_ups,
                    run_queue::run_queue.wake_on(Watch::new().when(run_queue::has_work)),
                    step(cursor::apply_mode).run_if(cursor::is_mode_lost),
                    relabel,
                )
                    .chain()
                    .in_set(Route),
            )
            .configure_sets(
                PostUpdate,
                (
                    AfterLayout::Scroll,
                    AfterLayout::Lists,
                    AfterLayout::Arrange,
                    AfterLayout::Fly,
                    AfterLayout::Crop,
                )
                    .chain()
                    .after(UiSystems::Layout)
                    .before(UiSystems::PostLayout),
            )
            .add_systems(PostUpdate, share.in_set(SharingTargets))
            .configure_sets(
                PostUpdate,
                SharingTargets.after(UiSystems::Prepare).before(UiSystems::Propagate),
            )
            .add_plugins((sweep_in_still_time, events::plugin, roots::plugin, button::plugin));
        if app.world().contains_resource::<AssetServer>() {
            register_asset(app);
        }
    }

    fn finish(&self, app: &mut App) {
        // `AssetPlugin` may have been added after this plugin.
        if app.world().contains_resource::<AssetServer>()
            && !app.world().contains_resource::<Assets<Layout>>()
        {
            register_asset(app);
        }
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    CheckUps,
    Relabel,
    ShareTargets,
    WatchAssets,
}

/// What feeds the router, in order, just before it runs.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Intake {
    System,
    Layouts,
    Languages,
    Themes,
    Saves,
    Previews,
}

/// Hands each root's size and scale to its dormant screens, just before Bevy hands them down.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SharingTargets;

/// What corrects Bevy's layout before it is drawn, in order.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum AfterLayout {
    Scroll,
    Lists,
    Arrange,
    Fly,
    Crop,
}

fn register_asset(app: &mut App) {
    let watch = batch(
        app,
        Batch::WatchAssets,
        (layout::watch_assets, step(sync::held_asset::note_failed_assets)),
    )
    .wake_on(
        Watch::new()
            .message::<AssetEvent<Layout>>()
            .message::<AssetLoadFailedEvent<Layout>>()
            .message::<bevy::asset::UntypedAssetLoadFailedEvent>(),
    )
    .in_set(Intake::Layouts);
    let follow = words::file::follow_file
        .wake_if(
            resource_changed_or_removed::<TranslationFile>
                .or_eager(on_message::<AssetEvent<Translator>>),
        )
        .in_set(Intake::Languages);
    crate::layout::register_asset(app);
    words::file::register_asset(app);
    app.add_systems(PostUpdate, (watch, follow));
}
