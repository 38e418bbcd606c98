//! Rows, columns and grids: where they put their items, and how the player gets to each.

use accesskit::Role;
use bevy::ui::InteractionDisabled;
use bevy_screen_nav::menu::ItemDescription;

use crate::{style_game::*, support::*};

fn slider(label: &str) -> String {
    format!(r#"Slider(label: "{label}", value: 5, range: (0, 10), step: 1),"#)
}

/// How many columns these controls are in.
fn columns(game: &Dressed, labels: &str) -> usize {
    let tops: Vec<f32> = labels.split(' ').map(|label| game.place(label).center().y).collect();
    tops.iter().filter(|&&top| (top - tops[0]).abs() < 2.0).count()
}

#[test]
fn containers_nest_and_a_space_keeps_items_apart() {
    let items = format!(
        "Row([Column([{} Space(30), {}]), {}])",
        buttons("A", ""),
        buttons("B", ""),
        buttons("C", "")
    );
    let game = styled(&items, "");
    let [a, b, c] = ["A", "B", "C"].map(|label| game.place(label));
    assert_eq!((a.min.x, b.min.y - a.max.y), (b.min.x, 50.0));
    assert_eq!((c.min.x - a.max.x, c.center().y), (16.0, a.union(b).center().y));
    assert_no_warnings();
}

#[test]
fn a_space_with_no_size_pushes_items_to_the_ends() {
    let (top, row) = (buttons("Top", ""), buttons("L", "") + "Space," + &buttons("R", ""));
    let game = styled(&format!("{top} Space, Row([{row}])"), "");
    assert_eq!(game.place("Top").min.y, 16.0);
    assert_eq!((game.place("L").min.x, game.place("R").max), (12.0, vec2(1268.0, 704.0)));
}

#[test]
fn panes_share_a_row_by_grow_and_stack_in_less_room_than_column_below() {
    let items = r#"Row(column_below: 700, items: [
        Column(name: "Left", style: (grow: 2), items: [Toggle(label: "Hints", value: true, description: "A long line of words that has to wrap on a phone, and twice at that.")]),
        Description(name: "Right", style: (grow: 1)),
    ])"#;
    let mut game = styled(items, "");
    for _ in 0..2 {
        let (left, right) = (game.place("Left"), game.place("Right"));
        assert!(left.max.x < right.min.x && left.min.y == right.min.y);
        assert_near(left.width(), 2.0 * right.width());

        let (left, right) = (game.at_size(390.0, 844.0).place("Left"), game.place("Right"));
        assert!(left.max.y < right.min.y && left.width() == right.width());
        let [line] = game
            .all::<With<ItemDescription>>()
            .into_iter()
            .filter(|&own| game.rect(own).height() > 0.0)
            .collect::<Vec<_>>()[..]
        else {
            panic!("the footer shows as well");
        };
        assert!(game.rect(line).height() > 60.0 && right.union(game.rect(line)) == right);
        assert!(game.is_in_sight("Right"));
        game.assert_at_rest();
        game.at_size(1280.0, 720.0);
    }
    assert_eq!(columns(game.at_size(724.0, 720.0), "Left Right"), 2);
    assert_eq!(columns(game.at_size(723.0, 720.0), "Left Right"), 1);
}

