//! Actions in a layout file: `Back`, `Push("Pause")`, or `Navigate(to: "Shop", pop: true)`.

use super::{
    block::optional,
    reader::{Reader, one_or_many},
};
use crate::{
    layout::waits::Advance,
    router::{
        Action, ActionKind, Destination, Params, Step, Value,
        syntax::{Body, Raw},
    },
};

const TAGS: &[&str] = &[
    "Navigate",
    "Push",
    "Replace",
    "Pop",
    "PopTo",
    "PopToTop",
    "Back",
    "Reset",
    "JumpTo",
    "OpenDrawer",
    "CloseDrawer",
    "ToggleDrawer",
    "SetParams",
    "ReplaceParams",
    "PushParams",
    "Preload",
    "Retain",
    "Answer",
    "Custom",
    "Quit",
    "SetFlag",
    "SetState",
    "OpenLink",
    "OpenUrl",
    "Run",
    "Set",
    "ResetItems",
    "ApplyItems",
    "Toast",
    "Notice",
];

const KEYS: &[&str] =
    &["to", "value", "pop", "merge", "keep_initial", "navigator", "on_sender", "ancestors_only"];

fn payload(value: Raw<'_>) -> Params {
    Params::from_iter([(Action::PAYLOAD, Value::from_raw(value))])
}

