//! A `For` with too many elements to build them all.

use crate::{data_game::*, support::*};

fn with_crew(count: u32, items: &str) -> Driver {
    let mut app = camp_app();
    app.world_mut().resource_mut::<Camp>().crew = many(count);
    let mut driver = start(app, page_layout(items));
    driver.settle().frames(3);
    driver
}

#[track_caller]
fn assert_focus_is_in_view(driver: &mut Driver) {
    driver.frames(4);
    let (own, window) =
        (driver.rect(driver.focused_control().unwrap()), driver.rect(driver.root()));
    assert!(
        window.contains(own.min) && window.contains(own.max),
        "{} is at {own:?}",
        driver.focus()
    );
}

#[test]
fn only_the_rows_near_the_view_exist_and_the_last_can_be_pressed() {
    let mut driver = with_crew(100_000, CREW);
    assert!(texts(&driver).len() < 40);
    assert_eq!(driver.press(DPadUp).focus(), "Mate 99999");
    assert_focus_is_in_view(&mut driver);
    assert_eq!(driver.press(South).notes(), ["paid 99999"]);
    assert_no_warnings();
}

#[test]
fn the_items_around_a_long_list_stay_in_view() {
    let mut driver = with_crew(
        1000,
        &format!(
            r#"Heading(text: "Crew", name: "Title"), Column([{CREW}]), Button(label: "Done", action: Back)"#
        ),
    );
    driver.walk([DPadDown; 30]);
    assert_focus_is_in_view(&mut driver);
    let window = driver.rect(driver.root());
    assert!(window.contains(driver.centre("Title")) && window.contains(driver.centre("Done")));
}

#[test]
fn rows_of_differing_heights_lie_one_under_another() {
    let mut driver = with_crew(
        500,
        r#"For(each: "Camp.crew", called: "mate", key: "mate.id", items: [
            Button(label: "{mate.name}", action: Back, items: [Text("{mate.name}"), For(each: "mate.tools", called: "tool", items: [Text("{tool}")])]),
        ])"#,
    );
    change(&mut driver, |camp| {
        camp.crew.iter_mut().for_each(|mate| mate.tools = vec!["saw".into(); mate.id as usize % 4])
    });
    let mut gaps = Vec::new();
    for row in 1..60 {
        assert_eq!(driver.press(DPadDown).focus(), format!("Mate {row}"));
        assert_focus_is_in_view(&mut driver);
        let [above, own] =
            [row - 1, row].map(|row| driver.rect(driver.find(&format!("Mate {row}"))));
        assert_eq!(own.height() > above.height(), row % 4 != 0);
        gaps.push(own.min.y - above.max.y);
    }
    assert!(gaps.iter().all(|gap| *gap > 0.0 && (gap - gaps[0]).abs() <= 1.0), "{gaps:?}");
}

#[test]
fn in_a_row_it_scrolls_sideways_in_the_reading_direction() {
    for (right_to_left, onward) in [(false, DPadRight), (true, DPadLeft)] {
        let mut driver = with_crew(1000, &format!("Row([{CREW}])"));
        driver.world_mut().resource_mut::<DisplaySettings>().right_to_left = right_to_left;
        assert_focus_is_in_view(driver.frames(2));
        for row in 1..40 {
            assert_eq!(driver.press(onward).focus(), format!("Mate {row}"), "{onward:?}");
            assert_focus_is_in_view(&mut driver);
        }
        assert!(texts(&driver).len() < 40);
    }
}

#[test]
fn in_a_grid_it_has_the_columns_that_fit() {
    let mut driver = with_crew(
        1000,
        &format!("Grid(columns: 4, style: (button: (min_width: 120)), items: [{CREW}])"),
    );
    assert_eq!(driver.walk([DPadDown, DPadRight, DPadDown]), ["Mate 4", "Mate 5", "Mate 9"]);
    assert_focus_is_in_view(driver.resize(300.0, 700.0).frames(10));
    assert_eq!(driver.press(DPadDown).focus(), "Mate 11");
}

#[test]
fn focus_keeps_its_element_and_its_entity_as_the_list_is_sorted_and_resized() {
    let mut driver = with_crew(1000, CREW);
    let control = driver.go_to("Mate 5").focused_control();
    for edit in [
        (|camp| camp.crew.reverse()) as fn(&mut Camp),
        |camp| camp.crew.retain(|mate| mate.id < 30),
        |camp| camp.crew = many(300),
        |camp| camp.crew.rotate_right(100),
    ] {
        change(&mut driver, edit);
        assert_eq!(driver.focused_control(), control, "{driver:?}");
        assert_focus_is_in_view(&mut driver);
        assert_eq!(driver.press(South).notes(), ["paid 5"]);
    }
    assert_no_warnings();
}
