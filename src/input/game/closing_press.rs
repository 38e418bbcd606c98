//! Hides the press that leaves a menu from Bevy's input, for as long as it is held.
//!
//! The button is marked as pressed just before Bevy reads the devices, and as not pressed just
//! after. So Bevy handles its repeats and its release as usual, and the game sees none of them.

use bevy::{
    ecs::{system::SystemParam, world::DeferredWorld},
    input::{
        InputSystems,
        keyboard::{Key, KeyboardInput},
    },
    prelude::*,
    ui::UiSystems,
    ui_widgets::Activate,
};
use leafwing_input_manager::{
    buttonlike::ButtonValue,
    plugin::InputManagerSystem,
    prelude::*,
    user_input::{gamepad::SpecificGamepadButton, updating::CentralInputStore},
};

use crate::{
    ecs::{Observe, WakeIf},
    input::{
        bindings::{Binding, MenuAction, MenuPress},
        devices::{
            active::PressAge,
            owners::{Owners, PressState, Source},
        },
        sets::{BeforeClicks, Listening, RestoringHolds},
        shortcut::Shortcut,
    },
    screen::{InputTarget, root_in},
};

/// The frames between a press and the menu closing, when the game closes it by changing a state.
const STATE_DELAY: u8 = 1;

/// A key or button that went down while a menu had all input.
struct MenuHold {
    root: Entity,
    source: Source,
    binding: Binding,
    logical_key: Option<Key>,
    /// How far a gamepad's button is down.
    depth: f32,
    frames: u8,
    age: PressAge,
    /// Every binding of the action that this press caused. It is empty if the menu ignored the
    /// press.
    used_as: Vec<Binding>,
    is_hidden: bool,
}

impl MenuHold {
    fn is_used(&self) -> bool {
        !self.used_as.is_empty()
    }

    fn is_echoed_by(&self, source: Source, binding: Binding) -> bool {
        source != self.source
            && self.age.can_echo()
            && (binding == self.binding || self.used_as.contains(&binding))
    }
}

/// A finger that went down while the primary root's menu had all input.
struct MenuTouch {
    id: u64,
    frames: u8,
    is_hidden: bool,
}

#[derive(Resource, Default)]
pub(crate) struct MenuHolds {
    buttons: Vec<MenuHold>,
    touches: Vec<MenuTouch>,
}

impl MenuHolds {
    pub(crate) fn is_empty(&self) -> bool {
        self.buttons.is_empty() && self.touches.is_empty()
    }

    fn mark_used(&mut self, root: Option<Entity>, alike: &[Binding]) {
        for hold in &mut self.buttons {
            if Some(hold.root) == root && alike.contains(&hold.binding) {
                hold.used_as.extend(alike);
            }
        }
    }

    /// Hides the presses that closed a menu, which are those that the menu acted on. If there are
    /// none, the game must have closed it, so the newest presses are hidden.
    fn pick_hidden(&mut self, targets: &Query<'_, '_, &InputTarget>) {
        for at in 0..self.buttons.len() {
            let MenuHold { root, frames, .. } = self.buttons[at];
            let is_cause = self.buttons[at].is_used()
                || frames <= STATE_DELAY
                    && !self.buttons.iter().any(|hold| hold.root == root && hold.is_used());
            self.buttons[at].is_hidden |= is_cause && !is_in_menu(targets, root);
        }
        self.buttons.retain(|hold| hold.is_hidden || is_in_menu(targets, hold.root));
    }
}

fn is_in_menu(targets: &Query<'_, '_, &InputTarget>, root: Entity) -> bool {
    targets.get(root).is_ok_and(InputTarget::is_exclusive)
}

pub(crate) fn plugin(app: &mut App) {
    let is_holding = |holds: Res<MenuHolds>| !holds.is_empty();
    let restore = restore_holds.wake_if(is_holding).in_set(RestoringHolds).before(InputSystems);
    let track = track_holds
        .in_set(Listening)
        .in_set(BeforeClicks)
        .after(UiSystems::Focus)
        .after(InputManagerSystem::Tick)
        .before(InputManagerSystem::Unify);
    // The game's state changes after `PreUpdate`, and that can despawn the root.
    let hide_again =
        hide_holds.wake_if(is_holding).before(RunFixedMainLoopSystems::BeforeFixedMainLoop);
    app.init_resource::<MenuHolds>()
        .on(note_press)
        .on(note_activation)
        .add_systems(PreUpdate, (restore, track))
        .add_systems(RunFixedMainLoop, hide_again);
}

