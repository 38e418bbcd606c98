//! `OpenUrl` gives web addresses, and nothing else, to an opener. Here that is a stand-in.

use std::sync::mpsc::{Receiver, channel};

use bevy_screen_nav::{screen::UrlOpener, testing::Audit};

use crate::{item_game::*, settings_game::refusal_of, support::*};

fn with_opener(items: &str) -> (Driver, Receiver<String>) {
    let (mut app, (sender, opened)) = (item_app(), channel());
    app.insert_resource(UrlOpener::new(move |url| sender.send(url.to_owned()).unwrap()));
    (start(app, one_screen(items)), opened)
}

#[test]
fn a_web_address_is_opened_once_and_any_other_is_refused() {
    let (mut driver, opened) =
        with_opener(r#"Button(label: "Site", action: OpenUrl("https://example.com/a?b=c#d"))"#);
    assert!(driver.choose("Site").act(Action::open_url("HTTP://example.com")).is_handled());
    for url in [
        "file:///notes.txt",
        "javascript:void(0)",
        "steam://run/1",
        "example.com",
        "//example.com",
        "https://",
        "https:///a",
        " https://example.com",
        "https://example.com/a b",
        "https://example.com/\n",
        "https://example.com\\a",
        "",
    ] {
        assert!(!driver.act(Action::open_url(url)).is_handled(), "{url:?}");
    }
    assert_eq!(
        opened.try_iter().collect::<Vec<_>>(),
        ["https://example.com/a?b=c#d", "HTTP://example.com"]
    );
}

#[test]
fn a_value_is_escaped_inside_an_address_and_checked_as_a_whole_one() {
    let (mut driver, opened) = with_opener(
        r#"
        Button(label: "Part", action: OpenUrl("https://example.com/?by={Options.name}")),
        Button(label: "Whole", action: OpenUrl("{Options.name}")),
    "#,
    );
    edit(&mut driver, |own| own.name = "a&b c".into()).choose("Part").choose("Whole");
    edit(&mut driver, |own| own.name = "https://example.org/x".into()).choose("Whole");
    assert_eq!(
        opened.try_iter().collect::<Vec<_>>(),
        ["https://example.com/?by=a%26b%20c", "https://example.org/x"]
    );
}

#[test]
fn a_layout_is_refused_for_another_scheme_or_for_want_of_an_opener() {
    let found =
        refusal_of(item_app(), r#"Button(label: "Mail", action: OpenUrl("mailto:a@example.com"))"#);
    assert!(
        found.contains("test.nav.ron:1:") && found.contains("must start with `https://`"),
        "{found}"
    );
    let mut app = item_app();
    app.world_mut().remove_resource::<UrlOpener>();
    let found = refusal_of(app, r#"Button(label: "Site", action: OpenUrl("https://example.com"))"#);
    assert!(found.contains("needs the `open_url` feature"), "{found}");
}

#[test]
fn an_audit_opens_nothing() {
    let game = || {
        let mut app = item_app();
        app.insert_resource(UrlOpener::new(|url| panic!("{url} was opened")));
        app.world_mut().spawn(NavigationRoot::from(one_screen(
            r#"Button(label: "Site", action: OpenUrl("https://example.com"))"#,
        )));
        app
    };
    let report = Audit::new(game).run();
    assert!(report.is_clean() && report.is_complete(), "{report}");
}
