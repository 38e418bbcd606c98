//! Which rows have a use on this machine, and the options that they list.

use std::any::TypeId;

use bevy::{prelude::*, window::PrimaryWindow};
use serde::Serialize;

use super::{
    language::{LanguageSettings, Languages},
    monitors::{Display, can_set_modes, display_named, displays, primary_window},
    saving::default_of,
    video::{DisplayMode, VideoSettings},
};
use crate::{
    ecs::{Watch, resource_ticks},
    layout::OWN_RESOURCES,
    menu::supply_options,
    router::{Value, sort_by_key},
    screen::{MOBILE_FLAG, NavigationState, Phrase, WEB_FLAG},
};

/// The sizes that a window is offered beside its monitor's modes, where they fit on that.
const COMMON_SIZES: [(u32, u32); 7] =
    [(960, 540), (1280, 720), (1280, 800), (1600, 900), (1920, 1080), (2560, 1440), (3840, 2160)];

/// No size is listed that is smaller than the first in physical pixels, or the second in logical.
const FEWEST_PIXELS: UVec2 = UVec2::new(800, 540);
const LEAST_ROOM: Vec2 = Vec2::new(640.0, 360.0);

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

/// Adds to `watch` what [`Offered`] depends on, apart from the monitors.
pub(super) fn watch(watch: Watch) -> Watch {
    let mut known = None;
    watch.added::<PrimaryWindow>().removed::<PrimaryWindow>().since(move |world, since, now| {
        let state = resource_ticks(world, TypeId::of::<NavigationState>());
        state.is_some_and(|own| own.is_changed(since, now)) && {
            let platform = [WEB_FLAG, MOBILE_FLAG].map(|name| flag(world, name));
            known.replace(platform) != Some(platform)
        }
    })
}

impl Offered {
    pub(super) fn of(world: &World, displays: &[Display]) -> Self {
        let (is_web, is_mobile) = (flag(world, WEB_FLAG), flag(world, MOBILE_FLAG));
        let (has_window, monitor_count) = (primary_window(world).is_some(), displays.len());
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
    let offered = Offered::of(world, &displays(world));
    world.resource_mut::<Offered>().set_if_neq(offered);
}

type Options = Vec<(Phrase, Value)>;

pub(super) fn supply_lists(world: &mut World) {
    let lists: [(&str, fn(&World) -> Options); 5] = [
        ("mode", modes),
        ("monitor", monitors),
        ("window_size", window_sizes),
        ("fullscreen_size", fullscreen_sizes),
        ("language", languages),
    ];
    for (name, list) in lists {
        supply_options(world, format!("{OWN_RESOURCES}/{name}"), list);
    }
}

/// Whether [`DisplayMode::Fullscreen`] is more than another name for borderless.
pub(super) fn has_exclusive_mode(world: &World, display: Option<&Display>) -> bool {
    !flag(world, WEB_FLAG) && can_set_modes(world, display)
}

fn modes(world: &World) -> Options {
    let (displays, settings) = (displays(world), world.resource::<VideoSettings>());
    let all: &[(&str, &str)] =
        match has_exclusive_mode(world, display_named(&displays, &settings.monitor)) {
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

/// The options for these labels and values. The one that is `in_use` gets the `setting` as its
/// value. So a row shows what stands in for a choice that cannot be had now, and that stays saved.
fn options<T: PartialEq + Serialize>(
    all: Vec<(String, T)>,
    in_use: Option<&T>,
    setting: &T,
) -> Options {
    let option = |(label, own): (String, T)| {
        let value = Value::new(if Some(&own) == in_use { setting } else { &own }).ok()?;
        Some((Phrase::Verbatim(label), value))
    };
    all.into_iter().filter_map(option).collect()
}

/// A system's own names, such as `DP-1`, mean nothing to a player.
fn monitors(world: &World) -> Options {
    let (displays, setting) = (displays(world), &world.resource::<VideoSettings>().monitor);
    let all = displays
        .iter()
        .zip(1..)
        .map(|(own, number)| (format!("{number}: {}", size_in_words(own.size)), own.name.clone()));
    options(all.collect(), display_named(&displays, setting).map(|own| &own.name), setting)
}

/// The sizes of a monitor's modes.
fn sizes_of(display: Option<&Display>) -> Vec<UVec2> {
    display.iter().flat_map(|own| &own.modes).map(|own| own.physical_size).collect()
}

fn in_order(mut sizes: Vec<UVec2>) -> Vec<(String, UVec2)> {
    sort_by_key(&mut sizes, |size| size.to_array());
    sizes.dedup();
    sizes.into_iter().map(|own| (size_in_words(own), own)).collect()
}

fn window_sizes(world: &World) -> Options {
    let (displays, settings) = (displays(world), world.resource::<VideoSettings>());
    let display = display_named(&displays, &settings.monitor);
    let mut sizes = [sizes_of(display), COMMON_SIZES.map(UVec2::from).to_vec()].concat();
    sizes.retain(|&size| is_usable(world, size) && is_within_constraints(world, size));
    sizes.extend(default_of::<VideoSettings>(world).map(|own| own.window_size));
    sizes.retain(|size| display.is_none_or(|own| size.cmple(own.size).all()));
    sizes.push(settings.window_size);
    options(in_order(sizes), None, &settings.window_size)
}

fn fullscreen_sizes(world: &World) -> Options {
    let (displays, settings) = (displays(world), world.resource::<VideoSettings>());
    let display = display_named(&displays, &settings.monitor);
    let mode = display.and_then(|own| own.mode_for(settings.fullscreen_size));
    let mode =
        mode.filter(|_| settings.mode != DisplayMode::Borderless).map(|own| own.physical_size);
    let in_use = mode.or(display.map(|own| own.size)).unwrap_or(settings.window_size);
    let mut sizes = sizes_of(display);
    sizes.retain(|&size| is_usable(world, size));
    sizes.push(in_use);
    options(in_order(sizes), Some(&in_use), &settings.fullscreen_size)
}

fn window(world: &World) -> Option<&Window> {
    world.get(primary_window(world)?)
}

/// Whether the menus would have room at this size. Monitors still list modes that have none.
fn is_usable(world: &World, size: UVec2) -> bool {
    let logical = size.as_vec2() / window(world).map_or(1.0, Window::scale_factor);
    size.cmpge(FEWEST_PIXELS).all() && logical.cmpge(LEAST_ROOM).all()
}

fn is_within_constraints(world: &World, size: UVec2) -> bool {
    window(world).is_none_or(|window| {
        let (size, limits) = (size.as_vec2() / window.scale_factor(), window.resize_constraints);
        (limits.min_width..=limits.max_width).contains(&size.x)
            && (limits.min_height..=limits.max_height).contains(&size.y)
    })
}

fn languages(world: &World) -> Options {
    let languages = world.resource::<Languages>();
    let all = languages.all.iter().map(|own| (own.name.clone(), own.code.clone()));
    let in_use = languages.in_force.map(|at| &languages.all[at].code);
    options(all.collect(), in_use, &world.resource::<LanguageSettings>().language)
}
