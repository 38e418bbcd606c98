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

/// An automatic test that plays every root's menus with a virtual gamepad, and reports faults such
/// as a screen with no way out. Set it up with its builder methods, and then call
/// [`run`](Self::run).
///
/// Each press is tried in a fresh app. `AppExit` does no harm, and `Persist` reads and writes no
/// save. Anything else that a press does outside the app really happens, such as deleting a file.
/// Put [`SkipInAudit`](crate::focus::SkipInAudit) on a control that the audit must not press.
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
    /// Creates an audit that runs on one thread. `game` builds a fresh app each time that it is
    /// called, starting from [`Driver::headless_app`].
    pub fn new(game: impl Fn() -> App + 'static) -> Self {
        Self::of(Game::OnOneThread(Box::new(game)))
    }

    /// Creates an audit that uses up to eight cores, and gives the same report as [`Self::new`].
    ///
    /// Several of the game's apps then run at once. They must not get in each other's way, for
    /// example by writing the same file.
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

    /// Adds a window size, in logical pixels, at which each screen is checked. If you add no size
    /// and no device profile, the app's own window is used.
    pub fn window(mut self, width: f32, height: f32) -> Self {
        self.plan.windows.push(Vec2::new(width, height));
        self
    }

    /// Also explores from a screen that only the game opens, such as the one after a lost match.
    pub fn start_at<M>(self, screen: impl IntoDestination<M>) -> Self {
        self.start_by(Action::navigate(screen))
    }

    /// Also explores from wherever `action` leads when it is sent from the first menu. The action
    /// can be a list of actions. To start at one screen, [`Self::start_at`] is shorter.
    pub fn start_by(mut self, action: Action) -> Self {
        self.plan.start_actions.push(action);
        self
    }

    /// Also explores everything again after `script` has played from the first menu. `name` stands
    /// for the script in the report.
    ///
    /// Use this for what one gamepad's presses cannot do, such as joining a second player or typing
    /// a password. After the script, the audit goes on with its own gamepad.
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

    /// Also explores everything again with these flags on. The audit trusts that the game can
    /// really have this mix of flags, and so reports the faults that it finds there.
    pub fn start_with<F: Into<FlagName>>(mut self, flags: impl IntoIterator<Item = F>) -> Self {
        let on = |flag: F| Condition { flag: flag.into(), is: true };
        self.plan.start_flags.push(flags.into_iter().map(on).collect());
        self
    }

    /// Makes a screen count as the menu where the player began, so that reaching it is a way out.
    /// Use this when a one-time question comes before your title.
    pub fn home(mut self, screen: impl Into<ScreenName>) -> Self {
        self.plan.homes.push(screen.into());
        self
    }

    /// Also finds text that is clipped, cannot be scrolled to, or has characters that its font
    /// lacks. Adding a language or a device profile turns this on too.
    pub fn check_text(mut self) -> Self {
        self.plan.checks_text = true;
        self
    }

    /// Explores once more in the language of the `.po`, `.ftl` or `.lang.ron` asset at `path`, and
    /// finds the texts that the file does not translate.
    pub fn language(self, path: impl Into<String>) -> Self {
        let path = path.into();
        self.language_by(path.clone(), move |world| {
            world.insert_resource(TranslationFile(world.load_asset(path.clone())));
        })
    }

    /// Explores once more in the language that `switch` sets up, such as a translator together with
    /// its font. `name` stands for the language in the report. For a file alone, use
    /// [`Self::language`].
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

    /// Adds the handheld profile, which checks each screen in a 1280×800 window. It checks the size
    /// and contrast of the text, and that the player needs no keyboard.
    ///
    /// The report prints each profile's figures. Passing a profile is not a certification for any
    /// device.
    pub fn handheld(self) -> Self {
        self.profile(Profile::HANDHELD)
    }

    /// Adds the television profile, which checks each screen in a 1920×1080 window with a margin of
    /// 5%. It makes the checks of [`Self::handheld`], and asks for larger letters.
    pub fn television(self) -> Self {
        self.profile(Profile::TELEVISION)
    }

    /// Adds the phone profile, which checks each screen in a 390×844 window with a phone's insets
    /// and the flag `platform.mobile` on. It checks the size and contrast of the text, and the size
    /// of the controls.
    pub fn phone(self) -> Self {
        self.profile(Profile::PHONE)
    }

    fn profile(mut self, profile: Profile) -> Self {
        self.plan.profiles.retain(|other| *other != profile);
        self.plan.profiles.push(profile);
        self.check_text()
    }

    /// Allows the finding with this [name](crate::testing::Finding::name), so that the report can
    /// still be clean. A `*` stands for any screen or any control, as in
    /// `SmallText: *: television`.
    pub fn accept(mut self, name: impl Into<String>) -> Self {
        self.plan.accepted.push(name.into());
        self
    }

    /// Sets the smallest width and height that a control may have, in logical pixels. A smaller
    /// control is reported as `TooSmall`. Default: 44.
    pub fn touch_target(mut self, touch_target: f32) -> Self {
        self.plan.touch_target = touch_target;
        self
    }

    /// Sets how long the audit waits, in game time, for gameplay or a screen with no controls to
    /// move on by itself. Default: 30 s.
    pub fn patience(mut self, patience: Duration) -> Self {
        self.plan.patience = patience;
        self
    }

    /// Sets how many presses the audit tries in each language before it stops. A report that
    /// reaches this limit is not complete. Default: 2,000.
    pub fn max_tries(mut self, max_tries: usize) -> Self {
        self.plan.max_tries = max_tries;
        self
    }

    /// Makes the audit try all the presses of one screen in one app, which takes far less time. A
    /// press that finds anything new is tried again in a fresh app, so each finding's moves still
    /// reproduce it.
    ///
    /// The audit can then miss a fault that goes away once another control of the same screen has
    /// been pressed. That happens only if no control, flag or condition of the layout shows the
    /// difference.
    pub fn reuse_apps(mut self) -> Self {
        self.plan.reuses_apps = true;
        self
    }

    /// Makes the audit stop after this much real time, and report what it has covered by then. Such
    /// a report is not [complete](crate::testing::AuditReport::is_complete). Default: no limit.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.plan.time_limit = Some(limit);
        self
    }

    /// Sets how the audit reports its progress: `tell` is called with a line of text at intervals
    /// of `every`.
    ///
    /// By default, a line goes to the standard error stream every 10 s. Pass `Duration::MAX` for no
    /// lines at all.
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
