//! The player's language, among those that the game lists.

use bevy::{
    asset::{AssetLoadFailedEvent, AssetPath},
    prelude::*,
};

use super::saving::{self, Simulated};
use crate::{
    ecs::{Watch, request_frame},
    screen::{AwaitsLanguage, TranslationFile, Translator},
};

/// The player's language. Setting it loads that language's file as the [`TranslationFile`], and
/// giving that a listed file shows here.
#[derive(Resource, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Resource, Default)]
#[type_path = "bevy_screen_nav::ready_settings"]
#[non_exhaustive]
pub struct LanguageSettings {
    /// The code of one of the listed languages. Under any other the default is in force, which is
    /// the nearest to the system's, or else the original.
    pub language: String,
}

#[derive(Clone, Debug)]
pub(super) struct Language {
    pub(super) code: String,
    pub(super) name: String,
    /// `None` for the language that the layout is written in.
    pub(super) file: Option<AssetPath<'static>>,
}

#[derive(Resource, Clone, Debug, Default)]
pub(super) struct Languages {
    pub(super) all: Vec<Language>,
    pub(super) preferred: Vec<String>,
    /// The index of the language that was last put in force.
    pub(super) in_force: Option<usize>,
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
    follow(world);
    if world.contains_resource::<TranslationFile>()
        && world.resource::<Languages>().in_force.is_some()
    {
        world.init_resource::<AwaitsLanguage>();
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

/// Lets the roots start once the language has loaded, or has failed to.
fn let_roots_start(world: &mut World, assets: &AssetServer) {
    match world.get_resource_mut::<TranslationFile>() {
        Some(file) if assets.load_state(&file.0).is_loading() => request_frame(world),
        file => {
            // The table's own event may come a frame later, after the first screen is shown.
            file.into_iter().for_each(|mut own| own.set_changed());
            world.remove_resource::<AwaitsLanguage>();
        }
    }
}
