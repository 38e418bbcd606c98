//! A drag is the game's unless a gesture uses it.

use bevy::{
    input::touch::TouchPhase::{Ended, Moved, Started},
    ui::Checked,
    ui_widgets::{Checkbox, ControlOrientation, Scrollbar, ScrollbarThumb, checkbox_self_update},
};
use bevy_screen_nav::screen::InputTarget;

use crate::{
    gestures::{at, drag, let_go},
    support::*,
};

fn hears<E: EntityEvent>(note: &'static str) -> impl Bundle {
    observe(move |_: On<E>, mut notes: ResMut<Notes>| notes.push(note.into()))
}

fn item_and_slot(markup: impl Bundle) -> impl Bundle {
    let item = (
        Name::new("Item"),
        sized(100.0, 100.0),
        hears::<PointerDragEnd>("end"),
        hears::<PointerCancel>("cancel"),
    );
    children![
        (Name::new("Slot"), sized(100.0, 100.0), hears::<PointerDragDrop>("drop")),
        (item, markup),
        sized(100.0, 300.0),
    ]
}

fn drag_item_to_slot(mut driver: Driver) -> Vec<String> {
    let (from, to) = (driver.centre("Item"), driver.centre("Slot"));
    driver.drag_mouse(from, to).notes()
}

#[test]
fn a_games_own_drag_and_drop_works_inside_a_screen() {
    assert_eq!(
        drag_item_to_slot(page(|screen| _ = screen.insert(item_and_slot(())))),
        ["drop", "end"]
    );
}

#[test]
fn a_list_takes_a_drag_only_if_it_has_room_and_says_so_to_the_node() {
    let in_list = |height: f32| {
        page(move |screen| _ = screen.with_child((scroller(height), item_and_slot(()))))
    };
    assert_eq!(drag_item_to_slot(in_list(600.0)), ["drop", "end"]);
    assert_eq!(drag_item_to_slot(in_list(250.0)), ["cancel", "end"]);
}

#[test]
fn a_marked_node_keeps_its_drags_in_a_list_and_in_a_tab() {
    let driver = page(|screen| _ = screen.with_child((scroller(250.0), item_and_slot(KeepsDrags))));
    assert_eq!(drag_item_to_slot(driver), ["drop", "end"]);

    let mut driver = menus(Layout::tabs().with("Map").with("Bag"), |_, screen| {
        screen.with_child((
            sized(1200.0, 400.0),
            KeepsDrags,
            children![(scroller(200.0), rows(20))],
        ));
    });
    let row = driver.centre("Row 4");
    assert_eq!(driver.drag_mouse(at(1200.0, 360.0), at(100.0, 360.0)).settle().path(), "Map");
    let list = driver.drag_mouse(row, row - Vec2::Y * 100.0).find("List");
    assert!(driver.get::<ScrollPosition>(list).y >= 100.0, "a list inside it still scrolls");
}

#[test]
fn bevys_scrollbar_follows_a_whole_drag_even_inside_its_list() {
    let mut driver = page(|screen| _ = screen.with_child((scroller(400.0), rows(40))));
    let list = driver.find("List");
    let track = Node { position_type: PositionType::Absolute, right: px(0), ..sized(20.0, 400.0) };
    let bar = (track, Scrollbar::new(list, ControlOrientation::Vertical, 10.0), ChildOf(list));
    let bar = (bar, IgnoreScroll(BVec2::TRUE), children![ScrollbarThumb::default()]);
    driver.world_mut().spawn(bar);
    let thumb = driver.frames(2).all::<With<ScrollbarThumb>>()[0];
    let start = driver.rect(thumb).center();
    driver
        .drag_mouse(start, start + Vec2::Y * 200.0)
        .drag_mouse(start + Vec2::Y * 200.0, start + Vec2::Y * 100.0);
    assert_eq!(driver.settle().get::<ScrollPosition>(list).y.round(), 400.0);
}

