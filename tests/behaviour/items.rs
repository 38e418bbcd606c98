//! Every kind of row, by every device.

use std::time::Duration;

use bevy::{a11y::AccessibilityNode, ui::InteractionDisabled};
use bevy_screen_nav::{chrome::PlaceholderPlugin, testing::Audit};

use crate::{item_game::*, support::*};

fn changed() -> Options {
    let sound = Sound { volume: 60, subtitles: true };
    Options { name: "Adab".into(), level: Level::VeryHard, sound, limit: 0, ..default() }
}

/// Plays clean and then rough, and restores the defaults with `reset` after each.
fn changes_every_row(play: fn(&mut Driver), reset: fn(&mut Driver)) {
    let mut driver = with_items(ROWS);
    for seed in [None].into_iter().chain((0..8).map(Some)) {
        if let Some(seed) = seed {
            driver.rough(seed);
        }
        driver.send(|nav| nav.reset("Page")).settle();
        play(&mut driver);
        assert_eq!(*options(driver.frames(2)), changed(), "{seed:?}");
        reset(driver.frames(8));
        assert_eq!(*options(driver.frames(2)), default(), "{seed:?}");
    }
    assert_no_warnings();
}

#[test]
fn a_gamepad_changes_every_row() {
    changes_every_row(
        |driver| {
            driver.walk([
                South, DPadDown, DPadRight, DPadDown, DPadRight, DPadDown, South, DPadUp, South,
                DPadDown,
            ]);
            assert_eq!(driver.walk([South, DPadRight, South, Start]), ["a", "b", "b", "Name"]);
        },
        |driver| _ = driver.choose("Defaults"),
    );
}

#[test]
fn a_keyboard_changes_every_row() {
    use KeyCode::{ArrowDown, ArrowRight, ArrowUp, Enter, Space};
    changes_every_row(
        |driver| {
            driver.walk([
                Space, ArrowDown, ArrowRight, ArrowDown, Enter, ArrowDown, Enter, ArrowUp, Enter,
                ArrowDown, Enter,
            ]);
            driver.frames(1).type_text("b").press(Enter);
        },
        |driver| _ = driver.walk([ArrowDown, Enter]),
    );
}

/// A place in a row, this far from its end.
fn from_end(driver: &Driver, row: &str, distance: f32) -> Vec2 {
    let rect = driver.rect(driver.find(row));
    Vec2::new(rect.max.x - distance, rect.center().y)
}

#[test]
fn a_mouse_changes_every_row() {
    changes_every_row(
        |driver| {
            let (track, arrow) =
                (from_end(driver, "Volume", 192.0), from_end(driver, "Level", 38.0));
            driver
                .click("Subtitles")
                .click_at(track)
                .click_at(arrow)
                .click("Limit")
                .frames(2)
                .click("No limit");
            driver.frames(2).click("Name").frames(1).type_text("b");
        },
        |driver| _ = driver.click("Defaults"),
    );
}

#[test]
fn a_finger_changes_every_row() {
    changes_every_row(
        |driver| {
            let (from, to) = (from_end(driver, "Volume", 300.0), from_end(driver, "Volume", 192.0));
            driver
                .tap("Subtitles")
                .swipe(from, to, Duration::from_millis(200))
                .tap("Level")
                .tap("Limit")
                .frames(2);
            driver.tap("No limit").frames(2).tap("Name").frames(1).type_text("b");
        },
        |driver| _ = driver.tap("Defaults"),
    );
}

#[test]
fn a_finger_that_scrolls_from_a_slider_leaves_it_alone_and_one_that_slides_keeps_its_tab() {
    let sliders = r#"Slider(label: "Volume", bind: "Options.sound.volume", range: (0, 100)),"#
        .to_owned()
        + &r#"Toggle(label: "More", value: true),"#.repeat(20);
    let tabs = format!(
        r#"Tabs(screens: [Screen(name: "A", items: [{sliders}]), Screen(name: "B", items: [Text("B")])])"#
    );
    let mut driver = start(item_app(), layout(&tabs));
    let (start, time) = (from_end(&driver, "Volume", 120.0), Duration::from_millis(200));
    assert_eq!(driver.swipe(start, start - Vec2::X * 700.0, time).settle().path(), "A");
    assert_eq!(options(&driver).sound.volume, 0);
    driver.swipe(start, start - Vec2::Y * 60.0, time).settle();
    assert!(options(&driver).sound.volume == 0 && driver.centre("Volume").y < start.y - 30.0);
}

