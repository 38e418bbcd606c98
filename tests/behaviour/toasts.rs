//! A toast shows over everything, and takes nothing.

use std::time::Duration;

use accesskit::{Live, Role};
use bevy::{a11y::AccessibilityNode, time::TimeUpdateStrategy, ui::UiStack};

use crate::support::*;

fn toasts(driver: &mut Driver) -> Vec<Entity> {
    let all = driver.all::<With<AccessibilityNode>>();
    all.into_iter().filter(|&node| spoken(driver, node).0 == Role::Status).collect()
}

#[test]
fn it_takes_no_focus_click_or_back_and_is_no_part_of_the_state() {
    let mut driver = menus(stack(&["A", "B"]), |name, screen| {
        let whole = Node { width: percent(100), height: percent(100), ..default() };
        screen.with_child((
            Name::new(name.to_owned()),
            Focusable,
            whole,
            GlobalZIndex(900),
            noting(name),
        ));
    });
    driver.world_mut().resource_mut::<Theme>().show_prompts = false;
    let tree = driver.send(|nav| nav.push("B")).settle().tree();
    assert!(driver.act(Action::toast("{Saved}")).is_handled());
    assert!(shows(&driver, "{Saved}") && driver.tree() == tree && driver.focus() == "B");
    let toast = toasts(&mut driver)[0];
    assert!(
        driver.world().resource::<UiStack>().uinodes.iter().rev().take(2).any(|&top| top == toast)
    );
    assert_eq!(spoken(&driver, toast).1, "{Saved}");
    assert_eq!(driver.get::<AccessibilityNode>(toast).live(), Some(Live::Polite));
    let middle = driver.rect(toast).center();
    assert_eq!(driver.click_at(middle).notes(), ["B"]);
    assert!(driver.press(East).path() == "A" && shows(&driver, "{Saved}"));
}

#[test]
fn it_lasts_by_its_length_on_real_time_and_a_repeat_starts_it_again() {
    let mut driver = menus(game_and_pause(), resume_button);
    let long = "A rare sword has been added to the chest at your home camp";
    driver
        .press(Start)
        .send(|nav| ["Saved", long, "Saved"].into_iter().for_each(|text| nav.toast(text)));
    assert_eq!(toasts(driver.frames(seconds(2.0))).len(), 2);
    assert!(!shows(driver.frames(seconds(0.5)), "Saved") && driver.would_redraw());
    driver.send(|nav| nav.toast(long));
    assert_eq!(toasts(driver.frames(seconds(4.0))).len(), 1);
    assert!(toasts(driver.frames(seconds(1.5))).is_empty() && !driver.frames(4).would_redraw());
}

#[test]
fn gameplay_runs_on_under_it() {
    let mut driver = menus(game_and_pause(), resume_button);
    driver.send(|nav| nav.toast("Saved"));
    assert!(
        shows(&driver, "Saved") && !driver.world_mut().run_system_cached(menu_has_input).unwrap()
    );
    assert_eq!(driver.press(Start).path(), "Pause");
}

#[test]
fn a_flood_shows_three_at_a_time_and_keeps_the_first_and_the_newest() {
    let mut driver = five();
    driver.send(|nav| (0..1000).for_each(|number| nav.toast(number.to_string())));
    let mut seen = std::collections::BTreeSet::new();
    for _ in 0..20 {
        let now = toasts(&mut driver);
        assert!(now.len() <= 3);
        seen.extend(now.into_iter().map(|toast| spoken(&driver, toast).1.parse::<u32>().unwrap()));
        driver.frames(seconds(1.0));
    }
    assert!(seen.into_iter().eq((0..3).chain(984..1000)));
}

#[test]
fn it_keeps_clear_of_the_safe_area_and_the_prompts_on_a_phone() {
    let mut driver = five();
    driver.resize(390.0, 844.0).send(|nav| nav.toast("word ".repeat(30) + &"x".repeat(60)));
    let mut area = driver.world_mut().resource_mut::<SafeArea>();
    (area.top_left, area.bottom_right) = (Vec2::new(30.0, 0.0), Vec2::new(20.0, 60.0));
    let toast = toasts(driver.frames(3))[0];
    let outer = driver.rect(toast);
    assert!(outer.min.x >= 30.0 && outer.max.x <= 370.0, "{outer:?}");
    assert!(outer.max.y <= driver.rect(driver.find("Enter")).min.y, "{outer:?}");
}

#[test]
fn its_panel_fits_its_words_on_one_line_or_on_many() {
    for (words, lines) in
        [("Defaults restored".to_owned(), 1.0), ("word ".repeat(15), 3.0), ("x".repeat(40), 2.0)]
    {
        let mut driver = five();
        let toast = toasts(driver.resize(390.0, 844.0).send(|nav| nav.toast(words)))[0];
        let text = driver.get::<Children>(toast)[0];
        let (outer, inner) = (driver.rect(toast), driver.rect(text));
        let drawn = driver.get::<bevy::text::TextLayoutInfo>(text).size;
        assert!(drawn.y == 24.0 * lines && drawn.cmple(inner.size()).all(), "{drawn} in {inner:?}");
        assert_eq!(outer.size() - inner.size(), Vec2::new(42.0, 26.0));
        assert!(outer.width() <= 374.0 && inner.height() == drawn.y, "{outer:?}");
    }
}

#[test]
fn each_root_has_its_own_queue_and_a_toast_outlasts_its_root_and_a_stall() {
    let mut driver = five();
    let second = driver.world_mut().spawn(NavigationRoot::from(stack(&["B"]))).id();
    driver.frames(1).send(|nav| {
        nav.from(second).toast("Yours");
        (0..40).for_each(|number| nav.toast(number.to_string()));
    });
    assert!(shows(&driver, "Yours"));

    let mut driver = five();
    let first = driver.send(|nav| nav.toast("Saved")).root();
    driver.world_mut().despawn(first);
    driver.frames(5).world_mut().spawn(NavigationRoot::from(stack(&["B"])));
    driver.frames(9).insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs(5)));
    assert!(shows(driver.frames(1), "Saved"));
}

#[test]
fn long_words_stay_inside_their_boxes_in_any_window() {
    let long = "many words ".repeat(14);
    let items = format!(
        r#"Choice(label: "Level", bind: "Options.level", description: "{long}"), Text("{long}")"#
    );
    for (width, height) in [(390.0, 844.0), (1280.0, 720.0)] {
        let mut driver = crate::item_game::with_items(&items);
        driver.resize(width, height).send(|nav| nav.toast(long.clone())).frames(4);
        let mut texts = driver.world_mut().query::<(Entity, &Text, &ChildOf, &ComputedNode)>();
        let long_ones: Vec<_> =
            texts.iter(driver.world()).filter(|text| text.1.0 == long).collect();
        assert_eq!(long_ones.len(), 3);
        for (line, _, parent, node) in long_ones {
            let (line, parent) = (driver.rect(line), driver.rect(parent.parent()));
            assert!(node.content_size.y <= node.size.y, "{width}: {node:?}");
            assert_eq!(parent.union(line), parent, "{width}: {line:?}");
            assert!(parent.min.x >= 0.0 && parent.max.y <= height, "{width}: {parent:?}");
        }
    }
}

#[test]
fn a_burst_of_toasts_starts_with_its_first() {
    for count in [19, 30] {
        let mut driver = five();
        driver
            .send(|nav| (1..=count).for_each(|number| nav.toast(format!("Badge {number}"))))
            .frames(3);
        assert!((1..=3).all(|number| shows(&driver, &format!("Badge {number}"))), "of {count}");
    }
}
