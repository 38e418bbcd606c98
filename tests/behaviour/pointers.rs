//! A pointer's press always ends, and only the primary button presses a control.

use std::time::Duration;

use bevy::{
    input::{
        mouse::{MouseScrollUnit, MouseWheel},
        touch::TouchPhase::{self, Canceled, Ended, Moved, Started},
    },
    ui::{Checked, InteractionDisabled, Pressed},
    ui_widgets::{
        ActivateOnPress, Checkbox, ScrollArea, Slider, SliderValue, TrackClick,
        checkbox_self_update, slider_self_update,
    },
};
use bevy_screen_nav::input::{PromptButton, PromptTarget};

use crate::support::*;

fn form() -> Driver {
    page(|screen| {
        let snapping = Slider { track_click: TrackClick::Snap, ..default() };
        screen.insert(children![
            button("Themed"),
            (named("Plain"), Focusable, noting("Plain")),
            (button("Eager"), ActivateOnPress),
            (named("Check"), Checkbox, observe(checkbox_self_update)),
            (named("Slide"), snapping, observe(slider_self_update)),
        ]);
    })
}

const LABELS: [&str; 5] = ["Themed", "Plain", "Eager", "Check", "Slide"];

#[test]
fn only_the_left_mouse_button_presses_a_control_and_the_game_hears_the_others() {
    let mut driver = form();
    driver.add_observer(|click: On<PointerClick>, mut notes: ResMut<Notes>| {
        notes.extend((click.entity == click.original_event_target()).then(|| "heard".into()));
    });
    for label in LABELS {
        let place = driver.centre(label);
        driver
            .move_mouse(place)
            .press(MouseButton::Right)
            .frames(2)
            .hold(MouseButton::Middle)
            .frames(1);
        driver.move_mouse(place + 5.0).release(MouseButton::Middle).frames(1);
        driver.hold(MouseButton::Right).release(MouseButton::Right).frames(2);
        assert_eq!(driver.notes(), ["heard"; 3], "{label}");
    }
    assert_eq!(driver.all::<Or<(With<Checked>, With<Pressed>, With<InteractionDisabled>)>>(), []);
    assert_eq!(driver.get::<SliderValue>(driver.find("Slide")).0, 0.0);
}

#[test]
fn a_tap_or_a_click_within_one_frame_counts_once_even_if_it_wobbles() {
    for wobble in [0.0, 3.0] {
        let mut driver = form();
        for label in LABELS {
            let place = driver.centre(label);
            driver
                .touch(0, Started, place)
                .touch(0, Moved, place + wobble)
                .touch(0, Ended, place + wobble)
                .frames(5);
        }
        assert_eq!(driver.notes(), LABELS[..3]);
        assert!(
            driver.has::<Checked>(driver.find("Check")) && driver.all::<With<Pressed>>().is_empty()
        );
    }
    let mut driver = form();
    let (window, position) = (driver.window(), driver.centre("Themed"));
    driver.emit(CursorMoved { window, position, delta: None });
    for _ in 0..2 {
        assert_eq!(
            driver.hold(MouseButton::Left).release(MouseButton::Left).frames(2).notes(),
            ["Themed"]
        );
    }
}

fn prompt(driver: &mut Driver, is_wanted: fn(PromptTarget) -> bool) -> Vec2 {
    let mut all = driver.all::<With<PromptButton>>().into_iter();
    driver
        .rect(all.find(|&prompt| is_wanted(driver.get::<PromptButton>(prompt).0)).unwrap())
        .center()
}

#[test]
fn a_cancelled_touch_does_not_complete_a_hold_and_a_steady_one_does() {
    let mut driver = page(|screen| {
        let delete =
            Shortcut::new("Delete save").bind(KeyCode::Delete).hold(Duration::from_secs(1));
        screen.insert(children![button("One"), (Node::default(), delete, noting("deleted"))]);
    });
    // The bar was drawn for the keyboard, and must not be drawn again under the finger.
    let is_shortcut = |target: PromptTarget| matches!(target, PromptTarget::Shortcut(_));
    let place = prompt(&mut driver, is_shortcut);
    assert_eq!(
        driver.touch(0, Started, place).frames(70).touch(0, Ended, place).frames(2).notes(),
        ["deleted"]
    );
    let place = prompt(&mut driver, is_shortcut);
    assert_eq!(
        driver.touch(0, Started, place).frames(3).touch(0, Canceled, place).frames(90).notes(),
        [""; 0]
    );
}

