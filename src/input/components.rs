//! The components and events that more than one part of input uses.

use std::time::Duration;

use bevy::{picking::pointer::PointerId, prelude::*, ui_widgets::Button};

use super::bindings::MenuAction;
use crate::{focus::Unfocusable, screen::Gliding};

/// Marks the text field that the player is typing in. A field that is only focused does not have
/// this marker. The plugin adds and removes it.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::input::widgets"]
pub struct Editing;

/// Captures the next key or button that the player presses, for example to rebind an action.
///
/// Put this component on an entity that takes input, such as a control. The menu's own bindings
/// then do nothing until the next press. On that press, the plugin removes this component and
/// triggers [`InputCaptured`](crate::input::InputCaptured) on the entity.
///
/// A left click or Android's back cancels the capture, with no event. So does a newer
/// `CaptureInput` in the same root.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[type_path = "bevy_screen_nav::input::capture"]
pub struct CaptureInput;

/// Makes a [`CaptureInput`] report every press, wheel step and push of a stick, until it is
/// removed.
#[derive(Component, Default)]
#[require(CaptureInput)]
pub(crate) struct CaptureAnything;

/// On a popup that a real keyboard types into. A key that types is then none of the menu's actions.
#[derive(Component)]
pub(crate) struct TakesTyping;

/// The menu action or the shortcut that a [`Prompt`](crate::input::Prompt) stands for.
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::input::prompts"]
pub enum PromptTarget {
    /// One of the menu's own actions, such as confirm or back.
    Menu(MenuAction),
    /// The [`Shortcut`](crate::input::Shortcut) on this entity.
    Shortcut(Entity),
}

/// Makes a node a clickable prompt, for a prompt bar of your own.
///
/// A click on the node presses the [`PromptTarget`]. The node must be under a root, and never takes
/// input focus.
#[derive(Component, Reflect, Clone, Copy, Debug)]
#[reflect(Component)]
#[require(Button, Node, Unfocusable, ChromeButton)]
#[type_path = "bevy_screen_nav::input::prompts"]
pub struct PromptButton(pub PromptTarget);

/// Gives a node every drag that begins on it or on a descendant, so that no scroll area, tab or
/// sheet around the node takes the drag. Use this for a map or an inventory slot.
///
/// A scroll area inside the node still scrolls.
///
/// ```
/// # use bevy::{prelude::*, ui_widgets::observe};
/// # use bevy_screen_nav::prelude::*;
/// let map = (KeepsDrags, observe(|drag: On<Pointer<Drag>>| info!("panned by {}", drag.delta)));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[require(Node)]
pub struct KeepsDrags;

/// On a control that a finger or the mouse's primary button is down on.
#[derive(Component)]
pub(crate) struct UnderPointer;

/// Marks a node whose `Interaction` the plugin has set, and is due to reset.
#[derive(Component)]
pub(super) struct HeldForAFrame;

/// On the chrome's buttons, which a press that has travelled far does not activate.
#[derive(Component, Default)]
pub(crate) struct ChromeButton;

/// Sent when a swipe back was released too soon or was interrupted, so that the screen returns to
/// its place.
///
/// You can observe this event, or read it as a message.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct SwipeCancelled {
    /// The screen that was being swiped.
    pub entity: Entity,
}

/// On a scroll area that was let go in motion: its speed.
#[derive(Component)]
#[require(Gliding)]
pub(super) struct Coasting(pub(super) Vec2);

/// Says how far the player has dragged a drawer. The plugin keeps this component on the drawer's
/// [`Navigator`](crate::screen::Navigator) during the drag. Read it to move a drawer that you draw
/// yourself.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component)]
#[non_exhaustive]
pub struct DrawerDrag {
    /// How far the finger has moved to the right, in UI pixels.
    pub travel: f32,
}

/// On a popup or a screen's frame that has only just come up over gameplay, where the player is
/// still pressing things.
#[derive(Component, Default)]
pub(crate) struct IgnoresPresses;

/// The pointers whose press only repeats an earlier one, and does nothing in the menus.
#[derive(Resource, Default)]
pub(crate) struct SpentPresses {
    /// Each pointer, with whether it is still down. It stays listed for the frame of its release.
    pub(super) pointers: Vec<(PointerId, bool)>,
    pub(super) last_click: Option<Click>,
}

impl SpentPresses {
    pub(super) fn has(&self, pointer: PointerId) -> bool {
        self.pointers.iter().any(|&(own, _)| own == pointer)
    }

    /// Makes the next press count as a new one, however soon it comes.
    #[cfg(feature = "testing")]
    pub(crate) fn forget_last_click(&mut self) {
        self.last_click = None;
    }
}

/// A click or a tap, which may be the first half of a double click.
pub(super) struct Click {
    pub(super) place: Vec2,
    /// In real time.
    pub(super) ended: Duration,
    /// The popup or dialog that each root had in front as it began.
    pub(super) dialogs: Vec<Entity>,
    /// The screen that had each root's input.
    pub(super) screens: Vec<Entity>,
    /// The control under the pointer, and what that was called.
    pub(super) control: Option<Entity>,
    pub(super) label: Option<String>,
}
