//! Makes the `SafeArea` follow the page's insets, which only CSS is told.

use bevy::{prelude::*, window::PrimaryWindow};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, ResizeObserver};

use super::page::{self, Hearing, Inbox};
use crate::screen::{MenuScale, SafeArea, menu_scale};

/// Its padding is the insets. Its size changes with any of them, even when a phone is turned from
/// one side to the other.
const PROBE: &str = "position: fixed; left: 0; top: 0; visibility: hidden; box-sizing: content-box;
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left);
    width: calc(env(safe-area-inset-left) + 2 * env(safe-area-inset-right));
    height: calc(env(safe-area-inset-top) + 2 * env(safe-area-inset-bottom))";

#[derive(Clone)]
struct Moved;

struct Probe {
    element: Element,
    /// What was last written. A game's own insets stay until the page has others.
    written: [Vec2; 2],
}

pub(super) fn plugin(app: &mut App) {
    let is_stale = Inbox::<Moved>::has_news
        .or_eager(resource_exists_and_changed::<UiScale>)
        .or_eager(resource_changed::<MenuScale>);
    let measure = |world: &mut World| _ = measure(world);
    app.add_systems(PreStartup, |world: &mut World| _ = add_probe(world))
        .add_systems(PreUpdate, measure.run_if(is_stale).in_set(Hearing));
}

fn add_probe(world: &mut World) -> Option<()> {
    let (document, canvas) = (page::document()?, page::canvas(world)?);
    let element = document.create_element("div").ok()?;
    element.set_attribute("style", PROBE).ok()?;
    document.body()?.append_child(&element).ok()?;
    let inbox = Inbox::open(world);
    let hear = Closure::<dyn Fn()>::new(move || inbox.post(Moved)).into_js_value();
    let observer = ResizeObserver::new(hear.unchecked_ref()).ok()?;
    observer.observe(&element);
    observer.observe(&canvas);
    world.insert_non_send(Probe { element, written: default() });
    Some(())
}

fn measure(world: &mut World) -> Option<()> {
    world.get_resource::<Inbox<Moved>>()?.take();
    let (browser, canvas) = (web_sys::window()?, page::canvas(world)?.get_bounding_client_rect());
    let style = browser.get_computed_style(&world.get_non_send::<Probe>()?.element).ok()??;
    // Only as much of an inset counts as lies over the canvas.
    let inset = |side: &str, gap: f64| {
        let padding = style.get_property_value(&format!("padding-{side}")).unwrap_or_default();
        let whole: f64 = padding.trim_end_matches("px").parse().unwrap_or_default();
        (whole - gap.max(0.0)).max(0.0) as f32
    };
    let right = browser.inner_width().ok()?.as_f64()? - canvas.right();
    let bottom = browser.inner_height().ok()?.as_f64()? - canvas.bottom();
    let in_css = [
        Vec2::new(inset("left", canvas.left()), inset("top", canvas.top())),
        Vec2::new(inset("right", right), inset("bottom", bottom)),
    ];
    let window = world.query_filtered::<&Window, With<PrimaryWindow>>().single(world).ok()?;
    let scale = browser.device_pixel_ratio() as f32 / window.scale_factor() / menu_scale(world);
    let now = in_css.map(|corner| corner * scale);
    if std::mem::replace(&mut world.get_non_send_mut::<Probe>()?.written, now) != now {
        let mut area = world.resource_mut::<SafeArea>();
        [area.top_left, area.bottom_right] = now;
    }
    Some(())
}
