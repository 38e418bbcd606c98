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

/// A snapshot of the player's place in one root, which you can keep in a save file of your own.
/// [`Persist`](super::Persist) saves and restores such a snapshot automatically.
///
/// The snapshot has the open screens with their params, the history of tabs, and whether each
/// drawer is open. It also has each screen's focused control, identified by its `Name` or else by
/// its text.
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
    /// Takes a snapshot of `root`, or returns `None` if that root has not started.
    ///
    /// The snapshot leaves out each screen that has `persist: false` or was opened by `ask`,
    /// together with the screens stacked on that screen.
    pub fn capture(world: &World, root: Entity) -> Option<Self> {
        snapshot(world, root, |screen| remembered_name(world, screen)).map(Self)
    }

    /// Queues a request to replace all the screens of `root` with those in this snapshot.
    ///
    /// A screen that no longer exists, or whose params no longer fit its route, is left out. Guards
    /// do not block the change. A root that has not started yet starts on the snapshot.
    #[track_caller]
    pub fn restore(self, world: &mut World, root: Entity) {
        world.navigation().from(root).restore(self.0);
        world.flush();
    }

    /// Returns the snapshot as RON text, which includes the version of the format.
    pub fn to_ron(&self) -> String {
        let Snapshot { tree, focus } = self.0.clone();
        let style = ron::ser::PrettyConfig::new().depth_limit(3).new_line("\n");
        // Names, numbers and strings cannot fail to serialize.
        ron::ser::to_string_pretty(&File { version: VERSION, tree, focus }, style)
            .unwrap_or_default()
            + "\n"
    }

    /// Reads a snapshot that [`Self::to_ron`] wrote, in this release or an earlier one. `file` is
    /// only the name to use in errors.
    ///
    /// # Errors
    /// Fails if `content` is damaged, or is in a newer format than this release reads.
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

/// Why a save, or a recording of input, could not be read or written.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SaveError {
    /// The content is damaged: it does not parse, or is not a valid save or recording.
    #[error("the file is damaged: {0}")]
    Damaged(#[from] LayoutError),
    /// A later release wrote the file, in a format that this release cannot read.
    #[error("{file} has format version {version}, which is newer than this release reads")]
    Newer {
        /// The name of the file or the store.
        file: String,
        /// The version of the format that the file has.
        version: u32,
    },
    /// The file or the store could not be read.
    #[error("{file} cannot be read: {cause}")]
    Read {
        /// The name of the file or the store.
        file: String,
        /// The error that the store reported.
        cause: String,
    },
    /// The file or the store could not be written.
    #[error("{file} cannot be written: {cause}")]
    Write {
        /// The name of the file or the store.
        file: String,
        /// The error that the store reported.
        cause: String,
    },
}
