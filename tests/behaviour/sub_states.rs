//! Screens set sub-states as they do states.

use crate::support::*;

#[derive(States, Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum Phase {
    #[default]
    Title,
    InGame,
}

#[derive(SubStates, Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[source(Phase = Phase::InGame)]
enum Flow {
    #[default]
    Running,
    Briefing,
}

#[derive(
    SubStates, Reflect, Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize,
)]
#[source(Phase = Phase::InGame)]
#[reflect(Default)]
enum Weather {
    Rain,
    #[default]
    Sun,
}

fn game() -> Driver {
    let mut app = app();
    app.init_state::<Phase>().add_sub_state::<Flow>().add_sub_state::<Weather>();
    app.register_type::<Weather>();
    app.add_screen_state::<Phase>().add_screen_state::<Flow>().add_screen_state::<Weather>();
    app.add_systems(OnEnter(Flow::Running), |mut notes: ResMut<Notes>| notes.push("ran".into()));
    let briefing = ScreenOptions::new().state(Flow::Briefing).state(Weather::Rain);
    let layout = stack(&["Title"])
        .with(with_options("Game", ScreenOptions::new().state(Phase::InGame)))
        .with(with_options("Briefing", briefing.clone()))
        .with(with_options("Both", briefing.state(Phase::InGame)));
    start(app, layout)
}

fn state<S: States>(driver: &Driver) -> Option<S> {
    driver.world().get_resource::<State<S>>().map(|state| state.get().clone())
}

#[test]
fn a_screen_sets_a_sub_state_together_with_its_source_and_leaves_in_silence() {
    let mut driver = game();
    for _ in 0..2 {
        driver.send(|nav| nav.push("Both")).frames(1);
        assert_eq!((state(&driver), state(&driver)), (Some(Phase::InGame), Some(Flow::Briefing)));
        driver.settle().send(|nav| nav.back()).settle();
        assert_eq!((state(&driver), state::<Flow>(&driver)), (Some(Phase::Title), None));
    }
    assert_eq!(driver.notes(), [""; 0]);
    assert_no_warnings();
}

#[test]
fn a_sub_state_waits_for_its_source() {
    let mut driver = game();
    driver.send(|nav| nav.push("Briefing")).settle();
    driver.world_mut().resource_mut::<NextState<Phase>>().set(Phase::InGame);
    assert_eq!(state(driver.frames(1)), Some(Flow::Briefing));
}

#[test]
fn a_sub_state_that_began_with_its_screen_goes_to_its_default_after_it() {
    let mut driver = game();
    driver.send(|nav| {
        nav.push("Game");
        nav.push("Briefing");
    });
    assert_eq!(state(driver.settle()), Some(Weather::Rain));
    driver.send(|nav| nav.back()).settle();
    assert_eq!((state(&driver), state(&driver)), (Some(Flow::Running), Some(Weather::Sun)));
}
