//! Each test plants one fault in a small game, and the audit must find it and nothing else.

use std::time::Duration;

use bevy_screen_nav::testing::{Audit, AuditReport, Fault, Finding, Move};

use crate::support::*;

type Fill = fn(&str, &mut EntityCommands<'_>);

/// `Title` leads to `Extras` by its second button. `fill` adds to that.
fn game(screens: &Layout, fill: Fill) -> App {
    let mut app = app();
    app.add_fallback_screen(move |built: Build<Params>, mut commands: Commands| {
        let mut screen = commands.entity(built.entity);
        if built.name == "Title" {
            screen
                .with_child(button("Play"))
                .with_child(menu_button("Extras", Action::push("Extras")));
        }
        fill(&built.name, &mut screen);
    });
    app.world_mut().spawn(NavigationRoot::from(screens.clone()));
    app
}

fn two() -> Layout {
    stack(&["Title", "Extras"])
}

fn audit(screens: Layout, fill: Fill) -> Audit {
    Audit::new(move || game(&screens, fill)).patience(Duration::from_secs(1))
}

pub fn names(report: &AuditReport) -> Vec<String> {
    report.findings.iter().map(Finding::name).collect()
}

#[track_caller]
pub fn only(audit: Audit, name: &str) -> Finding {
    let report = audit.run();
    assert_eq!(names(&report), [name], "{report}");
    report.findings[0].clone()
}

fn in_extras(name: &str, screen: &mut EntityCommands<'_>, content: impl Bundle) {
    if name == "Extras" {
        screen.with_child(button("Gallery")).with_child(content);
    }
}

const TO_EXTRAS: [Move; 2] = [Move::Press(DPadDown), Move::Press(South)];

#[test]
fn a_sound_game_is_clean_and_covered() {
    let report = audit(two(), |name, screen| in_extras(name, screen, button("Music"))).run();
    assert!(report.is_clean() && report.unexplored.is_empty(), "{report}");
    assert_eq!((report.screens_reached, report.screens, report.controls_pressed), (2, 2, 5));
}

#[test]
fn it_finds_a_screen_that_cannot_be_reached() {
    only(
        audit(two().with(holder("Secret", stack(&["Inner"]))), |_, _| {}),
        "UnreachableScreen: Secret",
    );
}

#[test]
fn it_finds_a_screen_with_no_way_back_or_out_even_if_it_leads_deeper() {
    let fill: Fill = |name, screen| {
        in_extras(name, screen, menu_button("Deeper", Action::push("Deeper")));
        screen.insert_if(Guard, || name == "Extras");
    };
    assert_eq!(only(audit(two().with("Deeper"), fill), "NoWayOut: Extras").moves, TO_EXTRAS);
    let gameplay = stack(&["Title"])
        .with(with_options("Extras", ScreenOptions::new().input(InputMode::Gameplay)));
    only(audit(gameplay, |_, _| {}), "NoWayOut: Extras");
}

#[test]
fn it_finds_a_menu_with_nothing_focused() {
    only(audit(stack(&["Title"]).with(modal("Extras")), |_, _| {}), "NothingFocused: Extras");
}

#[test]
fn it_finds_a_control_that_the_d_pad_cannot_reach() {
    let fill: Fill = |name, screen| {
        if name == "Extras" {
            screen
                .with_child((
                    Node::default(),
                    FocusGroup::new().trap(),
                    children![button("Inside")],
                ))
                .with_child(button("Outside"));
        }
    };
    only(
        audit(two().options(ScreenOptions::new().header(false)), fill),
        "UnreachableControl: Extras: Outside",
    );
}

#[test]
fn it_finds_an_unhandled_action_by_the_shortest_presses_which_the_driver_replays() {
    let fill: Fill = |name, screen| match name {
        "Title" => _ = screen.with_child(menu_button("The long way", Action::push("Detour"))),
        "Detour" => _ = screen.with_child(menu_button("Extras", Action::push("Extras"))),
        _ => in_extras(name, screen, menu_button("Typo", Action::push("Titel"))),
    };
    let finding = only(audit(two().with("Detour"), fill), "UnhandledAction: Extras: Typo");
    assert!(finding.message.contains("did you mean `Title`?"));
    assert_eq!(finding.moves, [TO_EXTRAS, TO_EXTRAS].concat());
    let mut driver = Driver::new(game(&two().with("Detour"), fill));
    assert!(matches!(
        refusal(driver.play(&finding.moves).outcome()),
        Refusal::UnknownScreen { .. }
    ));
}

#[test]
fn it_finds_a_control_that_is_off_screen_at_one_size() {
    let fill: Fill =
        |name, screen| in_extras(name, screen, (Focusable, Text::new("Wide"), sized(600.0, 50.0)));
    assert!(audit(two(), fill).run().is_clean());
    let finding = only(
        audit(two(), fill).window(1280.0, 720.0).window(390.0, 844.0),
        "OffScreen: Extras: Wide",
    );
    let mut driver = Driver::new(game(&two(), fill));
    let wide = driver.play(&finding.moves).find("Wide");
    assert!(driver.rect(wide).max.x > 390.0 && driver.rect(wide).min.x < 0.0);
}

#[test]
fn it_finds_a_control_outside_the_safe_area() {
    let screens =
        stack(&["Title"]).with(with_options("Extras", ScreenOptions::new().safe_area(false)));
    let notched = move || {
        let mut app = game(&screens, |name, screen| {
            in_extras(
                name,
                screen,
                (control("Corner", 0.0, 400.0, 90.0, 50.0), Text::new("Corner")),
            )
        });
        app.world_mut().resource_mut::<SafeArea>().top_left = Vec2::splat(40.0);
        app
    };
    only(Audit::new(notched), "OutsideSafeArea: Extras: Corner");
}

#[test]
fn it_finds_a_small_touch_target_which_can_be_accepted_by_name() {
    let small = || {
        audit(two(), |name, screen| {
            in_extras(name, screen, (Focusable, Text::new("x"), sized(60.0, 30.0)))
        })
    };
    assert_eq!(only(small(), "TooSmall: Extras: x").fault, Fault::TooSmall);
    let report = small().accept("TooSmall: Extras: x").run();
    assert!(report.is_clean() && report.accepted.len() == 1);
    assert!(small().touch_target(30.0).run().is_clean());
}

#[test]
fn it_finds_a_control_with_no_accessible_label() {
    only(
        audit(two(), |name, screen| in_extras(name, screen, (OlderButton, sized(60.0, 60.0)))),
        "Unlabelled: Extras: #2",
    );
}

#[test]
fn it_finds_a_layout_that_cannot_start() {
    assert!(
        only(audit(two().initial("Titel"), |_, _| {}), "NoStart: (root)")
            .message
            .contains("`Titel`")
    );
}

#[test]
fn quit_does_no_harm_and_a_marked_control_is_never_pressed() {
    let report = audit(two().with("Online"), |name, screen| {
        let quit = observe(|_: On<Activate>, mut exit: MessageWriter<AppExit>| {
            _ = exit.write(AppExit::Success)
        });
        in_extras(name, screen, menu_button("Quit", quit));
        in_extras(
            name,
            screen,
            (
                menu_button("Erase", observe(|_: On<Activate>| panic!("it was pressed"))),
                SkipInAudit,
            ),
        );
        in_extras(name, screen, (menu_button("Online", Action::push("Online")), SkipInAudit));
    })
    .run();
    assert!(report.is_clean(), "{report}");
    assert!(report.to_string().contains("unexplored: \"Erase\" in `Extras`"), "{report}");
}

#[test]
fn it_ends_on_endless_menus_and_says_what_it_left() {
    let endless = || {
        audit(two(), |name, screen| {
            if name == "Extras" {
                screen.insert(Node {
                    flex_direction: FlexDirection::Column,
                    overflow: Overflow::scroll_y(),
                    ..default()
                });
                let more = observe(
                    |press: On<Activate>,
                     children: Query<&Children>,
                     mut texts: Query<&mut Text>| {
                        texts.get_mut(children.get(press.entity).unwrap()[0]).unwrap().push('+');
                    },
                );
                screen.with_child(menu_button("More", more));
                for id in 0..200 {
                    screen.with_child(menu_button(
                        format!("Item {id}"),
                        Action::push(Destination::new("Extras").param("id", id)),
                    ));
                }
            }
        })
    };
    let report = endless().run();
    assert!(report.is_clean(), "{report}");
    assert_eq!(
        report.unexplored,
        [
            "197 controls like \"Item 3\" in `Extras` were checked but not pressed",
            "each further `Extras` that `Extras` opens",
            "`Extras` beyond its first 8 variations",
        ]
    );
    let short = endless().max_tries(1).run();
    assert!(short.unexplored[0].contains("past the limit of 1 tries"));
    assert!(report.is_complete() && !short.is_complete());
}

#[test]
fn it_follows_flags_drawers_shortcuts_and_screens_that_move_on_by_themselves() {
    let screens = layout(
        r#"Stack(screens: [Screen(name: "Logo"), Screen(name: "Title"), Screen(name: "Shop", when: "in"), Screen(name: "Help"),
        Screen(name: "Extras", navigator: Drawer(screens: [Screen(name: "Map"), Screen(name: "Quests")]))])"#,
    );
    let rich = move || {
        let mut app = game(&screens, |name, screen| match name {
            "Map" => {
                _ = screen.with_child(menu_button(
                    "Sign in",
                    observe(|_: On<Activate>, mut nav: Navigation| nav.set_flag("in", true)),
                ))
            }
            "Quests" => {
                _ = screen.with_child(menu_button(
                    "Shop",
                    observe(|_: On<Activate>, mut nav: Navigation| {
                        if nav.state().flag("in") {
                            nav.push("Shop")
                        }
                    }),
                ))
            }
            "Shop" => {
                _ = screen.insert(
                    Shortcut::new("Help")
                        .bind(North)
                        .hold(Duration::from_millis(300))
                        .action(Action::push("Help")),
                )
            }
            _ => {}
        });
        app.add_systems(Update, |time: Res<Time>, mut nav: Navigation| {
            if time.elapsed_secs() > 0.5 && nav.state().focused_path() == "Logo" {
                nav.replace("Title");
            }
        });
        app
    };
    let report = Audit::new(rich).run();
    assert!(report.is_clean() && report.screens_reached == 7, "{report}");
}

