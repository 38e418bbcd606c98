//! Collects what one root's devices press in a frame.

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
    sticks::Sticks,
};
use crate::{
    focus::{ControlKind, MenuFocus},
    input::{
        bindings::{Binding, MenuAction},
        components::{Editing, TakesTyping},
        devices::{
            active::Activity,
            owners::{ActiveDevice, Devices, Source},
        },
        settings::MenuInputSettings,
        typing::is_line_break,
    },
    screen::InputTarget,
    transition::Poppable,
};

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
    pub(super) steps: Vec<(Source, MenuAction, bool)>,
    /// The presses that may leave the screen. Only one of each player's will count.
    pub(super) decisions: Vec<(Source, Input)>,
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
    pub(super) settings: Res<'w, MenuInputSettings>,
    pub(super) time: Res<'w, Time<Real>>,
    touches: Res<'w, Touches>,
    roots:
        Query<'w, 's, (&'static InputMap<MenuAction>, &'static InputTarget, Option<&'static Peek>)>,
    activities: Query<'w, 's, (&'static Activity, Ref<'static, ActiveDevice>)>,
    shortcuts: Shortcuts<'w, 's>,
    poppable: Poppable<'w, 's>,
    edited: Query<'w, 's, &'static EditableText, With<Editing>>,
    commands: Commands<'w, 's>,
}

impl Gatherer<'_, '_> {
    /// Whether the root's player is touching nothing.
    pub(super) fn is_idle(&self, root: Entity) -> bool {
        let devices = &self.devices;
        devices.sources(root).chain(devices.unheard(root)).all(|source| devices.is_idle(source))
            && !self.shortcuts.is_prompt_pressed()
    }

    /// Whether the root's player has pressed any key or button in this frame, or touched the
    /// screen.
    pub(super) fn has_any_press(&self, root: Entity) -> bool {
        let (devices, Ok((activity, _))) = (&self.devices, self.activities.get(root)) else {
            return false;
        };
        let has_keys = devices.sources(root).any(|source| source == Source::KeyboardMouse);
        let is_click = matches!(devices.fresh(Source::KeyboardMouse), Some(Binding::Mouse(_)));
        activity.actor().is_some() && activity.pushed_stick().is_none()
            || has_keys && (is_click || devices.logical_keys.just_pressed(Key::BrowserBack))
            || devices.owners.takes_pointer(root) && self.touches.any_just_pressed()
    }

    /// Whether a gamepad's button is down. Its release will send nothing that wakes a sleeping
    /// game.
    pub(super) fn is_gamepad_in_use(&self, root: Entity) -> bool {
        self.devices.gamepads(root).any(|gamepad| self.devices.has_button_down(gamepad))
    }

    /// Forgets the sticks that have gone, and spends those that the player is evidently not
    /// holding.
    fn review_sticks(&self, root: Entity, sticks: &mut Sticks) {
        use GamepadButton::{DPadDown, DPadLeft, DPadRight, DPadUp};
        let devices = &self.devices;
        sticks
            .retain(|source| devices.gamepads(root).any(|other| Source::Gamepad(other) == source));
        let Ok((activity, active)) = self.activities.get(root) else { return };
        let is_left_alone = |source: Source| {
            let is_stepped = |button: GamepadButton| devices.state(source, button.into()).is_fresh;
            let is_put_down = activity.actor().is_some_and(|actor| actor != source)
                || active.is_changed() && active.gamepad().map(Source::Gamepad) != Some(source);
            is_put_down && !self.settings.several_players
                || [DPadUp, DPadDown, DPadLeft, DPadRight].into_iter().any(is_stepped)
        };
        sticks.spend(is_left_alone, false);
    }

    /// The devices that repeat another's button, which may have another meaning by now.
    fn echoes(&self, root: Entity, shortcut: &[Binding]) -> Vec<Source> {
        let (Ok((activity, _)), Ok((map, ..))) = (self.activities.get(root), self.roots.get(root))
        else {
            return Vec::new();
        };
        let is_echo = |&source: &Source| {
            let Some(binding) = self.devices.fresh(source).filter(|_| activity.may_be_echo(source))
            else {
                return false;
            };
            let mut actions = map.iter_buttonlike().map(|(_, inputs)| {
                inputs.iter().filter_map(|input| Binding::of(&**input)).collect::<Vec<_>>()
            });
            activity.repeats(binding, shortcut)
                || actions.any(|alike| activity.repeats(binding, &alike))
        };
        self.devices.sources(root).filter(is_echo).collect()
    }

