//! Notes the state that a run has ended in, and queues what has not been tried there.

use std::collections::HashMap;

use bevy::prelude::*;

use super::{Cause, Explorer, Occasion, Scene, Task};
use crate::{
    focus::{ControlKind, FocusDirection},
    menu::OnScreenKeyboard,
    testing::{
        Driver,
        audit::{
            deed::{Deed, Run},
            graph::{Cost, Edge, MAX_VARIANTS, State, StateId},
            look::{Control, Likeness},
            place::{Cover, Place},
            report::Fault,
            text::short_name,
            trial::Arrival,
        },
        moves::Move,
        walk::Walks,
    },
};

/// Of like controls, this many are pressed.
const SAMPLE: usize = 3;

/// Up to this many controls that merely have the same components may still each do their own thing.
const LONGEST_MENU: usize = 24;

/// What gets past a title that is no screen, besides a click.
const ANY_PRESS: [Move; 4] = [
    Move::Press(GamepadButton::Start),
    Move::Press(GamepadButton::South),
    Move::Key(KeyCode::Enter),
    Move::Key(KeyCode::Space),
];

/// What the audit does with a control: each deed, unless it is to leave it alone.
fn deeds_for(driver: &mut Driver, control: &Control) -> Vec<Deed> {
    let is_pressed = match control.kind {
        ControlKind::Slider => false,
        ControlKind::TextField => driver.world().get::<OnScreenKeyboard>(control.entity).is_some(),
        _ => true,
    };
    let is_stepped = FocusDirection::ALL.into_iter().any(|way| driver.keeps(control.entity, way));
    let deeds = [
        (is_pressed, Deed::Press(control.id.clone())),
        (is_stepped, Deed::Step(control.id.clone())),
    ];
    deeds
        .into_iter()
        .filter_map(|(is_due, deed)| (is_due && control.can_focus).then_some(deed))
        .collect()
}

/// What has not been surveyed in a state.
pub(super) struct News<'c> {
    is_new_scene: bool,
    controls: Vec<&'c Control>,
}

impl Explorer<'_, '_> {
    pub(super) fn arrive(&mut self, mut run: Run, arrival: &Arrival, by: Option<&Task>) -> StateId {
        let Arrival { place, controls, .. } = arrival;
        let (past, is_aside) = (self.past(arrival, by), self.is_aside(by));
        let parent = by.map(|task| (task.from, task.deed.clone()));
        for text in arrival.untranslated.iter().filter(|_| self.pass.language.is_some()) {
            let message = "it has no translation".to_owned();
            self.find(
                Fault::MissingTranslation,
                &place.path,
                Some(&short_name(text)),
                message,
                &run.moves,
            );
        }
        let known = self.graph.find(place, &past);
        let id = known.unwrap_or_else(|| {
            let (deeds, edges) = self.possible_deeds(&mut run.driver, place, controls);
            self.graph.add(State {
                place: place.clone(),
                past,
                moves: run.moves.clone(),
                parent: parent.clone(),
                deeds,
                tried: Vec::new(),
                edges,
                is_aside,
                is_unnatural: false,
            })
        });
        let state = &mut self.graph.states[id];
        if Cost::of(&run.moves) < Cost::of(&state.moves) && state.place == *place {
            (state.moves, state.parent) = (run.moves.clone(), parent);
        }
        self.note_standing(arrival, id, by);
        self.note_sight(id, &arrival.place, &arrival.on_show, &run.moves);
        let is_touched = match place.is_outside() {
            true => self.try_title(id),
            false => self.survey(&mut run, id, controls, is_aside),
        };
        for flaw in arrival.flaws.iter().cloned() {
            self.find(flaw.fault, &place.path, Some(&flaw.name), flaw.message, &run.moves);
        }
        let run = if known.is_none() { self.rehearse(run, id, controls) } else { Some(run) };
        self.spare = run.filter(|_| !is_touched);
        id
    }

    /// Does what [`Self::arrive`] does, for a rehearsed trial that has found nothing new.
    pub(super) fn arrive_again(&mut self, arrival: &Arrival, task: &Task) -> Option<StateId> {
        let id = self.graph.find(&arrival.place, &self.past(arrival, Some(task)))?;
        self.note_standing(arrival, id, Some(task));
        self.know_controls(id, &arrival.controls, self.is_aside(Some(task)));
        Some(id)
    }

