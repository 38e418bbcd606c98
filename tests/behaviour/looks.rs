//! The `looks` example, in its own theme and in each shipped one.

use std::time::Duration;

use bevy_screen_nav::testing::Audit;

use crate::support::*;

#[path = "../../examples/looks.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod example;

fn assert_audits_clean(theme: &'static str) {
    let game = move || {
        let assets = AssetPlugin { watch_for_changes_override: Some(false), ..example::assets() };
        let mut app = Driver::headless_app_with(assets);
        watch(app.add_plugins(example::plugin));
        app.add_systems(
            PostStartup,
            move |mut file: ResMut<ThemeFile>, assets: Res<AssetServer>| {
                file.0 = assets.load(theme);
            },
        );
        app
    };
    let report =
        Audit::new(game).patience(Duration::from_secs(3)).handheld().television().phone().run();
    assert!(report.is_clean() && report.is_complete() && report.screens_reached == 6, "{report}");
    assert_no_warnings();
}

#[test]
fn it_has_the_files_that_must_always_load() {
    assert_eq!(
        include_str!("../../assets/looks/looks.nav.ron"),
        include_str!("../fixtures/looks-v1.nav.ron")
    );
    assert_eq!(
        include_str!("../../assets/looks/looks.theme.ron"),
        include_str!("../fixtures/looks-v1.theme.ron")
    );
}

#[test]
fn it_audits_clean_in_its_own_theme() {
    assert_audits_clean("looks.theme.ron");
}

#[test]
fn it_audits_clean_in_the_clean_theme() {
    assert_audits_clean("clean.theme.ron");
}

#[test]
fn it_audits_clean_in_the_fantasy_theme() {
    assert_audits_clean("fantasy.theme.ron");
}

#[test]
fn it_audits_clean_in_the_pixel_theme() {
    assert_audits_clean("pixel.theme.ron");
}
