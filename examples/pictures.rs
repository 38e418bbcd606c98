//! Writes the book of another example, for the manual's pictures. `scripts/pictures` runs it.
//!
//! `cargo run --all-features --example pictures -- EXAMPLE[:THEME] --book FOLDER`

#![expect(dead_code, reason = "each example has a `main` of its own")]

#[path = "front_end/main.rs"]
mod front_end;
#[path = "items.rs"]
mod items;
#[path = "tutorial.rs"]
mod tutorial;

use std::time::Duration;

use bevy::prelude::*;
use bevy_screen_nav::{
    prelude::*,
    testing::{Audit, Driver},
};

const USAGE: &str = "usage: pictures (tutorial | front_end | items[:light | :contrast]) \
    --book FOLDER";

fn main() -> AppExit {
    let audit = match std::env::args().nth(1).as_deref() {
        Some("tutorial") => Some(audit("assets", tutorial::menus, 500.0).handheld().phone()),
        Some("front_end") => Some(audit("assets/front_end", front_end::plugin, 640.0)),
        Some("items") => Some(audit("assets", items::plugin, 640.0)),
        Some("items:light") => Some(audit("assets", |app| items_in(app, Theme::light()), 640.0)),
        Some("items:contrast") => {
            Some(audit("assets", |app| items_in(app, Theme::high_contrast()), 640.0))
        }
        _ => None,
    };
    audit.and_then(|own| own.run_if_asked(std::env::args_os())).unwrap_or_else(|| {
        eprintln!("{USAGE}");
        AppExit::from_code(2)
    })
}

fn items_in(app: &mut App, theme: Theme) {
    app.add_plugins(items::plugin).insert_resource(theme);
}

/// An audit in a window that is 800 pixels wide, and this tall.
fn audit(assets: &'static str, plugin: fn(&mut App), height: f32) -> Audit {
    let game = move || {
        let mut app = Driver::headless_app_with(AssetPlugin {
            file_path: assets.into(),
            watch_for_changes_override: Some(false),
            ..default()
        });
        app.add_plugins(plugin);
        app
    };
    Audit::parallel(game).reuse_apps().patience(Duration::from_secs(3)).window(800.0, height)
}
