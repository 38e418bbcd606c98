//! The text that a code review reads.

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
