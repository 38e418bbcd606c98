//! Text that shows values: `Hello, {Prefs.name}`.

use super::data_path::{DataPath, index_advice, is_path};

#[derive(Debug, PartialEq)]
pub(crate) enum Piece<'a> {
    Text(&'a str),
    /// The path of a value to show.
    Value(&'a str),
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
        if let Some(advice) = rest.split_once('}').and_then(|(path, _)| index_advice(path)) {
            return Err(advice);
        }
        let Some((path, rest)) = rest.split_once('}').filter(|(path, _)| is_path(path)) else {
            return Err(
                "`{` opens a value such as `{Prefs.name}`; write `{{` for a brace".to_owned()
            );
        };
        pieces.extend([Piece::Text(&text[..at]), Piece::Value(path)]);
        text = rest;
    }
    pieces.push(Piece::Text(text));
    Ok(pieces)
}

/// The path of each value that `text` shows. A text with a fault shows none.
pub(crate) fn paths_in(text: &str) -> impl Iterator<Item = DataPath> {
    pieces(text).into_iter().flatten().filter_map(|piece| match piece {
        Piece::Value(path) => Some(path.into()),
        Piece::Text(_) => None,
    })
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
