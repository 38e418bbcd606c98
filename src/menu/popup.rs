//! A panel in the middle of a root, for a list, a question or a keyboard.
//!
//! It is a [`PopupScope`] and no screen, so it works under any kind of navigator, and is in no save or link.

use bevy::{a11y::AccessibilityNode, ecs::system::SystemParam, prelude::*, ui::FocusPolicy};

use super::parts::wrapping;
use crate::{
    chrome::{Clearance, Shaped, SkinState, Theme, ThemedText},
    compat::{FromPointer, PointerClick},
    focus::{PopupScope, close_popup},
    screen::{InputScope, Phrase, SafeArea, Translated},
};

/// The room between a panel and the edge of the safe area.
const MARGIN: f32 = 8.0;
/// A title with more characters is a paragraph.
const LONGEST_HEADING: usize = 60;

/// On the node that dims what lies behind a popup: what a tap does.
#[derive(Component)]
#[require(FillsRoot)]
pub(super) enum Scrim {
    ClosesOutside,
    /// A click is then an answer.
    ClosesAtAnyTouch,
    /// It came up by itself, perhaps under a finger.
    Stays,
}

/// On a node that covers its root, and keeps its content clear of the safe area and the prompt bar.
#[derive(Component, Default)]
pub(super) struct FillsRoot;

/// With its padding.
#[derive(Component)]
#[require(Shaped)]
pub(super) struct Panel(pub(super) Vec2);

#[derive(SystemParam)]
pub(super) struct Popups<'w, 's> {
    pub(super) commands: Commands<'w, 's>,
    pub(super) scope: InputScope<'w, 's>,
    pub(super) theme: Res<'w, Theme>,
}

pub(super) struct Popup {
    /// Despawn this, or give it to `close_popup`.
    pub(super) scrim: Entity,
    /// A column that scrolls if it must.
    pub(super) body: Entity,
}

impl Popups<'_, '_> {
    /// Opens one in the root that `node` is under.
    pub(super) fn open(&mut self, node: Entity, title: Phrase, width: f32) -> Option<Popup> {
        let root = self.scope.root(node)?;
        let column = Node {
            flex_direction: FlexDirection::Column,
            align_items: AlignItems::Center,
            min_height: px(0),
            ..default()
        };
        let scrim = Node {
            position_type: PositionType::Absolute,
            width: percent(100),
            height: percent(100),
            justify_content: JustifyContent::Center,
            // A row settles the panel's width before its height. A column wraps text at the wrong width.
            flex_direction: FlexDirection::Row,
            ..column.clone()
        };
        let mut spoken = accesskit::Node::new(accesskit::Role::Dialog);
        spoken.set_modal();
        let scope = (
            PopupScope::Despawn,
            Scrim::ClosesOutside,
            Translated::spoken(title.clone()),
            FocusPolicy::Block,
            AccessibilityNode::from(spoken),
        );
        let scrim = self.commands.spawn((scope, scrim, ChildOf(root))).id();
        let panel = Node {
            width: px(width),
            min_width: px(0),
            max_height: percent(100),
            border: UiRect::all(px(1)),
            border_radius: BorderRadius::all(px(18)),
            ..column.clone()
        };
        let panel = self.commands.spawn((Panel(Vec2::new(8.0, 16.0)), panel, ChildOf(scrim))).id();
        // A long one scrolls, and leaves the buttons their room.
        let frame = Node {
            width: percent(100),
            min_height: px(self.theme.line_height() + 20.0),
            flex_shrink: 1000.0,
            padding: UiRect::px(8.0, 8.0, 0.0, 8.0),
            overflow: Overflow::scroll_y(),
            ..column.clone()
        };
        let style = if title.original().chars().count() > LONGEST_HEADING {
            ThemedText::Body
        } else {
            ThemedText::Heading
        };
        self.commands.spawn((
            frame,
            Pickable::IGNORE,
            ChildOf(panel),
            children![line(title, style)],
        ));
        let body = Node {
            width: percent(100),
            row_gap: px(10),
            padding: UiRect::all(px(6)),
            overflow: Overflow::scroll_y(),
            ..column
        };
        Some(Popup {
            scrim,
            body: self
                .commands
                .spawn((body, Shaped::default(), Pickable::IGNORE, ChildOf(panel)))
                .id(),
        })
    }

    /// Adds a line of text.
    pub(super) fn say(&mut self, popup: &Popup, text: Phrase, style: ThemedText) -> Entity {
        self.commands.spawn((line(text, style), ChildOf(popup.body))).id()
    }
}

pub(super) fn line(text: Phrase, style: ThemedText) -> impl Bundle {
    let node = Node { max_width: percent(100), flex_shrink: 0.0, ..default() };
    (Translated::shown(text), style, wrapping(Justify::Center), Label, node)
}

pub(super) fn paint_popups(
    mut scrims: Query<&mut BackgroundColor, (With<Scrim>, Without<Panel>)>,
    mut panels: Query<(Entity, &Panel, &mut Node, &mut BackgroundColor, &mut BorderColor)>,
    mut covers: Query<(&mut Node, &ChildOf), (With<FillsRoot>, Without<Panel>)>,
    roots: Query<(&ComputedUiRenderTargetInfo, Option<&Clearance>)>,
    (theme, area): (Res<Theme>, Res<SafeArea>),
    mut commands: Commands,
) {
    for mut fill in &mut scrims {
        fill.set_if_neq(BackgroundColor(theme.scrim));
    }
    for (entity, Panel(padding), node, mut fill, mut border) in &mut panels {
        fill.set_if_neq(BackgroundColor(theme.panel.wear(
            SkinState::Rest,
            theme.surface,
            &mut commands.entity(entity),
        )));
        border.set_if_neq(BorderColor::all(theme.panel.unless_worn(theme.control)));
        node.map_unchanged(|node| &mut node.padding)
            .set_if_neq(theme.panel.clear_of_frame(*padding));
    }
    for (node, root) in &mut covers {
        let Ok((target, prompts)) = roots.get(root.parent()) else { continue };
        let BorderRect { min_inset, max_inset } = area.insets(target.logical_size());
        let (min, max) = (min_inset + MARGIN, max_inset + MARGIN);
        let bottom = max.y + prompts.map_or(0.0, |room| room.0);
        node.map_unchanged(|node| &mut node.padding)
            .set_if_neq(UiRect::px(min.x, max.x, min.y, bottom));
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(|click: On<PointerClick>, scrims: Query<&Scrim>, mut commands: Commands| {
        let closes = |scrim: &Scrim| match scrim {
            Scrim::ClosesOutside => click.original_event_target() == click.entity,
            Scrim::ClosesAtAnyTouch => click.by_pointer().is_touch(),
            Scrim::Stays => false,
        };
        if scrims.get(click.entity).is_ok_and(closes) {
            commands.queue(close_popup(click.entity));
        }
    });
}
