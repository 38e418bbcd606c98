//! The command line.

use std::{ffi::OsString, path::PathBuf};

use bevy::{asset::AssetMetaCheck, prelude::*};

use crate::demo::Launch;

pub const USAGE: &str = "usage: game_menu [OPTION]...
  --link LINK     start on this link, such as /settings/audio
  --layout FILE   use this layout, and follow its edits
  --placeholders  stand in for the layout's screens that the game lacks
  --state FILE    keep the player's place in this file between runs
  --audit         play every menu with no window, and exit with 1 if there are findings
  --map FILE      with --audit, write the map of screens as Mermaid
  --book FOLDER   audit, and write a page with a picture of every screen";

#[derive(Clone, Default)]
pub struct Arguments {
    pub launch: Launch,
    pub audit: bool,
    pub map: Option<PathBuf>,
    pub help: bool,
    folder: Option<PathBuf>,
}

impl Arguments {
    pub fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let mut parsed = Self::default();
        while let Some(word) = words.next() {
            let word = word.to_string_lossy();
            let mut value = || words.next().ok_or_else(|| format!("{word} needs a value"));
            match &*word {
                "--link" => parsed.launch.link = Some(value()?.to_string_lossy().into_owned()),
                "--layout" => parsed.use_layout(value()?.into())?,
                "--placeholders" => parsed.launch.placeholders = true,
                "--state" => parsed.launch.state = Some(value()?.into()),
                "--audit" => parsed.audit = true,
                // `Audit::run_if_asked` reads these itself.
                "--book" | "--against" | "--time-limit" => parsed.audit = value().map(|_| true)?,
                "--map" => parsed.map = Some(value()?.into()),
                "--help" | "-h" => parsed.help = true,
                _ => return Err(format!("unknown option {word}")),
            }
        }
        if parsed.map.is_some() && !parsed.audit {
            return Err("--map needs --audit".to_owned());
        }
        Ok(parsed)
    }

    /// Bevy refuses absolute asset paths, so the file's folder becomes the assets folder.
    fn use_layout(&mut self, file: PathBuf) -> Result<(), String> {
        let file = file
            .canonicalize()
            .map_err(|error| format!("{} cannot be read: {error}", file.display()))?;
        let name = file.file_name().filter(|_| file.is_file());
        self.launch.layout =
            name.ok_or_else(|| format!("{} is not a file", file.display()))?.into();
        self.folder = file.parent().map(PathBuf::from);
        Ok(())
    }

    /// The demo's own folder is named in full, so that the binary runs from anywhere.
    pub fn assets(&self) -> AssetPlugin {
        if cfg!(target_family = "wasm") {
            return AssetPlugin { meta_check: AssetMetaCheck::Never, ..default() };
        }
        let own = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("assets");
        AssetPlugin {
            file_path: self.folder.as_ref().unwrap_or(&own).display().to_string(),
            ..default()
        }
    }
}
