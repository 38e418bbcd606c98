use std::fmt;

use serde::Serialize;

use super::{
    destination::{Destination, IntoDestination},
    name::{CommandName, FlagName, ScreenName},
    params::{ParamError, Params, Value},
};

/// A request to change the navigation state. It is plain data: put it on a button, or send it.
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

/// What an [`Action`] asks for. Each variant is described at its constructor.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum ActionKind {
    /// [`Action::navigate`]
    Navigate(Destination),
    /// [`Action::push`]
    Push(Destination),
    /// [`Action::replace`]
    Replace(Destination),
    /// [`Action::pop_many`]
    Pop(usize),
    /// [`Action::pop_to`]
    PopTo(Destination),
    /// [`Action::pop_to_top`]
    PopToTop,
    /// [`Action::back`]
    #[default]
    Back,
    /// [`Action::reset`]
    Reset(Vec<Destination>),
    /// [`Action::jump_to`]
    JumpTo(Destination),
    /// [`Action::open_drawer`]
    OpenDrawer,
    /// [`Action::close_drawer`]
    CloseDrawer,
    /// [`Action::toggle_drawer`]
    ToggleDrawer,
    /// [`Action::set_params`]
    SetParams(Params),
    /// [`Action::replace_params`]
    ReplaceParams(Params),
    /// [`Action::push_params`]
    PushParams(Params),
    /// [`Action::preload`]
    Preload(Destination),
    /// [`Action::retain`]
    Retain(bool),
    /// [`Action::answer`]
    Answer(Params),
    /// [`Action::custom`]
    Custom(Params),
    /// [`Action::quit`]
    Quit,
    /// [`Action::set_flag`]
    SetFlag(FlagName, bool),
    /// [`Action::set_state`], with the state under its type's name.
    SetState(Params),
    /// [`Action::open_link`]
    OpenLink(String),
    /// [`Action::run`]
    Run(CommandName),
    /// [`Action::reset_items`]
    ResetItems,
    /// [`Action::apply_items`]
    ApplyItems,
    /// [`Action::toast`]
    Toast(String),
    /// [`Action::notice`]
    Notice(String),
    /// [`Action::then`]
    Sequence(Vec<Action>),
    /// [`Action::run_with`]. Read its value with [`Action::payload`].
    RunWith(CommandName, Params),
    /// [`Action::set`]. Read its value with [`Action::payload`].
    Set(String, Params),
    /// [`Action::open_url`]
    OpenUrl(String),
}

impl Action {
    /// The key under which an answer or a custom action carries its value.
    pub(crate) const PAYLOAD: &str = "value";

    /// Shows a screen: a stack reuses its top screen if that matches and pushes otherwise, and
    /// tabs switch to it.
    pub fn navigate<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Navigate(to.into_destination()).into()
    }

    /// Adds a screen on top of a stack, even if one like it is there already.
    pub fn push<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Push(to.into_destination()).into()
    }

    /// Swaps a stack's top screen for another.
    pub fn replace<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Replace(to.into_destination()).into()
    }

    /// Takes one step back in the nearest stack that can.
    pub fn pop() -> Self {
        Self::pop_many(1)
    }

    /// Takes up to `steps` steps back in a stack. Each [`Self::push_params`] counts as one.
    pub fn pop_many(steps: usize) -> Self {
        ActionKind::Pop(steps).into()
    }

    /// Returns to the nearest matching screen in a stack, or replaces the top one if none matches.
    pub fn pop_to<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::PopTo(to.into_destination()).into()
    }

    /// Returns to a stack's first screen.
    pub fn pop_to_top() -> Self {
        ActionKind::PopToTop.into()
    }

    /// Goes back in the nearest navigator that can, of any kind.
    pub fn back() -> Self {
        ActionKind::Back.into()
    }

    /// Starts a navigator afresh with this screen alone. [`Self::and`] adds more.
    pub fn reset<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Reset(vec![to.into_destination()]).into()
    }

    /// Switches to a tab or a drawer's screen.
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

    /// Writes these params over the sender's. Give [`Params`], or a struct through [`Params::of`].
    pub fn set_params(params: Params) -> Self {
        ActionKind::SetParams(params).into()
    }

    /// Replaces all of the sender's params.
    pub fn replace_params(params: Params) -> Self {
        ActionKind::ReplaceParams(params).into()
    }

    /// Replaces the sender's params and saves the old ones, which going back restores.
    pub fn push_params(params: Params) -> Self {
        ActionKind::PushParams(params).into()
    }

    /// Builds a screen now, out of sight, so that opening it later is instant.
    pub fn preload<M>(to: impl IntoDestination<M>) -> Self {
        ActionKind::Preload(to.into_destination()).into()
    }

    /// Sets whether the sender stays alive, parked, when it leaves its stack.
    pub fn retain(retained: bool) -> Self {
        ActionKind::Retain(retained).into()
    }

    /// Closes the sender and hands `value` to whoever asked for it.
    pub fn answer(value: impl Serialize) -> Self {
        ActionKind::Answer(Params::new().with(Self::PAYLOAD, value)).into()
    }

    /// An action for a game's own [`Router`](super::Router), which reads it with [`Self::payload`].
    pub fn custom(value: impl Serialize) -> Self {
        ActionKind::Custom(Params::new().with(Self::PAYLOAD, value)).into()
    }

    /// For `reset`: puts one more screen on top.
    pub fn and<M>(mut self, to: impl IntoDestination<M>) -> Self {
        if let ActionKind::Reset(screens) = &mut self.kind {
            screens.push(to.into_destination());
        }
        self
    }

    /// For `navigate`: returns to a matching screen lower in the stack instead of pushing.
    pub fn popping(self) -> Self {
        Self { pop: true, ..self }
    }

    /// For `navigate` and `pop_to`: a reused screen keeps the params that the action does not set.
    pub fn merging(self) -> Self {
        Self { merge: true, ..self }
    }

    /// For a nested path: a navigator that does not exist yet starts with its initial screen,
    /// so that back leads there.
    pub fn keeping_initial(self) -> Self {
        Self { keep_initial: true, ..self }
    }

    /// Gives the action to the navigator held by the nearest screen of this name, and to no other.
    pub fn in_navigator(self, name: impl Into<ScreenName>) -> Self {
        Self { navigator: Some(name.into()), ..self }
    }

    /// Makes `back`, `pop` and `replace` act on the sender, even if it is covered, and not on
    /// the top of its stack.
    pub fn on_sender(self) -> Self {
        Self { on_sender: true, ..self }
    }

    /// Leaves the action unhandled if no ancestor holds its screen, as React Navigation does,
    /// instead of looking for the name in the whole layout.
    pub fn ancestors_only(self) -> Self {
        Self { ancestors_only: true, ..self }
    }

    /// What the action asks for.
    pub fn kind(&self) -> &ActionKind {
        &self.kind
    }

    /// The screen that it names, if it names one. For `reset`, the one that ends up on top.
    pub fn destination(&self) -> Option<&Destination> {
        self.destinations().last()
    }

    /// The value of a `custom`, `answer`, `run_with` or `set` action, if it is a `T`.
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
