//! Layouts: which screens a game has, how they nest, and what each one shows.
//!
//! Build a [`Layout`] in code, or load one from a `.nav.ron` file, and give it to a
//! `NavigationRoot`.
//!
//! - [`ScreenEntry`] declares one screen, and [`GroupEntry`] gives several screens the same
//!   settings.
//! - [`ScreenOptions`] sets a screen's title, transition, input mode and so on.
//! - [`ScreenItem`] is a piece of a screen's content, such as a button, a slider or a text.
//! - [`Style`] says how an item, a screen or any UI node looks, and [`Styled`] applies styles.
//! - [`LayoutError`] lists the faults of a layout that cannot be used.
//!
//! # Inside
//!
//! A file goes through these steps. A [`Layout`] built in code joins at step 4.
//!
//! 1. `loader` or `files` fetches a file, and those that it includes.
//! 2. `text` decodes the bytes.
//! 3. `parse` turns the text into a [`Layout`], and notes where each value stood.
//! 4. `index` checks the layout, and flattens it into routes, link patterns and merged options.
//!
//! Each step adds its faults to one [`LayoutError`]. `write` goes back from a layout to text.

mod builder;
mod condition;
mod data_path;
mod error;
mod files;
mod index;
mod interpolation;
mod item;
#[cfg(feature = "inspector")]
mod layers;
mod limits;
mod loader;
mod looks;
mod options;
mod outline;
mod parse;
mod sound;
mod source;
mod style;
mod text;
mod waits;
mod write;

pub use builder::{GroupEntry, Layout, LayoutEntry, ScreenEntry};
pub use error::{LayoutError, Problem};
pub use item::{
    data::ScreenItem,
    kinds::ItemTag,
    setting_names::{Setting, SettingGroup},
};
pub use looks::{DrawerStyle, Edge, Icon, ScreenAnchor, TabBar};
pub use options::{
    CursorMode, InputMode, Presentation, ScreenOptions, Transition, TransitionName, WhenCovered,
};
pub use sound::Sound;
pub use source::Position;
pub use style::{
    keys::{StylePart, StyleState},
    named::{StyleName, Styled, Styles},
    record::Style,
    values::{Align, Fill, StyleColor},
};
pub use waits::{Advance, ScreenAssets};

pub(crate) use condition::{
    Comparison, Operand, ValueCondition, forgotten_braces, is_flag, words_of_flag,
};
pub(crate) use data_path::{
    DataPath, OWN_RESOURCES, PARAMS, PLAYER, Segment, first_names, is_path, split_path,
};
pub(crate) use error::{Problems, load_error};
pub(crate) use index::{Details, LayoutIndex};
pub(crate) use interpolation::{Format, Piece, lone_path, path_and_format, pieces, values_in};
pub(crate) use item::{
    check::check_items,
    data::{ItemOptions, Keys},
    keys::Key,
    kinds::ItemClass,
};
pub(crate) use limits::{MAX_FILE, MAX_OPTIONS};
pub(crate) use loader::register_asset;
pub(crate) use options::TextOption;
#[cfg(any(feature = "testing", feature = "inspector"))]
pub(crate) use parse::read_action;
pub(crate) use parse::{Reader, Record, read_record, read_table};
pub(crate) use source::{Source, Spot};
pub(crate) use style::{
    keys::{EffectRule, FlowRule, Rule, SizeRule, SpacingRule, SurfaceRule, TextRule},
    named::StyleEntry,
    values::{Appear, Marker, Shadow},
};
#[cfg(any(feature = "fluent", feature = "gettext"))]
pub(crate) use text::decode;
#[cfg(feature = "settings")]
pub(crate) use text::decode_utf16;
pub(crate) use text::read_bytes;
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
pub(crate) use text::read_file;
pub(crate) use waits::ScreenAsset;
