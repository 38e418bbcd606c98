//! Picks a light or a dark theme, as the player's system has it.

use bevy::{
    ecs::schedule::ScheduleLabel,
    prelude::*,
    window::{PrimaryWindow, WindowTheme, WindowThemeChanged},
};

use super::{theme::Theme, theme_file::ThemeFile};
use crate::{
    ecs::{Lookup, WakeIf, Watch, batch, step},
    screen::Intake,
};

/// A resource that picks a light or a dark theme to match the player's system, also when the
/// system's setting changes while the game runs.
///
/// While this resource exists, it overwrites [`ThemeFile`]. Remove it to choose a theme yourself.
///
/// Windows, macOS and browsers report the setting, and so do phones with the `phone` feature. Where
/// the setting is not known, as on Linux, the `dark` theme is used.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{chrome::SystemThemes, prelude::*};
/// fn dress(mut commands: Commands, assets: Res<AssetServer>) {
///     let light = assets.load("day.theme.ron");
///     commands.insert_resource(SystemThemes { light, dark: assets.add(Theme::dark()) });
/// }
/// ```
#[derive(Resource, Reflect, Clone, Debug)]
#[reflect(Resource)]
pub struct SystemThemes {
    /// The theme for a system that is set to light.
    pub light: Handle<Theme>,
    /// The theme for a system that is set to dark.
    pub dark: Handle<Theme>,
}

/// The setting that was last reported. Bevy keeps only the one that its window opened with.
#[derive(Resource)]
struct ReportedTheme(WindowTheme);

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct FollowSystem;

pub(super) fn plugin(app: &mut App) {
    let has_news = Watch::new().message::<WindowThemeChanged>();
    let follow = batch(app, FollowSystem, (note_reports, step(pick_theme)))
        .wake_on(has_news.when(|world| theme_to_change_to(world).is_some()));
    app.add_message::<WindowThemeChanged>().add_systems(PostUpdate, follow.in_set(Intake::System));
}

fn note_reports(
    mut reports: MessageReader<WindowThemeChanged>,
    primary: Query<(), With<PrimaryWindow>>,
    mut commands: Commands,
) {
    if let Some(report) = reports.read().filter(|own| primary.contains(own.window)).last() {
        commands.insert_resource(ReportedTheme(report.theme));
    }
}

fn theme_to_change_to(world: &World) -> Option<&Handle<Theme>> {
    let themes = world.get_resource::<SystemThemes>()?;
    let at_start = || {
        world.each_with::<PrimaryWindow>().find_map(|own| world.get::<Window>(own)?.window_theme)
    };
    let wanted = match world.get_resource::<ReportedTheme>().map(|own| own.0).or_else(at_start) {
        Some(WindowTheme::Light) => &themes.light,
        Some(WindowTheme::Dark) | None => &themes.dark,
    };
    world.get_resource::<ThemeFile>().is_none_or(|file| file.0 != *wanted).then_some(wanted)
}

fn pick_theme(world: &mut World) {
    if let Some(theme) = theme_to_change_to(world).cloned() {
        world.insert_resource(ThemeFile(theme));
    }
}