#[test]
fn nothing_stays_pressed() {
    let mut driver = page(|screen| {
        let buy = |press: On<Activate>, mut commands: Commands| {
            _ = commands.entity(press.entity).insert(InteractionDisabled)
        };
        screen.with_child(menu_button("Buy", observe(buy))).with_child(button("Leave"));
    });
    let place = driver.centre("Leave");
    assert_eq!(driver.click("Buy").frames(2).all::<With<Pressed>>(), []);
    assert_eq!(driver.touch(0, Started, place).frames(2).all::<With<Pressed>>().len(), 1);
    assert_eq!(driver.touch(0, Canceled, place).frames(1).all::<With<Pressed>>(), []);
    driver.move_mouse(place).hold(MouseButton::Left).frames(1).set_window_focus(false);
    assert_eq!(driver.all::<With<Pressed>>(), []);
    assert_eq!(driver.release(MouseButton::Left).frames(2).notes(), [""; 0]);
}

#[test]
fn a_wobbly_tap_on_x11_presses_the_back_prompt() {
    // winit sends `CursorMoved` before each event of the first finger.
    let touch = |driver: &mut Driver, phase: TouchPhase, position: Vec2| {
        let window = driver.window();
        driver
            .emit(CursorMoved { window, position, delta: None })
            .touch(0, phase, position)
            .frames(1);
    };
    let mut driver = menus(stack(&["A", "B"]), three_buttons);
    let place = driver.send(|nav| nav.push("B")).settle().centre("B 1");
    touch(&mut driver, Started, place);
    touch(&mut driver, Ended, place);
    let place = prompt(driver.settle(), |target| target == PromptTarget::Menu(MenuAction::Back));
    touch(&mut driver, Started, place);
    touch(&mut driver, Moved, place + 1.0);
    touch(&mut driver, Ended, place + 1.0);
    assert!(driver.device() == ActiveDevice::Touch && driver.settle().path() == "A");
}

#[test]
fn a_tab_is_not_rebuilt_under_a_finger() {
    let mut driver = menus(Layout::tabs().with("Map").with("Mail"), three_buttons);
    let place = driver.press(DPadDown).settle().centre("Mail");
    driver.touch(0, Started, place).frames(1);
    driver.send(|nav| nav.set_options_for("Mail", ScreenOptions::new().badge("7"))).frames(2);
    assert_eq!(driver.touch(0, Ended, place).settle().path(), "Mail");
    assert!(driver.visible_text().contains(&"7"));
}

#[test]
fn a_trackpad_scrolls_as_far_as_the_fingers_on_a_dense_display() {
    for is_bevys in [false, true] {
        let mut driver = page(|screen| _ = screen.with_child((scroller(200.0), rows(40))));
        if is_bevys {
            driver.insert(driver.find("List"), ScrollArea);
        }
        driver.window_mut().resolution.set_scale_factor_and_apply_to_physical_size(2.0);
        let place = driver.frames(3).centre("List");
        let window = driver.move_mouse(place).window();
        // winit reports 50 logical pixels as 100 physical ones.
        let turn =
            MouseWheel { unit: MouseScrollUnit::Pixel, x: 0.0, y: -100.0, window, phase: Moved };
        assert_eq!(driver.emit(turn).frames(3).offset(), 50.0);
        assert_eq!(driver.emit(turn).emit(turn).frames(3).offset(), 150.0);
    }
}

#[test]
fn a_cancelled_touch_puts_a_slider_back() {
    use bevy::{
        input::touch::TouchPhase,
        ui_widgets::{Slider, SliderDragState, SliderValue, slider_self_update},
    };
    let mut driver = page(|screen| {
        _ = screen.with_child((named("Volume"), Slider::default(), observe(slider_self_update)))
    });
    let (slider, start) = (driver.find("Volume"), driver.centre("Volume"));
    let end = start + Vec2::X * 40.0;
    driver
        .touch(0, TouchPhase::Started, start)
        .frames(2)
        .touch(0, TouchPhase::Moved, end)
        .frames(2);
    assert!(driver.get::<SliderValue>(slider).0 > 0.0);
    driver.touch(0, TouchPhase::Canceled, end).frames(2);
    assert!(!driver.get::<SliderDragState>(slider).dragging);
    assert_eq!(driver.get::<SliderValue>(slider).0, 0.0);
}
