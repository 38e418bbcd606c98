//! What a game adds to its layout's link patterns: prefixes, hooks and its own spelling of params.

use std::{collections::HashMap, sync::Arc};

use bevy::{ecs::system::SystemId, prelude::*};

use super::registry::Check;
use crate::{
    link::{LinkError, Links, Prefixes},
    router::{
        Action, Destination, Leniency, LinkTexts, ParamError, Params, ScreenName, Shape, Step,
        Value, guess,
    },
};

/// A link that is about to be opened. This is the input of each system that you give to
/// [`LinkAppExt::add_link_hook`](crate::screen::LinkAppExt::add_link_hook).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct IncomingLink {
    /// The root that is to open the link.
    pub root: Entity,
    /// The text of the link.
    ///
    /// The plugin has removed any quotes or white space around the link, and has put `://` after
    /// any scheme. If an earlier hook rewrote the link, this is the rewritten text.
    pub link: String,
}

impl SystemInput for IncomingLink {
    type Param<'i> = Self;
    type Inner<'i> = Self;

    fn wrap(this: Self::Inner<'_>) -> Self::Param<'_> {
        this
    }
}

/// What a link hook returns, to say what should happen to an [`IncomingLink`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LinkVerdict {
    /// Leaves the link as it is. The link goes on to the next hook, and is then opened.
    Pass,
    /// Replaces the link with this one, which goes on to the next hook and is then opened.
    Rewrite(String),
    /// Sends this action in place of opening the link.
    Act(Action),
    /// Ignores the link.
    Drop,
}

type Convert = Arc<dyn Fn(&Value) -> Option<Value> + Send + Sync>;

type Formatter = Box<dyn Fn(String, &Destination) -> String + Send + Sync>;

pub(in crate::screen) struct Spelling {
    pub(in crate::screen) key: String,
    pub(in crate::screen) parse: Convert,
    pub(in crate::screen) format: Convert,
}

#[derive(Default)]
pub(in crate::screen) struct LinkRules {
    pub(in crate::screen) prefixes: Prefixes,
    pub(in crate::screen) hooks: Vec<SystemId<IncomingLink, LinkVerdict>>,
    pub(in crate::screen) formatters: Vec<Formatter>,
    pub(in crate::screen) spellings: HashMap<ScreenName, Vec<Spelling>>,
    /// The route type of each registered screen.
    pub(in crate::screen) types: HashMap<ScreenName, (Shape, Check)>,
}

impl LinkRules {
    pub(in crate::screen) fn fields(&self, screen: &ScreenName) -> Option<&'static [&'static str]> {
        self.types.get(screen)?.0.fields
    }

    /// The params that a link's texts stand for. A key that the screen's route lacks stays text.
    pub(in crate::screen) fn parse(
        &self,
        screen: &ScreenName,
        mut texts: LinkTexts,
        defaults: &Params,
    ) -> Result<Params, ParamError> {
        let last = |texts: &[String]| Value::from_text(texts.last().map_or("", String::as_str));
        let mut spelt = Params::new();
        for Spelling { key, parse, .. } in self.spellings.get(screen).into_iter().flatten() {
            let Some(text) = texts.remove(key).map(|texts| last(&texts)) else { continue };
            let refused = || ParamError::Mistyped {
                field: key.clone(),
                cause: format!("its parser refuses {text}"),
            };
            spelt.insert(key, parse(&text).ok_or_else(refused)?);
        }
        let as_text: Params = texts.iter().map(|(key, texts)| (key, last(texts))).collect();
        let Some((shape, check)) = self.types.get(screen) else {
            return Ok(as_text.overlaid(&spelt));
        };
        let is_field = |key: &str| shape.fields.is_some_and(|fields| fields.contains(&key));
        texts.retain(|key, _| shape.fields.is_none() || is_field(key));
        guess(&texts, |chosen| {
            let chosen = chosen.collect::<Params>().overlaid(&spelt);
            let parsed = check(&defaults.overlaid(&chosen), Leniency::ParseText)?;
            let known = chosen.iter().filter(|(key, _)| {
                is_field(key) || spelt.value(key).is_some() || parsed.value(key).is_some()
            });
            let known = known.map(|(key, value)| (key, parsed.value(key).unwrap_or(value).clone()));
            let others = as_text
                .iter()
                .filter(|(key, _)| !is_field(key))
                .map(|(key, text)| (key, text.clone()));
            Ok(others.chain(known).collect())
        })
    }

    /// Puts quotes round each text that would come back as something else, as `7` would in an
    /// untagged enum.
    fn quote_lookalikes(&self, screen: &ScreenName, params: &mut Params) {
        let Some((_, check)) = self.types.get(screen) else { return };
        let Ok(meant) = check(params, Leniency::Exact) else { return };
        let is_plain = |(key, _): &(&str, &Value)| {
            self.spellings.get(screen).is_none_or(|all| all.iter().all(|own| own.key != *key))
        };
        let texts = meant
            .iter()
            .filter(is_plain)
            .map(|(key, value)| (key.to_owned(), vec![value.to_text()]));
        let Ok(read) = self.parse(screen, texts.collect(), &meant) else { return };
        for (key, value) in meant.iter().filter(is_plain) {
            if params.value(key).is_some() && read.value(key) != Some(value) {
                params.insert(key, Value::from_text(&value.to_string()));
            }
        }
    }

    pub(in crate::screen) fn format(
        &self,
        links: &Links,
        to: &Destination,
    ) -> Result<String, LinkError> {
        let spelt = to.steps().cloned().map(|Step { name, mut params }| {
            self.quote_lookalikes(&name, &mut params);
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