    pub(super) fn gather(
        &mut self,
        root: Entity,
        held: &mut Held,
        focus: &MenuFocus<'_, '_>,
        input_focus: Option<&InputFocus>,
    ) -> Presses {
        self.review_sticks(root, &mut held.sticks);
        let echoes = self.echoes(root, &held.last_shortcut);
        let Self { devices, settings, time, roots, shortcuts, poppable, edited, commands, .. } =
            self;
        let mut presses = Presses::default();
        let Ok((map, target, peeking)) = roots.get(root) else { return presses };
        let (delta, controls) = (held.time_of_frame(time.delta()), &focus.controls);
        held.begin_frame(*target);
        held.note_popup(controls.popup(root));
        let mut claimed =
            if target.is_menu() { shortcuts.claimed(root, controls) } else { Vec::new() };
        if controls.popup(root).is_some_and(|popup| controls.has::<TakesTyping>(popup)) {
            let inputs = map.iter_buttonlike().flat_map(|(_, inputs)| inputs);
            claimed.extend(inputs.filter_map(|input| Binding::of(&**input)).filter(may_type));
        }
        let field = focus.control(root).filter(|&control| edited.contains(control));
        let keyboard_owner = match (controls.foreign_kind(input_focus), field) {
            (Some(ControlKind::TextField), _) => KeyOwner::ForeignField,
            (_, Some(field)) => KeyOwner::Field(field),
            (Some(_), None) => KeyOwner::ForeignControl,
            (None, None) => KeyOwner::Menu,
        };

        // 1. Read each device. Every action is tracked, even while its key is someone else's.
        let (mut ticks, mut others) = (Vec::new(), Vec::new());
        let mut tilt = Vec2::ZERO;
        for source in devices.sources(root) {
            let owner =
                if source == Source::KeyboardMouse { keyboard_owner } else { KeyOwner::Menu };
            let is_playing = !target.is_exclusive();
            let actions = ActionReader { devices, map, source, claimed: &claimed, is_playing };
            let stick = held.sticks.step(source, actions.tilt(MenuAction::Move), settings);
            let own_tilt = held.sticks.scroll(source, actions.tilt(MenuAction::Scroll));
            tilt = if own_tilt.length() > tilt.length() { own_tilt } else { tilt };
            for action in REPEATING.into_iter().chain(DECISIVE) {
                let state = actions.of(action, held, stick);
                let tick = held.tick(source, Input::Action(action), state, delta, settings);
                ticks.extend(owner.lets_menu_use(action).then_some((source, action, state, tick)));
            }
            let other = match owner {
                KeyOwner::ForeignField => {
                    presses.leaves_foreign_field = devices.logical_keys.just_pressed(Key::Escape);
                    None
                }
                KeyOwner::Field(field) => {
                    let text = edited.get(field).ok();
                    text.and_then(|text| key_that_ends_editing(devices, text)).map(Input::Action)
                }
                _ if target.is_menu() => {
                    shortcuts.read(root, source, devices, controls, held, delta, settings)
                }
                _ => None,
            };
            others.extend(other.map(|input| (source, input)));
        }
        // A stick that is pushed over while it is not heard must centre first, too.
        for source in devices.unheard(root) {
            let actions = ActionReader { devices, map, source, claimed: &[], is_playing: false };
            held.sticks.step(source, actions.tilt(MenuAction::Move), settings);
            held.sticks.scroll(source, actions.tilt(MenuAction::Scroll));
            held.sticks.spend(|other| other == source, false);
        }
        shortcuts.forget_released(root, controls);
        presses.scroll = tilt * Vec2::new(1.0, -1.0) * settings.scroll_speed * delta.as_secs_f32();

        // 2. Count each of the player's presses once, however many devices report it.
        let echoes = if settings.several_players { Vec::new() } else { held.take_echoes(echoes) };
        for (source, action, state, mut tick) in ticks {
            tick.is_press &= !echoes.contains(&source);
            if REPEATING.contains(&action) {
                presses.steps.extend(tick.is_press.then_some((source, action, false)));
                presses.steps.extend((0..tick.repeats).map(|_| (source, action, true)));
                continue;
            }
            let can_peek = || {
                let is_plain_back = field.is_none() && controls.popup(root).is_none();
                peeking.is_some() || is_plain_back && poppable.card(root).is_some()
            };
            let is_press = match (action, source, settings.hold_to_peek) {
                (MenuAction::Back, Source::Gamepad(gamepad), Some(delay)) if can_peek() => {
                    peek::hold(root, gamepad, peeking, tick, state.is_down, delay, commands)
                }
                _ => tick.is_press,
            };
            presses.decisions.extend(is_press.then_some((source, Input::Action(action))));
        }
        presses.decisions.extend(others.into_iter().filter(|(source, _)| !echoes.contains(source)));
        presses
    }
}

fn may_type(binding: &Binding) -> bool {
    use KeyCode::{ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Escape, Tab};
    matches!(binding, Binding::Key(key) if ![ArrowUp, ArrowDown, ArrowLeft, ArrowRight, Escape, Tab].contains(key))
}

/// Escape and Enter end editing whatever the bindings say, since a bound key could be one that
/// types.
fn key_that_ends_editing(devices: &Devices<'_, '_>, text: &EditableText) -> Option<MenuAction> {
    let pressed = |key: Key| {
        devices.logical_keys.just_pressed(key)
            && !text.is_composing()
            && !devices.is_system_chord(|_| false)
    };
    let is_mouse_back = devices.state(Source::KeyboardMouse, MouseButton::Back.into()).is_fresh;
    let back = pressed(Key::Escape) || pressed(Key::BrowserBack) || is_mouse_back;
    // An iPhone's keyboard sends its Return as a character.
    let is_return = |key: &Key| matches!(key, Key::Character(text) if is_line_break(text));
    let enter = pressed(Key::Enter) || devices.logical_keys.get_just_pressed().any(is_return);
    back.then_some(MenuAction::Back)
        .or((enter && !text.allow_newlines).then_some(MenuAction::Confirm))
}
