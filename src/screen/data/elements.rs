//! The elements of a list, an array or a map, as a `For` repeats over them.

use std::{
    cmp::Ordering,
    sync::{Arc, atomic::Ordering::Relaxed},
};

use bevy::{platform::collections::HashSet, prelude::*, reflect::map::Map};

use super::{
    datum::Datum,
    found::Found,
    path::{KeyedElement, MapKey, ResolvedPath, Step, follow, key_digest},
    reader::Reader,
    reads::{Aspect, Reads},
    scope::Scope,
    types::FieldType,
};
use crate::layout::{ItemClass, Keys, ScreenItem};

/// How many elements a list has that the game lacks, while `PlaceholderPlugin` is in use.
pub(super) const STAND_IN_ELEMENTS: usize = 3;

/// What a `For` or a `With` stood for when it was last read.
#[derive(Default)]
pub(crate) struct Elements {
    /// The list, or the one value of a `With`.
    whole: Option<ResolvedPath>,
    /// The way from an element to its key.
    key: Option<Arc<[Step]>>,
    /// For each element, a number that is its own for as long as it is in the list.
    pub(crate) ids: Vec<u64>,
    /// For each element of a map, its key.
    entries: Vec<MapKey>,
    /// For each of the `ids`, its element's place in the list, if some are [left
    /// out](Self::retain).
    places: Option<Vec<usize>>,
    /// How many the list has, with those that are left out.
    pub(crate) count: usize,
    /// Whether the list itself is missing, which is not the same as empty.
    pub(crate) is_missing: bool,
    /// Whether several elements have one key, and so are told apart only by their order.
    pub(crate) has_twins: bool,
}

impl Reader<'_> {
    /// The elements of the `For` or the `With` that has these keys.
    pub(crate) fn elements(&mut self, keys: &Keys) -> Elements {
        let Some(each) = &keys.each else {
            let whole = keys.subject.as_ref().and_then(|path| self.locate_present(path.as_str()));
            return Elements {
                ids: whole.iter().map(|_| 0).collect(),
                count: whole.iter().len(),
                whole,
                ..default()
            };
        };
        let Some(list) = self.locate(each.as_str()) else {
            return Elements { is_missing: true, ..default() };
        };
        let element =
            ResolvedPath::new(list.source.clone(), list.field.and_then(FieldType::element));
        let key = keys.key.as_ref().filter(|_| !list.is_stand_in());
        let key =
            key.and_then(|key| self.follow(element, key.as_str()).ok()).map(|own| own.steps.into());
        let mut all = Elements { key, ..default() };
        let is_missing = self
            .read_at(&list, Aspect::Elements(all.key.clone()), |found| all.list(found))
            .is_none();
        Elements { whole: Some(list), count: all.ids.len(), is_missing, ..all }
    }
}

impl Elements {
    fn list(&mut self, found: Found<'_>) {
        let map = match found.present() {
            Some(Found::Reflected(value)) => value.reflect_ref().as_map().ok(),
            Some(Found::StandIn) => return self.ids.extend(0..STAND_IN_ELEMENTS as u64),
            _ => None,
        };
        let count = found.count().unwrap_or(0);
        match (map, &self.key) {
            (Some(map), _) => {
                self.entries = keys_in_order(map);
                self.ids.extend(self.entries.iter().map(|key| Found::Reflected(&*key.0).digest()));
            }
            (None, None) => self.ids.extend(0..count as u64),
            (None, Some(key)) => {
                let mut seen = HashSet::with_capacity(count);
                for (at, element) in (0..count).filter_map(|at| found.at(at)).enumerate() {
                    let id = key_digest(element, key);
                    let is_twin = !seen.insert(id);
                    self.has_twins |= is_twin;
                    self.ids.push(if is_twin { id.wrapping_add(at as u64) } else { id });
                }
            }
        }
    }

    /// Keeps only the elements at these indices.
    pub(crate) fn retain(&mut self, places: Vec<usize>) {
        self.ids = places.iter().map(|&at| self.ids[at]).collect();
        self.places = Some(places);
    }

    fn place(&self, index: usize) -> usize {
        self.places.as_ref().and_then(|all| all.get(index)).map_or(index, |&own| own)
    }

    /// Whether its elements are told apart only by their places.
    pub(crate) fn lacks_keys(&self) -> bool {
        self.key.is_none() && self.entries.is_empty()
    }

    /// Whether the two are elements of one list, so that a scope of one is good for the other.
    pub(crate) fn is_same_list(&self, other: &Self) -> bool {
        self.whole == other.whole
    }

