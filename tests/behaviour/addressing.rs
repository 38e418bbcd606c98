use crate::support::*;

fn game() -> Driver {
    let settings = Layout::tabs().with("Video").with("Audio").with("Help");
    let codex = stack(&["Map", "Quest", "Help"]);
    menus(
        stack(&["Title", "Credits"])
            .with(holder("Settings", settings))
            .with(holder("Codex", codex)),
        three_buttons,
    )
}

fn drawers() -> Driver {
    let right = holder("Right", Layout::drawer().with("Home").with("Mail"));
    start(app(), Layout::stack().with(holder("Left", Layout::drawer().with(right).with("Mail"))))
}

#[test]
fn the_system_param_and_its_twin_send_in_order_within_the_frame() {
    let mut driver = game();
    let send = |mut nav: Navigation| {
        assert!(!nav.state().can_go_back());
        nav.push("Credits");
        nav.replace("Settings");
    };
    let twin = |mut commands: Commands| commands.navigation().jump_to("Audio");
    driver.add_systems(Update, (send, twin).chain().run_if(run_once));
    assert_eq!(driver.frames(1).tree(), "-Title *Settings -Video *Audio");
}

#[test]
fn an_action_starts_at_the_navigator_of_any_entity_inside_a_screen() {
    let mut driver = game();
    let (title_button, title) = (driver.find("Title 2"), driver.screen("Title"));
    driver.act(Action::push(("Codex", "Map")));
    driver.act(Action::push("Quest"));
    driver.send(|nav| nav.from(title_button).set_params(Params::new().with("seen", true)));
    assert_eq!(driver.tree(), "-Title(seen: true) *Codex -Map *Quest");
    assert_eq!(driver.send(|nav| nav.from(title).pop()).tree(), "*Title(seen: true)");
}

#[test]
fn a_screen_that_was_just_removed_routes_from_its_former_navigator() {
    let mut driver = game();
    driver.act(Action::push("Codex"));
    driver.act(Action::push("Quest"));
    let quest = driver.screen("Quest");
    driver.send(|nav| {
        nav.from(quest).pop();
        nav.from(quest).push("Help");
    });
    assert_eq!(driver.tree(), "-Title *Codex -Map *Help");
}

#[test]
fn one_of_two_nested_drawers_is_addressed_by_name_or_entity() {
    let mut driver = drawers();
    assert_eq!(driver.send(|nav| nav.open_drawer()).tree(), "*Left *Right [open] *Home");
    assert_eq!(
        driver.send(|nav| nav.navigator("Left").open_drawer()).tree(),
        "*Left [open] *Right [open] *Home"
    );
    let left = driver.screen("Left");
    assert_eq!(
        driver.send(|nav| nav.navigator_of(left).close_drawer()).tree(),
        "*Left *Right [open] *Home"
    );
    assert_eq!(refusal(driver.act(Action::back().in_navigator("Left"))), Refusal::NowhereToGo);
    assert_eq!(
        refusal(driver.act(Action::back().in_navigator("Nope"))),
        Refusal::NoSuchNavigator("Nope".into())
    );
}

#[test]
fn a_repeated_name_goes_to_the_nearest_navigator_but_an_item_addresses_its_own() {
    let mut driver = drawers();
    driver.act(Action::navigate("Mail"));
    assert_eq!(driver.path(), "Left > Right > Mail");
    driver.act(Action::open_drawer().in_navigator("Left"));
    assert_eq!(driver.walk([DPadDown]), ["Mail"]);
    assert_eq!(driver.press(South).path(), "Left > Mail");
}

