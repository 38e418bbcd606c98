//! Screens as entities: the state resource, the action queue, lifecycle events, conditions,
//! guards, results and policy.
//!
//! Start with [`NavigationRoot`], [`NavigationAppExt::add_screen`] and [`Navigation`]. Here "focused" is
//! said of a screen. For the control that has input focus, see the `focus` module.

mod act;
mod adopt;
mod app;
mod arrange;
mod batch;
mod button;
mod components;
mod conditions;
mod display;
mod dormant;
mod drive;
mod events;
mod forgotten;
mod frame;
mod guard;
mod inbox;
#[cfg(feature = "inspector")]
mod inspect;
mod lifecycle;
mod links;
mod navigation;
mod options;
mod policy;
mod presses;
mod registry;
mod restore;
mod results;
mod root;
mod root_state;
mod scope;
mod split;
mod start;
mod state;
mod sync;

use bevy::{
    asset::AssetLoadFailedEvent,
    camera::{CameraUpdateSystems, visibility::VisibilitySystems},
    ecs::schedule::ScheduleLabel,
    prelude::*,
    text::detect_text_needs_rerender,
    ui::UiSystems,
};

pub use app::NavigationAppExt;
pub use button::ActionButton;
pub use components::{
    AlsoShow, DormantScreen, FocusedScreen, Inert, InputTarget, Navigator, NavigatorItem,
    NavigatorLayers, Screen, ScreenHold, ScreenOf, Screens, ShownScreen, TiedToFocus, TiedToScreen,
};
pub use conditions::{menu_has_input, screen_focused, screen_shown};
pub use display::{DisplaySettings, SafeArea};
pub use events::{
    ActionRouted, ActionSource, BackUnhandled, LayoutFailed, LinkFailed, NavigationChanged,
    NavigationReady, ScreenBlurred, ScreenDidBlur, ScreenDidFocus, ScreenFocused,
    ScreenParamsChanged, ScreenRemoved, ScreensRearranged,
};
pub use guard::{BlockedAction, Guard, RemovalBlocked};
pub use links::{IncomingLink, LinkAppExt, LinkVerdict};
pub use navigation::{Navigate, Navigation, NavigationCommands, NavigationExt};
pub use options::Configure;
pub use presses::{BackPressed, TabPressed};
pub use registry::{Build, Route};
pub use root::NavigationRoot;
pub use scope::InputScope;
pub use split::SplitView;
pub use start::{HoldStart, Splash};
pub use state::NavigationState;

pub(crate) use batch::batch;
pub(crate) use components::{Gliding, LiveScreen};
pub(crate) use events::{AddEvent, Housekeeping, emit};
pub(crate) use forgotten::require_window_and_input;
pub(crate) use frame::mark;
#[cfg(feature = "inspector")]
pub(crate) use inspect::{flags_in_use, option_origins};
pub(crate) use registry::KnownTransitions;
pub(crate) use restore::snapshot;
pub(crate) use root_state::FocusRequest;
pub(crate) use scope::upward_in;
pub(crate) use start::AwaitsSave;

use crate::ecs::WakeIf;
use crate::layout::{self, Layout};

/// The steps of one frame, in order. `Input` is in `PreUpdate`; the rest are in `PostUpdate`,
/// before Bevy lays out its UI.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NavigationSystems {
    /// Devices become focus moves and actions, and the game's own input is silenced.
    Input,
    /// Actions run, entities follow the state, and lifecycle events fire.
    Route,
    /// Headers, tab bars and drawers follow their screens.
    Decorate,
    /// Input focus settles on a control.
    Focus,
    /// Transitions step, and controls take on their look.
    Animate,
}

/// Runs actions and keeps screen entities in step with the state. Every other plugin needs it.
#[derive(Clone, Copy, Debug, Default)]
pub struct ScreenPlugin;

impl Plugin for ScreenPlugin {
    fn build(&self, app: &mut App) {
        use NavigationSystems::{Animate, Decorate, Focus, Route};
        let is_pending = |entities: Query<
            (),
            Or<(With<forgotten::AwaitsCamera>, With<dormant::WarmingUp>)>,
        >| !entities.is_empty();
        let check_ups = batch(
            app,
            Batch::CheckUps,
            (forgotten::check_camera, dormant::end_warm_ups, split::watch, frame::clip),
        )
        .wake_if(is_pending.or_eager(split::may_differ));
        let share = batch(app, Batch::ShareTargets, dormant::share_targets)
            .wake_if(dormant::have_targets_changed);
        app.init_resource::<NavigationState>()
            .init_resource::<DisplaySettings>()
            .init_resource::<SafeArea>()
            .init_resource::<inbox::Inbox>()
            .init_resource::<registry::Registry>()
            .init_resource::<conditions::Watchers>()
            .init_resource::<policy::Enforced>()
            .configure_sets(
                PostUpdate,
                (
                    Intake::Layouts,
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
                    .before(VisibilitySystems::VisibilityPropagate)
                    .before(TransformSystems::Propagate)
                    .before(detect_text_needs_rerender),
            )
            .add_systems(
                PostUpdate,
                (check_ups, drive::drive.wake_if(drive::has_work)).chain().in_set(Route),
            )
            .add_systems(PostUpdate, share.after(UiSystems::Prepare).before(UiSystems::Propagate))
            .add_plugins((events::plugin, root::plugin, button::plugin));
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
    ShareTargets,
    WatchAssets,
}

/// What feeds the router, in order, just before it runs.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Intake {
    Layouts,
    Themes,
    Saves,
    Previews,
}

fn register_asset(app: &mut App) {
    let watch = batch(app, Batch::WatchAssets, adopt::watch_assets)
        .wake_if(
            on_message::<AssetEvent<Layout>>.or_eager(on_message::<AssetLoadFailedEvent<Layout>>),
        )
        .in_set(Intake::Layouts);
    layout::register_asset(app);
    app.add_systems(PostUpdate, watch);
}
