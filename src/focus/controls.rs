//! Which nodes are controls, and which can take focus now.

use bevy::{
    ecs::{query::QueryData, system::SystemParam},
    input_focus::{AutoFocus, InputFocus},
    prelude::*,
    text::EditableText,
    ui::{InteractionDisabled, OverrideClip},
    ui_widgets::{
        self, Checkbox, ListBox, ListItem, MenuFocusState, MenuItem, MenuPopup, RadioButton, Slider,
    },
};

use super::components::{Adopted, Focusable, Unfocusable};
use crate::screen::{Inert, InputScope, InputTarget, Screen, ShownScreen};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ControlKind {
    /// `bevy_ui_widgets`' button, which handles the pointer itself.
    WidgetButton,
    /// The prelude's `Button`, or anything marked [`Focusable`].
    Plain,
    Checkbox,
    Radio,
    Slider,
    TextField,
    MenuItem,
    /// A row of a `ListBox` that is no other kind of control.
    ListRow,
    /// No control, but the game has put `InputFocus` on it.
    Adopted,
}

#[derive(QueryData)]
struct Parts {
    text_field: Has<EditableText>,
    slider: Has<Slider>,
    radio: Has<RadioButton>,
    checkbox: Has<Checkbox>,
    menu_item: Has<MenuItem>,
    widget_button: Has<ui_widgets::Button>,
    older_button: Has<Button>,
    focusable: Has<Focusable>,
    list_row: Has<ListItem>,
}

pub(super) type IsControl = Or<(
    With<Button>,
    With<ui_widgets::Button>,
    With<Checkbox>,
    With<RadioButton>,
    With<Slider>,
    With<EditableText>,
    With<Focusable>,
    With<MenuItem>,
    With<ListItem>,
    With<Adopted>,
)>;

type Closed = Or<(With<Inert>, With<InteractionDisabled>, With<Unfocusable>)>;

#[derive(SystemParam)]
pub(crate) struct Controls<'w, 's> {
    pub(crate) scope: InputScope<'w, 's>,
    kinds: Query<'w, 's, Parts, IsControl>,
    nodes: Query<'w, 's, (&'static Node, &'static Visibility)>,
    closed: Query<'w, 's, (), Closed>,
    children: Query<'w, 's, &'static Children>,
    pub(super) geometry:
        Query<'w, 's, (&'static ComputedNode, &'static UiGlobalTransform, &'static UiTransform)>,
    pub(super) shown: Query<'w, 's, &'static Screen, With<ShownScreen>>,
    auto_focus: Query<'w, 's, (), With<AutoFocus>>,
    disabled: Query<'w, 's, (), With<InteractionDisabled>>,
    pub(super) unclipped: Query<'w, 's, (), With<OverrideClip>>,
    popups: Query<'w, 's, &'static MenuFocusState, With<MenuPopup>>,
    lists: Query<'w, 's, (), With<ListBox>>,
    targets: Query<'w, 's, &'static InputTarget>,
}

impl Controls<'_, '_> {
    pub(crate) fn kind(&self, entity: Entity) -> Option<ControlKind> {
        Some(match self.kinds.get(entity).ok()? {
            PartsItem { text_field: true, .. } => ControlKind::TextField,
            PartsItem { slider: true, .. } => ControlKind::Slider,
            PartsItem { radio: true, .. } => ControlKind::Radio,
            PartsItem { checkbox: true, .. } => ControlKind::Checkbox,
            PartsItem { menu_item: true, .. } => ControlKind::MenuItem,
            PartsItem { widget_button: true, .. } => ControlKind::WidgetButton,
            PartsItem { older_button: true, .. } | PartsItem { focusable: true, .. } => {
                ControlKind::Plain
            }
            PartsItem { list_row: true, .. } => ControlKind::ListRow,
            _ => ControlKind::Adopted,
        })
    }

    /// The control that `entity` is, or is part of.
    pub(crate) fn around(&self, entity: Entity) -> Option<Entity> {
        self.scope.upward(entity).find(|&entity| self.kinds.contains(entity))
    }

    /// Judged by what the game set, since a new screen has no computed visibility yet.
    pub(crate) fn is_displayed(&self, entity: Entity) -> bool {
        let hides = |(node, visibility): (&Node, &Visibility)| {
            node.display == Display::None || visibility == Visibility::Hidden
        };
        !self.nodes.get(entity).is_ok_and(hides)
    }

