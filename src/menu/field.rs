//! A field's row shows plain text, and has an editor only while it is being typed in.

use bevy::{
    prelude::*,
    text::{EditableText, TextCursorStyle, TextEdit},
    ui_widgets::Activate,
};

use super::{
    keyboard::{self, TextEntered},
    parts::{Part, Role, Shown},
    values,
};
use crate::{
    chrome::{TOUCH_TARGET, Theme},
    compat::{OnRemove, TextInput},
    focus::{FocusedControl, MenuFocus},
    input::{ActiveDevice, Editing},
    layout::{ItemKind, ScreenItem},
    router::Value,
    screen::InputScope,
};

#[derive(Component)]
pub(super) struct Editor {
    row: Entity,
    /// The text that it stands in for.
    readout: Entity,
    /// Its text when that was last stored.
    stored: String,
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(begin).add_observer(end).add_observer(take_entered_text);
}

fn begin(
    press: On<Activate>,
    rows: Query<(&ScreenItem, &Shown)>,
    parts: Query<(Entity, &Part, &ChildOf)>,
    editors: Query<&Editor>,
    devices: Query<&ActiveDevice>,
    scope: InputScope,
    theme: Res<Theme>,
    mut commands: Commands,
) {
    let row = press.entity;
    let Ok((&ScreenItem { kind: ItemKind::Field, max_length, .. }, shown)) = rows.get(row) else {
        return;
    };
    if scope.root(row).and_then(|root| devices.get(root).ok()?.gamepad()).is_some() {
        return commands.queue(keyboard::request(
            row,
            shown.title.clone(),
            shown.readout.clone(),
            max_length,
        ));
    }
    let readout = parts.iter().find(|(_, part, _)| part.row == row && part.role == Role::Readout);
    let Some((readout, _, well)) =
        readout.filter(|_| editors.iter().all(|editor| editor.row != row))
    else {
        return;
    };
    let mut text = EditableText { max_characters: max_length, ..EditableText::new(&shown.readout) };
    text.queue_edit(TextEdit::TextEnd(false));
    // It lies over the readout, which keeps the row at its size.
    let node = Node {
        position_type: PositionType::Absolute,
        left: px(0),
        right: px(0),
        padding: UiRect::axes(px(14), px(((TOUCH_TARGET - theme.line_height()) / 2.0).max(0.0))),
        ..default()
    };
    let font = theme.text_font(&theme.body, 1.0);
    let look =
        (node, font, TextColor(theme.text), TextCursorStyle { color: theme.accent, ..default() });
    let editor = (
        Editor { row, readout, stored: shown.readout.clone() },
        Name::new(shown.label.clone()),
        AccessibleLabel::new(&shown.label),
    );
    let editor =
        commands.spawn((editor, text, TextInput, look, Editing, ChildOf(well.parent()))).id();
    commands.entity(readout).try_insert(Visibility::Hidden);
    commands.run_system_cached_with(move_focus, editor);
}

fn move_focus(control: In<Entity>, mut focus: MenuFocus) {
    focus.set(*control);
}

pub(super) fn store_typed_text(
    mut editors: Query<(&mut Editor, &EditableText)>,
    mut commands: Commands,
) {
    for (mut editor, text) in &mut editors {
        if !text.is_composing() && text.value() != editor.stored.as_str() {
            editor.stored = text.value().to_string();
            commands.trigger(TextEntered::new(editor.row, editor.stored.clone()));
        }
    }
}

fn end(
    ended: OnRemove<Editing>,
    editors: Query<(&Editor, &EditableText, Has<FocusedControl>)>,
    mut commands: Commands,
) {
    let Ok((editor, text, is_focused)) = editors.get(ended.entity) else { return };
    if text.value() != editor.stored.as_str() {
        commands.trigger(TextEntered::new(editor.row, text.value().to_string()));
    }
    let (own, row) = (ended.entity, editor.row);
    commands.entity(editor.readout).try_insert(Visibility::Inherited);
    commands.queue(move |world: &mut World| {
        // Focus may have moved on, which is what ended the editing.
        if is_focused && world.get::<FocusedControl>(own).is_some() {
            let _ = world.run_system_cached_with(move_focus, row);
        }
        let _ = world.try_despawn(own);
    });
}

fn take_entered_text(entered: On<TextEntered>, rows: Query<&ScreenItem>, mut commands: Commands) {
    let row = entered.entity;
    let Ok(&ScreenItem { kind: ItemKind::Field, max_length, .. }) = rows.get(row) else { return };
    let text: String = entered
        .text
        .chars()
        .filter(|letter| !letter.is_control())
        .take(max_length.unwrap_or(usize::MAX))
        .collect();
    commands.queue(move |world: &mut World| values::change(world, row, Value::from_text(&text)));
}
