//! Shows the pictures that mark a control, on each side of its label.
//!
//! Each picture hangs out of a node that has no width, so nothing moves when it comes or goes.

use bevy::prelude::*;

use super::{assets, framer::is_row, motion, parts::Unstyled};
use crate::{
    chrome::{button::Look, skin::show_picture, theme::Theme},
    ecs::{Edit, Lookup, spawn_box},
    layout::Marker,
    screen::DisplaySettings,
};

/// What a node's markers were made from, and their nodes.
#[derive(Default)]
pub(super) struct Markers(Option<Box<(Plan, Vec<Entity>)>>);

#[derive(PartialEq)]
struct Plan {
    /// The picture before the label, and the one after it.
    pictures: [Option<Handle<Image>>; 2],
    height: Val,
    /// The room between a picture and the label.
    gap: f32,
    /// The node's own gap between its children, if the markers are to go in line with those.
    in_line: Option<f32>,
    right_to_left: bool,
}

impl Markers {
    pub(super) fn is_in_use(&self) -> bool {
        self.0.is_some()
    }
}

pub(super) fn show(
    markers: &mut Markers,
    world: &mut World,
    node: Entity,
    wanted: Option<&Marker>,
    text_size: f32,
    is_new: bool,
) {
    // Bevy no longer measures a text or a picture that has children.
    let wanted = wanted.filter(|_| world.has::<Children>(node) && !world.has::<Text>(node));
    let plan = wanted.and_then(|marker| Plan::of(world, node, marker, text_size));
    let is_there = |all: &[Entity]| all.iter().all(|&own| world.has::<Node>(own));
    if markers.0.as_ref().filter(|own| is_there(&own.1)).map(|own| &own.0) == plan.as_ref() {
        return;
    }
    let old = markers.0.take().map(|own| own.1);
    old.iter().flatten().for_each(|&own| _ = world.try_despawn(own));
    let Some(plan) = plan else { return };
    let fades_in = old.is_none() && !is_new && !world.resource::<DisplaySettings>().reduced_motion;
    let spawned: Vec<Entity> =
        [true, false].into_iter().filter_map(|before| plan.spawn(world, node, before)).collect();
    spawned.iter().filter(|_| fades_in).for_each(|&own| motion::fade_in(world, own));
    markers.0 = Some(Box::new((plan, spawned)));
}

impl Plan {
    fn of(world: &mut World, node: Entity, marker: &Marker, text_size: f32) -> Option<Self> {
        let pictures = [&marker.before, &marker.after]
            .map(|own| own.as_ref().and_then(|own| assets::picture(world, own)));
        let own = world.get::<Node>(node)?;
        let gap = if let Val::Px(gap) = own.column_gap { gap } else { 0.0 };
        // Pixel art is never resampled.
        let is_pixel_art = world.resource::<Theme>().pixel_art;
        Some(Self {
            pictures,
            height: if is_pixel_art { Val::Auto } else { px((text_size * 0.8).round()) },
            gap: (text_size * 0.35).round(),
            in_line: (world.has::<Look>(node) && is_row(own)).then_some(gap),
            right_to_left: world.resource::<DisplaySettings>().right_to_left,
        })
    }

    fn spawn(&self, world: &mut World, node: Entity, is_before: bool) -> Option<Entity> {
        let image = self.pictures[usize::from(!is_before)].clone()?;
        let is_left = is_before != self.right_to_left;
        let mut anchor = Node {
            width: px(0),
            height: px(0),
            flex_shrink: 0.0,
            align_self: AlignSelf::Center,
            align_items: AlignItems::Center,
            justify_content: if is_left { JustifyContent::End } else { JustifyContent::Start },
            ..default()
        };
        match self.in_line {
            Some(gap) if is_left => anchor.margin.right = px(-gap),
            Some(gap) => anchor.margin.left = px(-gap),
            None => {
                (anchor.position_type, anchor.top) = (PositionType::Absolute, percent(50));
                anchor.left = percent(if is_left { 0 } else { 100 });
            }
        }
        let anchor = spawn_box(world, node, anchor);
        world.try_insert(anchor, Unstyled);
        if self.in_line.is_some() && is_before {
            world.get_mut::<Children>(node)?.sort_by_key(|&child| child != anchor);
        }
        let margin = UiRect::horizontal(px(self.gap));
        let picture = Node { height: self.height, margin, flex_shrink: 0.0, ..default() };
        let picture = spawn_box(world, anchor, picture);
        let flip_x = self.right_to_left;
        show_picture(world, picture, ImageNode { flip_x, ..ImageNode::new(image) });
        Some(anchor)
    }
}
