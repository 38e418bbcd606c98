//! Takes requests out of the queue, and changes the state. Each change ends in a call to `sync`.
//!
//! `run_queue` takes the first step once a frame, and repeats the others until the queue is empty:
//!
//! 1. `flags` follows the game's conditions.
//! 2. `layout` adopts each layout that has arrived, once `validate` passes it. A root's first goes
//!    on to `startup`.
//! 3. `waiting` sets aside the next request if its root has not started.
//! 4. `loops` refuses it if it is part of an endless chain.
//! 5. `dispatch` finds its navigator, and hands it to `action`, `commands`, `links`, `restore`,
//!    `flags` or `layout`. `action` has `planning` work out what it would do.
//!
//! Last, `blank` says why a root has nothing to show, if that looks like a mistake.

mod action;
mod blank;
mod commands;
mod dispatch;
pub(super) mod flags;
pub(super) mod layout;
mod links;
mod loops;
mod planning;
pub(super) mod restore;
pub(super) mod run_queue;
mod startup;
pub(super) mod validate;
mod waiting;
