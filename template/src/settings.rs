//! The settings. Those for the window, the sound and accessibility are ready-made.

use bevy::prelude::*;
use bevy_screen_nav::ready_settings::{Language, ReadySettingsPlugin};
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};

pub fn plugin(app: &mut App) {
    let ready_made = ReadySettingsPlugin::default()
        .language(Language::new("en", "English"))
        .language(Language::new("es", "Español").file("languages/es.po"));
    app.add_plugins(ready_made).init_resource::<Prefs>();
}

/// The game's own settings. Add a field here, and `bind` a row to it in the layout.
#[derive(Resource, SettingsGroup, Reflect, Default)]
#[reflect(Resource, SettingsGroup, Default)]
pub struct Prefs {
    pub difficulty: Difficulty,
}

#[derive(Reflect, Clone, Copy, Default)]
pub enum Difficulty {
    Gentle,
    #[default]
    Normal,
    Harsh,
}

impl Difficulty {
    /// How fast the bats fly, as a share of their level's speed.
    pub fn pace(self) -> f32 {
        match self {
            Self::Gentle => 0.6,
            Self::Normal => 1.0,
            Self::Harsh => 1.4,
        }
    }
}