#[test]
fn an_on_screen_stick_works_in_gameplay_while_another_finger_scrolls() {
    let playing = ScreenOptions::new().input(InputMode::Gameplay).header(false);
    let layout = Layout::drawer()
        .with(holder("Tabs", Layout::tabs().with("Other").with(with_options("Game", playing))));
    let mut driver = menus(layout, |_, screen| {
        let stick =
            Node { position_type: PositionType::Absolute, left: px(0), ..sized(200.0, 200.0) };
        let follow = |end: On<PointerDragEnd>, mut notes: ResMut<Notes>| {
            notes.push(end.distance.x.to_string())
        };
        screen.insert(children![
            (Name::new("Stick"), stick, observe(follow)),
            (scroller(200.0), rows(20))
        ]);
    });
    let stick = driver.send(|nav| nav.navigate("Game")).settle().centre("Stick").with_x(10.0);
    let row = driver.centre("Row 4");
    drag(&mut driver, stick, stick.with_x(810.0), 8);
    driver.touch(1, Started, row).frames(1).touch(1, Moved, row - Vec2::Y * 50.0).frames(10);
    driver.touch(1, Ended, row - Vec2::Y * 50.0).frames(1);
    assert_eq!(let_go(&mut driver, stick.with_x(810.0)).settle().notes(), ["800"]);
    assert_eq!(driver.path(), "Tabs > Game");
    assert_eq!(driver.get::<ScrollPosition>(driver.find("List")).y, 50.0);
}

#[test]
fn a_sheet_at_its_top_leaves_an_upward_drag_to_the_game() {
    let sheet = ScreenOptions::new().presentation(Presentation::Sheet).detents([0.9]);
    let mut driver = menus(stack(&["A"]).with(with_options("Sheet", sheet)), |name, screen| {
        if name == "Sheet" {
            screen.insert(item_and_slot(()));
        }
    });
    driver.send(|nav| nav.push("Sheet")).settle();
    assert_eq!(drag_item_to_slot(driver), ["drop", "end"]);
}

#[test]
fn a_long_drag_along_a_menu_button_is_heard_and_does_not_press_it() {
    let mut driver =
        page(|screen| _ = screen.with_child((button("Wide"), hears::<PointerDragEnd>("end"))));
    let middle = driver.centre("Wide");
    assert_eq!(driver.drag_mouse(middle, middle + Vec2::X * 100.0).notes(), ["end"]);
    assert_eq!(driver.drag_mouse(middle, middle + Vec2::X * 10.0).notes(), ["Wide", "end"]);
}

#[test]
fn a_scaled_list_stays_under_the_finger() {
    let mut driver = page(|screen| {
        screen.with_child((scroller(400.0), UiTransform::from_scale(Vec2::splat(0.5)), rows(40)));
    });
    let row = driver.centre("Row 8");
    drag(&mut driver, row, row - Vec2::Y * 100.0, 5);
    assert_eq!(driver.centre("Row 8"), row - Vec2::Y * 100.0);
}

#[test]
fn a_pull_against_the_end_of_a_list_toggles_nothing_and_is_still_heard() {
    let mut driver = page(|screen| {
        let check = (
            Name::new("Check"),
            sized(400.0, 200.0),
            Checkbox,
            observe(checkbox_self_update),
            hears::<PointerDragEnd>("end"),
        );
        screen.with_child((scroller(300.0), children![check, sized(400.0, 900.0)]));
    });
    let middle = driver.centre("Check");
    assert_eq!(driver.drag_mouse(middle, middle + Vec2::Y * 70.0).notes(), ["end"]);
    assert_eq!(driver.all::<With<Checked>>(), []);
}

#[test]
fn a_drawer_over_gameplay_still_opens_from_the_edge_of_a_hud() {
    let playing = ScreenOptions::new().input(InputMode::Gameplay);
    let mut driver = menus(Layout::drawer().with(with_options("Game", playing)), |_, screen| {
        _ = screen.with_child(sized(1280.0, 600.0))
    });
    driver.swipe(at(10.0, 300.0), at(300.0, 300.0), Driver::FRAME * 9).settle();
    assert!(driver.get::<InputTarget>(driver.root()).drawer.is_some());
}
