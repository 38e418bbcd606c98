//! Plays every menu with a virtual gamepad, and reports what a player would trip over.
//!
//! 1. `explore` replays the shortest run of moves that it has not tried, in a fresh app of the
//!    `game`, and makes a `trial` of one `deed` more. Besides presses, those may be `happenings`.
//! 2. `place` and the game's `values` say where that ends, and the `graph` notes it. `look` lists
//!    the controls there. A `disturbance` then interrupts the player.
//! 3. In each window and `profile`, `measure` checks the controls, and the `text`, its `contrast`
//!    and the `scrolling`.
//! 4. `passes` does all that again in each `language`, and learns from the `words` what one lacks.
//! 5. What is wrong goes into the `report`, with a `map` and a `snapshot` of the menus, for
//!    `review`. The `book` has a picture of each `sight`.
//!
//! To save time, a `rehearsal` tries many deeds in one app, and a `crew` works on other threads.
//! The `clock` stops a run that takes too long. `flags` starts one from a command line.

#[cfg(feature = "book")]
mod book;
mod clock;
mod contrast;
mod crew;
mod deed;
mod disturbance;
mod explore;
mod flags;
mod game;
mod graph;
mod happenings;
mod language;
mod look;
mod map;
mod measure;
mod passes;
mod place;
mod profile;
mod rehearsal;
mod report;
mod review;
mod scrolling;
mod settings;
#[cfg_attr(not(feature = "book"), expect(dead_code, reason = "only a book reads all of one"))]
mod sight;
mod snapshot;
mod text;
mod trial;
mod values;
mod words;

#[cfg(feature = "book")]
pub use book::{Book, BookError, Picture};
pub use report::{AuditReport, Fault, Finding};
pub use settings::Audit;
