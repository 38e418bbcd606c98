//! The themes that come with the crate. Their files, fonts and pictures are part of the program.

use std::path::Path;

use bevy::{
    asset::{AssetPath, io::embedded::EmbeddedAssetRegistry},
    prelude::*,
};

/// A finished theme that needs no files. Each has a font that covers Latin, Greek and Cyrillic.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{chrome::ShippedTheme, prelude::*};
/// fn dress(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.insert_resource(ThemeFile(assets.load(ShippedTheme::Fantasy)));
/// }
/// ```
///
/// To change one, start your own theme's file from it with `base: Fantasy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShippedTheme {
    /// Flat and rounded, in a sans-serif font.
    Clean,
    /// Gilt frames on leather, in a book face.
    Fantasy,
    /// Pixel art for a game of 360 lines, in a pixel font.
    Pixel,
}

impl ShippedTheme {
    fn file(self) -> (&'static str, &'static str) {
        match self {
            Self::Clean => ("clean.theme.ron", include_str!("shipped/clean.theme.ron")),
            Self::Fantasy => ("fantasy.theme.ron", include_str!("shipped/fantasy.theme.ron")),
            Self::Pixel => ("pixel.theme.ron", include_str!("shipped/pixel.theme.ron")),
        }
    }

    pub(super) fn text(self) -> &'static str {
        self.file().1
    }
}

impl From<ShippedTheme> for AssetPath<'static> {
    fn from(theme: ShippedTheme) -> Self {
        format!("embedded://{FOLDER}/{}", theme.file().0).into()
    }
}

const FOLDER: &str = "bevy_screen_nav";

macro_rules! files {
    ($($name:literal,)*) => {
        &[$(($name, include_bytes!(concat!("shipped/", $name))),)*]
    };
}

const FILES: &[(&str, &[u8])] = files![
    "fonts/sans.ttf",
    "fonts/serif.ttf",
    "fonts/pixel.ttf",
    "fantasy/backdrop.png",
    "fantasy/button.png",
    "fantasy/button_focused.png",
    "fantasy/gem.png",
    "fantasy/panel.png",
    "fantasy/row.png",
    "fantasy/row_focused.png",
    "pixel/backdrop.png",
    "pixel/button.png",
    "pixel/button_focused.png",
    "pixel/cursor.png",
    "pixel/panel.png",
    "pixel/row.png",
    "pixel/row_focused.png",
];

pub(super) fn embed(app: &mut App) {
    let Some(registry) = app.world().get_resource::<EmbeddedAssetRegistry>() else { return };
    let themes = [ShippedTheme::Clean, ShippedTheme::Fantasy, ShippedTheme::Pixel]
        .map(|theme| (theme.file().0, theme.text().as_bytes()));
    for &(name, bytes) in FILES.iter().chain(&themes) {
        let path = Path::new(FOLDER).join(name);
        registry.insert_asset(path.clone(), &path, bytes);
    }
}
