//! A screen's own actions, and the bar that shows what can be pressed.

use bevy_screen_nav::{
    chrome::GlyphPainter,
    input::{PromptButton, PromptLabels, Prompts},
};
use leafwing_input_manager::prelude::*;

use crate::support::*;

fn game() -> Driver {
    let layout =
        stack(&["Title", "Help"]).with(holder("Saves", Layout::tabs().with("Local").with("Cloud")));
    let mut driver = menus(layout, |name, screen| {
        screen.with_child(button("Load"));
        if name == "Local" {
            let delete = Shortcut::new("Delete")
                .bind(GamepadButton::West)
                .bind(KeyCode::KeyX)
                .hold(Driver::FRAME * 10);
            screen.insert(
                Shortcut::new("Help").bind(North).bind(KeyCode::F1).action(Action::push("Help")),
            );
            screen.with_child((delete, noting("deleted")));
        }
    });
    driver.act(Action::push("Saves"));
    driver.settle();
    driver
}

fn bar(driver: &Driver) -> String {
    let prompts = driver.get::<Prompts>(driver.root()).iter();
    let glyph = |prompt: &bevy_screen_nav::input::Prompt| {
        prompt.binding.map(|binding| Glyph::new(binding, prompt.brand).name()).unwrap_or_default()
    };
    prompts
        .map(|prompt| format!("{} {}", glyph(prompt), prompt.label))
        .collect::<Vec<_>>()
        .join(", ")
}

#[test]
fn a_shortcut_works_only_while_its_screen_takes_input() {
    let mut driver = game();
    assert_eq!(driver.press(North).press(North).tree(), "-Title -Saves *Local *Help");
    assert_eq!(bar(&driver), "A Select, B Back");
    assert_eq!(bar(driver.press(East).press(East)), "A Select");
}

#[test]
fn a_hold_fires_once_when_it_is_complete_and_starts_over_if_let_go() {
    let mut driver = game();
    let progress = |driver: &mut Driver| {
        driver
            .world_mut()
            .query::<&Shortcut>()
            .iter(driver.world())
            .map(Shortcut::progress)
            .sum::<f32>()
    };
    assert!((progress(driver.hold(KeyCode::KeyX).frames(6)) - 0.5).abs() < 0.01);
    assert_eq!(progress(driver.release(KeyCode::KeyX).frames(1)), 0.0);
    assert!(driver.hold(KeyCode::KeyX).frames(9).notes().is_empty());
    assert_eq!(driver.frames(40).notes(), ["deleted"]);
}

#[test]
fn prompts_follow_the_device_last_used_and_rebinding() {
    let mut driver = game();
    assert_eq!(
        bar(&driver),
        "X Delete, F1 Help, Q Previous tab, E Next tab, Enter Select, Esc Back"
    );
    for (vendor, expected) in [
        (0x045E, "X Delete, Y Help, LB Previous tab, RB Next tab, A Select, B Back"),
        (
            0x054C,
            "Square Delete, Triangle Help, L1 Previous tab, R1 Next tab, Cross Select, Circle Back",
        ),
        (0x057E, "Y Delete, X Help, L Previous tab, R Next tab, B Select, A Back"),
    ] {
        driver.connect_gamepad(Some(vendor));
        assert_eq!(bar(driver.press(DPadDown)), expected);
    }
    let root = driver.root();
    driver.world_mut().get_mut::<InputMap<MenuAction>>(root).unwrap().swap_confirm_and_back();
    assert!(driver.frames(1).visible_text().ends_with(&["A", "Select", "B", "Back"]), "{driver:?}");
}

#[test]
fn prompts_are_clickable_and_take_no_focus() {
    let mut driver = game();
    assert_eq!(driver.click("Enter").notes(), ["Load"]);
    let delete = driver.rect(driver.find("X")).center();
    assert!(driver.click_at(delete).notes().is_empty());
    assert_eq!(
        driver.hold(MouseButton::Left).frames(15).release(MouseButton::Left).frames(1).notes(),
        ["deleted"]
    );
    assert_eq!(driver.focus(), "Load");
    assert_eq!(driver.click("F1").settle().path(), "Help");
    assert_eq!(driver.click("Esc").path(), "Saves > Local");
}

