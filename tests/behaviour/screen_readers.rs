//! What a screen reader can do, and the tree and labels that it does it by.

use accesskit::{ActionData, Role};
use bevy::{
    a11y::{AccessibilityNode, ActionRequest},
    text::EditableText,
    ui::{Checked, InteractionDisabled},
    ui_widgets::{
        Checkbox, Slider, SliderRange, SliderValue, checkbox_self_update, slider_self_update,
    },
};

use crate::{
    item_game::{options, with_items},
    support::*,
};

fn ask(driver: &mut Driver, node: Entity, action: accesskit::Action, data: Option<ActionData>) {
    assert!(driver.get::<AccessibilityNode>(node).supports_action(action), "{action:?}");
    let (target_tree, target_node) = (accesskit::TreeId::ROOT, accesskit::NodeId(node.to_bits()));
    driver.world_mut().write_message(ActionRequest(accesskit::ActionRequest {
        action,
        target_tree,
        target_node,
        data,
    }));
    driver.frames(3);
}

#[test]
fn a_screen_reader_presses_toggles_adjusts_types_and_focuses() {
    use accesskit::Action::{Click, Decrement, Focus, Increment, SetValue};
    let mut driver = page(|screen| {
        screen.insert(children![
            button("One"),
            button("Two"),
            (named("Check"), Checkbox, observe(checkbox_self_update)),
            (
                named("Slide"),
                Slider::default(),
                SliderRange::new(0.0, 9.0),
                observe(slider_self_update)
            ),
            (named("Field"), EditableText::new("Ada"), TextInput),
        ]);
    });
    let [one, two, check, slide, field] =
        ["One", "Two", "Check", "Slide", "Field"].map(|label| driver.find(label));
    ask(&mut driver, two, Click, None);
    ask(&mut driver, check, Click, None);
    ask(&mut driver, slide, SetValue, Some(ActionData::NumericValue(5.0)));
    ask(&mut driver, slide, SetValue, Some(ActionData::NumericValue(f64::NAN)));
    for step in [Increment, Increment, Decrement] {
        ask(&mut driver, slide, step, None);
    }
    ask(&mut driver, field, SetValue, Some(ActionData::Value("Grace".into())));
    ask(&mut driver, one, Focus, None);
    assert_eq!(driver.notes(), ["Two"]);
    assert!(driver.has::<Checked>(check) && driver.focus() == "One");
    assert_eq!(driver.get::<SliderValue>(slide).0, 6.0);
    assert_eq!(driver.get::<EditableText>(field).value().to_string(), "Grace");
}

#[test]
fn a_screen_reader_cannot_press_what_is_disabled_or_covered() {
    let mut driver = menus(stack(&["A"]).with(modal("B")), three_buttons);
    let [disabled, covered] = ["A 1", "A 2"].map(|label| driver.find(label));
    driver.insert(disabled, InteractionDisabled);
    ask(&mut driver, disabled, accesskit::Action::Click, None);
    ask(driver.send(|nav| nav.push("B")), covered, accesskit::Action::Click, None);
    assert_eq!(driver.notes(), [""; 0]);
}

fn spoken(driver: &Driver, node: Entity) -> Option<&str> {
    driver.get::<AccessibilityNode>(node).label()
}

#[test]
#[cfg(not(bevy_0_20))]
fn the_label_of_the_preludes_button_follows_its_text_and_spans() {
    let mut driver = page(|screen| {
        let words = (
            Name::new("Words"),
            Text::new("Music: "),
            children![(Name::new("State"), TextSpan::new("on"))],
        );
        screen.with_child((Name::new("Music"), OlderButton, children![words]));
    });
    let [music, words, state] = ["Music", "Words", "State"].map(|name| driver.find(name));
    driver.world_mut().get_mut::<TextSpan>(state).unwrap().0 = "off".into();
    assert_eq!(spoken(driver.frames(3), music), Some("Music: off"));
    driver.world_mut().get_mut::<Text>(words).unwrap().0 = "Sound: ".into();
    assert_eq!(spoken(driver.frames(3), music), Some("Sound: off"));
    driver.world_mut().despawn(words);
    assert_eq!(spoken(driver.frames(3), music), None);
}

#[test]
fn an_accessible_label_wins_over_bevys_own_until_it_is_removed() {
    let mut driver = page(|screen| {
        let icon = (named("Icon"), Focusable, ImageNode::default(), AccessibleLabel::new("Mute"));
        screen.insert(children![
            (named("X"), OlderButton, AccessibleLabel::new("Close"), children![Text::new("x")]),
            icon
        ]);
    });
    let [close, icon] = ["X", "Icon"].map(|name| driver.find(name));
    driver.world_mut().get_mut::<ImageNode>(icon).unwrap().color = Color::BLACK;
    driver.frames(1);
    assert_eq!([close, icon].map(|node| spoken(&driver, node)), [Some("Close"), Some("Mute")]);
    assert_eq!(driver.get::<AccessibilityNode>(icon).role(), Role::Button);
    driver.world_mut().entity_mut(close).remove::<AccessibleLabel>();
    assert_eq!(spoken(driver.frames(1), close), Some("x"));
}

/// bevy_winit hangs a node on the window unless its own parent has one.
fn dialogs_around(driver: &Driver, label: &str) -> usize {
    let world = driver.world();
    let parent = |entity: &Entity| world.get::<ChildOf>(*entity).map(ChildOf::parent);
    let chain = std::iter::successors(Some(driver.find(label)), parent);
    let roles = chain.map_while(|entity| Some(world.get::<AccessibilityNode>(entity)?.role()));
    roles.filter(|&role| role == Role::Dialog).count()
}

