//! Save slots, a level map, a shop and a HUD, all from `assets/quest/quest.nav.ron`.
//!
//! This file has only the game: its data, and the rules about that. F1 changes the language.
//! `--audit` checks the menus, and `--book FOLDER` writes a picture of each in each language.

pub mod languages;

use std::time::Duration;

use bevy::prelude::*;
use bevy_screen_nav::{
    persist::SaveSettingsPlugin,
    prelude::*,
    screen::Wording,
    testing::{Audit, Driver},
};

const LEVELS: [&str; 8] = ["Ford", "Mill", "Orchard", "Mine", "Marsh", "Bridge", "Keep", "Tower"];
const TUTORIAL_SECONDS: f32 = 5.0;
const HURT_PER_SECOND: f32 = 8.0;

fn main() -> AppExit {
    audit().run_if_asked(std::env::args_os()).unwrap_or_else(|| {
        App::new()
            .add_plugins((DefaultPlugins.set(assets()), plugin, languages::plugin))
            .add_plugins(SaveSettingsPlugin::new("bevy_screen_nav_quest"))
            .run()
    })
}

pub fn audit() -> Audit {
    let game = || {
        let assets = AssetPlugin { watch_for_changes_override: Some(false), ..assets() };
        let mut app = Driver::headless_app_with(assets);
        app.add_plugins((plugin, languages::plugin));
        app
    };
    let audit = Audit::parallel(game).reuse_apps().patience(Duration::from_secs(3));
    let add = |audit: Audit, code: &'static str| audit.language_by(code, languages::choosing(code));
    languages::CODES[1..]
        .iter()
        .copied()
        .fold(audit.window(1280.0, 720.0).window(390.0, 844.0), add)
}

pub fn assets() -> AssetPlugin {
    AssetPlugin { file_path: "assets/quest".into(), ..default() }
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .insert_resource(saves())
        .insert_resource(atlas())
        .insert_resource(Journey { gold: 1250, seconds: 0.0 })
        .init_resource::<Shop>()
        .init_state::<Phase>()
        .register_type_state::<Phase>()
        .add_menu_command_with("erase", erase)
        .add_menu_command_with("buy", buy)
        .add_menu_command("restock", restock)
        .add_observer(begin)
        .add_systems(Startup, start)
        .add_systems(Update, (fight, name_levels.run_if(resource_changed::<Translator>)));
}

#[derive(Resource, Reflect)]
#[reflect(Resource)]
pub struct Saves {
    pub slots: Vec<SaveSlot>,
    pub chosen: usize,
}

#[derive(Reflect, Default)]
pub struct SaveSlot {
    pub used: bool,
    pub hero: String,
    pub seconds: f32,
}

#[derive(Resource, Reflect)]
#[reflect(Resource)]
struct Atlas {
    levels: Vec<Level>,
}

#[derive(Reflect)]
struct Level {
    id: u32,
    name: String,
    open: bool,
    stars: u8,
}

#[derive(Resource, Reflect, Default)]
#[reflect(Resource)]
struct Shop {
    wares: Vec<Ware>,
}

#[derive(Reflect)]
struct Ware {
    id: u32,
    name: String,
    about: String,
    icon: String,
    price: u32,
}

#[derive(Resource, Reflect)]
#[reflect(Resource)]
pub struct Journey {
    pub gold: u32,
    pub seconds: f32,
}

#[derive(Component, Reflect)]
#[reflect(Component)]
struct Player {
    level: u32,
}

#[derive(Component, Reflect)]
#[reflect(Component)]
struct Health {
    now: f32,
    most: f32,
}

#[derive(States, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Phase {
    #[default]
    Tutorial,
    Adventure,
}

fn saves() -> Saves {
    let used = |hero: &str, seconds: f32| SaveSlot { used: true, hero: hero.into(), seconds };
    Saves { slots: vec![used("Maren", 3725.0), used("Tobin", 65.0), default()], chosen: 0 }
}

