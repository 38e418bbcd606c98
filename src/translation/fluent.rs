//! Fluent's `.ftl` files. `names` gives each text an id, and each of its values a variable.
//! `syntax` parses a file, and `resolve` works out a message's words.

mod names;
mod resolve;
mod syntax;
mod write;

use std::path::Path;

use bevy::log::warn_once;

pub(super) use write::update;

use super::{entry::amount_of, file_name::language_of};
use crate::{
    layout::LayoutError,
    screen::{Catalogue, Request, Translator},
};
use names::{message_ids, variables};
use resolve::{Messages, Value};

impl Catalogue for Messages {
    fn translate(&self, request: &Request<'_>) -> Option<String> {
        let id = message_ids(request.text, request.context).find(|id| self.has(id))?;
        let value = |(key, name): (&str, String)| {
            let given = request.arguments?.iter().find(|own| own.key == key)?;
            Some((name, Value::new(given.words.clone(), amount_of(given).as_deref())))
        };
        let values: Vec<_> = variables(request.text).into_iter().filter_map(value).collect();
        let words = self.resolve(&id, &values, &mut Vec::new());
        words.inspect_err(|cause| warn_once!("the translation `{id}` is not used: {cause}")).ok()
    }
}

pub(super) fn read(path: &Path, text: &str) -> Result<Translator, LayoutError> {
    let resource = syntax::parse(path, text)?;
    let Some(tag) = language_of(path) else {
        let advice = "its language is not known; name it or its folder as in `ru.ftl`";
        return Err(LayoutError::single(None, format!("{}: {advice}", path.display())));
    };
    Ok(Translator::of(Messages::new(resource, tag)).in_language(tag))
}
