use std::{
    io,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, mpsc},
    thread::ThreadId,
};

use bevy::window::AppLifecycle;
use bevy_screen_nav::persist::{PersistFailed, SaveStore, SavedState};
use tempfile::TempDir;

use crate::support::*;

const GAME: &str = include_str!("../fixtures/game.nav.ron");
const V1: &str = include_str!("../fixtures/save-v1.ron");
const V1_TREE: &str =
    "-Title -Settings *Audio -Controls -Item(id: 7, page: Lore) *Codex [open] -Map *Quests";

fn game(screens: &str, extras: impl Bundle) -> App {
    let mut app = app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        commands
            .entity(screen.entity)
            .with_child(button("First"))
            .with_child((button("Second"), Name::new("Mute")));
    })
    .add_observer(|failed: On<PersistFailed>, mut notes: ResMut<Notes>| {
        notes.push(failed.error.to_string())
    })
    .add_systems(Startup, |mut nav: Navigation| nav.set_flag("signed_in", true));
    app.world_mut().spawn((NavigationRoot::from(layout(screens)), extras));
    app
}

fn run(screens: &str, file: &Path) -> Driver {
    Driver::new(game(screens, Persist::file(file)))
}

fn file_with(content: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("place.ron");
    std::fs::write(&file, content).unwrap();
    (folder, file)
}

fn says(file: &Path, text: &str) -> bool {
    std::fs::read_to_string(file).is_ok_and(|content| content.contains(text))
}

#[test]
fn the_version_1_save_opens_whole() {
    let (_folder, file) = file_with(V1);
    let mut app = game(GAME, Persist::file(file));
    app.add_observer(|focus: On<ScreenFocused>, mut notes: ResMut<Notes>| {
        notes.push(focus.name.to_string())
    });
    let mut driver = Driver::new(app);
    assert_eq!(driver.notes(), ["Codex", "Quests"], "no other screen showed first");
    assert_eq!(driver.tree(), V1_TREE);
    let way_back = [(); 6].map(|()| format!("{} {}", driver.press(East).path(), driver.focus()));
    assert_eq!(
        way_back,
        [
            "Codex > Quests First",
            "Codex > Map First",
            "Item First",
            "Item First",
            "Settings > Audio Mute",
            "Title Mute"
        ]
    );
}

#[test]
fn the_player_comes_back_to_the_same_screen_and_control() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new folder/place.ron");
    let mut driver = run(GAME, &file);
    driver.send(|nav| nav.open_link("/settings/audio")).settle().press(DPadDown);
    // No frame runs from here on, as in a game that sleeps between inputs.
    assert!((0..1000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        says(&file, "Mute")
    }));
    let again = run(GAME, &file);
    assert_eq!((again.tree().as_str(), again.focus()), ("-Title *Settings *Audio", "Mute"));
}

#[test]
fn suspend_and_exit_save_before_their_frame_ends() {
    let (_folder, file) = file_with(V1);
    let mut driver = run(GAME, &file);
    driver.world_mut().write_message(AppLifecycle::WillSuspend);
    driver.act(Action::push("Shop"));
    assert!(says(&file, "Shop"));
    driver.world_mut().write_message(AppExit::Success);
    driver.act(Action::push("Game"));
    assert!(says(&file, "Game"));
}

#[test]
fn a_start_up_link_wins_over_the_save_unless_it_leads_nowhere() {
    for (link, tree) in [("/shop", "-Title *Shop"), ("/nowhere", V1_TREE)] {
        let (_folder, file) = file_with(V1);
        let mut app = game(GAME, Persist::file(file));
        app.add_systems(Startup, move |mut nav: Navigation| nav.open_link(link));
        assert_eq!(Driver::new(app).tree(), tree);
    }
}

