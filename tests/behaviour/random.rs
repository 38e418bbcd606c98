//! Seeded layouts, actions and text, for the property tests.

use std::{collections::BTreeMap, time::Duration};

use bevy_screen_nav::layout::Icon;
use fastrand::Rng;

use crate::support::*;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    None,
    Level(u8),
    Pair(i64, String),
    Custom { shadows: Option<bool> },
}

pub fn text(random: &mut Rng) -> String {
    const PIECES: [&str; 24] = [
        "a", "Zed", "7", " ", "\"", "\\", "\n", "\r", "/", "?", "#", "%41", "&", "=", "+", "é",
        "日本", "🎮", "“", "(", "),", "/*", "None", "\0",
    ];
    (0..random.usize(1..5)).map(|_| PIECES[random.usize(..PIECES.len())]).collect()
}

pub fn shape(random: &mut Rng) -> Shape {
    match random.u8(..4) {
        0 => Shape::None,
        1 => Shape::Level(random.u8(..)),
        2 => Shape::Pair(random.i64(..), text(random)),
        _ => Shape::Custom { shadows: random.bool().then(|| random.bool()) },
    }
}

pub fn params(random: &mut Rng) -> Params {
    (0..random.usize(..3)).fold(Params::new(), |params, _| {
        let key = if random.bool() { text(random) } else { "id".to_owned() };
        match random.u8(..7) {
            0 => params.with(key, random.f64() * 1e9 - 5e8),
            1 => params.with(key, text(random)),
            2 => params.with(key, Some(shape(random))),
            3 => params.with(key, vec![shape(random), shape(random)]),
            4 => params.with(key, BTreeMap::from([(text(random), (random.char(..), ()))])),
            5 => params.with(key, random.u64(..)),
            _ => params.with(key, random.u8(..3)),
        }
    })
}

pub fn action(random: &mut Rng, names: &[String]) -> Action {
    let to = |random: &mut Rng| {
        Destination::new(names[random.usize(..names.len())].as_str()).params(params(random))
    };
    let mut action = match random.u8(..22) {
        0..4 => Action::navigate(to(random)),
        4 => Action::navigate(to(random).then(to(random))),
        5..8 => Action::push(to(random)),
        8 => Action::replace(to(random)),
        9 => Action::pop_many(random.usize(..3)),
        10 => Action::pop_to(to(random)),
        11 => Action::back(),
        12 => Action::reset(to(random)).and(to(random)),
        13..15 => Action::jump_to(to(random)),
        15 => Action::toggle_drawer(),
        16 => Action::set_params(params(random)),
        17 => Action::push_params(params(random)),
        18 => Action::preload(to(random)),
        19 => Action::retain(random.bool()),
        20 => Action::answer(shape(random)),
        _ => Action::custom(text(random)),
    };
    for modifier in [
        Action::popping,
        Action::merging,
        Action::keeping_initial,
        Action::on_sender,
        Action::ancestors_only,
    ] {
        action = if random.u8(..8) == 0 { modifier(action) } else { action };
    }
    if random.u8(..12) == 0 { action.in_navigator(names[0].as_str()) } else { action }
}

fn options(random: &mut Rng, names: &[String]) -> ScreenOptions {
    (0..random.usize(..4)).fold(ScreenOptions::new(), |options, _| match random.u8(..16) {
        0 => options.title(text(random)).badge(text(random)).search(text(random)),
        1 => options.header(random.bool()).hidden(random.bool()).persist(random.bool()),
        2 => options.presentation(Presentation::Sheet).detents([random.f32() * 0.5 + 0.01, 1.0]),
        3 => options.transition(Transition::None).input(InputMode::Both),
        4 => options.transition(Transition::Custom(text(random).into())),
        5 => options.transition(Transition::SlideFrom(Edge::Top)).cursor(CursorMode::Locked),
        6 => options.duration(Duration::from_nanos(random.u64(..1 << 40))),
        7 => options.easing(EaseFunction::Steps(random.usize(1..9), JumpAt::None)),
        8 => options.scrim(Color::srgba_u8(random.u8(..), 0, random.u8(..), random.u8(..))),
        9 => options.scrim(Color::hsla(random.f32() * 360.0, 0.5, random.f32(), 0.5)),
        10 => {
            options.split_at(random.f32() * 900.0).tab_bar(TabBar::Side).drawer(DrawerStyle::Slide)
        }
        11 => options
            .icon(Icon::from("pack://icons/a b.png#first"))
            .when_covered(WhenCovered::Rebuild),
        12 => options.extra(params(random)).states(params(random)),
        _ if names.is_empty() => options,
        _ => options.on_menu(action(random, names)),
    })
}

