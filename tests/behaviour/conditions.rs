use crate::support::*;

#[derive(States, Clone, Debug, Default, PartialEq, Eq, Hash)]
enum Account {
    #[default]
    Out,
    In,
}

#[derive(Resource)]
struct Profile(&'static str);

fn sign_in() -> Layout {
    layout(
        r#"Stack(remember_unhandled: true, screens: [
            Screen(name: "SignIn", unless: "signed_in"),
            Group(when: "signed_in", screens: [Screen(name: "Home"), Screen(name: "Shop", reset_on: "profile")]),
        ])"#,
    )
}

#[test]
fn signing_in_by_state_needs_no_navigate_and_back_never_returns() {
    let mut app = app();
    app.init_state::<Account>().add_state_flag("signed_in", Account::In);
    let mut driver = start(app, sign_in());
    assert_eq!(driver.tree(), "*SignIn");
    driver.insert_resource(NextState::Pending(Account::In));
    assert_eq!(driver.frames(1).tree(), "*Home");
    assert_eq!(driver.press(East).tree(), "*Home");
}

#[test]
fn a_flag_follows_any_run_condition_and_a_remembered_screen_opens() {
    let mut app = app();
    app.add_flag("signed_in", resource_exists::<Profile>);
    let mut driver = start(app, sign_in());
    let reason = refusal(driver.act(Action::navigate("Shop")));
    assert_eq!(reason.to_string(), "`Shop` exists only while the flag `signed_in` is true");
    driver.insert_resource(Profile("Ada"));
    assert_eq!(driver.frames(1).tree(), "*Shop");
}

#[test]
fn a_flag_set_at_start_up_decides_the_first_screen() {
    let mut app = app();
    app.add_observer(|focus: On<ScreenFocused>, mut notes: ResMut<Notes>| {
        notes.push(focus.name.to_string())
    })
    .add_systems(Startup, |mut nav: Navigation| nav.set_flag("signed_in", true));
    assert_eq!(start(app, sign_in()).notes(), ["Home"]);
}

#[test]
fn any_changing_value_resets_the_screens_that_watch_it() {
    let mut app = app();
    app.insert_resource(Profile("Ada"))
        .add_flag("signed_in", || true)
        .add_reset_value("profile", |profile: Res<Profile>| profile.0);
    let mut driver = start(app, sign_in());
    driver.act(Action::push("Shop"));
    driver.insert_resource(Profile("Ada"));
    assert_eq!(driver.frames(2).tree(), "-Home *Shop");
    driver.insert_resource(Profile("Bo"));
    assert_eq!(driver.frames(1).tree(), "*Home");
}

#[test]
fn a_navigator_whose_screens_are_all_ruled_out_is_empty_until_one_returns() {
    for navigator in [Layout::stack(), Layout::tabs(), Layout::drawer(), Layout::switch()] {
        let mut driver = start(app(), navigator.with(ScreenEntry::named("Only").when("on")));
        assert_eq!(driver.press(East).tree(), "");
        assert_eq!(driver.send(|nav| nav.set_flag("on", true)).tree(), "*Only");
    }
}

#[test]
fn flags_that_change_together_are_applied_together() {
    let screens = || {
        Layout::stack()
            .with(ScreenEntry::named("Title").when("out"))
            .with(ScreenEntry::named("Game").when("in"))
            .with("Settings")
    };
    let mut by_state = app();
    by_state
        .init_state::<Account>()
        .add_state_flag("out", Account::Out)
        .add_state_flag("in", Account::In);
    let mut driver = start(by_state, screens());
    driver.insert_resource(NextState::Pending(Account::In));
    assert_eq!(driver.frames(1).tree(), "*Game");

    let mut by_hand = app();
    by_hand.world_mut().navigation().set_flag("out", true);
    let mut driver = start(by_hand, screens());
    driver.send(|nav| {
        nav.set_flag("out", false);
        nav.set_flag("in", true);
    });
    assert_eq!(driver.tree(), "*Game");
}
