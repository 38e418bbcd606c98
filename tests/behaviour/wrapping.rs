//! A text that wraps takes the room of its lines, in any arrangement.

use bevy::text::TextLayoutInfo;

use crate::{style_game::*, support::*};

const WORDS: &str = "Far too long to fit";

/// Holds that a text is as tall as its lines, and that `Below` starts under it.
fn assert_has_room(game: &Dressed, words: &str, case: &str) {
    let text = game.text(words);
    let lines = game.get::<TextLayoutInfo>(text).size.y;
    assert_eq!(game.rect(text).height(), lines, "{case}");
    let gap = game.place("Below").min.y - game.rect(text).max.y;
    assert!((10.0..30.0).contains(&gap), "{case}: the gap is {gap}");
}

fn above_a_button(item: &str) -> String {
    format!("{item}, {}", buttons("Below", ""))
}

#[test]
fn no_limit_on_a_width_makes_text_spill() {
    let arrangements = [
        r#"Row([ITEM, Text("a")])"#,
        r#"Grid(columns: 2, items: [ITEM, Text("a")])"#,
        r#"Row([Column([Row([ITEM, Text("a")])])])"#,
    ];
    let items = [
        r#"Text(text: "WORDS", style: (LIMIT))"#,
        r#"Column(style: (LIMIT), items: [Text("WORDS")])"#,
        r#"Button(label: "WORDS", action: Back, style: (LIMIT))"#,
    ];
    let limits = ["width: 160", "min_width: 160", "max_width: 160", "width: 160, grow: 1"];
    for arrangement in arrangements {
        for item in items {
            for limit in limits {
                let case = arrangement.replace("ITEM", item).replace("LIMIT", limit);
                let game = styled(&above_a_button(&case.replace("WORDS", WORDS)), "");
                assert_has_room(&game, WORDS, &case);
            }
        }
    }
}

#[test]
fn a_paragraph_in_a_row_has_room_with_no_style_at_all() {
    let words = [WORDS; 8].join(" ");
    let mut game = styled(&above_a_button(&format!(r#"Row([Text("{words}")])"#)), "");
    assert_has_room(&game, &words, "wide");
    assert_has_room(game.at_size(400.0, 720.0), &words, "narrow");
    assert_has_room(game.at_size(1280.0, 720.0), &words, "wide again");
    game.assert_at_rest();
}

#[test]
fn the_room_is_the_same_at_any_scale() {
    let item = format!(r#"Row([Text(text: "{WORDS}", style: (max_width: 160))])"#);
    for scale in [0.5, 2.0] {
        let game = dressed(&page_of(&item), "", |app| _ = app.insert_resource(UiScale(scale)));
        assert_eq!(game.get::<ComputedNode>(game.text(WORDS)).size.y, 48.0 * scale);
    }
}

#[test]
fn a_row_with_a_greatest_height_grows_up_to_that() {
    let text = format!(r#"Text(text: "{WORDS}", style: (width: "60%"))"#);
    let row = format!(r#"Row(at: Top, style: (max_height: 300), items: [{text}, Text("a")])"#);
    let game = styled(&row, "");
    let (text, other) = (game.rect(game.text(WORDS)), game.rect(game.text("a")));
    assert!(text.height() > other.height());
    assert_eq!(text.center().y, other.center().y);
}

#[test]
fn a_grid_of_paragraphs_comes_to_rest_at_any_width() {
    let words = format!("{WORDS} in the conservatory, {WORDS}");
    for cell in [
        format!(r#"Text(text: "{words}", style: (max_width: 220)),"#),
        format!(
            r#"Button(label: "a", action: Back, style: (max_width: 220), items: [Text("{words}")]),"#
        ),
    ] {
        let mut game = styled(&format!("Grid(columns: 4, items: [{}])", cell.repeat(4)), "");
        for width in [390.0, 480.0, 640.0, 800.0, 1280.0, 320.0] {
            game.at_size(width, 844.0).assert_at_rest();
            let text = game.text(&words);
            assert!(game.rect(text).height() >= game.get::<TextLayoutInfo>(text).size.y);
        }
    }
}

#[test]
fn panes_share_the_least_width_of_a_pinned_row() {
    let panes = r#"Text(text: "a b c", style: (grow: 1)), Text(text: "d", style: (grow: 2))"#;
    let game = styled(&format!("Row(at: Top, style: (min_width: 376), items: [{panes}])"), "");
    assert_eq!(["a b c", "d"].map(|own| game.rect(game.text(own)).width()), [120.0, 240.0]);
}

#[derive(Resource, Reflect)]
#[reflect(Resource)]
struct Hint {
    words: String,
}

#[test]
fn the_room_follows_a_text_that_changes() {
    let items = above_a_button(r#"Row([Text(text: "{Hint.words}", style: (max_width: 160))])"#);
    let mut game =
        dressed(&page_of(&items), "", |app| _ = app.insert_resource(Hint { words: "a".into() }));
    for words in [WORDS, "Far too long to fit on two lines", "Short", WORDS] {
        game.world_mut().resource_mut::<Hint>().words = words.into();
        game.settle();
        assert_has_room(&game, words, words);
    }
}

#[test]
fn a_pane_keeps_its_width_in_a_row_that_has_none() {
    let pane = format!(r#"Column(style: (grow: 1), items: [Text("{WORDS}")])"#);
    let game = styled(&format!(r#"Row(at: TopLeft, items: [{pane}, Text("a")])"#), "");
    let (pane, other) = (game.rect(game.text(WORDS)), game.rect(game.text("a")));
    assert_eq!(pane.height(), other.height());
    assert!(pane.max.x < other.min.x);
}

#[test]
fn a_text_with_a_width_is_only_as_tall_as_its_lines_in_a_row() {
    let cell = |text: &str| format!(r#"Text(text: "{text}", style: (width: 160)),"#);
    let cells = ["Water", "Old Tom", "Far too long to fit"].map(cell).concat();
    let game = styled(&format!("Row([{cells}])"), "");
    let size = |text: &str| game.rect(game.text(text)).size();
    let line = size("Water").y;
    assert_eq!(size("Old Tom"), vec2(160.0, line));
    assert_eq!(size("Far too long to fit"), vec2(160.0, 2.0 * line));
}
