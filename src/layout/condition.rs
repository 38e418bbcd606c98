//! A condition on the game's values: `{slot.used}`, or `{Journey.gold} >= {ware.price}`.

use std::cmp::Ordering;

use super::interpolation::split_value;

/// The longer signs come first, so that `<=` is not read as `<`.
const SIGNS: [(&str, Comparison); 6] = [
    ("==", Comparison::Equal),
    ("!=", Comparison::Unequal),
    ("<=", Comparison::AtMost),
    (">=", Comparison::AtLeast),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
];

const EXPECTED: &str = "a condition is a flag, a value such as `{slot.used}`, or one comparison such as `{Journey.gold} >= 10`";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    /// Whether it holds for two values in this order. `None` is for two that have no order, as NaN
    /// has none.
    pub(crate) fn holds(self, order: Option<Ordering>) -> bool {
        match self {
            Self::Equal => order.is_some_and(Ordering::is_eq),
            Self::Unequal => order.is_none_or(Ordering::is_ne),
            Self::Less => order.is_some_and(Ordering::is_lt),
            Self::AtMost => order.is_some_and(Ordering::is_le),
            Self::Greater => order.is_some_and(Ordering::is_gt),
            Self::AtLeast => order.is_some_and(Ordering::is_ge),
        }
    }

    pub(crate) fn needs_order(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }
}

/// One side of a comparison.
#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Path(&'a str),
    /// A number, `true`, `false`, `None`, a variant's name or a word.
    Bare(&'a str),
    /// What stands between quotes.
    Quoted(&'a str),
}

#[derive(Clone, Copy)]
pub(crate) enum ValueCondition<'a> {
    /// The value at this path is not false, zero, empty or `None`.
    IsOn(&'a str),
    Compare(Operand<'a>, Comparison, Operand<'a>),
}

/// Whether the text of a `when`, an `unless` or an `enabled` is the name of a flag.
pub(crate) fn is_flag(text: &str) -> bool {
    !text.contains('{')
}

impl<'a> ValueCondition<'a> {
    /// The error says what is wrong with `text`.
    pub(crate) fn parse(text: &'a str) -> Result<Self, String> {
        let (left, rest) = operand(text)?;
        if let (Operand::Path(path), "") = (left, rest) {
            return Ok(Self::IsOn(path));
        }
        let sign = SIGNS.iter().find_map(|&(sign, own)| Some((own, rest.strip_prefix(sign)?)));
        let Some((comparison, rest)) = sign else {
            let hint = match text.trim_start().chars().next().zip(rest.chars().next()) {
                Some(('!', _)) => "; for the opposite, use `unless`",
                Some((_, '=')) => "; to compare, write `==`",
                Some((_, '&')) => "; for several conditions, write a list",
                _ => "",
            };
            return Err(format!("{EXPECTED}{hint}"));
        };
        match operand(rest)? {
            (Operand::Bare(""), _) => Err(EXPECTED.to_owned()),
            _ if matches!(left, Operand::Bare("")) => Err(EXPECTED.to_owned()),
            (right, "") => Ok(Self::Compare(left, comparison, right)),
            _ => Err(format!("{EXPECTED}; for several conditions, write a list")),
        }
    }

    pub(crate) fn paths(self) -> impl Iterator<Item = &'a str> {
        let sides = match self {
            Self::IsOn(path) => [Some(Operand::Path(path)), None],
            Self::Compare(left, _, right) => [Some(left), Some(right)],
        };
        sides.into_iter().flatten().filter_map(|side| match side {
            Operand::Path(path) => Some(path),
            Operand::Bare(_) | Operand::Quoted(_) => None,
        })
    }
}

/// The operand that `text` starts with, and what follows that.
fn operand(text: &str) -> Result<(Operand<'_>, &str), String> {
    let text = text.trim_start();
    let (own, rest) = match text.chars().next() {
        Some('{') => match split_value(&text[1..])? {
            (path, _) if path.contains(':') => {
                return Err("a condition reads the value itself, and takes no format".to_owned());
            }
            (path, rest) => (Operand::Path(path), rest),
        },
        Some(quote @ ('\'' | '"')) => {
            let (inside, rest) = text[1..].split_once(quote).ok_or(EXPECTED)?;
            (Operand::Quoted(inside), rest)
        }
        _ => {
            let ends = |letter: char| letter.is_whitespace() || "=!<>{}&|".contains(letter);
            let (word, rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
            (Operand::Bare(word), rest)
        }
    };
    Ok((own, rest.trim()))
}

/// Each word of a flag's name, in case that was meant as a condition and lacks its braces.
pub(crate) fn words_of_flag(flag: &str) -> impl Iterator<Item = &str> {
    flag.split([' ', '=', '!', '<', '>']).filter(|word| !word.is_empty())
}

/// The message for a flag in which `path` lacks its braces.
pub(crate) fn forgotten_braces(flag: &str, path: &str) -> String {
    let mended = flag.replacen(path, &format!("{{{path}}}"), 1);
    format!("`{flag}` is read as the name of a flag; to read the value, write `{mended}`")
}
