//! Which devices belong to which root, and what is down on each.

use bevy::{ecs::system::SystemParam, input::keyboard::Key, prelude::*};
use leafwing_input_manager::{prelude::*, user_input::updating::CentralInputStore};
use serde::{Deserialize, Serialize};

use super::{bindings::Binding, windows::RootWindows};
use crate::screen::NavigationState;

/// A worn stick rests off centre, by up to this much.
pub(super) const RESTING_TILT: f32 = 0.2;

/// Held with another key, these make a chord that is the system's or the game's.
const SYSTEM_MODIFIERS: [KeyCode; 6] = {
    use KeyCode::*;
    [AltLeft, AltRight, ControlLeft, ControlRight, SuperLeft, SuperRight]
};

/// A player who holds Control in gameplay is crouching, and makes no chord.
pub(super) fn is_crouch(modifier: KeyCode) -> bool {
    matches!(modifier, KeyCode::ControlLeft | KeyCode::ControlRight)
}

/// Gives a root one gamepad, which then drives no other root.
///
/// The primary root has the keyboard and, unless it has this, every gamepad that no root owns.
/// Another root that has this takes no mouse or touch.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// fn seat(mut commands: Commands, camera: Entity, gamepad: Entity) {
///     let root = NavigationRoot::from(Layout::stack().with("Lobby"));
///     commands.spawn((root, UiTargetCamera(camera), OwnsGamepad(gamepad)));
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[reflect(Component)]
pub struct OwnsGamepad(pub Entity);

/// On a screen or a capture that one gamepad has to itself. The root's other gamepads wait.
#[derive(Component, Clone, Copy)]
pub(super) struct Turn {
    pub(super) root: Entity,
    /// `None` if it is everyone's until it closes.
    pub(super) gamepad: Option<Entity>,
}

/// On a root: what its player used last.
///
/// With [`several_players`](crate::input::MenuInputSettings::several_players), an observer of `Activate` or
/// [`MenuPress`](crate::input::MenuPress), or a menu command, finds here the device that made the press.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(Component)]
#[non_exhaustive]
pub enum ActiveDevice {
    /// The keyboard.
    #[default]
    Keyboard,
    /// The mouse.
    Mouse,
    /// A finger.
    Touch,
    /// This gamepad.
    Gamepad(Entity),
}

impl ActiveDevice {
    /// The gamepad, if it is one.
    pub fn gamepad(self) -> Option<Entity> {
        match self {
            Self::Gamepad(gamepad) => Some(gamepad),
            _ => None,
        }
    }
}

/// Whose symbols a gamepad has on its buttons.
#[derive(Reflect, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum GamepadBrand {
    /// Microsoft's, and any that is not known.
    #[default]
    Xbox,
    /// Sony's.
    PlayStation,
    /// Nintendo's.
    Nintendo,
}

impl GamepadBrand {
    /// Judged by the USB vendor id.
    pub fn of(gamepad: &Gamepad) -> Self {
        match gamepad.vendor_id() {
            Some(0x054C) => Self::PlayStation,
            Some(0x057E) => Self::Nintendo,
            _ => Self::Xbox,
        }
    }
}

/// The gamepad that a root owns, or was using, has disconnected: the moment to pause. With
/// [`several_players`](crate::input::MenuInputSettings::several_players), it is any that has been used.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct GamepadLost {
    /// The root.
    pub entity: Entity,
    /// The gamepad.
    pub gamepad: Entity,
}

/// What a panel over the game has taken for itself.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub(crate) struct Obstructed {
    pub(crate) keyboard: bool,
    pub(crate) pointer: bool,
}

/// Where presses come from. The mouse's buttons count with the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    KeyboardMouse,
    Gamepad(Entity),
}

impl Source {
    pub(super) fn gamepad(self) -> Option<Entity> {
        match self {
            Self::Gamepad(gamepad) => Some(gamepad),
            Self::KeyboardMouse => None,
        }
    }
}

/// The state of a key or button in this frame.
#[derive(Clone, Copy, Default)]
pub(super) struct PressState {
    pub(super) is_down: bool,
    /// It went down in this frame, though it may be up again. leafwing misses that.
    pub(super) is_fresh: bool,
}

impl PressState {
    pub(super) fn of<T: Copy + Eq + std::hash::Hash + Send + Sync>(
        input: &ButtonInput<T>,
        button: T,
    ) -> Self {
        Self { is_down: input.pressed(button), is_fresh: input.just_pressed(button) }
    }
}

