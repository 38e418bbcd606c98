//! Which control has input focus, for each root. For the screen that the player is on, see
//! [`FocusedScreen`](crate::screen::FocusedScreen).
//!
//! Input asks `moves` for a step, which `direction` picks from among the `controls` by their `geometry`.
//! Then, after routing, in each frame that `wake` finds something changed:
//!
//! 1. `resolve` makes sure that focus is on a control that can have it.
//! 2. `by_name` moves it to the control that a link or a save names.
//! 3. `scroll` brings that control into view.
//! 4. `publish` marks it and remembers it, and `bevy_focus` tells Bevy.
//!
//! After layout, `scroll_anchor` keeps each list's place, and `accessibility` describes it all to AccessKit.

mod accessibility;
mod bevy_focus;
mod by_name;
mod components;
mod controls;
mod direction;
mod geometry;
mod moves;
mod publish;
#[cfg(feature = "testing")]
mod reachability;
mod resolve;
mod scroll;
mod scroll_anchor;
mod wake;

use bevy::{
    ecs::schedule::ScheduleLabel,
    input_focus::{InputFocus, InputFocusSystems, InputFocusVisible},
    prelude::*,
};

pub use components::{
    FocusGroup, Focusable, FocusedControl, Neighbours, RootFocus, SkipInAudit, Unfocusable,
};
pub use direction::FocusDirection;
pub use moves::MenuFocus;
pub use scroll_anchor::FollowEnd;

pub(crate) use by_name::remembered_name;
pub(crate) use controls::{ControlKind, Controls};
#[cfg(feature = "testing")]
pub(crate) use reachability::Walk;

use crate::{
    ecs::{WakeIf, batch},
    screen::{FocusRequest, NavigationRoot, NavigationSystems},
};
use bevy_focus::Published;

/// Keeps a control focused in every menu, keeps Bevy's `InputFocus` in step, and describes the
/// menus to AccessKit.
#[derive(Clone, Copy, Debug, Default)]
pub struct FocusPlugin;

impl Plugin for FocusPlugin {
    fn build(&self, app: &mut App) {
        let settle = batch(
            app,
            Settle,
            (
                bevy_focus::adopt_written_node,
                resolve::resolve_focus,
                by_name::focus_requested_names.wake_if(any_with_component::<FocusRequest>),
                scroll::scroll_with_focus,
                publish::publish_focus,
                bevy_focus::tell_bevy,
            ),
        )
        .wake_if(wake::may_differ);
        app.init_resource::<InputFocus>()
            .init_resource::<InputFocusVisible>()
            .init_resource::<Published>()
            .add_observer(bevy_focus::follow_active_row)
            .add_observer(|root: On<Add, NavigationRoot>, mut commands: Commands| {
                commands.entity(root.entity).try_insert(RootFocus::default());
            })
            .add_systems(
                PostUpdate,
                settle
                    .in_set(NavigationSystems::Focus)
                    .before(InputFocusSystems::FocusChangeEvents),
            )
            .add_plugins((accessibility::plugin, scroll_anchor::plugin));
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Settle;
