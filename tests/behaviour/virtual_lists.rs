//! A virtual list has few rows, and the player cannot tell.

use std::time::Duration;

use bevy::{
    a11y::AccessibilityNode,
    ui::InteractionDisabled,
    ui_widgets::{ControlOrientation, Scrollbar, ScrollbarThumb},
};
use bevy_screen_nav::{focus::VirtualRow, persist::SavedState, testing::Audit};
use fastrand::Rng;

use crate::support::*;

const LONG: usize = 100_000;
const SAVE: &str = include_str!("../fixtures/save-v1-list.ron");

/// The id of each row. Those in `SHUT` are disabled.
#[derive(Resource)]
struct Data(Vec<usize>);

const SHUT: std::ops::Range<usize> = 200_003..200_090;

fn row(id: usize) -> impl Bundle {
    let node = Node { height: px(48), flex_shrink: 0.0, ..default() };
    (Name::new(format!("Row {id}")), AccessibleLabel::new(format!("Row {id}")), Focusable, node)
}

fn fill(asked: On<FillRow>, data: Res<Data>, mut commands: Commands) {
    let id = data.0[asked.index];
    commands
        .spawn((row(id), ChildOf(asked.entity)))
        .insert_if(InteractionDisabled, || SHUT.contains(&id));
}

fn fill_header(header: On<FillHeader>, mut commands: Commands) {
    commands.entity(header.entity).insert(Name::new(format!("Part {}", header.section)));
}

fn area() -> impl Bundle {
    let node = Node {
        width: px(400),
        height: px(300),
        row_gap: px(4),
        overflow: Overflow::scroll_y(),
        ..column()
    };
    (Name::new("List"), node)
}

fn game(ids: Vec<usize>, options: ScreenOptions, shape: fn(VirtualList) -> VirtualList) -> App {
    let mut app = app();
    app.insert_resource(Data(ids)).add_fallback_screen(
        move |screen: Build<Params>, data: Res<Data>, mut commands: Commands| {
            let mut own = commands.entity(screen.entity);
            if &*screen.name == "Page" {
                let list = shape(VirtualList::new(data.0.len(), 48.0));
                own.with_child((list, area(), observe(fill)));
                own.with_child(menu_button("Done", Action::push("Next")));
            } else {
                own.with_child(menu_button("Close", Action::back()));
            }
        },
    );
    app.add_observer(fill_header);
    app.world_mut()
        .spawn(NavigationRoot::from(stack(&["Page", "Next"]).options(options.header(false))));
    app
}

fn shaped(count: usize, shape: fn(VirtualList) -> VirtualList) -> Driver {
    Driver::new(game((0..count).collect(), default(), shape))
}

fn list(count: usize) -> Driver {
    shaped(count, |list| list)
}

fn edit(driver: &mut Driver, change: impl FnOnce(&mut VirtualList, &mut Vec<usize>)) {
    let list = driver.find("List");
    driver.world_mut().resource_scope(|world, mut data: Mut<Data>| {
        change(&mut world.get_mut(list).unwrap(), &mut data.0);
    });
    driver.frames(2);
}

fn go_to(driver: &mut Driver, index: usize) {
    edit(driver, |list, _| list.go_to(index));
}

fn built(driver: &mut Driver) -> usize {
    driver.all::<With<VirtualRow>>().len()
}

/// The rows that show, each with its top.
fn in_view(driver: &mut Driver) -> Vec<(i32, String)> {
    let view = driver.rect(driver.find("List"));
    let rows = driver.all::<With<Focusable>>().into_iter();
    let shown = rows.filter(|&row| !driver.rect(row).intersect(view).is_empty());
    let mut rows: Vec<_> = shown
        .map(|row| (driver.rect(row).min.y as i32, driver.get::<Name>(row).to_string()))
        .collect();
    rows.sort();
    rows
}

#[track_caller]
fn assert_focus_shows(driver: &Driver, label: &str) {
    let (view, own) = (driver.rect(driver.find("List")), driver.rect(driver.find(label)));
    assert_eq!(driver.focus(), label);
    assert!(view.union(own) == view && own.height() == 48.0, "{own:?} in {view:?}");
}

