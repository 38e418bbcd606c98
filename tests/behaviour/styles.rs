//! What a style does to a node, and which of several wins.

use bevy::{text::FontSource, ui::InteractionDisabled};
use bevy_screen_nav::layout::{Style, StyleColor, StyleState};

use crate::{style_game::*, support::*};

#[test]
fn each_key_reaches_the_node_or_its_text() {
    let style = r##"style: (
        width: "50%", height: 90, margin: (left: 100), padding: 30, corner_radius: 7, background: "#102030",
        border: (width: 3, color: "#405060"), size: 30, color: "#ffeedd", text_align: End, shadow: (offset: (2, 3)),
    )"##;
    let game = styled(&(buttons("Other", "") + &buttons("Own", style)), "text_scale: 1.5");
    let (button, text) = (game.find("Own"), game.text("Own"));
    assert_eq!(game.place("Own").width(), 628.0);
    assert_eq!(game.place("Own").center().x, 690.0);
    assert_eq!(game.place("Own").max.x - game.rect(text).max.x, 33.0);
    // The text needs more than the height.
    assert_near(game.place("Own").height(), 54.0 + 66.0);
    assert_eq!(game.get::<Node>(button).border_radius, BorderRadius::all(px(7)));
    assert_eq!(game.get::<BorderColor>(button).top, colour("#405060"));
    assert_eq!((game.fill("Own"), game.ink("Own")), (colour("#102030"), colour("#ffeedd")));
    assert_eq!(game.get::<TextFont>(text).font_size, FontSize::Px(45.0));
    assert_eq!(game.get::<TextShadow>(text).offset, vec2(2.0, 3.0));
}

#[test]
fn a_container_aligns_and_spaces_its_items() {
    let items = format!(
        "Column(style: (align: End, gap: 3), items: [{}]), Row(style: (justify: Stretch), items: [{}])",
        buttons("A B", ""),
        buttons("C D", "")
    );
    let game = styled(&items, "spacing: 40");
    let [a, b, c, d] = ["A", "B", "C", "D"].map(|label| game.place(label));
    assert_eq!((a.max.x, b.min.y - a.max.y, c.min.x, d.max.x), (1268.0, 3.0, 12.0, 1268.0));
}

#[test]
fn each_kind_of_background_is_drawn_in_place_of_a_skin() {
    let backgrounds = [
        r##"Gradient(["#000000", Accent])"##,
        r#"Image("map.png")"#,
        r#"Tiled("star.png")"#,
        r#"Sliced(image: "ford.png", border: 9)"#,
        "Clear",
    ];
    let each = |(name, own): (&str, &str)| buttons(name, &format!("style: (background: {own})"));
    let items: String = "A B C D E".split(' ').zip(backgrounds).map(each).collect();
    let mut game = styled(&items, r#"button: (rest: "cog.png")"#);
    let BackgroundGradient(gradients) = game.get(game.find("A"));
    let [Gradient::Linear(line)] = &gradients[..] else { panic!("{gradients:?}") };
    assert_eq!((line.angle, line.stops[1].color), (LinearGradient::TO_BOTTOM, game.theme().accent));
    let picture = |label: &str| game.get::<ImageNode>(game.find(label)).clone();
    let (crop, size) = (picture("B").rect.unwrap().size(), game.place("B").size());
    assert_near(crop.y * size.x / size.y, crop.x);
    assert!(matches!(picture("C").image_mode, NodeImageMode::Tiled { .. }));
    let NodeImageMode::Sliced(slicer) = picture("D").image_mode else { panic!() };
    assert_eq!(slicer.border, BorderRect::all(9.0));
    assert!(game.showing("cog.png").is_empty() && game.fill("E") == Color::NONE);

    game.edit(&page_of(&buttons("A B C D E", "")));
    assert_eq!(game.showing("cog.png").len(), 5);
    assert!(!game.has::<BackgroundGradient>(game.find("A")));
}

#[test]
fn later_styles_win_key_by_key_and_inner_ones_over_outer_ones() {
    let theme = r##"
        parts: (button: (corner_radius: 1, size: 11, width: 111, color: "#111111")),
        styles: {
            "around": (button: (size: 22, width: 222, color: "#222222")),
            "first": (width: 333, color: "#333333", border: (width: 3, color: Muted), focused: (border: (color: Accent))),
            "second": (width: 444, border: (width: 4)),
        }"##;
    let items = format!(
        r#"{} Column(style: "around", items: [{}])"#,
        buttons("Start", ""),
        buttons("Own", r#"style: ["first", "second"]"#)
    );
    let mut game = styled(&items, theme);
    let node = game.get::<Node>(game.find("Own")).clone();
    assert_eq!((node.border_radius, node.width), (BorderRadius::all(px(1)), px(444)));
    assert_eq!(game.get::<TextFont>(game.text("Own")).font_size, FontSize::Px(22.0));
    assert_eq!((game.ink("Own"), node.border.top), (colour("#333333"), px(4)));
    assert_eq!(game.get::<BorderColor>(game.find("Own")).top, game.theme().muted);
    game.go_to("Own");
    assert_eq!(game.get::<BorderColor>(game.find("Own")).top, game.theme().accent);
}

#[test]
fn only_text_keys_and_parts_are_inherited() {
    let items = r##"Column(style: (color: "#ff0000", background: "#000011", text: (size: 12)), items: [
        Heading("Big"), Row([Text("Small")]),
    ]), Text("Outside")"##;
    let mut game = styled(items, "");
    assert_eq!(["Big", "Small"].map(|words| game.ink(words)), [colour("#ff0000"); 2]);
    let sizes =
        ["Big", "Small", "Outside"].map(|own| game.get::<TextFont>(game.text(own)).font_size);
    assert_eq!(sizes, [40.0, 12.0, 20.0].map(FontSize::Px));
    assert!(game.filled("#000011").len() == 1 && game.ink("Outside") == game.theme().text);
}

