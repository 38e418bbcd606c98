//! Fluent's `.ftl` files. `names` gives each text an id, and each of its values a variable.

mod names;
mod syntax;
mod write;

use std::path::Path;

use bevy::log::warn_once;
use fluent_bundle::{
    FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle, types::FluentNumber,
};

pub(super) use write::update;

use super::{entry::amount_of, file_name::language_of};
use crate::{
    layout::LayoutError,
    screen::{Argument, Catalogue, Locale, Request, Translator},
};
use names::{message_ids, variables};

struct FluentCatalogue(FluentBundle<FluentResource>);

impl Catalogue for FluentCatalogue {
    fn translate(&self, request: &Request<'_>) -> Option<String> {
        let mut ids = message_ids(request.text, request.context);
        let (pattern, id) = ids.find_map(|id| Some((self.0.get_message(&id)?.value()?, id)))?;
        let (mut values, given) = (FluentArgs::new(), request.arguments.unwrap_or_default());
        for (key, name) in variables(request.text) {
            given.iter().filter(|own| own.key == key).for_each(|own| {
                values.set(name.clone(), fluent_value(own));
            });
        }
        let mut faults = Vec::new();
        let words = self.0.format_pattern(pattern, Some(&values), &mut faults);
        if let Some(fault) = faults.first() {
            warn_once!("the translation `{id}` is not used: {fault}");
        }
        faults.is_empty().then(|| words.into_owned())
    }
}

/// A number stays one, so that it picks a plural form. Fluent would write it as Rust does, so the
/// words for it ride along in its `currency`, which nothing else reads.
fn fluent_value<'a>(argument: &'a Argument<'_>) -> FluentValue<'a> {
    // Fluent's plural rules panic on a number with more digits than a `u64` has.
    let amount = amount_of(argument).filter(|own| own.len() < 19);
    match amount.and_then(|own| own.parse::<FluentNumber>().ok()) {
        Some(mut number) => {
            number.options.currency = Some(argument.words.clone());
            FluentValue::Number(number)
        }
        None => argument.words.as_str().into(),
    }
}

fn words_of<Memoizer>(value: &FluentValue<'_>, _: &Memoizer) -> Option<String> {
    if let FluentValue::Number(number) = value { number.options.currency.clone() } else { None }
}

pub(super) fn read(path: &Path, text: String) -> Result<Translator, LayoutError> {
    let resource = syntax::parse(path, text)?;
    let Some(tag) = language_of(path) else {
        let advice = "its language is not known; name it or its folder as in `ru.ftl`";
        return Err(LayoutError::single(None, format!("{}: {advice}", path.display())));
    };
    let mut bundle =
        FluentBundle::new_concurrent(Locale::new(tag).tag.parse().into_iter().collect());
    // The marks that isolate a value would reach the game's strings, and many fonts lack them.
    bundle.set_use_isolating(false);
    bundle.set_formatter(Some(words_of));
    // It fails only if the bundle has a function of that name already.
    let _ = bundle.add_builtins();
    bundle.add_resource_overriding(resource);
    Ok(Translator::of(FluentCatalogue(bundle)).in_language(tag))
}
