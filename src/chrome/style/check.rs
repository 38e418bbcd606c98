//! Reports the names of styles that the theme lacks.
//!
//! The layout is not refused for them, since a theme can arrive later, or change.

use std::sync::Arc;

use bevy::prelude::*;

use crate::{
    chrome::{theme::Theme, theme_file::ThemeFile},
    ecs::Watch,
    layout::{LayoutIndex, Problem, Problems, Styles},
    screen::{NavigationState, layout_in_use},
};

/// What has been checked against these `styles`, and what was found, so that each is said once.
#[derive(Resource, Default)]
pub(in crate::chrome) struct StyleFaults {
    styles: Styles,
    layouts: Vec<Arc<LayoutIndex>>,
    reported: Vec<Problem>,
}

pub(in crate::chrome) fn watch() -> Watch {
    Watch::new()
        .resource::<NavigationState>()
        .resource::<Theme>()
        .resource::<ThemeFile>()
        .message::<AssetEvent<Theme>>()
}

/// The theme's styles, unless a file that is to replace them has yet to arrive.
fn settled_styles(world: &mut World) -> Option<Styles> {
    let styles = world.resource::<Theme>().styles.clone();
    if let Some(file) = world.get_resource::<ThemeFile>() {
        let loaded = world.get_resource::<Assets<Theme>>()?.get(&file.0)?;
        // The file is applied in the frame after it arrives.
        if styles == default() && loaded.styles != styles {
            return None;
        }
    }
    if world.resource::<StyleFaults>().styles != styles {
        world.insert_resource(StyleFaults { styles: styles.clone(), ..default() });
    }
    Some(styles)
}

/// Checks every screen of each layout, whether or not it has been opened.
pub(in crate::chrome) fn check_layouts(world: &mut World) {
    if settled_styles(world).is_none() {
        return;
    }
    let roots = world.resource::<NavigationState>().roots();
    let layouts: Vec<Arc<LayoutIndex>> =
        roots.filter_map(|own| layout_in_use(world, own)).collect();
    let known = std::mem::take(&mut world.resource_mut::<StyleFaults>().layouts);
    for layout in layouts.iter().filter(|own| !known.iter().any(|old| Arc::ptr_eq(old, own))) {
        report_unknown(world, |styles, problems| layout.check_styles(styles, problems));
    }
    world.resource_mut::<StyleFaults>().layouts = layouts;
}

/// Logs each fault that `check` finds, unless it has been logged before.
pub(super) fn report_unknown(world: &mut World, check: impl FnOnce(&Styles, &mut Problems)) {
    let Some(styles) = settled_styles(world) else { return };
    let mut problems = Problems::default();
    check(&styles, &mut problems);
    let Err(faults) = problems.into_result(()) else { return };
    let reported = &mut world.resource_mut::<StyleFaults>().into_inner().reported;
    for fault in faults.problems() {
        if !reported.contains(fault) {
            error!("{fault}");
            reported.push(fault.clone());
        }
    }
}
