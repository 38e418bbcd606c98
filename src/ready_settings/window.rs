//! Keeps the primary window and [`VideoSettings`] in step, whichever of them has changed.

use std::time::Duration;

use bevy::{
    prelude::*,
    window::{
        Monitor, MonitorSelection, PresentMode, RawHandleWrapper, VideoModeSelection, WindowMode,
    },
};

use super::{
    monitors::{Display, display_named, displays, primary_window, window_monitor},
    offered::{Offered, has_exclusive_mode},
    saving,
    video::{DisplayMode, VideoSettings},
};
use crate::{
    ecs::{Lookup, Watch, request_frame, seen_delta},
    layout::OWN_RESOURCES,
    persist::{NoPersistence, guard},
    screen::IS_WEB,
};

/// A real window takes a moment to do as it is asked, and reports other sizes on the way.
const TIME_TO_SETTLE: Duration = Duration::from_secs(1);

/// How often a size or a place is asked for again, before the window manager has its way.
const RETRIES: u8 = 8;

/// No saved size makes a window smaller than this, which could not be used to undo that.
const SMALLEST: UVec2 = UVec2::new(320, 240);

/// All of the window that a setting stands for.
#[derive(Clone, Copy, PartialEq)]
struct Seen {
    mode: WindowMode,
    present_mode: PresentMode,
    size: UVec2,
    monitor: Option<Entity>,
}

impl Seen {
    fn now(world: &World) -> Option<Self> {
        let window = world.get::<Window>(primary_window(world)?)?;
        Some(Self {
            mode: window.mode,
            present_mode: window.present_mode,
            size: window.physical_size(),
            monitor: window_monitor(world),
        })
    }

    fn display_mode(self) -> DisplayMode {
        match self.mode {
            WindowMode::Windowed => DisplayMode::Windowed,
            WindowMode::BorderlessFullscreen(_) => DisplayMode::Borderless,
            WindowMode::Fullscreen(..) => DisplayMode::Fullscreen,
        }
    }

    fn has_vsync(self) -> bool {
        matches!(
            self.present_mode,
            PresentMode::AutoVsync | PresentMode::Fifo | PresentMode::FifoRelaxed
        )
    }
}

/// The settings and the window, as they were when they were last brought into step.
#[derive(Resource, Clone)]
struct InStep {
    settings: VideoSettings,
    window: Seen,
    /// The monitor that the settings led to.
    display: Option<Entity>,
    /// For how much longer the window's size and monitor are not believed.
    settling: Duration,
    /// How many more times the size and the place may be asked for. A window manager that leaves
    /// fullscreen restores its own, after it has had our request.
    retries: u8,
}

/// Gives the game its `VideoSettings`. What the game has not set in them is as its window has it.
pub(super) fn prepare(world: &mut World) {
    let window = Seen::now(world);
    let mut settings = world.get_resource_or_init::<VideoSettings>();
    if let Some(window) = window {
        settings.vsync &= window.has_vsync();
        if settings.mode == DisplayMode::Windowed {
            settings.mode = window.display_mode();
        }
    }
}

/// Loads the settings and applies them. This waits for the first frame, since the monitors and the
/// window's real size are not known before.
pub(super) fn start(world: &mut World) {
    let (window, mut defaults) = (Seen::now(world), world.resource::<VideoSettings>().clone());
    if let Some(window) = window {
        let displays = displays(world);
        complete(world, &displays, &mut defaults, window);
        let mut settings =
            VideoSettings { mode: window.display_mode(), vsync: window.has_vsync(), ..default() };
        complete(world, &displays, &mut settings, window);
        let display = display_named(&displays, "").map(|own| own.entity);
        world.insert_resource(InStep {
            settings,
            window,
            display,
            settling: Duration::ZERO,
            retries: 0,
        });
    }
    world.insert_resource(defaults);
    for field in ["mode", "monitor", "window_size", "fullscreen_size", "vsync", "frame_limit"] {
        guard(world, &format!("{OWN_RESOURCES}/VideoSettings.{field}"));
    }
    if !saving::load::<VideoSettings>(world, "video") && is_real(world) {
        warn!(
            "the player's settings will not be saved: add `SaveSettingsPlugin` beside `ReadySettingsPlugin`"
        );
    }
    // A page may go fullscreen only at a press.
    if IS_WEB {
        world.resource_mut::<VideoSettings>().mode = DisplayMode::Windowed;
    }
    follow(world);
}

