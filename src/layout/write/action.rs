//! An action, as a file has it.

use super::fields::{Fields, Written, list, params, value};
use crate::router::{Action, ActionKind, Destination, Params, Step};

pub(crate) fn action(action: &Action) -> Written {
    let (key, argument) = match &action.kind {
        ActionKind::Sequence(parts) => return list(parts.iter().map(self::action)),
        ActionKind::SetFlag(flag, on) => return Ok(format!("SetFlag({}, {on})", value(flag)?)),
        ActionKind::RunWith(command, _) => return with_value(action, command),
        ActionKind::Set(path, _) => return with_value(action, path),
        ActionKind::OpenLink(text)
        | ActionKind::OpenUrl(text)
        | ActionKind::Toast(text)
        | ActionKind::Notice(text) => ("value", Some(value(text)?)),
        ActionKind::Run(command) => ("value", Some(value(command)?)),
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

fn with_value(action: &Action, first: &str) -> Written {
    let own = action.value().ok_or("has no value")?;
    Ok(format!("{}({}, {own})", action.kind.tag(), value(&first)?))
}

fn destination(to: &Destination) -> Written {
    let step = |step: &Step| match step.params == Params::new() {
        true => value(&step.name),
        false => Ok(format!("(name: {}, params: {})", value(&step.name)?, params(&step.params)?)),
    };
    if to.inner().is_empty() { step(to.first()) } else { list(to.steps().map(step)) }
}
