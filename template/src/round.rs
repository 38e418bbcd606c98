//! One try at a level: its score, its clock and its end. The HUD and the results show `Round`.

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    levels::{LEVELS, Level},
    meadow,
    saves::Saves,
};

const SECONDS: f32 = 60.0;
const LIVES: u8 = 3;

pub fn plugin(app: &mut App) {
    app.init_resource::<Round>()
        .add_screen(begin)
        .add_systems(Update, count_down.run_if(screen_focused::<Game>));
}

/// The layout's `Game` screen, with its params.
#[derive(Component, Serialize, Deserialize)]
pub struct Game {
    /// An index into `LEVELS`.
    level: usize,
}

#[derive(Resource, Reflect, Default)]
#[reflect(Resource)]
pub struct Round {
    pub lives: u8,
    pub caught: u32,
    level: usize,
    /// How many fireflies win the next star.
    goal: u32,
    stars: u8,
    seconds_left: f32,
    /// The level that this round has opened, if any.
    next_level: Option<usize>,
}

impl Round {
    pub fn level(&self) -> &'static Level {
        &LEVELS[self.level]
    }

    pub fn catch_one(&mut self) {
        let step = self.level().fireflies_for_a_star;
        self.caught += 1;
        self.stars = (self.caught / step).min(3) as u8;
        self.goal = step * (u32::from(self.stars) + 1).min(3);
    }
}

/// Runs each time that the `Game` screen opens.
fn begin(screen: Build<Game>, mut round: ResMut<Round>, mut commands: Commands) {
    let level = screen.level.min(LEVELS.len() - 1);
    let goal = LEVELS[level].fireflies_for_a_star;
    *round = Round { level, goal, lives: LIVES, seconds_left: SECONDS, ..default() };
    commands.run_system_cached_with(meadow::spawn, screen.entity);
}

fn count_down(
    mut round: ResMut<Round>,
    mut saves: ResMut<Saves>,
    time: Res<Time>,
    mut nav: Navigation,
) {
    round.seconds_left = (round.seconds_left - time.delta_secs()).max(0.0);
    if round.seconds_left == 0.0 || round.lives == 0 {
        saves.record(round.level, round.stars);
        let next = round.level + 1;
        round.next_level = (round.stars > 0 && next < LEVELS.len()).then_some(next);
        nav.navigate("Results");
    }
}
