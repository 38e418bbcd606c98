//! `Bindings`: a column with a row for each of the game's actions.

mod row;

use std::sync::Arc;

use bevy::prelude::*;

use crate::{
    chrome::Glyph,
    input::{Binding, Chord, GamepadBrand},
    layout::Key,
    menu::{
        data::screens::root_of,
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind},
            refresh::{set_state, state_from_input},
            spawn::{DrawsItself, Origin, build_as},
            state::ItemState,
        },
        rebinding::{self, Profile, brand, default_lines, line_label},
        registry::{BindingSlot, ItemRegistry},
    },
    router::sort_by_key,
    screen::{Phrase, Translator},
};
use row::{BindingRow, Slots, action_type};

pub(super) struct Bindings;

impl ItemKind for Bindings {
    fn check(&self, check: &mut ItemCheck<'_>) {
        let (name, all) =
            (action_type(check.keys()), &check.world.resource::<ItemRegistry>().actions);
        check.expect_name(
            Key::Actions,
            name,
            &all.names(),
            "is not registered with `add_bindings`",
        );
        let Some(actions) = all.get(name) else { return };
        let known: Vec<&str> = actions.defaults.iter().map(|line| line.action.as_str()).collect();
        for locked in &check.keys().locked {
            check.expect_name(Key::Locked, locked, &known, &format!("is no action of `{name}`"));
        }
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        item.draw_column();
        item.insert(DrawsItself);
        let (column, own) = (item.entity(), item.item().clone());
        let scope = item.scope().clone();
        for line in &default_lines(item.world, action_type(own.keys())) {
            let kind = BindingRow(line.key());
            let row =
                item.world.spawn((kind.clone(), Name::new(line_label(line)), ChildOf(column))).id();
            build_as(item.world, row, &own, Arc::new(kind), Origin::listed(Some(column), &scope));
        }
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        item.refresh_always();
        let (column, own, world) = (item.entity(), item.item().clone(), &mut *item.world);
        let lines = Profile::at(world, column, action_type(own.keys())).lines(world);
        let brand = brand(world, root_of(world, column));
        let (translator, slots) = (world.resource::<Translator>().clone(), Slots::of(own.keys()));
        let chosen = slots.map(|slots| slots.chosen(world, column));
        for row in world.get::<Children>(column).map(|rows| rows.to_vec()).unwrap_or_default() {
            let Some(BindingRow(key)) = world.get(row) else { continue };
            let Some(line) = lines.iter().find(|line| line.key() == *key) else { continue };
            let keeps_order = slots.is_some() || own.keys().chords == Some(true);
            let [keyboard_inputs, gamepad_inputs] =
                line.slots.each_ref().map(|own| inputs(own, keeps_order));
            let all_inputs = keyboard_inputs.iter().chain(&gamepad_inputs);
            let names = match slots.zip(chosen).map(|(slots, at)| slots.side_and_index(at)) {
                Some((side, index)) => {
                    spoken([&keyboard_inputs, &gamepad_inputs][side].get(index), brand)
                }
                None => spoken(all_inputs, brand),
            };
            let is_closed = |side: usize| {
                line.slots[side].is_closed || slots.is_some_and(|own| own.0[side] == 0)
            };
            let row_state = ItemState {
                label: translator.translate(&line_label(line)),
                title: Phrase::Text(line_label(line)),
                value_text: translator.say(&names),
                keyboard_inputs,
                gamepad_inputs,
                keyboard_slots: slots.map(|own| own.0[0]),
                gamepad_slots: slots.map(|own| own.0[1]),
                chosen_slot: chosen.unwrap_or_default(),
                is_at_first: chosen == Some(0),
                is_at_last: slots.is_some_and(|own| chosen == Some(own.count() - 1)),
                brand,
                is_disabled: state.is_disabled
                    || own.keys().locked.contains(&line.action)
                    || is_closed(0) && is_closed(1),
                ..state_from_input(world, row)
            };
            set_state(world, row, row_state);
        }
    }

    fn reset(&self, item: &mut ItemContext<'_>) {
        let (column, own) = (item.entity(), item.item().clone());
        rebinding::reset(item.world, column, action_type(own.keys()));
    }
}

/// A slot's inputs. Unless it `keeps_order`, those that a row can change come before any chords.
fn inputs(slot: &BindingSlot, keeps_order: bool) -> Vec<Vec<Binding>> {
    let mut all: Vec<Chord> = slot.inputs().collect();
    if !keeps_order {
        sort_by_key(&mut all[..slot.bindings.len()], |own| !own.is_single());
    }
    all.into_iter().map(|own| own.parts().collect()).collect()
}

fn spoken<'a>(inputs: impl IntoIterator<Item = &'a Vec<Binding>>, brand: GamepadBrand) -> Phrase {
    let name = |input: &Vec<Binding>| {
        Phrase::Joined(input.iter().map(|&own| Glyph::new(own, brand).phrase()).collect(), "+")
    };
    Phrase::Joined(inputs.into_iter().map(name).collect(), ", ")
}
