//! Plays the game with no window. `cargo test` runs these.

use std::{
    fs,
    path::{Path, PathBuf},
};

use bevy::{audio::AudioLoader, prelude::*};
use bevy_screen_nav::testing::{Audit, Driver};

use super::{
    credits::Credits,
    meadow::{Firefly, Lantern},
    round::Round,
};

/// The `assets` folder beside `src`.
fn assets() -> PathBuf {
    Path::new(file!()).with_file_name("../assets")
}

fn game() -> App {
    let file_path = assets().display().to_string();
    let watch_for_changes_override = Some(false);
    let mut app = Driver::headless_app_with(AssetPlugin {
        file_path,
        watch_for_changes_override,
        ..default()
    });
    // A headless app plays no sounds, but the game still loads them.
    app.init_asset::<AudioSource>().init_asset_loader::<AudioLoader>().add_plugins(super::plugin);
    app
}

#[test]
fn no_player_can_get_stuck_and_all_text_fits_in_each_language() {
    let audit = Audit::parallel(game).reuse_apps().start_at("Results");
    let report = audit.handheld().phone().language("languages/es.po").run();
    assert!(report.is_clean() && report.is_complete(), "{report}");
}

#[test]
fn a_star_opens_the_next_level_of_that_slot_only() {
    let mut driver = Driver::new(game());
    driver.press(KeyCode::Space).settle().choose("Play").choose("Slot 1").choose("Garden");
    while driver.world().resource::<Round>().caught < 10 {
        move_to_a_firefly(driver.world_mut());
        assert_eq!(driver.frames(1).path(), "Game");
    }
    driver.world_mut().resource_mut::<Round>().lives = 0;
    assert_eq!(driver.frames(90).path(), "Results");

    driver.choose("Next level");
    assert_eq!(driver.world().resource::<Round>().level().name, "Orchard");
    driver.press(GamepadButton::Start).settle().choose("Give up").choose("Give up");
    assert_eq!(driver.press(GamepadButton::DPadRight).focused_label(), Some("Orchard"));

    driver.press(GamepadButton::East).settle();
    assert!(driver.visible_text().contains(&"1 / 18"), "{:?}", driver.visible_text());
    assert_eq!(driver.choose("Slot 2").choose("Orchard").path(), "Levels");
}

fn move_to_a_firefly(world: &mut World) {
    let place = *world.query_filtered::<&Transform, With<Firefly>>().iter(world).next().unwrap();
    *world.query_filtered::<&mut Transform, With<Lantern>>().single_mut(world).unwrap() = place;
}

#[test]
fn every_picture_sound_and_font_has_its_licence_in_the_credits() {
    let works = Credits::read().works;
    let covered: Vec<PathBuf> =
        works.iter().flat_map(|work| &work.files).map(|own| assets().join(own)).collect();
    for path in &covered {
        assert!(path.exists(), "licences.ron names {path:?}, which is not there");
    }
    let is_text = |file: &Path| file.extension().is_none_or(|own| own == "ron" || own == "txt");
    for file in files_in(&assets()).into_iter().filter(|own| !is_text(own)) {
        assert!(covered.contains(&file), "add {file:?} to licences.ron");
    }
}

fn files_in(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_in(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}
