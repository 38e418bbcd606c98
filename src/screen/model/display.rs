//! Facts about the player's display that several layers honour.

use bevy::prelude::*;

/// The resource that sets the motion and the reading direction of all menus. You can change it at
/// any time.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::display"]
pub struct DisplaySettings {
    /// Whether every transition becomes a short fade. Default: `false`.
    pub reduced_motion: bool,
    /// Whether transitions, gestures and chrome are mirrored, for a language that is read from
    /// right to left. Default: `false`.
    pub right_to_left: bool,
    /// The factor that multiplies the speed of transitions, drawers and sheets. A value that is not
    /// positive counts as 1. Default: 1.
    pub transition_speed: f32,
}

impl Default for DisplaySettings {
    fn default() -> Self {
        Self { reduced_motion: false, right_to_left: false, transition_speed: 1.0 }
    }
}

impl DisplaySettings {
    /// The sign of x in the direction of reading.
    pub(crate) fn forward(&self) -> f32 {
        if self.right_to_left { -1.0 } else { 1.0 }
    }
}

/// The resource that says how much of the display's edges a notch, rounded corners or a TV's
/// overscan may hide.
///
/// Chrome keeps clear of those edges. So does a screen's content, unless the screen's `safe_area`
/// option is `false`.
///
/// In a browser, the plugin copies the insets from the page. With the `phone` feature, it copies
/// them from Android and iOS. Elsewhere Bevy does not report insets, so they stay at zero until
/// your game writes them.
#[derive(Resource, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::display"]
pub struct SafeArea {
    /// The left inset in `x` and the top inset in `y`, in UI pixels.
    pub top_left: Vec2,
    /// The right inset in `x` and the bottom inset in `y`, in UI pixels.
    pub bottom_right: Vec2,
    /// The share of the width and of the height to leave free at every edge. TVs need about 0.05.
    /// Default: 0.
    pub tv_margin: f32,
    /// The height that the system's keyboard covers at the bottom of the display, in UI pixels.
    ///
    /// While this is above 0, the plugin keeps the field that is being typed in in view, and
    /// dragging a list ends the typing.
    #[reflect(default)]
    pub keyboard: f32,
}

impl SafeArea {
    /// Returns the room to leave free at each edge of a viewport of this size, in UI pixels.
    ///
    /// Each edge gets its inset or the TV margin, whichever is larger. If the viewport is taller
    /// than it is wide, the bottom edge also clears the keyboard.
    pub fn insets(&self, viewport: Vec2) -> BorderRect {
        let margin = (viewport * self.tv_margin).max(Vec2::ZERO);
        BorderRect {
            min_inset: margin.max(self.top_left),
            max_inset: margin.max(self.bottom_right).max(Vec2::Y * self.keyboard_inset(viewport)),
        }
    }

    /// A wide viewport would have too little left above the keyboard to hold a screen.
    pub(crate) fn keyboard_inset(&self, viewport: Vec2) -> f32 {
        if viewport.y > viewport.x { self.keyboard } else { 0.0 }
    }
}

/// How much larger the menus are than the game's other UI.
#[derive(Resource, PartialEq)]
pub(crate) struct MenuScale(pub(crate) f32);

impl Default for MenuScale {
    fn default() -> Self {
        Self(1.0)
    }
}

/// How many of the window's logical pixels go to one of the menus'.
pub(crate) fn menu_scale(world: &World) -> f32 {
    let of_all_ui = world.get_resource::<UiScale>().map_or(1.0, |scale| scale.0);
    of_all_ui * world.resource::<MenuScale>().0
}
