//! Resting changes nothing: one random script looks the same with every wake condition forced on.
//!
//! When a system comes to read something new, add a step here that changes it.

use std::time::Duration;

use bevy::{
    input::{
        ButtonState,
        gamepad::GamepadButton::{LeftTrigger, RightTrigger, Select},
        keyboard::Key,
        touch::TouchPhase,
    },
    input_focus::{FocusCause, InputFocus},
    text::EditableText,
    ui::{InteractionDisabled, UiStack},
    ui_widgets::{Checkbox, ListBox, ListItem, checkbox_self_update},
};
use bevy_screen_nav::{
    chrome::InChrome, input::PromptLabels, layout::Advance, screen::Inert, transition::FadeAlpha,
};
use fastrand::Rng;
use leafwing_input_manager::prelude::InputMap;

use crate::{
    sight::{Film, Sight, film},
    support::*,
};

const LAYOUT: &str = r#"Stack(screens: [
    Screen(name: "Title", unless: "playing"),
    Screen(name: "Game", options: (input: Gameplay, on_menu: Push("Pause"), cursor: Locked)),
    Screen(name: "Pause", options: (presentation: Modal, title: "Paused", pause_time: true)),
    Screen(name: "Sheet", options: (presentation: Sheet, detents: [0.4, 0.9])),
    Screen(name: "Toast", options: (presentation: PassThrough)),
    Screen(name: "Empty"),
    Screen(name: "Mail", navigator: Stack(screens: [
        Screen(name: "List", options: (split_at: 900.0)),
        Screen(name: "Letter", options: (when_covered: Rebuild)),
    ])),
    Screen(name: "Home", navigator: Drawer(options: (search: "Find"), screens: [
        Screen(name: "Tabs", navigator: Tabs(screens: [
            Screen(name: "Video"), Screen(name: "Audio"), Screen(name: "Shop", when: "online"),
        ])),
        Screen(name: "About", items: [
            Slider(label: "Speed", bind: "DisplaySettings.transition_speed", range: (1, 4), step: 1, description: "Of slides."),
            Toggle(label: "Mirror", bind: "DisplaySettings.right_to_left", enabled: "online", revert_after: 1),
            Dropdown(label: "Word", bind: "PromptLabels.select", options: ["Select", "Pick"]),
            Field(label: "Back", bind: "PromptLabels.back", unless: "playing"),
            Text("{PromptLabels.back} at {Theme.text_scale}"),
            Bindings("MenuAction"),
        ]),
    ])),
])"#;

const SCREENS: [&str; 12] = [
    "Title", "Game", "Pause", "Sheet", "Toast", "Empty", "List", "Letter", "Video", "Audio",
    "Shop", "About",
];

fn fill(screen: Build<Params>, mut commands: Commands) {
    let name = screen.name.as_ref();
    let mut screen = commands.entity(screen.entity);
    match name {
        "Game" | "Toast" | "Empty" => _ = screen.with_child(Text::new(name)),
        "Shop" => {
            let fill = |row: On<FillRow>, mut commands: Commands| {
                commands
                    .entity(row.entity)
                    .with_child(menu_button(format!("Row {}", row.index), Action::back()));
            };
            screen
                .insert(VirtualList::new(500, 52.0).fit_columns(300.0).sections([0, 9], 30.0))
                .observe(fill);
        }
        "List" | "Sheet" | "Video" => {
            let list = Node {
                flex_direction: FlexDirection::Column,
                overflow: Overflow::scroll_y(),
                ..default()
            };
            screen.insert((list, Shortcut::new("Sort").bind(North).hold(Driver::FRAME * 6)));
            for row in 0..14 {
                screen.with_child(menu_button(format!("Row {row}"), Action::navigate("Letter")));
            }
        }
        _ => {
            _ = screen.insert(children![
                menu_button("Video", Action::navigate("Video")),
                menu_button("Mail", Action::navigate("List")),
                (
                    Checkbox,
                    SharedElement::new("box"),
                    sized(60.0, 44.0),
                    observe(checkbox_self_update)
                ),
                (EditableText::new("Ada"), TextInput, sized(200.0, 44.0)),
                crate::popups::dropdown(|_, _| {}),
                (
                    ListBox,
                    column(),
                    children![(named("Slot 1"), ListItem), (named("Slot 2"), ListItem)]
                ),
                (
                    OlderButton,
                    ImageNode::default(),
                    FadeAlpha::default(),
                    children![Text::new("Icon")]
                ),
            ])
        }
    }
}

fn pick<T: Clone>(random: &mut Rng, among: &[T]) -> T {
    among[random.usize(..among.len())].clone()
}

/// A node in the UI tree that has `C`. It goes by drawing order, as entity ids differ between apps.
fn any_node<C: Component>(driver: &Driver, random: &mut Rng) -> Option<Entity> {
    let stack = driver.world().resource::<UiStack>().uinodes.iter().copied();
    random.choice(stack.filter(|&node| driver.world().get::<C>(node).is_some()).collect::<Vec<_>>())
}

