//! Which nodes are controls, which can take focus now, and where they are.

use bevy::{
    ecs::system::SystemParam,
    input_focus::{AutoFocus, InputFocus},
    prelude::*,
    text::EditableText,
    ui::InteractionDisabled,
    ui_widgets::{self, Checkbox, RadioButton, Slider},
};

use super::components::{Focusable, Unfocusable};
use crate::screen::{Inert, InputScope, Screen, ShownScreen};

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
}

type Kinds =
    (Has<ui_widgets::Button>, Has<Checkbox>, Has<RadioButton>, Has<Slider>, Has<EditableText>);

pub(super) type IsControl = Or<(
    With<Button>,
    With<ui_widgets::Button>,
    With<Checkbox>,
    With<RadioButton>,
    With<Slider>,
    With<EditableText>,
    With<Focusable>,
)>;

type Closed = Or<(With<Inert>, With<InteractionDisabled>, With<Unfocusable>)>;

#[derive(SystemParam)]
pub(crate) struct Controls<'w, 's> {
    pub(crate) scope: InputScope<'w, 's>,
    kinds: Query<'w, 's, Kinds, IsControl>,
    nodes: Query<'w, 's, (&'static Node, &'static Visibility)>,
    closed: Query<'w, 's, (), Closed>,
    children: Query<'w, 's, &'static Children>,
    geometry:
        Query<'w, 's, (&'static ComputedNode, &'static UiGlobalTransform, &'static UiTransform)>,
    shown: Query<'w, 's, &'static Screen, With<ShownScreen>>,
    auto_focus: Query<'w, 's, (), With<AutoFocus>>,
    disabled: Query<'w, 's, (), With<InteractionDisabled>>,
}

impl Controls<'_, '_> {
    pub(crate) fn kind(&self, entity: Entity) -> Option<ControlKind> {
        Some(match self.kinds.get(entity).ok()? {
            (.., true) => ControlKind::TextField,
            (.., true, _) => ControlKind::Slider,
            (_, _, true, ..) => ControlKind::Radio,
            (_, true, ..) => ControlKind::Checkbox,
            (true, ..) => ControlKind::WidgetButton,
            _ => ControlKind::Plain,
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

    /// Whether it is a node on show outside every root, such as the game's own chat box.
    pub(crate) fn is_foreign(&self, entity: Entity) -> bool {
        self.nodes.contains(entity)
            && self.scope.root(entity).is_none()
            && self.scope.upward(entity).all(|entity| self.is_displayed(entity))
    }

    /// The kind of control that Bevy has focused, if that is outside every root.
    pub(crate) fn foreign_kind(&self, focus: Option<&InputFocus>) -> Option<ControlKind> {
        self.kind(focus?.get().filter(|&node| self.is_foreign(node))?)
    }

    /// Whether a transition has scaled it, which [`Self::rect`] does not undo.
    pub(super) fn is_scaled(&self, entity: Entity) -> bool {
        let is_scaled = |&card: &Entity| {
            self.geometry.get(card).is_ok_and(|(.., transform)| transform.scale != Vec2::ONE)
        };
        self.shown
            .iter()
            .map(Screen::card)
            .filter(is_scaled)
            .any(|card| self.scope.upward(entity).any(|node| node == card))
    }

    fn is_open(&self, entity: Entity) -> bool {
        self.is_displayed(entity) && !self.closed.contains(entity)
    }

    pub(crate) fn can_focus(&self, root: Entity, entity: Entity) -> bool {
        self.kinds.contains(entity)
            && self.scope.upward(entity).all(|entity| self.is_open(entity))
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

    pub(crate) fn computed(&self, entity: Entity) -> Option<&ComputedNode> {
        self.geometry.get(entity).ok().map(|(node, ..)| node)
    }

    /// How far a transition has moved `entity` itself, in logical pixels.
    pub(super) fn own_shift(&self, entity: Entity) -> Vec2 {
        let moved = self
            .geometry
            .get(entity)
            .ok()
            .filter(|(.., transform)| transform.translation != Val2::ZERO);
        let card = moved.filter(|_| self.shown.iter().any(|screen| screen.card() == entity));
        card.map_or(Vec2::ZERO, |(node, _, transform)| {
            transform.translation.resolve(1.0, node.size * node.inverse_scale_factor, Vec2::ZERO)
        })
    }

    /// How far transitions have moved `entity` in all.
    pub(super) fn shift(&self, entity: Entity) -> Vec2 {
        self.scope.upward(entity).map(|entity| self.own_shift(entity)).sum()
    }

    /// Its box in the last layout, in logical pixels and less `shift`. A new node has none.
    pub(super) fn rect_less(&self, entity: Entity, shift: Vec2) -> Option<Rect> {
        let (node, transform, _) =
            self.geometry.get(entity).ok().filter(|(node, ..)| node.size != Vec2::ZERO)?;
        let scale = node.inverse_scale_factor;
        Some(Rect::from_center_size(transform.translation * scale - shift, node.size * scale))
    }

    pub(crate) fn rect(&self, entity: Entity) -> Option<Rect> {
        self.rect_less(entity, self.shift(entity))
    }
}