#[test]
fn each_state_shows_while_it_holds_and_no_longer() {
    let theme = r##"parts: (row: (
        background: "#000001", selected: (background: "#000002"), focused: (background: "#000003"),
        pressed: (background: "#000004"), disabled: (background: "#000005"),
    ))"##;
    let toggle = r#"Toggle(label: "Hints", value: false, unless: "never", enabled: "on"),"#;
    let mut game = styled(&(buttons("Start", "") + toggle), theme);
    assert_eq!(game.fill("Hints"), colour("#000005"));
    game.send(|nav| nav.set_flag("on", true)).frames(1);
    assert_eq!(game.fill("Hints"), colour("#000001"));
    let middle = game.centre("Hints");
    game.move_mouse(middle - 20.0).move_mouse(middle).frames(1);
    assert_eq!(game.fill("Hints"), colour("#000003"));
    game.hold(MouseButton::Left).frames(2);
    assert_eq!(game.fill("Hints"), colour("#000004"));
    game.release(MouseButton::Left).frames(2).press(DPadUp);
    assert_eq!((game.focus(), game.fill("Hints")), ("Start", colour("#000002")));
}

#[test]
fn a_container_is_focused_while_focus_is_inside_it() {
    let pane = |label: &str| {
        let style = r##"(focused: (background: "#00ff00", text: (color: Accent)))"##;
        format!(
            r#"Column(name: "Pane {label}", style: {style}, items: [Text("In {label}"), {}]),"#,
            buttons(label, "")
        )
    };
    let mut game = styled(&(pane("A") + &pane("B")), "");
    for (inside, outside) in [("A", "B"), ("B", "A"), ("A", "B")] {
        game.go_to(inside);
        assert_eq!(game.filled("#00ff00"), [game.find(&format!("Pane {inside}"))]);
        assert_eq!(game.ink(&format!("In {inside}")), game.theme().accent);
        assert_eq!(game.ink(&format!("In {outside}")), game.theme().text);
    }
}

