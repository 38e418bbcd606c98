//! Text that is being typed: cutting it to a length, and seeing that no edit is lost.

use bevy::{
    input::keyboard::{Key, KeyboardInput},
    input_focus::FocusedInput,
    prelude::*,
    text::{EditableText, EditableTextFilter, FontCx, LayoutCx, TextEdit, apply_text_edits},
};
use icu_segmenter::GraphemeClusterSegmenter;

use super::components::Editing;
use crate::ecs::Lookup;

/// The symbols of `text`. A flag, or a letter with its accents, is one symbol of several
/// characters.
pub(crate) fn symbols(text: &str) -> Vec<&str> {
    let ends: Vec<usize> = GraphemeClusterSegmenter::new().segment_str(text).collect();
    ends.windows(2).map(|own| &text[own[0]..own[1]]).collect()
}

/// As much of `text` as has at most this many characters and cuts no symbol in two.
pub(crate) fn fitted(text: &str, most: usize) -> &str {
    let Some((limit, _)) = text.char_indices().nth(most) else { return text };
    let ends = GraphemeClusterSegmenter::new().segment_str(text);
    &text[..ends.take_while(|&end| end <= limit).last().unwrap_or(0)]
}

/// Replaces the text of the `EditableText` on `field`, within its limit and its filter.
pub(crate) fn replace_text(world: &mut World, field: Entity, text: &str) {
    let has_filter = world.has::<EditableTextFilter>(field);
    let Some(mut editable) = world.get_mut::<EditableText>(field) else { return };
    editable.queue_edit(TextEdit::SelectAll);
    editable.queue_edit(TextEdit::Backspace);
    // A value that is over the limit already may be shortened a little at a time.
    let most = editable.max_characters.map(|most| most.max(editable.value().chars().count()));
    let limit = std::mem::replace(&mut editable.max_characters, most);
    let mut pending = vec![fitted(text, most.unwrap_or(usize::MAX))];
    // A filter refuses a whole edit for one character, and only Bevy can ask it. So a refused text
    // is tried again in halves.
    while let Some(part) = pending.pop() {
        let length =
            |world: &World| world.get::<EditableText>(field).map(|own| own.value().chars().count());
        apply_edits(world, field);
        let before = length(world);
        let Some(mut editable) = world.get_mut::<EditableText>(field) else { return };
        editable.queue_edit(TextEdit::Insert(part.into()));
        apply_edits(world, field);
        let all = if has_filter && length(world) == before { symbols(part) } else { Vec::new() };
        if all.len() > 1 {
            let (first, second) =
                part.split_at(all[..all.len() / 2].iter().map(|own| own.len()).sum());
            pending.extend([second, first]);
        }
    }
    if let Some(mut editable) = world.get_mut::<EditableText>(field) {
        editable.max_characters = limit;
    }
}

/// Has Bevy apply the edits that wait in a field now, and not at the end of the frame.
fn apply_edits(world: &mut World, field: Entity) {
    if world.get::<EditableText>(field).is_some_and(|own| !own.pending_edits.is_empty())
        && world.contains_resource::<FontCx>()
        && world.contains_resource::<LayoutCx>()
    {
        let _ = world.run_system_cached(apply_text_edits);
    }
}

/// Applies what was typed into a field in the frame in which its editing ends.
pub(crate) fn finish_typing(world: &mut World, field: Entity) {
    mend_edits(world, field);
    apply_edits(world, field);
}

pub(super) fn mend_all_edits(world: &mut World) {
    world.all_with::<Editing>().into_iter().for_each(|field| mend_edits(world, field));
}

/// Corrects the edits that wait in a field. Bevy would drop a whole word from an IME if it is too
/// long, and would insert the Return of an iPhone's keyboard into a field of one line.
fn mend_edits(world: &mut World, field: Entity) {
    let Some(mut editable) = world.get_mut::<EditableText>(field) else { return };
    let is_return = |edit: &TextEdit| matches!(edit, TextEdit::Insert(text) if is_line_break(text));
    if !editable.allow_newlines {
        editable.bypass_change_detection().pending_edits.retain(|edit| !is_return(edit));
    }
    let Some(most) = editable.max_characters else { return };
    let is_word = |edit: &TextEdit| match edit {
        TextEdit::ImeCommit { value } | TextEdit::Insert(value) => value.chars().nth(1).is_some(),
        _ => false,
    };
    if !editable.pending_edits.iter().any(is_word) {
        return;
    }
    for edit in std::mem::take(&mut editable.pending_edits) {
        let (edit, word) = match edit {
            TextEdit::ImeCommit { value } => (Some(TextEdit::clear_ime_compose()), Some(value)),
            TextEdit::Insert(value) => (None, Some(value)),
            other => (Some(other), None),
        };
        let Some(mut editable) = world.get_mut::<EditableText>(field) else { return };
        editable.pending_edits.extend(edit);
        let Some(word) = word else { continue };
        // How much room there is depends on the edits before this one.
        apply_edits(world, field);
        let Some(mut editable) = world.get_mut::<EditableText>(field) else { return };
        let selected = editable.editor().selected_text().map_or(0, |own| own.chars().count());
        let room = (most + selected).saturating_sub(editable.value().chars().count());
        editable.queue_edit(TextEdit::Insert(fitted(&word, room).into()));
    }
}

/// Types what comes with Control and Alt on Windows, where those stand for AltGr, or with Option on
/// a Mac. Bevy takes such a key for a shortcut, and drops it.
pub(super) fn type_with_alt(
    key: On<FocusedInput<KeyboardInput>>,
    held: Res<ButtonInput<Key>>,
    mut fields: Query<&mut EditableText, With<Editing>>,
) {
    let types = held.pressed(Key::Alt)
        && !held.pressed(Key::Super)
        && held.pressed(Key::Control) == cfg!(windows);
    if let KeyboardInput { logical_key: Key::Character(_), text: Some(text), state, .. } =
        &key.input
        && types
        && state.is_pressed()
        && !text.contains(char::is_control)
        && let Ok(mut field) = fields.get_mut(key.focused_entity)
        && !field.is_composing()
    {
        field.queue_edit(TextEdit::Insert(text.clone()));
    }
}

pub(super) fn is_line_break(text: &str) -> bool {
    matches!(text, "\n" | "\r" | "\r\n")
}
