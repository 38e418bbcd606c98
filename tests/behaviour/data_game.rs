//! A small game with data, for the tests of screens that show it.

use std::collections::{BTreeMap, HashMap};

pub use crate::item_game::assert_shows;
use crate::{item_game::item_app, support::*};

#[derive(Resource, Reflect, Clone, Debug, Default)]
#[reflect(Resource, Default)]
pub struct Camp {
    pub gold: u32,
    pub small: u8,
    pub real: f32,
    pub word: String,
    pub chosen: usize,
    pub crew: Vec<Mate>,
    pub guest: Option<Mate>,
    pub stores: BTreeMap<String, u32>,
    pub ranks: HashMap<u32, String>,
    pub volumes: [u8; 2],
    pub voyage: Voyage,
}

#[derive(Reflect, Clone, Debug, Default, PartialEq)]
pub enum Voyage {
    #[default]
    Planned,
    Lost(String),
    Done(f32),
    UnderWay {
        miles: u32,
    },
}

#[derive(Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Default)]
pub struct Mate {
    pub id: u32,
    pub name: String,
    pub awake: bool,
    pub wage: u32,
    pub tools: Vec<String>,
}

#[derive(Component, Reflect)]
#[reflect(Component)]
pub struct Captain;

#[derive(Component, Reflect)]
#[reflect(Component)]
pub struct Vigour {
    pub now: f32,
}

#[derive(States, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Weather {
    #[default]
    Calm,
    HighWind,
}

pub fn mate(id: u32, name: &str) -> Mate {
    Mate { id, name: name.into(), awake: true, wage: id * 10, tools: Vec::new() }
}

/// `Mate 0` and on.
pub fn many(count: u32) -> Vec<Mate> {
    (0..count).map(|id| mate(id, &format!("Mate {id}"))).collect()
}

/// It has 25 gold, and a crew of Ann, Bob and Cy. The command `pay` notes its number.
pub fn camp_app() -> App {
    let mut app = item_app();
    let crew = vec![mate(1, "Ann"), mate(2, "Bob"), mate(3, "Cy")];
    app.insert_resource(Camp { gold: 25, crew, ..default() })
        .init_state::<Weather>()
        .register_type_state::<Weather>()
        .add_menu_command_with("pay", |In(id): In<u32>, mut notes: ResMut<Notes>| {
            notes.push(format!("paid {id}"))
        })
        .add_menu_command_with("say", |In(text): In<String>, mut notes: ResMut<Notes>| {
            notes.push(text)
        });
    app
}

pub fn camp_screens(screens: &str) -> Driver {
    start(camp_app(), layout(&format!("Stack(screens: [{screens}])")))
}

/// One screen with no header.
pub fn page_layout(items: &str) -> Layout {
    layout(&format!(
        r#"Stack(screens: [Screen(name: "Page", options: (header: false), items: [{items}])])"#
    ))
}

pub fn camp_items(items: &str) -> Driver {
    start(camp_app(), page_layout(items))
}

pub fn camp(driver: &Driver) -> &Camp {
    driver.world().resource()
}

/// Changes the data, and runs one frame.
pub fn change(driver: &mut Driver, edit: impl FnOnce(&mut Camp)) -> &mut Driver {
    edit(&mut driver.world_mut().resource_mut::<Camp>());
    driver.frames(1)
}

/// The texts that are drawn in the screen called `Page`, in reading order.
pub fn texts(driver: &Driver) -> Vec<String> {
    fn under(world: &World, node: Entity) -> Vec<String> {
        if world.get::<Node>(node).is_some_and(|own| own.display == Display::None) {
            return Vec::new();
        }
        let own =
            world.get::<Text>(node).map(|text| text.0.clone()).filter(|text| !text.is_empty());
        let children = world.get::<Children>(node).into_iter().flatten();
        own.into_iter().chain(children.flat_map(|&child| under(world, child))).collect()
    }
    under(driver.world(), driver.screen("Page"))
}

/// A button for each of the crew, which pays that one.
pub const CREW: &str = r#"For(each: "Camp.crew", called: "mate", key: "mate.id", items: [
    Button(label: "{mate.name}", action: Run("pay", "{mate.id}")),
])"#;
