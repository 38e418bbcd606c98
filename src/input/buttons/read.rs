//! Turns each root's devices into presses, at most one of which leaves the screen in a frame.

use bevy::{input_focus::InputFocus, prelude::*, window::RequestRedraw};
use leafwing_input_manager::prelude::*;

use super::{
    gather::{Gatherer, Presses},
    repeat::{Held, Input},
};
use crate::{
    focus::MenuFocus,
    input::{
        bindings::{MenuAction, MenuPress},
        components::IgnoresPresses,
        context::Surroundings,
        feedback::Intent,
    },
    layout::InputMode,
    screen::{Advancing, InputTarget},
};

pub(in crate::input) fn read_buttons(
    mut gatherer: Gatherer,
    mut roots: Query<
        (Entity, &InputTarget, &mut Held, &Intent, Has<Advancing>),
        With<InputMap<MenuAction>>,
    >,
    mut focus: MenuFocus,
    mut input_focus: Option<ResMut<InputFocus>>,
    surroundings: Surroundings,
    deaf: Query<(), With<IgnoresPresses>>,
    mut redraws: Option<ResMut<Messages<RequestRedraw>>>,
    mut commands: Commands,
) {
    for (root, target, mut held, intent, is_logo) in &mut roots {
        if is_logo && gatherer.has_any_press(root) {
            commands.trigger(MenuPress::new(root, MenuAction::Confirm));
        }
        let is_new = held.is_added();
        if gatherer.is_idle(root) && held.is_empty() {
            continue;
        }
        // 1. Gather.
        let mut presses = gatherer.gather(root, &mut held, &focus, input_focus.as_deref());
        if let Some(input_focus) = input_focus.as_mut().filter(|_| presses.leaves_foreign_field) {
            input_focus.clear();
        }

        // A held button repeats with no further event to wake a sleeping game.
        let has_pressed = !presses.steps.is_empty()
            || !presses.decisions.is_empty()
            || presses.scroll != Vec2::ZERO;
        let is_busy = has_pressed || held.is_running() || gatherer.is_gamepad_in_use(root);
        if let Some(redraws) = redraws.as_mut().filter(|_| is_busy && target.is_menu()) {
            redraws.write(RequestRedraw);
        }

        // 2. Filter.
        if held.is_captured || is_logo {
            held.spend_all();
            continue;
        }
        // A root that is spawned under a thumb has seen no stick move.
        if is_new {
            held.sticks.spend(|_| true, true);
            (presses.steps, presses.scroll) = default();
        }
        let start = target.home().map(|home| surroundings.start(home, focus.control(root)));
        let has_on_menu = start.is_some_and(|start| surroundings.on_menu(start).is_some());
        filter(&mut presses, target, has_on_menu, *intent);

        // 3. Trigger.
        for (action, is_repeat) in presses.steps {
            commands.trigger(MenuPress { entity: root, action, is_repeat });
        }
        if presses.scroll != Vec2::ZERO {
            focus.scroll(root, |_| presses.scroll);
        }
        let popup = focus.controls.popup(root);
        let closes_popup =
            popup.is_some() && presses.decisions.contains(&Input::Action(MenuAction::Back));
        match decide(&presses.decisions, if closes_popup { InputMode::Menu } else { target.mode }) {
            Some(Input::Action(action)) => commands.trigger(MenuPress::new(root, action)),
            Some(Input::Shortcut(entity))
                if !focus.controls.scope.upward(entity).any(|node| deaf.contains(node)) =>
            {
                commands.trigger(bevy::ui_widgets::Activate { entity })
            }
            _ => {}
        }
    }
}

/// Drops the presses that the screen has no use for.
fn filter(presses: &mut Presses, target: &InputTarget, has_on_menu: bool, intent: Intent) {
    if !target.is_menu() {
        presses.steps.clear();
        presses.scroll = Vec2::ZERO;
    }
    if !has_on_menu {
        presses.decisions.retain(|&input| input != Input::Action(MenuAction::Menu));
    }
    // A click in this frame has had its effect already.
    if intent != Intent::None {
        presses.decisions.clear();
    }
}

/// Picks the one press that counts.
///
/// Escape is both back and menu. Where the game has input it opens the menu, and elsewhere it goes back.
fn decide(decisions: &[Input], mode: InputMode) -> Option<Input> {
    let menu = decisions.iter().copied().find(|&input| input == Input::Action(MenuAction::Menu));
    let shortcut = decisions.iter().copied().find(|input| matches!(input, Input::Shortcut(_)));
    match mode {
        InputMode::Gameplay => menu,
        InputMode::Both => shortcut.or(menu).or(decisions.first().copied()),
        InputMode::Menu => shortcut.or(decisions.first().copied()),
    }
}
