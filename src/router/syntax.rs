//! One RON value at a time, as slices of the original text.
//!
//! `ron::Value` forgets variant names and positions. A slice keeps both.

use std::fmt;

use ron::{Options, extensions::Extensions, value::RawValue};
use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, SeqAccess, Visitor},
};

/// How values are read: `7` fits `u32`, `Option<u32>` and a newtype around either.
pub(crate) fn reader() -> Options {
    writer().with_default_extension(Extensions::IMPLICIT_SOME)
}

/// Our own way of reading, then the other ways in which ron's extensions bracket a newtype.
pub(crate) fn dialects() -> [Options; 4] {
    let plain = || Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let unwrapping =
        |options: Options| options.with_default_extension(Extensions::UNWRAP_VARIANT_NEWTYPES);
    [reader(), unwrapping(reader()), plain(), unwrapping(plain())]
}

/// Reads `text` in the first dialect that it fits. The error is that of our own.
pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, ron::Error> {
    reader().from_str(text).or_else(|error| {
        dialects().iter().skip(1).find_map(|dialect| dialect.from_str(text).ok()).ok_or(error.code)
    })
}

/// How values are written. `Some` stays explicit, or `Some(Quality::None)` would read as `None`.
pub(crate) fn writer() -> Options {
    Options::default().with_default_extension(Extensions::UNWRAP_NEWTYPES)
}

/// `text` as a RON string.
pub(crate) fn quoted(text: &str) -> String {
    writer().to_string(text).unwrap_or_default()
}

/// The text of one valid RON value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Raw<'a>(&'a str);

/// What a [`Raw`] holds after its tag.
pub(crate) enum Body<'a> {
    /// A number, a string, or a tag alone.
    Leaf,
    Fields(Vec<(&'a str, Raw<'a>)>),
    Tuple(Vec<Raw<'a>>),
    List(Vec<Raw<'a>>),
    Map(Vec<(Raw<'a>, Raw<'a>)>),
}

impl<'a> Raw<'a> {
    pub(crate) fn new(text: &'a str) -> Result<Self, ron::Error> {
        RawValue::from_ron(text).map(Self::from).map_err(|error| error.code)
    }

    pub(crate) fn text(self) -> &'a str {
        self.0
    }

    /// The identifier that the value starts with, as it is written: `Push` in `Push("Pause")`.
    fn spelt_tag(self) -> Option<&'a str> {
        let name = self.0.strip_prefix("r#").unwrap_or(self.0);
        let is_raw = name.len() < self.0.len();
        let is_part = |c: char| {
            c == '_'
                || is_raw && "-+.".contains(c)
                || c.is_alphanumeric()
                || !c.is_ascii() && !c.is_whitespace()
        };
        let end = name.find(|c: char| !is_part(c)).unwrap_or(name.len());
        let is_literal = name[end..].starts_with(['"', '\'', '#']);
        let is_word = end > 0 && (is_raw || !name.starts_with(|c: char| c.is_ascii_digit()));
        (is_word && !is_literal).then(|| &self.0[..self.0.len() - name.len() + end])
    }

    /// That identifier, without any `r#`.
    pub(crate) fn tag(self) -> Option<&'a str> {
        self.spelt_tag().map(|tag| tag.strip_prefix("r#").unwrap_or(tag))
    }

    pub(crate) fn parse<T: Deserialize<'a>>(self) -> Result<T, ron::Error> {
        parse(self.0)
    }

    /// What is inside `Some(..)`, or else the value itself.
    pub(crate) fn inside_some(self) -> Self {
        match self.0.starts_with("Some").then(|| (self.tag(), self.body())) {
            Some((Some("Some"), Body::Tuple(items))) if items.len() == 1 => items[0],
            _ => self,
        }
    }

    pub(crate) fn body(self) -> Body<'a> {
        let opener = match self.0.chars().next_back() {
            Some(')') => '(',
            Some(']') => '[',
            Some('}') => '{',
            _ => return Body::Leaf,
        };
        // The tag is cut off so that ron does not give `Some(..)` its own meaning.
        let Some(bracketed) = self.0.find(opener).map(|start| &self.0[start..]) else {
            return Body::Leaf;
        };
        ron::Deserializer::from_str(bracketed)
            .ok()
            .and_then(|mut parser| parser.deserialize_any(BodyVisitor { opener }).ok())
            .unwrap_or(Body::Leaf)
    }

    /// The value without spaces or comments, and with plain strings: as ron itself writes it.
    pub(crate) fn compact(self) -> String {
        fn join<T>(items: Vec<T>, each: impl Fn(T) -> String) -> String {
            items.into_iter().map(each).collect::<Vec<_>>().join(",")
        }
        let tag = self.spelt_tag().unwrap_or_default();
        match self.body() {
            Body::Leaf => match reader().from_str::<String>(self.0) {
                Ok(text) => quoted(&text),
                Err(_) => without_suffix(self.0).to_owned(),
            },
            Body::Fields(fields) => {
                let fields = join(fields, |(key, value)| field(key, &value.compact()));
                format!("{tag}({fields})")
            }
            Body::Tuple(items) => format!("{tag}({})", join(items, Raw::compact)),
            Body::List(items) => format!("[{}]", join(items, Raw::compact)),
            Body::Map(pairs) => {
                let pair = |(key, value): (Raw, Raw)| key.compact() + ":" + &value.compact();
                format!("{{{}}}", join(pairs, pair))
            }
        }
    }
}

