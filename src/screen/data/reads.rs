//! What has been read, so that only a change to that has it read again.
//!
//! Bevy says when a whole resource has changed. A digest of each value then says whether the part
//! that was read has.

use std::{any::TypeId, sync::Arc};

use bevy::{ecs::change_detection::Tick, prelude::*, reflect::ReflectRef};

use super::{
    datum::Datum,
    found::Found,
    path::{ResolvedPath, Step, key_digest},
    source::Source,
};

/// How much of a value its reader cares about.
#[derive(Clone)]
pub(super) enum Aspect {
    Whole,
    /// What a condition or a meter goes by: of a list only its length, and of a struct nothing.
    Datum,
    /// Whether it is there.
    Presence,
    /// Which elements it has, by the key at the end of these steps if there is one.
    Elements(Option<Arc<[Step]>>),
    /// Any change to its source.
    Source,
}

impl Aspect {
    fn digest(&self, found: Found<'_>) -> u64 {
        let mixed =
            |all: u64, own: u64| (all.rotate_left(23) ^ own).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let Some(found) = found.present() else { return 0 };
        let (count, shape) = match found {
            Found::Reflected(value) => (found.count(), Some(value.reflect_ref())),
            _ => (found.count(), None),
        };
        match (self, count, shape) {
            (Self::Presence | Self::Source, ..) => 1,
            (Self::Elements(_), _, Some(ReflectRef::Map(map))) => {
                map.iter().map(|(key, _)| Found::Reflected(key).digest()).fold(1, mixed)
            }
            (Self::Elements(Some(key)), Some(count), _) => (0..count)
                .filter_map(|at| found.at(at))
                .map(|own| key_digest(own, key))
                .fold(1, mixed),
            (Self::Elements(_) | Self::Datum, Some(count), _) => count as u64 + 1,
            (Self::Datum, _, Some(ReflectRef::Struct(_))) if Datum::of(found) == Datum::Other => 1,
            (Self::Whole | Self::Datum | Self::Elements(_), ..) => found.digest(),
        }
    }
}

pub(super) struct Read {
    pub(super) path: ResolvedPath,
    aspect: Aspect,
    /// It is `None` for a value that was missing.
    digest: Option<u64>,
}

/// What one item, or one screen's options, read when it was last filled in.
#[derive(Default)]
pub(crate) struct Reads {
    pub(super) all: Vec<Read>,
    /// It read something that cannot be watched, such as the result of one of the game's systems.
    pub(crate) is_unknown: bool,
}

impl Reads {
    pub(super) fn add(&mut self, path: &ResolvedPath, aspect: Aspect, found: Option<Found<'_>>) {
        let digest = found.map(|found| aspect.digest(found));
        self.all.push(Read { path: path.clone(), aspect, digest });
    }

    /// Counts any change to `source` as a change to what was read.
    pub(super) fn add_source(&mut self, source: Source) {
        self.add(&ResolvedPath::new(source, None), Aspect::Source, None);
    }

    pub(crate) fn add_resource<R: Resource>(&mut self) {
        self.add_source(Source::Resource(TypeId::of::<R>()));
    }

    /// Whether anything that was read from the element of a `For` differs now.
    pub(crate) fn differ_in_element(&self, world: &World) -> bool {
        self.all.iter().any(|Read { path, aspect, digest }| {
            path.is_in_element() && path.find(world).map(|own| aspect.digest(own)) != *digest
        })
    }

    /// Whether anything that was read from a source that `has_changed` differs now.
    pub(crate) fn differ(&self, world: &World, has_changed: &dyn Fn(&Source) -> bool) -> bool {
        self.all.iter().filter(|read| has_changed(&read.path.source)).any(
            |Read { path, aspect, digest }| {
                matches!(aspect, Aspect::Source)
                    || path.find(world).map(|own| aspect.digest(own)) != *digest
            },
        )
    }
}

/// The sources of some reads, each with its stamp as it was then.
#[derive(Default)]
pub(crate) struct Sources {
    all: Vec<(Source, Option<u64>)>,
    /// The tick before they were read. A later change may have the very tick of the reading.
    since: Tick,
}

impl Sources {
    /// No sources yet, for reads that begin now.
    pub(crate) fn begin(world: &World) -> Self {
        Self { all: Vec::new(), since: Tick::new(world.read_change_tick().get().wrapping_sub(1)) }
    }

    pub(crate) fn add(&mut self, world: &World, reads: &Reads) {
        for Read { path, .. } in &reads.all {
            if self.all.iter().all(|(own, _)| *own != path.source) {
                self.all.push((path.source.clone(), path.source.stamp(world).0));
            }
        }
    }

    /// Each that has changed, come or gone since. This allocates nothing.
    pub(crate) fn changed(&self, world: &World) -> impl Iterator<Item = &Source> {
        let has_changed = move |(source, before): &&(Source, Option<u64>)| {
            let (now, changed_at) = source.stamp(world);
            now != *before
                || changed_at
                    .is_some_and(|tick| tick.is_newer_than(self.since, world.read_change_tick()))
        };
        self.all.iter().filter(has_changed).map(|(source, _)| source)
    }
}

/// Reads that are watched by themselves, and not among those of all items.
#[derive(Default)]
pub(crate) struct Followed {
    reads: Reads,
    sources: Sources,
}

impl Followed {
    pub(crate) fn new(world: &World, reads: Reads) -> Self {
        let mut sources = Sources::begin(world);
        sources.add(world, &reads);
        Self { reads, sources }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.reads.all.is_empty()
    }

    /// Whether [`Self::has_changed`] is worth asking.
    pub(crate) fn may_have_changed(&self, world: &World) -> bool {
        self.sources.changed(world).next().is_some()
    }

    pub(crate) fn has_changed(&mut self, world: &World) -> bool {
        let changed: Vec<&Source> = self.sources.changed(world).collect();
        let has_changed = self.reads.differ(world, &|source| changed.contains(&source));
        if !changed.is_empty() && !has_changed {
            *self = Self::new(world, std::mem::take(&mut self.reads));
        }
        has_changed
    }
}
