//! The tutorial adds up to its example, and each of its steps can be played. So can the README's first menu.

use std::{collections::BTreeSet, time::Duration};

use bevy_screen_nav::testing::Audit;
use tempfile::TempDir;

use crate::{manual::snippets, support::*};

#[path = "../../examples/tutorial.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
pub mod example;

const PAGE: &str = include_str!("../../docs/tutorial.md");
const LAYOUT: &str = include_str!("../../assets/game.nav.ron");

fn lines_of(code: &str) -> impl Iterator<Item = &str> {
    code.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"))
}

fn plain(code: &str) -> String {
    lines_of(code).flat_map(|line| [line, "\n"]).collect()
}

/// The layout after each step, found by taking the page's snippets out of the finished one.
fn layouts() -> Vec<String> {
    let steps: Vec<&str> = PAGE.split("\n## ").skip(1).collect();
    let mut all = vec![plain(LAYOUT)];
    for step in steps[1..].iter().rev() {
        let take_out = |layout: String, snippet: &str| {
            assert_eq!(layout.matches(&plain(snippet)).count(), 1, "{snippet}");
            layout.replace(&plain(snippet), "")
        };
        all.insert(0, snippets(step, "ron").fold(all[0].clone(), take_out));
    }
    assert_eq!(snippets(steps[0], "ron").map(plain).collect::<Vec<_>>(), all[..1]);
    all
}

fn assets_with(layout: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("game.nav.ron"), layout).unwrap();
    folder
}

fn game(menus: fn(&mut App), assets: &TempDir) -> App {
    let file_path = assets.path().display().to_string();
    let mut app = Driver::headless_app_with(AssetPlugin { file_path, ..default() });
    watch(app.add_plugins(menus));
    app
}

/// Makes these choices, where "Start" is the gamepad's, and returns where they lead.
fn play(menus: fn(&mut App), layout: &str, choices: &[&str]) -> String {
    let assets = assets_with(layout);
    let mut driver = Driver::new(game(menus, &assets));
    for &choice in choices {
        match choice {
            "Start" => driver.press(Start).settle(),
            _ => driver.choose(choice),
        };
    }
    if driver.has_exited() { "(quit)".to_owned() } else { driver.path().to_string() }
}

#[test]
fn the_pages_rust_is_the_examples() {
    let shown: BTreeSet<&str> = snippets(PAGE, "rust").flat_map(lines_of).collect();
    assert_eq!(shown, lines_of(include_str!("../../examples/tutorial.rs")).collect());
}

#[test]
fn each_step_plays_as_the_page_says() {
    let walks: [(&[&str], &str); 6] = [
        (&["Quit"], "(quit)"),
        (&["Settings", "Clockwise", "Restore defaults"], "Settings"),
        (&["Play", "Start", "Resume"], "Game"),
        (&["Play", "Start", "Quit to title", "Cancel"], "Pause"),
        (&["Levels", "5", "Start", "Quit to title", "Quit to title"], "Title"),
        (&["Play", "Start", "Options"], "Settings"),
    ];
    let layouts = layouts();
    assert_eq!(layouts.len(), walks.len());
    for (layout, (choices, end)) in layouts.iter().zip(walks) {
        assert_eq!(play(example::menus, layout, choices), end, "{layout}");
    }
}

#[test]
fn the_audit_fails_in_the_pages_words() {
    let assets = assets_with(&LAYOUT.replace(r#", on_menu: Push("Pause")"#, ""));
    let report =
        Audit::new(move || game(example::menus, &assets)).patience(Duration::from_secs(1)).run();
    let words = snippets(PAGE, "text").next().unwrap();
    assert!(plain(&report.to_string()).contains(&plain(words)), "{report}");
}

#[test]
fn the_readmes_menu_plays_though_types_that_it_does_not_use_are_called_prefs_too() {
    #[derive(Resource, Reflect)]
    #[reflect(Resource)]
    struct Prefs {
        volume: u8,
    }
    let menus = |app: &mut App| {
        app.add_plugins(NavigationPlugins)
            .register_type::<Prefs>()
            .insert_resource(Prefs { volume: 70 });
        let root = NavigationRoot::from(app.world().load_asset("game.nav.ron"));
        app.world_mut().spawn(root);
    };
    let layout = snippets(include_str!("../../README.md"), "ron").next().unwrap();
    assert_eq!(play(menus, layout, &["Play", "Start", "Quit to title"]), "Title");
    assert_eq!(play(menus, layout, &["Quit", "Quit"]), "(quit)");
}