/// A number less its type, as in `7u32`. Anything else is left as it is.
fn without_suffix(leaf: &str) -> &str {
    let digits = leaf.trim_start_matches(['-', '+']);
    let kinds: &[char] = if digits.starts_with("0x") { &['u', 'i'] } else { &['u', 'i', 'f'] };
    let bits = ["8", "16", "32", "64", "128"]
        .into_iter()
        .find_map(|bits| leaf.strip_suffix(bits)?.strip_suffix(kinds));
    bits.filter(|_| digits.starts_with(|c: char| c.is_ascii_digit() || c == '.')).unwrap_or(leaf)
}

/// Whether `key` can stand before a colon in RON as it is.
pub(crate) fn is_identifier(key: &str) -> bool {
    key.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `key:value`, for a key that ron read as a field name.
pub(crate) fn field(key: &str, value: &str) -> String {
    let needs_escape = key.contains(['-', '+', '.']) || key.starts_with(|c: char| c.is_numeric());
    format!("{}{key}:{value}", if needs_escape { "r#" } else { "" })
}

impl<'a> From<&'a RawValue> for Raw<'a> {
    fn from(value: &'a RawValue) -> Self {
        Self(value.trim().get_ron())
    }
}

impl<'de> Deserialize<'de> for Raw<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <&RawValue>::deserialize(deserializer).map(Self::from)
    }
}

/// A field or variant name, borrowed from the text so that its position is known.
pub(crate) struct Identifier<'a>(pub(crate) &'a str);

impl<'de> Deserialize<'de> for Identifier<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Borrowed;
        impl<'de> Visitor<'de> for Borrowed {
            type Value = Identifier<'de>;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a name")
            }
            fn visit_borrowed_str<E>(self, name: &'de str) -> Result<Identifier<'de>, E> {
                Ok(Identifier(name))
            }
        }
        deserializer.deserialize_identifier(Borrowed)
    }
}

struct BodyVisitor {
    opener: char,
}

impl<'de> Visitor<'de> for BodyVisitor {
    type Value = Body<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("brackets")
    }

    fn visit_unit<E>(self) -> Result<Body<'de>, E> {
        Ok(Body::Tuple(Vec::new()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Body<'de>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = seq.next_element()? {
            items.push(item);
        }
        Ok(if self.opener == '[' { Body::List(items) } else { Body::Tuple(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Body<'de>, A::Error> {
        if self.opener == '{' {
            let mut pairs = Vec::new();
            while let Some(pair) = map.next_entry()? {
                pairs.push(pair);
            }
            return Ok(Body::Map(pairs));
        }
        let mut fields = Vec::new();
        while let Some((Identifier(key), value)) = map.next_entry()? {
            fields.push((key, value));
        }
        Ok(Body::Fields(fields))
    }
}
