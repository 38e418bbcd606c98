//! The audit gets to what no plain press leads to, and judges the whole graph.

use std::time::Duration;

use bevy_screen_nav::testing::{Audit, Fault};

use crate::{audit::only, audit_game::*, split_screen_example, support::*};

/// Gives each screen that is named `Cell` a guard that never lets go.
fn guard_the_cell(app: &mut App) {
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        commands.entity(screen.entity).insert_if(Guard, || screen.name == "Cell");
    });
}

#[test]
fn tabs_that_can_be_left_after_one_way_in_are_a_trap_after_another_whatever_rows_they_have() {
    let title = r#"Button(label: "Push", action: Push("Options")), Button(label: "Reset", action: Reset(["Options"])),"#;
    let tabs = r#"Screen(name: "Options", navigator: Tabs(back_behavior: None, screens: [
        Screen(name: "Sound", items: [Field(label: "Name", bind: "Form.name")]),
        Screen(name: "Video", items: [Dropdown(label: "Size", value: 1, options: [1, 2])]),
    ]))"#;
    let finding = only(audit(title, tabs, |_| {}), "NoWayOut: Options");
    assert_eq!(words(&finding), ["DPadDown", "South"]);
    assert!(finding.message.ends_with("only to `Options > Sound`, `Options > Video`"), "{finding}");
}

#[test]
fn the_audit_finds_a_player_stranded_in_tabs() {
    let title = r#"Button(label: "Play", action: Push("Game")), Button(label: "Options", action: Reset(["Settings"])),"#;
    let screens = r#"Screen(name: "Game", options: (input: Gameplay, on_menu: Back)),
        Screen(name: "Settings", navigator: Tabs(back_behavior: None, screens: [Screen(name: "Audio"), Screen(name: "Video")]))"#;
    only(audit(title, screens, |_| {}), "NoWayOut: Settings");
}

#[test]
fn a_row_that_waits_for_a_press_is_no_way_out() {
    #[derive(leafwing_input_manager::Actionlike, Reflect, Clone, Debug, PartialEq, Eq, Hash)]
    enum Hero {
        Jump,
    }
    let set_up: SetUp = |app| {
        _ = app.add_bindings(leafwing_input_manager::prelude::InputMap::new([(Hero::Jump, North)]))
    };
    let title = r#"Button(label: "Keys", action: Replace("Keys")),"#;
    only(
        audit(title, r#"Screen(name: "Keys", items: [Bindings("Hero")])"#, set_up),
        "NoWayOut: Keys",
    );
}

#[test]
fn play_that_never_ends_is_no_trap_but_a_pause_that_never_ends_is() {
    let title = r#"Button(label: "Play", action: Replace("Game")),"#;
    let free = r#"Screen(name: "Game", options: (input: Gameplay, on_menu: Push("Pause"))), Screen(name: "Pause")"#;
    assert_all_is_well(audit(title, free, guard_the_cell));
    let held = r#"Screen(name: "Game", options: (input: Gameplay, on_menu: Push("Cell"))), Screen(name: "Cell")"#;
    only(audit(title, held, guard_the_cell), "NoWayOut: Cell");
}

#[test]
fn screens_that_open_each_other_without_end_are_judged() {
    let title = r#"Button(label: "In", action: Reset(["Left"])),"#;
    let screens = r#"Screen(name: "Left", items: [Button(label: "On", action: Push("Right"))]),
        Screen(name: "Right", items: [Button(label: "On", action: Push("Left"))])"#;
    only(audit(title, screens, |_| {}), "NoWayOut: Left");
}

#[test]
fn a_form_that_must_be_filled_in_first_is_no_trap() {
    let set_up: SetUp = |app| {
        app.add_menu_command("send", |form: Res<Form>, mut nav: Navigation| {
            if form.agrees && !form.name.is_empty() {
                nav.replace("Title");
            }
        });
    };
    let form = r#"Screen(name: "Terms", items: [
        Field(label: "Name", bind: "Form.name"), Toggle(label: "I agree", bind: "Form.agrees"), Button(label: "Send", action: Run("send")),
    ])"#;
    assert_all_is_well(audit(r#"Button(label: "Join", action: Replace("Terms")),"#, form, set_up));
}

#[test]
fn controls_behind_a_popup_are_not_judged_while_it_is_open() {
    let set_up: SetUp = |app| {
        app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            let open = observe(|press: On<Activate>, mut commands: Commands| {
                let below =
                    Node { position_type: PositionType::Absolute, top: percent(100), ..default() };
                commands.entity(press.entity).with_child((
                    PopupScope::Despawn,
                    below,
                    children![button("Low")],
                ));
            });
            commands.entity(screen.entity).with_child(menu_button("Quality", open));
        });
    };
    let game = move || {
        let mut app = app();
        set_up(&mut app);
        app.world_mut().spawn(NavigationRoot::from(stack(&["Page"])));
        app
    };
    let report = Audit::new(game).run();
    assert!(report.is_clean() && report.controls_pressed == 2, "{report}");
}

