//! What the player can do in a menu, and the keys and buttons for it.

use bevy::{math::CompassQuadrant, prelude::*};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

use crate::focus::FocusDirection;

/// What the player can do in a menu. Each root has a leafwing `InputMap<MenuAction>`: spawn the
/// root with your own, or change it at any time.
#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum MenuAction {
    /// D-pad up, or the up arrow.
    Up,
    /// D-pad down, or the down arrow.
    Down,
    /// D-pad left, or the left arrow.
    Left,
    /// D-pad right, or the right arrow.
    Right,
    /// The left stick, which steps in the four directions.
    #[actionlike(DualAxis)]
    Move,
    /// South, Enter or Space.
    Confirm,
    /// East, Escape, or the mouse's back button. Android's back button always does this too.
    Back,
    /// Start or Escape: runs the screen's `on_menu`.
    Menu,
    /// Select, or M: opens and closes the nearest drawer.
    Drawer,
    /// The right bumper, or E.
    NextTab,
    /// The left bumper, or Q.
    PreviousTab,
    /// Tab.
    NextControl,
    /// Shift+Tab.
    PreviousControl,
    /// The right stick.
    #[actionlike(DualAxis)]
    Scroll,
    /// Page Up.
    PageUp,
    /// Page Down.
    PageDown,
}

impl MenuAction {
    /// The actions that a player needs in order to undo a mistake.
    pub(crate) const NEEDED: [Self; 6] =
        [Self::Confirm, Self::Back, Self::Up, Self::Down, Self::Left, Self::Right];

    /// The bindings that a root gets unless it is spawned with others.
    pub fn default_map() -> InputMap<Self> {
        use {GamepadButton as Pad, KeyCode as Key, MenuAction::*};
        InputMap::new([
            (Up, Key::ArrowUp),
            (Down, Key::ArrowDown),
            (Left, Key::ArrowLeft),
            (Right, Key::ArrowRight),
            (Confirm, Key::Enter),
            (Confirm, Key::Space),
            (Confirm, Key::NumpadEnter),
            (Back, Key::Escape),
            (Menu, Key::Escape),
            (Drawer, Key::KeyM),
            (NextTab, Key::KeyE),
            (PreviousTab, Key::KeyQ),
            (NextControl, Key::Tab),
            (PageUp, Key::PageUp),
            (PageDown, Key::PageDown),
        ])
        .with_multiple([
            (Up, Pad::DPadUp),
            (Down, Pad::DPadDown),
            (Left, Pad::DPadLeft),
            (Right, Pad::DPadRight),
            (Confirm, Pad::South),
            (Back, Pad::East),
            (Menu, Pad::Start),
            (Drawer, Pad::Select),
            (NextTab, Pad::RightTrigger),
            (PreviousTab, Pad::LeftTrigger),
        ])
        .with(Back, MouseButton::Back)
        .with(PreviousControl, ButtonlikeChord::modified(ModifierKey::Shift, Key::Tab))
        .with_dual_axis(Move, GamepadStick::LEFT)
        .with_dual_axis(Scroll, GamepadStick::RIGHT)
    }

    pub(super) fn direction(self) -> Option<FocusDirection> {
        match self {
            Self::Up => Some(FocusDirection::Up),
            Self::Down => Some(FocusDirection::Down),
            Self::Left => Some(FocusDirection::Left),
            Self::Right => Some(FocusDirection::Right),
            _ => None,
        }
    }
}

impl From<FocusDirection> for MenuAction {
    fn from(direction: FocusDirection) -> Self {
        match direction {
            FocusDirection::Up => Self::Up,
            FocusDirection::Down => Self::Down,
            FocusDirection::Left => Self::Left,
            FocusDirection::Right => Self::Right,
        }
    }
}

/// Edits of a root's `InputMap<MenuAction>`.
pub trait MenuBindings {
    /// Trades the gamepad buttons of confirm and back, as Nintendo players expect.
    fn swap_confirm_and_back(&mut self);
}

impl MenuBindings for InputMap<MenuAction> {
    fn swap_confirm_and_back(&mut self) {
        let mut take_buttons = |action: MenuAction| -> Vec<Box<dyn Buttonlike>> {
            let is_button = |input: &mut Box<dyn Buttonlike>| {
                Binding::of(&**input).is_some_and(|binding| binding.button().is_some())
            };
            self.get_buttonlike_mut(&action)
                .map(|inputs| inputs.extract_if(.., is_button).collect())
                .unwrap_or_default()
        };
        let (confirm, back) = (take_buttons(MenuAction::Confirm), take_buttons(MenuAction::Back));
        self.insert_one_to_many_boxed(MenuAction::Confirm, back);
        self.insert_one_to_many_boxed(MenuAction::Back, confirm);
    }
}

/// One physical key or button, or a direction that acts as one.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Binding {
    /// On the keyboard.
    Key(KeyCode),
    /// On the mouse.
    Mouse(MouseButton),
    /// On a gamepad.
    Button(GamepadButton),
    /// A step of the mouse's wheel. This and the sticks serve a game's actions, and no
    /// [`Shortcut`](crate::input::Shortcut).
    Wheel(CompassQuadrant),
    /// A push of the left stick.
    LeftStick(CompassQuadrant),
    /// A push of the right stick.
    RightStick(CompassQuadrant),
    /// Either key of a pair, such as both shift keys. It serves a game's actions, and no
    /// [`Shortcut`](crate::input::Shortcut).
    Modifier(ModifierKey),
}

impl Binding {
    pub(crate) fn button(&self) -> Option<GamepadButton> {
        match self {
            Self::Button(button) => Some(*button),
            _ => None,
        }
    }

    pub(crate) fn is_on_gamepad(self) -> bool {
        matches!(self, Self::Button(_) | Self::LeftStick(_) | Self::RightStick(_))
    }

    /// Whether one press can set off both.
    pub(crate) fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::Modifier(pair), Self::Key(key)) | (Self::Key(key), Self::Modifier(pair)) => {
                pair.keycodes().contains(&key)
            }
            _ => self == other,
        }
    }

    /// What a leafwing input is, unless it is a chord, a stick direction or the like.
    pub fn of(input: &dyn Buttonlike) -> Option<Self> {
        let input = Reflect::as_any(input);
        (input.downcast_ref().copied().map(Self::Key))
            .or_else(|| input.downcast_ref().copied().map(Self::Mouse))
            .or_else(|| input.downcast_ref().copied().map(Self::Button))
    }
}

impl From<KeyCode> for Binding {
    fn from(key: KeyCode) -> Self {
        Self::Key(key)
    }
}

impl From<MouseButton> for Binding {
    fn from(button: MouseButton) -> Self {
        Self::Mouse(button)
    }
}

impl From<GamepadButton> for Binding {
    fn from(button: GamepadButton) -> Self {
        Self::Button(button)
    }
}

/// The player pressed something. Trigger it on a root to press it for them, as from an on-screen
/// pad.
///
/// The root's [`ActiveDevice`](crate::input::ActiveDevice) says what it was pressed on.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct MenuPress {
    /// The root.
    pub entity: Entity,
    /// What was pressed.
    pub action: MenuAction,
    /// Whether it comes from holding.
    pub is_repeat: bool,
}

impl MenuPress {
    /// A fresh press.
    pub fn new(root: Entity, action: MenuAction) -> Self {
        Self { entity: root, action, is_repeat: false }
    }
}
