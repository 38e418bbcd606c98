//! How loud each channel is, and which music is playing.

use std::f32::consts::{FRAC_PI_2, LOG2_10};

use bevy::{asset::AssetPath, prelude::*, window::WindowFocused};

use super::settings::{SoundChannel, SoundSettings};
use crate::{
    ecs::{Lookup, Watch, real_delta, request_frame},
    screen::AskedSound,
};

/// How long a cross-fade takes, in seconds.
const FADE: f32 = 1.0;

/// A resource with the volume of each channel, and the music that should be playing. The plugin
/// writes it.
///
/// To use an audio crate other than bevy_audio, follow this resource whenever it changes, and play
/// each [`MenuSound`](crate::sound::MenuSound).
///
/// Each volume is linear, and already includes the player's settings.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource)]
pub struct SoundMix {
    master: f32,
    /// In the order of [`SoundChannel`].
    channels: [f32; 3],
    music: Vec<MusicTrack>,
    are_effects_paused: bool,
}

/// A piece of music that should be playing in a loop, as `SoundMix::music` lists it.
#[derive(Reflect, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MusicTrack {
    /// The track's file. No two tracks in the mix have the same file.
    pub path: AssetPath<'static>,
    /// The track's linear volume now, which includes any fade and the player's settings.
    pub volume: f32,
}

impl Default for SoundMix {
    fn default() -> Self {
        Self { master: 1.0, channels: [1.0; 3], music: Vec::new(), are_effects_paused: false }
    }
}

impl SoundMix {
    /// The volumes that these settings would give now.
    pub(super) fn of(world: &World, settings: &SoundSettings) -> Self {
        let is_muted =
            settings.mute_in_background && world.find(|window: &Window| window.focused).is_none();
        Self {
            master: if is_muted { 0.0 } else { amplitude(settings.master) },
            channels: [settings.music, settings.effects, settings.menu].map(amplitude),
            ..default()
        }
    }

    /// Returns the linear volume for a sound in `channel`, which includes the master volume. Pass
    /// `None` for a sound with no channel.
    pub fn volume(&self, channel: impl Into<Option<SoundChannel>>) -> f32 {
        self.master * channel.into().map_or(1.0, |own| self.channels[own as usize])
    }

    /// Returns the music that should be playing. There are several tracks during a cross-fade.
    ///
    /// Start each track that is new in the list, and stop each track that has left it.
    pub fn music(&self) -> &[MusicTrack] {
        &self.music
    }

    /// Whether a screen with `pause_effects` is pausing the sounds of [`SoundChannel::Effects`].
    pub fn are_effects_paused(&self) -> bool {
        self.are_effects_paused
    }
}

/// What multiplies the samples for a setting. Half the setting is 10 dB less, which sounds half as
/// loud.
fn amplitude(per_cent: u8) -> f32 {
    (f32::from(per_cent.min(100)) / 100.0).powf(LOG2_10 / 2.0)
}

#[derive(Resource, Default)]
pub(super) struct Fades(Vec<Fade>);

struct Fade {
    /// The track, at the volume that the layout gives it.
    track: MusicTrack,
    /// From 0, which is silent, to 1.
    level: f32,
    is_wanted: bool,
}

impl Fades {
    fn is_fading(&self) -> bool {
        self.0.iter().any(|own| own.level < 1.0 || !own.is_wanted)
    }

    /// Heads for `wanted`, or for silence. A track that was fading out comes back from where it is.
    fn head_for(&mut self, wanted: Option<MusicTrack>) {
        self.0.iter_mut().for_each(|own| own.is_wanted = false);
        let Some(track) = wanted else { return };
        // Music that has nothing to take over from starts as it was written.
        let level = f32::from(self.0.is_empty());
        match self.0.iter_mut().find(|own| own.track.path == track.path) {
            Some(known) => (known.track, known.is_wanted) = (track, true),
            None => self.0.push(Fade { track, level, is_wanted: true }),
        }
    }

    fn advance(&mut self, seconds: f32) {
        for Fade { level, is_wanted, .. } in &mut self.0 {
            *level = (*level + if *is_wanted { seconds } else { -seconds } / FADE).clamp(0.0, 1.0);
        }
        self.0.retain(|own| own.is_wanted || own.level > 0.0);
    }
}

pub(super) fn watch() -> Watch {
    Watch::new()
        .resource::<AskedSound>()
        .resource::<SoundSettings>()
        .message::<WindowFocused>()
        .when(|world| world.resource::<Fades>().is_fading())
}

pub(super) fn update_mix(world: &mut World) {
    let AskedSound { music, pauses_effects } = world.resource::<AskedSound>();
    let track = music
        .as_ref()
        .map(|own| own.path().map(|path| MusicTrack { path: path.clone(), volume: own.volume() }));
    let (are_effects_paused, seconds) = (*pauses_effects, real_delta(world).as_secs_f32());
    let mut fades = world.resource_mut::<Fades>();
    // The frame before a fade may have been a long sleep, so time counts only from its start.
    fades.advance(seconds);
    track.into_iter().for_each(|track| fades.head_for(track));
    if fades.is_fading() {
        request_frame(world);
    }

    let settings = world.resource::<SoundSettings>();
    let mut mix = SoundMix { are_effects_paused, ..SoundMix::of(world, settings) };
    // On this curve, two tracks that cross are together as loud as one.
    let heard = |Fade { track, level, .. }: &Fade| MusicTrack {
        volume: track.volume * (level * FRAC_PI_2).sin() * mix.volume(SoundChannel::Music),
        ..track.clone()
    };
    mix.music = world.resource::<Fades>().0.iter().map(heard).collect();
    world.resource_mut::<SoundMix>().set_if_neq(mix);
}