#[test]
fn any_input_has_the_same_effect_as_on_an_ordinary_list() {
    for (seed, wraps) in [(1, false), (2, true), (3, true)] {
        let ids = || (199_990..200_150).collect::<Vec<_>>();
        let mut ordinary = page(move |screen| {
            screen.with_children(|page| {
                page.spawn(area()).with_children(|list| {
                    ids().into_iter().for_each(|id| {
                        _ = list
                            .spawn(row(id))
                            .insert_if(InteractionDisabled, || SHUT.contains(&id))
                    });
                });
                page.spawn(button("Done"));
            });
        });
        let mut ours = Driver::new(game(ids(), default(), |list| list));
        for driver in [&mut ordinary, &mut ours].into_iter().filter(|_| wraps) {
            let list = driver.find("List");
            driver.insert(list, FocusGroup::new().wrap_y());
        }
        let mut random = Rng::with_seed(seed);
        for step in 0..60 {
            let (input, amount) = (random.u8(..11), random.usize(1..60));
            let [expected, found] = [&mut ordinary, &mut ours].map(|driver| {
                let middle = driver.centre("List");
                match input {
                    0 | 1 => driver.press(DPadDown),
                    2 | 3 => driver.press(DPadUp),
                    4 => driver.hold(DPadDown).frames(amount).release(DPadDown),
                    5 => driver.press(KeyCode::PageDown),
                    6 => driver.press(KeyCode::PageUp),
                    7 => driver.press(KeyCode::Tab),
                    8 => driver.move_mouse(middle).wheel(Vec2::Y * (20.0 - amount as f32)),
                    9 => driver.tilt_right(Vec2::NEG_Y).frames(amount).tilt_right(Vec2::ZERO),
                    _ => driver.swipe(middle, middle - Vec2::Y * 140.0, Duration::from_millis(100)),
                };
                (driver.settle().frames(12).focus().to_owned(), in_view(driver))
            });
            assert_eq!(found, expected, "seed {seed}, step {step}, input {input}");
        }
    }
}

#[test]
fn only_the_rows_near_the_view_exist_and_they_are_evenly_spaced_however_far_down() {
    let mut driver = list(1_000_000);
    assert_focus_shows(&driver, "Row 0");
    go_to(&mut driver, 987_654);
    driver.walk([DPadDown; 9]);
    assert_focus_shows(driver.frames(1), "Row 987663");
    assert!(in_view(&mut driver).windows(2).all(|pair| pair[1].0 - pair[0].0 == 52));
    assert!(built(&mut driver) < 16);
}

#[test]
fn it_wraps_and_is_left_at_its_true_end() {
    let mut driver = list(LONG);
    let list = driver.find("List");
    driver.insert(list, FocusGroup::new().wrap_y());
    assert_focus_shows(driver.frames(1).press(DPadUp), "Row 99999");
    assert_focus_shows(driver.press(DPadDown), "Row 0");
    driver.press(DPadUp).world_mut().entity_mut(list).remove::<FocusGroup>();
    assert_eq!(driver.walk([DPadUp, DPadDown, DPadDown]), ["Row 99998", "Row 99999", "Done"]);
}

#[test]
fn a_grid_keeps_its_column_past_a_short_line_and_its_row_through_a_resize() {
    let mut driver = shaped(LONG, |list| list.fit_columns(100.0).sections([0, 6], 20.0));
    assert_eq!(
        driver.walk([DPadRight, DPadRight, DPadDown, DPadUp]),
        ["Row 1", "Row 2", "Row 8", "Row 2"]
    );
    go_to(&mut driver, 5000);
    let (list, first) = (driver.find("List"), in_view(&mut driver)[0].1.clone());
    driver.world_mut().get_mut::<Node>(list).unwrap().width = px(850);
    driver.frames(3);
    assert_eq!(driver.rect(driver.find(&first)).min.y as i32, in_view(&mut driver)[0].0);
    assert_eq!(driver.walk([DPadDown]), ["Row 5008"]);
}

