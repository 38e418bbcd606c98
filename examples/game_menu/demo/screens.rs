//! One file for each screen, or for a few that belong together.

mod controls;
mod dialogs;
mod hud;
mod inventory;
mod settings;
mod title;
mod widgets;

use bevy::prelude::*;

pub use dialogs::{GameOver, Pause};
pub use hud::hud;

pub fn plugin(app: &mut App) {
    app.add_plugins((title::plugin, settings::plugin, controls::plugin, inventory::plugin))
        .add_plugins((dialogs::plugin, hud::plugin, widgets::plugin));
}