#[test]
fn screens_that_opt_out_or_await_an_answer_are_left_out_with_those_on_them() {
    let screens = GAME
        .replace("input: Gameplay", "persist: false, input: Gameplay")
        .replace(r#"name: "Quests""#, r#"name: "Quests", options: (persist: false)"#);
    let mut driver = Driver::new(game(&screens, ()));
    let root = driver.root();
    let mut restored_after = |send: fn(&mut bevy_screen_nav::screen::NavigationCommands<'_>)| {
        let saved = SavedState::capture(driver.send(send).world(), root).unwrap();
        assert!(
            !["Game", "Pause", "Confirm", "Quests"]
                .iter()
                .any(|name| saved.to_ron().contains(name))
        );
        saved.restore(driver.world_mut(), root);
        driver.frames(1).tree()
    };
    assert_eq!(
        restored_after(|nav| nav.send(Action::reset("Title").and("Shop").and("Game").and("Pause"))),
        "-Title *Shop"
    );
    assert_eq!(restored_after(|nav| nav.ask("Confirm", |_: In<Option<bool>>| {})), "-Title *Shop");
    assert_eq!(restored_after(|nav| nav.push(("Codex", "Quests"))), "-Title -Shop *Codex *Map");
}

#[test]
fn a_save_from_an_older_layout_restores_what_still_exists() {
    let (_folder, file) = file_with(V1);
    let screens = r#"Stack(screens: [Screen(name: "Title"), Screen(name: "Item", params: (rarity: 2)),
        Screen(name: "Settings", navigator: Tabs(screens: [Screen(name: "Controls")])),
        Screen(name: "Codex", navigator: Stack(screens: [Screen(name: "Atlas")]))])"#;
    assert_eq!(
        run(screens, &file).tree(),
        "-Title -Settings *Controls -Item(id: 7, page: Lore, rarity: 2) *Codex *Atlas"
    );
}

#[test]
fn a_screen_whose_params_no_longer_fit_is_not_restored() {
    #[derive(Component, Serialize, Deserialize)]
    struct Item {
        id: String,
        page: ron::Value,
    }
    let (_folder, file) = file_with(V1);
    let mut app = game(GAME, Persist::file(file));
    app.add_screen(|_: Build<Item>| {});
    assert_eq!(Driver::new(app).tree(), "-Title *Settings *Audio -Controls");
    assert_no_warnings();
}

#[test]
fn an_unusable_save_is_reported_and_kept_and_the_game_starts_fresh() {
    let (folder, file) = file_with("");
    let cases: [(Vec<u8>, &str); 6] = [
        (Vec::new(), "place.ron:1:1: the file is empty"),
        (V1[..V1.len() / 2].into(), "the file is damaged"),
        (b"(version: 2, rooms: [Hall(1)])".into(), "format version 2, which is newer"),
        (
            V1.replacen("holder: Some(0)", "holder: Some(1)", 1).into(),
            "lists a screen that is not its own",
        ),
        (V1.replacen("\"Title\"", "“Title”", 1).into(), "curly quotes"),
        (b"(version: 1, caf\xE9".into(), "legacy code page"),
    ];
    for (number, (content, cause)) in (1..).zip(cases) {
        std::fs::write(&file, &content).unwrap();
        let mut driver = run(GAME, &file);
        let report = driver.notes().concat();
        assert!(report.contains(cause), "{report}");
        assert_eq!(driver.tree(), "*Title");
        drop(driver);
        assert_eq!(
            std::fs::read(folder.path().join(format!("place.ron.unusable-{number}"))).unwrap(),
            content
        );
        assert!(says(&file, "version: 1"));
    }
}

#[test]
fn a_save_reads_the_same_however_an_editor_saves_it() {
    let marked = format!("\u{FEFF}{}", V1.replace('\n', "\r\n").trim_end());
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for content in [marked.into_bytes(), utf16] {
        assert_eq!(
            SavedState::from_ron("m", content).unwrap(),
            SavedState::from_ron("m", V1).unwrap()
        );
    }
}

#[test]
fn a_failed_write_is_reported_once_and_leaves_the_old_save() {
    let (folder, file) = file_with(V1);
    let obstacle = folder.path().join("place.ron.tmp");
    std::fs::create_dir(&obstacle).unwrap();
    let mut driver = run(GAME, &file);
    for screen in ["Shop", "Game"] {
        driver.world_mut().write_message(AppLifecycle::Suspended);
        assert!(driver.act(Action::push(screen)).is_handled());
    }
    let notes = driver.frames(1).notes();
    assert!(notes.len() == 1 && notes[0].contains("place.ron cannot be written"), "{notes:?}");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), V1);
    std::fs::remove_dir(obstacle).unwrap();
    drop(driver);
    assert!(says(&file, "Game"));
}

