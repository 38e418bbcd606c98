//! Brings a `.ftl` file up to date with a template.
//!
//! A file whose name has no language is the template itself, and is written whole. In any other,
//! the translator's lines stay as they are, and what is missing is listed in comments at the end.

use std::path::Path;

use fluent_syntax::ast;

use super::{
    names::{message_ids, variables},
    resolve::{Messages, Value},
    syntax::parse,
};
use crate::{
    layout::{LayoutError, Piece, pieces},
    translation::{
        entry::{Coverage, Entry},
        file_name::language_of,
    },
};

/// Each line that starts so is ours, and is written anew at each update.
const TO_DO: &str = "# > ";

/// Between them, these pick each plural form of most languages.
const SAMPLES: [&str; 8] = ["0", "1", "2", "3", "5", "11", "100", "1.5"];

/// The first line of a template. Only a file that has it is ever written over.
const TEMPLATE_MARK: &str = "### The originals. This file is written anew from the layout.";

pub(in crate::translation) fn update(
    path: &Path,
    old: Option<&str>,
    entries: &[Entry],
) -> Result<(String, Coverage), LayoutError> {
    if let Some(language) = language_of(path) {
        return update_translation(path, language, old.unwrap_or_default(), entries);
    }
    if old.is_some_and(|own| !own.starts_with(TEMPLATE_MARK)) {
        let advice = "it is no template, and its language is not known; name it as in `ru.ftl`";
        return Err(LayoutError::single(None, format!("{}: {advice}", path.display())));
    }
    let (mut text, mut coverage) = (format!("{TEMPLATE_MARK}\n"), Coverage::default());
    for entry in entries {
        coverage.count(entry, None);
        text += &format!("\n{}{}\n", comments(entry, "# "), message(entry));
    }
    Ok((text, coverage))
}

fn update_translation(
    path: &Path,
    language: &str,
    old: &str,
    entries: &[Entry],
) -> Result<(String, Coverage), LayoutError> {
    let resource = parse(path, old)?;
    let messages = Messages::new(resource.clone(), language);
    let (mut to_do, mut used, mut coverage) = (String::new(), Vec::new(), Coverage::default());
    for entry in entries {
        let id = message_ids(&entry.text, entry.context.as_deref()).find(|id| messages.has(id));
        let is_sound = id.map(|id| {
            SAMPLES.into_iter().all(|number| {
                let value =
                    |(_, name): (&str, String)| (name, Value::new(String::new(), Some(number)));
                let values: Vec<_> = variables(&entry.text).into_iter().map(value).collect();
                messages.resolve(&id, &values, &mut used).is_ok()
            })
        });
        coverage.count(entry, is_sound);
        if is_sound.is_none() && entry.is_needed() {
            to_do += &format!("{}{TO_DO}{}\n", comments(entry, "# > # "), message(entry));
        }
    }
    for entry in resource.body {
        if let ast::Entry::Message(own) = entry
            && !used.iter().any(|name| name.split('.').next() == Some(&own.id.name))
        {
            coverage.unused.push(own.id.name);
        }
    }
    let kept: Vec<&str> = old.lines().filter(|line| !line.starts_with(TO_DO)).collect();
    let text = format!("{}\n\n{to_do}", kept.join("\n").trim_end());
    Ok((text.trim().to_owned() + "\n", coverage))
}

fn comments(entry: &Entry, start: &str) -> String {
    let context = entry.context.iter().map(|own| format!("in the context {own:?}"));
    let all = entry.places.iter().cloned().chain(context);
    all.map(|line| format!("{start}{line}\n")).collect()
}

/// An entry's original as a message of one line.
fn message(entry: &Entry) -> String {
    let (text, names) = (&entry.text, variables(&entry.text));
    let literal = |letter: char| format!("{{ \"\\u{:04X}\" }}", u32::from(letter));
    let mut value = String::new();
    for piece in pieces(text).unwrap_or_else(|_| vec![Piece::Text(text)]) {
        match piece {
            Piece::Text(words) => value.extend(words.chars().map(|letter| match letter {
                '{' | '}' => format!("{{ \"{letter}\" }}"),
                _ if letter.is_control() => literal(letter),
                _ => letter.to_string(),
            })),
            Piece::Value(key) => value.extend(
                names.iter().filter(|own| own.0 == key).map(|own| format!("{{ ${} }}", own.1)),
            ),
        }
    }
    // Fluent drops the spaces at each end of a value.
    let guard = |is_needed: bool| if is_needed { "{ \"\" }" } else { "" };
    let (start, end) = (guard(value.starts_with(' ')), guard(value.ends_with(' ')));
    let id = message_ids(text, entry.context.as_deref()).next().unwrap_or_default();
    format!("{id} = {start}{value}{end}")
}
