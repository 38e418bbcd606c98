//! Styles that move, fade or mark a control, and items that come in one after another.

use fastrand::Rng;

use crate::{
    sight::{Film, film},
    style_game::*,
    support::*,
};

const MOVES: &str = "style: (focused: (offset: (40, 0), scale: 1.5))";

/// The alpha that a text is drawn with in this frame.
fn alpha(game: &Dressed, words: &str) -> f32 {
    game.ink(words).alpha()
}

#[test]
fn focus_eases_a_control_to_its_pose_and_back_and_moves_no_other() {
    let mut game = styled(&(buttons("A", "") + &buttons("B", MOVES)), "");
    let (a, b) = (game.place("A"), game.place("B"));
    game.hold(DPadDown).frames(1).release(DPadDown);
    let shifts: Vec<f32> = (0..9).map(|_| game.frames(1).centre("B").x - b.center().x).collect();
    assert!(
        shifts.is_sorted() && shifts[0] > 0.0 && shifts[1] < 39.0 && shifts[8] == 40.0,
        "{shifts:?}"
    );
    assert_eq!((game.get::<UiTransform>(game.find("B")).scale.x, game.place("A")), (1.5, a));
    game.assert_at_rest();
    game.press(DPadUp).settle();
    assert_eq!(game.place("B"), b);
}

#[test]
fn an_offset_is_mirrored_and_jumps_under_reduced_motion() {
    let mut game = styled(&(buttons("A", "") + &buttons("B", MOVES)), "");
    game.edit_display(|display| (display.reduced_motion, display.right_to_left) = (true, true));
    assert_eq!(game.hold(DPadDown).frames(1).centre("B").x, 600.0);
}

#[test]
fn markers_show_on_each_side_of_the_label_and_move_nothing() {
    let style = r#"style: (focused: (marker: (before: "arrow.png", after: "star.png")))"#;
    let mut game = styled(&(buttons("A", "") + &buttons("Play", style)), "");
    let places = |game: &Dressed| (game.place("Play"), game.rect(game.text("Play")));
    let before = places(&game);
    for is_mirrored in [false, true] {
        game.edit_display(|display| display.right_to_left = is_mirrored).go_to("Play");
        game.load();
        assert_eq!(places(&game), before);
        let (arrow, star) = (game.showing("arrow.png")[0], game.showing("star.png")[0]);
        let [left, right] =
            if is_mirrored { [star, arrow] } else { [arrow, star] }.map(|own| game.rect(own));
        assert!(left.max.x < before.1.min.x && before.1.max.x < right.min.x);
        assert!(left.size() == Vec2::splat(16.0) && left.center().y == before.1.center().y);
        assert_eq!(game.get::<ImageNode>(arrow).flip_x, is_mirrored);
        game.go_to("A");
        assert!(game.showing("arrow.png").is_empty() && game.showing("star.png").is_empty());
    }
}

#[test]
fn opacity_fades_all_inside_a_node_and_the_game_never_sees_it() {
    let mut game = dressed(
        &page_of(
            r#"Column(style: (opacity: 0.5), items: [Text(text: "Dim", style: (opacity: 0.5))])"#,
        ),
        "",
        |app| {
            app.add_systems(Update, |texts: Query<&TextColor>| {
                assert!(texts.iter().all(|own| own.0.alpha() == 1.0))
            });
        },
    );
    game.assert_at_rest();
    assert_eq!(alpha(&game, "Dim"), 0.25);
}

fn list(is_reduced: bool) -> Dressed {
    let screens = format!(
        r#"Stack(options: (transition: None), screens: [Screen(name: "Start"), Screen(name: "Next"),
            Screen(name: "List", items: [Column(style: (appear: (from: Left, stagger: 0.1)), items: [{}])])])"#,
        buttons("A B C D", "")
    );
    let mut game = dressed(&screens, "", |_| {});
    game.edit_display(|display| display.reduced_motion = is_reduced);
    game
}

