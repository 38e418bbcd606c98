//! The nesting of a layout file, read in one pass. Keys and values stay slices of the text, which
//! is how their positions are known.

use std::fmt;

use serde::{
    Deserializer,
    de::{DeserializeSeed, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor},
};

use crate::{
    layout::{LayoutError, MAX_DEPTH, Position, error::Source, index::too_deep},
    router::syntax::{self, Identifier, Raw},
};

/// How deep groups may nest within one navigator.
const MAX_GROUPS: usize = 8;

/// `Tag(key: value, ..)`: a navigator, a group or a screen.
#[derive(Default)]
pub(super) struct Block<'a> {
    pub(super) tag: &'a str,
    pub(super) keys: Vec<&'a str>,
    pub(super) values: Vec<(&'a str, Raw<'a>)>,
    pub(super) screens: Vec<Block<'a>>,
    pub(super) navigator: Option<Box<Block<'a>>>,
}

pub(super) fn read(source: &Source) -> Result<Block<'_>, LayoutError> {
    // ron's own limit is reached before our deepest layout is. `Depth` bounds the nesting instead.
    let options = syntax::reader().with_recursion_limit(512);
    options
        .from_str_seed(&source.text, Depth { navigators: 1, groups: 0 })
        .map_err(|error| syntax_error(source, &error))
}

pub(super) fn syntax_error(source: &Source, error: &ron::error::SpannedError) -> LayoutError {
    let ron::error::Position { line, col: column } = error.span.end;
    let position = Position { file: source.file.clone(), line, column };
    let culprit = source.text.lines().nth(line - 1).and_then(|text| text.chars().nth(column - 1));
    let message = match culprit {
        Some('“' | '”' | '„' | '‘' | '’') => {
            "curly quotes are not RON; use straight ones (\")".to_owned()
        }
        Some('\u{A0}') => "a no-break space is not RON; use a plain one".to_owned(),
        _ => error.code.to_string(),
    };
    LayoutError::single(Some(position), message)
}

/// Reads one block at this depth.
#[derive(Clone, Copy)]
struct Depth {
    navigators: usize,
    groups: usize,
}

impl<'de> DeserializeSeed<'de> for Depth {
    type Value = Block<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Block<'de>, D::Error> {
        if self.navigators > MAX_DEPTH {
            return Err(Error::custom(too_deep()));
        }
        if self.groups > MAX_GROUPS + 1 {
            return Err(Error::custom(format_args!("groups nest at most {MAX_GROUPS} deep")));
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
            let expected = match self.groups {
                0 => "`Stack(..)`, `Tabs(..)`, `Drawer(..)` or `Switch(..)`",
                _ => "`Screen(..)` or `Group(..)`",
            };
            Error::custom(format_args!("expected {expected}"))
        })?;
        Ok(Block { tag, ..body.struct_variant(&[], self)? })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Block<'de>, A::Error> {
        let mut block = Block::default();
        while let Some(Identifier(key)) = map.next_key()? {
            block.keys.push(key);
            match key {
                "screens" => {
                    block.screens =
                        map.next_value_seed(List(Self { groups: self.groups + 1, ..self }))?
                }
                "navigator" => {
                    let inner = Self { navigators: self.navigators + 1, groups: 0 };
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
