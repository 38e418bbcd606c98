use std::fmt;

use super::{
    limits::MAX_ENTRIES,
    name::{FlagName, ScreenName, ScreenPath, did_you_mean},
    params::ParamError,
};

/// What became of an action: it was handled, blocked or unhandled. Only a handled action changes
/// any screen.
///
/// The `ActionRouted` event reports the outcome of every action. Each outcome names a navigator by
/// the path of the screen that holds it. That path is empty for the outermost navigator, and for an
/// action on the game, such as `Quit`.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The action was carried out.
    Handled {
        /// The navigator that carried the action out.
        navigator: ScreenPath,
    },
    /// A guard, a router or the `must_answer` option stopped the action.
    Blocked {
        /// The navigator that would have carried the action out, or whose router vetoed it.
        navigator: ScreenPath,
        /// What stopped the action.
        by: Blocker,
    },
    /// The action could not be carried out.
    Unhandled {
        /// The navigator that was asked first.
        navigator: ScreenPath,
        /// Why the action could not be carried out.
        reason: Refusal,
    },
}

impl Outcome {
    /// Returns whether the action was carried out.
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

/// What stopped an action whose outcome is [`Outcome::Blocked`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Blocker {
    /// The action would have removed this screen, which has a `Guard` component.
    #[error("`{0}` is guarded")]
    Guard(ScreenPath),
    /// A router vetoed the action, for this reason.
    #[error("{0}")]
    Veto(String),
    /// The player's press of back or of a tab would have left this screen, which has the
    /// `must_answer` option.
    #[error("`{0}` must be answered")]
    MustAnswer(ScreenPath),
}

/// Why an action was not carried out. [`Outcome::Unhandled`] holds one as its reason.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The action goes back, but no navigator has a step to go back.
    #[error("there is nothing to go back to")]
    NowhereToGo,
    /// None of the navigators that were asked handles this kind of action. For example, `push`
    /// needs a stack.
    #[error(
        "no navigator from here up takes this action (push, replace and pop need a stack; jump_to needs tabs or a drawer)"
    )]
    NoTaker,
    /// The action names a screen that no navigator within its reach has.
    #[error("there is no screen `{name}` here{}", did_you_mean(.nearest.as_deref()))]
    UnknownScreen {
        /// The name in the action.
        name: ScreenName,
        /// The valid name that is closest to `name`, if any is close.
        nearest: Option<ScreenName>,
    },
    /// The action names a screen that no navigator around the sender has, and that several other
    /// navigators have. Give a nested path to choose one of them.
    #[error("`{name}` could be any of these, so give its path: {}", list(.paths))]
    Ambiguous {
        /// The name in the action.
        name: ScreenName,
        /// The path of every screen that has this name.
        paths: Vec<ScreenPath>,
    },
    /// The action names a screen that does not exist now, because of its `when` or `unless`.
    #[error("`{name}` exists only while the flag `{flag}` is {needs}")]
    Unavailable {
        /// The screen's name.
        name: ScreenName,
        /// The flag or the condition that keeps the screen from existing.
        flag: FlagName,
        /// The value that the flag must have for the screen to exist.
        needs: bool,
    },
    /// The action was addressed to the navigator inside a screen of this name, but no live screen
    /// of this name holds a navigator.
    #[error("no live screen `{0}` holds a navigator")]
    NoSuchNavigator(ScreenName),
    /// The params do not fit the screen's route struct, or could not be stored.
    #[error("bad params for `{screen}`: {error}")]
    BadParams {
        /// The screen that the params were for.
        screen: ScreenName,
        /// What is wrong with the params.
        error: ParamError,
    },
    /// The action would take a navigator past its limit of 1,024 screens.
    #[error("a navigator holds at most {MAX_ENTRIES} screens")]
    TooManyScreens,
    /// The screen or the control that sent the action is gone, or the control's screen no longer
    /// takes input. The second press of a double press ends in this way.
    #[error("its sender is gone or takes no input")]
    StaleSender,
    /// There is no `NavigationRoot`, or the root's layout failed to load.
    #[error("there is no layout to navigate: spawn a `NavigationRoot`, or fix its layout")]
    NoLayout,
    /// Actions kept setting each other off, so the plugin stopped the loop.
    #[error("one action set off more than {limit} others, in a loop: {cycle}")]
    RedirectLoop {
        /// How many further actions one action may set off.
        limit: usize,
        /// The actions that repeat.
        cycle: String,
    },
    /// An action on the game, such as `Run`, could not be carried out, for this reason.
    #[error("{0}")]
    Failed(String),
    /// A whole `NavigationTree`, such as one given to `set_tree`, does not fit the layout, for this
    /// reason.
    #[error("the state does not fit the layout: {0}")]
    BadState(String),
}

fn list(paths: &[ScreenPath]) -> String {
    paths.iter().map(|path| format!("`{path}`")).collect::<Vec<_>>().join(", ")
}
