use crate::support::*;

#[derive(Component, Serialize, Deserialize)]
struct Form {
    step: u32,
}

#[derive(Component)]
struct Valid;

#[derive(Resource)]
struct Language(&'static str);

#[test]
fn options_merge_field_by_field_nested_ones_too() {
    let mut driver = start(
        app(),
        layout(
            r#"Stack(options: (title: "nav", header: false, transition: Fade, extra: (music: (track: "a", volume: 1))), screens: [
                Group(options: (title: "group", hidden: true, extra: (music: (volume: 2), level: 1)), screens: [
                    Screen(name: "A", options: (title: "screen", transition: None)),
                ]),
            ])"#,
        ),
    );
    driver.send(|nav| {
        nav.set_options(ScreenOptions::new().header(true).extra(Params::new().with("level", 2)))
    });
    let options = driver.get::<ScreenOptions>(driver.screen("A"));
    assert_eq!(
        options.extra.as_ref().unwrap().to_string(),
        r#"(level: 2, music: (track:"a",volume:2))"#
    );
    let expected =
        ScreenOptions::new().title("screen").header(true).hidden(true).transition(Transition::None);
    assert_eq!(*options, expected.extra(options.extra.clone().unwrap()));
}

#[test]
fn options_are_set_on_a_named_ancestor_and_on_unopened_tabs() {
    let mut driver = start(
        app(),
        Layout::stack().with(holder("Settings", Layout::tabs().with("Video").with("Audio"))),
    );
    let video = driver.screen("Video");
    driver.send(|nav| {
        nav.from(video).navigator("Settings").set_options(ScreenOptions::new().title("Optionen"));
        nav.set_options_for("Audio", ScreenOptions::new().title("Ton"));
    });
    assert_eq!(driver.visible_text()[..3], ["Video", "Ton", "Optionen"]);
    assert_eq!(driver.tree(), "*Settings *Video");
}

#[test]
fn computed_options_follow_the_inherited_value_params_components_and_resources() {
    let mut app = app();
    app.insert_resource(Language("en")).add_screen(|_: Build<Form>| {}).add_screen_options(
        |form: Configure<Form>, valid: Query<&Valid>, language: Res<Language>| {
            let verb = if valid.contains(form.entity) { "Finish" } else { "Cancel" };
            ScreenOptions::new().title(format!(
                "{} {} {verb} {}",
                form.inherited.title.as_ref().unwrap(),
                form.step,
                language.0
            ))
        },
    );
    let form = ScreenEntry::of::<Form>()
        .params(Params::of(&Form { step: 1 }))
        .options(ScreenOptions::new().title("Step"));
    let mut driver = start(app, Layout::stack().with(form));
    assert_eq!(driver.visible_text(), ["Step 1 Cancel en"]);
    driver.insert(driver.screen("Form"), Valid);
    assert_eq!(driver.frames(1).visible_text(), ["Step 1 Finish en"]);
    driver.insert_resource(Language("de"));
    driver.act(Action::set_params(Params::of(&Form { step: 2 })));
    assert_eq!(driver.visible_text(), ["Step 2 Finish de"]);
}

#[test]
fn screens_are_added_to_and_removed_from_a_live_navigator() {
    let mut driver = start(app(), Layout::stack().with(holder("Hub", Layout::tabs().with("Map"))));
    let map = driver.screen("Map");
    driver.send(|nav| {
        nav.navigator("Hub").extend_layout("Event");
        nav.jump_to("Event");
        nav.extend_layout(modal("Offer"));
    });
    assert_eq!(driver.settle().visible_text()[..2], ["Map", "Event"]);
    assert_eq!(driver.send(|nav| nav.push("Offer")).tree(), "-Hub -Map *Event *Offer");
    assert_eq!(
        driver.send(|nav| nav.from(map).remove_from_layout("Event")).tree(),
        "-Hub *Map *Offer"
    );
    assert_eq!(driver.screen("Map"), map);
    assert_no_warnings();
    driver.send(|nav| nav.from(map).extend_layout("Map"));
    assert_logged("two screens named `Map`");
}

#[test]
fn a_plugin_contributes_a_sub_layout() {
    let mut app = app();
    app.add_plugins(|app: &mut App| {
        app.extend_layout(Some("Settings"), holder("Mods", stack(&["Browse"])))
            .extend_layout(None, "Console");
    });
    let mut driver =
        start(app, Layout::stack().with(holder("Settings", Layout::tabs().with("Video"))));
    assert_eq!(driver.press(KeyCode::KeyE).path(), "Settings > Mods > Browse");
    assert!(driver.act(Action::push("Console")).is_handled());
}
