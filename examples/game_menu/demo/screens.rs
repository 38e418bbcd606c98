//! The screens that are more than a list of items, with a file for each.

mod dialogs;
mod logo;

use bevy::prelude::*;

pub use dialogs::GameOver;

pub fn plugin(app: &mut App) {
    app.add_plugins((logo::plugin, dialogs::plugin));
}
