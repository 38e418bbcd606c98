//! How well a text stands out, by the ratios of WCAG 2.

use bevy::{
    prelude::*,
    ui::{InteractionDisabled, UiStack},
};

use crate::{screen::upward_in, testing::Driver, transition::FadeAlpha};

const LEAST: f32 = 4.5;
const LEAST_WHEN_LARGE: f32 = 3.0;
/// The size from which a text is large, in the window's pixels.
const LARGE: f32 = 24.0;

fn ratio(a: LinearRgba, b: LinearRgba) -> f32 {
    let [a, b] = [a, b].map(|colour| colour.luminance() + 0.05);
    a.max(b) / a.min(b)
}

fn laid_over(top: LinearRgba, under: LinearRgba) -> LinearRgba {
    under.mix(&top.with_alpha(1.0), top.alpha)
}

impl Driver {
    /// A message, if the colours are plain and too alike. What is disabled may be faint.
    pub(super) fn contrast_shortfall(&self, text: Entity) -> Option<String> {
        let world = self.world();
        if world.get::<TextShadow>(text).is_some()
            || upward_in(world, text).any(|node| world.get::<InteractionDisabled>(node).is_some())
        {
            return None;
        }
        let ground = self.plain_ground(text)?;
        let parts = self.drawn_under(text).into_iter().filter(|&part| {
            let words = world
                .get::<Text>(part)
                .map(|own| &own.0)
                .or(world.get::<TextSpan>(part).map(|own| &own.0));
            words.is_some_and(|words| !words.trim().is_empty())
        });
        let inks =
            parts.filter_map(|part| world.get::<TextColor>(part)).map(|ink| ink.0.to_linear());
        let found = inks
            .filter(|ink| ink.alpha > 0.0)
            .map(|ink| ratio(laid_over(ink, ground), ground))
            .reduce(f32::min)?;
        let least = if self.font_size(text)? >= LARGE { LEAST_WHEN_LARGE } else { LEAST };
        (found < least).then(|| {
            format!(
                "its contrast is {:.1} to 1, and should be {least}",
                (found * 10.0).floor() / 10.0
            )
        })
    }

    /// The colour behind a text. It is `None` over a picture, a gradient, a material or the game's
    /// world.
    fn plain_ground(&self, text: Entity) -> Option<LinearRgba> {
        let world = self.world();
        let middle = self.rect(text).center();
        let around: Vec<Entity> = upward_in(world, text).collect();
        // A text that is scrolled out of view has its own ancestors behind it once it is in view.
        let is_clipped = |node: &Entity| {
            world.get::<Node>(*node).is_some_and(|own| !own.overflow.is_visible())
                && !self.rect(*node).contains(middle)
        };
        let is_in_view = !around.iter().any(is_clipped);
        let is_behind = |node: &Entity| {
            around.contains(node)
                || is_in_view
                    && world.get::<InheritedVisibility>(*node).is_some_and(|shown| shown.get())
                    && self.rect(*node).contains(middle)
        };
        let stack =
            world.resource::<UiStack>().uinodes.iter().rev().skip_while(|&&node| node != text);
        let mut veils = Vec::new();
        for node in stack.copied().filter(is_behind).map(|node| world.entity(node)) {
            if node.contains::<ImageNode>()
                || node.contains::<FadeAlpha>()
                || node.get::<BackgroundGradient>().is_some_and(|own| !own.0.is_empty())
            {
                return None;
            }
            let words = node.get::<TextBackgroundColor>().map(|own| own.0);
            for colour in words.into_iter().chain(node.get::<BackgroundColor>().map(|own| own.0)) {
                match colour.to_linear() {
                    ground if ground.alpha >= 1.0 => {
                        return Some(
                            veils.into_iter().rfold(ground, |under, top| laid_over(top, under)),
                        );
                    }
                    veil => veils.push(veil),
                }
            }
        }
        None
    }
}
