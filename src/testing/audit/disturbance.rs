//! Interrupts the player in one state, in every way.
//!
//! Most interruptions change nothing, so one app takes them all, and is then asked for its way out.

use bevy::prelude::*;

use super::{
    deed::{Deed, Run},
    place::{Cover, Place},
    words::Originals,
};
use crate::{
    input::MenuAction,
    layout::{LayoutIndex, ScreenItem, is_flag},
    persist::{Persist, SavedState},
    router::{Condition, FlagName},
    screen::layout_in_use,
    testing::{Driver, moves::Move},
};

#[derive(Clone)]
pub(super) struct Interruption {
    pub(super) own: Move,
    /// Those that it sets.
    pub(super) flags: Vec<Condition>,
    is_notice: bool,
    pub(super) changes_values: bool,
}

impl From<Move> for Interruption {
    fn from(own: Move) -> Self {
        Self { own, flags: Vec::new(), is_notice: false, changes_values: false }
    }
}

impl Interruption {
    /// Returns where it leaves the player, who dismisses a notice.
    fn strike(&self, run: &mut Run) -> Place {
        run.make(self.own);
        if self.is_notice && run.driver.popup().is_some() && run.driver.focused_control().is_some()
        {
            _ = run.press(MenuAction::Confirm);
        }
        run.driver.place()
    }
}

/// Each flag turned over, and then the flags of each of the screen's items that needs several.
fn flips(layout: &LayoutIndex, place: &Place, on: &[FlagName]) -> Vec<Vec<Condition>> {
    let condition = |flag: &FlagName, is: bool| Condition { flag: flag.clone(), is };
    let singles = layout.flags().map(|flag| vec![condition(flag, !on.contains(flag))]);
    let items =
        layout.routes.at(&place.path).into_iter().flat_map(|id| layout.details(id).all_items());
    let of_items = items.map(ScreenItem::keys).map(|item| {
        let wanted = item.when.iter().chain(&item.enabled).map(|flag| condition(flag, true));
        let all = wanted.chain(item.unless.iter().map(|flag| condition(flag, false)));
        all.filter(|own| is_flag(&own.flag) && on.contains(&own.flag) != own.is).collect()
    });
    let mut all: Vec<Vec<Condition>> = Vec::new();
    for flags in singles.chain(of_items) {
        if !flags.is_empty() && !all.contains(&flags) {
            all.push(flags);
        }
    }
    all
}

/// A deed that leaves a state, and where it ends unless it quits.
pub(super) type Exit = (Deed, Option<Place>);

/// How a run has come back to a state.
#[derive(PartialEq)]
pub(super) enum Return {
    ByPresses,
    InFreshApp,
}

#[derive(Default)]
pub(super) struct Disturbance {
    pub(super) count: usize,
    /// What a root with `Persist` would save here.
    pub(super) save: Option<SavedState>,
    /// Those that changed the place, each with where it left the player.
    pub(super) upsets: Vec<(Interruption, Place)>,
    pub(super) harmless: Vec<Interruption>,
    /// The texts on show after each harmless change of flags or values, with all such changes so
    /// far.
    pub(super) sightings: Vec<(Vec<Move>, Originals)>,
    /// How often the run had to be taken back to the state.
    pub(super) returns: usize,
    /// Whether the exit still led where it did, after all the harmless ones.
    pub(super) has_exit: bool,
}

impl Disturbance {
    /// This fills in `self` as it goes, so that a panic loses nothing. The run is at `place`, and
    /// `take_back` brings it there again.
    pub(super) fn make(
        &mut self,
        mut run: Run,
        place: &Place,
        is_translated: bool,
        exit: Option<&Exit>,
        take_back: &dyn Fn(&mut Run) -> Return,
    ) {
        self.harmless = self.interruptions(&mut run.driver, place, is_translated);
        self.count = self.harmless.len();
        let mut at = 0;
        while let Some(next) = self.harmless.get(at) {
            let now = next.strike(&mut run);
            if now == *place {
                at += 1;
                self.note_sighting(&mut run.driver, at);
                continue;
            }
            let undo: Vec<Condition> =
                next.flags.iter().map(|own| Condition { is: !own.is, ..own.clone() }).collect();
            self.upsets.push((self.harmless.remove(at), now));
            if undo.is_empty()
                || Interruption::from(Move::set_flags(&undo)).strike(&mut run) != *place
            {
                self.returns += 1;
                if take_back(&mut run) == Return::InFreshApp {
                    self.harmless[..at].iter().for_each(|earlier| _ = earlier.strike(&mut run));
                }
            }
        }
        self.has_exit = exit.filter(|_| !self.harmless.is_empty()).is_none_or(|(deed, end)| {
            run.perform(deed, &mut |_| true).is_ok()
                && end.as_ref().is_none_or(|end| run.driver.place().is_same_screen(end))
        });
    }

    /// The first `count` of the harmless interruptions have struck.
    fn note_sighting(&mut self, driver: &mut Driver, count: usize) {
        let is_change = |own: &&Interruption| own.changes_values || !own.flags.is_empty();
        if self.harmless[..count].last().filter(is_change).is_some() {
            let moves = self.harmless[..count].iter().filter(is_change).map(|own| own.own);
            self.sightings.push((moves.collect(), driver.words_on_show()));
        }
    }

    fn interruptions(
        &mut self,
        driver: &mut Driver,
        place: &Place,
        is_translated: bool,
    ) -> Vec<Interruption> {
        let Some(root) = driver.played_root() else { return Vec::new() };
        let (size, world) = (driver.window_mut().size(), driver.world());
        let flips =
            layout_in_use(world, root).map(|own| flips(&own, place, driver.state().all_flags_on()));
        let flips = flips.into_iter().flatten().map(|flags| Interruption {
            own: Move::set_flags(&flags),
            flags,
            is_notice: false,
            changes_values: false,
        });
        let values = (place.cover == Cover::None).then(|| driver.value_moves());
        let values = values.into_iter().flatten();
        let flips =
            flips.chain(values.map(|own| Interruption { changes_values: true, ..own.into() }));
        // Another language may show other words under a flag, but takes the rest as the first did.
        if is_translated {
            return flips.collect();
        }
        let mut all: Vec<Interruption> =
            [Move::replug(), Move::refocus(), Move::reload()].map(Into::into).into();
        // A notice waits for a popup to close.
        if matches!(place.cover, Cover::None | Cover::Drawer) {
            all.push(Interruption { is_notice: true, ..Move::notice().into() });
        }
        let saved = SavedState::capture(world, root);
        // A save drops a popup, and then is that of the screen beneath.
        let restored = saved.clone().filter(|_| place.cover == Cover::None);
        all.extend(restored.map(|own| Move::restore(own).into()));
        self.save = saved.filter(|_| world.get::<Persist>(root).is_some());
        all.extend(flips);
        all.push(Move::Resize(size.yx()).into());
        all
    }
}
