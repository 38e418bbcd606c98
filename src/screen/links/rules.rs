//! What a game adds to its layout's link patterns: prefixes, hooks and its own spelling of params.

use std::{collections::HashMap, sync::Arc};

use bevy::{ecs::system::SystemId, prelude::*};
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    link::{LinkError, Links, Prefixes},
    router::{Action, Destination, ParamError, Params, ScreenName, Step, Value},
    screen::{NavigationState, Route},
};

/// The input of a system given to [`LinkAppExt::add_link_hook`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct IncomingLink {
    /// The root that is to open it.
    pub root: Entity,
    /// The link as it arrived, or as an earlier hook rewrote it.
    pub link: String,
}

impl SystemInput for IncomingLink {
    type Param<'i> = Self;
    type Inner<'i> = Self;

    fn wrap(this: Self::Inner<'_>) -> Self::Param<'_> {
        this
    }
}

/// What a hook makes of an [`IncomingLink`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LinkVerdict {
    /// Go on with it.
    Pass,
    /// Go on with this link instead.
    Rewrite(String),
    /// Send this action instead.
    Act(Action),
    /// Do nothing.
    Drop,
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

    /// Shows each incoming link to a system, before prefixes and patterns. Hooks run in the order added.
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

type Convert = Arc<dyn Fn(&Value) -> Option<Value> + Send + Sync>;
type Formatter = Box<dyn Fn(String, &Destination) -> String + Send + Sync>;

struct Spelling {
    key: String,
    parse: Convert,
    format: Convert,
}

#[derive(Default)]
pub(in crate::screen) struct LinkRules {
    pub(super) prefixes: Prefixes,
    pub(super) hooks: Vec<SystemId<IncomingLink, LinkVerdict>>,
    formatters: Vec<Formatter>,
    spellings: HashMap<ScreenName, Vec<Spelling>>,
}

impl LinkRules {
    pub(super) fn parse(&self, screen: &ScreenName, params: &mut Params) -> Result<(), ParamError> {
        for Spelling { key, parse, .. } in self.spellings.get(screen).into_iter().flatten() {
            let Some(text) = params.value(key) else { continue };
            let refused = || ParamError::Mistyped {
                field: key.clone(),
                cause: format!("its parser refuses {text}"),
            };
            params.insert(key, parse(text).ok_or_else(refused)?);
        }
        Ok(())
    }

    pub(in crate::screen) fn format(
        &self,
        links: &Links,
        to: &Destination,
    ) -> Result<String, LinkError> {
        let spelt = to.steps().cloned().map(|Step { name, mut params }| {
            for Spelling { key, format, .. } in self.spellings.get(&name).into_iter().flatten() {
                if let Some(text) = params.value(key).and_then(&**format) {
                    params.insert(key, text);
                }
            }
            Step { name, params }
        });
        let link = links.format(Destination::from_steps(spelt).as_ref().unwrap_or(to))?;
        Ok(self.formatters.iter().fold(link, |link, format| format(link, to)))
    }
}
