//! Params of every serde shape come back equal from a link, a save and a written layout.

use std::{collections::BTreeMap, fmt::Debug};

use bevy_screen_nav::{
    persist::SavedState,
    screen::{Route, ScreenPlugin},
};
use fastrand::Rng;

use crate::{
    random::{self, Shape},
    support::*,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", rename_all_fields = "kebab-case")]
enum Renamed {
    FreePlay,
    TimeTrial {
        lap_count: u32,
    },
    SomeTeams(u8, String),
    #[serde(rename = "1v1")]
    Duel(Option<bool>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged {
    Solo,
    Trial { laps: u32, name: String },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", content = "with")]
enum Adjacent {
    Solo,
    Named(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Flag(bool),
    Number(i64),
    Text(String),
    List(Vec<String>),
    Point { x: u8 },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Id(u64);

#[derive(Component, Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Everything {
    slot: Option<String>,
    later: Option<String>,
    rest: String,
    text: String,
    letter: char,
    share: f32,
    id: Id,
    shape: Option<Shape>,
    #[serde(rename = "game-mode")]
    renamed: Option<Renamed>,
    tagged: Tagged,
    adjacent: Adjacent,
    untagged: Untagged,
    optional: Option<Untagged>,
    nested: Option<Option<String>>,
    list: Vec<Option<Renamed>>,
    texts: Vec<String>,
    map: BTreeMap<String, (i8, Tagged)>,
}

#[derive(Component, Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Flattened {
    title: String,
    #[serde(flatten)]
    mode: Tagged,
}

/// Text that is often the spelling of something else.
fn text(random: &mut Rng) -> String {
    const LOOKALIKES: [&str; 12] = [
        "",
        "7",
        "007",
        "true",
        "None",
        "Some(None)",
        "Some(1)",
        "[]",
        "[\"a\"]",
        "\"7\"",
        "'a'",
        "(x:1)",
    ];
    if random.bool() {
        LOOKALIKES[random.usize(..LOOKALIKES.len())].to_owned()
    } else {
        random::text(random)
    }
}

fn maybe<T>(random: &mut Rng, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    (random.u8(..4) > 0).then(|| make(random))
}

fn several<T, C: FromIterator<T>>(random: &mut Rng, make: impl Fn(&mut Rng) -> T) -> C {
    (0..random.usize(..3)).map(|_| make(random)).collect()
}

fn renamed(random: &mut Rng) -> Renamed {
    match random.u8(..4) {
        0 => Renamed::FreePlay,
        1 => Renamed::TimeTrial { lap_count: random.u32(..) },
        2 => Renamed::SomeTeams(random.u8(..), text(random)),
        _ => Renamed::Duel(maybe(random, Rng::bool)),
    }
}

fn tagged(random: &mut Rng) -> Tagged {
    maybe(random, |random| Tagged::Trial { laps: random.u32(..), name: text(random) })
        .unwrap_or(Tagged::Solo)
}

fn untagged(random: &mut Rng) -> Untagged {
    match random.u8(..6) {
        0 => Untagged::Flag(random.bool()),
        1 => Untagged::Number(random.i64(..)),
        2 => Untagged::List(several(random, text)),
        3 => Untagged::Point { x: random.u8(..) },
        _ => Untagged::Text(text(random)),
    }
}

fn everything(random: &mut Rng) -> Everything {
    Everything {
        slot: maybe(random, text),
        later: maybe(random, text),
        rest: random::text(random),
        text: text(random),
        letter: ['7', '\'', '"', ' ', ')', random.char(..)][random.usize(..6)],
        share: [0.1, -0.0, 1e30, f32::INFINITY, random.f32()][random.usize(..5)],
        id: Id(random.u64(..)),
        shape: maybe(random, random::shape),
        renamed: maybe(random, renamed),
        tagged: tagged(random),
        adjacent: maybe(random, text).map_or(Adjacent::Solo, Adjacent::Named),
        untagged: untagged(random),
        optional: maybe(random, untagged),
        nested: maybe(random, |random| maybe(random, text)),
        list: several(random, |random| maybe(random, renamed)),
        texts: several(random, text),
        map: several(random, |random| (text(random), (random.i8(..), tagged(random)))),
    }
}

fn holds<T: Route + Clone + Debug + PartialEq>(path: &str, make: impl Fn(&mut Rng) -> T) {
    let mut app = App::new();
    app.add_plugins(ScreenPlugin)
        .add_screen(|_: Build<T>| {})
        .add_fallback_screen(|_: Build<Params>| {});
    let entry = ScreenEntry::of::<T>().path(path);
    let root = app.world_mut().spawn(NavigationRoot::from(stack(&["Title"]).with(entry))).id();
    let shown = |app: &mut App| {
        app.update();
        let screen = app.world().resource::<NavigationState>().focused_screen();
        let route = screen.and_then(|screen| app.world().get::<T>(screen)).cloned();
        app.world_mut().navigation().reset("Title");
        route
    };
    for seed in 0..300 {
        let route = make(&mut Rng::with_seed(seed));
        app.world_mut().navigation().push(route.clone());
        assert_eq!(shown(&mut app).as_ref(), Some(&route), "seed {seed}");
        let link = app.world().resource::<NavigationState>().link(root).unwrap();
        let save = SavedState::capture(app.world(), root).unwrap().to_ron();

        app.world_mut().navigation().open_link(&link);
        assert_eq!(shown(&mut app).as_ref(), Some(&route), "seed {seed}: {link}");
        SavedState::from_ron("save", &save).unwrap().restore(app.world_mut(), root);
        assert_eq!(shown(&mut app).as_ref(), Some(&route), "seed {seed}: {save}");

        let written = Layout::stack()
            .with(ScreenEntry::of::<T>().params(Params::of(&route)))
            .to_ron()
            .unwrap();
        let tree = layout(&written).reducer().unwrap().start();
        let read = tree.focused().find_map(|key| tree.screen(key)).unwrap().params().to();
        assert_eq!(read, Ok(route), "seed {seed}: {written}");
    }
}

#[test]
fn fields_of_every_shape_come_back_equal() {
    for path in ["here/:slot?/:later?", "here/:rest+"] {
        holds(path, everything);
    }
}

#[test]
fn flattened_fields_come_back_equal() {
    holds("here", |random| Flattened { title: text(random), mode: tagged(random) });
}
