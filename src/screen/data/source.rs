//! Where a path starts: a resource, a component, a state, or something of the screen's own.

use std::{any::TypeId, collections::HashMap, sync::Arc};

use bevy::{
    ecs::change_detection::Tick,
    prelude::*,
    reflect::{TypeInfo, TypeRegistration, TypeRegistry},
    state::reflect::ReflectState,
};

use super::found::Found;
use crate::{
    ecs::{EachWith, resource_holder, ticks_of},
    layout::OWN_RESOURCES,
    router::{Params, did_you_mean, nearest},
    screen::model::components::ScreenRecord,
};

#[derive(Clone, PartialEq)]
pub(crate) enum Source {
    Resource(TypeId),
    /// A component of the entity that has the marker. Of several, it is the `screen` that reads it,
    /// or else that of this player.
    Component {
        marker: TypeId,
        component: TypeId,
        player: usize,
        screen: Option<Entity>,
    },
    State(TypeId),
    /// The params of this screen.
    Params(Option<Entity>),
    /// The number of the player whose root this node is under.
    Player(Option<Entity>),
    /// A component that is only watched for changes.
    Watched(Entity, TypeId),
    /// A name that the game lacks, while `PlaceholderPlugin` is in use.
    StandIn(Arc<str>),
}

/// Numbers the players. It exists if a plugin does that, and without it there is one player.
#[derive(Resource)]
pub(crate) struct Players {
    /// The player whose menus a node is in.
    pub(crate) of_node: fn(&World, Entity) -> usize,
    /// The player that the game has given one of its own entities to.
    pub(crate) of_entity: fn(&World, Entity) -> Option<usize>,
}

/// The values that have been written at the paths of stand-ins.
#[derive(Resource, Default)]
pub(super) struct StandIns(pub(super) Params);

/// The values that `ResetItems` goes back to, for resources whose `Default` cannot know them.
#[derive(Resource, Default)]
pub(crate) struct StartingValues(pub(crate) HashMap<TypeId, Box<dyn Reflect>>);

pub(super) fn player_at(world: &World, node: Option<Entity>) -> usize {
    world.get_resource::<Players>().zip(node).map_or(1, |(all, node)| (all.of_node)(world, node))
}

impl Source {
    /// The entity that has the value now, and the type of its component there.
    pub(super) fn holder(&self, world: &World) -> Option<(Entity, TypeId)> {
        let of_resource = |own: TypeId| Some((resource_holder(world, own)?, own));
        match *self {
            Self::Resource(resource) => of_resource(resource),
            Self::StandIn(_) => of_resource(TypeId::of::<StandIns>()),
            Self::Component { marker, component, player, screen } => {
                let players = world.get_resource::<Players>();
                let number = |own: Entity| (players?.of_entity)(world, own);
                let fits = |&own: &Entity| {
                    world.entity(own).contains_type_id(component)
                        && number(own).is_none_or(|own| own == player)
                };
                let all = EachWith::new(world, marker)
                    .filter(|own| screen.is_none_or(|screen| screen == *own))
                    .filter(fits);
                Some((all.min_by_key(|&own| (number(own).is_none(), own.index_u32()))?, component))
            }
            Self::Params(screen) => Some((screen?, TypeId::of::<ScreenRecord>())),
            Self::Watched(entity, component) => Some((entity, component)),
            Self::State(_) | Self::Player(_) => None,
        }
    }

    pub(super) fn find<'w>(&self, world: &'w World) -> Option<Found<'w>> {
        let whole = match *self {
            Self::Resource(_) | Self::Component { .. } => {
                let (entity, component) = self.holder(world)?;
                world.get_reflect(entity, component).ok()?
            }
            Self::State(state) => {
                let types = world.resource::<AppTypeRegistry>().read();
                types.get_type_data::<ReflectState>(state)?.reflect(world)?
            }
            Self::Params(screen) => {
                return Some(Found::Params(&world.get::<ScreenRecord>(screen?)?.params));
            }
            Self::Player(node) => return Some(Found::Number(player_at(world, node))),
            Self::Watched(..) => return None,
            Self::StandIn(_) => return Some(Found::StandIn),
        };
        Some(Found::Reflected(whole.as_partial_reflect()))
    }

    /// A number that changes when the source comes, goes or moves, and when it was last changed.
    /// A source with no change ticks has its whole value in that number.
    pub(super) fn stamp(&self, world: &World) -> (Option<u64>, Option<Tick>) {
        if matches!(self, Self::State(_) | Self::Player(_)) {
            return (self.find(world).map(Found::digest), None);
        }
        let held =
            self.holder(world).and_then(|(own, kind)| Some((own, ticks_of(world, own, kind)?)));
        held.map(|(entity, ticks)| (entity.to_bits(), ticks.changed)).unzip()
    }
}

/// Why a name is no source.
pub(super) enum NoSource {
    /// No type has the name. Finding the nearest right one is slow, so that is left until needed.
    Unknown,
    Unfit(String),
}

const NO_READY_SETTINGS: &str =
    "a ready-made setting needs `ReadySettingsPlugin`, of the `ready_settings` feature";

fn short_name(own: &TypeRegistration) -> &'static str {
    own.type_info().type_path_table().short_path()
}

