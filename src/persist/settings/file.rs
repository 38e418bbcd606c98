//! One file of settings: loading it, and saving it so that a failure at any step loses nothing.

use std::io;

use bevy::{
    prelude::*,
    reflect::{TypeRegistration, TypeRegistry},
};
use toml::Table;

use super::{
    decode::Decoder,
    group::Group,
    names::{self, Names},
    salvage,
    storage::{is_failure_news, store_of},
};
use crate::{layout::MAX_FILE, persist::store::SaveStore, screen::IS_WEB};

pub(super) struct SettingsFile {
    app_name: String,
    /// Its name, without `.toml`.
    pub(super) name: String,
    pub(super) groups: Vec<Group>,
    /// What it held at launch.
    loaded: Table,
    /// Why the last save failed. The same cause is logged only once.
    failure: Option<String>,
}

impl SettingsFile {
    pub(super) fn open(app_name: &str, name: &str) -> Self {
        let store = store_of(app_name, name, None);
        let bytes = store.load().unwrap_or_else(|cause| {
            // In a browser this means that storage is refused, which the first save reports.
            if !IS_WEB {
                error!("{} could not be read, so the defaults stand: {cause}", store.name());
            }
            None
        });
        let (loaded, damage) = salvage::read(&bytes.unwrap_or_default());
        if let Some(damage) = damage {
            error!("{} is damaged, and the rest of it is used: {damage}", store.name());
        }
        let (app_name, name) = (app_name.to_owned(), name.to_owned());
        Self { app_name, name, groups: Vec::new(), loaded, failure: None }
    }

    pub(super) fn load_group(
        &mut self,
        world: &mut World,
        types: &TypeRegistry,
        registration: &TypeRegistration,
        names: Names,
    ) {
        let mut decoder = Decoder::new(types);
        match Group::load(world, types, registration, names, &self.loaded, &mut decoder) {
            Ok(group) => self.groups.push(group),
            Err(cause) => {
                error!("`{}` is not saved: {cause}", registration.type_info().type_path())
            }
        }
        for misfit in decoder.misfits {
            warn!("in {}, {misfit}, so that value is not used", self.store(None).name());
        }
    }

    /// Saves the groups' changes, if they have any. They stay unsaved if this fails.
    pub(super) fn save(&mut self, types: &TypeRegistry) -> io::Result<()> {
        if self.groups.iter().all(Group::is_saved) {
            return Ok(());
        }
        let outcome = self.write(types);
        let failure = outcome.as_ref().err().map(io::Error::to_string);
        match &failure {
            None => self.groups.iter_mut().for_each(Group::mark_as_saved),
            Some(cause) if failure != self.failure && is_failure_news() => {
                error!(
                    "{} was not saved, and will be tried again: {cause}",
                    self.store(None).name()
                )
            }
            Some(_) => {}
        }
        self.failure = failure;
        outcome
    }

    fn write(&self, types: &TypeRegistry) -> io::Result<()> {
        // The file is read again, since the player or another copy of the game may have changed it.
        let store = self.store(None);
        let bytes = store.load()?.unwrap_or_default();
        let (mut table, damage) = salvage::read(&bytes);
        self.groups.iter().for_each(|group| group.merge_into(&mut table, types));
        let text = toml::to_string(&table).map_err(io::Error::other)?;
        if text.len().max(bytes.len()) > MAX_FILE {
            return Err(io::Error::other("it is over the limit of 4 MiB"));
        }
        if damage.is_some() {
            self.keep_copy(&bytes)?;
        }
        store.save(text.as_bytes())?;
        for group in self.groups.iter().filter(|own| !own.is_sparse) {
            types
                .get(group.resource)
                .into_iter()
                .for_each(|own| names::record(&self.app_name, own, &group.names));
        }
        Ok(())
    }

    /// Keeps a damaged file's content under a new name, unless an earlier try has done so.
    fn keep_copy(&self, bytes: &[u8]) -> io::Result<()> {
        for number in 1.. {
            let copy = self.store(Some(number));
            match copy.load()? {
                None => return copy.save(bytes),
                Some(earlier) if earlier == bytes => break,
                Some(_) => {}
            }
        }
        Ok(())
    }

    fn store(&self, copy: Option<u32>) -> impl SaveStore {
        store_of(&self.app_name, &self.name, copy)
    }
}
