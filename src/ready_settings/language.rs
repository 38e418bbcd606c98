//! The player's language, among those that the game lists.

use std::sync::Arc;

use bevy::{
    asset::{AssetLoadFailedEvent, AssetPath},
    prelude::*,
};

use super::saving::{self, Simulated};
use crate::{
    ecs::{Watch, request_frame},
    screen::{AwaitsLanguage, Locale, TranslationFile, Translator},
};

/// A resource with the player's language.
///
/// Setting the language loads its file as the [`TranslationFile`]. If your game sets the
/// `TranslationFile` to the file of a listed language, this resource changes to match.
#[derive(Resource, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Resource, Default)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub struct LanguageSettings {
    /// The code of one of the languages that were given to `ReadySettingsPlugin`, such as `nl`.
    ///
    /// With any other code, the default language is used. That is the listed language nearest to a
    /// preferred language or to the system's, or else the language that the layout is written in.
    pub language: String,
}

/// A language that the player can choose. Give it to
/// [`ReadySettingsPlugin::language`](super::ReadySettingsPlugin::language).
///
/// ```
/// # use bevy_screen_nav::ready_settings::Language;
/// let japanese = Language::new("ja", "日本語").file("ja.po").font("fonts/japanese.otf");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Language {
    pub(super) code: String,
    pub(super) name: String,
    /// `None` for the language that the layout is written in.
    file: Option<AssetPath<'static>>,
    pub(super) fonts: Vec<AssetPath<'static>>,
    is_right_to_left: Option<bool>,
}

impl Language {
    /// Creates a language. `code` is a tag such as `nl` or `pt-BR`, and `name` is what its own
    /// speakers call the language.
    ///
    /// A language with no [`file`](Self::file) is the one that the layout is written in.
    pub fn new(code: impl Into<String>, name: impl Into<String>) -> Self {
        let (code, name) = (code.into(), name.into());
        Self { code, name, file: None, fonts: Vec::new(), is_right_to_left: None }
    }

    /// Sets the asset with the language's translations: a `.po`, a `.ftl` or a `.lang.ron` file. A
    /// `.po` file needs the `gettext` feature, and a `.ftl` file needs `fluent`.
    pub fn file(mut self, file: impl Into<AssetPath<'static>>) -> Self {
        self.file = Some(file.into());
        self
    }

    /// Adds a fallback font, for the characters that a text's own font lacks.
    ///
    /// The fonts of every language are loaded at start-up, so that each language's name can be
    /// shown. The fonts of the current language are tried first.
    pub fn font(mut self, font: impl Into<AssetPath<'static>>) -> Self {
        self.fonts.push(font.into());
        self
    }

    /// Sets whether the language is read from right to left, so that the menus are mirrored. By
    /// default, the language's code decides.
    pub fn right_to_left(mut self, is_right_to_left: bool) -> Self {
        self.is_right_to_left = Some(is_right_to_left);
        self
    }
}

#[derive(Resource, Clone, Debug, Default)]
pub(super) struct Languages {
    pub(super) all: Vec<Language>,
    pub(super) preferred: Vec<String>,
    /// The index of the language that was last put in force.
    pub(super) in_force: Option<usize>,
    /// The fonts of all of them, each with the index of its language.
    pub(super) fonts: Vec<(usize, Handle<Font>)>,
    /// What the translator was last told of its language.
    given: Option<Arc<Locale>>,
}

impl Languages {
    /// Lists a language, in place of any other with its code.
    pub(super) fn add(&mut self, language: Language) {
        self.all.retain(|own| own.code != language.code);
        self.all.push(language);
    }

    /// The listed language that has most in common with `tag`, if any is of the same tongue.
    fn nearest(&self, tag: &str) -> Option<&Language> {
        let wanted = subtags(tag);
        let fit = |own: &&Language| {
            let own = subtags(&own.code);
            let shared = own.iter().filter(|part| wanted.contains(part)).count();
            // Of `pt` and `pt-BR`, someone in Portugal is better off with the first.
            (std::cmp::Reverse(shared), own.len())
        };
        self.all.iter().filter(|own| subtags(&own.code).first() == wanted.first()).min_by_key(fit)
    }
}

/// The parts of a tag such as `pt_BR.UTF-8`, in small letters.
fn subtags(tag: &str) -> Vec<String> {
    let tag = tag.split(['.', '@']).next().unwrap_or_default().to_lowercase();
    let mut parts: Vec<String> = tag.split(['-', '_']).map(String::from).collect();
    // Systems often name only the region, where a game names the script.
    let has = |wanted: &[&str]| parts.iter().any(|own| wanted.contains(&own.as_str()));
    if has(&["zh"]) && !has(&["hans", "hant"]) {
        parts.push(if has(&["tw", "hk", "mo"]) { "hant" } else { "hans" }.to_owned());
    }
    parts
}

pub(super) fn start(world: &mut World) {
    let languages = world.resource::<Languages>();
    let of_system = (!world.contains_resource::<Simulated>()).then(sys_locale::get_locales);
    let mut wishes = languages.preferred.iter().cloned().chain(of_system.into_iter().flatten());
    let original = languages.all.iter().min_by_key(|own| own.file.is_some());
    let default =
        wishes.find_map(|tag| languages.nearest(&tag)).or(original).map(|own| own.code.clone());
    let mut settings = world.resource_mut::<LanguageSettings>();
    if settings.language.is_empty() {
        settings.language = default.unwrap_or_default();
    }
    saving::load::<LanguageSettings>(world, "language");
    load_fonts(world);
    follow(world);
    let Languages { in_force, fonts, .. } = world.resource();
    if in_force.is_some() && (world.contains_resource::<TranslationFile>() || !fonts.is_empty()) {
        world.init_resource::<AwaitsLanguage>();
    }
}

