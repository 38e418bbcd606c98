//! Lists each root's prompts: only what a press would really do.

use std::cmp::Reverse;

use bevy::{ecs::system::SystemParam, input_focus::InputFocus, prelude::*, text::EditableText};
use leafwing_input_manager::prelude::*;

use super::types::{Prompt, PromptLabels, Prompts};
use crate::{
    focus::{ControlKind, Controls, RootFocus},
    input::{
        bindings::{Binding, MenuAction},
        components::{CaptureInput, Editing, PromptTarget, UnderPointer},
        context::Surroundings,
        devices::owners::{ActiveDevice, GamepadBrand},
        settings::MenuInputSettings,
        shortcut::{self, Shortcut},
    },
    screen::{
        Advancing, InputTarget, LoadingShown, NavigationState, Navigator, ScreenLoading, Translator,
    },
};

/// The facts about a root that decide its prompts. When they change, the prompts are listed again.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Situation {
    kind: Option<ControlKind>,
    /// The screen that holds the focused control.
    screen: Option<Entity>,
    /// The key that ends typing, while the focused field is being typed in.
    done_key: Option<KeyCode>,
    has_popup: bool,
    is_capturing: bool,
    /// The keyboard is typing in a field of the game's own.
    is_chatting: bool,
    /// Any press moves on from a logo.
    is_logo: bool,
    /// The prompts stay as they are. New ones could move a control from under a pressed pointer,
    /// or would only flash during a quick load.
    is_frozen: bool,
}

#[derive(SystemParam)]
pub(crate) struct Situations<'w, 's> {
    controls: Controls<'w, 's>,
    focuses: Query<'w, 's, &'static RootFocus>,
    edited: Query<'w, 's, &'static EditableText, With<Editing>>,
    capturing: Query<'w, 's, Entity, With<CaptureInput>>,
    touched: Query<'w, 's, Entity, With<UnderPointer>>,
    input_focus: Option<Res<'w, InputFocus>>,
    logos: Query<'w, 's, (), With<Advancing>>,
    targets: Query<'w, 's, &'static InputTarget>,
    quick_loads: Query<'w, 's, (), (With<ScreenLoading>, Without<LoadingShown>)>,
}

impl Situations<'_, '_> {
    fn of(&self, root: Entity) -> Situation {
        let (controls, scope) = (&self.controls, &self.controls.scope);
        let control = self.focuses.get(root).ok().and_then(RootFocus::control);
        let is_live = |node: Entity| scope.root(node) == Some(root) && scope.takes_input(node);
        let field = control.and_then(|control| self.edited.get(control).ok());
        let screen = self.targets.get(root).ok().and_then(|target| target.screen);
        Situation {
            kind: control.and_then(|control| controls.kind(control)),
            screen: control.and_then(|control| scope.screen(control)),
            done_key: field
                .map(|text| if text.allow_newlines { KeyCode::Escape } else { KeyCode::Enter }),
            has_popup: controls.popup(root).is_some(),
            is_capturing: self.capturing.iter().any(is_live),
            is_chatting: controls.foreign_kind(self.input_focus.as_deref())
                == Some(ControlKind::TextField),
            is_logo: self.logos.contains(root),
            is_frozen: self.touched.iter().any(is_live)
                || screen.is_some_and(|screen| self.quick_loads.contains(screen)),
        }
    }
}

type Edited = Or<(
    Changed<ActiveDevice>,
    Changed<InputMap<MenuAction>>,
    Changed<InputTarget>,
    Changed<Navigator>,
    Added<Gamepad>,
)>;

pub(crate) fn may_differ() -> impl SystemCondition<()> {
    // With no menu open, there is nothing to do once the last menu's prompts are cleared.
    let is_in_use = |roots: Query<(&InputTarget, &Prompts)>| {
        roots.iter().any(|(target, prompts)| target.is_menu() || !prompts.0.is_empty())
    };
    IntoSystem::into_system(is_in_use.and_then(is_edited.or_eager(is_new_offer)))
}

