//! Everything works at each limit, and the step past it is refused by name.

use bevy_screen_nav::{link::LinkError, persist::SavedState};

use crate::support::*;

fn refusal_of(text: &str) -> String {
    Layout::from_ron("m", text).unwrap_err().to_string()
}

#[test]
fn ten_thousand_screens_load_link_and_run() {
    let text = |count: usize| {
        let screens: String =
            (0..count).map(|n| format!("Screen(name: \"S{n}\", path: \"s{n}/:id\"),\n")).collect();
        format!("Stack(screens: [\n{screens}])")
    };
    let mut driver = start(app(), layout(&text(10_000)));
    assert_eq!(driver.send(|nav| nav.open_link("/s9999/1")).path(), "S9999");
    assert_eq!(refusal_of(&text(10_001)), "m:10002:1: a layout has at most 10000 screens");
}

#[test]
fn a_file_of_four_mebibytes_loads() {
    let text = r#"Stack(screens: [Screen(name: "A")])"#;
    let full = text.to_owned() + &" ".repeat(4 * 1024 * 1024 - text.len());
    assert_eq!(layout(&full), stack(&["A"]));
    assert!(refusal_of(&(full.clone() + " ")).contains("limit of 4 MiB"));
    assert!(
        SavedState::from_ron("m", full + " ").unwrap_err().to_string().contains("limit of 4 MiB")
    );
}

#[test]
fn a_link_of_eight_kibibytes_opens() {
    let links =
        Layout::stack().with(ScreenEntry::named("A").path(":rest*/:more+/end")).links().unwrap();
    let full = "/a".repeat(4094) + "/end";
    assert_eq!(links.format(&links.open(&full).unwrap()).as_ref(), Ok(&full));
    assert_eq!(links.open(&(full + "/")), Err(LinkError::TooLong));
}

#[test]
fn the_deepest_layout_is_written_saved_and_restored() {
    let grouped = |screen: ScreenEntry, groups: usize| {
        (1..groups).fold(GroupEntry::new().with(screen), |inner, _| GroupEntry::new().with(inner))
    };
    let deep = (1..16)
        .fold(Layout::stack().with(grouped(ScreenEntry::named("Leaf"), 1)), |inner, _| {
            Layout::stack().with(grouped(holder("N", inner), 1))
        });
    assert_eq!(layout(&deep.to_ron().unwrap()), deep);
    let driver = start(app(), deep.clone());
    let saved = SavedState::capture(driver.world(), driver.root()).unwrap();
    assert_eq!(SavedState::from_ron("m", saved.to_ron()), Ok(saved));
    assert_eq!(
        Layout::stack().with(holder("N", deep)).reducer().unwrap_err().to_string(),
        "navigators nest at most 16 deep"
    );
    let groups = "Group(screens: [".repeat(500);
    assert!(
        refusal_of(&format!("Stack(screens: [{groups}")).contains("groups nest at most 16 deep")
    );
    let too_many = Layout::stack().with("A").with(grouped(ScreenEntry::named("B"), 17));
    assert_eq!(too_many.reducer().unwrap_err().to_string(), "groups nest at most 16 deep");
}

#[test]
fn a_save_that_nests_too_deep_is_refused() {
    let level = |key: usize| {
        format!(
            "{key}:(name:\"N\",holder:{},navigator:(screens:[{next}],active:{next})),",
            key - 1,
            next = key + 1
        )
    };
    let levels: String = (1..5000).map(level).collect();
    let text = format!(
        "(version:1,tree:(screens:{{0:(navigator:(screens:[1],active:1)),{levels}5000:(holder:4999)}},last_key:5000))"
    );
    assert!(SavedState::from_ron("m", text).unwrap_err().to_string().contains("limit of 16"));
}

#[test]
fn a_full_stack_is_restored_and_takes_no_more() {
    let mut driver =
        start(app(), stack(&["A"]).options(ScreenOptions::new().transition(Transition::None)));
    driver.act((1..1024).fold(Action::reset("A"), |reset, _| reset.and("A")));
    let (root, saved) =
        (driver.root(), SavedState::capture(driver.world(), driver.root()).unwrap());
    driver.act(Action::pop_to_top());
    SavedState::from_ron("m", saved.to_ron()).unwrap().restore(driver.world_mut(), root);
    assert_eq!(
        refusal(driver.act(Action::push("A"))).to_string(),
        "a navigator holds at most 1024 screens"
    );
}

#[test]
fn a_full_history_drops_its_oldest_entry() {
    let reducer = Layout::tabs()
        .back_behavior(BackBehavior::FullHistory)
        .with("A")
        .with("B")
        .reducer()
        .unwrap();
    let mut tree = reducer.start();
    for visit in 1..=1500 {
        reducer.reduce(
            &mut tree,
            &Action::jump_to(Destination::new(["A", "B"][visit % 2]).param("visit", visit)),
        );
    }
    assert_eq!(
        (0..).take_while(|_| reducer.reduce(&mut tree, &Action::back()).is_handled()).count(),
        1023
    );
    assert!(tree.to_string().contains("* B(visit: 477)"), "{tree}");
}

#[test]
fn one_action_may_set_off_256_others() {
    for (wanted, reached) in [(256, 256), (300, 256)] {
        let mut app = app();
        app.add_observer(move |changed: On<ScreenParamsChanged>, mut nav: Navigation| {
            let count: u32 = nav.state().params(changed.entity).unwrap().get("count").unwrap();
            if count < wanted {
                nav.set_params(Params::new().with("count", count + 1));
            }
        });
        let mut driver = start(app, stack(&["A"]));
        driver.act(Action::set_params(Params::new().with("count", 0)));
        assert_eq!(driver.tree(), format!("*A(count: {reached})"));
        assert_eq!(log().contains("more than 256 others"), wanted > reached);
    }
}

#[test]
fn a_value_that_nests_without_end_is_refused() {
    for (open, close) in [("(", ")"), ("[", "]"), ("Some(", ")"), ("(a:", ")")] {
        let value = format!("{}1{}", open.repeat(5000), close.repeat(5000));
        assert!(
            refusal_of(&format!("Stack(screens: [Screen(name: \"A\", params: (a: {value}))])"))
                .contains("recursion limit")
        );
    }
}
