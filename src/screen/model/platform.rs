//! The flags that say what the game runs on.

use bevy::{prelude::*, window::PrimaryWindow};

use crate::ecs::Lookup;

pub(crate) const IS_WEB: bool = cfg!(all(target_family = "wasm", target_os = "unknown"));

pub(crate) const WEB_FLAG: &str = "platform.web";

pub(crate) const MOBILE_FLAG: &str = "platform.mobile";

/// Each, with whether it is known to be on from the build alone.
pub(in crate::screen) const FLAGS: [(&str, bool); 2] =
    [(WEB_FLAG, IS_WEB), (MOBILE_FLAG, cfg!(any(target_os = "android", target_os = "ios")))];

/// The flags that follow the shape of the primary window.
pub(in crate::screen) const WINDOW_FLAGS: [&str; 2] = ["platform.narrow", "platform.landscape"];

/// A window is narrow below this width, in logical pixels. Android's size classes divide here too.
const NARROW: f32 = 600.0;

/// Whether each of [`WINDOW_FLAGS`] should be on. It is `None` with no window, and with a minimised
/// one, which Windows reports as 0 by 0.
pub(in crate::screen) fn window_flags(world: &World) -> Option<[bool; 2]> {
    let window: &Window = world.each_with::<PrimaryWindow>().find_map(|own| world.get(own))?;
    let size = window.size();
    (size.min_element() > 0.0).then_some([size.x < NARROW, size.x > size.y])
}
