//! Values in texts, pictures and meters.

use bevy_screen_nav::menu::{ItemState, PlayerNumber};

use crate::{data_game::*, support::*};

#[test]
fn each_format_puts_a_number_into_words() {
    for (format, number, expected) in [
        ("", 2.5, "2.5"),
        ("", 0.1, "0.1"),
        (":clock", 65.9, "1:05"),
        (":clock", 3665.0, "1:01:05"),
        (":clock", -5.0, "-0:05"),
        (":clock.2", 65.25, "1:05.25"),
        (":clock.2", 59.999, "0:59.99"),
        (":clock.2", 0.29, "0:00.29"),
        (":thousands", 12_500.0, "12,500"),
        (":thousands", -1_234_567.0, "-1,234,567"),
        (":thousands", 999.0, "999"),
        (":thousands.1", 1000.25, "1,000.3"),
        (":percent", 0.4, "40%"),
        (":percent.1", 0.125, "12.5%"),
        (":.1", 2.0, "2.0"),
        (":.0", -0.2, "0"),
        (":clock", f32::NAN, "-"),
        (":percent", f32::NEG_INFINITY, "-"),
        (":thousands", f32::INFINITY, "Unlimited"),
    ] {
        let mut driver = camp_items(&format!(r#"Text("{{Camp.real{format}}}")"#));
        assert_eq!(texts(change(&mut driver, |camp| camp.real = number)), [expected], "{format}");
    }
}

#[test]
fn a_path_goes_through_lists_maps_options_and_other_paths() {
    let mut driver = camp_items(
        r#"Text("{Camp.crew.{Camp.chosen}.name}"), Text("{Camp.guest.name}"), Text("{Camp.stores.rope}"),
        Text("{Camp.ranks.{Camp.gold}}"), Text("{Weather}"), Text("Player {player}")"#,
    );
    assert_eq!(texts(&driver), ["Ann", "Calm", "Player 1"]);
    driver.world_mut().insert_resource(NextState::Pending(Weather::HighWind));
    change(&mut driver, |camp| {
        (camp.chosen, camp.guest) = (2, Some(mate(9, "Di")));
        camp.stores.insert("rope".into(), 4);
        camp.ranks.insert(25, "Bosun".into());
    });
    assert_eq!(texts(&driver), ["Cy", "Di", "4", "Bosun", "High wind", "Player 1"]);
    change(&mut driver, |camp| *camp = Camp { chosen: usize::MAX, ..default() });
    assert_eq!(texts(&driver), ["High wind", "Player 1"]);
    assert_no_warnings();
}

#[test]
fn a_component_shows_only_while_its_entity_lives() {
    let mut driver = camp_items(r#"Text("Vigour {Captain/Vigour.now}")"#);
    driver.world_mut().spawn(Vigour { now: 1.0 });
    assert!(texts(driver.frames(1)).is_empty());
    let captain = driver.world_mut().spawn((Captain, Vigour { now: 7.0 })).id();
    assert_eq!(texts(driver.frames(1)), ["Vigour 7"]);
    driver.world_mut().get_mut::<Vigour>(captain).unwrap().now = 6.0;
    assert_eq!(texts(driver.frames(1)), ["Vigour 6"]);
    driver.world_mut().despawn(captain);
    assert!(texts(driver.frames(1)).is_empty());
    assert_no_warnings();
}

#[test]
fn a_screen_that_has_the_marker_reads_its_own_component() {
    let mut driver = camp_screens(
        r#"Screen(name: "Start", items: [Text("-")]), Screen(name: "Page", items: [Text("{Captain/Vigour.now}")])"#,
    );
    driver.world_mut().spawn((Captain, Vigour { now: 1.0 }));
    driver.world_mut().add_observer(|new: OnAdd<Screen>, mut commands: Commands| {
        commands.entity(new.entity).insert((Captain, Vigour { now: 2.0 }));
    });
    assert_eq!(texts(driver.send(|nav| nav.push("Page"))), ["2"]);
}

#[test]
fn each_player_reads_and_edits_their_own_values() {
    let mut app = camp_app();
    let items = r#"Text("P{player}: {Captain/Vigour.now}"),
        Slider(name: "Volume", label: "Volume", bind: "Camp.volumes.{player}", range: (0, 10), step: 1)"#;
    for number in [1, 2] {
        app.world_mut().spawn((
            Captain,
            PlayerNumber(number),
            Vigour { now: number as f32 * 10.0 },
        ));
        app.world_mut().spawn((NavigationRoot::from(page_layout(items)), PlayerNumber(number)));
    }
    let mut driver = Driver::new(app);
    assert!(shows(&driver, "P1: 10") && shows(&driver, "P2: 20"), "{driver:?}");
    let gamepad = driver.connect_gamepad(None);
    let second = driver.state().roots().nth(1).unwrap();
    driver.insert(second, OwnsGamepad(gamepad));
    driver.use_gamepad(gamepad).frames(2).press(DPadRight);
    assert_eq!(camp(&driver).volumes, [0, 1]);
}

#[test]
fn the_games_strings_are_never_read_as_paths_or_translated_unasked() {
    let mut app = camp_app();
    app.insert_resource(Translator::new(|text| (text == "Rope").then(|| "Touw".to_owned())));
    let mut driver = start(
        app,
        layout(
            r#"Stack(screens: [Screen(name: "Page", options: (title: "At {Camp.word}"), items: [
                Text("{Camp.word}"), Text("{Camp.word:translate}!"),
                Button(label: "Say", action: [Run("say", "{Camp.word}"), Toast("Said {Camp.word}")]),
            ])])"#,
        ),
    );
    assert_eq!(
        texts(change(&mut driver, |camp| camp.word = "Rope".into())),
        ["Rope", "Touw!", "Say"]
    );
    for word in ["{Camp.gold}", "{{", "\"), Quit(\"", "}{"] {
        change(&mut driver, |camp| camp.word = word.into()).choose("Say");
        assert_eq!(texts(&driver), [word, &format!("{word}!"), "Say"]);
        assert_eq!(driver.notes(), [word]);
        assert_shows(&driver, &format!("At {word}"));
        assert_shows(&driver, &format!("Said {word}"));
        driver.frames(seconds(4.0));
    }
    assert_no_warnings();
}

