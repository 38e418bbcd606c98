//! Runs a game's real menus without a window or a GPU, through simulated device events.
//!
//! 1. `headless` builds the app, and a [`Driver`] starts it, whole or on one screen (`mount`).
//!    `loading` waits for its files, and for a book of pictures it has a `renderer`.
//! 2. `devices` sends input, which `rough` can make untidy, with a seeded `roughness`. `walk`,
//!    `moves` and `replay` send runs of it. A `happening` is a move that is no press.
//! 3. `reading` says what the player would see, and `history` what the `journal` has noted.
//!
//! An [`Audit`] does all three, for every press that it can find. It sends a driver to another
//! thread as a `parcel`.

mod audit;
mod devices;
mod happening;
mod headless;
mod history;
mod journal;
mod loading;
mod mount;
mod moves;
mod parcel;
mod reading;
#[cfg(feature = "book")]
mod renderer;
mod replay;
mod rough;
mod roughness;
mod walk;

use std::time::Duration;

use bevy::{
    a11y::AccessibilityRequested, app::PluginsState, ecs::schedule::SingleThreadedExecutor,
    prelude::*, time::TimeUpdateStrategy, window::PrimaryWindow,
};

pub use audit::{Audit, AuditReport, Fault, Finding};
#[cfg(feature = "book")]
pub use audit::{Book, BookError, Picture};
pub use happening::Happening;
pub use moves::Move;

pub use crate::recording::Recording;

use crate::{
    chrome::Easing,
    ecs::KEPT_AWAKE,
    input::{Binding, IgnoresPresses},
    menu::Refitting,
    screen::{
        Gliding, HoldStart, LiveScreen, NavigationCommands, NavigationExt, NavigationState,
        ScreenHold, ScreenLoading, UrlOpener,
    },
};
use journal::Journal;
use roughness::Rough;

/// Plays an `App` frame by frame, on real UI layout and a fixed clock of 60 frames a second.
///
/// Its methods panic on failure. Any panic while it lives, as of an `assert!`, prints the state
/// tree, the focused control, the visible text and the last actions.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{prelude::*, testing::Driver};
/// let mut app = Driver::headless_app();
/// app.add_plugins(NavigationPlugins).add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
///     commands.entity(screen.entity).with_child(menu_button("Open", Action::navigate("Credits")));
/// });
/// app.world_mut().spawn(NavigationRoot::from(Layout::stack().with("Title").with("Credits")));
///
/// let mut driver = Driver::new(app);
/// driver.press(GamepadButton::South);
/// assert_eq!(driver.path(), "Credits");
/// ```
#[derive(Deref, DerefMut)]
pub struct Driver {
    #[deref]
    app: App,
    window: Entity,
    gamepad: Option<Entity>,
    /// A press was left down, so that the caller could look at the very frame that read it.
    unreleased: Option<(Binding, Option<Entity>)>,
    rough: Option<Rough>,
    /// The place among the roots of the one that is read and walked. Only a `Happening` changes it
    /// for long.
    player: usize,
    is_kept_awake: bool,
}

impl Driver {
    /// One frame of the fixed clock.
    pub const FRAME: Duration = Duration::from_nanos(16_666_667);

    /// An app with the Bevy plugins that menus need, and a 1280×720 window that is never opened.
    /// Add `NavigationPlugins` and the game's own to it, and any other of Bevy's that the game
    /// uses, such as `ScenePlugin` for `bsn!`. The driver dereferences to the app, for `world()`
    /// and the like.
    pub fn headless_app() -> App {
        Self::headless_app_with(AssetPlugin::default())
    }

    /// As [`Self::headless_app`], with assets from elsewhere.
    pub fn headless_app_with(assets: AssetPlugin) -> App {
        headless::app(assets)
    }

