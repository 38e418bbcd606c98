//! The audit interrupts the player in each state, and names the interruption that strands them.

use std::time::Duration;

use bevy::window::WindowFocused;
use bevy_screen_nav::testing::{Audit, Fault};

use crate::{
    audit::{names, only},
    audit_game::*,
    support::*,
};

const SHOP: &str = r#"Screen(name: "Shop", items: [Button(label: "Done", action: Run("done")), Toggle(label: "Gift", value: false)])"#;

/// Done works until `Form::agrees` is set.
fn with_done(app: &mut App) -> &mut App {
    app.add_menu_command("done", |form: Res<Form>, mut nav: Navigation| {
        if !form.agrees {
            nav.replace("Title");
        }
    })
}

#[test]
fn an_interruption_that_breaks_the_way_out_unseen_is_named() {
    let cases: [(SetUp, &str); 4] = [
        (
            |app| {
                _ = with_done(app)
                    .add_observer(|_: On<GamepadLost>, mut form: ResMut<Form>| form.agrees = true)
            },
            "unplug",
        ),
        (
            |app| {
                _ = with_done(app).add_systems(
                    Update,
                    (|mut form: ResMut<Form>| form.agrees = true)
                        .run_if(on_message::<WindowFocused>),
                )
            },
            "switch to another window",
        ),
        (
            |app| {
                _ = with_done(app).add_systems(
                    Update,
                    |window: Single<&Window>, mut form: ResMut<Form>| {
                        form.agrees = window.width() < 800.0
                    },
                )
            },
            "resize",
        ),
        (
            |app| {
                _ = with_done(app).add_observer(|_: On<PopupDismissed>, mut form: ResMut<Form>| {
                    form.agrees = true
                })
            },
            "show a notice",
        ),
    ];
    assert_all_is_well(audit(TO_SHOP, SHOP, |app| _ = with_done(app)));
    for (set_up, cause) in cases {
        let finding = only(audit(TO_SHOP, SHOP, set_up), "NoWayOut: Shop");
        assert!(finding.moves.len() == 2 && words(&finding)[1].starts_with(cause), "{finding}");
        let mut driver = Driver::new(game(TO_SHOP, SHOP, set_up));
        assert_eq!(driver.play(&finding.moves).press(East).settle().choose("Done").path(), "Shop");
    }
}

#[test]
fn a_way_out_that_a_reload_undoes_is_named() {
    // The game mends the layout's dead button once, and a reload puts the file's back.
    let set_up: SetUp = |app| {
        let mend = |rows: Query<(Entity, &ScreenItem)>,
                    mut is_done: Local<bool>,
                    mut commands: Commands| {
            let dead = ScreenItem::button("Done", Action::toast("Soon"));
            if let Some((row, _)) = rows.iter().find(|(_, item)| !*is_done && **item == dead) {
                commands.entity(row).insert(ScreenItem::button("Done", Action::replace("Title")));
                *is_done = true;
            }
        };
        app.add_systems(Update, mend);
    };
    let shop = r#"Screen(name: "Shop", items: [Button(label: "Done", action: Toast("Soon"))])"#;
    let finding = only(audit(TO_SHOP, shop, set_up), "NoWayOut: Shop");
    assert_eq!(words(&finding)[1..], ["reload the layout"], "{finding}");
}

#[test]
fn a_flag_that_takes_away_the_only_control_leaves_no_focus_and_no_way_out() {
    let shop = r#"Screen(name: "Shop", items: [Button(label: "Done", action: Replace("Title"), unless: "offline")])"#;
    let report = audit(TO_SHOP, shop, |_| {}).run();
    assert_eq!(names(&report), ["NothingFocused: Shop", "NoWayOut: Shop"], "{report}");
    assert_eq!(words(&report.findings[1]), ["South", "turn `offline` on"]);
}

#[test]
fn a_save_is_restored_in_a_game_that_has_forgotten_the_rest() {
    let title = r#"Button(label: "Shop", action: [SetFlag("in", true), Replace("Shop")]),"#;
    let shop = r#"Screen(name: "Shop", items: [Button(label: "Done", action: Run("done"))])"#;
    let set_up: SetUp = |app| {
        app.add_menu_command("done", |mut nav: Navigation| {
            if nav.state().flag("in") {
                nav.replace("Title");
            }
        });
    };
    assert_all_is_well(audit(title, shop, set_up));
    let saving = move || {
        let mut app = game(title, shop, set_up);
        let root = app
            .world_mut()
            .query_filtered::<Entity, With<NavigationRoot>>()
            .single(app.world())
            .unwrap();
        app.world_mut().entity_mut(root).insert(Persist::default());
        app
    };
    let finding = only(Audit::new(saving).patience(Duration::from_secs(1)), "NoWayOut: Shop");
    assert_eq!(words(&finding), ["restore a save of `Shop`"]);
}

#[test]
fn a_panic_at_an_interruption_is_a_finding() {
    let set_up: SetUp = |app| _ = app.add_observer(|_: On<GamepadLost>| panic!("no gamepad"));
    let report =
        audit(r#"Button(label: "Help", action: Push("Help")),"#, r#"Screen(name: "Help")"#, set_up)
            .run();
    assert!(
        matches!(&report.findings[..], [own] if own.fault == Fault::Panic && own.message.ends_with("no gamepad")),
        "{report}"
    );
}