impl std::ops::BitOr for PressState {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self { is_down: self.is_down | other.is_down, is_fresh: self.is_fresh | other.is_fresh }
    }
}

#[derive(SystemParam)]
pub(super) struct Devices<'w, 's> {
    pub(super) keys: Res<'w, ButtonInput<KeyCode>>,
    pub(super) logical_keys: Res<'w, ButtonInput<Key>>,
    pub(super) store: Res<'w, CentralInputStore>,
    mouse: Res<'w, ButtonInput<MouseButton>>,
    gamepads: Query<'w, 's, (Entity, &'static Gamepad)>,
    pub(super) owners: Owners<'w, 's>,
    turns: Query<'w, 's, &'static Turn>,
    windows: RootWindows<'w, 's>,
}

/// Says which root each device belongs to.
#[derive(SystemParam)]
pub(super) struct Owners<'w, 's> {
    state: Res<'w, NavigationState>,
    owned: Query<'w, 's, (Entity, &'static OwnsGamepad)>,
    obstructed: Option<Res<'w, Obstructed>>,
}

impl Owners<'_, '_> {
    pub(super) fn obstructed(&self) -> Obstructed {
        self.obstructed.as_deref().copied().unwrap_or_default()
    }

    pub(super) fn root_of(&self, source: Source) -> Option<Entity> {
        let Source::Gamepad(gamepad) = source else { return self.state.primary_root() };
        let owner = self.owned.iter().find(|(_, owned)| owned.0 == gamepad).map(|(root, _)| root);
        owner.or(self.state.primary_root().filter(|&root| !self.owned.contains(root)))
    }

    pub(super) fn takes_pointer(&self, root: Entity) -> bool {
        !self.obstructed().pointer
            && (!self.owned.contains(root) || self.state.primary_root() == Some(root))
    }
}

impl Devices<'_, '_> {
    /// The gamepads that belong to a root.
    pub(super) fn gamepads(&self, root: Entity) -> impl Iterator<Item = Entity> {
        let all = self.gamepads.iter().map(|(gamepad, _)| gamepad);
        all.filter(move |&gamepad| self.owners.root_of(Source::Gamepad(gamepad)) == Some(root))
    }

    /// The devices that work a root just now. Gamepads come first, as a key that comes with a button is its echo.
    pub(super) fn sources(&self, root: Entity) -> impl Iterator<Item = Source> {
        let has_gamepads = self.windows.has_gamepads(root);
        let has_keys = !self.owners.obstructed().keyboard
            && self.owners.root_of(Source::KeyboardMouse) == Some(root)
            && self.windows.has_keys(root);
        let only = self.turns.iter().filter(|turn| turn.root == root).find_map(|turn| turn.gamepad);
        let is_heard =
            move |&gamepad: &Entity| has_gamepads && only.is_none_or(|only| only == gamepad);
        self.gamepads(root)
            .filter(is_heard)
            .map(Source::Gamepad)
            .chain(has_keys.then_some(Source::KeyboardMouse))
    }

    /// The root's gamepads that do not work it just now.
    pub(super) fn unheard(&self, root: Entity) -> impl Iterator<Item = Source> {
        let all = self.gamepads(root).map(Source::Gamepad);
        all.filter(move |&source| self.sources(root).all(|heard| heard != source))
    }

    /// Whether a key is down, or has been in this frame.
    pub(super) fn was_down(&self, key: KeyCode) -> bool {
        self.keys.pressed(key) || self.keys.just_pressed(key)
    }

    /// Whether Alt, Control or the system's own key is down, other than one that `is_meant`.
    pub(super) fn is_system_chord(&self, is_meant: impl Fn(KeyCode) -> bool) -> bool {
        SYSTEM_MODIFIERS.into_iter().any(|key| self.was_down(key) && !is_meant(key))
    }

    /// The state of a key that has no `KeyCode`, as on an Android remote.
    pub(super) fn unnamed_key(&self, meaning: Key) -> PressState {
        let is_unnamed = |key: &KeyCode| matches!(key, KeyCode::Unidentified(_));
        PressState {
            is_down: self.logical_keys.pressed(meaning.clone())
                && self.keys.get_pressed().any(is_unnamed),
            is_fresh: self.logical_keys.just_pressed(meaning)
                && self.keys.get_just_pressed().any(is_unnamed),
        }
    }

