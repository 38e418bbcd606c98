//! The themes that come with the crate. Their files, fonts, pictures and sounds are part of the
//! program.

use std::path::Path;

use bevy::{
    asset::{AssetPath, io::embedded::EmbeddedAssetRegistry},
    prelude::*,
};

/// A file's path in the `themes` folder, and its content.
type File = (&'static str, &'static [u8]);

macro_rules! files {
    ($($name:expr),* $(,)?) => {
        [$((
            $name,
            include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/themes/", $name)).as_slice(),
        )),*]
    };
}

/// A finished theme that is compiled into the game, and so needs no asset files. Pass one to
/// `AssetServer::load` in place of a path.
///
/// Each theme has a font that covers Latin, Greek and Cyrillic.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{chrome::ShippedTheme, prelude::*};
/// fn dress(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.insert_resource(ThemeFile(assets.load(ShippedTheme::Fantasy)));
/// }
/// ```
///
/// To change a shipped theme, write a theme file that names it as its base, as in `base: Fantasy`.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[type_path = "bevy_screen_nav::chrome"]
#[non_exhaustive]
pub enum ShippedTheme {
    /// A flat theme with rounded corners and a sans-serif font.
    Clean,
    /// A theme of gilt frames on leather, with a serif font.
    Fantasy,
    /// A pixel-art theme with a pixel font, for a game whose art is 360 pixels tall.
    Pixel,
}

/// In the order of [`ShippedTheme`].
const THEMES: [File; 3] = files!["clean.theme.ron", "fantasy.theme.ron", "pixel.theme.ron"];

impl ShippedTheme {
    pub(super) fn bytes(self) -> &'static [u8] {
        THEMES[self as usize].1
    }
}

impl From<ShippedTheme> for AssetPath<'static> {
    fn from(theme: ShippedTheme) -> Self {
        format!("embedded://{FOLDER}/{}", THEMES[theme as usize].0).into()
    }
}

const FOLDER: &str = "bevy_screen_nav";

const FILES: &[File] = &files![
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

macro_rules! sounds_of {
    ($($theme:literal),*) => {
        [$(files![
            concat!($theme, "/move.ogg"),
            concat!($theme, "/change.ogg"),
            concat!($theme, "/confirm.ogg"),
            concat!($theme, "/back.ogg"),
            concat!($theme, "/refuse.ogg"),
            concat!($theme, "/edge.ogg"),
            concat!($theme, "/open.ogg"),
            concat!($theme, "/close.ogg"),
        ]),*]
    };
}

/// A game that plays no sound does not carry them.
const SOUNDS: &[[File; 8]] =
    if cfg!(feature = "sound") { &sounds_of!["clean", "fantasy", "pixel"] } else { &[] };

pub(super) fn embed(app: &mut App) {
    let Some(registry) = app.world().get_resource::<EmbeddedAssetRegistry>() else { return };
    for &(name, bytes) in FILES.iter().chain(&THEMES).chain(SOUNDS.as_flattened()) {
        let path = Path::new(FOLDER).join(name);
        registry.insert_asset(path.clone(), &path, bytes);
    }
}
