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

/// Adds methods to `App` that register screens, and the flags, states and routers that layouts
/// refer to by name. You can call them before or after you add the plugins.
pub trait NavigationAppExt {
    /// Registers the system that builds the content of the screen whose route is `T`.
    ///
    /// The system takes a [`Build`] as its input, and runs once when an instance of the screen
    /// opens. If two routes have the same name, an error is logged and the later one is used.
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

    /// Registers one system that builds every screen that has no builder of its own, no items and
    /// no navigator. The system gets the screen's params as an untyped [`Params`] map.
    fn add_fallback_screen<M>(
        &mut self,
        build: impl IntoSystem<Build<Params>, (), M> + 'static,
    ) -> &mut Self;

    /// Registers a system that computes options for each live screen whose route is `T`.
    ///
    /// The system takes a [`Configure`] as its input, and runs every frame. Each option that it
    /// sets overrides that option from every other source.
    fn add_screen_options<T: Route, M>(
        &mut self,
        compute: impl IntoSystem<Configure<T>, ScreenOptions, M> + 'static,
    ) -> &mut Self;

    /// Registers the Bevy state or sub-state `S`, so that a screen's `states` option and
    /// [`Action::set_state`](crate::router::Action::set_state) can set it.
    fn add_screen_state<S: FreelyMutableState + DeserializeOwned>(&mut self) -> &mut Self;

    /// Makes a flag be on while a run condition holds, and off otherwise. A layout reads the flag
    /// with `when` or `unless`.
    fn add_flag<M>(
        &mut self,
        flag: impl Into<FlagName>,
        condition: impl SystemCondition<M> + 'static,
    ) -> &mut Self;

    /// Makes a flag be on while the Bevy state `S` equals `state`, and off otherwise.
    ///
    /// A layout is refused if its screens also set `S` through their `states` option.
    fn add_state_flag<S: States>(&mut self, flag: impl Into<FlagName>, state: S) -> &mut Self;

    /// Watches the value that a system returns, such as the active profile. Each time that the
    /// value changes, the plugin discards the instances of the screens that have `reset_on` with
    /// this `name`.
    fn add_reset_value<V: PartialEq + Send + Sync + 'static, M>(
        &mut self,
        name: impl Into<FlagName>,
        value: impl IntoSystem<(), V, M> + 'static,
    ) -> &mut Self;

    /// Registers a [`Router`] of your own under a name. A navigator in a layout chooses the router
    /// with `router: "name"`.
    fn add_router(&mut self, name: impl Into<RouterName>, router: impl Router) -> &mut Self;

    /// Adds a screen or a group to a layout that is declared elsewhere, as a mod or a plugin might.
    ///
    /// `navigator` is the name of the screen that holds the navigator to add to. The entry is added
    /// in every root that has that screen. With `None`, the entry goes to the primary root's
    /// outermost navigator.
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

/// Adds methods to `App` that change how links, such as `mygame://shop/items/7`, are read and
/// written.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Lobby { id: u32 }
/// App::new()
///     .add_link_prefix("https://play.example.com")
///     .add_link_param::<Lobby, _>(
///         "id",
///         |hex| u32::from_str_radix(hex, 16).ok(),
///         |id| format!("{id:x}"),
///     )
///     .add_link_hook(|incoming: IncomingLink| match incoming.link.ends_with("/home") {
///         true => LinkVerdict::Act(Action::pop_to_top()),
///         false => LinkVerdict::Pass,
///     })
///     .add_link_formatter(|path, _| format!("https://play.example.com{path}"));
/// ```
pub trait LinkAppExt {
    /// Accepts links that start with `prefix`, such as `mygame://` or `https://*.example.com/play`.
    ///
    /// Once you have added a prefix, a link that matches none of your prefixes is refused. A bare
    /// path, such as `/shop`, still opens. An invalid prefix is logged as an error and ignored.
    fn add_link_prefix(&mut self, prefix: &str) -> &mut Self;

    /// Registers a system that sees each incoming link, and returns a [`LinkVerdict`] that says
    /// what to do with it.
    ///
    /// Hooks run in the order in which you added them, before the link is matched against prefixes
    /// and patterns.
    fn add_link_hook<M>(
        &mut self,
        hook: impl IntoSystem<IncomingLink, LinkVerdict, M> + 'static,
    ) -> &mut Self;

    /// Registers a function that changes each link that the plugin makes, for example to put a host
    /// before the path.
    ///
    /// `format` gets the link so far and the link's destination, and returns the new link.
    /// Formatters run in the order in which you added them.
    fn add_link_formatter(
        &mut self,
        format: impl Fn(String, &Destination) -> String + Send + Sync + 'static,
    ) -> &mut Self;

    /// Sets how the param `key` of the route `R` is read from links and written to them.
    ///
    /// `parse` turns the text in a link into the param's value, or returns `None` to refuse the
    /// text. `format` turns the value into text.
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