fn any_place(driver: &mut Driver, random: &mut Rng) -> Vec2 {
    match any_node::<Text>(driver, random).filter(|_| random.bool()) {
        Some(text) => driver.rect(text).center(),
        None => driver.window_mut().size() * Vec2::new(random.f32(), random.f32()),
    }
}

fn any_options(random: &mut Rng) -> ScreenOptions {
    use Presentation::{Card, Modal, Overlay, Sheet};
    let options = ScreenOptions::new();
    match random.u8(..16) {
        0 => options.title(format!("Title {}", random.u8(..))),
        1 => options.header(random.bool()),
        2 => options.header_transparent(random.bool()),
        3 => options.transparent(random.bool()),
        4 => options.scrim(Color::srgba_u8(random.u8(..), 0, 0, 128)),
        5 => options.presentation(pick(random, &[Card, Card, Modal, Sheet, Overlay])),
        6 => options.badge(random.u8(..).to_string()),
        7 => options.tab_bar(pick(random, &[TabBar::Top, TabBar::Side, TabBar::Hidden])),
        8 => options.drawer(pick(random, &[DrawerStyle::Slide, DrawerStyle::Permanent])),
        9 => options.safe_area(random.bool()),
        10 => options.hidden(random.bool()),
        11 => options.locked(random.bool()).tab_label("Tab"),
        12 => options.header_back(random.bool()).header_tint(Color::BLACK),
        13 => options.pop_to_top_on_blur(true),
        14 => options.advance(Advance::new(Action::navigate("Video")).after(Driver::FRAME * 30)),
        _ => options.input(pick(random, &[InputMode::Menu, InputMode::Both])),
    }
}

fn player_acts(driver: &mut Driver, random: &mut Rng) {
    use KeyCode::{ArrowDown, Enter, Escape, PageDown, Tab};
    let buttons = [DPadUp, DPadDown, DPadLeft, DPadRight, South, South, East, Start, Select];
    let (here, there) = (any_place(driver, random), any_place(driver, random));
    match random.u8(..18) {
        0..3 => driver.press(pick(random, &buttons)),
        3 => driver.press(pick(random, &[LeftTrigger, RightTrigger])),
        4 => driver.press(pick(random, &[ArrowDown, Enter, Escape, PageDown, Tab])),
        5 => {
            let button = pick(random, &[DPadDown, North]);
            driver.hold(button).frames(random.usize(..30)).release(button)
        }
        6 => driver.tilt(Vec2::NEG_Y).frames(2).tilt(Vec2::ZERO),
        7 => driver.tilt_right(Vec2::NEG_Y).frames(4).tilt_right(Vec2::ZERO),
        8 => driver.type_text("ab"),
        9 => driver.click_at(here),
        10 => driver.move_mouse(here).wheel(Vec2::NEG_Y),
        11 => driver.swipe(here, there, Duration::from_millis(100)),
        12 => driver.swipe(here.with_x(4.0), there.with_y(here.y), Duration::from_millis(100)),
        13 => driver.set_window_focus(false).press(DPadDown).set_window_focus(true),
        14 => driver.move_mouse(here).press(MouseButton::Right),
        15 => driver
            .key(KeyCode::KeyQ, Key::Character("a".into()), ButtonState::Pressed)
            .release(KeyCode::KeyQ),
        16 => {
            let end = pick(random, &[TouchPhase::Ended, TouchPhase::Canceled]);
            driver.touch(0, TouchPhase::Started, here).frames(random.usize(..3)).touch(0, end, here)
        }
        _ => {
            let gamepad = driver.connect_gamepad(Some(0x054C));
            driver.press(DPadDown).frames(random.usize(1..4)).disconnect_gamepad(gamepad)
        }
    };
}

fn game_navigates(driver: &mut Driver, random: &mut Rng) {
    let name = pick(random, &SCREENS);
    driver.send(|nav| match random.u8(..14) {
        0..3 => nav.navigate(name),
        8 => nav.toast(name),
        9 if random.bool() => nav.notice(name),
        3 => nav.back(),
        4 => nav.reset(name),
        5 => nav.preload(name),
        6 => nav.set_flag(pick(random, &["playing", "online"]), random.bool()),
        7 => nav.set_options_for(name, any_options(random)),
        _ => nav.set_options(any_options(random)),
    });
}

fn game_changes_a_setting(driver: &mut Driver, random: &mut Rng) {
    let (root, choice) = (driver.root(), random.bool());
    let world = driver.world_mut();
    match random.u8(..13) {
        9 => {
            world.insert_resource(Translator::new(move |text| choice.then(|| text.to_uppercase())))
        }
        10 => {
            let mut theme = world.resource_mut::<Theme>();
            (theme.spacing, theme.reference_height) = (4.0, choice.then_some(600.0));
        }
        11 => world.resource_mut::<DisplaySettings>().reduced_motion = choice,
        0 => world.insert_resource(if choice { Theme::light() } else { Theme::dark() }),
        1 => world.resource_mut::<Theme>().show_prompts = choice,
        2 => world.resource_mut::<DisplaySettings>().right_to_left = choice,
        3 => world.resource_mut::<SafeArea>().top_left = Vec2::splat(random.f32() * 40.0),
        4 => world.resource_mut::<PromptLabels>().back = format!("Back {choice}"),
        5 => world.get_mut::<InputMap<MenuAction>>(root).unwrap().swap_confirm_and_back(),
        6 => world.resource_mut::<UiScale>().0 = if choice { 1.0 } else { 1.5 },
        _ => _ = driver.resize(if choice { 390.0 } else { 1280.0 }, 720.0),
    }
}

