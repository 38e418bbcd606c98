//! The shipped themes, pixel art, and a scale that is the menus' own.

use std::time::Duration;

use bevy::{image::ImageSampler, text::FontSmoothing};
use bevy_screen_nav::chrome::ShippedTheme;

use crate::{style_game::*, support::*};

const SHIPPED: [ShippedTheme; 3] =
    [ShippedTheme::Clean, ShippedTheme::Fantasy, ShippedTheme::Pixel];

#[test]
fn each_shipped_theme_loads_whole_and_has_a_glyph_for_latin_greek_and_cyrillic() {
    for theme in SHIPPED {
        let items = r#"Text("Łódź Şăț Ελληνικά ΐώ Привет їёђ …"), Text("iiii"), Text("WWWW")"#;
        let mut game = styled(items, &format!("base: {theme:?}"));
        let file = game.world().load_asset(theme);
        game.world_mut().insert_resource(ThemeFile(file));
        game.wait_for(|world| world.resource::<Theme>().show_prompts);
        game.load();
        let names: Vec<&str> = game.theme().styles.iter().map(|(name, _)| &**name).collect();
        assert_eq!(names, ["card", "fine", "icons", "large", "list", "pane"]);
        assert!(game.place("WWWW").width() > 2.0 * game.place("iiii").width(), "{theme:?}");
        let text = game.text("Łódź Şăț Ελληνικά ΐώ Привет їёђ …");
        let lines = game.get::<bevy::text::ComputedTextBlock>(text).buffer().lines();
        let glyphs: Vec<u32> = lines
            .flat_map(|line| line.runs().collect::<Vec<_>>())
            .flat_map(|run| {
                run.clusters().flat_map(|own| own.glyphs()).map(|own| own.id).collect::<Vec<_>>()
            })
            .collect();
        // A font draws its glyph 0 for a character that it lacks.
        assert!(glyphs.len() > 30 && !glyphs.contains(&0), "{theme:?}");
        assert_no_warnings();
    }
}

