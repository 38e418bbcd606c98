//! Puts values into the actions that a layout sends, and carries out `Set`.

use std::{collections::VecDeque, fmt};

use bevy::prelude::*;

use super::{
    datum::Datum,
    found::Found,
    reader::Reader,
    reads::{Aspect, Reads},
    scope::Scope,
    types::{FieldType, ValueType},
};
use crate::{
    layout::{lone_path, path_and_format, values_in},
    link::escaped,
    router::{
        Action, ActionKind, Value,
        syntax::{Body, Raw, field},
    },
    screen::words::{phrase::Phrase, translator::Translator},
};

/// Whether any part of `action` has braces, or else a path of its own.
pub(crate) fn may_read_values(action: &Action) -> bool {
    match &action.kind {
        ActionKind::Sequence(parts) => parts.iter().any(may_read_values),
        ActionKind::Set(..) => true,
        _ => {
            own_text(action).is_some_and(|text| text.contains('{'))
                || action
                    .all_params()
                    .flat_map(|params| params.iter())
                    .any(|(_, own)| own.has_brace())
        }
    }
}

/// The text of an action whose one argument is a text that may show values.
pub(super) fn own_text(action: &Action) -> Option<&String> {
    use ActionKind::{Notice, OpenLink, OpenUrl, Toast};
    match &action.kind {
        Toast(text) | Notice(text) | OpenLink(text) | OpenUrl(text) => Some(text),
        _ => None,
    }
}

/// An action with its values. A toast or a notice keeps its text, and has its words beside it.
type Filled = (Action, Option<Phrase>);

/// Where the parts of one action get their values from.
#[derive(Clone)]
pub(crate) struct ActionValues {
    pub(crate) scope: Scope,
    /// The later parts, as they were when the first began. It is `None` until then.
    at_start: Option<VecDeque<Option<Filled>>>,
}

impl ActionValues {
    /// For an action that is sent now, or was asked for by a press when `scope` was
    /// [seen](Scope::as_seen).
    pub(crate) fn new(world: &World, scope: &Scope) -> Self {
        Self { scope: scope.as_seen(world), at_start: None }
    }

    /// Notes the values of each part now, for an action whose screen may be gone by its turn.
    pub(crate) fn prepared(self, world: &World, action: &Action) -> Self {
        Self {
            at_start: Some(action.parts().iter().map(|own| self.filled(world, own)).collect()),
            ..self
        }
    }

    /// Fills in the next part with the values of this moment, so that it sees what the parts before
    /// it did. If one of those took a value away, it has the values from before them.
    pub(crate) fn fill(
        &mut self,
        world: &World,
        part: &Action,
        rest: &[Action],
    ) -> Result<Filled, String> {
        let earlier = match &mut self.at_start {
            Some(all) => all.pop_front().flatten(),
            None => {
                self.scope =
                    self.scope.settled(world).ok_or("the element that it was for has gone")?;
                self.at_start = Some(rest.iter().map(|own| self.filled(world, own)).collect());
                None
            }
        };
        Ok(self.filled(world, part).or(earlier).ok_or("a value that it needs is missing")?)
    }

    fn filled(&self, world: &World, action: &Action) -> Option<Filled> {
        self.scope.node.is_none_or(|node| world.get_entity(node).is_ok()).then_some(())?;
        let mut reads = Reads::default();
        let reader = &mut Reader::new(world, &self.scope, &mut reads);
        let mut filled = action.clone();
        match &mut filled.kind {
            ActionKind::Toast(text) | ActionKind::Notice(text) if reader.reads_in(action, text) => {
                let words = reader.phrase(text)?;
                return Some((filled, Some(words)));
            }
            ActionKind::OpenLink(link) if reader.reads_in(action, link) => {
                *link = reader.plain_text(link, escaped)?
            }
            // A value inside an address cannot add to its shape, but one value may be all of it.
            ActionKind::OpenUrl(url) if reader.reads_in(action, url) => {
                *url = match lone_path(url) {
                    Some(path) => reader.typed_value(path)?.to_text(),
                    None => reader.plain_text(url, escaped)?,
                }
            }
            _ => {}
        }
        for params in filled.all_params_mut() {
            let mut fill = |text: &str| match lone_path(text) {
                _ if !reader.reads_in(action, text) => Some(Value::from_text(text)),
                Some(path) => reader.typed_value(path),
                None => Some(Value::from_text(
                    &world.resource::<Translator>().say_values(&reader.phrase(text)?),
                )),
            };
            for (key, value) in params.clone().iter().filter(|(_, value)| value.has_brace()) {
                params.insert(key, with_texts_replaced(value, &mut fill)?);
            }
        }
        Some((filled, None))
    }

