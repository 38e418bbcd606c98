//! Checks a layout against what the game registered, which a loader cannot see.

use bevy::prelude::*;

use super::{commands, flags::is_known_flag};
use crate::{
    layout::{Details, InputMode, LayoutIndex, Problems, ScreenItem, Spot, TextOption},
    router::{
        Action, ActionKind, Destination, Leniency, ParamError, Params, RouteId, ScreenName, Value,
        did_you_mean, nearest,
    },
    screen::{
        data::{Check, KnownParams, Scope, may_read_values},
        model::registry::{KnownTransitions, Registry},
    },
};

/// Checks one item against the game. It is also given all the items of its screen. It exists if a
/// plugin builds items.
#[derive(Resource)]
pub(crate) struct ItemChecker(pub(crate) fn(&mut Check<'_>, &ScreenItem, &[ScreenItem]));

pub(super) fn against_game(index: &LayoutIndex, world: &World, problems: &mut Problems) {
    against_registry(index, world.resource(), world.contains_resource::<ItemChecker>(), problems);
    let is_set_here = |flag: &str| {
        index
            .actions
            .iter()
            .any(|(own, _)| matches!(&own.kind, ActionKind::SetFlag(own, _) if **own == *flag))
    };
    let is_known_flag = &|flag: &str| is_known_flag(world, flag) || is_set_here(flag);
    let scope = Scope::of_layout(None);
    let mut check = Check { world, scope: scope.clone(), params: None, is_known_flag, problems };
    index.conditions.iter().for_each(|(text, at)| check.condition(text, at));
    for (action, at) in index.actions.iter().filter(|(own, _)| !may_read_values(own)) {
        check_plain_action(&mut check, action, at);
    }
    for id in index.routes.ids() {
        let known = || known_params(index, world.resource(), id);
        let mut check =
            Check { world, scope: scope.clone(), params: Some(&known), is_known_flag, problems };
        check_screen(&mut check, index.details(id));
    }
    if let Some(known) = world.get_resource() {
        transitions(index, known, problems);
    }
}

/// Checks all that one screen's options and items say about the game's values.
fn check_screen(check: &mut Check<'_>, details: &Details) {
    let options = &details.options;
    check.declare_highlights(&details.item_lists());
    for option in TextOption::ALL {
        options
            .text(option)
            .into_iter()
            .for_each(|text| check.loose_text(text, details.spot_of_option(option.name())));
    }
    for (name, icon) in options.pictures() {
        check.picture(icon, details.spot_of_option(name));
    }
    for (name, action) in options.actions() {
        check_action_with_values(check, action, details.spot_of_option(name));
    }
    let Some(&ItemChecker(check_item)) = check.world.get_resource() else { return };
    for items in details.item_lists() {
        check.items(items, &mut |check, item| {
            check_item(check, item, &details.items);
            for (key, action) in item.actions() {
                check_action_with_values(check, action, item.spots().of(key.name()));
            }
        });
    }
}

fn check_action_with_values(check: &mut Check<'_>, action: &Action, at: &Spot) {
    for part in action.parts().iter().filter(|part| may_read_values(part)) {
        let sampled = check.action(part, at);
        check_plain_action(check, &sampled, at);
    }
}

fn check_plain_action(check: &mut Check<'_>, action: &Action, at: &Spot) {
    let registry = check.world.resource::<Registry>();
    let steps = action.destinations().iter().flat_map(Destination::steps);
    let of_params = steps
        .flat_map(|step| misfits(registry, &step.name, &step.params))
        .map(|(_, message)| message);
    for message in of_params.chain(commands::check(check.world, action).err()) {
        check.fault(at, message);
    }
}

/// The params that a screen's route type has, or else those that the layout gives it.
fn known_params(index: &LayoutIndex, registry: &Registry, id: RouteId) -> KnownParams {
    let rules = &index.routes[id].rules;
    if let Some(fields) = registry.screens.get(&rules.name).and_then(|own| own.shape.fields) {
        return KnownParams {
            names: fields.iter().map(|&own| own.to_owned()).collect(),
            is_complete: true,
        };
    }
    let steps =
        index.actions.iter().flat_map(|(own, _)| own.destinations()).flat_map(Destination::steps);
    let given = steps.filter(|step| step.name == rules.name).map(|step| &step.params);
    let names = given.chain([&rules.defaults]).flat_map(Params::iter).map(|(name, _)| name);
    KnownParams {
        names: names.chain(index.links.keys(id, id)).map(String::from).collect(),
        is_complete: false,
    }
}

fn against_registry(
    index: &LayoutIndex,
    registry: &Registry,
    builds_items: bool,
    problems: &mut Problems,
) {
    for id in std::iter::once(RouteId::ROOT).chain(index.routes.ids()) {
        let (route, details) = (&index.routes[id], index.details(id));
        let name = &route.rules.name;
        if route.navigator.is_none()
            && (details.items.is_empty() || !builds_items)
            && registry.fallback.is_none()
            && !registry.screens.contains_key(name)
        {
            let meant = || {
                let unused =
                    registry.screens.keys().filter(|known| index.routes.named(known).is_empty());
                nearest(name, unused.map(|known| &**known))
            };
            // Gameplay may have nothing to show over the game.
            if details.options.input != Some(InputMode::Gameplay) || meant().is_some() {
                problems.add(details.spots.of("name"), || {
                    format!(
                        "the screen `{name}` is not registered with `add_screen`{}",
                        did_you_mean(meant())
                    )
                });
            }
        }
        if let Some(router) = route.navigator.as_ref().and_then(|rules| rules.router.as_ref())
            && !registry.routers.contains_key(router)
        {
            problems.add(details.navigator_spots.of("router"), || {
                let hint =
                    did_you_mean(nearest(router, registry.routers.keys().map(|known| &**known)));
                format!("the router `{router}` is not registered with `add_router`{hint}")
            });
        }
        for (key, message) in misfits(registry, name, &route.rules.defaults) {
            problems.add(details.spots.of(&format!("params.{key}")), || message);
        }
        if let Some(key) = route.rules.id_param().and_then(|key| unknown_key(registry, name, key)) {
            problems.add(details.spots.of("id_param"), || key);
        }
        for (kind, value) in details.options.states.iter().flat_map(Params::iter) {
            let fault = match registry.states.iter().find(|binding| binding.name == kind) {
                None => {
                    let hint = did_you_mean(nearest(kind, registry.states.iter().map(|binding| &*binding.name)));
                    format!("is not registered with `add_screen_state`{hint}")
                }
                Some(binding) if registry.condition_states.contains(&binding.type_id) => {
                    "is also read by a condition; a state can drive navigation or follow it, not both".to_owned()
                }
                Some(binding) => match (binding.check)(value) {
                    Ok(()) => continue,
                    Err(cause) => format!("cannot be `{value}`: {cause}"),
                },
            };
            problems.add(details.spots.of("options.states"), || {
                format!("the state `{kind}`, set by `{name}`, {fault}")
            });
        }
    }
}

fn transitions(index: &LayoutIndex, known: &KnownTransitions, problems: &mut Problems) {
    for (name, at) in &index.custom_transitions {
        if !known.0.contains(name) {
            problems.add(at, || {
                let hint = did_you_mean(nearest(name, known.0.iter().map(|known| &**known)));
                format!("the transition `{name}` is not registered with `add_transition`{hint}")
            });
        }
    }
}

/// Each param that the route lacks or cannot take, with a message. Missing ones may come later.
fn misfits<'a>(
    registry: &Registry,
    name: &ScreenName,
    params: &'a Params,
) -> Vec<(&'a str, String)> {
    let misfit = |(key, value): (&'a str, &Value)| {
        let alone = Params::from_iter([(key, value.clone())]);
        let mistyped = || match (registry.screens.get(name)?.check)(&alone, Leniency::Exact) {
            Ok(_) | Err(ParamError::Missing { .. }) => None,
            Err(error) => Some(format!("bad params for `{name}`: {error}")),
        };
        Some((key, unknown_key(registry, name, key).or_else(mistyped)?))
    };
    params.iter().filter_map(misfit).collect()
}

fn unknown_key(registry: &Registry, name: &ScreenName, key: &str) -> Option<String> {
    let fields =
        registry.screens.get(name)?.shape.fields.filter(|fields| !fields.contains(&key))?;
    Some(format!(
        "`{name}` has no param `{key}`{}",
        did_you_mean(nearest(key, fields.iter().copied()))
    ))
}
