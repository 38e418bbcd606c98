//! The page's parts, and a way to hear its events.

use std::sync::{Arc, Mutex, PoisonError};

use bevy::{
    prelude::*,
    window::PrimaryWindow,
    winit::{EventLoopProxy, EventLoopProxyWrapper, WINIT_WINDOWS, WinitUserEvent},
};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Document, Event, EventTarget, HtmlCanvasElement};
use winit::platform::web::WindowExtWebSys;

/// The systems that empty the inboxes.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Hearing;

pub(super) fn document() -> Option<Document> {
    web_sys::window()?.document()
}

/// That of the primary window.
pub(super) fn canvas(world: &mut World) -> Option<HtmlCanvasElement> {
    let window = world.query_filtered::<Entity, With<PrimaryWindow>>().single(world).ok()?;
    WINIT_WINDOWS.with_borrow(|windows| windows.get_window(window)?.canvas())
}

/// Calls `hear` at each such event, for as long as `target` lives.
pub(super) fn listen(target: &EventTarget, event: &str, hear: impl Fn(Event) + 'static) {
    let hear = Closure::<dyn Fn(Event)>::new(hear).into_js_value();
    _ = target.add_event_listener_with_callback(event, hear.unchecked_ref());
}

/// What listeners have left for the next frame.
#[derive(Resource, Clone)]
pub(super) struct Inbox<T> {
    news: Arc<Mutex<Vec<T>>>,
    waker: Option<EventLoopProxy<WinitUserEvent>>,
}

impl<T: Clone + Send + Sync + 'static> Inbox<T> {
    /// The world's inbox for `T`, to give to a listener.
    pub(super) fn open(world: &mut World) -> Self {
        let waker = world.get_resource::<EventLoopProxyWrapper>().map(|own| (**own).clone());
        world.get_resource_or_insert_with(|| Self { news: default(), waker }).clone()
    }

    pub(super) fn post(&self, news: T) {
        self.news.lock().unwrap_or_else(PoisonError::into_inner).push(news);
        if let Some(waker) = &self.waker {
            _ = waker.send_event(WinitUserEvent::WakeUp);
        }
    }

    pub(super) fn take(&self) -> Vec<T> {
        std::mem::take(&mut self.news.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// A run condition.
    pub(super) fn has_news(inbox: Option<Res<Self>>) -> bool {
        inbox.is_some_and(|inbox| inbox.news.lock().is_ok_and(|news| !news.is_empty()))
    }
}
