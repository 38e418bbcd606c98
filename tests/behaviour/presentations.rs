//! Sheets and split views.

use bevy_screen_nav::screen::SplitView;

use crate::{
    gestures::{at, drag, let_go},
    support::*,
};

fn sheet(options: ScreenOptions) -> (Driver, Entity) {
    let options = options.presentation(Presentation::Sheet).detents([0.5, 0.75]);
    let mut driver =
        menus(stack(&["Home"]).with(with_options("Sheet", options)), |name, screen| {
            if name == "Sheet" {
                let list = Node {
                    flex_direction: FlexDirection::Column,
                    overflow: Overflow::scroll_y(),
                    ..default()
                };
                screen.insert(list).with_child(sized(700.0, 3000.0));
            }
        });
    driver.add_observer(|moved: On<DetentChanged>, mut notes: ResMut<Notes>| {
        notes.push(moved.detent.to_string())
    });
    driver.act(Action::push("Sheet"));
    let screen = driver.settle().screen("Sheet");
    (driver, screen)
}

fn top(driver: &Driver, screen: Entity) -> f32 {
    driver.rect(driver.get::<Screen>(screen).card()).min.y.round()
}

#[test]
fn a_sheet_is_dragged_between_detents_and_down_to_dismiss_it() {
    let (mut driver, screen) = sheet(default());
    assert_eq!(top(&driver, screen), 360.0);
    drag(&mut driver, at(640.0, 370.0), at(640.0, 250.0), 6);
    assert_eq!(top(&driver, screen), 240.0);
    assert_eq!(top(let_go(&mut driver, at(640.0, 250.0)).frames(40), screen), 180.0);
    assert_eq!(driver.notes(), ["1"]);
    drag(&mut driver, at(640.0, 190.0), at(640.0, 600.0), 6);
    assert_eq!(let_go(&mut driver, at(640.0, 600.0)).path(), "Home");
}

#[test]
fn a_list_scrolls_before_the_sheet_around_it_until_it_is_at_its_top() {
    let (mut driver, screen) = sheet(default());
    driver.insert(screen, ScrollPosition(Vec2::Y * 60.0));
    drag(driver.frames(1), at(640.0, 450.0), at(640.0, 550.0), 5);
    assert_eq!((driver.get::<ScrollPosition>(screen).y, top(&driver, screen)), (0.0, 400.0));
    assert_eq!(top(let_go(&mut driver, at(640.0, 550.0)).frames(40), screen), 360.0);
}

#[test]
fn a_tap_on_the_scrim_closes_and_both_can_be_turned_off() {
    let (mut driver, _) = sheet(default());
    assert_eq!(driver.click_at(at(640.0, 370.0)).path(), "Sheet");
    assert_eq!(driver.click_at(at(640.0, 100.0)).path(), "Home");

    let (mut driver, screen) = sheet(ScreenOptions::new().tap_to_close(false).swipe(false));
    drag(driver.click_at(at(640.0, 100.0)), at(640.0, 370.0), at(640.0, 700.0), 5);
    assert_eq!(top(let_go(&mut driver, at(640.0, 700.0)), screen), 360.0);
    assert_eq!(driver.path(), "Sheet");
}

fn mail() -> Driver {
    let list = with_options("List", ScreenOptions::new().split_at(800.0));
    let mut driver = menus(
        stack(&["Title"]).with(list).with(holder("Detail", stack(&["Text", "Reply"]))),
        |name, screen| {
            if name == "List" {
                for id in 1..=2 {
                    screen.with_child(menu_button(
                        format!("Mail {id}"),
                        Action::push(Destination::new("Detail").param("id", id)),
                    ));
                }
            } else {
                screen.with_child(button(name));
            }
        },
    );
    driver.act(Action::push("List"));
    driver.settle();
    driver
}

#[test]
fn choosing_an_item_replaces_the_detail_beside_the_list_and_back_unwinds_it_first() {
    let mut driver = mail();
    let list = driver.press(South).frames(3).screen("List");
    assert_eq!(driver.rect(list).min.x, 0.0, "the list does not move for its detail");
    let panes = [list, driver.settle().screen("Detail")]
        .map(|pane| (driver.rect(pane).min.x, driver.rect(pane).max.x));
    assert_eq!(panes, [(0.0, 461.0), (461.0, 1280.0)]);
    assert!(driver.walk([DPadLeft])[0].starts_with("Mail"));
    assert_eq!(driver.walk([DPadDown, South]), ["Mail 2", "Text"]);
    driver.act(Action::push("Reply"));
    assert_eq!(driver.tree(), "-Title -List *Detail(id: 2) -Text *Reply");
    assert_eq!(driver.walk([East, East, East]), ["Text", "Mail 2", "Title"]);
}

#[test]
fn a_resize_keeps_state_and_focus() {
    let mut driver = mail();
    let (list, detail) = (driver.screen("List"), driver.press(South).settle().screen("Detail"));
    for (width, is_split) in [(390.0, false), (1000.0, true)] {
        driver.resize(width, 844.0).settle().frames(2);
        assert_eq!(
            (driver.has::<ShownScreen>(list), driver.rect(detail).min.x > 0.0),
            (is_split, is_split)
        );
        assert_eq!(driver.has::<SplitView>(driver.get::<Screen>(list).navigator()), is_split);
        assert_eq!((driver.screen("Detail"), driver.focus()), (detail, "Text"));
    }
}

#[test]
fn the_list_pane_may_hold_a_navigator_too() {
    let list = holder("List", Layout::tabs().with("Inbox").with("Sent"))
        .options(ScreenOptions::new().split_at(800.0));
    let mut driver = menus(Layout::stack().with(list).with("Detail"), |name, screen| {
        screen.with_child(menu_button(format!("In {name}"), Action::push("Detail")));
    });
    assert_eq!(
        driver.settle().click("In Inbox").settle().click("Sent").tree(),
        "-List -Inbox *Sent *Detail"
    );
    let first = driver.screen("Detail");
    assert_eq!(driver.settle().click("In Sent").tree(), "-List -Inbox *Sent *Detail");
    assert_ne!(driver.screen("Detail"), first);
}

#[test]
fn a_sheet_that_the_game_moves_is_seen_to_move_even_after_a_long_frame() {
    let (mut driver, screen) = sheet(default());
    driver.insert_resource(bevy::time::TimeUpdateStrategy::ManualDuration(Driver::FRAME * 120));
    driver.world_mut().get_mut::<bevy_screen_nav::transition::Sheet>(screen).unwrap().detent = 1;
    assert!((200.0..340.0).contains(&top(driver.frames(1), screen)));
    assert_eq!(top(driver.frames(20), screen), 180.0);
}
