//! Brings a `.po` or a `.pot` file up to date with a template.

use std::path::Path;

use ferrocat_po::{Header, MsgStr, PoFile, PoItem, SerializeOptions, stringify_po};

use super::{
    lines::{header, identity, is_in_force, parse},
    plurals::{PluralRule, counters, usual_header},
};
use crate::{
    layout::{LayoutError, pieces, values_in},
    screen::Locale,
    translation::{
        entry::{Coverage, Entry, title},
        file_name::language_of,
    },
};

/// The file's new text. `entries` gives the template's texts for the language in its header.
pub(in crate::translation) fn update(
    path: &Path,
    old: Option<&str>,
    entries: &dyn Fn(Option<&str>) -> Vec<Entry>,
) -> Result<(String, Coverage), LayoutError> {
    let is_template = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("pot"));
    let (mut file, rule) = match old {
        Some(text) => parse(path, text)?,
        None => new_file(language_of(path).filter(|_| !is_template)),
    };
    let (mut old, mut coverage) = (std::mem::take(&mut file.items), Coverage::default());
    for entry in entries(header(&file, "Language")) {
        let wanted = identity(&entry.text, entry.context.as_deref());
        let is_it = |item: &PoItem| identity(&item.msgid, item.msgctxt.as_deref()) == wanted;
        // An obsolete entry whose text is back is used again, unless there is a newer one.
        let known = old.iter().position(|own| !own.obsolete && is_it(own));
        let mut item = match known.or_else(|| old.iter().position(is_it)) {
            Some(at) => old.remove(at),
            None => new_item(&entry, rule.as_ref().map_or(2, |own| own.count), is_template),
        };
        item.obsolete = false;
        item.extracted_comments = entry.places.iter().cloned().collect();
        item.references = entry.sources.iter().cloned().collect();
        let is_whole = is_in_force(&item) && item.msgstr.iter().all(|own| !own.is_empty());
        let is_sound = item.msgstr.iter().all(|own| can_be_filled(own, &entry.text));
        coverage.count(&entry, is_whole.then_some(is_sound));
        file.items.push(item);
    }
    // A template holds no one's work, and would hand its old texts on to every language.
    old.retain(|_| !is_template);
    let unused = old.iter().filter(|item| !item.obsolete);
    coverage.unused.extend(unused.map(|item| title(&item.msgid, item.msgctxt.as_deref())));
    file.items.append(&mut old);
    Ok((stringify_po(&file, &SerializeOptions::default()), coverage))
}

fn new_file(tag: Option<&str>) -> (PoFile, Option<PluralRule>) {
    let plurals = tag.and_then(|own| usual_header(&Locale::new(own)));
    let rule = plurals.as_deref().and_then(|own| PluralRule::parse(own).ok());
    let headers = [
        ("Language", tag.unwrap_or_default().replace('-', "_")),
        ("MIME-Version", "1.0".to_owned()),
        ("Content-Type", "text/plain; charset=UTF-8".to_owned()),
        ("Content-Transfer-Encoding", "8bit".to_owned()),
        ("Plural-Forms", plurals.unwrap_or("nplurals=INTEGER; plural=EXPRESSION;".to_owned())),
    ];
    let headers = headers.map(|(key, value)| Header { key: key.to_owned(), value }).into();
    (PoFile { headers, ..PoFile::default() }, rule)
}

/// The plugin's own translation is filled in as fuzzy, for the translator to look over.
fn new_item(entry: &Entry, forms: usize, is_template: bool) -> PoItem {
    let shipped = entry.shipped.clone().filter(|_| !is_template);
    let is_plural = shipped.is_none() && !counters(&entry.text).is_empty();
    PoItem {
        msgid: entry.text.clone(),
        msgctxt: entry.context.clone(),
        msgid_plural: is_plural.then(|| entry.text.clone()),
        flags: shipped.iter().map(|_| "fuzzy".to_owned()).collect(),
        msgstr: match is_plural {
            true => MsgStr::Plural(vec![String::new(); forms]),
            false => MsgStr::Singular(shipped.unwrap_or_default()),
        },
        ..PoItem::new(forms)
    }
}

/// Whether `translation` names only values that `original` has.
fn can_be_filled(translation: &str, original: &str) -> bool {
    let given: Vec<&str> = values_in(original).collect();
    pieces(original).is_err()
        || pieces(translation).is_ok() && values_in(translation).all(|own| given.contains(&own))
}
