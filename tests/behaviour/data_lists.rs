//! `For` and `With`, as their data changes.

use crate::{data_game::*, support::*};

#[test]
fn items_repeat_over_lists_arrays_and_maps_and_inside_each_other() {
    let mut driver = camp_items(
        r#"For(each: "Camp.crew", called: "mate", index: "i", items: [
            Text("{i} {mate.name}"),
            For(each: "mate.tools", called: "tool", items: [Text("{mate.name}'s {tool}")]),
        ]),
        For(each: "Camp.volumes", called: "volume", items: [Text("v{volume}")]),
        For(each: "Camp.ranks", called: "rank", index: "level", items: [Text("{level}={rank}")], empty: [Text("No ranks")])"#,
    );
    assert_eq!(texts(&driver), ["0 Ann", "1 Bob", "2 Cy", "v0", "v0", "No ranks"]);
    change(&mut driver, |camp| {
        camp.crew.remove(0);
        camp.crew[0].tools = vec!["saw".into(), "awl".into()];
        camp.ranks.extend([(10, "c".into()), (2, "b".into()), (1, "a".into())]);
    });
    assert_eq!(
        texts(&driver),
        ["0 Bob", "Bob's saw", "Bob's awl", "1 Cy", "v0", "v0", "1=a", "2=b", "10=c"]
    );
    assert_no_warnings();
}

#[test]
fn the_items_of_a_for_are_the_cells_of_the_grid_around_it() {
    let driver = camp_items(&format!(
        r#"Grid(columns: 2, items: [{CREW}, Button(label: "More", action: Back)])"#
    ));
    let [ann, bob, cy, more] = ["Ann", "Bob", "Cy", "More"].map(|label| driver.centre(label));
    assert!(
        ann.y == bob.y
            && cy.y == more.y
            && ann.x == cy.x
            && bob.x == more.x
            && ann.cmplt(more).all()
    );
}

#[test]
fn keyed_rows_keep_their_entities_and_the_focus_through_a_sort() {
    let mut driver = camp_items(CREW);
    let before = ["Ann", "Bob", "Cy"].map(|label| driver.find(label));
    change(driver.go_to("Cy"), |camp| {
        camp.crew.reverse();
        camp.crew.insert(1, mate(4, "Di"));
    });
    assert_eq!(texts(&driver), ["Cy", "Di", "Bob", "Ann"]);
    assert_eq!(["Ann", "Bob", "Cy"].map(|label| driver.find(label)), before);
    assert_eq!(driver.press(South).notes(), ["paid 3"]);
    assert_eq!(driver.press(DPadDown).focus(), "Di");
}

#[test]
fn focus_goes_to_the_nearest_row_when_its_own_has_gone() {
    let mut driver = camp_items(&format!(r#"Button(label: "Top", action: Back), {CREW}"#));
    assert_eq!(change(driver.go_to("Bob"), |camp| _ = camp.crew.remove(1)).focus(), "Cy");
    assert_eq!(change(&mut driver, |camp| _ = camp.crew.pop()).focus(), "Ann");
    assert_eq!(change(&mut driver, |camp| camp.crew.clear()).focus(), "Top");
}

#[test]
fn an_answer_acts_on_the_element_that_was_asked_about() {
    for key in [r#"key: "mate.id","#, ""] {
        let ask = || {
            let mut driver = camp_items(&format!(
                r#"For(each: "Camp.crew", called: "mate", index: "i", {key} items: [
                    Button(label: "Pay", action: [Run("pay", "{{mate.id}}"), Set("Camp.chosen", "{{i}}")], confirm: "Pay {{mate.name}}?"),
                ])"#
            ));
            driver.walk([DPadDown, South]);
            assert_shows(driver.settle(), "Pay Bob?");
            driver
        };
        let mut driver = ask();
        change(&mut driver, |camp| camp.crew.insert(0, mate(4, "Di"))).choose("Pay");
        assert_eq!((driver.notes(), camp(&driver).chosen), (vec!["paid 2".to_owned()], 2), "{key}");

        for edit in
            [(|camp| _ = camp.crew.remove(1)) as fn(&mut Camp), |camp| camp.crew[1] = mate(4, "Di")]
        {
            let mut driver = ask();
            if shows(change(&mut driver, edit), "Cancel") {
                driver.choose("Pay");
            }
            assert!(driver.notes().is_empty(), "{key}");
        }
    }
}