fn is_edited(
    (labels, translator): (Res<PromptLabels>, Res<Translator>),
    (state, settings): (Res<NavigationState>, Res<MenuInputSettings>),
    edited: Query<(), Edited>,
    mut unplugged: RemovedComponents<Gamepad>,
) -> bool {
    unplugged.read().count() > 0
        || state.is_changed()
        || settings.is_changed()
        || labels.is_changed()
        || translator.is_changed()
        || !edited.is_empty()
}

fn is_new_offer(
    state: Res<NavigationState>,
    shortcuts: Query<(Entity, Ref<Shortcut>)>,
    situations: Situations,
    mut known: Local<Vec<Situation>>,
    mut offered: Local<Vec<Entity>>,
) -> bool {
    let controls = &situations.controls;
    // A shortcut comes and goes with any ancestor's visibility, which change detection cannot follow.
    let is_offered = |&shortcut: &Entity| {
        controls
            .scope
            .root(shortcut)
            .is_some_and(|root| shortcut::is_available(controls, root, shortcut))
    };
    let is_new_offer =
        differs(&mut offered, || shortcuts.iter().map(|(entity, _)| entity).filter(is_offered))
            | differs(&mut known, || state.roots().map(|root| situations.of(root)));
    is_new_offer || shortcuts.iter().any(|(_, shortcut)| shortcut.is_changed())
}

/// Whether `now` differs from `known`, which is then updated. It allocates only in that case.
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

/// One root's prompts so far. Each key or button goes to the first that asks for it.
struct PromptList<'a> {
    device: ActiveDevice,
    /// Whether other players may be holding other devices.
    is_shared: bool,
    brand: GamepadBrand,
    map: &'a InputMap<MenuAction>,
    taken: Vec<Binding>,
    prompts: Vec<Prompt>,
}

impl PromptList<'_> {
    fn bindings(&self, action: MenuAction) -> Vec<Binding> {
        let inputs = self.map.get_buttonlike(&action).into_iter().flatten();
        inputs.filter_map(|input| Binding::of(&**input)).collect()
    }

    fn first_free(&self, bindings: &[Binding]) -> Option<Binding> {
        let is_on_device = |binding: &Binding| match self.device {
            ActiveDevice::Gamepad(_) => matches!(binding, Binding::Button(_)),
            ActiveDevice::Keyboard | ActiveDevice::Mouse => !matches!(binding, Binding::Button(_)),
            ActiveDevice::Touch => false,
        };
        bindings
            .iter()
            .copied()
            .find(|binding| is_on_device(binding) && !self.taken.contains(binding))
    }

    fn push(&mut self, target: PromptTarget, label: &str, binding: Option<Binding>, is_hold: bool) {
        self.prompts.push(Prompt {
            target,
            label: label.to_owned(),
            binding,
            brand: self.brand,
            is_hold,
        });
    }

    fn shortcut(&mut self, entity: Entity, shortcut: &Shortcut) {
        let others = shortcut.bindings.iter().copied().find(|own| !self.taken.contains(own));
        let binding = self.first_free(&shortcut.bindings).or(others.filter(|_| self.is_shared));
        self.taken.extend(&shortcut.bindings);
        // A shortcut with no binding can still be clicked, but a gamepad has no way to use it.
        if binding.is_some() || self.device.gamepad().is_none() {
            self.push(
                PromptTarget::Shortcut(entity),
                &shortcut.label,
                binding,
                shortcut.hold.is_some(),
            );
        }
    }

    fn action(&mut self, action: MenuAction, label: &str) {
        let binding = self.first_free(&self.bindings(action));
        // A finger presses controls and tabs directly, but a dialog may offer it no other way back.
        if binding.is_some() || self.device == ActiveDevice::Touch && action == MenuAction::Back {
            self.push(PromptTarget::Menu(action), label, binding, false);
        }
    }
}

