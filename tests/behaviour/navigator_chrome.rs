//! Tab bars and drawers.

use bevy::{input::touch::TouchPhase, ui::Selected};

use crate::{
    gestures::{at, drag, let_go},
    support::*,
};

fn options() -> ScreenOptions {
    ScreenOptions::new()
}

fn tabs(shared: ScreenOptions) -> Driver {
    let inner = Layout::stack()
        .with("List")
        .with(with_options("Player", options().tab_bar(TabBar::Hidden)));
    let layout = Layout::tabs()
        .options(shared)
        .with("A")
        .with(with_options("Secret", options().hidden(true)))
        .with("B")
        .with(holder("C", inner));
    menus(layout, three_buttons)
}

/// The line that marks the active item.
fn mark(driver: &Driver, item: &str) -> Rect {
    driver.rect(*driver.get::<Children>(driver.find(item)).last().unwrap())
}

#[test]
fn a_swipe_brings_the_next_listed_tab_with_the_mark_following() {
    let mut driver = tabs(options());
    let (from, to) = (mark(&driver, "A").center().x, mark(&driver, "B").center().x);
    drag(&mut driver, at(1000.0, 150.0), at(680.0, 150.0), 8);
    assert_eq!(
        ["A", "B"].map(|tab| driver.rect(driver.screen(tab)).min.x.round()),
        [-320.0, 960.0]
    );
    assert!((mark(&driver, "A").center().x - from.lerp(to, 0.25)).abs() < 1.0);
    assert_eq!(let_go(&mut driver, at(680.0, 150.0)).settle().tree(), "*A -B");
    assert_eq!((driver.rect(driver.screen("A")).min.x, mark(&driver, "A").center().x), (0.0, from));
    drag(&mut driver, at(1000.0, 150.0), at(300.0, 150.0), 8);
    assert_eq!(let_go(&mut driver, at(300.0, 150.0)).path(), "B");
    assert!(
        (100.0..580.0).contains(&driver.rect(driver.screen("B")).min.x),
        "it goes on from where it is"
    );

    let mut driver = tabs(options().swipe(false));
    drag(&mut driver, at(1000.0, 150.0), at(300.0, 150.0), 8);
    assert_eq!(let_go(&mut driver, at(300.0, 150.0)).tree(), "*A");
}

#[test]
fn the_bar_goes_to_any_side_and_a_screen_inside_a_tab_can_hide_it() {
    for place in [TabBar::Top, TabBar::Bottom, TabBar::Side] {
        let mut driver = tabs(options().tab_bar(place));
        driver.frames(1);
        let (item, content) = (driver.rect(driver.find("B")), driver.rect(driver.screen("A")));
        let found = [
            (item.max.y <= content.min.y, TabBar::Top),
            (item.min.y >= content.max.y, TabBar::Bottom),
            (item.max.x <= content.min.x, TabBar::Side),
        ];
        assert!(
            found.contains(&(true, place)) && item.max.y <= driver.rect(driver.find("Q")).min.y,
            "{place:?}: {item:?}"
        );
        driver.act(Action::push("Player"));
        assert!(!driver.settle().visible_text().contains(&"B"));
        assert!(driver.press(East).visible_text().contains(&"B"));
    }
}

#[test]
fn a_hidden_tab_is_skipped_by_bumpers_but_reached_by_action_and_bumpers_show_their_glyphs() {
    let mut driver = tabs(options());
    assert_eq!(driver.press(GamepadButton::RightTrigger).path(), "B");
    assert!(
        driver.settle().visible_text().windows(5).any(|bar| bar == ["LB", "A", "B", "C", "RB"]),
        "{driver:?}"
    );
    driver.act(Action::jump_to("Secret"));
    assert_eq!(driver.path(), "Secret");
}

#[test]
fn an_item_has_an_icon_for_each_state_a_badge_and_perhaps_no_label() {
    let mut app = app();
    let [plain, active] =
        [(); 2].map(|()| app.world_mut().resource_mut::<Assets<Image>>().add(Image::default()));
    let face = options()
        .icon(plain.clone())
        .focused_icon(active.clone())
        .badge("7")
        .label(false)
        .title("Mail");
    let mut driver = start(app, Layout::tabs().with("A").with(with_options("B", face)));
    let theme = Theme::default();
    let icon = |driver: &Driver| {
        let image = driver.get::<ImageNode>(driver.get::<Children>(driver.find("7"))[0]);
        (image.image.clone(), image.color)
    };
    assert!(!driver.visible_text().contains(&"Mail"));
    assert_eq!(icon(&driver), (plain, theme.muted));
    assert_eq!(icon(driver.click("7")), (active, theme.accent));
}

#[test]
fn a_bar_that_overflows_scrolls_to_the_active_tab() {
    let layout = (0..12).fold(Layout::tabs(), |tabs, index| {
        tabs.with(ScreenEntry::named(format!("Chapter {index}")))
    });
    let mut driver = menus(layout, three_buttons);
    driver.resize(390.0, 844.0).press(KeyCode::KeyQ).settle();
    let last = driver.find("Chapter 11");
    assert!(
        driver.has::<Selected>(last)
            && driver.rect(last).min.x > 0.0
            && driver.rect(last).max.x <= 390.0
    );
}

