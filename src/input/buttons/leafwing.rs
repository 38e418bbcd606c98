//! The part of leafwing that a menu needs: its store of device values, and no `ActionState`.

use bevy::{input::InputSystems, prelude::*};
use leafwing_input_manager::{
    plugin::{CentralInputStorePlugin, InputManagerSystem},
    prelude::*,
    systems::clear_central_input_store,
};

use crate::{
    ecs::WakeIf,
    input::{devices::owners::RawDevices, sets::Listening},
};

pub(in crate::input) fn plugin(app: &mut App) {
    if !app.is_plugin_added::<CentralInputStorePlugin>() {
        app.add_plugins(CentralInputStorePlugin);
    }
    let clear = clear_central_input_store.in_set(InputManagerSystem::Tick).in_set(Listening);
    app.add_systems(PreUpdate, clear.after(InputSystems)).configure_sets(
        PreUpdate,
        (
            InputManagerSystem::Tick,
            InputManagerSystem::Unify.wake_if(is_needed),
            InputManagerSystem::Update,
        )
            .chain(),
    );
    // So that a game can load the player's `InputMap<MenuAction>` with serde.
    app.register_buttonlike_input::<KeyCode>()
        .register_buttonlike_input::<ModifierKey>()
        .register_buttonlike_input::<MouseButton>()
        .register_buttonlike_input::<GamepadButton>()
        .register_buttonlike_input::<GamepadControlDirection>()
        .register_buttonlike_input::<ButtonlikeChord>()
        .register_dual_axislike_input::<GamepadStick>()
        .register_dual_axislike_input::<VirtualDPad>();
}

/// Filling the store allocates, so it rests while the player does, unless the game has leafwing
/// actions of its own, whose plugin brings a `ClashStrategy`.
fn is_needed(game: Option<Res<ClashStrategy>>, devices: RawDevices) -> bool {
    game.is_some() || !devices.are_all_idle()
}
