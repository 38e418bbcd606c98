//! The actions that no navigator takes: they act on the game, and need a running `App`.

use serde::{Serialize, de::DeserializeOwned};

use super::{
    action::{Action, ActionKind},
    name::{CommandName, FlagName, ScreenName},
    params::Params,
};

impl Action {
    /// Ends the game.
    pub fn quit() -> Self {
        ActionKind::Quit.into()
    }

    /// Sets a flag for every root.
    pub fn set_flag(flag: impl Into<FlagName>, on: bool) -> Self {
        ActionKind::SetFlag(flag.into(), on).into()
    }

    /// Moves a Bevy state on. Its type must be registered with `add_screen_state`.
    pub fn set_state<S: Serialize + DeserializeOwned>(state: S) -> Self {
        ActionKind::SetState(Params::new().with(&*ScreenName::of::<S>(), state)).into()
    }

    /// Opens one of the game's own links, as `Navigate::open_link` does.
    pub fn open_link(link: impl Into<String>) -> Self {
        ActionKind::OpenLink(link.into()).into()
    }

    /// Opens an `http` or `https` address in the player's browser. Any other leaves the action
    /// unhandled. It needs the `open_url` feature, or a `UrlOpener` of the game's own.
    pub fn open_url(url: impl Into<String>) -> Self {
        ActionKind::OpenUrl(url.into()).into()
    }

    /// Runs the system that was given to `add_menu_command` under this name.
    pub fn run(command: impl Into<CommandName>) -> Self {
        ActionKind::Run(command.into()).into()
    }

    /// Runs the system that was given to `add_menu_command_with` under this name, with `value` as
    /// its input.
    pub fn run_with(command: impl Into<CommandName>, value: impl Serialize) -> Self {
        ActionKind::RunWith(command.into(), Params::new().with(Self::PAYLOAD, value)).into()
    }

    /// Writes one of the game's values, by a path such as `Saves.chosen`. A value that does not fit
    /// there leaves the action unhandled.
    pub fn set(path: impl Into<String>, value: impl Serialize) -> Self {
        ActionKind::Set(path.into(), Params::new().with(Self::PAYLOAD, value)).into()
    }

    /// Gives the rows of the sender's screen their default values.
    pub fn reset_items() -> Self {
        ActionKind::ResetItems.into()
    }

    /// Writes the changes that the sender's screen has held back under `hold_changes`.
    pub fn apply_items() -> Self {
        ActionKind::ApplyItems.into()
    }

    /// Shows a line of text for a moment, as `Navigate::toast` does.
    pub fn toast(text: impl Into<String>) -> Self {
        ActionKind::Toast(text.into()).into()
    }

    /// Shows a message until the player dismisses it, as `Navigate::notice` does.
    pub fn notice(text: impl Into<String>) -> Self {
        ActionKind::Notice(text.into()).into()
    }

    /// Goes on with another action once this one is handled. If it is blocked, the rest waits with
    /// it.
    pub fn then(self, next: Self) -> Self {
        ActionKind::Sequence([self.parts(), next.parts()].concat()).into()
    }

    /// The actions of a sequence, or else this one alone.
    pub(crate) fn parts(&self) -> Vec<Self> {
        match &self.kind {
            ActionKind::Sequence(parts) => parts.iter().flat_map(Self::parts).collect(),
            _ => vec![self.clone()],
        }
    }

    /// Whether it acts on the game, and not on a navigator.
    pub(crate) fn is_command(&self) -> bool {
        use ActionKind::*;
        matches!(
            self.kind,
            Quit | SetFlag(..)
                | SetState(_)
                | OpenLink(_)
                | OpenUrl(_)
                | Run(_)
                | RunWith(..)
                | Set(..)
                | ResetItems
                | ApplyItems
                | Toast(_)
                | Notice(_)
                | Sequence(_)
        )
    }
}
