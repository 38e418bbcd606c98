//! The real panel, on egui with no renderer, worked by the mouse and the keyboard.

use bevy::{input::touch::TouchPhase, shader::Shader};
use bevy_egui::{EguiFullOutput, EguiPlugin, EguiPostUpdateSet, egui};
use bevy_screen_nav::{inspector::Inspector, testing::Recording};

use crate::support::*;

/// Each text that egui drew in the last frame, with its place.
#[derive(Resource, Default)]
struct Drawn(Vec<(String, Vec2)>);

fn read_output(outputs: Query<&EguiFullOutput>, mut drawn: ResMut<Drawn>) {
    let shapes = outputs.iter().flat_map(|output| &output.0).flat_map(|output| &output.shapes);
    let texts = shapes.filter_map(|clipped| match &clipped.shape {
        egui::Shape::Text(text) => {
            Some((text.galley.text().to_owned(), text.visual_bounding_rect().center()))
        }
        _ => None,
    });
    drawn.0 = texts.map(|(text, place)| (text, Vec2::new(place.x, place.y))).collect();
}

/// A game whose screens are one button that fills the window, and so lies under the panel, and two more.
fn game() -> App {
    let mut app = app();
    app.add_fallback_screen(|built: Build<Params>, mut commands: Commands| {
        let mut screen = commands.entity(built.entity);
        screen
            .with_child(menu_button("Settings", Action::push("Settings")))
            .with_child(menu_button("Codex", Action::push("Codex")));
        screen.with_child((
            control("Under", 860.0, 0.0, 420.0, 1500.0),
            OlderButton,
            noting("Under"),
        ));
        screen.insert_if(Guard, || built.name == "Shop");
    });
    app.world_mut().spawn(NavigationRoot::from(layout(include_str!("../fixtures/game.nav.ron"))));
    app
}

fn opened() -> Driver {
    let mut app = game();
    app.init_asset::<Shader>().add_plugins(EguiPlugin::default()).init_resource::<Drawn>();
    app.add_systems(
        PostUpdate,
        read_output.after(EguiPostUpdateSet::EndPass).before(EguiPostUpdateSet::ProcessOutput),
    );
    let mut driver = Driver::new(app);
    assert_eq!(shown(driver.resize(1280.0, 1600.0)), "");
    driver.press(KeyCode::F12).frames(20);
    driver
}

fn shown(driver: &mut Driver) -> String {
    let texts = driver.frames(20).world().resource::<Drawn>().0.iter();
    texts.map(|(text, _)| format!("{text}\n")).collect()
}

#[track_caller]
fn assert_shown(driver: &mut Driver, expected: &[&str]) {
    let shown = shown(driver);
    expected.iter().for_each(|text| assert!(shown.contains(text), "{text:?} is not in\n{shown}"));
}

#[track_caller]
fn place(driver: &mut Driver, label: &str) -> Vec2 {
    let all = shown(driver);
    driver
        .world()
        .resource::<Drawn>()
        .0
        .iter()
        .find(|(text, _)| text.starts_with(label))
        .unwrap_or_else(|| panic!("no {label} in\n{all}"))
        .1
}

#[track_caller]
fn click<'a>(driver: &'a mut Driver, label: &str) -> &'a mut Driver {
    let place = place(driver, label);
    driver.click_at(place).frames(2)
}

#[test]
fn it_shows_the_tree_with_params_conditions_guards_and_where_options_came_from() {
    let mut driver = opened();
    assert_shown(&mut driver, &["Shop is ruled out: when signed_in"]);
    click(&mut driver, "signed_in")
        .send(|nav| nav.push("Shop"))
        .send(|nav| nav.push(Destination::new("Pause").param("by", 2)));
    driver.send(|nav| nav.set_options(ScreenOptions::new().title("Wait")));
    assert_shown(
        click(&mut driver, "Pause(by: 2)"),
        &[
            "Shop  [when signed_in]  [guarded]",
            "transition: Slide, from its navigator",
            "presentation: Modal, from its group",
            "pause_time: true, from its own entry",
            "title: \"Wait\", from set_options",
        ],
    );
}

#[test]
fn its_log_has_each_actions_source_outcome_and_reason_and_is_bounded() {
    let mut driver = opened();
    driver.press(South).press(KeyCode::Escape).send(|nav| nav.set_flag("signed_in", true));
    driver
        .send(|nav| nav.open_link("/shop"))
        .send(|nav| nav.pop())
        .send(|nav| nav.open_link("/nowhere"));
    assert_shown(
        &mut driver,
        &[
            "sent by gamepad",
            "sent by keyboard; passed on by Settings; handled by (root)",
            "sent by the link \"/shop\"",
            "sent at tests/behaviour/inspector.rs",
            "blocked: `Shop` is guarded",
            "no screen's path matches",
        ],
    );
    driver.send(|nav| (0..500).for_each(|_| nav.set_params(Params::new())));
    driver.move_mouse(Vec2::new(1000.0, 900.0)).wheel(Vec2::NEG_Y * 1e4).frames(60);
    let shown = shown(&mut driver);
    assert_eq!(
        shown.lines().rfind(|line| line.starts_with("Jump to")),
        Some("Jump to 307"),
        "{shown}"
    );
}