fn is_real(world: &World) -> bool {
    primary_window(world).is_some_and(|own| world.has::<RawHandleWrapper>(own))
}

pub(super) fn watch() -> Watch {
    Watch::new().resource::<VideoSettings>().added::<Monitor>().removed::<Monitor>().when(|world| {
        world.get_resource::<InStep>().is_some_and(|own| {
            !own.settling.is_zero() || Seen::now(world).is_some_and(|now| now != own.window)
        })
    })
}

pub(super) fn follow(world: &mut World) {
    // An audit presses every row, and must keep the size of screen that it was given.
    let window = Seen::now(world).filter(|_| !world.contains_resource::<NoPersistence>());
    let Some((mut in_step, window)) = world.get_resource::<InStep>().cloned().zip(window) else {
        return;
    };
    let (mut wanted, displays) = (world.resource::<VideoSettings>().clone(), displays(world));
    in_step.settling = in_step.settling.saturating_sub(seen_delta(world));
    in_step.adopt_changes(world, &displays, window, &mut wanted);
    complete(world, &displays, &mut wanted, window);
    in_step.apply(world, &displays, window, &wanted);
    if !in_step.settling.is_zero() {
        request_frame(world);
    }
    world.resource_mut::<VideoSettings>().set_if_neq(wanted.clone());
    let window = Seen::now(world).unwrap_or(window);
    world.insert_resource(InStep { settings: wanted, window, ..in_step });
}

/// Fills in each value that is left open, and replaces a mode that this machine cannot have.
fn complete(world: &World, displays: &[Display], settings: &mut VideoSettings, window: Seen) {
    if let Some(display) = display_named(displays, "").filter(|_| settings.monitor.is_empty()) {
        settings.monitor.clone_from(&display.name);
    }
    if settings.window_size.min_element() == 0 {
        settings.window_size = window.size;
    }
    if settings.mode == DisplayMode::Fullscreen
        && window.display_mode() != settings.mode
        && !has_exclusive_mode(world, display_named(displays, &settings.monitor))
    {
        settings.mode = DisplayMode::Borderless;
    }
}

impl InStep {
    /// Takes into the settings what has been done to the window from outside. A setting that has
    /// been changed as well wins.
    fn adopt_changes(
        &mut self,
        world: &World,
        displays: &[Display],
        window: Seen,
        wanted: &mut VideoSettings,
    ) {
        fn adopt<T: Clone + PartialEq>(known: &mut T, wanted: &mut T, seen: T) {
            if known == wanted {
                wanted.clone_from(&seen);
            }
            *known = seen;
        }
        let (known, is_settled) = (&mut self.settings, self.settling.is_zero());
        if window.present_mode != self.window.present_mode {
            adopt(&mut known.vsync, &mut wanted.vsync, window.has_vsync());
        }
        if window.mode != self.window.mode {
            adopt(&mut known.mode, &mut wanted.mode, window.display_mode());
            if let WindowMode::Fullscreen(_, VideoModeSelection::Specific(mode)) = window.mode {
                adopt(&mut known.fullscreen_size, &mut wanted.fullscreen_size, mode.physical_size);
            }
            return self.begin_settling(world, 0);
        }
        if !is_settled {
            return;
        }
        if has_page_left_fullscreen() && wanted.mode == known.mode {
            wanted.mode = DisplayMode::Windowed;
        }
        // A minimised window can be 0 by 0.
        if window.mode == WindowMode::Windowed
            && window.size.min_element() > 0
            && Offered::of(world, displays).resolution
        {
            adopt(&mut known.window_size, &mut wanted.window_size, window.size);
        }
        // The player's own monitor is remembered while it is switched off.
        let has_moved = window.monitor != self.window.monitor
            || is_real(world) && window.mode == WindowMode::Windowed;
        let may_follow = has_moved && displays.iter().any(|own| own.name == known.monitor);
        if let Some(display) = displays.iter().find(|own| may_follow && own.has_window) {
            adopt(&mut known.monitor, &mut wanted.monitor, display.name.clone());
        }
    }