    /// Whether a task's end is one that an interruption has led to.
    pub(super) fn is_aside(&self, by: Option<&Task>) -> bool {
        by.is_some_and(|task| {
            matches!(task.cause, Cause::Interruption { .. })
                || self.graph.states[task.from].is_aside
        })
    }

    /// All that could lead out of a place, and an edge for each control that may not be pressed.
    fn possible_deeds(
        &mut self,
        driver: &mut Driver,
        place: &Place,
        controls: &[Control],
    ) -> (Vec<Deed>, Vec<Edge>) {
        let (mut deeds, mut skipped) = (Vec::new(), Vec::new());
        if place.is_outside() {
            let middle = driver.window_mut().size() / 2.0;
            let clicks = driver.loose_buttons().into_iter().take(LONGEST_MENU).chain([middle]);
            deeds.extend(ANY_PRESS.into_iter().chain(clicks.map(Move::Click)).map(Deed::Insist));
        }
        for (next, by) in driver.offered_moves() {
            match next {
                Some(next) => deeds.push(Deed::Make(next, by)),
                None => skipped.push(by),
            }
        }
        if !place.cover.has_plain_controls() {
            deeds.truncate(1);
            deeds.push(if place.cover == Cover::Keyboard {
                Deed::Type
            } else {
                Deed::wait(self.pass.plan.patience)
            });
            return (deeds, Vec::new());
        }
        for control in controls.iter().filter(|control| control.can_focus) {
            match control.is_skipped {
                true => skipped.push(control.id.label.clone()),
                false => deeds.extend(deeds_for(driver, control)),
            }
        }
        let wait = Deed::wait(self.pass.plan.patience);
        deeds.insert(if place.lacks_focus() { 0 } else { deeds.len() }, wait);
        for label in &skipped {
            self.report.leave(format!("{label:?} in `{}`, which has `SkipInAudit`", place.path));
        }
        let unknown = |label: String| Edge { deed: Deed::Repeat(Vec::new(), label), to: None };
        (deeds, skipped.into_iter().map(unknown).collect())
    }

    fn try_title(&mut self, id: StateId) -> bool {
        let state = &self.graph.states[id];
        if !state.is_aside && !state.past.is_forced && state.tried.is_empty() {
            for deed in state.deeds.clone() {
                self.enqueue(id, 1, deed, Cause::Player);
            }
        }
        false
    }

    fn occasion(&self, id: StateId) -> Occasion {
        let State { place, past, .. } = &self.graph.states[id];
        let opener = past.openers.last().filter(|(path, ..)| *path == place.path);
        let scene =
            (place.player, place.path.clone(), place.cover, opener.map(|(.., by)| by.clone()));
        (scene, past.flags.clone(), past.outcomes.clone(), past.script)
    }

