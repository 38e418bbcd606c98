//! One tab, or one entry in a drawer.

use accesskit::Role;
use bevy::{
    a11y::AccessibilityNode,
    ecs::world::DeferredWorld,
    prelude::*,
    ui::{InteractionDisabled, Selectable, Selected},
    ui_widgets::Activate,
};

use super::{
    button::Look,
    components::{TOUCH_TARGET, row},
    style::parts::Part,
    text::{ThemedText, spawn_text, unthemed_text},
    theme::Theme,
};
use crate::{
    ecs::{Edit, Lookup, Set, spawn_box, spawn_filled},
    layout::{Edge, Icon, StylePart, TextOption},
    router::ScreenName,
    screen::{DisplaySettings, Navigate, NavigationExt, NavigatorItem, Phrase, Translated},
};

/// What an item shows.
#[derive(PartialEq)]
pub(super) struct Face {
    pub(super) name: ScreenName,
    title: Phrase,
    shows_title: bool,
    hides_title_if_inactive: bool,
    icons: Option<[Icon; 2]>,
    is_tinted: bool,
    badge: Option<Phrase>,
    is_locked: bool,
}

impl Face {
    pub(super) fn of(NavigatorItem { name, options }: &NavigatorItem) -> Self {
        Self {
            name: name.clone(),
            title: options.phrase(TextOption::TabLabel).unwrap_or_else(|| options.title_or(name)),
            is_locked: options.locked == Some(true),
            shows_title: options.label.unwrap_or(true) || options.icon.is_none(),
            hides_title_if_inactive: options.inactive_label == Some(false)
                && options.icon.is_some(),
            icons: options
                .icon
                .clone()
                .map(|icon| [icon.clone(), options.focused_icon.clone().unwrap_or(icon)]),
            is_tinted: options.icon_tint.unwrap_or(true),
            badge: options.phrase(TextOption::Badge).filter(|badge| !badge.original().is_empty()),
        }
    }
}

pub(super) struct ItemStyle<'a> {
    pub(super) theme: &'a Theme,
    pub(super) display: &'a DisplaySettings,
    pub(super) assets: Option<&'a AssetServer>,
    /// The edge that the list lies along.
    pub(super) edge: Edge,
}

#[derive(Component)]
pub(crate) struct Item {
    name: ScreenName,
    /// The line that shows which item is active.
    pub(super) mark: Entity,
    /// Its node, with the picture and colour for inactive and for active.
    icon: Option<(Entity, [(Handle<Image>, Color); 2])>,
    /// A label that shows only while the item is active.
    active_label: Option<Entity>,
}

