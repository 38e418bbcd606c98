//! What a root shows first.

use crate::support::*;

#[derive(Component, Serialize, Deserialize)]
struct Loading;

fn game(extras: impl Bundle) -> (App, Entity) {
    let mut app = app();
    app.add_screen(|_: Build<Loading>, mut notes: ResMut<Notes>| notes.push("Loading".into()))
        .add_fallback_screen(
            |screen: Build<Params>, mut notes: ResMut<Notes>, mut commands: Commands| {
                notes.push(screen.name.to_string());
                commands
                    .entity(screen.entity)
                    .with_child(button("First"))
                    .with_child((button("Second"), Name::new("Mute")));
            },
        )
        .add_observer(|focus: On<ScreenFocused>, mut notes: ResMut<Notes>| {
            notes.push(format!("+{}", focus.name))
        })
        .add_observer(|_: On<NavigationReady>, mut notes: ResMut<Notes>| {
            notes.push("ready".into())
        });
    let root = app
        .world_mut()
        .spawn((NavigationRoot::from(layout(include_str!("../fixtures/game.nav.ron"))), extras))
        .id();
    (app, root)
}

#[test]
fn a_start_up_links_target_is_the_first_screen_and_back_leads_to_the_initial_one() {
    let (mut app, _) = game(());
    app.add_systems(Startup, |mut nav: Navigation| nav.open_link("mygame://settings/audio#Mute"));
    let mut driver = Driver::new(app);
    assert_eq!(driver.notes(), ["Title", "Audio", "+Settings", "+Audio", "ready"]);
    assert!(driver.has::<DormantScreen>(driver.screen("Title")), "no transition plays");
    assert_eq!(driver.focus(), "Mute");
    assert_eq!(driver.press(East).path(), "Title");
    assert_no_warnings();
}

#[test]
fn a_link_that_comes_before_any_root_is_kept_for_the_first() {
    let mut driver = Driver::new(app());
    driver.send(|nav| nav.open_link("/b")).frames(3);
    driver
        .world_mut()
        .spawn(NavigationRoot::from(stack(&["A"]).with(ScreenEntry::named("B").path("b"))));
    assert_eq!(driver.frames(1).tree(), "-A *B");
}

#[test]
fn a_bad_start_up_link_starts_on_the_initial_screen() {
    let (mut app, _) = game(());
    app.add_systems(Startup, |mut nav: Navigation| nav.open_link("/nowhere"));
    assert_eq!(Driver::new(app).tree(), "*Title");
    assert_logged("no screen's path matches");
}

#[test]
fn a_splash_holds_links_and_actions_until_the_game_lets_go() {
    let (app, root) = game((Splash::of::<Loading>(), HoldStart));
    let mut driver = Driver::new(app);
    driver
        .send(|nav| nav.open_link("/shop/items/7"))
        .send(|nav| nav.push("Confirm"))
        .press(East)
        .press(East);
    driver.send(|nav| nav.set_flag("signed_in", true)).frames(5);
    assert_eq!(
        (driver.notes(), driver.state().is_ready(root)),
        (vec!["Loading".into(), "+Loading".into()], false)
    );

    let splash = driver.screen("Loading");
    driver.world_mut().entity_mut(root).remove::<HoldStart>();
    assert_eq!(driver.settle().tree(), "-Title -Item(id: \"7\", page: Stats) *Confirm");
    assert_eq!(driver.notes(), ["Title", "Item", "+Item", "ready", "Confirm", "+Confirm"]);
    assert!(!driver.exists(splash));
    assert_no_warnings();
}

#[test]
fn a_splash_gives_way_to_any_kind_of_navigator_and_is_skipped_with_nothing_to_wait_for() {
    let (app, root) = game((Splash::of::<Loading>(), HoldStart));
    let mut driver = Driver::new(app);
    driver.insert(root, NavigationRoot::from(Layout::tabs().with("A").with("B")));
    driver.world_mut().entity_mut(root).remove::<HoldStart>();
    assert_eq!(driver.settle().click("B").path(), "B");
    assert_eq!(Driver::new(game(Splash::of::<Loading>()).0).notes(), ["Title", "+Title", "ready"]);
}
