//! What the plugin does with a phone's reports. The calls that make those cannot run here.

use bevy::{
    input::{
        keyboard::{Key, KeyboardInput},
        touch::TouchPhase,
    },
    input_focus::FocusedInput,
    text::EditableText,
    window::{AppLifecycle, WindowScaleFactorChanged},
};
use bevy_screen_nav::{
    chrome::{HeaderHeight, ShippedTheme},
    input::{Editing, MenuInputSettings},
    phone::{PhoneEvent, PhoneRequest},
};

use crate::{
    gestures::{at, drag, let_go},
    item_game::{item_app, options},
    support::*,
};

const DENSITY: f32 = 3.0;
const SIZE: Vec2 = Vec2::new(390.0, 844.0);
const KEYBOARD: f32 = 336.0;

const MENUS: &str = r#"Stack(screens: [
    Screen(name: "Title", path: "", items: [Button(label: "Open", action: Push("Shop"))]),
    Screen(name: "Shop", path: "shop", items: [
        Button(label: "Sell all", action: Back, confirm: "Sell everything?"),
        Field(label: "Name", bind: "Options.name", max_length: 5),
    ]),
    Screen(name: "Level", options: (input: Gameplay, on_menu: Push("Pause"))),
    Screen(name: "Table", options: (input: Both, on_menu: Push("Pause"))),
    Screen(name: "Film", options: (input: Gameplay)),
    Screen(name: "Pause", options: (presentation: Modal)),
])"#;

fn notch() -> PhoneEvent {
    let (min_inset, max_inset) = (Vec2::Y * 47.0 * DENSITY, Vec2::Y * 34.0 * DENSITY);
    PhoneEvent::Insets(BorderRect { min_inset, max_inset })
}

fn phone_app() -> App {
    let mut app = item_app();
    app.add_fallback_screen(|_: Build<Params>| {});
    app.add_systems(Last, |mut asked: MessageReader<PhoneRequest>, mut notes: ResMut<Notes>| {
        notes.extend(asked.read().map(|request| format!("{request:?}")));
    });
    app
}

fn on_phone(app: App, menus: &str) -> Driver {
    let mut driver = start(app, layout(menus));
    driver.window_mut().resolution.set_scale_factor_override(Some(DENSITY));
    report(driver.resize(SIZE.x, SIZE.y), notch()).settle().notes();
    assert_eq!(driver.path(), "Title");
    driver
}

fn phone(menus: &str) -> Driver {
    on_phone(phone_app(), menus)
}

fn phone_at(screen: &str) -> Driver {
    let mut driver = phone(MENUS);
    driver.act(Action::push(screen));
    driver.settle();
    driver
}

fn report(driver: &mut Driver, event: PhoneEvent) -> &mut Driver {
    driver.world_mut().write_message(event);
    driver.frames(1)
}

fn keyboard(driver: &mut Driver, height: f32) -> &mut Driver {
    report(driver, PhoneEvent::KeyboardHeight(height * DENSITY)).frames(5)
}

fn editor(driver: &mut Driver) -> Option<Entity> {
    driver.all::<With<Editing>>().first().copied()
}

fn area(driver: &Driver) -> (f32, f32, f32) {
    let area = driver.world().resource::<SafeArea>();
    (area.top_left.y, area.bottom_right.y, area.keyboard)
}

/// The button sends a key, and the gesture does not.
const BACKS: [fn(&mut Driver) -> &mut Driver; 2] = [
    |driver| driver.press_logical(Key::BrowserBack).frames(6).settle(),
    |driver| report(driver, PhoneEvent::Back).frames(6).settle(),
];

#[test]
fn the_safe_area_is_in_ui_pixels_whatever_the_density_and_the_scale() {
    let mut driver = phone(MENUS);
    assert_eq!(area(keyboard(&mut driver, KEYBOARD)), (47.0, 34.0, KEYBOARD));
    assert!(driver.get::<HeaderHeight>(driver.screen("Title")).0 >= 47.0 + 44.0);
    driver.insert_resource(UiScale(2.0));
    assert_eq!(area(driver.frames(2)), (23.5, 17.0, KEYBOARD / 2.0));

    driver.window_mut().resolution.set_scale_factor_override(Some(1.5));
    let window = driver.window();
    driver.emit(WindowScaleFactorChanged { window, scale_factor: 1.5 });
    assert_eq!(area(driver.frames(2)), (47.0, 34.0, KEYBOARD));
}

#[test]
fn a_games_own_inset_stays_until_the_system_has_another_and_nonsense_counts_as_none() {
    let mut driver = phone(MENUS);
    driver.world_mut().resource_mut::<SafeArea>().bottom_right.y = 90.0;
    assert_eq!(area(report(&mut driver, notch())), (47.0, 90.0, 0.0));
    let (min_inset, max_inset) = (Vec2::NAN, Vec2::new(f32::INFINITY, -5.0));
    report(&mut driver, PhoneEvent::Insets(BorderRect { min_inset, max_inset }));
    assert_eq!(area(keyboard(&mut driver, f32::NAN)), (0.0, 0.0, 0.0));
}