#[test]
fn a_label_stays_readable_on_whatever_background_its_button_has() {
    let Theme { text, accent, on_accent, control, .. } = Theme::dark();
    let red = colour("#ff0000");
    // The style, and then the fill and the ink at rest and with focus.
    for (style, expected) in [
        ("color: Accent", [(control, accent), (accent, on_accent)]),
        ("background: Clear", [(Color::NONE, text); 2]),
        ("background: Accent", [(accent, on_accent); 2]),
        (r##"background: Accent, color: "#ff0000""##, [(accent, red); 2]),
        (
            "background: Clear, focused: (background: Accent)",
            [(Color::NONE, text), (accent, on_accent)],
        ),
        // These two set the very colour that the plain look has at rest.
        ("focused: (color: Text)", [(control, text), (accent, text)]),
        ("focused: (background: Control)", [(control, text), (control, text)]),
    ] {
        let mut game =
            styled(&(buttons("Start", "") + &buttons("Own", &format!("style: ({style})"))), "");
        for (label, expected) in ["Start", "Own"].into_iter().zip(expected).cycle().take(3) {
            game.go_to(label);
            assert_eq!((game.fill("Own"), game.ink("Own")), expected, "{style}, on {label}");
        }
    }
}

#[test]
fn a_focused_style_takes_the_place_of_the_ring_unless_it_asks_for_one() {
    let items = buttons("A", "style: (background: Clear)")
        + &buttons("B", "style: (focused: (scale: 1.1))")
        + &buttons("C", "style: (focused: (scale: 1.1), focus_ring: Accent)");
    let mut game = styled(&items, "");
    let rings = ["C", "B", "A"].map(|label| {
        let control = game.go_to(label).find(label);
        game.world().get::<Outline>(control).map(|ring| ring.color)
    });
    assert_eq!(rings, [Some(game.theme().accent), None, Some(game.theme().focus_ring)]);
}

#[test]
fn in_each_shipped_theme_a_button_with_its_own_background_has_the_ring() {
    for theme in ["Clean", "Fantasy", "Pixel"] {
        let items = buttons("A", "") + &buttons("B", r##"style: (background: "#204080")"##);
        let mut game = styled(&items, &format!("base: {theme}"));
        assert!(!game.has::<Outline>(game.find("A")), "{theme}");
        let own = game.go_to("B").find("B");
        assert!(game.has::<Outline>(own), "{theme}");
    }
}

#[test]
fn high_contrast_and_the_players_text_size_reach_styled_items() {
    let theme = r#"styles: {"pane": (background: Surface, color: Accent, size: 30)}"#;
    let mut game = styled(r#"Text(text: "Note", style: "pane")"#, theme);
    let mut own = game.world_mut().resource_mut::<Theme>();
    own.copy_colors_from(&Theme::high_contrast());
    own.text_scale = 2.0;
    let (note, contrast) = (game.load().text("Note"), Theme::high_contrast());
    assert_eq!(
        (game.get::<BackgroundColor>(note).0, game.ink("Note")),
        (contrast.surface, contrast.accent)
    );
    assert_eq!(game.get::<TextFont>(note).font_size, FontSize::Px(60.0));
}

const EVERYTHING: &str = r#"Stack(screens: [Screen(name: "Home", navigator: Tabs(screens: [
    Screen(name: "One", items: [
        Heading("H"), Section("S"), Text("T"), Image(path: "star.png"),
        Button(label: "Ask", icon: "cog.png", action: Toast("Done"), confirm: "Sure?", description: "D"),
        Slider(label: "Slide", value: 1, range: (0, 2)), Toggle(label: "Flip", value: true),
        Choice(label: "Step", value: 1, options: [1, 2]), Dropdown(label: "Drop", value: 1, options: [1, 2]),
    ]),
    Screen(name: "Two"),
]))])"#;

/// Each part, with the number of its nodes while `EVERYTHING` shows a toast and a dropdown's list.
const PARTS: [(&str, usize); 22] = [
    ("screen", 1),
    ("header", 1),
    ("tab_bar", 1),
    ("tab", 2),
    ("toast", 1),
    ("prompt", 2),
    ("button", 3),
    ("row", 4),
    ("heading", 1),
    ("section", 1),
    ("text", 1),
    ("image", 1),
    ("description", 1),
    ("icon", 1),
    ("track", 1),
    ("fill", 1),
    ("thumb", 1),
    ("toggle", 1),
    ("knob", 1),
    ("arrow", 2),
    ("value", 1),
    ("list", 1),
];

