use bevy_screen_nav::{router::Blocker, screen::BlockedAction};

use crate::support::*;

fn take_blocked(driver: &mut Driver) -> BlockedAction {
    driver.world_mut().resource_mut::<Messages<RemovalBlocked>>().drain().next().unwrap().blocked
}

fn editor() -> Driver {
    let editor =
        holder("Editor", Layout::tabs().back_behavior(BackBehavior::None).with("Text").with("Art"));
    let mut driver =
        menus(stack(&["Title"]).with(editor).with(modal("Discard")), |name, screen| {
            if name == "Discard" {
                screen.insert(children![menu_button("Yes", Action::answer(true))]);
            } else if name != "Title" {
                screen.insert(Guard).observe(
                    |guarded: On<RemovalBlocked>, mut nav: Navigation, mut notes: ResMut<Notes>| {
                        notes.push(format!("{} blocks {}", guarded.name, guarded.blocked.action()));
                        let blocked = guarded.blocked.clone();
                        nav.ask("Discard", move |sure: In<Option<bool>>, mut nav: Navigation| {
                            if *sure == Some(true) {
                                nav.resume(blocked.clone());
                            }
                        });
                    },
                );
            }
        });
    driver.act(Action::push("Editor"));
    driver
}

#[test]
fn a_nested_guard_blocks_and_sends_the_action_on_after_a_dialog() {
    let mut driver = editor();
    assert_eq!(driver.press(East).tree(), "-Title -Editor *Text *Discard");
    assert_eq!(driver.notes(), ["Text blocks Back"]);
    assert_eq!(driver.press(East).tree(), "-Title *Editor *Text");
    assert_eq!(driver.press(East).press(South).tree(), "*Title");
}

#[test]
fn each_of_several_guards_has_its_say_once() {
    let mut driver = editor();
    driver.act(Action::jump_to("Art"));
    driver.act(Action::reset("Title"));
    assert_eq!(driver.press(South).press(South).tree(), "*Title");
    assert_eq!(driver.notes(), ["Art blocks Reset Title", "Text blocks Reset Title"]);
}

#[test]
fn resuming_from_a_dialog_that_is_still_open_closes_it_first() {
    let mut driver = start(app(), stack(&["Title", "Form"]).with(modal("Discard")));
    driver.act(Action::push("Form"));
    driver.insert(driver.screen("Form"), Guard);
    assert!(
        matches!(driver.act(Action::back()), Outcome::Blocked { by: Blocker::Guard(path), .. } if path == "Form")
    );
    let blocked = take_blocked(&mut driver);
    driver.act(Action::push("Discard"));
    assert_eq!(driver.send(|nav| nav.resume(blocked)).tree(), "*Title");
}

#[test]
fn back_is_offered_to_the_control_then_its_screens() {
    let mut driver =
        menus(stack(&["Title"]).with(holder("Outer", stack(&["Inner"]))), three_buttons);
    driver.act(Action::push("Outer"));
    for entity in [driver.screen("Outer"), driver.find("Inner 1"), driver.screen("Inner")] {
        let name = driver.label(entity).unwrap().to_owned();
        driver.world_mut().entity_mut(entity).observe(
            move |mut press: On<BackPressed>, mut notes: ResMut<Notes>, mut done: Local<bool>| {
                if !std::mem::replace(&mut *done, true) && press.take() {
                    notes.push(name.clone());
                }
            },
        );
    }
    driver.walk([East; 3]);
    assert_eq!(driver.notes(), ["Inner 1", "Inner", "Outer"]);
    assert_eq!(driver.path(), "Outer > Inner");
    assert_eq!(driver.press(East).path(), "Title");
}

#[test]
fn a_blocked_answer_is_resumed_for_the_screen_that_gave_it() {
    let mut driver = start(app(), stack(&["Title", "Form"]).with(modal("Discard")));
    driver.send(|nav| {
        nav.ask("Form", |answer: In<Option<u8>>, mut notes: ResMut<Notes>| {
            notes.push(format!("{:?}", *answer))
        })
    });
    driver.insert(driver.screen("Form"), Guard);
    driver.act(Action::answer(7));
    let blocked = take_blocked(&mut driver);
    driver.act(Action::push("Discard"));
    assert_eq!(driver.send(|nav| nav.resume(blocked)).notes(), ["Some(7)"]);
}