#[test]
fn a_header_sticks_until_the_next_pushes_it_out_and_never_hides_the_focus() {
    let mut driver = shaped(LONG, |list| list.sections([0, 50], 40.0));
    let top = driver.rect(driver.find("List")).min.y;
    go_to(&mut driver, 30);
    driver.walk([DPadUp; 6]);
    driver.frames(1);
    let header = driver.rect(driver.find("Part 0"));
    assert_eq!(header.min.y, top);
    assert!(driver.rect(driver.find("Row 24")).min.y >= header.max.y);
    let list = driver.find("List");
    driver.insert(list, ScrollPosition(Vec2::Y * (44.0 + 50.0 * 52.0 - 20.0)));
    driver.frames(1);
    assert_eq!(
        ["Part 0", "Part 1"].map(|name| driver.rect(driver.find(name)).min.y - top),
        [-24.0, 20.0]
    );
}

#[test]
fn the_focus_and_the_view_stay_with_their_rows_as_others_come_and_go() {
    let mut driver = list(1000);
    go_to(&mut driver, 500);
    let (control, view) = (driver.focused_control(), in_view(&mut driver));
    edit(&mut driver, |list, data| {
        data.splice(10..10, 5000..5100);
        list.insert(10, 100);
        data.drain(..7);
        list.remove(..7);
    });
    assert_eq!((driver.focused_control(), in_view(&mut driver)), (control, view));
    edit(&mut driver, |list, data| {
        data.remove(593);
        list.remove(593..=593);
    });
    assert_focus_shows(&driver, "Row 501");
    assert_eq!(driver.walk([DPadUp]), ["Row 499"]);
}

#[test]
fn a_refresh_keeps_the_focus_on_its_name_or_else_its_place() {
    let mut driver = list(1000);
    go_to(&mut driver, 500);
    edit(&mut driver, |list, data| {
        data.swap(500, 501);
        list.refresh(..);
    });
    assert_focus_shows(&driver, "Row 500");
    edit(&mut driver, |list, data| {
        data.rotate_left(100);
        list.refresh(..);
    });
    assert_focus_shows(&driver, "Row 601");
    edit(&mut driver, |list, data| {
        data.truncate(3);
        list.set_count(3);
    });
    assert_focus_shows(&driver, "Row 102");
    edit(&mut driver, |list, _| list.set_count(0));
    assert_eq!((built(&mut driver), driver.focus()), (0, "Done"));
}

#[test]
fn the_place_is_restored_on_return_after_a_rebuild_and_from_a_save() {
    for when_covered in [WhenCovered::Dormant, WhenCovered::Rebuild] {
        let game = || {
            game((0..LONG).collect(), ScreenOptions::new().when_covered(when_covered), |list| list)
        };
        let mut driver = Driver::new(game());
        go_to(&mut driver, 70_000);
        let saved = SavedState::capture(driver.world(), driver.root()).unwrap().to_ron();
        assert_eq!(saved, SAVE);
        (0..6).for_each(|_| _ = driver.send(|nav| nav.push("Next")).settle());
        assert_focus_shows(driver.send(|nav| nav.pop_to_top()).settle(), "Row 70000");

        let mut driver = Driver::new(game());
        let root = driver.root();
        SavedState::from_ron("save", SAVE).unwrap().restore(driver.world_mut(), root);
        assert_focus_shows(driver.settle().frames(2), "Row 70000");
    }
}

#[test]
fn bevys_scrollbar_drags_it_to_the_end_with_no_blank_frame() {
    let mut driver = list(LONG);
    let (list, screen) = (driver.find("List"), driver.screen("Page"));
    let bar = Node {
        position_type: PositionType::Absolute,
        right: px(0),
        top: px(0),
        ..sized(20.0, 400.0)
    };
    let thumb = (ScrollbarThumb::default(), Name::new("Thumb"));
    driver.world_mut().spawn((
        Scrollbar::new(list, ControlOrientation::Vertical, 40.0),
        bar,
        ChildOf(screen),
        children![thumb],
    ));
    let thumb = driver.frames(3).centre("Thumb");
    driver.move_mouse(thumb).hold(MouseButton::Left).frames(1);
    for y in [100.0, 250.0, 600.0] {
        assert!(in_view(driver.move_mouse(thumb.with_y(y))).len() >= 6);
    }
    assert_eq!(in_view(driver.release(MouseButton::Left)).last().unwrap().1, "Row 99999");
}

