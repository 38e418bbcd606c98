//! Split view: above a width, a stack shows a list beside the screens stacked on it.

use bevy::prelude::*;

use crate::{
    ecs::{Lookup, Watch},
    layout::ScreenOptions,
    screen::model::{
        components::{Navigator, Screens, SplitView},
        display::DisplaySettings,
        queue::RequestQueue,
        root::NavigationRoot,
        scope::{root_in, upward_in},
    },
};

/// The list's share of the width, in percent.
const LIST_SHARE: f32 = 36.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pane {
    Whole,
    List,
    Detail,
}

pub(super) fn is_wide(world: &World, navigator: Entity, options: &ScreenOptions) -> bool {
    // A minimised window can be 0 by 0, which says nothing of the width that it will return to.
    let root =
        upward_in(world, navigator).find(|&node| world.get::<NavigationRoot>(node).is_some());
    let target = root.and_then(|root| world.get::<ComputedUiRenderTargetInfo>(root));
    if target.is_some_and(|target| target.physical_size().min_element() == 0) {
        return options.split_at.is_some() && world.get::<SplitView>(navigator).is_some();
    }
    let laid_out = |node: Entity| {
        let node = world.get::<ComputedNode>(node).filter(|node| node.size.x > 0.0)?;
        Some(node.size.x * node.inverse_scale_factor)
    };
    // A new navigator has no size yet, so the nearest node around it that has one stands in.
    let mut upward = upward_in(world, navigator);
    options
        .split_at
        .is_some_and(|least| upward.find_map(laid_out).is_some_and(|width| width >= least))
}

pub(super) fn set_view(world: &mut World, navigator: Entity, view: Option<SplitView>) {
    if let Some(mut node) =
        world.get_entity_mut(navigator).ok().filter(|node| node.get() != view.as_ref())
    {
        match view {
            Some(view) => node.insert(view),
            None => node.remove::<SplitView>(),
        };
    }
}

pub(super) fn place_pane(world: &mut World, frame: Entity, pane: Pane) {
    let (start, width) = match pane {
        Pane::Whole => (0.0, 100.0),
        Pane::List => (0.0, LIST_SHARE),
        Pane::Detail => (LIST_SHARE, 100.0 - LIST_SHARE),
    };
    let left = if world.resource::<DisplaySettings>().right_to_left {
        100.0 - start - width
    } else {
        start
    };
    let wanted = (percent(left), percent(width));
    if let Some(mut node) =
        world.get_mut::<Node>(frame).filter(|node| (node.left, node.width) != wanted)
    {
        (node.left, node.width) = wanted;
        node.overflow = if pane == Pane::Whole { Overflow::visible() } else { Overflow::clip() };
    }
}

pub(in crate::screen) fn watch() -> Watch {
    Watch::new()
        .resource::<DisplaySettings>()
        .changed::<Navigator>()
        .changed_on::<Navigator, ComputedNode>()
        .changed_on::<Navigator, ComputedUiRenderTargetInfo>()
}

/// Asks for a sync when a navigator that could split changes size.
pub(in crate::screen) fn refresh_on_resize(world: &mut World) {
    let is_mirrored_anew = world.is_resource_changed::<DisplaySettings>();
    for navigator in world.all_with::<Navigator>() {
        let is_stale = is_mirrored_anew || world.is_changed::<ComputedNode>(navigator);
        let own = world.get::<Navigator>(navigator).filter(|_| is_stale);
        let screens = own.and_then(|own| world.get::<Screens>(own.holder));
        let can_split = |screen: Entity| {
            world.get::<ScreenOptions>(screen).is_some_and(|own| own.split_at.is_some())
        };
        if screens.is_some_and(|screens| screens.iter().any(can_split))
            && let Some(root) = root_in(world, navigator)
        {
            world.resource_mut::<RequestQueue>().mark_stale(root);
        }
    }
}
