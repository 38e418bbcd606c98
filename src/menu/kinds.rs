//! The plugin's kinds of item. Each file has all of one kind: its checks, nodes, text and input.

mod bindings;
mod button;
mod choice;
mod containers;
pub(super) mod custom;
mod description;
pub(super) mod field;
mod glyph;
mod image;
mod meter;
mod presets;
mod repeat;
pub(super) mod slider;
mod text;
mod toggle;

use std::sync::Arc;

use bevy::prelude::*;

use super::item::kind::{ItemKind, KindFinder};
use crate::layout::{ItemTag, ScreenItem};

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(KindFinder(kind_of)).init_resource::<custom::GameKinds>();
    toggle::add_observers(app);
    slider::add_observers(app);
    field::add_observers(app);
    repeat::add_observers(app);
}

fn kind_of(world: &World, item: &ScreenItem) -> Arc<dyn ItemKind> {
    match item.tag() {
        ItemTag::Heading => Arc::new(text::Words::Heading),
        ItemTag::Section => Arc::new(text::Words::Section),
        ItemTag::Text => Arc::new(text::Words::Paragraph),
        ItemTag::Image => Arc::new(image::Picture),
        ItemTag::Button => Arc::new(button::PushButton),
        ItemTag::Toggle => Arc::new(toggle::Toggle),
        ItemTag::Slider => Arc::new(slider::Slider),
        ItemTag::Choice => Arc::new(choice::Choice::Stepper),
        ItemTag::Dropdown => Arc::new(choice::Choice::Dropdown),
        ItemTag::Field => Arc::new(field::Field),
        ItemTag::Bindings => Arc::new(bindings::Bindings),
        ItemTag::Custom => custom::kind_of(world, item),
        ItemTag::Presets => Arc::new(presets::Presets),
        // The tag of a ready-made item is that of the kind which it stands for.
        ItemTag::Column | ItemTag::Setting | ItemTag::AllSettings => {
            Arc::new(containers::Container::Column)
        }
        ItemTag::Row => Arc::new(containers::Container::Row),
        ItemTag::Grid => Arc::new(containers::Container::Grid),
        ItemTag::Space => Arc::new(containers::Space),
        ItemTag::Description => Arc::new(description::DescriptionPane),
        ItemTag::Meter => Arc::new(meter::Meter),
        ItemTag::Glyph => Arc::new(glyph::BoundGlyph),
        ItemTag::For | ItemTag::With => Arc::new(repeat::Repeat),
    }
}
