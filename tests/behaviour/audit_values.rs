//! The audit, on menus that depend on the game's values.

use std::time::Duration;

use bevy_screen_nav::testing::{Audit, AuditReport};

use crate::{data_game::*, support::*};

/// Audits a title whose one button opens `Shop`, which has these options and items.
fn audit(options: &str, items: &str) -> AuditReport {
    let layout = layout(&format!(
        r#"Stack(screens: [
            Screen(name: "Title", items: [Button(label: "Shop", action: Push("Shop"))]),
            Screen(name: "Shop", options: ({options}), items: [{items}]),
        ])"#
    ));
    let game = move || {
        let mut app = camp_app();
        app.add_menu_command("earn", |mut camp: ResMut<Camp>| camp.gold += 1);
        app.world_mut().spawn(NavigationRoot::from(layout.clone()));
        app
    };
    Audit::new(game).patience(Duration::from_secs(1)).run()
}

/// The last step on the way to each trap.
fn traps(report: &AuditReport) -> Vec<String> {
    assert!(report.findings.iter().all(|own| own.name() == "NoWayOut: Shop"), "{report}");
    report.findings.iter().map(|own| own.moves.last().unwrap().to_string()).collect()
}

const HIRE: &str = r#"For(each: "Camp.crew", called: "mate", key: "mate.id", items: [
    Button(label: "{mate.name}", enabled: "{Camp.gold} >= {mate.wage}", action: Back),
])"#;

#[test]
fn it_finds_a_shop_that_strands_a_player_who_has_no_gold() {
    let items = r#"Button(label: "Buy", enabled: "{Camp.gold} >= 10", why_disabled: "No gold", action: Back)"#;
    assert_eq!(traps(&audit("must_answer: true", items)), ["set `Camp.gold` to 0"]);
    assert!(audit("", items).is_clean());
}

#[test]
fn it_tries_each_list_empty() {
    let items = r#"For(each: "Camp.crew", called: "mate", items: [Button(label: "{mate.name}", action: Back)])"#;
    assert_eq!(traps(&audit("must_answer: true", items)), ["empty `Camp.crew`"]);
}

#[test]
fn a_shop_that_can_always_be_left_is_clean() {
    for report in [
        audit("", HIRE),
        audit("must_answer: true", &format!(r#"{HIRE}, Button(label: "Leave", action: Back)"#)),
    ] {
        assert!(report.is_clean() && report.is_complete(), "{report}");
    }
}

#[test]
fn it_earns_what_a_control_needs_and_then_presses_that() {
    let items = r#"Button(label: "Work", action: Run("earn")), Button(label: "Door", when: "{Camp.gold} >= 30", action: CloseDrawer)"#;
    let report = audit("", items);
    let names: Vec<String> = report.findings.iter().map(|own| own.name()).collect();
    assert_eq!(names, ["UnhandledAction: Shop: Door"], "{report}");
}

#[test]
fn it_explores_a_games_own_condition_on_a_ready_made_setting() {
    let game = || {
        let mut app = crate::settings_game::ready_app();
        let layout = layout(
            r#"Stack(screens: [
            Screen(name: "Title", items: [Button(label: "Shop", action: Push("Shop"))]),
            Screen(name: "Shop", options: (must_answer: true), items: [
                Button(label: "Listen", enabled: "{ScreenNav/SoundSettings.music} > 0", why_disabled: "Muted", action: Back),
            ]),
        ])"#,
        );
        app.world_mut().spawn(NavigationRoot::from(layout));
        app
    };
    let report = Audit::new(game).patience(Duration::from_secs(1)).run();
    assert_eq!(traps(&report), ["set `ScreenNav/SoundSettings.music` to 0"]);
}