pub(super) fn spawn(world: &mut World, list: Entity, look: &ItemStyle<'_>, face: &Face) -> Entity {
    let ItemStyle { theme, display, assets, edge } = *look;
    let is_stacked = edge == Edge::Bottom;
    let node = Node {
        min_width: px(TOUCH_TARGET),
        min_height: px(TOUCH_TARGET + 4.0),
        flex_direction: if is_stacked { FlexDirection::Column } else { FlexDirection::Row },
        flex_grow: f32::from(is_stacked),
        flex_shrink: 0.0,
        padding: UiRect::axes(
            px(if is_stacked { 8 } else { 16 }),
            px(if is_stacked { 6 } else { 0 }),
        ),
        column_gap: px(10),
        align_items: AlignItems::Center,
        justify_content: if is_stacked { JustifyContent::Center } else { JustifyContent::Default },
        ..row(display)
    };
    let item = world.spawn((node, ChildOf(list))).id();
    let icon = face.icons.as_ref().map(|[plain, active]| {
        let tint = |colour: Color| if face.is_tinted { colour } else { Color::WHITE };
        let picture = spawn_box(world, item, Node { width: px(24), height: px(24), ..default() });
        world.try_insert(picture, ImageNode::default());
        (
            picture,
            [(plain.load(assets), tint(theme.muted)), (active.load(assets), tint(theme.accent))],
        )
    });
    let label = face.shows_title.then(|| {
        // A bar along the top or the bottom scrolls, and so has room for any label.
        let layout = match (edge, display.right_to_left) {
            (Edge::Top | Edge::Bottom, _) => TextLayout::no_wrap(),
            (_, true) => TextLayout::new(Justify::Right, LineBreak::WordOrCharacter),
            (_, false) => TextLayout::new(Justify::Left, LineBreak::WordOrCharacter),
        };
        spawn_text(world, item, face.title.clone(), ThemedText::Muted, layout)
    });
    let active_label = label.filter(|_| face.hides_title_if_inactive);
    if let Some(badge) = &face.badge {
        let mut pill = Node {
            min_width: px(20),
            padding: UiRect::horizontal(px(5)),
            justify_content: JustifyContent::Center,
            border_radius: BorderRadius::MAX,
            ..default()
        };
        if is_stacked {
            (pill.position_type, pill.top, pill.left, pill.margin) =
                (PositionType::Absolute, px(4), percent(50), UiRect::left(px(10)));
        }
        let pill = spawn_filled(world, item, pill, theme.accent);
        let font = theme.text_font(&theme.caption, 14.0 / 16.0);
        world
            .spawn((unthemed_text(badge.clone(), font, theme.on_accent, default()), ChildOf(pill)));
    }
    if face.is_locked {
        spawn_padlock(world, item, theme.muted);
    }
    let mut line = Node {
        position_type: PositionType::Absolute,
        left: px(0),
        right: px(0),
        top: px(0),
        bottom: px(0),
        ..default()
    };
    match edge {
        Edge::Top => (line.top, line.height) = (Val::Auto, px(3)),
        Edge::Bottom => (line.bottom, line.height) = (Val::Auto, px(3)),
        _ if display.right_to_left => (line.left, line.width) = (Val::Auto, px(3)),
        _ => (line.right, line.width) = (Val::Auto, px(3)),
    }
    let mark = spawn_filled(world, item, line, theme.accent);
    world.set(mark, Visibility::Hidden);

    if face.is_locked {
        world.try_insert(item, InteractionDisabled);
    }
    let role = (AccessibilityNode(accesskit::Node::new(Role::Tab)), Selectable);
    world.try_insert(
        item,
        (Item { name: face.name.clone(), mark, icon, active_label }, Look::Flat, role),
    );
    world.try_insert(item, Part(StylePart::Tab));
    world.try_insert(item, Translated::spoken(face.title.clone()));
    item
}

/// Spawns a padlock made of nodes, since the default font has none.
fn spawn_padlock(world: &mut World, item: Entity, colour: Color) {
    let shackle = Node {
        width: px(10),
        height: px(7),
        border: UiRect::px(2.0, 2.0, 2.0, 0.0),
        border_radius: BorderRadius::top(px(5)),
        ..default()
    };
    let body = Node {
        width: px(14),
        height: px(10),
        border_radius: BorderRadius::all(px(2)),
        ..default()
    };
    let column = Node {
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        ..default()
    };
    let padlock = spawn_box(world, item, column);
    let shackle = spawn_box(world, padlock, shackle);
    world.set(shackle, BorderColor::all(colour));
    spawn_filled(world, padlock, body, colour);
}

pub(super) fn press_item(press: On<Activate>, mut world: DeferredWorld) {
    if let Some(name) = world.get::<Item>(press.entity).map(|item| item.name.clone())
        && !world.is_disabled(press.entity)
    {
        world.commands().entity(press.entity).navigation().by_player().press_tab(name);
    }
}

pub(super) fn show_active(world: &mut World) {
    for entity in world.all_with::<Item>() {
        let Some(item) = world.get::<Item>(entity).filter(|_| world.is_changed::<Look>(entity))
        else {
            continue;
        };
        let is_active = world.has::<Selected>(entity);
        let icon =
            item.icon.as_ref().map(|(node, both)| (*node, both[usize::from(is_active)].clone()));
        let (mark, active_label) = (item.mark, item.active_label);
        world.set(mark, if is_active { Visibility::Inherited } else { Visibility::Hidden });
        if let Some(label) = active_label {
            let display = if is_active { Display::Flex } else { Display::None };
            world.set_in_node(label, |node| &mut node.display, display);
        }
        if let Some((node, look)) = icon
            && let Some(image) = world.get_mut::<ImageNode>(node)
        {
            let image = image.into_inner();
            (image.image, image.color) = look;
        }
    }
}
