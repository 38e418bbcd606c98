//! A link, as an action on a root.

use bevy::prelude::*;

use super::{registry::Registry, state::Adopted};
use crate::router::{Action, Destination, Leniency, Refusal, RouteId, Step};

/// The action that opens `link`, with its text params parsed into the types of their routes.
pub(super) fn action(world: &World, adopted: &Adopted, link: &str) -> Result<Action, Refusal> {
    let to = adopted.index.links.open(link).map_err(|error| Refusal::BadLink(error.to_string()))?;
    let routes = &adopted.index.routes;
    let mut route = RouteId::ROOT;
    let mut steps: Vec<Step> = to.steps().cloned().collect();
    for Step { name, params } in &mut steps {
        route = routes.child(route, name).unwrap_or(route);
        if let Some(registration) = world.resource::<Registry>().screens.get(name) {
            let parsed = (registration.check)(
                &routes[route].rules.defaults.overlaid(params),
                Leniency::ParseText,
            )
            .map_err(|error| Refusal::BadParams { screen: name.clone(), error })?;
            *params = params
                .iter()
                .map(|(key, text)| (key, parsed.value(key).unwrap_or(text).clone()))
                .collect();
        }
    }
    Ok(Action::navigate(Destination::from_steps(steps).unwrap_or(to))
        .keeping_initial()
        .ancestors_only())
}
