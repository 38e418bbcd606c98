//! The file, the section and the key that Bevy's derive has given a group.

use std::collections::BTreeMap;

use bevy::reflect::TypeRegistration;
use bevy_settings::ReflectSettingsGroup;
use serde::{Deserialize, Serialize};

use super::storage::store_of;
use crate::persist::store::SaveStore;

pub(super) const USUAL_FILE: &str = "settings";

/// The file that has a copy of the names that are not the usual ones. On Bevy 0.19 they cannot be
/// found out at a launch with a full disk.
const RECORD_FILE: &str = "group-names";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Names {
    /// The file's name, without `.toml`.
    pub(super) file: String,
    pub(super) section: String,
    /// The group's one key. A struct with named fields has none, as its fields are the keys.
    pub(super) key: Option<String>,
}

pub(super) fn of(app_name: &str, group: &TypeRegistration) -> Names {
    let path = group.type_info().type_path();
    let known = group.data().and_then(as_derived).or_else(|| read_record(app_name).remove(path));
    known.unwrap_or_else(|| {
        let names = usual(group);
        let section = &names.section;
        bevy::log::info!("`{path}` is kept as `[{section}]` in {USUAL_FILE}.toml, whatever its `#[settings_group(..)]` says");
        names
    })
}

/// Keeps a copy of a group's names, if they are not the usual ones.
pub(super) fn record(app_name: &str, group: &TypeRegistration, names: &Names) {
    if cfg!(bevy_0_20) || *names == usual(group) {
        return;
    }
    let mut all = read_record(app_name);
    if all.insert(group.type_info().type_path().to_owned(), names.clone()).as_ref() != Some(names)
        && let Ok(text) = toml::to_string(&all)
    {
        // If this fails, the next save tries it again.
        let _ = store_of(app_name, RECORD_FILE, None).save(text.as_bytes());
    }
}

/// The recorded names, by the path of each group's type.
fn read_record(app_name: &str) -> BTreeMap<String, Names> {
    let bytes = store_of(app_name, RECORD_FILE, None).load().ok().flatten();
    toml::from_slice(&bytes.unwrap_or_default()).unwrap_or_default()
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
