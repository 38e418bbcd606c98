//! `Setting` and `AllSettings`: their rows, their files, accessibility and the language.

use std::{fs, path::Path};

use bevy::{
    input::gamepad::{GamepadRumbleIntensity, GamepadRumbleRequest},
    text::TextLayoutInfo,
};
use bevy_screen_nav::{
    chrome::{PlaceholderPlugin, ShippedTheme},
    input::Prompts,
    layout::{Setting, SettingGroup, Style, StylePart},
    persist::SaveSettingsPlugin,
    ready_settings::{
        AccessibilitySettings, DisplayMode, GlyphSet, Language, LanguageSettings,
        ReadySettingsPlugin, VideoSettings,
    },
    sound::SoundSettings,
    testing::Audit,
};
use tempfile::TempDir;

use crate::{item_game::*, options_example, settings_game::*, support::*};

const SHARED: &str = include_str!("../fixtures/options-v1.nav.ron");

fn theme(driver: &Driver) -> &Theme {
    driver.world().resource()
}

#[test]
fn the_example_plays_the_fixed_layout_which_is_written_back_equal() {
    assert_eq!(include_str!("../../assets/options/options.nav.ron"), SHARED);
    assert_eq!(layout(&layout(SHARED).to_ron().unwrap()), layout(SHARED));
    let mut app = Driver::headless_app_with(options_example::assets());
    watch(app.add_plugins(options_example::plugin));
    let mut driver = Driver::new(app);
    assert_shows(driver.choose("Our site").choose("Options").choose("Quality"), "Soft");
    assert_shows(driver.press(RightTrigger).settle().go_to("Songs").press(DPadLeft), "95%");
    assert_eq!(driver.world().resource::<SoundSettings>().music, 95);
    assert_shows(&driver, "How loud the music is.");
    assert_no_warnings();
}