fn atlas() -> Atlas {
    let level = |(id, name): (u32, &str)| Level {
        id,
        name: name.into(),
        open: id <= 4,
        stars: 4_u32.saturating_sub(id) as u8,
    };
    Atlas { levels: (1..).zip(LEVELS).map(level).collect() }
}

/// The layout shows these names as they are, so the game translates them. As a level, "Keep" is a
/// castle, and not the answer that the plugin has.
fn name_levels(translator: Res<Translator>, mut atlas: ResMut<Atlas>) {
    for (level, name) in atlas.levels.iter_mut().zip(LEVELS) {
        level.name = translator.format(&Wording::new(name).context("level"));
    }
}

fn start(mut commands: Commands, assets: Res<AssetServer>) {
    commands.spawn(Camera2d);
    commands.insert_resource(ClearColor(Color::srgb_u8(24, 38, 32)));
    commands.insert_resource(ThemeFile(assets.load("quest.theme.ron")));
    commands.spawn(NavigationRoot::from(assets.load("quest.nav.ron")));
}

fn erase(In(slot): In<usize>, mut saves: ResMut<Saves>) {
    saves.slots[slot] = default();
}

fn buy(In(id): In<u32>, mut shop: ResMut<Shop>, mut journey: ResMut<Journey>) {
    for ware in shop.wares.extract_if(.., |ware| ware.id == id) {
        journey.gold -= ware.price;
    }
}

fn restock(mut shop: ResMut<Shop>) {
    let all = [
        ("Potion", "Tastes of cherries, and mends most wounds.", 40),
        ("Key", "It opens something in the mine.", 150),
        ("Shield", "Dented, but never broken.", 900),
        ("Sword", "The smith will not say who ordered it.", 2400),
    ];
    let ware = |(id, (name, about, price)): (u32, (&str, &str, u32))| {
        let icon = format!("{}.png", name.to_lowercase());
        Ware { id, name: name.into(), about: about.into(), icon, price }
    };
    shop.wares = (1..).zip(all).map(ware).collect();
}

/// Starts a new save when the map opens on an empty slot, and a fight when a level does.
fn begin(
    opened: On<ScreenFocused>,
    state: Res<NavigationState>,
    translator: Res<Translator>,
    mut saves: ResMut<Saves>,
    mut commands: Commands,
) {
    let chosen = saves.chosen;
    match &*opened.name {
        "Map" if saves.slots.get(chosen).is_some_and(|slot| !slot.used) => {
            let hero = translator.translate("Newcomer");
            saves.slots[chosen] = SaveSlot { used: true, hero, seconds: 0.0 };
        }
        "Game" if opened.first => {
            let level = state.params(opened.entity).and_then(|params| params.get("level"));
            let health = Health { now: 100.0, most: 100.0 };
            commands.spawn((
                Player { level: level.unwrap_or(1) },
                health,
                TiedToScreen(opened.entity),
            ));
        }
        _ => {}
    }
}

/// The hero holds out until their health is gone, which wins a star and opens the next level.
fn fight(
    hero: Single<(&Player, &mut Health)>,
    time: Res<Time>,
    mut journey: ResMut<Journey>,
    mut atlas: ResMut<Atlas>,
    mut phase: ResMut<NextState<Phase>>,
    mut nav: Navigation,
) {
    let (player, mut health) = hero.into_inner();
    if health.now <= 0.0 || time.delta().is_zero() {
        return;
    }
    let was_learning = journey.seconds < TUTORIAL_SECONDS;
    journey.seconds += time.delta_secs();
    if was_learning && journey.seconds >= TUTORIAL_SECONDS {
        phase.set(Phase::Adventure);
    }
    health.now -= HURT_PER_SECOND * time.delta_secs();
    if health.now <= 0.0 {
        for level in &mut atlas.levels {
            level.stars = (level.stars + u8::from(level.id == player.level)).min(3);
            level.open |= level.id == player.level + 1;
        }
        journey.gold += 500;
        nav.pop_to("Map");
    }
}
