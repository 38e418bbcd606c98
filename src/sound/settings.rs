//! The player's volumes, and the marker that says which of them a sound follows.

use bevy::prelude::*;

/// The player's volumes, each from 0 to 100. Setting one reaches the sounds that are playing.
///
/// They follow the ear: 50 sounds half as loud as 100, which is 10 dB less. With
/// `ReadySettingsPlugin` they have rows, and are saved. Insert your own first to change the
/// defaults.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[type_path = "bevy_screen_nav::sound"]
#[non_exhaustive]
pub struct SoundSettings {
    /// For every sound, marked or not. Default: 100, as for the others.
    pub master: u8,
    /// For [`SoundChannel::Music`].
    pub music: u8,
    /// For [`SoundChannel::Effects`].
    pub effects: u8,
    /// For [`SoundChannel::Menu`].
    pub menu: u8,
    /// Whether all is silent while no window has focus. Default: `false`.
    pub mute_in_background: bool,
}

impl Default for SoundSettings {
    fn default() -> Self {
        Self { master: 100, music: 100, effects: 100, menu: 100, mute_in_background: false }
    }
}

/// Says which of the player's volumes a sound follows. Put it beside an `AudioPlayer`.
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
/// To fade a sound, change the `volume` of its `PlaybackSettings`. Its sink has the player's
/// volume multiplied in.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::sound"]
#[non_exhaustive]
pub enum SoundChannel {
    /// Music.
    Music,
    /// The game's effects. The option `pause_effects` holds these.
    Effects,
    /// The sounds of menus.
    Menu,
}
