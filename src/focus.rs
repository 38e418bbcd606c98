//! Choose which nodes take input focus, and steer where the focus moves.
//!
//! A *control* is a node that the player can work, such as a button or a slider. Each root has one
//! focused control, which is the one that a press of confirm goes to.
//!
//! - Add [`Focusable`] to make any node a control, or [`Unfocusable`] to keep the focus off a node.
//! - Change where moves lead with [`FocusGroup`] or [`Neighbours`].
//! - Query for [`FocusedControl`] to find the focus, and use [`MenuFocus`] to move it.
//! - Make a dropdown or a context menu with [`PopupScope`].
//! - Show a list or a grid of any length with [`VirtualList`].
//!
//! For the screen that the player is on, see [`FocusedScreen`](crate::screen::FocusedScreen).
//!
//! # Inside
//!
//! Input asks `moves` for a step, which `direction` picks from among the `controls` by their
//! `geometry` or as `side_by_side` says, or asks `scrolling` to scroll. Then, after routing, in
//! each frame that `wake` finds something changed:
//!
//! 1. `popups` lists the popups that are open.
//! 2. `resolve` makes sure that each `root_focus` is on a control that can have it. If that one has
//!    gone, it looks for the player's `place`, with `labelling` to know a row by.
//! 3. `by_name` moves it to the control that a link or a save names.
//! 4. `scroll` brings that control into view.
//! 5. `publish` marks it and notes its place, and `bevy_focus` tells Bevy.
//!
//! After layout, `scroll_anchor` keeps each list's place, `auto_scroll` rolls credits, and
//! `accessibility` describes it all to AccessKit. Around all that, `list_filling` builds the rows
//! of each `virtual_list`.

mod accessibility;
mod auto_scroll;
mod bevy_focus;
mod by_name;
mod components;
mod controls;
mod direction;
mod geometry;
mod labelling;
mod list_filling;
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
mod side_by_side;
mod virtual_list;
mod wake;

use bevy::{
    ecs::schedule::ScheduleLabel,
    input::InputSystems,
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
pub use virtual_list::{FillHeader, FillRow, VirtualList, VirtualRow};

pub(crate) use accessibility::Describing;
pub(crate) use accessibility::note_new_value;
pub(crate) use by_name::remembered_name;
pub(crate) use components::{
    FocusableWhileDisabled, OpenPopups, ScrollsByDrag, SideBySide, SliderRow, StartsFocused,
    WrapsLast,
};
pub(crate) use controls::{ControlKind, Controls, with_controls};
pub(crate) use labelling::Labels;
pub(crate) use list_filling::{FillingLists, fill_lists};
pub(crate) use moves::with_focus;
pub(crate) use popups::close_popup;
#[cfg(feature = "testing")]
pub(crate) use reachability::Walk;
pub(crate) use virtual_list::FindsRows;

use crate::{
    compat::ModalDialog,
    ecs::{Edit, Moment, Observe, WakeIf, Watch, batch, step},
    screen::{AfterLayout, FocusRequest, NavigationRoot, NavigationSystems},
};
use bevy_focus::Published;
use moves::Edges;
use virtual_list::AsksForFocus;

/// The plugin that keeps a control focused in every menu. It also keeps Bevy's `InputFocus` in
/// step, builds the rows of each [`VirtualList`], and describes the menus to AccessKit.
#[derive(Clone, Copy, Debug, Default)]
pub struct FocusPlugin;

impl Plugin for FocusPlugin {
    fn build(&self, app: &mut App) {
        let settle =
            batch(
                app,
                Batch::Settle,
                (
                    step(popups::track_popups),
                    step(bevy_focus::adopt_written_node),
                    resolve::resolve_focus,
                    by_name::focus_requested_names.wake_on(Watch::new().any::<FocusRequest>()),
                    list_filling::focus_asked_rows.wake_on(Watch::new().any::<AsksForFocus>()),
                    scroll::scroll_with_focus,
                    step(list_filling::fill_lists).wake_on(list_filling::watch()),
                    step(publish::mark_focused),
                    publish::note_places,
                    bevy_focus::tell_bevy,
                ),
            )
            .wake_if(wake::may_differ().or_else(
                Watch::new().when(popups::are_any).condition().and_then(popups::may_differ),
            ));
        let fill = batch(app, Batch::FillLists, step(list_filling::fill_lists))
            .wake_on(list_filling::watch())
            .in_set(FillingLists)
            .after(NavigationSystems::Route)
            .before(NavigationSystems::Decorate);
        let ask = step(list_filling::ask_for_a_frame)
            .wake_on(Watch::new().any::<VirtualList>())
            .in_set(AfterLayout::Lists);
        let roll = batch(app, Batch::Roll, step(auto_scroll::roll_screens))
            .wake_on(auto_scroll::watch(app))
            .after(AfterLayout::Scroll)
            .before(AfterLayout::Lists);
        // The game may rebuild a list before focus settles, and the row that was moved to would be
        // unknown.
        let follow_move =
            batch(app, Batch::FollowMove, (scroll::scroll_with_focus, publish::note_places))
                .wake_on(Watch::new().changed::<RootFocus>())
                .after(NavigationSystems::Input);
        let copy_edges = moves::copy_edges
            .wake_if(resource_changed_or_removed::<DirectionalNavigationMap>)
            .after(InputSystems)
            .before(NavigationSystems::Input);
        app.init_resource::<InputFocus>()
            .init_resource::<InputFocusVisible>()
            .init_resource::<Published>()
            .init_resource::<Edges>()
            .add_systems(PreUpdate, (copy_edges, follow_move))
            .add_systems(PostUpdate, (fill, ask, roll))
            .add_observer(bevy_focus::follow_active_row)
            .on_component::<ModalDialog>(Moment::Add, popups::take_in_dialog)
            .on_component::<NavigationRoot>(Moment::Add, |world, root| {
                world.commands().try_insert(root, (RootFocus::default(), OpenPopups::default()));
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
    FillLists,
    FollowMove,
    Roll,
    Settle,
}
