//! Emberfall: a small game with the menus of a shipped one. Its layout is `assets/menus.nav.ron`.

mod demo;
mod launch;
mod sound;

use bevy::{log::LogPlugin, prelude::*};
use bevy_screen_nav::persist::SaveSettingsPlugin;
use launch::{Arguments, USAGE};

fn main() -> AppExit {
    match Arguments::parse(std::env::args_os().skip(1)) {
        Ok(arguments) if arguments.help => {
            println!("{USAGE}");
            AppExit::Success
        }
        Ok(arguments) if arguments.audit => audit(arguments),
        Ok(arguments) => play(arguments),
        Err(cause) => {
            eprintln!("{cause}\n{USAGE}");
            AppExit::from_code(2)
        }
    }
}

fn play(arguments: Arguments) -> AppExit {
    let window = Window { title: "Emberfall".into(), ..default() };
    let window = WindowPlugin { primary_window: Some(window), ..default() };
    let mut log = LogPlugin::default();
    // A browser has no `RUST_LOG`.
    if cfg!(target_family = "wasm") {
        log.filter += ",bevy_screen_nav=debug";
    }
    App::new()
        .add_plugins(DefaultPlugins.set(window).set(log).set(arguments.assets()))
        .insert_resource(arguments.launch)
        // Last, since it loads the settings of the types that are registered by then.
        .add_plugins((demo::plugin, sound::plugin, SaveSettingsPlugin::new("emberfall")))
        .run()
}

#[cfg(feature = "testing")]
fn audit(arguments: Arguments) -> AppExit {
    use bevy_screen_nav::testing::{Audit, Driver};

    let map = arguments.map.clone();
    let game = move || {
        let mut app = Driver::headless_app_with(AssetPlugin {
            watch_for_changes_override: Some(false),
            ..arguments.assets()
        });
        app.insert_resource(arguments.launch.clone()).add_plugins(demo::plugin);
        app
    };
    let audit = Audit::parallel(game).reuse_apps().window(1280.0, 720.0).window(390.0, 844.0);
    let Some(map) = map else {
        return audit.run_if_asked(std::env::args_os()).unwrap_or(AppExit::from_code(2));
    };
    let report = audit.run();
    println!("{report}");
    if let Err(cause) = std::fs::write(&map, report.mermaid()) {
        eprintln!("{} cannot be written: {cause}", map.display());
        return AppExit::from_code(2);
    }
    AppExit::from_code(report.exit_code())
}

#[cfg(not(feature = "testing"))]
fn audit(_: Arguments) -> AppExit {
    eprintln!("--audit needs the `testing` feature");
    AppExit::from_code(2)
}
