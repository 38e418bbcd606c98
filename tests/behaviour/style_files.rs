//! Arrangements and styles in files: what loads, what is written back, and what is refused.

use std::time::Duration;

use bevy_screen_nav::layout::{
    Align, Fill, ScreenAnchor, Style, StyleColor, StylePart, StyleState,
};

use crate::{style_game::*, support::*};

fn fault(items: &str) -> String {
    let text = format!("Stack(screens: [Screen(name: \"A\", items: [\n{items}])])");
    Layout::from_ron("m.nav.ron", text).unwrap_err().to_string()
}

fn theme_from(text: &str) -> Result<Theme, String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("my.theme.ron");
    std::fs::write(&file, text).unwrap();
    let relative = |error: String| error.replace(&file.display().to_string(), "my.theme.ron");
    Theme::from_file(&file).map_err(|error| relative(error.to_string()))
}

#[test]
fn the_fixtures_load_and_are_written_back_equal() {
    let looks = include_str!("../fixtures/looks-v1.nav.ron");
    for text in [looks, include_str!("../fixtures/every-style-key-v1.nav.ron")] {
        let loaded = layout(text);
        assert_eq!(layout(&loaded.to_ron().unwrap()), loaded);
    }
    let theme = theme_from(include_str!("../fixtures/looks-v1.theme.ron")).unwrap();
    assert_eq!(theme.styles.iter().count(), 7);
    layout(looks).check_styles(&theme.styles).unwrap();
    assert!(
        layout(looks)
            .outline()
            .unwrap()
            .contains(r#"Text(text: "1.4.2", at: BottomRight, style: "fine")"#)
    );
}

#[test]
fn the_builder_gives_what_a_file_does() {
    let lit = Style::new().marker(Some("arrow.png".into()), None).offset(vec2(12.0, 0.0));
    let list = Style::new()
        .part(
            StylePart::Button,
            Style::new().when(StyleState::Focused, lit).background(StyleColor::Clear),
        )
        .appear(Some(Edge::Left), Duration::from_millis(500))
        .background(Fill::Tiled("star.png".into()))
        .border(2.0, Color::srgb(1.0, 0.0, 0.0))
        .width(percent(35))
        .align(Align::Start);
    let play = ScreenItem::button("Play", Action::back()).icon("cog.png").auto_focus(true);
    let built = ScreenEntry::named("A")
        .options(ScreenOptions::new().style(["x", "y"]).auto_scroll(40.0))
        .items([
            ScreenItem::column([play, ScreenItem::space(24.0)]).at(ScreenAnchor::Left).style(list),
            ScreenItem::row([ScreenItem::grid(2, []), ScreenItem::description_pane()])
                .column_below(700.0),
        ]);
    let written = r##"Stack(screens: [Screen(name: "A", options: (auto_scroll: 40, style: ["x", "y"]), items: [
        Column(at: Left, items: [Button(label: "Play", action: Back, icon: "cog.png", auto_focus: true), Space(24)], style: (
            align: Start, width: "35%", border: (width: 2, color: "#ff0000"), background: Tiled("star.png"),
            appear: (from: Left, stagger: 0.5), button: (background: Clear, focused: (offset: (12, 0), marker: "arrow.png")),
        )),
        Row(column_below: 700, items: [Grid(columns: 2), Description]),
    ])])"##;
    assert_eq!(Layout::stack().with(built), layout(written));
}

#[test]
fn each_mistake_is_located_and_says_what_was_meant() {
    let styled = |style: &str| format!("Text(text: \"\", style: {style})");
    for (items, expected) in [
        (styled("(colour: Accent)"), "2:24: unknown style key `colour`; did you mean `color`?"),
        (styled("(focused: (scal: 2))"), "2:34: unknown style key `scal`; did you mean `scale`?"),
        (styled("(color: Acent)"), "2:31: unknown value `Acent`; did you mean `Accent`?"),
        (
            styled("(background: Gradiant([Text]))"),
            "2:36: unknown value `Gradiant`; did you mean `Gradient`?",
        ),
        (
            styled("(background: \"wall.png\")"),
            "2:36: `\"wall.png\"` does not fit here: expected a colour, or a picture as `Image(\"path\")`",
        ),
        (
            styled("(background: Gradient([Text]))"),
            "2:36: expected a gradient of 2 to 16 colours for `background`",
        ),
        (styled("(background: Sliced(image: \"a.png\"))"), "2:36: this needs the key `border`"),
        (styled("(width: \"wide\")"), "2:31: `\"wide\"` does not fit here: expected pixels"),
        (styled("(width: -1)"), "2:31: expected pixels or per cent, from 0 to 100000 for `width`"),
        (styled("(width: NaN)"), "2:31: expected pixels or per cent"),
        (styled("(opacity: 40)"), "2:33: expected a number from 0 to 1 for `opacity`"),
        (styled("(offset: 3)"), "2:32: `3` does not fit here: expected two numbers"),
        (styled("(align: Centre)"), "2:31: unknown value `Centre`; did you mean `Center`?"),
        (styled("(border: (widht: 2))"), "2:33: unknown key `widht`; did you mean `width`?"),
        (
            styled("(hover: ())"),
            "2:24: unknown style key `hover`; the mouse gives focus, so use `focused`",
        ),
        (styled("(color: \"Accent\")"), "expected `Accent` with no quotes"),
        (styled("(border: 2)"), "expected `(width: 2, color: Accent)`"),
        (styled("card"), "2:23: `card` does not fit here: expected a style's name in quotes"),
        (
            "Text(text: \"\", at: Topleft)".into(),
            "2:20: unknown value `Topleft`; did you mean `TopLeft`?",
        ),
        ("Row([Text(text: \"\", at: Top)])".into(), "2:25: `at` pins one of a screen's own items"),
        ("Colum([])".into(), "2:1: unknown item `Colum`; did you mean `Column`?"),
        ("Grid([])".into(), "2:1: `Grid` needs `columns`"),
        ("Grid(columns: 0)".into(), "2:15: expected from 1 to 64 `columns`"),
        ("Space(-1)".into(), "2:7: expected a length from 0 to 100000"),
        (
            "Button(label: \"A\", action: Back, items: [Row([Toggle(label: \"B\", value: true)])])"
                .into(),
            "2:47: a `Toggle` cannot be in the face of the button `A`",
        ),
        ("Row([".repeat(9) + &"])".repeat(9), "2:41: items nest at most 8 deep"),
        (format!("Column([{}])", "Space,".repeat(256)), "a screen has at most 256 items"),
    ] {
        let found = fault(&items);
        assert!(found.contains(expected) && found.lines().count() == 1, "{items}\n{found}");
    }
}

