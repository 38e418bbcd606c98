//! Checks a layout against what the game registered, which a loader cannot see.

use bevy::prelude::World;

use super::commands;
use crate::{
    layout::{InputMode, LayoutIndex, Problems},
    router::{
        Destination, Leniency, ParamError, Params, RouteId, ScreenName, Value, did_you_mean,
        nearest,
    },
    screen::model::registry::{ItemChecker, KnownTransitions, Registry},
};

pub(super) fn against_game(index: &LayoutIndex, world: &World, problems: &mut Problems) {
    let check_items = world.get_resource::<ItemChecker>();
    against_registry(index, world.resource(), check_items.is_some(), problems);
    if let Some(ItemChecker(check)) = check_items {
        index.routes.ids().for_each(|id| check(&index.details(id).items, world, problems));
    }
    for (action, at) in &index.actions {
        if let Err(cause) = commands::check(world, action) {
            problems.add(at, || cause);
        }
    }
    if let Some(known) = world.get_resource() {
        transitions(index, known, problems);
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
    for (action, at) in &index.actions {
        for step in action.destinations().iter().flat_map(Destination::steps) {
            for (_, message) in misfits(registry, &step.name, &step.params) {
                problems.add(at, || message);
            }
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
