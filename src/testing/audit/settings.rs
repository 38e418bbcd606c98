//! What an audit is told before it runs.

use std::{fmt, time::Duration};

use bevy::prelude::*;

use super::{
    clock::Progress,
    game::Game,
    language::Language,
    profile::{Profile, View},
};
use crate::{
    router::{Action, Condition, FlagName, IntoDestination, ScreenName},
    screen::TranslationFile,
    testing::{Driver, Move},
};

/// Explores every root's menus. Each press is tried in a fresh app, so none does harm, and no
/// save is read or written. [`SkipInAudit`](crate::focus::SkipInAudit) keeps it off a control.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{prelude::*, testing::{Audit, Driver}};
/// # fn my_menus(app: &mut App) {
/// #     app.add_plugins(NavigationPlugins).add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
/// #         commands.entity(screen.entity).with_child(menu_button("Credits", Action::navigate("Credits")));
/// #     });
/// #     app.world_mut().spawn(NavigationRoot::from(Layout::stack().with("Title").with("Credits")));
/// # }
/// let game = || {
///     let mut app = Driver::headless_app();
///     app.add_plugins(my_menus);
///     app
/// };
/// let report = Audit::new(game).window(1280.0, 720.0).window(390.0, 844.0).run();
/// assert!(report.is_clean(), "{report}");
/// ```
#[must_use]
pub struct Audit {
    pub(super) game: Game,
    pub(super) plan: Plan,
}

/// All of an audit but its game, which need not be one that threads can share.
pub(super) struct Plan {
    pub(super) windows: Vec<Vec2>,
    pub(super) accepted: Vec<String>,
    pub(super) touch_target: f32,
    pub(super) patience: Duration,
    pub(super) max_tries: usize,
    pub(super) start_actions: Vec<Action>,
    pub(super) start_scripts: Vec<Move>,
    pub(super) start_flags: Vec<Vec<Condition>>,
    pub(super) homes: Vec<ScreenName>,
    pub(super) checks_text: bool,
    pub(super) languages: Vec<Language>,
    pub(super) profiles: Vec<Profile>,
    pub(super) reuses_apps: bool,
    pub(super) time_limit: Option<Duration>,
    pub(super) progress: Progress,
    #[cfg(feature = "book")]
    pub(super) earlier_book: Option<std::path::PathBuf>,
}

impl Plan {
    /// The profile that the audit plays in.
    pub(super) fn own_profile(&self) -> Option<Profile> {
        self.profiles.first().copied().filter(|_| self.windows.is_empty())
    }

    /// Whether the game is meant for the window that the audit plays in, which has this size.
    pub(super) fn is_measured(&self, window: Vec2) -> bool {
        self.windows.is_empty() || self.windows.contains(&window)
    }

    /// Each window and then each profile, or else the game's own window.
    pub(super) fn views(&self) -> Vec<View> {
        let window = |&size: &Vec2| View { change: Some(Move::Resize(size)), profile: None };
        let profile = |&own: &Profile| View { change: Some(own.put_on()), profile: Some(own) };
        let all: Vec<View> =
            self.windows.iter().map(window).chain(self.profiles.iter().map(profile)).collect();
        if all.is_empty() { vec![View { change: None, profile: None }] } else { all }
    }
}

impl Audit {
    /// An audit of the apps that `game` builds, from [`Driver::headless_app`].
    pub fn new(game: impl Fn() -> App + 'static) -> Self {
        Self::of(Game::OnOneThread(Box::new(game)))
    }

    /// An audit that uses every core, with the same report as [`Self::new`] gives. Several of the
    /// game's apps then run at once, so they must not get in each other's way, as by writing one
    /// file.
    pub fn parallel(game: impl Fn() -> App + Send + Sync + 'static) -> Self {
        Self::of(Game::OnAnyThread(Box::new(game)))
    }

    fn of(game: Game) -> Self {
        let plan = Plan {
            windows: Vec::new(),
            accepted: Vec::new(),
            touch_target: 44.0,
            patience: Duration::from_secs(30),
            max_tries: 2000,
            start_actions: Vec::new(),
            start_scripts: Vec::new(),
            start_flags: Vec::new(),
            homes: Vec::new(),
            checks_text: false,
            languages: Vec::new(),
            profiles: Vec::new(),
            reuses_apps: false,
            time_limit: None,
            progress: default(),
            #[cfg(feature = "book")]
            earlier_book: None,
        };
        Self { game, plan }
    }

    /// Checks each screen at this window size too, in logical pixels. With none, the app's own is
    /// used.
    pub fn window(mut self, width: f32, height: f32) -> Self {
        self.plan.windows.push(Vec2::new(width, height));
        self
    }

    /// Also explores from a screen that only the game opens, such as the one after a lost match.
    pub fn start_at<M>(self, screen: impl IntoDestination<M>) -> Self {
        self.start_by(Action::navigate(screen))
    }

    /// As [`Self::start_at`], by any action or list of them, sent from the first menu.
    pub fn start_by(mut self, action: Action) -> Self {
        self.plan.start_actions.push(action);
        self
    }

