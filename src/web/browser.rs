//! Ties the game to its page.
//!
//! 1. The browser's events come between frames, so `page` keeps them in inboxes, and wakes the
//!    game.
//! 2. Before input is read, `visibility` reports a hidden tab, and `pointer_lock` a cursor that got
//!    away. `insets` fills the safe area, and `text_box` passes on what a phone's keyboard has
//!    typed.
//! 3. Under an `AddressBar`, `linking` acts on each move through the browser's `history`, and after
//!    routing brings that into step with the state.
//! 4. With the `screen_reader` feature, `aria` keeps a copy of the menus for screen readers.

#[cfg(feature = "screen_reader")]
mod aria;
mod history;
mod insets;
mod linking;
mod page;
mod pointer_lock;
mod text_box;
mod visibility;

use bevy::{input::InputSystems, prelude::*};

use crate::screen::{MOBILE_FLAG, NavigationState};

pub(super) fn plugin(app: &mut App) {
    // A worker has no page.
    let Some(window) = web_sys::window() else { return };
    let touch_only = window.match_media("(pointer: coarse) and (hover: none)");
    if touch_only.ok().flatten().is_some_and(|query| query.matches()) {
        let mut state = app.world_mut().get_resource_or_init::<NavigationState>();
        state.preset_flag(MOBILE_FLAG);
    }
    app.configure_sets(PreUpdate, page::Hearing.before(InputSystems))
        .add_plugins((visibility::plugin, pointer_lock::plugin, insets::plugin))
        .add_plugins((text_box::plugin, linking::plugin));
    #[cfg(feature = "screen_reader")]
    app.add_plugins(aria::plugin);
}
