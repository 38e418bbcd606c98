//! What an audit is told before it runs.

use std::{fmt, time::Duration};

use bevy::prelude::*;

/// Explores the primary root's menus. Each press is tried in a fresh app, so none does harm, and no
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
    pub(super) game: Box<dyn Fn() -> App>,
    pub(super) windows: Vec<Vec2>,
    pub(super) accepted: Vec<String>,
    pub(super) touch_target: f32,
    pub(super) patience: Duration,
    pub(super) max_tries: usize,
}

impl Audit {
    /// An audit of the apps that `game` builds, from [`Driver::headless_app`](crate::testing::Driver::headless_app).
    pub fn new(game: impl Fn() -> App + 'static) -> Self {
        Self {
            game: Box::new(game),
            windows: Vec::new(),
            accepted: Vec::new(),
            touch_target: 44.0,
            patience: Duration::from_secs(30),
            max_tries: 2000,
        }
    }

    /// Checks each screen at this window size too, in logical pixels. With none, the app's own is used.
    pub fn window(mut self, width: f32, height: f32) -> Self {
        self.windows.push(Vec2::new(width, height));
        self
    }

    /// Lets pass the finding with this [name](crate::testing::Finding::name).
    pub fn accept(mut self, name: impl Into<String>) -> Self {
        self.accepted.push(name.into());
        self
    }

    /// Sets the least width and height of a control, in logical pixels. Default: 44.
    pub fn touch_target(self, touch_target: f32) -> Self {
        Self { touch_target, ..self }
    }

    /// Sets how much game time gameplay, or a screen without controls, gets to move on by itself.
    /// Default: 30 s.
    pub fn patience(self, patience: Duration) -> Self {
        Self { patience, ..self }
    }

    /// Sets how many presses are tried before it stops. Default: 2,000.
    pub fn max_tries(self, max_tries: usize) -> Self {
        Self { max_tries, ..self }
    }
}

impl fmt::Debug for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Audit")
            .field("windows", &self.windows)
            .field("accepted", &self.accepted)
            .finish_non_exhaustive()
    }
}