fn load_fonts(world: &mut World) {
    let Some(assets) = world.get_resource::<AssetServer>().cloned() else { return };
    let Languages { all, fonts, .. } = world.resource_mut::<Languages>().into_inner();
    for (at, language) in all.iter().enumerate() {
        fonts.extend(language.fonts.iter().map(|path| (at, assets.load(path))));
    }
}

#[cfg(feature = "testing")]
pub(crate) fn are_fonts_loading(world: &World) -> bool {
    let mut fonts = world.get_resource::<Languages>().into_iter().flat_map(|own| &own.fonts);
    fonts.any(|(_, font)| world.resource::<AssetServer>().load_state(font).is_loading())
}

/// Tells the translator which language it has, once it has the words of the one in force. A
/// translator that the game has given a language or a file of its own is left alone.
pub(super) fn name_translators_language(world: &mut World) {
    let Languages { all, in_force: Some(at), given, .. } = world.resource() else { return };
    let (language, now) = (&all[*at], &world.resource::<Translator>().locale);
    let is_ours = now.as_ref().zip(given.as_ref()).is_some_and(|(now, own)| Arc::ptr_eq(now, own));
    let is_due = match world.get_resource::<TranslationFile>() {
        Some(TranslationFile(file)) => {
            file.path() == language.file.as_ref()
                && !world.resource::<AssetServer>().load_state(file).is_loading()
        }
        None => is_ours || now.is_none(),
    };
    let mut locale = Locale::new(&language.code);
    locale.is_right_to_left = language.is_right_to_left.unwrap_or(locale.is_right_to_left);
    if is_due && !(is_ours && now.as_ref().is_some_and(|own| own.tag == locale.tag)) {
        let locale = Some(Arc::new(locale));
        world.resource_mut::<Languages>().bypass_change_detection().given.clone_from(&locale);
        world.resource_mut::<Translator>().locale = locale;
    }
}

pub(super) fn watch(others: Watch) -> Watch {
    others
        .resource::<LanguageSettings>()
        .resource::<TranslationFile>()
        .removed::<TranslationFile>()
        .message::<AssetLoadFailedEvent<Translator>>()
        .when(|world| world.contains_resource::<AwaitsLanguage>())
}

pub(super) fn follow(world: &mut World) {
    let (Languages { all, in_force, .. }, code) =
        (world.resource(), &world.resource::<LanguageSettings>().language);
    let Some(assets) = world.get_resource::<AssetServer>().filter(|_| !all.is_empty()).cloned()
    else {
        return;
    };
    let index_of = |code: &str| all.iter().position(|own| own.code == code);
    let default =
        saving::default_of::<LanguageSettings>(world).and_then(|own| index_of(&own.language));
    let chosen = index_of(code).or(default).unwrap_or(0);
    // Unless the setting has changed, it follows the game's own choice of a file.
    let file = world.get_resource::<TranslationFile>().map(|own| own.0.path());
    let of_file = all.iter().position(|own| own.file.as_ref().map(Some) == file);
    let is_new = *in_force != Some(chosen);
    let wanted = of_file
        .filter(|_| !is_new && all[chosen].file.as_ref().map(Some) != file)
        .unwrap_or(chosen);
    let Language { code, file, .. } = all[wanted].clone();
    match file {
        _ if !is_new => {}
        Some(path) => world.insert_resource(TranslationFile(assets.load(path))),
        None => _ = world.remove_resource::<TranslationFile>(),
    }
    world.resource_mut::<Languages>().in_force = Some(wanted);
    if wanted != chosen {
        world.resource_mut::<LanguageSettings>().language = code;
    }
    drop_lost_table(world, &assets);
    if world.contains_resource::<AwaitsLanguage>() {
        let_roots_start(world, &assets);
    }
}

/// A language whose file cannot be loaded shows the originals, and not the language before it.
fn drop_lost_table(world: &mut World, assets: &AssetServer) {
    let file =
        world.get_resource::<TranslationFile>().filter(|own| assets.load_state(&own.0).is_failed());
    let tables = world.get_resource::<Assets<Translator>>();
    if file.zip(tables).is_some_and(|(file, tables)| !tables.contains(&file.0)) {
        world.insert_resource(Translator::default());
    }
}

/// Lets the roots start once the language and its fonts have loaded, or have failed to.
fn let_roots_start(world: &mut World, assets: &AssetServer) {
    let Languages { fonts, in_force, .. } = world.resource();
    if fonts.iter().any(|(at, font)| Some(*at) == *in_force && assets.load_state(font).is_loading())
    {
        return request_frame(world);
    }
    match world.get_resource_mut::<TranslationFile>() {
        Some(file) if assets.load_state(&file.0).is_loading() => request_frame(world),
        file => {
            // The table's own event may come a frame later, after the first screen is shown.
            file.into_iter().for_each(|mut own| own.set_changed());
            world.remove_resource::<AwaitsLanguage>();
        }
    }
}
