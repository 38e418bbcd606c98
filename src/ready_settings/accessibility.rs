//! The player's accessibility settings, and the switches that they work.

use bevy::{input::gamepad::GamepadRumbleRequest, prelude::*};

use super::saving;
use crate::{
    ecs::Watch,
    input::{GamepadBrand, MenuInputSettings},
    screen::DisplaySettings,
};

/// A resource with the player's accessibility settings. Setting a field takes effect at once.
///
/// To change the defaults, insert your own `AccessibilitySettings` before the app runs.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub struct AccessibilitySettings {
    /// The size of text, as a percentage of the theme's size. The size in use is clamped to between
    /// 50 and 300. Default: 100.
    pub text_size: u16,
    /// Whether the menus use the colours of
    /// [`Theme::high_contrast`](crate::chrome::Theme::high_contrast) in place of the theme's own
    /// colours and pictures. Default: `false`.
    pub high_contrast: bool,
    /// Whether the menus reduce motion, as by turning each transition into a short fade. This field
    /// and [`DisplaySettings::reduced_motion`] are kept equal, so you can set either.
    pub reduced_motion: bool,
    /// Whether gamepads may rumble. While this is `false`, your game's own requests to rumble are
    /// dropped too. Default: `true`.
    pub rumble: bool,
    /// The brand of gamepad whose symbols prompts show. This field and
    /// [`MenuInputSettings::glyph_brand`] are kept in step, so you can set either.
    pub glyphs: GlyphSet,
}

impl Default for AccessibilitySettings {
    fn default() -> Self {
        Self {
            text_size: 100,
            high_contrast: false,
            reduced_motion: false,
            rumble: true,
            glyphs: GlyphSet::Automatic,
        }
    }
}

/// The player's choice of symbols for a gamepad's buttons, for [`AccessibilitySettings::glyphs`].
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub enum GlyphSet {
    /// The symbols of the gamepad that is in use.
    Automatic,
    /// The symbols of an Xbox gamepad.
    Xbox,
    /// The symbols of a PlayStation gamepad.
    PlayStation,
    /// The symbols of a Nintendo gamepad.
    Nintendo,
}

impl GlyphSet {
    fn of(brand: Option<GamepadBrand>) -> Self {
        match brand {
            None => Self::Automatic,
            Some(GamepadBrand::Xbox) => Self::Xbox,
            Some(GamepadBrand::PlayStation) => Self::PlayStation,
            Some(GamepadBrand::Nintendo) => Self::Nintendo,
        }
    }

    fn brand(self) -> Option<GamepadBrand> {
        match self {
            Self::Automatic => None,
            Self::Xbox => Some(GamepadBrand::Xbox),
            Self::PlayStation => Some(GamepadBrand::PlayStation),
            Self::Nintendo => Some(GamepadBrand::Nintendo),
        }
    }
}

/// The two switches of other layers, as they were last seen.
#[derive(Resource, Clone, Copy)]
struct Switches {
    reduced_motion: bool,
    glyphs: GlyphSet,
}

impl Switches {
    fn now(world: &World) -> Self {
        Self {
            reduced_motion: world
                .get_resource::<DisplaySettings>()
                .is_some_and(|own| own.reduced_motion),
            glyphs: GlyphSet::of(
                world.get_resource::<MenuInputSettings>().and_then(|own| own.glyph_brand),
            ),
        }
    }
}

pub(super) fn start(world: &mut World) {
    let switches @ Switches { reduced_motion, glyphs } = Switches::now(world);
    world.get_resource_or_insert_with(|| AccessibilitySettings {
        reduced_motion,
        glyphs,
        ..default()
    });
    world.insert_resource(switches);
    saving::load::<AccessibilitySettings>(world, "accessibility");
    follow(world);
}

pub(super) fn watch(others: Watch) -> Watch {
    others
        .resource::<AccessibilitySettings>()
        .resource::<DisplaySettings>()
        .resource::<MenuInputSettings>()
}

pub(super) fn follow(world: &mut World) {
    let (before, now) = (*world.resource::<Switches>(), Switches::now(world));
    let mut settings = world.resource::<AccessibilitySettings>().clone();
    if now.reduced_motion != before.reduced_motion {
        settings.reduced_motion = now.reduced_motion;
    }
    if now.glyphs != before.glyphs {
        settings.glyphs = now.glyphs;
    }
    if let Some(display) = world.get_resource_mut::<DisplaySettings>() {
        display.map_unchanged(|own| &mut own.reduced_motion).set_if_neq(settings.reduced_motion);
    }
    if let Some(input) = world.get_resource_mut::<MenuInputSettings>() {
        input.map_unchanged(|own| &mut own.glyph_brand).set_if_neq(settings.glyphs.brand());
    }
    world.resource_mut::<AccessibilitySettings>().set_if_neq(settings);
    let switches = Switches::now(world);
    world.insert_resource(switches);
}

/// Turns each request to rumble into one to stop.
pub(super) fn drop_rumbles(mut requests: If<MessageMutator<GamepadRumbleRequest>>) {
    for request in requests.read() {
        *request = GamepadRumbleRequest::Stop { gamepad: request.gamepad() };
    }
}
