//! Random settings of every shape come back whole, across updates of the game and failed saves.

use std::{collections::BTreeMap, fmt::Debug, fs, path::Path};

use bevy::{
    platform::collections::{HashMap, HashSet},
    reflect::GetTypeRegistration,
    time::TimePlugin,
};
use bevy_screen_nav::persist::SaveSettingsPlugin;
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};
use fastrand::Rng;

use crate::support::*;

const SEEDS: u64 = 12;

const TEXTS: [&str; 7] = ["", "Ann", "None", "$ron", "a \"b\"\n[c]\\", "日本語", "7"];

fn text(random: &mut Rng) -> String {
    TEXTS[random.usize(..TEXTS.len())].to_owned()
}

fn maybe<T>(random: &mut Rng, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    random.bool().then(|| make(random))
}

fn several<T, C: FromIterator<T>>(random: &mut Rng, mut make: impl FnMut(&mut Rng) -> T) -> C {
    (0..random.usize(..4)).map(|_| make(random)).collect()
}

#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Side {
    #[default]
    Port,
    Starboard,
}

/// One version of a game. They differ in the fields of `Entry`, which stands in every kind of
/// container.
trait Version: Resource + GetTypeRegistration + Clone + Debug + PartialEq {
    /// The same seed gives each version the values that it can read of the first version's.
    fn random(seed: u64) -> Self;
    /// A change that leaves every entry as it is.
    fn nudge(&mut self);
}

macro_rules! version {
    ($version:ident, |$name:ident, $level:pat_param| { $($field:ident: $kind:ty = $value:expr),* }) => {
        mod $version {
            use super::*;

            #[derive(Reflect, Clone, Debug, Default, PartialEq)]
            pub struct Entry { $($field: $kind),* }

            #[derive(Reflect, Clone, Debug, Default, PartialEq)]
            pub struct Newtype(Option<Entry>);

            #[derive(Reflect, Clone, Debug, Default, PartialEq)]
            pub enum Variant {
                #[default]
                Unit,
                Newtype(Entry),
                Tuple(Entry, Option<u8>),
                Struct { $($field: $kind),* },
            }

            #[derive(Resource, SettingsGroup, Reflect, Clone, Debug, Default, PartialEq)]
            #[reflect(Resource, SettingsGroup, Default, no_auto_register)]
            pub struct Shapes {
                plain: Entry,
                list: Vec<Entry>,
                holes: Vec<Option<Entry>>,
                option: Option<Entry>,
                twice_optional: Option<Option<u8>>,
                newtype: Newtype,
                array: [Option<Entry>; 2],
                tuple: (Entry, bool),
                variants: Vec<Variant>,
                by_text: BTreeMap<String, Entry>,
                by_number: HashMap<u8, Option<String>>,
                by_variant: HashMap<Side, Vec<u8>>,
                texts: Option<BTreeMap<String, String>>,
                set: HashSet<Side>,
                wide: (u64, i64, u128),
                fractions: (f32, f64, Vec2),
                others: (char, (), std::time::Duration),
                nudges: u8,
            }

            impl Version for Shapes {
                fn random(seed: u64) -> Self {
                    let random = &mut Rng::with_seed(seed);
                    let entry = |random: &mut Rng| {
                        let ($name, $level) = (text(random), random.u8(1..));
                        Entry { $($field: $value),* }
                    };
                    let side = |random: &mut Rng| [Side::Port, Side::Starboard][random.usize(..2)];
                    let variant = |random: &mut Rng| match random.u8(..4) {
                        0 => Variant::Unit,
                        1 => Variant::Newtype(entry(random)),
                        2 => Variant::Tuple(entry(random), maybe(random, |own| own.u8(..))),
                        _ => {
                            let Entry { $($field),* } = entry(random);
                            Variant::Struct { $($field),* }
                        }
                    };
                    Self {
                        plain: entry(random),
                        list: several(random, entry),
                        holes: several(random, |own| maybe(own, entry)),
                        option: maybe(random, entry),
                        twice_optional: maybe(random, |own| maybe(own, |own| own.u8(..))),
                        newtype: Newtype(maybe(random, entry)),
                        array: [(); 2].map(|()| maybe(random, entry)),
                        tuple: (entry(random), random.bool()),
                        variants: several(random, variant),
                        by_text: several(random, |own| (text(own), entry(own))),
                        by_number: several(random, |own| (own.u8(..), maybe(own, text))),
                        by_variant: several(random, |own| (side(own), several(own, |own| own.u8(..)))),
                        texts: maybe(random, |own| several(own, |own| (text(own), text(own)))),
                        set: several(random, side),
                        wide: (random.u64(..), random.i64(..), random.u128(..)),
                        fractions: (random.f32(), f64::INFINITY, Vec2::splat(random.f32())),
                        others: (random.char(..), (), std::time::Duration::from_nanos(random.u64(..))),
                        nudges: 0,
                    }
                }

                fn nudge(&mut self) {
                    self.nudges += 1;
                    self.list.reverse();
                    self.holes.push(None);
                    self.tuple.1 ^= true;
                }
            }
        }
    };
}

version!(first, |name, level| { name: String = name, level: u8 = level });
version!(added, |name, level| { name: String = name, level: u8 = level, rank: Vec<u8> = Vec::new() });
version!(dropped, |name, _| { name: String = name });
version!(retyped, |name, _| { name: String = name, level: Side = Side::Port });

