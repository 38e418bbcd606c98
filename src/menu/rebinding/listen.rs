//! Waits for the player's new binding.

use std::time::Duration;

use bevy::{
    ecs::{message::MessageCursor, world::DeferredWorld},
    picking::hover::HoverMap,
    prelude::*,
    window::WindowFocused,
};
use leafwing_input_manager::prelude::*;

use super::change::{Target, clear, rebind};
use crate::{
    chrome::{Glyph, OnPress, ThemedText, spawn_button},
    ecs::{Edit, Later, Lookup, request_frame, seen_delta},
    focus::close_popup,
    input::{Binding, CaptureAnything, CaptureInput, Chord, InputCaptured, MenuAction},
    menu::{
        item::state::ItemState,
        popup::dialog::CANCEL,
        popup::panel::{Popup, Scrim},
    },
    screen::{Phrase, Translator, relabel},
};

pub(crate) const CLEAR: &str = "Clear";

/// The modifiers, in the order in which a chord lists them.
pub(super) const MODIFIERS: [ModifierKey; 4] =
    [ModifierKey::Control, ModifierKey::Shift, ModifierKey::Alt, ModifierKey::Super];

const PATIENCE: Duration = Duration::from_secs(5);

/// The menu's back can be bound by a tap, so it cancels only if it is held this long.
const HOLD_TO_CANCEL: Duration = Duration::from_millis(600);

/// The state of a popup that waits for a new binding. It is on the popup's scrim.
#[derive(Component)]
pub(crate) struct Listening {
    target: Target,
    left: Duration,
    countdown: Entity,
    /// A click on one of these is no binding.
    buttons: Vec<Entity>,
    /// The bindings of the menu's back action.
    backs: Vec<Binding>,
    /// A press that is bound only at its release, and for how long it has been down. One of `backs`
    /// may be a hold to cancel, and a modifier may be the start of a shortcut such as Alt+Tab.
    /// In a row that takes chords, any gamepad button may be the start of one.
    held: Option<(Binding, Duration)>,
    focus_changes: MessageCursor<WindowFocused>,
}

pub(crate) fn listen(world: &mut World, target: Target) {
    let Some(ItemState { title, brand, .. }) = world.get(target.row).cloned() else { return };
    if target.is_closed(world) {
        return target.tell(world, &"This cannot be changed".into());
    }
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
    let request = target
        .slot
        .map_or("Press a key or a button", |(side, _)| ["Press a key", "Press a button"][side]);
    popup.say(world, request.into(), ThemedText::Body);
    let countdown = popup.say(world, default(), ThemedText::Heading);
    if !names.is_empty() {
        let hint =
            Phrase::with("Hold {keys} to cancel", "keys", Phrase::Verbatim(names.join(" / ")));
        popup.say(world, hint, ThemedText::Caption);
    }
    let close = OnPress::new(move |world, _| close_popup(popup.scrim)(world));
    let mut buttons = vec![spawn_button(world, popup.body, CANCEL.into(), close).button];
    if target.has_binding(world) {
        let target = target.clone();
        let on_press = OnPress::new(move |world, _| {
            close_popup(popup.scrim)(world);
            clear(world, &target);
        });
        buttons.push(spawn_button(world, popup.body, CLEAR.into(), on_press).button);
    }
    let focus_changes = world.resource::<Messages<WindowFocused>>().get_cursor_current();
    let listening =
        Listening { target, left: PATIENCE, countdown, buttons, backs, held: None, focus_changes };
    world.try_insert(popup.scrim, (listening, Scrim::ClosesAtAnyTouch));
}

pub(crate) fn hear_new_binding(heard: On<InputCaptured>, mut world: DeferredWorld) {
    let (popup, binding) = (heard.entity, heard.binding);
    let Some(listening) = world.get::<Listening>(popup) else { return };
    let is_on_button = world.get_resource::<HoverMap>().is_some_and(|all| {
        all.values().any(|hits| listening.buttons.iter().any(|own| hits.contains_key(own)))
    });
    if is_on_button && binding == MouseButton::Left.into() {
        return;
    }
    let keys = world.resource::<ButtonInput<KeyCode>>();
    let takes_chords = listening.target.takes_chords;
    if let Some(chord) = chord_ending_in(binding, listening, keys).filter(|_| takes_chords) {
        return world.later(move |world| finish(world, popup, chord));
    }
    let is_shortcut = matches!(binding, Binding::Key(_))
        && keys.get_pressed().any(|&key| is_modifier(key.into()) && binding != key.into());
    let held = match listening.held {
        Some((held, _)) if !is_modifier(held) => return,
        _ if is_shortcut => None,
        _ if is_modifier(binding) || listening.backs.contains(&binding) => Some(binding),
        _ if takes_chords && binding.button().is_some() => Some(binding),
        _ => return world.later(move |world| finish(world, popup, binding.into())),
    };
    if let Some(mut listening) = world.get_mut::<Listening>(popup) {
        listening.held = held.map(|binding| (binding, Duration::ZERO));
    }
}

/// The chord that `last` makes with the modifiers or the gamepad button that are held, if any are.
fn chord_ending_in(
    last: Binding,
    listening: &Listening,
    keys: &ButtonInput<KeyCode>,
) -> Option<Chord> {
    let mut parts: Vec<Binding> = match last.is_on_gamepad() {
        true => listening
            .held
            .map(|(own, _)| own)
            .into_iter()
            .filter(|own| own.is_on_gamepad() && *own != last)
            .collect(),
        false => MODIFIERS
            .into_iter()
            .filter(|own| keys.any_pressed(own.keycodes()))
            .map(Binding::Modifier)
            .collect(),
    };
    let is_systems = [KeyCode::Tab, KeyCode::F4, KeyCode::Enter].map(Binding::from).contains(&last)
        && [ModifierKey::Alt, ModifierKey::Super]
            .iter()
            .any(|&own| parts.contains(&Binding::Modifier(own)));
    parts.push(last);
    Chord::of(&parts).filter(|own| !own.is_single() && !is_modifier(last) && !is_systems)
}

fn is_modifier(binding: Binding) -> bool {
    MODIFIERS.into_iter().any(|pair| Binding::Modifier(pair).overlaps(binding))
}

pub(crate) fn wait_for_new_bindings(world: &mut World) {
    let step = seen_delta(world);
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
        let is_cancelling = listening
            .held
            .is_some_and(|(own, _)| !is_modifier(own) && listening.backs.contains(&own));
        match &mut listening.held {
            Some((_, held)) if is_cancelling => *held += step,
            _ => listening.left = listening.left.saturating_sub(step),
        }
        let Listening { left, countdown, held, .. } = *listening;
        relabel(world, countdown, Phrase::number(left.as_secs_f32().ceil()));
        match held {
            Some((binding, _)) if !is_down(world, binding) => finish(world, popup, binding.into()),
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

fn finish(world: &mut World, popup: Entity, new: Chord) {
    let Some(target) = world.get::<Listening>(popup).map(|own| own.target.clone()) else { return };
    close_popup(popup)(world);
    if world.has::<ItemState>(target.row) {
        rebind(world, &target, new);
    }
}
