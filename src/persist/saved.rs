//! The save format.

use std::{collections::BTreeMap, path::Path};

use bevy::prelude::*;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{
    focus::remembered_name,
    layout::{LayoutError, Source},
    router::{NavigationTree, ScreenKey, Snapshot},
    screen::{Navigate, NavigationExt, snapshot},
};

const VERSION: u32 = 1;

/// One root's place: its screens with their params, history and drawers, and the `Name`, or else
/// the text, of the control that each had focused. [`Persist`](super::Persist) keeps one by itself.
/// Use this to put one in a save file of your own.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::persist::{SaveError, SavedState};
/// fn save(world: &World, root: Entity) -> Option<String> {
///     SavedState::capture(world, root).map(|saved| saved.to_ron())
/// }
///
/// fn load(world: &mut World, root: Entity, text: &str) -> Result<(), SaveError> {
///     SavedState::from_ron("slot 1", text).map(|saved| saved.restore(world, root))
/// }
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SavedState(pub(crate) Snapshot);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    version: u32,
    tree: NavigationTree,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    focus: BTreeMap<ScreenKey, String>,
}

impl SavedState {
    /// The state of a root that has started. Screens with `persist: false` are left out, and so are
    /// those opened by `ask`, each with the screens stacked on it.
    pub fn capture(world: &World, root: Entity) -> Option<Self> {
        snapshot(world, root, |screen| remembered_name(world, screen)).map(Self)
    }

    /// Queues this in place of all of a root's screens, less those that no longer exist or whose
    /// params no longer fit. Guards are not asked. A root that has not started yet starts on it.
    #[track_caller]
    pub fn restore(self, world: &mut World, root: Entity) {
        world.navigation().from(root).restore(self.0);
        world.flush();
    }

    /// The state as text, with the format's version.
    pub fn to_ron(&self) -> String {
        let Snapshot { tree, focus } = self.0.clone();
        let style = ron::ser::PrettyConfig::new().depth_limit(3).new_line("\n");
        // Names, numbers and strings cannot fail to serialize.
        ron::ser::to_string_pretty(&File { version: VERSION, tree, focus }, style)
            .unwrap_or_default()
            + "\n"
    }

    /// Reads what [`Self::to_ron`] wrote, in this release or an earlier one. `file` names it in
    /// errors.
    ///
    /// # Errors
    /// If it is damaged, or from a newer format.
    pub fn from_ron(file: &str, content: impl AsRef<[u8]>) -> Result<Self, SaveError> {
        let File { tree, focus, .. } = read_versioned(file, content.as_ref(), VERSION)?;
        tree.check_structure().map_err(|cause| SaveError::damaged(file, &cause))?;
        Ok(Self(Snapshot { tree, focus }.renumbered(ScreenKey::ROOT)))
    }
}

/// Reads a file whose `version` is `newest`, the only one so far.
pub(crate) fn read_versioned<T: DeserializeOwned>(
    file: &str,
    content: &[u8],
    newest: u32,
) -> Result<T, SaveError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let source = Source::decode(Path::new(file), content)?;
    match source.parse::<Versioned>()?.version {
        0 => Err(SaveError::damaged(file, "there is no version 0")),
        version if version > newest => Err(SaveError::Newer { file: file.to_owned(), version }),
        _ => Ok(source.parse()?),
    }
}

impl SaveError {
    pub(crate) fn damaged(file: &str, cause: &str) -> Self {
        LayoutError::single(None, format!("{file}: {cause}")).into()
    }
}

/// Why a save or a recording could not be read or written.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SaveError {
    /// Its content is not whole.
    #[error("the file is damaged: {0}")]
    Damaged(#[from] LayoutError),
    /// A later release wrote it.
    #[error("{file} has format version {version}, which is newer than this release reads")]
    Newer {
        /// Its name.
        file: String,
        /// Its version.
        version: u32,
    },
    /// The store could not give it.
    #[error("{file} cannot be read: {cause}")]
    Read {
        /// Its name.
        file: String,
        /// What the store said.
        cause: String,
    },
    /// The store could not take it.
    #[error("{file} cannot be written: {cause}")]
    Write {
        /// Its name.
        file: String,
        /// What the store said.
        cause: String,
    },
}
