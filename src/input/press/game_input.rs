//! Keeps the game's own actions quiet while a menu has the buttons.

use bevy::{input_focus::InputFocus, prelude::*};
use leafwing_input_manager::{
    action_state::ActionKindData, buttonlike::ButtonState, plugin::InputManagerSystem, prelude::*,
};

use crate::{
    ecs::WakeIf,
    focus::{ControlKind, Controls},
    input::{
        bindings::{Binding, MenuAction},
        components::{CaptureInput, Editing},
        devices::{ActiveDevice, Owners, Source},
        sets::ReadingDevices,
    },
    screen::{InputTarget, NavigationState, NavigationSystems},
};

/// Ties the game's own leafwing actions to the menus.
pub trait GameInputAppExt {
    /// Silences every `ActionState<A>` while a menu has input, and each button until it has been
    /// released, so that the press that closes a menu does not reach the game.
    ///
    /// An `InputMap` with a gamepad follows the root that owns it. Any other follows the primary root.
    fn silence_in_menus<A: Actionlike>(&mut self) -> &mut Self;
}

impl GameInputAppExt for App {
    fn silence_in_menus<A: Actionlike>(&mut self) -> &mut Self {
        let silence = silence_actions::<A>
            .in_set(NavigationSystems::Input)
            .in_set(InputManagerSystem::ManualControl)
            .before(ReadingDevices);
        // A hero that `OnEnter` spawns has missed the first pass, and the press is still in leafwing's store.
        let silence_new = silence_actions::<A>
            .wake_if(|new: Query<(), Added<ActionState<A>>>| !new.is_empty())
            .after(RunFixedMainLoopSystems::BeforeFixedMainLoop)
            .before(RunFixedMainLoopSystems::FixedMainLoop);
        self.add_systems(PreUpdate, silence).add_systems(RunFixedMainLoop, silence_new)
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
    targets: Query<&InputTarget>,
    owners: Owners,
    listeners: Query<Entity, Or<(With<Editing>, With<CaptureInput>)>>,
    controls: Controls,
    input_focus: Option<Res<InputFocus>>,
    mut commands: Commands,
) {
    let scope = &controls.scope;
    let is_chatting = controls.foreign_kind(input_focus.as_deref()) == Some(ControlKind::TextField);
    let chat = input_focus.and_then(|focus| focus.get()).filter(|_| is_chatting);
    for (entity, mut state, map, silenced) in &mut players {
        let own = map
            .and_then(InputMap::gamepad)
            .and_then(|gamepad| owners.root_of(Source::Gamepad(gamepad)));
        let root = own.or_else(|| owners.root_of(Source::KeyboardMouse));
        let is_typing = listeners
            .iter()
            .chain(chat.filter(|&chat| scope.root(chat).is_some()))
            .any(|listener| scope.takes_input(listener) && scope.root(listener) == root);
        if is_typing
            || owners.obstructed().keyboard
            || root.and_then(|root| targets.get(root).ok()).is_some_and(InputTarget::is_exclusive)
        {
            let audible = state.all_action_data().iter().filter(|(_, data)| !data.disabled);
            let audible: Vec<A> = audible.map(|(action, _)| action.clone()).collect();
            // The flag is set directly: `disable_action` also releases, and a held button would then look pressed anew.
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
                    // No fixed step may have run since the menu's press, which would then still be news there.
                    button.fixed_update_state = ButtonState::Released;
                }
                data.disabled = false;
                false
            });
        }
    }
}

/// Takes a confirm or back that a menu acts on out of `just_pressed`, for a game that reads Bevy's
/// input itself. Otherwise the Enter that chose "Quit to title" would also start the next game.
pub(super) fn consume(world: &mut World, root: Entity, action: MenuAction, closes_something: bool) {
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
