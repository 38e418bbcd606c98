//! The timing and thresholds of input.

use std::time::Duration;

use bevy::prelude::*;

use super::devices::brand::GamepadBrand;

/// The resource that tunes the menus' input: how held buttons, sticks and swipes behave, and
/// whether the game pauses when the player is called away.
///
/// None of these settings depends on the frame rate. You can change them at any time.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # use bevy_screen_nav::input::MenuInputSettings;
/// fn pause_when_called_away(mut settings: ResMut<MenuInputSettings>) {
///     settings.menu_on_focus_loss = true;
///     settings.menu_on_gamepad_loss = true;
/// }
/// ```
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::input"]
pub struct MenuInputSettings {
    /// How long a direction is held before it repeats. Default: 400 ms.
    pub repeat_delay: Duration,
    /// The time between the first and the second repeat of a held direction. Default: 140 ms.
    pub repeat_interval: Duration,
    /// The factor that the interval is multiplied by after each repeat, so that a held direction
    /// speeds up. A value above 1 counts as 1. Default: 0.88.
    pub repeat_speed_up: f32,
    /// The shortest that the interval between repeats becomes. Default: 40 ms.
    pub fastest_repeat: Duration,
    /// How far a stick must be tilted to move the focus one step, from 0 to 1. A tilt below 0.2
    /// always counts as at rest. Default: 0.55.
    pub stick_press: f32,
    /// The tilt that a stick must come back to before it can make a new step, from 0 to 1.
    /// Default: 0.35.
    pub stick_release: f32,
    /// How fast the right stick scrolls at full tilt, in logical pixels a second. Default: 1200.
    pub scroll_speed: f32,
    /// How near to the screen's edge a swipe back must start, in logical pixels. Default: 32.
    pub swipe_edge: f32,
    /// How long the player holds a gamepad's back button to see the screen beneath, without going
    /// back. While this is set, a shorter press goes back when it is released. Default: `None`.
    pub hold_to_peek: Option<Duration>,
    /// Whether gamepads work the menus of a window that has lost focus. Default: `false`.
    #[reflect(default)]
    pub gamepads_in_background: bool,
    /// Whether a gameplay screen's `on_menu` action runs when its window loses focus.
    /// Default: `false`.
    #[reflect(default)]
    pub menu_on_focus_loss: bool,
    /// Whether a gameplay screen's `on_menu` action runs when the app is suspended.
    /// Default: `false`.
    #[reflect(default)]
    pub menu_on_suspend: bool,
    /// Whether a gameplay screen's `on_menu` action runs on
    /// [`GamepadLost`](crate::input::GamepadLost). Default: `false`.
    #[reflect(default)]
    pub menu_on_gamepad_loss: bool,
    /// Whether the devices that share a root are in different players' hands, as on a couch.
    /// Default: `false`.
    ///
    /// With `true`, presses that are made at the same moment all count, and
    /// [`ActiveDevice`](crate::input::ActiveDevice) says which device made each.
    #[reflect(default)]
    pub several_players: bool,
    /// The brand whose symbols are shown for every gamepad's buttons. With `None`, each gamepad
    /// shows its own maker's symbols. Default: `None`.
    #[reflect(default)]
    pub glyph_brand: Option<GamepadBrand>,
}

impl Default for MenuInputSettings {
    fn default() -> Self {
        Self {
            repeat_delay: Duration::from_millis(400),
            repeat_interval: Duration::from_millis(140),
            repeat_speed_up: 0.88,
            fastest_repeat: Duration::from_millis(40),
            stick_press: 0.55,
            stick_release: 0.35,
            scroll_speed: 1200.0,
            swipe_edge: 32.0,
            hold_to_peek: None,
            gamepads_in_background: false,
            menu_on_focus_loss: false,
            menu_on_suspend: false,
            menu_on_gamepad_loss: false,
            several_players: false,
            glyph_brand: None,
        }
    }
}

/// Whose symbols to show: the brand in the settings, or else that of the first of `gamepads` that
/// is connected.
pub(crate) fn glyph_brand(
    world: &World,
    mut gamepads: impl Iterator<Item = Entity>,
) -> GamepadBrand {
    let chosen = world.get_resource::<MenuInputSettings>().and_then(|own| own.glyph_brand);
    chosen
        .or_else(|| gamepads.find_map(|own| world.get(own)).map(GamepadBrand::of))
        .unwrap_or_default()
}
