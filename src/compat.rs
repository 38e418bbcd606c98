//! All that differs between Bevy 0.19 and 0.20: `bevy_0_19` and `bevy_0_20` give the same names,
//! and implement the `traits`.
//!
//! The demo and the tests include this module too, so it names nothing else in the crate, and
//! spells out its paths.

#[cfg(not(bevy_0_20))]
#[path = "compat/bevy_0_19.rs"]
mod bevy_0_19;
#[cfg(bevy_0_20)]
#[path = "compat/bevy_0_20.rs"]
mod bevy_0_20;
#[path = "compat/traits.rs"]
mod traits;

#[cfg(not(bevy_0_20))]
pub(crate) use bevy_0_19::*;
#[cfg(bevy_0_20)]
pub(crate) use bevy_0_20::*;
pub(crate) use traits::{Found, FromPointer};
