//! Makes a root's entities match its state. `commit` runs these steps after every change:
//!
//! 1. `spawn` gives each new screen its `nodes`, its `options` and, after `loading` each
//!    `held_asset`, its `content`. `filled_options` gives titles their values.
//! 2. `layers` decides what is shown, in what order, and what takes input. `split_view` places
//!    panes, and `advance` times a logo.
//! 3. `policy` pauses time, has `cursor` set the cursor, and sets Bevy states.
//! 4. `lifecycle` fires the events, and despawns what has left. `dormancy` puts covered screens
//!    away, and `left_tabs` sends a tab's stack back to its top.
//! 5. `sealing` notes which screens the next change can pass over.
//! 6. `answers` replies to each `ask` whose screen has closed.
//!
//! `roots` starts and ends all this as roots come and go.
//!
//! The game's builders and observers run in between, and may despawn anything. So each step looks
//! its root and screens up again, and stops quietly if they are gone. Nothing here calls `apply`:
//! work that arises goes back through the queue.

pub(super) mod advance;
mod answers;
pub(super) mod commit;
pub(super) mod content;
pub(super) mod cursor;
pub(super) mod dormancy;
pub(super) mod filled_options;
pub(super) mod held_asset;
mod layers;
mod left_tabs;
mod lifecycle;
pub(super) mod loading;
pub(super) mod nodes;
pub(super) mod options;
pub(super) mod policy;
mod restack;
pub(super) mod roots;
mod sealing;
mod spawn;
pub(super) mod split_view;
