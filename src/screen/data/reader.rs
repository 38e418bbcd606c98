//! Looks up paths in a scope, reads their values, and notes what it has read.

use std::any::TypeId;

use bevy::prelude::*;

use super::{
    datum::Datum,
    found::Found,
    path::{MapKey, ResolvedPath, Step},
    reads::{Aspect, Reads},
    scope::{Highlights, Scope},
    source::{NoSource, Source, explain_unknown, find_source, player_at},
    types::{FieldType, ValueType},
};
use crate::{
    layout::{PARAMS, PLAYER, Segment, split_path},
    router::Value,
    screen::model::registry::Placeholders,
};

/// Why a path leads nowhere.
pub(super) enum Fault {
    /// A value that it goes by is missing for now.
    Missing,
    /// Nothing is called by this first name.
    Unknown(String),
    Wrong(String),
}

pub(crate) struct Reader<'a> {
    pub(super) world: &'a World,
    pub(super) scope: &'a Scope,
    pub(super) reads: &'a mut Reads,
    /// Values that show in place of the game's own, each at a path [by
    /// index](ResolvedPath::by_index).
    pub(crate) overrides: Vec<(ResolvedPath, &'a Value)>,
    /// What tells the texts that it reads from the same words elsewhere.
    pub(crate) context: Option<&'a str>,
    /// Whether only types are looked at, so that no value is needed.
    pub(super) is_checking: bool,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(world: &'a World, scope: &'a Scope, reads: &'a mut Reads) -> Self {
        Self { world, scope, reads, overrides: Vec::new(), context: None, is_checking: false }
    }

    /// Where `path` leads now. It is `None` if that is wrong, or goes by a value that is missing.
    pub(crate) fn locate(&mut self, path: &str) -> Option<ResolvedPath> {
        self.try_locate(path).ok()
    }

    /// The value at `path`, as its own type writes it.
    pub(crate) fn value_at(&mut self, path: &ResolvedPath) -> Option<Value> {
        let world = self.world;
        self.read_at(path, Aspect::Whole, |found| found.to_value(world))?
    }

    /// Where `path` leads, if the value there is neither missing nor `None`.
    pub(crate) fn locate_present(&mut self, path: &str) -> Option<ResolvedPath> {
        let path = self.locate(path)?;
        self.read_at(&path, Aspect::Presence, |found| found.present().is_some())?.then_some(path)
    }

    /// Gives the value at `path` to `look`, unless it is missing.
    pub(super) fn read_at<T>(
        &mut self,
        path: &ResolvedPath,
        aspect: Aspect,
        look: impl FnOnce(Found<'_>) -> T,
    ) -> Option<T> {
        let found = path.find(self.world);
        self.reads.add(path, aspect, found);
        let place = (!self.overrides.is_empty()).then(|| path.by_index(self.world)).flatten();
        let over = self.overrides.iter().find(|(own, _)| Some(own) == place.as_ref());
        over.and_then(|(_, value)| Found::of(value)).or(found).map(look)
    }

    pub(crate) fn datum_at(&mut self, path: &ResolvedPath) -> Option<Datum> {
        self.read_at(path, Aspect::Datum, Datum::of)
    }

    pub(super) fn try_locate(&mut self, path: &str) -> Result<ResolvedPath, Fault> {
        let name = split_path(path).0;
        match self.start(name).and_then(|start| self.follow(start, path)) {
            Err(Fault::Unknown(_) | Fault::Wrong(_)) if self.has_stand_ins() => {
                self.follow(ResolvedPath::new(Source::StandIn(name.into()), None), path)
            }
            result => result,
        }
    }

    pub(super) fn has_stand_ins(&self) -> bool {
        self.world.contains_resource::<Placeholders>()
    }

    /// The message for a fault, with the nearest right name.
    pub(super) fn explain(&self, fault: Fault) -> String {
        match fault {
            Fault::Missing => "a value is missing".to_owned(),
            Fault::Unknown(name) => self.explain_unknown(&name).0,
            Fault::Wrong(cause) => cause,
        }
    }

    pub(super) fn explain_unknown(&self, name: &str) -> (String, Option<String>) {
        let others: Vec<&str> = self.scope.names().chain([PARAMS, PLAYER]).collect();
        explain_unknown(self.world, name, &others)
    }

    /// What the first name of a path stands for.
    pub(super) fn start(&mut self, name: &str) -> Result<ResolvedPath, Fault> {
        if let Some(named) = self.scope.get(name) {
            return Ok(named.clone());
        }
        let (world, node) = (self.world, self.scope.node);
        let the_player = || ResolvedPath::new(Source::Player(node), Some(FieldType::of::<usize>()));
        let (mut player, mut screen) = (1, None);
        if name.contains('/') {
            self.datum_at(&the_player());
            (player, screen) = (player_at(world, node), self.scope.screen(world));
        }
        match find_source(world, name, player, screen) {
            Ok((source, own)) => Ok(ResolvedPath::new(source, Some(FieldType(own)))),
            Err(NoSource::Unfit(cause)) => Err(Fault::Wrong(cause)),
            Err(NoSource::Unknown) if name == PLAYER => Ok(the_player()),
            Err(NoSource::Unknown) => {
                let screen = self.scope.screen(world);
                // An item in a header is put under its screen later in the frame.
                self.reads.is_unknown |= screen.is_none() && node.is_some();
                match name {
                    PARAMS => Ok(ResolvedPath::new(Source::Params(screen), None)),
                    _ => screen
                        .and_then(|own| self.highlighted(own, name))
                        .unwrap_or_else(|| Err(Fault::Unknown(name.to_owned()))),
                }
            }
        }
    }

    fn highlighted(&mut self, screen: Entity, name: &str) -> Option<Result<ResolvedPath, Fault>> {
        self.reads.add_source(Source::Watched(screen, TypeId::of::<Highlights>()));
        let (_, element) =
            self.world.get::<Highlights>(screen)?.0.iter().find(|(own, _)| own == name)?;
        Some(element.clone().ok_or(Fault::Missing))
    }

    /// Goes on from `start` by all that follows the first name of `path`.
    pub(super) fn follow(
        &mut self,
        start: ResolvedPath,
        path: &str,
    ) -> Result<ResolvedPath, Fault> {
        split_path(path).1.try_fold(start, |outer, segment| {
            let (step, field) = match segment {
                Segment::Name(name) => {
                    self.step_by_name(outer.field, name).map_err(Fault::Wrong)?
                }
                Segment::Path(inner) => self.step_by_value(outer.field, inner)?,
            };
            Ok(outer.then(step, field))
        })
    }

    fn step_by_name(
        &self,
        outer: Option<FieldType>,
        name: &str,
    ) -> Result<(Step, Option<FieldType>), String> {
        if let Some((key, value)) = outer.and_then(FieldType::key_and_value) {
            return Ok((self.entry(key, &Value::from_text(name))?, Some(value)));
        }
        let step = name.parse().map_or_else(|_| Step::Field(name.into()), Step::Index);
        Ok((step, outer.map(|outer| outer.inner(name)).transpose()?.flatten()))
    }

    /// A value can choose an element, but never a field: a player's text must not name those.
    fn step_by_value(
        &mut self,
        outer: Option<FieldType>,
        inner: &str,
    ) -> Result<(Step, Option<FieldType>), Fault> {
        let (chooser, world) = (self.try_locate(inner)?, self.world);
        let (map, element) =
            (outer.and_then(FieldType::key_and_value), outer.and_then(FieldType::element));
        let field = map.map(|(_, value)| value).or(element);
        if let Some(outer) = outer.filter(|_| field.is_none()) {
            let name = outer.type_name();
            return Err(Fault::Wrong(format!(
                "`{{{inner}}}` chooses an element, but `{name}` is no list or map"
            )));
        }
        let is_whole = |own: &FieldType| matches!(own.present().value_type(), ValueType::Whole(..));
        if let Some(own) = chooser.field.filter(|own| element.is_some() && !is_whole(own)) {
            let name = own.type_name();
            return Err(Fault::Wrong(format!(
                "an index is a whole number, and `{inner}` is a `{name}`"
            )));
        }
        let value =
            self.read_at(&chooser, Aspect::Whole, |own| (own.to_value(world), Datum::of(own)));
        let step = match (value, map) {
            _ if self.is_checking => Some(Step::Index(0)),
            (Some((None, _)), None) if chooser.is_stand_in() => Some(Step::Index(0)),
            (Some((value, _)), Some((key, _))) => {
                value.and_then(|value| self.entry(key, &value).ok())
            }
            (Some((_, datum)), None) => {
                // Players count from 1, and the first has the first element.
                let first = i128::from(matches!(chooser.source, Source::Player(_)));
                datum.to_whole().and_then(|own| usize::try_from(own - first).ok()).map(Step::Index)
            }
            (None, _) => None,
        };
        Ok((step.ok_or(Fault::Missing)?, field))
    }

    /// The step to the entry of a map with keys of type `key`. A text may spell a key of any type.
    fn entry(&self, key: FieldType, value: &Value) -> Result<Step, String> {
        let types = self.world.resource::<AppTypeRegistry>().read();
        let typed = match (key.value_type(), value.to_text()) {
            (ValueType::Text, text) => key.typed(&Value::from_text(&text), &types),
            (_, text) => key
                .typed(value, &types)
                .or_else(|cause| key.typed(&Value::from_word(&text).ok_or(cause)?, &types)),
        };
        Ok(Step::Entry(MapKey(typed?.into())))
    }
}
