use crate::support::*;

/// Controls of 100 by 40, by name and place.
fn placed(places: &'static [(&str, f32, f32)]) -> Driver {
    page(move |screen| {
        places
            .iter()
            .for_each(|&(name, x, y)| _ = screen.with_child(control(name, x, y, 100.0, 40.0)))
    })
}

fn column(name: &'static str, group: FocusGroup) -> impl Bundle {
    let items = (1..=3)
        .map(move |number| (Name::new(format!("{name}{number}")), Focusable, sized(100.0, 40.0)));
    (
        Node { flex_direction: FlexDirection::Column, ..default() },
        group,
        Children::spawn(SpawnIter(items)),
    )
}

fn columns(left: FocusGroup, right: FocusGroup) -> Driver {
    page(move |screen| {
        _ = screen.with_child((Node::default(), children![column("L", left), column("R", right)]))
    })
}

#[test]
fn aligned_comes_before_diagonal() {
    let mut driver =
        placed(&[("Start", 0.0, 0.0), ("Diagonal", 110.0, 50.0), ("Aligned", 20.0, 400.0)]);
    assert_eq!(driver.walk([DPadDown]), ["Aligned"]);
}

#[test]
fn down_then_up_returns_to_the_start() {
    let mut driver = placed(&[("Start", 0.0, 0.0), ("Above", 300.0, 0.0), ("Below", 300.0, 100.0)]);
    assert_eq!(driver.walk([DPadDown, DPadUp]), ["Below", "Start"]);
}

#[test]
fn the_column_is_kept_across_a_wide_row() {
    let mut driver = page(|screen| {
        for (column, x) in [("a", 0.0), ("b", 110.0), ("c", 220.0)] {
            screen.with_child(control(&format!("top {column}"), x, 0.0, 100.0, 40.0));
            screen.with_child(control(&format!("low {column}"), x, 100.0, 100.0, 40.0));
        }
        screen.with_child(control("wide", 0.0, 50.0, 320.0, 40.0));
    });
    assert_eq!(driver.walk([DPadDown, DPadDown]), ["wide", "low a"]);
    assert_eq!(
        driver.walk([DPadRight, DPadRight, DPadUp, DPadUp]),
        ["low b", "low c", "wide", "top c"]
    );
}

#[test]
fn a_group_wraps_on_the_axis_that_it_names() {
    let mut driver = columns(FocusGroup::new().wrap_y(), FocusGroup::new());
    assert_eq!(
        driver.walk([DPadUp, DPadUp, DPadDown, DPadDown, DPadLeft]),
        ["L3", "L2", "L3", "L1", "L1"]
    );
    assert_eq!(driver.walk([DPadRight, DPadUp]), ["R1", "R1"]);
}

#[test]
fn a_trap_is_entered_but_not_left() {
    let mut driver = columns(FocusGroup::new(), FocusGroup::new().trap());
    assert_eq!(driver.walk([DPadRight, DPadLeft]), ["R1", "R1"]);
    assert_eq!(driver.walk([KeyCode::Tab; 3]), ["R2", "R3", "R1"]);
}

#[test]
fn a_group_remembers_its_last_child() {
    let mut driver = columns(FocusGroup::new().remember(), FocusGroup::new());
    assert_eq!(driver.walk([DPadRight, DPadDown, DPadDown, DPadLeft]), ["R1", "R2", "R3", "L1"]);
}

#[test]
fn a_control_names_its_neighbours() {
    let mut driver = columns(FocusGroup::new(), FocusGroup::new());
    driver.insert(driver.find("L1"), Neighbours { up: Some(driver.find("R3")), ..default() });
    assert_eq!(driver.walk([DPadDown, DPadUp, DPadUp]), ["L2", "L1", "R3"]);
}

#[test]
fn tab_follows_reading_order_with_content_before_chrome() {
    let mut driver = menus(Layout::tabs().with("A").with("B"), three_buttons);
    assert_eq!(driver.walk([KeyCode::Tab; 5]), ["A 2", "A 3", "A", "B", "A 1"]);
    assert_eq!(driver.hold(KeyCode::ShiftLeft).walk([KeyCode::Tab; 2]), ["B", "A"]);
}

#[test]
fn a_move_in_mid_slide_goes_by_where_things_will_rest() {
    let mut driver = menus(Layout::tabs().with("Alpha").with("Beta").with("Gamma"), |_, screen| {
        screen.with_child(control("Corner", 20.0, 20.0, 40.0, 40.0));
    });
    assert_eq!(driver.walk([GamepadButton::RightTrigger, DPadUp]), ["Corner", "Alpha"]);
}

#[test]
fn a_walk_is_found_past_a_long_list_to_what_lies_under_it() {
    let mut driver = page(|screen| {
        let list = Node {
            overflow: Overflow::scroll_y(),
            flex_direction: FlexDirection::Column,
            ..sized(300.0, 200.0)
        };
        let rows = (0..30).map(|row| button(&format!("Row {row}")));
        screen.with_child((list, Children::spawn(SpawnIter(rows)))).with_child(button("Done"));
    });
    assert_eq!(driver.go_to("Done").focus(), "Done");
}
