//! What lies at the end of a path, and the values inside it.

use std::{
    fmt::{self, Write},
    hash::{BuildHasher, Hasher},
};

use bevy::{platform::hash::FixedHasher, prelude::*, reflect::ReflectRef};

use super::types::{is_option, written};
use crate::router::{
    Params, Value,
    syntax::{Body, Raw},
};

#[derive(Clone, Copy)]
pub(super) enum Found<'w> {
    /// One of the game's own values.
    Reflected(&'w dyn PartialReflect),
    /// All of a screen's params.
    Params(&'w Params),
    /// A value that is kept as RON, as a param is.
    Written(Raw<'w>),
    /// An index, or the number of a player.
    Number(usize),
    /// A value that the game lacks, while `PlaceholderPlugin` is in use.
    StandIn,
}

impl<'w> Found<'w> {
    pub(super) fn of(value: &'w Value) -> Option<Self> {
        value.raw().map(Self::Written)
    }

    /// The value inside any `Some`. It is `None` for `None`.
    pub(super) fn present(self) -> Option<Self> {
        match self {
            Self::Reflected(value) => match value.reflect_ref() {
                ReflectRef::Enum(own) if own.get_represented_type_info().is_some_and(is_option) => {
                    Self::Reflected(own.field_at(0)?).present()
                }
                _ => Some(self),
            },
            Self::Written(raw) => (raw.text() != "None").then(|| Self::Written(raw.inside_some())),
            Self::Params(_) | Self::Number(_) | Self::StandIn => Some(self),
        }
    }

    pub(super) fn field(self, name: &str) -> Option<Self> {
        match self.present()? {
            Self::Reflected(value) => match value.reflect_ref() {
                ReflectRef::Struct(own) => own.field(name).map(Self::Reflected),
                ReflectRef::Enum(own) => own.field(name).map(Self::Reflected),
                _ => None,
            },
            Self::Params(all) => Self::of(all.value(name)?),
            Self::Written(raw) => {
                let inner = match raw.body() {
                    Body::Fields(all) => all.into_iter().find(|(key, _)| *key == name)?.1,
                    Body::Map(all) => {
                        all.into_iter().find(|&(key, _)| Value::from_raw(key).to_text() == name)?.1
                    }
                    Body::Leaf | Body::Tuple(_) | Body::List(_) => return None,
                };
                Some(Self::Written(inner))
            }
            Self::Number(_) => None,
            Self::StandIn => Some(self),
        }
    }

    /// An element of a list, or a field of a tuple.
    pub(super) fn at(self, index: usize) -> Option<Self> {
        match self.present()? {
            Self::Reflected(value) => {
                let inner = match value.reflect_ref() {
                    ReflectRef::List(own) => own.get(index),
                    ReflectRef::Array(own) => own.get(index),
                    ReflectRef::Tuple(own) => own.field(index),
                    ReflectRef::TupleStruct(own) => own.field(index),
                    ReflectRef::Enum(own) => own.field_at(index),
                    _ => None,
                };
                inner.map(Self::Reflected)
            }
            Self::Written(raw) => match raw.body() {
                Body::List(all) | Body::Tuple(all) => all.get(index).copied().map(Self::Written),
                Body::Leaf | Body::Fields(_) | Body::Map(_) => self.field(&index.to_string()),
            },
            Self::Params(_) | Self::Number(_) => None,
            Self::StandIn => Some(self),
        }
    }

    /// The value under a key of a map.
    pub(super) fn entry(self, key: &dyn PartialReflect) -> Option<Self> {
        let Self::Reflected(value) = self.present()? else { return None };
        value.reflect_ref().as_map().ok()?.get(key).map(Self::Reflected)
    }

    /// How many elements it has, if it is a list, an array, a map or a set.
    pub(super) fn count(self) -> Option<usize> {
        match self.present()? {
            Self::Reflected(value) => match value.reflect_ref() {
                ReflectRef::List(own) => Some(own.len()),
                ReflectRef::Array(own) => Some(own.len()),
                ReflectRef::Map(own) => Some(own.len()),
                ReflectRef::Set(own) => Some(own.len()),
                _ => None,
            },
            Self::Written(raw) => match raw.body() {
                Body::List(all) | Body::Tuple(all) if raw.tag().is_none() => Some(all.len()),
                _ => None,
            },
            Self::Params(_) | Self::Number(_) | Self::StandIn => None,
        }
    }

    /// The value as its own type writes it.
    pub(super) fn to_value(self, world: &World) -> Option<Value> {
        match self {
            Self::Reflected(value) => {
                written(value, &world.resource::<AppTypeRegistry>().read()).ok()
            }
            Self::Written(raw) => Some(Value::from_raw(raw)),
            Self::Number(number) => Value::new(&number).ok(),
            Self::Params(_) | Self::StandIn => None,
        }
    }

    /// A number that differs for each value, with no copy made of that.
    pub(super) fn digest(self) -> u64 {
        let mut digester = Digester(FixedHasher.build_hasher());
        match self {
            Self::Reflected(value) => digester.add(value),
            Self::Written(raw) => digester.0.write(raw.text().as_bytes()),
            Self::Number(number) => digester.0.write_usize(number),
            Self::Params(_) | Self::StandIn => {}
        }
        digester.0.finish()
    }
}

struct Digester(<FixedHasher as BuildHasher>::Hasher);

impl Digester {
    fn add(&mut self, value: &dyn PartialReflect) {
        match value.reflect_ref() {
            ReflectRef::Struct(own) => self.add_each(own.field_len(), &|at| own.field_at(at)),
            ReflectRef::TupleStruct(own) => self.add_each(own.field_len(), &|at| own.field(at)),
            ReflectRef::Tuple(own) => self.add_each(own.field_len(), &|at| own.field(at)),
            ReflectRef::List(own) => self.add_each(own.len(), &|at| own.get(at)),
            ReflectRef::Array(own) => self.add_each(own.len(), &|at| own.get(at)),
            ReflectRef::Set(own) => own.iter().for_each(|inner| self.add(inner)),
            ReflectRef::Map(own) => {
                own.iter().flat_map(<[_; 2]>::from).for_each(|inner| self.add(inner))
            }
            ReflectRef::Enum(own) => {
                self.0.write_usize(own.variant_index());
                self.add_each(own.field_len(), &|at| own.field_at(at));
            }
            _ => {
                let single = || value.try_downcast_ref::<f32>().map(|own| own.to_bits().into());
                let double = || value.try_downcast_ref::<f64>().map(|own| own.to_bits());
                match value.reflect_hash().or_else(single).or_else(double) {
                    Some(bits) => self.0.write_u64(bits),
                    None => _ = write!(self, "{value:?}"),
                }
            }
        }
    }

    fn add_each<'v>(
        &mut self,
        count: usize,
        inner: &dyn Fn(usize) -> Option<&'v dyn PartialReflect>,
    ) {
        self.0.write_usize(count);
        (0..count).filter_map(inner).for_each(|own| self.add(own));
    }
}

impl Write for Digester {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write(text.as_bytes());
        Ok(())
    }
}
