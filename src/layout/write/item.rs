//! An item, as a file has it.

use super::{
    action::action,
    fields::{Fields, Written, flags, indented, params, seconds, sound, value},
    style::styled,
};
use crate::{
    layout::{
        data_path::DataPath,
        item::{
            data::{ItemOptions, Keys, ScreenItem},
            keys::{Key, KeyField, key_table},
        },
    },
    router::{Params, Value},
};

macro_rules! write_keys {
    ($($(#[$doc:meta])* $key:ident $name:ident: $field:ty = $form:ident $(, $more:ident $of:tt)*;)*) => {
        /// Each key that is given, with its value's text.
        fn written_keys(keys: &Keys) -> Result<Vec<(Key, String)>, String> {
            let mut all = Vec::new();
            $(if let Some(given) = keys.$name.given() {
                all.push((Key::$key, $form(given)?));
            })*
            Ok(all)
        }
    };
}
key_table!(write_keys);

pub(in crate::layout) fn item(item: &ScreenItem) -> Written {
    let (rules, written) = (item.written_tag().rules(), written_keys(item.written_keys())?);
    if let [(key, only)] = &written[..]
        && Some(*key) == rules.first_key()
    {
        return Ok(format!("{}({only})", rules.name));
    }
    let mut fields = Fields::default();
    written.into_iter().for_each(|(key, text)| fields.add(key.name(), text));
    Ok(fields.close(rules.name))
}

pub(super) fn items(all: &[ScreenItem]) -> Written {
    let lines = all.iter().map(item).collect::<Result<Vec<_>, _>>()?;
    Ok(format!("[\n{}]", indented(&lines)))
}

fn data_path(path: &DataPath) -> Written {
    value(&path.as_str())
}

fn any_value(value: &Value) -> Written {
    Ok(value.to_string())
}

fn words(words: &[String]) -> Written {
    value(&words)
}

fn item_options(options: &ItemOptions) -> Written {
    match options {
        ItemOptions::Supplied(name) => value(name),
        ItemOptions::Listed(all) => {
            text_map(all.iter().map(|(label, own)| (label.as_str(), any_value(own))).collect())
        }
    }
}

fn presets(all: &[(String, Params)]) -> Written {
    let values =
        |own: &Params| text_map(own.iter().map(|(path, own)| (path, any_value(own))).collect());
    text_map(all.iter().map(|(label, own)| (label.as_str(), values(own))).collect())
}

fn text_map(entries: Vec<(&str, Written)>) -> Written {
    let pairs = entries.into_iter().map(|(key, own)| Ok(format!("{}: {}", value(&key)?, own?)));
    Ok(format!("{{{}}}", pairs.collect::<Result<Vec<_>, String>>()?.join(", ")))
}
