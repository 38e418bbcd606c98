//! A small game with settings, for the tests of items.

use leafwing_input_manager::prelude::*;

use crate::support::*;

#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
pub struct Options {
    pub name: String,
    pub level: Level,
    pub sound: Sound,
    pub limit: u32,
    pub size: (u32, u32),
    pub gamma: f32,
}

#[derive(Reflect, Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Easy,
    Normal,
    VeryHard,
}

#[derive(Reflect, Clone, Debug, PartialEq)]
pub struct Sound {
    pub volume: u8,
    pub subtitles: bool,
}

impl Default for Options {
    fn default() -> Self {
        let sound = Sound { volume: 50, subtitles: false };
        Self {
            name: "Ada".into(),
            level: Level::Normal,
            sound,
            limit: 60,
            size: (640, 480),
            gamma: 0.1,
        }
    }
}

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Diver {
    Jump,
    Dash,
    OpenMap,
    #[actionlike(DualAxis)]
    Swim,
}

pub fn diver_map() -> InputMap<Diver> {
    InputMap::new([
        (Diver::Jump, KeyCode::KeyJ),
        (Diver::Dash, KeyCode::KeyK),
        (Diver::OpenMap, KeyCode::KeyL),
    ])
    .with_multiple([(Diver::Jump, South), (Diver::Dash, North)])
    .with_dual_axis(Diver::Swim, VirtualDPad::wasd())
    .with_dual_axis(Diver::Swim, GamepadStick::RIGHT)
}

pub const ROWS: &str = r#"
    Toggle(label: "Subtitles", bind: "Options.sound.subtitles", description: "For {Options.name}."),
    Slider(label: "Volume", bind: "Options.sound.volume", range: (0, 100), step: 10, unit: "%"),
    Choice(label: "Level", bind: "Options.level"),
    Dropdown(label: "Limit", bind: "Options.limit", options: {"60": 60, "30": 30, "No limit": 0}),
    Field(label: "Name", bind: "Options.name", max_length: 6),
    Button(label: "Defaults", action: ResetItems),
"#;

/// With no fallback screen, so that nothing but items is on show.
pub fn item_app() -> App {
    let mut app = Driver::headless_app();
    app.add_plugins((NavigationPlugins, InputManagerPlugin::<Diver>::default()))
        .init_resource::<Options>()
        .add_bindings(diver_map())
        .add_item_options("sizes", || {
            vec![("Small".to_owned(), (640, 480)), ("Large".to_owned(), (800, 600))]
        })
        .add_menu_command("note", |mut notes: ResMut<Notes>| notes.push("ran".into()));
    watch(&mut app);
    app
}

pub fn one_screen(items: &str) -> Layout {
    layout(&format!(r#"Stack(screens: [Screen(name: "Page", items: [{items}])])"#))
}

pub fn with_items(items: &str) -> Driver {
    start(item_app(), one_screen(items))
}

pub fn options(driver: &Driver) -> &Options {
    driver.world().resource()
}

pub fn edit(driver: &mut Driver, change: impl FnOnce(&mut Options)) -> &mut Driver {
    change(&mut driver.world_mut().resource_mut::<Options>());
    driver.frames(1)
}

#[track_caller]
pub fn assert_shows(driver: &Driver, text: &str) {
    assert!(
        driver.visible_text().contains(&text),
        "{text:?} is not among {:?}",
        driver.visible_text()
    );
}
