//! `Presets`. It has no value of its own: it shows the preset that the game's values match.

use accesskit::Role;
use bevy::prelude::*;

use super::choice::{draw_stepper, neighbour};
use crate::{
    ecs::emit,
    focus::KeepsDirections,
    layout::Key,
    menu::{
        data::{pending::Change, source::ItemChanged, store},
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind, ItemStep},
            state::ItemState,
        },
        widgets::spoken,
    },
    router::{Params, Value},
    screen::{Phrase, Translator, data::ResolvedPath},
};

/// What the row shows while the values match no preset.
const CUSTOM: &str = "Custom";

pub(super) struct Presets;

impl ItemKind for Presets {
    fn check(&self, check: &mut ItemCheck<'_>) {
        for (path, value) in check.keys().presets.iter().flat_map(|(_, values)| values.iter()) {
            check.expect_path_to_hold(Key::Presets, path, value);
        }
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert((KeepsDirections::Horizontal, spoken(Role::SpinButton)));
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        draw_stepper(item);
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let all = Choices::of(item);
        let label = all.current.map_or(CUSTOM, |at| &item.keys().presets[at].0);
        state.value = Some(Value::from_text(label));
        let words = Phrase::from(label).in_context(item.keys().context.as_deref());
        state.value_text = item.world.resource::<Translator>().say(&words);
        state.is_at_first = all.beside(ItemStep::Previous).is_none();
        state.is_at_last = all.beside(ItemStep::Next).is_none();
        state.is_disabled |= all.differences.contains(&None);
    }

    /// Confirm goes round from the last preset to the first.
    fn activate(&self, item: &mut ItemContext<'_>) {
        let all = Choices::of(item);
        let next = all.beside(ItemStep::Next).unwrap_or(0);
        all.choose(item, next);
    }

    fn step(&self, item: &mut ItemContext<'_>, step: ItemStep) {
        let all = Choices::of(item);
        if let Some(next) = all.beside(step) {
            all.choose(item, next);
        }
    }

    fn reset(&self, item: &mut ItemContext<'_>) {
        let own = item.item().clone();
        for path in own.keys().written_paths() {
            let Some(path) = item.reader().locate(path) else { continue };
            let default = path.default(item.world);
            if let Some(value) =
                default.filter(|own| item.reader().value_at(&path).as_ref() != Some(own))
            {
                change(item, path, value);
            }
        }
    }
}

/// The values that one preset would change.
type Differences = Vec<(ResolvedPath, Value)>;

/// A row's presets, held against the game's values.
struct Choices {
    /// For each preset. It is `None` for one that names a value which is missing now.
    differences: Vec<Option<Differences>>,
    /// Of the presets that match, the one that says most.
    current: Option<usize>,
}

impl Choices {
    fn of(item: &mut ItemContext<'_>) -> Self {
        let own = item.item().clone();
        let presets = &own.keys().presets;
        let differences: Vec<_> =
            presets.iter().map(|(_, values)| differences(item, values)).collect();
        let matches = |&at: &usize| differences[at].as_ref().is_some_and(Vec::is_empty);
        let current =
            (0..presets.len()).rev().filter(matches).max_by_key(|&at| presets[at].1.iter().count());
        Self { differences, current }
    }

    /// The next preset in this direction that would change anything. From "Custom", either step
    /// goes to the preset that differs least.
    fn beside(&self, step: ItemStep) -> Option<usize> {
        if self.current.is_none() {
            let counts = self
                .differences
                .iter()
                .enumerate()
                .filter_map(|(at, own)| Some((own.as_ref()?.len(), at)));
            return counts.min().map(|(_, at)| at);
        }
        let next = |at: Option<usize>| neighbour(at, self.differences.len(), step);
        std::iter::successors(next(self.current), |&at| next(Some(at)))
            .find(|&at| self.differences[at].as_ref().is_some_and(|own| !own.is_empty()))
    }

    fn choose(self, item: &mut ItemContext<'_>, at: usize) {
        let Some(all) =
            self.differences.into_iter().nth(at).flatten().filter(|all| !all.is_empty())
        else {
            return;
        };
        all.into_iter().for_each(|(path, value)| change(item, path, value));
        let (entity, value) = (item.entity(), Value::from_text(&item.keys().presets[at].0));
        emit(item.world, ItemChanged { entity, value });
    }
}

fn differences(item: &mut ItemContext<'_>, values: &Params) -> Option<Differences> {
    let mut all = Vec::new();
    for (path, value) in values.iter() {
        let path = item.reader().locate(path)?;
        let now = item.reader().value_at(&path);
        let value =
            path.field.map_or(Ok(value.clone()), |own| own.normalised(item.world, value)).ok()?;
        if now.is_none() && !path.is_stand_in() {
            return None;
        } else if now.as_ref() != Some(&value) {
            all.push((path, value));
        }
    }
    Some(all)
}

fn change(item: &mut ItemContext<'_>, path: ResolvedPath, value: Value) {
    let (before, revert_after) =
        (path.read(item.world).unwrap_or_else(|| value.clone()), item.keys().revert_after);
    let change = Change { item: item.entity(), path: Some(path), value, before, revert_after };
    store::change_unreported(item.world, change);
}
