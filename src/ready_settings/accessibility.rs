//! The player's accessibility settings, and the switches that they work.

use bevy::{input::gamepad::GamepadRumbleRequest, prelude::*};

use super::saving;
use crate::{
    ecs::Watch,
    input::{GamepadBrand, MenuInputSettings},
    screen::DisplaySettings,
};

/// The player's needs. Setting one takes effect at once. Insert your own first to change the
/// defaults.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub struct AccessibilitySettings {
    /// The size of text, in per cent of the theme's. It counts as from 50 to 300. Default: 100.
    pub text_size: u16,
    /// Whether the theme gives up its colours and pictures for those of
    /// [`Theme::high_contrast`](crate::chrome::Theme::high_contrast). Default: `false`.
    pub high_contrast: bool,
    /// This and [`DisplaySettings::reduced_motion`] follow each other.
    pub reduce_motion: bool,
    /// While this is off, no gamepad rumbles, for the menus or for the game. Default: `true`.
    pub rumble: bool,
    /// This and [`MenuInputSettings::glyph_brand`] follow each other.
    pub glyphs: GlyphSet,
}

impl Default for AccessibilitySettings {
    fn default() -> Self {
        Self {
            text_size: 100,
            high_contrast: false,
            reduce_motion: false,
            rumble: true,
            glyphs: GlyphSet::Automatic,
        }
    }
}

/// Whose symbols stand for a gamepad's buttons.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub enum GlyphSet {
    /// Those of the gamepad in use.
    Automatic,
    /// Microsoft's.
    Xbox,
    /// Sony's.
    PlayStation,
    /// Nintendo's.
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
    reduce_motion: bool,
    glyphs: GlyphSet,
}

impl Switches {
    fn now(world: &World) -> Self {
        Self {
            reduce_motion: world
                .get_resource::<DisplaySettings>()
                .is_some_and(|own| own.reduced_motion),
            glyphs: GlyphSet::of(
                world.get_resource::<MenuInputSettings>().and_then(|own| own.glyph_brand),
            ),
        }
    }
}

pub(super) fn start(world: &mut World) {
    let switches @ Switches { reduce_motion, glyphs } = Switches::now(world);
    world.get_resource_or_insert_with(|| AccessibilitySettings {
        reduce_motion,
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
    if now.reduce_motion != before.reduce_motion {
        settings.reduce_motion = now.reduce_motion;
    }
    if now.glyphs != before.glyphs {
        settings.glyphs = now.glyphs;
    }
    if let Some(display) = world.get_resource_mut::<DisplaySettings>() {
        display.map_unchanged(|own| &mut own.reduced_motion).set_if_neq(settings.reduce_motion);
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
