//! Real files, edited under the real asset watcher.

use std::path::{MAIN_SEPARATOR, Path};

use bevy::input_focus::InputFocus;
use bevy_screen_nav::screen::LayoutFailed;
use tempfile::TempDir;

use crate::support::*;

const MAIN: &str = r#"Stack(screens: [Screen(name: "Title"), Include("shop/shop.nav.ron"),
    Screen(name: "Settings", navigator: Include("./tabs.nav.ron"))])"#;
const SHOP: &str =
    r#"Group(path: "shop", screens: [Screen(name: "Shop"), Include("../item.nav.ron")])"#;
const ITEM: &str = r#"Screen(name: "Item", path: ":id")"#;
const TABS: &str = r#"Tabs(screens: [Screen(name: "Video")])"#;
const ALL: [(&str, &str); 4] = [
    ("m.nav.ron", MAIN),
    ("shop/shop.nav.ron", SHOP),
    ("item.nav.ron", ITEM),
    ("tabs.nav.ron", TABS),
];

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("shop")).unwrap();
    files.iter().for_each(|(name, text)| save(folder.path(), name, text));
    folder
}

fn save(folder: &Path, name: &str, text: &str) {
    std::fs::write(folder.join(name), text).unwrap();
}

fn error(files: &[(&str, &str)]) -> String {
    let folder = folder(files);
    let error = Layout::from_file(folder.path().join("m.nav.ron")).unwrap_err();
    let folder = format!("{}{MAIN_SEPARATOR}", folder.path().display());
    error.to_string().replace(&folder, "").replace(MAIN_SEPARATOR, "/")
}

fn game(folder: &TempDir) -> Driver {
    let mut app = Driver::headless_app_with(AssetPlugin {
        file_path: folder.path().display().to_string(),
        ..default()
    });
    app.add_plugins(NavigationPlugins)
        .add_observer(|failed: On<LayoutFailed>, mut notes: ResMut<Notes>| {
            notes.push(failed.error.to_string())
        })
        .add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            let mut screen = commands.entity(screen.entity);
            screen.insert(Node {
                flex_direction: FlexDirection::Column,
                overflow: Overflow::scroll_y(),
                ..default()
            });
            (0..40).for_each(|row| _ = screen.with_child(button(&format!("Row {row}"))));
        })
        .add_systems(Startup, |mut commands: Commands, assets: Res<AssetServer>| {
            commands.spawn(NavigationRoot::from(assets.load("m.nav.ron")));
        });
    watch(&mut app);
    Driver::new(app)
}

fn has_noted(text: &'static str) -> impl Fn(&mut World) -> bool {
    move |world| world.resource::<Notes>().iter().any(|note| note.contains(text))
}

fn has_screen(name: &'static str) -> impl Fn(&mut World) -> bool {
    move |world| {
        let state = world.resource::<NavigationState>();
        let known = state.tree().cloned().zip(state.reducer(state.primary_root().unwrap()));
        known.is_some_and(|(mut tree, reducer)| {
            reducer.reduce(&mut tree, &Action::navigate(name)).is_handled()
        })
    }
}

#[test]
fn a_file_includes_a_navigator_a_group_or_a_screen_from_its_own_folder() {
    let shop =
        GroupEntry::new().path("shop").with("Shop").with(ScreenEntry::named("Item").path(":id"));
    let whole = stack(&["Title"]).with(shop).with(holder("Settings", Layout::tabs().with("Video")));
    let folder = folder(&ALL);
    assert_eq!(Layout::from_file(folder.path().join("m.nav.ron")), Ok(whole));
    assert_eq!(game(&folder).send(|nav| nav.open_link("/shop/7")).path(), "Item");
}