#[test]
fn a_kill_at_any_moment_leaves_a_whole_save() {
    const FILE: &str = "SCREEN_NAV_SAVE_UNTIL_KILLED";
    if let Some(file) = std::env::var_os(FILE) {
        let mut driver = run(GAME, file.as_ref());
        for round in 0..2000 {
            driver.world_mut().write_message(AppLifecycle::Suspended);
            driver.act(Action::set_params(
                Params::new().with("round", round).with("bulk", "x".repeat(20_000)),
            ));
        }
        return;
    }
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..4 {
        let (_folder, file) = file_with(V1);
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        child.args(["--exact", "saves::a_kill_at_any_moment_leaves_a_whole_save"]).env(FILE, &file);
        let mut child = child.stdout(std::process::Stdio::null()).spawn().unwrap();
        // What a reader sees at a moment is what a kill at that moment would leave.
        let (mut last, mut changes, wanted) = (V1.to_owned(), 0, random.u32(3..12));
        while changes < wanted && child.try_wait().unwrap().is_none() {
            let now = std::fs::read_to_string(&file).unwrap();
            assert!(now.ends_with(")\n"), "a part of a save was there");
            changes += u32::from(std::mem::replace(&mut last, now) != last);
        }
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(says(&file, "round"));
        SavedState::from_ron("m", std::fs::read(&file).unwrap()).unwrap();
    }
}

struct Cloud {
    answer: Mutex<mpsc::Receiver<io::Result<Option<Vec<u8>>>>>,
    writers: Arc<Mutex<Vec<ThreadId>>>,
}

impl SaveStore for Cloud {
    fn load(&self) -> io::Result<Option<Vec<u8>>> {
        self.answer.lock().unwrap().recv().unwrap()
    }

    fn save(&self, _: &[u8]) -> io::Result<()> {
        self.writers.lock().unwrap().push(std::thread::current().id());
        Ok(())
    }

    fn set_aside(&self) -> io::Result<()> {
        Err(io::Error::other("no room"))
    }
}

#[test]
fn a_slow_store_waits_behind_a_splash_and_a_save_that_was_not_read_is_never_replaced() {
    #[derive(Component, Serialize, Deserialize)]
    struct Loading;
    for (loaded, tree, saves) in [
        (Ok(Some(V1.into())), V1_TREE, true),
        (Err(io::Error::other("offline")), "*Title", false),
        (Ok(Some("junk".into())), "*Title", false),
    ] {
        let ((answer, waiting), writers) = (mpsc::channel(), Arc::default());
        let cloud = Cloud { answer: Mutex::new(waiting), writers: Arc::clone(&writers) };
        let mut driver =
            Driver::new(game(GAME, (Persist::store(cloud), Splash::of::<Loading>(), HoldStart)));
        let root = driver.root();
        driver.world_mut().entity_mut(root).remove::<HoldStart>();
        assert_eq!(driver.frames(10).path(), "Loading");
        answer.send(loaded).unwrap();
        assert_eq!(
            driver.wait_for(|world| world.resource::<NavigationState>().is_ready(root)).tree(),
            tree
        );
        assert_eq!(driver.notes().is_empty(), saves);
        drop(driver);
        let writers = writers.lock().unwrap();
        assert_eq!(!writers.is_empty(), saves);
        assert!(!writers.contains(&std::thread::current().id()));
    }
}

#[test]
fn a_control_without_a_name_is_found_again_by_its_text() {
    let [mut played, mut restored] = [(); 2].map(|()| menus(stack(&["A"]), three_buttons));
    played.go_to("A 3");
    let (saved, root) = (SavedState::capture(played.world(), played.root()), restored.root());
    saved.unwrap().restore(restored.world_mut(), root);
    assert_eq!(restored.settle().focus(), "A 3");
}

#[test]
fn a_renamed_first_screen_is_still_there_to_go_back_to() {
    let (_folder, file) = file_with(V1);
    assert_eq!(
        run(&GAME.replace("Title", "Start"), &file).tree(),
        V1_TREE.replace("Title", "Start")
    );
}

#[test]
fn a_flag_set_while_letting_go_counts_for_the_save_whatever_waits_before_it() {
    let mut driver = Driver::new(game(GAME, HoldStart));
    let root =
        driver.send(|nav| nav.set_flag("signed_in", false)).send(|nav| nav.push("Confirm")).root();
    SavedState::from_ron("m", V1).unwrap().restore(driver.world_mut(), root);
    driver.world_mut().entity_mut(root).remove::<HoldStart>();
    assert!(driver.send(|nav| nav.set_flag("signed_in", true)).tree().contains("Item"));
    assert_eq!(driver.path(), "Confirm");
}

