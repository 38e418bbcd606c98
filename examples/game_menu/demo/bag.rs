//! What the inventory lists.

use bevy::prelude::*;

use super::art::tinted_gem;

const KINDS: [&str; 20] = [
    "Amber", "Beryl", "Cinder", "Dew", "Flint", "Garnet", "Glass", "Jade", "Jasper", "Jet", "Onyx",
    "Opal", "Pearl", "Quartz", "Resin", "Ruby", "Salt", "Slate", "Spark", "Topaz",
];
const MOODS: [&str; 10] =
    ["Dim", "Warm", "Bright", "Wild", "Quiet", "Old", "Frozen", "Lucky", "Royal", "Last"];

#[derive(Resource, Reflect)]
#[reflect(Resource)]
struct Bag {
    gems: Vec<Gem>,
}

#[derive(Reflect)]
struct Gem {
    name: String,
    picture: Handle<Image>,
    nights: usize,
}

pub fn plugin(app: &mut App) {
    let mut images = app.world_mut().resource_mut::<Assets<Image>>();
    let pictures: [Handle<Image>; KINDS.len()] = std::array::from_fn(|kind| {
        images.add(tinted_gem(Color::hsl(kind as f32 * 47.0 % 360.0, 0.75, 0.66)))
    });
    let gem = |at: usize| Gem {
        name: format!("{} {}", MOODS[at / KINDS.len()], KINDS[at % KINDS.len()]),
        picture: pictures[at % KINDS.len()].clone(),
        nights: at % 9 + 2,
    };
    app.insert_resource(Bag { gems: (0..KINDS.len() * MOODS.len()).map(gem).collect() });
}