fn note_press(press: On<MenuPress>, mut world: DeferredWorld) {
    // A direction that is held on the way out is meant for the game.
    let map = world
        .get::<InputMap<MenuAction>>(press.entity)
        .filter(|_| press.action.direction().is_none());
    if let Some(inputs) = map.and_then(|map| map.get_buttonlike(&press.action)) {
        let bound: Vec<Binding> = inputs.iter().filter_map(|input| Binding::of(&**input)).collect();
        world.resource_mut::<MenuHolds>().mark_used(Some(press.entity), &bound);
    }
}

fn note_activation(press: On<Activate>, mut world: DeferredWorld) {
    let bound =
        world.get::<Shortcut>(press.entity).map(|own| own.bindings.clone()).unwrap_or_default();
    let root = root_in(&world, press.entity);
    let mut holds = world.resource_mut::<MenuHolds>();
    holds.mark_used(root, &bound);
    holds.mark_used(root, &[MouseButton::Left.into()]);
}

/// Bevy's state of every key and button. Edits through this bypass change detection.
#[derive(SystemParam)]
struct Buttons<'w, 's> {
    keys: ResMut<'w, ButtonInput<KeyCode>>,
    logical_keys: ResMut<'w, ButtonInput<Key>>,
    mouse: ResMut<'w, ButtonInput<MouseButton>>,
    gamepads: Query<'w, 's, (Entity, &'static mut Gamepad)>,
    store: ResMut<'w, CentralInputStore>,
}

impl Buttons<'_, '_> {
    fn fresh(&self) -> impl Iterator<Item = (Source, Binding)> {
        let keys = self.keys.get_just_pressed().map(|&key| Binding::Key(key));
        let mouse = self.mouse.get_just_pressed().map(|&button| Binding::Mouse(button));
        let pads = self.gamepads.iter().flat_map(|(entity, pad)| {
            pad.get_just_pressed().map(move |&button| (Source::Gamepad(entity), button.into()))
        });
        keys.chain(mouse).map(|binding| (Source::KeyboardMouse, binding)).chain(pads)
    }

    fn state(&self, hold: &MenuHold) -> PressState {
        match (hold.source, hold.binding) {
            (_, Binding::Key(key)) => PressState::of(&self.keys, key),
            (_, Binding::Mouse(button)) => PressState::of(&self.mouse, button),
            (Source::Gamepad(gamepad), Binding::Button(button)) => {
                let pad = self.gamepads.get(gamepad);
                pad.map(|(_, pad)| PressState::of(pad.digital(), button)).unwrap_or_default()
            }
            _ => PressState::default(),
        }
    }

