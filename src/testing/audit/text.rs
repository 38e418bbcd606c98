//! What is wrong with the text on show.

use std::collections::BTreeSet;

use bevy::{
    prelude::*,
    text::{ComputedTextBlock, EditableText, TextLayoutInfo},
};

use super::{
    look::{Control, is_outside},
    profile::Profile,
    report::{Fault, Flaw},
};
use crate::{
    input::Prompts,
    menu::OnScreenKeyboard,
    screen::{Translated, upward_in},
    testing::{Driver, loading::is_loading},
};

/// A finding names a text by this many of its characters.
const NAME_LENGTH: usize = 40;

/// What a text is known by in every language.
pub(super) fn short_name(text: &str) -> String {
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    words.chars().take(NAME_LENGTH).collect::<String>().trim_end().to_owned()
}

impl Driver {
    /// The live nodes that draw any glyph, once their fonts are there.
    pub(super) fn live_texts(&mut self) -> Vec<Entity> {
        let fonts: Vec<Handle<Font>> = (self.live_nodes().into_iter())
            .filter_map(|node| match &self.world().get::<TextFont>(node)?.font {
                FontSource::Handle(font) => Some(font.clone()),
                _ => None,
            })
            .collect();
        let mut nodes = self
            .wait_while(|own| fonts.iter().any(|font| is_loading(own.world(), font)))
            .live_nodes();
        nodes.retain(|&node| {
            let info = self.world().get::<TextLayoutInfo>(node);
            self.world().get::<Text>(node).is_some()
                && info.is_some_and(|info| !info.glyphs.is_empty())
        });
        nodes
    }

    /// A text's original words, or a node's label.
    pub(super) fn wording(&self, node: Entity) -> String {
        let world = self.world();
        let own = world.get::<Text>(node).map(|text| Translated::identity((text, world.get(node))));
        let spans =
            self.drawn_under(node).into_iter().filter_map(|part| world.get::<TextSpan>(part));
        let words: String = own.into_iter().chain(spans.map(|span| span.as_str())).collect();
        short_name(if words.is_empty() { self.name(node).unwrap_or("(a picture)") } else { &words })
    }

    /// Where each of a text's glyphs is drawn in the window.
    pub(super) fn glyph_rects(&self, text: Entity) -> Vec<Rect> {
        let (node, place, info) =
            self.world()
                .entity(text)
                .components::<(&ComputedNode, &UiGlobalTransform, &TextLayoutInfo)>();
        let (centre, scale) = (self.rect(text).center(), self.window_scale());
        let to_window =
            |point: Vec2| centre + place.transform_vector2(node.content_box().min + point) / scale;
        let drawn =
            info.glyphs.iter().map(|glyph| (glyph.position, glyph.atlas_info.rect.size() / 2.0));
        drawn
            .filter(|(_, half)| half.min_element() > 0.0)
            .map(|(middle, half)| {
                Rect::from_corners(to_window(middle - half), to_window(middle + half))
            })
            .collect()
    }

    pub(super) fn window_scale(&self) -> f32 {
        self.world().get::<Window>(self.window).map_or(1.0, Window::scale_factor)
    }

    pub(super) fn text_flaws(
        &mut self,
        controls: &[Control],
        profile: Option<&Profile>,
    ) -> Vec<Flaw> {
        let (texts, at) = (self.live_texts(), self.at_size());
        let mut flaws = Vec::new();
        for &text in &texts {
            let mut note = |fault: Fault, message: String| {
                flaws.push(Flaw { fault, name: self.wording(text), message, node: Some(text) });
            };
            let Some(ink) = self.glyph_rects(text).into_iter().reduce(|all, own| all.union(own))
            else {
                continue;
            };
            let is_control = |node: &Entity| controls.iter().any(|control| control.entity == *node);
            let is_adrift = |node: &Entity| {
                self.world().get::<Node>(*node).is_some_and(|node| {
                    node.position_type == PositionType::Absolute || !node.overflow.is_visible()
                })
            };
            // A badge hangs over its control's edge on purpose, and what scrolls or clips is judged
            // by itself.
            let frame =
                upward_in(self.world(), text).find(|node| is_control(node) || is_adrift(node));
            let control = frame.filter(is_control);
            let is_control_hidden =
                control.is_some_and(|own| self.in_sight(own, self.rect(own)).is_none());
            if control.is_some_and(|control| is_outside(ink, self.rect(control)).any()) {
                note(Fault::ClippedText, format!("{at} it overflows its control"));
            } else if !is_control_hidden && self.in_sight(text, ink).is_none() {
                note(Fault::ClippedText, format!("{at} part of it is cut off"));
            }
            let missing = self.missing_characters(text);
            if !missing.is_empty() {
                note(Fault::MissingGlyph, format!("its font lacks {missing:?}"));
            }
            if let Some(shortfall) = profile.and_then(|_| self.contrast_shortfall(text)) {
                note(Fault::LowContrast, shortfall);
            }
        }
        flaws.extend(profile.and_then(|profile| self.small_text(&texts, profile)));
        flaws
    }