impl Reader<'_> {
    pub(in crate::layout) fn action(&mut self, value: Raw<'_>) -> Option<Action> {
        match (value.tag(), value.body()) {
            (None, Body::List(parts)) => return self.sequence(parts),
            (Some("SetFlag"), Body::Tuple(pair)) if pair.len() == 2 => {
                return Some(Action::set_flag(
                    self.value::<String>(pair[0])?,
                    self.value(pair[1])?,
                ));
            }
            (Some("Run"), Body::Tuple(pair)) if pair.len() == 2 => {
                return Some(ActionKind::RunWith(self.value(pair[0])?, payload(pair[1])).into());
            }
            (Some("Set"), Body::Tuple(pair)) if pair.len() == 2 => {
                return Some(ActionKind::Set(self.value(pair[0])?, payload(pair[1])).into());
            }
            (Some("Set"), _) => {
                self.fault(value.text(), || {
                    "`Set` takes a path and a value, as in `Set(\"Saves.chosen\", 0)`".into()
                });
                return None;
            }
            _ => {}
        }
        let mut action = Action::default();
        let mut argument = None;
        let has_key = |value: Raw<'_>, keys: &[&str]| matches!(value.body(), Body::Fields(fields) if fields.iter().any(|(key, _)| keys.contains(key)));
        let takes_params = value.tag().is_some_and(|tag| {
            tag.ends_with("Params") || ["Answer", "Custom", "SetState"].contains(&tag)
        });
        // A serializer gives a newtype variant's fields brackets of their own, or none.
        let fields = match value.body() {
            Body::Tuple(items) if items.len() == 1 && !takes_params && has_key(items[0], KEYS) => {
                Some(items[0])
            }
            Body::Tuple(items) if items.len() < 2 => {
                argument =
                    items.first().map(|&own| if takes_params { own } else { own.inside_some() });
                None
            }
            Body::Leaf => None,
            Body::Fields(_)
                if !has_key(value, KEYS) && (takes_params || has_key(value, &["name"])) =>
            {
                argument =
                    value.text().find('(').and_then(|start| Raw::new(&value.text()[start..]).ok());
                None
            }
            _ => Some(value),
        };
        for (key, value) in fields.map_or(Some(Vec::new()), |fields| self.fields(fields))? {
            match (key, optional(key, value)) {
                // `None` is as good an answer as any.
                ("to" | "value", _) if takes_params => argument = Some(value),
                ("to" | "value", value) => argument = value,
                ("pop", Some(value)) => action.pop = self.value(value)?,
                ("merge", Some(value)) => action.merge = self.value(value)?,
                ("keep_initial", Some(value)) => action.keep_initial = self.value(value)?,
                ("navigator", Some(value)) => action.navigator = self.value(value),
                ("on_sender", Some(value)) => action.on_sender = self.value(value)?,
                ("ancestors_only", Some(value)) => action.ancestors_only = self.value(value)?,
                _ if KEYS.contains(&key) => {}
                _ => self.unknown("key", key, KEYS),
            }
        }
        action.kind = self.action_kind(value.tag().unwrap_or(value.text()), argument)?;
        Some(action)
    }

    pub(super) fn advance(&mut self, value: Raw<'_>) -> Option<Advance> {
        let fields = self.record(value, &["after", "action"])?;
        let Some(action) = fields.get("action") else {
            self.fault(value.text(), || {
                "`advance` needs an `action`, as in `(after: 2.0, action: Replace(\"Title\"))`"
                    .into()
            });
            return None;
        };
        Some(Advance {
            after: fields.get("after").and_then(|after| self.seconds(after)),
            action: self.action(action)?,
        })
    }

    fn sequence(&mut self, parts: Vec<Raw<'_>>) -> Option<Action> {
        let actions: Vec<Option<Action>> =
            parts.into_iter().map(|part| self.action(part)).collect();
        let mut parts: Vec<Action> = actions
            .into_iter()
            .collect::<Option<Vec<_>>>()?
            .iter()
            .flat_map(Action::parts)
            .collect();
        if parts.len() == 1 { parts.pop() } else { Some(ActionKind::Sequence(parts).into()) }
    }

    fn action_kind(&mut self, tag: &str, argument: Option<Raw<'_>>) -> Option<ActionKind> {
        Some(match (tag, argument) {
            ("Navigate", Some(to)) => ActionKind::Navigate(self.destination(to)?),
            ("Push", Some(to)) => ActionKind::Push(self.destination(to)?),
            ("Replace", Some(to)) => ActionKind::Replace(self.destination(to)?),
            ("PopTo", Some(to)) => ActionKind::PopTo(self.destination(to)?),
            ("JumpTo", Some(to)) => ActionKind::JumpTo(self.destination(to)?),
            ("Preload", Some(to)) => ActionKind::Preload(self.destination(to)?),
            ("Reset", Some(screens)) => ActionKind::Reset(
                one_or_many(screens).into_iter().filter_map(|to| self.destination(to)).collect(),
            ),
            ("Pop", None) => ActionKind::Pop(1),
            ("Pop", Some(steps)) => {
                ActionKind::Pop(self.value::<Option<usize>>(steps)?.unwrap_or(1))
            }
            ("PopToTop", None) => ActionKind::PopToTop,
            ("Back", None) => ActionKind::Back,
            ("OpenDrawer", None) => ActionKind::OpenDrawer,
            ("CloseDrawer", None) => ActionKind::CloseDrawer,
            ("ToggleDrawer", None) => ActionKind::ToggleDrawer,
            ("SetParams", Some(params)) => ActionKind::SetParams(self.params(params)?),
            ("ReplaceParams", Some(params)) => ActionKind::ReplaceParams(self.params(params)?),
            ("PushParams", Some(params)) => ActionKind::PushParams(self.params(params)?),
            ("Retain", Some(retained)) => ActionKind::Retain(self.value(retained)?),
            ("Answer", Some(value)) => ActionKind::Answer(payload(value)),
            ("Custom", Some(value)) => ActionKind::Custom(payload(value)),
            ("Quit", None) => ActionKind::Quit,
            ("SetFlag", Some(flag)) => ActionKind::SetFlag(self.value(flag)?, true),
            ("SetState", Some(states)) => ActionKind::SetState(self.params(states)?),
            ("OpenLink", Some(link)) => ActionKind::OpenLink(self.value(link)?),
            ("OpenUrl", Some(url)) => ActionKind::OpenUrl(self.value(url)?),
            ("Run", Some(command)) => ActionKind::Run(self.value(command)?),
            ("ResetItems", None) => ActionKind::ResetItems,
            ("ApplyItems", None) => ActionKind::ApplyItems,
            ("Toast", Some(text)) => ActionKind::Toast(self.value(text)?),
            ("Notice", Some(text)) => ActionKind::Notice(self.value(text)?),
            _ => {
                match argument {
                    _ if !TAGS.contains(&tag) => self.unknown("action", tag, TAGS),
                    Some(_) => self.fault(tag, || format!("`{tag}` takes no argument")),
                    None => self.fault(tag, || {
                        format!("`{tag}` needs an argument, as in `Push(\"Pause\")`")
                    }),
                }
                return None;
            }
        })
    }

    /// One step, or a list of them for a nested path.
    fn destination(&mut self, value: Raw<'_>) -> Option<Destination> {
        let steps: Vec<Step> =
            one_or_many(value).into_iter().map(|step| self.step(step)).collect::<Option<_>>()?;
        if steps.is_empty() {
            self.fault(value.text(), || "this action names no screen".into());
        }
        Destination::from_steps(steps)
    }

    /// `"Item"`, or `(name: "Item", params: (id: 7))`.
    fn step(&mut self, value: Raw<'_>) -> Option<Step> {
        if matches!(value.body(), Body::Leaf) {
            return self.value(value).map(Step::bare);
        }
        let mut step = Step::bare("".into());
        for (key, value) in self.fields(value)? {
            match key {
                "name" => step.name = self.value(value)?,
                "params" => {
                    step.params = optional(key, value)
                        .map_or(Some(Params::new()), |value| self.params(value))?
                }
                _ => self.unknown("key", key, &["name", "params"]),
            }
        }
        Some(step)
    }
}
