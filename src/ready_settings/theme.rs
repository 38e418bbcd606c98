//! Lays the player's text size and high contrast over the game's theme.
//!
//! They are taken off before a theme's file is applied, and put on again after. So they outlast a
//! change of theme, and turning them off gives back the theme as the game has it by then.

use bevy::{asset::UntypedAssetLoadFailedEvent, prelude::*};

use super::accessibility::AccessibilitySettings;
use crate::{
    chrome::{Theme, ThemeFile},
    ecs::Watch,
    layout::{Fill, Rule, Style, StyleColor, StylePart, Styles, SurfaceRule, TextRule},
};

#[derive(Resource, Default)]
pub(super) struct Adjustment {
    /// The game's theme, and what was made of it. It is `None` if those would be the same.
    themes: Option<(Theme, Theme)>,
    is_off: bool,
}

pub(super) fn watch() -> Watch {
    Watch::new()
        .resource::<AccessibilitySettings>()
        .resource::<Theme>()
        .resource::<ThemeFile>()
        .message::<AssetEvent<Theme>>()
        .message::<UntypedAssetLoadFailedEvent>()
}

pub(super) fn is_off(adjustment: Res<Adjustment>) -> bool {
    adjustment.is_off
}

pub(super) fn take_off(world: &mut World) {
    world.resource_scope(|world, mut adjustment: Mut<Adjustment>| {
        adjustment.is_off = true;
        if let Some((games, shown)) = &adjustment.themes
            && let Some(mut theme) = world.get_resource_mut::<Theme>()
        {
            restore(theme.bypass_change_detection(), games, shown);
        }
    });
}

/// Gives back the game's own value for each part of `theme` that is still as it was `shown`. A
/// part that the game has written since is the game's already.
fn restore(theme: &mut Theme, games: &Theme, shown: &Theme) {
    macro_rules! restore {
        ($($field:ident)*) => {$(
            if theme.$field == shown.$field {
                theme.$field = games.$field.clone();
            }
        )*};
    }
    restore!(text_scale background surface control accent on_accent text muted scrim focus_ring);
    restore!(button row panel bar background_image);
    for (name, own) in games.styles.iter() {
        if theme.styles.get(name) == shown.styles.get(name) {
            theme.styles.insert(name.clone(), own.clone());
        }
    }
    let games_part = |all: Style, (part, now): &(StylePart, Style)| {
        let is_ours = part_in(&shown.parts, *part) == Some(now);
        all.part(*part, part_in(&games.parts, *part).filter(|_| is_ours).unwrap_or(now).clone())
    };
    theme.parts = match theme.parts == shown.parts {
        true => games.parts.clone(),
        false => theme.parts.parts().iter().fold(Style::new(), games_part),
    };
}

fn part_in(all: &Style, part: StylePart) -> Option<&Style> {
    all.parts().iter().find(|(own, _)| *own == part).map(|(_, style)| style)
}

pub(super) fn put_on(world: &mut World) {
    let Adjustment { themes: before, .. } =
        std::mem::take(&mut *world.resource_mut::<Adjustment>());
    let settings = world.resource::<AccessibilitySettings>().clone();
    let Some(mut theme) = world.get_resource_mut::<Theme>() else { return };
    let (games, shown) = (theme.clone(), adjusted(&theme, &settings));
    if shown != *before.as_ref().map_or(&games, |(_, shown)| shown) {
        theme.set_changed();
    }
    *theme.bypass_change_detection() = shown.clone();
    world.resource_mut::<Adjustment>().themes = (shown != games).then_some((games, shown));
}

fn adjusted(games: &Theme, settings: &AccessibilitySettings) -> Theme {
    let mut theme = games.clone();
    theme.text_scale *= f32::from(settings.text_size.clamp(50, 300)) / 100.0;
    if settings.high_contrast {
        theme.copy_colors_from(&Theme::high_contrast());
        (theme.button, theme.row, theme.panel, theme.bar, theme.background_image) = default();
        theme.parts = in_theme_colours(&games.parts);
        theme.styles = Styles::default();
        games
            .styles
            .iter()
            .for_each(|(name, own)| theme.styles.insert(name.clone(), in_theme_colours(own)));
    }
    theme
}

/// A style that has only the theme's own colours. One with a picture or a colour of its own loses
/// all its colours, since the rest were chosen to go with that. The plain look then shows.
fn in_theme_colours(style: &Style) -> Style {
    let rules = style.rules().iter().chain(style.states().iter().flat_map(|(_, own)| own.rules()));
    let is_own = |colour: &StyleColor| matches!(colour, StyleColor::Fixed(_));
    let has_own_colours = rules.into_iter().any(|rule| match rule {
        Rule::Surface(SurfaceRule::Background(Fill::Color(colour)))
        | Rule::Text(TextRule::Color(colour)) => is_own(colour),
        Rule::Surface(SurfaceRule::Background(_)) => true,
        _ => false,
    });
    let is_kept = |rule: &Rule| {
        !has_own_colours
            || !matches!(
                rule,
                Rule::Surface(SurfaceRule::Background(_)) | Rule::Text(TextRule::Color(_))
            )
    };
    let only_kept = |own: &Style| {
        own.rules().iter().filter(|rule| is_kept(rule)).cloned().fold(Style::new(), Style::with)
    };
    let with_states = style
        .states()
        .iter()
        .fold(only_kept(style), |all, (state, own)| all.when(*state, only_kept(own)));
    style
        .parts()
        .iter()
        .fold(with_states, |all, (part, own)| all.part(*part, in_theme_colours(own)))
}
