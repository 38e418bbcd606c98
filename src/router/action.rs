use std::fmt;

use serde::Serialize;

use super::{
    destination::{Destination, IntoDestination},
    name::{CommandName, FlagName, ScreenName},
    params::{ParamError, Params, Value},
};

/// A request to open, close or change a screen, or to act on the game, as `quit` does.
///
/// An action is plain data. Put it on a button, or send it with the `Navigation` system param. The
/// default action is [`Action::back`].
///
/// The *sender* of an action is the screen that it comes from, such as the screen that a button is
/// in. The action goes first to the sender's navigator, and then outwards until a navigator handles
/// it. An action with no sender starts at the innermost focused navigator.
///
/// A screen *matches* an action if it has the name that the action gives and, where the layout
/// gives the screen an id, the same id.
///
/// ```
/// # use bevy_screen_nav::prelude::*;
/// let back_to_the_shop = Action::navigate("Shop").popping().merging();
/// let open_the_left_drawer = Action::open_drawer().in_navigator("Left");
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use = "an action does nothing until it is sent"]
pub struct Action {
    pub(crate) kind: ActionKind,
    pub(crate) pop: bool,
    pub(crate) merge: bool,
    pub(crate) keep_initial: bool,
    pub(crate) navigator: Option<ScreenName>,
    pub(crate) on_sender: bool,
    pub(crate) ancestors_only: bool,
}

/// What an [`Action`] asks for, without its modifiers. Get it from [`Action::kind`], for example to
/// match on it in a router of your own.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum ActionKind {
    /// Shows a screen. See [`Action::navigate`].
    Navigate(Destination),
    /// Adds a screen on top of a stack. See [`Action::push`].
    Push(Destination),
    /// Swaps a screen for another. See [`Action::replace`].
    Replace(Destination),
    /// Goes back up to this many steps in a stack. See [`Action::pop_many`].
    Pop(usize),
    /// Returns to a screen in a stack. See [`Action::pop_to`].
    PopTo(Destination),
    /// Returns to a stack's first screen. See [`Action::pop_to_top`].
    PopToTop,
    /// Goes back in any kind of navigator. See [`Action::back`].
    #[default]
    Back,
    /// Starts a navigator afresh with these screens. See [`Action::reset`].
    Reset(Vec<Destination>),
    /// Changes to a screen of tabs, a drawer or a switch. See [`Action::jump_to`].
    JumpTo(Destination),
    /// Opens the nearest drawer. See [`Action::open_drawer`].
    OpenDrawer,
    /// Closes the nearest drawer. See [`Action::close_drawer`].
    CloseDrawer,
    /// Opens or closes the nearest drawer. See [`Action::toggle_drawer`].
    ToggleDrawer,
    /// Changes some of the sending screen's params. See [`Action::set_params`].
    SetParams(Params),
    /// Replaces all of the sending screen's params. See [`Action::replace_params`].
    ReplaceParams(Params),
    /// Replaces the sending screen's params, and saves the old ones. See [`Action::push_params`].
    PushParams(Params),
    /// Builds a screen out of sight. See [`Action::preload`].
    Preload(Destination),
    /// Sets whether the sending screen stays live after it closes. See [`Action::retain`].
    Retain(bool),
    /// Closes the sending screen with an answer. See [`Action::answer`], and read the answer with
    /// [`Action::payload`].
    Answer(Params),
    /// Gives a value to a router of your own. See [`Action::custom`], and read the value with
    /// [`Action::payload`].
    Custom(Params),
    /// Ends the game. See [`Action::quit`].
    Quit,
    /// Turns a flag on or off. See [`Action::set_flag`].
    SetFlag(FlagName, bool),
    /// Sets a Bevy state, which the params hold under its type's name. See [`Action::set_state`].
    SetState(Params),
    /// Opens one of the game's own links. See [`Action::open_link`].
    OpenLink(String),
    /// Runs one of the game's systems. See [`Action::run`].
    Run(CommandName),
    /// Gives the sending screen's settings their default values. See [`Action::reset_items`].
    ResetItems,
    /// Writes the changes that the sending screen has held back. See [`Action::apply_items`].
    ApplyItems,
    /// Shows this text for a moment. See [`Action::toast`].
    Toast(String),
    /// Shows this text until the player dismisses it. See [`Action::notice`].
    Notice(String),
    /// Runs these actions in order. See [`Action::then`].
    Sequence(Vec<Action>),
    /// Runs one of the game's systems with a value. See [`Action::run_with`], and read the value
    /// with [`Action::payload`].
    RunWith(CommandName, Params),
    /// Writes a value at this data path. See [`Action::set`], and read the value with
    /// [`Action::payload`].
    Set(String, Params),
    /// Opens this web address in the player's browser. See [`Action::open_url`].
    OpenUrl(String),
}

