//! Keys, buttons and sticks become `MenuPress` events.
//!
//! 1. `leafwing` keeps the store of device values that bindings are read from.
//! 2. `capture` takes the next press for itself, if the game is rebinding.
//! 3. `gather` collects a root's presses. For each device it asks `sticks` and `action_state` what
//!    is down, `repeat` what is new, due to repeat or an echo, `peek` about a held back, and
//!    `shortcuts` about the screen's own.
//! 4. `read` drops the presses that the screen cannot use, and triggers the others.

mod action_state;
pub(super) mod capture;
mod gather;
pub(super) mod leafwing;
pub(super) mod peek;
pub(super) mod read;
pub(super) mod repeat;
mod shortcuts;
mod sticks;
