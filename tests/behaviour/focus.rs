use bevy::{
    input_focus::{AutoFocus, FocusCause, InputFocus},
    ui::InteractionDisabled,
};

use crate::support::*;

fn input_focus(driver: &Driver) -> Option<Entity> {
    driver.world().resource::<InputFocus>().get()
}

fn write_input_focus(driver: &mut Driver, entity: Entity) {
    driver.world_mut().resource_mut::<InputFocus>().set(entity, FocusCause::Navigated);
    driver.frames(1);
}

#[test]
fn a_screen_opens_on_its_auto_focus_control_even_if_it_was_preloaded() {
    let mut driver = menus(stack(&["A", "B"]), |name, screen| {
        screen.with_child(button("First")).with_child((button(name), AutoFocus));
    });
    assert_eq!(driver.focus(), "A");
    driver.act(Action::preload("B"));
    assert_eq!((driver.focus(), input_focus(&driver)), ("A", Some(driver.find("A"))));
    driver.act(Action::push("B"));
    assert_eq!(driver.focus(), "B");
}

#[test]
fn content_that_arrives_frames_later_takes_focus_from_the_chrome() {
    let mut driver = start(app(), stack(&["A", "B"]));
    driver.act(Action::push("B"));
    assert_eq!(driver.frames(5).focus(), "Back");
    let screen = driver.screen("B");
    driver.world_mut().spawn((button("Late"), ChildOf(screen)));
    assert_eq!(driver.frames(1).focus(), "Late");
    driver.world_mut().spawn((button("Later"), AutoFocus, ChildOf(screen)));
    assert_eq!(driver.frames(1).focus(), "Later");
}

#[test]
fn returning_to_a_tab_restores_its_control_even_by_way_of_the_tab_bar() {
    let mut driver = menus(Layout::tabs().with("A").with("B"), three_buttons);
    assert_eq!(
        driver.walk([KeyCode::ArrowDown, KeyCode::KeyE, KeyCode::KeyE]),
        ["A 2", "B 1", "A 2"]
    );
    assert_eq!(driver.settle().click("B").settle().click("A").focus(), "A 2");
}

#[test]
fn input_focus_is_kept_in_step_both_ways_and_a_write_into_a_covered_screen_is_undone() {
    let mut driver = menus(stack(&["A"]).with(modal("Dialog")), three_buttons);
    let [second, third] = ["A 2", "A 3"].map(|label| driver.find(label));
    assert_eq!(input_focus(driver.press(DPadDown)), Some(second));
    write_input_focus(&mut driver, third);
    assert_eq!(driver.focus(), "A 3");
    driver.act(Action::push("Dialog"));
    write_input_focus(&mut driver, second);
    assert_eq!((driver.focus(), input_focus(&driver)), ("Dialog 1", Some(driver.find("Dialog 1"))));
    assert_eq!(driver.press(East).focus(), "A 3");
}

#[test]
fn hidden_and_disabled_controls_take_neither_focus_nor_clicks() {
    let mut driver = page(|screen| {
        screen.insert(children![
            (button("Disabled"), InteractionDisabled),
            (OlderButton, Name::new("Old"), sized(99.0, 40.0), InteractionDisabled, noting("Old")),
            button("Top"),
            (Node::default(), Visibility::Hidden, children![button("Hidden")]),
            (Node { display: Display::None, ..default() }, children![button("Gone")]),
            button("Bottom"),
        ]);
    });
    assert_eq!(driver.walk([DPadUp, DPadDown, DPadDown]), ["Top", "Bottom", "Bottom"]);
    assert_eq!(driver.walk([KeyCode::Tab; 2]), ["Top", "Bottom"]);
    assert_eq!(driver.click("Disabled").click("Old").focus(), "Bottom");
    assert!(driver.notes().is_empty());
}

#[test]
fn nothing_behind_a_dialog_or_an_open_drawer_is_reached_even_if_it_is_drawn_on_top() {
    for cover in [Action::push("Dialog"), Action::open_drawer()] {
        let layout = Layout::stack()
            .with(holder("Shell", Layout::drawer().with("Home")))
            .with(modal("Dialog"));
        let mut driver = menus(layout, |name, screen| match name {
            "Home" => {
                screen.with_child((
                    control("Raised", 900.0, 300.0, 99.0, 99.0),
                    OlderButton,
                    GlobalZIndex(9),
                    noting("Raised"),
                ));
            }
            _ => three_buttons(name, screen),
        });
        let raised = driver.find("Raised");
        driver.act(cover);
        assert!(!driver.settle().walk([DPadRight, DPadDown, DPadRight]).contains(&"Raised".into()));
        assert!(!driver.walk([KeyCode::Tab; 4]).contains(&"Raised".into()));
        let place = driver.rect(raised).center();
        assert_eq!(
            *driver.move_mouse(place).press(MouseButton::Left).get::<OlderInteraction>(raised),
            OlderInteraction::None
        );
        assert!(driver.frames(1).notes().is_empty());
    }
}

