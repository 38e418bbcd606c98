//! Spawns an `AudioPlayer` for each menu sound and each track of music.

use std::time::Duration;

use bevy::{asset::AssetPath, audio::Volume, ecs::world::DeferredWorld, prelude::*};

use super::{
    files::{self, Availability},
    levels::Mixed,
};
use crate::{
    chrome::Cue,
    ecs::{Lookup, Watch, request_frame},
    sound::{mix::SoundMix, play::MenuSound},
};

/// A sound that has not loaded by then would seem to belong to a later press.
const LATEST_START: Duration = Duration::from_millis(250);

/// The sounds that are yet to start, each with the time of its press.
#[derive(Resource, Default)]
pub(super) struct Waiting {
    sounds: Vec<(MenuSound, Duration)>,
    is_music_loading: bool,
}

/// The player of a root's latest sound for one cue.
#[derive(Component, PartialEq)]
struct Voice(Entity, Cue);

#[derive(Component)]
struct Track(AssetPath<'static>);

fn now(world: &World) -> Duration {
    world.get_resource::<Time<Real>>().map_or(Duration::ZERO, Time::elapsed)
}

pub(super) fn queue_sound(sound: On<MenuSound>, mut world: DeferredWorld) {
    let time = now(&world);
    world.resource_mut::<Waiting>().sounds.push((sound.clone(), time));
}

pub(super) fn watch(others: Watch) -> Watch {
    others.resource::<SoundMix>().removed::<Track>().message::<AssetEvent<AudioSource>>().when(
        |world| {
            let waiting = world.resource::<Waiting>();
            waiting.is_music_loading || !waiting.sounds.is_empty()
        },
    )
}

fn spawn_player(
    world: &mut World,
    file: Handle<AudioSource>,
    settings: PlaybackSettings,
    volume: f32,
) -> EntityWorldMut<'_> {
    world.spawn((AudioPlayer(file), settings.with_volume(Volume::Linear(volume)), Mixed))
}

pub(super) fn play_sounds(world: &mut World) {
    for (sound, time) in std::mem::take(&mut world.resource_mut::<Waiting>().sounds) {
        match files::fetch(world, &sound.path) {
            Availability::Ready(file) => {
                // With no sound device Bevy starts and despawns nothing, so this also keeps the
                // players from piling up.
                let voice = Voice(sound.entity, sound.cue);
                world
                    .find(|own: &Voice| *own == voice)
                    .into_iter()
                    .for_each(|own| _ = world.despawn(own));
                spawn_player(world, file, PlaybackSettings::DESPAWN, sound.volume).insert(voice);
            }
            Availability::Loading if now(world) < time + LATEST_START => {
                world.resource_mut::<Waiting>().sounds.push((sound, time));
                request_frame(world);
            }
            Availability::Loading | Availability::Unusable => {}
        }
    }
}

pub(super) fn play_music(world: &mut World) {
    let (wanted, mut is_loading) = (world.resource::<SoundMix>().music().to_vec(), false);
    for player in world.all_with::<Track>() {
        let path = world.get::<Track>(player).map(|own| own.0.clone());
        if let Some(path) = path.filter(|path| wanted.iter().all(|own| own.path != *path)) {
            files::release(world, &path);
            world.despawn(player);
        }
    }
    for track in wanted {
        let player = world.find(|own: &Track| own.0 == track.path);
        if let Some(settings) = player.and_then(|own| world.get_mut::<PlaybackSettings>(own)) {
            settings.map_unchanged(|own| &mut own.volume).set_if_neq(Volume::Linear(track.volume));
            continue;
        }
        match files::fetch(world, &track.path) {
            Availability::Ready(file) => {
                _ = spawn_player(world, file, PlaybackSettings::LOOP, track.volume)
                    .insert(Track(track.path))
            }
            Availability::Loading => is_loading = true,
            Availability::Unusable => {}
        }
    }
    world.resource_mut::<Waiting>().is_music_loading = is_loading;
    if is_loading {
        request_frame(world);
    }
}