/// A field under so many rows that it is the last thing in sight.
fn form(options: &str, rows: usize) -> Driver {
    form_in(options, rows, SIZE, None)
}

fn form_in(options: &str, rows: usize, size: Vec2, theme: Option<ShippedTheme>) -> Driver {
    let rows: String = (0..rows).map(|row| format!(r#"Text("Line {row}"),"#)).collect();
    let mut driver = phone(&format!(
        r#"Stack(screens: [Screen(name: "Title"), Screen(name: "Form", options: ({options}),
            items: [{rows} Field(label: "Name", bind: "Options.name", description: "Others see it.")])])"#
    ));
    if let Some(theme) = theme {
        let theme = driver.world().resource::<AssetServer>().load(theme);
        driver.insert_resource(ThemeFile(theme));
        driver.wait_for(|world| world.resource::<Theme>().pixel_art);
    }
    driver.resize(size.x, size.y).settle().act(Action::push("Form"));
    driver.settle().tap("Name").frames(3);
    driver
}

#[test]
fn a_tapped_field_asks_for_the_keyboard_and_stays_in_view_above_it() {
    let screens = [
        ("", 30),
        ("", 12),
        ("header_large_title: true", 30),
        ("safe_area: false", 30),
        ("presentation: Modal, title: \"Rename\"", 30),
        ("presentation: Sheet, detents: [0.6]", 3),
        ("presentation: Sheet, detents: [0.95]", 30),
    ];
    let holds = [
        (SIZE, KEYBOARD, None),
        (SIZE.yx(), 209.0, None),
        (SIZE, KEYBOARD, Some(ShippedTheme::Pixel)),
    ];
    for ((options, rows), (size, height, theme)) in
        screens.into_iter().flat_map(|own| holds.map(|hold| (own, hold)))
    {
        let mut driver = form_in(options, rows, size, theme);
        let (field, case) =
            (editor(&mut driver).unwrap(), format!("{options} in {size} {theme:?}"));
        let top_of_keyboard = (size.y - height) * DENSITY;
        let before = drawn(&driver, field);
        assert!(
            driver.window_mut().ime_enabled && before.max.y > top_of_keyboard,
            "{case}: {before:?}"
        );

        let after = drawn(keyboard(&mut driver, height).frames(3), field);
        let clip = clip_rect(driver.get::<CalculatedClip>(field)).inflate(1.0);
        assert!(
            after.min.y >= 47.0 * DENSITY && after.max.y <= top_of_keyboard,
            "{case}: {after:?}"
        );
        assert!(
            clip.contains(after.min) && clip.contains(after.max),
            "{case}: {after:?} in {clip:?}"
        );
        assert_eq!(drawn(driver.frames(7), field), after, "{case}: it does not rest");
        keyboard(&mut driver, 0.0);
        assert_eq!(*driver.get::<UiTransform>(driver.root()), UiTransform::IDENTITY);
    }
}

/// Where a node is drawn, in physical pixels.
fn drawn(driver: &Driver, node: Entity) -> Rect {
    let middle = driver.get::<UiGlobalTransform>(node).translation;
    Rect::from_center_size(middle, driver.get::<ComputedNode>(node).size)
}

#[test]
fn the_menus_do_not_slide_for_a_frame_where_scrolling_is_enough() {
    let mut driver = form("", 30);
    report(&mut driver, PhoneEvent::KeyboardHeight(KEYBOARD * DENSITY));
    for _ in 0..10 {
        assert_eq!(*driver.get::<UiTransform>(driver.root()), UiTransform::IDENTITY);
        driver.frames(1);
    }
}

#[test]
fn a_sheet_returns_to_the_bottom_when_the_keyboard_goes() {
    for theme in [None, Some(ShippedTheme::Pixel)] {
        let mut driver = form_in("presentation: Sheet, detents: [0.95]", 30, SIZE, theme);
        let card = driver.get::<Screen>(driver.screen("Form")).card();
        let before = drawn(&driver, card);
        let lifted = drawn(keyboard(&mut driver, KEYBOARD), card);
        assert_eq!(
            [lifted.min.y, lifted.max.y].map(|own| (own / DENSITY).round()),
            [47.0, SIZE.y - KEYBOARD]
        );
        assert_eq!(drawn(keyboard(&mut driver, 0.0), card), before);
    }
}

