//! Lists each root's prompts: only what a press would really do.

use bevy::{prelude::*, text::EditableText};
use leafwing_input_manager::prelude::*;

use super::types::{Prompt, PromptLabels, Prompts};
use crate::{
    ecs::{Later, Lookup, Set, Watch},
    focus::{ControlKind, Controls, RootFocus},
    input::{
        bindings::{Binding, MenuAction},
        components::{CaptureInput, Editing, PromptTarget, UnderPointer},
        context::Surroundings,
        devices::{brand::GamepadBrand, owners::ActiveDevice},
        settings::{MenuInputSettings, glyph_brand},
        shortcut::{self, Shortcut},
    },
    screen::{
        Advancing, InputTarget, LoadingShown, NavigationState, Navigator, ScreenLoading, Translator,
    },
};

/// The facts about a root that decide its prompts. When they change, the prompts are listed again.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Situation {
    /// The kind of the focused control, unless that is disabled.
    kind: Option<ControlKind>,
    /// The screen that holds the focused control.
    screen: Option<Entity>,
    /// The key that ends typing, while the focused field is being typed in.
    done_key: Option<KeyCode>,
    has_popup: bool,
    is_capturing: bool,
    /// The keyboard is typing in a field of the game's own.
    is_chatting: bool,
    /// The screen is a logo, which any press skips.
    is_logo: bool,
    /// The prompts stay as they are. New ones could move a control from under a pressed pointer,
    /// or would only flash during a quick load.
    is_frozen: bool,
}

impl Situation {
    fn of(world: &World, controls: &Controls<'_, '_>, root: Entity) -> Self {
        let scope = &controls.scope;
        let control = world.get::<RootFocus>(root).and_then(RootFocus::control);
        let is_live = |node: Entity| scope.root(node) == Some(root) && scope.takes_input(node);
        let field = control
            .filter(|&own| world.has::<Editing>(own))
            .and_then(|own| world.get::<EditableText>(own));
        let screen = world.get::<InputTarget>(root).and_then(|target| target.screen);
        let is_quick_load =
            |own: Entity| world.has::<ScreenLoading>(own) && !world.has::<LoadingShown>(own);
        Self {
            kind: control
                .filter(|&own| controls.is_enabled(own))
                .and_then(|own| controls.kind(own)),
            screen: control.and_then(|control| scope.screen(control)),
            done_key: field
                .map(|text| if text.allow_newlines { KeyCode::Escape } else { KeyCode::Enter }),
            has_popup: controls.popup(root).is_some(),
            is_capturing: world.each_with::<CaptureInput>().any(is_live),
            is_chatting: controls.foreign_kind(world.get_resource())
                == Some(ControlKind::TextField),
            is_logo: world.has::<Advancing>(root),
            is_frozen: world.each_with::<UnderPointer>().any(is_live)
                || screen.is_some_and(is_quick_load),
        }
    }
}

pub(crate) fn may_differ() -> impl SystemCondition<()> {
    // With no menu open, there is nothing to do once the last menu's prompts are cleared.
    let is_in_use = Watch::new().when(|world| {
        world.find(InputTarget::is_menu).is_some()
            || world.find(|prompts: &Prompts| !prompts.is_empty()).is_some()
    });
    let is_edited = Watch::new()
        .resource::<NavigationState>()
        .resource::<MenuInputSettings>()
        .resource::<PromptLabels>()
        .resource::<Translator>()
        .changed::<ActiveDevice>()
        .changed::<InputMap<MenuAction>>()
        .changed::<InputTarget>()
        .changed::<Navigator>()
        .changed::<Shortcut>()
        .added::<Gamepad>()
        .removed::<Gamepad>();
    IntoSystem::into_system(
        is_in_use.condition().and_then(is_edited.condition().or_eager(is_new_offer)),
    )
}

