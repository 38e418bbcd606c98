//! A navigator's list of screens: the tab bar, or the drawer's panel.

use accesskit::Role;
use bevy::{
    a11y::AccessibilityNode,
    prelude::*,
    ui::{FocusPolicy, Selectable, Selected},
    ui_widgets::{Activate, Button},
};

use super::{
    TOUCH_TARGET, Theme, ThemedText,
    button::Look,
    insets::{KeepsClear, Piece},
    row,
};
use crate::{
    focus::Unfocusable,
    router::{Action, NavigatorKind, ScreenName},
    screen::{ActionButton, DisplaySettings, Inert, Navigate, NavigationExt, Navigator},
};

/// On a navigator: the list that was built for it, and what from.
#[derive(Component)]
pub(super) struct List {
    node: Entity,
    kind: NavigatorKind,
    labels: Vec<(ScreenName, String)>,
    items: Vec<Entity>,
}

#[derive(Component)]
struct Item(ScreenName);

pub(super) fn plugin(app: &mut App) {
    app.add_observer(|press: On<Activate>, items: Query<&Item>, mut commands: Commands| {
        if let Ok(Item(name)) = items.get(press.entity) {
            commands.entity(press.entity).navigation().press_tab(name);
        }
    });
}

pub(super) fn decorate(
    display: Res<DisplaySettings>,
    theme: Res<Theme>,
    navigators: Query<(Entity, Ref<Navigator>, Option<&List>)>,
    mut commands: Commands,
) {
    for (entity, navigator, built) in
        navigators.iter().filter(|(_, navigator, _)| navigator.is_changed() || theme.is_changed())
    {
        let listed = navigator.items.iter().filter(|item| item.is_listed());
        let labels = listed.map(|item| {
            (item.name.clone(), item.options.title.clone().unwrap_or_else(|| item.name.to_string()))
        });
        let labels: Vec<(ScreenName, String)> = labels.collect();
        if let Some(list) = built.filter(|list| {
            list.kind == navigator.kind && list.labels == labels && !theme.is_changed()
        }) {
            update(&navigator, list, &mut commands);
            continue;
        }
        if let Some(stale) = built {
            commands.entity(stale.node).try_despawn();
            commands.entity(entity).try_remove::<List>();
        }
        let (node, holder, item) = match navigator.kind {
            NavigatorKind::Tabs => spawn_tab_bar(&display, entity, &mut commands),
            NavigatorKind::Drawer => spawn_drawer(&theme, &display, entity, &mut commands),
            _ => continue,
        };
        commands.entity(holder).insert((
            BackgroundColor(theme.surface),
            AccessibilityNode(accesskit::Node::new(Role::TabList)),
        ));
        let spawn_item = |(name, label): &(ScreenName, String)| {
            let role = (AccessibilityNode(accesskit::Node::new(Role::Tab)), Selectable);
            let label = children![(Text::new(label), ThemedText::Muted, TextLayout::no_wrap())];
            commands
                .spawn((Item(name.clone()), Look::Flat, role, item.clone(), ChildOf(holder), label))
                .id()
        };
        let list = List {
            node,
            kind: navigator.kind,
            items: labels.iter().map(spawn_item).collect(),
            labels,
        };
        update(&navigator, &list, &mut commands);
        commands.entity(entity).try_insert(list);
    }
}

fn update(navigator: &Navigator, list: &List, commands: &mut Commands<'_, '_>) {
    for (&item, (name, _)) in list.items.iter().zip(&list.labels) {
        match navigator.active.as_ref() == Some(name) {
            true => commands.entity(item).try_insert(Selected),
            false => commands.entity(item).try_remove::<Selected>(),
        };
    }
    let mut node = commands.entity(list.node);
    if list.kind != NavigatorKind::Drawer || navigator.is_open {
        node.try_insert(Visibility::Inherited).try_remove::<Inert>();
    } else {
        node.try_insert((Visibility::Hidden, Inert));
    }
}

fn item_node() -> Node {
    Node {
        min_height: px(TOUCH_TARGET + 4.0),
        flex_shrink: 0.0,
        padding: UiRect::horizontal(px(16)),
        align_items: AlignItems::Center,
        ..default()
    }
}

/// Each returns the whole list, the node that holds its items, and the style of one item.
fn spawn_tab_bar(
    display: &DisplaySettings,
    navigator: Entity,
    commands: &mut Commands<'_, '_>,
) -> (Entity, Entity, Node) {
    let bar = Node {
        flex_shrink: 0.0,
        column_gap: px(4),
        overflow: Overflow::scroll_x(),
        ..row(display)
    };
    let bar = commands
        .spawn((
            bar,
            KeepsClear { padding: Vec2::new(12.0, 4.0), piece: Piece::Bar(navigator) },
            FocusPolicy::Block,
            ChildOf(navigator),
        ))
        .id();
    (bar, bar, Node { border: UiRect::bottom(px(3)), ..item_node() })
}

fn spawn_drawer(
    theme: &Theme,
    display: &DisplaySettings,
    navigator: Entity,
    commands: &mut Commands<'_, '_>,
) -> (Entity, Entity, Node) {
    let cover = Node {
        position_type: PositionType::Absolute,
        width: percent(100),
        height: percent(100),
        ..row(display)
    };
    let cover = commands
        .spawn((cover, FocusPolicy::Block, BackgroundColor(theme.scrim), ChildOf(navigator)))
        .id();
    let panel = Node {
        width: px(300),
        max_width: percent(85),
        flex_direction: FlexDirection::Column,

        row_gap: px(6),
        overflow: Overflow::scroll_y(),
        ..default()
    };
    let panel = commands
        .spawn((
            panel,
            KeepsClear { padding: Vec2::splat(12.0), piece: Piece::Panel(navigator) },
            ChildOf(cover),
        ))
        .id();
    let outside = (
        Button,
        Unfocusable,
        AccessibleLabel::new("Close menu"),
        ActionButton(Action::close_drawer()),
    );
    commands.spawn((outside, Node { flex_grow: 1.0, ..default() }, ChildOf(cover)));
    let mark = if display.right_to_left { UiRect::right(px(3)) } else { UiRect::left(px(3)) };
    (cover, panel, Node { border: mark, direction: row(display).direction, ..item_node() })
}
