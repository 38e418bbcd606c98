//! Music, effects and rumble, all from plain tones.

use std::time::Duration;

use bevy::{
    audio::Volume,
    input::gamepad::{GamepadRumbleIntensity, GamepadRumbleRequest},
    prelude::*,
};
use bevy_screen_nav::prelude::*;

use crate::demo::{game::Happening, preferences::Preferences};

/// Semitones above the A below middle C.
const TUNE: [i32; 16] = [0, 7, 12, 15, -4, 3, 8, 12, 3, 10, 15, 19, -2, 5, 10, 14];
const BEAT: f32 = 0.36;

pub fn plugin(app: &mut App) {
    app.add_observer(menu_sounds)
        .add_observer(game_sounds)
        .add_systems(Update, (music, fade_notes));
}

#[derive(Component)]
struct Note {
    loudness: f32,
    life: Timer,
}

fn play(semitones: i32, seconds: f32, loudness: f32) -> impl Command {
    move |world: &mut World| {
        let loudness = loudness * world.resource::<Preferences>().loudness();
        let pitch = Pitch::new(
            220.0 * 2_f32.powf(semitones as f32 / 12.0),
            Duration::from_secs_f32(seconds + 0.1),
        );
        let player = AudioPlayer(world.resource_mut::<Assets<Pitch>>().add(pitch));
        let life = Timer::from_seconds(seconds, TimerMode::Once);
        world.spawn((
            player,
            PlaybackSettings::ONCE.with_volume(Volume::Linear(loudness)),
            Note { loudness, life },
        ));
    }
}

/// A tone that stopped dead would click. The `audio` feature passes the volume on to its sink.
fn fade_notes(
    mut notes: Query<(Entity, &mut Note, &mut PlaybackSettings)>,
    time: Res<Time<Real>>,
    mut commands: Commands,
) {
    for (entity, mut note, mut settings) in &mut notes {
        if note.life.tick(time.delta()).is_finished() {
            commands.entity(entity).despawn();
        } else {
            settings.volume =
                Volume::Linear(note.loudness * note.life.fraction_remaining().powi(2));
        }
    }
}

fn music(
    time: Res<Time<Real>>,
    preferences: Res<Preferences>,
    mut last: Local<usize>,
    mut commands: Commands,
) {
    let beat = (time.elapsed_secs() / BEAT) as usize;
    if std::mem::replace(&mut *last, beat) != beat {
        commands.queue(play(TUNE[beat % TUNE.len()], 1.0, 0.12 * preferences.music / 100.0));
    }
}

fn menu_sounds(
    felt: On<MenuFeedback>,
    preferences: Res<Preferences>,
    mut rumble: MessageWriter<GamepadRumbleRequest>,
    mut commands: Commands,
) {
    let semitones = match felt.kind {
        Feedback::Moved | Feedback::Changed => 19,
        Feedback::Confirmed => 24,
        Feedback::WentBack => 12,
        _ => -5,
    };
    commands.queue(play(semitones, 0.12, 0.2 * preferences.effects / 100.0));
    if let (Feedback::HitEdge | Feedback::Refused, Some(gamepad)) = (felt.kind, felt.gamepad) {
        let intensity = GamepadRumbleIntensity::weak_motor(0.3);
        rumble.write(GamepadRumbleRequest::Add {
            gamepad,
            intensity,
            duration: Duration::from_millis(60),
        });
    }
}

fn game_sounds(happening: On<Happening>, preferences: Res<Preferences>, mut commands: Commands) {
    let semitones = match *happening {
        Happening::Jumped => 7,
        Happening::Caught => 27,
        Happening::Hurt => -10,
    };
    commands.queue(play(semitones, 0.25, 0.3 * preferences.effects / 100.0));
}