    /// Starts the app, and runs it until every root has started or is held, or one has failed. A
    /// camera is spawned if the app has none.
    pub fn new(mut app: App) -> Self {
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Self::FRAME));
        journal::keep(&mut app);
        #[cfg(feature = "ready_settings")]
        app.insert_resource(crate::ready_settings::Simulated);
        if app.world().get_resource().is_some_and(|own: &UrlOpener| own.is_real_browser) {
            app.insert_resource(UrlOpener::new(|_| {}));
        }
        // Labels are kept up to date for a screen reader, and the driver reads as one does.
        app.world_mut().get_resource_or_init::<AccessibilityRequested>().set(true);
        if app.plugins_state() != PluginsState::Cleaned {
            app.finish();
            app.cleanup();
        }
        // One thread keeps a run repeatable, and is faster for frames this small.
        for world in app.sub_apps_mut().iter_mut().map(SubApp::world_mut) {
            for (_, schedule) in world.get_resource_or_init::<Schedules>().iter_mut() {
                schedule.set_executor(SingleThreadedExecutor::new());
            }
        }
        assert!(
            app.world().contains_resource::<NavigationState>(),
            "add `NavigationPlugins` to the app"
        );
        let mut windows = app.world_mut().query_filtered::<Entity, With<PrimaryWindow>>();
        let window = windows
            .single(app.world())
            .expect("the app needs a window: start from `Driver::headless_app`");
        let mut driver = Self {
            app,
            window,
            gamepad: None,
            unreleased: None,
            rough: None,
            player: 0,
            is_kept_awake: false,
        };
        driver.frames(1);
        driver.wait_for(|world| {
            let state = world.resource::<NavigationState>();
            world.resource::<Journal>().layout_error.is_some()
                || state
                    .roots()
                    .all(|root| state.is_ready(root) || world.get::<HoldStart>(root).is_some())
        });
        driver.frames(1);
        driver
    }

    /// Runs the plugin's systems in every frame from now on, so that its own tests can show that
    /// resting changes nothing.
    #[doc(hidden)]
    pub fn keep_awake(&mut self) -> &mut Self {
        self.is_kept_awake = true;
        self
    }

    /// Runs this many frames.
    pub fn frames(&mut self, count: usize) -> &mut Self {
        self.release_last_press();
        KEPT_AWAKE.set(self.is_kept_awake);
        for _ in 0..count {
            match self.rough.as_mut() {
                Some(rough) => rough.run_frame(&mut self.app, Self::FRAME),
                None => self.app.update(),
            }
            if self.world().contains_resource::<loading::LoadsTakeNoTime>() {
                loading::catch_up(&mut self.app);
            }
        }
        KEPT_AWAKE.set(false);
        self
    }

    /// Runs frames until no screen, drawer, sheet, list or item is moving by itself, and no screen
    /// is waiting for assets.
    #[track_caller]
    pub fn settle(&mut self) -> &mut Self {
        let mut holds = self.world_mut().query_filtered::<(), Or<(
            With<ScreenHold>,
            With<Gliding>,
            With<IgnoresPresses>,
            With<Easing>,
            With<Refitting>,
        )>>();
        let mut loads = self.world_mut().query_filtered::<&ScreenLoading, With<LiveScreen>>();
        for _ in 0..3600 {
            self.frames(1).wait_for(|world| loads.iter(world).all(ScreenLoading::has_failed));
            if holds.iter(self.world()).next().is_none() {
                return self.frames(1);
            }
        }
        panic!("a transition has not ended after a minute");
    }

    /// Runs frames until `is_done`, giving other threads, such as asset loaders, real time to work.
    /// It gives up after 20 seconds, or after 2 while a layout has failed.
    #[track_caller]
    pub fn wait_for(&mut self, mut is_done: impl FnMut(&mut World) -> bool) -> &mut Self {
        let mut frames_stuck = 0;
        for _ in 0..10_000 {
            if is_done(self.world_mut()) {
                return self;
            }
            // A root whose layout has failed starts only if the file is mended, which takes a
            // watcher well under this long to notice.
            frames_stuck = if self.why_not_started().is_empty() { 0 } else { frames_stuck + 1 };
            if frames_stuck == 1000 {
                break;
            }
            std::thread::sleep(Duration::from_millis(2));
            self.frames(1);
        }
        panic!("waited in vain{}", self.why_not_started());
    }

    /// Sends actions, and runs the frame that routes them.
    pub fn send(&mut self, send: impl FnOnce(&mut NavigationCommands<'_>)) -> &mut Self {
        send(&mut self.world_mut().navigation());
        self.world_mut().flush();
        self.frames(1)
    }

    /// Resizes the window, in logical pixels.
    pub fn resize(&mut self, width: f32, height: f32) -> &mut Self {
        self.window_mut().resolution.set(width, height);
        self.frames(1)
    }

    /// The window, to change its scale factor and the like.
    pub fn window_mut(&mut self) -> Mut<'_, Window> {
        self.app.world_mut().get_mut(self.window).expect("the window was despawned")
    }
}
