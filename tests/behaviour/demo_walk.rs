//! The demo's own layout and screens, played through device events.

use bevy::{input::touch::TouchPhase, window::WindowMode};
use bevy_screen_nav::{input::Editing, screen::InputTarget};

use crate::{
    demo::{
        self,
        game::{Hero, Run},
        nights::Nights,
        preferences::Preferences,
    },
    support::*,
};

fn demo() -> Driver {
    let mut app = Driver::headless_app();
    app.add_plugins(demo::plugin);
    watch(&mut app);
    Driver::new(app)
}

fn walk_with(driver: &mut Driver, [down, up, confirm, back, next_tab, menu]: [Binding; 6]) {
    assert_eq!((driver.path().to_string().as_str(), driver.focus()), ("Title", "Play"));
    for (press, path, control) in [
        (down, "Title", "Settings"),
        (confirm, "Settings > Video", "Brightness"),
        (next_tab, "Settings > Audio", "Volume"),
        (back, "Title", "Settings"),
        (up, "Title", "Play"),
        (confirm, "Game", ""),
        (menu, "Pause", "Resume"),
        (down, "Pause", "Settings"),
        (confirm, "Settings > Video", "Brightness"),
        (back, "Pause", "Settings"),
        (up, "Pause", "Resume"),
        (confirm, "Game", ""),
    ] {
        driver.press(press);
        assert_eq!(
            (driver.path().to_string().as_str(), driver.focus()),
            (path, control),
            "after {press:?}"
        );
    }
    assert_no_warnings();
}

fn walk_by_gamepad(driver: &mut Driver) {
    walk_with(
        driver,
        [DPadDown, DPadUp, South, East, GamepadButton::RightTrigger, Start].map(Binding::from),
    );
}

fn walk_by_keyboard(driver: &mut Driver, confirm: KeyCode) {
    use KeyCode::{ArrowDown, ArrowUp, Escape, KeyE};
    walk_with(driver, [ArrowDown, ArrowUp, confirm, Escape, KeyE, Escape].map(Binding::from));
}

#[test]
fn a_gamepad_walks_the_menus() {
    walk_by_gamepad(&mut demo());
}

#[test]
fn a_keyboard_walks_the_menus() {
    for confirm in [KeyCode::Enter, KeyCode::Space] {
        walk_by_keyboard(&mut demo(), confirm);
    }
}

fn point_with(driver: &mut Driver, point: impl Fn(&mut Driver, &str)) {
    for (label, path, control) in [
        ("Settings", "Settings > Video", "Brightness"),
        ("Audio", "Settings > Audio", "Volume"),
        ("Back", "Title", "Settings"),
        ("Play", "Game", ""),
        ("Pause", "Pause", "Resume"),
        ("Settings", "Settings > Video", "Brightness"),
        ("Back", "Pause", "Settings"),
        ("Resume", "Game", ""),
    ] {
        point(driver.settle(), label);
        assert_eq!(
            (driver.path().to_string().as_str(), driver.focus()),
            (path, control),
            "after {label}"
        );
    }
    assert_no_warnings();
}

#[test]
fn a_mouse_walks_the_menus() {
    point_with(&mut demo(), |driver, label| _ = driver.click(label));
}

#[test]
fn a_finger_walks_the_menus() {
    point_with(&mut demo(), |driver, label| _ = driver.tap(label));
}

/// One app serves every seed, as starting one takes longer than the walk.
fn walk_roughly(walk: fn(&mut Driver)) {
    let mut driver = demo();
    driver.world_mut().resource_mut::<DisplaySettings>().transition_speed = 3.0;
    for seed in 0..100 {
        println!("seed {seed}");
        walk(driver.rough(seed));
        driver.send(|nav| nav.reset("Pause")).send(|nav| nav.reset("Title")).settle();
    }
}

#[test]
fn a_rough_gamepad_walks_the_menus() {
    walk_roughly(walk_by_gamepad);
}

#[test]
fn a_rough_keyboard_walks_the_menus() {
    walk_roughly(|driver| walk_by_keyboard(driver, KeyCode::Enter));
}

#[test]
fn a_rough_mouse_walks_the_menus() {
    walk_roughly(|driver| point_with(driver, |driver, label| _ = driver.click(label)));
}

#[test]
fn a_rough_finger_walks_the_menus() {
    walk_roughly(|driver| point_with(driver, |driver, label| _ = driver.tap(label)));
}

fn hero(driver: &mut Driver) -> Vec3 {
    let world = driver.world_mut();
    world.query_filtered::<&Transform, With<Hero>>().single(world).unwrap().translation
}

#[test]
fn pause_stops_the_game_and_the_press_that_resumes_does_not_jump() {
    let mut driver = demo();
    driver.press(South).settle();
    let standing = hero(&mut driver).y;
    driver.press(Start).frames(1);
    let elapsed = driver.get::<Run>(driver.screen("Game")).elapsed;
    driver.frames(30).hold(South).frames(1);
    assert_eq!(driver.get::<Run>(driver.screen("Game")).elapsed, elapsed);
    assert_eq!(driver.path(), "Game");
    assert_eq!(hero(driver.frames(5)).y, standing);
    driver.release(South).frames(1).press(South).frames(5);
    assert!(hero(&mut driver).y > standing);
}

