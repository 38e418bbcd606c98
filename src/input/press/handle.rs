//! What each menu action does.

use bevy::prelude::*;

use super::widgets;
use crate::{
    ecs::{Edit, Later},
    focus::MenuFocus,
    input::{
        bindings::{MenuAction, MenuPress},
        components::{Editing, IgnoresPresses},
        context::{Sliders, Surroundings},
        feedback::{self, Feedback, Intent},
        game::leafwing,
    },
    screen::{Advancing, InputTarget, Interrupts, Navigate, NavigationExt, send_option},
};

/// A page is a little less than the area, so that the player keeps their place.
const PAGE: f32 = 0.9;

/// Does what the press means where the player is, and gives feedback.
pub(in crate::input) fn handle_press(
    press: On<MenuPress>,
    mut roots: Query<(&InputTarget, &mut Intent, Option<&Advancing>)>,
    mut focus: MenuFocus,
    surroundings: Surroundings,
    sliders: Sliders,
    time: Res<Time<Real>>,
    mut commands: Commands,
) {
    let MenuPress { entity: root, action, is_repeat } = *press;
    let Ok((target, mut intent, logo)) = roots.get_mut(root) else { return };
    let popup = focus.controls.popup(root);
    let around = target.home().into_iter().flat_map(|home| focus.controls.scope.upward(home));
    if around.chain(popup).any(|node| focus.controls.has::<IgnoresPresses>(node)) {
        return;
    }
    if let Some(Advancing { screen, advance, .. }) = logo {
        if !is_repeat && std::mem::replace(&mut *intent, Intent::Other) == Intent::None {
            commands.later(move |world| leafwing::consume(world, root, action, true));
            commands.later(send_option(*screen, advance.action.clone()));
        }
        return;
    }
    if action == MenuAction::Menu
        && popup.is_some_and(|popup| focus.controls.has::<Interrupts>(popup))
    {
        return;
    }
    let works_in_gameplay =
        action == MenuAction::Menu || action == MenuAction::Back && popup.is_some();
    let Some(home) = target.home().filter(|_| target.is_menu() || works_in_gameplay) else {
        return;
    };
    // The press was meant for a row, and not for whatever stands in while the list is filled again.
    if (action == MenuAction::Confirm || action.direction().is_some())
        && focus.is_between_lists(root, &time)
    {
        return;
    }
    let control =
        focus.control(root).and_then(|control| Some((control, focus.controls.kind(control)?)));
    let start = surroundings.start(home, control.map(|(control, _)| control));
    let edited = control
        .map(|(control, _)| control)
        .filter(|&control| focus.controls.has::<Editing>(control));

    let moved = |has_moved: bool| {
        has_moved.then_some(Feedback::Moved).or((!is_repeat).then_some(Feedback::HitEdge))
    };

    if action == MenuAction::Back || action == MenuAction::Confirm && control.is_some() {
        let closes_something = edited.is_some() || popup.is_some() || start != home;
        commands.later(move |world| leafwing::consume(world, root, action, closes_something));
    }
    let felt = match (action, edited) {
        (MenuAction::Confirm | MenuAction::Back, Some(field)) => {
            commands.try_remove::<Editing>(field);
            Some(if action == MenuAction::Back { Feedback::WentBack } else { Feedback::Confirmed })
        }
        (MenuAction::Confirm, None) => match control {
            Some((control, _)) if !focus.controls.is_enabled(control) => Some(Feedback::Refused),
            Some((control, kind)) => {
                // `InputFocus` may be on a container around it, where a field would get no keys.
                focus.set(control);
                commands.later(move |world| widgets::confirm(world, control, kind));
                widgets::feedback_for(kind)
            }
            None => Some(Feedback::Refused),
        },
        (MenuAction::Back, None) => {
            *intent = Intent::Back;
            let control = control.map(|(control, _)| control);
            let from =
                control.filter(|&control| focus.controls.is_within(control, popup)).or(popup);
            commands.entity(from.unwrap_or(home)).navigation().by_player().press_back();
            None
        }
        (MenuAction::Menu, _) => surroundings.on_menu(start).map(|(screen, action)| {
            *intent = Intent::Other;
            commands.later(send_option(screen, action.clone()));
            Feedback::Confirmed
        }),
        (MenuAction::NextTab | MenuAction::PreviousTab | MenuAction::Drawer, _)
            if popup.is_some() =>
        {
            None
        }
        (MenuAction::NextTab | MenuAction::PreviousTab, _) => {
            surroundings.next_tab(start, action == MenuAction::PreviousTab).map(|(tabs, asked)| {
                *intent = Intent::Other;
                commands.entity(tabs).navigation().by_player().press_tab(&asked.tab);
                commands.try_insert(tabs, asked);
                Feedback::Moved
            })
        }
        (MenuAction::Drawer, _) => surroundings.drawer(start).map(|drawer| {
            commands.entity(drawer).navigation().by_player().toggle_drawer();
            Feedback::Confirmed
        }),
        (MenuAction::NextControl, _) => moved(focus.cycle(root, false)),
        (MenuAction::PreviousControl, _) => moved(focus.cycle(root, true)),
        (MenuAction::PageUp, _) => moved(focus.scroll(root, |size| size * Vec2::NEG_Y * PAGE)),
        (MenuAction::PageDown, _) => moved(focus.scroll(root, |size| size * Vec2::Y * PAGE)),
        _ => action.direction().and_then(|direction| {
            let control =
                control.map(|(control, _)| control).filter(|&own| focus.controls.is_enabled(own));
            if let Some(picker) = control.filter(|&control| sliders.is_picker(control, direction)) {
                commands.later(widgets::press_direction(root, picker, direction, is_repeat));
                return None;
            }
            let slid = control.and_then(|control| sliders.slide(control, direction, &mut commands));
            moved(slid.unwrap_or_else(|| {
                focus.step(root, direction) || focus.scroll_towards(root, direction, is_repeat)
            }))
        }),
    };
    if felt == Some(Feedback::Moved) {
        commands.later(widgets::follow_move(root));
    }
    if let Some(felt) = felt {
        commands.later(feedback::give(root, felt));
    }
}
