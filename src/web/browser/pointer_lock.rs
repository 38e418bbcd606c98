//! A browser keeps Escape for itself under pointer lock, tells Bevy nothing of the unlock, and may
//! refuse a new lock.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use bevy::{
    prelude::*,
    window::{CursorGrabMode, CursorOptions, PrimaryWindow},
};
use js_sys::{Array, Function, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlCanvasElement, PointerEvent};

use super::page::{self, Hearing, Inbox};
use crate::input::CursorEscaped;

/// Whether the game has asked for the lock.
#[derive(Resource, Clone, Default)]
struct Wanted(Arc<AtomicBool>);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Wanted>()
        .add_message::<CursorEscaped>()
        .add_systems(PreStartup, listen)
        .add_systems(PreUpdate, report.run_if(Inbox::<CursorEscaped>::has_news).in_set(Hearing))
        .add_systems(Last, note_wish);
}

fn listen(world: &mut World) {
    let (Some(document), Some(canvas)) = (page::document(), page::canvas(world)) else { return };
    let (inbox, Wanted(wanted)) = (Inbox::open(world), world.resource::<Wanted>().clone());
    let is_missing = {
        let document = document.clone();
        move || wanted.load(Relaxed) && document.pointer_lock_element().is_none()
    };
    let is_lost = is_missing.clone();
    page::listen(&document, "pointerlockchange", move |_| {
        if is_lost() {
            inbox.post(CursorEscaped);
        }
    });
    // Some browsers grant a lock only during the click itself, and a frame later is too late.
    page::listen(&canvas.clone(), "pointerdown", move |press| {
        let is_mouse = press.unchecked_ref::<PointerEvent>().pointer_type() == "mouse";
        if is_mouse && is_missing() {
            _ = request_quietly(&canvas);
        }
    });
}

/// A refusal rejects a promise, which would be an error in the console. The next click tries again.
fn request_quietly(canvas: &HtmlCanvasElement) -> Result<(), JsValue> {
    let request: Function = Reflect::get(canvas, &"requestPointerLock".into())?.dyn_into()?;
    let answer: Promise = request.call0(canvas)?.dyn_into()?;
    _ = Promise::all_settled(&Array::of1(&answer));
    Ok(())
}

fn note_wish(
    cursor: Single<&CursorOptions, (With<PrimaryWindow>, Changed<CursorOptions>)>,
    wanted: Res<Wanted>,
) {
    wanted.0.store(cursor.grab_mode == CursorGrabMode::Locked, Relaxed);
}

fn report(inbox: Res<Inbox<CursorEscaped>>, mut escapes: MessageWriter<CursorEscaped>) {
    escapes.write_batch(inbox.take());
}
