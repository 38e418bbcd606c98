//! Which control has input focus, for each root. For the screen that the player is on, see
//! [`FocusedScreen`](crate::screen::FocusedScreen).
//!
//! Input asks `moves` for a step, which `direction` picks from among the `controls` by their `geometry`,
//! or asks `scrolling` to scroll. Then, after routing, in each frame that `wake` finds something changed:
//!
//! 1. `popups` lists the popups that are open.
//! 2. `resolve` makes sure that each `root_focus` is on a control that can have it. If that one has gone,
//!    it looks for the player's `place`, with `labelling` to know a row by.
//! 3. `by_name` moves it to the control that a link or a save names.
//! 4. `scroll` brings that control into view.
//! 5. `publish` marks it and notes its place, and `bevy_focus` tells Bevy.
//!
//! After layout, `scroll_anchor` keeps each list's place, and `accessibility` describes it all to AccessKit.

mod accessibility;
mod bevy_focus;
mod by_name;
mod components;
mod controls;
mod direction;
mod geometry;
mod labelling;
mod moves;
mod place;
mod popups;
mod publish;
#[cfg(feature = "testing")]
mod reachability;
mod resolve;
mod root_focus;
mod scroll;
mod scroll_anchor;
mod scrolling;
mod wake;

use bevy::{
    ecs::schedule::ScheduleLabel,
    input_focus::{
        InputFocus, InputFocusSystems, InputFocusVisible,
        directional_navigation::DirectionalNavigationMap,
    },
    prelude::*,
};

pub use components::{
    DirectionPressed, FocusGroup, Focusable, FocusedControl, KeepsDirections, Neighbours,
    PopupDismissed, PopupScope, SkipInAudit, Unfocusable,
};
pub use direction::FocusDirection;
pub use moves::MenuFocus;
pub use root_focus::RootFocus;
pub use scroll_anchor::FollowEnd;

pub(crate) use by_name::remembered_name;
pub(crate) use components::{SliderRow, WrapsLast};
pub(crate) use controls::{ControlKind, Controls};
pub(crate) use popups::close_popup;
#[cfg(feature = "testing")]
pub(crate) use reachability::Walk;

use crate::{
    compat::OnAdd,
    ecs::{WakeIf, batch},
    screen::{FocusRequest, NavigationRoot, NavigationSystems},
};
use bevy_focus::Published;
use components::OpenPopups;
use moves::Edges;

/// Keeps a control focused in every menu, keeps Bevy's `InputFocus` in step, and describes the
/// menus to AccessKit.
#[derive(Clone, Copy, Debug, Default)]
pub struct FocusPlugin;

impl Plugin for FocusPlugin {
    fn build(&self, app: &mut App) {
        let settle = batch(
            app,
            Batch::Settle,
            (
                popups::track_popups,
                bevy_focus::adopt_written_node,
                resolve::resolve_focus,
                by_name::focus_requested_names.wake_if(any_with_component::<FocusRequest>),
                scroll::scroll_with_focus,
                publish::mark_focused,
                publish::note_places,
                bevy_focus::tell_bevy,
            ),
        )
        .wake_if(wake::may_differ.or_eager(popups::may_differ));
        // The game may rebuild a list before focus settles, and the row that was moved to would be unknown.
        let follow_move =
            batch(app, Batch::FollowMove, (scroll::scroll_with_focus, publish::note_places))
                .wake_if(|moved: Query<(), Changed<RootFocus>>| !moved.is_empty())
                .after(NavigationSystems::Input);
        let copy_edges = moves::copy_edges
            .wake_if(resource_changed_or_removed::<DirectionalNavigationMap>)
            .before(NavigationSystems::Input);
        app.init_resource::<InputFocus>()
            .init_resource::<InputFocusVisible>()
            .init_resource::<Published>()
            .init_resource::<Edges>()
            .add_systems(PreUpdate, (copy_edges, follow_move))
            .add_observer(bevy_focus::follow_active_row)
            .add_observer(popups::take_in_dialog)
            .add_observer(|root: OnAdd<NavigationRoot>, mut commands: Commands| {
                commands
                    .entity(root.entity)
                    .try_insert((RootFocus::default(), OpenPopups::default()));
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
enum Batch {
    FollowMove,
    Settle,
}
