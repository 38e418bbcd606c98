//! Links: `/shop/items/7` to a chain of screens, and back. Nothing here knows the ECS.
//!
//! A link loses its prefix, is decoded into segments and a query, and goes to the most specific pattern
//! that fits. [`Links::format`] takes the same steps backward.

mod address;
mod error;
mod pattern;
mod prefix;

use std::{collections::HashMap, sync::Arc};

pub use error::LinkError;

pub(crate) use address::fragment;
pub(crate) use pattern::{Pattern, PatternCompiler};
pub(crate) use prefix::Prefixes;

use crate::router::{Destination, RouteId, RouteMap, ScreenPath, Step, Value};
use address::Address;

/// The longest link that is opened, in bytes.
const MAX_LINK: usize = 8 * 1024;

pub(crate) fn check_length(link: &str) -> Result<(), LinkError> {
    if link.len() > MAX_LINK { Err(LinkError::TooLong) } else { Ok(()) }
}

/// The link patterns of one layout.
///
/// ```
/// # use bevy_screen_nav::prelude::*;
/// let layout = Layout::stack().with(ScreenEntry::named("Item").path("items/:id"));
/// let links = layout.links()?;
/// let item = links.open("mygame://items/7")?;
/// assert_eq!(item, Destination::new("Item").param("id", "7"));
/// assert_eq!(links.format(&item)?, "/items/7");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Links {
    routes: Arc<RouteMap>,
    /// Paths and aliases, the most specific first.
    patterns: Vec<(RouteId, Pattern)>,
    canonical: HashMap<RouteId, Pattern>,
}

impl Links {
    /// `patterns` lists inner screens before their holders, and a path before its aliases.
    pub(crate) fn new(routes: Arc<RouteMap>, mut patterns: Vec<(RouteId, Pattern)>) -> Self {
        let canonical = patterns.iter().rev().cloned().collect();
        patterns.sort_by_cached_key(|(_, pattern)| pattern.specificity());
        Self { routes, patterns, canonical }
    }

    /// The screens that `link` leads to. Every param is text.
    ///
    /// # Errors
    /// If it is too long, badly encoded, or matches no pattern.
    pub fn open(&self, link: &str) -> Result<Destination, LinkError> {
        check_length(link)?;
        let address = Address::parse(link)?;
        let no_match = || LinkError::NoMatch(link.to_owned());
        let (target, captures) = (self.patterns.iter())
            .find_map(|(target, pattern)| Some((*target, pattern.captures(&address.segments)?)))
            .ok_or_else(no_match)?;
        let steps = self.routes.chain(target).into_iter().map(|id| {
            let query = address.query.iter().filter(|_| id == target);
            let own = captures.iter().filter(|capture| capture.owner == id);
            let params = (query.map(|(key, text)| (key.as_str(), text)))
                .chain(own.map(|capture| (capture.key, &capture.text)))
                .map(|(key, text)| (key, Value::from_text(text)));
            Step { name: self.routes[id].rules.name.clone(), params: params.collect() }
        });
        Destination::from_steps(steps).ok_or_else(no_match)
    }

    /// The link to a chain of screens that starts at the root, or at a screen whose name is unique.
    /// Params that the path has no place for go in the query.
    ///
    /// # Errors
    /// If the last screen has no path, or a param of the path is missing or does not fit.
    pub fn format(&self, to: &Destination) -> Result<String, LinkError> {
        let above = match self.routes.named(&to.first().name) {
            &[only] => {
                self.routes[only].parent.map(|parent| self.routes.path(parent)).unwrap_or_default()
            }
            _ => ScreenPath::default(),
        };
        let steps: Vec<Step> =
            above.iter().cloned().map(Step::bare).chain(to.steps().cloned()).collect();
        let path: ScreenPath = steps.iter().map(|step| step.name.clone()).collect();
        let target = self.routes.at(&path);
        let Some((target, pattern)) = target.and_then(|id| self.canonical.get_key_value(&id))
        else {
            return Err(LinkError::NoPath(path));
        };
        let chain = self.routes.chain(*target).into_iter();
        let mut params: HashMap<_, _> =
            chain.zip(steps.into_iter().map(|step| step.params)).collect();
        let segments = pattern
            .fill(|owner, key| Some(params.get_mut(&owner)?.remove(key)?.to_text()))
            .map_err(|param| LinkError::MissingParam { screen: path, param })?;
        let rest = params.get(target).into_iter().flat_map(|params| params.iter());
        let query = rest.map(|(key, value)| (key.to_owned(), value.to_text())).collect();
        let link = Address { segments, query }.to_string();
        check_length(&link).map(|()| link)
    }

    /// The full pattern of the screen at `path`, as in `/shop/items/:id`.
    pub fn pattern(&self, path: &ScreenPath) -> Option<String> {
        self.canonical.get(&self.routes.at(path)?).map(Pattern::to_string)
    }
}
