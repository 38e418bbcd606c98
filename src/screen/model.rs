//! The types that `send`, `apply` and `sync` share. Nothing here names those folders.
//!
//! In the order that an action meets them:
//!
//! 1. `registry`, `state_binding` and `link_rules` hold what the game registered, and `root` what
//!    it spawns.
//! 2. `queue` holds requests. Each has an `address`, and may carry a `layout_edit` or wait for an
//!    `answer`.
//! 3. `state` holds a `root_state` for each root. A `guard` can keep an action from changing it.
//! 4. `components` and `events` show the result to the game, and `scope` says what takes input.
//!
//! `display` holds the player's settings that several layers honour. `platform` names two flags. A
//! screen may be `loading`, and an `announcement` is no part of the state. `asked_sound` is what
//! the screens want to be heard, and `url_opener` starts a browser.

pub(super) mod address;
pub(super) mod announcement;
pub(super) mod answer;
pub(super) mod asked_sound;
pub(super) mod components;
pub(super) mod display;
pub(super) mod events;
pub(super) mod guard;
pub(super) mod layout_edit;
pub(super) mod link_rules;
pub(super) mod loading;
pub(super) mod option_actions;
pub(super) mod platform;
pub(super) mod queue;
pub(super) mod registry;
pub(super) mod root;
pub(super) mod root_state;
pub(super) mod scope;
pub(super) mod sealed;
pub(super) mod state;
pub(super) mod state_binding;
pub(super) mod url_opener;
