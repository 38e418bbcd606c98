//! Questions, notices, and changes that are undone unless the player keeps them.

use bevy::window::{AppLifecycle, CursorOptions};
use bevy_screen_nav::{menu::has_unconfirmed_change, screen::InputTarget};
use leafwing_input_manager::prelude::*;

use crate::{item_game::*, support::*};

const QUIT: &str = r#"Button(label: "Stay", action: Back),
    Button(label: "Leave", action: Run("note"), confirm: "Leave, {Options.name}?", unless: "busy")"#;

fn ask(driver: &mut Driver, question: &str) {
    let note = |sure: In<bool>, mut notes: ResMut<Notes>| notes.push(sure.to_string());
    driver.send(|nav| nav.confirm(question, "Yes", note));
}

#[test]
fn a_button_asks_first_with_focus_on_cancel_by_every_device() {
    let presses: [fn(&mut Driver, &str); 3] = [
        |driver, label| _ = driver.choose(label),
        |driver, label| _ = driver.click(label).frames(2),
        |driver, label| _ = driver.tap(label).frames(2),
    ];
    for (seed, press) in (0..9).zip(presses.iter().cycle()) {
        let mut driver = with_items(QUIT);
        press(driver.rough(seed), "Leave");
        assert!(shows(&driver, "Leave, Ada?") && driver.focus() == "Cancel", "{seed}");
        press(&mut driver, "Cancel");
        assert!(driver.notes().is_empty() && driver.focus() == "Leave", "{seed}");
        press(&mut driver, "Leave");
        press(&mut driver, "Leave");
        assert!(driver.notes() == ["ran"] && !shows(&driver, "Cancel"), "{seed}");
    }
}

#[test]
fn back_a_double_press_and_a_button_that_has_gone_all_mean_no() {
    let mut driver = with_items(QUIT);
    driver.choose("Leave").press(East).press(South).press(South).press(South);
    driver.send(|nav| nav.set_flag("busy", true)).press(DPadDown).press(South).frames(2);
    assert!(driver.notes().is_empty() && !shows(&driver, "Cancel"));
}

#[test]
fn a_question_from_code_is_answered_exactly_once() {
    let mut driver = five();
    driver.press(DPadDown);
    ask(&mut driver, "First?");
    ask(&mut driver, "Second?");
    ask(&mut driver, "Third?");
    assert!(shows(&driver, "First?") && !shows(&driver, "Second?") && driver.focus() == "Cancel");
    driver.choose("Yes");
    assert!(shows(&driver, "Second?") && driver.focus() == "Cancel");
    assert_eq!(driver.press(South).press(East).frames(2).notes(), ["true", "false", "false"]);
    assert_eq!(driver.focus(), "A 2");

    let root = driver.root();
    let note = |sure: In<bool>, mut notes: ResMut<Notes>| notes.push(sure.to_string());
    driver.send(|nav| nav.confirm("Mine?", "Yes", note)).world_mut().despawn(root);
    assert_eq!(driver.frames(2).notes(), ["false"]);
}

#[test]
fn notices_wait_their_turn_and_outlast_a_reset_a_flag_and_their_root() {
    let screens = || stack(&[]).with(ScreenEntry::named("A").unless("off")).with("B").with("C");
    let mut app = app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        three_buttons(&screen.name, &mut commands.entity(screen.entity));
    });
    let mut driver = Driver::new(app);
    driver.send(|nav| ["Lost", "Lost", "Kicked"].into_iter().for_each(|text| nav.notice(text)));
    driver.frames(3).world_mut().spawn(NavigationRoot::from(screens()));
    let is_up = |driver: &Driver| {
        shows(driver, "Lost") && !shows(driver, "Kicked") && driver.focus() == "OK"
    };
    assert!(is_up(driver.frames(2)));
    assert!(is_up(driver.send(|nav| nav.set_flag("off", true))) && driver.path() == "B");
    assert!(is_up(driver.send(|nav| nav.reset("C"))));
    let root = driver.root();
    driver.world_mut().despawn(root);
    driver.frames(2).world_mut().spawn(NavigationRoot::from(screens()));
    assert!(is_up(driver.frames(2).click_at(Vec2::splat(5.0))));
    assert!(shows(driver.press(South), "Kicked") && driver.focus() == "OK");
    assert_eq!(driver.press(East).frames(2).focus(), "B 1");
    assert_no_warnings();
}

#[test]
fn a_notice_over_gameplay_takes_the_input_and_is_not_dismissed_by_the_players_jumping() {
    let mut app = item_app();
    app.silence_in_menus::<Diver>();
    let hero = app.world_mut().spawn(diver_map()).id();
    let screens = r#"Stack(screens: [Screen(name: "Game", options: (input: Gameplay, cursor: Locked, on_menu: Push("Pause"))),
        Screen(name: "Pause", items: [Text("Paused")])])"#;
    let mut driver = start(app, layout(screens));
    let has_cursor = |driver: &mut Driver| {
        let window = driver.window();
        driver.get::<CursorOptions>(window).visible
    };
    let jumps = |driver: &Driver| driver.get::<ActionState<Diver>>(hero).pressed(&Diver::Jump);
    driver.act(Action::notice("Connection lost"));
    driver.walk([South, East, South]);
    driver.click("OK");
    assert!(shows(&driver, "Connection lost") && has_cursor(&mut driver) && !jumps(&driver));
    assert_eq!(driver.settle().press(Start).path(), "Game");
    assert!(!jumps(driver.hold(South).frames(5)) && !shows(&driver, "Connection lost"));
    assert!(!driver.get::<InputTarget>(driver.root()).is_menu() && !has_cursor(&mut driver));
    assert!(jumps(driver.release(South).frames(2).press(South)));
}