#[test]
fn rows_follow_the_game_and_never_mark_its_resource_changed() {
    let mut driver =
        with_items(&format!(r#"{ROWS} Text("{{{{{{Options.name}}}}}} is on {{Options.level}}"),"#));
    driver.add_systems(Last, |options: Res<Options>, mut notes: ResMut<Notes>| {
        notes.extend(options.is_changed().then(String::new))
    });
    edit(&mut driver, |all| {
        (all.sound.volume, all.limit, all.name) = (250, 144, "{Options.limit}".into())
    })
    .notes();
    for text in ["250%", "144", "{{Options.limit}} is on Normal", "For {Options.limit}."] {
        assert_shows(&driver, text);
    }
    // Past an end, a list that is closed again, and a keyboard that is cancelled.
    driver.walk([DPadDown, DPadRight, DPadDown, DPadDown, South, East, DPadDown, South, East]);
    assert_eq!(driver.frames(30).notes(), [""; 0]);
    assert_eq!(options(driver.go_to("Volume").press(DPadLeft)).sound.volume, 100);
}

#[test]
fn a_fraction_steps_and_shows_with_no_noise() {
    let mut driver =
        with_items(r#"Slider(label: "Gamma", bind: "Options.gamma", range: (0, 1), step: 0.1)"#);
    driver.walk([DPadRight; 2]);
    assert_eq!(options(&driver).gamma, 0.3);
    assert_shows(&driver, "0.3");
}

#[test]
fn options_come_in_written_order_or_from_the_game() {
    let mut driver = with_items(&format!(
        r#"Choice(label: "Size", bind: "Options.size", options: "sizes"), {ROWS}"#
    ));
    assert_eq!(options(driver.press(DPadRight)).size, (800, 600));
    assert_shows(&driver, "Large");
    assert_eq!(driver.choose("Limit").walk([DPadDown; 3]), ["30", "No limit", "60"]);
    assert_eq!(driver.press(East).focus(), "Limit");
}

#[test]
fn a_choice_steps_an_enum_that_serde_renames() {
    #[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
    #[reflect(Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    enum Pace {
        #[default]
        VerySlow,
        VeryFast,
    }
    #[derive(Reflect, Default)]
    struct Wrapped(Pace);
    #[derive(Resource, Reflect, Default)]
    #[reflect(Resource)]
    struct Race {
        own: Pace,
        rival: Wrapped,
    }
    let mut app = app();
    let rows =
        r#"Choice(label: "Own", bind: "Race.own"), Choice(label: "Rival", bind: "Race.rival")"#;
    let screens = layout(&format!(r#"Stack(screens: [Screen(name: "Page", items: [{rows}])])"#));
    app.register_type::<Race>().init_resource::<Race>();
    app.world_mut().spawn(NavigationRoot::from(screens));
    let mut driver = Driver::new(app);
    assert!(driver.visible_text().contains(&"Very slow"), "{driver:?}");
    driver.press(DPadRight).press(DPadDown).press(DPadRight);
    let race = driver.world().resource::<Race>();
    assert_eq!((race.own, race.rival.0), (Pace::VeryFast, Pace::VeryFast));
    assert!(!driver.visible_text().contains(&"Very slow"), "{driver:?}");
}

#[test]
fn flags_hide_and_disable_rows_and_a_label_is_what_a_screen_reader_says() {
    let items = r#"Button(label: "Continue", action: Back, enabled: "saved"), Text(text: "Online", when: "online"),
        Toggle(label: "Hints", name: "hints", value: true, unless: "online")"#;
    let mut driver = with_items(items);
    assert!(
        driver.has::<InteractionDisabled>(driver.find("Continue"))
            && !driver.visible_text().contains(&"Online")
    );
    assert_eq!(driver.get::<AccessibilityNode>(driver.find("hints")).label(), Some("Hints"));
    driver.send(|nav| ["saved", "online"].into_iter().for_each(|flag| nav.set_flag(flag, true)));
    assert_shows(&driver, "Online");
    assert_eq!(driver.focus(), "Continue");
}

#[test]
fn a_row_works_in_a_screen_written_in_rust_bound_or_not() {
    let mut app = item_app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        let speed = ScreenItem::slider("Speed", 0.0..=4.0).step(1.0).value(2);
        commands
            .entity(screen.entity)
            .insert(children![speed, ScreenItem::choice("Level").bind("Options.level")]);
    });
    app.add_observer(|change: On<ItemChanged>, mut notes: ResMut<Notes>| {
        notes.push(change.value.to_string())
    });
    let mut driver = start(app, stack(&["Page"]));
    driver.walk([DPadRight, DPadDown, DPadLeft]);
    assert_eq!(
        (driver.notes(), options(&driver).level),
        (vec!["3".to_owned(), "Easy".to_owned()], Level::Easy)
    );
}

#[test]
fn a_buttons_actions_run_in_order_and_a_guard_holds_up_the_rest() {
    #[derive(States, Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
    enum Phase {
        #[default]
        Front,
        Diving,
    }
    let screens = r#"Stack(screens: [
        Screen(name: "A", items: [Button(label: "Go", action: [SetFlag("open", true), OpenLink("/b"), SetState((Phase: Diving))])]),
        Screen(name: "B", path: "b", when: "open", items: [Button(label: "Leave", action: [Back, Run("note"), Quit])]),
    ])"#;
    let mut app = item_app();
    app.init_state::<Phase>().add_screen_state::<Phase>();
    let mut driver = start(app, layout(screens));
    let second = driver.choose("Go").screen("B");
    assert_eq!(*driver.world().resource::<State<Phase>>(), Phase::Diving);
    driver.insert(second, Guard);
    assert!(driver.choose("Leave").notes().is_empty() && !driver.has_exited());
    driver.add_observer(|removal: On<RemovalBlocked>, mut nav: Navigation| {
        nav.resume(removal.blocked.clone())
    });
    assert_eq!(driver.choose("Leave").notes(), ["ran"]);
    assert!(driver.path() == "A" && driver.has_exited());
}

