//! Every example, on a handheld, a television and a phone.

use std::time::Duration;

use bevy_screen_nav::testing::{Audit, AuditReport};

use crate::{
    demo, front_end_example, options_example, own_items_example, small_games, split_screen_example,
    support::*, wizard_example,
};

#[path = "../../examples/browser/main.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod browser;
#[path = "../../examples/check_layout.rs"]
#[expect(dead_code, reason = "its `main` reads the command line")]
pub mod check_layout;
#[path = "../../examples/items.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod items;
#[path = "../../examples/mobile.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod mobile;
#[path = "../../examples/transitions.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod transitions;

/// It is the README's, so it has no `plugin` of its own.
#[expect(dead_code, reason = "its `main` opens a window")]
mod minimal {
    include!("../../examples/minimal.rs");

    pub fn plugin(app: &mut App) {
        app.add_plugins(NavigationPlugins).add_screen(title).add_screen(weapon);
        app.world_mut()
            .spawn(NavigationRoot::from(Layout::stack().screen::<Title>().screen::<Weapon>()));
    }
}

/// Bevy's own scale is for a monitor, and these examples leave it so.
const NOT_FOR_THE_SOFA: &str = "SmallText: *: television";

fn audit_in(folder: &'static str, plugin: fn(&mut App)) -> Audit {
    let game = move || {
        let assets = AssetPlugin {
            file_path: folder.into(),
            watch_for_changes_override: Some(false),
            ..default()
        };
        let mut app = Driver::headless_app_with(assets);
        watch(app.add_plugins((bevy::scene::ScenePlugin, plugin)));
        app
    };
    Audit::parallel(game)
        .reuse_apps()
        .patience(Duration::from_secs(3))
        .handheld()
        .television()
        .phone()
}

/// It has these findings and no other.
#[track_caller]
fn assert_accepts(audit: Audit, names: &[&str]) -> AuditReport {
    let report = names.iter().fold(audit, |audit, &name| audit.accept(name)).run();
    assert!(report.is_clean() && report.screens_reached == report.screens, "{report}");
    assert!(report.is_complete() && !report.to_string().contains("not found"), "{report}");
    report
}

macro_rules! examples {
    ($($(#[$only:meta])? $name:ident: $plugin:path => $accepted:expr,)*) => {$(
        #[test]
        $(#[$only])?
        fn $name() {
            assert_accepts(audit_in("assets", $plugin), &$accepted);
        }
    )*};
}

examples! {
    minimal: minimal::plugin => [NOT_FOR_THE_SOFA],
    browser: browser::plugin => [NOT_FOR_THE_SOFA],
    game_states: small_games::game_states::plugin => [NOT_FOR_THE_SOFA],
    inventory: crate::inventory::example::plugin => [NOT_FOR_THE_SOFA],
    items: items::plugin => [NOT_FOR_THE_SOFA],
    mobile: mobile::plugin => [NOT_FOR_THE_SOFA],
    own_items: own_items_example::plugin => [NOT_FOR_THE_SOFA],
    own_look: small_games::own_look::plugin => [NOT_FOR_THE_SOFA],
    pause_menu: small_games::pause_menu::plugin => [NOT_FOR_THE_SOFA],
    sign_in: small_games::sign_in::plugin => [NOT_FOR_THE_SOFA],
    // Nor is this one for two players on one phone.
    split_screen: split_screen_example::plugin => [NOT_FOR_THE_SOFA, "OffScreen: Lobby: *", "OffScreen: Ready: *"],
    transitions: transitions::plugin => [NOT_FOR_THE_SOFA],
    tutorial: crate::tutorial::example::menus => [],
    wizard: wizard_example::plugin => [NOT_FOR_THE_SOFA],
}

#[test]
fn game_menu() {
    assert_accepts(
        audit_in("assets", demo::plugin).start_by(
            Action::push("Game")
                .then(Action::push(Destination::new("GameOver").param("score", 12))),
        ),
        &[],
    );
}

#[test]
fn front_end_in_each_language_and_as_its_snapshot_has_it() {
    let audit = audit_in("assets/front_end", front_end_example::plugin)
        .language("nl.lang.ron")
        .longer_language();
    assert_accepts(audit, &[]).assert_snapshot("tests/snapshots/front_end.menus.ron");
}

#[test]
fn options_in_each_language() {
    assert_accepts(
        audit_in("assets/options", options_example::plugin).language("nl.lang.ron"),
        &[],
    );
}

#[test]
fn check_layout_audits_a_file_with_no_game() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("menus.nav.ron");
    let audit = |done: &str| {
        let ron = format!(
            r#"Stack(screens: [
                Screen(name: "Title", items: [Button(label: "Options", action: Replace("Options"))]),
                Screen(name: "Options", items: [Toggle(label: "Hints", bind: "Prefs.hints"), Button(label: "Done", action: {done})]),
            ])"#
        );
        std::fs::write(&file, ron).unwrap();
        check_layout::audit(&file, None).map_err(|error| error.to_string())
    };
    assert!(audit(r#"Replace("Title")"#).unwrap().starts_with("screens: 2 of 2"));
    assert!(audit("Toast(\"Saved\")").unwrap_err().contains("NoWayOut: Options"));
    assert!(
        audit(r#"Run("save")"#).unwrap().contains("unexplored: what the game does for \"Done\"")
    );
}

#[test]
fn the_quest_has_no_missing_glyph_clipped_text_or_missing_word_in_any_of_its_languages() {
    let report = crate::quest::example::audit().run();
    assert!(report.is_clean() && report.is_complete(), "{report}");
}
