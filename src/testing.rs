//! Tests that play a game's real menus through simulated device events, with no window and no GPU.
//!
//! - A [`Driver`] plays the steps that you write, and tells you what the player would see.
//! - An [`Audit`] plays every menu by itself, and returns an [`AuditReport`] of the faults that it
//!   finds. With the `book` feature, it can also write a page with a picture of every screen.
//! - A [`Recording`] is a play-through from the inspector, which a driver can replay.
//!
//! # Inside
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

/// A test driver that runs an `App` frame by frame and sends it input. The UI is laid out as in the
/// real game, and the clock is fixed at 60 frames a second.
///
/// The driver's methods panic when they fail. Any panic while the driver exists, such as a failed
/// `assert!`, prints the state tree, the focused control, the visible text and the last actions.
///
/// The driver dereferences to its `App`, so you can call `world()` and the like on it.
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
    /// The length of one frame on the driver's fixed clock, which is a sixtieth of a second.
    pub const FRAME: Duration = Duration::from_nanos(16_666_667);

    /// Returns an app with the Bevy plugins that menus need, and a 1280×720 window that is never
    /// opened.
    ///
    /// Add `NavigationPlugins` and your game's own plugins to the app. Also add any other Bevy
    /// plugin that your game uses, such as `ScenePlugin` for `bsn!`.
    pub fn headless_app() -> App {
        Self::headless_app_with(AssetPlugin::default())
    }

    /// Returns an app like that of [`Self::headless_app`] with your own `AssetPlugin`, for example
    /// to load assets from another folder.
    pub fn headless_app_with(assets: AssetPlugin) -> App {
        headless::app(assets)
    }

    /// Starts an app from [`Self::headless_app`]. The app runs until every root has started or has
    /// `HoldStart`, or until a layout has failed. A camera is spawned if the app has none.
    ///
    /// # Panics
    /// Panics if the app lacks `NavigationPlugins` or a primary window.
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
    ///
    /// # Panics
    /// Panics if something is still moving after 3,600 frames, which is a minute of game time.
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
        panic!("a transition has not ended after a minute, or the items keep being rearranged");
    }

    /// Runs frames until `is_done` returns `true`. Between frames, other threads such as asset
    /// loaders get real time to work.
    ///
    /// # Panics
    /// Panics after about 20 seconds, or after about 2 seconds if a root cannot start because its
    /// layout has failed.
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

    /// Lets the closure `send` send actions, and then runs the frame that routes them.
    pub fn send(&mut self, send: impl FnOnce(&mut NavigationCommands<'_>)) -> &mut Self {
        send(&mut self.world_mut().navigation());
        self.world_mut().flush();
        self.frames(1)
    }

    /// Resizes the window to a size in logical pixels, and runs a frame.
    pub fn resize(&mut self, width: f32, height: f32) -> &mut Self {
        self.window_mut().resolution.set(width, height);
        self.frames(1)
    }

    /// Returns the window, so that you can change its scale factor and the like.
    pub fn window_mut(&mut self) -> Mut<'_, Window> {
        self.app.world_mut().get_mut(self.window).expect("the window was despawned")
    }
}
