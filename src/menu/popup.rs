//! A panel in the middle of a root, for a list, a question or a keyboard.
//!
//! It is a [`PopupScope`] and no screen, so it works under any kind of navigator, and is in no save or link.

use bevy::{a11y::AccessibilityNode, ecs::system::SystemParam, prelude::*, ui::FocusPolicy};

use super::parts::wrapping;
use crate::{
    chrome::{Theme, ThemedText},
    focus::{PopupScope, close_popup},
    screen::{InputScope, SafeArea},
};

/// The room that is left under a panel for the prompt bar.
const PROMPT_ROOM: f32 = 56.0;

/// On the node that dims what lies behind a popup. A tap on it closes the popup.
#[derive(Component)]
pub(super) struct Scrim {
    /// A click is then an answer, and a touch anywhere closes it.
    pub(super) is_listening: bool,
}

#[derive(Component)]
pub(super) struct Panel;

#[derive(SystemParam)]
pub(super) struct Popups<'w, 's> {
    pub(super) commands: Commands<'w, 's>,
    pub(super) scope: InputScope<'w, 's>,
    pub(super) theme: Res<'w, Theme>,
    safe_area: Res<'w, SafeArea>,
    targets: Query<'w, 's, &'static ComputedUiRenderTargetInfo>,
}

pub(super) struct Popup {
    /// Despawn this, or give it to `close_popup`.
    pub(super) scrim: Entity,
    /// A column that scrolls if it must.
    pub(super) body: Entity,
}

impl Popups<'_, '_> {
    /// Opens one in the root that `node` is under.
    pub(super) fn open(&mut self, node: Entity, title: &str, width: f32) -> Option<Popup> {
        let root = self.scope.root(node)?;
        let BorderRect { min_inset, max_inset } =
            self.safe_area.insets(self.targets.get(root).ok()?.logical_size());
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
            padding: UiRect::px(
                min_inset.x + 8.0,
                max_inset.x + 8.0,
                min_inset.y + 8.0,
                max_inset.y + PROMPT_ROOM,
            ),
            ..column.clone()
        };
        let mut spoken = accesskit::Node::new(accesskit::Role::Dialog);
        spoken.set_label(title);
        spoken.set_modal();
        let scope = (
            PopupScope::Despawn,
            Scrim { is_listening: false },
            FocusPolicy::Block,
            AccessibilityNode::from(spoken),
        );
        let scrim = self.commands.spawn((scope, scrim, ChildOf(root))).id();
        let panel = Node {
            // The other way round, its height would be measured at the width that it lacks on a phone.
            width: percent(100),
            max_width: px(width),
            padding: UiRect::axes(px(8), px(16)),
            border: UiRect::all(px(1)),
            border_radius: BorderRadius::all(px(18)),
            ..column.clone()
        };
        let panel = self.commands.spawn((Panel, panel, ChildOf(scrim))).id();
        let heading = Node {
            max_width: percent(100),
            margin: UiRect::bottom(px(8)),
            flex_shrink: 0.0,
            ..default()
        };
        self.commands.spawn((
            Text::new(title),
            ThemedText::Heading,
            wrapping(Justify::Center),
            Label,
            heading,
            ChildOf(panel),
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
            body: self.commands.spawn((body, Pickable::IGNORE, ChildOf(panel))).id(),
        })
    }

    /// Adds a line of text.
    pub(super) fn say(
        &mut self,
        popup: &Popup,
        text: impl Into<String>,
        style: ThemedText,
    ) -> Entity {
        let line = Node { max_width: percent(100), flex_shrink: 0.0, ..default() };
        self.commands
            .spawn((
                Text::new(text),
                style,
                wrapping(Justify::Center),
                Label,
                line,
                ChildOf(popup.body),
            ))
            .id()
    }
}

pub(super) fn paint_popups(
    mut scrims: Query<&mut BackgroundColor, (With<Scrim>, Without<Panel>)>,
    mut panels: Query<(&mut BackgroundColor, &mut BorderColor), With<Panel>>,
    theme: Res<Theme>,
) {
    for mut fill in &mut scrims {
        fill.set_if_neq(BackgroundColor(theme.scrim));
    }
    for (mut fill, mut border) in &mut panels {
        fill.set_if_neq(BackgroundColor(theme.surface));
        border.set_if_neq(BorderColor::all(theme.control));
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(|click: On<Pointer<Click>>, scrims: Query<&Scrim>, mut commands: Commands| {
        let closes = |scrim: &Scrim| match scrim.is_listening {
            true => click.pointer_id.is_touch(),
            false => click.original_event_target() == click.entity,
        };
        if scrims.get(click.entity).is_ok_and(closes) {
            commands.queue(close_popup(click.entity));
        }
    });
}
