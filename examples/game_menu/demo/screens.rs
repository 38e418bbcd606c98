//! The screens that are more than a list of items, with a file for each.

mod dialogs;
mod hud;
mod inventory;
mod logo;

use bevy::prelude::*;

pub use dialogs::GameOver;
pub use hud::hud;

pub fn plugin(app: &mut App) {
    app.add_plugins((logo::plugin, inventory::plugin, dialogs::plugin, hud::plugin));
}
