//! The nesting of a layout file, read in one pass. Keys and values stay slices of the text, which
//! is how their positions are known.

use std::fmt;

use serde::{
    Deserializer,
    de::{DeserializeSeed, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor},
};

use crate::{
    layout::{
        error::LayoutError,
        limits::{MAX_GROUPS, groups_too_deep, too_deep},
        source::Source,
    },
    router::{
        MAX_DEPTH,
        syntax::{self, Identifier, Raw},
    },
};

pub(super) const INCLUDE: &str = "Include";

/// `Tag(key: value, ..)`: a navigator, a group or a screen.
#[derive(Default)]
pub(super) struct Block<'a> {
    pub(super) tag: &'a str,
    pub(super) keys: Vec<&'a str>,
    pub(super) values: Vec<(&'a str, Raw<'a>)>,
    pub(super) screens: Vec<Block<'a>>,
    pub(super) navigator: Option<Box<Block<'a>>>,
    /// For an `Include`: the file's name, and how deep its content goes.
    pub(super) include: Option<(Raw<'a>, Depth)>,
}

pub(super) fn read(source: &Source, depth: Depth) -> Result<Block<'_>, LayoutError> {
    // ron's own limit is reached before our deepest layout is. `Depth` bounds the nesting instead.
    let options = syntax::reader().with_recursion_limit(512);
    options.from_str_seed(&source.text, depth).map_err(|error| source.syntax_error(&error))
}

/// Reads one block at this depth.
#[derive(Clone, Copy)]
pub(super) struct Depth {
    navigators: usize,
    groups: usize,
    is_entry: bool,
}

impl Depth {
    pub(super) const TOP: Self = Self { navigators: 1, groups: 0, is_entry: false };
}

impl<'de> DeserializeSeed<'de> for Depth {
    type Value = Block<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Block<'de>, D::Error> {
        if self.navigators > MAX_DEPTH {
            return Err(Error::custom(too_deep()));
        }
        if self.groups > MAX_GROUPS {
            return Err(Error::custom(groups_too_deep()));
        }
        deserializer.deserialize_enum("", &[], self)
    }
}

impl<'de> Visitor<'de> for Depth {
    type Value = Block<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a navigator, a `Group(..)` or a `Screen(..)`")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Block<'de>, A::Error> {
        let (Identifier(tag), body) = access.variant().map_err(|_| {
            let expected = match self.is_entry {
                false => "`Stack(..)`, `Tabs(..)`, `Drawer(..)` or `Switch(..)`",
                true => "`Screen(..)` or `Group(..)`",
            };
            Error::custom(format_args!("expected {expected}"))
        })?;
        if tag == INCLUDE {
            return Ok(Block {
                tag,
                include: Some((body.newtype_variant()?, self)),
                ..Block::default()
            });
        }
        Ok(Block { tag, ..body.struct_variant(&[], self)? })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Block<'de>, A::Error> {
        let mut block = Block::default();
        while let Some(Identifier(key)) = map.next_key()? {
            block.keys.push(key);
            match key {
                "screens" => {
                    block.screens = map.next_value_seed(List(Self {
                        groups: self.groups + usize::from(self.is_entry),
                        is_entry: true,
                        ..self
                    }))?
                }
                "navigator" => {
                    let inner = Self { navigators: self.navigators + 1, is_entry: false, ..self };
                    block.navigator = Some(Box::new(map.next_value_seed(inner)?));
                }
                _ => block.values.push((key, map.next_value()?)),
            }
        }
        Ok(block)
    }
}

struct List(Depth);

impl<'de> DeserializeSeed<'de> for List {
    type Value = Vec<Block<'de>>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for List {
    type Value = Vec<Block<'de>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of screens")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| seq.next_element_seed(self.0).transpose()).collect()
    }
}
