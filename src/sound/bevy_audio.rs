//! Plays the menus through bevy_audio.
//!
//! `players` starts and stops our own sounds, whose `files` it loads. `levels` gives every sound,
//! ours or the game's, the player's volume. In a `browser`, sound must wait for a press.

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod browser;
mod files;
mod levels;
mod players;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

use crate::ecs::{Observe, WakeIf, batch, step};

/// `mixed` is the set after which this frame's sounds are known, and in `Last`, levelled.
pub(super) fn plugin(app: &mut App, mixed: impl SystemSet + Clone) {
    let steps = (step(files::load_ahead), step(players::play_sounds), step(players::play_music));
    let watch = players::watch(files::watch(app));
    let play = batch(app, Playing, steps).wake_on(watch);
    let before_start = (play, levels::level_playing_sounds, levels::level_new_sounds)
        .chain()
        .after(mixed.clone())
        .before(TransformSystems::Propagate);
    app.init_resource::<files::Files>()
        .init_resource::<players::Waiting>()
        .init_resource::<levels::Levels>()
        .on(players::queue_sound)
        .add_systems(PostUpdate, before_start.ambiguous_with_all())
        .add_systems(Last, levels::level_playing_sounds.in_set(mixed).ambiguous_with_all());
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    browser::resume_at_first_press();
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Playing;
