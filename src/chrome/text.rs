//! Text that follows the theme.

use bevy::{ecs::query::QueryItem, prelude::*};

use super::theme::Theme;

/// Gives a `Text` the theme's font, and a size and colour for its role. A size that the game sets is kept.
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
}

/// The size that the theme last gave a text.
#[derive(Component, Default)]
pub(super) struct ThemedSize(FontSize);

/// A colour in place of that of the text's role.
#[derive(Component)]
pub(super) struct Tint(pub(super) Color);

type Styled = (
    &'static ThemedText,
    &'static mut TextFont,
    &'static mut TextColor,
    &'static mut ThemedSize,
    Option<&'static Tint>,
);

pub(super) fn style_text(
    theme: Res<Theme>,
    mut texts: ParamSet<(Query<Styled>, Query<Styled, Changed<ThemedText>>)>,
) {
    let style = |(role, mut font, mut colour, mut size, tint): QueryItem<'_, '_, Styled>| {
        let (lettering, wanted) = match role {
            ThemedText::Title => (&theme.title, theme.text),
            ThemedText::Heading => (&theme.heading, theme.text),
            ThemedText::Body => (&theme.body, theme.text),
            ThemedText::Muted => (&theme.body, theme.muted),
            ThemedText::OnAccent => (&theme.body, theme.on_accent),
            ThemedText::Caption => (&theme.caption, theme.muted),
        };
        colour.set_if_neq(TextColor(tint.map_or(wanted, |tint| tint.0)));
        let themed = theme.text_font(lettering, 1.0);
        // Bevy's default is what a `TextFont` has that was inserted for the sake of another field.
        if font.font_size == size.0 || font.font_size == TextFont::default().font_size {
            size.0 = themed.font_size;
            font.reborrow().map_unchanged(|font| &mut font.font_size).set_if_neq(size.0);
        }
        font.map_unchanged(|font| &mut font.font).set_if_neq(themed.font);
    };
    if theme.is_changed() {
        texts.p0().iter_mut().for_each(style);
    } else {
        texts.p1().iter_mut().for_each(style);
    }
}
