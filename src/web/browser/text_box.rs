//! A phone shows its keyboard only for an HTML field, so one stands in while a finger's field is
//! being typed in.
//!
//! It is in plain sight, at the top of the page: the keyboard cannot cover it there, and where a
//! browser opens its keyboard only during a tap, the player can tap it.

use bevy::{prelude::*, text::EditableText};
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::page::{self, Hearing, Inbox};
use crate::{
    chrome::Theme,
    compat::OnRemove,
    ecs::{Housekeeping, request_frame},
    input::{ActiveDevice, Editing, replace_text},
    screen::InputScope,
};

/// Under 16 px, iOS zooms in on a field.
const STYLE: &str = "position: fixed; z-index: 2147483647; box-sizing: border-box; left: 50%; translate: -50%;
    top: calc(env(safe-area-inset-top) + 8px); width: min(100% - 16px, 560px); padding: 14px; border-radius: 8px;
    font: 20px system-ui, sans-serif; outline: none; resize: none";

#[derive(Clone)]
enum Typing {
    Wrote(Entity, String),
    Ended(Entity),
}

/// With the field that it stands in for.
#[derive(Default)]
struct OpenBox(Option<(Entity, HtmlElement)>);

pub(super) fn plugin(app: &mut App) {
    let open = |field: In<Option<Entity>>, world: &mut World| _ = field.map(|own| open(world, own));
    app.init_non_send::<OpenBox>()
        .add_observer(|ended: OnRemove<Editing>, mut commands: Commands| {
            let field = ended.entity;
            commands.queue(move |world: &mut World| close(world, |open| open == field));
        })
        .add_systems(PreUpdate, pass_on.run_if(Inbox::<Typing>::has_news).in_set(Hearing))
        .add_systems(
            Last,
            tapped_field.pipe(open).run_if(any_match_filter::<Added<Editing>>).in_set(Housekeeping),
        );
}

fn tapped_field(
    fields: Query<Entity, Added<Editing>>,
    devices: Query<&ActiveDevice>,
    scope: InputScope,
) -> Option<Entity> {
    let device = |field: Entity| devices.get(scope.root(field)?).ok();
    fields.iter().find(|&field| device(field) == Some(&ActiveDevice::Touch))
}

fn open(world: &mut World, field: Entity) -> Option<()> {
    close(world, |_| true);
    let (inbox, document) = (Inbox::open(world), page::document()?);
    let text = world.get::<EditableText>(field)?;
    let (has_lines, most) = (text.allow_newlines, text.max_characters.unwrap_or(usize::MAX));
    let element = document.create_element(if has_lines { "textarea" } else { "input" }).ok()?;
    let element: HtmlElement = element.unchecked_into();
    let theme = world.get_resource::<Theme>().cloned().unwrap_or_default();
    let [fill, ink, edge] = [theme.surface.with_alpha(1.0), theme.text, theme.accent]
        .map(|own| own.to_srgba().to_hex());
    let label = world.get::<AccessibleLabel>(field).map(|label| label.0.clone());
    let attributes = [
        (
            "style",
            Some(format!("{STYLE}; background: {fill}; color: {ink}; border: 2px solid {edge}")),
        ),
        ("enterkeyhint", (!has_lines).then(|| "done".to_owned())),
        ("autocomplete", Some("off".to_owned())),
        ("placeholder", label.clone()),
        ("aria-label", label),
    ];
    for (name, value) in attributes {
        _ = value.map(|value| element.set_attribute(name, &value));
    }
    Reflect::set(&element, &"value".into(), &text.value().to_string().into()).ok()?;

    let (own, typed) = (element.clone(), inbox.clone());
    page::listen(&element, "input", move |_| {
        let text = Reflect::get(&own, &"value".into()).ok().and_then(|text| text.as_string());
        let mut text = text.unwrap_or_default();
        // HTML's `maxlength` would count an emoji twice.
        if let Some((end, _)) = text.char_indices().nth(most) {
            text.truncate(end);
            _ = Reflect::set(&own, &"value".into(), &text.as_str().into());
        }
        typed.post(Typing::Wrote(field, text));
    });
    let own = element.clone();
    page::listen(&element, "keydown", move |event| {
        let Some(key) = event.dyn_ref::<KeyboardEvent>() else { return };
        if !key.is_composing() && (key.key() == "Escape" || key.key() == "Enter" && !has_lines) {
            _ = own.blur();
        }
    });
    page::listen(&element, "blur", move |_| inbox.post(Typing::Ended(field)));
    document.body()?.append_child(&element).ok()?;
    _ = element.focus();
    world.non_send_mut::<OpenBox>().0 = Some((field, element));
    Some(())
}

fn close(world: &mut World, is_meant: impl Fn(Entity) -> bool) {
    let open = world.non_send_mut::<OpenBox>().0.take_if(|(field, _)| is_meant(*field));
    let Some((_, element)) = open else { return };
    // Keys and gamepads reach the game only while its canvas has focus.
    _ = page::canvas(world).map(|canvas| canvas.focus());
    element.remove();
    // That blurred the box, which must not end the next typing in the same field.
    world.resource::<Inbox<Typing>>().take();
}

fn pass_on(world: &mut World) {
    let inbox = world.resource::<Inbox<Typing>>().clone();
    let mut has_written = false;
    for news in inbox.take() {
        match news {
            Typing::Wrote(field, text) => {
                has_written = true;
                replace_text(world, field, &text);
            }
            // A field takes a frame to apply its edits.
            Typing::Ended(_) if has_written => {
                inbox.post(news);
                request_frame(world);
            }
            Typing::Ended(field) => {
                if let Ok(mut field) = world.get_entity_mut(field) {
                    field.remove::<Editing>();
                }
            }
        }
    }
}
