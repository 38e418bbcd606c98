use bevy_screen_nav::router::{ActionKind, Edit, NavigationTree, Router, StackRouter, Verdict};

use crate::{support::*, wizard_example};

struct Doorman;

impl Router for Doorman {
    fn route(&self, edit: &mut Edit<'_, '_>, action: &Action) -> Verdict {
        match (action.kind(), action.destination().map(|to| &*to.first().name)) {
            (_, Some("Vault")) => Verdict::Veto("locked".into()),
            (_, Some("Old")) => StackRouter.route(edit, &Action::push("New")),
            (ActionKind::Custom(_), _) => {
                edit.set_screens(edit.state().screens().iter().rev().copied().collect::<Vec<_>>());
                edit.set_data(Params::new().with("reversed", true));
                Verdict::Handled
            }
            _ => StackRouter.route(edit, action),
        }
    }
}

#[test]
fn a_router_can_veto_rewrite_and_edit_for_itself() {
    let mut app = app();
    app.add_router("Doorman", Doorman);
    let mut driver = start(app, stack(&["Hall", "Vault", "Old", "New"]).router("Doorman"));
    assert_eq!(driver.act(Action::push("Vault")).to_string(), "blocked: locked");
    driver.act(Action::navigate("Old"));
    assert_eq!(driver.tree(), "-Hall *New");
    driver.act(Action::custom(()));
    assert_eq!(driver.settle().tree(), "-New *Hall");
    assert_eq!(driver.state().tree().unwrap().root().unwrap().data().get("reversed"), Some(true));
    assert_eq!(driver.visible_text()[0], "Hall");
}

#[test]
fn an_unregistered_router_is_an_error() {
    assert!(start(app(), stack(&["Hall"]).router("Doorman")).state().tree().is_none());
    assert_logged("the router `Doorman` is not registered with `add_router`");
}

#[test]
fn the_wizard_example_has_its_own_router_actions_and_look() {
    let mut app = Driver::headless_app();
    app.add_plugins(wizard_example::plugin);
    watch(&mut app);
    let mut driver = Driver::new(app);
    assert!(matches!(driver.act(Action::navigate("Oath")), Outcome::Blocked { .. }));
    assert_eq!(driver.press(South).press(South).tree(), "*Oath");
    assert_eq!(driver.press(East).settle().tree(), "*Looks");
    let accent = BackgroundColor(driver.world().resource::<Theme>().accent);
    let mut fills =
        driver.world_mut().query_filtered::<&BackgroundColor, Without<FocusedControl>>();
    assert_eq!(fills.iter(driver.world()).filter(|fill| **fill == accent).count(), 2);
}

#[test]
fn a_switch_has_one_screen_and_no_history() {
    let mut driver = start(app(), Layout::switch().with("Boot").with("Menu"));
    let boot = driver.screen("Boot");
    driver.act(Action::navigate("Menu"));
    assert_eq!(refusal(driver.act(Action::back())), Refusal::NowhereToGo);
    assert_eq!(driver.settle().tree(), "*Menu");
    assert!(!driver.exists(boot));
}

#[test]
fn the_state_is_read_reduced_outside_the_app_and_set_whole() {
    let layout = stack(&["Title", "Shop"]).with(holder("Codex", Layout::drawer().with("Map")));
    let mut driver = start(app(), layout.clone());
    let title = driver.screen("Title");
    let mut tree = driver.state().tree().unwrap().clone();
    let reducer = layout.reducer().unwrap();
    for action in [Action::push("Codex"), Action::open_drawer()] {
        assert!(reducer.reduce(&mut tree, &action).is_handled());
    }
    driver.act(Action::push("Shop"));
    assert_eq!(driver.send(|nav| nav.set_tree(tree)).tree(), "-Title *Codex [open] *Map");
    assert_eq!(driver.screen("Title"), title);
    assert!(!driver.settle().visible_text().contains(&"Shop"));
}

#[test]
fn a_state_that_does_not_fit_is_refused() {
    let mut driver = start(app(), stack(&["Title"]));
    let saved = ron::to_string(driver.state().tree().unwrap()).unwrap();
    for (from, to, reason) in [
        ("Title", "Gone", "`Gone` is not in the layout"),
        ("screens:[1]", "screens:[1,1]", "lists a screen twice"),
        ("screens:[1]", "screens:[0]", "lists a screen that is not its own"),
        ("active:Some(1)", "active:None", "shows the wrong screen"),
        ("last_key:1", "last_key:0", "keys are out of range"),
    ] {
        let tree: NavigationTree = ron::from_str(&saved.replace(from, to)).unwrap();
        assert_eq!(driver.send(|nav| nav.set_tree(tree)).tree(), "*Title");
        assert_logged(reason);
    }
}