    pub(super) fn news<'c>(
        &self,
        id: StateId,
        controls: &'c [Control],
        is_aside: bool,
    ) -> Option<News<'c>> {
        let (place, occasion) = (&self.graph.states[id].place, self.occasion(id));
        let (spot, known) = ((place.player, place.path.clone()), self.seen.known.get(&occasion));
        let is_alike =
            |own: &Scene| (own.0, &own.1, own.2) == (place.player, &place.path, place.cover);
        let is_new_scene = match is_aside {
            true => !self.seen.variants.keys().any(is_alike),
            false => known.is_none(),
        };
        let is_known = |control: &Control| match is_aside {
            true => self.seen.controls.contains(&(spot.clone(), control.id.clone())),
            false => known.is_some_and(|all| all.contains(&control.id)),
        };
        // Prompts come and go with the focused control, and other instances of a screen differ in
        // their words.
        let counts = |control: &Control| {
            is_new_scene
                || control.can_focus && !control.is_virtual && place.cover != Cover::Keyboard
        };
        let controls: Vec<&Control> = controls
            .iter()
            .filter(|own| !own.is_shut_out && !is_known(own) && counts(own))
            .collect();
        (is_new_scene || !controls.is_empty()).then_some(News { is_new_scene, controls })
    }

    fn know_controls(&mut self, id: StateId, controls: &[Control], is_aside: bool) {
        if !is_aside {
            let open = controls.iter().filter(|own| !own.is_shut_out).map(|own| own.id.clone());
            self.seen.known.entry(self.occasion(id)).or_default().extend(open);
        }
    }

    /// Queues and inspects what is new here, and returns whether anything was.
    fn survey(&mut self, run: &mut Run, id: StateId, controls: &[Control], is_aside: bool) -> bool {
        let news = self.news(id, controls, is_aside);
        self.know_controls(id, controls, is_aside);
        let Some(News { is_new_scene: is_new, controls: new }) = news else { return false };
        let (place, (scene, ..)) = (self.graph.states[id].place.clone(), self.occasion(id));
        let spot = (place.player, place.path.clone());
        let variants = self.seen.variants.entry(scene).or_default();
        *variants += 1;
        if *variants > MAX_VARIANTS {
            self.report
                .leave(format!("`{}` beyond its first {MAX_VARIANTS} variations", place.path));
            return false;
        }
        if !self.report.map.reached.contains(&place.path) {
            self.report.map.reached.push(place.path.clone());
        }
        self.seen.controls.extend(new.iter().map(|control| (spot.clone(), control.id.clone())));

        if run.driver.live_nodes().into_iter().any(|node| run.driver.is_in_virtual_list(node)) {
            self.report.leave(format!(
                "the rows of the virtual list in `{}` beyond its first page and its last line",
                place.path
            ));
        }

        let may_wait = place.is_play || !place.has_focus;
        if !may_wait && place.cover == Cover::None {
            self.seen.menus.push(id);
        }
        for deed in self.graph.states[id].deeds.clone() {
            let is_due =
                matches!(deed, Deed::Make(..) | Deed::Type) && (may_wait || !deed.is_wait());
            if is_due && (is_new || !is_aside) {
                self.enqueue(id, 1, deed, Cause::Player);
            }
        }
        let walks = run.driver.walks(None);
        if place.cover.has_plain_controls() {
            self.enqueue_presses(&mut run.driver, id, &new, &walks);
        }
        let shut_out =
            controls.iter().filter(|own| own.is_shut_out && !run.driver.has_own_button(own));
        self.seen.shut_out.extend(shut_out.map(|own| (id, own.id.clone())));
        self.record(run, id, controls, &walks);
        self.inspect(run, id, &new, &walks);
        true
    }

    fn enqueue_presses(
        &mut self,
        driver: &mut Driver,
        id: StateId,
        new: &[&Control],
        walks: &Walks,
    ) {
        let mut all: Vec<(&Control, Vec<Deed>)> =
            new.iter().map(|&own| (own, deeds_for(driver, own))).collect();
        all.retain(|(_, deeds)| !deeds.is_empty());
        let mut counts: HashMap<&Likeness, (usize, usize)> = HashMap::new();
        all.iter().for_each(|(control, _)| counts.entry(&control.likeness).or_default().0 += 1);
        for (control, deeds) in all {
            let (all, tried) = counts.entry(&control.likeness).or_default();
            *tried += usize::from(!control.is_skipped);
            // What follows a long list, such as "Shop" after the levels, is often built like it.
            let tail = if matches!(control.likeness, Likeness::Sends(..)) { 0 } else { SAMPLE };
            let is_list = tail == 0 || *all > LONGEST_MENU;
            if control.is_skipped {
                self.seen.skipped.push(control.likeness.clone());
            } else if is_list && *tried > SAMPLE && *tried + tail <= *all {
                if *tried == SAMPLE + 1 {
                    self.report.leave(format!(
                        "{} controls like {:?} in `{}` were checked but not pressed",
                        *all - SAMPLE - tail,
                        control.id.label,
                        self.graph.states[id].place.path
                    ));
                }
            } else if let Some(walk) = walks.get(&control.entity) {
                deeds
                    .into_iter()
                    .for_each(|deed| self.enqueue(id, walk.len() + 1, deed, Cause::Player));
            }
        }
    }
}
