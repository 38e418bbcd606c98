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
        assert_eq!(
            driver.state().link(item).unwrap().unwrap(),
            "/shop/items/7?note=007%20%26&page=Lore"
        );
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
