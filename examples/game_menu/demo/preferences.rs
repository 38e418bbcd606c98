//! What the settings screens change, and its effect on the game.

use bevy::{prelude::*, window::WindowMode};
use bevy_screen_nav::prelude::*;
use bevy_settings::{ReflectSettingsGroup, SettingsGroup};
use leafwing_input_manager::prelude::*;

/// The layout's rows are bound to this by name. Numbers are percentages.
#[derive(Resource, Reflect, SettingsGroup, Clone, PartialEq)]
#[reflect(Resource, SettingsGroup, Default)]
pub struct Preferences {
    pub fullscreen: bool,
    pub screen_shake: bool,
    pub reduced_motion: bool,
    pub brightness: f32,
    pub text_size: f32,
    pub volume: f32,
    pub music: f32,
    pub effects: f32,
    pub muted: bool,
    pub name: String,
    pub swap_confirm: bool,
    pub pace: Pace,
}

#[derive(Reflect, Clone, Copy, PartialEq)]
pub enum Pace {
    Gentle,
    Steady,
    Frantic,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            fullscreen: false,
            screen_shake: true,
            reduced_motion: false,
            brightness: 100.0,
            text_size: 100.0,
            volume: 80.0,
            music: 60.0,
            effects: 80.0,
            muted: false,
            name: "Wren".into(),
            swap_confirm: false,
            pace: Pace::Steady,
        }
    }
}

impl Preferences {
    pub fn loudness(&self) -> f32 {
        if self.muted { 0.0 } else { self.volume / 100.0 }
    }
}

#[derive(Component)]
struct Dimmer;

pub fn plugin(app: &mut App) {
    app.init_resource::<Preferences>()
        .add_systems(Startup, |mut commands: Commands| {
            let cover = Node { width: percent(100), height: percent(100), ..default() };
            commands.spawn((Dimmer, cover, GlobalZIndex(1), Pickable::IGNORE));
        })
        .add_systems(Update, (apply_video, swap_buttons).run_if(resource_changed::<Preferences>));
}

fn apply_video(
    preferences: Res<Preferences>,
    mut window: Single<&mut Window>,
    mut dimmer: Single<&mut BackgroundColor, With<Dimmer>>,
    theme: ResMut<Theme>,
    display: ResMut<DisplaySettings>,
) {
    window.mode = match preferences.fullscreen {
        true => WindowMode::BorderlessFullscreen(MonitorSelection::Current),
        false => WindowMode::Windowed,
    };
    display
        .map_unchanged(|display| &mut display.reduced_motion)
        .set_if_neq(preferences.reduced_motion);
    dimmer.0 = Color::BLACK.with_alpha(1.0 - preferences.brightness / 100.0);
    theme.map_unchanged(|theme| &mut theme.text_scale).set_if_neq(preferences.text_size / 100.0);
}

fn swap_buttons(preferences: Res<Preferences>, mut menus: Query<&mut InputMap<MenuAction>>) {
    for mut map in &mut menus {
        *map = MenuAction::default_map();
        if preferences.swap_confirm {
            map.swap_confirm_and_back();
        }
    }
}
