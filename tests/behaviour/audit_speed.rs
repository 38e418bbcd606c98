//! An audit on several threads, in reused apps, and against the clock.

use std::{
    collections::HashSet,
    rc::Rc,
    sync::{Arc, Mutex},
    thread::{self, ThreadId},
    time::Duration,
};

use bevy_screen_nav::testing::{Audit, AuditReport, Fault};

use crate::support::*;

const MENUS: &str = r#"Stack(screens: [
    Screen(name: "Title", items: [
        Button(label: "Options", action: Push("Options")),
        Button(label: "Wave", action: Run("wave")),
        Button(label: "Knock", action: Run("knock")),
    ]),
    Screen(name: "Options", items: [
        Toggle(label: "Hints", value: true), Toggle(label: "Rain", value: false),
        Toggle(label: "Fog", value: false), Button(label: "Done", action: Back),
    ]),
    Screen(name: "Cellar", items: [Button(label: "Up", action: Back)]),
])"#;

#[derive(Resource)]
struct HasWaved;

/// "Knock" opens the cellar, unless the player has waved. No control shows that difference.
fn game() -> App {
    let knock = |waved: Option<Res<HasWaved>>, mut nav: Navigation| {
        if waved.is_none() {
            nav.push("Cellar");
        }
    };
    let mut app = app();
    app.add_menu_command("wave", |mut commands: Commands| commands.insert_resource(HasWaved))
        .add_menu_command("knock", knock);
    app.world_mut().spawn(NavigationRoot::from(layout(MENUS)));
    app
}

/// The game with a cellar that the audit need not find, and the thread of each app that was built.
fn counted() -> (impl Fn() -> App + Send + Sync + 'static, Arc<Mutex<Vec<ThreadId>>>) {
    let builds = Arc::new(Mutex::new(Vec::new()));
    let own = builds.clone();
    let game = move || {
        own.lock().unwrap().push(thread::current().id());
        let mut app = game();
        app.insert_resource(HasWaved);
        app
    };
    (game, builds)
}

fn run(audit: Audit) -> AuditReport {
    audit.patience(Duration::ZERO).accept("UnreachableScreen: Cellar").run()
}

fn whole(report: &AuditReport) -> [String; 3] {
    [report.to_string(), report.snapshot(), report.mermaid()]
}

#[test]
fn reusing_apps_builds_under_half_as_many_for_the_same_report() {
    let [(fresh, fresh_builds), (reused, reused_builds)] = [counted(), counted()];
    assert_eq!(whole(&run(Audit::new(reused).reuse_apps())), whole(&run(Audit::new(fresh))));
    let [fresh, reused] = [fresh_builds, reused_builds].map(|own| own.lock().unwrap().len());
    assert!(reused * 2 < fresh, "{reused} against {fresh}");
}

#[test]
fn only_a_parallel_audit_uses_other_threads_and_its_report_is_the_same() {
    let [(one, one_builds), (many, many_builds)] = [counted(), counted()];
    assert_eq!(whole(&run(Audit::parallel(many))), whole(&run(Audit::new(one))));
    let threads =
        |builds: &Mutex<Vec<ThreadId>>| HashSet::from_iter(builds.lock().unwrap().clone());
    let [one, many]: [HashSet<ThreadId>; 2] = [threads(&one_builds), threads(&many_builds)];
    assert_eq!(one, [thread::current().id()].into());
    assert_eq!(many.len() > 1, thread::available_parallelism().unwrap().get() > 1);
}

#[test]
fn a_screen_that_an_earlier_press_has_locked_is_not_called_unreachable() {
    let report = Audit::parallel(game).reuse_apps().patience(Duration::ZERO).run();
    assert!(report.is_clean() && report.screens_reached == 3, "{report}");
}

#[test]
fn an_app_with_data_that_cannot_be_sent_stays_on_its_thread() {
    let with_rc = || {
        let mut app = game();
        app.insert_non_send(Rc::new(1)).add_systems(Update, |own: NonSend<Rc<i32>>| {
            assert_eq!(**own, 1);
        });
        app
    };
    let report = Audit::parallel(with_rc).reuse_apps().patience(Duration::ZERO).run();
    assert!(report.is_clean() && report.is_complete(), "{report}");
}

#[test]
#[should_panic(expected = "no waving")]
fn a_press_that_panics_on_another_thread_still_fails_the_test() {
    let angry = || {
        let mut app = game();
        app.add_systems(Update, |own: Option<Res<HasWaved>>| assert!(own.is_none(), "no waving"));
        app
    };
    _ = Audit::parallel(angry).reuse_apps().patience(Duration::ZERO).run();
}

