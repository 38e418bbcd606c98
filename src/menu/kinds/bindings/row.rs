//! One row of a `Bindings` item, and its slots.

use bevy::{prelude::*, ui_widgets::Button};

use crate::{
    chrome::{OnPress, TOUCH_TARGET, ThemedText},
    ecs::{Edit, Lookup, Set, mark},
    focus::KeepsDirections,
    input::{ActiveDevice, Binding, ChromeButton, GamepadBrand, Shortcut},
    layout::Keys,
    menu::{
        data::{screens::root_of, watch::refresh_all_soon},
        item::{
            kind::{ItemContext, ItemKind, ItemStep},
            parts::{fill, set, set_in_node, write},
            state::PaintContext,
        },
        popup::keyboard::is_needed_by_menus,
        rebinding::{self, CLEAR, Target, spawn_input},
        widgets::wrapping,
    },
};

/// The width of a slot's box at the usual size of text. "R-stick Right" fits in the default font.
const SLOT_WIDTH: f32 = 144.0;

/// The field is the key of the line that the row rebinds.
#[derive(Component, Clone)]
pub(super) struct BindingRow(pub(super) String);

pub(super) fn action_type(keys: &Keys) -> &str {
    keys.actions.as_deref().unwrap_or_default()
}

/// How many slots a row has for the keyboard and mouse, and how many for the gamepad.
#[derive(Clone, Copy)]
pub(super) struct Slots(pub(super) [usize; 2]);

/// On a `Bindings` item: the slot that the player has moved to, which all its rows share.
#[derive(Component)]
struct ChosenSlot(usize);

impl Slots {
    /// It is `None` for an item whose rows have no slots to choose from.
    pub(super) fn of(keys: &Keys) -> Option<Self> {
        let given = [keys.keyboard_slots, keys.gamepad_slots];
        let slots = Self(given.map(|own| own.map_or(1, usize::from)));
        (given != [None; 2] && slots.count() > 0).then_some(slots)
    }

    pub(super) fn count(self) -> usize {
        self.0[0] + self.0[1]
    }

    /// Until the player has chosen a slot, it is the first of the device in their hands.
    pub(super) fn chosen(self, world: &World, item: Entity) -> usize {
        let device = root_of(world, item).and_then(|root| world.get::<ActiveDevice>(root));
        let of_device =
            if device.is_some_and(|own| own.gamepad().is_some()) { self.0[0] } else { 0 };
        world.get::<ChosenSlot>(item).map_or(of_device, |own| own.0).min(self.count() - 1)
    }

    pub(super) fn side_and_index(self, slot: usize) -> (usize, usize) {
        slot.checked_sub(self.0[0]).map_or((0, slot), |index| (1, index))
    }
}

impl BindingRow {
    fn target(&self, item: &ItemContext<'_>) -> Target {
        let (row, keys) = (item.entity(), item.keys());
        let slots = Slots::of(keys).zip(item.world.get::<ChildOf>(row));
        Target {
            row,
            actions: action_type(keys).to_owned(),
            line: self.0.clone(),
            locked: keys.locked.clone(),
            slot: slots
                .map(|(own, column)| own.side_and_index(own.chosen(item.world, column.parent()))),
            takes_chords: keys.chords == Some(true),
        }
    }

    /// Spawns the shortcut that clears the chosen slot. It is on offer while that has a binding.
    fn add_clear_shortcut(&self, item: &mut ItemContext<'_>) {
        let (row, own) = (item.entity(), self.clone());
        let target =
            move |world: &mut World| ItemContext::of(world, row).map(|item| own.target(&item));
        let (node, for_press) =
            (Node { position_type: PositionType::Absolute, ..default() }, target.clone());
        let node = item.add_part(row, node);
        let clear = move |world: &mut World, _: Entity| {
            for_press(world).into_iter().for_each(|own| rebinding::clear(world, &own))
        };
        item.world.try_insert(node, OnPress::new(clear));
        item.paint(node, move |part, PaintContext { state, .. }| {
            part.world_scope(|world| {
                let is_offered = state.has_focus
                    && !state.is_disabled
                    && target(world).is_some_and(|own| own.has_binding(world));
                if !is_offered {
                    mark::<Shortcut>(world, node, false);
                } else if !world.has::<Shortcut>(node) {
                    let usual = [Binding::from(KeyCode::Delete), GamepadButton::West.into()];
                    let free =
                        usual.into_iter().filter(|&own| !is_needed_by_menus(world, row, own));
                    let shortcut = free.fold(Shortcut::new(CLEAR), Shortcut::bind);
                    world.try_insert(node, shortcut);
                }
            });
        });
    }
}