#[test]
fn the_builder_makes_what_a_file_does_and_a_game_can_spawn_a_setting() {
    let songs = ScreenItem::setting(Setting::MusicVolume).label("Songs").step(25.0).when("on");
    let built = ScreenEntry::named("Page")
        .items([songs.clone(), ScreenItem::all_settings(SettingGroup::Sound)]);
    let written = r#"Setting(setting: MusicVolume, label: "Songs", step: 25, when: "on"), AllSettings(Sound)"#;
    assert_eq!(Layout::stack().with(built), one_screen(written));

    let mut driver = with_settings(r#"Text("Hello")"#);
    let page = driver.screen("Page");
    driver.world_mut().spawn((songs, ChildOf(page)));
    assert!(!shows(driver.frames(2), "Songs"));
    assert_shows(driver.send(|nav| nav.set_flag("on", true)).go_to("Songs").press(DPadLeft), "75%");
}

#[test]
fn mistakes_are_named_once() {
    let no_plugin = refusal_of(item_app(), "Setting(Resolution)");
    assert_eq!(no_plugin.matches("needs `ReadySettingsPlugin`").count(), 1, "{no_plugin}");
    for (items, expected) in [
        ("Setting(MusicVolum)", "did you mean `MusicVolume`"),
        ("AllSettings(Audio)", "Audio"),
        ("Setting(setting: Vsync, step: 2)", "`Vsync` is no slider"),
        (r#"Setting(setting: Vsync, bind: "Options.limit")"#, "unknown key `bind`"),
        (r#"Toggle(label: "A", value: true, undo_after_crash: true)"#, "bound to a resource"),
        (r#"Button(label: "A", action: Back, sound: Click)"#, "`Click` is no sound"),
        (r#"Button(label: "A", action: Back, sound: (path: "a.ogg", volume: NaN))"#, "from 0 to 4"),
        (r#"Bindings(actions: "Diver", keyboard_slots: 9)"#, "from 0 to 4 slots"),
    ] {
        let found = refusal_of(ready_app(), items);
        assert!(found.contains(expected) && found.contains("test.nav.ron:1:"), "{items}: {found}");
    }
}

#[test]
fn with_placeholders_the_rows_show_before_the_plugin_is_added() {
    let mut app = Driver::headless_app();
    watch(app.add_plugins((NavigationPlugins, PlaceholderPlugin)));
    let mut driver = start(app, one_screen("AllSettings(Sound), AllSettings(Video)"));
    assert_shows(driver.go_to("Master volume").press(DPadRight), "5%");
    assert_shows(&driver, "Vsync");
}

mod games {
    use bevy_settings::{ReflectSettingsGroup, SettingsGroup};

    use crate::support::*;

    #[derive(Resource, SettingsGroup, Reflect, Default)]
    #[reflect(Resource, SettingsGroup, Default, no_auto_register)]
    pub struct SoundSettings {
        pub master: bool,
    }
}

#[test]
fn a_games_resource_of_the_same_name_keeps_its_binding_and_its_section() {
    let items = r#"Toggle(label: "Own", bind: "SoundSettings.master"), Setting(MasterVolume)"#;
    let mut app = ready_app();
    app.register_type::<games::SoundSettings>();
    assert_shows(&start(app, one_screen(items)), "Own");

    let (folder, mut app) = (TempDir::new().unwrap(), ready_app());
    app.register_type::<games::SoundSettings>()
        .add_plugins(SaveSettingsPlugin::new(folder.path().to_str().unwrap()));
    let mut driver = start(app, one_screen(items));
    driver.choose("Own").go_to("Master volume").press(DPadLeft);
    quit(driver);
    let text = saved(folder.path());
    assert!(
        text.contains("[sound_settings]\nmaster = true")
            && text.contains("[screen_nav_sound]\nmaster = 95\n"),
        "{text}"
    );
    assert_shows(&with_settings(r#"Text("At {SoundSettings.master}")"#), "At 100");
    assert_no_warnings();
}

#[test]
fn text_size_and_high_contrast_outlast_a_new_theme_and_give_it_back_whole() {
    let mut driver = with_settings("AllSettings(Accessibility)");
    driver.go_to("Text size").walk([DPadRight; 5]);
    assert_eq!(theme(driver.choose("High contrast")).text_scale, 1.5);
    let file: Handle<Theme> = driver.world().load_asset(ShippedTheme::Fantasy);
    driver.insert_resource(ThemeFile(file.clone()));
    driver.wait_for(|world| world.resource::<Theme>().reference_height.is_some()).frames(2);
    let fantasy = driver.world().resource::<Assets<Theme>>().get(&file).unwrap().clone();
    let now = theme(&driver);
    assert_eq!(
        (now.text_scale, now.accent, &now.font),
        (1.5, Theme::high_contrast().accent, &fantasy.font)
    );
    assert!(now.row.rest.is_none() && now.parts != fantasy.parts);

    let edit = |own: &mut Theme| {
        own.accent = Color::WHITE;
        own.styles.insert("team", Style::new().width(px(10)));
        own.parts = own.parts.clone().part(StylePart::Icon, Style::new().width(px(10)));
    };
    set::<Theme>(&mut driver, edit);
    assert_eq!(theme(&driver).accent, Theme::high_contrast().accent);
    set::<AccessibilitySettings>(&mut driver, |own| *own = default());
    let mut expected = fantasy;
    edit(&mut expected);
    assert_eq!(*theme(&driver), expected);
}

#[test]
fn adjusted_settings_at_rest_change_nothing_and_ask_for_no_frame() {
    let mut driver = with_settings("AllSettings(Accessibility), AllSettings(Video)");
    driver.choose("High contrast").frames(30);
    let tick = |driver: &Driver| driver.world().resource_ref::<Theme>().last_changed();
    let before = tick(&driver);
    assert_eq!(tick(driver.frames(10)), before);
    assert!(!driver.would_redraw());
}

#[test]
fn motion_and_glyphs_work_their_switches_and_follow_them() {
    let mut driver = with_settings("AllSettings(Accessibility)");
    assert!(driver.choose("Reduce motion").world().resource::<DisplaySettings>().reduced_motion);
    set::<DisplaySettings>(&mut driver, |own| own.reduced_motion = false);
    assert!(!driver.world().resource::<AccessibilitySettings>().reduced_motion);
    driver.go_to("Button symbols").walk([DPadRight, DPadRight]);
    let prompts = driver.get::<Prompts>(driver.root());
    assert!(
        !prompts.is_empty() && prompts.iter().all(|own| own.brand == GamepadBrand::PlayStation)
    );
}

#[test]
fn with_rumble_off_not_even_the_games_own_request_gets_through() {
    let mut driver = with_settings("Setting(Rumble)");
    let gamepad = driver.connect_gamepad(None);
    let gets_through = |driver: &mut Driver| {
        let (intensity, duration) = (GamepadRumbleIntensity::MAX, Driver::FRAME);
        driver.frames(4).world_mut().write_message(GamepadRumbleRequest::Add {
            gamepad,
            intensity,
            duration,
        });
        let all = driver.frames(1).world().resource::<Messages<GamepadRumbleRequest>>();
        all.get_cursor().read(all).any(|own| matches!(own, GamepadRumbleRequest::Add { .. }))
    };
    assert!(gets_through(&mut driver));
    assert!(!gets_through(driver.choose("Rumble")));
}

fn polyglot(folder: &Path, preferred: &str) -> App {
    for (file, word) in [("nl", "Taal"), ("br", "Idioma"), ("hant", "Yuyan")] {
        let table = format!(r#"{{"Language": "{word}", "English": "Translated"}}"#);
        fs::write(folder.join(format!("{file}.lang.ron")), table).unwrap();
    }
    let plugin = ReadySettingsPlugin::default()
        .language(Language::new("nl", "Nederlands").file("nl.lang.ron"))
        .language(Language::new("en", "English"))
        .language(Language::new("pt-BR", "Portugues").file("br.lang.ron"))
        .language(Language::new("zh-Hans", "Jianti").file("missing.lang.ron"))
        .language(Language::new("zh-Hant", "Fanti").file("hant.lang.ron"))
        .prefer_language(preferred);
    let mut app = app_in(folder);
    app.add_plugins((plugin, SaveSettingsPlugin::new(folder.to_str().unwrap())));
    app
}

#[test]
fn the_first_screen_is_in_the_nearest_language_from_its_first_frame() {
    for (wish, code, word) in [
        ("nl_BE.UTF-8", "nl", "Taal"),
        ("pt-PT", "pt-BR", "Idioma"),
        ("zh-TW", "zh-Hant", "Yuyan"),
        ("fi", "en", "Language"),
        // Its file is missing, and the plugin has this word itself.
        ("zh-CN", "zh-Hans", "语言"),
    ] {
        let folder = TempDir::new().unwrap();
        let mut app = polyglot(folder.path(), wish);
        app.add_observer(
            |_: On<NavigationReady>, words: Res<Translator>, mut notes: ResMut<Notes>| {
                notes.push(words.translate("Language"))
            },
        );
        let mut driver = start(app, one_screen("Setting(Language)"));
        assert_eq!(driver.notes(), [word], "{wish}");
        assert_eq!(driver.world().resource::<LanguageSettings>().language, code);
    }
}

#[test]
fn a_chosen_language_is_under_its_own_name_and_wins_over_the_systems() {
    let folder = TempDir::new().unwrap();
    let mut driver = start(polyglot(folder.path(), "nl"), one_screen("Setting(Language)"));
    assert_shows(driver.choose("Language").choose("English").frames(2), "Language");
    quit(driver);
    let mut driver = start(polyglot(folder.path(), "nl"), one_screen("Setting(Language)"));
    assert_shows(&driver, "Language");
    let file = TranslationFile(driver.world().load_asset("br.lang.ron"));
    driver.insert_resource(file);
    assert_shows(driver.frames(3), "Portugues");
    assert!(!shows(&with_settings(r#"Setting(Language), Text("Hello")"#), "Language"));
}

#[test]
fn a_language_that_this_build_lacks_stays_saved_and_a_lost_file_shows_the_originals() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("settings.toml"), "[screen_nav_language]\nlanguage = \"de\"")
        .unwrap();
    let mut driver =
        start(polyglot(folder.path(), "nl"), one_screen("Setting(Language), Setting(Vsync)"));
    assert_shows(driver.choose("Vsync").frames(seconds(1.0)), "Nederlands");
    assert!(
        saved(folder.path()).contains("language = \"de\"")
            && saved(folder.path()).contains("vsync = false")
    );
    driver.choose("Language").choose("Jianti");
    driver.wait_for(|world| world.resource::<Translator>().translate("English") == "English");
    assert_shows(driver.frames(2), "语言");
}

#[test]
fn the_fixture_of_every_setting_opens_whole() {
    let folder = TempDir::new().unwrap();
    fs::write(
        folder.path().join("settings.toml"),
        include_str!("../fixtures/settings-ready-v1.toml"),
    )
    .unwrap();
    let mut app = polyglot(folder.path(), "en");
    plug_in(app.world_mut(), "Desk", &[(1920, 1080)]);
    let driver = start(app, one_screen("Setting(Language)"));
    let VideoSettings { mode, monitor, window_size, fullscreen_size, vsync, frame_limit, .. } =
        driver.world().resource();
    assert_eq!(
        (*mode, &**monitor, window_size.x, fullscreen_size.x, *vsync, *frame_limit),
        (DisplayMode::Borderless, "Desk", 1600, 1280, false, 144)
    );
    let &SoundSettings { master, music, effects, menu, mute_in_background, .. } =
        driver.world().resource();
    assert_eq!((master, music, effects, menu, mute_in_background), (50, 40, 30, 20, true));
    let &AccessibilitySettings { text_size, high_contrast, reduced_motion, rumble, glyphs, .. } =
        driver.world().resource();
    assert_eq!(
        (text_size, high_contrast, reduced_motion, rumble, glyphs),
        (150, true, true, false, GlyphSet::PlayStation)
    );
    assert_shows(&driver, "Taal");
    assert_no_warnings();
}

#[test]
fn an_audit_does_not_explore_the_machines_that_a_row_would_hide_on() {
    let interruptions = |row: &'static str| {
        let game = move || {
            let mut app = ready_app();
            app.world_mut().spawn(NavigationRoot::from(one_screen(row)));
            app
        };
        Audit::new(game).run().interruptions
    };
    let plain = interruptions(r#"Toggle(label: "Vsync", bind: "VideoSettings.vsync")"#);
    assert!(plain > 0);
    assert_eq!(interruptions("Setting(Vsync)"), plain);
}

#[test]
fn the_largest_text_size_stays_inside_its_row() {
    let mut driver = with_settings("Setting(TextSize)");
    set(&mut driver, |own: &mut AccessibilitySettings| own.text_size = 200).settle();
    let texts = driver.all::<With<Text>>();
    let value = texts.into_iter().find(|&own| driver.get::<Text>(own).0 == "200%").unwrap();
    let (room, needed) =
        (driver.get::<ComputedNode>(value).size, driver.get::<TextLayoutInfo>(value).size);
    assert!(needed.x > 80.0 && needed.x <= room.x, "{needed} in {room}");
}

#[test]
fn the_slots_of_a_binding_grow_with_the_text() {
    let mut driver = with_settings(r#"Bindings(actions: "Diver", keyboard_slots: 2)"#);
    set(&mut driver, |own: &mut AccessibilitySettings| own.text_size = 200).settle();
    let glyphs = driver.all::<With<Glyph>>();
    let width = |node: Entity| driver.get::<ComputedNode>(node).size.x;
    let parent = |node: Entity| driver.get::<ChildOf>(node).parent();
    assert!(glyphs.iter().any(|&own| width(own) > 140.0));
    assert!(glyphs.iter().all(|&own| width(own) <= width(parent(parent(own)))));
}

#[test]
fn a_language_can_name_its_direction_against_that_of_its_code() {
    for (code, is_right_to_left) in [("en", true), ("ar", false)] {
        let language = Language::new(code, "Own").right_to_left(is_right_to_left);
        let mut app = item_app();
        app.add_plugins(ReadySettingsPlugin::default().language(language));
        let mut driver = start(app, one_screen(r#"Text("Hello")"#));
        let display = driver.frames(2).world().resource::<DisplaySettings>();
        assert_eq!(display.right_to_left, is_right_to_left, "{code}");
    }
}
