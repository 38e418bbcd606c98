//! Bevy's own widgets, with no markup of ours.

use bevy::{
    text::EditableText,
    ui::Checked,
    ui_widgets::{
        self, Checkbox, RadioButton, RadioGroup, Slider, SliderRange, SliderValue,
        checkbox_self_update, radio_self_update, slider_self_update,
    },
};
use bevy_screen_nav::input::Editing;

use crate::support::*;

fn form() -> Driver {
    let mut driver = menus(
        stack(&["Title"]).with(holder("Tabs", Layout::tabs().with("Form").with("Other"))),
        |name, screen| {
            if name != "Form" {
                return;
            }
            screen
                .insert(Shortcut::new("Reset").bind(KeyCode::KeyR))
                .insert(noting("reset"))
                .insert(children![
                    (named("New"), ui_widgets::Button, noting("new")),
                    (named("Old"), OlderButton, noting("old")),
                    (named("Check"), Checkbox, observe(checkbox_self_update)),
                    (
                        named("Slide"),
                        Slider::default(),
                        SliderRange::new(0.0, 9.0),
                        observe(slider_self_update)
                    ),
                    (named("Field"), EditableText::default(), TextInput),
                    (
                        (
                            RadioGroup,
                            Node { flex_direction: FlexDirection::Column, ..default() },
                            observe(radio_self_update)
                        ),
                        children![
                            (named("Easy"), RadioButton, Checked),
                            (named("Hard"), RadioButton)
                        ],
                    ),
                    (named("Mine"), Focusable, noting("mine")),
                ]);
        },
    );
    driver.act(Action::push("Tabs"));
    driver.settle();
    driver
}

fn typed(driver: &Driver) -> String {
    driver.get::<EditableText>(driver.find("Field")).value().to_string()
}

#[test]
fn each_kind_is_focusable_and_is_passed_over_unchanged() {
    for down in [Binding::from(DPadDown), KeyCode::ArrowDown.into()] {
        let mut driver = form();
        assert_eq!(
            driver.walk([down; 7]),
            ["Old", "Check", "Slide", "Field", "Easy", "Hard", "Mine"]
        );
        assert!(driver.has::<Checked>(driver.find("Easy")));
    }
}

#[test]
fn one_press_has_one_effect_on_each_kind_from_every_device() {
    let devices: [(Binding, Binding, Binding); 3] = [
        (DPadDown.into(), South.into(), DPadRight.into()),
        (KeyCode::ArrowDown.into(), KeyCode::Enter.into(), KeyCode::ArrowRight.into()),
        (KeyCode::ArrowDown.into(), KeyCode::Space.into(), KeyCode::ArrowRight.into()),
    ];
    for (down, confirm, right) in devices {
        let mut driver = form();
        driver.walk([
            confirm, down, confirm, down, confirm, down, right, right, down, down, down, confirm,
            down, confirm,
        ]);
        assert_eq!(driver.notes(), ["new", "old", "mine"]);
        assert_eq!(
            ["Check", "Easy", "Hard"].map(|name| driver.has::<Checked>(driver.find(name))),
            [true, false, true]
        );
        assert_eq!(driver.get::<SliderValue>(driver.find("Slide")).0, 2.0);
    }
    let mut driver = form();
    assert_eq!(
        driver.click("New").click("Old").tap("Old").tap("Mine").notes(),
        ["new", "old", "old", "mine"]
    );
}

#[test]
fn confirm_presses_the_older_buttons_interaction_for_one_frame() {
    let mut driver = form();
    driver.add_systems(
        Update,
        |changed: Query<&OlderInteraction, Changed<OlderInteraction>>, mut notes: ResMut<Notes>| {
            notes.extend(changed.iter().map(|interaction| format!("{interaction:?}")));
        },
    );
    driver.press(DPadDown).notes();
    assert_eq!(driver.hold(South).frames(4).notes(), ["old", "Pressed", "None"]);
}

