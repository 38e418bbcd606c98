//! Gives every sound the player's volume, and holds the effects under a pause menu.
//!
//! Bevy sets a sink's volume once, as it starts, and the sink is heard at once. So a new sound's
//! `PlaybackSettings` are changed for that moment and put back, and from then on its sink is set.

use bevy::{audio::Volume, ecs::entity::EntityHashMap, prelude::*};

use crate::sound::{mix::SoundMix, settings::SoundChannel};

/// Marks one of our own sounds, whose `PlaybackSettings` have the player's volume in them already.
#[derive(Component)]
pub(super) struct Mixed;

#[derive(Resource, Default)]
pub(super) struct Levels {
    /// The sounds that may start in this frame, with the settings that the game gave them.
    starting: EntityHashMap<PlaybackSettings>,
    playing: EntityHashMap<Level>,
}

struct Level {
    /// The volume that the sink would have without the player's settings.
    base: f32,
    /// The volume in its `PlaybackSettings`, when that was last seen.
    asked: Volume,
    /// What its sink was last set to. Any other volume there is the game's doing.
    written: Volume,
    /// Whether a pause menu has paused it, and the game has not.
    is_held: bool,
    /// Whether a volume of 0 has muted it, and the game has not.
    is_muted: bool,
    /// How many times the game has set its sink's volume.
    direct_writes: u8,
}

/// A game that sets one sink's volume this often is fading it.
const WRITES_OF_A_FADE: u8 = 10;

/// What the mix says of one sound: its volume, and whether it is held.
fn treatment(mix: &SoundMix, channel: Option<&SoundChannel>, is_mixed: bool) -> (f32, bool) {
    let is_held = mix.are_effects_paused() && channel == Some(&SoundChannel::Effects);
    (if is_mixed { 1.0 } else { mix.volume(channel.copied()) }, is_held)
}

pub(super) fn level_new_sounds(
    mut sounds: Query<
        (Entity, &mut PlaybackSettings, Option<&SoundChannel>, Has<Mixed>),
        (Without<AudioSink>, Without<SpatialAudioSink>),
    >,
    mix: Res<SoundMix>,
    mut levels: ResMut<Levels>,
) {
    for (entity, mut settings, channel, is_mixed) in &mut sounds {
        let (volume, is_held) = treatment(&mix, channel, is_mixed);
        if volume != 1.0 || is_held {
            let settings = settings.bypass_change_detection();
            levels.bypass_change_detection().starting.insert(entity, *settings);
            settings.volume *= Volume::Linear(volume);
            settings.paused |= is_held;
        }
    }
}

pub(super) fn level_playing_sounds(
    mut sounds: Query<(
        Entity,
        &mut PlaybackSettings,
        Option<&mut AudioSink>,
        Option<&mut SpatialAudioSink>,
        Option<&SoundChannel>,
        Has<Mixed>,
    )>,
    mix: Res<SoundMix>,
    global: Option<Res<GlobalVolume>>,
    mut levels: ResMut<Levels>,
) {
    let Levels { starting, playing } = levels.bypass_change_detection();
    let global = global.map_or(1.0, |own| own.volume.to_linear());
    playing.retain(|&entity, _| sounds.contains(entity));
    for (entity, mut settings, mut plain, mut spatial, channel, is_mixed) in &mut sounds {
        let (made, started_with) = (starting.remove(&entity), *settings);
        let settings = settings.bypass_change_detection();
        made.into_iter()
            .for_each(|made| (settings.volume, settings.paused) = (made.volume, made.paused));
        let sink: Option<&mut dyn AudioSinkPlayback> = match (&mut plain, &mut spatial) {
            (Some(own), _) => Some(own.bypass_change_detection()),
            (None, Some(own)) => Some(own.bypass_change_detection()),
            (None, None) => None,
        };
        let Some(sink) = sink else {
            playing.remove(&entity);
            continue;
        };
        let asked = settings.volume;
        if made.is_some() || !playing.contains_key(&entity) {
            let base =
                if made.is_some() { asked.to_linear() * global } else { sink.volume().to_linear() };
            let is_held = started_with.paused && !settings.paused;
            playing.insert(
                entity,
                Level {
                    base,
                    asked,
                    written: sink.volume(),
                    is_held,
                    is_muted: false,
                    direct_writes: 0,
                },
            );
        }
        let Some(level) = playing.get_mut(&entity) else { continue };
        if sink.volume() != level.written {
            level.base = sink.volume().to_linear();
            level.direct_writes = level.direct_writes.saturating_add(1);
            if level.direct_writes == WRITES_OF_A_FADE {
                warn_once!(
                    "a sound is faded through its sink, which works against the player's volume: change the `volume` of its `PlaybackSettings` instead"
                );
            }
        } else if asked != level.asked {
            level.base = asked.to_linear() * global;
        }
        level.asked = asked;
        level.apply(sink, treatment(&mix, channel, is_mixed));
    }
    starting.clear();
}

impl Level {
    fn apply(&mut self, sink: &mut dyn AudioSinkPlayback, (volume, is_held): (f32, bool)) {
        // A muted sink stays silent whatever the game writes to it, and keeps that for later.
        if volume == 0.0 && !sink.is_muted() {
            sink.mute();
            self.is_muted = true;
        }
        let wanted = Volume::Linear(if volume == 0.0 { self.base } else { self.base * volume });
        if sink.volume() != wanted {
            sink.set_volume(wanted);
        }
        if volume != 0.0 && std::mem::take(&mut self.is_muted) {
            sink.unmute();
        }
        self.written = sink.volume();
        if is_held && !sink.is_paused() {
            sink.pause();
            self.is_held = true;
        } else if !is_held && std::mem::take(&mut self.is_held) {
            sink.play();
        }
    }
}