#[test]
fn a_drawer_opens_on_its_active_item_and_gives_focus_back() {
    let mut driver = menus(Layout::drawer().initial("B").with("A").with("B"), three_buttons);
    assert_eq!(driver.walk([DPadUp, South, East]), ["Menu", "B", "Menu"]);
    assert_eq!(driver.walk([South, DPadUp, South]), ["B", "A", "A 1"]);
}

#[test]
fn a_pass_through_overlay_leaves_input_to_the_screen_below() {
    let toast = with_options("Toast", ScreenOptions::new().presentation(Presentation::PassThrough));
    let mut driver = menus(stack(&["A"]).with(toast), |name, screen| {
        if name == "A" {
            three_buttons(name, screen);
        }
    });
    driver.press(DPadDown).act(Action::push("Toast"));
    assert_eq!(driver.settle().press(South).click("A 3").notes(), ["A 2", "A 3"]);
    assert_eq!(driver.path(), "Toast");
}

#[test]
fn the_nearest_neighbour_takes_over_from_a_control_that_goes_away() {
    let ways: [fn(EntityWorldMut<'_>); 3] = [
        |control| control.despawn(),
        |mut control| _ = control.insert(InteractionDisabled),
        |mut control| _ = control.insert(Visibility::Hidden),
    ];
    for way in ways {
        let mut driver = page(|screen| {
            for (name, y) in [("First", 0.0), ("Near", 300.0), ("Doomed", 360.0), ("Far", 600.0)] {
                screen.with_child(control(name, 0.0, y, 99.0, 40.0));
            }
        });
        let doomed = driver.press(DPadDown).press(DPadDown).focused_control().unwrap();
        way(driver.world_mut().entity_mut(doomed));
        assert_eq!(driver.frames(1).focus(), "Near");
    }
}

#[test]
fn hover_moves_focus_only_when_the_mouse_moves_and_the_ring_is_for_buttons_alone() {
    let mut driver = menus(stack(&["A", "B"]), three_buttons);
    let [first, third] = ["A 1", "A 3"].map(|label| driver.find(label));
    assert!(driver.has::<Outline>(first));
    let place = driver.rect(third).center();
    assert_eq!(driver.move_mouse(place).focus(), "A 3");
    assert!(!driver.has::<Outline>(first) && !driver.has::<Outline>(third));
    assert_eq!(driver.press(DPadUp).press(DPadUp).frames(3).focus(), "A 1");
    assert!(driver.has::<Outline>(first));
    driver.act(Action::push("B"));
    assert_eq!(driver.settle().focus(), "B 1", "B 3 slid under a mouse at rest");
    assert_eq!(driver.click_at(Vec2::new(20.0, 400.0)).focus(), "B 1");
}

#[test]
fn the_ring_gives_a_control_its_own_outline_back() {
    let own = Outline::new(px(9), px(0), Color::BLACK);
    let mut driver =
        page(move |screen| _ = screen.insert(children![(button("Own"), own), button("Other")]));
    let control = driver.find("Own");
    assert_ne!(*driver.get::<Outline>(control), own);
    assert_eq!(*driver.press(DPadDown).get::<Outline>(control), own);
}

#[test]
fn a_list_that_is_filled_just_after_its_screen_opens_has_the_focus_unless_the_player_has_moved() {
    for (frames, moves, expected) in
        [(0, 0, "Save 1"), (2, 0, "Save 1"), (0, 1, "Help"), (60, 0, "Back")]
    {
        let mut driver = menus(stack(&["Title", "Saves"]), |name, screen| {
            if name == "Saves" {
                screen.insert(children![
                    (Name::new("List"), column()),
                    button("Back"),
                    button("Help")
                ]);
            }
        });
        driver.send(|nav| nav.push("Saves")).frames(frames).walk(vec![KeyCode::ArrowDown; moves]);
        let list = driver.find("List");
        driver.insert(list, children![button("Save 1"), button("Save 2")]);
        assert_eq!(driver.frames(3).focus(), expected, "after {frames} frames");
    }
}
