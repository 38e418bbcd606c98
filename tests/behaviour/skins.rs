//! A theme's lettering, shapes, pictures and scale.

use accesskit::Role;
use bevy::{asset::LoadState, input::touch::TouchPhase};
use tempfile::TempDir;

use crate::support::*;

const SCREENS: &str = r#"Stack(screens: [
    Screen(name: "Home", navigator: Tabs(screens: [Screen(name: "Rows", items: [
        Heading("Big"), Section("Small"), Button(label: "Open", action: Push("Dialog")), Button(label: "Other", action: Back),
        Button(label: "Off", action: Back, enabled: "never"), Toggle(label: "Switch", value: true), Toggle(label: "Idle", value: true, enabled: "never"),
    ])])),
    Screen(name: "Dialog", options: (presentation: Modal, title: "Sure?"), items: [Button(label: "Yes", action: Back, confirm: "Really?")]),
])"#;

fn themed(theme: &str) -> (App, Handle<Theme>, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("stone")).unwrap();
    for file in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/front_end/stone")).unwrap()
    {
        let file = file.unwrap();
        std::fs::copy(file.path(), folder.path().join("stone").join(file.file_name())).unwrap();
    }
    std::fs::write(folder.path().join("my.theme.ron"), theme).unwrap();
    let mut app = app_in(folder.path());
    let handle = app.world().load_asset("my.theme.ron");
    app.insert_resource(ThemeFile(handle.clone()));
    (app, handle, folder)
}

fn skinned() -> (Driver, TempDir) {
    let (app, _, folder) = themed(include_str!("../fixtures/skin-v1.theme.ron"));
    let mut driver = start(app, layout(SCREENS));
    driver.wait_for(|world| {
        let theme = world.resource::<Theme>();
        let wall = theme.background_image.as_ref();
        theme.heading.font.is_none()
            && wall.is_some_and(|wall| world.resource::<Assets<Image>>().contains(wall))
    });
    driver.frames(2);
    (driver, folder)
}

fn picture(driver: &Driver, node: Entity) -> Option<String> {
    let path = driver.world().get::<ImageNode>(node)?.image.path()?;
    Some(path.path().file_stem()?.display().to_string())
}

fn pictures(driver: &mut Driver) -> Vec<String> {
    driver.all::<With<ImageNode>>().into_iter().filter_map(|node| picture(driver, node)).collect()
}

fn size_of(driver: &mut Driver, words: &str) -> FontSize {
    let text =
        driver.all::<With<Text>>().into_iter().find(|&node| driver.get::<Text>(node).0 == words);
    driver.get::<TextFont>(text.unwrap()).font_size
}

#[test]
fn each_role_has_its_size_and_gaps_and_corners_keep_in_proportion() {
    let (mut driver, _folder) = skinned();
    let sizes = ["Big", "Home", "Open", "Small"].map(|words| size_of(&mut driver, words));
    assert_eq!(sizes, [52.0, 30.0, 22.0, 18.0].map(FontSize::Px));
    assert_logged("the theme's font `missing.ttf` could not be loaded");
    let shape = |driver: &Driver| {
        let [open, other] = ["Open", "Other"].map(|label| driver.find(label));
        (driver.rect(other).min.y - driver.rect(open).max.y, driver.get::<Node>(open).border_radius)
    };
    assert_eq!(shape(&driver), (20.0, BorderRadius::all(px(5))));
    driver.insert_resource(Theme::dark());
    assert_eq!(shape(driver.frames(1)), (10.0, BorderRadius::all(px(10))));
    assert!(pictures(&mut driver).is_empty());
}

#[test]
fn buttons_and_rows_wear_the_picture_for_their_state() {
    let (mut driver, _folder) = skinned();
    let worn = |driver: &Driver, label: &str| picture(driver, driver.find(label)).unwrap();
    let all = ["Open", "Other", "Off", "Switch", "Idle"].map(|label| worn(&driver, label));
    assert_eq!(all, ["button-focused", "button", "button-disabled", "row", "row"]);
    assert!(driver.get::<ImageNode>(driver.find("Idle")).color.alpha() < 1.0);
    assert_eq!(driver.get::<BackgroundColor>(driver.find("Open")).0, Color::NONE);
    assert_eq!(worn(driver.go_to("Switch"), "Switch"), "row-focused");
    let NodeImageMode::Sliced(slices) = &driver.get::<ImageNode>(driver.find("Switch")).image_mode
    else {
        panic!()
    };
    assert_eq!(
        (slices.border.min_inset, slices.border.max_inset),
        (Vec2::new(1.0, 2.0), Vec2::new(3.0, 4.0))
    );
    let place = driver.centre("Other");
    assert_eq!(
        worn(driver.touch(0, TouchPhase::Started, place).frames(1), "Other"),
        "button-pressed"
    );
}

