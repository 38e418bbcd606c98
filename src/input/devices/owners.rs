//! Which devices belong to which root, and what is down on each.

use bevy::{ecs::system::SystemParam, input::keyboard::Key, prelude::*};
use leafwing_input_manager::{prelude::*, user_input::updating::CentralInputStore};

pub(crate) use super::newcomers::RESTING_TILT;
use super::{newcomers::Newcomers, windows::RootWindows};
use crate::{
    input::bindings::Binding,
    screen::{NavigationState, SafeArea},
};

/// A key that is pressed with one of these is a shortcut of the system or the game, not of a menu.
const SYSTEM_MODIFIERS: [KeyCode; 6] = {
    use KeyCode::*;
    [AltLeft, AltRight, ControlLeft, ControlRight, SuperLeft, SuperRight]
};

/// Whether games commonly use this modifier to crouch. In gameplay it then starts no shortcut.
pub(crate) fn is_crouch(modifier: KeyCode) -> bool {
    matches!(modifier, KeyCode::ControlLeft | KeyCode::ControlRight)
}

/// Gives a root one gamepad, which then works no other root. Put this component on each player's
/// root in split screen, with the entity of that player's gamepad.
///
/// The primary root always has the keyboard. It also has every gamepad that no root owns, unless
/// the primary root has this component itself. Any other root that has this component takes no
/// input from the mouse or from touch.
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
#[type_path = "bevy_screen_nav::input::devices"]
pub struct OwnsGamepad(pub Entity);

/// Reserves a screen or an input capture for one gamepad. The root ignores its other gamepads.
#[derive(Component, Clone, Copy)]
pub(crate) struct ExclusiveGamepad {
    pub(crate) root: Entity,
    /// `None` lets every gamepad in, until the screen or the capture closes.
    pub(crate) gamepad: Option<Entity>,
}

/// The device that a root's player used last. The plugin keeps this component on every root.
///
/// In a game with [`several_players`](crate::input::MenuInputSettings::several_players), read it to
/// learn who made a press. That works in an observer of `Activate` or
/// [`MenuPress`](crate::input::MenuPress), and in a menu command.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[reflect(Component)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::input::devices"]
pub enum ActiveDevice {
    /// The keyboard.
    #[default]
    Keyboard,
    /// The mouse.
    Mouse,
    /// A touch screen.
    Touch,
    /// The gamepad with this entity.
    Gamepad(Entity),
}

impl ActiveDevice {
    /// Returns the gamepad's entity, or `None` if the device is not a gamepad.
    pub fn gamepad(self) -> Option<Entity> {
        match self {
            Self::Gamepad(gamepad) => Some(gamepad),
            _ => None,
        }
    }
}

/// Sent when the gamepad that a root owns, or was using, has disconnected. Use it to pause the
/// game.
///
/// With [`several_players`](crate::input::MenuInputSettings::several_players), this event is sent
/// for any gamepad that has been used. You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct GamepadLost {
    /// The root.
    pub entity: Entity,
    /// The gamepad that disconnected.
    pub gamepad: Entity,
}

/// The devices that a panel over the game, such as the inspector, is using. Menus ignore them.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub(crate) struct Obstructed {
    pub(crate) keyboard: bool,
    pub(crate) pointer: bool,
}

/// Where presses come from. The mouse's buttons count with the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    KeyboardMouse,
    Gamepad(Entity),
}

impl Source {
    pub(crate) fn gamepad(self) -> Option<Entity> {
        match self {
            Self::Gamepad(gamepad) => Some(gamepad),
            Self::KeyboardMouse => None,
        }
    }
}

/// The state of a key or button in this frame.
#[derive(Clone, Copy, Default)]
pub(crate) struct PressState {
    pub(crate) is_down: bool,
    /// Whether it went down in this frame, even if it is up again, which leafwing would miss.
    pub(crate) is_fresh: bool,
}