impl Action {
    /// The key under which an answer or a custom action carries its value.
    pub(crate) const PAYLOAD: &str = "value";

    /// Shows a screen, in any kind of navigator.
    ///
    /// A stack reuses its top screen if that screen matches, and otherwise pushes. Tabs, drawers
    /// and switches change to the screen.
    pub fn navigate<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Navigate(to.into_destination()).into()
    }

    /// Adds a screen on top of a stack, even if a matching screen is in the stack already.
    pub fn push<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Push(to.into_destination()).into()
    }

    /// Swaps the top screen of a stack, or the screen of a switch, for another.
    pub fn replace<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Replace(to.into_destination()).into()
    }

    /// Goes back one step in the nearest stack that has a step to go back.
    pub fn pop() -> Self {
        Self::pop_many(1)
    }

    /// Goes back up to `steps` steps in a stack. Undoing a [`Self::push_params`] counts as one
    /// step.
    pub fn pop_many(steps: usize) -> Self {
        ActionKind::Pop(steps).into()
    }

    /// Returns to the nearest matching screen in a stack, and closes the screens above that screen.
    /// If no screen matches, the action replaces the top screen.
    pub fn pop_to<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::PopTo(to.into_destination()).into()
    }

    /// Returns to a stack's first screen, and closes all the screens above that screen.
    pub fn pop_to_top() -> Self {
        ActionKind::PopToTop.into()
    }

    /// Goes back one step in the nearest navigator that can go back, whatever its kind.
    pub fn back() -> Self {
        ActionKind::Back.into()
    }

    /// Starts a navigator afresh with only this screen. Call [`Self::and`] to add more screens.
    pub fn reset<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Reset(vec![to.into_destination()]).into()
    }

    /// Changes to a screen of tabs, a drawer or a switch. A stack passes this action on.
    pub fn jump_to<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::JumpTo(to.into_destination()).into()
    }

    /// Opens the nearest drawer.
    pub fn open_drawer() -> Self {
        ActionKind::OpenDrawer.into()
    }

    /// Closes the nearest drawer.
    pub fn close_drawer() -> Self {
        ActionKind::CloseDrawer.into()
    }

    /// Opens the nearest drawer if it is closed, and closes it otherwise.
    pub fn toggle_drawer() -> Self {
        ActionKind::ToggleDrawer.into()
    }

    /// Changes these params of the screen that sends the action, and keeps the screen's other
    /// params. To give the fields of a struct, use [`Params::of`].
    pub fn set_params(params: Params) -> Self {
        ActionKind::SetParams(params).into()
    }

    /// Replaces all the params of the screen that sends the action.
    pub fn replace_params(params: Params) -> Self {
        ActionKind::ReplaceParams(params).into()
    }

    /// Replaces all the params of the screen that sends the action, and saves the old params. Going
    /// back restores the saved params before it leaves the screen.
    pub fn push_params(params: Params) -> Self {
        ActionKind::PushParams(params).into()
    }

    /// Builds a screen now, out of sight, so that opening it later is instant.
    pub fn preload<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Preload(to.into_destination()).into()
    }

    /// Sets whether the screen that sends the action is parked, instead of removed, when it leaves
    /// its stack.
    ///
    /// A parked screen stays live out of sight, with its entities, until an action opens it again.
    pub fn retain(retained: bool) -> Self {
        ActionKind::Retain(retained).into()
    }

    /// Closes the screen that sends the action, and gives `value` to the system that was passed to
    /// `ask` when the screen was opened.
    ///
    /// If the screen is alone in its navigator, the screen that holds the navigator closes.
    pub fn answer(value: impl Serialize) -> Self {
        ActionKind::Answer(Params::new().with(Self::PAYLOAD, value)).into()
    }

    /// Gives `value` to a [`Router`](super::Router) of your own, which reads the value with
    /// [`Self::payload`]. The built-in routers pass this action on.
    pub fn custom(value: impl Serialize) -> Self {
        ActionKind::Custom(Params::new().with(Self::PAYLOAD, value)).into()
    }

    /// Adds one more screen to a [`Self::reset`] action, on top of those that it names already. Any
    /// other action is returned unchanged.
    pub fn and<M>(mut self, to: impl IntoDestination<M>) -> Self {
        if let ActionKind::Reset(screens) = &mut self.kind {
            screens.push(to.into_destination());
        }
        self
    }

    /// Makes a `navigate` action return to a matching screen lower in the stack, instead of pushing
    /// a new screen.
    pub fn popping(self) -> Self {
        Self { pop: true, ..self }
    }

    /// Lets a screen that `navigate`, `jump_to` or `pop_to` reuses keep the params that the action
    /// does not set.
    pub fn merging(self) -> Self {
        Self { merge: true, ..self }
    }

    /// Makes each navigator that the action's nested path opens start on its initial screen first,
    /// so that going back leads to that screen. Navigators that are live already are not affected.
    pub fn keeping_initial(self) -> Self {
        Self { keep_initial: true, ..self }
    }

    /// Sends the action only to the navigator that the nearest screen of this name holds. The
    /// action is unhandled if no live screen of this name holds a navigator.
    pub fn in_navigator(self, name: impl Into<ScreenName>) -> Self {
        Self { navigator: Some(name.into()), ..self }
    }

    /// Makes `back`, `pop`, `pop_to` and `replace` act on the screen that sends the action, even if
    /// that screen is covered, and not on the top of its stack.
    ///
    /// The action then goes only to that screen's own navigator.
    pub fn on_sender(self) -> Self {
        Self { on_sender: true, ..self }
    }

    /// Looks for the action's screen only in the navigators around the sender, as React Navigation
    /// does, and leaves the action unhandled if none of them has the screen.
    ///
    /// Without this modifier, the plugin goes on to look for the name in the whole layout.
    pub fn ancestors_only(self) -> Self {
        Self { ancestors_only: true, ..self }
    }

    /// Returns what the action asks for.
    pub fn kind(&self) -> &ActionKind {
        &self.kind
    }

    /// Returns the screen that the action leads to, or `None` if the action names no screen. For a
    /// `reset`, this is the screen that ends up on top.
    pub fn destination(&self) -> Option<&Destination> {
        self.destinations().last()
    }

    /// Returns the value of a `custom`, `answer`, `run_with` or `set` action. Returns `None` for
    /// any other action, or if the value cannot be read as a `T`.
    pub fn payload<T: serde::de::DeserializeOwned>(&self) -> Option<T> {
        self.value()?.to().ok()
    }

    pub(crate) fn value(&self) -> Option<&Value> {
        use ActionKind::*;
        match &self.kind {
            Custom(own) | Answer(own) | RunWith(_, own) | Set(_, own) => own.value(Self::PAYLOAD),
            _ => None,
        }
    }

    /// All the params that it carries: those for each screen that it names, or its own.
    pub(crate) fn all_params(&self) -> impl Iterator<Item = &Params> {
        let steps = self.destinations().iter().flat_map(Destination::steps);
        steps.map(|step| &step.params).chain(self.params())
    }

    /// The same as [`Self::all_params`], to be changed.
    pub(crate) fn all_params_mut(&mut self) -> Vec<&mut Params> {
        use ActionKind::*;
        match &mut self.kind {
            Navigate(to) | Push(to) | Replace(to) | PopTo(to) | JumpTo(to) | Preload(to) => {
                to.params_mut().collect()
            }
            Reset(screens) => screens.iter_mut().flat_map(Destination::params_mut).collect(),
            SetParams(own)
            | ReplaceParams(own)
            | PushParams(own)
            | Answer(own)
            | Custom(own)
            | SetState(own)
            | RunWith(_, own)
            | Set(_, own) => vec![own],
            _ => Vec::new(),
        }
    }

    pub(crate) fn destinations(&self) -> &[Destination] {
        use ActionKind::*;
        match &self.kind {
            Navigate(to) | Push(to) | Replace(to) | PopTo(to) | JumpTo(to) | Preload(to) => {
                std::slice::from_ref(to)
            }
            Reset(screens) => screens,
            _ => &[],
        }
    }

    pub(crate) fn params(&self) -> Option<&Params> {
        use ActionKind::*;
        match &self.kind {
            SetParams(params)
            | ReplaceParams(params)
            | PushParams(params)
            | Answer(params)
            | Custom(params)
            | RunWith(_, params)
            | Set(_, params)
            | SetState(params) => Some(params),
            _ => None,
        }
    }

    /// What went wrong while the action's params were being stored, and for which screen.
    pub(crate) fn fault(&self) -> Option<(ScreenName, ParamError)> {
        let steps = self.destinations().iter().flat_map(Destination::steps);
        steps
            .map(|step| (step.name.clone(), &step.params))
            .chain(self.params().map(|params| (ScreenName::default(), params)))
            .find_map(|(name, params)| Some((name, params.fault()?.clone())))
    }
}

