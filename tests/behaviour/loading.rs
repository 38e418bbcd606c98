//! A screen's builder waits for its assets.

use std::{
    path::Path,
    sync::{Arc, Mutex},
};

use bevy::{
    asset::{AssetLoader, AsyncReadExt, LoadContext, io::Reader},
    window::CursorOptions,
};
use bevy_screen_nav::{input::MenuInputSettings, layout::ScreenAssets, screen::InputTarget};
use tempfile::TempDir;

use crate::support::*;

#[derive(Asset, TypePath)]
struct Level(#[dependency] Option<Handle<Level>>);

/// The files that may finish loading.
#[derive(Resource, TypePath, Clone, Default)]
struct Gate(Arc<Mutex<Vec<String>>>);

impl AssetLoader for Gate {
    type Asset = Level;
    type Settings = ();
    type Error = std::io::Error;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<Level, Self::Error> {
        // On Windows, a file that Bevy finds in a folder has a backslash in its path.
        while !self.0.lock().unwrap().iter().any(|own| Path::new(own) == context.path().path()) {
            std::thread::sleep(std::time::Duration::from_millis(1));
            bevy::tasks::futures_lite::future::yield_now().await;
        }
        // A file may name another that it needs.
        let mut needed = String::new();
        reader.read_to_string(&mut needed).await?;
        Ok(Level((!needed.is_empty()).then(|| context.load(needed))))
    }

    fn extensions(&self) -> &[&str] {
        &["level"]
    }
}

#[derive(Component, Serialize, Deserialize)]
struct Game {
    #[serde(default)]
    number: u32,
}

fn build(screen: Build<Game>, mut notes: ResMut<Notes>, mut commands: Commands) {
    notes.push("built".into());
    commands
        .entity(screen.entity)
        .insert(children![Text::new("Playing")])
        .observe(|_: On<ScreenFocused>, mut notes: ResMut<Notes>| notes.push("focused".into()));
}

const SCREENS: &str = r#"Stack(screens: [Screen(name: "Title", items: [Button(label: "Play", action: Push("Game"))]),
    Group(options: (assets: "a.level"), screens: [
        Screen(name: "Game", options: (input: Gameplay, cursor: Locked, pause_time: true, on_menu: Push("Title"), assets: ["b.level"])),
        Screen(name: "Shop", navigator: Tabs(screens: [Screen(name: "Swords", items: [Button(label: "Buy", action: Back)])])),
    ])])"#;

fn game(set_up: impl FnOnce(&mut App)) -> (Driver, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    for file in ["a.level", "b.level"] {
        std::fs::write(folder.path().join(file), "").unwrap();
    }
    let (mut app, gate) = (app_in(folder.path()), Gate::default());
    app.init_asset::<Level>()
        .register_asset_loader(gate.clone())
        .insert_resource(gate)
        .add_screen(build);
    set_up(&mut app);
    (start(app, layout(SCREENS)), folder)
}

fn let_load<'a>(driver: &'a mut Driver, files: &[&str]) -> &'a mut Driver {
    driver
        .world()
        .resource::<Gate>()
        .0
        .lock()
        .unwrap()
        .extend(files.iter().map(|&file| file.to_owned()));
    driver
}

fn levels(world: &World) -> usize {
    world.resource::<Assets<Level>>().len()
}

#[test]
fn the_state_changes_at_once_and_the_builder_the_events_and_the_policy_wait() {
    let (mut driver, _folder) = game(|_| {});
    let has_policy = |driver: &mut Driver| {
        let window = driver.window();
        [
            !driver.get::<InputTarget>(driver.root()).is_menu(),
            !driver.get::<CursorOptions>(window).visible,
            driver.world().resource::<Time<Virtual>>().is_paused(),
        ]
    };
    assert_eq!(driver.press(South).path(), "Game");
    assert!(!shows(driver.frames(seconds(0.2)), "Loading") && driver.would_redraw());
    assert!(shows(driver.frames(seconds(0.5)), "Loading") && shows(&driver, "Back"));
    assert!(driver.press(Start).path() == "Game" && has_policy(&mut driver) == [false; 3]);
    let screen = driver.screen("Game");
    assert_eq!(
        driver.get::<BackgroundColor>(driver.get::<Screen>(screen).card()).0,
        Theme::dark().background
    );

    let_load(&mut driver, &["a.level"])
        .wait_for(|world| world.get::<ScreenLoading>(screen).unwrap().progress() == 0.5);
    assert!(driver.notes().is_empty() && !driver.has::<FocusedScreen>(screen));
    assert_eq!(let_load(&mut driver, &["b.level"]).settle().notes(), ["built", "focused"]);
    assert!(driver.visible_text() == ["Playing"] && has_policy(&mut driver) == [true; 3]);
    assert_eq!(driver.get::<BackgroundColor>(driver.get::<Screen>(screen).card()).0, Color::NONE);

    assert_eq!(levels(driver.press(Start).settle().frames(9).world()), 2);
    driver.send(|nav| nav.pop_to_top()).settle().wait_for(|world| levels(world) == 0);
    assert_no_warnings();
}

