//! What a game adds to its layout's link patterns: prefixes, hooks and its own spelling of params.

use std::{collections::HashMap, sync::Arc};

use bevy::{ecs::system::SystemId, prelude::*};

use crate::{
    link::{LinkError, Links, Prefixes},
    router::{Action, Destination, ParamError, Params, ScreenName, Step, Value},
};

/// The input of a system given to [`LinkAppExt::add_link_hook`](crate::screen::LinkAppExt::add_link_hook).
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
}

impl LinkRules {
    pub(in crate::screen) fn parse(
        &self,
        screen: &ScreenName,
        params: &mut Params,
    ) -> Result<(), ParamError> {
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
