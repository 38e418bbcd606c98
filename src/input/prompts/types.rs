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

/// Lists what a root's player can press now, on the device that they used last.
///
/// The plugin keeps this component on every root. It dereferences to a list of [`Prompt`]s, which
/// you can read to draw a prompt bar of your own.
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq, Deref)]
#[reflect(opaque, Component, Clone, Debug)]
#[type_path = "bevy_screen_nav::input::prompts"]
pub struct Prompts(pub(crate) Vec<Prompt>);

/// One thing that the player can press now, such as "A Select". A root's [`Prompts`] lists them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prompt {
    /// The menu action or the shortcut that this prompt stands for.
    pub target: PromptTarget,
    /// The prompt's text, in the player's language: a shortcut's label, or one of the
    /// [`PromptLabels`].
    pub label: String,
    /// The key or button to press. This is `None` for touch, and for a shortcut that has no binding
    /// on the player's device.
    pub binding: Option<Binding>,
    /// The brand whose symbols to draw a gamepad button with.
    pub brand: GamepadBrand,
    /// Whether the key or button must be held.
    pub is_hold: bool,
}

/// The resource that holds the words in the prompts for the menu's own actions. Each passes through
/// the [`Translator`](crate::screen::Translator).
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::input::prompts"]
pub struct PromptLabels {
    /// The label of confirm while a button is focused. Default: "Select".
    pub select: String,
    /// The label of confirm while a checkbox is focused. Default: "Toggle".
    pub toggle: String,
    /// The label of confirm while a text field is focused. Default: "Edit".
    pub edit: String,
    /// The label of confirm while the player is typing. Default: "Done".
    pub done: String,
    /// The label of back. Default: "Back".
    pub back: String,
    /// The label of the button that opens a drawer. Default: "Menu".
    pub drawer: String,
    /// The label of the left bumper, which shows the previous tab. Default: "Previous tab".
    pub previous_tab: String,
    /// The label of the right bumper, which shows the next tab. Default: "Next tab".
    pub next_tab: String,
    /// The one label that both bumpers share in the plugin's own prompt bar. Default: "Tabs".
    pub tabs: String,
    /// The text that follows the label of a shortcut that must be held. Default: "(hold)".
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
