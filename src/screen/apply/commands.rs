//! Carries out the actions that act on the game, and not on a navigator.

use bevy::prelude::*;

use super::{flags, links};
use crate::{
    router::{Action, ActionKind, Origin, Params, check_web_address, did_you_mean, nearest},
    screen::model::{
        announcement::{Announcement, announce},
        events::ItemsCommand,
        queue::ActionRequest,
        registry::{MenuCommand, Placeholders, Registry},
        state::RootAccess,
        url_opener::UrlOpener,
    },
    screen::{
        data::{ActionValues, Scope},
        words::phrase::Phrase,
    },
};

/// Fails if the action names a command or a state that the game lacks, unless stand-ins are on.
pub(super) fn check(world: &World, action: &Action) -> Result<(), String> {
    let registry = world.resource::<Registry>();
    match &action.kind {
        _ if world.contains_resource::<Placeholders>() => Ok(()),
        ActionKind::OpenUrl(_) if !world.contains_resource::<UrlOpener>() => {
            Err("`OpenUrl` needs the `open_url` feature of bevy_screen_nav, or a `UrlOpener`"
                .into())
        }
        ActionKind::Run(name) | ActionKind::RunWith(name, _)
            if !registry.commands.contains_key(name) =>
        {
            let hint = did_you_mean(nearest(name, registry.commands.keys().map(|known| &**known)));
            Err(format!("the command `{name}` is not registered with `add_menu_command`{hint}"))
        }
        ActionKind::Run(name) => match registry.commands[name] {
            MenuCommand::Plain(_) => Ok(()),
            MenuCommand::WithValue { .. } => {
                Err(format!("the command `{name}` takes a value, as in `Run(\"{name}\", 7)`"))
            }
        },
        ActionKind::RunWith(name, _) => match (&registry.commands[name], action.value()) {
            (MenuCommand::Plain(_), _) => Err(format!(
                "the command `{name}` takes no value; for it to take one, register it with `add_menu_command_with`"
            )),
            (MenuCommand::WithValue { check, .. }, Some(value)) => check(value).map_err(|cause| {
                format!("the command `{name}` cannot take a value such as {value}: {cause}")
            }),
            (MenuCommand::WithValue { .. }, None) => Ok(()),
        },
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

/// `words` are those of a toast or a notice that shows values. The error says why the action could
/// not be done.
pub(super) fn carry_out(
    world: &mut World,
    root: Entity,
    origin: Origin,
    ActionRequest { action, terms, .. }: &ActionRequest,
    words: Option<Phrase>,
) -> Result<(), String> {
    let sender = world
        .root(root)
        .and_then(|state| state.entity_of(origin.sender.or_else(|| state.players_screen())?));
    let words = |text: &str| words.unwrap_or_else(|| text.into());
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
        ActionKind::Run(name) | ActionKind::RunWith(name, _) => {
            match (world.resource::<Registry>().commands.get(name).cloned(), action.value()) {
                (Some(MenuCommand::Plain(system)), _) => {
                    world.run_system(system).map_err(|error| error.to_string())?
                }
                (Some(MenuCommand::WithValue { run, .. }), Some(value)) => run(world, value)?,
                _ => info!("a stand-in for the command `{name}` has run"),
            }
        }
        ActionKind::Set(path, _) => {
            let mut scope =
                terms.values.as_ref().map_or_else(Scope::default, |own| own.scope.clone());
            scope.node =
                scope.node.filter(|&own| world.get_entity(own).is_ok()).or(sender).or(Some(root));
            ActionValues::set(world, &scope, path, action.value().ok_or("it has no value")?)?;
        }
        ActionKind::OpenUrl(url) => {
            check_web_address(url)?;
            world.get_resource::<UrlOpener>().into_iter().for_each(|opener| opener.open(url));
        }
        ActionKind::Toast(text) => announce(world, Some(root), Announcement::Toast(words(text))),
        ActionKind::Notice(text) => announce(world, Some(root), Announcement::Notice(words(text))),
        ActionKind::ResetItems | ActionKind::ApplyItems => {
            let entity = sender.ok_or("its screen is gone")?;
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
