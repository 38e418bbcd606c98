//! The audit on screens where a `FocusGroup::trap` holds the focus, for a while or for good.

use std::time::Duration;

use bevy::input_focus::AutoFocus;
use bevy_screen_nav::{
    focus::MenuFocus,
    testing::{Audit, AuditReport},
};

use crate::{audit::names, support::*};

type Fill = fn(&mut EntityCommands<'_>);

/// `Title` leads to `Page`, which `fill` fills.
fn audit(fill: Fill) -> Audit {
    let game = move || {
        let mut app = app();
        app.add_fallback_screen(move |built: Build<Params>, mut commands: Commands| {
            let mut screen = commands.entity(built.entity);
            match built.name == "Page" {
                true => fill(&mut screen),
                false => _ = screen.with_child(menu_button("Open", Action::push("Page"))),
            }
        });
        app.world_mut().spawn(NavigationRoot::from(stack(&["Title", "Page"])));
        app
    };
    Audit::new(game).patience(Duration::from_secs(1))
}

fn trap() -> impl Bundle {
    (Node { flex_direction: FlexDirection::Column, ..default() }, FocusGroup::new().trap())
}

/// Opens a list under the pressed button, which takes Back. Nothing closes it unless `closes`.
fn dropdown(closes: bool) -> impl Bundle {
    observe(move |press: On<Activate>, mut commands: Commands| {
        let below = Node {
            position_type: PositionType::Absolute,
            top: percent(100),
            left: percent(60),
            flex_direction: FlexDirection::Column,
            ..default()
        };
        let group = FocusGroup::new().trap();
        let list = commands.spawn((below, group, GlobalZIndex(1), ChildOf(press.entity))).id();
        let close = move |mut commands: Commands| {
            if closes {
                commands.entity(list).despawn();
            }
        };
        let choice = || observe(move |_: On<Activate>, commands: Commands| close(commands));
        commands
            .entity(list)
            .insert(children![
                menu_button("Low", choice()),
                menu_button("High", (AutoFocus, choice()))
            ])
            .observe(move |mut back: On<BackPressed>, commands: Commands| {
                back.take();
                close(commands);
            });
    })
}

#[track_caller]
fn expect(report: AuditReport, findings: &[&str]) {
    assert_eq!(names(&report), findings, "{report}");
}

#[test]
fn the_audit_does_not_call_controls_behind_an_open_dropdown_unreachable() {
    let fill: Fill = |page| {
        page.insert(children![
            menu_button("Quality", dropdown(true)),
            button("Shadows"),
            menu_button("Apply", Action::back())
        ]);
    };
    expect(audit(fill).run(), &[]);
}

#[test]
fn a_dropdown_that_never_closes_is_found_beside_its_twin_that_does() {
    let fill: Fill = |page| {
        page.insert(children![
            menu_button("Quality", dropdown(true)),
            menu_button("Shadows", dropdown(false))
        ]);
    };
    expect(audit(fill).run(), &["NoWayOut: Page"]);
}

#[test]
fn controls_behind_a_hint_that_the_screen_opens_with_are_pressed_once_it_closes() {
    let fill: Fill = |page| {
        let close = |press: On<Activate>, parents: Query<&ChildOf>, mut commands: Commands| {
            commands.entity(parents.get(press.entity).unwrap().parent()).despawn();
        };
        page.insert(children![
            menu_button("Typo", Action::push("Titel")),
            (trap(), children![menu_button("Got it", (AutoFocus, observe(close)))])
        ]);
    };
    expect(audit(fill).run(), &["UnhandledAction: Page: Typo"]);
}

#[test]
fn two_trapped_panels_that_hand_the_focus_on_are_both_in_reach() {
    #[derive(Component)]
    struct Sword;
    let fill: Fill = |page| {
        let enter = |_: On<Activate>, sword: Single<Entity, With<Sword>>, mut focus: MenuFocus| {
            focus.set(*sword);
        };
        page.insert(children![
            (trap(), children![menu_button("Weapons", observe(enter))]),
            (
                trap(),
                children![menu_button("Sword", Sword), menu_button("Axe", Action::push("Ax"))]
            )
        ]);
    };
    expect(audit(fill).run(), &["UnhandledAction: Page: Axe"]);
}

#[test]
fn a_trap_that_the_d_pad_walks_into_may_shut_out_the_only_way_back() {
    let fill: Fill = |page| {
        page.insert(children![
            menu_button("Leave", Action::back()),
            (trap(), children![button("Keypad")])
        ])
        .observe(|mut back: On<BackPressed>| _ = back.take());
    };
    expect(audit(fill).run(), &["NoWayOut: Page"]);
}

#[test]
fn long_text_behind_an_open_dropdown_is_not_called_unscrollable() {
    let fill: Fill = |page| {
        let view = Node {
            overflow: Overflow::scroll_y(),
            flex_direction: FlexDirection::Column,
            ..sized(340.0, 200.0)
        };
        let terms = (Text::new("Read me.\n".repeat(30)), Node { flex_shrink: 0.0, ..default() });
        page.insert(children![menu_button("Quality", dropdown(true)), (view, children![terms])]);
    };
    expect(audit(fill).check_text().run(), &[]);
}
