//! Text that follows the player's language.

use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};

use super::{phrase::Phrase, translator::Translator, wording::Wording};
use crate::ecs::{Edit, Lookup, Set};

/// Gives a node a `Text` or an `AccessibleLabel`, and keeps that text in the [`Translator`]'s
/// language.
///
/// To change the words, insert a new `Translated`. If your game writes over the node's `Text`
/// itself, the plugin leaves that `Text` alone.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let heading = (Translated::text("High scores"), ThemedText::Heading);
/// let icon_button = (Focusable, Translated::label("Close"));
/// ```
#[derive(Component, Reflect, Clone, Debug)]
#[component(on_insert = write_words)]
#[reflect(opaque, Component, Clone, Debug)]
pub struct Translated {
    phrase: Phrase,
    is_label: bool,
    written: String,
}

impl Translated {
    /// Creates a component that gives its node a `Text` with the translation of `original`.
    pub fn text(original: impl Into<String>) -> Self {
        Self::shown(Phrase::Text(original.into()))
    }

    /// Creates a component that gives its node an `AccessibleLabel`, for screen readers, with the
    /// translation of `original`.
    pub fn label(original: impl Into<String>) -> Self {
        Self::spoken(Phrase::Text(original.into()))
    }

    pub(crate) fn shown(phrase: Phrase) -> Self {
        Self { phrase, is_label: false, written: String::new() }
    }

    pub(crate) fn spoken(phrase: Phrase) -> Self {
        Self { is_label: true, ..Self::shown(phrase) }
    }

    /// What a text is known by in every language.
    pub(crate) fn identity<'a>((text, own): (&'a Text, Option<&'a Self>)) -> &'a str {
        own.filter(|own| own.written == text.0).map_or(text, |own| own.phrase.original())
    }
}

/// Creates a component that gives its node a `Text` with the translated wording and its values.
impl From<Wording> for Translated {
    fn from(wording: Wording) -> Self {
        Self::shown(wording.phrase())
    }
}

fn write_words(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    let translator = world.get_resource::<Translator>().cloned().unwrap_or_default();
    let Some(mut own) = world.get_mut::<Translated>(entity) else { return };
    own.written = translator.say(&own.phrase);
    let (words, is_label) = (own.written.clone(), own.is_label);
    match world.get_mut::<Text>(entity) {
        _ if is_label => _ = world.commands().entity(entity).try_insert(AccessibleLabel(words)),
        Some(mut text) => _ = text.set_if_neq(Text(words)),
        None => _ = world.commands().entity(entity).try_insert(Text(words)),
    }
}

/// Gives a text new words, and touches nothing if it has them already.
///
/// Words that are in the player's language already are written as they are. Any others make the
/// node [`Translated`], so that it follows the language from then on.
pub(crate) fn relabel(world: &mut World, node: Entity, words: Phrase) {
    match (words, world.get::<Translated>(node)) {
        (Phrase::Verbatim(words), None) => world.set(node, Text(words)),
        (words, Some(own)) if own.phrase == words => {}
        (words, _) => world.try_insert(node, Translated::shown(words)),
    }
}

pub(in crate::screen) fn follow_language(world: &mut World) {
    for node in world.all_with::<Translated>() {
        let Some(own) = world.get::<Translated>(node) else { continue };
        let is_ours =
            own.is_label || world.get::<Text>(node).is_some_and(|text| text.0 == own.written);
        if is_ours && world.resource::<Translator>().say(&own.phrase) != own.written {
            world.try_insert(node, own.clone());
        }
    }
}
