//! Reads `assets/licences.ron`, which the Credits screen lists.

use bevy::prelude::*;
use serde::Deserialize;

pub fn plugin(app: &mut App) {
    app.insert_resource(Credits::read());
}

#[derive(Resource, Reflect)]
#[reflect(Resource)]
pub struct Credits {
    pub works: Vec<Work>,
}

#[derive(Reflect, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Work {
    /// The layout translates this, so list it in `assets/languages/words.txt` too.
    role: String,
    credit: String,
    licence: String,
    /// The files in `assets` that the licence covers.
    #[serde(default)]
    pub files: Vec<String>,
}

impl Credits {
    /// The file is built into the program, so a mistake in it fails the tests and reaches no player.
    pub fn read() -> Self {
        let works = ron::from_str(include_str!("../assets/licences.ron"));
        Self { works: works.expect("assets/licences.ron has a mistake") }
    }
}
