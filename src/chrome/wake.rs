//! Whether any chrome needs another look in this frame.

use bevy::prelude::*;

use super::{
    button::Look,
    components::{Clearance, EditedScreen, KeepsClear, ResizedPiece, ScrollTo},
    glyph::{Glyph, GlyphPainter},
    header, keyboard_room, large_title, pixel_art,
    shape::Shaped,
    slots::InChrome,
    style::{check, motion::Easing},
    text::ThemedText,
    theme::Theme,
};
use crate::{
    ecs::{Lookup, Watch},
    focus::RootFocus,
    input::{DrawerDrag, KeyboardLayout, PromptLabels, Prompts, Shortcut, UnderPointer},
    screen::{
        DisplaySettings, Gliding, LoadingShown, NavigationRoot, Navigator, SafeArea, ShownScreen,
        SplitView,
    },
    transition::TabPreview,
};

/// Whether no pointer is down on a `C`. Until then the piece that it is in is not built again.
pub(super) fn is_untouched<C: Component>(world: &World) -> bool {
    !world.each_with::<UnderPointer>().any(|control| world.has::<C>(control))
}

/// What every piece of chrome reads.
fn basis(app: &mut App) -> Watch {
    Watch::new()
        .resource::<Theme>()
        .resource::<DisplaySettings>()
        .changed::<Navigator>()
        .changed::<InChrome>()
        .removed::<InChrome>()
        .removed::<UnderPointer>()
        .matching::<EditedScreen>(app)
        .matching::<ResizedPiece>(app)
}

/// What backgrounds, headers, tab bars and drawers are built from.
pub(super) fn structure(app: &mut App) -> Watch {
    basis(app)
        .resource::<PromptLabels>()
        .added::<Prompts>()
        .changed::<SplitView>()
        .removed::<SplitView>()
        .added::<LoadingShown>()
        .removed::<LoadingShown>()
        .during_and_after(|world| {
            world.any::<DrawerDrag>() || world.any::<Gliding>() || header::is_searching(world)
        })
}

/// What prompts, glyphs, marks and insets are made from.
pub(super) fn pieces(app: &mut App) -> Watch {
    let is_laid_out = |world: &World, item: Entity| {
        world.get::<ComputedNode>(item).is_some_and(|node| node.size != Vec2::ZERO)
    };
    basis(app)
        .resource::<GlyphPainter>()
        .resource::<KeyboardLayout>()
        .resource::<SafeArea>()
        .changed::<Prompts>()
        .changed::<Clearance>()
        .changed_on::<NavigationRoot, ComputedUiRenderTargetInfo>()
        .changed::<Glyph>()
        .changed::<Shortcut>()
        .added::<ShownScreen>()
        .matching::<Changed<KeepsClear>>(app)
        .during_and_after(|world| world.any::<TabPreview>())
        .since(move |world, _, _| {
            world.each_with::<ScrollTo>().any(|item| is_laid_out(world, item))
        })
}

/// What the pieces are made from, and also what buttons and texts are styled from.
pub(super) fn pieces_and_controls(app: &mut App) -> Watch {
    pieces(app)
        .changed::<RootFocus>()
        .matching::<Changed<Look>>(app)
        .matching::<Or<(Changed<ThemedText>, Changed<Shaped>)>>(app)
}

/// What the steps that follow styling wait for: the check of names, easings, pixel art, a field
/// above the keyboard, and large titles.
pub(super) fn finish(app: &mut App) -> Watch {
    let mut pictures = pixel_art::watch(app);
    check::watch()
        .any::<Easing>()
        .when(keyboard_room::has_work)
        .when(large_title::is_any_behind)
        .since(move |world, since, now| pictures.holds(world, since, now))
}
