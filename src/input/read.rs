//! Turns each root's devices into presses, at most one of which leaves the screen in a frame.

use std::time::Duration;

use bevy::{
    input::keyboard::Key, input_focus::InputFocus, prelude::*, text::EditableText,
    window::RequestRedraw,
};
use leafwing_input_manager::prelude::*;

use super::{
    Editing, MenuAction, MenuInputSettings, MenuPress,
    contacts::Contacts,
    devices::{Devices, RESTING_TILT, Source},
    feedback::Intent,
    held::{Held, Input},
    peek::{self, Peek},
    perform::Surroundings,
    shortcut::Shortcuts,
};
use crate::{
    focus::{ControlKind, MenuFocus},
    layout::InputMode,
    screen::InputTarget,
    transition::Poppable,
};

/// After a stall, a held button catches up on no more than this.
const LONGEST_STEP: Duration = Duration::from_millis(250);

const REPEATING: [MenuAction; 8] = {
    use MenuAction::*;
    [Up, Down, Left, Right, PreviousControl, NextControl, PageUp, PageDown]
};
/// In order of precedence.
const DECISIVE: [MenuAction; 6] = {
    use MenuAction::*;
    [Back, Menu, Confirm, NextTab, PreviousTab, Drawer]
};

pub(super) fn read(
    devices: Devices,
    settings: Res<MenuInputSettings>,
    time: Res<Time<Real>>,
    mut roots: Query<(
        Entity,
        &InputMap<MenuAction>,
        &InputTarget,
        &mut Held,
        &Intent,
        Option<&Peek>,
    )>,
    mut focus: MenuFocus,
    mut shortcuts: Shortcuts,
    mut input_focus: Option<ResMut<InputFocus>>,
    surroundings: Surroundings,
    poppable: Poppable,
    fields: Query<(&EditableText, Has<Editing>)>,
    mut redraws: Option<ResMut<Messages<RequestRedraw>>>,
    mut commands: Commands,
) {
    let delta = time.delta().min(LONGEST_STEP);
    for (root, map, target, mut held, intent, peeking) in &mut roots {
        let is_idle = devices.sources(root).all(|source| devices.is_idle(source))
            && !shortcuts.is_prompt_pressed();
        if is_idle && held.is_empty() {
            continue;
        }
        if let Some(redraws) = redraws.as_mut().filter(|_| target.is_menu()) {
            redraws.write(RequestRedraw);
        }
        held.begin_frame(target.home());
        held.retain_sticks(|source| devices.sources(root).any(|other| other == source));
        let foreign = focus.controls.foreign_kind(input_focus.as_deref());
        // A field outside every root, such as a chat box, has the keyboard to itself.
        let is_foreign = foreign == Some(ControlKind::TextField);
        let claimed =
            if target.is_menu() { shortcuts.claimed(root, &focus.controls) } else { Vec::new() };
        let field = focus.control(root).and_then(|control| fields.get(control).ok());
        let editing = field.filter(|(_, is_editing)| *is_editing).map(|(text, _)| text);

        let (mut steps, mut decisions, mut scroll) = (Vec::new(), Vec::new(), Vec2::ZERO);
        for source in devices.sources(root) {
            let contacts = Contacts { devices: &devices, map, source, claimed: &claimed };
            let stick = held.stick(source, contacts.tilt(MenuAction::Move), &settings);
            scroll += Some(contacts.tilt(MenuAction::Scroll))
                .filter(|tilt| tilt.length() > RESTING_TILT)
                .unwrap_or_default();
            let is_typing = source == Source::Desk && (is_foreign || editing.is_some());

            for action in REPEATING {
                let contact = contacts.of(action, &held, stick);
                let beat = held.beat(source, Input::Action(action), contact, delta, &settings);
                let is_tab =
                    matches!(action, MenuAction::NextControl | MenuAction::PreviousControl);
                if !is_typing || is_tab && !is_foreign {
                    steps.extend(beat.is_press.then_some((action, false)));
                    steps.extend((0..beat.repeats).map(|_| (action, true)));
                }
            }
            for action in DECISIVE {
                let contact = contacts.of(action, &held, stick);
                let beat = held.beat(source, Input::Action(action), contact, delta, &settings);
                let is_press = match (action, source, settings.hold_to_peek) {
                    (MenuAction::Back, Source::Gamepad(gamepad), Some(delay))
                        if peeking.is_some()
                            || editing.is_none() && poppable.card(root).is_some() =>
                    {
                        peek::hold(
                            root,
                            gamepad,
                            peeking,
                            beat,
                            contact.is_down,
                            delay,
                            &mut commands,
                        )
                    }
                    _ => beat.is_press,
                };
                // Bevy's own widgets outside every root answer to the confirm keys themselves.
                let is_theirs =
                    source == Source::Desk && foreign.is_some() && action == MenuAction::Confirm;
                decisions.extend(
                    (is_press && !is_typing && !is_theirs).then_some(Input::Action(action)),
                );
            }
            if is_typing && is_foreign {
                if let Some(focus) =
                    input_focus.as_mut().filter(|_| devices.logical_keys.just_pressed(Key::Escape))
                {
                    focus.clear();
                }
            } else if is_typing {
                decisions.extend(
                    editing
                        .and_then(|text| key_that_ends_editing(&devices, text))
                        .map(Input::Action),
                );
            } else if target.is_menu() {
                decisions.extend(shortcuts.read(
                    root,
                    source,
                    &devices,
                    &focus.controls,
                    &mut held,
                    delta,
                    &settings,
                ));
            }
        }
        shortcuts.forget_released(root, &focus.controls);

        if held.is_captured {
            held.spend_all();
            continue;
        }
        if target.is_menu() {
            for (action, is_repeat) in steps {
                commands.trigger(MenuPress { entity: root, action, is_repeat });
            }
            if scroll != Vec2::ZERO {
                focus.scroll(root, |_| {
                    scroll * Vec2::new(1.0, -1.0) * settings.scroll_speed * delta.as_secs_f32()
                });
            }
        }
        if target.home().is_none_or(|home| surroundings.on_menu(home).is_none()) {
            decisions.retain(|&input| input != Input::Action(MenuAction::Menu));
        }
        // A click in this frame has had its effect already.
        match decide(&decisions, target.mode).filter(|_| *intent == Intent::None) {
            Some(Input::Action(action)) => commands.trigger(MenuPress::new(root, action)),
            Some(Input::Shortcut(entity)) => {
                commands.trigger(bevy::ui_widgets::Activate { entity })
            }
            None => {}
        }
    }
}

/// These are fixed, since any key that can be bound could also be one that types.
fn key_that_ends_editing(devices: &Devices<'_, '_>, text: &EditableText) -> Option<MenuAction> {
    let pressed = |key: Key| devices.logical_keys.just_pressed(key) && !text.is_composing();
    let is_mouse_back = devices.contact(Source::Desk, MouseButton::Back.into()).is_fresh;
    let back = pressed(Key::Escape) || pressed(Key::BrowserBack) || is_mouse_back;
    back.then_some(MenuAction::Back)
        .or((pressed(Key::Enter) && !text.allow_newlines).then_some(MenuAction::Confirm))
}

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
