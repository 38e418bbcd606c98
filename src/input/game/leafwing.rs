//! Keeps a game's leafwing actions quiet while a menu has the buttons.

use bevy::prelude::*;
use leafwing_input_manager::{
    action_state::ActionKindData, buttonlike::ButtonState, plugin::InputManagerSystem, prelude::*,
};

use super::silence::Silence;
use crate::{
    ecs::WakeIf,
    input::{
        bindings::{Binding, MenuAction},
        devices::owners::ActiveDevice,
        sets::ReadingDevices,
    },
    screen::{InputTarget, NavigationState, NavigationSystems},
};

/// Adds methods to `App` that keep the game's own input actions silent while a menu has the input.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # use leafwing_input_manager::prelude::*;
/// #[derive(Actionlike, Reflect, Clone, Debug, PartialEq, Eq, Hash)]
/// enum Hero {
///     Jump,
/// }
///
/// App::new().silence_in_menus::<Hero>();
/// ```
pub trait GameInputAppExt {
    /// Silences every leafwing `ActionState<A>` while a menu has the input.
    ///
    /// Afterwards each button stays silent until it has been released, so the press that closes a
    /// menu does not reach the game.
    ///
    /// If the entity's `InputMap` has a gamepad, the menus of the root that owns that gamepad
    /// silence it. Otherwise the primary root's menus do.
    fn silence_in_menus<A: Actionlike>(&mut self) -> &mut Self;

    /// Silences the actions of every bevy_enhanced_input context `C` while a menu has the input.
    /// Call this after you add `EnhancedInputPlugin`.
    ///
    /// Afterwards each `bool` action stays silent until its button has been released. The context's
    /// `ContextActivity` is left for you to set.
    ///
    /// If a context has `GamepadDevice::Single`, the menus of the root that owns that gamepad
    /// silence it. Otherwise the primary root's menus do.
    #[cfg(feature = "enhanced_input")]
    fn silence_context_in_menus<C: Component>(&mut self) -> &mut Self;
}

impl GameInputAppExt for App {
    fn silence_in_menus<A: Actionlike>(&mut self) -> &mut Self {
        let silence = silence_actions::<A>
            .in_set(NavigationSystems::Input)
            .in_set(InputManagerSystem::ManualControl)
            .before(ReadingDevices);
        // A player that `OnEnter` spawns misses the first pass, while leafwing still holds the
        // press.
        let silence_new = silence_actions::<A>
            .wake_if(|new: Query<(), Added<ActionState<A>>>| !new.is_empty())
            .after(RunFixedMainLoopSystems::BeforeFixedMainLoop)
            .before(RunFixedMainLoopSystems::FixedMainLoop);
        self.add_systems(PreUpdate, silence).add_systems(RunFixedMainLoop, silence_new)
    }

    #[cfg(feature = "enhanced_input")]
    fn silence_context_in_menus<C: Component>(&mut self) -> &mut Self {
        super::enhanced_input::silence_context::<C>(self);
        self
    }
}

/// The actions that were disabled here, as opposed to by the game.
#[derive(Component)]
struct Silenced<A: Actionlike>(Vec<A>);

fn silence_actions<A: Actionlike>(
    mut players: Query<(
        Entity,
        &mut ActionState<A>,
        Option<&InputMap<A>>,
        Option<&mut Silenced<A>>,
    )>,
    silence: Silence,
    mut commands: Commands,
) {
    for (entity, mut state, map, silenced) in &mut players {
        if silence.holds_for(map.and_then(InputMap::gamepad)) {
            let audible = state.all_action_data().iter().filter(|(_, data)| !data.disabled);
            let audible: Vec<A> = audible.map(|(action, _)| action.clone()).collect();
            // `disable_action` would also release a held button, which would then look newly
            // pressed.
            audible
                .iter()
                .for_each(|action| state.action_data_mut_or_default(action).disabled = true);
            match silenced {
                _ if audible.is_empty() => {}
                Some(mut silenced) => silenced.0.extend(audible),
                None => _ = commands.entity(entity).try_insert(Silenced(audible)),
            }
        } else if let Some(mut silenced) = silenced.filter(|silenced| !silenced.0.is_empty()) {
            silenced.0.retain(|action| {
                let data = state.action_data_mut_or_default(action);
                if let ActionKindData::Button(button) = &mut data.kind_data {
                    if matches!(button.state, ButtonState::Pressed | ButtonState::JustReleased) {
                        return true;
                    }
                    // If no fixed step has run since the menu's press, the next would see it as
                    // new.
                    button.fixed_update_state = ButtonState::Released;
                }
                data.disabled = false;
                false
            });
        }
    }
}

/// Clears `just_pressed` for a confirm or back that a menu has acted on. This is for a game that
/// reads Bevy's input itself. Otherwise the Enter that chose "Quit to title" would also start the
/// next game.
pub(crate) fn consume(world: &mut World, root: Entity, action: MenuAction, closes_something: bool) {
    let Ok(player) = world.get_entity(root) else { return };
    let is_used = player.get::<InputTarget>().is_some_and(InputTarget::is_exclusive)
        && (action != MenuAction::Back
            || closes_something
            || world.resource::<NavigationState>().player_can_go_back(root));
    let inputs = player.get::<InputMap<MenuAction>>().and_then(|map| map.get_buttonlike(&action));
    let (true, Some(inputs), Some(device)) = (is_used, inputs, player.get::<ActiveDevice>()) else {
        return;
    };
    let gamepad = device.gamepad();
    for binding in inputs.iter().filter_map(|input| Binding::of(&**input)).collect::<Vec<_>>() {
        match (binding, gamepad.and_then(|gamepad| world.get_mut::<Gamepad>(gamepad))) {
            (Binding::Key(key), _) if gamepad.is_none() => {
                _ = world.resource_mut::<ButtonInput<KeyCode>>().clear_just_pressed(key)
            }
            (Binding::Button(button), Some(mut gamepad)) => {
                _ = gamepad.digital_mut().clear_just_pressed(button)
            }
            _ => {}
        }
    }
}
