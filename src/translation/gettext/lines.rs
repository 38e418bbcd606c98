//! Parses a `.po` file, and finds the line of each fault in it.

use std::{collections::HashSet, path::Path};

use ferrocat_po::{PoFile, PoItem, parse_po};

use super::plurals::{MOST_FORMS, PluralRule};
use crate::{
    layout::{LayoutError, Position},
    screen::composed,
};

/// A text with its context.
pub(super) type Identity = (String, Option<String>);

pub(super) fn identity(text: &str, context: Option<&str>) -> Identity {
    (composed(text).into_owned(), context.map(|own| composed(own).into_owned()))
}

/// The value of one of a file's headers, unless that is empty.
pub(super) fn header<'a>(file: &'a PoFile, key: &str) -> Option<&'a str> {
    let found = file.headers.iter().find(|own| own.key.eq_ignore_ascii_case(key));
    found.map(|own| own.value.as_str()).filter(|own| !own.is_empty())
}

/// Whether an entry has a translation that is neither fuzzy nor obsolete.
pub(super) fn is_in_force(item: &PoItem) -> bool {
    !item.obsolete
        && !item.flags.iter().any(|own| own == "fuzzy")
        && item.msgstr.iter().any(|own| !own.is_empty())
}

/// The file, with its rule for plurals if it has one.
pub(super) fn parse(path: &Path, text: &str) -> Result<(PoFile, Option<PluralRule>), LayoutError> {
    let fault = |line: usize, message: &str| {
        let position = Position { file: path.display().to_string(), line, column: 1 };
        LayoutError::single(Some(position), message)
    };
    let starts = check_lines(text).map_err(|(line, message)| fault(line, message))?;
    // The parser does not know the former text of an obsolete entry, which `msgmerge` may keep.
    let file = parse_po(&text.replace("\n#~|", "\n#|"))
        .map_err(|error| fault(error.position().map_or(1, |own| own.line()), error.message()))?;
    let rule_line = text.lines().position(|own| own.contains("Plural-Forms")).unwrap_or(0) + 1;
    // A template has words in capitals in place of a rule.
    let rule = header(&file, "Plural-Forms").filter(|own| !own.contains("INTEGER"));
    let rule = rule.map(PluralRule::parse).transpose().map_err(|cause| fault(rule_line, cause))?;

    let items: Vec<&PoItem> = file.items.iter().filter(|item| !item.obsolete).collect();
    // The header is an entry too, and comes first.
    let starts = &starts[starts.len().saturating_sub(items.len())..];
    let mut seen = HashSet::new();
    for (item, &Start { line, forms }) in items.into_iter().zip(starts) {
        let is_plural = item.msgid_plural.is_some() && is_in_force(item);
        let message = match rule.as_ref().map(|own| own.count) {
            _ if !seen.insert(identity(&item.msgid, item.msgctxt.as_deref())) => {
                format!("{:?} is here twice; give one of them a `msgctxt`", item.msgid)
            }
            None if is_plural => "plural forms need a `Plural-Forms` line in the header".to_owned(),
            Some(count) if is_plural && forms != count => {
                format!("the header asks for {count} plural forms, and this has {forms}")
            }
            _ => continue,
        };
        return Err(fault(line, &message));
    }
    Ok((file, rule))
}

/// The line of an entry's `msgid`, and how many plural forms it has. The parser makes up any that
/// are missing.
struct Start {
    line: usize,
    forms: usize,
}

/// Finds the faults that the parser would pass over, at the cost of a translation.
fn check_lines(text: &str) -> Result<Vec<Start>, (usize, &'static str)> {
    let (mut starts, mut last) = (Vec::<Start>::new(), "");
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        // The parser makes room for as many forms as it is told of, in obsolete entries too.
        let is_too_large = |before: &str| {
            let after = line.split_once(before).map_or("", |own| own.1).trim_start();
            let digits = after.split(|own: char| !own.is_ascii_digit()).next().unwrap_or_default();
            digits.len() > 2 || digits.parse().is_ok_and(|own: usize| own > MOST_FORMS)
        };
        if line.trim_start_matches(['#', '~', ' ']).starts_with("msgstr[") && is_too_large("[")
            || starts.len() <= 1 && is_too_large("nplurals=")
        {
            return Err((number, "no language has this many plural forms"));
        }
        if (!line.starts_with('#') || line.starts_with("#~")) && has_escaped_byte(line) {
            return Err((
                number,
                "a letter is written as escaped bytes; save the file as plain UTF-8",
            ));
        }
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let (word, string) = line.split_at(line.find('"').unwrap_or(line.len()));
        let word = word.split(['[', ' ', '\t']).next().unwrap_or_default();
        let may_follow: &[&str] = match word {
            "" => &["msgctxt", "msgid", "msgid_plural", "msgstr"],
            "msgctxt" => &["", "msgstr"],
            "msgid" => &["", "msgctxt", "msgstr"],
            "msgid_plural" => &["msgid"],
            "msgstr" if line.starts_with("msgstr[") => &["msgid_plural", "msgstr"],
            "msgstr" => &["msgid"],
            _ => return Err((number, "expected `msgid`, `msgstr` or a string in straight quotes")),
        };
        if !is_one_string(string) {
            return Err((number, "expected one string in straight quotes; write `\\\"` inside it"));
        }
        if !may_follow.contains(&last) {
            return Err((
                number,
                "this line is out of place: an entry is `msgid`, and then `msgstr`",
            ));
        }
        starts.extend((word == "msgid").then_some(Start { line: number, forms: 0 }));
        if let Some((index, entry)) = line.strip_prefix("msgstr[").zip(starts.last_mut()) {
            if !index.starts_with(&format!("{}]", entry.forms)) {
                return Err((number, "plural forms are numbered in order, from 0"));
            }
            entry.forms += 1;
        }
        last = if word.is_empty() { last } else { word };
    }
    match last {
        "" | "msgstr" => Ok(starts),
        _ => Err((text.lines().count(), "the file ends before this entry's `msgstr`")),
    }
}

fn is_one_string(text: &str) -> bool {
    let plain = text.replace("\\\\", "").replace("\\\"", "");
    plain.ends_with('"') && plain.matches('"').count() == 2
}

/// The parser would take each byte of a letter, as in `\305\274`, for a letter of its own.
fn has_escaped_byte(line: &str) -> bool {
    line.replace("\\\\", "").split('\\').skip(1).any(|after| {
        matches!(after.as_bytes(), [b'2' | b'3', b'0'..=b'7', b'0'..=b'7', ..] | [b'x', b'8' | b'9' | b'a'..=b'f' | b'A'..=b'F', ..])
    })
}
