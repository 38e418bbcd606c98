//! Makes sure that each root's focus is on a control that can have it, and tells Bevy which.

use bevy::{
    input_focus::{FocusCause, InputFocus, InputFocusVisible},
    prelude::*,
    ui::Selected,
};

use super::{Controls, FocusGroup, FocusedControl, RootFocus};
use crate::screen::{InputTarget, NavigationState, Navigator, Screen};

/// Enough to find a control's successor after it has gone.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Whereabouts {
    pub(super) rect: Option<Rect>,
    /// Its place in its screen's reading order, for content that was built again.
    index: usize,
}

/// On a screen or a [`FocusGroup`]: the control that was focused there last.
#[derive(Component, Clone, Copy)]
pub(super) struct LastFocused {
    pub(super) control: Entity,
    whereabouts: Whereabouts,
}

/// What was last written to `InputFocus`, so that anyone else's write stands out.
#[derive(Resource, Default)]
pub(super) struct Published {
    input_focus: Option<Entity>,
    primary_control: Option<Entity>,
}

pub(super) fn settle(
    mut roots: Query<(Entity, &mut RootFocus, &InputTarget)>,
    controls: Controls,
    input_focus: Res<InputFocus>,
    published: Res<Published>,
    memories: Query<&LastFocused>,
    selected: Query<(), With<Selected>>,
    screens: Query<&Screen>,
) {
    let written = input_focus.get().filter(|&written| Some(written) != published.input_focus);
    for (root, mut focus, target) in &mut roots {
        let home = target.home().filter(|_| target.is_menu());
        let has_arrived = focus.home != home;
        let previous = focus.control.filter(|_| !(has_arrived && focus.is_stand_in));
        if has_arrived {
            *focus = RootFocus { home, is_visible: focus.is_visible, ..default() };
        }
        let Some(home) = home else { continue };
        let can_focus = |&control: &Entity| controls.can_focus(root, control);
        let memory = memories.get(home).ok().filter(|_| has_arrived);

        // `AutoFocus` writes on each build, which must not beat the player's place in a rebuilt screen.
        let requested =
            written.filter(|&written| memory.is_none() || !controls.wants_focus(written));
        if let Some(control) =
            requested.and_then(|written| controls.first(written)).filter(can_focus)
        {
            focus.choose(control, true);
        } else if let Some(control) = memory.map(|memory| memory.control).filter(can_focus) {
            focus.choose(control, false);
        } else if focus.is_stand_in || !focus.control.as_ref().is_some_and(can_focus) {
            let lost = (focus.control.filter(|_| !focus.is_stand_in).map(|_| focus.last_seen))
                .or(memory.map(|memory| memory.whereabouts));
            let own = (lost.and_then(|lost| successor(&controls, home, lost)))
                .or_else(|| {
                    controls.first(controls.find(home, &mut |entity| controls.wants_focus(entity))?)
                })
                .or_else(|| {
                    target.drawer.and_then(|drawer| {
                        controls.find(drawer, &mut |entity| selected.contains(entity))
                    })
                })
                .or_else(|| controls.first(home));
            match own.filter(can_focus) {
                Some(control) => focus.choose(control, true),
                None => {
                    let in_own_header = || controls.first(screens.get(home).ok()?.frame());
                    let stand_in = (previous.filter(can_focus))
                        .or_else(|| in_own_header().filter(can_focus))
                        .or_else(|| {
                            controls.find(root, &mut |entity| {
                                selected.contains(entity) && can_focus(&entity)
                            })
                        })
                        .or_else(|| controls.first(root).filter(can_focus));
                    if (focus.control, focus.is_stand_in) != (stand_in, true) {
                        (focus.control, focus.is_stand_in) = (stand_in, true);
                    }
                }
            }
        }
    }
}

