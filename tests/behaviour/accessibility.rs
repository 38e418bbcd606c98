use bevy::{a11y::AccessibilityNode, input_focus::InputFocus};

use crate::support::*;

/// What a screen reader is given, less the prompt bar.
fn exposed(driver: &mut Driver) -> Vec<String> {
    let mut nodes = driver.world_mut().query_filtered::<&AccessibilityNode, (Without<bevy_screen_nav::input::PromptButton>, Without<Label>)>();
    let describe = |node: &AccessibilityNode| {
        format!(
            "{:?} {}{}",
            node.role(),
            node.label().unwrap_or("-"),
            if node.is_selected() == Some(true) { " (selected)" } else { "" }
        )
    };
    let mut all: Vec<String> =
        nodes.iter(driver.world()).filter(|node| !node.is_hidden()).map(describe).collect();
    all.sort();
    all
}

#[test]
fn screens_dialogs_tabs_and_controls_are_described_and_covered_ones_are_not() {
    let dialog = modal("Dialog").options(ScreenOptions::new().title("Quit?"));
    let mut driver = menus(
        Layout::stack().with(holder("Hub", Layout::tabs().with("Map").with("Bag"))).with(dialog),
        |name, screen| {
            screen.with_child((Focusable, children![Text::new(format!("In {name}"))]));
        },
    );
    let hub =
        ["Button In Map", "Pane Hub", "Pane Map", "Tab Bag", "Tab Map (selected)", "TabList -"];
    assert_eq!(exposed(&mut driver), hub);
    driver.act(Action::preload("Bag"));
    assert_eq!(exposed(&mut driver), hub);
    driver.act(Action::push("Dialog"));
    assert_eq!(exposed(&mut driver), ["Button In Dialog", "Dialog Quit?"]);
    let focused = driver.world().resource::<InputFocus>().get().unwrap();
    assert_eq!(driver.get::<AccessibilityNode>(focused).label(), Some("In Dialog"));
    assert_eq!(exposed(driver.press(East)), hub);
}

#[test]
fn a_label_follows_its_text_unless_the_game_gave_one() {
    let mut driver = page(|screen| {
        _ = screen.insert(children![button("On"), (button("X"), AccessibleLabel::new("Close"))])
    });
    let text = driver.get::<Children>(driver.find("On"))[0];
    driver.insert(text, Text::new("Off"));
    assert_eq!(exposed(driver.frames(1)), ["Button Close", "Button Off", "Pane Page"]);
}

#[test]
fn the_text_of_a_disabled_entity_is_no_part_of_a_label() {
    let driver = page(|screen| {
        let sold_out = (Text::new("Sold out"), bevy::ecs::entity_disabling::Disabled);
        screen.with_child((named("Offer"), Focusable, children![Text::new("Buy"), sold_out]));
    });
    assert_eq!(spoken(&driver, driver.find("Offer")).1, "Buy");
}

#[test]
fn with_accesskit_each_node_on_show_has_a_parent_that_has_one_up_to_its_root() {
    let mut app = app();
    app.add_plugins(bevy::a11y::AccessibilityPlugin);
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        commands.entity(screen.entity).with_child(button(&screen.name));
    });
    let mut driver = start(app, stack(&["Below", "Above"]));
    driver.act(Action::push("Above"));
    let (root, mut node) = (driver.settle().frames(5).root(), driver.focused_control().unwrap());
    while node != root {
        node = driver.get::<ChildOf>(node).parent();
        assert!(driver.has::<AccessibilityNode>(node));
    }
    assert_eq!(driver.all::<(With<AccessibilityNode>, Without<Node>)>(), []);
}