#[test]
fn the_way_to_the_title_is_behind_a_question() {
    let mut driver = demo();
    assert_eq!(
        driver.walk([South, Start, DPadUp, South, South]),
        ["", "Resume", "Quit to title", "Cancel", "Quit to title"]
    );
    assert_eq!(driver.walk([South, DPadDown, South]), ["Cancel", "Quit", "Play"]);
    assert_eq!(driver.settle().tree(), "*Title");
    assert_eq!(driver.world_mut().query::<&Hero>().iter(driver.world()).count(), 0);
}

#[test]
fn a_hero_who_stands_still_loses_and_can_play_again() {
    let mut driver = demo();
    driver.press(South).frames(60 * 18);
    assert_eq!(driver.path(), "GameOver");
    driver.press(South).settle();
    assert_eq!(
        (driver.tree().as_str(), driver.get::<Run>(driver.screen("Game")).lives),
        ("-Title *Game", 3)
    );
}

#[test]
fn losing_the_gamepad_pauses() {
    let mut driver = demo();
    let gamepad = driver.connect_gamepad(None);
    driver.press(South).settle().disconnect_gamepad(gamepad);
    assert_eq!(driver.path(), "Pause");
}

#[test]
fn settings_take_effect() {
    let mut driver = demo();
    driver.walk([DPadDown, South, DPadDown, DPadRight, DPadDown, South]);
    assert_eq!(driver.frames(1).world().resource::<Theme>().text_scale, 1.1);
    assert_ne!(driver.window_mut().mode, WindowMode::Windowed);
    driver.walk([GamepadButton::RightTrigger, DPadLeft]);
    assert_eq!(driver.world().resource::<Preferences>().loudness(), 0.7);

    driver.walk([GamepadButton::RightTrigger, DPadDown, DPadDown, South, East]);
    driver.frames(2);
    assert_eq!(driver.path(), "Settings > Controls", "East was captured, and did not go back");
    driver.frames(10).press(South).frames(10).press(KeyCode::KeyQ).frames(10);
    assert_eq!(driver.walk([DPadDown, DPadDown]), ["Swap confirm and back", "Name"]);
    driver
        .press(South)
        .frames(10)
        .type_text("eq")
        .frames(10)
        .press(Start)
        .press(East)
        .press(DPadUp)
        .press(South)
        .settle();
    assert!(driver.visible_text().iter().any(|text| text.contains("Wreneq")), "{driver:?}");
    for jump in [Binding::from(East), KeyCode::KeyQ.into()] {
        let standing = hero(driver.frames(60)).y;
        assert!(hero(driver.press(jump).frames(3)).y > standing);
    }
}

#[test]
fn the_inventory_scrolls_to_its_last_row_and_opens_an_item() {
    let mut driver = demo();
    driver.walk([DPadDown, DPadDown, South]);
    driver.settle().walk([DPadDown; 28]);
    let (label, tile) = (driver.focus().to_owned(), driver.focused_control().unwrap());
    let place = driver.frames(1).rect(tile);
    assert!(
        label.starts_with("Last") && driver.rect(driver.screen("Inventory")).contains(place.max),
        "{label} at {place:?}"
    );
    driver.press(South).settle();
    assert_eq!(driver.path(), "Item");
    assert!(driver.visible_text().contains(&label.as_str()));
    assert_eq!(driver.press(East).settle().rect(tile), place);
    assert_eq!(driver.focus(), label);
}

#[test]
fn a_night_is_chosen_from_the_list_and_a_closed_one_says_how_to_open_it() {
    let mut driver = demo();
    driver.choose("Nights").choose("Midnight");
    assert!(driver.path() == "Nights" && shows(&driver, "Catch five embers in the night before."));
    assert_eq!(driver.choose("Moonrise").path(), "Game");
    assert_eq!(driver.world().resource::<Nights>().chosen, 1);

    let game = driver.screen("Game");
    driver.world_mut().get_mut::<Run>(game).unwrap().score = 11;
    assert!(shows(driver.frames(1), "11"));
    driver.world_mut().get_mut::<Run>(game).unwrap().lives = 0;
    driver.settle().frames(2).choose("Title").choose("Nights");
    assert_eq!(driver.choose("Midnight").path(), "Game");
}

