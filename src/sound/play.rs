//! Turns a cue into a sound and a rumble.

use bevy::{
    asset::AssetPath,
    input::gamepad::{GamepadRumbleIntensity, GamepadRumbleRequest},
    prelude::*,
};

use super::{
    mix::SoundMix,
    settings::{SoundChannel, SoundSettings},
};
use crate::{
    chrome::{Cue, Rumble, Theme},
    ecs::emit,
    input::ActiveDevice,
    layout::{Setting, Sound},
};

/// A short sound to play now. There is at most one for each press.
///
/// Stop any earlier sound of the same `cue` as you play it, so that a long one does not pile up
/// under a held direction.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct MenuSound {
    /// The root.
    pub entity: Entity,
    /// What it stands for.
    pub cue: Cue,
    /// The theme's file for that, or the control's own.
    pub path: AssetPath<'static>,
    /// What multiplies its samples. It has the player's settings in it already.
    pub volume: f32,
}

/// Says that Bevy's `GilrsPlugin` takes the requests to rumble.
#[derive(Resource)]
pub(super) struct HasGilrs;

/// `own_sound` is that of the control, and `setting` a ready-made one that the press has changed.
pub(super) fn play(
    world: &mut World,
    root: Entity,
    cue: Cue,
    own_sound: Option<&Sound>,
    setting: Option<(Setting, u8)>,
) {
    let cues = world.get_resource::<Theme>().map(|theme| &theme.cues);
    let (sound, rumble) = (
        own_sound.or(cues.and_then(|all| all.sound(cue))).cloned(),
        cues.and_then(|all| all.rumble(cue)),
    );
    if let Some((path, volume)) = sound.and_then(|own| Some((own.path()?.clone(), own.volume()))) {
        let volume = volume * players_volume(world, setting);
        emit(world, MenuSound { entity: root, cue, path, volume });
    }
    let gamepad = world.get::<ActiveDevice>(root).and_then(|own| own.gamepad());
    if let Some((gamepad, rumble)) =
        gamepad.zip(rumble.filter(|own| own.strength > 0.0 && !own.duration.is_zero()))
    {
        shake(world, gamepad, rumble);
    }
}

/// The volume for a menu's sound. A volume's own row sounds as loud as the value that it shows.
fn players_volume(world: &World, changed: Option<(Setting, u8)>) -> f32 {
    let mut settings = world.resource::<SoundSettings>().clone();
    match changed {
        Some((Setting::MasterVolume, value)) => settings.master = value,
        Some((Setting::MenuVolume | Setting::EffectsVolume, value)) => settings.menu = value,
        _ => {}
    }
    SoundMix::of(world, &settings).volume(SoundChannel::Menu)
}

fn shake(world: &mut World, gamepad: Entity, Rumble { strength, duration }: Rumble) {
    // bevy_gilrs panics at a request for a gamepad that the game has spawned, which has no vendor.
    let is_real = world.get::<Gamepad>(gamepad).is_some_and(|own| own.vendor_id().is_some());
    if is_real || !world.contains_resource::<HasGilrs>() {
        // Rumbles add up, so the last one is stopped first.
        world.write_message(GamepadRumbleRequest::Stop { gamepad });
        let intensity = GamepadRumbleIntensity::strong_motor(strength.min(1.0));
        world.write_message(GamepadRumbleRequest::Add { gamepad, intensity, duration });
    }
}