    fn set(&mut self, hold: &mut MenuHold, is_down: bool) {
        fn set<T: Clone + Eq + std::hash::Hash + Send + Sync>(
            input: &mut ButtonInput<T>,
            button: T,
            is_down: bool,
        ) {
            if is_down { input.press(button) } else { input.reset(button) }
        }
        let (store, value) = (&mut self.store, ButtonValue::from_pressed(is_down));
        if let Some(key) = hold.logical_key.clone() {
            set(self.logical_keys.bypass_change_detection(), key, is_down);
        }
        match (hold.source, hold.binding) {
            (_, Binding::Key(key)) => {
                set(self.keys.bypass_change_detection(), key, is_down);
                store.update_buttonlike(key, value);
            }
            (_, Binding::Mouse(button)) => {
                set(self.mouse.bypass_change_detection(), button, is_down);
                store.update_buttonlike(button, value);
            }
            (Source::Gamepad(gamepad), Binding::Button(button)) => {
                let Ok((_, mut pad)) = self.gamepads.get_mut(gamepad) else { return };
                let pad = pad.bypass_change_detection();
                hold.depth = pad.get(button).filter(|&depth| depth > 0.0).unwrap_or(hold.depth);
                set(pad.digital_mut(), button, is_down);
                pad.analog_mut().set(button, if is_down { hold.depth } else { 0.0 });
                store.update_buttonlike(button, value);
                store.update_buttonlike(SpecificGamepadButton::new(gamepad, button), value);
            }
            _ => {}
        }
    }
}

fn restore_holds(mut holds: ResMut<MenuHolds>, mut buttons: Buttons) {
    for hold in holds.buttons.iter_mut().filter(|hold| hold.is_hidden) {
        buttons.set(hold, true);
    }
}

/// Forgets each press that has ended, notes each that begins in a menu or echoes a hidden one, and
/// then hides those that closed a menu.
fn track_holds(
    mut holds: ResMut<MenuHolds>,
    mut buttons: Buttons,
    mut typed: MessageReader<KeyboardInput>,
    targets: Query<&InputTarget>,
    owners: Owners,
    time: Res<Time<Real>>,
    mut touches: ResMut<Touches>,
) {
    holds.pick_hidden(&targets);
    holds.buttons.retain_mut(|hold| {
        let state = buttons.state(hold);
        hold.frames = hold.frames.saturating_add(1);
        hold.age.advance(time.delta());
        // The game never saw it go down, so it does not see it come up.
        if hold.is_hidden && !state.is_down && !state.is_fresh {
            buttons.set(hold, false);
        }
        state.is_down && !state.is_fresh
    });
    let typed: Vec<&KeyboardInput> = typed.read().collect();
    for (source, binding) in buttons.fresh() {
        let owner = owners.root_of(source);
        let echoed = holds.buttons.iter().find(|hold| {
            hold.is_hidden
                && owner.is_none_or(|root| root == hold.root)
                && hold.is_echoed_by(source, binding)
        });
        let (echoed, age) = echoed.map(|hold| (hold.root, hold.age)).unzip();
        let Some(root) = echoed.or(owner.filter(|&root| is_in_menu(&targets, root))) else {
            continue;
        };
        let event = typed.iter().rfind(|event| Binding::Key(event.key_code) == binding);
        holds.buttons.push(MenuHold {
            root,
            source,
            binding,
            logical_key: event.map(|event| event.logical_key.clone()),
            depth: 1.0,
            frames: 0,
            age: age.unwrap_or_default(),
            used_as: Vec::new(),
            is_hidden: echoed.is_some(),
        });
    }
    hide_buttons(&mut holds, &mut buttons, &targets);
    hide_touches(&mut holds, touches.bypass_change_detection(), &targets, &owners);
}

fn hide_holds(mut holds: ResMut<MenuHolds>, mut buttons: Buttons, targets: Query<&InputTarget>) {
    hide_buttons(&mut holds, &mut buttons, &targets);
}

fn hide_buttons(
    holds: &mut MenuHolds,
    buttons: &mut Buttons<'_, '_>,
    targets: &Query<'_, '_, &InputTarget>,
) {
    holds.pick_hidden(targets);
    for hold in holds.buttons.iter_mut().filter(|hold| hold.is_hidden) {
        buttons.set(hold, false);
    }
}

/// Hides the touch that closed a menu. The prelude's `Button` acts as soon as a finger lands, so
/// the game would otherwise see that finger still down.
fn hide_touches(
    holds: &mut MenuHolds,
    touches: &mut Touches,
    targets: &Query<'_, '_, &InputTarget>,
    owners: &Owners<'_, '_>,
) {
    let is_in_menu =
        owners.root_of(Source::KeyboardMouse).is_some_and(|root| is_in_menu(targets, root));
    holds.touches.retain_mut(|touch| {
        touch.is_hidden |= !is_in_menu;
        touch.frames = touch.frames.saturating_add(1);
        let has_ended = touches.just_released(touch.id) || touches.just_canceled(touch.id);
        if touch.is_hidden && !touches.just_pressed(touch.id) {
            touches.release(touch.id);
            touches.clear_just_released(touch.id);
            touches.clear_just_canceled(touch.id);
        }
        !has_ended
            && !touches.just_pressed(touch.id)
            && (touch.is_hidden || touch.frames <= STATE_DELAY)
    });
    let landed = touches
        .iter_just_pressed()
        .filter(|touch| is_in_menu && touches.get_pressed(touch.id()).is_some());
    holds.touches.extend(landed.map(|touch| MenuTouch {
        id: touch.id(),
        frames: 0,
        is_hidden: false,
    }));
}
