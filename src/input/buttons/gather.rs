//! Collects what one root's devices press in a frame.

use std::time::Duration;

use bevy::{
    ecs::system::SystemParam, input::keyboard::Key, input_focus::InputFocus, prelude::*,
    text::EditableText,
};
use leafwing_input_manager::prelude::*;

use super::{
    action_state::ActionReader,
    peek::{self, Peek},
    repeat::{Held, Input},
    shortcuts::Shortcuts,
};
use crate::{
    focus::{ControlKind, MenuFocus},
    input::{
        bindings::MenuAction,
        components::Editing,
        devices::{Devices, RESTING_TILT, Source},
        settings::MenuInputSettings,
    },
    screen::InputTarget,
    transition::Poppable,
};

/// After a stall, a held button catches up on no more than this.
const LONGEST_STEP: Duration = Duration::from_millis(250);

/// Actions that repeat while held. Any number can happen in one frame.
const REPEATING: [MenuAction; 8] = {
    use MenuAction::*;
    [Up, Down, Left, Right, PreviousControl, NextControl, PageUp, PageDown]
};

/// Actions that may leave the screen, in order of precedence.
const DECISIVE: [MenuAction; 6] = {
    use MenuAction::*;
    [Back, Menu, Confirm, NextTab, PreviousTab, Drawer]
};

/// What a root's player did in one frame.
#[derive(Default)]
pub(super) struct Presses {
    /// Each step, with whether it is a repeat.
    pub(super) steps: Vec<(MenuAction, bool)>,
    /// The presses that may leave the screen. Only one of them will count.
    pub(super) decisions: Vec<Input>,
    /// How far to scroll, in logical pixels.
    pub(super) scroll: Vec2,
    /// Escape was pressed in a text field outside every root.
    pub(super) leaves_foreign_field: bool,
}

/// Who a device's keys are for.
#[derive(Clone, Copy, PartialEq)]
enum KeyOwner {
    Menu,
    /// A text field in the menu that is being typed in. Tab still leaves it.
    Field(Entity),
    /// A text field outside every root, such as a chat box.
    ForeignField,
    /// One of Bevy's widgets outside every root, which answers the confirm keys itself.
    ForeignControl,
}

impl KeyOwner {
    fn lets_menu_use(self, action: MenuAction) -> bool {
        match self {
            Self::Menu => true,
            Self::Field(_) => {
                matches!(action, MenuAction::NextControl | MenuAction::PreviousControl)
            }
            Self::ForeignField => false,
            Self::ForeignControl => action != MenuAction::Confirm,
        }
    }
}

#[derive(SystemParam)]
pub(in crate::input) struct Gatherer<'w, 's> {
    devices: Devices<'w, 's>,
    settings: Res<'w, MenuInputSettings>,
    time: Res<'w, Time<Real>>,
    roots:
        Query<'w, 's, (&'static InputMap<MenuAction>, &'static InputTarget, Option<&'static Peek>)>,
    shortcuts: Shortcuts<'w, 's>,
    poppable: Poppable<'w, 's>,
    edited: Query<'w, 's, &'static EditableText, With<Editing>>,
    commands: Commands<'w, 's>,
}

impl Gatherer<'_, '_> {
    /// Whether the root's player is touching nothing.
    pub(super) fn is_idle(&self, root: Entity) -> bool {
        self.devices.sources(root).all(|source| self.devices.is_idle(source))
            && !self.shortcuts.is_prompt_pressed()
    }

    /// Whether the player is using a gamepad, which sends nothing that wakes a sleeping game.
    pub(super) fn is_gamepad_in_use(&self, root: Entity) -> bool {
        let mut sources = self.devices.sources(root);
        sources.any(|source| source != Source::KeyboardMouse && !self.devices.is_idle(source))
    }