impl PressState {
    pub(crate) fn of<T: Copy + Eq + std::hash::Hash + Send + Sync>(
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
pub(crate) struct Devices<'w, 's> {
    pub(crate) keys: Res<'w, ButtonInput<KeyCode>>,
    pub(crate) logical_keys: Res<'w, ButtonInput<Key>>,
    pub(crate) store: Res<'w, CentralInputStore>,
    mouse: Res<'w, ButtonInput<MouseButton>>,
    gamepads: Query<'w, 's, (Entity, &'static Gamepad)>,
    pub(crate) owners: Owners<'w, 's>,
    exclusive: Query<'w, 's, &'static ExclusiveGamepad>,
    windows: RootWindows<'w, 's>,
    newcomers: Res<'w, Newcomers>,
    pub(super) safe_area: Res<'w, SafeArea>,
}

/// Says which root each device belongs to.
#[derive(SystemParam)]
pub(crate) struct Owners<'w, 's> {
    state: Res<'w, NavigationState>,
    owned: Query<'w, 's, (Entity, &'static OwnsGamepad)>,
    obstructed: Option<Res<'w, Obstructed>>,
}

impl Owners<'_, '_> {
    pub(crate) fn obstructed(&self) -> Obstructed {
        self.obstructed.as_deref().copied().unwrap_or_default()
    }

    pub(crate) fn root_of(&self, source: Source) -> Option<Entity> {
        let Source::Gamepad(gamepad) = source else { return self.state.primary_root() };
        let owner = self.owned.iter().find(|(_, owned)| owned.0 == gamepad).map(|(root, _)| root);
        owner.or(self.state.primary_root().filter(|&root| !self.owned.contains(root)))
    }

    pub(crate) fn takes_pointer(&self, root: Entity) -> bool {
        !self.obstructed().pointer
            && (!self.owned.contains(root) || self.state.primary_root() == Some(root))
    }
}

impl Devices<'_, '_> {
    /// The gamepads that belong to a root.
    pub(crate) fn gamepads(&self, root: Entity) -> impl Iterator<Item = Entity> {
        let all = self.gamepads.iter().map(|(gamepad, _)| gamepad);
        all.filter(move |&gamepad| self.owners.root_of(Source::Gamepad(gamepad)) == Some(root))
    }

    /// The devices that work a root just now. Gamepads come first, because a key that arrives
    /// together with a button is Steam's copy of that button.
    pub(crate) fn sources(&self, root: Entity) -> impl Iterator<Item = Source> {
        let has_gamepads = self.windows.has_gamepads(root);
        let has_keys = !self.owners.obstructed().keyboard
            && self.owners.root_of(Source::KeyboardMouse) == Some(root)
            && self.windows.has_keys(root);
        let only = self.exclusive.iter().filter(|own| own.root == root).find_map(|own| own.gamepad);
        let is_heard = move |&gamepad: &Entity| {
            has_gamepads
                && only.is_none_or(|only| only == gamepad)
                && !self.newcomers.came_tilted(gamepad)
        };
        self.gamepads(root)
            .filter(is_heard)
            .map(Source::Gamepad)
            .chain(has_keys.then_some(Source::KeyboardMouse))
    }

    /// The root's gamepads that do not work it just now.
    pub(crate) fn unheard(&self, root: Entity) -> impl Iterator<Item = Source> {
        let all = self.gamepads(root).map(Source::Gamepad);
        all.filter(move |&source| self.sources(root).all(|heard| heard != source))
    }

    /// Whether a key is down, or has been in this frame.
    fn was_down(&self, key: KeyCode) -> bool {
        self.keys.pressed(key) || self.keys.just_pressed(key)
    }

    /// Whether Alt, Control or Super is down. A key for which `is_meant` holds does not count.
    pub(crate) fn is_system_chord(&self, is_meant: impl Fn(KeyCode) -> bool) -> bool {
        SYSTEM_MODIFIERS.into_iter().any(|key| self.was_down(key) && !is_meant(key))
    }

    /// The state of a key that has no `KeyCode`, as on an Android remote.
    pub(crate) fn unnamed_key(&self, meaning: Key) -> PressState {
        let is_unnamed = |key: &KeyCode| matches!(key, KeyCode::Unidentified(_));
        PressState {
            is_down: self.logical_keys.pressed(meaning.clone())
                && self.keys.get_pressed().any(is_unnamed),
            is_fresh: self.logical_keys.just_pressed(meaning)
                && self.keys.get_just_pressed().any(is_unnamed),
        }
    }

    /// A key or button that went down in this frame.
    pub(crate) fn fresh(&self, source: Source) -> Option<Binding> {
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
    pub(crate) fn tilts(&self, source: Source) -> [f32; 2] {
        let Source::Gamepad(gamepad) = source else { return [0.0; 2] };
        self.gamepads
            .get(gamepad)
            .map_or([0.0; 2], |(_, pad)| [pad.left_stick().length(), pad.right_stick().length()])
    }

    pub(crate) fn has_button_down(&self, gamepad: Entity) -> bool {
        self.gamepads.get(gamepad).is_ok_and(|(_, pad)| pad.get_pressed().next().is_some())
    }

    /// Whether nothing is touched, so that no binding need be looked at.
    pub(crate) fn is_idle(&self, source: Source) -> bool {
        match source {
            Source::KeyboardMouse => are_keys_idle(&self.keys, &self.logical_keys, &self.mouse),
            Source::Gamepad(gamepad) => {
                self.gamepads.get(gamepad).is_ok_and(|(_, own)| is_gamepad_idle(own))
            }
        }
    }

    pub(crate) fn state(&self, source: Source, binding: Binding) -> PressState {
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
    pub(crate) fn input_state(&self, source: Source, input: &dyn Buttonlike) -> PressState {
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

/// The part of [`Devices`] that tells whether anything is pressed. It is cheaper in idle frames.
#[derive(SystemParam)]
pub(crate) struct RawDevices<'w, 's> {
    keys: Res<'w, ButtonInput<KeyCode>>,
    logical_keys: Res<'w, ButtonInput<Key>>,
    mouse: Res<'w, ButtonInput<MouseButton>>,
    gamepads: Query<'w, 's, &'static Gamepad>,
}

impl RawDevices<'_, '_> {
    pub(crate) fn are_all_idle(&self) -> bool {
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
