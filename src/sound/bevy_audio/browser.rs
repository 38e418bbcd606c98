//! Starts the sound at the player's first press.
//!
//! A browser keeps an `AudioContext` suspended until it is resumed during a gesture. Bevy has made
//! its context before this runs, and hides it. But that context asks for its first buffer source a
//! moment later, and is caught then.

use js_sys::{Array, Function, Object, Proxy, Reflect, Set};
use wasm_bindgen::{JsCast, JsValue, closure::Closure};

/// The events in which a browser lets sound start.
const GESTURES: [&str; 5] = ["keydown", "pointerdown", "pointerup", "touchend", "click"];

pub(super) fn resume_at_first_press() {
    if let Err(cause) = try_to_resume() {
        bevy::log::warn!("sound may not start in this browser: {cause:?}");
    }
}

fn try_to_resume() -> Result<(), JsValue> {
    let window = web_sys::window().ok_or("there is no page")?;
    let contexts = Set::new(&JsValue::UNDEFINED);
    catch_contexts(&window, contexts.clone())?;
    let resume_all = Closure::<dyn Fn()>::new(move || {
        contexts.for_each(&mut |context, _, _| _ = resume(&context));
    });
    let resume_all: Function = resume_all.into_js_value().unchecked_into();
    // In the capture phase, since the canvas may keep an event to itself.
    GESTURES.iter().try_for_each(|name| {
        window.add_event_listener_with_callback_and_bool(name, &resume_all, true)
    })
}

fn resume(context: &JsValue) -> Result<(), JsValue> {
    if Reflect::get(context, &"state".into())? != "running" {
        Reflect::get(context, &"resume".into())?.dyn_into::<Function>()?.call0(context)?;
    }
    Ok(())
}

/// Adds each context that makes a buffer source to `contexts`.
fn catch_contexts(window: &JsValue, contexts: Set) -> Result<(), JsValue> {
    let class = Reflect::get(window, &"BaseAudioContext".into())?;
    let (prototype, name) =
        (Reflect::get(&class, &"prototype".into())?, "createBufferSource".into());
    let note = move |method: Function, context: JsValue, arguments: Array| {
        contexts.add(&context);
        method.apply(&context, &arguments)
    };
    let note = Closure::<dyn Fn(Function, JsValue, Array) -> Result<JsValue, JsValue>>::new(note);
    let handler = Object::new();
    Reflect::set(&handler, &"apply".into(), &note.into_js_value())?;
    Reflect::set(&prototype, &name, &Proxy::new(&Reflect::get(&prototype, &name)?, &handler))
        .map(drop)
}
