//! Puts styles on nodes, over the look that they have without any.
//!
//! 1. `stale` finds the nodes whose style may differ now.
//! 2. `restyle` goes down from each. At each node, `cascade` lists the rules that hold there, from
//!    the node's `Styled` and from the `parts` of the styles around it.
//! 3. `frame`, `surface`, `text`, `marker` and `motion` each show some of those rules. What they
//!    replace is kept in the node's `worn`, so that taking a rule away brings the plain look back.
//!
//! `assets` loads the pictures and the fonts, and `check` reports the names that a theme lacks. In
//! a game with no styles, none of this runs.

mod assets;
mod cascade;
pub(super) mod check;
mod context;
mod effects;
mod frame;
mod framer;
mod marker;
pub(super) mod motion;
mod overlay;
pub(super) mod parts;
mod resolved;
pub(super) mod restyle;
pub(super) mod stale;
mod surface;
mod text;
mod units;
mod worn;

pub(super) use assets::StyleAssets;
pub(crate) use cascade::styles_of_part;