#[test]
fn a_picture_follows_its_value_and_an_empty_one_takes_no_room() {
    let mut driver = camp_items(
        r#"Button(label: "Go", icon: "{Camp.word}", action: Back), Image("looks/{Camp.stores.art}.png")"#,
    );
    let picture = |driver: &Driver| {
        let own = driver.get::<ItemState>(driver.find("Go")).picture.as_ref()?;
        own.path().map(ToString::to_string)
    };
    assert_eq!(picture(&driver), None);
    change(&mut driver, |camp| camp.word = "looks/cog.png".into());
    assert_eq!(picture(&driver).as_deref(), Some("looks/cog.png"));
    assert_eq!(picture(change(&mut driver, |camp| camp.word = "#".into())), None);
}

#[test]
fn a_meter_is_filled_to_its_share_whatever_the_number() {
    let mut driver =
        camp_items(r#"Meter(label: "Fuel", value: "{Camp.real}", max: "{Camp.gold}")"#);
    let meter = driver.find("Fuel");
    for (real, gold, share) in
        [(5.0, 20, 0.25), (30.0, 20, 1.0), (-1.0, 20, 0.0), (f32::NAN, 20, 0.0), (1.0, 0, 0.0)]
    {
        change(&mut driver, |camp| (camp.real, camp.gold) = (real, gold));
        let fill = driver.get::<Children>(driver.get::<Children>(meter)[0])[0];
        assert_eq!(
            driver.rect(fill).width(),
            driver.rect(meter).width() * share,
            "{real} of {gold}"
        );
    }
    assert_eq!(spoken(&driver, meter), (accesskit::Role::Meter, "Fuel"));
}

#[test]
fn a_meter_with_an_icon_has_one_for_each_of_its_max() {
    let mut driver = camp_items(
        r#"Meter(label: "Stars", value: 2, max: "{Camp.gold}", icon: "looks/star.png")"#,
    );
    for (max, icons) in [(3, 3), (5, 5), (1, 1), (u32::MAX, 100)] {
        change(&mut driver, |camp| camp.gold = max);
        assert_eq!(driver.get::<Children>(driver.find("Stars")).len(), icons);
    }
}

#[test]
fn only_what_has_changed_is_written_and_a_covered_screen_is_left_alone() {
    let mut driver = camp_screens(
        r#"Screen(name: "Page", items: [Text("Gold {Camp.gold}"), Text("Small {Camp.small}")]),
        Screen(name: "Cover", items: [Button(label: "Close", action: Back)])"#,
    );
    let written = |driver: &mut Driver, edit: fn(&mut Camp)| -> Vec<String> {
        let before = driver.settle().frames(3).world_mut().increment_change_tick();
        let world = change(driver, edit).world_mut();
        let now = world.change_tick();
        let mut texts = world.query::<Ref<Text>>();
        let new = texts.iter(world).filter(|text| text.last_changed().is_newer_than(before, now));
        new.map(|text| text.0.clone()).collect()
    };
    assert_eq!(written(&mut driver, |camp| camp.gold = 7), ["Gold 7"]);
    assert!(written(&mut driver, |camp| camp.real = 1.0).is_empty());
    assert!(written(driver.send(|nav| nav.push("Cover")), |camp| camp.gold = 8).is_empty());
    assert_eq!(texts(driver.press(East)), ["Gold 8", "Small 0"]);
}

#[test]
fn a_field_of_an_enum_has_the_type_of_its_present_variant() {
    let mut driver = camp_items(
        r#"Text(text: "{Camp.voyage.0:clock}", when: "{Camp.voyage} == Done"), Text(text: "Off {Camp.voyage.0}", when: "{Camp.voyage} == Lost"),
        Button(label: "Undo", action: Set("Camp.voyage.0", 0), when: "{Camp.voyage} == Done")"#,
    );
    assert!(texts(&driver).is_empty());
    assert_eq!(
        texts(change(&mut driver, |camp| camp.voyage = Voyage::Lost("Skye".into()))),
        ["Off Skye"]
    );
    assert_eq!(
        texts(change(&mut driver, |camp| camp.voyage = Voyage::Done(65.0))),
        ["1:05", "Undo"]
    );
    assert_eq!(camp(driver.choose("Undo")).voyage, Voyage::Done(0.0));
}

#[test]
fn clocks_and_a_sliders_unit_show_values() {
    #[derive(Resource, Reflect)]
    #[reflect(Resource)]
    struct Tide(Timer, bevy::time::Stopwatch);

    let mut app = camp_app();
    let (mut tide, time) = (
        Tide(Timer::from_seconds(90.0, TimerMode::Once), default()),
        std::time::Duration::from_secs(20),
    );
    tide.0.tick(time);
    tide.1.tick(time);
    app.insert_resource(tide);
    let items = r#"Text("{Tide.0:clock} {Tide.1:clock}"), Slider(label: "Bet", value: 2, range: (0, 9), step: 1, unit: " of {Camp.gold}")"#;
    assert_eq!(texts(&start(app, page_layout(items))), ["1:10 0:20", "Bet", "2 of 25"]);
}

#[test]
fn the_labels_of_options_show_values_and_other_braces_stay_text() {
    let options = r#"bind: "Camp.small", options: {"Pay {Camp.gold}": 0, "Sets {a, b}": 1}"#;
    let mut driver = camp_items(&format!(
        r#"Choice(label: "Step", {options}), Dropdown(label: "List", {options})"#
    ));
    assert_eq!(
        texts(change(&mut driver, |camp| camp.gold = 7)),
        ["Step", "Pay 7", "List", "Pay 7"]
    );
    assert_eq!(camp(driver.choose("List").choose("Sets {a, b}")).small, 1);
    assert_no_warnings();
    camp_items(r#"Choice(label: "Step", value: 0, options: {"{Camp.glod}": 0})"#);
    assert_logged("did you mean `gold`");
}
