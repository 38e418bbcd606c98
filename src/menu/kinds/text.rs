//! `Heading`, `Section` and `Text`.

use bevy::prelude::*;

use crate::{
    chrome::{KeepsWordsWhole, ThemedText},
    ecs::{Lookup, Set},
    layout::StylePart,
    menu::{
        item::{
            kind::{ItemContext, ItemKind},
            parts::{PAGE_WIDTH, paint_plain_label, unshrinking},
        },
        widgets::{whole_words, wrapping},
    },
};

pub(super) enum Words {
    Heading,
    Section,
    Paragraph,
}

impl Words {
    fn part(&self) -> StylePart {
        match self {
            Self::Heading => StylePart::Heading,
            Self::Section => StylePart::Section,
            Self::Paragraph => StylePart::Text,
        }
    }
}

impl ItemKind for Words {
    fn build(&self, item: &mut ItemContext<'_>) {
        let entity = item.entity();
        item.world.insert_if_new(entity, Label);
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        let (style, mut justify, mut node) = match self {
            Self::Heading => {
                let node = Node { margin: UiRect::bottom(px(12)), ..unshrinking() };
                (ThemedText::Title, Justify::Center, node)
            }
            Self::Section => {
                let margin = UiRect::px(16.0, 16.0, 12.0, 0.0);
                let node = Node { align_self: AlignSelf::Stretch, margin, ..unshrinking() };
                (ThemedText::Caption, Justify::Left, node)
            }
            Self::Paragraph => {
                let node = Node { max_width: px(PAGE_WIDTH - 24.0), ..unshrinking() };
                (ThemedText::Body, Justify::Center, node)
            }
        };
        if item.is_pinned() {
            node.align_self = AlignSelf::Auto;
        }
        let mut layout = if item.is_on_card() { whole_words(justify) } else { wrapping(justify) };
        if item.is_side_by_side() {
            justify = if item.is_in_grid() { Justify::Left } else { justify };
            (layout, node.flex_shrink) = (whole_words(justify), 1.0);
        }
        let entity = item.entity();
        if !item.world.has::<TextLayout>(entity) {
            item.mirror_text(entity, justify);
        }
        if let Ok(mut text) = item.world.get_entity_mut(entity) {
            text.insert_if_new((style, layout, node));
        }
        if matches!(self, Self::Heading) {
            item.insert(KeepsWordsWhole);
        }
        item.set_style_part(entity, self.part());
        item.paint(entity, paint_plain_label);
    }
}
