//! What a game registers on its `App`: screens, flags, routers and link rules.

use std::{any::TypeId, sync::Arc};

use bevy::{prelude::*, state::state::FreelyMutableState};
use serde::{Serialize, de::DeserializeOwned};

use super::{
    apply::flags::Watchers,
    model::{
        layout_edit::{Change, LayoutEdit, Place},
        link_rules::{IncomingLink, LinkRules, LinkVerdict, Spelling},
        registry::{self, Build, Configure, Registration, Registry, Route},
        state::NavigationState,
        state_binding::StateBinding,
    },
};
use crate::{
    ecs::check_plugin,
    layout::{LayoutEntry, ScreenOptions},
    router::{Destination, FlagName, Params, Router, RouterName, ScreenName, Value},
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

    /// Registers the system that builds every screen that has no registration, no items and no
    /// navigator.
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

    /// Lets screens set the Bevy state or sub-state `S` through their `states` option, and
    /// [`Action::set_state`](crate::router::Action::set_state) too.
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
        app.add_systems(PreStartup, check_plugin);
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
        rules(self).types.insert(name.into(), (registration.shape, registration.check));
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
        let compute = registry::erase(self.world_mut().register_system(compute));
        registry(self).computed_options.entry(ScreenName::of::<T>()).or_default().push(compute);
        self
    }

    fn add_screen_state<S: FreelyMutableState + DeserializeOwned>(&mut self) -> &mut Self {
        let binding = StateBinding::register::<S>(self);
        registry(self).states.push(binding);
        self
    }

    fn add_flag<M>(
        &mut self,
        flag: impl Into<FlagName>,
        condition: impl SystemCondition<M> + 'static,
    ) -> &mut Self {
        let (flag, condition) = (flag.into(), self.world_mut().register_system(condition));
        self.world_mut().get_resource_or_init::<NavigationState>().leave_to_game(&flag);
        self.world_mut().get_resource_or_init::<Watchers>().follow(flag, condition);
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
        registry(self).contributions.push(LayoutEdit { place, change: Change::Add(entry.into()) });
        self
    }
}

/// Changes how links are read and written.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Lobby { id: u32 }
/// App::new()
///     .add_link_prefix("https://play.example.com")
///     .add_link_param::<Lobby, _>("id", |hex| u32::from_str_radix(hex, 16).ok(), |id| format!("{id:x}"))
///     .add_link_hook(|incoming: IncomingLink| match incoming.link.ends_with("/home") {
///         true => LinkVerdict::Act(Action::pop_to_top()),
///         false => LinkVerdict::Pass,
///     })
///     .add_link_formatter(|path, _| format!("https://play.example.com{path}"));
/// ```
pub trait LinkAppExt {
    /// Accepts links that start with `prefix`, such as `mygame://` or `https://*.example.com/play`.
    /// Once there is one, a link with any other scheme or host is refused. A bare path still opens.
    fn add_link_prefix(&mut self, prefix: &str) -> &mut Self;

    /// Shows each incoming link to a system, before prefixes and patterns. Hooks run in the order
    /// added.
    fn add_link_hook<M>(
        &mut self,
        hook: impl IntoSystem<IncomingLink, LinkVerdict, M> + 'static,
    ) -> &mut Self;

    /// Changes each link that is formatted. It is given the link so far, and where that leads.
    fn add_link_formatter(
        &mut self,
        format: impl Fn(String, &Destination) -> String + Send + Sync + 'static,
    ) -> &mut Self;

    /// Spells one param of the route `R` another way in links.
    fn add_link_param<R: Route, T: Serialize + DeserializeOwned>(
        &mut self,
        key: &str,
        parse: impl Fn(&str) -> Option<T> + Send + Sync + 'static,
        format: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> &mut Self;
}

fn rules(app: &mut App) -> &mut LinkRules {
    &mut app.world_mut().get_resource_or_init::<NavigationState>().into_inner().link_rules
}

impl LinkAppExt for App {
    fn add_link_prefix(&mut self, prefix: &str) -> &mut Self {
        if let Err(error) = rules(self).prefixes.add(prefix) {
            error!("the link prefix {prefix:?} cannot be used: {error}");
        }
        self
    }

    fn add_link_hook<M>(
        &mut self,
        hook: impl IntoSystem<IncomingLink, LinkVerdict, M> + 'static,
    ) -> &mut Self {
        let hook = self.world_mut().register_system(hook);
        rules(self).hooks.push(hook);
        self
    }

    fn add_link_formatter(
        &mut self,
        format: impl Fn(String, &Destination) -> String + Send + Sync + 'static,
    ) -> &mut Self {
        rules(self).formatters.push(Box::new(format));
        self
    }

    fn add_link_param<R: Route, T: Serialize + DeserializeOwned>(
        &mut self,
        key: &str,
        parse: impl Fn(&str) -> Option<T> + Send + Sync + 'static,
        format: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> &mut Self {
        let spelling = Spelling {
            key: key.to_owned(),
            parse: Arc::new(move |text| Value::new(&parse(&text.to_text())?).ok()),
            format: Arc::new(move |value| Some(Value::from_text(&format(&value.to().ok()?)))),
        };
        rules(self).spellings.entry(ScreenName::of::<R>()).or_default().push(spelling);
        self
    }
}
