//! What the game registered: screens, routers and option systems.

use std::{collections::HashMap, ops::Deref, sync::Arc};

use bevy::{ecs::system::SystemId, prelude::*};
use serde::{Serialize, de::DeserializeOwned};

use super::{adopt::Amendment, options::ComputeOptions, policy::StateBinding};
use crate::router::{
    Destination, IntoDestination, Leniency, ParamError, Params, Router, RouterName, ScreenName,
    Shape, Step,
};

/// A struct that names a screen and holds its params. Anything that derives `Component`,
/// `Serialize` and `Deserialize` is one.
#[diagnostic::on_unimplemented(
    note = "a route needs `#[derive(Component, Serialize, Deserialize)]`"
)]
pub trait Route: Component + Serialize + DeserializeOwned {}

impl<T: Component + Serialize + DeserializeOwned> Route for T {}

impl<T: Route> IntoDestination<()> for T {
    fn into_destination(self) -> Destination {
        Step { name: ScreenName::of::<T>(), params: Params::of(&self) }.into()
    }
}

/// The input of a system that builds a screen. It dereferences to the params.
///
/// The system runs once for each build, and not when params change: for that, query `Changed<T>`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Build<T> {
    /// The screen. Add its content as children.
    pub entity: Entity,
    /// Its [`NavigationRoot`](super::NavigationRoot).
    pub root: Entity,
    /// Its name.
    pub name: ScreenName,
    /// Its params.
    pub params: T,
}

impl<T> Deref for Build<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.params
    }
}

impl<T: 'static> SystemInput for Build<T> {
    type Param<'i> = Self;
    type Inner<'i> = Self;

    fn wrap(this: Self::Inner<'_>) -> Self::Param<'_> {
        this
    }
}

type Builder = dyn Fn(&mut World, Build<Params>) + Send + Sync;

/// One route type, with the type erased.
#[derive(Clone)]
pub(super) struct Registration {
    pub(super) shape: Shape,
    pub(super) type_name: &'static str,
    /// Reads params as the type, and gives them back as the type writes them.
    pub(super) check: fn(&Params, Leniency) -> Result<Params, ParamError>,
    pub(super) insert: fn(&mut EntityWorldMut<'_>, &Params) -> Result<(), ParamError>,
    pub(super) build: Arc<Builder>,
}

impl Registration {
    pub(super) fn new<T: Route>(system: SystemId<Build<T>>) -> Self {
        Self {
            shape: Shape::of::<T>(),
            type_name: std::any::type_name::<T>(),
            check: |params, leniency| params.read::<T>(leniency).map(|route| Params::of(&route)),
            insert: |entity, params| params.to::<T>().map(|route| _ = entity.insert(route)),
            build: Arc::new(move |world, Build { entity, root, name, params }| {
                // Params that do not fit were reported when the component could not be inserted.
                if let Ok(params) = params.to() {
                    run_builder(world, system, Build { entity, root, name, params });
                }
            }),
        }
    }
}

pub(super) fn run_builder<T: 'static>(
    world: &mut World,
    system: SystemId<Build<T>>,
    input: Build<T>,
) {
    let name = input.name.clone();
    if let Err(error) = world.run_system_with(system, input) {
        error!("the screen `{name}` could not be built: {error}");
    }
}

#[derive(Resource, Default)]
pub(super) struct Registry {
    pub(super) screens: HashMap<ScreenName, Registration>,
    pub(super) fallback: Option<SystemId<Build<Params>>>,
    pub(super) routers: HashMap<RouterName, Arc<dyn Router>>,
    pub(super) computed_options: HashMap<ScreenName, Vec<ComputeOptions>>,
    pub(super) contributions: Vec<Amendment>,
    pub(super) states: Vec<StateBinding>,
    /// The `State` types that conditions read.
    pub(super) condition_states: Vec<std::any::TypeId>,
}

/// The names given to `add_transition`. Without the plugin that plays them, any name will do.
#[derive(Resource, Default)]
pub(crate) struct KnownTransitions(pub(crate) Vec<crate::layout::TransitionName>);

impl Registry {
    /// Checks params against the screen's route type, if it has one.
    pub(super) fn check(&self, name: &ScreenName, params: &Params) -> Result<(), ParamError> {
        let registration = self.screens.get(name);
        registration
            .map_or(Ok(()), |registration| (registration.check)(params, Leniency::Exact).map(drop))
    }
}
