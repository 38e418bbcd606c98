//! Text that shows values: `Hello, {Prefs.name}`, or `{Journey.seconds:clock}`.

use super::data_path::{index_advice, is_path};
use crate::router::{did_you_mean, nearest};

const FORMATS: [&str; 5] = ["clock", "thousands", "percent", "from_one", "translate"];

#[derive(Debug, PartialEq)]
pub(crate) enum Piece<'a> {
    Text(&'a str),
    /// All that is inside one pair of braces: a path, and perhaps a format.
    Value(&'a str),
}

/// How a value is put into words. Each number is that of the decimals to show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Plain,
    Decimals(usize),
    Clock(usize),
    Thousands(usize),
    Percent(usize),
    /// An index, counted from 1.
    FromOne,
    Translate,
}

impl Format {
    fn parse(text: &str) -> Result<Self, String> {
        let (name, decimals) = match text.split_once('.') {
            Some((name, digit)) => (name, digit.parse().ok().filter(|_| digit.len() == 1)),
            None => (text, Some(0)),
        };
        match (name, decimals) {
            ("", Some(decimals)) if !text.is_empty() => Ok(Self::Decimals(decimals)),
            ("clock", Some(decimals)) => Ok(Self::Clock(decimals)),
            ("thousands", Some(decimals)) => Ok(Self::Thousands(decimals)),
            ("percent", Some(decimals)) => Ok(Self::Percent(decimals)),
            ("from_one", _) if name == text => Ok(Self::FromOne),
            ("translate", _) if name == text => Ok(Self::Translate),
            _ => Err(match nearest(name, FORMATS).filter(|near| *near != name) {
                None => format!(
                    "unknown format `:{text}`; expected {}, or from 0 to 9 decimals as in `:.1` and `:clock.2`",
                    FORMATS.join(", ")
                ),
                near => format!("unknown format `:{text}`{}", did_you_mean(near)),
            }),
        }
    }
}

/// The path and the format of a [`Piece::Value`].
pub(crate) fn path_and_format(value: &str) -> (&str, Format) {
    let (path, format) = value.split_once(':').unwrap_or((value, ""));
    (
        path,
        if format.is_empty() {
            Format::Plain
        } else {
            Format::parse(format).unwrap_or(Format::Plain)
        },
    )
}

/// The pieces of `text`, in which `{{` and `}}` are braces. The error says what is wrong with it.
pub(crate) fn pieces(mut text: &str) -> Result<Vec<Piece<'_>>, String> {
    let mut pieces = Vec::new();
    while let Some(at) = text.find(['{', '}']) {
        let (brace, rest) = text[at..].split_at(1);
        if brace == "}" || rest.starts_with(brace) {
            pieces.push(Piece::Text(&text[..=at]));
            text = rest.strip_prefix(brace).unwrap_or(rest);
            continue;
        }
        let (value, rest) = split_value(rest)?;
        pieces.extend([Piece::Text(&text[..at]), Piece::Value(value)]);
        text = rest;
    }
    pieces.push(Piece::Text(text));
    Ok(pieces)
}

/// Splits what follows an opening brace into a sound value, and what follows its closing brace.
pub(super) fn split_value(text: &str) -> Result<(&str, &str), String> {
    let mut depth = 1;
    let closes = |letter: char| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        depth == 0
    };
    let (value, rest) = text.split_once(closes).unwrap_or_default();
    let (path, format) =
        value.split_once(':').map_or((value, None), |(own, rest)| (own, Some(rest)));
    if path.split_once(['+', '*', '-']).is_some_and(|(first, _)| is_path(first.trim()))
        && path.contains(' ')
    {
        return Err("a layout has no arithmetic; keep the result in a field, or count from 1 with `:from_one`".to_owned());
    }
    if !is_path(path) {
        return Err(index_advice(path).unwrap_or_else(|| {
            "`{` opens a value such as `{Prefs.name}`; write `{{` for a brace".to_owned()
        }));
    }
    format.map(Format::parse).transpose()?;
    Ok((value, rest))
}

/// Each [`Piece::Value`] of `text`. A text with a fault has none.
pub(crate) fn values_in(text: &str) -> impl Iterator<Item = &str> {
    let all = text.contains('{').then(|| pieces(text).ok()).flatten();
    all.into_iter().flatten().filter_map(|piece| match piece {
        Piece::Value(value) => Some(value),
        Piece::Text(_) => None,
    })
}

/// The path, if `text` is only one pair of braces with no format. Such a text keeps the type of
/// its value.
pub(crate) fn lone_path(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}').filter(|inside| is_path(inside))
}

#[cfg(test)]
mod tests {
    use super::{Piece::*, *};

    #[test]
    fn doubled_braces_are_text() {
        assert_eq!(
            pieces("{{{A.b}}} }").unwrap(),
            [Text("{"), Text(""), Value("A.b"), Text("}"), Text(" }"), Text("")]
        );
        assert!(["{", "{}", "{a b}", "{A.}"].into_iter().all(|text| pieces(text).is_err()));
    }

    #[test]
    fn only_a_path_gets_advice_on_its_index() {
        assert!(pieces("{A.b[0]}").unwrap_err().ends_with("`A.b.0`"));
        assert!(pieces("{press [A]}").unwrap_err().contains("`{{`"));
    }
}
