//! The outline around the focused control, whoever made the control.

use bevy::prelude::*;

use super::theme::Theme;
use crate::{
    ecs::{Edit, Lookup, Set},
    focus::RootFocus,
};

/// On a control that has the ring: the outline that it had before.
#[derive(Component)]
pub(super) struct Ringed(Option<Outline>);

/// On a control whose style says what colour its ring has.
#[derive(Component, Clone, Copy, PartialEq)]
#[component(storage = "SparseSet")]
pub(super) struct RingColour(pub(super) Color);

fn colour_of(world: &World, control: Entity) -> Color {
    world.get::<RingColour>(control).map_or(world.resource::<Theme>().focus_ring, |own| own.0)
}

pub(super) fn draw_focus_ring(world: &mut World) {
    let ringed_control = |root: Entity| {
        let focus = world.get::<RootFocus>(root)?;
        focus.control().filter(|&own| focus.is_visible() && colour_of(world, own) != Color::NONE)
    };
    let wanted: Vec<Entity> = world.each_with::<RootFocus>().filter_map(ringed_control).collect();
    for control in world.all_with::<Ringed>() {
        if let Some(&Ringed(own)) = world.get(control).filter(|_| !wanted.contains(&control)) {
            world.try_remove::<Ringed>(control);
            match own {
                Some(own) => world.try_insert(control, own),
                None => world.try_remove::<Outline>(control),
            }
        }
    }
    for control in wanted {
        let is_restyled =
            world.is_resource_changed::<Theme>() || world.is_changed::<RingColour>(control);
        if !world.has::<Ringed>(control) || is_restyled {
            let width = px((2.0 * world.resource::<Theme>().unit()).max(1.0));
            world.insert_if_new(control, Ringed(world.get(control).copied()));
            world.try_insert(control, Outline::new(width, width, colour_of(world, control)));
        }
    }
}