#[test]
fn the_active_tab_stays_in_view_when_a_phone_is_turned_upright() {
    let layout =
        (0..5).fold(Layout::tabs(), |tabs, index| tabs.with(format!("Chapter {index}").as_str()));
    let mut driver = menus(layout, three_buttons);
    driver.resize(844.0, 390.0).press(KeyCode::KeyQ).settle().resize(390.0, 844.0).settle();
    let last = driver.rect(driver.find("Chapter 4"));
    assert!(last.min.x > 0.0 && last.max.x <= 390.0, "{last:?}");
}

fn drawer(shared: ScreenOptions) -> Driver {
    menus(Layout::drawer().options(shared).with("A").with("B"), three_buttons)
}

fn panel(driver: &Driver) -> Rect {
    driver.rect(driver.get::<ChildOf>(driver.find("B")).parent())
}

#[test]
fn a_drawer_follows_the_finger_and_commits_by_distance_or_speed() {
    let mut driver = drawer(options());
    drag(&mut driver, at(10.0, 400.0), at(60.0, 400.0), 5);
    assert_eq!(panel(&driver).max.x.round(), 50.0);
    assert!(!let_go(&mut driver, at(60.0, 400.0)).frames(40).visible_text().contains(&"B"));
    drag(&mut driver, at(10.0, 400.0), at(40.0, 400.0), 2);
    assert_eq!(panel(driver.touch(0, TouchPhase::Ended, at(55.0, 400.0)).frames(40)).min.x, 0.0);
    drag(&mut driver, at(200.0, 400.0), at(100.0, 400.0), 5);
    assert_eq!(panel(&driver).max.x.round(), 200.0);
    assert!(
        !let_go(&mut driver, at(100.0, 400.0)).state().tree().unwrap().root().unwrap().is_open()
    );
}

#[test]
fn a_drawer_on_the_right_pushes_its_content_and_is_opened_by_gamepad_and_closed_by_its_scrim() {
    let scrim = Color::srgba(1.0, 0.0, 0.0, 0.5);
    let mut driver =
        drawer(options().drawer_edge(Edge::Right).drawer(DrawerStyle::Slide).scrim(scrim));
    assert_eq!(driver.press(GamepadButton::Select).focus(), "A");
    assert_eq!(
        (panel(driver.frames(40)).min.x, driver.rect(driver.screen("A")).min.x),
        (980.0, -300.0)
    );
    assert_eq!(
        driver.get::<BackgroundColor>(driver.get::<ChildOf>(driver.find("Close menu")).parent()).0,
        scrim
    );
    driver.click_at(at(100.0, 400.0)).frames(40);
    assert_eq!(driver.rect(driver.screen("A")).min.x, 0.0);
}

#[test]
fn a_permanent_drawer_shares_the_width_and_the_input() {
    let mut driver = drawer(options().drawer(DrawerStyle::Permanent));
    driver.act(Action::open_drawer());
    assert_eq!((driver.rect(driver.screen("A")).min.x, driver.focus()), (300.0, "A 1"));
    assert_eq!(driver.click("B").path(), "B");
}

#[test]
fn a_drawer_holds_the_games_own_content_whose_actions_start_at_that_drawer() {
    let inner = holder("A", Layout::tabs().with("Inner").with("B"));
    let mut driver = menus(Layout::drawer().with(inner).with("B"), three_buttons);
    let root = driver.root();
    let own = driver
        .world_mut()
        .spawn((Slot::Items.of(root), menu_button("Go", Action::navigate("B"))))
        .id();
    driver.frames(1).insert_resource(Theme::light());
    assert_eq!(driver.frames(1).press(GamepadButton::Select).focus(), "Go");
    assert_eq!(driver.press(South).path(), "B");
    driver.world_mut().despawn(root);
    assert!(!driver.exists(own));
}

#[test]
fn an_empty_tab_puts_focus_on_its_own_item_and_a_new_badge_leaves_it_there() {
    let mut driver = start(app(), Layout::tabs().with("A").with("B").with("C"));
    driver.act(Action::jump_to("B"));
    assert_eq!(driver.focus(), "B");
    driver.settle().press(DPadRight).send(|nav| nav.set_options_for("A", options().badge("1")));
    assert_eq!(driver.focus(), "C");
}

#[test]
fn a_drawers_drag_and_scrim_can_be_turned_off_and_right_to_left_moves_it_across() {
    let mut driver = drawer(options().swipe(false).tap_to_close(false));
    drag(&mut driver, at(10.0, 400.0), at(300.0, 400.0), 5);
    assert!(!let_go(&mut driver, at(300.0, 400.0)).frames(40).visible_text().contains(&"B"));
    driver.press(KeyCode::KeyM).frames(40).click_at(at(900.0, 400.0)).frames(40);
    assert_eq!(panel(&driver).min.x, 0.0);

    let mut driver = drawer(options());
    driver.world_mut().resource_mut::<DisplaySettings>().right_to_left = true;
    drag(driver.frames(2), at(1270.0, 400.0), at(1170.0, 400.0), 5);
    assert_eq!(panel(&driver).min.x.round(), 1180.0);
}
