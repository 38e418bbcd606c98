//! The save slots, and what the menus show of them.

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};

use super::levels::LEVELS;

pub fn plugin(app: &mut App) {
    app.init_resource::<Saves>()
        .init_resource::<Progress>()
        .add_menu_command_with("erase", erase)
        .add_systems(Update, sum_up.run_if(resource_changed::<Saves>));
}

/// `SaveSettingsPlugin` writes this to `saves.toml` whenever it changes.
#[derive(Resource, SettingsGroup, Reflect, Default)]
#[reflect(Resource, SettingsGroup, Default)]
#[settings_group(file = "saves")]
pub struct Saves {
    slots: [SaveSlot; 3],
    /// The index of the slot that is being played. The layout sets it.
    chosen: usize,
}

#[derive(Reflect, Default)]
#[reflect(Default)]
struct SaveSlot {
    /// The most stars won in each level, as far as the player has come.
    stars: Vec<u8>,
}

impl Saves {
    /// Keeps a level's stars in the chosen slot, unless it has had more before.
    pub fn record(&mut self, level: usize, stars: u8) {
        let Some(slot) = self.slots.get_mut(self.chosen) else { return };
        slot.stars.resize(slot.stars.len().max(level + 1), 0);
        slot.stars[level] = slot.stars[level].max(stars);
    }

    fn stars(&self, level: usize) -> u8 {
        self.slots.get(self.chosen).and_then(|slot| slot.stars.get(level)).map_or(0, |own| *own)
    }
}

fn erase(In(index): In<usize>, mut saves: ResMut<Saves>) {
    if let Some(slot) = saves.slots.get_mut(index) {
        *slot = default();
    }
}

/// A layout does no arithmetic, so whatever it shows of the saves is worked out here.
#[derive(Resource, Reflect, Default)]
#[reflect(Resource)]
struct Progress {
    slots: Vec<SlotCard>,
    levels: Vec<LevelCard>,
}

#[derive(Reflect)]
struct SlotCard {
    stars: u32,
    most_stars: u32,
}

#[derive(Reflect)]
struct LevelCard {
    name: String,
    stars: u8,
    is_open: bool,
}

fn sum_up(saves: Res<Saves>, mut progress: ResMut<Progress>) {
    let slots = saves.slots.iter().map(|slot| SlotCard {
        stars: slot.stars.iter().copied().map(u32::from).sum(),
        most_stars: 3 * LEVELS.len() as u32,
    });
    let levels = LEVELS.iter().enumerate().map(|(index, level)| LevelCard {
        name: level.name.into(),
        stars: saves.stars(index),
        is_open: index == 0 || saves.stars(index - 1) > 0,
    });
    *progress = Progress { slots: slots.collect(), levels: levels.collect() };
}
