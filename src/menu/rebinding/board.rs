//! Every player's bindings for every action type, side by side, and which of them must differ.

use bevy::prelude::*;

use super::players::PlayerNumber;
use crate::{
    input::{Binding, Chord, MenuAction},
    menu::registry::{BindingSlot, Line},
    screen::spaced,
};

/// The index of a line's slot for the keyboard and mouse. The other slot is the gamepad's.
pub(super) const KEYBOARD: usize = 0;

pub(crate) fn line_label(line: &Line) -> String {
    line.way.map_or_else(|| spaced(&line.action), |way| format!("{} {way}", spaced(&line.action)))
}

/// One player's bindings for one action type.
#[derive(Clone)]
pub(super) struct Sheet {
    pub(super) actions: String,
    pub(super) player: PlayerNumber,
    /// The lines as the game made them.
    pub(super) defaults: Vec<Line>,
    /// The lines with the player's changes.
    pub(super) lines: Vec<Line>,
    /// For each line, the game's modes that it is live in. With none, it is live in all.
    pub(super) modes: Vec<Vec<String>>,
}

impl Sheet {
    pub(super) fn is_menu(&self) -> bool {
        self.actions == MenuAction::short_type_path()
    }

    fn default_slots(&self, side: usize) -> impl Iterator<Item = &BindingSlot> {
        self.defaults.iter().map(move |line| &line.slots[side])
    }
}

/// The place of one slot on a [`Board`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Spot {
    pub(super) sheet: usize,
    pub(super) line: usize,
    pub(super) side: usize,
}

/// What it means for two slots to have the same binding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sharing {
    /// Nothing: they are on different devices, or never listen at the same time.
    Harmless,
    /// Their sheets overlap by default, as those for walking and for driving do. So the game
    /// probably uses one at a time.
    Tolerated,
    /// One press would set off both.
    Clash,
}

#[derive(Clone, Default)]
pub(super) struct Board(pub(super) Vec<Sheet>);

impl Board {
    pub(super) fn line(&self, at: Spot) -> &Line {
        &self.0[at.sheet].lines[at.line]
    }

    pub(super) fn slot(&self, at: Spot) -> &BindingSlot {
        &self.line(at).slots[at.side]
    }

    pub(super) fn default_slot(&self, at: Spot) -> &BindingSlot {
        &self.0[at.sheet].defaults[at.line].slots[at.side]
    }

    pub(super) fn bindings_mut(&mut self, at: Spot) -> &mut Vec<Chord> {
        &mut self.0[at.sheet].lines[at.line].slots[at.side].bindings
    }

    pub(super) fn spots(&self) -> impl Iterator<Item = Spot> {
        self.0.iter().enumerate().flat_map(|(sheet, own)| {
            (0..own.lines.len()).flat_map(move |line| [0, 1].map(|side| Spot { sheet, line, side }))
        })
    }

    /// The other slots that `binding` sets off, on the same side as `at`.
    pub(super) fn holders(&self, at: Spot, binding: Chord) -> impl Iterator<Item = Spot> {
        self.spots()
            .filter(move |&own| own != at && own.side == at.side && self.slot(own).hears(binding))
    }

    /// A slot's name in a save, as in `Hero.Jump.gamepad`. A later player's ends in their number.
    pub(super) fn key(&self, at: Spot) -> String {
        let Sheet { actions, player, .. } = &self.0[at.sheet];
        let number = match player {
            &PlayerNumber::FIRST => String::new(),
            PlayerNumber(later) => format!(".{later}"),
        };
        format!("{actions}.{}.{}{number}", self.line(at).key(), ["keyboard", "gamepad"][at.side])
    }

    fn is_menu_action(&self, at: Spot, action: MenuAction) -> bool {
        self.0[at.sheet].is_menu() && self.line(at).action == format!("{action:?}")
    }

    /// Whether this is the menu button, the only one of the menu's that works during gameplay.
    pub(super) fn is_pause(&self, at: Spot) -> bool {
        self.is_menu_action(at, MenuAction::Menu)
    }

    /// Whether a slot must never be left empty, since the player would then have no way out.
    pub(super) fn is_needed(&self, at: Spot) -> bool {
        self.is_pause(at) || MenuAction::NEEDED.iter().any(|&own| self.is_menu_action(at, own))
    }