#[test]
fn the_map_is_mermaid_in_which_names_stay_text() {
    let report = audit(two().with("a\"]-->b"), |name, screen| {
        in_extras(name, screen, menu_button("<b>|\n", Action::back()))
    })
    .run();
    let expected = r##"flowchart LR
    s0["Title"]
    s1["Extras"]
    s2["a#34;#93;#45;#45;#62;b"]:::unreached
    s0 -->|"Extras"| s1
    s1 -->|"#40;Back#41;"| s0
    s1 -->|"#60;b#62;#124;#10;"| s0
    s1 -->|"Back"| s0
    classDef unreached stroke-dasharray: 4 4
"##;
    assert_eq!(report.mermaid(), expected);
}

#[test]
fn it_neither_reads_nor_writes_the_players_save() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("place.ron");
    let saving = move || {
        let mut app = app();
        app.world_mut().spawn((NavigationRoot::from(two()), Persist::file(&file)));
        app
    };
    assert!(Audit::new(saving).patience(Duration::ZERO).run().screens_reached > 0);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn it_answers_a_shared_dialog_for_each_control_that_asks() {
    let report = audit(two().with(modal("Confirm")).with("Game"), |name, screen| {
        let asking = |then: Action| {
            observe(move |_: On<Activate>, mut nav: Navigation| {
                let then = then.clone();
                nav.ask("Confirm", move |sure: In<Option<bool>>, mut nav: Navigation| {
                    if sure.is_some() {
                        nav.send(then.clone())
                    }
                });
            })
        };
        in_extras(name, screen, menu_button("Leave", asking(Action::back())));
        in_extras(name, screen, menu_button("New game", asking(Action::push("Game"))));
        if name == "Confirm" {
            screen.with_child(menu_button("Yes", Action::answer(true)));
        }
    })
    .run();
    assert!(report.is_clean() && report.screens_reached == 4, "{report}");
}

#[test]
fn it_waits_for_a_game_that_loads_first() {
    let loading = || {
        let mut app = game(&two(), |_, _| {});
        app.add_systems(
            Update,
            |root: Single<Entity, With<NavigationRoot>>,
             time: Res<Time>,
             mut commands: Commands| {
                commands
                    .entity(*root)
                    .remove::<HoldStart>()
                    .insert_if(HoldStart, || time.elapsed_secs() < 0.5);
            },
        );
        app
    };
    assert_eq!(Audit::new(loading).run().screens_reached, 2);
}