#[test]
fn a_text_field_is_typed_in_only_after_confirm_and_then_no_key_is_a_shortcut() {
    let mut driver = form();
    driver.walk([DPadDown; 4]);
    assert_eq!(typed(driver.type_text("x")), "");
    assert!(!driver.window_mut().ime_enabled);
    driver
        .press(KeyCode::Space)
        .type_text("qe r")
        .press(KeyCode::ArrowLeft)
        .press(KeyCode::ArrowDown)
        .frames(1);
    assert_eq!((typed(&driver).as_str(), driver.focus()), ("qe r", "Field"));
    assert!(driver.notes().is_empty() && driver.window_mut().ime_enabled);
    assert_eq!(driver.press(KeyCode::Escape).path(), "Tabs > Form");
    assert!(!driver.frames(1).window_mut().ime_enabled);
    assert_eq!(driver.press(KeyCode::Escape).path(), "Title");
}

#[test]
fn a_click_starts_editing_which_hover_does_not_end() {
    let mut driver = form();
    let (field, elsewhere) = (driver.find("Field"), driver.rect(driver.find("New")).center());
    assert_eq!(typed(driver.click("Field").move_mouse(elsewhere).type_text("hi")), "hi");
    assert!(!driver.press(KeyCode::Enter).has::<Editing>(field));
    assert!(!driver.click("Field").click("Check").has::<Editing>(field));
}

#[test]
fn the_games_own_widgets_outside_every_root_keep_their_keys() {
    let mut driver = form();
    let outside = |x: f32| {
        (
            Node {
                position_type: PositionType::Absolute,
                left: px(x),
                top: px(300),
                ..sized(99.0, 40.0)
            },
            GlobalZIndex(1),
            bevy::input_focus::tab_navigation::TabIndex(0),
        )
    };
    let check =
        driver.world_mut().spawn((outside(0.0), Checkbox, observe(checkbox_self_update))).id();
    let chat = driver.world_mut().spawn((outside(150.0), EditableText::default(), TextInput)).id();
    let [on_check, on_chat, on_menu] =
        [check, chat, driver.find("Old")].map(|node| driver.frames(1).rect(node).center());
    assert!(!driver.click_at(on_check).press(KeyCode::Enter).has::<Checked>(check));
    driver.click_at(on_chat).move_mouse(on_menu).type_text("qe");
    assert_eq!(driver.get::<EditableText>(chat).value().to_string(), "qe");
    assert_eq!(driver.press(KeyCode::Escape).press(KeyCode::Enter).notes(), ["new"]);
}

#[test]
fn a_disabled_container_takes_no_clicks_or_shortcuts() {
    let mut driver = form();
    driver.insert(driver.screen("Form"), bevy::ui::InteractionDisabled);
    assert!(driver.click("New").click("Old").press(KeyCode::KeyR).notes().is_empty());
}

#[test]
fn a_button_that_is_covered_in_mid_click_does_not_stay_pressed() {
    let mut driver = menus(stack(&["A", "B"]), |name, screen| {
        screen.with_child((
            menu_button(name.to_owned(), Action::push("B")),
            ui_widgets::ActivateOnPress,
        ));
    });
    let button = driver.find("A");
    let place = driver.rect(button).center();
    driver.move_mouse(place).hold(MouseButton::Left).frames(3).release(MouseButton::Left).settle();
    assert!(driver.path() == "B" && !driver.has::<bevy::ui::Pressed>(button));
}

#[test]
fn a_button_that_bevy_has_disabled_sends_no_action() {
    let mut driver = menus(stack(&["Home", "Next"]), |_, screen| {
        _ = screen.with_child(menu_button("Go", Action::push("Next")))
    });
    let entity = driver.find("Go");
    driver.insert(entity, bevy::ecs::entity_disabling::Disabled);
    driver.world_mut().trigger(Activate { entity });
    assert_eq!(driver.frames(2).path(), "Home");
}
