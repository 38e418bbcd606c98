use crate::support::*;

#[derive(Component, Debug, PartialEq, Serialize, Deserialize)]
struct Item {
    id: u32,
    page: Page,
    note: Option<String>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Page {
    Stats,
    Lore,
}

fn shop() -> Driver {
    let mut app = app();
    app.add_screen(|_: Build<Item>| {});
    let mut driver = start(app, layout(include_str!("../fixtures/game.nav.ron")));
    driver.send(|nav| nav.set_flag("signed_in", true));
    driver
}

#[test]
fn a_link_is_parsed_into_the_routes_types_and_formats_back() {
    for origin in ["/", "mygame://", "https://example.com/"] {
        let mut driver = shop();
        driver.send(|nav| nav.open_link(format!("{origin}shop/items/7?page=Lore&note=007+%26")));
        let item = driver.screen("Item");
        assert_eq!(
            driver.get::<Item>(item),
            &Item { id: 7, page: Page::Lore, note: Some("007 &".into()) }
        );
        assert_eq!(driver.state().link(item).unwrap(), "/shop/items/7?note=007%20%26&page=Lore");
    }
}

#[test]
fn another_id_opens_a_second_instance() {
    let mut driver = shop();
    for link in ["/shop/items/7", "/shop/items/7", "/shop/items/8"] {
        driver.send(|nav| nav.open_link(link));
    }
    assert_eq!(driver.tree(), "-Title -Item(id: 7, page: Stats) *Item(id: 8, page: Stats)");
}

#[test]
fn a_bad_link_changes_nothing_and_says_why() {
    let mut driver = shop();
    for (link, reason) in [
        ("/nowhere".to_owned(), "no screen's path matches"),
        ("/shop/items/7?page=Nope".to_owned(), "the param `page` does not fit"),
        ("/shop/items/99999999999".to_owned(), "the param `id` does not fit"),
        ("/shop/%FF".to_owned(), "not percent-encoded UTF-8"),
        ("a".repeat(9000), "8 KiB"),
    ] {
        assert_eq!(driver.send(|nav| nav.open_link(link)).tree(), "*Title");
        assert_logged(reason);
    }
}

fn with_rules(rules: impl FnOnce(&mut App)) -> Driver {
    let mut app = app();
    app.add_screen(|_: Build<Item>| {})
        .add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            let named = (button("Second"), Name::new("Big deal"));
            commands
                .entity(screen.entity)
                .with_child((button("First"), bevy::input_focus::AutoFocus))
                .with_child(named);
        })
        .add_observer(|failed: On<LinkFailed>, mut notes: ResMut<Notes>| {
            notes.push(failed.error.to_string())
        });
    rules(&mut app);
    start(app, layout(include_str!("../fixtures/game.nav.ron")))
}

fn open<'a>(driver: &'a mut Driver, link: &str) -> &'a mut Driver {
    driver.send(|nav| nav.open_link(link))
}

#[test]
fn prefixes_let_in_only_their_own_schemes_and_hosts() {
    let mut driver = with_rules(|app| {
        _ = app.add_link_prefix("mygame://").add_link_prefix("https://*.example.com/play/")
    });
    for (link, opens) in [
        ("/settings/audio", true),
        ("MyGame://settings/audio", true),
        ("https://eu.example.com/play/settings/audio?from=https://a.b", true),
        ("other://settings/audio", false),
        ("https://eu.example.com/settings/audio", false),
        ("https://eu.example.com/playsettings/audio", false),
        ("https://eu.example.com.evil.net/play/settings/audio", false),
        ("https://evil.net/.example.com/play/settings/audio", false),
    ] {
        driver.act(Action::reset("Title"));
        assert_eq!(open(&mut driver, link).path() == "Settings > Audio", opens, "{link}");
        assert_eq!(
            driver.notes().concat().contains("none of the game's prefixes"),
            !opens,
            "{link}"
        );
    }
}

#[test]
fn hooks_drop_rewrite_or_act_in_the_order_added() {
    let mut driver = with_rules(|app| {
        app.add_link_hook(|incoming: IncomingLink| match incoming.link.as_str() {
            "/old" => LinkVerdict::Rewrite("/settings/audio".into()),
            "/older" => LinkVerdict::Rewrite("/codex".into()),
            "/settings/video" => LinkVerdict::Drop,
            _ => LinkVerdict::Pass,
        })
        .add_link_hook(|incoming: IncomingLink| {
            if incoming.link == "/codex" {
                LinkVerdict::Act(Action::push("Codex"))
            } else {
                LinkVerdict::Pass
            }
        });
    });
    let paths = ["/settings/video", "/old", "/older"]
        .map(|link| open(&mut driver, link).path().to_string());
    assert_eq!(paths, ["Title", "Settings > Audio", "Codex > Map"]);
    assert_no_warnings();
}

#[test]
fn a_hook_that_cannot_run_lets_no_link_through() {
    #[derive(Resource)]
    struct Missing;
    let mut driver = with_rules(|app| {
        _ = app.add_link_hook(|_: IncomingLink, _: Res<Missing>| LinkVerdict::Pass)
    });
    assert_eq!(open(&mut driver, "/settings/audio").path(), "Title");
    assert!(driver.notes()[0].contains("a link hook could not run"));
}