fn launch<V: Version>(folder: &Path) -> App {
    let mut app = App::new();
    watch(&mut app);
    app.register_type::<V>()
        .add_plugins((TimePlugin, SaveSettingsPlugin::new(folder.to_str().unwrap())));
    app.update();
    app
}

/// Makes a change, and then the game's last frame.
fn change_and_exit<V: Version>(app: &mut App, change: impl FnOnce(&mut V)) {
    let mut settings = app.world().resource::<V>().clone();
    change(&mut settings);
    app.insert_resource(settings).world_mut().write_message(AppExit::Success);
    app.update();
}

fn loaded<V: Version>(folder: &Path) -> V {
    launch::<V>(folder).world().resource::<V>().clone()
}

fn saved_by_first_version(seed: u64) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let mut app = launch::<first::Shapes>(folder.path());
    // An earlier save makes the second one a change to a file.
    for seed in [seed + SEEDS, seed] {
        change_and_exit(&mut app, |all| *all = first::Shapes::random(seed));
    }
    folder
}

#[test]
fn an_update_keeps_every_value_that_it_can_read_and_going_back_finds_the_rest() {
    fn update_and_go_back<V: Version>(seed: u64) {
        let folder = saved_by_first_version(seed);
        let mut app = launch::<V>(folder.path());
        assert_eq!(app.world().resource::<V>(), &V::random(seed), "seed {seed}");
        change_and_exit(&mut app, V::nudge);
        let (mut expected, mut as_updated) = (first::Shapes::random(seed), V::random(seed));
        expected.nudge();
        as_updated.nudge();
        assert_eq!(loaded::<V>(folder.path()), as_updated, "seed {seed}");
        // Entries that the update sees as equal may have changed places, so order is left out.
        let lines = |all: &first::Shapes| {
            let mut lines: Vec<String> = format!("{all:#?}").lines().map(String::from).collect();
            lines.sort();
            lines
        };
        assert_eq!(lines(&loaded(folder.path())), lines(&expected), "seed {seed}");
    }
    for seed in 0..SEEDS {
        update_and_go_back::<first::Shapes>(seed);
        update_and_go_back::<added::Shapes>(seed);
        update_and_go_back::<dropped::Shapes>(seed);
        update_and_go_back::<retyped::Shapes>(seed);
    }
}

/// Something in the way of one step of a save. A full disk is in `saved_settings`.
#[derive(Clone, Copy, Debug)]
enum Obstacle {
    Folder,
    Reading,
    Copy,
    Draft,
}

#[test]
fn a_failure_at_any_step_of_a_save_leaves_the_old_file_and_the_next_try_saves_all() {
    use Obstacle::*;
    for (seed, obstacle) in (0..SEEDS).zip([Folder, Reading, Copy, Draft].into_iter().cycle()) {
        let (folder, aside) = (saved_by_first_version(seed), tempfile::tempdir().unwrap());
        let (folder, aside) = (folder.path(), aside.path().join("aside"));
        let file = folder.join("settings.toml");
        let old =
            fs::read_to_string(&file).unwrap() + if matches!(obstacle, Copy) { "oops" } else { "" };
        fs::write(&file, &old).unwrap();
        let mut app = launch::<first::Shapes>(folder);

        let blocked = match obstacle {
            Folder => folder.to_owned(),
            Reading => file.clone(),
            Copy => folder.join("settings.toml.unusable-1"),
            Draft => folder.join("settings.toml.tmp"),
        };
        let was_there = fs::rename(&blocked, &aside).is_ok();
        let is_file = matches!(obstacle, Folder);
        if is_file { fs::write(&blocked, "") } else { fs::create_dir(&blocked) }.unwrap();
        log();
        change_and_exit(&mut app, |all| *all = first::Shapes::random(seed + 100));
        assert!(log().contains("was not saved"), "{obstacle:?}");
        if is_file { fs::remove_file(&blocked) } else { fs::remove_dir(&blocked) }.unwrap();
        if was_there {
            fs::rename(&aside, &blocked).unwrap();
        }

        assert_eq!(fs::read_to_string(&file).unwrap(), old, "{obstacle:?}");
        change_and_exit::<first::Shapes>(&mut app, |_| {});
        assert_eq!(loaded::<first::Shapes>(folder), Version::random(seed + 100), "{obstacle:?}");
    }
}

#[test]
fn a_slip_in_any_line_of_a_file_changes_at_most_one_field() {
    for seed in 0..SEEDS * 3 {
        let (folder, random) = (saved_by_first_version(seed), &mut Rng::with_seed(seed));
        let file = folder.path().join("settings.toml");
        let mut lines: Vec<String> =
            fs::read_to_string(&file).unwrap().lines().map(String::from).collect();
        let with_value =
            lines.iter_mut().filter(|line| line.contains(" = ") && !line.contains("\"\"\""));
        let line = random.choice(with_value.collect::<Vec<_>>()).unwrap();
        *line = line.replacen(" = ", [" ", " = = ", " = [", " = {"][random.usize(..4)], 1);
        fs::write(&file, lines.join("\n")).unwrap();
        let (read, written) = (loaded::<first::Shapes>(folder.path()), first::Shapes::random(seed));
        let differs = |&at: &usize| {
            let [read, written] = [&read, &written].map(|all| Struct::field_at(all, at).unwrap());
            read.reflect_partial_eq(written) != Some(true)
        };
        let lost: Vec<usize> = (0..Struct::field_len(&read)).filter(differs).collect();
        assert!(lost.len() <= 1, "seed {seed} lost the fields {lost:?} of\n{}", lines.join("\n"));
    }
}
