//! Whatever is nested in whatever, the items stop being rearranged.

use fastrand::Rng;

use crate::{style_game::*, support::*};

const STYLES: [&str; 12] = [
    "",
    "",
    "",
    "width: 200",
    "max_width: 220",
    "max_width: 140",
    "min_width: 150",
    r#"width: "40%""#,
    "grow: 1",
    "padding: 10",
    "max_height: 300",
    "align: Stretch",
];

/// Seeds whose items once went back and forth for ever.
const HARD_SEEDS: [u64; 7] = [399, 437, 556, 844, 923, 972, 1326];

fn any_item(random: &mut Rng, depth: u32, is_in_button: bool) -> String {
    let style = format!("style: ({})", STYLES[random.usize(..STYLES.len())]);
    let words = "torn ticket for the night train ".repeat(random.usize(1..5));
    let kinds = match depth {
        0 => 3..7,
        1 | 2 => 0..8,
        _ => 0..3,
    };
    let (start, is_button) = match random.u32(kinds) {
        0 | 1 => return format!(r#"Text(text: "{words}", {style})"#),
        2 if random.bool() => return format!(r#"Image(path: "ford.png", {style})"#),
        2 => return format!(r#"Heading(text: "night train", {style})"#),
        3 => ("Row(", false),
        4 => ("Row(column_below: 600,", false),
        5 => ("Grid(columns: 3,", false),
        6 => ("Column(", false),
        _ if is_in_button => return r#"Text("x")"#.to_owned(),
        _ => (r#"Button(label: "b", action: Back,"#, true),
    };
    let inner =
        (0..random.usize(1..4)).map(|_| any_item(random, depth + 1, is_in_button || is_button));
    format!("{start} {style}, items: [{}])", inner.collect::<Vec<_>>().join(","))
}

#[test]
fn random_nests_of_items_come_to_rest_at_any_width() {
    let count = std::env::var("SCREEN_NAV_SEEDS").map_or(30, |own| own.parse().unwrap());
    for seed in HARD_SEEDS.into_iter().chain(0..count) {
        let mut random = Rng::with_seed(seed);
        let mut item = any_item(&mut random, 0, false);
        if random.u32(..4) == 0 {
            item = item.replacen('(', "(at: TopLeft, ", 1);
        }
        println!("seed {seed}: {item}");
        let mut game = styled(&item, "");
        for width in [640.0, 390.0] {
            game.at_size(width, 720.0).assert_at_rest();
        }
    }
}
