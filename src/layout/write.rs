//! A layout, as the text of a file that loads equal.

use std::time::Duration;

use bevy::color::{Color, Srgba};
use serde::Serialize;

use super::{
    builder::{Layout, LayoutEntry, ScreenEntry, Shared},
    error::LayoutError,
    index::LayoutIndex,
    options::ScreenOptions,
    options::option_table,
};
use crate::router::{Action, ActionKind, Destination, FlagName, Identity, Params, Step, syntax};

/// A value's text, or why a file cannot say it.
pub(crate) type Written = Result<String, String>;

impl Layout {
    /// The text of a `.nav.ron` file that loads equal, with any includes written out in place.
    ///
    /// # Errors
    /// If the layout has faults, or holds what is not data: an id function or an icon's handle.
    pub fn to_ron(&self) -> Result<String, LayoutError> {
        LayoutIndex::new(self)?;
        navigator(self).map(|text| text + "\n").map_err(|cause| LayoutError::single(None, cause))
    }
}

/// The `key: value` pairs of one block.
#[derive(Default)]
struct Fields(Vec<String>);

impl Fields {
    fn add(&mut self, key: &str, text: String) {
        self.0.push(format!("{key}: {text}"));
    }

    fn unless_default<T: Serialize + Default + PartialEq>(
        &mut self,
        key: &str,
        own: &T,
    ) -> Result<(), String> {
        self.if_some(key, Some(own).filter(|own| **own != T::default()))
    }

    fn if_some(&mut self, key: &str, own: Option<&impl Serialize>) -> Result<(), String> {
        own.map_or(Ok(()), |own| value(own).map(|text| self.add(key, text)))
    }

    fn flags(&mut self, key: &str, flags: &Vec<FlagName>) -> Result<(), String> {
        match &flags[..] {
            [only] => self.if_some(key, Some(only)),
            _ => self.unless_default(key, flags),
        }
    }

    fn options(&mut self, options: &ScreenOptions) -> Result<(), String> {
        let mut fields = Self::default();
        for (key, text) in options.written() {
            fields.add(key, text.map_err(|cause| format!("`{key}` {cause}"))?);
        }
        if !fields.0.is_empty() {
            self.add("options", fields.close(""));
        }
        Ok(())
    }

    fn shared(&mut self, shared: &Shared) -> Result<(), String> {
        self.if_some("path", shared.path.as_ref())?;
        self.flags("when", &shared.when)?;
        self.flags("unless", &shared.unless)?;
        self.flags("reset_on", &shared.reset_on)?;
        self.options(&shared.options)
    }

    fn entries(&mut self, entries: &[LayoutEntry]) -> Result<(), String> {
        let written = entries.iter().map(|entry| match entry {
            LayoutEntry::Screen(own) => {
                screen(own).map_err(|cause| format!("in `{}`: {cause}", own.name))
            }
            LayoutEntry::Group(group) => {
                let mut fields = Self::default();
                fields.shared(&group.shared)?;
                fields.entries(&group.entries)?;
                Ok(fields.close("Group"))
            }
        });
        self.add("screens", format!("[\n{}]", indented(&written.collect::<Result<Vec<_>, _>>()?)));
        Ok(())
    }

    fn close(self, tag: &str) -> String {
        match self.0.iter().any(|field| field.contains('\n')) {
            true => format!("{tag}(\n{})", indented(&self.0)),
            false => format!("{tag}({})", self.0.join(", ")),
        }
    }
}

/// Every line break here is the writer's own, since strings escape theirs.
fn indented(items: &[String]) -> String {
    items.iter().map(|item| format!("    {},\n", item.replace('\n', "\n    "))).collect()
}

fn navigator(layout: &Layout) -> Written {
    let (rules, mut fields) = (&layout.rules, Fields::default());
    fields.if_some("initial", rules.initial.as_ref())?;
    fields.if_some("router", rules.router.as_ref())?;
    fields.unless_default("back_behavior", &rules.back_behavior)?;
    fields.unless_default("default_open", &rules.default_open)?;
    fields.unless_default("remember_unhandled", &rules.remember_unhandled)?;
    fields.options(&layout.options)?;
    fields.entries(&layout.entries)?;
    Ok(fields.close(&value(&rules.kind)?))
}

