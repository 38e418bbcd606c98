//! Waits for the player's new binding.

use std::time::Duration;

use bevy::{ecs::world::DeferredWorld, picking::hover::HoverMap, prelude::*};
use leafwing_input_manager::prelude::*;

use super::{
    clashes::{self, Rules, line_label},
    saved::{Profile, default_lines},
};
use crate::{
    chrome::{Glyph, OnPress, ThemedText, spawn_button},
    ecs::{Edit, Later, Lookup, real_delta, request_frame},
    focus::close_popup,
    input::{Binding, CaptureAnything, CaptureInput, InputCaptured, MenuAction},
    menu::{
        data::format::CANCEL,
        item::state::ItemState,
        popup::panel::{Popup, Scrim},
    },
    screen::{Phrase, Translator, relabel},
};

const PATIENCE: Duration = Duration::from_secs(5);

/// The menu's back can be bound by a tap, so it cancels only if it is held this long.
const HOLD_TO_CANCEL: Duration = Duration::from_millis(600);

/// A frame that took longer was a stall, in which the player saw no countdown.
const LONGEST_STEP: Duration = Duration::from_millis(100);

/// What is being rebound.
#[derive(Clone)]
pub(crate) struct Target {
    pub(crate) row: Entity,
    /// The name of the action type.
    pub(crate) actions: String,
    /// The key of the line.
    pub(crate) line: String,
    /// The actions that no rebinding may change.
    pub(crate) locked: Vec<String>,
}

/// The state of a popup that waits for a new binding. It is on the popup's scrim.
#[derive(Component)]
pub(crate) struct Listening {
    target: Target,
    left: Duration,
    countdown: Entity,
    cancel: Entity,
    /// The bindings of the menu's back action.
    backs: Vec<Binding>,
    /// One of `backs` that is down, and for how long it has been.
    held: Option<(Binding, Duration)>,
}

pub(crate) fn listen(world: &mut World, target: Target) {
    let Some(ItemState { title, brand, .. }) = world.get(target.row).cloned() else { return };
    let Some(popup) = Popup::open(world, target.row, title, 420.0) else { return };
    let map = world.get::<InputMap<MenuAction>>(popup.root);
    let inputs = map.and_then(|map| map.get_buttonlike(&MenuAction::Back));
    let backs: Vec<Binding> =
        inputs.into_iter().flatten().filter_map(|input| Binding::of(&**input)).collect();
    let first =
        |is_on_gamepad: bool| backs.iter().find(|back| back.is_on_gamepad() == is_on_gamepad);
    let names: Vec<String> = [false, true]
        .into_iter()
        .filter_map(first)
        .map(|&back| world.resource::<Translator>().translate(&Glyph::new(back, brand).name()))
        .collect();
    popup.say(world, "Press a key or a button".into(), ThemedText::Body);
    let countdown = popup.say(world, default(), ThemedText::Heading);
    if !names.is_empty() {
        let hint = Phrase::with("Hold {keys} to cancel", "keys", names.join(" / "));
        popup.say(world, hint, ThemedText::Caption);
    }
    let close = OnPress::new(move |world, _| close_popup(popup.scrim)(world));
    let cancel = spawn_button(world, popup.body, CANCEL.into(), close).button;
    let listening = Listening { target, left: PATIENCE, countdown, cancel, backs, held: None };
    world.try_insert(popup.scrim, (listening, Scrim::ClosesAtAnyTouch));
}

pub(crate) fn hear_new_binding(heard: On<InputCaptured>, mut world: DeferredWorld) {
    let (popup, binding) = (heard.entity, heard.binding);
    let Some(listening) = world.get::<Listening>(popup) else { return };
    let is_on_cancel = world
        .get_resource::<HoverMap>()
        .is_some_and(|all| all.values().any(|hits| hits.contains_key(&listening.cancel)));
    if listening.held.is_some() || is_on_cancel && binding == MouseButton::Left.into() {
        return;
    }
    if !listening.backs.contains(&binding) {
        world.later(move |world| finish(world, popup, binding));
    } else if let Some(mut listening) = world.get_mut::<Listening>(popup) {
        listening.held = Some((binding, Duration::ZERO));
    }
}

pub(crate) fn wait_for_new_bindings(world: &mut World) {
    let step = real_delta(world).min(LONGEST_STEP);
    for popup in world.all_with::<Listening>() {
        request_frame(world);
        let has_begun = world.has::<CaptureAnything>(popup);
        let is_called_off = has_begun && !world.has::<CaptureInput>(popup);
        // If capturing began as the popup opened, the click that opened it could become the new
        // binding.
        if !has_begun {
            world.try_insert(popup, CaptureAnything);
        }
        let Some(mut listening) = world.get_mut::<Listening>(popup) else { continue };
        match &mut listening.held {
            Some((_, held)) => *held += step,
            None => listening.left = listening.left.saturating_sub(step),
        }
        let Listening { left, countdown, held, .. } = *listening;
        relabel(world, countdown, Phrase::Verbatim(left.as_secs_f32().ceil().to_string()));
        match held {
            Some((binding, _)) if !is_down(world, binding) => finish(world, popup, binding),
            Some((_, time)) if time >= HOLD_TO_CANCEL => close_popup(popup)(world),
            _ if left.is_zero() || is_called_off => close_popup(popup)(world),
            _ => {}
        }
    }
}

fn is_down(world: &World, binding: Binding) -> bool {
    match binding {
        Binding::Key(key) => world.resource::<ButtonInput<KeyCode>>().pressed(key),
        Binding::Mouse(button) => world.resource::<ButtonInput<MouseButton>>().pressed(button),
        other => other.button().is_some_and(|button| {
            let mut gamepads = world.all_with::<Gamepad>().into_iter();
            gamepads.any(|own| world.get::<Gamepad>(own).is_some_and(|own| own.pressed(button)))
        }),
    }
}

fn finish(world: &mut World, popup: Entity, new: Binding) {
    let Some(target) = world.get::<Listening>(popup).map(|own| own.target.clone()) else { return };
    close_popup(popup)(world);
    if world.has::<ItemState>(target.row)
        && let Some(note) = rebind(world, &target, new)
        && let Some(mut state) = world.get_mut::<ItemState>(target.row)
    {
        state.note = note;
    }
}

/// Gives the target its new binding, and returns what the player should be told of that.
fn rebind(world: &mut World, target: &Target, new: Binding) -> Option<String> {
    let profile = Profile::at(world, target.row, &target.actions);
    let translator = &world.resource::<Translator>().clone();
    let rules = Rules {
        translator,
        locked: &target.locked,
        defaults: &default_lines(world, &target.actions),
        is_menu: target.actions == MenuAction::short_type_path(),
    };
    let (lines, side) = (profile.lines(world), usize::from(new.is_on_gamepad()));
    let changed = match clashes::rebind(&lines, &target.line, new, &rules) {
        Ok(changed) => changed,
        Err(refusal) => return Some(refusal),
    };
    changed.iter().for_each(|line| profile.save(world, line, side));
    let others = changed.get(1..).filter(|others| !others.is_empty())?;
    let own = lines.iter().find(|line| line.key() == target.line);
    let old = own.and_then(|line| line.slots[side].bindings.first());
    let is_swap =
        others.iter().any(|line| old.is_some_and(|old| line.slots[side].bindings.contains(old)));
    let note = if is_swap { "Swapped with {action}" } else { "Taken from {action}" };
    let names: Vec<String> =
        others.iter().map(|line| translator.translate(&line_label(line))).collect();
    Some(translator.say(&Phrase::with(note, "action", names.join(", "))))
}