fn is_start(own: &TypeRegistration) -> bool {
    own.contains::<ReflectResource>() || own.contains::<ReflectState>()
}

/// The source called `name`, with its type, as it is meant in this screen of this player's.
pub(super) fn find_source(
    world: &World,
    name: &str,
    player: usize,
    screen: Option<Entity>,
) -> Result<(Source, &'static TypeInfo), NoSource> {
    let types = &world.resource::<AppTypeRegistry>().read();
    let Some((marker, component)) = name.split_once('/') else {
        let own = find_type(world, types, name, is_start, |own| match own.type_info() {
            TypeInfo::Enum(_) => {
                "`#[reflect(Resource)]`, or `register_type_state` if it is a state".into()
            }
            _ if own.contains::<ReflectComponent>() => {
                format!("`#[reflect(Resource)]`, or a marker before it as in `Player/{name}`")
            }
            _ => "`#[reflect(Resource)]`".into(),
        })?;
        let source =
            if own.contains::<ReflectResource>() { Source::Resource } else { Source::State };
        return Ok((source(own.type_id()), own.type_info()));
    };
    if marker == OWN_RESOURCES {
        // Only `ReadySettingsPlugin` inserts `Offered`.
        let own = own_resource(world, types, "Offered").and(own_resource(world, types, component));
        let own = own.ok_or_else(|| NoSource::Unfit(NO_READY_SETTINGS.to_owned()))?;
        return Ok((Source::Resource(own.type_id()), own.type_info()));
    }
    let is_component = |own: &TypeRegistration| own.contains::<ReflectComponent>();
    let find = |name: &str| {
        find_type(world, types, name, is_component, |_| "`#[reflect(Component)]`".into())
    };
    let (marker, own) = (find(marker)?.type_id(), find(component)?);
    let screen = screen.filter(|&screen| world.entity(screen).contains_type_id(marker));
    Ok((Source::Component { marker, component: own.type_id(), player, screen }, own.type_info()))
}

/// One of the resources that ready-made settings are bound to, if the game has it.
fn own_resource<'t>(
    world: &World,
    types: &'t TypeRegistry,
    name: &str,
) -> Option<&'t TypeRegistration> {
    let in_layer =
        |layer: &str| types.get_with_type_path(&format!("bevy_screen_nav::{layer}::{name}"));
    let own = ["ready_settings", "sound"].into_iter().find_map(in_layer);
    own.filter(|own| resource_holder(world, own.type_id()).is_some())
}

/// The type called `name` that `fits`. For one that does not, `lack` says what it needs.
fn find_type<'t>(
    world: &World,
    types: &'t TypeRegistry,
    name: &str,
    fits: fn(&TypeRegistration) -> bool,
    lack: impl Fn(&TypeRegistration) -> String,
) -> Result<&'t TypeRegistration, NoSource> {
    match types.get_with_short_type_path(name) {
        Some(only) if fits(only) => return Ok(only),
        Some(only) => return Err(NoSource::Unfit(format!("`{name}` needs {}", lack(only)))),
        None if !types.is_ambiguous(name) => return Err(NoSource::Unknown),
        None => {}
    }
    // Several types share the short name. The plugin's own give way to any other, even one that the
    // game has yet to insert. Of the rest, prefer one that the game uses over a dependency's.
    let mut named: Vec<&TypeRegistration> =
        types.iter().filter(|own| fits(own) && short_name(own) == name).collect();
    let is_used = |own: &&TypeRegistration| world.components().get_id(own.type_id()).is_some();
    let is_games = |own: &&TypeRegistration| !own.type_info().type_path().starts_with("bevy");
    let is_foreign =
        |own: &&TypeRegistration| !own.type_info().type_path().starts_with("bevy_screen_nav::");
    for is_better in [&is_foreign as &dyn Fn(&&TypeRegistration) -> bool, &is_used, &is_games] {
        if named.iter().any(is_better) {
            named.retain(is_better);
        }
    }
    match named[..] {
        [only] => Ok(only),
        [] => Err(NoSource::Unknown),
        _ => Err(NoSource::Unfit(format!(
            "several resources or components are called `{name}`; give one another `#[type_name]`"
        ))),
    }
}

/// The message for a first name that is unknown, and that name with its likely slip mended.
/// `others` are the names that the layout itself gives.
pub(super) fn explain_unknown(
    world: &World,
    name: &str,
    others: &[&str],
) -> (String, Option<String>) {
    let types = world.resource::<AppTypeRegistry>().read();
    let names = |fits: fn(&TypeRegistration) -> bool| {
        types.iter().filter(move |own| fits(own)).map(short_name)
    };
    let (wrong, needed, near) = match name.split_once('/') {
        None => (
            name,
            "Resource",
            nearest(name, names(is_start).map(|own| own as &str).chain(others.iter().copied())),
        ),
        Some((marker, component)) => {
            let components = || names(|own| own.contains::<ReflectComponent>());
            let wrong = if components().any(|own| own == marker) { component } else { marker };
            (wrong, "Component", nearest(wrong, components()))
        }
    };
    let message = format!(
        "`{wrong}` is no registered type with `#[reflect({needed})]`{}",
        did_you_mean(near)
    );
    (message, near.map(|near| name.replacen(wrong, near, 1)))
}
