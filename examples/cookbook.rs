//! Plays a recipe of `docs/cookbook.md`, which is named by its screen: `cookbook Shop`.
//!
//! This file has the data and the commands that the recipes use. `--book FOLDER` takes pictures.

use std::time::Duration;

use bevy::prelude::*;
use bevy_screen_nav::{
    chrome::ShippedTheme,
    prelude::*,
    ready_settings::ReadySettingsPlugin,
    testing::{Audit, Driver},
};

/// The screen that each recipe is about, in the page's order.
pub const SCREENS: [&str; 10] = [
    "Title", "Slots", "Levels", "Shop", "Hud", "Pause", "Upgrade", "GameOver", "Scores", "Settings",
];

fn main() -> AppExit {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    let Some(screen) = SCREENS.into_iter().find(|own| own.eq_ignore_ascii_case(&wanted)) else {
        eprintln!("Name one of these screens: {}", SCREENS.join(", "));
        return AppExit::from_code(2);
    };
    let audit = Audit::parallel(move || headless(screen)).reuse_apps().start_at(screen);
    let audit = audit.window(1280.0, 720.0).patience(Duration::from_secs(1));
    audit.run_if_asked(std::env::args_os()).unwrap_or_else(|| {
        App::new()
            .add_plugins((DefaultPlugins, recipe(screen)))
            .add_systems(PostStartup, move |mut nav: Navigation| nav.navigate(screen))
            .run()
    })
}

pub fn headless(screen: &'static str) -> App {
    let assets = AssetPlugin { watch_for_changes_override: Some(false), ..default() };
    let mut app = Driver::headless_app_with(assets);
    app.add_plugins(recipe(screen));
    app
}

/// The text of each recipe's layout.
pub fn layouts() -> impl Iterator<Item = &'static str> {
    let fences = include_str!("../docs/cookbook.md").split("```");
    fences.filter_map(|own| own.strip_prefix("ron"))
}

fn recipe(screen: &'static str) -> impl Plugin {
    let start = move |mut commands: Commands, assets: Res<AssetServer>| -> Result {
        let (_, text) =
            SCREENS.into_iter().zip(layouts()).find(|own| own.0 == screen).ok_or("no recipe")?;
        commands.spawn(Camera2d);
        commands.insert_resource(ThemeFile(assets.load(ShippedTheme::Fantasy)));
        commands.spawn(NavigationRoot::from(Layout::from_ron("cookbook.md", text)?));
        Ok(())
    };
    move |app: &mut App| {
        app.add_plugins((NavigationPlugins, ReadySettingsPlugin::default(), game))
            .insert_resource(ClearColor(Color::srgb_u8(38, 62, 48)))
            .add_systems(Startup, start);
    }
}

fn game(app: &mut App) {
    let save = |hero: &str, seconds: f32| Some(Save { hero: hero.into(), seconds });
    let levels = ["Ford", "Mill", "Orchard", "Mine", "Marsh", "Bridge", "Keep", "Tower"];
    let levels = levels.into_iter().zip(0..).map(|(name, index): (&str, u8)| Level {
        name: name.into(),
        is_open: index < 5,
        stars: 4_u8.saturating_sub(index).min(3),
    });
    let best = [("Maren", 1200), ("Old Tom", 980), ("Ilse", 640), ("Osric", 315), ("Wren", 90)];
    let best = best.map(|(name, gold)| Score { name: name.into(), gold });
    let offers = wares().take(3).collect();
    app.insert_resource(Journey { health: 35.0, keys: 2, seconds: 754.0, gold: 1250, offers })
        .insert_resource(Saves {
            slots: vec![save("Maren", 3725.0), save("Tobin", 65.0), None],
            chosen: 0,
        })
        .insert_resource(Atlas { levels: levels.collect() })
        .insert_resource(Shop { wares: wares().collect() })
        .insert_resource(Scores { best: best.into(), player: "Maren".into() })
        .add_menu_command("new_run", new_run)
        .add_menu_command_with("erase", erase)
        .add_menu_command_with("buy", buy)
        .add_menu_command_with("take", take);
}

#[derive(Resource, Reflect, Default)]
#[reflect(Resource)]
pub struct Journey {
    health: f32,
    keys: u8,
    seconds: f32,
    pub gold: u32,
    offers: Vec<Ware>,
}

#[derive(Resource, Reflect)]
#[reflect(Resource)]
struct Saves {
    slots: Vec<Option<Save>>,
    chosen: usize,
}

#[derive(Reflect)]
struct Save {
    hero: String,
    seconds: f32,
}

#[derive(Resource, Reflect)]
#[reflect(Resource)]
struct Atlas {
    levels: Vec<Level>,
}

#[derive(Reflect)]
struct Level {
    name: String,
    is_open: bool,
    stars: u8,
}

#[derive(Resource, Reflect)]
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
struct Scores {
    best: Vec<Score>,
    player: String,
}

#[derive(Reflect)]
struct Score {
    name: String,
    gold: u32,
}

fn wares() -> impl Iterator<Item = Ware> {
    let all = [
        ("Potion", "Mends every wound.", 40),
        ("Key", "Opens a door in the mine.", 150),
        ("Shield", "Turns one blow in three.", 900),
        ("Sword", "Cuts through iron.", 2400),
    ];
    all.into_iter().zip(0..).map(|((name, about, price), id)| {
        let icon = format!("quest/{}.png", name.to_lowercase());
        Ware { id, name: name.into(), about: about.into(), icon, price }
    })
}

fn new_run(mut journey: ResMut<Journey>) {
    *journey = Journey { health: 100.0, ..default() };
}

fn erase(In(slot): In<usize>, mut saves: ResMut<Saves>) {
    saves.slots[slot] = None;
}

fn buy(In(id): In<u32>, mut shop: ResMut<Shop>, mut journey: ResMut<Journey>) {
    for ware in shop.wares.extract_if(.., |ware| ware.id == id) {
        journey.gold -= ware.price;
    }
}

fn take(In(id): In<u32>, mut journey: ResMut<Journey>) {
    journey.offers.retain(|gift| gift.id != id);
}
