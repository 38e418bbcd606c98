use bevy::ui_widgets::ScrollArea;

use crate::support::*;

fn area(name: &str, height: f32) -> impl Bundle + use<> {
    let node = Node {
        flex_direction: FlexDirection::Column,
        overflow: Overflow::scroll_y(),
        ..sized(300.0, height)
    };
    (Name::new(name.to_owned()), node)
}

fn rows(prefix: &'static str, count: usize) -> impl Bundle {
    Children::spawn(SpawnIter(
        (0..count)
            .map(move |row| (Name::new(format!("{prefix}{row}")), Focusable, sized(200.0, 50.0))),
    ))
}

fn list() -> Driver {
    menus(stack(&["List", "Other"]), |name, screen| {
        if name == "List" {
            screen.insert(children![
                button("Above"),
                (area("Area", 200.0), rows("Row", 40)),
                button("Below")
            ]);
        }
    })
}

fn offset(driver: &Driver) -> f32 {
    driver.get::<ScrollPosition>(driver.find("Area")).y
}

#[track_caller]
fn assert_in_sight(driver: &Driver, area: &str) {
    let (view, control) =
        (driver.rect(driver.find(area)), driver.rect(driver.focused_control().unwrap()));
    assert_eq!(view.union(control), view, "{} is outside {area}", driver.focus());
}

#[test]
fn every_row_is_reached_and_scrolled_into_view_before_the_list_is_left() {
    let mut driver = list();
    for row in 0..40 {
        assert_eq!(driver.press(DPadDown).focus(), format!("Row{row}"));
        assert_in_sight(&driver, "Area");
    }
    assert_eq!(driver.walk([DPadDown, DPadUp, DPadUp]), ["Below", "Row39", "Row38"]);
}

#[test]
fn nested_areas_both_scroll() {
    let mut driver = page(|screen| {
        screen.with_child((
            area("Outer", 300.0),
            children![(area("A", 200.0), rows("a", 9)), (area("B", 200.0), rows("b", 9))],
        ));
    });
    assert_eq!(driver.hold(KeyCode::ShiftLeft).press(KeyCode::Tab).focus(), "b8");
    assert_in_sight(&driver, "B");
    assert_in_sight(&driver, "Outer");
}

#[test]
fn returning_restores_the_control_and_the_offset() {
    let mut driver = list();
    driver.walk([DPadDown; 10]);
    let area = driver.find("Area");
    driver.insert(area, ScrollPosition(Vec2::Y * 900.0));
    driver.frames(1).act(Action::push("Other"));
    driver.settle().press(East).settle();
    assert_eq!((driver.focus(), offset(&driver)), ("Row9", 900.0));
}

#[test]
fn focus_follows_a_page_that_is_turned() {
    let mut driver = list();
    driver.press(DPadDown).walk([KeyCode::PageDown; 3]);
    assert_eq!(offset(driver.frames(2)), 540.0);
    assert_eq!(driver.focus(), "Row11");
}

#[test]
fn text_with_no_controls_scrolls_by_stick_page_and_wheel() {
    for has_bevy_area in [false, true] {
        let mut driver = page(move |screen| {
            let text = (Text::new("line\n".repeat(200)), Node { flex_shrink: 0.0, ..default() });
            screen.with_children(|screen| {
                _ = screen
                    .spawn((area("Area", 200.0), children![text]))
                    .insert_if(ScrollArea, || has_bevy_area)
            });
        });
        assert_eq!(offset(driver.press(KeyCode::PageDown)), 180.0);
        assert_eq!(offset(driver.press(KeyCode::PageUp)), 0.0);
        assert_eq!(
            offset(driver.tilt_right(Vec2::NEG_Y).frames(29).tilt_right(Vec2::ZERO)).round(),
            600.0
        );
        let centre = driver.rect(driver.find("Area")).center();
        assert_eq!(offset(driver.move_mouse(centre).wheel(Vec2::Y)).round(), 500.0);
    }
}

#[test]
fn a_dialog_that_scales_in_opens_with_its_far_control_in_sight() {
    let mut driver = menus(stack(&["Title"]).with(modal("Pick")), |name, screen| {
        if name == "Pick" {
            let parent = ChildOf(screen.id());
            let far =
                (Name::new("Far"), Focusable, bevy::input_focus::AutoFocus, sized(200.0, 50.0));
            screen.commands().spawn((area("Area", 200.0), rows("Row", 60), parent)).with_child(far);
        }
    });
    driver.act(Action::push("Pick"));
    assert_eq!(driver.settle().focus(), "Far");
    assert_in_sight(&driver, "Area");
}

#[test]
fn a_list_keeps_its_place_in_the_very_frame_that_rows_are_inserted_above() {
    let mut driver = list();
    let (area, row) = (driver.find("Area"), driver.find("Row10"));
    driver.insert(area, ScrollPosition(Vec2::Y * 500.0));
    let place = driver.frames(2).rect(row);
    for _ in 0..2 {
        let new = driver.world_mut().spawn(sized(200.0, 70.0)).id();
        driver.world_mut().entity_mut(area).insert_children(0, &[new]);
        assert_eq!(driver.frames(1).rect(row), place);
    }
    assert_eq!(driver.frames(2).rect(row), place);
}

#[test]
fn a_list_follows_its_end_until_the_player_scrolls_away() {
    let mut driver =
        page(|screen| _ = screen.with_child((area("Area", 200.0), FollowEnd, rows("Row", 10))));
    let area = driver.find("Area");
    let append = |driver: &mut Driver| {
        driver.world_mut().spawn((sized(200.0, 50.0), ChildOf(area)));
        offset(driver.frames(2)).floor()
    };
    driver.insert(area, ScrollPosition(Vec2::Y * 300.0));
    assert_eq!([append(driver.frames(1)), append(&mut driver)], [350.0, 400.0]);
    assert_eq!(append(driver.press(KeyCode::PageUp)), 220.0);
}

/// Bevy's widgets act in a screen as they do outside one.
#[test]
fn the_wheel_scrolls_one_of_bevys_scroll_areas_only_from_over_it() {
    let mut driver = page(|screen| {
        _ = screen.with_child((area("Area", 200.0), bevy::ui_widgets::ScrollArea, rows("Row", 40)))
    });
    assert_eq!(offset(driver.move_mouse(Vec2::splat(20.0)).wheel(Vec2::NEG_Y).frames(2)), 0.0);
    let over = driver.rect(driver.find("Row1")).center();
    assert!(offset(driver.move_mouse(over).wheel(Vec2::NEG_Y).frames(2)) > 0.0);
}
