//! Every kind of item, with no screen written in Rust. F2 changes the theme.

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;
use leafwing_input_manager::prelude::*;

fn main() {
    App::new().add_plugins((DefaultPlugins, plugin)).run();
}

const MENUS: &str = r#"Tabs(back_behavior: None, screens: [
    Screen(name: "Rows", items: [
        Field(label: "Name", bind: "Voyage.name", max_length: 12, description: "What the harbour master calls {Voyage.name}."),
        Choice(label: "Weather", bind: "Voyage.weather"),
        Section("Sound"),
        Slider(label: "Volume", bind: "Voyage.audio.volume", range: (0, 100), step: 10, unit: "%"),
        Toggle(label: "Subtitles", bind: "Voyage.audio.subtitles"),
        Dropdown(label: "Frame limit", bind: "Voyage.frame_limit", options: {"30": 30, "60": 60, "None": 0}),
        Button(label: "Restore defaults", action: ResetItems),
    ]),
    Screen(name: "Keys", items: [
        Bindings(actions: "Boat", locked: [DropAnchor]),
        Button(label: "Restore defaults", action: ResetItems),
    ]),
    Screen(name: "More", items: [
        Heading("The sea"),
        Text("These are disabled until you cast off."),
        Button(label: "Cast off", action: SetFlag("at_sea", true), unless: "at_sea"),
        Button(label: "Dock", action: SetFlag("at_sea", false), enabled: "at_sea"),
        Slider(label: "Swell", value: 0.4, range: (0, 1), step: 0.1, unit: " m", enabled: "at_sea"),
        Toggle(label: "Lanterns", value: true, enabled: "at_sea"),
        Choice(label: "Heading", value: "North", options: ["West", "North", "East"], enabled: "at_sea"),
        Dropdown(label: "Window", bind: "Voyage.window", options: "sizes", enabled: "at_sea"),
        Field(label: "Log", value: "Calm", enabled: "at_sea"),
    ]),
])"#;

#[derive(Resource, Reflect)]
#[reflect(Resource, Default)]
struct Voyage {
    name: String,
    weather: Weather,
    audio: Audio,
    frame_limit: u32,
    window: (u32, u32),
}

#[derive(Reflect)]
enum Weather {
    Calm,
    LightBreeze,
    Gale,
}

#[derive(Reflect)]
struct Audio {
    volume: u8,
    subtitles: bool,
}

impl Default for Voyage {
    fn default() -> Self {
        let audio = Audio { volume: 70, subtitles: true };
        Self {
            name: "Ada".into(),
            weather: Weather::LightBreeze,
            audio,
            frame_limit: 60,
            window: (1280, 720),
        }
    }
}

#[derive(Actionlike, Reflect, Clone, Debug, PartialEq, Eq, Hash)]
enum Boat {
    #[actionlike(DualAxis)]
    Steer,
    RingBell,
    DropAnchor,
}

pub fn plugin(app: &mut App) {
    let bindings =
        InputMap::new([(Boat::RingBell, KeyCode::Space), (Boat::DropAnchor, KeyCode::KeyX)])
            .with(Boat::RingBell, GamepadButton::South)
            .with_dual_axis(Boat::Steer, VirtualDPad::wasd())
            .with_dual_axis(Boat::Steer, GamepadStick::LEFT);
    let sizes = || {
        [(1280, 720), (1920, 1080)].map(|size| (format!("{} x {}", size.0, size.1), size)).to_vec()
    };
    app.add_plugins(NavigationPlugins)
        .init_resource::<Voyage>()
        .add_bindings(bindings)
        .add_item_options("sizes", sizes)
        .add_systems(Startup, start)
        .add_systems(Update, change_theme);
}

fn start(mut commands: Commands) -> Result {
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(Layout::from_ron("menus", MENUS)?));
    Ok(())
}

fn change_theme(keys: Res<ButtonInput<KeyCode>>, mut theme: ResMut<Theme>) {
    let themes = [Theme::dark(), Theme::light(), Theme::high_contrast()];
    if keys.just_pressed(KeyCode::F2) {
        let at = themes.iter().position(|other| *other == *theme).unwrap_or(0);
        *theme = themes[(at + 1) % themes.len()].clone();
    }
}