#[test]
fn a_dialogs_controls_are_inside_it_at_any_depth() {
    let wizard = modal("Wizard").navigator(stack(&["Step"]));
    let ask = modal("Ask").options(ScreenOptions::new().header(true));
    let mut driver = menus(stack(&["Title"]).with(ask).with(wizard), |name, screen| {
        let owner = screen.id();
        screen.with_child((
            Node::default(),
            children![(Node::default(), children![button(&format!("In {name}"))])],
        ));
        if name == "Ask" {
            screen.commands().spawn((Slot::HeaderEnd.of(owner), button("Done")));
        }
    });
    driver.send(|nav| nav.push("Ask")).settle();
    assert_eq!(["In Ask", "Done"].map(|label| dialogs_around(&driver, label)), [1; 2]);
    assert_eq!(dialogs_around(driver.send(|nav| nav.replace("Wizard")).settle(), "In Step"), 1);
}

#[test]
fn what_is_hidden_is_neither_read_nor_part_of_a_label() {
    let mut driver = page(|screen| {
        let off = (Name::new("Off"), Text::new("Off"));
        screen.insert(children![
            (Name::new("Music"), OlderButton, children![off, Text::new("On")]),
            (Node::default(), children![button("Item")])
        ]);
    });
    let [music, off, item] = ["Music", "Off", "Item"].map(|name| driver.find(name));
    for (visibility, label) in [(Visibility::Hidden, "On"), (Visibility::Inherited, "Off On")] {
        driver.insert(off, visibility);
        driver.insert(driver.get::<ChildOf>(item).parent(), visibility);
        assert_eq!(spoken(driver.frames(1), music), Some(label));
        assert_eq!(
            driver.get::<AccessibilityNode>(item).is_hidden(),
            visibility == Visibility::Hidden
        );
    }
}

#[test]
fn a_label_or_a_picture_costs_no_control_or_dialog_its_role() {
    let mut driver = menus(stack(&["A"]).with(modal("Ask")), |_, screen| {
        let field =
            (named("Field"), EditableText::default(), TextInput, AccessibleLabel::new("Your name"));
        screen.insert((
            ImageNode::default(),
            AccessibleLabel::new("Who are you?"),
            children![field],
        ));
    });
    let dialog = driver.send(|nav| nav.push("Ask")).settle().screen("Ask");
    driver.world_mut().get_mut::<ImageNode>(dialog).unwrap().color = Color::BLACK;
    driver.frames(1);
    let roles =
        [dialog, driver.find("Field")].map(|node| driver.get::<AccessibilityNode>(node).role());
    assert_eq!(
        (roles, spoken(&driver, dialog)),
        ([Role::Dialog, Role::TextInput], Some("Who are you?"))
    );
}

#[test]
fn a_screen_reader_focuses_a_chat_field_in_gameplay() {
    let mut driver = menus(game_and_pause(), |_, screen| {
        _ = screen.with_child((named("Chat"), EditableText::default(), TextInput))
    });
    let chat = driver.find("Chat");
    ask(&mut driver, chat, accesskit::Action::Focus, None);
    assert_eq!(driver.input_focus(), Some(chat));
}

const VOLUME: &str =
    r#"Slider(label: "Volume", bind: "Options.sound.volume", range: (0, 100), step: 10)"#;

/// AT-SPI's Value and UI Automation's RangeValue exist only for a node with a number.
#[test]
fn a_slider_row_gives_a_screen_reader_its_number_and_range() {
    let mut driver = with_items(VOLUME);
    let row = driver.frames(3).find("Volume");
    let node = driver.get::<AccessibilityNode>(row);
    assert_eq!(
        [
            node.numeric_value(),
            node.min_numeric_value(),
            node.max_numeric_value(),
            node.numeric_value_step()
        ],
        [50.0, 0.0, 100.0, 10.0].map(Some)
    );
}

/// UI Automation's Value pattern, which any node with a value has, sends text.
#[test]
fn a_screen_reader_can_set_a_slider_row_by_text() {
    let mut driver = with_items(VOLUME);
    let row = driver.find("Volume");
    for (text, expected) in [("70", 70), ("loud", 70), ("900", 100)] {
        ask(&mut driver, row, accesskit::Action::SetValue, Some(ActionData::Value(text.into())));
        assert_eq!(options(driver.frames(1)).sound.volume, expected, "{text}");
    }
}

#[test]
fn a_field_that_is_being_typed_in_gives_a_screen_reader_its_text() {
    let mut driver = with_items(r#"Field(label: "Name", bind: "Options.name", max_length: 6)"#);
    let editor = driver.press(KeyCode::Enter).frames(20).type_text("m").frames(2).input_focus();
    assert_eq!(driver.get::<AccessibilityNode>(editor.unwrap()).value(), Some("Adam"));
}

#[test]
fn each_node_that_a_screen_reader_gets_has_a_place_in_the_window() {
    let mut driver = with_items(r#"Field(label: "Name", bind: "Options.name")"#);
    driver.press(KeyCode::Enter).frames(20).type_text("m").frames(2);
    let all = driver.all::<With<AccessibilityNode>>();
    let is_text = |&own: &Entity| driver.get::<AccessibilityNode>(own).role() == Role::TextRun;
    assert!(all.iter().any(is_text));
    assert!(all.iter().all(|&own| driver.rect(own).size().is_finite()));
}
