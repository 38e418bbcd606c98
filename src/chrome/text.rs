//! Text that follows the theme.

use bevy::{
    prelude::*,
    text::{EditableText, TextCursorStyle},
};

use super::theme::Theme;
use crate::{
    compat::TextInput,
    screen::{Phrase, Translated},
};

/// Gives a `Text` the theme's font, and a size and colour for its role. A size that the game sets
/// is kept, but see [`KeepsFontSize`].
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let heading = (Text::new("High scores"), ThemedText::Heading);
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(Component, Default)]
#[require(Text, ThemedSize, Pickable = Pickable::IGNORE)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::chrome::theme"]
pub enum ThemedText {
    /// A header's title.
    Heading,
    /// Ordinary text.
    #[default]
    Body,
    /// Ordinary text in the muted colour.
    Muted,
    /// Ordinary text on the accent colour.
    OnAccent,
    /// Small print, as in the prompt bar.
    Caption,
    /// A large title, as of the game.
    Title,
    /// The label of a control that is disabled.
    Disabled,
}

/// Keeps a [`ThemedText`] at the size in its own `TextFont`, whatever that is.
///
/// Only a size of exactly 20 px needs this. It is Bevy's default, and so cannot be told from a size
/// that was never set.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct KeepsFontSize;

/// The size that the theme last gave a text.
#[derive(Component, Default)]
pub(super) struct ThemedSize(FontSize);

/// A colour in place of that of the text's role.
#[derive(Component)]
pub(super) struct Tint(pub(super) Color);

/// Spawns a text that follows the theme and the player's language.
pub(crate) fn spawn_text(
    world: &mut World,
    parent: Entity,
    words: Phrase,
    style: ThemedText,
    layout: TextLayout,
) -> Entity {
    world.spawn((Translated::shown(words), style, layout, ChildOf(parent))).id()
}

/// A text that follows the player's language, in a font and a colour of its own.
pub(super) fn unthemed_text(
    words: Phrase,
    font: TextFont,
    colour: Color,
    layout: TextLayout,
) -> impl Bundle + use<> {
    (Text::default(), Translated::shown(words), font, TextColor(colour), layout, Pickable::IGNORE)
}

/// Spawns a field to type in, in the theme's font.
pub(crate) fn spawn_editor(
    world: &mut World,
    parent: Entity,
    text: EditableText,
    node: Node,
    cursor: Color,
) -> Entity {
    let look = editor_look(world.resource(), cursor);
    world.spawn((text, TextInput, node, look, ChildOf(parent))).id()
}

pub(super) fn editor_look(theme: &Theme, cursor: Color) -> (TextFont, TextColor, TextCursorStyle) {
    (
        theme.text_font(&theme.body, 1.0),
        TextColor(theme.text),
        TextCursorStyle { color: cursor, ..default() },
    )
}

pub(super) fn style_text(
    theme: Res<Theme>,
    mut texts: Query<(
        Ref<ThemedText>,
        &mut TextFont,
        &mut TextColor,
        &mut ThemedSize,
        Option<&Tint>,
        Has<KeepsFontSize>,
    )>,
) {
    for (role, mut font, mut colour, mut size, tint, keeps_size) in &mut texts {
        if !role.is_changed() && !theme.is_changed() {
            continue;
        }
        let (lettering, wanted) = match *role {
            ThemedText::Title => (&theme.title, theme.text),
            ThemedText::Heading => (&theme.heading, theme.text),
            ThemedText::Body => (&theme.body, theme.text),
            ThemedText::Muted => (&theme.body, theme.muted),
            ThemedText::Disabled => (&theme.body, theme.disabled_text()),
            ThemedText::OnAccent => (&theme.body, theme.on_accent),
            ThemedText::Caption => (&theme.caption, theme.muted),
        };
        colour.set_if_neq(TextColor(tint.map_or(wanted, |tint| tint.0)));
        let themed = theme.text_font(lettering, 1.0);
        // Bevy's default is what a `TextFont` has that was inserted for the sake of another field.
        if !keeps_size && [size.0, TextFont::default().font_size].contains(&font.font_size) {
            size.0 = themed.font_size;
            font.reborrow().map_unchanged(|font| &mut font.font_size).set_if_neq(size.0);
        }
        font.map_unchanged(|font| &mut font.font).set_if_neq(themed.font);
    }
}
