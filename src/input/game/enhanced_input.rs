//! Keeps a game's bevy_enhanced_input actions quiet while a menu has the buttons.
//!
//! Each action and binding gets a [`Gate`], which is both a modifier and a condition. The crate's
//! own switches do not fit: the game may change `ContextActivity` while a menu is open, and
//! `ActionSources` would silence every player at once.

use bevy::prelude::*;
use bevy_enhanced_input::prelude::*;

use super::silence::Silence;
use crate::{
    compat::{OnAdd, OnInsert},
    ecs::WakeIf,
    input::sets::{Listening, ReadingDevices},
    screen::NavigationSystems,
};

/// Makes every context, silenced or not, read its input after `closing_press` has run.
pub(crate) fn plugin(app: &mut App) {
    app.configure_sets(PreUpdate, EnhancedInputSystems::Prepare.after(Listening));
}

pub(super) fn silence_context<C: Component>(app: &mut App) {
    let name = ShortName::of::<C>();
    if !app.is_plugin_added::<EnhancedInputPlugin>() {
        error!(
            "`{name}` is not silenced: add `EnhancedInputPlugin` before `silence_context_in_menus`."
        );
        return;
    }
    if app.world().component_id::<Gate>().is_none() {
        app.add_input_modifier::<Gate>().add_input_condition::<Gate>();
    }
    let set = set_gates::<C>
        .in_set(NavigationSystems::Input)
        .before(ReadingDevices)
        .before(EnhancedInputSystems::Prepare);
    // A context that `OnEnter` spawns has missed the first pass, and a fixed step may read it.
    let set_new = set_gates::<C>
        .wake_if(|new: Query<(), Added<Gate>>| !new.is_empty())
        .after(RunFixedMainLoopSystems::BeforeFixedMainLoop)
        .before(RunFixedMainLoopSystems::FixedMainLoop);
    app.add_systems(PreUpdate, set)
        .add_systems(RunFixedMainLoop, set_new)
        .add_observer(|action: OnAdd<ActionOf<C>>, mut commands: Commands| {
            commands.queue(add_gates::<C>(action.entity));
        })
        // This observes `Insert`, because at `Add` the action does not list the binding yet.
        .add_observer(
            |added: OnInsert<BindingOf>, all: Query<&BindingOf>, mut commands: Commands| {
                if let Ok(action) = all.get(added.entity) {
                    commands.queue(add_gates::<C>(**action));
                }
            },
        );
}

/// Gives a gate to an action and to each of its bindings, since a binding can have conditions too.
fn add_gates<C: Component>(action: Entity) -> impl FnOnce(&mut World) {
    move |world| {
        if world.get::<ActionOf<C>>(action).is_some() {
            let gated: Vec<Entity> = with_bindings(action, world.get(action)).collect();
            gated.into_iter().for_each(|part| _ = world.entity_mut(part).insert_if_new(Gate::Open));
        }
    }
}

fn with_bindings(action: Entity, bindings: Option<&Bindings>) -> impl Iterator<Item = Entity> {
    std::iter::once(action).chain(bindings.into_iter().flatten())
}

/// Whether an action or a binding hears its input.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gate {
    Open,
    Shut,
    /// The menu has gone. A button is not heard until it has been let go.
    Opening {
        waits_for_release: bool,
        /// How far it was pressed in the frame before.
        last_strength: f32,
    },
    /// One more frame of silence, which swallows the release for conditions that fire on it.
    LastSilentFrame,
}

/// Whether an input has been let go. A worn stick or trigger never returns to zero, so it counts
/// once it has stopped moving short of where a press begins.
fn is_at_rest(strength: f32, last_strength: f32) -> bool {
    const PRESS: f32 = 0.5;
    const JITTER: f32 = 0.03;
    strength == 0.0 || strength < PRESS && (strength - last_strength).abs() < JITTER
}

impl InputModifier for Gate {
    fn transform(&mut self, _: &ActionsQuery, _: &ContextTime, value: ActionValue) -> ActionValue {
        let strength = value.as_axis3d().length();
        *self = match *self {
            Self::Opening { waits_for_release: true, last_strength }
                if !is_at_rest(strength, last_strength) =>
            {
                Self::Opening { waits_for_release: true, last_strength: strength }
            }
            Self::Opening { .. } => Self::LastSilentFrame,
            Self::LastSilentFrame => Self::Open,
            other => other,
        };
        if *self == Self::Open { value } else { ActionValue::zero(value.dim()) }
    }
}

impl InputCondition for Gate {
    fn evaluate(&mut self, _: &ActionsQuery, _: &ContextTime, _: ActionValue) -> TriggerState {
        if *self == Self::Open { TriggerState::Fired } else { TriggerState::None }
    }

    fn kind(&self) -> ConditionKind {
        ConditionKind::Blocker
    }
}

fn set_gates<C: Component>(
    contexts: Query<(&Actions<C>, Option<&GamepadDevice>)>,
    actions: Query<(&ActionValue, Option<&Bindings>)>,
    mut gates: Query<&mut Gate>,
    silence: Silence,
) {
    for (own, device) in &contexts {
        let is_silent = silence.holds_for(match device {
            Some(&GamepadDevice::Single(gamepad)) => Some(gamepad),
            _ => None,
        });
        for action in own.iter() {
            let Ok((value, bindings)) = actions.get(action) else { continue };
            let waits_for_release = value.dim() == ActionValueDim::Bool;
            for part in with_bindings(action, bindings) {
                let Ok(mut gate) = gates.get_mut(part) else { continue };
                if is_silent {
                    gate.set_if_neq(Gate::Shut);
                } else if *gate == Gate::Shut {
                    *gate = Gate::Opening { waits_for_release, last_strength: 1.0 };
                }
            }
        }
    }
}
