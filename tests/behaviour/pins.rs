//! Items that `at` pins to a place in their screen.

use fastrand::Rng;

use crate::{style_game::*, support::*};

const PLACES: [&str; 9] = [
    "TopLeft",
    "Top",
    "TopRight",
    "Left",
    "Center",
    "Right",
    "BottomLeft",
    "Bottom",
    "BottomRight",
];

fn block(name: &str, at: &str, width: u32, height: u32) -> String {
    let at = if at.is_empty() { String::new() } else { format!("at: {at},") };
    buttons(name, &format!("{at} style: (width: {width}, height: {height})"))
}

#[test]
fn each_of_the_nine_places_is_inside_the_safe_area_and_is_mirrored() {
    let items: String = PLACES.map(|at| block(at, at, 200, 60)).concat();
    let mut game = styled(&items, "");
    let mut area = SafeArea::default();
    (area.top_left, area.bottom_right) = (vec2(40.0, 30.0), vec2(20.0, 10.0));
    game.world_mut().insert_resource(area);
    for is_mirrored in [false, true] {
        game.edit_display(|display| display.right_to_left = is_mirrored);
        for (index, at) in PLACES.into_iter().enumerate() {
            let x = [152.0, 650.0, 1148.0][if is_mirrored { 2 - index % 3 } else { index % 3 }];
            assert_eq!(game.place(at).center(), vec2(x, [72.0, 370.0, 668.0][index / 3]), "{at}");
        }
    }
    PLACES.into_iter().for_each(|at| assert_eq!(game.go_to(at).focus(), at));
    game.assert_at_rest();
}

#[test]
fn a_width_in_per_cent_is_a_share_of_the_screen_and_a_picture_keeps_its_proportions() {
    let mut game = styled(r#"Image(path: "logo.png", at: TopLeft, style: (width: "75%"))"#, "");
    for width in [1280.0, 390.0] {
        let logo = game.at_size(width, 720.0).showing("logo.png")[0];
        let expected = 0.75 * (width - 24.0);
        assert_near(game.rect(logo).width(), expected);
        assert_near(game.rect(logo).height(), expected * 220.0 / 640.0);
    }
}

#[test]
fn what_fits_side_by_side_stays_where_it_was_pinned() {
    let items = block("A", "TopLeft", 300, 600)
        + &block("B", "BottomRight", 300, 600)
        + &block("C", "", 300, 600);
    let game = styled(&items, "");
    assert_eq!(["A", "B", "C"].map(|name| game.place(name).center().y), [312.0, 408.0, 360.0]);
}

#[test]
fn the_other_items_go_between_those_at_the_sides_or_else_under_them() {
    let items =
        block("Side", "Left", 300, 200) + r#"Slider(label: "Volume", value: 1, range: (0, 2))"#;
    let mut game = styled(&items, "");
    assert!(game.at_size(900.0, 720.0).place("Side").max.x < game.place("Volume").min.x);
    assert_eq!(game.go_to("Volume").go_to("Side").focus(), "Side");
    assert!(game.at_size(500.0, 720.0).place("Side").max.y < game.place("Volume").min.y);
}

#[test]
fn a_dialog_makes_room_for_its_pinned_items() {
    let items = block("Close", "TopRight", 120, 50)
        + &block("Wide", "", 640, 200)
        + &block("Done", "Bottom", 200, 50);
    let screens = format!(
        r#"Stack(screens: [Screen(name: "Next"), Screen(name: "Box", options: (presentation: Modal), items: [{items}])])"#
    );
    let mut game = dressed(&screens, "", |_| {});
    game.send(|nav| nav.push("Box")).settle();
    let [close, wide, done] = ["Close", "Wide", "Done"].map(|name| game.place(name));
    assert!(close.max.y <= wide.min.y && wide.max.y <= done.min.y && wide.height() == 200.0);
    assert!(["Close", "Wide", "Done"].iter().all(|name| game.is_in_sight(name)));
    game.assert_at_rest();
}

#[test]
fn at_any_sizes_nothing_is_covered_and_everything_is_reached() {
    for seed in 0..24 {
        let mut random = Rng::with_seed(seed);
        let places = PLACES.into_iter().chain([""]).filter(|_| random.bool()).collect::<Vec<_>>();
        let names: Vec<String> = (0..places.len()).map(|at| format!("N{at}")).collect();
        let mut size = || (random.u32(80..340), random.u32(50..170));
        let blocks = names.iter().zip(&places).map(|(name, at)| (name, at, size()));
        let items: String =
            blocks.map(|(name, at, (width, height))| block(name, at, width, height)).collect();
        let mut game = styled(&(items + r#"Text(text: "", at: Top)"#), "");
        for (width, height) in [(1280.0, 720.0), (390.0, 844.0), (700.0, 360.0), (1280.0, 720.0)] {
            game.at_size(width, height).assert_at_rest();
            let context = format!("seed {seed} at {width}x{height}");
            for (at, name) in names.iter().enumerate() {
                let covers = |other: &&String| overlap(game.place(name), game.place(other));
                assert_eq!(names[..at].iter().find(covers), None, "{name}, {context}");
            }
            for name in names.iter().rev() {
                game.go_to(name).frames(3);
                assert!(game.is_in_sight(name), "{name}, {context}");
            }
        }
    }
}
