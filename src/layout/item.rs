//! One row of a menu, as data.

use std::{ops::RangeInclusive, time::Duration};

use bevy::{prelude::*, reflect::TypePath};
use serde::Serialize;

use super::{looks::Icon, source::Spots};
use crate::router::{Action, FlagName, Value};

/// One row of a menu. List it in a screen's [`items`](super::ScreenEntry::items), or spawn it in any UI node.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let audio = ScreenEntry::named("Audio").items([
///     ScreenItem::slider("Volume", 0.0..=100.0).step(10.0).unit("%").bind("Prefs.volume"),
///     ScreenItem::toggle("Subtitles").bind("Prefs.subtitles"),
///     ScreenItem::button("Done", Action::back()),
/// ]);
/// ```
///
/// In any label or text, `{Prefs.name}` shows that value, and `{{` is a brace. A row that is not bound keeps
/// a value of its own, and reports it through [`ItemChanged`](crate::menu::ItemChanged). Insert it again to change it.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[component(immutable)]
#[reflect(opaque, Component, Clone, Debug)]
#[must_use]
pub struct ScreenItem {
    pub(crate) kind: ItemKind,
    /// Its text, or else the path or the name that it is made from.
    pub(crate) label: String,
    pub(crate) name: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) when: Vec<FlagName>,
    pub(crate) unless: Vec<FlagName>,
    pub(crate) enabled: Vec<FlagName>,
    pub(crate) action: Option<Action>,
    pub(crate) confirm: Option<String>,
    pub(crate) revert_after: Option<Duration>,
    pub(crate) image: Option<Icon>,
    pub(crate) bind: Option<String>,
    pub(crate) value: Option<Value>,
    pub(crate) range: Option<(f64, f64)>,
    pub(crate) step: Option<f64>,
    pub(crate) unit: Option<String>,
    pub(crate) options: Option<ItemOptions>,
    pub(crate) max_length: Option<usize>,
    pub(crate) locked: Vec<String>,
    /// A value that could not be stored, kept so that the layout is refused with its cause.
    pub(super) fault: Option<String>,
    pub(crate) spots: Spots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ItemKind {
    Heading,
    Section,
    Text,
    Image,
    Button,
    Toggle,
    Slider,
    Choice,
    Dropdown,
    Field,
    Bindings,
    Custom,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ItemOptions {
    /// Each label with its value.
    Listed(Vec<(String, Value)>),
    /// The name given to `add_item_options`.
    Supplied(String),
}

impl ItemKind {
    pub(super) const ALL: [(&str, Self); 12] = [
        ("Heading", Self::Heading),
        ("Section", Self::Section),
        ("Text", Self::Text),
        ("Image", Self::Image),
        ("Button", Self::Button),
        ("Toggle", Self::Toggle),
        ("Slider", Self::Slider),
        ("Choice", Self::Choice),
        ("Dropdown", Self::Dropdown),
        ("Field", Self::Field),
        ("Bindings", Self::Bindings),
        ("Custom", Self::Custom),
    ];

    /// The keys that a file can give it, besides those that any item has. The first may be written without its name.
    pub(super) fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Heading | Self::Section | Self::Text => &["text"],
            Self::Image => &["path"],
            Self::Button => &["label", "description", "action", "confirm"],
            Self::Toggle => &["label", "description", "bind", "value", "revert_after"],
            Self::Slider => {
                &["label", "description", "bind", "value", "range", "step", "unit", "revert_after"]
            }
            Self::Choice | Self::Dropdown => {
                &["label", "description", "bind", "value", "options", "revert_after"]
            }
            Self::Field => &["label", "description", "bind", "value", "max_length"],
            Self::Bindings => &["actions", "description", "locked"],
            Self::Custom => &["row", "description"],
        }
    }

    pub(crate) fn has_value(self) -> bool {
        self.keys().contains(&"bind")
    }

    /// Whether its label is text for the player to read.
    pub(crate) fn has_text(self) -> bool {
        ["text", "label"].contains(&self.keys()[0])
    }
}

impl ScreenItem {
    pub(super) fn new(kind: ItemKind, label: impl Into<String>) -> Self {
        Self {
            kind,
            label: label.into(),
            name: None,
            description: None,
            when: Vec::new(),
            unless: Vec::new(),
            enabled: Vec::new(),
            action: None,
            confirm: None,
            revert_after: None,
            image: None,
            bind: None,
            value: None,
            range: None,
            step: None,
            unit: None,
            options: None,
            max_length: None,
            locked: Vec::new(),
            fault: None,
            spots: Spots::default(),
        }
    }

    /// A large title.
    pub fn heading(text: impl Into<String>) -> Self {
        Self::new(ItemKind::Heading, text)
    }

    /// A small title over the rows that follow.
    pub fn section(text: impl Into<String>) -> Self {
        Self::new(ItemKind::Section, text)
    }

