//! A navigator's list of screens: the tab bar, or the drawer's panel.

use accesskit::Role;
use bevy::{
    a11y::AccessibilityNode,
    input_focus::AutoFocus,
    prelude::*,
    ui::{FocusPolicy, Selected},
};

use super::{
    components::{Bumper, KeepsClear, ScrollTo, row},
    drawer::{self, Parts},
    item::{self, Face, ItemLook},
    shape::Shaped,
    skin::SkinState,
    slots::{Slot, Slots, Socket},
    theme::Theme,
};
use crate::{
    focus::FocusedControl,
    input::MenuAction,
    layout::{DrawerStyle, Edge, TabBar},
    router::NavigatorKind,
    screen::{DisplaySettings, Navigator},
};

/// All that decides how a list is built, so that it is built again only when that changes.
#[derive(PartialEq)]
struct Plan {
    /// As drawn, with any mirroring done.
    edge: Edge,
    drawer: Option<DrawerStyle>,
    is_replaced: bool,
    faces: Vec<Face>,
}

/// On a navigator: the list that was built for it.
#[derive(Component)]
pub(super) struct List {
    node: Entity,
    plan: Plan,
    items: Vec<Entity>,
}

impl List {
    pub(super) fn item(&self, name: &str) -> Option<Entity> {
        self.plan
            .faces
            .iter()
            .zip(&self.items)
            .find(|(face, _)| face.name == name)
            .map(|(_, &item)| item)
    }
}

fn plan(navigator: &Navigator, display: &DisplaySettings, slots: &Slots<'_, '_>) -> Option<Plan> {
    let options = &navigator.options;
    let (edge, drawer) = match (navigator.kind, options.tab_bar.unwrap_or_default()) {
        (NavigatorKind::Drawer, _) if options.drawer_sign() > 0.0 => {
            (Edge::Left, options.drawer.or(Some(default())))
        }
        (NavigatorKind::Drawer, _) => (Edge::Right, options.drawer.or(Some(default()))),
        (NavigatorKind::Tabs, TabBar::Top) => (Edge::Top, None),
        (NavigatorKind::Tabs, TabBar::Bottom) => (Edge::Bottom, None),
        (NavigatorKind::Tabs, TabBar::Side) => (Edge::Left, None),
        _ => return None,
    };
    let is_mirrored = display.right_to_left && matches!(edge, Edge::Left | Edge::Right);
    let is_replaced = slots.is_filled(Slot::Items.of(navigator.holder));
    let faces = navigator
        .items
        .iter()
        .filter(|item| item.is_listed() && !is_replaced)
        .map(Face::of)
        .collect();
    Some(Plan {
        edge: if is_mirrored { edge.opposite() } else { edge },
        drawer,
        is_replaced,
        faces,
    })
}

pub(super) fn build_item_lists(
    (theme, display, assets): (Res<Theme>, Res<DisplaySettings>, Option<Res<AssetServer>>),
    mut navigators: Query<(Entity, Ref<Navigator>, &mut Node, Option<&List>)>,
    focused: Query<(), With<FocusedControl>>,
    mut slots: Slots,
    mut commands: Commands,
) {
    let is_all_stale = slots.have_changed() || theme.is_changed();
    for (entity, navigator, mut node, built) in
        navigators.iter_mut().filter(|(_, navigator, ..)| is_all_stale || navigator.is_changed())
    {
        let plan = plan(&navigator, &display, &slots);
        if let Some(list) =
            built.filter(|list| Some(&list.plan) == plan.as_ref() && !theme.is_changed())
        {
            select(&navigator, list, &mut commands);
            continue;
        }
        if let Some(old) = built {
            slots.rescue(old.node, &mut commands);
            commands.entity(old.node).try_despawn();
            commands.entity(entity).try_remove::<(List, Parts)>();
            commands.entity(navigator.outlet).try_insert(UiTransform::IDENTITY);
        }
        let Some(plan) = plan else { continue };
        // The list comes after the outlet among the children, which is the reading order.
        node.flex_direction = match plan.edge {
            Edge::Top => FlexDirection::ColumnReverse,
            Edge::Bottom => FlexDirection::Column,
            Edge::Left => FlexDirection::RowReverse,
            Edge::Right => FlexDirection::Row,
        };

        let floats = plan.drawer.is_some_and(|style| style != DrawerStyle::Permanent);
        let is_row = matches!(plan.edge, Edge::Top | Edge::Bottom);
        let (style, padding) = match is_row {
            true => (
                Node {
                    column_gap: px(4),
                    align_items: AlignItems::Center,
                    overflow: Overflow::scroll_x(),
                    ..row(&display)
                },
                Vec2::new(12.0, 4.0),
            ),
            false => {
                let (width, max_width) = if plan.drawer.is_some() {
                    (px(300), percent(85))
                } else {
                    (Val::Auto, percent(40))
                };
                let column = Node {
                    width,
                    max_width,
                    flex_direction: FlexDirection::Column,
                    row_gap: px(6),
                    overflow: Overflow::scroll_y(),
                    ..default()
                };
                (column, Vec2::splat(12.0))
            }
        };
        let mut bar = commands.spawn((
            (
                Node { flex_shrink: 0.0, ..style },
                Shaped::default(),
                FocusPolicy::Block,
                ChildOf(entity),
            ),
            KeepsClear { owner: entity, edge: plan.edge, takes_room: !floats, padding },
            (
                AccessibilityNode(accesskit::Node::new(Role::TabList)),
                Socket(Slot::Items.of(navigator.holder)),
            ),
        ));
        let fill = theme.bar.wear(SkinState::Rest, theme.surface, &mut bar);
        let bar = bar.insert(BackgroundColor(fill)).id();
        let bumper = |action: MenuAction, commands: &mut Commands<'_, '_>| {
            if plan.drawer.is_none() && !plan.is_replaced {
                commands.spawn((
                    Bumper(action),
                    Node { display: Display::None, flex_shrink: 0.0, ..default() },
                    ChildOf(bar),
                ));
            }
        };
        bumper(MenuAction::PreviousTab, &mut commands);
        let look = ItemLook {
            theme: &theme,
            display: &display,
            assets: assets.as_deref(),
            edge: plan.edge,
        };
        let items = plan
            .faces
            .iter()
            .map(|face| item::spawn(&look, face, commands.spawn(ChildOf(bar))))
            .collect();
        bumper(MenuAction::NextTab, &mut commands);

        let node = if floats { drawer::float(entity, bar, plan.edge, &mut commands) } else { bar };
        let list = List { node, plan, items };
        // A new badge must not take the player's focus off the bar. Adding `AutoFocus` asks for it.
        let had_focus = |face: &&Face| {
            built.and_then(|old| old.item(&face.name)).is_some_and(|old| focused.contains(old))
        };
        if let Some(item) =
            list.plan.faces.iter().find(had_focus).and_then(|face| list.item(&face.name))
        {
            commands.entity(item).insert(AutoFocus).remove::<AutoFocus>();
        }
        select(&navigator, &list, &mut commands);
        commands.entity(entity).try_insert(list);
    }
}

fn select(navigator: &Navigator, list: &List, commands: &mut Commands<'_, '_>) {
    for (&item, face) in list.items.iter().zip(&list.plan.faces) {
        match navigator.active.as_ref() == Some(&face.name) {
            true => commands.entity(item).try_insert((Selected, ScrollTo)),
            false => commands.entity(item).try_remove::<Selected>(),
        };
    }
}
