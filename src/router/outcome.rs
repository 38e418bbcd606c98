use std::fmt;

use super::{
    limits::MAX_ENTRIES,
    name::{FlagName, ScreenName, ScreenPath, did_you_mean},
    params::ParamError,
};

/// What became of an action. Only a handled one changes anything.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// A navigator carried it out.
    Handled {
        /// Which one.
        navigator: ScreenPath,
    },
    /// A navigator would have carried it out, but something said no.
    Blocked {
        /// Which one.
        navigator: ScreenPath,
        /// What said no.
        by: Blocker,
    },
    /// No navigator could carry it out.
    Unhandled {
        /// The one that was asked first.
        navigator: ScreenPath,
        /// Why not.
        reason: Refusal,
    },
}

impl Outcome {
    /// Whether the action was carried out.
    pub fn is_handled(&self) -> bool {
        matches!(self, Self::Handled { .. })
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Handled { navigator } => write!(f, "handled by {navigator}"),
            Self::Blocked { by, .. } => write!(f, "blocked: {by}"),
            Self::Unhandled { reason, .. } => write!(f, "unhandled: {reason}"),
        }
    }
}

/// What blocked an action.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Blocker {
    /// It would have removed this guarded screen.
    #[error("`{0}` is guarded")]
    Guard(ScreenPath),
    /// A router vetoed it, for this reason.
    #[error("{0}")]
    Veto(String),
    /// The player's back or tab would have left this screen, which has `must_answer`.
    #[error("`{0}` must be answered")]
    MustAnswer(ScreenPath),
}

/// Why an action went unhandled.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// There is no step back to take.
    #[error("there is nothing to go back to")]
    NowhereToGo,
    /// No navigator on the way up takes this kind of action.
    #[error(
        "no navigator from here up takes this action (push, replace and pop need a stack; jump_to needs tabs or a drawer)"
    )]
    NoTaker,
    /// No navigator within reach has a screen of this name.
    #[error("there is no screen `{name}` here{}", did_you_mean(.nearest.as_deref()))]
    UnknownScreen {
        /// The name in the action.
        name: ScreenName,
        /// The valid name closest to it.
        nearest: Option<ScreenName>,
    },
    /// No ancestor holds the name, and several other navigators do.
    #[error("`{name}` could be any of these, so give its path: {}", list(.paths))]
    Ambiguous {
        /// The name in the action.
        name: ScreenName,
        /// Every screen that has it.
        paths: Vec<ScreenPath>,
    },
    /// The screen's condition does not hold.
    #[error("`{name}` exists only while the flag `{flag}` is {needs}")]
    Unavailable {
        /// The screen.
        name: ScreenName,
        /// The flag that it waits for.
        flag: FlagName,
        /// The value that the flag must have.
        needs: bool,
    },
    /// The action was addressed to a navigator that is not live.
    #[error("no live screen `{0}` holds a navigator")]
    NoSuchNavigator(ScreenName),
    /// The params do not fit the screen's route.
    #[error("bad params for `{screen}`: {error}")]
    BadParams {
        /// The screen.
        screen: ScreenName,
        /// What is wrong with them.
        error: ParamError,
    },
    /// The navigator is full.
    #[error("a navigator holds at most {MAX_ENTRIES} screens")]
    TooManyScreens,
    /// The screen that the action was about is gone, or a control's screen takes no input.
    #[error("its sender is gone or takes no input")]
    StaleSender,
    /// There is no root, or its layout failed to load.
    #[error("there is no layout to navigate: spawn a `NavigationRoot`, or fix its layout")]
    NoLayout,
    /// Actions kept setting each other off.
    #[error("one action set off more than {limit} others, in a loop: {cycle}")]
    RedirectLoop {
        /// How many are allowed.
        limit: usize,
        /// The actions that repeat.
        cycle: String,
    },
    /// An action on the game, such as `Run`, could not be carried out, for this reason.
    #[error("{0}")]
    Failed(String),
    /// A whole state does not fit the layout.
    #[error("the state does not fit the layout: {0}")]
    BadState(String),
}

fn list(paths: &[ScreenPath]) -> String {
    paths.iter().map(|path| format!("`{path}`")).collect::<Vec<_>>().join(", ")
}
