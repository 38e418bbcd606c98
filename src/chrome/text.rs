//! Text that follows the theme.

use bevy::{
    prelude::*,
    text::{EditableText, TextCursorStyle},
};

use super::{
    style::parts::Unstyled,
    theme::{Lettering, Theme},
};
use crate::{
    compat::TextInput,
    screen::{Phrase, Translated},
};

/// A component that gives a `Text` the theme's font, and the size and colour for its role.
///
/// A font size that you set yourself is kept, unless it is exactly 20 px. To keep that size too,
/// add [`KeepsFontSize`].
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
    /// Small print in the muted colour, as in the prompt bar.
    Caption,
    /// A large title, such as the name of the game.
    Title,
    /// The label of a control that is disabled.
    Disabled,
}

impl ThemedText {
    pub(super) fn lettering(self, theme: &Theme) -> &Lettering {
        match self {
            Self::Title => &theme.title,
            Self::Heading => &theme.heading,
            Self::Caption => &theme.caption,
            Self::Body | Self::Muted | Self::Disabled | Self::OnAccent => &theme.body,
        }
    }

    pub(super) fn colour(self, theme: &Theme) -> Color {
        match self {
            Self::Title | Self::Heading | Self::Body => theme.text,
            Self::Muted | Self::Caption => theme.muted,
            Self::Disabled => theme.disabled_text(),
            Self::OnAccent => theme.on_accent,
        }
    }
}

/// A marker that makes a [`ThemedText`] keep the size in its own `TextFont`.
///
/// You need this marker only for a size of exactly 20 px. That size is Bevy's default, so the
/// plugin cannot tell it from a size that was never set.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct KeepsFontSize;

/// The size that the theme last gave a text, and whether it made that text pixel art.
#[derive(Component, Default)]
pub(super) struct ThemedSize {
    size: FontSize,
    is_pixel_art: bool,
}

/// Marks a text that is made smaller where one of its words is too wide for a line.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(crate) struct KeepsWordsWhole;

/// On a themed text that is drawn smaller than its role or its style says: the share of that size.
#[derive(Component, Clone, Copy)]
pub(crate) struct Shrunk(pub(crate) f32);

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
    let look = (font, TextColor(colour), layout, Unstyled);
    (Text::default(), Translated::shown(words), look, Pickable::IGNORE)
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
        Option<&Shrunk>,
        Has<KeepsFontSize>,
    )>,
) {
    for (role, mut font, mut colour, mut size, tint, shrunk, keeps_size) in &mut texts {
        if !role.is_changed() && !theme.is_changed() {
            continue;
        }
        colour.set_if_neq(TextColor(tint.map_or(role.colour(&theme), |tint| tint.0)));
        let themed = theme.text_font(role.lettering(&theme), shrunk.map_or(1.0, |own| own.0));
        // A game may have set the smoothing of its own text, so only pixel art changes that.
        if std::mem::replace(&mut size.is_pixel_art, theme.pixel_art) || theme.pixel_art {
            let mut smoothing = font.reborrow().map_unchanged(|font| &mut font.font_smoothing);
            smoothing.set_if_neq(themed.font_smoothing);
        }
        // Bevy's default is what a `TextFont` has that was inserted for the sake of another field.
        if !keeps_size && [size.size, TextFont::default().font_size].contains(&font.font_size) {
            size.size = themed.font_size;
            font.reborrow().map_unchanged(|font| &mut font.font_size).set_if_neq(size.size);
        }
        font.map_unchanged(|font| &mut font.font).set_if_neq(themed.font);
    }
}
