//! From a file's bytes to its text.

use std::{fs::File, io::Read, path::Path, sync::Arc};

use bevy::{
    asset::{AsyncReadExt, LoadContext, io::Reader},
    prelude::*,
};
use regex::{Captures, Regex};
use serde::Deserialize;

use super::{
    error::LayoutError,
    limits::MAX_FILE,
    source::{Position, Source},
};
use crate::router::syntax;

/// Reads no more than it takes to know that a file is over the limit.
pub(crate) fn read_file(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_FILE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The function that reads one unit of a file that starts as UTF-16 does.
fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0, 0, ..] => None,
        [0xFF, 0xFE, ..] | [_, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// The text of a file that is sound UTF-16.
pub(crate) fn decode_utf16(bytes: &[u8]) -> Option<String> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let units: Vec<u16> = pairs.iter().copied().map(utf16_order(bytes)?).collect();
    String::from_utf16(&units).ok().filter(|_| odd.is_empty())
}

/// Text as editors save it: UTF-8 with or without a byte-order mark, or UTF-16.
pub(crate) fn decode(file: &str, bytes: &[u8]) -> Result<String, LayoutError> {
    let fault = |before: &str, message: &str| {
        LayoutError::single(Some(Position::after(file, before)), message)
    };
    if bytes.len() > MAX_FILE {
        return Err(fault("", "the file is over the limit of 4 MiB"));
    }
    if matches!(bytes, [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..]) {
        return Err(fault("", "the file is UTF-32 or binary; save it as UTF-8"));
    }
    let text = match utf16_order(bytes) {
        Some(_) => decode_utf16(bytes)
            .ok_or_else(|| fault("", "the file is damaged UTF-16; save it as UTF-8"))?,
        None => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let before = String::from_utf8_lossy(&bytes[..error.utf8_error().valid_up_to()]);
            fault(
                &before,
                "this is not UTF-8, and may be a legacy code page; save the file as UTF-8",
            )
        })?,
    };
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    if text.trim().is_empty() {
        return Err(fault("", "the file is empty"));
    }
    // ron needs a line break to end a comment.
    let ends_in_comment = text.rsplit('\n').next().is_some_and(|last| last.contains("//"));
    Ok(if ends_in_comment { text + "\n" } else { text })
}

/// Blanks each `Some` that shares its brackets with a struct or a tuple, as in `Some(id: 7)`. ron
/// writes that under one extension, but cannot hand it over as a raw value. Every position in the
/// text stays as it was.
fn without_merged_somes(text: String) -> String {
    // Strings and comments are matched only so that they are passed over.
    const TOKENS: &str = concat!(
        r####"(?s)r###".*?"###|r##".*?"##|r#".*?"#|\br"[^"]*"|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|//[^\n]*|/\*.*?\*/"####,
        r"|\b(?<some>Some)\(\s*(?:[\w#+.-]+\s*:|[\w+.-]+\s*,\s*[^\s)])",
    );
    let tokens = text.contains("unwrap_variant_newtypes").then(|| Regex::new(TOKENS).ok());
    let Some(tokens) = tokens.flatten() else { return text };
    let blank = |token: &Captures<'_>| {
        token[0].replacen("Some", "    ", usize::from(token.name("some").is_some()))
    };
    tokens.replace_all(&text, blank).into_owned()
}

impl Source {
    pub(crate) fn decode(path: &Path, bytes: &[u8]) -> Result<Arc<Self>, LayoutError> {
        let text = without_merged_somes(decode(&path.display().to_string(), bytes)?);
        Ok(Arc::new(Self { path: path.to_owned(), text }))
    }

    pub(crate) fn parse<'a, T: Deserialize<'a>>(&'a self) -> Result<T, LayoutError> {
        syntax::reader().from_str(&self.text).map_err(|error| self.syntax_error(&error))
    }

    pub(super) fn syntax_error(&self, error: &ron::error::SpannedError) -> LayoutError {
        let ron::error::Position { line, col: column } = error.span.end;
        let position = Position { file: self.file(), line, column };
        let culprit = self.text.lines().nth(line - 1).and_then(|text| text.chars().nth(column - 1));
        let message = match culprit {
            Some('“' | '”' | '„' | '‘' | '’') => {
                "curly quotes are not RON; use straight ones (\")".to_owned()
            }
            Some('\u{A0}') => "a no-break space is not RON; use a plain one".to_owned(),
            _ if matches!(error.code, ron::Error::InvalidEscape(_)) => {
                format!("{}; write `/` in a path, or `\\\\` for a backslash", error.code)
            }
            // ron's own message tells the reader to change an option that only we can change.
            _ if error.code == ron::Error::ExceededRecursionLimit => {
                "this is nested too deep, past the recursion limit".to_owned()
            }
            _ => error.code.to_string(),
        };
        LayoutError::single(Some(position), message)
    }
}

/// An asset's name for errors, and its content.
pub(crate) async fn read_bytes(
    reader: &mut dyn Reader,
    context: &LoadContext<'_>,
) -> Result<(String, Vec<u8>), LayoutError> {
    let file = context.path().path().display().to_string();
    let mut bytes = Vec::new();
    match reader.take(MAX_FILE as u64 + 1).read_to_end(&mut bytes).await {
        Ok(_) => Ok((file, bytes)),
        Err(error) => Err(LayoutError::single(None, format!("{file} cannot be read: {error}"))),
    }
}