fn choose_slot(item: &mut ItemContext<'_>, slot: usize) {
    if let Some(&ChildOf(column)) = item.world.get(item.entity()) {
        item.world.try_insert(column, ChosenSlot(slot));
        refresh_all_soon(item.world);
    }
}

impl ItemKind for BindingRow {
    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert((Button, ChromeButton));
        if let Some(slots) = Slots::of(item.keys()) {
            if slots.count() > 1 {
                item.insert(KeepsDirections::Horizontal);
            }
            self.add_clear_shortcut(item);
        }
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_row();
        let area = Node {
            flex_grow: 1.0,
            max_width: percent(100),
            justify_content: JustifyContent::End,
            column_gap: px(8),
            row_gap: px(4),
            margin: UiRect::vertical(px(4)),
            ..default()
        };
        let area = item.add_part(item.entity(), area);
        match Slots::of(item.keys()) {
            Some(slots) => {
                (0..slots.count()).for_each(|at| self.add_slot_box(item, area, slots, at));
                item.world.set_in_node(area, |node| &mut node.flex_wrap, FlexWrap::Wrap);
            }
            None => (0..2)
                .for_each(|side| _ = add_inputs(item, area, glyph_room(), side, 0..usize::MAX)),
        }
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
        let target = self.target(item);
        rebinding::listen(item.world, target);
    }

    fn step(&self, item: &mut ItemContext<'_>, step: ItemStep) {
        let state = item.state();
        match step {
            ItemStep::Previous if !state.is_at_first => {
                choose_slot(item, state.chosen_slot.saturating_sub(1))
            }
            ItemStep::Next if !state.is_at_last => choose_slot(item, state.chosen_slot + 1),
            ItemStep::Previous | ItemStep::Next => {}
        }
    }
}

impl BindingRow {
    /// Spawns the box of one slot. The last of a side also shows any inputs that have no slot.
    fn add_slot_box(&self, item: &mut ItemContext<'_>, parent: Entity, slots: Slots, slot: usize) {
        let (side, index) = slots.side_and_index(slot);
        let end = if index + 1 == slots.0[side] { usize::MAX } else { index + 1 };
        let node = Node {
            min_width: px(TOUCH_TARGET),
            min_height: px(TOUCH_TARGET),
            padding: UiRect::all(px(2)),
            border: UiRect::all(px(2)),
            border_radius: BorderRadius::all(px(8)),
            ..glyph_room()
        };
        let frame = add_inputs(item, parent, node, side, index..end);
        item.paint(frame, move |frame, look| {
            let is_chosen = look.state.has_focus && look.state.chosen_slot == slot;
            let width = px(SLOT_WIDTH * look.theme.text_scale.max(1.0));
            set_in_node(frame, |node| &mut node.width, width);
            fill(frame, look.theme.background.with_alpha(0.6));
            set(frame, BorderColor::all(if is_chosen { look.accent() } else { Color::NONE }));
        });
        let row = self.clone();
        item.on_click(frame, move |item| {
            choose_slot(item, slot);
            row.activate(item);
        });
    }
}

fn glyph_room() -> Node {
    Node {
        min_width: px(96),
        flex_wrap: FlexWrap::Wrap,
        justify_content: JustifyContent::Center,
        align_content: AlignContent::Center,
        column_gap: px(6),
        row_gap: px(4),
        ..default()
    }
}

/// The inputs that a node's glyphs were drawn for.
#[derive(Component, PartialEq)]
struct DrawnInputs(Vec<Vec<Binding>>, GamepadBrand);

/// Spawns a part that shows this `range` of one side's inputs.
fn add_inputs(
    item: &mut ItemContext<'_>,
    parent: Entity,
    node: Node,
    side: usize,
    range: std::ops::Range<usize>,
) -> Entity {
    let part = item.add_part(parent, node);
    item.paint(part, move |part, PaintContext { state, .. }| {
        let all = [&state.keyboard_inputs, &state.gamepad_inputs][side].iter();
        let wanted =
            DrawnInputs(all.take(range.end).skip(range.start).cloned().collect(), state.brand);
        if part.get() != Some(&wanted) {
            let entity = part.despawn_children().id();
            part.world_scope(|world| {
                wanted.0.iter().for_each(|own| spawn_input(world, entity, own, wanted.1))
            });
            part.insert(wanted);
        }
    });
    part
}

fn paint_note(note: &mut EntityWorldMut<'_>, look: &PaintContext<'_>) {
    let display = if look.state.note.is_empty() { Display::None } else { Display::Flex };
    set_in_node(note, |node| &mut node.display, display);
    write(note, &look.state.note);
}