#[test]
fn items_come_in_one_after_another_when_first_shown() {
    for is_preloaded in [false, true] {
        let mut game = list(false);
        if is_preloaded {
            game.send(|nav| nav.preload("List")).frames(60);
            game.assert_at_rest();
        }
        game.send(|nav| nav.push("List")).frames(9);
        let alphas = ["A", "B", "C", "D"].map(|words| alpha(&game, words));
        assert!(alphas[0] > alphas[1] && alphas[1] > 0.0 && alphas[2..] == [0.0; 2], "{alphas:?}");
        assert_eq!(game.centre("D").x, 616.0);
        game.settle();
        assert_eq!((alpha(&game, "D"), game.centre("D").x), (1.0, 640.0));
        game.choose("D").settle().hold(East).frames(2);
        assert_eq!(alpha(&game, "D"), 1.0);
    }
}

#[test]
fn items_that_are_still_coming_in_take_presses_and_are_there_at_once_under_reduced_motion() {
    let mut game = list(false);
    game.send(|nav| nav.push("List")).frames(1);
    for press in [DPadDown, DPadDown, DPadDown] {
        game.hold(press).frames(1).release(press).frames(1);
    }
    assert_eq!((game.focus(), alpha(&game, "D")), ("D", 0.0));
    assert_eq!(game.hold(South).frames(1).path(), "Next");

    let mut game = list(true);
    game.send(|nav| nav.push("List")).frames(1);
    assert_eq!((alpha(&game, "D"), game.centre("D").x), (1.0, 640.0));
}

#[test]
fn resting_changes_nothing_in_a_styled_game() {
    let screens = include_str!("../fixtures/looks-v1.nav.ron")
        .replace("bind: \"Prefs.hints\"", "value: true");
    let screens =
        screens.replace("bind: \"Prefs.speed\"", "value: 2").replace("mail.png", "cog.png");
    let screens = ["mill", "keep", "mine"]
        .iter()
        .fold(screens, |all, own| all.replace(&format!("{own}.png"), "ford.png"));
    let theme =
        include_str!("../fixtures/looks-v1.theme.ron").split_once("(\n").unwrap().1.trim_end();
    let theme = format!(
        "show_prompts: true, parts: (row: (focused: (border: (width: 2))), tab: ()), {}",
        &theme[..theme.len() - 1]
    );
    let mut twins = [false, true].map(|is_awake| {
        let mut game = dressed(&screens, &theme, film);
        // Each screen is opened once, so that no picture arrives at another frame in the twin.
        for screen in ["Chapters", "Arcade", "Pocket"] {
            game.send(|nav| nav.push(screen));
            game.load();
        }
        game.send(|nav| nav.push("Title")).settle().frames(30);
        if is_awake {
            game.keep_awake();
        }
        (game, Rng::with_seed(7))
    });
    for step in 0..120 {
        let [resting, awake] = twins.each_mut().map(|(game, random)| {
            game.world_mut().resource_mut::<Film>().0.clear();
            match random.u8(..12) {
                0 => _ = game.resize([390.0, 700.0, 1280.0][random.usize(..3)], 720.0),
                1 => {
                    game.world_mut().resource_mut::<Theme>().text_scale = f32::from(random.u8(1..3))
                }
                2 => game.world_mut().resource_mut::<DisplaySettings>().right_to_left ^= true,
                3 => _ = game.send(|nav| nav.set_flag("mine_open", random.bool())),
                4 => _ = game.move_mouse(vec2(random.f32(), random.f32()) * 390.0),
                5 => _ = game.send(|nav| nav.push("Title")),
                6 | 7 => _ = game.press(South),
                _ => _ = game.press([DPadDown, DPadDown, DPadRight, DPadUp][random.usize(..4)]),
            }
            game.frames(random.usize(1..12));
            std::mem::take(&mut game.world_mut().resource_mut::<Film>().0)
        });
        assert!(!resting.is_empty() && resting.len() == awake.len());
        let difference = resting.iter().zip(&awake).find_map(|(own, other)| own.difference(other));
        assert_eq!(difference, None, "step {step}");
    }
}
