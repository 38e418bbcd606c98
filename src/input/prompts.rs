//! What the player can press right now, as data for a prompt bar.

use bevy::{prelude::*, ui_widgets::Activate};
use leafwing_input_manager::prelude::*;

use super::{
    bindings::{Binding, MenuAction, MenuPress},
    components::{Editing, PromptButton, PromptTarget},
    context::Surroundings,
    devices::{ActiveDevice, GamepadBrand},
    shortcut::{self, Shortcut},
};
use crate::{
    focus::{ControlKind, Controls, RootFocus},
    screen::{InputScope, InputTarget, NavigationState, Navigator},
};

/// On a root: what its player can press now, for the device that they used last.
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq, Deref)]
#[reflect(opaque, Component, Clone, Debug)]
pub struct Prompts(Vec<Prompt>);

/// One thing that can be pressed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prompt {
    /// What pressing it does.
    pub target: PromptTarget,
    /// A shortcut's label, or one of the [`PromptLabels`].
    pub label: String,
    /// The key or button. A finger has none.
    pub binding: Option<Binding>,
    /// Whose symbols to draw a gamepad button with.
    pub brand: GamepadBrand,
    /// Whether it must be held.
    pub is_hold: bool,
}

/// The words in the prompts for the menu's own actions, to translate.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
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

pub(super) fn press_prompt(
    click: On<Activate>,
    buttons: Query<&PromptButton>,
    shortcuts: Query<&Shortcut>,
    scope: InputScope,
    mut commands: Commands,
) {
    match (buttons.get(click.entity).map(|button| button.0), scope.root(click.entity)) {
        (Ok(PromptTarget::Menu(action)), Some(root)) => {
            commands.trigger(MenuPress::new(root, action))
        }
        // One that must be held is timed while the button is pressed.
        (Ok(PromptTarget::Shortcut(entity)), _)
            if shortcuts.get(entity).is_ok_and(|shortcut| shortcut.hold.is_none()) =>
        {
            commands.trigger(Activate { entity });
        }
        _ => {}
    }
}

pub(super) fn may_differ(
    labels: Res<PromptLabels>,
    state: Res<NavigationState>,
    edited: Query<
        (),
        Or<(
            Changed<ActiveDevice>,
            Changed<InputMap<MenuAction>>,
            Changed<InputTarget>,
            Changed<Navigator>,
            Added<Editing>,
            Added<Gamepad>,
        )>,
    >,
    mut unplugged: RemovedComponents<Gamepad>,
    focused: Query<&RootFocus>,
    mut kinds: Local<Vec<Option<(ControlKind, bool)>>>,
    shortcuts: Query<(Entity, Ref<Shortcut>)>,
    controls: Controls,
    mut stopped_editing: RemovedComponents<Editing>,
    mut offered: Local<Vec<Entity>>,
) -> bool {
    // A shortcut comes and goes with any ancestor's visibility, which change detection cannot follow.
    let is_offered = |&shortcut: &Entity| {
        controls
            .scope
            .root(shortcut)
            .is_some_and(|root| shortcut::is_available(&controls, root, shortcut))
    };
    let now = || shortcuts.iter().map(|(entity, _)| entity).filter(is_offered);
    let kind = |focus: &RootFocus| {
        let control = focus.control()?;
        Some((controls.kind(control)?, controls.open_popup(control).is_some()))
    };
    let is_new_offer =
        differs(&mut offered, now) | differs(&mut kinds, || focused.iter().map(kind));
    stopped_editing.read().count() + unplugged.read().count() > 0
        || is_new_offer
        || state.is_changed()
        || labels.is_changed()
        || !edited.is_empty()
        || shortcuts.iter().any(|(_, shortcut)| shortcut.is_changed())
}

/// Brings `known` up to date, and allocates only if it was not.
fn differs<T: Copy + PartialEq, I: Iterator<Item = T>>(
    known: &mut Vec<T>,
    now: impl Fn() -> I,
) -> bool {
    let differs = !now().eq(known.iter().copied());
    if differs {
        *known = now().collect();
    }
    differs
}

