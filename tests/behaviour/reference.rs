//! The reference page lists every name that a file can have. The readers' own errors say which.

use crate::support::*;

const PAGE: &str = include_str!("../../docs/reference.md");

/// No name is near this one, so its error lists them all.
const UNKNOWN: &str = "zzzzzzzz";

/// The text under a heading, up to the next one of the same level or a higher one.
fn section(heading: &str) -> &'static str {
    let (_, after) = PAGE.split_once(&format!("\n{heading}\n")).expect(heading);
    let is_main = heading.starts_with("## ");
    after.split(if is_main { "\n## " } else { "\n##" }).next().unwrap()
}

fn names_in(error: &str) -> Vec<String> {
    let fault = error.lines().find(|line| line.contains(UNKNOWN)).expect(error);
    let (_, names) = fault.split_once("one of ").expect(fault);
    names.split(", ").map(str::to_owned).collect()
}

/// The names that could stand where a layout has `?`.
fn names_for(layout: &str) -> Vec<String> {
    names_in(&Layout::from_ron("m", layout.replace('?', UNKNOWN)).unwrap_err().to_string())
}

fn in_screen(keys: &str) -> String {
    format!(r#"Stack(screens: [Screen(name: "A", {keys})])"#)
}

#[track_caller]
fn assert_listed(names: &[String], text: &str) {
    let missing: Vec<_> = names.iter().filter(|own| !text.contains(&format!("`{own}`"))).collect();
    assert!(missing.is_empty(), "the reference lacks {missing:?}");
}

#[test]
fn every_navigator_option_action_and_style_key_is_listed() {
    let lists = [
        ("## Navigators", r#"?(screens: [Screen(name: "A")])"#.to_owned(), 4),
        ("## Navigators", r#"Stack(?: 1, screens: [Screen(name: "A")])"#.to_owned(), 7),
        ("## Screens and groups", in_screen("?: 1"), 13),
        ("## Options", in_screen("options: (?: 1)"), 59),
        ("## Actions", in_screen("options: (on_menu: ?)"), 30),
        ("## Actions", in_screen("options: (on_menu: Back(?: 1))"), 8),
        ("## Styles", in_screen("options: (style: (?: 1))"), 57),
    ];
    for (heading, layout, fewest) in lists {
        let names = names_for(&layout);
        assert!(names.len() >= fewest, "{layout}: {names:?}");
        assert_listed(&names, section(heading));
    }
}

#[test]
fn every_item_has_a_section_with_all_its_keys() {
    let shared = section("## Items").split("\n###").next().unwrap();
    let kinds = names_for(&in_screen("items: [?]"));
    assert!(kinds.len() >= 24, "{kinds:?}");
    for kind in kinds {
        let own = section(&format!("### {kind}"));
        if kind != "Include" {
            let keys = names_for(&in_screen(&format!("items: [{kind}(?: 1)]")));
            assert_listed(&keys, &format!("{shared}{own}"));
        }
    }
}

#[test]
fn every_key_of_a_theme_is_listed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.theme.ron");
    for theme in ["(?: 1)", "(sounds: (?: 1))", "(button: (?: 1))"] {
        std::fs::write(&file, theme.replace('?', UNKNOWN)).unwrap();
        let names = names_in(&Theme::from_file(&file).unwrap_err().to_string());
        assert_listed(&names, section("## Themes"));
    }
}
