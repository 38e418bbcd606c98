//! The levels. Each night is faster than the one before.

use bevy::prelude::*;

const EMBERS_PER_STAR: u32 = 5;

#[derive(Resource, Reflect)]
#[reflect(Resource)]
pub struct Nights {
    pub all: Vec<Night>,
    pub chosen: usize,
}

#[derive(Reflect)]
pub struct Night {
    name: String,
    pub open: bool,
    pub stars: u32,
}

impl Nights {
    /// Gives the chosen night its stars. The first star opens the next night.
    pub fn finish(&mut self, score: u32) {
        let stars = (score / EMBERS_PER_STAR).min(3);
        if let Some([night, later @ ..]) = self.all.get_mut(self.chosen..) {
            night.stars = night.stars.max(stars);
            later.iter_mut().take(1).for_each(|next| next.open |= stars > 0);
        }
    }
}

pub fn plugin(app: &mut App) {
    let names = ["Dusk", "Moonrise", "Midnight", "Owl hour", "Frost", "Dawn"];
    let night = |(at, name): (usize, &str)| Night { name: name.into(), open: at < 2, stars: 0 };
    app.insert_resource(Nights {
        all: names.into_iter().enumerate().map(night).collect(),
        chosen: 0,
    });
}
