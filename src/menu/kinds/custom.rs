//! `Custom`: one of the game's own kinds, or a node that one of the game's systems fills.

use std::sync::Arc;

use bevy::{ecs::system::SystemId, prelude::*};
use serde::de::DeserializeOwned;

use crate::{
    layout::{Key, ScreenItem},
    menu::{
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind},
            spawn::FilledBySystem,
        },
        registry::ByName,
    },
    router::{ParamError, Params, Shape, did_you_mean, nearest},
};

/// What `Custom(row: name)` can name.
#[derive(Resource, Default)]
pub(crate) struct GameKinds(pub(crate) ByName<GameKind>);

pub(crate) enum GameKind {
    /// A type given to `add_item_kind`, with its keys if serde can list them.
    Typed {
        keys: Option<&'static [&'static str]>,
        read: fn(&Params) -> Result<Arc<dyn ItemKind>, ParamError>,
    },
    /// A system given to `add_custom_item`.
    System(SystemId<In<Entity>>),
}

impl GameKind {
    pub(crate) fn of<T: ItemKind + DeserializeOwned>() -> Self {
        Self::Typed {
            keys: Shape::of::<T>().fields,
            read: |params| Ok(Arc::new(params.to::<T>()?)),
        }
    }
}

pub(super) fn kind_of(world: &World, item: &ScreenItem) -> Arc<dyn ItemKind> {
    let name = item.keys().row.as_deref().unwrap_or_default();
    let params = item.keys().params.clone().unwrap_or_default();
    let (keys, read) = match world.resource::<GameKinds>().0.get(name) {
        None => return Arc::new(Unregistered),
        Some(&GameKind::System(system)) => (Some(&[][..]), Ok(Arc::new(Filled(system)) as _)),
        Some(GameKind::Typed { keys, read }) => (*keys, read(&params)),
    };
    let mut faults = Vec::new();
    for (key, _) in params.iter() {
        if let Some(keys) = keys.filter(|keys| !keys.contains(&key)) {
            let hint = did_you_mean(nearest(key, keys.iter().copied()));
            faults.push((key.to_owned(), format!("`{name}` has no param `{key}`{hint}")));
        }
    }
    match read {
        Ok(kind) if faults.is_empty() => return kind,
        Ok(_) => {}
        // A param that seems to be missing may be the one that was misspelt.
        Err(ParamError::Missing { .. }) if !faults.is_empty() => {}
        Err(error) => {
            let key = error.field().unwrap_or_default().to_owned();
            faults.push((key, format!("bad params for `{name}`: {error}")));
        }
    }
    Arc::new(BadParams(faults))
}

/// An empty column that one of the game's systems fills.
struct Filled(SystemId<In<Entity>>);

impl ItemKind for Filled {
    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_column();
        item.insert(FilledBySystem);
        let entity = item.entity();
        item.world.commands().run_system_with(self.0, entity);
    }
}

/// Stands in for a kind that the game has not registered.
struct Unregistered;

impl ItemKind for Unregistered {
    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert(FilledBySystem);
    }

    fn check(&self, check: &mut ItemCheck<'_>) {
        let name = check.keys().row.as_deref().unwrap_or_default();
        let known = check.world.resource::<GameKinds>().0.names();
        let lack = "is not registered with `add_custom_item` or `add_item_kind`";
        check.expect_name(Key::Row, name, &known, lack);
    }
}

/// Stands in for a kind whose params do not fit. It has each param at fault, with a message.
struct BadParams(Vec<(String, String)>);

impl ItemKind for BadParams {
    fn check(&self, check: &mut ItemCheck<'_>) {
        self.0.iter().for_each(|(param, message)| check.fault(param, message));
    }
}