    /// Carries out `Set`.
    pub(crate) fn set(
        world: &mut World,
        scope: &Scope,
        path: &str,
        value: &Value,
    ) -> Result<(), String> {
        let mut reads = Reads::default();
        let mut reader = Reader::new(world, scope, &mut reads);
        let target = reader.try_locate(path).map_err(|fault| reader.explain(fault))?;
        let value = target
            .field_now(world)
            .map_or(Ok(value.clone()), |field| fitted(world, field, value))?;
        target.write(world, &value)
    }
}

impl fmt::Debug for ActionValues {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ActionValues").finish_non_exhaustive()
    }
}

impl Reader<'_> {
    /// Whether the braces in `text`, which is a part of `action`, read values.
    pub(super) fn reads_in(&mut self, action: &Action, text: &str) -> bool {
        matches!(action.kind, ActionKind::Set(..) | ActionKind::RunWith(..))
            || self.scope.is_in_layout && self.shows_values(text)
    }

    /// Whether the first part of `action` has each value that it needs. A later part may get its
    /// values from the parts before it.
    pub(crate) fn has_values_for(&mut self, action: &Action) -> bool {
        let Some(first) =
            may_read_values(action).then(|| action.parts().into_iter().next()).flatten()
        else {
            return true;
        };
        let mut texts = texts_in(&first);
        texts.retain(|text| self.reads_in(&first, text));
        let paths = texts.iter().flat_map(|text| values_in(text)).map(|own| path_and_format(own).0);
        let target =
            if let ActionKind::Set(path, _) = &first.kind { Some(path.as_str()) } else { None };
        paths.chain(target).all(|path| {
            self.locate(path)
                .is_some_and(|path| self.read_at(&path, Aspect::Presence, |_| ()).is_some())
        })
    }
}

/// Each text with a brace in one action.
fn texts_in(action: &Action) -> Vec<String> {
    if let Some(text) = own_text(action) {
        return vec![text.clone()];
    }
    let mut all = Vec::new();
    for (_, value) in action.all_params().flat_map(|params| params.iter()) {
        with_texts_replaced(value, &mut |text| {
            all.push(text.to_owned());
            Some(Value::from_text(text))
        });
    }
    all
}

/// `value`, in which each text with a brace, however deep it lies, is replaced by `fill`.
pub(super) fn with_texts_replaced(
    value: &Value,
    fill: &mut dyn FnMut(&str) -> Option<Value>,
) -> Option<Value> {
    Some(Value::from_raw(Raw::new(&replaced(value.raw()?, fill)?).ok()?))
}

fn replaced(raw: Raw<'_>, fill: &mut dyn FnMut(&str) -> Option<Value>) -> Option<String> {
    let text = raw.text();
    let mut inner = |own: Raw<'_>| replaced(own, fill);
    let (parts, close): (Option<Vec<String>>, char) = match raw.body() {
        _ if !text.contains('{') => return Some(text.to_owned()),
        Body::Leaf if text.starts_with('"') => {
            return Some(fill(&raw.parse::<String>().ok()?)?.to_string());
        }
        Body::Leaf => return Some(text.to_owned()),
        Body::Fields(all) => {
            (all.into_iter().map(|(key, own)| Some(field(key, &inner(own)?))).collect(), ')')
        }
        Body::Tuple(all) => (all.into_iter().map(inner).collect(), ')'),
        Body::List(all) => (all.into_iter().map(inner).collect(), ']'),
        Body::Map(all) => (
            all.into_iter()
                .map(|(key, own)| Some(format!("{}:{}", key.text(), inner(own)?)))
                .collect(),
            '}',
        ),
    };
    Some(format!("{}{}{close}", &text[..=text.find(['(', '[', '{'])?], parts?.join(",")))
}

/// `value` as `field` holds it. A number that would change on the way there is refused.
pub(super) fn fitted(world: &World, field: FieldType, value: &Value) -> Result<Value, String> {
    let number = Found::of(value).map(Datum::of).filter(|own| !matches!(own, Datum::Collection(_)));
    let misfit = || format!("`{value}` does not fit a `{}`", field.type_name());
    let exact = match (field.present().value_type(), number.and_then(|own| own.numeric())) {
        (ValueType::Whole(least, most), Some(own)) => {
            let whole = own.to_whole().filter(|whole| (least..=most).contains(whole));
            Value::from_word(&whole.ok_or_else(misfit)?.to_string())
        }
        (kind @ (ValueType::F32 | ValueType::F64), Some(own)) => {
            let fits = |real: &f64| {
                !real.is_nan()
                    && (kind == ValueType::F64 || real.is_finite() == (*real as f32).is_finite())
            };
            Value::new(&own.to_f64().filter(fits).ok_or_else(misfit)?).ok()
        }
        _ => None,
    };
    field.normalised(world, exact.as_ref().unwrap_or(value))
}