#[test]
fn follow_end_keeps_it_at_its_last_row() {
    let mut driver = page(|screen| {
        let line = |row: On<FillRow>, mut commands: Commands| {
            _ = commands.entity(row.entity).with_child(Text(format!("Line {}", row.index)))
        };
        screen.with_child((VirtualList::new(LONG, 20.0), area(), FollowEnd, observe(line)));
    });
    let list = driver.find("List");
    driver.frames(2).world_mut().get_mut::<VirtualList>(list).unwrap().insert(LONG, 50);
    assert!(driver.frames(1).visible_text().contains(&"Line 100040"));
    driver.walk([DPadUp; 3]);
    let offset = driver.offset();
    driver.world_mut().get_mut::<VirtualList>(list).unwrap().insert(usize::MAX, 50);
    assert_eq!(driver.frames(2).offset(), offset);
}

#[test]
fn a_screen_reader_hears_the_true_length_and_place() {
    let mut driver = list(LONG);
    go_to(&mut driver, 4321);
    let row = driver.get::<ChildOf>(driver.find("Row 4321")).parent();
    assert_eq!(driver.get::<AccessibilityNode>(row).position_in_set(), Some(4321));
    assert_eq!(driver.get::<AccessibilityNode>(driver.find("List")).size_of_set(), Some(LONG));
}

#[test]
fn the_audit_gets_past_it_and_says_what_it_left_out() {
    let report = Audit::new(|| game((0..LONG).collect(), default(), |list| list)).run();
    assert!(report.is_clean() && report.is_complete() && report.screens_reached == 2, "{report}");
    assert!(report.to_string().contains("the rows of the virtual list in `Page`"), "{report}");
    assert_eq!(list(500).go_to("Row 321").focus(), "Row 321");
}

#[test]
fn in_a_page_that_scrolls_as_a_whole_it_still_has_few_rows() {
    let mut driver = list(LONG);
    let (list, screen) = (driver.find("List"), driver.screen("Page"));
    driver.insert(
        screen,
        Node { overflow: Overflow::scroll_y(), flex_direction: FlexDirection::Column, ..default() },
    );
    driver.insert(list, column());
    driver.frames(2).walk([DPadDown; 40]);
    assert_eq!(driver.focus(), "Row 40");
    assert!(built(&mut driver) < 25 && driver.frames(2).centre("Row 40").y < 720.0);
}

#[test]
fn odd_numbers_and_an_observer_that_despawns_the_list_do_not_panic() {
    let odd: [fn(VirtualList) -> VirtualList; 3] = [
        |list| list.columns(0).sections([9, 3, usize::MAX], f32::NAN),
        |list| list.fit_columns(0.0),
        |list| VirtualList::new(list.count(), -1.0).columns(2),
    ];
    for shape in odd {
        let mut driver = shaped(5000, shape);
        edit(&mut driver, |list, _| {
            list.remove(9000..);
            list.go_to(usize::MAX);
        });
        assert_eq!(driver.focus(), "Row 4999");
    }
    let mut driver = list(LONG);
    driver.add_observer(|row: On<FillRow>, mut commands: Commands| {
        commands.entity(row.list).try_despawn()
    });
    go_to(&mut driver, 900);
    assert_eq!((built(&mut driver), driver.focus()), (0, "Done"));
}

#[test]
fn at_rest_it_fills_nothing_and_asks_for_no_frame() {
    let mut driver = list(LONG);
    go_to(&mut driver, 900);
    driver
        .frames(9)
        .add_observer(|_: On<FillRow>, mut notes: ResMut<Notes>| notes.push("filled".into()));
    assert!(!driver.frames(9).would_redraw() && driver.notes().is_empty());
}