#[test]
fn an_item_that_is_narrower_than_it_asked_to_be_is_still_tall_enough_for_its_text() {
    let words = "Words that wrap. ".repeat(9);
    let pane = format!(r#"Column(name: "Pane", style: (@), items: [Text("{words}")])"#);
    for limits in ["width: 600", "max_width: 300", r#"width: "90%", max_width: 300"#] {
        let mut game = styled(&pane.replace('@', limits), "");
        for width in [390.0, 1280.0, 250.0, 1280.0] {
            let (pane, text) = (game.at_size(width, 844.0).place("Pane"), game.place(&words));
            assert!(
                pane.height() == text.height() && pane.center() == vec2(width, 844.0) / 2.0,
                "{limits} at {width}: {pane:?} {text:?}"
            );
            let lines = game.get::<bevy::text::TextLayoutInfo>(game.text(&words)).size.y;
            assert!(lines <= pane.height(), "{limits} at {width}: {lines}");
            game.assert_at_rest();
        }
        game.edit(&page_of(&pane.replace('@', "gap: 1")));
        assert_eq!(game.place("Pane").width(), 1256.0);
    }
}

#[test]
fn a_grid_has_as_many_columns_as_fit_at_every_width_and_in_either_direction() {
    let labels = "A B C D E F G H";
    let items = format!("Grid(columns: 4, items: [{}])", buttons(labels, "style: (width: 200)"));
    let mut game = styled(&items, "");
    let widths = (6..22_u8).map(|step| f32::from(step) * 50.0);
    for width in widths.clone().rev().chain(widths).chain([300.0, 1280.0]) {
        let fitting = (((width - 24.0 + 16.0) / 216.0) as usize).min(4);
        assert_eq!(columns(game.at_size(width, 720.0), labels), fitting, "at {width}");
        game.assert_at_rest();
    }
}

#[test]
fn a_grid_drops_columns_for_large_text_and_takes_them_back() {
    let labels = "Marmalade Persimmon Blackberry";
    let mut game = styled(&format!("Grid(columns: 3, items: [{}])", buttons(labels, "")), "");
    game.at_size(700.0, 720.0);
    for (scale, expected) in [(1.0, 3), (2.0, 2), (1.0, 3)] {
        game.world_mut().resource_mut::<Theme>().text_scale = scale;
        assert_eq!(columns(game.load(), labels), expected, "at {scale}");
    }
}

#[test]
fn a_grid_takes_columns_back_when_its_items_shrink_and_keeps_them_through_a_change_of_colour() {
    let grid = |width: u32| {
        format!(
            "Grid(columns: 3, items: [{}])",
            buttons("A B C", &format!("style: (width: {width})"))
        )
    };
    let mut game = styled(&grid(700), "");
    game.world_mut().resource_mut::<Theme>().accent = Color::WHITE;
    assert!((0..4).all(|_| {
        game.frames(1);
        columns(&game, "A B C") == 1
    }));
    assert_eq!(columns(game.edit(&page_of(&grid(200))), "A B C"), 3);
}

#[test]
fn settings_and_shares_in_per_cent_fill_the_cells_of_a_grid() {
    for cells in
        [slider("A") + &slider("B"), buttons("A B", r#"style: (width: "100%", min_width: 200)"#)]
    {
        let mut game = styled(&format!("Grid(columns: 2, items: [{cells}])"), "");
        assert_eq!((columns(&game, "A B"), game.place("A").width()), (2, game.place("B").width()));
        assert_eq!(columns(game.at_size(390.0, 844.0), "A B"), 1);
        assert!(game.is_in_sight("A") && game.is_in_sight("B"));
    }
}

#[test]
fn a_centred_page_or_a_short_row_that_is_too_full_scrolls_from_its_top() {
    let many: Vec<String> = (0..20).map(|number| format!("B{number}")).collect();
    let all = buttons(&many.join(" "), "");
    for screens in [
        page_of(&all).replace("header: false", "header: false, style: (justify: Center)"),
        page_of(&format!("Row(style: (height: 200), items: [Column([{all}])])")),
    ] {
        let mut game = dressed(&screens, "", |_| {});
        assert!(game.is_in_sight("B0") && !game.is_in_sight("B19"), "{screens}");
        game.go_to("B19").frames(2);
        assert!(game.is_in_sight("B19"));
        game.assert_at_rest();
    }
}

#[test]
fn an_item_that_grows_fills_its_page() {
    let mut game = styled(
        &format!("Column(style: (grow: 1, justify: Stretch), items: [{}])", buttons("A B", "")),
        "",
    );
    assert_eq!((game.place("A").min.y, game.place("B").max.y), (16.0, 704.0));
    game.edit(&page_of(&format!("Column(style: (gap: 0), items: [{}])", buttons("A B", ""))));
    assert_eq!(game.place("A").max.y, 360.0);
}

#[test]
fn rows_that_share_a_row_fold_at_one_width_from_either_side() {
    let pane = |labels: &str| {
        format!("Row(column_below: 400, style: (grow: 1), items: [{}]),", buttons(labels, ""))
    };
    let mut game = styled(&format!("Row([{}{}])", pane("A B C D"), pane("E F G H")), "");
    for (width, expected) in [(700.0, 1), (390.0, 1), (700.0, 1), (1280.0, 4)] {
        assert_eq!(columns(game.at_size(width, 720.0), "A B C D"), expected, "at {width}");
    }
}

#[test]
fn a_mirrored_row_that_scrolls_starts_on_its_first_item() {
    let words: String = (0..30).map(|number| format!(r#"Text("Word{number}"),"#)).collect();
    let mut game = styled(&format!("Row([{words}])"), "");
    assert_near(
        game.edit_display(|display| display.right_to_left = true).place("Word0").max.x,
        1268.0,
    );
}

#[test]
fn what_overflows_a_row_or_a_short_column_is_scrolled_to() {
    let labels = "A B C D E F G H";
    for (container, forward, back) in [
        ("Row(", DPadRight, DPadLeft),
        ("Row(style: (justify: Center), ", DPadRight, DPadLeft),
        ("Column(style: (max_height: 150), ", DPadDown, DPadUp),
        ("Column(style: (height: 150, justify: Center), ", DPadDown, DPadUp),
        ("Column(style: (height: \"20%\", justify: End), ", DPadDown, DPadUp),
        ("Row(column_below: 700, style: (height: 150), ", DPadDown, DPadUp),
    ] {
        for is_mirrored in [false, true] {
            let mut game = styled(&format!("{container}items: [{}])", buttons(labels, "")), "");
            game.edit_display(|display| display.right_to_left = is_mirrored).at_size(390.0, 844.0);
            assert!(game.is_in_sight("A") && !game.is_in_sight("H"), "{container} {is_mirrored}");
            let is_swapped = is_mirrored && forward == DPadRight;
            for label in labels.split(' ').skip(1) {
                game.press(if is_swapped { back } else { forward }).frames(2);
                assert!(game.focus() == label && game.is_in_sight(label), "{container} {label}");
            }
        }
    }
}

#[test]
fn a_slider_keeps_left_and_right_and_every_control_beside_it_is_reached() {
    let [a, b, c, d] = ["A", "B", "C", "D"].map(slider);
    let (e, f) = (buttons("E", ""), buttons("F", ""));
    for (inner, labels) in [
        (format!("Row([{a}{b}])"), "A B"),
        (format!("Row([{e}{a}{f}])"), "E A F"),
        (format!("Row([{a}{e}{b}])"), "A E B"),
        (format!("Row([Column([{a}{b}]), Column([{c}{d}])])"), "A B C D"),
        (format!("Grid(columns: 2, items: [{a}{b}{c}{d}])"), "A B C D"),
        (format!("Grid(columns: 3, items: [{a}{b}{e}{c}{d}])"), "A B E C D"),
    ] {
        for around in [String::new(), buttons("Edge", "")] {
            let mut game =
                styled(&format!("{around}{inner},{}", around.replace("Edge", "End")), "");
            for (from, to) in
                labels.split(' ').flat_map(|from| labels.split(' ').map(move |to| (from, to)))
            {
                assert_eq!(game.go_to(from).go_to(to).focus(), to, "{inner}");
            }
            assert_eq!(game.go_to("A").press(DPadRight).focus(), "A");
            assert!(shows(&game, "6"), "{inner}");
        }
    }
}

#[test]
fn right_to_left_mirrors_rows_grids_margins_and_the_side_that_text_keeps_to() {
    let items = format!(
        r#"Row([{}]), Grid(columns: 2, items: [{}]), Text(text: "Note", style: (text_align: Start, margin: (left: 40))), Toggle(label: "Hints", value: true)"#,
        buttons("A B", ""),
        buttons("C D E", "")
    );
    let mut game = styled(&items, "");
    let labels = ["A", "B", "C", "D", "E", "Note"];
    let before = labels.map(|label| game.place(label));
    game.edit_display(|display| display.right_to_left = true);
    for (label, before) in labels.into_iter().zip(before) {
        assert_near(game.place(label).max.x, 1280.0 - before.min.x);
    }
    let sides = ["Note", "Hints"].map(|words| game.get::<TextLayout>(game.text(words)).justify);
    assert_eq!(sides, [Justify::Right; 2]);
}

#[test]
fn a_face_shows_in_place_of_the_label_which_is_still_the_buttons_name() {
    let card = r#"Button(label: "First", action: Push("Next"), items: [Image("ford.png"), Heading("Ford")]),"#;
    let mut game = styled(&(card.to_owned() + &buttons("Other", "")), "");
    assert!(shows(&game, "Ford") && !shows(&game, "First"));
    assert_eq!(spoken(&game, game.find("First")), (Role::Button, "First"));
    assert_eq!(game.get::<TextFont>(game.text("Ford")).font_size, FontSize::Px(40.0));
    assert_eq!(game.ink("Ford"), game.theme().on_accent);
    game.press(DPadDown);
    assert_eq!(game.ink("Ford"), game.theme().text);
    let picture = game.showing("ford.png")[0];
    let middle = game.rect(picture).center();
    assert_eq!(game.click_at(middle).settle().path(), "Next");
}

#[test]
fn an_icon_comes_before_the_label_or_stands_alone_at_any_text_size() {
    let items = buttons("Both", r#"icon: "cog.png""#)
        + &buttons(
            "Alone",
            r#"icon: "star.png", style: (show_label: false, width: 56, height: 56)"#,
        )
        + &buttons("Plain", "style: (show_label: false)");
    let mut game = styled(&items, "text_scale: 2");
    let (cog, star) = (game.showing("cog.png")[0], game.showing("star.png")[0]);
    assert!(game.rect(cog).max.x < game.rect(game.text("Both")).min.x);
    assert!(!shows(&game, "Alone") && shows(&game, "Plain"));
    let alone = game.place("Alone");
    assert!(alone.size() == Vec2::splat(56.0) && alone.union(game.rect(star)) == alone);
    assert_eq!(spoken(&game, game.find("Alone")), (Role::Button, "Alone"));
}

#[test]
fn the_player_starts_on_auto_focus_and_returns_to_where_they_were() {
    let items = buttons("A", "") + &buttons("B", "auto_focus: true") + &buttons("C", "");
    let mut game = styled(&items, "");
    assert_eq!(game.focus(), "B");
    assert_eq!(game.choose("C").settle().press(East).settle().focus(), "C");
    let edited =
        page_of(&items.replace("auto_focus: true", r#"auto_focus: true, description: "New""#));
    assert_eq!(game.edit(&edited).focus(), "C");
}

#[test]
fn a_containers_flags_reach_the_items_in_it() {
    let items = format!(
        r#"Row(enabled: "on", items: [{}]), Grid(columns: 2, when: "on", items: [{}])"#,
        buttons("A", ""),
        buttons("B C", "")
    );
    let mut game = styled(&items, "");
    assert!(game.has::<InteractionDisabled>(game.find("A")) && !shows(&game, "B"));
    game.send(|nav| nav.set_flag("on", true)).settle();
    assert_eq!((game.focus(), columns(&game, "B C")), ("A", 2));
}

#[test]
fn editing_a_style_or_moving_an_item_keeps_focus_and_scroll() {
    let many: Vec<String> = (0..30).map(|number| format!("B{number}")).collect();
    let list = |style: &str, first: usize| {
        format!("Column(style: ({style}), items: [{}]),", buttons(&many[first..].join(" "), ""))
    };
    let mut game = styled(&list("corner_radius: 1", 0), "");
    let (control, place) = (game.go_to("B20").settle().find("B20"), game.place("B20"));
    game.edit(&page_of(&list("button: (color: Accent)", 0)));
    assert_eq!((game.focused_control(), game.place("B20")), (Some(control), place));
    assert_eq!(game.ink("B19"), game.theme().accent);

    game.edit(&page_of(&(buttons("B0", "at: TopLeft") + &list("", 1))));
    assert!(game.focus() == "B20" && game.is_in_sight("B20"));
    let moved =
        list("", 1).replace(&buttons("B20", ""), "") + &format!("Row([{}])", buttons("B20 B0", ""));
    assert!(game.edit(&page_of(&moved)).focus() == "B20" && game.is_in_sight("B20"));
    assert_no_warnings();
}

#[test]
fn the_d_pad_scrolls_to_what_lies_beyond_the_last_control_before_it_wraps() {
    let tall = r#"Text(text: "Small print", name: "Print", style: (height: 900))"#;
    let mut game = styled(&(buttons("A B", "") + tall), "");
    let walk = game.walk([DPadDown; 3]);
    assert_eq!(walk, ["B"; 3]);
    while game.frames(2).focus() == "B" && game.place("Print").max.y > 720.0 {
        game.press(DPadDown);
    }
    assert_eq!(game.focus(), "B");
    assert!(game.walk([DPadDown; 2]).contains(&"A".to_owned()));
}

#[test]
fn right_leads_from_a_short_last_row_to_the_row_above() {
    let mut game = styled(&format!("Grid(columns: 2, items: [{}])", buttons("A B C", "")), "");
    assert_eq!(game.walk([DPadDown, DPadRight, DPadRight]), ["C", "B", "B"]);
}

fn credits(lines: usize, last: &str) -> Dressed {
    let lines: String = (0..lines).map(|line| format!(r#"Text("Line {line}"),"#)).collect();
    let screens =
        page_of(&(lines + last)).replace("header: false", "header: false, auto_scroll: 60");
    dressed(&screens, "", |_| {})
}

fn rolled_in(game: &mut Dressed, time: f32) -> f32 {
    let before = game.place("Line 0").min.y;
    game.frames(seconds(time));
    before - game.place("Line 0").min.y
}

#[test]
fn credits_roll_from_their_top_give_way_to_the_player_and_stop_at_their_end() {
    let mut game = credits(45, &buttons("Done", ""));
    assert_eq!((game.focus(), game.place("Line 0").min.y), ("Done", 6.0));
    game.frames(seconds(1.0));
    assert_near(rolled_in(&mut game, 2.0), 120.0);
    game.move_mouse(vec2(640.0, 300.0)).wheel(Vec2::Y).frames(2);
    assert_eq!(rolled_in(&mut game, 2.5), 0.0);
    game.frames(seconds(1.0));
    assert_near(rolled_in(&mut game, 1.0), 60.0);
    game.frames(seconds(15.0));
    assert!(game.is_in_sight("Done"));
    game.assert_at_rest();
}

#[test]
fn styled_credits_start_at_their_top_too() {
    let mut game = credits(45, &buttons("Done", "style: (size: 24)"));
    assert_eq!((game.focus(), game.place("Line 0").min.y), ("Done", 16.0));
    game.frames(seconds(1.0));
    assert_near(rolled_in(&mut game, 2.0), 120.0);
}

#[test]
fn credits_stand_still_if_they_fit_or_under_reduced_motion() {
    credits(3, "").assert_at_rest();
    let mut game = credits(45, "");
    game.edit_display(|display| display.reduced_motion = true);
    assert_eq!(rolled_in(&mut game, 3.0), 0.0);
    game.assert_at_rest();
}

#[test]
fn a_heading_shrinks_to_keep_its_words_whole_and_grows_back() {
    let lines_and_size = |game: &Dressed, words: &str| {
        let text = game.text(words);
        let FontSize::Px(size) = game.get::<TextFont>(text).font_size else { panic!("no size") };
        (game.get::<bevy::text::ComputedTextBlock>(text).buffer().len(), size)
    };
    for (style, full) in [("", 2.0 * Theme::dark().title.size), ("style: (size: 50)", 100.0)] {
        let endless = "W".repeat(40);
        let items = format!(
            r#"Heading(text: "New chapters", {style}), Heading(text: "{endless}", {style})"#
        );
        let mut game = styled(&items, "text_scale: 2");
        let (lines, size) = lines_and_size(game.at_size(340.0, 844.0).load(), "New chapters");
        assert!(lines == 2 && (full / 2.0..full).contains(&size), "{lines} lines at {size}");
        assert_eq!(lines_and_size(&game, &endless).1, full, "no size would fit it");
        game.assert_at_rest();
        assert_eq!(lines_and_size(game.at_size(1280.0, 800.0).load(), "New chapters"), (1, full));
    }
}

#[test]
fn a_page_that_fits_cannot_be_scrolled_whatever_texts_grow_in_it() {
    let words = "Quite a few words";
    for item in [
        format!(r#"Toggle(label: "A", value: true, description: "{words}"), Description()"#),
        format!(r#"Choice(label: "A", value: "{words}", options: ["{words}", "B"])"#),
        format!(r#"Dropdown(label: "A", value: "{words}", options: ["{words}", "B"])"#),
        format!(r#"Field(label: "A", value: "{words}")"#),
        format!(r#"Row([Text(text: "{words}", style: (grow: 1))])"#),
    ] {
        let mut game = styled(&item, "");
        for node in game.all::<With<Node>>() {
            let ComputedNode { size, content_size, .. } = *game.get(node);
            assert!(content_size.y <= size.y + 1.0, "{item}: {content_size} in {size}");
        }
    }
}
