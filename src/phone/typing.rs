//! Keeps the system's keyboard and the field that is being typed in in step.
//!
//! Bevy brings the keyboard up by itself, as the field turns the IME on. iOS and Android's
//! `NativeActivity` then send keys. `GameActivity` keeps a text of its own instead, which winit
//! drops, so that text is carried both ways here.

use std::time::Duration;

use bevy::{input::keyboard::Key, prelude::*, text::EditableText};

use super::{
    keys,
    messages::{PhoneEvent, PhoneRequest},
};
use crate::{
    ecs::{Edit, Later, Lookup, request_frame},
    input::{Editing, replace_text},
};

/// On a move from one field to the next the keyboard may dip, and that is reported late. Until the
/// typing is this old, a keyboard that has gone may yet come back.
const CHANGEOVER: Duration = Duration::from_secs(1);

/// On the field that the keyboard types in.
#[derive(Component)]
pub(super) struct OnKeyboard {
    /// The text as the keyboard has it.
    text: String,
    since: Duration,
    /// Whether the keyboard has gone down since then, and not come up again.
    has_gone: bool,
}

pub(super) fn take_events(
    mut events: MessageReader<PhoneEvent>,
    mut is_up: Local<bool>,
    mut fields: Query<&mut OnKeyboard>,
    mut commands: Commands,
) {
    for event in events.read() {
        match event.clone() {
            PhoneEvent::TextChanged(text) => {
                commands.later(move |world| _ = take_text(world, text))
            }
            PhoneEvent::KeyboardHeight(height) => {
                let was_up = std::mem::replace(&mut *is_up, height > 0.0);
                for mut field in fields.iter_mut().filter(|_| was_up != *is_up) {
                    field.has_gone = was_up;
                }
            }
            _ => {}
        }
    }
}

fn typed_field(world: &World) -> Option<Entity> {
    world.each_with::<OnKeyboard>().find(|&field| world.has::<Editing>(field))
}

fn take_text(world: &mut World, text: String) -> Option<()> {
    let field = typed_field(world)?;
    // The keyboard's Enter comes as a line break.
    let is_done = text.contains('\n') && !world.get::<EditableText>(field)?.allow_newlines;
    let wanted = if is_done { text.replace('\n', "") } else { text.clone() };
    world.get_mut::<OnKeyboard>(field)?.text = if is_done { wanted.clone() } else { text };
    if world.get::<EditableText>(field)?.value() != wanted.as_str() {
        replace_text(world, field, &wanted);
    }
    if is_done {
        keys::press(world, KeyCode::Enter, &Key::Enter);
    }
    Some(())
}

/// Ends the typing once the player has put the keyboard away with the system's own button.
pub(super) fn end_without_keyboard(world: &mut World) {
    let is_over = |own: &OnKeyboard| own.has_gone && now(world) - own.since >= CHANGEOVER;
    if let Some(field) = world.find(is_over) {
        world.try_remove::<Editing>(field);
    }
}

fn now(world: &World) -> Duration {
    world.resource::<Time<Real>>().elapsed()
}

/// Gives the keyboard the field's text when typing begins, and whenever the two differ, as they do
/// once a limit or a filter has refused something.
pub(super) fn send_text(world: &mut World) {
    for field in world.all_with::<OnKeyboard>() {
        if !world.has::<Editing>(field) {
            world.try_remove::<OnKeyboard>(field);
        }
    }
    let Some(field) = world.each_with::<Editing>().next() else { return };
    // Nothing wakes a sleeping game when the keyboard's text changes.
    request_frame(world);
    let Some(text) = world.get::<EditableText>(field).map(EditableText::value) else { return };
    let known = world.get::<OnKeyboard>(field);
    if known.is_none_or(|known| text != known.text.as_str()) {
        let (since, has_gone) = known.map_or((now(world), false), |own| (own.since, own.has_gone));
        let text = text.to_string();
        world.write_message(PhoneRequest::SetText(text.clone()));
        world.try_insert(field, OnKeyboard { text, since, has_gone });
    }
}
