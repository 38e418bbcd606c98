//! One picture, and what is known about it.

use bevy::prelude::*;

use crate::testing::{
    audit::{
        report::Finding,
        words::{Original, Originals},
    },
    moves::Move,
};

/// A file's name has at most this many characters of its picture's.
const NAME_LENGTH: usize = 80;

pub(super) struct Shot {
    /// The title of the screen, dialog or popup.
    pub(super) scene: String,
    /// What sets it apart from that scene's main picture, if it is another.
    pub(super) detail: Option<String>,
    pub(super) view: String,
    pub(super) language: Option<String>,
    /// How often its list has been scrolled on.
    pub(super) page: usize,
    pub(super) moves: Vec<Move>,
    pub(super) size: UVec2,
    pub(super) png: Vec<u8>,
    /// The part that no other picture shows, and so the part that is compared.
    pub(super) subject: URect,
    pub(super) texts: Vec<(Original, Rect)>,
    pub(super) marks: Vec<Mark>,
}

/// A finding, as it is in one picture.
pub(super) struct Mark {
    pub(super) finding: Finding,
    pub(super) rect: Rect,
}

impl Shot {
    /// What sets it apart within its scene.
    pub(super) fn caption(&self) -> String {
        let page = (self.page > 0).then(|| format!("part {}", self.page + 1));
        let parts = [self.detail.clone(), Some(self.view.clone()), self.language.clone(), page];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// What it is known by from one book to the next.
    pub(super) fn name(&self) -> String {
        format!("{}, {}", self.scene, self.caption())
    }

    /// Whether `name` could be this picture's, from before a word changed. A popup is named after
    /// the label that opens it, and a detail after its text.
    pub(super) fn may_have_been(&self, name: &str) -> bool {
        let own = self.name();
        let (fixed, changing) = match (&self.detail, self.scene.split_once(" of ")) {
            (Some(detail), _) => {
                (self.scene.len() + ", with".len(), format!("{}, {detail}", self.scene))
            }
            (None, Some((screen, _))) => (screen.len() + " of".len(), self.scene.clone()),
            (None, None) => return false,
        };
        own.get(..fixed).is_some_and(|start| name.starts_with(start))
            && name.ends_with(&own[changing.len()..])
    }

    pub(super) fn file(&self) -> String {
        format!("pictures/{}.png", plain_name(&self.name()))
    }

    pub(super) fn originals(&self) -> Originals {
        self.texts.iter().map(|(own, _)| own.clone()).collect()
    }
}

/// A name that is safe in any file system and in any link. A checksum keeps apart those that differ
/// only in case, in marks or in letters that are not ASCII.
pub(super) fn plain_name(name: &str) -> String {
    let words = name.split(|own: char| !own.is_ascii_alphanumeric()).filter(|own| !own.is_empty());
    let mut plain = words.collect::<Vec<_>>().join("-").to_lowercase();
    plain.truncate(NAME_LENGTH);
    format!("{plain}-{:08x}", crc32fast::hash(name.as_bytes()))
}
