//! The ways to send actions: a system param, and its twin on `Commands` and `World`.

use std::{fmt, panic::Location};

use bevy::{
    ecs::system::{RunSystemOnce, SystemParam},
    prelude::*,
};
use serde::{Serialize, de::DeserializeOwned};

use super::presses;
use crate::{
    ecs::Later,
    layout::{LayoutEntry, ScreenOptions},
    router::{Action, FlagName, IntoDestination, NavigationTree, Params, ScreenName, Snapshot},
    screen::model::components::FocusRequest,
    screen::model::{
        address::{Address, Sender},
        announcement::{Announcement, announce},
        answer::AnswerCallback,
        guard::BlockedAction,
        layout_edit::Change,
        queue::{ActionRequest, ActionSource, Request, post},
        state::NavigationState,
    },
    screen::words::{phrase::Phrase, wording::Wording},
};

/// A system param that sends actions and reads the navigation state. The methods that send are
/// those of the [`Navigate`] trait.
///
/// Actions do not run at once. They run in `PostUpdate` of the same frame, in the order in which
/// you sent them.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)]
/// # struct GameOver { score: u32 }
/// fn on_death(mut nav: Navigation) {
///     nav.replace(GameOver { score: 120 });
/// }
/// # bevy::ecs::system::assert_is_system(on_death);
/// ```
#[derive(SystemParam)]
pub struct Navigation<'w, 's> {
    commands: Commands<'w, 's>,
    state: Res<'w, NavigationState>,
}

impl Navigation<'_, '_> {
    /// Returns the navigation state. The state does not yet show the actions that are still waiting
    /// to run in this frame.
    pub fn state(&self) -> &NavigationState {
        &self.state
    }
}

impl fmt::Debug for Navigation<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Navigation").field(self.state()).finish()
    }
}

/// Sends actions on behalf of one sender, through the methods of the [`Navigate`] trait.
///
/// You get one from [`NavigationExt::navigation`], or from a method such as [`Navigate::from`].
pub struct NavigationCommands<'a> {
    commands: Commands<'a, 'a>,
    sender: Sender,
}

impl fmt::Debug for NavigationCommands<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NavigationCommands").field(&self.sender).finish()
    }
}

impl NavigationCommands<'_> {
    /// Marks what is sent as the player's doing, not this line's.
    pub(crate) fn by_player(self) -> Self {
        self.with(|sender| sender.is_player = true)
    }

    /// Sends `action`, and focuses the control of this name in the screen that it ends on.
    #[track_caller]
    pub(crate) fn send_and_focus(self, action: Action, focus: FocusRequest) {
        self.post(Request::Act(ActionRequest { focus: Some(focus), ..action.into() }));
    }

    #[track_caller]
    pub(crate) fn restore(self, snapshot: Snapshot) {
        self.post(Request::Restore(snapshot));
    }

    #[track_caller]
    fn source(&self) -> ActionSource {
        if self.sender.is_player {
            ActionSource::Player
        } else {
            ActionSource::Code(Location::caller())
        }
    }

    #[track_caller]
    fn post(self, mut queued: Request) {
        let (source, Self { mut commands, sender }) = (self.source(), self);
        if let Request::Act(request) = &mut queued {
            request.action.on_sender |= sender.on_sender;
        }
        commands.later(move |world| post(world, queued, Address::of(world, &sender), source));
    }

    fn announce(self, what: Announcement) {
        let Self { mut commands, sender } = self;
        commands.later(move |world| announce(world, Address::of(world, &sender).root, what));
    }

    fn with(mut self, change: impl FnOnce(&mut Sender)) -> Self {
        change(&mut self.sender);
        self
    }
}

/// Lets you send actions through `Commands`, `EntityCommands` or a `World`, as in
/// `commands.navigation().back()`.
pub trait NavigationExt {
    /// Returns a [`NavigationCommands`], which has the methods of [`Navigate`].
    ///
    /// On `EntityCommands`, actions are sent from that entity. On `Commands` and on a `World`,
    /// actions have no sender.
    fn navigation(&mut self) -> NavigationCommands<'_>;
}

