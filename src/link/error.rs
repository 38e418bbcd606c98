//! Why a link could not be opened or made.

use crate::router::{ParamError, ScreenName, ScreenPath};

/// Why a link could not be opened or made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// It is over the limit.
    #[error("the link is over the limit of 8 KiB")]
    TooLong,
    /// This part is not UTF-8 once decoded.
    #[error("{0:?} in the link is not percent-encoded UTF-8")]
    BadEncoding(String),
    /// No pattern fits this link.
    #[error("no screen's path matches the link {0:?}")]
    NoMatch(String),
    /// The game has prefixes, and this link starts with none of them.
    #[error("the link {0:?} starts with none of the game's prefixes")]
    UnknownPrefix(String),
    /// Its params do not fit the screen's route.
    #[error("bad params for `{screen}`: {error}")]
    BadParams {
        /// The screen.
        screen: ScreenName,
        /// What is wrong with them.
        error: ParamError,
    },
    /// It leads into this tab, which is `locked`.
    #[error("`{0}` is locked")]
    Locked(ScreenName),
    /// One of the game's hooks could not run, for this reason.
    #[error("a link hook could not run: {0}")]
    HookFailed(String),
    /// There is no screen to link to: the root has not started, or the entity is not a live screen.
    #[error("there is no live screen to link to")]
    NoScreen,
    /// This screen has no `path`.
    #[error("`{0}` has no path, so no link leads to it")]
    NoPath(ScreenPath),
    /// The path has a place for a param that is missing or does not fit its pattern.
    #[error("the link to `{screen}` needs a fitting param `{param}`")]
    MissingParam {
        /// The screen.
        screen: ScreenPath,
        /// The param's name.
        param: String,
    },
}
