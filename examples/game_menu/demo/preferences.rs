//! What the settings screens change, and its effect on the game.

use bevy::{prelude::*, window::WindowMode};
use bevy_screen_nav::prelude::*;
use leafwing_input_manager::prelude::*;

use super::game::HeroAction;

/// Numbers are percentages.
#[derive(Resource, Clone, PartialEq)]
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
    pub bindings: [(HeroAction, KeyCode, GamepadButton); 3],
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
            bindings: [
                (HeroAction::Left, KeyCode::ArrowLeft, GamepadButton::DPadLeft),
                (HeroAction::Right, KeyCode::ArrowRight, GamepadButton::DPadRight),
                (HeroAction::Jump, KeyCode::Space, GamepadButton::South),
            ],
        }
    }
}

impl Preferences {
    pub fn loudness(&self) -> f32 {
        if self.muted { 0.0 } else { self.volume / 100.0 }
    }

    pub fn input_map(&self) -> InputMap<HeroAction> {
        let map = InputMap::default()
            .with_axis(HeroAction::Walk, GamepadControlAxis::LEFT_X.with_deadzone_symmetric(0.2));
        self.bindings
            .iter()
            .fold(map, |map, &(action, key, button)| map.with(action, key).with(action, button))
    }

    /// An action that had the same key or button gets this one's old one.
    pub fn rebind(&mut self, action: HeroAction, binding: Binding) {
        let Some(&(_, old_key, old_button)) =
            self.bindings.iter().find(|(other, ..)| *other == action)
        else {
            return;
        };
        for (other, key, button) in &mut self.bindings {
            match binding {
                Binding::Key(new) if *other == action => *key = new,
                Binding::Key(new) if *key == new => *key = old_key,
                Binding::Button(new) if *other == action => *button = new,
                Binding::Button(new) if *button == new => *button = old_button,
                _ => {}
            }
        }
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
        .add_systems(Update, (apply_video, apply_bindings).run_if(resource_changed::<Preferences>));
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

fn apply_bindings(
    preferences: Res<Preferences>,
    mut heroes: Query<&mut InputMap<HeroAction>>,
    mut menus: Query<&mut InputMap<MenuAction>>,
) {
    for mut map in &mut heroes {
        *map = preferences.input_map();
    }
    for mut map in &mut menus {
        *map = MenuAction::default_map();
        if preferences.swap_confirm {
            map.swap_confirm_and_back();
        }
    }
}
