//! The player's volumes, and the marker that says which of them a sound follows.

use bevy::prelude::*;

/// A resource with the player's volumes, each from 0 to 100. A change also applies to the sounds
/// that are playing.
///
/// The volumes measure loudness as it is heard: 50 sounds half as loud as 100, which is 10 dB less.
/// `ReadySettingsPlugin` provides a row for each volume, and has them saved. To change the
/// defaults, insert your own `SoundSettings` before the app runs.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[type_path = "bevy_screen_nav::sound"]
#[non_exhaustive]
pub struct SoundSettings {
    /// The volume of every sound, whether or not it has a [`SoundChannel`]. Default: 100.
    pub master: u8,
    /// The volume of [`SoundChannel::Music`]. Default: 100.
    pub music: u8,
    /// The volume of [`SoundChannel::Effects`]. Default: 100.
    pub effects: u8,
    /// The volume of [`SoundChannel::Menu`]. Default: 100.
    pub menu: u8,
    /// Whether every sound is silent while none of the game's windows has focus. Default: `false`.
    pub mute_in_background: bool,
}

impl Default for SoundSettings {
    fn default() -> Self {
        Self { master: 100, music: 100, effects: 100, menu: 100, mute_in_background: false }
    }
}

/// A component that says which of the player's volumes a sound follows. Put it beside an
/// `AudioPlayer`. A sound with no channel follows only the master volume.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::sound::SoundChannel;
/// fn jump(mut commands: Commands, assets: Res<AssetServer>) {
///     let sound = AudioPlayer::new(assets.load("jump.ogg"));
///     commands.spawn((sound, PlaybackSettings::DESPAWN, SoundChannel::Effects));
/// }
/// ```
///
/// To fade a sound, change the `volume` of its `PlaybackSettings`. Do not fade its `AudioSink`,
/// because the sink's volume has the player's volume multiplied in.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::sound"]
#[non_exhaustive]
pub enum SoundChannel {
    /// Music.
    Music,
    /// The game's sound effects. A screen with the option `pause_effects` pauses these.
    Effects,
    /// The sounds of menus.
    Menu,
}
