//! The text that a code review reads.

use std::panic::{AssertUnwindSafe, catch_unwind};

use bevy_screen_nav::testing::{Audit, AuditReport};

use crate::support::*;

const FIXTURE: &str = include_str!("../fixtures/snapshot-v1.menus.ron");

fn report(first_rows: &'static str, done: &'static str) -> AuditReport {
    let game = move || {
        let ron = format!(
            r#"Stack(screens: [
                Screen(name: "Title", items: [Button(label: "Say \"hi\"", action: Toast("Hi")), Button(label: "Options", action: Push("Options"))]),
                Screen(name: "Options", path: "options", options: (header: false), items: [
                    {first_rows} Toggle(label: "Subtitles", value: true), Button(label: "Done", action: {done}),
                ]),
                Screen(name: "Invite", path: "invite"),
            ])"#
        );
        let mut app = app();
        app.world_mut().spawn(NavigationRoot::from(layout(&ron)));
        app
    };
    Audit::new(game).run()
}

#[test]
fn the_same_menus_give_the_same_text() {
    let report = report("", "Back");
    assert_eq!(report.snapshot(), FIXTURE);
    assert_eq!(report.changes_since("menus", FIXTURE.replace('\n', "\r\n")), Ok(vec![]));
    assert!(
        report.changes_since("menus", &FIXTURE[..90]).unwrap_err().to_string().contains("menus")
    );
}

#[test]
fn a_larger_snapshot_of_a_release_opens() {
    let released = include_str!("../fixtures/front_end.menus.ron");
    let changes = report("", "Back").changes_since("menus", released).unwrap();
    assert!(changes.iter().any(|own| own.starts_with("Settings > Display")), "{changes:?}");
}

#[test]
fn a_change_is_told_in_words() {
    let report = report(r#"Toggle(label: "Blood", value: true),"#, "Quit");
    let expected = [
        "Options: first focus on Subtitles, now first focus on Blood",
        "Options: Blood: new",
        "Options: Subtitles: 2 presses, now 3",
        "Options: Done: to Title, now to (out of the menus)",
    ];
    assert_eq!(report.changes_since("menus", FIXTURE).unwrap(), expected);
}

#[test]
fn a_file_as_an_editor_saves_it_is_the_same_snapshot() {
    let report = report("", "Back");
    let wide = format!("\u{feff}{FIXTURE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let noted = format!("\u{feff}// Reviewed.\n{}", FIXTURE.replace("    ", "\t")).into_bytes();
    for content in [wide, noted] {
        assert_eq!(report.changes_since("menus", content), Ok(vec![]));
    }
}

#[test]
fn the_assertion_fails_with_the_change_or_the_missing_file_and_says_how_to_write_it() {
    let (report, folder) = (report("", "Quit"), tempfile::tempdir().unwrap());
    let path = folder.path().join("menus.ron");
    let complaint = || {
        let panic = catch_unwind(AssertUnwindSafe(|| report.assert_snapshot(&path))).unwrap_err();
        *panic.downcast::<String>().unwrap()
    };
    assert!(complaint().contains("menus.ron") && complaint().contains("UPDATE_MENU_SNAPSHOT=1"));
    std::fs::write(&path, FIXTURE).unwrap();
    assert!(complaint().contains("Options: Done: to Title, now to (out of the menus)"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), FIXTURE);
    std::fs::write(&path, report.snapshot()).unwrap();
    report.assert_snapshot(&path);
}