#[test]
fn mashing_every_device_never_loses_focus() {
    use {GamepadButton as Pad, KeyCode::*};
    let keys = [
        ArrowUp, ArrowDown, ArrowLeft, ArrowRight, Enter, Space, Escape, Tab, ShiftLeft, KeyQ,
        KeyE, KeyR, PageDown, Backspace,
    ];
    let buttons = [
        DPadUp,
        DPadDown,
        DPadLeft,
        DPadRight,
        South,
        East,
        North,
        Start,
        Pad::LeftTrigger,
        Pad::RightTrigger,
    ];
    let clicks = [MouseButton::Left, MouseButton::Right, MouseButton::Back];
    let bindings: Vec<Binding> =
        [&keys.map(Binding::from)[..], &buttons.map(Binding::from), &clicks.map(Binding::from)]
            .concat();

    // The ways out are pressed less often, or the deeper screens would hardly be seen.
    let ways_out = [Escape.into(), East.into(), MouseButton::Back.into(), Start.into()];
    let weight = |binding: Binding| if ways_out.contains(&binding) { 1 } else { 5 };
    let bindings: Vec<Binding> =
        bindings.into_iter().flat_map(|binding| vec![binding; weight(binding)]).collect();

    let mut random = fastrand::Rng::with_seed(4);
    let mut driver = demo();
    let mut gamepads = [driver.connect_gamepad(None), driver.connect_gamepad(Some(0x054C))];
    driver.rough(4);
    let mut fingers = [false; 2];
    let mut visited = std::collections::BTreeSet::new();
    let mut was_editing = false;
    let mut aim = None;
    let mut nodes = driver.world_mut().query::<(Entity, &bevy::a11y::AccessibilityNode)>();
    for input in 0..100_000 {
        let unit = Vec2::new(random.f32(), random.f32());
        let place = aim.unwrap_or(unit * Vec2::new(1280.0, 720.0));
        let which = random.usize(..2);
        driver.use_gamepad(gamepads[which]);
        let binding = bindings[random.usize(..bindings.len())];
        let stick = if random.bool() { Vec2::ZERO } else { unit * 2.0 - 1.0 };
        match random.u32(..1000) {
            0 => gamepads[which] = driver.disconnect_gamepad(gamepads[which]).connect_gamepad(None),
            1..12 => _ = driver.tilt(stick),
            12..16 => _ = driver.tilt_right(stick),
            16..28 => _ = driver.move_mouse(place),
            28..32 => _ = driver.wheel(stick),
            32..120 => {
                let ends =
                    [TouchPhase::Moved, TouchPhase::Ended, TouchPhase::Ended, TouchPhase::Canceled];
                let phase =
                    if fingers[which] { ends[random.usize(..4)] } else { TouchPhase::Started };
                fingers[which] = matches!(phase, TouchPhase::Started | TouchPhase::Moved);
                driver.touch(which as u64, phase, place);
            }
            120..123 => _ = driver.press(binding),
            123 => _ = driver.click_at(place),
            124..240 => _ = driver.hold(binding).release(binding),
            240..340 => _ = driver.hold(binding),
            _ => _ = driver.release(binding),
        }
        if input % 500 == 499 {
            for (finger, is_down) in (0..).zip(&mut fingers) {
                if std::mem::take(is_down) {
                    driver.touch(finger, TouchPhase::Canceled, place);
                }
            }
            clicks.into_iter().for_each(|button| _ = driver.release(button));
            assert_eq!(driver.frames(2).all::<With<bevy::ui::Pressed>>(), [], "input {input}");
        }
        // Several inputs share a frame, which is harder on the menus than one each.
        if random.u32(..10) == 0 {
            let root = driver.frames(1).root();
            let is_menu = driver.get::<InputTarget>(root).is_menu();
            let control =
                driver.focused_control().filter(|&control| driver.has::<FocusedControl>(control));
            assert_eq!(control.is_some(), is_menu, "input {input}\n{driver:?}");
            was_editing |= control.is_some_and(|control| driver.has::<Editing>(control));
            visited.insert(driver.path().to_string());
            // Half the time the pointers aim at something, or small controls would never be hit.
            let shown = nodes.iter(driver.world()).filter(|(_, node)| !node.is_hidden());
            let mut targets: Vec<(Vec2, bool)> = shown
                .map(|(node, own)| (driver.rect(node).center(), own.label() == Some("Name")))
                .collect();
            // A query's order follows archetypes, and would tie the script to how the plugin is built.
            targets.sort_by(|(a, _), (b, _)| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
            // The one text field is aimed at far more than its share, so that typing gets mashed too.
            let field = targets.iter().find(|(_, is_field)| *is_field).filter(|_| random.bool());
            let other = random.choice(&targets).filter(|_| random.bool());
            aim = field.or(other).map(|&(place, _)| place);
        }
    }
    for screen in ["Title", "Settings > Controls", "Inventory", "Item", "Game", "Pause", "Confirm"]
    {
        assert!(visited.contains(screen), "{screen} was never reached: {visited:?}");
    }
    assert!(was_editing);
    assert_no_warnings();
}

#[test]
fn a_mouse_drag_from_the_left_edge_of_settings_returns_to_the_title() {
    let mut driver = demo();
    driver
        .click("Settings")
        .settle()
        .move_mouse(Vec2::new(5.0, 400.0))
        .hold(MouseButton::Left)
        .frames(1);
    driver.move_mouse(Vec2::new(300.0, 400.0)).move_mouse(Vec2::new(700.0, 400.0));
    assert_eq!(driver.release(MouseButton::Left).frames(1).path(), "Title");
}