    /// A key or button that went down in this frame.
    pub(super) fn fresh(&self, source: Source) -> Option<Binding> {
        match source {
            Source::KeyboardMouse => {
                (self.keys.get_just_pressed().next().copied().map(Binding::Key)).or_else(|| {
                    self.mouse
                        .get_just_pressed()
                        .next()
                        .copied()
                        .map(Binding::Mouse)
                        .filter(|_| !self.owners.obstructed().pointer)
                })
            }
            Source::Gamepad(gamepad) => self
                .gamepads
                .get(gamepad)
                .ok()?
                .1
                .get_just_pressed()
                .next()
                .copied()
                .map(Binding::Button),
        }
    }

    /// How far over each stick is.
    pub(super) fn tilts(&self, source: Source) -> [f32; 2] {
        let Source::Gamepad(gamepad) = source else { return [0.0; 2] };
        self.gamepads
            .get(gamepad)
            .map_or([0.0; 2], |(_, pad)| [pad.left_stick().length(), pad.right_stick().length()])
    }

    pub(super) fn has_button_down(&self, gamepad: Entity) -> bool {
        self.gamepads.get(gamepad).is_ok_and(|(_, pad)| pad.get_pressed().next().is_some())
    }

    /// Whether nothing is touched, so that no binding need be looked at.
    pub(super) fn is_idle(&self, source: Source) -> bool {
        match source {
            Source::KeyboardMouse => are_keys_idle(&self.keys, &self.logical_keys, &self.mouse),
            Source::Gamepad(gamepad) => {
                self.gamepads.get(gamepad).is_ok_and(|(_, own)| is_gamepad_idle(own))
            }
        }
    }

    pub(super) fn state(&self, source: Source, binding: Binding) -> PressState {
        match (source, binding) {
            (Source::KeyboardMouse, Binding::Key(key)) => PressState::of(&self.keys, key),
            (Source::KeyboardMouse, Binding::Mouse(button))
                if !self.owners.obstructed().pointer =>
            {
                PressState::of(&self.mouse, button)
            }
            (Source::Gamepad(gamepad), Binding::Button(button)) => self
                .gamepads
                .get(gamepad)
                .map(|(_, pad)| PressState::of(pad.digital(), button))
                .unwrap_or_default(),
            _ => PressState::default(),
        }
    }

    /// Asks leafwing about one source alone, since a map by itself reads only the first gamepad.
    pub(super) fn input_state(&self, source: Source, input: &dyn Buttonlike) -> PressState {
        let without_gamepad = input.pressed(&self.store, Entity::PLACEHOLDER);
        let is_down = match source {
            Source::KeyboardMouse => without_gamepad,
            Source::Gamepad(gamepad) => !without_gamepad && input.pressed(&self.store, gamepad),
        };
        PressState {
            is_down,
            is_fresh: Binding::of(input)
                .is_some_and(|binding| self.state(source, binding).is_fresh),
        }
    }
}

/// As much of [`Devices`] as a frame with no input needs.
#[derive(SystemParam)]
pub(super) struct RawDevices<'w, 's> {
    keys: Res<'w, ButtonInput<KeyCode>>,
    logical_keys: Res<'w, ButtonInput<Key>>,
    mouse: Res<'w, ButtonInput<MouseButton>>,
    gamepads: Query<'w, 's, &'static Gamepad>,
}

impl RawDevices<'_, '_> {
    pub(super) fn are_all_idle(&self) -> bool {
        are_keys_idle(&self.keys, &self.logical_keys, &self.mouse)
            && self.gamepads.iter().all(is_gamepad_idle)
    }
}

fn is_quiet<T: Clone + Eq + std::hash::Hash + Send + Sync>(input: &ButtonInput<T>) -> bool {
    input.get_pressed().len() + input.get_just_pressed().len() == 0
}

fn are_keys_idle(
    keys: &ButtonInput<KeyCode>,
    logical: &ButtonInput<Key>,
    mouse: &ButtonInput<MouseButton>,
) -> bool {
    // A logical key can stay down for ever: "W" does if Shift comes up before it.
    is_quiet(keys) && is_quiet(mouse) && logical.get_just_pressed().len() == 0
}

fn is_gamepad_idle(gamepad: &Gamepad) -> bool {
    let sticks = [gamepad.left_stick(), gamepad.right_stick()];
    is_quiet(gamepad.digital()) && sticks.iter().all(|stick| stick.length() < RESTING_TILT)
}
