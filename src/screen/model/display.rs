//! Facts about the player's display that several layers honour.

use bevy::prelude::*;

/// Switches for the player's needs and language.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::display"]
pub struct DisplaySettings {
    /// Turns every transition into a short fade.
    pub reduced_motion: bool,
    /// Mirrors transitions, gestures and chrome.
    pub right_to_left: bool,
    /// Multiplies the speed of transitions, drawers and sheets. Default: 1.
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

/// The edges of the display that a notch, rounded corners or a TV's overscan may hide. Chrome keeps
/// clear of them, and so does content unless its `safe_area` option is `false`.
///
/// In a browser the insets follow the page, and with the `phone` feature they follow Android and
/// iOS. Elsewhere Bevy does not report them, so the game fills them in.
#[derive(Resource, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::display"]
pub struct SafeArea {
    /// The top and left insets, in UI pixels.
    pub top_left: Vec2,
    /// The bottom and right insets, in UI pixels.
    pub bottom_right: Vec2,
    /// The share of the width and height to leave at every edge. TVs need about 0.05.
    pub tv_margin: f32,
    /// How much of the bottom the system's keyboard covers, in UI pixels. While it is above 0, the
    /// field that is being typed in is kept in view, and dragging a list ends the typing.
    #[reflect(default)]
    pub keyboard: f32,
}

impl SafeArea {
    /// The room to leave in a viewport of this size: at each edge, the inset or the margin. In an
    /// upright viewport, that at the bottom also clears the keyboard.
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
