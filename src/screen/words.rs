//! The player's language.
//!
//! 1. Every word is a `phrase`, and a game makes one with a `wording`.
//! 2. The `translator` asks each `catalogue` for it in turn. `file` fills it from an asset.
//! 3. Its `locale` writes the numbers, and has the plugin's `own_words`.
//! 4. `translated` keeps a node's text or spoken label in that language.

pub(super) mod catalogue;
pub(super) mod file;
#[cfg(feature = "languages")]
pub(super) mod locale;
#[cfg(feature = "languages")]
pub(super) mod own_words;
pub(super) mod phrase;
pub(super) mod spacing;
pub(super) mod translated;
pub(super) mod translator;
pub(super) mod wording;
