//! The outline around the focused control, whoever made the control.

use bevy::prelude::*;

use super::theme::Theme;
use crate::focus::RootFocus;

/// On a control that has the ring: the outline that it had before.
#[derive(Component)]
pub(super) struct Ringed(Option<Outline>);

pub(super) fn draw_focus_ring(
    theme: Res<Theme>,
    roots: Query<&RootFocus>,
    ringed: Query<(Entity, &Ringed)>,
    outlines: Query<&Outline>,
    mut commands: Commands,
) {
    let shows = |focus: &&RootFocus| focus.is_visible() && theme.focus_ring != Color::NONE;
    let wanted = || roots.iter().filter(shows).filter_map(RootFocus::control);
    for (control, Ringed(own)) in
        ringed.iter().filter(|(control, _)| wanted().all(|other| other != *control))
    {
        let mut control = commands.entity(control);
        control.try_remove::<(Ringed, Outline)>();
        if let Some(own) = own {
            control.try_insert(*own);
        }
    }
    for control in wanted().filter(|&control| theme.is_changed() || !ringed.contains(control)) {
        let own = Ringed(outlines.get(control).ok().copied());
        commands.entity(control).try_insert_if_new(own).try_insert(Outline::new(
            px(2),
            px(2),
            theme.focus_ring,
        ));
    }
}
