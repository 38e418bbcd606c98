//! What the player can do in a menu, and the keys and buttons for it.

use bevy::{math::CompassQuadrant, prelude::*};
use leafwing_input_manager::prelude::*;
use serde::{Deserialize, Serialize};

use crate::focus::FocusDirection;

/// Something that the player can do in a menu with a key, a button or a stick.
///
/// Each root has a leafwing `InputMap<MenuAction>` that holds the bindings. Spawn the root with a
/// map of your own, or change the map at any time. To hear the presses, observe [`MenuPress`]: the
/// root's `ActionState` is not kept up to date.
#[derive(Actionlike, Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum MenuAction {
    /// Moves the focus up. Default: d-pad up, or the up arrow.
    Up,
    /// Moves the focus down. Default: d-pad down, or the down arrow.
    Down,
    /// Moves the focus left. Default: d-pad left, or the left arrow.
    Left,
    /// Moves the focus right. Default: d-pad right, or the right arrow.
    Right,
    /// Moves the focus in steps, in any of the four directions. Default: the left stick.
    #[actionlike(DualAxis)]
    Move,
    /// Presses the focused control. Default: the gamepad's South button, Enter or Space.
    Confirm,
    /// Goes back. Default: the gamepad's East button, Escape, or the mouse's back button. Android's
    /// back button always goes back too.
    Back,
    /// Sends the action in the screen's `on_menu` option, which is how a pause menu opens.
    /// Default: Start, or Escape.
    Menu,
    /// Opens or closes the nearest drawer. Default: Select, or M.
    Drawer,
    /// Shows the next tab. Default: the right bumper, or E.
    NextTab,
    /// Shows the previous tab. Default: the left bumper, or Q.
    PreviousTab,
    /// Moves the focus to the next control in reading order. Default: Tab.
    NextControl,
    /// Moves the focus to the previous control in reading order. Default: Shift+Tab.
    PreviousControl,
    /// Scrolls smoothly. Default: the right stick.
    #[actionlike(DualAxis)]
    Scroll,
    /// Scrolls up by a page. Default: Page Up.
    PageUp,
    /// Scrolls down by a page. Default: Page Down.
    PageDown,
}

impl MenuAction {
    /// The actions that a player needs in order to undo a mistake.
    pub(crate) const NEEDED: [Self; 6] =
        [Self::Confirm, Self::Back, Self::Up, Self::Down, Self::Left, Self::Right];

    /// Returns the default bindings, which a root gets unless you spawn it with an `InputMap` of
    /// your own.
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

/// Adds a method to a root's `InputMap<MenuAction>` for a common change of bindings.
pub trait MenuBindings {
    /// Swaps the gamepad buttons of confirm and back, as Nintendo players expect. Keys and mouse
    /// buttons stay as they are.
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
    /// A key on the keyboard.
    Key(KeyCode),
    /// A button on the mouse.
    Mouse(MouseButton),
    /// A button on a gamepad.
    Button(GamepadButton),
    /// A step of the mouse's wheel in this direction. You can bind this to a game's action, but not
    /// to a [`Shortcut`](crate::input::Shortcut).
    Wheel(CompassQuadrant),
    /// A push of the left stick in this direction. You can bind this to a game's action, but not to
    /// a `Shortcut`.
    LeftStick(CompassQuadrant),
    /// A push of the right stick in this direction. You can bind this to a game's action, but not
    /// to a `Shortcut`.
    RightStick(CompassQuadrant),
    /// Either key of a pair of modifiers, such as the left or the right Shift. You can bind this to
    /// a game's action, but not to a [`Shortcut`](crate::input::Shortcut).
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

    /// Converts a leafwing input that is one key, one mouse button or one gamepad button.
    ///
    /// Returns `None` for any other input, such as a chord, a `ModifierKey` or a stick's direction.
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

/// Triggered on a root when its player presses a [`MenuAction`].
///
/// Observe this event to hear the menu's presses. Trigger it yourself to make a press for the
/// player, as from an on-screen pad.
///
/// The root's [`ActiveDevice`](crate::input::ActiveDevice) says which device the press came from.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct MenuPress {
    /// The root.
    pub entity: Entity,
    /// The action that was pressed.
    pub action: MenuAction,
    /// Whether this press is a repeat, from holding a key, a button or a stick.
    pub is_repeat: bool,
}

impl MenuPress {
    /// Creates a press of `action` that is not a repeat, for you to trigger on `root`.
    pub fn new(root: Entity, action: MenuAction) -> Self {
        Self { entity: root, action, is_repeat: false }
    }
}