    pub(super) fn gather(
        &mut self,
        root: Entity,
        held: &mut Held,
        focus: &MenuFocus<'_, '_>,
        input_focus: Option<&InputFocus>,
    ) -> Presses {
        let Self { devices, settings, time, roots, shortcuts, poppable, edited, commands } = self;
        let mut presses = Presses::default();
        let Ok((map, target, peeking)) = roots.get(root) else { return presses };
        let (delta, controls) = (time.delta().min(LONGEST_STEP), &focus.controls);
        held.begin_frame(target.home());
        held.retain_sticks(|source| devices.sources(root).any(|other| other == source));
        let claimed = if target.is_menu() { shortcuts.claimed(root, controls) } else { Vec::new() };
        let field = focus.control(root).filter(|&control| edited.contains(control));
        let keyboard_owner = match (controls.foreign_kind(input_focus), field) {
            (Some(ControlKind::TextField), _) => KeyOwner::ForeignField,
            (_, Some(field)) => KeyOwner::Field(field),
            (Some(_), None) => KeyOwner::ForeignControl,
            (None, None) => KeyOwner::Menu,
        };

        for source in devices.sources(root) {
            let owner =
                if source == Source::KeyboardMouse { keyboard_owner } else { KeyOwner::Menu };
            let actions = ActionReader { devices, map, source, claimed: &claimed };

            // The sticks.
            let stick = held.stick(source, actions.tilt(MenuAction::Move), settings);
            let tilt = actions.tilt(MenuAction::Scroll);
            if tilt.length() > RESTING_TILT {
                presses.scroll +=
                    tilt * Vec2::new(1.0, -1.0) * settings.scroll_speed * delta.as_secs_f32();
            }

            // The menu's own actions. Each is tracked even while its key is someone else's.
            for action in REPEATING {
                let state = actions.of(action, held, stick);
                let tick = held.tick(source, Input::Action(action), state, delta, settings);
                if owner.lets_menu_use(action) {
                    presses.steps.extend(tick.is_press.then_some((action, false)));
                    presses.steps.extend((0..tick.repeats).map(|_| (action, true)));
                }
            }
            for action in DECISIVE {
                let state = actions.of(action, held, stick);
                let tick = held.tick(source, Input::Action(action), state, delta, settings);
                let can_peek =
                    || peeking.is_some() || field.is_none() && poppable.card(root).is_some();
                let is_press = match (action, source, settings.hold_to_peek) {
                    (MenuAction::Back, Source::Gamepad(gamepad), Some(delay)) if can_peek() => {
                        peek::hold(root, gamepad, peeking, tick, state.is_down, delay, commands)
                    }
                    _ => tick.is_press,
                };
                if is_press && owner.lets_menu_use(action) {
                    presses.decisions.push(Input::Action(action));
                }
            }

            // The keys that end typing, or else the screen's shortcuts.
            match owner {
                KeyOwner::ForeignField => {
                    presses.leaves_foreign_field = devices.logical_keys.just_pressed(Key::Escape);
                }
                KeyOwner::Field(field) => {
                    let ending = edited
                        .get(field)
                        .ok()
                        .and_then(|text| key_that_ends_editing(devices, text));
                    presses.decisions.extend(ending.map(Input::Action));
                }
                _ if target.is_menu() => {
                    presses.decisions.extend(
                        shortcuts.read(root, source, devices, controls, held, delta, settings),
                    );
                }
                _ => {}
            }
        }
        shortcuts.forget_released(root, controls);
        presses
    }
}

/// Escape and Enter end editing whatever the bindings say, since a bound key could be one that types.
fn key_that_ends_editing(devices: &Devices<'_, '_>, text: &EditableText) -> Option<MenuAction> {
    let pressed = |key: Key| devices.logical_keys.just_pressed(key) && !text.is_composing();
    let is_mouse_back = devices.state(Source::KeyboardMouse, MouseButton::Back.into()).is_fresh;
    let back = pressed(Key::Escape) || pressed(Key::BrowserBack) || is_mouse_back;
    back.then_some(MenuAction::Back)
        .or((pressed(Key::Enter) && !text.allow_newlines).then_some(MenuAction::Confirm))
}
