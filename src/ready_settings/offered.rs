//! Which rows have a use on this machine, and the options that they list.

use bevy::prelude::*;

use super::{
    language::Languages,
    monitors::{can_set_modes, display_named, displays, primary_window},
    saving::default_of,
    video::{DisplayMode, VideoSettings},
};
use crate::{
    layout::OWN_RESOURCES,
    menu::supply_options,
    router::{Value, sort_by_key},
    screen::{MOBILE_FLAG, NavigationState, Phrase, WEB_FLAG},
};

/// The sizes that a window is offered beside its monitor's modes, where they fit on that.
const COMMON_SIZES: [(u32, u32); 7] =
    [(960, 540), (1280, 720), (1280, 800), (1600, 900), (1920, 1080), (2560, 1440), (3840, 2160)];

/// Monitors still list modes that no game's menus fit in.
const SMALLEST_LISTED: UVec2 = UVec2::new(800, 540);

/// Whether each setting's row shows. The rows read this by their `when`.
#[derive(Resource, Reflect, Clone, Default, PartialEq)]
#[reflect(Resource)]
#[type_path = "bevy_screen_nav::ready_settings"]
pub(super) struct Offered {
    pub(super) mode: bool,
    pub(super) monitor: bool,
    pub(super) resolution: bool,
    pub(super) vsync: bool,
    frame_limit: bool,
    mute_in_background: bool,
    rumble: bool,
    language: bool,
    /// No row reads this, but a change has them all list their options again.
    monitor_count: usize,
}

fn flag(world: &World, name: &str) -> bool {
    world.get_resource::<NavigationState>().is_some_and(|state| state.flag(name))
}

impl Offered {
    pub(super) fn of(world: &World) -> Self {
        let (is_web, is_mobile) = (flag(world, WEB_FLAG), flag(world, MOBILE_FLAG));
        let (has_window, monitor_count) = (primary_window(world).is_some(), displays(world).len());
        let is_desktop = has_window && !is_web && !is_mobile;
        Self {
            mode: has_window && !is_mobile,
            monitor: is_desktop && monitor_count > 1,
            resolution: is_desktop,
            vsync: is_desktop,
            frame_limit: !is_web,
            mute_in_background: has_window && !is_mobile,
            // gilrs has no rumble anywhere else.
            rumble: !is_web && !is_mobile && !cfg!(target_os = "macos"),
            language: world.resource::<Languages>().all.len() > 1,
            monitor_count,
        }
    }
}

pub(super) fn update(world: &mut World) {
    let offered = Offered::of(world);
    world.resource_mut::<Offered>().set_if_neq(offered);
}

type Options = Vec<(Phrase, Value)>;

pub(super) fn supply_lists(world: &mut World) {
    let lists: [(&str, fn(&World) -> Options); 4] = [
        ("mode", modes),
        ("monitor", monitors),
        ("resolution", resolutions),
        ("language", languages),
    ];
    for (name, list) in lists {
        supply_options(world, format!("{OWN_RESOURCES}/{name}"), list);
    }
}

/// Whether [`DisplayMode::Fullscreen`] is more than another name for borderless.
pub(super) fn has_exclusive_mode(world: &World, monitor: &str) -> bool {
    !flag(world, WEB_FLAG) && can_set_modes(world, display_named(world, monitor).as_ref())
}

fn modes(world: &World) -> Options {
    let all: &[(&str, &str)] =
        match has_exclusive_mode(world, &world.resource::<VideoSettings>().monitor) {
            true => &[
                ("Windowed", "Windowed"),
                ("Borderless", "Borderless"),
                ("Fullscreen", "Fullscreen"),
            ],
            false => &[("Windowed", "Windowed"), ("Fullscreen", "Borderless")],
        };
    all.iter().map(|&(label, variant)| (label.into(), Value::from_name(variant))).collect()
}

/// The default font has no multiplication sign.
fn size_in_words(size: UVec2) -> String {
    format!("{} x {}", size.x, size.y)
}

/// A system's own names, such as `DP-1`, mean nothing to a player.
fn monitors(world: &World) -> Options {
    let all = displays(world).into_iter().zip(1..);
    all.map(|(own, number)| {
        (
            Phrase::Verbatim(format!("{number}: {}", size_in_words(own.size))),
            Value::from_text(&own.name),
        )
    })
    .collect()
}

fn resolutions(world: &World) -> Options {
    let settings = world.resource::<VideoSettings>();
    let display = display_named(world, &settings.monitor);
    let mut sizes: Vec<UVec2> =
        display.iter().flat_map(|own| &own.modes).map(|own| own.physical_size).collect();
    let mode = display
        .as_ref()
        .filter(|_| settings.mode == DisplayMode::Fullscreen)
        .and_then(|own| own.mode_for(settings.resolution));
    if mode.is_none() {
        sizes.extend(COMMON_SIZES.map(UVec2::from));
        sizes.retain(|&size| fits_window(world, size));
    }
    sizes.retain(|size| size.cmpge(SMALLEST_LISTED).all());
    sizes.extend(
        default_of::<VideoSettings>(world).map(|own| own.resolution).filter(|_| mode.is_none()),
    );
    sizes.retain(|&size| {
        mode.is_some() || display.as_ref().is_none_or(|own| size.cmple(own.size).all())
    });
    // The size in use has the setting's value, even where a monitor had no mode of that size.
    let in_use = mode.map_or(settings.resolution, |own| own.physical_size);
    sizes.push(in_use);
    sort_by_key(&mut sizes, |size| size.to_array());
    sizes.dedup();
    let option = |size: UVec2| {
        let value = Value::new(&if size == in_use { settings.resolution } else { size }).ok()?;
        Some((Phrase::Verbatim(size_in_words(size)), value))
    };
    sizes.into_iter().filter_map(option).collect()
}

/// Whether the game's `resize_constraints` allow this size.
fn fits_window(world: &World, size: UVec2) -> bool {
    primary_window(world).and_then(|own| world.get::<Window>(own)).is_none_or(|window| {
        let (size, limits) = (size.as_vec2() / window.scale_factor(), window.resize_constraints);
        (limits.min_width..=limits.max_width).contains(&size.x)
            && (limits.min_height..=limits.max_height).contains(&size.y)
    })
}

fn languages(world: &World) -> Options {
    let all = world.resource::<Languages>().all.iter();
    all.map(|own| (Phrase::Verbatim(own.name.clone()), Value::from_text(&own.code))).collect()
}
