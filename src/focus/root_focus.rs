//! What is kept of each root's focus.

use std::{sync::Arc, time::Duration};

use bevy::{input_focus::FocusCause, prelude::*};

use super::{direction::Trail, place::Place};

/// Nobody can react to what has been on show for less than this.
const GLIMPSE: Duration = Duration::from_millis(120);

/// Records which control has a root's input focus, and whether the focus ring shows. The plugin
/// keeps this component on every root. To move the focus, use `MenuFocus`.
#[derive(Component, Reflect, Clone, Debug)]
#[reflect(opaque, Component, Clone, Debug)]
#[type_path = "bevy_screen_nav::focus"]
pub struct RootFocus {
    pub(super) control: Option<Entity>,
    pub(super) is_visible: bool,
    /// The screen or drawer that `control` was chosen for.
    pub(super) home: Option<Entity>,
    /// Nobody chose `control`, and the screen had nothing better, so content that arrives takes
    /// over.
    pub(super) is_stand_in: bool,
    /// When `control` was taken merely for being the first of a new screen, in real time. For a
    /// moment after that, a list that is filled ahead of it takes over.
    pub(super) guessed_at: Option<Duration>,
    /// Where `control` was drawn when it was last looked at.
    pub(super) seen_at: Option<Rect>,
    /// The place of the last control that was no stand-in.
    pub(super) place: Option<Arc<Place>>,
    pub(super) awaited: Option<AwaitedRow>,
    pub(super) trail: Option<Trail>,
    pub(super) scroll: Option<PendingScroll>,
    pub(super) cause: FocusCause,
    /// The node that the game put `InputFocus` on, if that is not `control` itself.
    pub(super) written: Option<Entity>,
}

impl Default for RootFocus {
    fn default() -> Self {
        Self {
            control: None,
            is_visible: true,
            home: None,
            is_stand_in: false,
            guessed_at: None,
            seen_at: None,
            place: None,
            awaited: None,
            trail: None,
            scroll: None,
            cause: FocusCause::Navigated,
            written: None,
        }
    }
}

impl RootFocus {
    /// Returns the focused control. There is none in gameplay, or in a menu without controls.
    pub fn control(&self) -> Option<Entity> {
        self.control
    }

    /// Returns whether the focus ring shows, as it does while the player uses a gamepad or a
    /// keyboard.
    pub fn is_visible(&self) -> bool {
        self.is_visible
    }

    /// Shows or hides the focus ring. The plugin shows the ring again when the player next uses a
    /// gamepad or a keyboard, and hides it when they next use a pointer.
    pub fn set_visible(&mut self, is_visible: bool) {
        self.is_visible = is_visible;
    }

    /// Whether the player's list was emptied in the frame before this, too briefly for them to have
    /// seen it.
    pub(crate) fn is_between_lists(&self, time: &Time<Real>) -> bool {
        let emptied_at = self.awaited.as_ref().and_then(|row| row.emptied_at);
        time.delta() < GLIMPSE
            && emptied_at.is_some_and(|then| then + time.delta() == time.elapsed())
    }

    /// Whether the screen opened too recently for the player to have seen where focus is.
    pub(super) fn is_fresh_guess(&self, time: &Time<Real>) -> bool {
        self.guessed_at.is_some_and(|then| time.elapsed() - time.delta() < then + GLIMPSE)
    }

    /// Says that the controls around the focus are in another order, so the way back has changed.
    /// If the focused one `has_moved`, it keeps the focus even on a screen that has just opened.
    pub(crate) fn note_reordering(&mut self, has_moved: bool) {
        self.trail = None;
        self.guessed_at.take_if(|_| has_moved);
    }

    pub(super) fn choose(&mut self, control: Entity, reveal: bool) {
        self.control = Some(control);
        self.is_stand_in = false;
        self.guessed_at = None;
        self.trail = None;
        self.scroll = reveal.then_some(PendingScroll::Reveal);
        self.cause = FocusCause::Navigated;
        self.written = None;
        self.awaited = None;
    }

    /// Moves to a control that takes the place of a lost one, which is not a move of the player's.
    pub(super) fn take_over(&mut self, control: Entity, reveal: bool) {
        (self.control, self.is_stand_in, self.written) = (Some(control), false, None);
        self.scroll = self.scroll.or(reveal.then_some(PendingScroll::Reveal));
    }
}

/// The place of a control that was despawned, whose list may be about to be filled again.
#[derive(Clone, Debug)]
pub(super) struct AwaitedRow {
    pub(super) place: Arc<Place>,
    /// These count only while the list has rows.
    pub(super) frames_left: u8,
    /// When the list was found empty, in real time, if it still is.
    pub(super) emptied_at: Option<Duration>,
}

/// On a screen or a `FocusGroup`: the place of the control that was focused there last.
#[derive(Component, Clone)]
pub(super) struct LastFocused(pub(super) Arc<Place>);

/// Scrolling that waits for the next layout.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum PendingScroll {
    /// Scroll to the focused control.
    Reveal,
    /// The player scrolled this area, so focus follows it.
    StayWithin(Entity),
}