    fn begin_settling(&mut self, world: &World, retries: u8) {
        if is_real(world) {
            (self.settling, self.retries) = (TIME_TO_SETTLE, retries);
        }
    }

    /// Gives the window each setting that has changed, where the platform has a use for that.
    fn apply(
        &mut self,
        world: &mut World,
        displays: &[Display],
        seen: Seen,
        wanted: &VideoSettings,
    ) {
        let (offered, display, known) = (
            Offered::of(world, displays),
            display_named(displays, &wanted.monitor),
            &self.settings,
        );
        let target = display.map(|own| own.entity);
        let is_in_window = offered.resolution && wanted.mode == DisplayMode::Windowed;
        let has_new_mode = offered.mode && wanted.mode != known.mode;
        let has_new_vsync = offered.vsync && wanted.vsync != known.vsync;
        let has_new_size = match wanted.mode {
            DisplayMode::Windowed => wanted.window_size != known.window_size,
            DisplayMode::Fullscreen => wanted.fullscreen_size != known.fullscreen_size,
            DisplayMode::Borderless => false,
        };
        let has_new_monitor =
            wanted.monitor != known.monitor || target != self.display && target != seen.monitor;
        let is_placed_anew = offered.resolution && (has_new_size || has_new_monitor);
        let size = wanted
            .window_size
            .max(SMALLEST)
            .min(display.map_or(UVec2::splat(8192), |own| own.size));
        let is_elsewhere = offered.monitor && seen.monitor != target;
        let is_settling = !self.settling.is_zero();
        let has_strayed =
            is_in_window && is_settling && self.retries > 0 && (seen.size != size || is_elsewhere);

        let Some(mut window) = primary_window(world).and_then(|own| world.get_mut::<Window>(own))
        else {
            return;
        };
        // Bevy looks which monitor a window is on only when that has changed.
        if is_settling {
            window.set_changed();
        }
        if has_new_vsync {
            window.present_mode =
                if wanted.vsync { PresentMode::AutoVsync } else { PresentMode::AutoNoVsync };
        }
        if has_new_mode || is_placed_anew {
            window.mode = window_mode(wanted, display);
        }
        if is_in_window && (has_new_mode || is_placed_anew || has_strayed) {
            window.set_maximized(false);
            window.resolution.set_physical_resolution(size.x, size.y);
            if let Some(target) = target.filter(|_| is_placed_anew || offered.monitor) {
                window.position = WindowPosition::Centered(MonitorSelection::Entity(target));
            }
        }
        (self.display, self.retries) = (target, self.retries - u8::from(has_strayed));
        if has_new_mode || is_placed_anew {
            self.begin_settling(world, RETRIES);
        }
    }
}

fn window_mode(settings: &VideoSettings, display: Option<&Display>) -> WindowMode {
    let monitor =
        display.map_or(MonitorSelection::Current, |own| MonitorSelection::Entity(own.entity));
    match (settings.mode, display.and_then(|own| own.mode_for(settings.fullscreen_size))) {
        (DisplayMode::Windowed, _) => WindowMode::Windowed,
        (DisplayMode::Fullscreen, Some(mode)) => {
            WindowMode::Fullscreen(monitor, VideoModeSelection::Specific(mode))
        }
        (DisplayMode::Borderless | DisplayMode::Fullscreen, _) => {
            WindowMode::BorderlessFullscreen(monitor)
        }
    }
}

/// Whether this is a page that is not fullscreen. The browser leaves that on Escape, or refuses it,
/// and Bevy is not told.
fn has_page_left_fullscreen() -> bool {
    cfg_select! {
        all(target_family = "wasm", target_os = "unknown") => {
            let page = web_sys::window().and_then(|own| own.document());
            page.is_some_and(|own| own.fullscreen_element().is_none())
        }
        _ => false,
    }
}
