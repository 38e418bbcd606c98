//! The player's row survives its list.

use bevy::input_focus::AutoFocus;

use crate::support::*;

/// How a game builds a row.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    Named,
    Unnamed,
    /// The row has the name, and holds two buttons that have the same names in every row.
    Wrapped,
}

const STYLES: [Style; 3] = [Style::Named, Style::Unnamed, Style::Wrapped];

fn refill(mut list: EntityWorldMut<'_>, style: Style, ids: impl IntoIterator<Item = usize>) {
    list.despawn_children().with_children(|list| {
        for id in ids {
            let text = Text::new(format!("Row {id}"));
            match style {
                Style::Named => list.spawn((named(&format!("Row {id}")), Focusable, text)),
                Style::Unnamed => list.spawn((sized(200.0, 40.0), Focusable, text)),
                Style::Wrapped => {
                    let sell = (named("Sell"), Focusable, text);
                    let parts = children![sell, (named("Info"), Focusable)];
                    list.spawn((
                        Name::new(format!("Item {id}")),
                        Node { flex_shrink: 0.0, ..default() },
                        parts,
                    ))
                }
            };
        }
    });
}

fn row(driver: &Driver) -> &str {
    driver.get::<Text>(driver.focused_control().unwrap())
}

fn shop_at_row_20(style: Style) -> (Driver, Entity) {
    let mut driver = menus(stack(&["Shop"]).with(modal("Sure")), |name, screen| match name {
        "Shop" => _ = screen.insert(children![button("Sort"), scroller(200.0), button("Leave")]),
        _ => five_buttons(name, screen),
    });
    let list = driver.find("List");
    refill(driver.world_mut().entity_mut(list), style, 0..30);
    driver.frames(1).walk([DPadDown; 21]);
    assert_eq!(row(driver.settle()), "Row 20");
    (driver, list)
}

#[test]
fn a_list_that_is_refilled_at_once_or_later_keeps_the_players_row_and_offset() {
    for style in STYLES {
        let (mut driver, list) = shop_at_row_20(style);
        let offset = driver.offset();
        for wait in [0, 1, 40] {
            driver.world_mut().entity_mut(list).despawn_children();
            refill(driver.frames(wait).world_mut().entity_mut(list), style, 0..30);
            assert_eq!(
                (row(driver.frames(15)).to_owned(), driver.offset()),
                ("Row 20".into(), offset),
                "{style:?} {wait}"
            );
        }
    }
}

#[test]
fn a_row_is_followed_by_its_name_or_else_by_its_place() {
    for style in STYLES {
        let (mut driver, list) = shop_at_row_20(style);
        refill(driver.world_mut().entity_mut(list), style, (0..30).rev());
        assert_eq!(row(driver.frames(3)), if style == Style::Unnamed { "Row 9" } else { "Row 20" });
        let view = driver.rect(list);
        assert!(view.contains(driver.rect(driver.focused_control().unwrap()).center()));
    }
}

#[test]
fn after_a_dialog_the_same_row_has_focus_or_the_next_if_it_was_sold() {
    for style in STYLES {
        let (mut driver, list) = shop_at_row_20(style);
        for (stock, expected) in [
            ((0..30).collect::<Vec<_>>(), "Row 20"),
            ((0..30).filter(|&id| id != 20).collect(), "Row 21"),
            ((0..20).collect(), "Row 19"),
        ] {
            refill(
                driver.send(|nav| nav.push("Sure")).settle().world_mut().entity_mut(list),
                style,
                stock,
            );
            assert_eq!(row(driver.frames(3).press(East).settle()), expected, "{style:?}");
        }
    }
}

#[test]
fn the_next_named_row_takes_over_even_if_others_above_have_gone_too() {
    for style in [Style::Named, Style::Wrapped] {
        let (mut driver, list) = shop_at_row_20(style);
        refill(driver.world_mut().entity_mut(list), style, (5..30).filter(|&id| id != 20));
        assert_eq!(row(driver.frames(1)), "Row 21");
    }
}

