//! A path whose names have been looked up. It reads and writes the value that it leads to.

use std::{
    fmt,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
};

use bevy::{prelude::*, reflect::ReflectMut};

use super::{
    found::Found,
    source::{Source, StandIns, StartingValues},
    types::{FieldType, is_option},
};
use crate::{ecs::edit_component, router::Value};

#[derive(Clone)]
pub(crate) struct ResolvedPath {
    pub(crate) source: Source,
    pub(super) steps: Vec<Step>,
    /// It is `None` where the type is not known: for a param, a stand-in, and a field that has
    /// different types in an enum's variants.
    pub(crate) field: Option<FieldType>,
    /// The innermost element of a `For` on the way: how many steps lead to it, and its type.
    pub(super) element: Option<(usize, FieldType)>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Step {
    Field(Arc<str>),
    /// An index that the path itself gives.
    Index(usize),
    Entry(MapKey),
    /// The element of a `For` with no `key`.
    Element(usize),
    /// The element of a `For` with a `key`, wherever in its list that is now.
    Keyed(Arc<KeyedElement>),
    /// An element with no key, as the player saw it.
    Seen(SeenElement),
    /// The index or the key that the step before this one took.
    Position,
}

/// An element is followed by its `digest` to wherever it moves. Failing that, it is taken to be at
/// its `index` for as long as its list has the same length.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct SeenElement {
    index: usize,
    count: usize,
    digest: Option<u64>,
    /// Whether it is followed even in a list of the same length. It may then have been changed
    /// instead, and be mistaken for a twin of what it was.
    follows_sorts: bool,
}

impl SeenElement {
    fn step(list: Found<'_>, index: usize, follows_sorts: bool) -> Option<Step> {
        let (count, digest) = (list.count()?, Some(list.at(index)?.digest()));
        Some(Step::Seen(Self { index, count, digest, follows_sorts }))
    }
}

#[derive(Clone)]
pub(super) struct MapKey(pub(super) Arc<dyn PartialReflect>);

impl PartialEq for MapKey {
    fn eq(&self, other: &Self) -> bool {
        Found::Reflected(&*self.0).digest() == Found::Reflected(&*other.0).digest()
    }
}

pub(super) struct KeyedElement {
    /// The way from the element to its key.
    pub(super) key: Arc<[Step]>,
    pub(super) digest: u64,
    /// Where it was last found, which spares a search.
    pub(super) index: AtomicUsize,
}

impl PartialEq for KeyedElement {
    fn eq(&self, other: &Self) -> bool {
        self.digest == other.digest && self.index.load(Relaxed) == other.index.load(Relaxed)
    }
}

/// The digest of the key that `steps` lead to in `element`.
pub(super) fn key_digest(element: Found<'_>, steps: &[Step]) -> u64 {
    follow(element, steps).map_or(0, Found::digest)
}

impl Step {
    /// The index that this step takes in `list` now, if it is one that takes an index.
    fn index_in(&self, list: Found<'_>) -> Option<usize> {
        let search = |first: usize, is_it: &dyn Fn(Found<'_>) -> bool| {
            std::iter::once(first)
                .chain(0..list.count()?)
                .find(|&at| list.at(at).is_some_and(is_it))
        };
        match *self {
            Self::Index(index) | Self::Element(index) => Some(index),
            Self::Keyed(ref own) => {
                let is_it = |element: Found<'_>| key_digest(element, &own.key) == own.digest;
                search(own.index.load(Relaxed), &is_it).inspect(|&at| own.index.store(at, Relaxed))
            }
            Self::Seen(SeenElement { index, count, digest, follows_sorts }) => digest
                .filter(|_| follows_sorts || list.count() != Some(count))
                .and_then(|digest| search(index, &|element| element.digest() == digest))
                .or_else(|| (list.count() == Some(count)).then_some(index)),
            Self::Field(_) | Self::Entry(_) | Self::Position => None,
        }
    }

    fn take<'a>(&self, from: Found<'a>) -> Option<Found<'a>> {
        match self {
            Self::Field(name) => from.field(name),
            Self::Entry(key) => from.entry(&*key.0),
            Self::Position => Some(from),
            Self::Index(_) | Self::Element(_) | Self::Keyed(_) | Self::Seen(_) => {
                from.at(self.index_in(from)?)
            }
        }
    }
}

pub(super) fn follow<'a>(start: Found<'a>, steps: &'a [Step]) -> Option<Found<'a>> {
    let [way @ .., last, Step::Position] = steps else {
        return steps.iter().try_fold(start, |from, step| step.take(from));
    };
    let list = follow(start, way)?;
    last.take(list)?;
    match last {
        Step::Entry(key) => Some(Found::Reflected(&*key.0)),
        _ => last.index_in(list).map(Found::Number),
    }
}

