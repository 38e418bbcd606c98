//! What only the inspector asks about.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::{
    apply::flags::Watchers,
    model::{
        components::{Screen, ScreenOf},
        registry::Registry,
        state::{NavigationState, RootAccess},
    },
    sync::options::OwnOptions,
};
use crate::{
    layout::{ScreenOptions, TextOption},
    router::FlagName,
};

/// Each option of a live screen: its key, its value, and the last layer that set it.
pub(crate) fn option_origins(
    world: &World,
    entity: Entity,
) -> Option<Vec<(&'static str, String, &'static str)>> {
    let screen = world.get::<Screen>(entity)?;
    let state = world.root(screen.root)?;
    let (active, path) = (state.active.as_ref()?, state.tree.path(screen.key));
    let mut layers =
        vec![("the layout", &active.index.details(active.index.routes.at(&path)?).options)];
    layers.extend(active.source.option_layers(&path).unwrap_or_default());
    layers
        .extend(state.named_options.get(&screen.name).map(|options| ("set_options_for", options)));
    layers.extend(world.get::<OwnOptions>(entity).map(|own| ("set_options", &own.0)));

    let declared = layers.iter().fold(ScreenOptions::new(), |all, (_, layer)| all.merged(layer));
    let is_computed = world.resource::<Registry>().computed_options.contains_key(&screen.name);
    let outer =
        world.get::<ScreenOf>(entity).and_then(|of| world.get::<ScreenOptions>(of.holder()));
    let shows_values = |key: &str| {
        let is_filled = |own: TextOption| {
            world.get::<ScreenOptions>(entity).is_some_and(|all| all.is_filled[own as usize])
        };
        TextOption::ALL.into_iter().any(|own| own.name() == key && is_filled(own))
    };
    let origins = world.get::<ScreenOptions>(entity)?.written().map(|option| {
        let has_same = |options: &ScreenOptions| options.written().any(|other| other == option);
        let is_handed_down =
            ["input", "transparent"].contains(&option.0) && outer.is_some_and(has_same);
        let origin =
            match layers.iter().rfind(|(_, layer)| layer.written().any(|(key, _)| key == option.0))
            {
                Some((name, _)) if has_same(&declared) || shows_values(option.0) => *name,
                None if is_handed_down || !is_computed => "the screen that holds it",
                _ => "add_screen_options",
            };
        (option.0, option.1.unwrap_or_else(|_| "(a handle)".to_owned()), origin)
    });
    Some(origins.collect())
}

/// Every flag that a layout names or that is on, and whether it follows a condition or the window.
pub(crate) fn flags_in_use(world: &World) -> BTreeMap<FlagName, bool> {
    let state = world.resource::<NavigationState>();
    let layouts = state.roots.iter().filter_map(|root| root.active.as_ref());
    let named = layouts.flat_map(|active| active.index.flags().cloned());
    let is_watched =
        |flag: &FlagName| world.resource::<Watchers>().follows(flag) || state.follows_window(flag);
    named.chain(state.flags_on()).map(|flag| (flag.clone(), is_watched(&flag))).collect()
}
