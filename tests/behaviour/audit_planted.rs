//! Seeded, sound layouts, each with one fault planted in it. `AUDIT_SEEDS=8` runs more of them.

use std::time::Duration;

use bevy::{input_focus::AutoFocus, text::EditableText};
use bevy_screen_nav::testing::{Audit, AuditReport, Fault};
use fastrand::Rng;

use crate::support::*;

/// One way to plant each fault, and more where there are several.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Plant {
    BadInitial,
    Orphan,
    Guarded,
    ResetIntoTabs,
    ExitUnderFlag,
    EmptyModal,
    Fenced,
    Typo,
    Overhang,
    UnderNotch,
    Tiny,
    Nameless,
    Crash,
    Overflowing,
    Buried,
    Foreign,
    Untranslated,
    FinePrint,
    Faint,
    BareField,
}

const PLANTS: [(Plant, Fault); 20] = [
    (Plant::BadInitial, Fault::NoStart),
    (Plant::Orphan, Fault::UnreachableScreen),
    (Plant::Guarded, Fault::NoWayOut),
    (Plant::ResetIntoTabs, Fault::NoWayOut),
    (Plant::ExitUnderFlag, Fault::NoWayOut),
    (Plant::EmptyModal, Fault::NothingFocused),
    (Plant::Fenced, Fault::UnreachableControl),
    (Plant::Typo, Fault::UnhandledAction),
    (Plant::Overhang, Fault::OffScreen),
    (Plant::UnderNotch, Fault::OutsideSafeArea),
    (Plant::Tiny, Fault::TooSmall),
    (Plant::Nameless, Fault::Unlabelled),
    (Plant::Crash, Fault::Panic),
    (Plant::Overflowing, Fault::ClippedText),
    (Plant::Buried, Fault::Unscrollable),
    (Plant::Foreign, Fault::MissingGlyph),
    (Plant::Untranslated, Fault::MissingTranslation),
    (Plant::FinePrint, Fault::SmallText),
    (Plant::Faint, Fault::LowContrast),
    (Plant::BareField, Fault::NeedsKeyboard),
];

fn rows(random: &mut Rng) -> &'static str {
    const ROWS: [&str; 7] = [
        r#"Toggle(label: "Hints", value: true)"#,
        r#"Slider(label: "Speed", value: 1, range: (0, 2), step: 1)"#,
        r#"Choice(label: "Side", value: "Red", options: ["Red", "Blue"])"#,
        r#"Dropdown(label: "Laps", value: 3, options: [3, 5])"#,
        r#"Field(label: "Name", value: "Jo")"#,
        r#"Text("Mind the gap."), Button(label: "Wipe", action: Toast("Wiped"), confirm: "Wipe it all?")"#,
        r#"Button(label: "Bonus", action: Toast("Yours"), when: "lucky"), Toggle(label: "Rain", value: false)"#,
    ];
    ROWS[random.usize(..ROWS.len())]
}

fn tabs(random: &mut Rng) -> String {
    let [one, two] = [rows(random), rows(random)];
    format!(
        r#"navigator: Tabs(back_behavior: None, screens: [Screen(name: "One", items: [{one}]), Screen(name: "Two", items: [{two}])])"#
    )
}