#[test]
fn a_screen_with_grace_outlasts_a_player_who_is_still_firing_but_only_when_it_opens() {
    let screens = r#"Stack(screens: [Screen(name: "Game", options: (input: Gameplay)), Screen(name: "Scores", items: [Text("12")]),
        Screen(name: "Over", options: (grace: 1.0, transition: None), items: [
            Button(label: "Again", action: Back), Button(label: "Scores", action: Push("Scores")),
        ])])"#;
    let mut driver = start(item_app(), layout(screens));
    driver.act(Action::push("Over"));
    let over = driver.screen("Over");
    let shortcut = Shortcut::new("Skip").bind(North);
    driver.world_mut().spawn((shortcut, ActionButton(Action::back()), ChildOf(over)));
    driver.frames(2).press(South).press(East).press(North).press(KeyCode::Space).press(DPadDown);
    driver.click("Again").tap("Again").click("Back");
    assert_eq!((driver.path().to_string(), driver.focused_label()), ("Over".into(), Some("Again")));
    driver.choose("Scores").press(East).frames(1);
    assert_eq!(driver.press(North).path(), "Game");
}

#[test]
fn the_queue_of_notices_is_bounded_and_a_question_past_it_is_told_no() {
    let mut driver = five();
    driver.send(|nav| (0..64).for_each(|number| nav.notice(number.to_string())));
    ask(&mut driver, "One more?");
    assert_eq!(driver.notes(), ["false"]);
    assert_logged("64 notices and questions are waiting");
}

const RISKY: &str = r#"Toggle(label: "Subtitles", bind: "Options.sound.subtitles", revert_after: 3),
    Slider(label: "Volume", bind: "Options.sound.volume", range: (0, 100), revert_after: 3),
    Dropdown(label: "Limit", bind: "Options.limit", options: [60, 30], revert_after: 3),
    Button(label: "Apply", action: [ApplyItems, Back])"#;

#[test]
fn a_change_is_undone_on_real_time_unless_it_is_kept() {
    let mut driver = with_items(RISKY);
    driver.world_mut().resource_mut::<Time<Virtual>>().pause();
    let is_on = |driver: &Driver| options(driver).sound.subtitles;
    assert!(is_on(driver.press(South)) && driver.focus() == "Revert");
    assert!(shows(&driver, "Reverting in 3 s") && has_unconfirmed_change(driver.world()));
    assert!(shows(driver.frames(seconds(2.5)), "Reverting in 1 s") && driver.would_redraw());
    assert!(!is_on(driver.frames(seconds(0.6))) && driver.focus() == "Subtitles");
    for no in [South, East] {
        assert!(!is_on(driver.press(South).press(no)));
    }
    assert!(is_on(driver.press(South).choose("Keep").frames(seconds(4.0))));
    assert!(!has_unconfirmed_change(driver.world()));

    driver.choose("Limit").choose("30");
    assert!(options(&driver).limit == 30 && driver.focus() == "Revert");
    edit(&mut driver, |options| options.limit = 29).press(South);
    assert!(options(&driver).limit == 60 && driver.focus() == "Limit");
}

#[test]
fn a_dragged_slider_goes_back_to_where_the_drag_began() {
    let mut driver = with_items(RISKY);
    let knob = driver.rect(driver.find("Volume")).max - Vec2::new(220.0, 28.0);
    driver.drag_mouse(knob, knob + Vec2::X * 100.0);
    assert!(options(&driver).sound.volume > 80 && shows(&driver, "Keep this?"));
    assert_eq!(options(driver.click("Revert")).sound.volume, 50);
}

#[test]
fn held_changes_go_on_trial_together_when_applied_even_though_their_screen_has_gone() {
    let screens = format!(
        r#"Stack(screens: [Screen(name: "Title", items: [Button(label: "Open", action: Push("Video"))]),
        Screen(name: "Video", options: (hold_changes: true), items: [{RISKY}])])"#
    );
    let mut driver = start(item_app(), layout(&screens));
    driver.choose("Open").press(South).press(DPadDown).press(DPadRight);
    assert!(!shows(&driver, "Keep this?"));
    assert!(driver.choose("Apply").path() == "Title" && driver.focus() == "Revert");
    assert_eq!(options(&driver).sound, Sound { volume: 55, subtitles: true });
    assert_eq!(*options(driver.frames(seconds(3.0))), Options::default());
    assert_eq!(driver.focus(), "Open");
}