#[test]
fn dragging_a_list_puts_the_keyboard_away_and_ends_no_typing_where_there_is_none() {
    for (height, rows) in [(KEYBOARD, 30), (KEYBOARD, 6), (0.0, 30)] {
        let mut driver = form("", rows);
        driver.type_text("m");
        drag(keyboard(&mut driver, height), at(195.0, 200.0), at(195.0, 300.0), 5);
        let_go(&mut driver, at(195.0, 300.0));
        assert_eq!(editor(&mut driver).is_none(), height > 0.0);
        assert_eq!(driver.window_mut().ime_enabled, height == 0.0);
        assert_eq!(options(&driver).name, "Adam");
    }
}

#[test]
fn typing_ends_when_the_player_puts_the_keyboard_away_but_not_when_it_dips_at_the_start() {
    let mut driver = phone_at("Shop");
    keyboard(driver.tap("Name"), KEYBOARD);
    assert!(editor(keyboard(&mut driver, 0.0)).is_some());
    keyboard(&mut driver, KEYBOARD).frames(seconds(1.0));
    assert!(editor(keyboard(&mut driver, 0.0)).is_none());
    assert_eq!(driver.path(), "Shop");

    keyboard(driver.tap("Name"), KEYBOARD);
    assert!(
        editor(keyboard(&mut driver, 0.0).frames(seconds(1.0))).is_none(),
        "it never came back"
    );
}

#[test]
fn enter_reaches_the_games_own_field_as_a_key_and_no_key_ends_the_use_of_touch() {
    let mut app = app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        let chat = (Name::new("Chat"), EditableText::default(), TextInput, sized(300.0, 44.0));
        commands.entity(screen.entity).with_child(chat);
    })
    .add_observer(
        |key: On<FocusedInput<KeyboardInput>>,
         chats: Query<&EditableText>,
         mut notes: ResMut<Notes>| {
            let chat =
                chats.get(key.focused_entity).ok().filter(|_| key.input.logical_key == Key::Enter);
            notes.extend(
                chat.filter(|_| key.input.state.is_pressed()).map(|own| own.value().to_string()),
            );
        },
    );
    let mut driver = on_phone(app, r#"Stack(screens: [Screen(name: "Title")])"#);
    keyboard(driver.tap("Chat"), KEYBOARD).type_text("h");
    assert_eq!(
        report(&mut driver, PhoneEvent::TextChanged("hi\n".into())).frames(2).notes(),
        ["hi"]
    );
    assert!(editor(&mut driver).is_none() && driver.device() == ActiveDevice::Touch);
}