/// A title, some branch, and `Spot`, which is where the fault goes and may hang from either.
fn random_layout(seed: u64, plant: Option<Plant>) -> String {
    let random = &mut Rng::with_seed(seed);
    let is = |own: Plant| plant == Some(own);
    let open = if is(Plant::ResetIntoTabs) || is(Plant::ExitUnderFlag) {
        r#"Reset(["Spot"])"#
    } else {
        r#"Push("Spot")"#
    };
    let way_in = random.u8(..3);
    let when = if way_in == 0 { r#", when: "open""# } else { "" };
    let door = if is(Plant::Orphan) {
        String::new()
    } else {
        format!(r#"Button(label: "Spot", action: {open}{when}),"#)
    };
    let (is_deep, own_rows) = (random.bool(), rows(random));
    let [at_title, in_branch] = if is_deep { ["", &door] } else { [&*door, ""] };
    let items = format!(r#"items: [{in_branch} Button(label: "Done", action: Back)]"#);
    let branch = match random.u8(..5) {
        0 => format!(r#"Screen(name: "Branch", path: "branch", {items})"#),
        1 => format!(r#"Screen(name: "Branch", options: (presentation: Modal), {items})"#),
        2 => format!(
            r#"Screen(name: "Branch", options: (input: Gameplay, on_menu: Push("Pause"))), Screen(name: "Pause", {items})"#
        ),
        kind => format!(
            r#"Screen(name: "Branch", navigator: {}(screens: [Screen(name: "First", items: [{own_rows}]), Screen(name: "Last", {items})]))"#,
            if kind == 3 { "Tabs" } else { "Drawer" }
        ),
    };
    let spot = match plant {
        Some(Plant::ResetIntoTabs) => tabs(random),
        Some(Plant::ExitUnderFlag) => {
            format!(
                r#"items: [{}, Button(label: "Home", action: Reset(["Title"]), unless: "busy")]"#,
                rows(random)
            )
        }
        Some(Plant::EmptyModal) => "options: (presentation: Modal)".to_owned(),
        Some(Plant::UnderNotch) => "options: (safe_area: false, header: false)".to_owned(),
        _ => "options: (title: \"Spot\")".to_owned(),
    };
    let logo = match random.bool() {
        true => {
            r#"Screen(name: "Logo", options: (advance: (after: 0.2, action: Replace("Title"))), items: [Heading("Hi")]),"#
        }
        false => "",
    };
    let quit = if random.bool() { r#"Button(label: "Quit", action: Quit)"# } else { rows(random) };
    format!(
        r#"Stack(screens: [{logo} Screen(name: "Title", items: [Button(label: "Go", action: Push("Branch")), {at_title} {quit}]), {branch}, Screen(name: "Spot", {spot})])"#
    )
}

fn fill_spot(spot: &mut EntityCommands<'_>, plant: Option<Plant>) {
    let label = |text: &str| (Text::new(text), ThemedText::Body);
    if !matches!(plant, Some(Plant::EmptyModal | Plant::ResetIntoTabs | Plant::ExitUnderFlag)) {
        spot.with_child(button("Look"));
    }
    match plant {
        Some(Plant::Guarded) => spot.insert(Guard),
        Some(Plant::Fenced) => spot.with_child((
            Node::default(),
            FocusGroup::new().trap(),
            children![(button("In"), AutoFocus)],
        )),
        Some(Plant::Typo) => spot.with_child(menu_button("Oops", Action::push("Titel"))),
        Some(Plant::Overhang) => {
            spot.with_child((Focusable, sized(600.0, 50.0), children![label("Wide")]))
        }
        Some(Plant::UnderNotch) => spot.with_child((
            Focusable,
            Node { position_type: PositionType::Absolute, top: px(0), ..sized(90.0, 50.0) },
            children![label("Top")],
        )),
        Some(Plant::Tiny) => {
            spot.with_child((Focusable, sized(60.0, 30.0), children![label("Wee")]))
        }
        Some(Plant::Nameless) => spot.with_child((Focusable, sized(60.0, 60.0))),
        Some(Plant::Overflowing) => {
            let line = (label("Much too long"), TextLayout::no_wrap());
            spot.with_child((Focusable, sized(60.0, 50.0), children![line]))
        }
        Some(Plant::Buried) => {
            // Focus jumps from the first button to the last, over more than a view of text.
            let list = Node {
                overflow: Overflow::scroll_y(),
                flex_direction: FlexDirection::Column,
                ..sized(340.0, 200.0)
            };
            let terms = (label(&"Read me.\n".repeat(30)), Node { flex_shrink: 0.0, ..default() });
            spot.with_child((list, children![button("Top"), terms, button("End")]))
        }
        Some(Plant::Foreign) => spot.with_child(label("Zażółć")),
        Some(Plant::Untranslated) => {
            spot.with_child((Translated::text("Forgotten"), ThemedText::Body))
        }
        Some(Plant::FinePrint) => {
            spot.with_child((Text::new("Terms apply"), TextFont::from_font_size(12.0)))
        }
        Some(Plant::Faint) => {
            spot.with_child((Text::new("Psst"), TextColor(Color::srgb(0.25, 0.25, 0.3))))
        }
        Some(Plant::BareField) => spot.with_child((
            EditableText::new("Jo"),
            TextInput,
            AccessibleLabel::new("Name"),
            sized(200.0, 50.0),
        )),
        _ => spot,
    };
}

fn game(seed: u64, plant: Option<Plant>) -> App {
    let mut app = app();
    app.add_fallback_screen(move |screen: Build<Params>, mut commands: Commands| {
        if screen.name == "Spot" {
            fill_spot(&mut commands.entity(screen.entity), plant);
        }
    });
    app.add_observer(move |_: On<GamepadLost>, state: Res<NavigationState>| {
        assert!(plant != Some(Plant::Crash) || state.focused_path() != "Spot", "planted");
    });
    let screens = layout(&random_layout(seed, plant));
    let screens =
        if plant == Some(Plant::BadInitial) { screens.initial("Nowhere") } else { screens };
    app.world_mut().spawn(NavigationRoot::from(screens));
    app
}

/// How an audit is made, from its game.
type Kind = fn(Box<dyn Fn() -> App + Send + Sync>) -> Audit;

const QUICK: Kind = |game| Audit::parallel(game).reuse_apps();

fn audit(seed: u64, plant: Option<Plant>) -> AuditReport {
    audit_by(Audit::new, seed, plant)
}

fn audit_by(kind: Kind, seed: u64, plant: Option<Plant>) -> AuditReport {
    let audit = kind(Box::new(move || game(seed, plant)))
        .patience(Duration::from_secs(1))
        .handheld()
        .phone();
    let echo = |text: &str| (text != "Forgotten").then(|| text.to_owned());
    match plant {
        None | Some(Plant::Untranslated) => {
            audit.language_by("an echo", move |world| world.insert_resource(Translator::new(echo)))
        }
        _ => audit,
    }
    .run()
}

fn rounds() -> u64 {
    std::env::var("AUDIT_SEEDS").map_or(1, |count| count.parse().unwrap())
}

#[test]
fn the_audit_finds_each_planted_fault_and_nothing_else() {
    let cases = (0..rounds()).flat_map(|round| (round * 100..).zip(PLANTS));
    let misses: Vec<String> = cases
        .filter_map(|(seed, (plant, fault))| {
            let report = audit(seed, Some(plant));
            let is_in_spot = |path: String| path.starts_with("Spot") || fault == Fault::NoStart;
            let is_found = !report.is_clean()
                && report
                    .findings
                    .iter()
                    .all(|own| own.fault == fault && is_in_spot(own.screen.to_string()));
            let is_replayed = || {
                matches!(fault, Fault::NoStart | Fault::UnreachableScreen | Fault::Panic)
                    || is_in_spot(
                        Driver::new(game(seed, Some(plant)))
                            .play(&report.findings[0].moves)
                            .path()
                            .to_string(),
                    )
            };
            let quick = audit_by(QUICK, seed, Some(plant));
            (!is_found || !is_replayed() || quick.findings != report.findings).then(|| {
                let layout = random_layout(seed, Some(plant));
                format!("{plant:?}, seed {seed}\n{layout}\n{report}\nreusing apps: {quick}")
            })
        })
        .collect();
    assert!(misses.is_empty(), "{}", misses.join("\n\n"));
}

#[test]
fn the_audit_finds_nothing_in_a_sound_layout() {
    for seed in 0..rounds() * 4 {
        let report = audit(seed, None);
        let is_whole = report.screens_reached == report.screens && report.unexplored.is_empty();
        assert!(
            report.is_clean() && is_whole,
            "seed {seed}\n{}\n{report}",
            random_layout(seed, None)
        );
        let whole = |own: &AuditReport| [own.to_string(), own.snapshot(), own.mermaid()];
        assert_eq!(whole(&audit_by(QUICK, seed, None)), whole(&report), "seed {seed}");
    }
}