#[test]
fn setting_the_present_state_enters_it_again_as_a_restart_button_needs() {
    #[derive(States, Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
    enum Phase {
        Title,
        Playing,
    }
    let page = include_str!("../../docs/concepts.md").split("built on States").last().unwrap();
    let mut app = app();
    app.insert_state(Phase::Title)
        .add_screen_state::<Phase>()
        .add_state_flag("title", Phase::Title)
        .add_state_flag("playing", Phase::Playing)
        .add_systems(OnEnter(Phase::Playing), |mut notes: ResMut<Notes>| notes.push("new".into()));
    let mut driver = start(app, layout(crate::manual::snippets(page, "ron").next().unwrap()));
    driver.choose("Play").press(Start).choose("Restart");
    assert_eq!(driver.notes(), ["new", "new"]);
    assert_eq!(driver.path(), "Game");
    assert_eq!(driver.press(Start).choose("Give up").path(), "Title");
}

#[test]
fn a_column_wraps_unless_a_tab_bar_lies_beyond_it() {
    assert_eq!(with_items(ROWS).walk([DPadUp, DPadDown]), ["Defaults", "Subtitles"]);
    let tabs = format!(r#"Tabs(screens: [Screen(name: "Page", items: [{ROWS}])])"#);
    let mut driver = start(item_app(), layout(&tabs));
    assert_eq!(driver.press(DPadUp).focus(), "Page");
    assert_eq!(driver.go_to("Defaults").press(DPadDown).focus(), "Subtitles");
}

#[test]
fn a_new_layout_keeps_the_entities_focus_and_scroll_of_rows_that_are_as_they_were() {
    let rows: String =
        (0..30).map(|row| format!(r#"Toggle(label: "Row {row}", value: false),"#)).collect();
    let mut driver = with_items(&rows);
    let (row, root) = (driver.go_to("Row 20").settle().find("Row 20"), driver.root());
    let (place, other) = (driver.rect(row), driver.find("Row 19"));
    let edited = rows.replace(r#""Row 19", value: false"#, r#""Row 19", value: true"#)
        + r#"Text("The end")"#;
    driver.insert(root, NavigationRoot::from(one_screen(&edited)));
    assert_eq!((driver.frames(3).focused_control(), driver.rect(row)), (Some(row), place));
    assert!(!driver.exists(other));
    assert_eq!(driver.press(DPadUp).focus(), "Row 19");
}

#[test]
fn an_image_keeps_its_size_or_narrows_and_a_custom_row_takes_its_place_in_the_column() {
    let mut app = item_app();
    app.add_custom_item("extra", |row: In<Entity>, mut commands: Commands| {
        commands.entity(*row).with_child(menu_button("Extra", Action::run("note")));
    });
    let mut wide = Image::default();
    wide.resize(bevy::render::render_resource::Extent3d { width: 600, height: 100, ..default() });
    let wide = app.world_mut().resource_mut::<Assets<Image>>().add(wide);
    let items = [
        ScreenItem::image(wide).name("Logo"),
        ScreenItem::button("First", Action::back()),
        ScreenItem::custom("extra"),
    ];
    let mut driver = start(app, Layout::stack().with(ScreenEntry::named("Page").items(items)));
    let logo = driver.get::<Children>(driver.find("Logo"))[0];
    assert_eq!(driver.frames(3).rect(logo).size(), Vec2::new(600.0, 100.0));
    assert_eq!(driver.walk([DPadDown, South]), ["Extra", "Extra"]);
    assert_eq!(driver.notes(), ["ran"]);
    assert_eq!(driver.resize(390.0, 844.0).frames(3).rect(logo).size(), Vec2::new(378.0, 63.0));
}

#[test]
fn a_row_is_disabled_while_its_resource_is_gone() {
    let mut driver = with_items(ROWS);
    let row = driver.frames(20).find("Subtitles");
    driver.world_mut().remove_resource::<Options>();
    assert!(driver.frames(1).world().get::<InteractionDisabled>(row).is_some());
    driver.frames(20).insert_resource(Options::default());
    assert!(driver.frames(1).world().get::<InteractionDisabled>(row).is_none());
}

#[test]
fn a_list_whose_row_a_flag_has_hidden_writes_nothing() {
    let mut driver = with_items(
        r#"Dropdown(label: "Limit", bind: "Options.limit", options: [60, 30], unless: "fixed")"#,
    );
    driver.press(South).send(|nav| nav.set_flag("fixed", true)).frames(2);
    assert_eq!(options(driver.choose("30")).limit, 60);
}

#[test]
fn a_reset_or_an_apply_with_nothing_to_act_on_says_so() {
    let mut driver = with_items(r#"Button(label: "Both", action: [ResetItems, ApplyItems])"#);
    driver.press(South);
    let log = log();
    assert!(
        log.contains("`ResetItems` did nothing") && log.contains("`ApplyItems` did nothing"),
        "{log}"
    );
}

#[test]
fn with_placeholders_a_whole_front_end_plays_before_any_rust_exists() {
    let mut app = Driver::headless_app();
    watch(app.add_plugins((NavigationPlugins, PlaceholderPlugin)));
    let items = ROWS.replace("Options.", "Later.")
        + r#"Custom("logo"), Button(label: "Go", action: Run("later")), Bindings("Hero")"#;
    let mut driver = start(app, one_screen(&items));
    driver.walk([South, DPadDown, DPadRight, DPadDown, DPadRight]);
    driver.choose("Name").walk([South, Start]);
    for text in ["10%", "Second", "First action"] {
        assert_shows(&driver, text);
    }
    assert_shows(driver.choose("Go").go_to("Subtitles"), "For A.");
    assert_no_warnings();
}

#[test]
fn every_item_audits_clean_on_a_desktop_and_a_phone_in_a_card_and_a_dialog() {
    let game = || {
        let items = format!(
            r#"Heading("All"), Section("Rows"), {ROWS} Bindings("Diver"), Button(label: "More", action: Navigate("Dialog"))"#
        );
        let screens = format!(
            r#"Stack(screens: [Screen(name: "Page", items: [{items}]),
            Screen(name: "Dialog", options: (presentation: Modal), items: [{ROWS}])])"#
        );
        let mut app = item_app();
        app.world_mut().spawn(NavigationRoot::from(layout(&screens)));
        app
    };
    let report = Audit::new(game).window(1280.0, 720.0).window(390.0, 844.0).run();
    assert!(report.is_clean() && report.screens_reached == 2, "{report}");
}

#[test]
fn a_row_with_the_games_own_node_follows_the_themes_corners() {
    let mut driver = with_items(r#"Text("Fine")"#);
    let node = Node { border_radius: BorderRadius::all(px(10)), ..sized(400.0, 60.0) };
    let row = (ScreenItem::toggle("Hints").value(true), node, ChildOf(driver.screen("Page")));
    let row = driver.world_mut().spawn(row).id();
    driver.world_mut().resource_mut::<Theme>().corner_radius = 0.0;
    assert_eq!(driver.frames(2).get::<Node>(row).border_radius, BorderRadius::ZERO);
}

#[test]
fn an_observer_can_replace_an_item_of_the_layout() {
    let mut app = item_app();
    app.add_observer(|added: OnAdd<ScreenItem>, mut commands: Commands| {
        commands.entity(added.entity).insert(ScreenItem::text("Replaced"));
    });
    assert_shows(&start(app, one_screen(r#"Text("Written")"#)), "Replaced");
}
