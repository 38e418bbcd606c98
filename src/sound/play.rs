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

/// An event that asks for one of the menus' short sounds to be played now. Each press sends at most
/// one. Observe it, or read it as a message.
///
/// With the `audio` feature, the plugin plays these sounds. If you play them through another audio
/// crate, first stop any earlier sound of the same `cue`. Otherwise a long sound piles up while the
/// player holds a direction.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct MenuSound {
    /// The root whose menus made the sound.
    pub entity: Entity,
    /// What happened in the menus.
    pub cue: Cue,
    /// The sound's file. It is the control's own sound if the control has one, or else the theme's
    /// sound for `cue`.
    pub path: AssetPath<'static>,
    /// The linear volume to play the sound at. It already includes the player's settings.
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
