//! The mouse and touch become hover focus, scrolling and swipes.
//!
//! 1. `hover` hides what takes no input from Bevy's picking, and gives focus to what is pointed at.
//! 2. `clicks` presses the controls that Bevy does not, `outside` closes popups, and `wheel` scrolls.
//! 3. `strokes` reads each press, move and release, and `drag` follows each pointer through them.
//! 4. Once a drag has gone far enough, `swipes` decides which gesture it is, and moves it.
//!
//! All code that handles Bevy's pointer events is in this folder.

mod clicks;
pub(super) mod drag;
pub(super) mod hover;
pub(super) mod outside;
mod strokes;
mod swipes;
pub(super) mod wheel;
