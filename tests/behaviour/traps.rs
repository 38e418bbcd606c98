//! A trap holds, and a popup scope shuts everything else out.

use bevy::{input::gamepad::GamepadButton::RightTrigger, input_focus::AutoFocus};

use crate::support::*;

fn video() -> Driver {
    let tabs = holder("Settings", Layout::tabs().with("Video").with("Audio"));
    let mut driver = menus(stack(&["Title", "Help"]).with(tabs), |name, screen| {
        five_buttons(name, screen.insert((Shortcut::new("Reset").bind(North), noting("reset"))));
    });
    driver.add_observer(|_: On<PopupDismissed>, mut notes: ResMut<Notes>| {
        notes.push("dismissed".into())
    });
    driver.send(|nav| nav.push("Settings")).go_to("Video 2");
    driver
}

fn open(driver: &mut Driver, left: f32, parts: impl Bundle) -> Entity {
    let node =
        Node { position_type: PositionType::Absolute, left: px(left), top: px(100), ..column() };
    let popup = (node, parts, ChildOf(driver.screen("Video")));
    let popup = driver.world_mut().spawn(popup).id();
    driver.frames(3);
    popup
}

/// A dropdown that the game closes itself.
fn trap() -> impl Bundle {
    let close = observe(|mut press: On<BackPressed>, mut commands: Commands| {
        if press.take() {
            commands.entity(press.entity).despawn();
        }
    });
    (FocusGroup::new().trap(), close, children![button("Low"), (button("High"), AutoFocus)])
}

fn popup(scope: PopupScope) -> impl Bundle {
    (scope, children![button("Low"), button("High")])
}

#[test]
fn closing_a_trap_returns_focus_to_its_opener_even_after_a_dialog() {
    let mut driver = video();
    open(&mut driver, 20.0, trap());
    assert_eq!(driver.walk([DPadUp, East]), ["Low", "Video 2"]);
    let hidden = open(&mut driver, 20.0, trap());
    assert_eq!(driver.send(|nav| nav.push("Help")).settle().press(East).settle().focus(), "High");
    driver.insert(hidden, Visibility::Hidden);
    assert_eq!(driver.frames(1).focus(), "Video 2");
}

#[test]
fn escape_closes_a_trap_after_the_mouse_has_strayed() {
    let mut driver = video();
    open(&mut driver, 20.0, trap());
    let place = driver.centre("Video 5");
    assert_eq!(driver.move_mouse(place).focus(), "High");
    assert_eq!(driver.press(KeyCode::Escape).settle().path(), "Settings > Video");
}

#[test]
fn a_popup_takes_focus_and_shuts_out_bumpers_shortcuts_and_their_prompts() {
    let mut driver = video();
    open(&mut driver, 20.0, popup(PopupScope::Despawn));
    assert_eq!(
        driver.walk([DPadRight, RightTrigger, North, DPadUp, South]),
        ["Low", "Low", "Low", "High", "High"]
    );
    assert_eq!(driver.notes(), ["High"]);
    assert_eq!(driver.prompt_bindings(), [South, East].map(Binding::from));
}

#[test]
fn back_a_click_outside_and_a_blur_each_close_a_popup_and_do_nothing_else() {
    let ways: [fn(&mut Driver); 5] = [
        |driver| _ = driver.press(East),
        |driver| _ = driver.press(KeyCode::Escape),
        |driver| _ = driver.click("Video 4"),
        |driver| _ = driver.tap("Audio"),
        |driver| _ = driver.send(|nav| nav.push("Help")).settle().press(East),
    ];
    for way in ways {
        let mut driver = video();
        let popup = open(&mut driver, 20.0, popup(PopupScope::Despawn));
        way(&mut driver);
        assert_eq!(driver.settle().notes(), ["dismissed"]);
        assert!(
            !driver.exists(popup)
                && driver.path() == "Settings > Video"
                && driver.focus() == "Video 2"
        );
    }
}

#[test]
fn popups_close_one_at_a_time_and_one_that_hides_can_open_again() {
    let mut driver = video();
    let first = open(&mut driver, 20.0, popup(PopupScope::Hide));
    open(
        driver.press(DPadDown),
        320.0,
        (PopupScope::Despawn, children![Text::new("Needs a restart")]),
    );
    assert_eq!(driver.walk([DPadDown, East, East]), ["", "High", "Video 2"]);
    driver.insert(first, Visibility::Inherited);
    assert_eq!(driver.frames(2).click("High").notes(), ["dismissed", "dismissed", "High"]);
}

#[test]
fn a_click_in_a_popup_does_not_press_the_button_that_it_hangs_from() {
    let mut driver = video();
    let below = Node {
        position_type: PositionType::Absolute,
        top: percent(100),
        padding: UiRect::all(px(20)),
        ..column()
    };
    let parts =
        (below, GlobalZIndex(1), popup(PopupScope::Despawn), ChildOf(driver.find("Video 2")));
    let popup = driver.world_mut().spawn(parts).id();
    let margin = driver.frames(2).rect(popup).min + 5.0;
    assert_eq!(driver.click_at(margin).click("High").notes(), ["High"]);
}