    /// Whether neither it nor any ancestor is disabled.
    pub(crate) fn is_enabled(&self, entity: Entity) -> bool {
        !self.scope.upward(entity).any(|entity| self.disabled.contains(entity))
    }

    /// Bevy's open `MenuPopup` that `entity` is, or is in.
    pub(crate) fn open_popup(&self, entity: Entity) -> Option<Entity> {
        self.scope.upward(entity).find(|&node| self.is_open_popup(node))
    }

    pub(crate) fn is_open_popup(&self, entity: Entity) -> bool {
        self.popups.get(entity).is_ok_and(|state| *state != MenuFocusState::Closed)
    }

    /// The `ListBox` that `entity` is a row of.
    pub(crate) fn list_of(&self, entity: Entity) -> Option<Entity> {
        self.kinds.get(entity).ok().filter(|parts| parts.list_row)?;
        self.scope.upward(entity).skip(1).find(|&node| self.lists.contains(node))
    }

    /// Whether it is a node on show that is the game's own business, such as a chat box: outside every
    /// root, or in gameplay.
    pub(crate) fn is_foreign(&self, entity: Entity) -> bool {
        let is_gameplay = |root: Entity| !self.has_menu(root) && self.scope.takes_input(entity);
        self.nodes.contains(entity)
            && self.scope.root(entity).is_none_or(is_gameplay)
            && self.scope.upward(entity).all(|entity| self.is_displayed(entity))
    }

    pub(crate) fn has_menu(&self, root: Entity) -> bool {
        self.targets.get(root).is_ok_and(InputTarget::is_menu)
    }

    /// The kind of control that Bevy has focused, if that is [foreign](Self::is_foreign).
    pub(crate) fn foreign_kind(&self, focus: Option<&InputFocus>) -> Option<ControlKind> {
        self.kind(focus?.get().filter(|&node| self.is_foreign(node))?)
    }

    fn is_open(&self, entity: Entity) -> bool {
        self.is_displayed(entity) && !self.closed.contains(entity)
    }

    pub(crate) fn can_focus(&self, root: Entity, entity: Entity) -> bool {
        self.kinds.contains(entity) && self.can_hold_input(root, entity)
    }

    /// As [`Self::can_focus`], for a node that need not be a control.
    pub(super) fn can_hold_input(&self, root: Entity, entity: Entity) -> bool {
        self.scope.upward(entity).all(|entity| self.is_open(entity))
            && self.scope.root(entity) == Some(root)
    }

    pub(super) fn wants_focus(&self, entity: Entity) -> bool {
        self.auto_focus.contains(entity)
    }

    pub(super) fn is_control(&self, entity: Entity) -> bool {
        self.kinds.contains(entity)
    }

    pub(super) fn children(&self, entity: Entity) -> impl Iterator<Item = Entity> {
        self.children.get(entity).into_iter().flatten().copied()
    }

    /// Whether focus can go into a node, given that it can go into its parent.
    pub(super) fn can_enter(&self, entity: Entity) -> bool {
        self.nodes.contains(entity) && self.is_open(entity)
    }

    /// Shows `visit` each outermost control under `top` in reading order, hidden or not, until it returns `true`.
    pub(super) fn any_outermost(
        &self,
        top: Entity,
        visit: &mut impl FnMut(Entity) -> bool,
    ) -> bool {
        self.children(top).any(|child| {
            if self.is_control(child) { visit(child) } else { self.any_outermost(child, visit) }
        })
    }

    /// The first node at or under `top`, in reading order, that passes `test`.
    pub(super) fn find(
        &self,
        top: Entity,
        test: &mut impl FnMut(Entity) -> bool,
    ) -> Option<Entity> {
        if test(top) {
            return Some(top);
        }
        self.children(top)
            .filter(|&child| self.can_enter(child))
            .find_map(|child| self.find(child, test))
    }

    pub(super) fn first(&self, top: Entity) -> Option<Entity> {
        self.find(top, &mut |entity| self.kinds.contains(entity))
    }

    pub(super) fn in_reading_order(&self, top: Entity) -> Vec<Entity> {
        let mut all = Vec::new();
        self.find(top, &mut |entity| {
            all.extend(self.kinds.contains(entity).then_some(entity));
            false
        });
        all
    }

    pub(super) fn scroll_axes(&self, entity: Entity) -> BVec2 {
        let overflow = self.nodes.get(entity).map(|(node, _)| node.overflow).unwrap_or_default();
        BVec2::new(overflow.x == OverflowAxis::Scroll, overflow.y == OverflowAxis::Scroll)
    }
}
