//! What the game registered: screens, routers and option systems.

use std::{collections::HashMap, ops::Deref, sync::Arc};

use bevy::{
    ecs::system::{RegisteredSystemError, SystemId, SystemParamValidationError},
    prelude::*,
};
use serde::{Serialize, de::DeserializeOwned};

use super::{components::ScreenRecord, layout_edit::LayoutEdit, state_binding::StateBinding};
use crate::{
    ecs::mark,
    layout::{ScreenOptions, TransitionName},
    router::{
        CommandName, Destination, IntoDestination, Leniency, ParamError, Params, Router,
        RouterName, ScreenName, Shape, Step, Value,
    },
};

/// A struct whose name is a screen's name, and whose fields are that screen's params.
///
/// You do not implement this trait yourself. Any type that derives `Component`, `Serialize` and
/// `Deserialize` has it. Use a unit struct, or a struct with named fields.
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

/// The input of a system that builds a screen whose route is `T`. Register such a system with
/// `add_screen`. A `Build` dereferences to the screen's params.
///
/// The system runs once each time that the screen is built. It does not run again when the params
/// change. To follow them, query for `Changed<T>`.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// #[derive(Component, serde::Serialize, serde::Deserialize)]
/// struct GameOver {
///     score: u32,
/// }
///
/// App::new().add_screen(|screen: Build<GameOver>, mut commands: Commands| {
///     commands.entity(screen.entity).with_child(Text::new(format!("{} points", screen.score)));
/// });
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Build<T> {
    /// The screen's entity. Add the screen's content as children of this entity.
    pub entity: Entity,
    /// The entity of the [`NavigationRoot`](crate::screen::NavigationRoot) that the screen belongs
    /// to.
    pub root: Entity,
    /// The screen's name in the layout.
    pub name: ScreenName,
    /// The params that the screen has as it is built.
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

/// Reads params as a route type, and gives them back as the type writes them.
pub(in crate::screen) type Check = fn(&Params, Leniency) -> Result<Params, ParamError>;

/// One route type, with the type erased.
#[derive(Clone)]
pub(in crate::screen) struct Registration {
    pub(in crate::screen) shape: Shape,
    pub(in crate::screen) type_name: &'static str,
    pub(in crate::screen) check: Check,
    pub(in crate::screen) insert: fn(&mut EntityWorldMut<'_>, &Params) -> Result<(), ParamError>,
    pub(in crate::screen) build: Arc<Builder>,
}

impl Registration {
    pub(in crate::screen) fn new<T: Route>(system: SystemId<Build<T>>) -> Self {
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

pub(in crate::screen) fn run_builder<T: 'static>(
    world: &mut World,
    system: SystemId<Build<T>>,
    input: Build<T>,
) {
    let (screen, name) = (input.entity, input.name.clone());
    let result = world.run_system_with(system, input);
    let could_not_run = match &result {
        Err(RegisteredSystemError::Skipped(_)) => true,
        Err(RegisteredSystemError::Failed(error)) => error.is::<SystemParamValidationError>(),
        _ => false,
    };
    match result {
        Err(_) if could_not_run && world.get::<Unbuilt>(screen).is_some() => {}
        Err(error) if could_not_run => error!(
            "the screen `{name}` could not be built, and is tried again while it is shown: {error}"
        ),
        Err(error) => error!("the screen `{name}` could not be built: {error}"),
        Ok(()) => {}
    }
    mark::<Unbuilt>(world, screen, could_not_run);
}

/// On a screen whose builder lacked something that it asks for, such as a resource.
#[derive(Component, Default)]
pub(in crate::screen) struct Unbuilt;

#[derive(Resource, Default)]
pub(in crate::screen) struct Registry {
    pub(in crate::screen) screens: HashMap<ScreenName, Registration>,
    pub(in crate::screen) fallback: Option<SystemId<Build<Params>>>,
    pub(in crate::screen) routers: HashMap<RouterName, Arc<dyn Router>>,
    pub(in crate::screen) computed_options: HashMap<ScreenName, Vec<ComputeOptions>>,
    pub(in crate::screen) options_by_name: Vec<OptionsByName>,
    pub(in crate::screen) contributions: Vec<LayoutEdit>,
    pub(in crate::screen) states: Vec<StateBinding>,
    pub(in crate::screen) commands: HashMap<CommandName, MenuCommand>,
    /// The `State` types that conditions read.
    pub(in crate::screen) condition_states: Vec<std::any::TypeId>,
}

/// A system given to `add_options_for`.
pub(in crate::screen) struct OptionsByName {
    pub(in crate::screen) name: ScreenName,
    pub(in crate::screen) system: SystemId<(), ScreenOptions>,
    pub(in crate::screen) latest: ScreenOptions,
}

/// The names given to `add_transition`. Without the plugin that plays them, any name will do.
#[derive(Resource, Default)]
pub(crate) struct KnownTransitions(pub(crate) Vec<TransitionName>);

/// While this exists, whatever a layout names and the game lacks has a stand-in.
#[derive(Resource, Default)]
pub(crate) struct Placeholders;

type RunWithValue = dyn Fn(&mut World, &Value) -> Result<(), String> + Send + Sync;

/// The system that `Run` runs.
#[derive(Clone)]
pub(crate) enum MenuCommand {
    Plain(SystemId),
    /// One that takes an `In<T>`, with that type erased.
    WithValue {
        check: fn(&Value) -> Result<(), ParamError>,
        run: Arc<RunWithValue>,
    },
}

impl MenuCommand {
    pub(crate) fn with_value<T: DeserializeOwned + 'static>(system: SystemId<In<T>>) -> Self {
        let run = move |world: &mut World, value: &Value| {
            let input = value.to().map_err(|error| error.to_string())?;
            world.run_system_with(system, input).map_err(|error| error.to_string())
        };
        Self::WithValue { check: |value| value.to::<T>().map(drop), run: Arc::new(run) }
    }
}

pub(crate) fn add_command(world: &mut World, name: CommandName, command: MenuCommand) {
    world.get_resource_or_init::<Registry>().commands.insert(name, command);
}

/// Registers a system for `add_options_for`.
pub(crate) fn add_options_by_name(
    world: &mut World,
    name: ScreenName,
    system: SystemId<(), ScreenOptions>,
) {
    let own = OptionsByName { name, system, latest: ScreenOptions::new() };
    world.get_resource_or_init::<Registry>().options_by_name.push(own);
}

impl Registry {
    /// Checks params against the screen's route type, if it has one.
    pub(in crate::screen) fn check(
        &self,
        name: &ScreenName,
        params: &Params,
    ) -> Result<(), ParamError> {
        let registration = self.screens.get(name);
        registration
            .map_or(Ok(()), |registration| (registration.check)(params, Leniency::Exact).map(drop))
    }
}

/// The input of a system that computes the options of a screen whose route is `T`. Register such a
/// system with `add_screen_options`. A `Configure` dereferences to the screen's params.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)]
/// # struct Editor { file: String }
/// # #[derive(Component)]
/// # struct Unsaved;
/// fn title(screen: Configure<Editor>, unsaved: Query<&Unsaved>) -> ScreenOptions {
///     let mark = if unsaved.contains(screen.entity) { "*" } else { "" };
///     ScreenOptions::new().title(format!("{}{mark}", screen.file))
/// }
///
/// App::new().add_screen_options(title);
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Configure<T> {
    /// The screen's entity.
    pub entity: Entity,
    /// The screen's current params.
    pub params: T,
    /// The options that the screen has before this system runs. Each option that the system sets
    /// overrides the one here.
    pub inherited: ScreenOptions,
}

impl<T> Deref for Configure<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.params
    }
}

impl<T: 'static> SystemInput for Configure<T> {
    type Param<'i> = Self;
    type Inner<'i> = Self;

    fn wrap(this: Self::Inner<'_>) -> Self::Param<'_> {
        this
    }
}

pub(super) type ComputeOptions =
    Arc<dyn Fn(&mut World, Entity, ScreenOptions) -> Option<ScreenOptions> + Send + Sync>;

pub(in crate::screen) fn erase<T: Route>(
    system: SystemId<Configure<T>, ScreenOptions>,
) -> ComputeOptions {
    Arc::new(move |world, entity, inherited| {
        let params = world.get::<ScreenRecord>(entity)?.params.to().ok()?;
        let computed = world.run_system_with(system, Configure { entity, params, inherited });
        computed
            .inspect_err(|error| warn_once!("a screen's options could not be computed: {error}"))
            .ok()
    })
}