impl ResolvedPath {
    pub(super) fn new(source: Source, field: Option<FieldType>) -> Self {
        Self { source, steps: Vec::new(), field, element: None }
    }

    pub(super) fn then(mut self, step: Step, field: Option<FieldType>) -> Self {
        self.steps.push(step);
        Self { field, ..self }
    }

    pub(crate) fn is_stand_in(&self) -> bool {
        matches!(self.source, Source::StandIn(_))
    }

    /// Whether it passes through the element of a `For`.
    pub(crate) fn is_in_element(&self) -> bool {
        self.element.is_some()
    }

    /// What is there now. It is `None` while any part of the way is missing.
    pub(super) fn find<'a>(&'a self, world: &'a World) -> Option<Found<'a>> {
        let written = || world.get_resource::<StandIns>()?.0.value(&self.to_string());
        match self.is_stand_in().then(written).flatten() {
            Some(value) => Found::of(value),
            None => follow(self.source.find(world)?, &self.steps),
        }
    }

    /// The type of what is there now. For a field of several variants, only the value can tell.
    pub(super) fn field_now(&self, world: &World) -> Option<FieldType> {
        self.field.or_else(|| match self.find(world)? {
            Found::Reflected(own) => own.get_represented_type_info().map(FieldType),
            _ => None,
        })
    }

    pub(crate) fn read(&self, world: &World) -> Option<Value> {
        self.find(world)?.to_value(world)
    }

    /// The value in the reflected `Default` of its resource or component, or else of its element.
    pub(crate) fn default(&self, world: &World) -> Option<Value> {
        let whole = match self.source {
            Source::Resource(own) | Source::Component { component: own, .. } => (0, own),
            _ => return None,
        };
        if let Some(start) =
            world.get_resource::<StartingValues>().and_then(|all| all.0.get(&whole.1))
        {
            return follow(Found::Reflected(start.as_partial_reflect()), &self.steps)?
                .to_value(world);
        }
        let element = self.element.map(|(at, own)| (at, own.0.type_id()));
        std::iter::once(whole).chain(element).find_map(|(at, own)| {
            let default = world
                .resource::<AppTypeRegistry>()
                .read()
                .get_type_data::<ReflectDefault>(own)?
                .default();
            follow(Found::Reflected(default.as_partial_reflect()), &self.steps[at..])?
                .to_value(world)
        })
    }

    /// The same path, with each step replaced by `change`, which is given what that step starts at.
    fn with_steps(
        &self,
        world: &World,
        change: fn(&Step, Found<'_>) -> Option<Step>,
    ) -> Option<Self> {
        let (mut from, mut steps) = (self.source.find(world)?, Vec::new());
        for step in &self.steps {
            steps.push(change(step, from)?);
            from = step.take(from)?;
        }
        Some(Self { steps, source: self.source.clone(), ..*self })
    }

    /// The same path with a plain index for each element, so that two ways to one place are equal.
    pub(crate) fn by_index(&self, world: &World) -> Option<Self> {
        self.with_steps(world, |step, list| {
            Some(step.index_in(list).map_or_else(|| step.clone(), Step::Index))
        })
    }

    /// The same path, following each element that has no key by what is in it now.
    pub(super) fn as_seen(&self, world: &World) -> Option<Self> {
        self.with_steps(world, |step, list| match (step, list.count()) {
            (&Step::Element(index), Some(_)) => SeenElement::step(list, index, true),
            (&Step::Index(index), Some(_)) => SeenElement::step(list, index, false),
            _ => Some(step.clone()),
        })
    }

    /// The same path for a change that is written later. It stays with the element of a `For` with
    /// no key while others come and go.
    pub(crate) fn for_later(&self, world: &World) -> Self {
        let pinned = self.with_steps(world, |step, list| match step {
            Step::Element(_) | Step::Seen(_) => {
                SeenElement::step(list, step.index_in(list)?, false)
            }
            _ => Some(step.clone()),
        });
        pinned.unwrap_or_else(|| self.clone())
    }

    /// The same path, with each element that was [seen](Self::as_seen) fixed where it is now. An
    /// action may then change what is in it.
    pub(super) fn settled(&self, world: &World) -> Option<Self> {
        self.with_steps(world, |step, list| match step {
            Step::Seen(own) => {
                let (index, count) = (step.index_in(list)?, list.count()?);
                Some(Step::Seen(SeenElement { index, count, digest: None, ..*own }))
            }
            _ => Some(step.clone()),
        })
    }

    /// Whether each element that was [seen](Self::as_seen) still has all that it had then.
    pub(super) fn is_as_seen(&self, world: &World) -> bool {
        let unchanged = |step: &Step, list: Found<'_>| match step {
            Step::Seen(own) if step.take(list).map(Found::digest) != own.digest => None,
            _ => Some(step.clone()),
        };
        self.with_steps(world, unchanged).is_some()
    }

