//! Why a link could not be opened or made.

use crate::router::{ParamError, ScreenName, ScreenPath};

/// Why a link could not be opened or made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// The link is longer than the limit of 8 KiB.
    #[error("the link is over the limit of 8 KiB")]
    TooLong,
    /// This part of the link is not valid UTF-8 once its percent escapes are decoded.
    #[error("{0:?} in the link is not percent-encoded UTF-8")]
    BadEncoding(String),
    /// No screen's pattern matches this link.
    #[error("no screen's path matches the link {0:?}")]
    NoMatch(String),
    /// The game has registered prefixes with `add_link_prefix`, and this link starts with none of
    /// them.
    #[error("the link {0:?} starts with none of the game's prefixes")]
    UnknownPrefix(String),
    /// The link's params do not fit the screen's route struct.
    #[error("bad params for `{screen}`: {error}")]
    BadParams {
        /// The screen that the params were for.
        screen: ScreenName,
        /// What is wrong with the params.
        error: ParamError,
    },
    /// The link leads into this tab or drawer screen, which has the `locked` option.
    #[error("`{0}` is locked")]
    Locked(ScreenName),
    /// A system that was given to `add_link_hook` could not run, for this reason.
    #[error("a link hook could not run: {0}")]
    HookFailed(String),
    /// There is no screen to link to: the root has not started, or the entity is not a live screen.
    #[error("there is no live screen to link to")]
    NoScreen,
    /// No link can be made to this screen, because it has no `path` in the layout.
    #[error("`{0}` has no path, so no link leads to it")]
    NoPath(ScreenPath),
    /// No link can be made, because a param that the screen's pattern needs is missing or does not
    /// fit the pattern.
    #[error("the link to `{screen}` needs a fitting param `{param}`")]
    MissingParam {
        /// The screen that the link was to lead to.
        screen: ScreenPath,
        /// The param's name.
        param: String,
    },
}
