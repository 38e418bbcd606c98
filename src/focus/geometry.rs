//! Where nodes are drawn.

use bevy::{math::Affine2, prelude::*};

use super::controls::Controls;
use crate::compat::pose_of;

/// The box of a node of this size once it is scaled, and turned to the nearest quarter. The bounds
/// of tilted rows would overlap, though the player sees one after the other.
fn upright_box(size: Vec2, place: Affine2) -> Rect {
    let (x_axis, y_axis) = (place.matrix2.x_axis, place.matrix2.y_axis);
    let scaled = size * Vec2::new(x_axis.length(), y_axis.length());
    let is_on_its_side = x_axis.y.abs() > x_axis.x.abs();
    Rect::from_center_size(place.translation, if is_on_its_side { scaled.yx() } else { scaled })
}

fn scaled(rect: Rect, factor: f32) -> Rect {
    Rect { min: rect.min * factor, max: rect.max * factor }
}

/// A node's box as it is drawn, in logical pixels and less `shift`. A new node has none.
pub(super) fn drawn_box(
    node: &ComputedNode,
    place: &UiGlobalTransform,
    shift: Vec2,
) -> Option<Rect> {
    let rect = scaled(upright_box(node.size, place.affine()), node.inverse_scale_factor);
    (node.size != Vec2::ZERO).then_some(Rect { min: rect.min - shift, max: rect.max - shift })
}

impl Controls<'_, '_> {
    pub(crate) fn computed(&self, entity: Entity) -> Option<&ComputedNode> {
        self.geometry.get(entity).ok().map(|(node, ..)| node)
    }

    /// A node and its place in the last layout. A new node has none.
    fn laid_out(&self, entity: Entity) -> Option<(&ComputedNode, Affine2)> {
        let (node, place, _) = self.geometry.get(entity).ok()?;
        (node.size != Vec2::ZERO).then(|| (node, place.affine()))
    }

    /// Whether a root has no room at all, as in a minimised window, so that its layout means
    /// nothing.
    pub(super) fn is_minimised(&self, root: Entity) -> bool {
        self.computed(root).is_some_and(|node| node.size.min_element() == 0.0)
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
            pose_of(transform, node, node.inverse_scale_factor).translation
        })
    }

    /// How far transitions have moved `entity` in all.
    pub(super) fn shift(&self, entity: Entity) -> Vec2 {
        self.scope.upward(entity).map(|entity| self.own_shift(entity)).sum()
    }

    pub(super) fn rect_less(&self, entity: Entity, shift: Vec2) -> Option<Rect> {
        let (node, place, _) = self.geometry.get(entity).ok()?;
        drawn_box(node, place, shift)
    }

    pub(crate) fn rect(&self, entity: Entity) -> Option<Rect> {
        self.rect_less(entity, self.shift(entity))
    }

    /// Its box in the terms that `area` scrolls in: from its centre, and before any scaling or
    /// turning.
    pub(super) fn rect_within(&self, entity: Entity, area: Entity) -> Option<Rect> {
        let (node, place) = self.laid_out(entity)?;
        let within = self.geometry.get(area).ok()?.1.try_inverse()? * place;
        Some(scaled(upright_box(node.size, within), node.inverse_scale_factor))
    }

    /// How a distance within a node is scaled and turned on its way to the screen.
    pub(super) fn turning(&self, entity: Entity) -> Mat2 {
        let matrix = self.laid_out(entity).map(|(_, place)| place.matrix2);
        matrix.filter(|matrix| matrix.determinant() != 0.0).unwrap_or(Mat2::IDENTITY)
    }
}