/// Lists what each root's player can press now.
pub(super) fn update_prompts(
    labels: Res<PromptLabels>,
    mut roots: Query<(
        Entity,
        &mut Prompts,
        &InputTarget,
        &ActiveDevice,
        &InputMap<MenuAction>,
        Option<&RootFocus>,
    )>,
    shortcuts: Query<(Entity, &Shortcut)>,
    gamepads: Query<&Gamepad>,
    editing: Query<(), With<Editing>>,
    state: Res<NavigationState>,
    surroundings: Surroundings,
    controls: Controls,
) {
    for (root, mut prompts, target, &device, map, focus) in &mut roots {
        let Some(home) = target.home().filter(|_| target.is_menu()) else {
            prompts.set_if_neq(Prompts::default());
            continue;
        };
        let brand = device
            .gamepad()
            .and_then(|gamepad| gamepads.get(gamepad).ok())
            .map(GamepadBrand::of)
            .unwrap_or_default();
        let is_on_device = |binding: &Binding| match device {
            ActiveDevice::Gamepad(_) => matches!(binding, Binding::Button(_)),
            ActiveDevice::Keyboard | ActiveDevice::Mouse => !matches!(binding, Binding::Button(_)),
            ActiveDevice::Touch => false,
        };
        let menu = |action: MenuAction, label: &str| {
            let bindings =
                map.get_buttonlike(&action)?.iter().filter_map(|input| Binding::of(&**input));
            let binding = bindings.into_iter().find(is_on_device);
            // A finger presses controls and tabs directly, but a dialog may offer it no other way back.
            (binding.is_some() || device == ActiveDevice::Touch && action == MenuAction::Back)
                .then_some(())?;
            Some(Prompt {
                target: PromptTarget::Menu(action),
                label: label.to_owned(),
                binding,
                brand,
                is_hold: false,
            })
        };

        let control = focus.and_then(RootFocus::control);
        let mut now = Vec::new();
        if control.is_some_and(|control| editing.contains(control)) {
            now.extend(menu(MenuAction::Confirm, &labels.done));
        } else {
            let mut own: Vec<_> = shortcuts
                .iter()
                .filter(|(entity, _)| shortcut::is_available(&controls, root, *entity))
                .collect();
            own.sort_by(|a, b| a.1.label.cmp(&b.1.label));
            now.extend(own.into_iter().map(|(entity, shortcut)| Prompt {
                target: PromptTarget::Shortcut(entity),
                label: shortcut.label.clone(),
                binding: shortcut.bindings.iter().copied().find(is_on_device),
                brand,
                is_hold: shortcut.hold.is_some(),
            }));
            now.extend(
                surroundings.drawer(home).and_then(|_| menu(MenuAction::Drawer, &labels.drawer)),
            );
            if surroundings.next_tab(home, false).is_some() {
                now.extend(
                    [
                        menu(MenuAction::PreviousTab, &labels.previous_tab),
                        menu(MenuAction::NextTab, &labels.next_tab),
                    ]
                    .into_iter()
                    .flatten(),
                );
            }
            now.extend(match control.and_then(|control| controls.kind(control)) {
                None | Some(ControlKind::Slider) => None,
                Some(ControlKind::Checkbox) => menu(MenuAction::Confirm, &labels.toggle),
                Some(ControlKind::TextField) => menu(MenuAction::Confirm, &labels.edit),
                Some(_) => menu(MenuAction::Confirm, &labels.select),
            });
            let has_popup = control.is_some_and(|control| controls.open_popup(control).is_some());
            now.extend(
                menu(MenuAction::Back, &labels.back)
                    .filter(|_| has_popup || state.can_go_back_from(root)),
            );
        }
        prompts.set_if_neq(Prompts(now));
        if labels.is_changed() {
            prompts.set_changed();
        }
    }
}
