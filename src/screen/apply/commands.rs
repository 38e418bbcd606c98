//! Carries out the actions that act on the game, and not on a navigator.

use bevy::prelude::*;

use super::{flags, links};
use crate::{
    router::{Action, ActionKind, Origin, Params, did_you_mean, nearest},
    screen::model::{
        announcement::{Announcement, announce},
        events::ItemsCommand,
        registry::{Placeholders, Registry},
        state::RootAccess,
    },
};

/// Fails if the action names a command or a state that the game lacks, unless stand-ins are on.
pub(super) fn check(world: &World, action: &Action) -> Result<(), String> {
    let registry = world.resource::<Registry>();
    match &action.kind {
        _ if world.contains_resource::<Placeholders>() => Ok(()),
        ActionKind::Run(name) if !registry.commands.contains_key(name) => {
            let hint = did_you_mean(nearest(name, registry.commands.keys().map(|known| &**known)));
            Err(format!("the command `{name}` is not registered with `add_menu_command`{hint}"))
        }
        ActionKind::SetState(states) => states.iter().try_for_each(|(kind, value)| {
            let Some(binding) = registry.states.iter().find(|binding| binding.name == kind) else {
                let hint = did_you_mean(nearest(
                    kind,
                    registry.states.iter().map(|binding| &*binding.name),
                ));
                return Err(format!(
                    "the state `{kind}` is not registered with `add_screen_state`{hint}"
                ));
            };
            (binding.check)(value)
                .map_err(|cause| format!("the state `{kind}` cannot be `{value}`: {cause}"))
        }),
        _ => Ok(()),
    }
}

/// The error says why it could not be done.
pub(super) fn carry_out(
    world: &mut World,
    root: Entity,
    origin: Origin,
    action: &Action,
) -> Result<(), String> {
    action.fault().map_or(Ok(()), |(_, fault)| Err(fault.to_string()))?;
    check(world, action)?;
    match &action.kind {
        ActionKind::Quit => _ = world.write_message(AppExit::Success),
        ActionKind::SetFlag(flag, on) => flags::set_flags(world, flag, *on),
        ActionKind::SetState(states) => return set_states(world, states),
        ActionKind::OpenLink(link) => {
            let is_waiting = |world: &World| {
                world.root(root).is_some_and(|state| state.waiting_link.as_ref() == Some(link))
            };
            if !links::receive(world, root, link.clone()) && !is_waiting(world) {
                return Err("its link was not opened".to_owned());
            }
        }
        ActionKind::Run(name) => match world.resource::<Registry>().commands.get(name).copied() {
            Some(system) => world.run_system(system).map_err(|error| error.to_string())?,
            None => info!("a stand-in for the command `{name}` has run"),
        },
        ActionKind::Toast(text) => announce(world, Some(root), Announcement::Toast(text.clone())),
        ActionKind::Notice(text) => announce(world, Some(root), Announcement::Notice(text.clone())),
        ActionKind::ResetItems | ActionKind::ApplyItems => {
            let screen = world.root(root).and_then(|state| {
                state.entity_of(origin.sender.or_else(|| state.players_screen())?)
            });
            let entity = screen.ok_or("its screen is gone")?;
            world.trigger(ItemsCommand { entity, is_reset: action.kind == ActionKind::ResetItems });
        }
        _ => {}
    }
    world.flush();
    Ok(())
}

fn set_states(world: &mut World, states: &Params) -> Result<(), String> {
    for (kind, value) in states.iter() {
        let binding =
            world.resource::<Registry>().states.iter().find(|binding| binding.name == kind);
        if binding.map(|binding| binding.set).is_some_and(|set| !set(world, value)) {
            return Err(format!("the game has no state `{kind}`: add it with `init_state`"));
        }
    }
    Ok(())
}
