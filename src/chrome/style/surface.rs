//! Shows the rules that colour a node: its background, its border and its tint.

use bevy::prelude::*;

use super::{assets, context::Context, overlay::Overlay, parts::DrawnArrow};
use crate::{
    chrome::{
        skin::{Backing, Dressed, cover, uncover},
        theme::Theme,
    },
    ecs::{Edit, Lookup, Set},
    layout::{Fill, Rule, StyleColor, SurfaceRule, TextRule},
};

#[derive(Default)]
pub(super) struct SurfaceOverlay {
    has_background: bool,
    gradient: Overlay<Option<BackgroundGradient>>,
    border: Overlay<BorderColor>,
    tint: Overlay<Color>,
}

impl SurfaceOverlay {
    pub(super) fn is_in_use(&self) -> bool {
        self.has_background || self.border.is_in_use() || self.tint.is_in_use()
    }

    pub(super) fn show(&mut self, world: &mut World, node: Entity, context: &Context<'_, '_>) {
        let theme = context.theme;
        let (mut fills, mut border, mut text) = (Vec::new(), None, None);
        let mut tint = context.around.picture_tint;
        for held in &context.resolved.rules {
            match held.rule {
                Rule::Surface(SurfaceRule::Background(fill)) => fills.push(fill),
                Rule::Surface(SurfaceRule::Border(own)) => {
                    // A border with only a width would not be seen.
                    border = own.color.or(border).or(Some(StyleColor::Text));
                }
                Rule::Surface(SurfaceRule::Tint(colour)) => tint = Some(*colour),
                Rule::Text(TextRule::Color(colour)) => text = Some(*colour),
                _ => {}
            }
        }
        let [border, tint, text] = [border, tint, text].map(|own| own.map(|own| theme.colour(own)));
        let arrow = world.get::<DrawnArrow>(node).copied();
        // A fill whose picture is lost gives way to the one before it.
        let mut shown = fills.into_iter().rev().find_map(|fill| drawn(world, fill, context));
        if let Some(picture) = shown.as_mut().and_then(|(own, _)| own.picture.as_mut()) {
            let is_dim = arrow.is_some_and(|own| own.is_at_end);
            picture.color =
                tint.unwrap_or(Color::WHITE.with_alpha(if is_dim { 0.35 } else { 1.0 }));
            picture.flip_x = arrow.is_some_and(|own| own.points_left);
        }
        if let Some(arrow) = arrow {
            let has_picture = shown.as_ref().is_some_and(|(own, _)| own.picture.is_some());
            let dimmed = |own: Color| if arrow.is_at_end { own.with_alpha(0.35) } else { own };
            let colour = if has_picture { Color::NONE } else { text.map_or(arrow.colour, dimmed) };
            world.set(arrow.node, BorderColor::all(colour));
        }
        if shown.is_some() || self.has_background {
            self.show_background(world, node, shown);
        }
        if let Some(now) = world.get(node).filter(|_| border.is_some() || self.border.is_in_use()) {
            let next = self.border.next(now, border.map(BorderColor::all));
            world.set(node, next);
        }
        if (tint.is_some() || self.tint.is_in_use())
            && !world.has::<Dressed>(node)
            && let Some(picture) = world.get_mut::<ImageNode>(node)
        {
            let next = self.tint.next(&picture.color, tint);
            picture.map_unchanged(|own| &mut own.color).set_if_neq(next);
        }
    }

    fn show_background(&mut self, world: &mut World, node: Entity, shown: Option<Drawn>) {
        self.has_background = shown.is_some();
        let (backing, gradient) = shown.unzip();
        match backing {
            Some(backing) => cover(world, node, backing),
            None => uncover(world, node),
        }
        let now = world.get::<BackgroundGradient>(node).cloned();
        match self.gradient.next(&now, gradient) {
            next if next == now => {}
            Some(next) => world.try_insert(node, next),
            None => world.try_remove::<BackgroundGradient>(node),
        }
    }
}

type Drawn = (Backing, Option<BackgroundGradient>);

/// How `fill` is drawn, unless it needs a picture that cannot be loaded.
fn drawn(world: &mut World, fill: &Fill, context: &Context<'_, '_>) -> Option<Drawn> {
    let mode = match fill {
        Fill::Color(colour) => return Some((Backing::plain(context.theme.colour(*colour)), None)),
        Fill::Gradient { colors, angle } => {
            let angle = angle * context.display.forward();
            return Some((default(), Some(gradient(colors, angle, context.theme))));
        }
        Fill::Image(_) => NodeImageMode::Stretch,
        Fill::Tiled(_) => NodeImageMode::Tiled { tile_x: true, tile_y: true, stretch_value: 1.0 },
        Fill::Sliced { border, .. } => {
            NodeImageMode::Sliced(TextureSlicer { border: *border, ..default() })
        }
    };
    let picture = ImageNode::new(assets::picture(world, fill.picture()?)?).with_mode(mode);
    let is_cropped = matches!(fill, Fill::Image(_));
    Some((Backing { colour: Color::NONE, picture: Some(picture), is_cropped }, None))
}

fn gradient(colours: &[StyleColor], degrees: f32, theme: &Theme) -> BackgroundGradient {
    let stops = colours.iter().map(|&own| ColorStop::auto(theme.colour(own))).collect();
    LinearGradient::new(degrees.to_radians(), stops).into()
}