    fn missing_characters(&self, text: Entity) -> String {
        let mut missing = BTreeSet::new();
        for line in
            self.world().get::<ComputedTextBlock>(text).iter().flat_map(|own| own.buffer().lines())
        {
            for run in line.runs() {
                let lacking =
                    run.clusters().filter(|cluster| cluster.glyphs().any(|glyph| glyph.id == 0));
                missing.extend(lacking.map(|cluster| cluster.source_char()));
            }
        }
        missing.into_iter().filter(|letter| !letter.is_control()).collect()
    }

    /// The rows of the window's pixels that a text's shortest letters cover: x, or H if it has no
    /// lower case.
    fn letter_height(&self, text: Entity) -> Option<f32> {
        let block = self.world().get::<ComputedTextBlock>(text)?;
        let stretch =
            self.world().get::<UiGlobalTransform>(text)?.transform_vector2(Vec2::Y).length();
        let mut heights = Vec::new();
        for line in block.buffer().lines() {
            for run in line.runs() {
                let has =
                    |test: fn(char) -> bool| run.clusters().any(|own| test(own.source_char()));
                // A font need not say, and most are near these.
                let height = match has(char::is_lowercase) {
                    true => run.metrics().x_height.unwrap_or(run.font_size() * 0.5),
                    false => run.metrics().cap_height.unwrap_or(run.font_size() * 0.7),
                };
                heights.extend(has(char::is_alphanumeric).then_some(height));
            }
        }
        Some((heights.into_iter().reduce(f32::min)? * stretch / self.window_scale()).ceil())
    }

    /// That of its first run, in the window's pixels.
    pub(super) fn font_size(&self, text: Entity) -> Option<f32> {
        let line = self.world().get::<ComputedTextBlock>(text)?.buffer().lines().next()?;
        let size = line.runs().next()?.font_size();
        Some(size / self.window_scale())
    }

    fn small_text(&self, texts: &[Entity], profile: &Profile) -> Option<Flaw> {
        let heights = texts.iter().filter_map(|&text| Some((text, self.letter_height(text)?)));
        let small: Vec<(Entity, f32)> = heights.filter(|&(_, own)| own < profile.letters).collect();
        let &(smallest, height) = small.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        let message = format!(
            "letters should be {} px tall, and are less in {} of its texts: {height} px in {:?}",
            profile.letters,
            small.len(),
            self.wording(smallest)
        );
        let name = profile.name.to_owned();
        Some(Flaw { fault: Fault::SmallText, name, message, node: Some(smallest) })
    }

    /// What a player with only a gamepad would trip over.
    pub(super) fn keyboard_needs(&self, controls: &[Control]) -> Vec<Flaw> {
        let world = self.world();
        let is_bare_field = |control: &&Control| {
            world.get::<EditableText>(control.entity).is_some()
                && world.get::<OnScreenKeyboard>(control.entity).is_none()
        };
        let fields = controls.iter().filter(is_bare_field).map(|field| {
            field.flaw(
                Fault::NeedsKeyboard,
                "a gamepad cannot type in it; give it `OnScreenKeyboard`",
            )
        });
        let prompts = self.played_root().and_then(|root| world.get::<Prompts>(root));
        let keys = prompts.into_iter().flat_map(|own| own.iter()).find_map(|prompt| {
            let key = prompt.binding.filter(|binding| !binding.is_on_gamepad())?;
            let message = format!("they show {key:?} to a player with a gamepad");
            Some(Flaw {
                fault: Fault::NeedsKeyboard,
                name: "(prompts)".into(),
                message,
                node: None,
            })
        });
        fields.chain(keys).collect()
    }
}
