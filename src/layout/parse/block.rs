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
    options
        .from_str_seed(&source.text, Seed { depth, text: &source.text })
        .map_err(|error| source.syntax_error(&error))
}

/// How deep a block lies.
#[derive(Clone, Copy)]
pub(super) struct Depth {
    navigators: usize,
    groups: usize,
    is_entry: bool,
}

impl Depth {
    pub(super) const TOP: Self = Self { navigators: 1, groups: 0, is_entry: false };
}

/// Reads one block.
#[derive(Clone, Copy)]
struct Seed<'de> {
    depth: Depth,
    text: &'de str,
}

impl<'de> Seed<'de> {
    /// Whether the fields after `tag` have brackets of their own, as a serializer writes a newtype
    /// variant: `Screen((name: ..))` or `Screen(Screen(name: ..))`.
    fn is_wrapped(self, tag: &str) -> bool {
        let end =
            tag.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr()).saturating_add(tag.len());
        let inside = self.text.get(end..).and_then(|rest| rest.trim_start().strip_prefix('('));
        inside.is_some_and(|inside| {
            inside
                .trim_start()
                .trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
                .starts_with('(')
        })
    }
}

impl<'de> DeserializeSeed<'de> for Seed<'de> {
    type Value = Block<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Block<'de>, D::Error> {
        if self.depth.navigators > MAX_DEPTH {
            return Err(Error::custom(too_deep()));
        }
        if self.depth.groups > MAX_GROUPS {
            return Err(Error::custom(groups_too_deep()));
        }
        deserializer.deserialize_enum("", &[], self)
    }
}

impl<'de> Visitor<'de> for Seed<'de> {
    type Value = Block<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a navigator, a `Group(..)` or a `Screen(..)`")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Block<'de>, A::Error> {
        let (Identifier(tag), body) = access.variant().map_err(|_| {
            let expected = match self.depth.is_entry {
                false => "`Stack(..)`, `Tabs(..)`, `Drawer(..)` or `Switch(..)`",
                true => "`Screen(..)` or `Group(..)`",
            };
            Error::custom(format_args!("expected {expected}"))
        })?;
        if tag == INCLUDE {
            return Ok(Block {
                tag,
                include: Some((body.newtype_variant()?, self.depth)),
                ..Block::default()
            });
        }
        let fields = match self.is_wrapped(tag) {
            true => body.newtype_variant_seed(Wrapped(self))?,
            false => body.struct_variant(&[], self)?,
        };
        Ok(Block { tag, ..fields })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Block<'de>, A::Error> {
        let (mut block, depth) = (Block::default(), self.depth);
        while let Some(Identifier(key)) = map.next_key()? {
            block.keys.push(key);
            match key {
                "screens" => {
                    let groups = depth.groups + usize::from(depth.is_entry);
                    let entry = Self { depth: Depth { groups, is_entry: true, ..depth }, ..self };
                    block.screens = map.next_value_seed(Optional(List(entry)))?.unwrap_or_default();
                }
                "navigator" => {
                    let depth =
                        Depth { navigators: depth.navigators + 1, is_entry: false, ..depth };
                    block.navigator =
                        map.next_value_seed(Optional(Self { depth, ..self }))?.map(Box::new);
                }
                _ => {
                    block.values.extend(optional(key, map.next_value()?).map(|value| (key, value)))
                }
            }
        }
        Ok(block)
    }
}

/// A key's value without `Some(..)`, or nothing for `None`. Two keys have a value of their own by
/// that name.
pub(super) fn optional<'a>(key: &str, value: Raw<'a>) -> Option<Raw<'a>> {
    (value.text() != "None" || ["transition", "back_behavior"].contains(&key))
        .then(|| value.inside_some())
}

struct Wrapped<'de>(Seed<'de>);

impl<'de> DeserializeSeed<'de> for Wrapped<'de> {
    type Value = Block<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Block<'de>, D::Error> {
        deserializer.deserialize_any(self.0)
    }
}

/// Reads a value, `Some` of one, or `None`.
struct Optional<S>(S);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Optional<S> {
    type Value = Option<S::Value>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_option(self)
    }
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for Optional<S> {
    type Value = Option<S::Value>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or `None`")
    }

    fn visit_none<E>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        self.0.deserialize(deserializer).map(Some)
    }
}

struct List<'de>(Seed<'de>);

impl<'de> DeserializeSeed<'de> for List<'de> {
    type Value = Vec<Block<'de>>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for List<'de> {
    type Value = Vec<Block<'de>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of screens")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| seq.next_element_seed(self.0).transpose()).collect()
    }
}
