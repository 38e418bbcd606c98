//! Russian and Arabic from `.po` files, and Japanese from a `.ftl` file, in the system's fonts.

use std::path::Path;

use bevy::{asset::io::embedded::EmbeddedAssetRegistry, prelude::*};
use bevy_screen_nav::ready_settings::{Language, LanguageSettings, ReadySettingsPlugin};

pub const CODES: [&str; 4] = ["en", "ru", "ja", "ar"];

/// On Debian these come from `fonts-vlgothic` and `fonts-dejavu-core`.
const JAPANESE_FONTS: [&str; 3] = [
    "/usr/share/fonts/truetype/vlgothic/VL-PGothic-Regular.ttf",
    "/System/Library/Fonts/Supplemental/Arial Unicode.ttf",
    "C:/Windows/Fonts/msgothic.ttc",
];
const ARABIC_FONTS: [&str; 3] = [
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    "/System/Library/Fonts/Supplemental/Arial.ttf",
    "C:/Windows/Fonts/arial.ttf",
];

pub fn plugin(app: &mut App) {
    let (japanese, arabic) = (Language::new("ja", "日本語"), Language::new("ar", "العربية"));
    let settings = ReadySettingsPlugin::default()
        .language(Language::new("en", "English"))
        // The theme's own font has Cyrillic.
        .language(Language::new("ru", "Русский").file("ru.po"))
        .language(with_system_font(app, japanese.file("ja.ftl"), "ja.ttf", &JAPANESE_FONTS))
        .language(with_system_font(app, arabic.file("ar.po"), "ar.ttf", &ARABIC_FONTS));
    app.add_plugins(settings).add_systems(Update, next_language);
}

/// A game would ship the font among its assets, and only call `font`.
fn with_system_font(app: &App, language: Language, name: &str, places: &[&str]) -> Language {
    let Some(bytes) = places.iter().find_map(|own| std::fs::read(own).ok()) else {
        warn!("this system has none of the fonts {places:?}");
        return language;
    };
    app.world().resource::<EmbeddedAssetRegistry>().insert_asset(default(), Path::new(name), bytes);
    language.font(format!("embedded://{name}"))
}

pub fn choosing(code: &'static str) -> impl Fn(&mut World) {
    move |world| world.resource_mut::<LanguageSettings>().language = code.to_owned()
}

fn next_language(keys: Res<ButtonInput<KeyCode>>, mut settings: ResMut<LanguageSettings>) {
    if keys.just_pressed(KeyCode::F1) {
        let at = CODES.iter().position(|own| *own == settings.language).unwrap_or(0);
        settings.language = CODES[(at + 1) % CODES.len()].to_owned();
    }
}