#[test]
fn back_works_meanwhile_and_the_builder_never_runs() {
    let (mut driver, _folder) = game(|_| {});
    assert_eq!(driver.press(South).frames(seconds(1.0)).press(East).path(), "Title");
    assert!(let_load(&mut driver, &["a.level", "b.level"]).settle().frames(30).notes().is_empty());
    assert_eq!(driver.focus(), "Play");
}

#[test]
fn a_quick_load_changes_neither_the_prompts_nor_the_background() {
    let (mut driver, _folder) = game(|_| {});
    driver.press(DPadDown).press(South).frames(10);
    let card = driver.get::<Screen>(driver.screen("Game")).card();
    assert!(!shows(&driver, "Back") && driver.get::<BackgroundColor>(card).0 == Color::NONE);
    let_load(&mut driver, &["a.level", "b.level"]).settle();
}

#[test]
fn preload_starts_the_load_and_what_has_loaded_is_not_waited_for() {
    let (mut driver, _folder) = game(|_| {});
    let_load(&mut driver, &["a.level", "b.level"]).send(|nav| nav.preload("Game")).settle();
    assert!(driver.notes() == ["built"] && driver.path() == "Title");
    assert!(shows(driver.press(South), "Playing") && driver.notes() == ["focused"]);
    driver.send(|nav| nav.push("Game"));
    assert_eq!(driver.notes(), ["built", "focused"]);
}

#[test]
fn a_failure_names_the_asset_once_and_offers_retry_and_back() {
    let (mut driver, folder) = game(|_| {});
    let file = folder.path().join("b.level");
    std::fs::remove_file(&file).unwrap();
    let_load(&mut driver, &["a.level", "b.level"]).choose("Play").frames(30);
    assert!(shows(&driver, "This could not be loaded.") && driver.focus() == "Retry");
    assert_eq!(log().matches("the screen `Game` cannot be shown without `b.level`").count(), 1);
    driver.wait_for(|world| levels(world) == 1);
    assert!(!driver.frames(9).would_redraw());
    assert_eq!(driver.choose("Retry").settle().focus(), "Retry");
    assert_logged("without `b.level`");
    assert_eq!(driver.choose("Back").path(), "Title");

    driver.choose("Play");
    std::fs::write(file, "").unwrap();
    assert_eq!(driver.choose("Retry").settle().visible_text(), ["Playing"]);
}

#[test]
fn handles_and_paths_come_from_code_and_a_handle_can_be_retried() {
    let (mut driver, folder) = game(|app| {
        app.add_screen_options(
            |game: Configure<Game>,
             assets: Res<AssetServer>,
             mut level: Local<Option<Handle<Level>>>| {
                let level =
                    level.get_or_insert_with(|| assets.load(format!("{}.level", game.number)));
                ScreenOptions::new().assets(ScreenAssets::new().handle(level.clone()))
            },
        );
    });
    let_load(&mut driver, &["a.level", "b.level", "8.level"])
        .send(|nav| nav.push(Game { number: 8 }))
        .settle();
    assert_logged("without `8.level`");
    std::fs::write(folder.path().join("8.level"), "").unwrap();
    assert_eq!(driver.choose("Retry").settle().notes(), ["built", "focused"]);

    driver.send(|nav| {
        nav.set_options_for("Title", ScreenOptions::new().assets(["../outside.level"]))
    });
    assert_eq!(driver.send(|nav| nav.push("Title")).settle().focus(), "Retry");
}

#[test]
fn the_screens_inside_one_wait_too_with_the_games_own_view() {
    let (mut driver, _folder) = game(|app| {
        app.add_loading_view(|view: In<Entity>, mut commands: Commands| {
            commands.entity(*view).with_child(Text::new("Tip: buy low"));
        });
    });
    driver.send(|nav| nav.push("Shop")).frames(seconds(1.0));
    assert_eq!(driver.visible_text().iter().filter(|text| text.starts_with("Tip")).count(), 1);
    assert!(!shows(&driver, "Buy") && !shows(&driver, "Loading"));
    assert!(
        let_load(&mut driver, &["a.level"]).settle().focus() == "Buy"
            && !shows(&driver, "Tip: buy low")
    );
}

