//! `Bindings`: a column with a row for each of the game's actions.

use std::sync::Arc;

use bevy::{prelude::*, ui_widgets::Button};

use crate::{
    chrome::{Glyph, ThemedText, spawn_text},
    input::{Binding, ChromeButton, GamepadBrand},
    layout::{Key, Keys},
    menu::{
        data::screens::root_of,
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind},
            parts::write,
            refresh::{set_state, state_from_input},
            spawn::{DrawsItself, Origin, build_as},
            state::{ItemLook, ItemState},
        },
        rebinding::{self, Profile, brand, default_lines, line_label},
        registry::{BindingSlot, ItemRegistry},
        widgets::{spawn_node, wrapping},
    },
    screen::{Phrase, Translator},
};

pub(super) struct Bindings;

/// One row of a `Bindings` item. The field is the key of the line that it rebinds.
#[derive(Component, Clone)]
struct BindingRow(String);

fn action_type(keys: &Keys) -> &str {
    keys.actions.as_deref().unwrap_or_default()
}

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
        let translator = world.resource::<Translator>().clone();
        for row in world.get::<Children>(column).map(|rows| rows.to_vec()).unwrap_or_default() {
            let Some(BindingRow(key)) = world.get(row) else { continue };
            let Some(line) = lines.iter().find(|line| line.key() == *key) else { continue };
            let [keyboard_inputs, gamepad_inputs] = line.slots.each_ref().map(BindingSlot::inputs);
            let name = |input: &Vec<Binding>| {
                Phrase::Joined(
                    input.iter().map(|&own| Glyph::new(own, brand).phrase()).collect(),
                    "+",
                )
            };
            let names = Phrase::Joined(
                keyboard_inputs.iter().chain(&gamepad_inputs).map(name).collect(),
                ", ",
            );
            let row_state = ItemState {
                label: translator.translate(&line_label(line)),
                title: Phrase::Text(line_label(line)),
                value_text: translator.say(&names),
                keyboard_inputs,
                gamepad_inputs,
                brand,
                is_disabled: state.is_disabled
                    || own.keys().locked.contains(&line.action)
                    || line.slots.iter().all(|slot| slot.is_closed),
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

impl ItemKind for BindingRow {
    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert((Button, ChromeButton));
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_row();
        let slots = Node {
            flex_grow: 1.0,
            max_width: percent(100),
            justify_content: JustifyContent::End,
            column_gap: px(8),
            margin: UiRect::vertical(px(4)),
            ..default()
        };
        let slots = item.add_part(item.entity(), slots);
        add_slot(item, slots, |state| &state.keyboard_inputs);
        add_slot(item, slots, |state| &state.gamepad_inputs);
        let note = Node {
            display: Display::None,
            width: percent(100),
            margin: UiRect::bottom(px(6)),
            ..default()
        };
        let note = item.add_text(item.entity(), ThemedText::Caption, wrapping(Justify::Left), note);
        item.paint(note, paint_note);
    }

    fn activate(&self, item: &mut ItemContext<'_>) {
        let (row, keys) = (item.entity(), item.keys());
        let target = rebinding::Target {
            row,
            actions: action_type(keys).to_owned(),
            line: self.0.clone(),
            locked: keys.locked.clone(),
        };
        rebinding::listen(item.world, target);
    }
}

/// The inputs that a slot's glyphs were drawn for.
#[derive(Component, PartialEq)]
struct DrawnInputs(Vec<Vec<Binding>>, GamepadBrand);

fn add_slot(
    item: &mut ItemContext<'_>,
    parent: Entity,
    inputs: fn(&ItemState) -> &Vec<Vec<Binding>>,
) {
    let node = Node {
        min_width: px(96),
        flex_wrap: FlexWrap::Wrap,
        justify_content: JustifyContent::Center,
        align_content: AlignContent::Center,
        column_gap: px(6),
        row_gap: px(4),
        ..default()
    };
    let slot = item.add_part(parent, node);
    item.paint(slot, move |slot, ItemLook { state, .. }| {
        let wanted = DrawnInputs(inputs(state).clone(), state.brand);
        if slot.get() != Some(&wanted) {
            let entity = slot.despawn_children().id();
            slot.world_scope(|world| {
                wanted.0.iter().for_each(|own| spawn_input(world, entity, own, wanted.1))
            });
            slot.insert(wanted);
        }
    });
}

/// Spawns the glyph of a binding, or those of a chord with a plus between them.
fn spawn_input(world: &mut World, slot: Entity, bindings: &[Binding], brand: GamepadBrand) {
    let node = Node { align_items: AlignItems::Center, column_gap: px(2), ..default() };
    let input = spawn_node(world, slot, node);
    for (at, &binding) in bindings.iter().enumerate() {
        if at > 0 {
            spawn_text(world, input, Phrase::Verbatim("+".into()), ThemedText::Caption, default());
        }
        world.spawn((Glyph::new(binding, brand), ChildOf(input)));
    }
}

fn paint_note(note: &mut EntityWorldMut<'_>, look: &ItemLook<'_>) {
    let display = if look.state.note.is_empty() { Display::None } else { Display::Flex };
    if let Some(node) = note.get_mut::<Node>() {
        node.map_unchanged(|node| &mut node.display).set_if_neq(display);
    }
    write(note, &look.state.note);
}