fn screen(screen: &ScreenEntry) -> Written {
    let mut fields = Fields::default();
    fields.add("name", value(&screen.name)?);
    fields.shared(&screen.shared)?;
    fields.unless_default("aliases", &screen.aliases)?;
    fields.unless_default("exact", &screen.exact)?;
    fields.unless_default("single", &screen.single)?;
    match &screen.identity {
        Some(Identity::Param(key)) => fields.add("id_param", value(key)?),
        Some(Identity::Function(_)) => {
            return Err("a file cannot hold an id function; use `id_param`".into());
        }
        None => {}
    }
    if !screen.params.is_empty() {
        fields.add("params", params(&screen.params)?);
    }
    if let Some(inner) = &screen.navigator {
        fields.add("navigator", navigator(inner)?);
    }
    Ok(fields.close("Screen"))
}

fn value(value: &impl Serialize) -> Written {
    syntax::writer().to_string(value).map_err(|error| error.to_string())
}

fn seconds(duration: &Duration) -> Written {
    value(&duration.as_secs_f64())
}

/// Hex where that loses nothing.
fn colour(colour: &Color) -> Written {
    let hex = colour.to_srgba().to_hex();
    if Srgba::hex(&hex).map(Color::from).ok() == Some(*colour) {
        value(&hex)
    } else {
        value(colour)
    }
}

fn params(params: &Params) -> Written {
    params.fault().map_or_else(|| Ok(params.to_string()), |fault| Err(fault.to_string()))
}

pub(crate) fn action(action: &Action) -> Written {
    let (key, argument) = match &action.kind {
        ActionKind::Pop(steps) if *steps != 1 => ("value", Some(value(steps)?)),
        ActionKind::Retain(retained) => ("value", Some(value(retained)?)),
        ActionKind::Answer(own) | ActionKind::Custom(own) => {
            ("value", Some(own.value(Action::PAYLOAD).ok_or("has no value")?.to_string()))
        }
        ActionKind::Reset(screens) => ("to", Some(list(screens.iter().map(destination))?)),
        _ => match action.destination() {
            Some(to) => ("to", Some(destination(to)?)),
            None => ("value", action.params().map(params).transpose()?),
        },
    };
    let mut fields = Fields::default();
    fields.unless_default("pop", &action.pop)?;
    fields.unless_default("merge", &action.merge)?;
    fields.unless_default("keep_initial", &action.keep_initial)?;
    fields.if_some("navigator", action.navigator.as_ref())?;
    fields.unless_default("on_sender", &action.on_sender)?;
    fields.unless_default("ancestors_only", &action.ancestors_only)?;
    let tag = action.kind.tag();
    Ok(match argument {
        None if fields.0.is_empty() => tag.to_owned(),
        Some(argument) if fields.0.is_empty() => format!("{tag}({argument})"),
        argument => {
            fields.0.splice(..0, argument.map(|argument| format!("{key}: {argument}")));
            fields.close(tag)
        }
    })
}

fn destination(to: &Destination) -> Written {
    let step = |step: &Step| match step.params == Params::new() {
        true => value(&step.name),
        false => Ok(format!("(name: {}, params: {})", value(&step.name)?, params(&step.params)?)),
    };
    if to.inner().is_empty() { step(to.first()) } else { list(to.steps().map(step)) }
}

fn list(items: impl Iterator<Item = Written>) -> Written {
    Ok(format!("[{}]", items.collect::<Result<Vec<_>, _>>()?.join(", ")))
}

macro_rules! write_options {
    ($($(#[$doc:meta])* $key:ident: $kind:ty = $write:ident,)*) => {
        impl ScreenOptions {
            /// Each option that is set, as a file has it.
            pub(crate) fn written(&self) -> impl Iterator<Item = (&'static str, Written)> {
                [$(self.$key.as_ref().map(|own| (stringify!($key), $write(own)))),*]
                    .into_iter()
                    .flatten()
            }
        }
    };
}

option_table!(write_options);
