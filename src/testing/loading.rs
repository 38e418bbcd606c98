//! Waits for the files that other threads are loading.

use std::time::Duration;

use bevy::{
    asset::{RecursiveDependencyLoadState, UntypedAssetId},
    prelude::*,
    time::TimeUpdateStrategy,
};

use crate::{
    chrome::{ThemeFile, are_style_assets_loading},
    ecs::Lookup,
    screen::{NavigationRoot, TranslationFile},
};

/// How long a file gets to load, or a root to start.
pub(super) const LOADING_FRAMES: usize = 2000;

/// How many frames a file that has arrived may need to take effect, or to ask for another.
const EFFECT_FRAMES: usize = 3;

/// While this exists, no time passes in the game while a file loads. The same moves then give the
/// same frames, however slow the disk is.
#[derive(Resource)]
pub(super) struct LoadsTakeNoTime;

pub(super) fn is_loading(world: &World, asset: impl Into<UntypedAssetId>) -> bool {
    let server = world.get_resource::<AssetServer>();
    let state = server.and_then(|server| server.get_recursive_dependency_load_state(asset));
    matches!(state, Some(RecursiveDependencyLoadState::Loading))
}

/// Whether the theme or the language is on its way.
pub(super) fn is_look_loading(world: &World) -> bool {
    #[cfg(feature = "ready_settings")]
    if crate::ready_settings::are_fonts_loading(world) {
        return true;
    }
    world.get_resource::<ThemeFile>().is_some_and(|file| is_loading(world, &file.0))
        || world.get_resource::<TranslationFile>().is_some_and(|file| is_loading(world, &file.0))
        || are_style_assets_loading(world)
}

/// Whether any file that could show is on its way.
fn is_any_loading(world: &World) -> bool {
    fn any<C: Component>(world: &World, file: fn(&C) -> Option<UntypedAssetId>) -> bool {
        let mut files = world.each_with::<C>().filter_map(|own| file(world.get(own)?));
        files.any(|own| is_loading(world, own))
    }
    is_look_loading(world)
        || any(world, |root: &NavigationRoot| Some(root.asset()?.into()))
        || any(world, |node: &ImageNode| Some(node.image.id().into()))
        || any(world, |sprite: &bevy::sprite::Sprite| Some(sprite.image.id().into()))
        || any(world, |text: &TextFont| match &text.font {
            FontSource::Handle(font) => Some(font.id().into()),
            _ => None,
        })
}

/// Runs a frame in which no time passes.
pub(super) fn update_in_no_time(app: &mut App) {
    let clock = app.world_mut().remove_resource::<TimeUpdateStrategy>().unwrap_or_default();
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO)).update();
    app.insert_resource(clock);
}

/// Does what [`LoadsTakeNoTime`] asks, after a frame.
pub(super) fn catch_up(app: &mut App) {
    // A file that was asked for before the first frame may have arrived during it.
    let is_first = app.world().resource::<Time<Real>>().elapsed().is_zero();
    if !is_first && !is_any_loading(app.world()) {
        return;
    }
    let mut calm = 0;
    for _ in 0..LOADING_FRAMES {
        update_in_no_time(app);
        calm = if is_any_loading(app.world()) { 0 } else { calm + 1 };
        match calm {
            0 => std::thread::sleep(Duration::from_millis(2)),
            EFFECT_FRAMES => return,
            _ => {}
        }
    }
}