#[test]
fn a_covered_screen_can_be_targeted_without_moving_focus() {
    let mut driver = game();
    driver.act(Action::push("Credits"));
    driver.act(Action::push("Settings"));
    let credits = driver.screen("Credits");
    driver.settle().press(DPadDown).send(|nav| {
        nav.target(credits).push_params(Params::new().with("page", 2));
        nav.target(credits).retain(true);
    });
    assert_eq!(driver.tree(), "-Title -Credits(page: 2) *Settings *Video");
    assert_eq!(
        driver.send(|nav| nav.target(credits).back()).tree(),
        "-Title -Credits *Settings *Video"
    );
    assert_eq!(
        driver.send(|nav| nav.target(credits).back()).tree(),
        "-Title *Settings *Video -Credits [parked]"
    );
    let title = driver.screen("Title");
    assert_eq!(
        driver.send(|nav| nav.target(title).replace("Codex")).tree(),
        "-Codex *Map *Settings *Video -Credits [parked]"
    );
    assert_eq!(driver.focus(), "Video 2");
    assert!(!driver.visible_text().contains(&"Map 1"));
}

#[test]
fn a_parent_is_found_by_name_with_its_params() {
    let mut driver = game();
    driver.act(Action::push((Destination::new("Codex").param("save", 3), "Quest")));
    let state = driver.state();
    let codex = state.ancestor(driver.screen("Quest"), "Codex").unwrap();
    assert_eq!(state.params(codex).unwrap().get::<u32>("save"), Some(3));
    assert_eq!(state.ancestor(codex, "Codex"), None);
}

#[test]
fn a_unique_name_is_found_anywhere_in_one_step() {
    let mut driver = game();
    driver.add_observer(|change: On<NavigationChanged>, mut notes: ResMut<Notes>| {
        notes.push(change.current.to_string())
    });
    assert_eq!(driver.act(Action::navigate("Audio")).to_string(), "handled by Settings");
    driver.act(Action::push("Quest"));
    assert_eq!(driver.tree(), "-Title -Settings *Audio *Codex -Map *Quest");
    assert_eq!(driver.notes(), ["Settings > Audio", "Codex > Quest"]);
    driver.act(Action::preload("Video"));
    assert_eq!(driver.tree(), "-Title -Settings -Video *Audio *Codex -Map *Quest");
}

#[test]
fn an_unhandled_action_changes_nothing_and_says_why() {
    let mut driver = game();
    for (action, reason) in [
        (
            Action::navigate("Help"),
            "could be any of these, so give its path: `Settings > Help`, `Codex > Help`",
        ),
        (Action::navigate("Audoi"), "there is no screen `Audoi` here; did you mean `Audio`?"),
        (Action::navigate(("Settings", "Vidoe")), "did you mean `Video`?"),
        (Action::navigate("Audio").ancestors_only(), "there is no screen `Audio` here"),
        (Action::push("Audio"), "push, replace and pop need a stack"),
    ] {
        assert!(refusal(driver.act(action)).to_string().contains(reason));
        assert_logged(reason);
        assert_eq!(driver.tree(), "*Title");
    }
}

#[test]
fn back_with_nowhere_to_go_is_an_event_and_no_warning() {
    let mut driver = game();
    driver
        .add_observer(|_: On<BackUnhandled>, mut notes: ResMut<Notes>| notes.push("quit?".into()));
    assert_eq!(driver.press(East).notes(), ["quit?"]);
    assert_no_warnings();
}

#[test]
fn a_double_press_opens_one_screen_but_code_is_never_refused() {
    let mut driver = menus(stack(&["Title", "Credits"]), |_, screen| {
        _ = screen.with_child(menu_button("Open", Action::push("Credits")))
    });
    let (entity, title) = (driver.find("Open"), driver.screen("Title"));
    driver.world_mut().trigger(Activate { entity });
    driver.world_mut().trigger(Activate { entity });
    assert_eq!(driver.frames(1).tree(), "-Title *Credits");
    assert_eq!(
        driver.send(|nav| nav.from(title).push("Credits")).tree(),
        "-Title -Credits *Credits"
    );
    assert_no_warnings();
}

#[test]
fn an_action_for_a_navigator_that_has_gone_goes_to_no_other() {
    let mut driver = game();
    driver.act(Action::push("Credits"));
    driver.act(Action::push("Codex"));
    let codex = driver.screen("Codex");
    driver.send(|nav| {
        nav.back();
        nav.navigator_of(codex).pop();
    });
    assert_eq!(
        (refusal(driver.outcome()), driver.tree().as_str()),
        (Refusal::StaleSender, "-Title *Credits")
    );
}