    /// The scope inside the element at `index`, for the `For` or the `With` that has these keys.
    pub(crate) fn scope(
        &self,
        world: &World,
        outer: &Scope,
        keys: &Keys,
        index: usize,
    ) -> Option<Scope> {
        let (whole, index) = (self.whole.as_ref()?, self.place(index));
        if keys.each.is_none() {
            return Some(outer.with(keys.called.as_ref(), whole.clone()));
        }
        let text = |key: Found<'_>| key.to_value(world).map(|own| own.to_text());
        let (step, key) = match (self.entries.get(index), &self.key) {
            (Some(key), _) => (Step::Entry(key.clone()), text(Found::Reflected(&*key.0))),
            (None, Some(key)) => {
                let element = whole.find(world)?.at(index)?;
                let own = KeyedElement {
                    key: Arc::clone(key),
                    digest: key_digest(element, key),
                    index: index.into(),
                };
                (Step::Keyed(Arc::new(own)), follow(element, key).and_then(text))
            }
            (None, None) => (Step::Element(index), None),
        };
        Some(
            scope_inside(outer, keys, whole, step)
                .inside(&key.unwrap_or_else(|| index.to_string())),
        )
    }

    /// Tells the `scope` of an element where in the list that is now.
    pub(crate) fn note_index(&self, scope: &Scope, keys: &Keys, index: usize) {
        let element =
            keys.called.as_ref().filter(|_| keys.each.is_some()).and_then(|name| scope.get(name));
        if let Some(Step::Keyed(own)) = element.and_then(|path| path.steps.last()) {
            own.index.store(self.place(index), Relaxed);
        }
    }
}

pub(crate) type VisitItem<'a> = dyn FnMut(&ScreenItem, &Scope, &mut Reader<'_>) + 'a;

/// Shows each item to `visit`, once for each element that it is repeated for, whether it is built
/// or not. It goes through at most `limit` elements of each list.
pub(crate) fn walk_repeated(
    world: &World,
    items: &[ScreenItem],
    scope: &Scope,
    limit: usize,
    visit: &mut VisitItem<'_>,
) {
    for item in items {
        let (keys, mut reads) = (item.keys(), Reads::default());
        let reader = &mut Reader::new(world, scope, &mut reads);
        visit(item, scope, reader);
        if item.class() != ItemClass::Template {
            walk_repeated(world, &keys.items, scope, limit, visit);
            continue;
        }
        let elements = reader.elements(keys);
        for inner in
            (0..elements.count.min(limit)).filter_map(|at| elements.scope(world, scope, keys, at))
        {
            walk_repeated(world, &keys.items, &inner, limit, visit);
        }
        walk_repeated(world, &keys.empty, scope, limit, visit);
    }
}

/// The scope inside the element that `step` takes from `list`.
pub(super) fn scope_inside(outer: &Scope, keys: &Keys, list: &ResolvedPath, step: Step) -> Scope {
    let of_map = list.field.and_then(FieldType::key_and_value);
    let field = of_map.map(|(_, value)| value).or(list.field.and_then(FieldType::element));
    let mut element = list.clone().then(step, field);
    element.element = field.map(|field| (element.steps.len(), field));
    let index = of_map.map_or(FieldType::of::<usize>(), |(key, _)| key);
    let position = element.clone().then(Step::Position, Some(index));
    outer.with(keys.called.as_ref(), element).with(keys.index.as_ref(), position)
}

/// A hash map has no order of its own, so its keys are sorted.
fn keys_in_order(map: &dyn Map) -> Vec<MapKey> {
    let copy = |key: &dyn PartialReflect| {
        Some(MapKey(key.reflect_clone().ok()?.into_partial_reflect().into()))
    };
    let mut keys: Vec<MapKey> = map.iter().filter_map(|(key, _)| copy(key)).collect();
    if map.reflect_type_ident().is_some_and(|name| name.contains("Hash")) {
        keys.sort_by(|own, other| order_of_keys(&*own.0, &*other.0));
    }
    keys
}

/// Variants come in the order in which they are declared.
fn order_of_keys(own: &dyn PartialReflect, other: &dyn PartialReflect) -> Ordering {
    let variant =
        |key: &dyn PartialReflect| key.reflect_ref().as_enum().ok().map(|own| own.variant_index());
    let [first, second] = [own, other].map(Found::Reflected);
    (variant(own).cmp(&variant(other)))
        .then_with(|| Datum::of(first).order(&Datum::of(second)).unwrap_or(Ordering::Equal))
        .then_with(|| first.digest().cmp(&second.digest()))
}
