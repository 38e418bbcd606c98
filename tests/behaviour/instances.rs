use crate::support::*;

#[derive(Component, Serialize, Deserialize)]
struct Chat {
    with: String,
}

fn chats(entry: ScreenEntry) -> Driver {
    let mut driver = start(
        app(),
        stack(&["Inbox"]).with(entry.path("chat/:with").id(|chat: &Chat| chat.with.to_lowercase())),
    );
    for with in ["ada", "Ada", "bo"] {
        driver.act(Action::navigate(Chat { with: with.into() }));
    }
    driver
}

#[test]
fn an_id_can_be_any_function_of_the_params() {
    let mut driver = chats(ScreenEntry::of::<Chat>());
    driver.act(Action::navigate(Chat { with: "ADA".into() }));
    assert_eq!(driver.tree(), r#"-Inbox -Chat(with: "Ada") -Chat(with: "bo") *Chat(with: "ADA")"#);
}

#[test]
fn a_single_screen_is_returned_to_by_navigating_or_linking() {
    let mut driver = chats(ScreenEntry::of::<Chat>().single());
    driver.act(Action::navigate(Chat { with: "ADA".into() }));
    assert_eq!(driver.tree(), r#"-Inbox *Chat(with: "ADA")"#);
    driver.send(|nav| nav.open_link("/chat/bo")).send(|nav| nav.open_link("/chat/ada"));
    assert_eq!(driver.tree(), r#"-Inbox *Chat(with: "ada")"#);
}

#[test]
fn a_retained_screen_keeps_its_entities_and_may_stay_drawn_without_input() {
    let player =
        ScreenOptions::new().presentation(Presentation::Overlay).when_covered(WhenCovered::Drawn);
    let mut driver =
        menus(stack(&["Home"]).with(with_options("Player", player)), |name, screen| {
            screen.with_child((
                control(name, if name == "Home" { 0.0 } else { 300.0 }, 100.0, 99.0, 99.0),
                noting(name),
            ));
        });
    driver.act(Action::push("Player"));
    let player = driver.screen("Player");
    let music = driver.world_mut().spawn(TiedToScreen(player)).id();
    driver.act(Action::retain(true));
    assert_eq!(driver.press(East).settle().tree(), "*Home -Player [parked]");
    assert!(driver.exists(music) && driver.has::<ShownScreen>(player));
    assert_eq!(driver.walk([DPadRight]), ["Home"]);
    assert_eq!(driver.click("Player").click("Home").notes(), ["Home"]);
    driver.send(|nav| nav.from(player).retain(false)).settle();
    assert!(!driver.exists(music));
}

#[test]
fn a_full_navigator_refuses_more() {
    let reducer = stack(&["A"]).reducer().unwrap();
    let mut tree = reducer.start();
    let handled =
        (0..1100).filter(|_| reducer.reduce(&mut tree, &Action::push("A")).is_handled()).count();
    assert_eq!(handled, 1023);
    assert_eq!(refusal(reducer.reduce(&mut tree, &Action::push("A"))), Refusal::TooManyScreens);
}
