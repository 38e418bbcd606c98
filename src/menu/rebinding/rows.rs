//! The row for each line of a `Bindings` item.

use bevy::{prelude::*, ui_widgets::Button};

use super::{clashes::label, glyph::brand, saved::Profile};
use crate::{
    chrome::{Glyph, ThemedText},
    compat::OnRemove,
    focus::FocusedControl,
    input::ChromeButton,
    layout::ScreenItem,
    menu::{
        parts::{Note, Parts, Role, Shown, wrapping},
        registry::Line,
        values::root_of,
    },
    screen::{Phrase, Translator},
};

#[derive(Component)]
pub(in crate::menu) struct BindingRow {
    /// The `Bindings` item.
    pub(super) item: Entity,
    pub(super) key: String,
}

pub(in crate::menu) fn spawn_row(commands: &mut Commands<'_, '_>, item: Entity, line: &Line) {
    let row = commands
        .spawn((BindingRow { item, key: line.key() }, Name::new(label(line)), ChildOf(item)))
        .id();
    let mut parts = Parts { commands, row };
    parts.plate();
    parts.commands.entity(row).try_insert((Button, ChromeButton));
    let slots = parts.add(
        row,
        Role::Group,
        Node {
            flex_grow: 1.0,
            justify_content: JustifyContent::End,
            column_gap: px(8),
            margin: UiRect::vertical(px(4)),
            ..default()
        },
    );
    for side in 0..2 {
        parts.add(
            slots,
            Role::Slot(side),
            Node { min_width: px(96), justify_content: JustifyContent::Center, ..default() },
        );
    }
    let note = Node {
        display: Display::None,
        width: percent(100),
        margin: UiRect::bottom(px(6)),
        ..default()
    };
    parts.add(row, Role::Note, (ThemedText::Caption, wrapping(Justify::Left), note));
}

/// What each row under a `Bindings` item says.
pub(in crate::menu) fn describe_rows(
    world: &mut World,
    group: Entity,
    item: &ScreenItem,
    is_disabled: bool,
) -> Vec<(Entity, Shown)> {
    let lines = Profile::at(world, group, &item.label).lines(world);
    let root = root_of(world, group);
    let brand = brand(world, root);
    let translator = world.resource::<Translator>();
    let describe = |row: Entity| {
        let key = &world.get::<BindingRow>(row)?.key;
        let line = lines.iter().find(|line| line.key() == *key)?;
        let bindings = line.slots.each_ref().map(|slot| slot.bindings.first().copied());
        let names: Vec<String> = bindings
            .into_iter()
            .flatten()
            .map(|binding| translator.translate(&Glyph::new(binding, brand).name()))
            .collect();
        let is_disabled = is_disabled
            || item.locked.contains(&line.action)
            || line.slots.iter().all(|slot| slot.is_fixed);
        Some((
            row,
            Shown {
                label: translator.translate(&label(line)),
                title: Phrase::Text(label(line)),
                readout: names.join(", "),
                bindings,
                brand,
                is_disabled,
                ..default()
            },
        ))
    };
    world.get::<Children>(group).into_iter().flatten().copied().filter_map(describe).collect()
}

pub(super) fn drop_note(
    blur: OnRemove<FocusedControl>,
    mut rows: Query<&mut Shown, With<Note>>,
    mut commands: Commands,
) {
    if let Ok(mut shown) = rows.get_mut(blur.entity) {
        shown.set_changed();
        commands.entity(blur.entity).try_remove::<Note>();
    }
}