impl From<ActionKind> for Action {
    fn from(kind: ActionKind) -> Self {
        Self { kind, ..Self::default() }
    }
}

impl ActionKind {
    /// The variant's name, as a layout file spells it.
    pub(crate) fn tag(&self) -> &'static str {
        match self {
            Self::Navigate(_) => "Navigate",
            Self::Push(_) => "Push",
            Self::Replace(_) => "Replace",
            Self::Pop(_) => "Pop",
            Self::PopTo(_) => "PopTo",
            Self::PopToTop => "PopToTop",
            Self::Back => "Back",
            Self::Reset(_) => "Reset",
            Self::JumpTo(_) => "JumpTo",
            Self::OpenDrawer => "OpenDrawer",
            Self::CloseDrawer => "CloseDrawer",
            Self::ToggleDrawer => "ToggleDrawer",
            Self::SetParams(_) => "SetParams",
            Self::ReplaceParams(_) => "ReplaceParams",
            Self::PushParams(_) => "PushParams",
            Self::Preload(_) => "Preload",
            Self::Retain(_) => "Retain",
            Self::Answer(_) => "Answer",
            Self::Custom(_) => "Custom",
            Self::Quit => "Quit",
            Self::SetFlag(..) => "SetFlag",
            Self::SetState(_) => "SetState",
            Self::OpenLink(_) => "OpenLink",
            Self::OpenUrl(_) => "OpenUrl",
            Self::Run(_) | Self::RunWith(..) => "Run",
            Self::Set(..) => "Set",
            Self::ResetItems => "ResetItems",
            Self::ApplyItems => "ApplyItems",
            Self::Toast(_) => "Toast",
            Self::Notice(_) => "Notice",
            Self::Sequence(_) => "Sequence",
        }
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let ActionKind::Sequence(parts) = &self.kind {
            return f
                .write_str(&parts.iter().map(Self::to_string).collect::<Vec<_>>().join(", then "));
        }
        f.write_str(self.kind.tag())?;
        for (index, to) in self.destinations().iter().enumerate() {
            write!(f, "{} {to}", if index == 0 { "" } else { "," })?;
        }
        match (&self.kind, self.params()) {
            (ActionKind::Pop(steps), _) if *steps != 1 => write!(f, " {steps}"),
            (ActionKind::Retain(retained), _) => write!(f, " {retained}"),
            (ActionKind::SetFlag(flag, on), _) => write!(f, " {flag} {on}"),
            (
                ActionKind::OpenLink(text)
                | ActionKind::OpenUrl(text)
                | ActionKind::Toast(text)
                | ActionKind::Notice(text),
                _,
            ) => write!(f, " {text:?}"),
            (ActionKind::Run(command), _) => write!(f, " {command}"),
            (ActionKind::RunWith(command, own), _) => write!(f, " {command} {own}"),
            (ActionKind::Set(path, own), _) => write!(f, " {path} {own}"),
            (_, Some(params)) => write!(f, " {params}"),
            _ => Ok(()),
        }
    }
}