#[test]
fn the_themes_parts_reach_every_piece_of_the_items_and_the_chrome() {
    let hex = |at: usize| format!("#0000{:02x}", at + 1);
    let each = |(at, (part, _)): (usize, &(&str, usize))| {
        format!(r#"{part}: (background: "{}"),"#, hex(at))
    };
    let parts: String = PARTS.iter().enumerate().map(each).collect();
    let theme =
        format!(r##"show_prompts: true, parts: ({parts} dialog: (background: "#00ff00"))"##);
    let mut game = dressed(EVERYTHING, &theme, |_| {});
    game.choose("Ask").settle();
    assert_eq!(game.filled("#00ff00").len(), 1);
    game.press(DPadDown)
        .press(South)
        .settle()
        .go_to("Slide")
        .press(DPadRight)
        .choose("Drop")
        .frames(30);
    for (at, (part, count)) in PARTS.into_iter().enumerate() {
        assert_eq!(game.filled(&hex(at)).len(), count, "{part}");
    }
    assert_no_warnings();
}

/// How each node of a game looks, apart from the markers that only a style has.
fn looks(game: &mut Dressed) -> Vec<String> {
    let mut pending = vec![game.root()];
    let mut all = Vec::new();
    while let Some(node) = pending.pop() {
        let own = game.world().entity(node);
        pending.extend(own.get::<Children>().into_iter().flatten());
        let paint = (
            own.get::<BackgroundColor>(),
            own.get::<BorderColor>(),
            own.get::<BackgroundGradient>(),
        );
        let text = (
            own.get::<TextFont>(),
            own.get::<TextColor>(),
            own.get::<TextLayout>(),
            own.get::<TextShadow>(),
        );
        let picture = own.get::<ImageNode>().map(|own| (own.image.path(), own.color));
        all.push(format!(
            "{:?} {paint:?} {text:?} {picture:?} {:?}",
            own.get::<Node>(),
            own.get::<UiTransform>()
        ));
    }
    all
}

#[test]
fn taking_styles_away_leaves_the_look_of_a_game_that_never_had_them() {
    let all = r##"(
        width: 300, height: 40, grow: 1, margin: 3, padding: 9, gap: 7, align: End, justify: End, corner_radius: 2,
        background: Gradient([Accent, Clear]), border: (width: 2, color: Accent), tint: Muted, size: 25, color: Accent,
        text_align: End, shadow: true, opacity: 0.5, offset: (3, 3), scale: 1.1, focused: (marker: "arrow.png"),
    )"##;
    let parts: String = PARTS.map(|(part, _)| format!("{part}: {all},")).concat();
    let plain = r#"show_prompts: true, spacing: 14, corner_radius: 5, body: (size: 22), row: (rest: "ford.png")"#;
    let mut game = dressed(EVERYTHING, &format!("show_prompts: true, parts: ({parts})"), |_| {});
    game.press(DPadDown);
    game.set_theme(&format!("{plain}, parts: ({parts})")).set_theme(plain);
    let mut twin = dressed(EVERYTHING, plain, |_| {});
    twin.press(DPadDown).settle();
    let (found, expected) = (looks(&mut game), looks(&mut twin));
    assert_eq!(found.len(), expected.len());
    found.iter().zip(&expected).for_each(|(found, expected)| assert_eq!(found, expected));
}

#[test]
fn a_screens_style_follows_its_navigators_and_reaches_its_card_header_and_items() {
    let screens = r##"Stack(options: (style: (background: "#000001", color: Accent, align: End)), screens: [
        Screen(name: "First", options: (style: (align: Start, header: (background: "#000002"))), items: [
            Text("Words"), Dropdown(label: "Drop", value: 1, options: [1, 2], style: (list: (button: (background: "#000003")))),
        ]),
        Screen(name: "Map", options: (background_image: "map.png"), items: [Text("Far")]),
    ])"##;
    let mut game = dressed(screens, "", |_| {});
    let card = game.get::<Screen>(game.screen("First")).card();
    assert_eq!((game.filled("#000001"), game.filled("#000002").len()), (vec![card], 1));
    assert_eq!((game.ink("Words"), game.ink("First")), (game.theme().accent, game.theme().text));
    assert_eq!(game.place("Words").min.x, 12.0);
    game.choose("Drop").settle();
    assert_eq!(game.filled("#000003").len(), 2);
    game.press(East).send(|nav| nav.push("Map"));
    game.load();
    let card = game.get::<Screen>(game.screen("Map")).card();
    assert!(game.showing("map.png") == [card] && game.place("Far").max.x > 1260.0);
}