/// The control nearest to where the lost one was. If none has been laid out, the one in its place.
fn successor(controls: &Controls<'_, '_>, home: Entity, lost: Whereabouts) -> Option<Entity> {
    let all = controls.in_reading_order(home);
    let mut places = Vec::new();
    controls.any_outermost(home, &mut |control| {
        places.push(control);
        false
    });
    let in_place = places
        .into_iter()
        .skip(lost.index)
        .find(|control| all.contains(control))
        .or(all.last().copied())?;
    let distance = |control: Entity| {
        Some(controls.rect(control)?.center().distance(lost.rect?.center()).round())
    };
    // The one that took its place wins a tie, and wins outright if it is too new to have a box.
    let Some(mut best) = distance(in_place).map(|distance| (in_place, distance)) else {
        return Some(in_place);
    };
    for control in all {
        if let Some(distance) = distance(control).filter(|&distance| distance < best.1) {
            best = (control, distance);
        }
    }
    Some(best.0)
}

pub(super) fn publish(
    mut roots: Query<&mut RootFocus>,
    marked: Query<Entity, With<FocusedControl>>,
    controls: Controls,
    groups: Query<(), With<FocusGroup>>,
    landmarks: Query<(Has<Navigator>, Option<&Screen>)>,
    state: Res<NavigationState>,
    mut input_focus: ResMut<InputFocus>,
    mut is_visible: ResMut<InputFocusVisible>,
    mut published: ResMut<Published>,
    mut commands: Commands,
) {
    for stale in
        marked.iter().filter(|&control| roots.iter().all(|focus| focus.control != Some(control)))
    {
        commands.entity(stale).try_remove::<FocusedControl>();
    }
    for mut focus in &mut roots {
        let (Some(control), Some(home)) = (focus.control, focus.home) else { continue };
        let is_stand_in = focus.is_stand_in;
        let seen = &mut focus.bypass_change_detection().last_seen;
        seen.rect = controls.rect(control);
        if marked.contains(control) {
            continue;
        }
        commands.entity(control).try_insert(FocusedControl);
        seen.index = 0;
        let outermost = controls
            .scope
            .upward(control)
            .filter(|&node| node != home && controls.is_control(node))
            .last();
        controls.any_outermost(home, &mut |other| {
            seen.index += usize::from(Some(other) != outermost);
            Some(other) == outermost
        });
        let memory = LastFocused { control, whereabouts: *seen };
        for group in controls.scope.upward(control).filter(|&entity| groups.contains(entity)) {
            commands.entity(group).try_insert(memory);
        }
        // A tab or drawer item is the way out of a screen, and no place to come back to.
        let own_frame = controls
            .scope
            .screen(control)
            .and_then(|screen| landmarks.get(screen).ok()?.1)
            .map(Screen::frame);
        let mut within_screen =
            controls.scope.upward(control).take_while(|&entity| Some(entity) != own_frame);
        if !is_stand_in
            && !within_screen
                .any(|entity| landmarks.get(entity).is_ok_and(|(is_navigator, _)| is_navigator))
        {
            commands.entity(home).try_insert(memory);
            // The other pane of a split view remembers its own.
            if let Some(own) = controls.scope.screen(control) {
                commands.entity(own).try_insert(memory);
            }
        }
    }

    let primary = state.primary_root().and_then(|root| roots.get(root).ok());
    let wanted = primary.and_then(RootFocus::control);
    // Focus on the game's own UI outside every root, such as a chat box, is left until ours next moves.
    let is_left_alone = match input_focus.get() {
        Some(entity) if wanted.is_none() => controls.scope.root(entity).is_none(),
        Some(entity) => controls.is_foreign(entity) && wanted == published.primary_control,
        None => false,
    };
    if input_focus.get() != wanted && !is_left_alone {
        match wanted {
            Some(control) => input_focus.set(control, FocusCause::Navigated),
            None => input_focus.clear(),
        }
    }
    if (published.input_focus, published.primary_control) != (input_focus.get(), wanted) {
        *published = Published { input_focus: input_focus.get(), primary_control: wanted };
    }
    if let Some(primary) = primary.filter(|primary| primary.is_visible != is_visible.0) {
        is_visible.0 = primary.is_visible;
    }
}