/// A sound layout, with its screens' names. One that is not `dressed` has nothing but its structure.
pub fn layout(random: &mut Rng, dressed: bool) -> (Layout, Vec<String>) {
    let mut maker = Maker { random, dressed, names: Vec::new() };
    (maker.navigator(0), maker.names)
}

struct Maker<'a> {
    random: &'a mut Rng,
    dressed: bool,
    names: Vec<String>,
}

impl Maker<'_> {
    fn options(&mut self) -> ScreenOptions {
        if self.dressed { options(self.random, &self.names) } else { ScreenOptions::new() }
    }

    fn maybe<T>(&mut self, value: T, change: impl FnOnce(T, &mut Rng) -> T) -> T {
        if self.dressed && self.random.u8(..4) == 0 { change(value, self.random) } else { value }
    }

    fn navigator(&mut self, depth: usize) -> Layout {
        use BackBehavior::*;
        let behavior =
            [FirstRoute, InitialRoute, Order, History, FullHistory, None][self.random.usize(..6)];
        let mut layout = match self.random.u8(..6) {
            0 => Layout::tabs().back_behavior(behavior),
            1 => Layout::drawer().back_behavior(behavior),
            2 => Layout::drawer().default_open(),
            3 => Layout::switch(),
            _ => Layout::stack(),
        };
        let first = self.names.len();
        for _ in 0..self.random.usize(1..4) {
            let screen = self.screen(depth);
            layout = match self.random.u8(..4) {
                0 => {
                    let group = GroupEntry::new().with(screen).options(self.options());
                    layout.with(self.maybe(group, |group, random| {
                        group.path("g").when(text(random)).unless("a").unless("b")
                    }))
                }
                _ => layout.with(screen),
            };
        }
        let initial = self.names[first].clone();
        layout = self.maybe(layout, |layout, _| layout.initial(initial).remember_unhandled());
        self.maybe(layout, |layout, random| layout.router(text(random))).options(self.options())
    }

    fn screen(&mut self, depth: usize) -> ScreenEntry {
        let number = self.names.len();
        self.names.push(format!("{}.{number}", text(self.random)));
        let mut screen = ScreenEntry::named(self.names[number].as_str()).options(self.options());
        screen = self.maybe(screen, |screen, random| {
            screen.params(params(random)).id_param(text(random)).single()
        });
        screen = self.maybe(screen, |screen, _| {
            screen.path(format!(r"p{number}/:id(\d+)")).alias(format!("q{number}")).exact()
        });
        screen = self.maybe(screen, |screen, random| screen.reset_on(text(random)).when("a"));
        if depth < 3 && self.random.u8(..3) == 0 {
            screen.navigator(self.navigator(depth + 1))
        } else {
            screen
        }
    }
}

/// `seed`, with a few runs of bytes dropped, copied from elsewhere in it, or replaced by troublesome text.
pub fn mutated(random: &mut Rng, seed: &str) -> Vec<u8> {
    const TROUBLE: [&str; 12] = [
        "NaN",
        "-1",
        "inf",
        "18446744073709551615",
        "((((",
        "r#\"",
        "%",
        "%FF",
        "\u{FEFF}",
        "None",
        "Include(\"x\")",
        "0",
    ];
    let mut bytes = seed.as_bytes().to_vec();
    for _ in 0..random.usize(1..3) {
        let (at, from) = (random.usize(..=bytes.len()), random.usize(..seed.len()));
        let (length, new) = match random.u8(..4) {
            0 => (1, vec![random.u8(..)]),
            1 => (1, vec![random.u8(b'0'..=b'9')]),
            2 => (random.usize(..3), TROUBLE[random.usize(..TROUBLE.len())].into()),
            _ => (
                random.usize(..12),
                seed.as_bytes()[from..].iter().copied().take(random.usize(..12)).collect(),
            ),
        };
        bytes.splice(at..(at + length).min(bytes.len()), new);
    }
    bytes
}