#[test]
fn past_its_time_limit_it_reports_what_it_covered_and_judges_no_screen_unreachable() {
    let report = Audit::new(game).longer_language().time_limit(Duration::ZERO).run();
    assert!(report.is_clean() && !report.is_complete() && report.exit_code() == 3, "{report}");
    assert!((1..3).contains(&report.screens_reached), "{report}");
    for words in ["presses past the time limit", "all of a longer language"] {
        assert!(report.to_string().contains(words), "{report}");
    }
}

#[test]
fn it_tells_how_far_it_has_got_as_often_as_it_is_asked_to() {
    let lines_every = |every: Duration| {
        let lines = Arc::new(Mutex::new(Vec::new()));
        let own = lines.clone();
        let tell = move |line: &str| own.lock().unwrap().push(line.to_owned());
        run(Audit::new(game).max_tries(4).progress(every, tell));
        lines.lock().unwrap().clone()
    };
    let lines: Vec<String> = lines_every(Duration::ZERO);
    assert!(lines[0].contains("1 of 3 screens reached; tried: 1,"), "{lines:?}");
    assert!(lines[3].contains("2 of 3 screens reached; tried: 4,"), "{lines:?}");
    assert!(lines_every(Duration::MAX).is_empty());
}

#[test]
fn a_text_that_the_game_has_translated_itself_is_no_finding() {
    #[derive(Resource)]
    struct IsDutch;
    let game = || {
        let mut app = app();
        app.add_fallback_screen(
            |screen: Build<Params>,
             words: Res<Translator>,
             dutch: Option<Res<IsDutch>>,
             mut commands: Commands| {
                let own = if dutch.is_some() { "Zwaard" } else { "Sword" };
                for label in [&words.translate("Shield"), own, "Forgotten"] {
                    commands.entity(screen.entity).with_child(button(label));
                }
            },
        );
        let screens = r#"Stack(options: (header: false), screens: [
            Screen(name: "Title", items: [Button(label: "Shop", action: Push("Shop"))]),
            Screen(name: "Shop"),
        ])"#;
        app.world_mut().spawn(NavigationRoot::from(layout(screens)));
        app
    };
    let report = run(Audit::new(game).reuse_apps().language_by("nl", |world| {
        let words = ["Shop", "Select", "Back", "Title", "Shield"].map(|own| (own, "Vertaald"));
        world.insert_resource(Translator::from_iter(words));
        world.insert_resource(IsDutch);
    }));
    let lacking = report.findings.iter().filter(|own| own.fault == Fault::MissingTranslation);
    let texts: Vec<_> = lacking.filter_map(|own| own.control.as_deref()).collect();
    assert_eq!(texts, ["Forgotten"], "{report}");
}

#[test]
fn a_games_flags_start_an_audit_and_say_what_to_exit_with() {
    let exit = |arguments: &[&str]| {
        let audit = Audit::new(counted().0).reuse_apps().patience(Duration::ZERO);
        audit.run_if_asked(arguments)
    };
    assert_eq!(exit(&["game", "--fullscreen", "--time-limit", "5"]), None);
    for (arguments, code) in [
        (&["game", "--fullscreen", "--audit"][..], 1),
        (&["game", "--audit", "--time-limit=0"], 3),
        (&["game", "--audit", "--time-limit", "soon"], 2),
        (&["game", "--book"], 2),
        (&["game", "--book", "--audit"], 2),
        (&["game", "--against", "old"], 2),
    ] {
        assert_eq!(exit(arguments), Some(AppExit::from_code(code)), "{arguments:?}");
    }
}

#[test]
fn a_missing_word_is_found_in_a_game_that_sets_its_first_language_late() {
    #[derive(Resource)]
    struct IsDutch;
    let game = || {
        let mut app = game();
        app.add_observer(
            |_: On<ActionRouted>, dutch: Option<Res<IsDutch>>, mut words: ResMut<Translator>| {
                if dutch.is_none() {
                    *words = Translator::from_iter([("Wave", "Say hello")]);
                }
            },
        );
        app
    };
    let report = run(Audit::new(game).max_tries(3).language_by("nl", |world| {
        world.insert_resource(Translator::new(|text| (text != "Fog").then(|| text.to_owned())));
        world.insert_resource(IsDutch);
    }));
    let names: Vec<String> = report.findings.iter().map(|own| own.name()).collect();
    assert_eq!(names, ["MissingTranslation: Options: Fog"], "{report}");
}