#[test]
fn bars_panels_and_the_background_wear_theirs_and_a_screen_reader_hears_no_difference() {
    let (mut driver, _folder) = skinned();
    let card = driver.get::<Screen>(driver.screen("Rows")).card();
    let (crop, room) =
        (driver.get::<ImageNode>(card).rect.unwrap().size(), driver.rect(card).size());
    assert!(
        picture(&driver, card).unwrap() == "wall"
            && (crop.x / crop.y - room.x / room.y).abs() < 0.01
    );
    assert_eq!(spoken(&driver, driver.find("Switch")), (Role::CheckBox, "Switch"));
    driver.choose("Open").choose("Yes");
    let count = |driver: &mut Driver, name: &str| {
        pictures(driver).iter().filter(|own| *own == name).count()
    };
    assert_eq!(["bar", "panel"].map(|name| count(&mut driver, name)), [2, 2]);
    assert_eq!(
        driver.get::<Node>(driver.get::<Screen>(driver.screen("Dialog")).card()).padding.left,
        px(40)
    );
    let described = driver.all::<(With<bevy::a11y::AccessibilityNode>, With<ImageNode>)>();
    let images = described.into_iter().filter(|&node| spoken(&driver, node).0 == Role::Image);
    assert_eq!(images.map(|node| picture(&driver, node).unwrap()).collect::<Vec<_>>(), ["south"]);
}

#[test]
fn a_glyph_has_the_picture_for_its_brand_or_for_any() {
    let (mut driver, _folder) = skinned();
    assert!(pictures(driver.press(DPadDown)).contains(&"south".into()));
    driver.frames(20).connect_gamepad(Some(0x054C));
    assert!(pictures(driver.press(DPadDown)).contains(&"north".into()));
}