#[test]
fn a_game_spells_its_own_params_and_links() {
    let mut driver = with_rules(|app| {
        app.add_link_param::<Item, u32>(
            "id",
            |octal| u32::from_str_radix(octal, 8).ok(),
            |id| format!("{id:o}"),
        )
        .add_link_formatter(|link, to| format!("https://example.com{link}#{}", to.first().name));
    });
    driver.send(|nav| nav.set_flag("signed_in", true));
    let item = open(&mut driver, "/shop/items/17").screen("Item");
    assert_eq!(driver.get::<Item>(item).id, 15);
    assert_eq!(
        driver.state().link(item).unwrap(),
        "https://example.com/shop/items/17?page=Stats#Item"
    );
    assert_eq!(
        open(&mut driver, "/shop/items/9").notes(),
        ["bad params for `Item`: the param `id` does not fit: its parser refuses \"9\""]
    );
}

#[test]
fn any_screen_has_a_link_and_the_current_one_is_the_deepest_with_a_path() {
    let inner = Layout::stack().with("Pathless").with(ScreenEntry::named("Rules").path("rules"));
    let mut driver = start(app(), stack(&["Title"]).with(holder("Lobby", inner).path("lobby")));
    assert_eq!(driver.state().link_to("Rules").unwrap(), "/lobby/rules");
    assert_eq!(
        driver.state().link(driver.root()).unwrap_err().to_string(),
        "`Title` has no path, so no link leads to it"
    );
    driver.act(Action::push("Lobby"));
    assert_eq!(driver.state().link(driver.root()).unwrap(), "/lobby");
    assert!(driver.state().link(driver.screen("Pathless")).is_err());
}

#[test]
fn the_latest_link_behind_sign_in_waits_and_opens_once() {
    let mut driver = with_rules(|_| {});
    for link in ["/shop", "/shop/items/7", "/nowhere"] {
        assert_eq!(open(&mut driver, link).tree(), "*Title");
    }
    driver.act(Action::push("SignIn"));
    driver.send(|nav| nav.set_flag("unrelated", true));
    assert_eq!(driver.state().waiting_link(driver.root()), Some("/shop/items/7"));
    assert_eq!(
        driver.send(|nav| nav.set_flag("signed_in", true)).tree(),
        "-Title *Item(id: 7, page: Stats)"
    );
    assert_eq!(
        driver
            .send(|nav| nav.set_flag("signed_in", false))
            .send(|nav| nav.set_flag("signed_in", true))
            .tree(),
        "*Title"
    );
}

#[test]
fn each_root_has_a_waiting_link_of_its_own() {
    let mut driver = with_rules(|_| {});
    let second = driver
        .world_mut()
        .spawn(NavigationRoot::from(layout(include_str!("../fixtures/game.nav.ron"))))
        .id();
    open(&mut driver, "/shop")
        .send(|nav| nav.from(second).open_link("/shop/items/1"))
        .send(|nav| nav.set_flag("signed_in", true));
    assert_eq!(driver.path(), "Shop");
    assert_eq!(driver.state().tree_of(second).unwrap().focused_path(), "Item");
}

#[test]
fn a_fragment_focuses_the_control_with_that_name() {
    let mut driver = with_rules(|_| {});
    assert_eq!(open(&mut driver, "/settings/audio#Big%20deal").frames(2).focus(), "Big deal");
    driver.settle().press(DPadUp);
    assert_eq!(
        open(&mut driver, "/settings/audio#Big%20deal").focus(),
        "Big deal",
        "on a screen that is open"
    );
    assert_eq!(open(&mut driver, "/settings/video#Nothing").focus(), "First");
    assert_logged("a link names the control \"Nothing\", which `Video` lacks");
}

#[test]
fn a_link_opens_no_screen_without_a_path_and_removes_no_guarded_one() {
    let screens = Layout::stack()
        .with(ScreenEntry::named("Title").path("").single())
        .with("Editor")
        .with("Secret");
    let mut driver = start(app(), screens.clone());
    driver.act(Action::push("Editor"));
    driver.insert(driver.screen("Editor"), Guard);
    for link in ["/Secret", "/secret", "/?screen=Secret", "/"] {
        assert_eq!(open(&mut driver, link).tree(), "-Title *Editor", "{link}");
    }
    assert!(matches!(driver.outcome(), Outcome::Blocked { .. }));

    let mut driver = start(app(), screens.with(ScreenEntry::named("NotFound").path("*")));
    assert_eq!(open(&mut driver, "/secret").path(), "NotFound");
}

#[test]
fn a_link_that_cannot_be_decoded_goes_to_a_wildcard_screen() {
    let screens = r#"Stack(screens: [Screen(name: "Home"), Screen(name: "Item", path: "items/:id"), Screen(name: "Lost", path: "*")])"#;
    for link in ["/items/%FF", "/%E0%A4", "/items/7?page=%FF"] {
        assert_eq!(
            start(app(), layout(screens)).send(|nav| nav.open_link(link)).path(),
            "Lost",
            "{link}"
        );
        assert_eq!(layout(screens).links().unwrap().open(link).unwrap().first().name, "Lost");
    }
}

#[test]
fn an_open_link_that_leads_nowhere_is_reported_at_load_with_its_place() {
    let with_link = |link: &str| {
        let screens = format!(
            r#"Stack(screens: [Screen(name: "Home", path: "home", items: [Button(label: "Go", action: OpenLink("{link}"))])])"#
        );
        assert_eq!(start(app(), layout(&screens)).focus(), "Go");
    };
    with_link("/home");
    assert_no_warnings();
    with_link("/hmoe");
    assert_logged(
        r#"test.nav.ron:1:88: `OpenLink` will not work: no screen's path matches the link "/hmoe""#,
    );
}
