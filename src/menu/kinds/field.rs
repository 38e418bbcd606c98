//! `Field`. It shows plain text, and has an editor only while the player types in it.

use accesskit::Role;
use bevy::{
    ecs::world::DeferredWorld,
    prelude::*,
    text::{EditableText, TextEdit},
};

use crate::{
    chrome::{TOUCH_TARGET, Theme, spawn_editor},
    ecs::{Edit, Later, Lookup, Moment, Observe, Set},
    focus::{Focusable, FocusedControl, with_focus},
    input::{Editing, finish_typing, fitted},
    layout::{ItemTag, ScreenItem},
    menu::{
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind, with_item},
            state::ItemState,
        },
        popup::keyboard::{self, TextEntered},
        widgets::spoken,
    },
    router::Value,
    screen::data::ValueType,
};

pub(super) struct Field;

/// The nodes of a field in the default look: the box, and the text that an editor stands in for.
#[derive(Component, Clone, Copy)]
struct FieldParts {
    frame: Entity,
    text: Entity,
}

#[derive(Component)]
pub(crate) struct Editor {
    field: Entity,
    /// The editor's text when that was last stored.
    stored: String,
}

impl ItemKind for Field {
    fn check(&self, check: &mut ItemCheck<'_>) {
        if check.bound.as_ref().is_some_and(|bound| bound.value_type() != ValueType::Text) {
            check.wrong_type("a `String`");
        }
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert((Focusable, spoken(Role::Button)));
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        let (frame, text) = item.draw_boxed_value();
        item.insert(FieldParts { frame, text });
    }

    fn first_value(&self, _: &ItemContext<'_>) -> Option<Value> {
        Some(Value::from_text(""))
    }

    fn refresh(&self, _: &mut ItemContext<'_>, state: &mut ItemState) {
        state.value_text = state.value.as_ref().map(Value::to_text).unwrap_or_default();
    }

    fn activate(&self, item: &mut ItemContext<'_>) {
        let (field, state, max_length) = (item.entity(), item.state(), item.keys().max_length);
        let world = &mut *item.world;
        if keyboard::is_needed(world, field) {
            keyboard::request(world, field, state.title, state.value_text, max_length);
        } else if world.find(|editor: &Editor| editor.field == field).is_none() {
            begin_editing(world, field, &state, max_length);
        }
    }
}

fn begin_editing(world: &mut World, field: Entity, state: &ItemState, max_length: Option<usize>) {
    let mut text =
        EditableText { max_characters: max_length, ..EditableText::new(&state.value_text) };
    text.queue_edit(TextEdit::TextEnd(false));
    let (theme, parts) = (world.resource::<Theme>(), world.get::<FieldParts>(field).copied());
    // The editor lies over the plain text, which is only hidden and so keeps the row at its size.
    let node = Node {
        position_type: PositionType::Absolute,
        left: px(0),
        right: px(0),
        padding: UiRect::axes(px(14), px(((TOUCH_TARGET - theme.line_height()) / 2.0).max(0.0))),
        ..default()
    };
    // Under a game's own look there is no text to hide, so the editor covers what is behind it.
    let behind = BackgroundColor(if parts.is_some() { Color::NONE } else { theme.background });
    let parent = parts.map_or(field, |parts| parts.frame);
    let editor = spawn_editor(world, parent, text, node, theme.accent);
    world.set(editor, behind);
    world.try_insert(editor, Name::new(state.label.clone()));
    world.try_insert(editor, AccessibleLabel::new(&state.label));
    world.try_insert(editor, Editor { field, stored: state.value_text.clone() });
    world.try_insert(editor, Editing);
    show_plain_text(world, field, Visibility::Hidden);
    move_focus(world, editor);
}

fn show_plain_text(world: &mut World, field: Entity, visibility: Visibility) {
    if let Some(&FieldParts { text, .. }) = world.get(field) {
        world.set(text, visibility);
    }
}

fn move_focus(world: &mut World, control: Entity) {
    with_focus(world, &mut |focus| focus.set(control));
}

/// The event for the text in `editor`, if that differs from what was last stored.
fn unstored_text(world: &World, editor: Entity) -> Option<TextEntered> {
    let (own, text) = (world.get::<Editor>(editor)?, world.get::<EditableText>(editor)?.value());
    (text != own.stored.as_str()).then(|| TextEntered::new(own.field, text.to_string()))
}

pub(crate) fn store_typed_text(world: &mut World) {
    for editor in world.all_with::<Editor>() {
        if !world.get::<EditableText>(editor).is_some_and(EditableText::is_composing)
            && let Some(entered) = unstored_text(world, editor)
            && let Some(mut own) = world.get_mut::<Editor>(editor)
        {
            own.stored.clone_from(&entered.text);
            world.trigger(entered);
        }
    }
}

pub(super) fn add_observers(app: &mut App) {
    app.on_component::<Editing>(Moment::Remove, end_editing).on(take_entered_text);
}

fn end_editing(world: &mut DeferredWorld<'_>, editor: Entity) {
    let Some(&Editor { field, .. }) = world.get(editor) else { return };
    let (entered, had_focus) = (unstored_text(world, editor), world.has::<FocusedControl>(editor));
    world.later(move |world| {
        finish_typing(world, editor);
        // The editor may be gone by now, with its screen.
        if let Some(entered) =
            if world.has::<Editor>(editor) { unstored_text(world, editor) } else { entered }
        {
            world.trigger(entered);
            world.flush();
        }
        show_plain_text(world, field, Visibility::Inherited);
        // If focus has moved on, which is one way to end the editing, it stays where it went.
        if had_focus && world.has::<FocusedControl>(editor) {
            move_focus(world, field);
        }
        let _ = world.try_despawn(editor);
    });
}

fn take_entered_text(entered: On<TextEntered>, mut world: DeferredWorld) {
    let field = entered.entity;
    let item = world.get::<ScreenItem>(field).filter(|item| item.tag() == ItemTag::Field);
    let Some(max_length) = item.map(|item| item.keys().max_length) else { return };
    let text: String = entered.text.chars().filter(|letter| !letter.is_control()).collect();
    world.later(move |world| {
        with_item(world, field, |_, item| {
            // A value that the game has made too long may be shortened a little at a time.
            let length = item.value().map_or(0, |own| own.to_text().chars().count());
            let most = max_length.map_or(usize::MAX, |most| most.max(length));
            item.change(Value::from_text(fitted(&text, most)));
        })
    });
}