#[test]
fn retry_recovers_from_a_missing_dependency_at_any_depth_without_sleeping_and_each_failure_is_named()
 {
    for chain in [&["a", "c"][..], &["a", "c", "d"]] {
        let (mut driver, folder) = game(|_| {});
        let file = |name: &str| folder.path().join(format!("{name}.level"));
        chain
            .windows(2)
            .for_each(|pair| std::fs::write(file(pair[0]), format!("{}.level", pair[1])).unwrap());
        std::fs::write(file("b"), "e.level").unwrap();
        let_load(&mut driver, &["a.level", "c.level", "d.level", "e.level"]).choose("Play");
        assert_logged("without `a.level`");
        let_load(&mut driver, &["b.level"]).wait_for(|_| log().contains("without `b.level`"));
        [chain[chain.len() - 1], "e"]
            .into_iter()
            .for_each(|name| std::fs::write(file(name), "").unwrap());
        assert!(driver.press(South).frames(5).would_redraw() && shows(&driver, "Loading"));
        assert_eq!(driver.settle().visible_text(), ["Playing"]);
    }
}

#[test]
fn retry_recovers_a_folder_and_a_load_without_a_type() {
    let loads: [fn(&AssetServer) -> UntypedHandle; 2] = [
        |assets| assets.load_folder("more").untyped(),
        |assets| assets.load_builder().load_untyped("more/c.level").untyped(),
    ];
    for load in loads {
        let (mut driver, folder) = game(|_| {});
        let assets = ScreenAssets::new().handle(load(driver.world().resource()));
        let_load(&mut driver, &["more/c.level"])
            .send(|nav| nav.set_options_for("Title", ScreenOptions::new().assets(assets)));
        assert_eq!(driver.send(|nav| nav.push("Title")).settle().focus(), "Retry");
        std::fs::create_dir(folder.path().join("more")).unwrap();
        std::fs::write(folder.path().join("more/c.level"), "").unwrap();
        assert_eq!(driver.press(South).settle().focus(), "Play");
    }
}

/// A game that pauses when its window loses focus, with a level that loads from `file`.
fn level_from(file: &str, files: &[(&str, &str)]) -> (Driver, Gate, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let (mut app, gate) = (app_in(folder.path()), Gate::default());
    app.init_asset::<Level>().register_asset_loader(gate.clone());
    app.world_mut().resource_mut::<MenuInputSettings>().menu_on_focus_loss = true;
    let screens = format!(
        r#"Stack(screens: [Screen(name: "Title"), Screen(name: "Pause"),
            Screen(name: "Game", options: (input: Gameplay, on_menu: Push("Pause"), assets: "{file}"), items: [Text("Playing")])])"#
    );
    (start(app, layout(&screens)), gate, folder)
}

#[test]
fn a_level_that_loads_while_the_player_is_away_does_not_start_without_them() {
    for (is_back, path) in [(false, "Pause"), (true, "Game")] {
        let (mut driver, gate, _folder) = level_from("a.level", &[("a.level", "")]);
        driver.send(|nav| nav.push("Game")).frames(60).set_window_focus(false).frames(20);
        if is_back {
            driver.set_window_focus(true);
        }
        gate.0.lock().unwrap().push("a.level".into());
        assert_eq!(driver.settle().frames(60).path(), path);
        assert_eq!(driver.send(|nav| nav.pop_to("Game")).settle().path(), "Game");
    }
}

#[test]
fn a_screen_takes_an_asset_that_the_game_is_still_loading_by_its_type() {
    let (mut driver, gate, _folder) = level_from("first.dat", &[("first.dat", "")]);
    let _held: Handle<Level> = driver.world().load_asset("first.dat");
    driver.send(|nav| nav.push("Game")).frames(20);
    gate.0.lock().unwrap().push("first.dat".into());
    assert!(shows(driver.settle(), "Playing"));
    assert_no_warnings();
}

#[test]
fn a_retry_reaches_a_dependency_of_a_dependency_of_an_asset_that_the_game_holds() {
    let (mut driver, gate, folder) =
        level_from("a.level", &[("a.level", "b.level"), ("b.level", "c.level")]);
    gate.0.lock().unwrap().extend(["a.level", "b.level", "c.level"].map(String::from));
    let _held: Handle<Level> = driver.world().load_asset("a.level");
    driver.send(|nav| nav.push("Game")).settle().frames(40);
    assert!(shows(
        driver.choose("Retry").frames(2).settle().frames(40),
        "This could not be loaded."
    ));
    std::fs::write(folder.path().join("c.level"), "").unwrap();
    assert!(shows(driver.choose("Retry").frames(2).settle(), "Playing"));
}