#[test]
fn a_fault_in_an_include_names_that_file_and_sets_off_no_other() {
    let with_item = |text: &str| error(&[&ALL[..], &[("item.nav.ron", text)]].concat());
    assert_eq!(
        with_item("Screen(name: \"Item\",\n pth: \"\")"),
        "item.nav.ron:2:2: unknown key `pth`; did you mean `path`?"
    );
    assert_eq!(
        with_item(r#"Screen(name: "Title")"#),
        "item.nav.ron:1:14: this navigator has two screens named `Title`"
    );
    assert_eq!(with_item(""), "item.nav.ron:1:1: the file is empty");
    assert_eq!(
        with_item(r#"Include("/etc/a.nav.ron")"#),
        "item.nav.ron:1:9: `/etc/a.nav.ron` must be a file's path from this file's folder"
    );
    assert!(
        error(&ALL[..3]).starts_with("m.nav.ron:2:49: tabs.nav.ron cannot be read"),
        "{}",
        error(&ALL[..3])
    );
    assert!(Layout::from_ron("m", MAIN).unwrap_err().to_string().contains("use `from_file`"));
}

#[test]
fn a_cycle_of_includes_is_an_error_that_lists_it() {
    let cycle =
        error(&[&ALL[..], &[("item.nav.ron", r#"Include("shop/../shop/shop.nav.ron")"#)]].concat());
    assert_eq!(
        cycle,
        "item.nav.ron:1:9: these files include each other: shop/shop.nav.ron > item.nav.ron > shop/shop.nav.ron"
    );
}

#[test]
fn includes_that_multiply_stop_at_the_size_limit() {
    let padding = " ".repeat(2000);
    let texts: Vec<(String, String)> = (0..8)
        .map(|level| {
            (
                format!("{level}"),
                format!(
                    "Group(screens: [{}]){padding}",
                    format!("Include(\"{}\"),", level + 1).repeat(20)
                ),
            )
        })
        .chain([
            ("7".into(), "Group(screens: [])".into()),
            ("m.nav.ron".into(), r#"Stack(screens: [Include("0")])"#.into()),
        ])
        .map(|(name, text): (String, String)| (name, text + &padding))
        .collect();
    let files: Vec<(&str, &str)> =
        texts.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    assert!(error(&files).contains("over the limit of 4 MiB"));
}

#[test]
fn a_reload_keeps_entities_params_focus_and_scroll_and_applies_options() {
    let folder = folder(&ALL);
    let mut driver = game(&folder);
    driver.act(Action::push("Shop"));
    driver.act(Action::push(Destination::new("Item").param("id", 7)));
    let item = driver.go_to("Row 30").settle().screen("Item");
    let (row, offset) = (driver.find("Row 30"), driver.get::<ScrollPosition>(item).y);
    assert!(offset > 500.0);

    save(folder.path(), "item.nav.ron", r#"Screen(name: "Item", options: (title: "Sword"))"#);
    driver.wait_for(|world| world.get::<ScreenOptions>(item).unwrap().title.is_some());
    assert!(driver.visible_text().contains(&"Sword"));
    save(folder.path(), "shop/shop.nav.ron", r#"Include("../item.nav.ron")"#);
    driver.wait_for(|world| !has_screen("Shop")(world)).settle();

    assert_eq!((driver.tree().as_str(), driver.screen("Item")), ("-Title *Item(id: 7)", item));
    assert_eq!(driver.world().resource::<InputFocus>().get(), Some(row));
    assert_eq!(driver.get::<ScrollPosition>(item).y, offset);
}

#[test]
fn mending_or_making_an_included_file_is_enough() {
    let folder = folder(&[&ALL[..], &[("item.nav.ron", "Screen(")]].concat());
    let mut driver = game(&folder);
    driver.wait_for(has_noted("item.nav.ron:1:8"));
    save(folder.path(), "item.nav.ron", ITEM);
    assert_eq!(driver.wait_for(has_screen("Item")).path(), "Title");

    save(folder.path(), "tabs.nav.ron", r#"Tabs(screens: [Include("new.nav.ron")])"#);
    assert!(has_screen("Video")(
        driver.wait_for(has_noted("new.nav.ron cannot be read")).world_mut()
    ));
    save(folder.path(), "new.nav.ron", r#"Screen(name: "Audio")"#);
    driver.wait_for(has_screen("Audio"));
}

#[test]
fn an_asset_cannot_include_a_file_outside_the_assets_folder() {
    let mut driver = game(&folder(&[("m.nav.ron", r#"Include("../secret.nav.ron")"#)]));
    assert!(driver.notes()[0].contains("outside the assets folder"));
}

#[test]
fn an_editor_may_save_by_renaming_a_new_file_over_the_old() {
    let folder = folder(&ALL);
    let mut driver = game(&folder);
    save(folder.path(), "draft", r#"Screen(name: "Potion")"#);
    std::fs::rename(folder.path().join("draft"), folder.path().join("item.nav.ron")).unwrap();
    driver.wait_for(has_screen("Potion"));
}

#[test]
fn an_include_may_be_written_with_backslashes() {
    let inner = ("shop/new.nav.ron", r#"Stack(screens: [Screen(name: "A")])"#);
    for include in [
        r#"Include("shop\\new.nav.ron")"#,
        r#"Include(r"shop\new.nav.ron")"#,
        r#"Include("shop\new.nav.ron")"#,
    ] {
        let folder = folder(&[("m.nav.ron", include), inner]);
        assert_eq!(Layout::from_file(folder.path().join("m.nav.ron")).unwrap(), stack(&["A"]));
    }
    assert!(
        error(&[("m.nav.ron", r#"Include("shop\all.nav.ron")"#)]).contains("write `/` in a path")
    );
}