fn toggle<C: Component>(node: &mut EntityWorldMut<'_>, component: C) {
    if node.take::<C>().is_none() {
        node.insert(component);
    }
}

fn game_edits_its_ui(driver: &mut Driver, random: &mut Rng) {
    let screen = any_node::<Screen>(driver, random);
    let control = any_node::<ActionButton>(driver, random);
    let in_chrome = any_node::<InChrome>(driver, random);
    let any = any_node::<Node>(driver, random);
    let world = driver.world_mut();
    let slots = [Slot::Header, Slot::HeaderEnd, Slot::Items];
    match (random.u8(..18), screen, control) {
        (0 | 1, Some(screen), _) => {
            _ = world.spawn((pick(random, &slots).of(screen), button("Mine")))
        }
        (2 | 3, ..) => _ = in_chrome.map(|node| world.despawn(node)),
        (4, Some(screen), _) => _ = world.spawn((button("Late"), ChildOf(screen))),
        (5, _, Some(control)) => _ = world.despawn(control),
        (6, _, Some(control)) => toggle(&mut world.entity_mut(control), InteractionDisabled),
        (7, _, Some(control)) => toggle(&mut world.entity_mut(control), Inert),
        (8, _, Some(control)) => toggle(&mut world.entity_mut(control), Shortcut::new("Use")),
        (9, _, Some(control)) => {
            world.get_mut::<Visibility>(control).unwrap().toggle_inherited_hidden()
        }
        (10, _, Some(control)) => {
            world.resource_mut::<InputFocus>().set(control, FocusCause::Navigated)
        }
        (11 | 12, ..) => any
            .into_iter()
            .for_each(|node| world.resource_mut::<InputFocus>().set(node, FocusCause::Navigated)),
        (13, _, Some(control)) => {
            toggle(&mut world.entity_mut(control), AccessibleLabel::new("Said"))
        }
        (14, Some(screen), _) => {
            let scope = pick(random, &[PopupScope::Despawn, PopupScope::Hide]);
            world.spawn((scope, children![button("Use"), button("Drop")], ChildOf(screen)));
        }
        (15, _, Some(control)) => toggle(&mut world.entity_mut(control), CaptureInput),
        (16, Some(screen), _) => {
            let buttons: Vec<Entity> = world
                .get::<Children>(screen)
                .into_iter()
                .flatten()
                .copied()
                .filter(|&node| world.get::<ActionButton>(node).is_some())
                .collect();
            buttons.into_iter().for_each(|button| _ = world.despawn(button));
        }
        (_, _, Some(control)) => {
            let label = world.get::<Children>(control).unwrap()[0];
            world.get_mut::<Text>(label).into_iter().for_each(|mut text| text.push('!'));
        }
        _ => {}
    }
}

fn play(seed: u64, is_kept_awake: bool) -> Vec<Sight> {
    let mut app = app();
    app.add_plugins(film).add_fallback_screen(fill);
    let mut driver = Driver::new(app);
    if is_kept_awake {
        driver.keep_awake();
    }
    driver.frames(3).world_mut().spawn(NavigationRoot::from(layout(LAYOUT)));
    let mut random = Rng::with_seed(seed);
    for _ in 0..120 {
        // A long rest keeps the last step from waking the systems that the next one needs.
        driver.frames(pick(&mut random, &[1, 1, 4, 4, 20]));
        match random.u8(..10) {
            0..4 => player_acts(&mut driver, &mut random),
            4..7 => game_navigates(&mut driver, &mut random),
            7 => game_changes_a_setting(&mut driver, &mut random),
            _ => game_edits_its_ui(&mut driver, &mut random),
        }
    }
    driver.world_mut().remove_resource::<Film>().unwrap().0
}

/// `SCREEN_NAV_SEEDS` asks for a longer run.
#[test]
fn a_game_that_rests_looks_the_same_in_every_frame_as_one_that_never_does() {
    let seeds = std::env::var("SCREEN_NAV_SEEDS").map_or(6, |count| count.parse().unwrap());
    let mut paths = std::collections::BTreeSet::new();
    for seed in 0..seeds {
        let (resting, awake) = (play(seed, false), play(seed, true));
        for (frame, (resting, awake)) in resting.iter().zip(&awake).enumerate() {
            if let Some(difference) = resting.difference(awake) {
                panic!("seed {seed}, frame {frame}, resting and then awake:\n{difference}");
            }
        }
        paths.extend(resting.into_iter().map(|sight| sight.path));
    }
    assert!(paths.len() >= SCREENS.len() - 1, "the script reaches only {paths:?}");
}
