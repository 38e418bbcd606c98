//! gettext's `.po` files. ferrocat-po parses them, and `lines` locates what that lets through.

mod lines;
mod plurals;
mod write;

use std::{collections::HashMap, path::Path};

use ferrocat_po::{PoFile, PoItem};

pub(super) use write::update;

use super::{entry::amount_of, file_name::language_of};
use crate::{
    layout::LayoutError,
    screen::{Catalogue, Request, Translator},
};
use lines::{Identity, header, identity, is_in_force, parse};
use plurals::{PluralRule, counters};

struct PoCatalogue {
    /// Each text's one translation, or its plural forms.
    forms: HashMap<Identity, Vec<String>>,
    rule: Option<PluralRule>,
}

impl Catalogue for PoCatalogue {
    fn translate(&self, request: &Request<'_>) -> Option<String> {
        let forms = self.forms.get(&identity(request.text, request.context))?;
        let form = match &self.rule {
            Some(rule) if forms.len() > 1 => forms.get(rule.form_for(count_in(request))),
            _ => forms.first(),
        };
        request.fill_translation(form.filter(|own| !own.is_empty())?)
    }
}

/// gettext has no rules for fractions. In most languages they take the form that this number does.
const LIKE_A_FRACTION: u64 = 102;

/// The number that picks the plural form: the last with a word after it, or else the first. A text
/// that shows no number takes the form for one.
fn count_in(request: &Request<'_>) -> u64 {
    let all = request.arguments.unwrap_or_default();
    let counted = counters(request.text).into_iter();
    let counted = counted.filter_map(|key| all.iter().find(|own| own.key == key));
    let Some(amount) = counted.chain(all).find_map(amount_of) else { return 1 };
    amount.trim_start_matches('-').parse().unwrap_or(LIKE_A_FRACTION)
}

pub(super) fn read(path: &Path, text: &str) -> Result<Translator, LayoutError> {
    let (file, rule): (PoFile, _) = parse(path, text)?;
    let entry = |item: &PoItem| {
        let forms = item.msgstr.iter().map(String::from).collect();
        (identity(&item.msgid, item.msgctxt.as_deref()), forms)
    };
    let forms = file.items.iter().filter(|item| is_in_force(item)).map(entry).collect();
    let translator = Translator::of(PoCatalogue { forms, rule });
    Ok(match header(&file, "Language").or(language_of(path)) {
        Some(tag) => translator.in_language(tag),
        None => translator,
    })
}