    /// Also explores everything once `script` has played from the first menu. That is for what one
    /// gamepad's presses cannot do, such as joining a second player or typing a password. The audit
    /// goes on with its own gamepad.
    pub fn start_after(
        mut self,
        name: impl Into<String>,
        script: impl Fn(&mut Driver) + Send + Sync + 'static,
    ) -> Self {
        self.plan.start_scripts.push(Move::happen(name, move |driver| {
            let own = driver.gamepad();
            script(driver.set_frame_time(Driver::FRAME));
            driver.use_gamepad(own);
        }));
        self
    }

    /// Also explores everything with these flags on, and takes it that the game can have them so.
    pub fn start_with<F: Into<FlagName>>(mut self, flags: impl IntoIterator<Item = F>) -> Self {
        let on = |flag: F| Condition { flag: flag.into(), is: true };
        self.plan.start_flags.push(flags.into_iter().map(on).collect());
        self
    }

    /// Counts a screen as the menu where the player began, as when a one-time question comes before
    /// it.
    pub fn home(mut self, screen: impl Into<ScreenName>) -> Self {
        self.plan.homes.push(screen.into());
        self
    }

    /// Also finds text that is clipped, cannot be scrolled to, or has characters that its font
    /// lacks. A language or a profile turns this on.
    pub fn check_text(mut self) -> Self {
        self.plan.checks_text = true;
        self
    }

    /// Explores once more, in the language of this `.po`, `.ftl` or `.lang.ron` asset, and finds
    /// the words that it lacks.
    pub fn language(self, path: impl Into<String>) -> Self {
        let path = path.into();
        self.language_by(path.clone(), move |world| {
            world.insert_resource(TranslationFile(world.load_asset(path.clone())));
        })
    }

    /// As [`Self::language`], for one that `switch` sets up, with its translator and its font.
    pub fn language_by(
        mut self,
        name: impl Into<String>,
        switch: impl Fn(&mut World) + Send + Sync + 'static,
    ) -> Self {
        self.plan.languages.push(Language::new(name.into(), switch));
        self.check_text()
    }

    /// Explores once more, in a made-up language whose words are a third longer.
    pub fn longer_language(mut self) -> Self {
        self.plan.languages.push(Language::made_up());
        self.check_text()
    }

    /// Checks each screen as on a handheld: the size and contrast of its text, and that it needs no
    /// keyboard. The report prints each profile's figures. None is a certification.
    pub fn handheld(self) -> Self {
        self.profile(Profile::HANDHELD)
    }

    /// As [`Self::handheld`], with a television's margin and larger letters.
    pub fn television(self) -> Self {
        self.profile(Profile::TELEVISION)
    }

    /// Checks each screen as on a phone, with insets and `platform.mobile`: its text, and the size
    /// of its controls.
    pub fn phone(self) -> Self {
        self.profile(Profile::PHONE)
    }

    fn profile(mut self, profile: Profile) -> Self {
        self.plan.profiles.retain(|other| *other != profile);
        self.plan.profiles.push(profile);
        self.check_text()
    }

    /// Lets pass the finding with this [name](crate::testing::Finding::name). A `*` stands for any
    /// screen or any control, as in `SmallText: *: television`.
    pub fn accept(mut self, name: impl Into<String>) -> Self {
        self.plan.accepted.push(name.into());
        self
    }

    /// Sets the least width and height of a control, in logical pixels. Default: 44.
    pub fn touch_target(mut self, touch_target: f32) -> Self {
        self.plan.touch_target = touch_target;
        self
    }

    /// Sets how much game time gameplay, or a screen without controls, gets to move on by itself.
    /// Default: 30 s.
    pub fn patience(mut self, patience: Duration) -> Self {
        self.plan.patience = patience;
        self
    }

    /// Sets how many presses are tried before it stops. Default: 2,000.
    pub fn max_tries(mut self, max_tries: usize) -> Self {
        self.plan.max_tries = max_tries;
        self
    }

    /// Tries all the presses of one screen in one app, which takes far less time. A press that finds
    /// anything new is tried again in a fresh app, so each finding is still one that its moves show.
    ///
    /// It can miss a fault that shows only until another control of the same screen has been
    /// pressed, if no control, flag or condition of the layout shows that difference.
    pub fn reuse_apps(mut self) -> Self {
        self.plan.reuses_apps = true;
        self
    }

    /// Stops after this much real time, and reports what it has covered by then. The report is then
    /// not [complete](crate::testing::AuditReport::is_complete). Default: no limit.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.plan.time_limit = Some(limit);
        self
    }

    /// Gives `tell` a line on how far the audit has got, this often. Default: every 10 s, to the
    /// standard error stream. `Duration::MAX` keeps it silent.
    pub fn progress(
        mut self,
        every: Duration,
        tell: impl Fn(&str) + Send + Sync + 'static,
    ) -> Self {
        self.plan.progress = Progress { every, tell: Box::new(tell) };
        self
    }
}

impl fmt::Debug for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Audit")
            .field("windows", &self.plan.windows)
            .field("accepted", &self.plan.accepted)
            .finish_non_exhaustive()
    }
}