    /// Whether a slot can be given `binding` at all. The menus read only keys and buttons, and the
    /// left mouse button is for clicking.
    pub(super) fn accepts(&self, at: Spot, binding: Chord) -> bool {
        let is_for_menus = matches!(
            binding.single(),
            Some(Binding::Key(_) | Binding::Button(_) | Binding::Mouse(_))
        ) && binding.last != MouseButton::Left.into();
        binding.parts().all(|own| usize::from(own.is_on_gamepad()) == at.side)
            && !self.slot(at).is_closed
            && (is_for_menus || !self.0[at.sheet].is_menu())
    }

    /// Whether the player would have no way out if a slot lost `binding`.
    pub(super) fn depends_on(&self, at: Spot, binding: Chord) -> bool {
        self.is_needed(at)
            && self.slot(at).bindings.iter().all(|own| own.overlaps(binding) || !own.is_single())
    }

    /// Whether another action may take `binding` from a slot and give nothing for it. A direction
    /// keeps as many inputs as the game gave it.
    pub(super) fn can_spare(&self, at: Spot, binding: Chord) -> bool {
        let slot = self.slot(at);
        let has_extra = slot.bindings.len() > self.default_slot(at).bindings.len();
        (self.line(at).way.is_none() || has_extra)
            && !slot.is_fixed(binding)
            && !self.depends_on(at, binding)
    }

    /// Whether the game gave two slots a binding in common, which shows that they may share one.
    fn share_by_default(&self, one: Spot, other: Spot) -> bool {
        self.default_slot(one).inputs().any(|own| self.default_slot(other).hears(own))
    }

    /// Whether two players have the very same keys for any of the game's action types.
    fn have_same_keys(&self, one: PlayerNumber, other: PlayerNumber) -> bool {
        let of = |player: PlayerNumber| {
            self.0.iter().filter(move |own| own.player == player && !own.is_menu())
        };
        let has_keys =
            |sheet: &&Sheet| sheet.default_slots(KEYBOARD).any(|slot| !slot.bindings.is_empty());
        of(one).filter(has_keys).any(|own| {
            of(other).any(|theirs| {
                own.actions == theirs.actions
                    && own.default_slots(KEYBOARD).eq(theirs.default_slots(KEYBOARD))
            })
        })
    }

    pub(super) fn sharing(&self, one: Spot, other: Spot) -> Sharing {
        let (own, theirs) = (&self.0[one.sheet], &self.0[other.sheet]);
        let (modes, their_modes) = (&own.modes[one.line], &theirs.modes[other.line]);
        let are_never_together = own.player == theirs.player
            && !modes.is_empty()
            && !their_modes.is_empty()
            && !modes.iter().any(|mode| their_modes.contains(mode));
        let is_tolerated = match (own.is_menu(), theirs.is_menu()) {
            _ if are_never_together => return Sharing::Harmless,
            _ if one.sheet == other.sheet => false,
            _ if own.player != theirs.player && one.side != KEYBOARD => return Sharing::Harmless,
            (true, true) => return Sharing::Harmless,
            (true, false) | (false, true) => {
                let menu = if own.is_menu() { one } else { other };
                // The keyboard works only the first player's menus.
                let is_heard =
                    one.side != KEYBOARD || self.0[menu.sheet].player == PlayerNumber::FIRST;
                if !self.is_pause(menu) || !is_heard {
                    return Sharing::Harmless;
                }
                false
            }
            // Two players with the very same keys cannot be sharing one keyboard.
            _ if own.actions == theirs.actions => {
                own.default_slots(one.side).eq(theirs.default_slots(one.side))
            }
            _ if own.player != theirs.player && self.have_same_keys(own.player, theirs.player) => {
                true
            }
            // What the game has said of its modes is better than a guess from its defaults.
            _ if !modes.is_empty() || !their_modes.is_empty() => false,
            _ => (own.default_slots(one.side).flat_map(BindingSlot::singles))
                .any(|own| theirs.default_slots(one.side).any(|slot| slot.hears(own))),
        };
        if is_tolerated { Sharing::Tolerated } else { Sharing::Clash }
    }

    /// The other slots that have `binding`, and must not while `at` has it.
    pub(super) fn rivals(&self, at: Spot, binding: Chord) -> impl Iterator<Item = Spot> {
        self.holders(at, binding).filter(move |&other| {
            self.sharing(at, other) == Sharing::Clash && !self.share_by_default(at, other)
        })
    }
}
