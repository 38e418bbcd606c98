//! The file, the section and the key that Bevy's derive has given a group.

use bevy::reflect::TypeRegistration;
use bevy_settings::ReflectSettingsGroup;

const USUAL_FILE: &str = "settings";

pub(super) struct Names {
    /// The file's name, without `.toml`.
    pub(super) file: String,
    pub(super) section: String,
    /// The group's one key. A struct with named fields has none, as its fields are the keys.
    pub(super) key: Option<String>,
}

pub(super) fn of(group: &TypeRegistration) -> Names {
    group.data().and_then(as_derived).unwrap_or_else(|| {
        let names = usual(group);
        bevy::log::info!(
            "any `#[settings_group(..)]` on `{}` could not be read, so it is kept as `[{}]` in {USUAL_FILE}.toml",
            group.type_info().type_path(),
            names.section
        );
        names
    })
}

/// The names that the derive gives a type which has no `#[settings_group(..)]`.
fn usual(group: &TypeRegistration) -> Names {
    let ident = group.type_info().type_path_table().ident().unwrap_or_default();
    let letters: Vec<char> = ident.chars().collect();
    let mut section = String::new();
    for (at, letter) in letters.iter().enumerate() {
        let ends_word = at > 0 && letters[at - 1].is_lowercase();
        let starts_word = at > 0 && letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && (ends_word || starts_word) {
            section.push('_');
        }
        section.extend(letter.to_lowercase());
    }
    let has_fields = group.type_info().as_struct().is_ok_and(|own| own.field_len() > 0);
    Names { file: USUAL_FILE.to_owned(), key: (!has_fields).then(|| section.clone()), section }
}

#[cfg(bevy_0_20)]
fn as_derived(group: &ReflectSettingsGroup) -> Option<Names> {
    Some(Names {
        file: group.settings_source().unwrap_or(USUAL_FILE).to_owned(),
        section: group.settings_group_name().to_owned(),
        key: group.settings_key_name().map(str::to_owned),
    })
}

/// Bevy 0.19 keeps the names private, and shows them only in what it saves. So it is made to save
/// a stand-in under those names, in a scratch place, and they are read back from there.
#[cfg(not(bevy_0_20))]
fn as_derived(group: &ReflectSettingsGroup) -> Option<Names> {
    use bevy::{
        log::tracing::subscriber::{NoSubscriber, with_default},
        prelude::*,
        reflect::GetTypeRegistration,
    };
    use bevy_settings::{SaveSettingsSync, SettingsPlugin};

    #[derive(Resource, Reflect, Default)]
    #[reflect(Resource, Default, no_auto_register)]
    struct StandIn(bool);

    let save_stand_in = |app_name: &str| {
        let (mut app, types) = (App::empty(), AppTypeRegistry::default());
        let mut registration = StandIn::get_type_registration();
        registration.insert(group.clone());
        types.write().add_registration(registration);
        app.insert_resource(types);
        // Bevy would warn that it has found no file to load.
        with_default(NoSubscriber::new(), || {
            SettingsPlugin::new(app_name).build(&mut app);
            SaveSettingsSync::Always.apply(app.world_mut());
        });
    };
    let (file, text) = super::storage::catch_bevys_save(&save_stand_in)?;
    let (section, value) = text.parse::<toml::Table>().ok()?.into_iter().next()?;
    Some(Names { file, section, key: value.as_table().and_then(|own| own.keys().next().cloned()) })
}