impl NavigationExt for Commands<'_, '_> {
    fn navigation(&mut self) -> NavigationCommands<'_> {
        NavigationCommands { commands: self.reborrow(), sender: default() }
    }
}

impl NavigationExt for EntityCommands<'_> {
    fn navigation(&mut self) -> NavigationCommands<'_> {
        let sender = Sender { entity: Some(self.id()), ..default() };
        NavigationCommands { commands: self.commands(), sender }
    }
}

impl NavigationExt for World {
    fn navigation(&mut self) -> NavigationCommands<'_> {
        NavigationCommands { commands: self.commands(), sender: default() }
    }
}

mod sealed {
    pub trait Source {
        fn commands(&mut self) -> super::NavigationCommands<'_>;
    }
}

impl sealed::Source for Navigation<'_, '_> {
    fn commands(&mut self) -> NavigationCommands<'_> {
        self.commands.navigation()
    }
}

impl sealed::Source for NavigationCommands<'_> {
    fn commands(&mut self) -> NavigationCommands<'_> {
        NavigationCommands { commands: self.commands.reborrow(), sender: self.sender.clone() }
    }
}

impl Navigate for Navigation<'_, '_> {}

impl Navigate for NavigationCommands<'_> {}

macro_rules! shorthands {
    ($($verb:ident$(<$marker:ident>)?($($argument:ident: $kind:ty)?);)*) => {$(
        #[doc = concat!("Sends [`Action::", stringify!($verb), "`].")]
        #[track_caller]
        fn $verb$(<$marker>)?(&mut self $(, $argument: $kind)?) {
            self.send(Action::$verb($($argument)?));
        }
    )*};
}