#[test]
fn a_headers_padding_is_added_to_the_safe_area() {
    let mut game = dressed(
        r#"Stack(screens: [Screen(name: "Top")])"#,
        "parts: (header: (padding: 30))",
        |_| {},
    );
    let before = game.rect(game.text("Top")).min.y;
    game.world_mut().resource_mut::<SafeArea>().top_left.y = 47.0;
    game.load();
    assert_eq!(game.rect(game.text("Top")).min.y, before + 47.0);
    assert!(before > 30.0);
}

#[test]
fn any_node_takes_a_style_and_gives_it_up() {
    let theme = r##"styles: {"pane": (width: 300, background: Surface, color: Accent, disabled: (corner_radius: 9))}"##;
    let mut game = styled("", theme);
    let (screen, red) = (game.screen("Page"), Color::srgb(1.0, 0.0, 0.0));
    let own =
        (sized(50.0, 60.0), BackgroundColor(red), children![(Text::new("Mine"), TextColor(red))]);
    let node = game.world_mut().spawn((own, Styled::from("pane"), ChildOf(screen))).id();
    game.frames(1);
    assert_eq!(
        (game.rect(node).size(), game.ink("Mine")),
        (vec2(300.0, 60.0), game.theme().accent)
    );

    game.world_mut().get_mut::<Node>(node).unwrap().height = px(70);
    game.world_mut().spawn((Text::new("Later"), ChildOf(node)));
    game.insert(node, InteractionDisabled);
    game.frames(1);
    assert_eq!(game.ink("Later"), game.theme().accent);
    assert_eq!(game.get::<Node>(node).border_radius, BorderRadius::all(px(9)));

    let faded = Style::new().when(StyleState::Disabled, Style::new().color(StyleColor::Muted));
    game.insert(node, Styled::from("pane").and(faded));
    game.frames(1);
    assert_eq!(game.ink("Mine"), game.theme().muted);

    game.world_mut().entity_mut(node).remove::<Styled>();
    game.frames(1);
    assert_eq!((game.rect(node).size(), game.ink("Mine")), (vec2(50.0, 70.0), red));
    assert_eq!(game.get::<BackgroundColor>(node).0, red);
}

#[test]
fn an_item_that_is_spawned_in_rust_takes_a_style_by_its_key_or_beside_it() {
    let mut game = styled("", r#"styles: {"wide": (width: 400)}"#);
    let (screen, button) =
        (game.screen("Page"), |label: &str| ScreenItem::button(label, Action::back()));
    game.world_mut().spawn((button("By key").style("wide"), ChildOf(screen)));
    game.world_mut().spawn((button("Beside"), Styled::from("wide"), ChildOf(screen)));
    game.frames(2);
    assert_eq!(["By key", "Beside"].map(|label| game.place(label).size()), [vec2(400.0, 52.0); 2]);
}

#[test]
fn a_picture_or_a_font_that_is_lost_gives_one_warning_and_the_plain_look() {
    let style = r#"style: (background: Image("gone.png"), font: "gone.ttf")"#;
    let mut game = styled(&buttons("A B", style), "");
    game.press(DPadDown).press(DPadUp).settle();
    assert_eq!(game.fill("B"), game.theme().control);
    assert_eq!(game.get::<TextFont>(game.text("B")).font, FontSource::default());
    let log = log();
    for file in ["gone.png", "gone.ttf"] {
        assert_eq!(
            log.matches(&format!("a style's `{file}` could not be loaded")).count(),
            1,
            "{log}"
        );
    }
}
