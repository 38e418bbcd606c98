//! A layout with its theme, languages and fonts, and an app in which stand-ins do for the game.

use std::{
    io,
    path::{Path, PathBuf, absolute},
};

use bevy::{
    asset::{AssetPath, UnapprovedPathMode},
    prelude::*,
};
use bevy_screen_nav::{
    chrome::{PlaceholderPlugin, ShippedTheme},
    prelude::*,
    ready_settings::{Language, ReadySettingsPlugin},
    testing::Driver,
};

use crate::{arguments::Look, lost_files::LostFiles};

const SHIPPED_THEMES: [(&str, ShippedTheme); 3] = [
    ("clean", ShippedTheme::Clean),
    ("fantasy", ShippedTheme::Fantasy),
    ("pixel", ShippedTheme::Pixel),
];

#[derive(Clone)]
pub enum ThemeSource {
    Shipped(ShippedTheme),
    File(PathBuf),
}

/// Its files are named as on the command line, so that messages name them so too.
#[derive(Resource, Clone)]
pub struct Project {
    pub layout: PathBuf,
    pub theme: Option<ThemeSource>,
    pub languages: Vec<PathBuf>,
    pub fonts: Vec<PathBuf>,
    /// In full, with no links in it, since a file watcher reports paths so.
    assets: PathBuf,
    pub lost_files: LostFiles,
}

/// `NAME.theme.ron`, if that lies beside `NAME.nav.ron`.
fn theme_beside(layout: &Path) -> Option<PathBuf> {
    let name = layout.file_name()?.to_str()?.strip_suffix(".nav.ron")?;
    Some(layout.with_file_name(format!("{name}.theme.ron"))).filter(|theme| theme.exists())
}

/// The whole path of a file or a folder that the command line names.
pub fn found(path: &Path) -> io::Result<PathBuf> {
    let named = |cause: io::Error| format!("{} cannot be read: {cause}", path.display());
    path.canonicalize().map_err(|cause| io::Error::other(named(cause)))
}

impl Project {
    pub fn new(layout: &Path, look: &Look) -> io::Result<Self> {
        let source = |theme: PathBuf| {
            let shipped = SHIPPED_THEMES
                .into_iter()
                .find(|(name, _)| theme.as_os_str().eq_ignore_ascii_case(name));
            shipped.map_or(ThemeSource::File(theme), |(_, own)| ThemeSource::Shipped(own))
        };
        let theme = look.theme.clone().or_else(|| theme_beside(layout)).map(source);
        if let Some(ThemeSource::File(file)) = &theme {
            found(file)?;
        }
        if found(layout)?.is_dir() {
            return Err(io::Error::other(format!("{} is a folder; name a file", layout.display())));
        }
        look.language.iter().chain(&look.font).try_for_each(|file| found(file).map(drop))?;
        Ok(Self {
            layout: layout.to_owned(),
            theme,
            languages: look.language.clone(),
            fonts: look.font.clone(),
            lost_files: default(),
            assets: found(&look.assets.clone().unwrap_or(layout.with_file_name(".")))?,
        })
    }

    /// The file's path within the assets folder, or in full if it lies elsewhere. Only those within
    /// are watched.
    pub fn asset(&self, file: &Path) -> AssetPath<'static> {
        let folder = file.with_file_name(".").canonicalize();
        let whole = folder.map(|own| own.join(file.file_name().unwrap_or_default()));
        let whole = whole.or_else(|_| absolute(file)).unwrap_or_default();
        AssetPath::from(whole.strip_prefix(&self.assets).unwrap_or(&whole).to_owned())
    }

    pub fn asset_plugin(&self, is_watched: bool) -> AssetPlugin {
        AssetPlugin {
            file_path: self.assets.to_string_lossy().into(),
            watch_for_changes_override: Some(is_watched),
            unapproved_path_mode: UnapprovedPathMode::Allow,
            ..default()
        }
    }

    /// Adds the menus' plugins, the theme and the fonts, but no root.
    pub fn add_to(&self, app: &mut App) {
        let fonts = self.fonts.iter().map(|file| self.asset(file));
        let own_language = fonts.fold(Language::new("en", "English"), Language::font);
        let settings = ReadySettingsPlugin::default().language(own_language);
        app.add_plugins((NavigationPlugins, PlaceholderPlugin, settings));
        let theme: Option<AssetPath<'static>> = self.theme.as_ref().map(|own| match own {
            ThemeSource::Shipped(theme) => (*theme).into(),
            ThemeSource::File(file) => self.asset(file),
        });
        if let Some(theme) = theme.map(|own| app.world().load_asset(own)) {
            app.insert_resource(ThemeFile(theme));
        }
    }

    pub fn headless_app(&self, layout: Option<&Layout>) -> App {
        let mut app = Driver::headless_app_with(self.asset_plugin(false));
        self.add_to(&mut app);
        self.lost_files.watch(&mut app, &self.assets);
        if let Some(layout) = layout {
            app.world_mut().spawn(NavigationRoot::from(layout.clone()));
        }
        app
    }
}