#[test]
fn a_theme_that_starts_from_a_shipped_one_lays_its_keys_over_that_ones() {
    let theme = r##"base: Fantasy, accent: "#00ff00", styles: {"card": (width: 100)}, parts: (button: (size: 40))"##;
    let mut game = styled(&buttons("A", r#"style: "card""#), theme);
    let button = game.find("A");
    assert_eq!(
        (game.get::<Node>(button).width, game.get::<Node>(button).padding.top),
        (px(100), px(16))
    );
    assert_eq!(game.get::<TextFont>(game.text("A")).font_size, FontSize::Px(40.0));
    assert_eq!(game.showing("fantasy/button_focused.png"), [button]);
    assert!(game.theme().accent == colour("#00ff00") && game.theme().row.rest.is_some());
}

#[test]
fn loading_a_theme_leaves_the_players_text_size_alone() {
    let mut game = styled("", "text_scale: 1.25");
    assert_eq!(game.theme().text_scale, 1.25);
    assert_eq!(game.set_theme("text_scale: 1.5").theme().text_scale, 1.5);
    game.world_mut().resource_mut::<Theme>().text_scale = 2.0;
    for keys in ["text_scale: 1.5", "base: Light", "text_scale: 2", "base: Dark"] {
        assert_eq!(game.set_theme(keys).theme().text_scale, 2.0, "{keys}");
    }
}

const PIXELS: &str = "pixel_art: true, reference_height: 180, show_prompts: true";

#[test]
fn pixel_art_scales_by_whole_pixels_of_the_display() {
    let mut game = styled(&buttons("A", ""), PIXELS);
    for (width, height, density, expected) in [
        (320.0, 180.0, 1.0, 1.0),
        (640.0, 360.0, 1.0, 2.0),
        (1280.0, 720.0, 1.0, 4.0),
        (1280.0, 800.0, 1.0, 4.0),
        (1920.0, 1080.0, 1.0, 6.0),
        (1280.0, 720.0, 1.25, 5.0),
        (1366.0, 768.0, 1.5, 6.0),
        // A phone's buttons stay as large as a finger.
        (844.0, 390.0, 3.0, 12.0),
    ] {
        game.window_mut().resolution.set_scale_factor_override(Some(density));
        let node = game.at_size(width, height).find("A");
        assert_near(
            game.get::<ComputedNode>(node).inverse_scale_factor.recip() * 100.0,
            expected * 100.0,
        );
    }
}

#[test]
fn at_320_by_180_the_plugins_own_pieces_shrink_to_fit() {
    let items =
        format!(r#"{} Slider(label: "Volume", value: 1, range: (0, 2))"#, buttons("A B C D", ""));
    let mut game =
        dressed(&page_of(&items).replace("header: false", "header: true"), PIXELS, |_| {});
    game.at_size(320.0, 180.0);
    assert!(["A", "B", "C", "D", "Volume"].iter().all(|label| game.is_in_sight(label)));
    assert_eq!(game.place("A").size(), vec2(70.0, 14.0));
    assert!(game.rect(game.text("Page")).max.y < 20.0 && game.place("Select").min.y > 160.0);
}

#[test]
fn at_320_by_180_the_keyboard_keeps_its_columns_and_a_toast_clears_the_prompts() {
    let mut game = styled(r#"Field(label: "Name", value: "")"#, PIXELS);
    game.at_size(320.0, 180.0).send(|nav| nav.send(Action::toast("Saved"))).frames(3);
    assert!(game.place("Saved").max.y < game.place("Select").min.y);
    game.press(South).settle();
    assert_eq!(game.place("C").min.y, game.place("H").min.y);
}

#[test]
fn rows_widen_for_a_font_that_is_large_for_its_art() {
    let choice = r#"Choice(label: "Level", value: "Medium", options: ["Low", "Medium"])"#;
    let mut game = styled(choice, "base: Pixel, reference_height: 180, body: (size: 12)");
    game.at_size(320.0, 180.0);
    assert_eq!(game.place("Medium").height(), game.rect(game.text("Level")).height());
}

#[test]
fn pixel_art_has_no_smoothing_until_it_is_turned_off() {
    let mut game = styled(r#"Image("star.png"), Text("Words")"#, PIXELS);
    let star = game.world().load_asset::<Image>("star.png");
    let state = |game: &Dressed| {
        let sampler = game.world().resource::<Assets<Image>>().get(&star).unwrap().sampler.clone();
        (sampler, game.get::<TextFont>(game.text("Words")).font_smoothing)
    };
    assert_eq!(state(&game), (ImageSampler::nearest(), FontSmoothing::None));
    game.assert_at_rest();
    assert_eq!(state(game.set_theme("")), (ImageSampler::Default, FontSmoothing::AntiAliased));
}

#[test]
fn the_menus_can_scale_while_the_games_other_ui_does_not() {
    let items = r#"Slider(label: "Volume", value: 0, range: (0, 100), step: 10),"#.to_owned()
        + &buttons("A", "");
    let mut game =
        dressed(&page_of(&items), "reference_height: 360, scale_other_ui: false", |app| {
            app.insert_resource(UiScale(1.5));
        });
    let hud = game.world_mut().spawn(sized(100.0, 20.0)).id();
    let width = |game: &Dressed, node: Entity| game.get::<ComputedNode>(node).size.x;
    let button = game.load().find("A");
    assert_eq!((width(&game, hud), width(&game, button)), (150.0, 560.0));

    let grip = game.all::<With<bevy_screen_nav::menu::SliderGrip>>()[0];
    let bar = game.rect(grip);
    game.swipe(
        bar.center(),
        bar.center() + Vec2::X * bar.width() * 0.3,
        Duration::from_millis(300),
    );
    assert!(shows(&game, "80"), "{:?}", game.visible_text());
    game.click("A").settle().press(East).settle();
    assert_eq!(width(&game, button), 560.0);

    assert_eq!(width(game.set_theme(""), button), 420.0);
    assert_eq!(width(game.set_theme("reference_height: 360"), hud), 200.0);
    assert_eq!(game.set_theme("").world().resource::<UiScale>().0, 1.5);
    assert_no_warnings();
}
