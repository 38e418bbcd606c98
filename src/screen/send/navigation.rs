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

/// Sends actions from a system, through the methods of [`Navigate`], and reads the state.
///
/// Actions run in the order sent, in `PostUpdate` of the same frame.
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
    /// The state, which does not yet show the actions sent in this frame.
    pub fn state(&self) -> &NavigationState {
        &self.state
    }
}

impl fmt::Debug for Navigation<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Navigation").field(self.state()).finish()
    }
}

/// Sends actions on behalf of one sender, through the methods of [`Navigate`].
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

/// Gives `Commands`, `EntityCommands` and `World` the methods of [`Navigate`].
pub trait NavigationExt {
    /// Sends from outside all screens, or from the entity if this is an `EntityCommands`.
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

/// What [`Navigation`] and [`NavigationCommands`] can do.
///
/// With no sender, an action starts at the primary root's deepest focused navigator.
pub trait Navigate: sealed::Source {
    /// Sends from a screen, from any entity inside or tied to one, or from a root.
    fn from(&mut self, entity: Entity) -> NavigationCommands<'_> {
        self.commands().with(|sender| {
            *sender = Sender { entity: Some(entity), is_player: sender.is_player, ..default() }
        })
    }

    /// As [`Self::from`], and `back`, `pop` and `replace` act on that screen even if it is covered.
    fn target(&mut self, screen: Entity) -> NavigationCommands<'_> {
        self.from(screen).with(|sender| sender.on_sender = true)
    }

    /// Sends to the navigator held by the nearest screen of this name, and to no other.
    fn navigator(&mut self, name: impl Into<ScreenName>) -> NavigationCommands<'_> {
        self.commands().with(|sender| sender.navigator_name = Some(name.into()))
    }

    /// Sends to the navigator that this screen or root holds, or else to the one that the entity
    /// is in, and to no other.
    fn navigator_of(&mut self, entity: Entity) -> NavigationCommands<'_> {
        self.from(entity).with(|sender| sender.is_navigator = true)
    }

    /// Sends any action.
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

    /// Pushes a screen, and runs `then` exactly once: with the value of its [`Action::answer`], or
    /// with `None` if it goes away by any other means or never opens.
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

    /// Asks a question, with focus on Cancel, and runs `then` exactly once: with `true` if the
    /// player chose `yes`. It waits its turn as a [notice](Self::notice) does.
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

    /// Shows a message until the player dismisses it, over gameplay too. Notices show one at a
    /// time, in order, and outlast any change of screen. One that is waiting or showing already is
    /// not added again.
    fn notice(&mut self, text: impl Into<String>) {
        self.commands().announce(Announcement::Notice(Phrase::Text(text.into())));
    }

    /// Shows a line of text for a moment, over everything in the sender's root. It takes no input.
    fn toast(&mut self, text: impl Into<String>) {
        self.commands().announce(Announcement::Toast(Phrase::Text(text.into())));
    }

    /// Shows a [`notice`](Self::notice) that has values in it.
    fn notice_with(&mut self, wording: Wording) {
        self.commands().announce(Announcement::Notice(wording.phrase()));
    }

    /// Shows a [`toast`](Self::toast) that has values in it.
    fn toast_with(&mut self, wording: Wording) {
        self.commands().announce(Announcement::Toast(wording.phrase()));
    }

    /// Sends on an action that a [`Guard`](crate::screen::Guard) blocked, past that guard. Screens
    /// opened since, such as the dialog that asked, are closed first.
    #[track_caller]
    fn resume(&mut self, blocked: BlockedAction) {
        let (BlockedAction { action, address, terms }, source) =
            (blocked, self.commands().source());
        let queued = Request::Act(ActionRequest { terms, ..action.into() });
        self.commands()
            .commands
            .queue(move |world: &mut World| post(world, queued, address, source));
    }

    /// Does what the player's back button does: offers [`BackPressed`](crate::screen::BackPressed)
    /// to the sender and its ancestors, and goes back unless one of them takes it.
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

    /// Does what a press on a tab or drawer item does, in the navigator that the sender is or is
    /// in. See [`TabPressed`](crate::screen::TabPressed).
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

    /// Opens a link such as `/shop/items/7` or `mygame://shop/items/7#Buy`. One that is sent before
    /// the root has started is its first screen. One whose screen has an unmet condition waits for
    /// it.
    #[track_caller]
    fn open_link(&mut self, link: impl Into<String>) {
        self.commands().post(Request::OpenLink(link.into()));
    }

    /// Sets a flag for every root. Screens that cease to exist go, guarded or not.
    #[track_caller]
    fn set_flag(&mut self, flag: impl Into<FlagName>, on: bool) {
        self.commands().post(Request::SetFlag(flag.into(), on));
    }

    /// Replaces a root's whole state, if it fits the layout. Screens that are in both keep their
    /// entities, and guards are not asked.
    #[track_caller]
    fn set_tree(&mut self, tree: NavigationTree) {
        self.commands().post(Request::SetTree(tree));
    }

    /// Sets options on the sender, or on the screen that holds the addressed navigator.
    #[track_caller]
    fn set_options(&mut self, options: ScreenOptions) {
        self.commands().post(Request::SetOptions(None, Box::new(options)));
    }

    /// Sets options on every screen of this name, now and later: an unopened tab too.
    #[track_caller]
    fn set_options_for(&mut self, name: impl Into<ScreenName>, options: ScreenOptions) {
        self.commands().post(Request::SetOptions(Some(name.into()), Box::new(options)));
    }

    /// Adds a screen or a group to the sender's navigator, or with no sender to the outermost one.
    #[track_caller]
    fn extend_layout(&mut self, entry: impl Into<LayoutEntry>) {
        self.commands().post(Request::EditLayout(Change::Add(entry.into())));
    }

    /// Removes a screen from the navigator that [`Self::extend_layout`] adds to, with its
    /// instances.
    #[track_caller]
    fn remove_from_layout(&mut self, name: impl Into<ScreenName>) {
        self.commands().post(Request::EditLayout(Change::Remove(name.into())));
    }
}