#[test]
fn a_keyboard_with_a_text_of_its_own_is_kept_in_step_with_the_field() {
    let mut driver = phone_at("Shop");
    let typed = |driver: &mut Driver, text: &str| {
        report(driver, PhoneEvent::TextChanged(text.into())).frames(3);
        (options(driver).name.clone(), driver.notes())
    };
    assert_eq!(typed(&mut driver, "Nobody asked"), ("Ada".into(), vec![]));
    assert_eq!(driver.tap("Name").frames(3).notes(), [r#"SetText("Ada")"#]);
    assert_eq!(typed(&mut driver, "Zoë"), ("Zoë".into(), vec![]));
    assert_eq!(typed(&mut driver, ""), (String::new(), vec![]));
    assert_eq!(
        typed(&mut driver, "{Zoltan}"),
        ("{Zolt".into(), vec![r#"SetText("{Zolt")"#.into()])
    );
    assert!(driver.would_redraw(), "the keyboard cannot wake a sleeping game");
    assert_eq!(typed(&mut driver, "Bo\n"), ("Bo".into(), vec![]));
    assert!(editor(&mut driver).is_none() && !driver.window_mut().ime_enabled);
    assert_eq!(driver.tap("Name").frames(3).notes(), [r#"SetText("Bo")"#]);
}

#[test]
fn enter_is_a_new_line_in_a_field_that_has_lines() {
    let mut app = app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        let text = EditableText { allow_newlines: true, ..default() };
        commands.entity(screen.entity).with_child((
            Name::new("Diary"),
            text,
            TextInput,
            sized(300.0, 100.0),
        ));
    });
    let mut driver = on_phone(app, r#"Stack(screens: [Screen(name: "Title")])"#);
    report(driver.tap("Diary").frames(3), PhoneEvent::TextChanged("Dear\ndiary".into())).frames(3);
    let field = editor(&mut driver).unwrap();
    assert_eq!(driver.get::<EditableText>(field).value(), "Dear\ndiary");
}

#[test]
fn back_closes_one_thing_at_a_time_and_leaves_the_app_only_at_the_first_screen() {
    for back in BACKS {
        let mut driver = phone_at("Shop");
        assert!(shows(driver.tap("Sell all").settle(), "Sell everything?"));
        assert!(!shows(back(&mut driver), "Sell everything?") && driver.path() == "Shop");
        driver.tap("Name").frames(3).notes();
        assert!(editor(back(&mut driver)).is_none() && driver.path() == "Shop");
        assert!(back(&mut driver).path() == "Title" && driver.notes().is_empty());
        assert_eq!(back(&mut driver).notes(), ["Leave"]);
        assert!(driver.press(KeyCode::Escape).press(East).frames(9).notes().is_empty());
        assert!(!driver.would_redraw());
    }
}

#[test]
fn back_pauses_gameplay_and_leaves_gameplay_that_has_no_pause() {
    for (back, screen) in BACKS.into_iter().flat_map(|back| [(back, "Level"), (back, "Table")]) {
        let mut driver = phone_at(screen);
        assert_eq!(back(&mut driver).path(), "Pause");
        assert_eq!(back(&mut driver).path(), screen);
        driver.act(Action::push("Film"));
        assert_eq!(back(driver.settle()).path(), screen);
        assert!(driver.notes().is_empty());
        driver.act(Action::reset("Film"));
        assert_eq!(back(driver.settle()).notes(), ["Leave"]);
    }
}

#[test]
fn a_game_that_answers_an_unhandled_back_is_not_left() {
    let answers: [fn(&mut App); 3] = [
        |app| _ = app.add_observer(|_: On<BackUnhandled>, mut nav: Navigation| nav.push("Pause")),
        |app| {
            let ask = |mut nav: Navigation| nav.push("Pause");
            app.add_systems(Update, ask.run_if(on_message::<BackUnhandled>));
        },
        |app| _ = app.add_observer(|mut press: On<BackPressed>| _ = press.take()),
    ];
    for (answer, back) in answers.into_iter().flat_map(|own| BACKS.map(|back| (own, back))) {
        let mut app = phone_app();
        answer(&mut app);
        assert_eq!(back(&mut on_phone(app, MENUS)).notes(), [""; 0]);
    }
}

#[test]
fn a_desktops_back_key_neither_leaves_nor_pauses() {
    let mut driver = start(phone_app(), layout(MENUS));
    assert!(BACKS[0](&mut driver).notes().is_empty());
    driver.act(Action::push("Level"));
    assert_eq!(BACKS[0](driver.settle()).path(), "Level");
}

#[test]
fn the_screen_follows_the_back_gesture_and_returns_or_leaves_from_where_it_is() {
    let mut driver = phone_at("Shop");
    let shop = driver.screen("Shop");
    let left = |driver: &mut Driver| driver.rect(shop).min.x.round();
    assert_eq!(left(report(&mut driver, PhoneEvent::BackDragged(0.5))), 195.0);
    // Android takes the touch for its gesture.
    driver.touch(0, TouchPhase::Canceled, at(5.0, 400.0));
    assert_eq!(left(report(&mut driver, PhoneEvent::BackCancelled).settle()), 0.0);

    report(&mut driver, PhoneEvent::BackDragged(0.5));
    assert!(left(report(&mut driver, PhoneEvent::Back)) >= 195.0 && driver.path() == "Title");
}

#[test]
fn the_back_gesture_moves_no_screen_under_a_dialog_or_while_typing() {
    for control in ["Sell all", "Name"] {
        let mut driver = phone_at("Shop");
        report(driver.tap(control).settle(), PhoneEvent::BackDragged(0.5));
        assert_eq!(driver.rect(driver.screen("Shop")).min.x, 0.0);
    }
}

#[test]
fn a_link_that_starts_the_app_is_its_first_screen_and_a_later_one_opens_too() {
    let mut app = phone_app();
    app.add_observer(
        |focused: On<ScreenFocused>, screens: Query<&Screen>, mut notes: ResMut<Notes>| {
            notes.push(screens.get(focused.entity).unwrap().name().to_string());
        },
    );
    app.world_mut().write_message(PhoneEvent::Link("tides://shop".into()));
    let mut driver = start(app, layout(MENUS));
    assert_eq!(driver.notes(), ["Shop"]);

    driver.press(East).settle().emit(AppLifecycle::Suspended).frames(1).emit(AppLifecycle::Running);
    assert_eq!(
        report(&mut driver, PhoneEvent::Link("https://example.com/shop".into())).path(),
        "Shop"
    );
}

#[test]
fn a_link_that_resumes_a_game_lies_over_the_pause_of_its_suspend() {
    let mut driver = phone_at("Level");
    driver.world_mut().resource_mut::<MenuInputSettings>().menu_on_suspend = true;
    driver.emit(AppLifecycle::Suspended).frames(1).emit(AppLifecycle::Running);
    report(&mut driver, PhoneEvent::Link("tides://shop".into()));
    assert_eq!(driver.path(), "Shop");
    assert_eq!(BACKS[1](driver.settle()).path(), "Pause");
}
