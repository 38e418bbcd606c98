//! The view that stands in for a screen while its assets load, or after one has failed to.

use accesskit::Role;
use bevy::{a11y::AccessibilityNode, prelude::*, ui_widgets::Activate};

use super::{parts::pill, popup::line, registry::Registry};
use crate::{
    chrome::{Shaped, Theme, ThemedText, menu_button},
    compat::OnRemove,
    screen::{
        LoadingShown, Navigate, NavigationExt, NavigationState, Navigator, ScreenLoading,
        Translated,
    },
    transition::set_opacity,
};

/// On a screen: its view.
#[derive(Component)]
pub(super) struct View {
    node: Entity,
    shows_failure: bool,
}

/// The filled part of the progress bar of this screen.
#[derive(Component)]
pub(super) struct ProgressOf(Entity);

#[derive(Component)]
enum Way {
    /// With the screen.
    Retry(Entity),
    Back,
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(remove_view).add_observer(press);
}

pub(super) fn show_views(
    screens: Query<(Entity, &ScreenLoading, Option<&View>), With<LoadingShown>>,
    navigators: Query<&Navigator>,
    mut bars: Query<(&ProgressOf, &mut Node, &mut AccessibilityNode)>,
    (theme, registry, state): (Res<Theme>, Res<Registry>, Res<NavigationState>),
    mut commands: Commands,
) {
    // The screens inside one that holds a navigator wait for the same assets, and have the view.
    let has_content =
        |screen: Entity| navigators.iter().all(|navigator| navigator.holder != screen);
    for (screen, loading, view) in screens.iter().filter(|(screen, ..)| has_content(*screen)) {
        let shows_failure = loading.has_failed();
        if let Some(view) =
            view.filter(|view| view.shows_failure == shows_failure && !theme.is_changed())
        {
            commands.queue(set_opacity(view.node, loading.opacity()));
            continue;
        }
        view.into_iter().for_each(|old| commands.entity(old.node).try_despawn());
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
        let node =
            commands.spawn((column, Shaped::default(), Pickable::IGNORE, ChildOf(screen))).id();
        commands.entity(screen).try_insert(View { node, shows_failure });
        commands.queue(set_opacity(node, loading.opacity()));
        match (shows_failure, registry.loading_view) {
            (true, _) => {
                offer_retry(commands.entity(node), screen, state.player_can_go_back(screen))
            }
            (false, Some(own)) => commands.run_system_with(own, node),
            (false, None) => show_progress(commands.entity(node), screen, loading, &theme),
        }
    }
    for (ProgressOf(screen), mut bar, mut spoken) in &mut bars {
        let Ok((_, loading, _)) = screens.get(*screen) else { continue };
        if bar.width != width(loading) {
            bar.width = width(loading);
            spoken.set_numeric_value(loading.progress().into());
        }
    }
}

/// A sliver shows from the start, so that a screen with one large asset does not look stuck.
fn width(loading: &ScreenLoading) -> Val {
    percent(5.0 + 95.0 * loading.progress())
}

fn show_progress(
    mut view: EntityCommands<'_>,
    screen: Entity,
    loading: &ScreenLoading,
    theme: &Theme,
) {
    let mut spoken = accesskit::Node::new(Role::ProgressIndicator);
    spoken.set_max_numeric_value(1.0);
    spoken.set_numeric_value(loading.progress().into());
    let fill = (
        ProgressOf(screen),
        pill(width(loading), 10.0),
        BackgroundColor(theme.accent),
        Shaped::default(),
    );
    let track = (
        Node { max_width: percent(80), ..pill(px(320), 10.0) },
        BackgroundColor(theme.control),
        Shaped::default(),
    );
    let fill = (fill, AccessibilityNode::from(spoken), Translated::label("Loading"));
    view.with_child(line("Loading".into(), ThemedText::Heading))
        .with_child((track, children![fill]));
}

fn offer_retry(mut view: EntityCommands<'_>, screen: Entity, can_go_back: bool) {
    view.with_child(line("This could not be loaded.".into(), ThemedText::Heading))
        .with_child(menu_button("Retry", Way::Retry(screen)));
    if can_go_back {
        view.with_child(menu_button("Back", Way::Back));
    }
}

fn press(
    press: On<Activate>,
    ways: Query<&Way>,
    mut screens: Query<&mut ScreenLoading>,
    mut commands: Commands,
) {
    match ways.get(press.entity) {
        Ok(&Way::Retry(screen)) => {
            screens.get_mut(screen).into_iter().for_each(|mut loading| loading.retry())
        }
        Ok(Way::Back) => commands.entity(press.entity).navigation().by_player().press_back(),
        Err(_) => {}
    }
}

fn remove_view(loaded: OnRemove<ScreenLoading>, views: Query<&View>, mut commands: Commands) {
    if let Ok(view) = views.get(loaded.entity) {
        commands.entity(view.node).try_despawn();
        commands.entity(loaded.entity).try_remove::<View>();
    }
}