#[test]
fn a_picture_that_is_missing_leaves_the_plain_look() {
    let (app, handle, _folder) =
        themed(r#"(button: (rest: "gone.png"), background_image: "gone.png", spacing: 3)"#);
    let mut driver = start(app, layout(SCREENS));
    driver.wait_for(|world| {
        world.resource::<Assets<Theme>>().contains(&handle)
            && world.resource::<Theme>().spacing == 3.0
    });
    driver.wait_for(|world| world.resource::<Theme>().button.rest.is_none());
    assert_eq!(driver.get::<BackgroundColor>(driver.find("Open")).0, Theme::dark().accent);
    assert_logged("the theme's image `gone.png` could not be loaded");
}

#[test]
fn a_fault_in_a_new_key_is_located() {
    for (theme, fault) in [
        ("(body: (sise: 3))", "1:9: unknown key `sise`; did you mean `size`?"),
        ("(body: (size: NaN))", "1:15: expected a `size` from 4 to 400"),
        (r#"(row: (focused: "a.png"))"#, "1:7: this needs the key `rest`"),
        ("(reference_height: 0)", "1:20: expected a `reference_height` from 100 to 10000"),
        (r#"(glyphs: [(binding: Buton(South), image: "a.png")])"#, "did you mean `Button`?"),
    ] {
        let (app, handle, _folder) = themed(theme);
        let assets = app.world().resource::<AssetServer>().clone();
        Driver::new(app).wait_for(|_| assets.load_state(&handle).is_failed());
        let LoadState::Failed(error) = assets.load_state(&handle) else { unreachable!() };
        assert!(error.to_string().contains(fault), "{error}");
    }
}

#[test]
fn a_size_that_the_game_sets_on_themed_text_is_kept() {
    let mut driver = page(|screen| {
        let own = TextFont { font_size: FontSize::Px(64.0), ..default() };
        screen.insert(children![
            (Text::new("Own"), ThemedText::Heading, own),
            button("Later"),
            button("Themed")
        ]);
    });
    let label = driver.get::<Children>(driver.find("Later"))[0];
    driver.world_mut().get_mut::<TextFont>(label).unwrap().font_size = FontSize::VMin(5.0);
    driver.press(DPadDown).world_mut().resource_mut::<Theme>().text_scale = 2.0;
    driver.frames(1);
    let sizes = ["Own", "Later", "Themed"].map(|words| size_of(&mut driver, words));
    assert_eq!(sizes, [FontSize::Px(64.0), FontSize::VMin(5.0), FontSize::Px(40.0)]);
}

#[test]
fn with_a_reference_height_menus_scale_with_the_window_within_reason() {
    let mut driver = five();
    driver.insert_resource(UiScale(1.25)).world_mut().resource_mut::<Theme>().reference_height =
        Some(720.0);
    for (width, height, scale) in [
        (1920.0, 1080.0, 1.5),
        (0.0, 0.0, 1.5),
        (360.0, 800.0, 1.0),
        (800.0, 360.0, 1.0),
        (960.0, 540.0, 0.8),
        (780.0, 1800.0, 2.0),
        (3840.0, 2160.0, 3.0),
    ] {
        assert_eq!(driver.resize(width, height).world().resource::<UiScale>().0, scale);
    }
    assert_eq!(driver.rect(driver.find("A 1")).height(), 156.0);
    driver.world_mut().resource_mut::<Theme>().reference_height = None;
    assert_eq!(driver.frames(1).world().resource::<UiScale>().0, 1.25);
}

#[test]
fn a_file_that_is_no_font_leaves_the_default_one() {
    let (app, _, _folder) = themed(r#"(body: (font: "stone/wall.png", size: 21))"#);
    let mut driver = start(app, layout(SCREENS));
    driver.wait_for(|world| {
        world.resource::<Theme>().body.size == 21.0 && world.resource::<Theme>().body.font.is_none()
    });
    assert_logged("the theme's font `stone/wall.png` could not be loaded");
}

#[test]
fn what_the_game_has_put_on_a_button_is_neither_hidden_nor_scaled_twice() {
    let (mut driver, _folder) = skinned();
    let (screen, open) = (driver.screen("Rows"), driver.find("Open"));
    let own =
        driver.world_mut().spawn((button("Icon"), ImageNode::default(), ChildOf(screen))).id();
    driver.world_mut().get_mut::<Node>(open).unwrap().column_gap = px(3);
    driver.world_mut().resource_mut::<Theme>().control = Color::BLACK;
    assert_eq!(driver.frames(1).get::<Node>(open).border_radius, BorderRadius::all(px(5)));
    assert_eq!(driver.get::<BackgroundColor>(own).0, Color::BLACK);
}

#[test]
fn a_size_of_exactly_20_is_kept_with_its_marker() {
    let mut driver = page(|screen| {
        let font = TextFont::from_font_size(20.0);
        screen.with_child((
            Text::new("Own"),
            font,
            ThemedText::Title,
            bevy_screen_nav::chrome::KeepsFontSize,
        ));
    });
    driver.world_mut().resource_mut::<Theme>().text_scale = 2.0;
    assert_eq!(size_of(driver.frames(2), "Own"), FontSize::Px(20.0));
}

#[test]
fn a_disabled_label_stands_apart_in_every_theme() {
    for theme in [Theme::dark(), Theme::light(), Theme::high_contrast()] {
        let mut driver = start(app(), layout(SCREENS));
        driver.insert_resource(theme.clone());
        for label in ["Off", "Idle"] {
            let text = driver
                .frames(2)
                .all::<With<Text>>()
                .into_iter()
                .find(|&own| driver.get::<Text>(own).0 == label);
            let [own, usual] = [driver.get::<TextColor>(text.unwrap()).0, theme.text]
                .map(|own| own.luminance() + 0.05);
            assert!(own.max(usual) / own.min(usual) > 2.0, "{label} on {:?}", theme.background);
        }
    }
}

#[test]
fn the_dot_in_an_open_list_follows_the_theme() {
    let mut driver =
        crate::item_game::with_items(r#"Dropdown(label: "Level", bind: "Options.level")"#);
    driver.press(South).frames(2).insert_resource(Theme::light());
    driver.frames(2);
    let dot = *driver.get::<Children>(driver.find("Normal")).last().unwrap();
    assert_eq!(driver.get::<BackgroundColor>(dot).0, Theme::light().accent);
}
