use std::{any::TypeId, sync::Arc};

use bevy::{prelude::*, state::state::FreelyMutableState};
use serde::de::DeserializeOwned;

use super::{
    Build, Configure, Route,
    adopt::{Amendment, Change, Place},
    conditions::Watchers,
    options,
    policy::StateBinding,
    registry::{Registration, Registry},
};
use crate::{
    layout::{LayoutEntry, ScreenOptions},
    router::{FlagName, Params, Router, RouterName, ScreenName},
};

/// Registers screens, and what layouts refer to by name. It can be used before or after the
/// plugins are added.
pub trait NavigationAppExt {
    /// Registers the system that builds the screen whose route is `T`.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::prelude::*;
    /// # use serde::{Deserialize, Serialize};
    /// #[derive(Component, Serialize, Deserialize)]
    /// struct Weapon { id: u32 }
    ///
    /// fn weapon(screen: Build<Weapon>, mut commands: Commands) {
    ///     commands.entity(screen.entity).with_child(Text::new(format!("Weapon {}", screen.id)));
    /// }
    ///
    /// App::new().add_screen(weapon);
    /// ```
    fn add_screen<T: Route, M>(
        &mut self,
        build: impl IntoSystem<Build<T>, (), M> + 'static,
    ) -> &mut Self;

    /// Registers the system that builds every screen that has no registration and holds no navigator.
    fn add_fallback_screen<M>(
        &mut self,
        build: impl IntoSystem<Build<Params>, (), M> + 'static,
    ) -> &mut Self;

    /// Computes options for each live screen whose route is `T`, every frame. They go over all
    /// other options.
    fn add_screen_options<T: Route, M>(
        &mut self,
        compute: impl IntoSystem<Configure<T>, ScreenOptions, M> + 'static,
    ) -> &mut Self;

    /// Lets screens set the Bevy state `S` through their `states` option.
    fn add_screen_state<S: FreelyMutableState + DeserializeOwned>(&mut self) -> &mut Self;

    /// Makes a flag follow a run condition.
    fn add_flag<M>(
        &mut self,
        flag: impl Into<FlagName>,
        condition: impl SystemCondition<M> + 'static,
    ) -> &mut Self;

    /// Makes a flag be on while the Bevy state `S` is `state`.
    fn add_state_flag<S: States>(&mut self, flag: impl Into<FlagName>, state: S) -> &mut Self;

    /// Watches any value, such as the active profile. Each change discards the screens that have
    /// `reset_on` with this name.
    fn add_reset_value<V: PartialEq + Send + Sync + 'static, M>(
        &mut self,
        name: impl Into<FlagName>,
        value: impl IntoSystem<(), V, M> + 'static,
    ) -> &mut Self;

    /// Registers a router, which a navigator picks with `router: "name"`.
    fn add_router(&mut self, name: impl Into<RouterName>, router: impl Router) -> &mut Self;

    /// Contributes screens to the navigator held by the screen `navigator`, in every root that has
    /// it. With `None` they go to the primary root's outermost navigator.
    fn extend_layout(
        &mut self,
        navigator: Option<&str>,
        entry: impl Into<LayoutEntry>,
    ) -> &mut Self;
}

fn registry(app: &mut App) -> Mut<'_, Registry> {
    if !app.world().contains_resource::<Registry>() {
        app.add_systems(PreStartup, super::forgotten::check_plugin);
    }
    app.world_mut().get_resource_or_init()
}

impl NavigationAppExt for App {
    fn add_screen<T: Route, M>(
        &mut self,
        build: impl IntoSystem<Build<T>, (), M> + 'static,
    ) -> &mut Self {
        let registration = Registration::new(self.world_mut().register_system(build));
        let (name, new) = (registration.shape.name, registration.type_name);
        if let Some(old) = registry(self).screens.insert(name.into(), registration) {
            let old = old.type_name;
            error!(
                "the screen `{name}` is registered twice, as `{old}` and as `{new}`; the later one is used"
            );
        }
        self
    }

    fn add_fallback_screen<M>(
        &mut self,
        build: impl IntoSystem<Build<Params>, (), M> + 'static,
    ) -> &mut Self {
        registry(self).fallback = Some(self.world_mut().register_system(build));
        self
    }

    fn add_screen_options<T: Route, M>(
        &mut self,
        compute: impl IntoSystem<Configure<T>, ScreenOptions, M> + 'static,
    ) -> &mut Self {
        let compute = options::erase(self.world_mut().register_system(compute));
        registry(self).computed_options.entry(ScreenName::of::<T>()).or_default().push(compute);
        self
    }

    fn add_screen_state<S: FreelyMutableState + DeserializeOwned>(&mut self) -> &mut Self {
        registry(self).states.push(StateBinding::new::<S>());
        self
    }

    fn add_flag<M>(
        &mut self,
        flag: impl Into<FlagName>,
        condition: impl SystemCondition<M> + 'static,
    ) -> &mut Self {
        let condition = self.world_mut().register_system(condition);
        self.world_mut().get_resource_or_init::<Watchers>().follow(flag.into(), condition);
        self
    }

    fn add_state_flag<S: States>(&mut self, flag: impl Into<FlagName>, state: S) -> &mut Self {
        registry(self).condition_states.push(TypeId::of::<S>());
        self.add_flag(flag, in_state(state))
    }

    fn add_reset_value<V: PartialEq + Send + Sync + 'static, M>(
        &mut self,
        name: impl Into<FlagName>,
        value: impl IntoSystem<(), V, M> + 'static,
    ) -> &mut Self {
        let value = self.world_mut().register_system(value);
        self.world_mut().get_resource_or_init::<Watchers>().watch(name.into(), value);
        self
    }

    fn add_router(&mut self, name: impl Into<RouterName>, router: impl Router) -> &mut Self {
        registry(self).routers.insert(name.into(), Arc::new(router));
        self
    }

    fn extend_layout(
        &mut self,
        navigator: Option<&str>,
        entry: impl Into<LayoutEntry>,
    ) -> &mut Self {
        let place = navigator.map_or(Place::Path(default()), |name| Place::Named(name.into()));
        registry(self).contributions.push(Amendment { place, change: Change::Add(entry.into()) });
        self
    }
}
