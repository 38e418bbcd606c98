//! What the player can do in play. The layout's `Bindings("Control")` lets them rebind each action.

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;
use leafwing_input_manager::prelude::*;

pub fn plugin(app: &mut App) {
    app.add_plugins(InputManagerPlugin::<Control>::default())
        .add_bindings(Control::defaults())
        .silence_in_menus::<Control>();
}

#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Control {
    FlyUp,
    FlyDown,
    FlyLeft,
    FlyRight,
    Dash,
}

impl Control {
    /// Spawn the player with this map. The menus put the player's own choices into it.
    pub fn defaults() -> InputMap<Self> {
        use {Control::*, GamepadButton as Pad, GamepadControlDirection as Stick, KeyCode as Key};
        let flights = [
            (FlyUp, [Key::KeyW, Key::ArrowUp], Stick::LEFT_UP),
            (FlyDown, [Key::KeyS, Key::ArrowDown], Stick::LEFT_DOWN),
            (FlyLeft, [Key::KeyA, Key::ArrowLeft], Stick::LEFT_LEFT),
            (FlyRight, [Key::KeyD, Key::ArrowRight], Stick::LEFT_RIGHT),
        ];
        let mut map = InputMap::new([(Dash, Key::Space)]).with(Dash, Pad::South);
        for (action, keys, stick) in flights {
            map.insert_one_to_many(action, keys).insert(action, stick.threshold(0.3));
        }
        map
    }
}

/// The way that the keys or the stick point, with a length of 1 or 0.
pub fn heading(actions: &ActionState<Control>) -> Vec2 {
    let held = |action: Control| f32::from(actions.pressed(&action));
    let x = held(Control::FlyRight) - held(Control::FlyLeft);
    let y = held(Control::FlyUp) - held(Control::FlyDown);
    Vec2::new(x, y).normalize_or_zero()
}
