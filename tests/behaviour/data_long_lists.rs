//! A `For` with too many elements to build them all.

use bevy_screen_nav::persist::SavedState;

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

#[test]
fn a_table_keeps_its_columns_under_their_headings() {
    let driver = with_crew(
        100,
        r#"Grid(columns: 3, items: [
            Text(name: "A", text: "No."), Text(name: "B", text: "Name"), Text(name: "C", text: "Wage"),
            For(each: "Camp.crew", called: "mate", index: "i", items: [
                Text(name: "A", text: "{i:from_one}"), Text(name: "B", text: "{mate.name}"), Text(name: "C", text: "{mate.wage}"),
            ]),
        ])"#,
    );
    assert_eq!(texts(&driver)[3..6], ["1", "Mate 0", "0"]);
    for column in ["A", "B", "C"] {
        let [heading, cell] =
            [column, &format!("{column} [1]")].map(|name| driver.rect(driver.find(name)).min);
        assert!(
            (heading.x - cell.x).abs() < 2.0 && heading.y == driver.rect(driver.find("A")).min.y,
            "{column}: {heading} {cell}"
        );
    }
}

#[test]
fn elements_whose_items_are_hidden_take_no_cells() {
    let mut driver = with_crew(
        1000,
        r#"Grid(columns: 3, items: [For(each: "Camp.crew", called: "mate", index: "i", key: "mate.id", items: [
            Button(label: "{i} {mate.name}", unless: "{mate.awake}", action: Back),
        ])])"#,
    );
    assert!(texts(&driver).is_empty());
    change(&mut driver, |camp| {
        [7, 500, 999].into_iter().for_each(|at| camp.crew[at].awake = false)
    });
    assert_eq!(texts(&driver), ["7 Mate 7", "500 Mate 500", "999 Mate 999"]);
    assert_eq!(driver.settle().walk([DPadRight, DPadRight]), ["500 Mate 500", "999 Mate 999"]);
    change(&mut driver, |camp| camp.crew.iter_mut().for_each(|mate| mate.awake = mate.id % 2 == 0));
    assert_eq!(driver.settle().walk([DPadLeft]), ["997 Mate 997"]);
}

#[test]
fn a_reset_reaches_the_rows_that_are_not_built() {
    let mut driver = with_crew(
        100,
        r#"Button(label: "Reset", action: ResetItems),
        For(each: "Camp.crew", called: "mate", items: [Toggle(label: "{mate.name}", bind: "mate.awake")])"#,
    );
    assert!(camp(driver.press(South)).crew.iter().all(|mate| !mate.awake));
}

#[test]
fn the_player_starts_on_a_row_with_auto_focus_however_far_down() {
    let mut driver = with_crew(
        100,
        r#"For(each: "Camp.crew", called: "mate", items: [
            Button(label: "{mate.name}", action: Back, unless: "{mate.id} == 40"),
            Button(label: "You", action: Back, when: "{mate.id} == 40", auto_focus: true),
        ])"#,
    );
    assert_eq!(driver.focus(), "You");
    assert_focus_is_in_view(&mut driver);
}

#[test]
fn the_player_comes_back_to_their_element_in_a_list_that_was_sorted_meanwhile() {
    let others = [("Dormant", "Card"), ("Rebuild", "Card"), ("Dormant", "Modal")];
    for (count, (when_covered, presentation)) in
        [20, 100].into_iter().flat_map(|count| others.map(|own| (count, own)))
    {
        let mut driver = camp_screens(&format!(
            r#"Screen(name: "Page", options: (when_covered: {when_covered}), items: [{CREW}]),
            Screen(name: "Cover", options: (presentation: {presentation}), items: [Button(label: "Close", action: Back)])"#
        ));
        change(&mut driver, |camp| camp.crew = many(count))
            .settle()
            .go_to("Mate 3")
            .send(|nav| nav.push("Cover"))
            .settle();
        change(&mut driver, |camp| camp.crew.reverse()).frames(3).press(East).settle();
        assert_eq!(driver.focus(), "Mate 3", "{count} {when_covered} {presentation}");
        assert_focus_is_in_view(&mut driver);
    }
}

#[test]
fn a_save_finds_its_element_however_far_that_has_moved() {
    let mut first = with_crew(200, CREW);
    let root = first.go_to("Mate 30").root();
    let saved = SavedState::capture(first.world(), root).unwrap();
    let mut second = with_crew(200, CREW);
    let root = change(&mut second, |camp| camp.crew.reverse()).root();
    saved.restore(second.world_mut(), root);
    assert_eq!(second.settle().focus(), "Mate 30");
}

#[test]
fn a_reload_puts_a_new_item_in_its_place_in_each_row() {
    let mut driver = with_crew(100, CREW);
    let (root, edited) =
        (driver.root(), page_layout(&CREW.replace("Button(", r#"Text("Over"), Button("#)));
    driver.insert(root, NavigationRoot::from(edited));
    assert_eq!(texts(driver.settle())[..4], ["Over", "Mate 0", "Over", "Mate 1"]);
}

#[test]
fn a_card_in_a_long_grid_is_no_taller_for_a_text_that_could_wrap_and_does_not() {
    let height = |words: &str| {
        let face = format!(r#"Text("{words}"), Text("Unbreakable")"#);
        let card = format!(r#"Button(label: "{{mate.name}}", action: Back, items: [{face}])"#);
        let each = format!(r#"For(each: "Camp.crew", called: "mate", items: [{card}])"#);
        let driver = with_crew(5000, &format!("Grid(columns: 2, items: [{each}])"));
        driver.rect(driver.focused_control().unwrap()).height()
    };
    assert_eq!(height("a b c d"), height("abcd"));
}
