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

pub(super) fn draw_focus_ring(world: &mut World) {
    let colour = world.resource::<Theme>().focus_ring;
    let ringed_control = |root: Entity| {
        let focus = world.get::<RootFocus>(root)?;
        focus.control().filter(|_| focus.is_visible() && colour != Color::NONE)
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
        if !world.has::<Ringed>(control) || world.is_resource_changed::<Theme>() {
            world.insert_if_new(control, Ringed(world.get(control).copied()));
            world.try_insert(control, Outline::new(px(2), px(2), colour));
        }
    }
}