/// Whether a root's situation or its list of shortcuts has changed. A shortcut comes and goes with
/// any ancestor's visibility, which change detection cannot follow.
fn is_new_offer(
    world: &World,
    controls: Controls,
    mut known: Local<Vec<Situation>>,
    mut offered: Local<Vec<Entity>>,
) -> bool {
    let is_offered = |&shortcut: &Entity| {
        let root = controls.scope.root(shortcut);
        root.is_some_and(|root| shortcut::is_available(&controls, root, shortcut))
    };
    let roots = || world.resource::<NavigationState>().roots();
    differs(&mut offered, || world.each_with::<Shortcut>().filter(is_offered))
        | differs(&mut known, || roots().map(|root| Situation::of(world, &controls, root)))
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
            // Shortcuts come first in the list, in the order of their labels.
            let last = self.prompts.len() - 1;
            let at = self.prompts[..last].partition_point(|other| other.label <= shortcut.label);
            self.prompts[at..].rotate_right(1);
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
    world: &World,
    controls: Controls,
    surroundings: Surroundings,
    mut commands: Commands,
) {
    for root in world.each_with::<Prompts>() {
        let situation = Situation::of(world, &controls, root);
        if situation.is_frozen {
            continue;
        }
        let mut prompts =
            list_prompts(world, &controls, &surroundings, root, situation).unwrap_or_default();
        for prompt in &mut prompts {
            prompt.label = world.resource::<Translator>().translate(&prompt.label);
        }
        commands.later(move |world| world.set(root, Prompts(prompts)));
    }
}

/// Has each prompt bar drawn again when the labels or the language change, even if no prompt does.
pub(crate) fn mark_relabelled(world: &mut World) {
    if world.is_resource_changed::<PromptLabels>() || world.is_resource_changed::<Translator>() {
        for root in world.all_with::<Prompts>() {
            world
                .get_mut::<Prompts>(root)
                .into_iter()
                .for_each(|mut prompts| prompts.set_changed());
        }
    }
}

/// A root's prompts, before translation. It is `None` while something else has the presses.
fn list_prompts(
    world: &World,
    controls: &Controls<'_, '_>,
    surroundings: &Surroundings<'_, '_>,
    root: Entity,
    situation: Situation,
) -> Option<Vec<Prompt>> {
    let (target, &device) = (world.get::<InputTarget>(root)?, world.get::<ActiveDevice>(root)?);
    let has_keys = matches!(device, ActiveDevice::Keyboard | ActiveDevice::Mouse);
    let is_taken = situation.is_capturing || situation.is_logo || situation.is_chatting && has_keys;
    let home = target.home().filter(|_| target.is_menu() && !is_taken)?;
    let (labels, is_shared) =
        (world.resource::<PromptLabels>(), world.resource::<MenuInputSettings>().several_players);
    let others = world.each_with::<Gamepad>().filter(|_| is_shared);
    let brand = glyph_brand(world, device.gamepad().into_iter().chain(others));
    let (map, taken, prompts) = (world.get(root)?, Vec::new(), Vec::new());
    let mut list = PromptList { device, is_shared, brand, map, taken, prompts };

    if let Some(key) = situation.done_key {
        match has_keys {
            true => list.push(
                PromptTarget::Menu(MenuAction::Confirm),
                &labels.done,
                Some(key.into()),
                false,
            ),
            false => list.action(MenuAction::Confirm, &labels.done),
        }
        return Some(list.prompts);
    }
    // The innermost shortcut has first pick of the keys.
    let mut shortcuts: Vec<Entity> = world.all_with::<Shortcut>();
    shortcuts.retain(|&own| shortcut::is_available(controls, root, own));
    let depth = |&own: &Entity| (controls.scope.upward(own).count(), own);
    while let Some(innermost) = shortcuts.iter().copied().max_by_key(depth) {
        shortcuts.retain(|&own| own != innermost);
        list.shortcut(innermost, world.get(innermost)?);
    }

    let (start, has_popup) = (surroundings.start(home, situation.screen), situation.has_popup);
    // On a screen that shares input with the game, Escape opens the menu, so it is not offered as
    // back.
    if !target.is_exclusive() && !has_popup && surroundings.on_menu(home).is_some() {
        list.taken.extend(list.bindings(MenuAction::Menu));
    }
    if !has_popup && surroundings.drawer(start).is_some() {
        list.action(MenuAction::Drawer, &labels.drawer);
    }
    if !has_popup && surroundings.next_tab(start, false).is_some() {
        list.action(MenuAction::PreviousTab, &labels.previous_tab);
        list.action(MenuAction::NextTab, &labels.next_tab);
    }
    match situation.kind {
        None | Some(ControlKind::Slider) => {}
        Some(ControlKind::Checkbox) => list.action(MenuAction::Confirm, &labels.toggle),
        Some(ControlKind::TextField) => list.action(MenuAction::Confirm, &labels.edit),
        Some(_) => list.action(MenuAction::Confirm, &labels.select),
    }
    let from = if start == home { root } else { start };
    if has_popup || world.resource::<NavigationState>().player_can_go_back(from) {
        list.action(MenuAction::Back, &labels.back);
    }
    Some(list.prompts)
}