    /// Why nothing can be written here, if that is so.
    pub(crate) fn check_writable(&self) -> Result<(), &'static str> {
        match self.source {
            _ if self.steps.last() == Some(&Step::Position) => Err("an index cannot be changed"),
            Source::Resource(_) | Source::Component { .. } | Source::StandIn(_) => Ok(()),
            Source::State(_) => Err("a state is changed by `SetState`"),
            Source::Params(_) => Err("a param is changed by `SetParams`"),
            Source::Player(_) | Source::Watched(..) => Err("it cannot be changed"),
        }
    }

    /// Writes `value`, or else says why not and changes nothing.
    pub(crate) fn write(&self, world: &mut World, value: &Value) -> Result<(), String> {
        const MISSING: &str = "the game has no such value now";
        self.check_writable()?;
        if self.is_stand_in() {
            world.get_resource_or_init::<StandIns>().0.insert(self.to_string(), value.clone());
            return Ok(());
        }
        let field = self.field_now(world).ok_or(MISSING)?;
        let ((entity, component), place) =
            self.source.holder(world).zip(self.by_index(world)).ok_or(MISSING)?;
        let types = world.resource::<AppTypeRegistry>().clone();
        let types = types.read();
        let (mut typed, mut outcome) = (Some(field.typed(value, &types)?), Err(MISSING.to_owned()));
        edit_component(world, &types, entity, component, &mut |whole| {
            let found = place.steps.iter().try_fold(whole.as_partial_reflect_mut(), inner_mut);
            if let Some((found, typed)) = found.zip(typed.take()) {
                outcome = replace(found, typed);
            }
        })?;
        outcome
    }
}

fn inner_mut<'v>(
    outer: &'v mut dyn PartialReflect,
    step: &Step,
) -> Option<&'v mut dyn PartialReflect> {
    let is_optional = outer.get_represented_type_info().is_some_and(is_option);
    match (outer.reflect_mut(), step) {
        (ReflectMut::Enum(own), _) if is_optional => inner_mut(own.field_at_mut(0)?, step),
        (ReflectMut::Struct(own), Step::Field(name)) => own.field_mut(name),
        (ReflectMut::Enum(own), Step::Field(name)) => own.field_mut(name),
        (ReflectMut::Enum(own), &Step::Index(at)) => own.field_at_mut(at),
        (ReflectMut::TupleStruct(own), &Step::Index(at)) => own.field_mut(at),
        (ReflectMut::Tuple(own), &Step::Index(at)) => own.field_mut(at),
        (ReflectMut::List(own), &Step::Index(at)) => own.get_mut(at),
        (ReflectMut::Array(own), &Step::Index(at)) => own.get_mut(at),
        (ReflectMut::Map(own), Step::Entry(key)) => own.get_mut(&*key.0),
        _ => None,
    }
}

/// `apply` would leave the end of a longer list in place, so it is only the last resort.
fn replace(field: &mut dyn PartialReflect, typed: Box<dyn PartialReflect>) -> Result<(), String> {
    match (typed.try_into_reflect(), field.try_as_reflect_mut()) {
        (Ok(whole), Some(field)) => field.set(whole).map_err(|_| "it has another type".to_owned()),
        (Ok(whole), None) => {
            field.try_apply(whole.as_partial_reflect()).map_err(|error| error.to_string())
        }
        (Err(parts), _) => field.try_apply(&*parts).map_err(|error| error.to_string()),
    }
}

impl PartialEq for ResolvedPath {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source && self.steps == other.steps
    }
}

/// Writes the path of a stand-in. Any other lacks its first name here.
impl fmt::Display for ResolvedPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Source::StandIn(name) = &self.source {
            f.write_str(name)?;
        }
        self.steps.iter().try_for_each(|step| match step {
            Step::Field(name) => write!(f, ".{name}"),
            Step::Index(index) | Step::Element(index) | Step::Seen(SeenElement { index, .. }) => {
                write!(f, ".{index}")
            }
            Step::Keyed(own) => write!(f, ".{}", own.index.load(Relaxed)),
            Step::Entry(key) => write!(f, ".{:?}", key.0),
            Step::Position => f.write_str(".#"),
        })
    }
}