#[test]
fn exit_suspend_and_the_loss_of_the_root_each_undo_a_change_on_trial() {
    let endings: [fn(&mut World, Entity); 3] = [
        |world, _| _ = world.write_message(AppExit::Success),
        |world, _| _ = world.write_message(AppLifecycle::WillSuspend),
        |world, root| _ = world.despawn(root),
    ];
    for end in endings {
        let mut driver = with_items(RISKY);
        let root = driver.press(South).root();
        end(driver.world_mut(), root);
        assert_eq!(*options(driver.frames(1)), Options::default());
    }
}

#[test]
fn two_players_who_try_one_setting_leave_it_as_it_was_confirmed() {
    let mut driver = with_items(RISKY);
    let gamepad = driver.press(DPadDown).press(DPadRight).connect_gamepad(None);
    driver.world_mut().spawn((NavigationRoot::from(one_screen(RISKY)), OwnsGamepad(gamepad)));
    assert_eq!(options(driver.frames(9).press(DPadDown).press(DPadRight)).sound.volume, 60);
    assert_eq!(options(driver.frames(seconds(4.0))).sound.volume, 50);
}

#[test]
fn a_notice_waits_for_the_typing_to_end_and_a_long_one_keeps_its_button_in_sight() {
    let mut driver = with_items(r#"Field(label: "Name", bind: "Options.name")"#);
    driver.resize(844.0, 390.0).press(KeyCode::Enter).send(|nav| nav.notice("word ".repeat(200)));
    assert_eq!(options(driver.type_text(" b")).name, "Ada b");
    assert_eq!(driver.press(KeyCode::Enter).frames(3).focus(), "OK");
    let button = driver.rect(driver.find("OK"));
    assert!(
        button.max.y < 390.0 && button.height() >= 44.0 && !shows(driver.click("OK"), "OK"),
        "{button:?}"
    );
}

#[test]
fn a_notice_of_any_length_shows_whole_where_there_is_room() {
    for (width, height) in [(390.0, 844.0), (1280.0, 720.0), (1920.0, 1080.0)] {
        for words in [1, 7, 11, 23, 60] {
            let (mut driver, text) = (five(), "word ".repeat(words));
            driver.resize(width, height).send(|nav| nav.notice(text.clone())).frames(4);
            let mut texts = driver.world_mut().query::<(Entity, &Text, &ChildOf)>();
            let (line, _, frame) =
                texts.iter(driver.world()).find(|(_, shown, _)| shown.0 == text).unwrap();
            let (line, frame) = (driver.rect(line), driver.rect(frame.parent()));
            let spare = frame.max.y - line.max.y;
            assert!((0.0..24.0).contains(&spare), "{width}, {words}: {line:?} in {frame:?}");
            assert!(frame.min.x >= 0.0 && frame.max.x <= width, "{width}, {words}: {frame:?}");
        }
    }
}

#[test]
fn quit_asks_about_held_changes() {
    for (answer, has_exited, subtitles) in
        [("Keep editing", false, false), ("Apply", true, true), ("Discard", true, false)]
    {
        let mut driver = start(
            item_app(),
            layout(
                r#"Stack(screens: [Screen(name: "Page", options: (hold_changes: true), items: [
                Toggle(label: "Subtitles", bind: "Options.sound.subtitles"), Button(label: "Quit", action: Quit)])])"#,
            ),
        );
        assert!(!driver.choose("Subtitles").choose("Quit").frames(2).has_exited());
        driver.go_to(answer).press(South).frames(2);
        assert_eq!(
            (driver.has_exited(), options(&driver).sound.subtitles),
            (has_exited, subtitles),
            "{answer}"
        );
    }
}

#[test]
fn a_notice_pauses_time_in_a_game_whose_menu_does() {
    for pauses in [true, false] {
        let mut driver = start(
            item_app(),
            layout(&format!(
                r#"Stack(screens: [Screen(name: "Game", options: (input: Gameplay, on_menu: Push("Pause"))),
                Screen(name: "Pause", options: (pause_time: {pauses}), items: [Text("Paused")])])"#
            )),
        );
        let is_paused = |driver: &Driver| driver.world().resource::<Time<Virtual>>().is_paused();
        assert_eq!(is_paused(driver.send(|nav| nav.notice("Offline")).settle()), pauses);
        assert!(!is_paused(driver.press(South).settle()));
    }
}

#[test]
fn a_question_hides_the_dialog_that_asks_it() {
    let mut driver = start(
        item_app(),
        layout(
            r#"Stack(screens: [Screen(name: "Page", items: [Button(label: "Quit", action: Quit, confirm: "Sure?")]),
            Screen(name: "Pause", options: (presentation: Modal), items: [Button(label: "Leave", action: Back, confirm: "Sure?")])])"#,
        ),
    );
    let scrim_alpha = |driver: &mut Driver| {
        let scrim = driver.frames(2).all::<With<PopupScope>>()[0];
        driver.get::<BackgroundColor>(scrim).0.alpha()
    };
    assert_eq!(scrim_alpha(driver.choose("Quit")), Theme::dark().scrim.alpha());
    assert_eq!(
        scrim_alpha(driver.press(East).send(|nav| nav.push("Pause")).settle().choose("Leave")),
        1.0
    );
}