#[test]
fn a_store_that_panics_does_not_keep_the_game_from_starting() {
    let cloud = Cloud { answer: Mutex::new(mpsc::channel().1), writers: Arc::default() };
    let mut driver = Driver::new(game(GAME, Persist::store(cloud)));
    assert_eq!(
        (driver.notes(), driver.tree()),
        (vec!["the saved state cannot be read: its store panicked".into()], "*Title".into())
    );
}

#[test]
fn two_games_that_share_a_save_never_tear_it_or_fail_to_write() {
    let (folder, file) = file_with(V1);
    let keep_saving = |length: usize| {
        let mut driver = run(GAME, &file);
        for round in 0..60 {
            driver.world_mut().write_message(AppLifecycle::Suspended);
            driver.act(Action::set_params(Params::new().with("bulk", "x".repeat(length + round))));
            SavedState::from_ron("m", std::fs::read(&file).unwrap()).unwrap();
        }
        assert_eq!(driver.frames(1).notes(), [""; 0]);
    };
    std::thread::scope(|scope| {
        _ = [10, 20_000].map(|length| scope.spawn(move || keep_saving(length)))
    });
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn saving_keeps_the_files_permissions() {
    use std::os::unix::fs::PermissionsExt;
    let (_folder, file) = file_with(V1);
    std::fs::set_permissions(&file, std::fs::Permissions::from_mode(0o600)).unwrap();
    run(GAME, &file).send(|nav| nav.set_params(Params::new().with("secret", 1)));
    assert!(says(&file, "secret"));
    assert_eq!(std::fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o600);
}

/// A virus scanner, a backup or a cloud drive opens a file in a way that keeps others from it.
#[cfg(windows)]
mod held_by_another_program {
    use std::{fs::File, os::windows::fs::OpenOptionsExt, time::Duration};

    use super::*;

    const SHARES_NOTHING: u32 = 0;
    const SHARES_READING: u32 = 1;

    fn hold(file: &Path, sharing: u32) -> File {
        File::options().read(true).share_mode(sharing).open(file).unwrap()
    }

    fn let_go_soon(held: File) {
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(50));
            drop(held);
        });
    }

    fn suspend(driver: &mut Driver) -> Vec<String> {
        driver.emit(AppLifecycle::Suspended).frames(2).notes()
    }

    #[test]
    fn a_save_is_replaced_once_it_is_let_go() {
        let (_folder, file) = file_with(V1);
        let mut driver = run(GAME, &file);
        let held = hold(&file, SHARES_READING);
        driver.send(|nav| nav.set_params(Params::new().with("news", 1)));
        let_go_soon(held);
        assert_eq!(suspend(&mut driver), [""; 0]);
        assert!(says(&file, "news"));
    }

    #[test]
    fn a_save_that_is_not_let_go_stays_whole_and_the_next_change_is_saved() {
        let (folder, file) = file_with(V1);
        let mut driver = run(GAME, &file);
        suspend(&mut driver);
        let (before, held) = (std::fs::read(&file).unwrap(), hold(&file, SHARES_READING));
        driver.send(|nav| nav.set_params(Params::new().with("news", 1)));
        let errors = suspend(&mut driver);
        assert!(errors.len() == 1 && errors[0].contains("place.ron"), "{errors:?}");
        assert_eq!(std::fs::read(&file).unwrap(), before);
        assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1, "a draft is left");
        drop(held);
        assert!(suspend(&mut driver).is_empty() && says(&file, "news"));
    }

    #[test]
    fn a_save_is_read_or_set_aside_once_it_is_let_go() {
        for (content, sharing) in [(V1, SHARES_NOTHING), ("(version: 1, tr", SHARES_READING)] {
            let (folder, file) = file_with(content);
            let held = hold(&file, sharing);
            // The wait begins in the frame that begins the reading.
            let mut app = game(GAME, Persist::file(&file));
            let mut held = Some(held);
            app.add_systems(Update, move || held.take().into_iter().for_each(let_go_soon));
            let driver = Driver::new(app);
            match content {
                V1 => assert_eq!(driver.tree(), V1_TREE),
                _ => assert!(folder.path().join("place.ron.unusable-1").exists()),
            }
        }
    }
}

#[test]
fn a_saved_place_survives_its_tabs_becoming_a_drawer_and_back() {
    let (_folder, file) = file_with(V1);
    let swapped = GAME
        .replace("Tabs(", "Was(")
        .replace("Drawer(", "Tabs(")
        .replace("Was(", "Drawer(")
        .replace("default_open: true", "");
    assert_eq!(run(&swapped, &file).tree(), V1_TREE.replace(" [open]", ""));
}