#[test]
fn a_list_that_is_rebuilt_in_every_frame_is_walked_and_scrolled() {
    for style in STYLES {
        let (mut driver, list) = shop_at_row_20(style);
        let offset = driver.offset();
        driver.add_systems(Update, move |world: &mut World| {
            refill(world.entity_mut(list), style, 0..30)
        });
        driver.walk([DPadDown; 3]);
        assert_eq!(
            (row(driver.frames(25)).to_owned(), driver.offset()),
            ("Row 23".into(), offset + 120.0),
            "{style:?}"
        );
    }
}

#[test]
fn a_player_who_moves_on_while_the_list_is_empty_is_not_pulled_back() {
    let (mut driver, list) = shop_at_row_20(Style::Named);
    driver.world_mut().entity_mut(list).despawn_children();
    assert_eq!(driver.frames(2).press(DPadUp).focus(), "Sort");
    refill(driver.world_mut().entity_mut(list), Style::Named, 0..30);
    assert_eq!(driver.frames(3).focus(), "Sort");
}

#[test]
fn auto_focus_yields_to_the_players_row_in_a_rebuild_but_not_in_new_content() {
    let content =
        |first: &str| children![(button(first), AutoFocus), button("Two"), button("Three")];
    let mut driver = page(move |screen| _ = screen.insert(content("One")));
    let screen = driver.press(DPadDown).screen("Page");
    driver.world_mut().entity_mut(screen).despawn_children().insert(content("One"));
    assert_eq!(driver.frames(2).focus(), "Two");
    driver.world_mut().entity_mut(screen).despawn_children().insert(content("Next page"));
    assert_eq!(driver.frames(2).focus(), "Next page");
}

#[test]
fn when_the_last_row_goes_focus_keeps_its_column() {
    let mut driver = page(|screen| _ = screen.with_child(scroller(400.0)));
    let list = driver.find("List");
    let fill = |driver: &mut Driver, count: usize| {
        let row = |id: usize| {
            (
                Node::default(),
                children![button(&format!("Sell {id}")), button(&format!("Burn {id}"))],
            )
        };
        driver
            .world_mut()
            .entity_mut(list)
            .despawn_children()
            .insert(Children::spawn(SpawnIter((0..count).map(row))));
        driver.frames(15);
    };
    fill(&mut driver, 3);
    driver.walk([DPadDown; 2]);
    fill(&mut driver, 2);
    assert_eq!(driver.focus(), "Sell 1");
}

#[test]
fn after_a_filter_the_next_row_that_is_left_takes_over() {
    let (mut driver, list) = shop_at_row_20(Style::Named);
    refill(driver.world_mut().entity_mut(list), Style::Named, (10..20).chain(23..30));
    assert_eq!(row(driver.frames(15)), "Row 23");
}

#[test]
fn a_press_in_the_one_frame_that_a_list_is_empty_does_not_go_to_the_stand_in() {
    for press in [South, DPadUp] {
        let (mut driver, list) = shop_at_row_20(Style::Named);
        driver.world_mut().entity_mut(list).despawn_children();
        refill(driver.frames(1).press(press).world_mut().entity_mut(list), Style::Named, 0..30);
        assert_eq!(row(driver.frames(15)), "Row 20");
        assert_eq!(driver.notes(), [""; 0]);
    }
}

#[test]
fn a_group_remembers_its_row_by_name() {
    let mut driver = page(|screen| {
        let side = (Name::new("Side"), Focusable, sized(100.0, 320.0));
        screen.with_child((
            Node::default(),
            children![side, (scroller(320.0), FocusGroup::new().remember())],
        ));
    });
    let list = driver.find("List");
    refill(driver.world_mut().entity_mut(list), Style::Named, 0..6);
    driver.frames(2).go_to("Row 1").press(DPadLeft);
    refill(driver.world_mut().entity_mut(list), Style::Named, (0..6).rev());
    assert_eq!(driver.frames(15).press(DPadRight).focus(), "Row 1");
}
