//! What an audit has seen that is worth a picture.

use super::{
    place::{Cover, Place},
    report::AuditReport,
    text::short_name,
    words::Originals,
};
use crate::testing::moves::Move;

/// All that exploring gives.
#[derive(Default)]
pub(super) struct Survey {
    pub(super) report: AuditReport,
    /// Every text that the translator has been given, if the audit has listened to it.
    pub(super) originals: Originals,
    /// These two are kept only for a book.
    pub(super) sights: Vec<Sight>,
    pub(super) ways: Vec<Way>,
}

pub(super) struct Sight {
    /// The title of the screen, dialog or popup.
    pub(super) scene: String,
    pub(super) place: Place,
    pub(super) language: Option<String>,
    pub(super) moves: Vec<Move>,
    /// How many of the moves only lead to the first menu, in its profile and language.
    pub(super) setup: usize,
    /// Empty for the first sight of a scene. A later one is kept for these texts, which no earlier
    /// one shows.
    pub(super) new_words: Originals,
    /// Whether its controls, flags or conditions differ from the first sight's. More than its new
    /// words may then be new.
    pub(super) is_variant: bool,
}

impl Sight {
    /// What sets it apart from the first sight of its scene.
    pub(super) fn detail(&self) -> Option<String> {
        self.new_words.first().map(|own| format!("with {:?}", short_name(&own.text)))
    }
}

/// A press that leads from one scene to another.
#[derive(PartialEq)]
pub(super) struct Way {
    pub(super) from: String,
    pub(super) by: String,
    pub(super) to: String,
}

impl Place {
    /// What a book calls it. `opener` is the press that has opened its popup.
    pub(super) fn title(&self, opener: Option<&str>) -> String {
        let mut title = self.path.to_string();
        if self.player > 0 {
            title += &format!(" (root {})", self.player + 1);
        }
        let cover = match (self.cover, opener) {
            (Cover::None, None) => return title,
            (Cover::None | Cover::Popup, _) => "popup",
            (Cover::Drawer, _) => "drawer",
            (Cover::Keyboard, _) => "keyboard",
            (Cover::Capture, _) => "rebinding",
        };
        let opener = opener.map(|own| format!(" of {own}")).unwrap_or_default();
        format!("{title}: {cover}{opener}")
    }
}
