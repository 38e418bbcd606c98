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
    item::{self, Face, ItemStyle},
    shape::Shaped,
    skin::SkinState,
    slots::{self, Slot, Socket},
    style::parts::Part,
    theme::Theme,
};
use crate::{
    ecs::{Edit, Lookup, Removals, Set},
    focus::FocusedControl,
    input::MenuAction,
    layout::{DrawerStyle, Edge, StylePart, TabBar},
    router::{NavigatorKind, ScreenName},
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

fn plan(world: &World, navigator: &Navigator) -> Option<Plan> {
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
    let is_mirrored = world.resource::<DisplaySettings>().right_to_left
        && matches!(edge, Edge::Left | Edge::Right);
    let is_replaced = slots::is_filled(world, Slot::Items.of(navigator.holder));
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

pub(super) fn build_item_lists(world: &mut World, removals: &mut Removals) {
    let is_restyled = world.is_resource_changed::<Theme>();
    let is_all_stale = slots::have_changed(world, removals) || is_restyled;
    for entity in world.all_with::<Navigator>() {
        let is_stale = is_all_stale || world.is_changed::<Navigator>(entity);
        let Some(navigator) = world.get::<Navigator>(entity).filter(|_| is_stale) else { continue };
        let (plan, built) = (plan(world, navigator), world.get::<List>(entity));
        if is_restyled || built.map(|list| &list.plan) != plan.as_ref() {
            let (holder, outlet) = (navigator.holder, navigator.outlet);
            let focused = despawn_list(world, entity, outlet);
            if let Some(plan) = plan {
                spawn_list(world, entity, holder, plan, focused);
            }
        }
        select_active(world, entity);
    }
}

/// Despawns a navigator's list, if it has one. Returns the name of its item that had the focus.
fn despawn_list(world: &mut World, navigator: Entity, outlet: Entity) -> Option<ScreenName> {
    let old = world.get::<List>(navigator)?;
    let at = old.items.iter().position(|&item| world.has::<FocusedControl>(item));
    let (node, focused) = (old.node, at.map(|at| old.plan.faces[at].name.clone()));
    slots::rescue(world, node);
    let _ = world.try_despawn(node);
    world.try_remove::<List>(navigator);
    world.try_remove::<Parts>(navigator);
    world.set(outlet, UiTransform::IDENTITY);
    focused
}

fn spawn_list(
    world: &mut World,
    navigator: Entity,
    holder: Entity,
    plan: Plan,
    focused: Option<ScreenName>,
) {
    // The list comes after the outlet among the children, which is the reading order.
    let direction = match plan.edge {
        Edge::Top => FlexDirection::ColumnReverse,
        Edge::Bottom => FlexDirection::Column,
        Edge::Left => FlexDirection::RowReverse,
        Edge::Right => FlexDirection::Row,
    };
    world.set_in_node(navigator, |node| &mut node.flex_direction, direction);
    let (theme, display) =
        (&world.resource::<Theme>().clone(), &world.resource::<DisplaySettings>().clone());
    let floats = plan.drawer.is_some_and(|style| style != DrawerStyle::Permanent);
    let (node, padding) = shape(&plan, display);
    let parts = (
        Shaped::default(),
        KeepsClear { owner: navigator, edge: plan.edge, takes_room: !floats, padding },
        AccessibilityNode(accesskit::Node::new(Role::TabList)),
        Socket(Slot::Items.of(holder)),
    );
    let bar = world.spawn((node, FocusPolicy::Block, parts, ChildOf(navigator))).id();
    world.try_insert(bar, Part(StylePart::TabBar));
    theme.bar.wear(SkinState::Rest, theme.surface, world, bar);

    let bumper = |world: &mut World, action: MenuAction| {
        if plan.drawer.is_none() && !plan.is_replaced {
            let node = Node { display: Display::None, flex_shrink: 0.0, ..default() };
            let bumper = world.spawn((node, ChildOf(bar))).id();
            world.try_insert(bumper, Bumper(action));
        }
    };
    bumper(world, MenuAction::PreviousTab);
    let assets = world.get_resource::<AssetServer>().cloned();
    let look = ItemStyle { theme, display, assets: assets.as_ref(), edge: plan.edge };
    let items = plan.faces.iter().map(|face| item::spawn(world, bar, &look, face)).collect();
    bumper(world, MenuAction::NextTab);

    let node = if floats { drawer::float(world, navigator, bar, plan.edge) } else { bar };
    let list = List { node, plan, items };
    // A new badge must not take the player's focus off the bar. Adding `AutoFocus` asks for it
    // back.
    if let Some(item) = focused.and_then(|name| list.item(&name)) {
        world.try_insert(item, AutoFocus);
        world.try_remove::<AutoFocus>(item);
    }
    world.try_insert(navigator, list);
}

/// The node of a list, and its padding.
fn shape(plan: &Plan, display: &DisplaySettings) -> (Node, Vec2) {
    if matches!(plan.edge, Edge::Top | Edge::Bottom) {
        let row = Node {
            column_gap: px(4),
            flex_shrink: 0.0,
            align_items: AlignItems::Center,
            overflow: Overflow::scroll_x(),
            ..row(display)
        };
        return (row, Vec2::new(12.0, 4.0));
    }
    let (width, max_width) =
        if plan.drawer.is_some() { (px(300), percent(85)) } else { (Val::Auto, percent(40)) };
    let column = Node {
        width,
        max_width,
        flex_shrink: 0.0,
        flex_direction: FlexDirection::Column,
        row_gap: px(6),
        overflow: Overflow::scroll_y(),
        ..default()
    };
    (column, Vec2::splat(12.0))
}

/// The entry of a navigator's active screen.
pub(super) fn active_item(world: &World, navigator: Entity) -> Option<Entity> {
    world.get::<List>(navigator)?.item(world.get::<Navigator>(navigator)?.active.as_ref()?)
}

fn select_active(world: &mut World, navigator: Entity) {
    let Some(list) = world.get::<List>(navigator) else { return };
    let active = active_item(world, navigator);
    for item in list.items.clone() {
        if Some(item) == active {
            world.try_insert(item, Selected);
            world.try_insert(item, ScrollTo);
        } else {
            world.try_remove::<Selected>(item);
        }
    }
}
