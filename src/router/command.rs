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

    /// Turns a flag on or off, for every root.
    pub fn set_flag(flag: impl Into<FlagName>, on: bool) -> Self {
        ActionKind::SetFlag(flag.into(), on).into()
    }

    /// Sets a Bevy state, as `NextState::set` does. The state's type must be registered with
    /// `add_screen_state`.
    pub fn set_state<S: Serialize + DeserializeOwned>(state: S) -> Self {
        ActionKind::SetState(Params::new().with(&*ScreenName::of::<S>(), state)).into()
    }

    /// Opens one of the game's own links, as `Navigate::open_link` does.
    pub fn open_link(link: impl Into<String>) -> Self {
        ActionKind::OpenLink(link.into()).into()
    }

    /// Opens an `http` or `https` address in the player's browser. Any other address leaves the
    /// action unhandled.
    ///
    /// The action needs the `open_url` feature, or a `UrlOpener` resource of your own.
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

    /// Writes `value` to the game's data, at a path such as `Saves.chosen`. A value that does not
    /// fit the type at that path is not written, and leaves the action unhandled.
    pub fn set(path: impl Into<String>, value: impl Serialize) -> Self {
        ActionKind::Set(path.into(), Params::new().with(Self::PAYLOAD, value)).into()
    }

    /// Gives default values to the settings on the screen that sends the action. A resource that a
    /// setting is bound to needs `#[reflect(Default)]`.
    pub fn reset_items() -> Self {
        ActionKind::ResetItems.into()
    }

    /// Writes the changes that the sending screen has held back because of its `hold_changes`
    /// option.
    pub fn apply_items() -> Self {
        ActionKind::ApplyItems.into()
    }

    /// Shows a line of text that goes away by itself, as `Navigate::toast` does.
    pub fn toast(text: impl Into<String>) -> Self {
        ActionKind::Toast(text.into()).into()
    }

    /// Shows a message until the player dismisses it, as `Navigate::notice` does.
    pub fn notice(text: impl Into<String>) -> Self {
        ActionKind::Notice(text.into()).into()
    }

    /// Joins two actions into a sequence, in which `next` runs once this action has been handled.
    ///
    /// If an action is unhandled, the rest of the sequence does not run. If a guard blocks an
    /// action, the rest runs only when the blocked action is resumed.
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
