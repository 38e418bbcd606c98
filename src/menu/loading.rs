//! The view that stands in for a screen while its assets load, or after one has failed to.

use accesskit::Role;
use bevy::{a11y::AccessibilityNode, ecs::world::DeferredWorld, prelude::*};

use super::{
    registry::ItemRegistry,
    widgets::{Bar, spawn_line, spawn_node},
};
use crate::{
    chrome::{OnPress, Theme, ThemedText, spawn_button},
    ecs::{Edit, Later, Lookup},
    screen::{
        LoadingShown, Navigate, NavigationExt, NavigationState, Navigator, ScreenLoading,
        Translated,
    },
    transition::set_opacity,
};

/// The nodes of a screen's loading view. This component is on the screen.
#[derive(Component, Clone, Copy)]
struct LoadingView {
    node: Entity,
    shows_failure: bool,
    /// The progress bar of the default view.
    bar: Option<Bar>,
}

pub(super) fn show_loading_views(world: &mut World) {
    for screen in world.all_with::<LoadingShown>() {
        // A screen that holds a navigator gets no view. Its inner screens wait for the same assets,
        // and show one.
        let Some(loading) = world.get::<ScreenLoading>(screen) else { continue };
        if world.find(|inner: &Navigator| inner.holder == screen).is_some() {
            continue;
        }
        let (has_failed, opacity) = (loading.has_failed(), loading.opacity());
        let progress = loading.progress();
        let view = match world.get::<LoadingView>(screen).copied() {
            Some(view)
                if view.shows_failure == has_failed && !world.is_resource_changed::<Theme>() =>
            {
                view
            }
            old => {
                old.into_iter().for_each(|old| _ = world.try_despawn(old.node));
                spawn_view(world, screen, has_failed)
            }
        };
        set_opacity(view.node, opacity)(world);
        if let Some(bar) = view.bar {
            show_progress(world, bar, progress);
        }
    }
}

fn spawn_view(world: &mut World, screen: Entity, shows_failure: bool) -> LoadingView {
    let column = Node {
        flex_grow: 1.0,
        align_self: AlignSelf::Stretch,
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        row_gap: px(16),
        padding: UiRect::all(px(16)),
        ..default()
    };
    let node = spawn_node(world, screen, column);
    let mut view = LoadingView { node, shows_failure, bar: None };
    match world.resource::<ItemRegistry>().loading_view {
        _ if shows_failure => offer_retry(world, node, screen),
        Some(own) => world.commands().run_system_with(own, node),
        None => view.bar = Some(spawn_progress(world, node)),
    }
    world.try_insert(screen, view);
    view
}

fn spawn_progress(world: &mut World, view: Entity) -> Bar {
    spawn_line(world, view, "Loading".into(), ThemedText::Heading);
    let bar = Bar::spawn(world, view, px(320), percent(80));
    let mut spoken = accesskit::Node::new(Role::ProgressIndicator);
    spoken.set_max_numeric_value(1.0);
    world.try_insert(bar.fill, (AccessibilityNode::from(spoken), Translated::label("Loading")));
    bar
}

fn show_progress(world: &mut World, bar: Bar, progress: f32) {
    let Theme { control, accent, .. } = *world.resource();
    // A sliver shows from the start, so that a screen with one large asset does not look stuck.
    bar.show(world, 5.0 + 95.0 * progress, control, accent);
    if let Some(mut spoken) = world.get_mut::<AccessibilityNode>(bar.fill)
        && spoken.numeric_value() != Some(progress.into())
    {
        spoken.set_numeric_value(progress.into());
    }
}

fn offer_retry(world: &mut World, view: Entity, screen: Entity) {
    spawn_line(world, view, "This could not be loaded.".into(), ThemedText::Heading);
    let retry = OnPress::new(move |world, _| {
        if let Some(mut loading) = world.get_mut::<ScreenLoading>(screen) {
            loading.retry();
        }
    });
    spawn_button(world, view, "Retry".into(), retry);
    if world.resource::<NavigationState>().player_can_go_back(screen) {
        let back = OnPress::new(|world, button| {
            world.commands().entity(button).navigation().by_player().press_back();
        });
        spawn_button(world, view, "Back".into(), back);
    }
}

pub(super) fn remove_loading_view(world: &mut DeferredWorld<'_>, screen: Entity) {
    if let Some(&LoadingView { node, .. }) = world.get(screen) {
        world.later(move |world| {
            let _ = world.try_despawn(node);
            world.try_remove::<LoadingView>(screen);
        });
    }
}