#[test]
fn it_opens_each_link_and_says_which_it_cannot_make_up() {
    let screens = r#"Screen(name: "Invite", path: r"invite/:room(\d+)"), Screen(name: "Gift", path: "gift/:code([A-Z]{4})", when: "in")"#;
    let report = audit("", screens, |_| {}).run();
    assert!(report.is_clean() && report.screens_reached == 2, "{report}");
    assert!(report.unexplored[0].starts_with("the link /gift/:code([A-Z]{4}), which"), "{report}");
    assert_all_is_well(
        audit("", screens, |_| {}).start_with(["in"]).start_by(Action::open_link("/gift/ABCD")),
    );

    let cell = r#"Screen(name: "Cell", path: "cell")"#;
    let finding = only(audit("", cell, guard_the_cell), "NoWayOut: Cell");
    assert_eq!(Driver::new(game("", cell, guard_the_cell)).play(&finding.moves).path(), "Cell");
}

#[test]
fn it_starts_where_the_game_says_and_a_typo_there_is_a_finding() {
    let over = || audit("", r#"Screen(name: "GameOver")"#, |_| {});
    only(over(), "UnreachableScreen: GameOver");
    assert_all_is_well(over().start_at("GameOver"));
    let report = over().start_at("GameOver").start_at("GameOvre").run();
    assert!(
        report.findings.len() == 1 && report.findings[0].message.contains("`GameOver`?"),
        "{report}"
    );
}

#[test]
fn a_starting_point_need_work_under_only_one_set_of_flags() {
    let over = || audit("", r#"Screen(name: "Shop", when: "in")"#, |_| {}).start_at("Shop");
    let report = over().run();
    assert!(report.findings.iter().any(|own| own.fault == Fault::UnhandledAction), "{report}");
    assert_all_is_well(over().start_with(["in"]));
}

#[test]
fn it_tries_the_flags_that_the_layout_reads_even_those_that_follow_the_game() {
    let title = r#"Button(label: "Vault", action: Push("Vault"), when: ["rich", "online"]),"#;
    let set_up: SetUp = |app| guard_the_cell(app.add_flag("online", || false));
    assert_all_is_well(audit(title, r#"Screen(name: "Vault", when: "online")"#, set_up));
    let title = r#"Button(label: "Cell", action: Push("Cell"), when: "online"),"#;
    let finding =
        only(audit(title, r#"Screen(name: "Cell", when: "online")"#, set_up), "NoWayOut: Cell");
    assert_eq!(words(&finding)[0], "turn `online` on");
}

#[test]
fn a_screen_that_only_a_state_of_the_games_shows_is_reached_and_is_the_games_to_end() {
    let game = || {
        let mut app = app();
        app.add_flag("title", || true).add_flag("results", || false);
        let screens = r#"Stack(screens: [
            Screen(name: "Title", when: "title", items: [Button(label: "Quit", action: Quit)]), Screen(name: "Results", when: "results"),
        ])"#;
        app.world_mut().spawn(NavigationRoot::from(layout(screens)));
        app
    };
    assert_all_is_well(Audit::new(game).patience(Duration::from_secs(1)));
}

#[test]
fn it_gets_past_a_title_that_is_no_screen_and_a_handheld_needs_that_by_gamepad() {
    let game = || {
        let mut app = app();
        app.add_systems(Update, |keys: Res<ButtonInput<KeyCode>>, mut presses: Local<u8>, mut commands: Commands| {
            *presses += u8::from(keys.just_pressed(KeyCode::Space));
            if keys.just_pressed(KeyCode::Space) && *presses == 2 {
                let menu = r#"Stack(screens: [Screen(name: "Menu", items: [Button(label: "Quit", action: Quit)])])"#;
                commands.spawn(NavigationRoot::from(layout(menu)));
            }
        });
        app
    };
    only(Audit::new(game).patience(Duration::from_secs(1)).handheld(), "NeedsKeyboard: (root)");
}

#[test]
fn it_plays_every_root() {
    let game = || {
        let mut app = Driver::headless_app();
        app.add_plugins(split_screen_example::plugin);
        app.add_observer(
            |shown: On<ScreenFocused>,
             screens: Query<&Screen>,
             state: Res<NavigationState>,
             mut commands: Commands| {
                let screen = screens.get(shown.entity).unwrap();
                if *screen.name() == "Ready" && Some(screen.root()) != state.primary_root() {
                    commands.entity(shown.entity).insert(Guard);
                }
            },
        );
        app
    };
    let finding = only(Audit::new(game), "NoWayOut: Ready");
    assert_eq!(words(&finding), ["take the gamepad of root 2", "South"]);
}

#[test]
fn it_steps_choices_and_sliders() {
    let set_up: SetUp = |app| {
        app.add_systems(Update, |form: Res<Form>, mut nav: Navigation| {
            if form.level == 3 && nav.state().focused_path() == "Title" {
                nav.push("Warning");
            }
        });
        app.add_observer(|_: On<ScreenBlurred>, mut form: ResMut<Form>| form.level = 0);
    };
    for row in [
        r#"Slider(label: "Level", bind: "Form.level", range: (0, 5), step: 1),"#,
        r#"Choice(label: "Level", bind: "Form.level", options: [0, 1, 2, 3]),"#,
    ] {
        assert_all_is_well(audit(row, r#"Screen(name: "Warning")"#, set_up));
    }
}

/// The command `later` replaces the screen with `Next` after half a second, and `page` does so at its third run.
fn with_slow_commands(app: &mut App) {
    let later = |mut form: ResMut<Form>| form.level = 1;
    let page = |mut pages: Local<u8>, mut nav: Navigation| {
        *pages += 1;
        if *pages == 3 {
            nav.replace("Title");
        }
    };
    app.add_menu_command("later", later).add_menu_command("page", page);
    app.add_systems(Update, |mut form: ResMut<Form>, mut nav: Navigation| {
        form.level += u8::from(form.level > 0);
        if form.level == 10 {
            form.level = 0;
            nav.replace(if nav.state().focused_path() == "Title" { "Next" } else { "Title" });
        }
    });
}

#[test]
fn a_press_that_acts_late_or_at_its_third_time_is_followed() {
    let title = r#"Button(label: "Join", action: Run("later")),"#;
    for next in [
        r#"Screen(name: "Next", items: [Button(label: "Leave", action: Run("later"))])"#,
        r#"Screen(name: "Next", items: [Button(label: "More", action: Run("page"))])"#,
    ] {
        assert_all_is_well(audit(title, next, with_slow_commands));
    }
    let dead = r#"Screen(name: "Next", path: "next", items: [Button(label: "Hello", action: Toast("Hi"))])"#;
    assert_eq!(
        words(&only(audit(title, dead, with_slow_commands), "NoWayOut: Next")),
        ["South", "wait"]
    );
}

#[test]
fn a_game_may_read_the_menu_button_itself() {
    let set_up: SetUp = |app| {
        app.add_systems(Update, |pads: Query<&Gamepad>, mut nav: Navigation| {
            if pads.iter().any(|pad| pad.just_pressed(Start)) {
                nav.push("Pause");
            }
        });
    };
    let screens = r#"Screen(name: "Game", options: (input: Gameplay)), Screen(name: "Pause")"#;
    assert_all_is_well(audit(r#"Button(label: "Play", action: Push("Game")),"#, screens, set_up));
}

#[test]
fn a_menu_over_play_is_not_left_by_its_own_popup() {
    let shop = r#"Screen(name: "Shop", options: (input: Both), items: [Button(label: "Buy", action: Toast("Sold"), confirm: "Sure?")])"#;
    only(audit(TO_SHOP, shop, |_| {}), "NoWayOut: Shop");
}

fn whole(screens: &'static str, set_up: SetUp) -> Audit {
    let game = move || {
        let mut app = app();
        set_up(&mut app);
        app.world_mut()
            .spawn(NavigationRoot::from(layout(&format!("Stack(screens: [{screens}])"))));
        app
    };
    Audit::new(game).patience(Duration::from_secs(1))
}

#[test]
fn a_dead_screen_in_place_of_the_title_is_a_trap_or_else_is_said_not_to_be_judged() {
    let screens = r#"Screen(name: "Title", unless: "offline", items: [Button(label: "Quit", action: Quit)]),
        Screen(name: "Offline", when: "offline", items: [Button(label: "Retry", action: Toast("No"))])"#;
    only(whole(screens, |_| {}), "NoWayOut: Offline");
    let followed: SetUp = |app| _ = app.add_flag("offline", || false);
    let report = whole(screens, followed).run();
    assert!(
        report.is_clean() && report.unexplored[0].starts_with("the way out of `Offline`"),
        "{report}"
    );
    only(whole(screens, followed).start_with(["offline"]), "NoWayOut: Offline");
}

#[test]
fn a_game_can_name_the_menu_that_comes_after_a_question() {
    let screens = r#"Screen(name: "Language", items: [Button(label: "English", action: Replace("Table"))]),
        Screen(name: "Table", items: [Button(label: "Deal", action: Toast("Dealt"))])"#;
    only(whole(screens, |_| {}), "NoWayOut: Table");
    assert_all_is_well(whole(screens, |_| {}).home("Table"));
}

#[test]
fn it_says_where_no_press_leads_on_from_the_first_menu_or_back_from_no_screen() {
    let terms = r#"Screen(name: "Terms", unless: "agreed", items: [Button(label: "Accept", action: Toast("Thanks"))]),
        Screen(name: "Title", when: "agreed", items: [Button(label: "Quit", action: Quit)])"#;
    assert!(
        whole(terms, |_| {}).run().unexplored[0].starts_with("how a player gets on from `Terms`")
    );
    let blank = r#"Screen(name: "Title", unless: "gone", items: [Button(label: "Play", action: SetFlag("gone", true))])"#;
    assert!(
        whole(blank, |_| {}).run().unexplored[0].starts_with("the game after \"Play\" in `Title`")
    );
}

#[test]
fn a_replay_waits_for_a_root_that_comes_late() {
    let late = || {
        let mut app = app();
        let spawn =
            |mut commands: Commands| _ = commands.spawn(NavigationRoot::from(stack(&["Empty"])));
        app.add_systems(
            Update,
            spawn.run_if(|time: Res<Time>, roots: Query<&NavigationRoot>| {
                time.elapsed_secs() > 0.5 && roots.is_empty()
            }),
        );
        app
    };
    let finding = only(Audit::new(late).patience(Duration::ZERO), "NothingFocused: Empty");
    assert_eq!(Driver::new(late()).play(&finding.moves).path(), "Empty");
}

#[test]
fn text_is_checked_in_descriptions_toasts_and_each_instance_of_a_screen() {
    let game = || {
        let mut app = app();
        app.world_mut().spawn(NavigationRoot::from(layout(
            r#"Stack(screens: [
                Screen(name: "Title", items: [
                    Button(label: "Plain", action: Push((name: "Lore", params: (words: "Plain")))),
                    Button(label: "Other", action: Push((name: "Lore", params: (words: "żuk")))),
                    Button(label: "Wave", action: Toast("Cześć")),
                    Button(label: "Quit", action: Quit, description: "Żegnaj"),
                ]),
                Screen(name: "Lore", items: [Text("{params.words}"), Button(label: "Done", action: Back)]),
            ])"#,
        )));
        app
    };
    for audit in [Audit::new(game), Audit::parallel(game).reuse_apps()] {
        let report = audit.check_text().run();
        let mut names: Vec<String> = report.findings.iter().map(|own| own.name()).collect();
        names.sort();
        let expected = ["Lore: żuk", "Title: Cześć", "Title: Żegnaj"];
        assert_eq!(names, expected.map(|own| format!("MissingGlyph: {own}")));
        for finding in &report.findings {
            let mut driver = Driver::new(game());
            let texts = driver.play(&finding.moves).visible_text();
            assert!(texts.contains(&finding.control.as_deref().unwrap()), "{finding}");
        }
    }
}
