//! The manual's RON loads, and its links and tables are whole. Its Rust is compiled as doctests.

use std::path::{Path, PathBuf};

use bevy_screen_nav::persist::SavedState;

use crate::support::*;

fn pages() -> Vec<(PathBuf, String)> {
    let top = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = std::fs::read_dir(top.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let all = docs.filter(|path| path.extension().is_some_and(|kind| kind == "md")).chain([
        top.join("README.md"),
        top.join("CHANGELOG.md"),
        top.join("examples/README.md"),
    ]);
    all.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The code in each fence of this kind.
pub fn snippets<'a>(page: &'a str, kind: &str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2).filter(move |code| code.starts_with(kind));
    fenced.map(|code| code.split_once('\n').unwrap().1.trim())
}

#[test]
fn every_ron_snippet_loads() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    std::fs::create_dir(folder.path().join("shop")).unwrap();
    save("shop/screens.nav.ron", r#"Screen(name: "Shop")"#);
    save("settings.nav.ron", r#"Tabs(screens: [Screen(name: "Video")])"#);
    let pages = pages();
    let snippets: Vec<&str> = pages
        .iter()
        // Its snippets are pieces of one layout, which the `tutorial` tests put together.
        .filter(|(path, _)| !path.ends_with("tutorial.md"))
        .flat_map(|(_, page)| snippets(page, "ron"))
        .collect();
    assert!(snippets.len() >= 4);
    for snippet in snippets {
        if snippet.contains("version:") {
            SavedState::from_ron("the manual", snippet).unwrap();
        } else if snippet.starts_with('{') {
            save("manual.lang.ron", snippet);
            let mut app = app_in(folder.path());
            let table = app.world().load_asset("manual.lang.ron");
            app.insert_resource(TranslationFile(table));
            Driver::new(app)
                .wait_for(|world| world.resource::<Translator>().translate("Play") != "Play");
        } else if snippet.starts_with('(') {
            save("manual.theme.ron", snippet);
            let mut app = app_in(folder.path());
            let theme = app.world().load_asset("manual.theme.ron");
            app.insert_resource(ThemeFile(theme));
            Driver::new(app).wait_for(|world| *world.resource::<Theme>() != Theme::dark());
        } else {
            save("manual.nav.ron", snippet);
            _ = Layout::from_file(folder.path().join("manual.nav.ron")).unwrap();
        }
    }
}

#[test]
fn every_page_is_listed_and_shows_no_hidden_line() {
    for (path, page) in pages() {
        let name = path.file_name().unwrap().to_str().unwrap();
        let is_listed = include_str!("../../README.md").contains(&format!("{name})"));
        assert!(is_listed, "{name}");
        let mut lines = snippets(&page, "rust").flat_map(str::lines);
        assert!(!lines.any(|line| line.starts_with("# ")), "{name}");
        // `build.rs` leaves this page out of rustdoc, and so out of the doctests.
        assert!(name != "architecture.md" || snippets(&page, "rust").next().is_none());
    }
}

#[test]
fn every_link_leads_somewhere() {
    for (path, page) in pages() {
        let name = path.file_name().unwrap().to_str().unwrap();
        for link in page
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
            .filter(|link| !link.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = std::fs::read(path.with_file_name(file))
                .unwrap_or_else(|_| panic!("{name}: {link}"));
            let text = String::from_utf8_lossy(&target).to_lowercase();
            assert!(
                heading.is_empty() || text.contains(&format!("# {}\n", heading.replace('-', " "))),
                "{name}: {link}"
            );
        }
    }
}

#[test]
fn every_example_is_listed() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap() {
        let name = entry.unwrap().path().file_stem().unwrap().to_string_lossy().into_owned();
        assert!(
            name == "README"
                || include_str!("../../examples/README.md").contains(&format!("| `{name}")),
            "{name}"
        );
    }
}
