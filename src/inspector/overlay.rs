//! Arrows from the focused control to where each direction leads.

use bevy::prelude::*;
use bevy_egui::{EguiContexts, egui};

use super::settings::Inspector;
use crate::{
    focus::{FocusDirection, MenuFocus},
    input::Sliders,
    screen::NavigationState,
};

pub(super) fn draw(
    inspector: Res<Inspector>,
    state: Res<NavigationState>,
    focus: MenuFocus,
    sliders: Sliders,
    nodes: Query<(&ComputedNode, &UiGlobalTransform, &ComputedUiTargetCamera)>,
    cameras: Query<&Camera>,
    mut contexts: EguiContexts,
) {
    let Some(context) = contexts.ctx_mut().ok().filter(|_| inspector.shows_directions) else {
        return;
    };
    let painter = context.layer_painter(egui::LayerId::background());
    let rect = |control: Entity| {
        let (node, place, camera) = nodes.get(control).ok()?;
        let corner = cameras.get(camera.get()?).ok()?.physical_viewport_rect()?.min.as_vec2();
        let [centre, size] = [corner + place.translation, node.size]
            .map(|pixels| (pixels / context.pixels_per_point()).to_array());
        Some(egui::Rect::from_center_size(centre.into(), size.into()))
    };
    for (root, from) in state.roots().filter_map(|root| Some((root, focus.control(root)?))) {
        for direction in FocusDirection::ALL.into_iter().filter(|way| !sliders.keeps(from, *way)) {
            let to = focus
                .neighbour(root, from, focus.trail(root), direction)
                .and_then(|(to, _)| rect(to));
            let Some((from, to)) = rect(from).zip(to) else { continue };
            let (colour, outward) = match direction {
                FocusDirection::Up => (egui::Color32::from_rgb(90, 220, 120), egui::Vec2::UP),
                FocusDirection::Down => (egui::Color32::from_rgb(255, 110, 110), egui::Vec2::DOWN),
                FocusDirection::Left => (egui::Color32::from_rgb(90, 190, 255), egui::Vec2::LEFT),
                FocusDirection::Right => {
                    (egui::Color32::from_rgb(240, 130, 255), egui::Vec2::RIGHT)
                }
            };
            // Off to one side, so that opposite arrows do not hide each other or the labels.
            let aside = |rect: egui::Rect| rect.center() + outward.rot90() * rect.size() * 0.36;
            let (start, end, stroke) = (aside(from), aside(to), egui::Stroke::new(2.5, colour));
            let back = (start - end).normalized() * 12.0;
            painter.add(egui::Shape::line(
                vec![end + back + back.rot90() * 0.6, end, end + back - back.rot90() * 0.6],
                stroke,
            ));
            painter.line_segment([start, end], stroke);
            painter.rect_stroke(to, 6.0, stroke, egui::StrokeKind::Outside);
            painter.text(
                to.left_top() + egui::vec2(6.0, 2.0),
                egui::Align2::LEFT_TOP,
                format!("{direction:?}"),
                egui::FontId::proportional(13.0),
                colour,
            );
        }
    }
}
