use crate::support::*;

fn asking(screen: &'static str) -> Driver {
    let picker = holder("Picker", stack(&["Hue", "Shade"])).unless("offline");
    let mut driver = start(app(), stack(&["Title", "Other"]).with(picker));
    driver.send(|nav| {
        nav.ask(screen, |answer: In<Option<(u8, String)>>, mut notes: ResMut<Notes>| {
            notes.push(format!("{:?}", *answer))
        })
    });
    driver
}

#[test]
fn an_answer_from_any_depth_closes_the_screen_and_arrives_typed() {
    let mut driver = asking("Picker");
    driver.act(Action::push("Shade"));
    let shade = driver.screen("Shade");
    assert!(driver.notes().is_empty());
    driver.send(|nav| {
        nav.from(shade).answer((3, "teal"));
        nav.from(shade).answer((4, "again"));
    });
    assert_eq!(driver.settle().notes(), [r#"Some((3, "teal"))"#]);
    assert_eq!(driver.tree(), "*Title");
}

#[test]
fn every_other_way_of_going_cancels_exactly_once() {
    let ways: [fn(&mut Driver); 6] = [
        |driver| _ = driver.press(East),
        |driver| _ = driver.act(Action::reset("Other")),
        |driver| _ = driver.send(|nav| nav.set_flag("offline", true)),
        |driver| _ = driver.act(Action::answer("another type")),
        |driver| {
            let picker = driver.screen("Picker");
            driver.send(|nav| nav.from(picker).retain(true)).act(Action::back());
        },
        |driver| {
            let root = driver.root();
            driver.world_mut().despawn(root);
        },
    ];
    for (index, way) in ways.into_iter().enumerate() {
        let mut driver = asking("Picker");
        way(&mut driver);
        assert_eq!(driver.settle().notes(), ["None"], "way {index}");
    }
}

#[test]
fn a_screen_that_never_opens_cancels() {
    assert_eq!(asking("Nowhere").notes(), ["None"]);
}

#[test]
fn a_covered_screen_keeps_its_question_open() {
    let mut driver = asking("Picker");
    driver.act(Action::push("Other"));
    assert!(driver.settle().notes().is_empty());
}