    /// A paragraph.
    pub fn text(text: impl Into<String>) -> Self {
        Self::new(ItemKind::Text, text)
    }

    /// A picture, by its asset path or its handle.
    pub fn image(image: impl Into<Icon>) -> Self {
        Self { image: Some(image.into()), ..Self::new(ItemKind::Image, "") }
    }

    /// A button. [`Action::then`] gives it several actions.
    pub fn button(label: impl Into<String>, action: Action) -> Self {
        Self { action: Some(action), ..Self::new(ItemKind::Button, label) }
    }

    /// A switch for a `bool`.
    pub fn toggle(label: impl Into<String>) -> Self {
        Self::new(ItemKind::Toggle, label)
    }

    /// A slider for any type of number.
    pub fn slider(label: impl Into<String>, range: RangeInclusive<f64>) -> Self {
        Self { range: Some(range.into_inner()), ..Self::new(ItemKind::Slider, label) }
    }

    /// Steps left and right through an enum's variants, or through its [`options`](Self::options).
    pub fn choice(label: impl Into<String>) -> Self {
        Self::new(ItemKind::Choice, label)
    }

    /// As [`Self::choice`], with a list that opens.
    pub fn dropdown(label: impl Into<String>) -> Self {
        Self::new(ItemKind::Dropdown, label)
    }

    /// A line of text to edit. A gamepad gets an on-screen keyboard.
    pub fn field(label: impl Into<String>) -> Self {
        Self::new(ItemKind::Field, label)
    }

    /// A row to rebind each action of `A`, which was given to `add_bindings`.
    pub fn bindings<A: TypePath>() -> Self {
        Self::new(ItemKind::Bindings, A::short_type_path())
    }

    /// A row that the system given to `add_custom_item` under this name builds.
    pub fn custom(row: impl Into<String>) -> Self {
        Self::new(ItemKind::Custom, row)
    }

    /// Shows and changes a value in a resource with `#[reflect(Resource)]`: its short type name, then fields.
    pub fn bind(self, path: impl Into<String>) -> Self {
        Self { bind: Some(path.into()), ..self }
    }

    /// Sets what a row that is not bound starts on.
    pub fn value(mut self, value: impl Serialize) -> Self {
        self.value = self.stored(value);
        self
    }

    /// Sets how far one press moves a slider. Default: a twentieth of its range, and whole for a whole number.
    pub fn step(self, step: f64) -> Self {
        Self { step: Some(step), ..self }
    }

    /// Sets the text after a slider's number.
    pub fn unit(self, unit: impl Into<String>) -> Self {
        Self { unit: Some(unit.into()), ..self }
    }

    /// Lists what a choice or a dropdown offers: each label with its value.
    pub fn options<L: Into<String>, V: Serialize>(
        mut self,
        options: impl IntoIterator<Item = (L, V)>,
    ) -> Self {
        let listed = options
            .into_iter()
            .filter_map(|(label, value)| Some((label.into(), self.stored(value)?)))
            .collect();
        Self { options: Some(ItemOptions::Listed(listed)), ..self }
    }

    /// Takes the options from the system that was given to `add_item_options` under this name.
    pub fn options_from(self, name: impl Into<String>) -> Self {
        Self { options: Some(ItemOptions::Supplied(name.into())), ..self }
    }

    /// Has a button ask this first. Its own label is then the answer that goes ahead.
    pub fn confirm(self, question: impl Into<String>) -> Self {
        Self { confirm: Some(question.into()), ..self }
    }

    /// Has each change be undone after this long, unless the player says to keep it.
    pub fn revert_after(self, time: Duration) -> Self {
        Self { revert_after: Some(time), ..self }
    }

    /// Sets how many characters a field takes.
    pub fn max_length(self, characters: usize) -> Self {
        Self { max_length: Some(characters), ..self }
    }

    /// Shows an action's bindings, but lets no rebinding change them. It goes by the variant's name.
    pub fn locked(mut self, action: impl Into<String>) -> Self {
        self.locked.push(action.into());
        self
    }

    /// Sets its `Name`, by which links, saves and tests know it. Default: a control's label.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Sets the text that shows while it has focus.
    pub fn description(self, text: impl Into<String>) -> Self {
        Self { description: Some(text.into()), ..self }
    }

    /// Shows it only while the flag is on.
    pub fn when(mut self, flag: impl Into<FlagName>) -> Self {
        self.when.push(flag.into());
        self
    }

    /// Shows it only while the flag is off.
    pub fn unless(mut self, flag: impl Into<FlagName>) -> Self {
        self.unless.push(flag.into());
        self
    }

    /// Disables it while the flag is off.
    pub fn enabled(mut self, flag: impl Into<FlagName>) -> Self {
        self.enabled.push(flag.into());
        self
    }

    fn stored(&mut self, value: impl Serialize) -> Option<Value> {
        Value::new(&value).inspect_err(|fault| self.fault = Some(fault.to_string())).ok()
    }
}