#[test]
fn it_sends_opens_copies_jumps_and_slows_down() {
    let mut driver = opened();
    click(&mut driver, "Push(\"Settings\")").type_text("Psh(\"Codex\")").press(KeyCode::Enter);
    assert_shown(&mut driver, &["unknown action `Psh`; did you mean `Push`?"]);
    click(&mut driver, "Psh(").press(KeyCode::Home).press(KeyCode::ArrowRight).type_text("u");
    assert_eq!(click(&mut driver, "Send").path(), "Codex > Map");
    click(&mut driver, "/settings/audio").type_text("/settings/controls").press(KeyCode::Enter);
    assert_eq!(driver.frames(2).path(), "Settings > Controls");
    assert_shown(click(&mut driver, "Copy link"), &["Copied /settings/controls"]);
    assert_eq!(click(&mut driver, "Jump to 2").tree(), "-Title *Codex *Map");

    let closing = click(&mut driver, "1/20").settle().screen("Codex");
    driver.act(Action::pop());
    assert!(driver.frames(250).exists(closing) && !driver.frames(60).exists(closing));
}

#[test]
fn its_overlay_shows_the_directions_that_lead_somewhere() {
    let mut driver = opened();
    let down = place(click(&mut driver, "Show directions"), "Down");
    assert!(driver.rect(driver.find("Codex")).contains(down));
    assert!(!shown(&mut driver).contains("Left\n"));
}

#[test]
fn using_the_panel_never_drives_the_menus_behind_it() {
    let mut driver = opened();
    let on_panel = place(&mut driver, "Transitions");
    assert!(driver.rect(driver.find("Under")).contains(on_panel));
    driver
        .touch(0, TouchPhase::Started, on_panel)
        .frames(1)
        .touch(0, TouchPhase::Ended, on_panel)
        .frames(2);
    driver.click_at(on_panel).press(MouseButton::Back);
    click(&mut driver, "/settings/audio")
        .type_text("e q m")
        .press(KeyCode::ArrowDown)
        .press(KeyCode::Escape)
        .frames(2);
    assert_eq!(
        (driver.notes().len(), driver.take_actions().len(), driver.focus()),
        (0, 0, "Settings")
    );

    assert_eq!(
        driver
            .press(KeyCode::Tab)
            .press(KeyCode::Tab)
            .press(KeyCode::Tab)
            .press(KeyCode::Enter)
            .path(),
        "Settings > Video"
    );
    assert_eq!(driver.settle().press(KeyCode::F12).frames(1).click_at(on_panel).notes(), ["Under"]);
}

fn recorded() -> String {
    let (folder, mut driver) = (tempfile::tempdir().unwrap(), opened());
    driver.world_mut().resource_mut::<Inspector>().recordings = folder.path().into();
    driver.choose("Codex").press(DPadDown);
    click(&mut driver, "Record").settle().press(South).frames(3).press(KeyCode::KeyE).settle();
    driver
        .click("Codex")
        .settle()
        .tilt(Vec2::NEG_Y)
        .tilt(Vec2::ZERO)
        .press(KeyCode::Enter)
        .settle();
    driver
        .swipe(Vec2::new(200.0, 900.0), Vec2::new(210.0, 900.0), Driver::FRAME)
        .tap("Settings")
        .settle();
    click(&mut driver, "signed_in");
    click(&mut driver, "/settings/audio").type_text("/shop/items/3").press(KeyCode::Enter);
    assert_shown(click(&mut driver, "Stop and save"), &["recording-1.ron"]);
    assert_eq!(driver.tree(), RECORDED_END);
    std::fs::read_to_string(folder.path().join("recording-1.ron")).unwrap()
}

const RECORDED_END: &str = "-Title -Codex *Map -Settings -Video *Audio -Codex *Map -Codex *Map -Settings *Video *Item(id: \"3\", page: Stats)";

#[test]
fn a_recording_replays_to_the_same_state_in_a_game_without_the_panel() {
    let text = recorded();

    assert_eq!(
        Driver::new(game()).replay(&Recording::from_ron("r", text).unwrap()).tree(),
        RECORDED_END
    );
}