/// The methods that send actions and other requests, which [`Navigation`] and
/// [`NavigationCommands`] both have.
///
/// An action goes first to the navigator of its *sender*, the screen that it comes from, and then
/// outwards until a navigator handles it. Name a sender with [`Self::from`]. An action with no
/// sender starts at the primary root's deepest focused navigator.
pub trait Navigate: sealed::Source {
    /// Makes `entity` the sender of what you send next, as in `nav.from(screen).pop()`.
    ///
    /// `entity` can be a screen, any entity that is inside a screen or tied to one, or a root.
    fn from(&mut self, entity: Entity) -> NavigationCommands<'_> {
        self.commands().with(|sender| {
            *sender = Sender { entity: Some(entity), is_player: sender.is_player, ..default() }
        })
    }

    /// Makes `screen` the sender of what you send next, and makes `back`, `pop` and `replace` act
    /// on that screen even if it is covered.
    ///
    /// With [`Self::from`], those actions act on the top screen of the stack instead.
    fn target(&mut self, screen: Entity) -> NavigationCommands<'_> {
        self.from(screen).with(|sender| sender.on_sender = true)
    }

    /// Addresses what you send next to the navigator that the nearest screen called `name` holds.
    /// No other navigator is offered the action.
    fn navigator(&mut self, name: impl Into<ScreenName>) -> NavigationCommands<'_> {
        self.commands().with(|sender| sender.navigator_name = Some(name.into()))
    }

    /// Addresses what you send next to one navigator, chosen by entity. No other navigator is
    /// offered the action.
    ///
    /// If `entity` is a screen or a root that holds a navigator, that navigator is chosen.
    /// Otherwise the navigator that `entity` is in is chosen.
    fn navigator_of(&mut self, entity: Entity) -> NavigationCommands<'_> {
        self.from(entity).with(|sender| sender.is_navigator = true)
    }

    /// Sends any [`Action`]. Use this for an action that has modifiers, or that has no method of
    /// its own here.
    #[track_caller]
    fn send(&mut self, action: Action) {
        self.commands().post(Request::Act(action.into()));
    }

    shorthands! {
        navigate<M>(to: impl IntoDestination<M>);
        push<M>(to: impl IntoDestination<M>);
        replace<M>(to: impl IntoDestination<M>);
        pop();
        pop_to<M>(to: impl IntoDestination<M>);
        pop_to_top();
        back();
        reset<M>(to: impl IntoDestination<M>);
        jump_to<M>(to: impl IntoDestination<M>);
        open_drawer();
        close_drawer();
        toggle_drawer();
        set_params(params: Params);
        replace_params(params: Params);
        push_params(params: Params);
        preload<M>(to: impl IntoDestination<M>);
        retain(retained: bool);
        answer(value: impl Serialize);
    }

    /// Pushes a screen, and later runs the system `then` with that screen's answer.
    ///
    /// `then` runs exactly once. It gets the value that the screen gives with [`Action::answer`].
    /// It gets `None` if the screen goes away in any other way, or never opens. An answer that is
    /// not an `A` is logged as an error, and also gives `None`.
    #[track_caller]
    fn ask<A: DeserializeOwned + 'static, M, S>(
        &mut self,
        screen: impl IntoDestination<M>,
        then: impl IntoSystem<In<Option<A>>, (), S> + Send + Sync + 'static,
    ) {
        let callback = Some(AnswerCallback::new(then));
        self.commands()
            .post(Request::Act(ActionRequest { callback, ..Action::push(screen).into() }));
    }

    /// Asks the player a question in a dialog, and later runs the system `then` with the answer.
    ///
    /// The dialog has a button with the label `yes`, and a Cancel button, which starts with the
    /// focus. The question waits its turn, as a [notice](Self::notice) does.
    ///
    /// `then` runs exactly once, and gets `true` only if the player chose `yes`. Without
    /// `MenuPlugin`, no dialog is shown and `then` gets `false`.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::prelude::*;
    /// fn on_save(mut nav: Navigation) {
    ///     nav.confirm("Overwrite this save?", "Overwrite", |sure: In<bool>, mut nav: Navigation| {
    ///         if *sure {
    ///             nav.toast("Saved");
    ///         }
    ///     });
    /// }
    /// # bevy::ecs::system::assert_is_system(on_save);
    /// ```
    fn confirm<M>(
        &mut self,
        question: impl Into<String>,
        yes: impl Into<String>,
        then: impl IntoSystem<In<bool>, (), M> + Send + Sync + 'static,
    ) {
        let reply = Box::new(move |world: &mut World, is_agreed: bool| {
            if let Err(error) = world.run_system_once_with(then, is_agreed) {
                error!("the system given to `confirm` could not run: {error}");
            }
        });
        self.commands().announce(Announcement::Question {
            text: question.into(),
            yes: yes.into(),
            reply,
        });
    }

    /// Shows a message in a dialog until the player dismisses it, even over gameplay. This needs
    /// `MenuPlugin`.
    ///
    /// Notices show one at a time, in the order in which you sent them, and outlast any change of
    /// screen. A notice that is already waiting or showing is not added again.
    fn notice(&mut self, text: impl Into<String>) {
        self.commands().announce(Announcement::Notice(Phrase::Text(text.into())));
    }

    /// Shows a line of text for a moment, over everything else in the sender's root. A toast takes
    /// no input. This needs `MenuPlugin`.
    fn toast(&mut self, text: impl Into<String>) {
        self.commands().announce(Announcement::Toast(Phrase::Text(text.into())));
    }

    /// Shows a [`notice`](Self::notice) whose text is a [`Wording`]. Use this for a text that has
    /// values in it and must be translated.
    fn notice_with(&mut self, wording: Wording) {
        self.commands().announce(Announcement::Notice(wording.phrase()));
    }

    /// Shows a [`toast`](Self::toast) whose text is a [`Wording`]. Use this for a text that has
    /// values in it and must be translated.
    fn toast_with(&mut self, wording: Wording) {
        self.commands().announce(Announcement::Toast(wording.phrase()));
    }

    /// Lets an action that a [`Guard`](crate::screen::Guard) blocked go ahead, past that guard.
    ///
    /// Screens that have opened since the action was blocked, such as a dialog that asked the
    /// player, are closed first.
    #[track_caller]
    fn resume(&mut self, blocked: BlockedAction) {
        let (BlockedAction { action, address, terms }, source) =
            (blocked, self.commands().source());
        let queued = Request::Act(ActionRequest { terms, ..action.into() });
        self.commands()
            .commands
            .queue(move |world: &mut World| post(world, queued, address, source));
    }

    /// Does what the player's back button does. Call this from a back button that you draw
    /// yourself.
    ///
    /// The plugin triggers [`BackPressed`](crate::screen::BackPressed) on the sender and its
    /// ancestors, and then goes back unless an observer has taken the press.
    #[track_caller]
    fn press_back(&mut self) {
        let (source, NavigationCommands { mut commands, sender }) =
            (self.commands().source(), self.commands());
        commands.later(move |world| {
            presses::limited(world, source, |world, source| {
                presses::press_back(world, sender.entity, source)
            })
        });
    }

    /// Does what a press on the tab or drawer entry called `name` does. Call this from a tab bar
    /// that you draw yourself.
    ///
    /// The press goes to the nearest navigator that has such a tab, starting from the sender, and
    /// triggers [`TabPressed`](crate::screen::TabPressed). If there is no such navigator, a warning
    /// is logged.
    #[track_caller]
    fn press_tab(&mut self, name: impl Into<ScreenName>) {
        let (name, source) = (name.into(), self.commands().source());
        let NavigationCommands { mut commands, sender } = self.commands();
        commands.later(move |world| {
            presses::limited(world, source, |world, source| {
                presses::press_tab(world, sender.entity, name, source)
            });
        });
    }

    /// Opens a link, such as `/shop/items/7` or `mygame://shop/items/7#Buy`.
    ///
    /// If the root has not started yet, the root starts on the link's screen. If the `when` or
    /// `unless` of that screen does not hold, the link waits until it does. A link that cannot be
    /// opened sends `LinkFailed`.
    #[track_caller]
    fn open_link(&mut self, link: impl Into<String>) {
        self.commands().post(Request::OpenLink(link.into()));
    }

    /// Turns a flag on or off, for every root. Screens that cease to exist as a result are removed,
    /// even if they have a `Guard`.
    #[track_caller]
    fn set_flag(&mut self, flag: impl Into<FlagName>, on: bool) {
        self.commands().post(Request::SetFlag(flag.into(), on));
    }

    /// Replaces the whole navigation state of the sender's root with `tree`.
    ///
    /// A tree that does not fit the layout is refused. Screens that are in both the old and the new
    /// tree keep their entities. Guards do not block the change.
    #[track_caller]
    fn set_tree(&mut self, tree: NavigationTree) {
        self.commands().post(Request::SetTree(tree));
    }

    /// Sets options on one instance of a screen. Options that `options` leaves unset keep their
    /// values.
    ///
    /// The screen is the sender, or else the screen that holds the navigator that you addressed.
    /// With neither, it is the deepest focused screen.
    #[track_caller]
    fn set_options(&mut self, options: ScreenOptions) {
        self.commands().post(Request::SetOptions(None, Box::new(options)));
    }

    /// Sets options on every screen called `name` in the sender's root, both now and later. The
    /// options also apply to a tab that has not been opened yet.
    ///
    /// Options that `options` leaves unset keep their values. A warning is logged if the layout has
    /// no such screen.
    #[track_caller]
    fn set_options_for(&mut self, name: impl Into<ScreenName>, options: ScreenOptions) {
        self.commands().post(Request::SetOptions(Some(name.into()), Box::new(options)));
    }

    /// Adds a screen or a group to the layout while the game runs.
    ///
    /// The entry goes to the sender's navigator, or to the navigator that you addressed. With
    /// neither, it goes to the outermost navigator. A change that would make the layout faulty is
    /// logged and dropped.
    #[track_caller]
    fn extend_layout(&mut self, entry: impl Into<LayoutEntry>) {
        self.commands().post(Request::EditLayout(Change::Add(entry.into())));
    }

    /// Removes the screen called `name` from the layout while the game runs, together with its open
    /// instances. The navigator is chosen as for [`Self::extend_layout`].
    #[track_caller]
    fn remove_from_layout(&mut self, name: impl Into<ScreenName>) {
        self.commands().post(Request::EditLayout(Change::Remove(name.into())));
    }
}