#[test]
fn glyphs_and_words_can_be_replaced() {
    let mut driver = game();
    driver.world_mut().resource_mut::<PromptLabels>().back = "Retour".into();
    driver.insert_resource(GlyphPainter(|glyph, _, parent| {
        _ = parent.spawn(Text::new(format!("[{}]", glyph.name())))
    }));
    assert!(driver.frames(1).visible_text().ends_with(&["[Esc]", "Retour"]));
}

#[test]
fn the_innermost_shortcut_takes_its_button_from_the_menu() {
    let mut driver = menus(stack(&["A", "B"]), |name, screen| {
        let quit = || Shortcut::new("Quit").bind(East).hold(Driver::FRAME * 5);
        screen.insert((quit(), noting("outer"))).with_child((quit(), noting(name)));
    });
    driver.act(Action::push("B"));
    assert_eq!(driver.hold(East).frames(10).notes(), ["B"]);
    assert_eq!(driver.path(), "B");
}

#[test]
fn a_finger_gets_a_way_back_and_content_clears_a_bar_that_wraps() {
    let mut driver = game();
    driver.resize(390.0, 844.0).frames(3);
    assert!(driver.rect(driver.screen("Local")).max.y <= driver.rect(driver.find("X")).min.y);
    assert_eq!(bar(driver.tap("Load")), " Delete,  Help,  Back");
}

#[test]
fn a_glyph_that_a_painter_spawns_is_painted_too() {
    let mut driver =
        page(|screen| _ = screen.with_child(Glyph::new(KeyCode::NumpadEnter, default())));
    driver.insert_resource(bevy_screen_nav::chrome::GlyphPainter(|glyph, _, parent| {
        if glyph.binding == KeyCode::NumpadEnter.into() {
            parent.spawn(Glyph::new(KeyCode::F9, glyph.brand));
        } else {
            parent.spawn(Text::new(glyph.name()));
        }
    }));
    assert!(shows(driver.frames(3), "F9"));
}

#[test]
fn the_two_bumpers_stay_on_one_line_at_any_width() {
    let mut driver = game();
    for width in (260..700_u16).step_by(20) {
        driver.resize(width.into(), 844.0).frames(3);
        assert_eq!(driver.centre("Q").y, driver.centre("E").y, "at {width}");
    }
}

#[test]
fn a_tall_dialog_keeps_its_content_above_the_prompts_and_a_short_one_stays_in_the_middle() {
    let dialog = |rows: usize, width: f32, height: f32| {
        let items = r#"Button(label: "Row", action: Back),"#.repeat(rows);
        let ron = format!(
            r#"Stack(screens: [Screen(name: "Title"), Screen(name: "Shop", options: (presentation: Modal), items: [{items}])])"#
        );
        let mut driver = start(app(), layout(&ron));
        driver.world_mut().resource_mut::<PromptLabels>().back = "Back to the title screen".into();
        driver.resize(width, height).act(Action::push("Shop"));
        let shop = driver.settle().frames(3).screen("Shop");
        let prompts = driver.all::<With<PromptButton>>().into_iter();
        let top = prompts.map(|own| driver.rect(own).min.y).reduce(f32::min).unwrap();
        (driver.rect(shop), driver.rect(driver.get::<Screen>(shop).card()), top)
    };
    for (width, height) in [(390.0, 844.0), (844.0, 390.0), (1280.0, 720.0)] {
        let (content, _, prompts) = dialog(30, width, height);
        assert!(content.max.y <= prompts && content.height() > height / 2.0, "at {width}");
        assert!((dialog(1, width, height).1.center().y - height / 2.0).abs() <= 1.0, "at {width}");
    }
}