#[test]
fn a_themes_mistakes_are_located_too() {
    for (text, expected) in [
        (
            r#"(styles: {"a": (widht: 1)})"#,
            "1:17: unknown style key `widht`; did you mean `width`?",
        ),
        (r#"(styles: {"a": (), "a": ()})"#, "1:20: the key `\"a\"` appears twice"),
        ("(styles: (a: ()))", "1:10: expected `{\"name\": (key: value, ..), ..}`"),
        ("(parts: (buton: ()))", "1:10: unknown key `buton`; did you mean `button`?"),
        ("(base: Fantsy)", "1:8: unknown value `Fantsy`; did you mean `Fantasy`?"),
    ] {
        assert_eq!(theme_from(text).unwrap_err(), format!("my.theme.ron:{expected}"));
    }
}

#[test]
fn a_name_that_the_theme_lacks_is_logged_once_with_its_place_even_on_a_screen_not_yet_open() {
    let screens = r#"Stack(screens: [Screen(name: "A", items: [Text(text: "", style: "card")]),
Screen(name: "B", items: [Text(text: "", style: "crad")])])"#;
    let mut game = dressed(screens, r#"styles: {"card": ()}"#, |_| {});
    assert_logged("test.nav.ron:2:49: the theme has no style `crad`; did you mean `card`?");
    game.send(|nav| nav.push("B")).settle();
    game.world_mut().resource_mut::<Theme>().text_scale = 2.0;
    game.frames(2);
    assert_no_warnings();
    let screen = game.screen("B");
    game.world_mut().spawn((Node::default(), Styled::from("cart"), ChildOf(screen)));
    game.frames(1);
    assert_logged("the theme has no style `cart`; did you mean `card`?");
}

#[test]
fn no_name_is_reported_while_the_theme_is_on_its_way() {
    let mut app = app_in("assets/looks".as_ref());
    let theme = app.world().load_asset("looks.theme.ron");
    app.insert_resource(ThemeFile(theme));
    let mut driver = start(app, layout(&page_of(r#"Text(text: "Note", style: "fine")"#)));
    driver.wait_for(|world| world.resource::<Theme>().styles.get("fine").is_some()).frames(2);
    assert_no_warnings();
}

#[test]
fn check_layout_looks_names_up_in_the_theme_beside_a_layout_that_has_any() {
    let folder = tempfile::tempdir().unwrap();
    let [file, beside] = ["m.nav.ron", "m.theme.ron"].map(|name| folder.path().join(name));
    let check = |items: &str, theme: &str| {
        std::fs::write(&file, page_of(items)).unwrap();
        std::fs::write(&beside, theme).unwrap();
        crate::audit_examples::check_layout::check(&file, None, None).map_err(|own| own.to_string())
    };
    let fine = r#"Text(text: "", style: "fine")"#;
    assert!(check(fine, r#"(styles: {"fine": ()})"#).unwrap().contains(fine));
    assert!(
        check(fine, r#"(styles: {"find": ()})"#).unwrap_err().ends_with("did you mean `find`?")
    );
    assert!(check(r#"Text("Plain")"#, "no theme at all").is_ok());
}

#[test]
fn a_number_out_of_range_in_code_is_logged_and_left_out() {
    _ = app();
    assert_eq!(Style::new().scale(f32::NAN).gap(2.0), Style::new().gap(2.0));
    assert_logged("a style's `scale` was left out: expected a number from 0.01 to 10");
}

#[test]
fn the_fixture_has_every_key_of_a_style() {
    let message = fault("Text(text: \"\", style: (zzzzzzzz: 1))");
    let keys: Vec<&str> = message.split_once("one of ").unwrap().1.split(", ").collect();
    assert!(keys.len() > 50);
    for key in keys {
        assert!(
            include_str!("../fixtures/every-style-key-v1.nav.ron").contains(&format!(" {key}:")),
            "{key}"
        );
    }
}
