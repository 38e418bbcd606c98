//! Waits for the player's new binding.

use std::time::Duration;

use bevy::{
    ecs::{message::MessageCursor, world::DeferredWorld},
    picking::hover::HoverMap,
    prelude::*,
    window::WindowFocused,
};
use leafwing_input_manager::prelude::*;

use super::change::{Target, rebind};
use crate::{
    chrome::{Glyph, OnPress, ThemedText, spawn_button},
    ecs::{Edit, Later, Lookup, real_delta, request_frame},
    focus::close_popup,
    input::{Binding, CaptureAnything, CaptureInput, InputCaptured, MenuAction},
    menu::{
        item::state::ItemState,
        popup::dialog::CANCEL,
        popup::panel::{Popup, Scrim},
    },
    screen::{Phrase, Translator, relabel},
};

const PATIENCE: Duration = Duration::from_secs(5);

/// The menu's back can be bound by a tap, so it cancels only if it is held this long.
const HOLD_TO_CANCEL: Duration = Duration::from_millis(600);

/// A frame that took longer was a stall, in which the player saw no countdown.
const LONGEST_STEP: Duration = Duration::from_millis(100);

/// The state of a popup that waits for a new binding. It is on the popup's scrim.
#[derive(Component)]
pub(crate) struct Listening {
    target: Target,
    left: Duration,
    countdown: Entity,
    cancel: Entity,
    /// The bindings of the menu's back action.
    backs: Vec<Binding>,
    /// A press that is bound only at its release, and for how long it has been down. One of `backs`
    /// may be a hold to cancel, and a modifier may be the start of a shortcut such as Alt+Tab.
    held: Option<(Binding, Duration)>,
    focus_changes: MessageCursor<WindowFocused>,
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
        .map(|&back| world.resource::<Translator>().say(&Glyph::new(back, brand).phrase()))
        .collect();
    popup.say(world, "Press a key or a button".into(), ThemedText::Body);
    let countdown = popup.say(world, default(), ThemedText::Heading);
    if !names.is_empty() {
        let hint = Phrase::with("Hold {keys} to cancel", "keys", names.join(" / "));
        popup.say(world, hint, ThemedText::Caption);
    }
    let close = OnPress::new(move |world, _| close_popup(popup.scrim)(world));
    let cancel = spawn_button(world, popup.body, CANCEL.into(), close).button;
    let focus_changes = world.resource::<Messages<WindowFocused>>().get_cursor_current();
    let listening =
        Listening { target, left: PATIENCE, countdown, cancel, backs, held: None, focus_changes };
    world.try_insert(popup.scrim, (listening, Scrim::ClosesAtAnyTouch));
}

pub(crate) fn hear_new_binding(heard: On<InputCaptured>, mut world: DeferredWorld) {
    let (popup, binding) = (heard.entity, heard.binding);
    let Some(listening) = world.get::<Listening>(popup) else { return };
    let is_on_cancel = world
        .get_resource::<HoverMap>()
        .is_some_and(|all| all.values().any(|hits| hits.contains_key(&listening.cancel)));
    if is_on_cancel && binding == MouseButton::Left.into() {
        return;
    }
    let keys = world.resource::<ButtonInput<KeyCode>>();
    let is_shortcut = matches!(binding, Binding::Key(_))
        && keys.get_pressed().any(|&key| is_modifier(key.into()) && binding != key.into());
    let held = match listening.held {
        Some((held, _)) if !is_modifier(held) => return,
        _ if is_shortcut => None,
        _ if is_modifier(binding) || listening.backs.contains(&binding) => Some(binding),
        _ => return world.later(move |world| finish(world, popup, binding)),
    };
    if let Some(mut listening) = world.get_mut::<Listening>(popup) {
        listening.held = held.map(|binding| (binding, Duration::ZERO));
    }
}

fn is_modifier(binding: Binding) -> bool {
    use ModifierKey::{Alt, Control, Shift, Super};
    [Alt, Control, Shift, Super].into_iter().any(|pair| Binding::Modifier(pair).overlaps(binding))
}

pub(crate) fn wait_for_new_bindings(world: &mut World) {
    let step = real_delta(world).min(LONGEST_STEP);
    for popup in world.all_with::<Listening>() {
        request_frame(world);
        let has_begun = world.has::<CaptureAnything>(popup);
        let is_called_off = has_begun && !world.has::<CaptureInput>(popup);
        // Bevy lets go of every key when the window loses focus, which is no release of the
        // player's.
        let has_left = has_lost_focus(world, popup);
        // If capturing began as the popup opened, the click that opened it could become the new
        // binding.
        if !has_begun {
            world.try_insert(popup, CaptureAnything);
        }
        let Some(mut listening) = world.get_mut::<Listening>(popup) else { continue };
        listening.held = listening.held.filter(|_| !has_left);
        match &mut listening.held {
            Some((binding, held)) if !is_modifier(*binding) => *held += step,
            _ => listening.left = listening.left.saturating_sub(step),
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

fn has_lost_focus(world: &mut World, popup: Entity) -> bool {
    let Some(mut seen) = world.get::<Listening>(popup).map(|own| own.focus_changes.clone()) else {
        return false;
    };
    let has_lost = seen.read(world.resource()).filter(|change| !change.focused).count() > 0;
    world
        .get_mut::<Listening>(popup)
        .into_iter()
        .for_each(|mut own| own.focus_changes = seen.clone());
    has_lost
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
