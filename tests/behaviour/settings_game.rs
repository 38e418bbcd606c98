//! A game with ready-made settings, on a machine whose monitors a test makes up.

use std::path::Path;

use bevy::window::{Monitor, PrimaryMonitor, PrimaryWindow, VideoMode};
use bevy_screen_nav::{persist::SaveSettingsPlugin, ready_settings::ReadySettingsPlugin};

use crate::{item_game::*, support::*};

pub fn ready_app() -> App {
    let mut app = item_app();
    app.add_plugins(ReadySettingsPlugin::default());
    app
}

/// A game that saves its settings in `folder`.
pub fn saving_app(folder: &Path) -> App {
    let mut app = ready_app();
    app.add_plugins(SaveSettingsPlugin::new(folder.to_str().unwrap()));
    app
}

pub fn with_settings(items: &str) -> Driver {
    start(ready_app(), one_screen(items))
}

/// Adds a monitor to the right of the others. The first of its `sizes` is its own.
pub fn plug_in(world: &mut World, name: &str, sizes: &[(u32, u32)]) -> Entity {
    let count = world.query::<&Monitor>().iter(world).count();
    let mode = |&size: &(u32, u32)| {
        [60_000, 144_000].map(|rate| VideoMode {
            physical_size: size.into(),
            bit_depth: 32,
            refresh_rate_millihertz: rate,
        })
    };
    let mut monitor = world.spawn(Monitor {
        name: Some(name.to_owned()),
        physical_width: sizes[0].0,
        physical_height: sizes[0].1,
        physical_position: IVec2::new(4000 * count as i32, 0),
        refresh_rate_millihertz: Some(60_000),
        scale_factor: 1.0,
        video_modes: sizes.iter().flat_map(mode).collect(),
    });
    if count == 0 {
        monitor.insert(PrimaryMonitor);
    }
    monitor.id()
}

pub fn window(driver: &Driver) -> &Window {
    let mut all = driver.world().try_query_filtered::<&Window, With<PrimaryWindow>>().unwrap();
    all.single(driver.world()).unwrap()
}

pub fn set<R: Resource<Mutability = bevy::ecs::component::Mutable>>(
    driver: &mut Driver,
    change: impl FnOnce(&mut R),
) -> &mut Driver {
    change(&mut driver.world_mut().resource_mut::<R>());
    driver.frames(2)
}

pub fn saved(folder: &Path) -> String {
    std::fs::read_to_string(folder.join("settings.toml")).unwrap_or_default()
}

/// Ends the game as its player would.
pub fn quit(mut driver: Driver) {
    driver.world_mut().write_message(AppExit::Success);
    driver.frames(1);
}

/// Why the layout of `items` is refused by `app`.
pub fn refusal_of(mut app: App, items: &str) -> String {
    let ron = format!(r#"Stack(screens: [Screen(name: "Page", items: [{items}])])"#);
    match Layout::from_ron("test.nav.ron", &ron) {
        Err(error) => error.to_string(),
        Ok(layout) => {
            log();
            app.world_mut().spawn(NavigationRoot::from(layout));
            Driver::new(app);
            log()
        }
    }
}
