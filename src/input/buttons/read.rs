//! Turns each root's devices into presses, at most one of which leaves the screen in a frame.

use bevy::{input_focus::InputFocus, prelude::*, window::RequestRedraw};
use leafwing_input_manager::prelude::*;

use super::{
    gather::{Gatherer, Presses},
    repeat::{Held, Input},
};
use crate::{
    ecs::Later,
    focus::MenuFocus,
    input::{
        bindings::{MenuAction, MenuPress},
        components::IgnoresPresses,
        context::Surroundings,
        devices::{active::credit_press, exclusive::Opener, owners::Source},
        feedback::Intent,
        shortcut::is_available,
    },
    layout::InputMode,
    screen::{Advancing, InputTarget},
};

pub(in crate::input) fn read_buttons(
    mut gatherer: Gatherer,
    mut roots: Query<
        (Entity, &InputTarget, &mut Held, &mut Opener, &Intent, Has<Advancing>),
        With<InputMap<MenuAction>>,
    >,
    mut focus: MenuFocus,
    mut input_focus: Option<ResMut<InputFocus>>,
    surroundings: Surroundings,
    mut redraws: Option<ResMut<Messages<RequestRedraw>>>,
    mut commands: Commands,
) {
    for (root, target, mut held, mut opener, intent, is_logo) in &mut roots {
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
        let (is_shared, has_clicked) = (gatherer.settings.several_players, *intent != Intent::None);
        // The game may answer the menu button by itself.
        let menu = presses.decisions.iter().find(|own| own.1 == Input::Action(MenuAction::Menu));
        if let Some((source, _)) = menu.filter(|_| !has_clicked) {
            *opener = Opener::certain(source.gamepad(), &gatherer.time);
        }
        filter(&mut presses, target, has_on_menu);
        // A click in this frame has had its effect already. Only other players' presses can follow
        // it.
        presses.decisions.retain(|own| !has_clicked || is_shared && own.0.gamepad().is_some());

        // 3. Trigger.
        let has_popup = focus.controls.popup(root).is_some();
        for own in by_player(&presses.decisions, is_shared) {
            held.waiting.extend(decide(&own, target.mode, has_popup));
        }
        for (source, action, is_repeat) in presses.steps {
            // Another player's press is for the control that has the focus now.
            if is_shared && (has_clicked || held.waiting.iter().any(|own| own.0 != source)) {
                held.waiting.extend((!is_repeat).then_some((source, Input::Action(action))));
                continue;
            }
            if is_shared {
                commands.later(credit_press(root, source));
            }
            commands.trigger(MenuPress { entity: root, action, is_repeat });
        }
        if presses.scroll != Vec2::ZERO {
            focus.scroll(root, |_| presses.scroll);
        }
        let controls = &focus.controls;
        let Some((source, input)) = held.waiting.pop_front_if(|_| !has_clicked) else { continue };
        *opener = Opener::certain(source.gamepad(), &gatherer.time);
        if is_shared {
            commands.later(credit_press(root, source));
        }
        match input {
            Input::Action(action) => commands.trigger(MenuPress::new(root, action)),
            Input::Shortcut(entity)
                if is_available(controls, root, entity)
                    && !controls
                        .scope
                        .upward(entity)
                        .any(|node| controls.has::<IgnoresPresses>(node)) =>
            {
                commands.trigger(bevy::ui_widgets::Activate { entity })
            }
            Input::Shortcut(_) => {}
        }
    }
}

/// Drops the presses that the screen has no use for.
fn filter(presses: &mut Presses, target: &InputTarget, has_on_menu: bool) {
    if !target.is_menu() {
        presses.steps.clear();
        presses.scroll = Vec2::ZERO;
    }
    if !has_on_menu {
        presses.decisions.retain(|&(_, input)| input != Input::Action(MenuAction::Menu));
    }
}

/// Each player's decisions. Unless the root `is_shared`, all its devices are one player's.
fn by_player(decisions: &[(Source, Input)], is_shared: bool) -> Vec<Vec<(Source, Input)>> {
    let mut players: Vec<Vec<(Source, Input)>> = Vec::new();
    for &(source, input) in decisions {
        match players.iter_mut().find(|own| !is_shared || own[0].0 == source) {
            Some(own) => own.push((source, input)),
            None => players.push(vec![(source, input)]),
        }
    }
    players
}

/// Picks the one press of a player's that counts.
///
/// Escape is both back and menu. Where the game has input it opens the menu, and elsewhere, or in a
/// popup, it goes back.
fn decide(own: &[(Source, Input)], mode: InputMode, has_popup: bool) -> Option<(Source, Input)> {
    let find = |action: MenuAction| own.iter().find(|press| press.1 == Input::Action(action));
    let shortcut = own.iter().find(|press| matches!(press.1, Input::Shortcut(_)));
    let closes_popup = has_popup && find(MenuAction::Back).is_some();
    let decision = match if closes_popup { InputMode::Menu } else { mode } {
        InputMode::Gameplay => find(MenuAction::Menu),
        InputMode::Both => shortcut.or(find(MenuAction::Menu)).or(own.first()),
        InputMode::Menu => shortcut.or(own.first()),
    };
    decision.copied()
}
