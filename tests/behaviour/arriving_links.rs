//! Links as launchers and browsers hand them over, and where they lead in a running game.

use crate::support::*;

#[derive(Component, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Join {
    code: String,
    seats: Option<u32>,
    #[serde(default)]
    tags: Vec<String>,
    #[serde(default)]
    ranks: Vec<u8>,
}

#[derive(Component, Serialize, Deserialize)]
struct Lobby {
    id: u32,
}

#[derive(Component, Serialize, Deserialize)]
struct NotFound {
    link: String,
}

const LAYOUT: &str = r#"Stack(screens: [
    Screen(name: "Title"),
    Screen(name: "Join", path: "join/:code"),
    Screen(name: "Lobby", path: "lobby/:id"),
    Screen(name: "Named", path: "lobby/:name"),
    Screen(name: "Mod", path: "core:items"),
    Screen(name: "Hub", navigator: Stack(screens: [Screen(name: "Map"), Screen(name: "Mail", path: "mail")])),
    Screen(name: "NotFound", path: "*"),
])"#;

fn game(set_up: impl FnOnce(&mut App)) -> Driver {
    let mut app = app();
    set_up(
        app.add_screen(|_: Build<Join>| {})
            .add_screen(|_: Build<Lobby>| {})
            .add_screen(|_: Build<NotFound>| {}),
    );
    start(app, layout(LAYOUT))
}

fn open<'a>(driver: &'a mut Driver, link: &str) -> &'a mut Driver {
    driver.send(|nav| nav.open_link(link))
}

fn joined(driver: &mut Driver, link: &str) -> Join {
    assert_eq!(open(driver.send(|nav| nav.reset("Title")), link).path(), "Join", "{link:?}");
    driver.get::<Join>(driver.screen("Join")).clone()
}

#[test]
fn one_link_in_every_wrapping_opens_the_same_screen() {
    let links = [
        "mygame://join/ABC\r\n",
        " https://example.com/join/ABC ",
        "\"mygame://join/ABC/\"",
        " 'mygame://join/ABC'\n",
        "<https://example.com/join/ABC>",
        "mygame:/join/ABC",
        "mygame:join/ABC",
        "https:/example.com/join/ABC",
        "mygame://join/ABC#/",
        "mygame://join/ABC\"",
        "https://example.com/index.html?v=3#/join/ABC",
        "https://example.com/#!/join/ABC#Ready",
        "mygame://join/ABC?seats=&tags=&ranks",
        "mygame://join/ABC?utm_term=caf%E9&%FF=1&other=%80#:~:text=caf%E9",
    ];
    let with_prefixes =
        |app: &mut App| _ = app.add_link_prefix("mygame://").add_link_prefix("https://example.com");
    for mut driver in [game(|_| {}), game(with_prefixes)] {
        for link in links {
            assert_eq!(
                joined(&mut driver, link),
                Join { code: "ABC".into(), ..default() },
                "{link:?}"
            );
        }
    }
}

#[test]
fn a_short_scheme_gets_past_neither_a_prefix_nor_a_hook_and_a_path_with_a_colon_is_none() {
    let mut driver = game(|app| {
        app.add_link_prefix("mygame://").add_link_hook(
            |incoming: bevy_screen_nav::screen::IncomingLink| {
                use bevy_screen_nav::screen::LinkVerdict;
                if incoming.link.starts_with("mygame://lobby") {
                    LinkVerdict::Drop
                } else {
                    LinkVerdict::Pass
                }
            },
        );
    });
    for link in ["other:join/ABC", "other:/join/ABC", " mygame:lobby/1"] {
        assert_eq!(open(&mut driver, link).path(), "Title", "{link}");
    }
    assert_eq!(open(&mut driver, "core:items").path(), "Mod");
}

#[test]
fn a_repeated_key_fills_a_list_and_elsewhere_the_last_counts() {
    let mut driver = game(|_| {});
    let join = joined(&mut driver, "/join/7?tags=a&ranks=3&tags=7&seats=1&seats=2");
    assert_eq!(
        join,
        Join {
            code: "7".into(),
            seats: Some(2),
            tags: vec!["a".into(), "7".into()],
            ranks: vec![3]
        }
    );
}

#[test]
fn a_link_that_does_not_parse_falls_to_the_next_pattern() {
    let mut driver = game(|_| {});
    assert_eq!(open(&mut driver, "/lobby/7").path(), "Lobby");
    assert_eq!(open(&mut driver, "/lobby/abc").path(), "Named");
    assert_eq!(open(&mut driver, "/join/ABC?seats=3//x").path(), "NotFound");
    assert_eq!(open(&mut driver, "/join/ABC?tags=caf%E9").path(), "NotFound");
}

#[test]
fn the_wildcard_screen_is_told_the_link_and_its_own_leads_back_to_it() {
    let mut driver = game(|_| {});
    for missed in ["/no/such/page", "/join/ABC?seats=many"] {
        let screen = open(&mut driver, &format!("mygame:/{missed}")).screen("NotFound");
        assert_eq!(driver.get::<NotFound>(screen).link, missed);
        assert_eq!(driver.state().link(screen).unwrap(), missed);
    }
    let bare = driver.state().link_to("NotFound").unwrap();
    assert_eq!(open(driver.send(|nav| nav.reset("Title")), &bare).path(), "NotFound");
}

#[test]
fn a_link_returns_to_a_navigator_that_is_live_unless_a_guard_is_in_the_way() {
    let mut driver = game(|_| {});
    let lobby = open(driver.send(|nav| nav.push("Hub")), "/lobby/1").screen("Lobby");
    driver.insert(lobby, Guard);
    assert_eq!(open(&mut driver, "/mail").path(), "Lobby");
    driver.add_observer(|removal: On<RemovalBlocked>, mut nav: Navigation| {
        nav.resume(removal.blocked.clone())
    });
    assert_eq!(open(&mut driver, "/mail").tree(), "-Title *Hub -Map *Mail");
}

#[test]
fn a_screen_that_several_tabs_hold_opens_in_the_current_one() {
    let tab = |name: &str| {
        holder(name, stack(&["List"]).with(ScreenEntry::named("Profile").path("profile/:id")))
    };
    let mut driver =
        start(app(), Layout::tabs().with("Home").with(tab("Friends")).with(tab("Ranks")));
    assert_eq!(open(&mut driver, "/profile/1").path(), "Friends > Profile");
    assert_eq!(
        open(driver.send(|nav| nav.jump_to("Ranks")), "/profile/1").path(),
        "Ranks > Profile"
    );
}
