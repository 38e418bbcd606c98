//! The recipes of the cookbook and of other pages do what those pages say.

use crate::support::*;

#[path = "../../examples/cookbook.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
mod example;

fn recipe(screen: &'static str) -> Driver {
    _ = app();
    let mut driver = Driver::new(example::headless(screen));
    driver.send(move |nav| nav.navigate(screen)).frames(seconds(1.0)).settle();
    driver
}

#[test]
fn every_recipe_shows_its_data_with_no_warning() {
    let texts = [
        "Continue",
        "1:02:05",
        "Orchard",
        "Mends every wound.",
        "Find a potion!",
        "Resume",
        "Opens a door in the mine.",
        "A new record!",
        "1,200",
        "Music volume",
    ];
    assert_eq!(example::layouts().count(), texts.len());
    for (screen, text) in example::SCREENS.into_iter().zip(texts) {
        let driver = recipe(screen);
        assert!(driver.visible_text().contains(&text), "{screen}: {:?}", driver.visible_text());
        assert_no_warnings();
    }
}

#[test]
fn a_slot_is_erased_and_a_ware_is_sold_only_for_enough_gold() {
    let mut driver = recipe("Slots");
    driver.press(DPadDown).press(South).settle();
    assert!(driver.visible_text().contains(&"Erase Maren?"));
    assert!(!driver.choose("Erase").visible_text().contains(&"Maren"));

    let mut driver = recipe("Shop");
    driver.choose("Shield: 900").choose("Sword: 2,400");
    assert_eq!(driver.world().resource::<example::Journey>().gold, 350);
}

#[test]
fn only_a_button_leaves_the_forced_choice_and_game_over() {
    for (screen, answer) in [("Upgrade", "Key"), ("GameOver", "Try again")] {
        let mut driver = recipe(screen);
        assert_eq!(driver.press(East).press(Start).settle().path(), screen);
        assert_eq!(driver.choose(answer).path(), "Game");
    }
}

#[test]
fn each_step_away_from_states_menus_can_be_played() {
    #[derive(States, Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
    enum Phase {
        Title,
        Loading,
        Playing,
    }
    #[derive(Resource, Reflect, Default)]
    #[reflect(Resource)]
    struct Prefs {
        volume: u8,
    }
    let page = include_str!("../../docs/moving-from-states.md");
    let drivers = crate::manual::snippets(page, "ron").map(|step| {
        let mut app = app();
        app.insert_state(Phase::Playing)
            .register_type::<Prefs>()
            .init_resource::<Prefs>()
            .add_screen_state::<Phase>()
            .add_state_flag("title", Phase::Title)
            .add_state_flag("loading", Phase::Loading)
            .add_state_flag("playing", Phase::Playing);
        let mut driver = start(app, layout(step));
        driver.press(Start).settle().choose("Quit to title").frames(2);
        assert_eq!(*driver.world().resource::<State<Phase>>(), Phase::Title);
        driver
    });
    let mut last = drivers.collect::<Vec<_>>().pop().unwrap();
    assert_eq!(last.settle().choose("Settings").press(East).settle().path(), "Title");
    assert_eq!(last.choose("Play").frames(2).path(), "Loading");
}

#[test]
fn what_a_command_sends_runs_after_the_rest_of_its_list() {
    let mut app = app();
    app.add_menu_command("pay", |mut nav: Navigation| nav.navigate("Bankrupt"));
    let screens = r#"Stack(screens: [
        Screen(name: "Port", items: [Button(label: "Sail", action: Push("Toll"))]),
        Screen(name: "Toll", items: [Button(label: "Pay", action: [Run("pay"), Back])]),
        Screen(name: "Bankrupt", items: [Button(label: "Close", action: Back)]),
    ])"#;
    let mut driver = start(app, layout(screens));
    assert_eq!(driver.choose("Sail").choose("Pay").path(), "Bankrupt");
    assert_eq!(driver.choose("Close").path(), "Port");
}