/// Lists what each root's player can press now.
pub(crate) fn update_prompts(
    (labels, translator): (Res<PromptLabels>, Res<Translator>),
    mut roots: Query<(Entity, &mut Prompts, &InputTarget, &ActiveDevice, &InputMap<MenuAction>)>,
    shortcuts: Query<(Entity, &Shortcut)>,
    gamepads: Query<&Gamepad>,
    (state, settings): (Res<NavigationState>, Res<MenuInputSettings>),
    surroundings: Surroundings,
    situations: Situations,
) {
    let controls = &situations.controls;
    for (root, mut prompts, target, &device, map) in &mut roots {
        let situation = situations.of(root);
        if situation.is_frozen {
            continue;
        }
        let has_keys = matches!(device, ActiveDevice::Keyboard | ActiveDevice::Mouse);
        let is_taken =
            situation.is_capturing || situation.is_logo || situation.is_chatting && has_keys;
        let Some(home) = target.home().filter(|_| target.is_menu() && !is_taken) else {
            prompts.set_if_neq(Prompts::default());
            continue;
        };
        let start = surroundings.start(home, situation.screen);
        let is_shared = settings.several_players;
        let gamepad = device.gamepad().and_then(|gamepad| gamepads.get(gamepad).ok());
        let gamepad = gamepad.or(gamepads.iter().next().filter(|_| is_shared));
        let brand = gamepad.map(GamepadBrand::of).unwrap_or_default();
        let mut list =
            PromptList { device, is_shared, brand, map, taken: Vec::new(), prompts: Vec::new() };

        match situation.done_key {
            Some(key) if has_keys => list.push(
                PromptTarget::Menu(MenuAction::Confirm),
                &labels.done,
                Some(key.into()),
                false,
            ),
            Some(_) => list.action(MenuAction::Confirm, &labels.done),
            None => {
                let mut own: Vec<(Entity, &Shortcut)> = shortcuts
                    .iter()
                    .filter(|(entity, _)| shortcut::is_available(controls, root, *entity))
                    .collect();
                own.sort_by_key(|&(entity, _)| {
                    Reverse((controls.scope.upward(entity).count(), entity))
                });
                own.into_iter().for_each(|(entity, shortcut)| list.shortcut(entity, shortcut));
                list.prompts.sort_by(|a, b| a.label.cmp(&b.label));

                // Where the game has input too, Escape opens the menu.
                if !target.is_exclusive()
                    && !situation.has_popup
                    && surroundings.on_menu(home).is_some()
                {
                    list.taken.extend(list.bindings(MenuAction::Menu));
                }
                if !situation.has_popup && surroundings.drawer(start).is_some() {
                    list.action(MenuAction::Drawer, &labels.drawer);
                }
                if !situation.has_popup && surroundings.next_tab(start, false).is_some() {
                    list.action(MenuAction::PreviousTab, &labels.previous_tab);
                    list.action(MenuAction::NextTab, &labels.next_tab);
                }
                match situation.kind {
                    None | Some(ControlKind::Slider) => {}
                    Some(ControlKind::Checkbox) => list.action(MenuAction::Confirm, &labels.toggle),
                    Some(ControlKind::TextField) => list.action(MenuAction::Confirm, &labels.edit),
                    Some(_) => list.action(MenuAction::Confirm, &labels.select),
                }
                if situation.has_popup
                    || state.player_can_go_back(if start == home { root } else { start })
                {
                    list.action(MenuAction::Back, &labels.back);
                }
            }
        }
        list.prompts
            .iter_mut()
            .for_each(|prompt| prompt.label = translator.translate(&prompt.label));
        prompts.set_if_neq(Prompts(list.prompts));
        if labels.is_changed() || translator.is_changed() {
            prompts.set_changed();
        }
    }
}