#[test]
fn a_row_edits_its_own_element_wherever_that_has_moved() {
    let mut driver = camp_items(
        r#"For(each: "Camp.crew", called: "mate", key: "mate.id", items: [Toggle(label: "{mate.name}", bind: "mate.awake")]),
        Button(label: "Reset", action: ResetItems)"#,
    );
    let awake =
        |driver: &Driver| camp(driver).crew.iter().map(|mate| mate.awake).collect::<Vec<_>>();
    change(driver.go_to("Ann"), |camp| camp.crew.reverse()).press(South);
    assert_eq!(awake(&driver), [true, true, false]);
    assert_eq!(awake(driver.choose("Reset")), [false; 3]);
}

#[test]
fn with_names_one_value_while_that_is_there() {
    let mut driver = camp_items(
        r#"With(path: "Camp.guest", called: "guest", items: [Text("Hello"), Text("{guest.name}")]), Text("End")"#,
    );
    assert_eq!(texts(&driver), ["End"]);
    assert_eq!(
        texts(change(&mut driver, |camp| camp.guest = Some(mate(9, "Di")))),
        ["Hello", "Di", "End"]
    );
    assert_eq!(texts(change(&mut driver, |camp| camp.guest = None)), ["End"]);
}

#[test]
fn the_highlighted_element_shows_in_the_frame_that_focus_moves() {
    let mut driver = camp_screens(
        r#"Screen(name: "Page", options: (title: "About {shown.name}"), items: [
            With(path: "shown", called: "mate", items: [Text("Wage {mate.wage}")]),
            For(each: "Camp.crew", called: "mate", key: "mate.id", highlighted: "shown", items: [
                Button(label: "{mate.name}", action: Back, on_highlight: Run("pay", "{mate.id}")),
            ]),
            Button(label: "Done", action: Back),
        ])"#,
    );
    assert_eq!(texts(&driver)[0], "Wage 10");
    assert_eq!(texts(driver.hold(DPadDown).frames(1))[0], "Wage 20");
    driver.release(DPadDown).frames(1).walk([DPadDown, DPadDown]);
    driver.frames(2);
    assert_eq!((driver.focus(), &*texts(&driver)[0]), ("Done", "Wage 30"));
    assert_shows(&driver, "About Cy");
    assert_eq!(driver.notes(), ["paid 1", "paid 2", "paid 3"]);
    assert_eq!(texts(change(&mut driver, |camp| _ = camp.crew.pop()))[0], "Ann");
    assert_no_warnings();
}

#[test]
fn a_save_returns_to_the_same_element_after_a_sort() {
    use bevy_screen_nav::persist::SavedState;

    let mut first = camp_items(CREW);
    let root = first.go_to("Cy").root();
    let saved = SavedState::capture(first.world(), root).unwrap();
    let mut second = camp_items(CREW);
    let root = change(&mut second, |camp| camp.crew.swap(1, 2)).root();
    saved.restore(second.world_mut(), root);
    assert_eq!(second.settle().focus(), "Cy");
}

#[test]
fn the_builder_makes_what_a_file_does() {
    let button = ScreenItem::button("{mate.name}", Action::run_with("pay", "{mate.id}"));
    let entry = ScreenEntry::named("Page").options(ScreenOptions::new().header(false));
    let built = entry.items([ScreenItem::for_each("Camp.crew", "mate", [button]).key("mate.id")]);
    assert_eq!(Layout::stack().with(built), page_layout(CREW));
}