#[test]
fn a_list_that_starts_at_a_row_shows_it_in_its_first_frame_and_does_not_jump() {
    for index in [1, 10, 500, 999] {
        let mut driver = list(1000);
        go_to(&mut driver, 40);
        let (old, screen) = (driver.find("List"), driver.screen("Page"));
        let mut list = VirtualList::new(999, 48.0);
        list.go_to(index - 1);
        list.insert(0, 1);
        driver.world_mut().despawn(old);
        driver.world_mut().spawn((list, area(), observe(fill), ChildOf(screen)));
        assert_focus_shows(driver.frames(1), &format!("Row {index}"));
        assert_eq!(in_view(&mut driver), in_view(driver.frames(5)));
    }
}

#[test]
fn a_grid_in_a_new_panel_has_its_columns_in_its_first_frame() {
    let mut driver = list(0);
    let (screen, panel) =
        (driver.screen("Page"), Node { padding: UiRect::all(px(50)), ..sized(700.0, 300.0) });
    driver.insert_resource(Data((0..99).collect()));
    let grid = (VirtualList::new(99, 48.0).fit_columns(150.0), observe(fill));
    driver.world_mut().spawn((panel, ChildOf(screen), children![grid]));
    driver.frames(1);
    assert_eq!(driver.rect(driver.find("Row 0")).width(), 150.0);
}

#[test]
fn controls_in_headers_are_stepped_through_kept_and_saved() {
    let albums = || {
        page(|screen| {
            let play = |header: On<FillHeader>, mut commands: Commands| {
                commands.entity(header.entity).with_child(row(header.section));
            };
            let list = VirtualList::new(120, 48.0).sections((0..120).step_by(12), 48.0);
            screen.with_child((list, area(), observe(play)));
        })
    };
    let mut driver = albums();
    for (button, album) in
        [(DPadDown, 1), (DPadDown, 2), (DPadDown, 3), (DPadUp, 2), (DPadDown, 3), (DPadDown, 4)]
    {
        assert_focus_shows(driver.frames(6).press(button).frames(1), &format!("Row {album}"));
    }
    let (list, saved) =
        (driver.find("List"), SavedState::capture(driver.world(), driver.root()).unwrap());
    driver.insert(list, ScrollPosition::default());
    driver.world_mut().get_mut::<VirtualList>(list).unwrap().refresh(..);
    assert_eq!(driver.frames(3).focus(), "Row 4");
    let mut driver = albums();
    let root = driver.root();
    saved.restore(driver.world_mut(), root);
    assert_focus_shows(driver.settle().frames(2), "Row 4");
}

#[test]
fn a_list_whose_first_pages_are_disabled_opens_on_its_first_row_that_is_not() {
    let mut app = app();
    app.insert_resource(Data((SHUT.start..200_100).collect())).add_fallback_screen(
        |screen: Build<Params>, data: Res<Data>, mut commands: Commands| {
            commands.spawn((
                VirtualList::new(data.0.len(), 48.0),
                area(),
                observe(fill),
                ChildOf(screen.entity),
            ));
        },
    );
    assert_focus_shows(start(app, stack(&["Page"])).frames(12), "Row 200090");
}

#[test]
fn an_item_inside_a_custom_row_of_a_virtual_list_is_filled_in() {
    let mut app = app();
    app.add_custom_item("Volume", |row: In<Entity>, mut commands: Commands| {
        commands.entity(*row).with_child(ScreenItem::toggle("Mute"));
    });
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        let fill = |row: On<FillRow>, mut commands: Commands| {
            commands.entity(row.entity).with_child(ScreenItem::custom("Volume"));
        };
        commands.spawn((VirtualList::new(1, 56.0), observe(fill), ChildOf(screen.entity)));
    });
    assert!(start(app, stack(&["Page"])).frames(3).visible_text().contains(&"Mute"));
}
