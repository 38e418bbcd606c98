//! Links: from a text such as `/shop/items/7` to the screens that it names, and back again.
//!
//! Give a screen a `path` in the layout, and a running game can open a link to it with `open_link`.
//! To read and make links with no `App`, get the layout's [`Links`] from `Layout::links`. A
//! [`LinkError`] says why a link could not be opened or made.
//!
//! # Inside
//!
//! Nothing here uses the ECS. A link loses its prefix, is decoded into segments and a query, and
//! goes to the most specific pattern that fits. [`Links::format`] takes the same steps backwards.

mod address;
mod error;
mod pattern;
mod prefix;

use std::{collections::HashMap, sync::Arc};

pub use error::LinkError;

pub(crate) use address::{Address, escaped};
pub(crate) use pattern::{Pattern, PatternCompiler, braced};
pub(crate) use prefix::Prefixes;

use crate::router::{
    Destination, LinkTexts, RouteId, RouteMap, ScreenPath, Step, Value, sort_by_key,
};

/// The longest link that is opened, in bytes.
const MAX_LINK: usize = 8 * 1024;

pub(crate) fn check_length(link: &str) -> Result<(), LinkError> {
    if link.len() > MAX_LINK { Err(LinkError::TooLong) } else { Ok(()) }
}

/// The param in which a `*` screen is told the link that led to it.
pub(crate) const MISSED: &str = "link";

/// A pattern that fits a link.
pub(crate) struct Fit<'a> {
    pub(crate) pattern: &'a Pattern,
    /// Each screen on the way, with the texts for its params.
    pub(crate) steps: Vec<(RouteId, LinkTexts)>,
}

/// The link patterns of one layout, which turn a link into a [`Destination`] and back with no
/// `App`. Get them from `Layout::links`.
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
        sort_by_key(&mut patterns, |(_, pattern)| pattern.specificity());
        Self { routes, patterns, canonical }
    }

    /// Returns the screens that `link` leads to, without navigating to them. Every param in the
    /// result is a string.
    ///
    /// # Errors
    /// Fails if the link is longer than 8 KiB, or matches no pattern. A link that is badly encoded
    /// can match only a pattern with the wildcard `*`.
    pub fn open(&self, link: &str) -> Result<Destination, LinkError> {
        check_length(link)?;
        let address = Address::parse(&self.tidy(link));
        let is_sound = address.check_encoding(None);
        let fit = self.fits(&address).find(|fit| is_sound.is_ok() || fit.pattern.has_wildcard());
        if fit.is_none() {
            is_sound?;
        }
        let steps = fit.into_iter().flat_map(|fit| fit.steps).map(|(id, texts)| {
            let params = texts
                .iter()
                .filter_map(|(key, texts)| Some((key, Value::from_text(texts.last()?))));
            Step { name: self.routes[id].rules.name.clone(), params: params.collect() }
        });
        Destination::from_steps(steps).ok_or_else(|| address.unmatched(link))
    }

    /// `link` with nothing around it, and with two slashes after any scheme.
    pub(crate) fn tidy(&self, link: &str) -> String {
        let link = address::trimmed(link);
        // `core:items` may be the text of a path.
        let first = link.split(['/', '?', '#']).next().unwrap_or_default();
        let is_path = || self.patterns.iter().any(|(_, pattern)| pattern.starts_with_text(first));
        match address::split_short_scheme(link).filter(|_| !is_path()) {
            Some((scheme, rest)) => format!("{scheme}://{rest}"),
            None => link.to_owned(),
        }
    }

    /// Each pattern that fits, the most specific first.
    pub(crate) fn fits(&self, address: &Address) -> impl Iterator<Item = Fit<'_>> {
        self.patterns.iter().filter_map(|(target, pattern)| {
            let captures = pattern.captures(&address.segments)?;
            let is_garbled =
                || captures.iter().any(|own| own.text.contains(char::REPLACEMENT_CHARACTER));
            if address.bad_segment.is_some() && (!pattern.has_wildcard() || is_garbled()) {
                return None;
            }
            let step = |id: RouteId| {
                let mut texts = LinkTexts::new();
                for (key, text) in address.query.iter().filter(|_| id == *target) {
                    texts.entry(key.clone()).or_default().push(text.clone());
                }
                let own = captures.iter().filter(|capture| capture.owner == id);
                texts.extend(
                    own.map(|capture| (capture.key.to_owned(), vec![capture.text.clone()])),
                );
                (id, texts)
            };
            Some(Fit { pattern, steps: self.routes.chain(*target).into_iter().map(step).collect() })
        })
    }

    /// Makes the link that leads to `to`.
    ///
    /// The destination must start at a screen of the outermost navigator, or at a screen whose name
    /// is unique in the layout. Params of the last screen that the pattern has no place for go in
    /// the link's query.
    ///
    /// # Errors
    /// Fails if the last screen has no `path`, if a param that the pattern needs is missing or does
    /// not fit, or if the link would be longer than 8 KiB.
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
        let own = params.get_mut(target).filter(|_| pattern.has_wildcard());
        let missed =
            own.and_then(|own| own.remove(MISSED)).map(|link| Address::parse(&link.to_text()));
        let missed = missed
            .map(|link| link.segments)
            .filter(|segments| pattern.captures(segments).is_some());
        let (segments, placed) = pattern
            .fill(|owner, key| Some(params.get(&owner)?.value(key)?.to_text()), *target)
            .map_err(|param| LinkError::MissingParam { screen: path, param })?;
        let segments = missed.unwrap_or(segments);
        let rest = params.get(target).into_iter().flat_map(|params| params.iter());
        let query = rest
            .filter(|(key, _)| !placed.contains(key))
            .map(|(key, value)| (key.to_owned(), value.to_text()))
            .collect();
        let link = Address::new(segments, query).to_string();
        check_length(&link).map(|()| link)
    }

    /// The params that the link to `target` has a place for, and that go to `owner`.
    pub(crate) fn keys(&self, target: RouteId, owner: RouteId) -> Vec<&str> {
        self.canonical.get(&target).into_iter().flat_map(|pattern| pattern.keys(owner)).collect()
    }

    /// Returns the full pattern of the screen at `path`, such as `/shop/items/:id`. Returns `None`
    /// if there is no such screen, or if the screen has no link pattern.
    pub fn pattern(&self, path: &ScreenPath) -> Option<String> {
        self.canonical.get(&self.routes.at(path)?).map(Pattern::to_string)
    }
}
