//! Prompts as data, and what a click on one does.

use bevy::{ecs::world::DeferredWorld, prelude::*, ui_widgets::Activate};

use crate::{
    input::{
        bindings::{Binding, MenuPress},
        components::{PromptButton, PromptTarget},
        devices::brand::GamepadBrand,
        shortcut::Shortcut,
    },
    screen::root_in,
};

/// What a root's player can press now, on the device that they used last. Every root has this.
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq, Deref)]
#[reflect(opaque, Component, Clone, Debug)]
#[type_path = "bevy_screen_nav::input::prompts"]
pub struct Prompts(pub(crate) Vec<Prompt>);

/// One thing that can be pressed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prompt {
    /// What pressing it does.
    pub target: PromptTarget,
    /// A shortcut's label, or one of the [`PromptLabels`], in the player's language.
    pub label: String,
    /// The key or button. A finger has none.
    pub binding: Option<Binding>,
    /// Whose symbols to draw a gamepad button with.
    pub brand: GamepadBrand,
    /// Whether it must be held.
    pub is_hold: bool,
}

/// The words in the prompts for the menu's own actions. They pass through the
/// [`Translator`](crate::screen::Translator).
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::input::prompts"]
pub struct PromptLabels {
    /// Confirm, on a button.
    pub select: String,
    /// Confirm, on a checkbox.
    pub toggle: String,
    /// Confirm, on a text field.
    pub edit: String,
    /// Confirm, while typing.
    pub done: String,
    /// Back.
    pub back: String,
    /// The button that opens a drawer.
    pub drawer: String,
    /// The left bumper.
    pub previous_tab: String,
    /// The right bumper.
    pub next_tab: String,
    /// Both bumpers, where they share a word.
    pub tabs: String,
    /// What follows the label of a shortcut that must be held.
    pub hold: String,
}

impl Default for PromptLabels {
    fn default() -> Self {
        Self {
            select: "Select".into(),
            toggle: "Toggle".into(),
            edit: "Edit".into(),
            done: "Done".into(),
            back: "Back".into(),
            drawer: "Menu".into(),
            previous_tab: "Previous tab".into(),
            next_tab: "Next tab".into(),
            tabs: "Tabs".into(),
            hold: "(hold)".into(),
        }
    }
}

pub(crate) fn press_prompt(click: On<Activate>, mut world: DeferredWorld) {
    match world.get::<PromptButton>(click.entity).map(|button| button.0) {
        Some(PromptTarget::Menu(action)) => {
            if let Some(root) = root_in(&world, click.entity) {
                world.commands().trigger(MenuPress::new(root, action));
            }
        }
        // A click does not run a shortcut that must be held. The hold is timed elsewhere.
        Some(PromptTarget::Shortcut(entity))
            if world.get::<Shortcut>(entity).is_some_and(|shortcut| shortcut.hold.is_none()) =>
        {
            world.commands().trigger(Activate { entity });
        }
        _ => {}
    }
}
