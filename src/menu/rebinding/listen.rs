//! Waits for the player's new binding.

use std::time::Duration;

use bevy::{picking::hover::HoverMap, prelude::*, ui_widgets::Activate, window::RequestRedraw};
use leafwing_input_manager::prelude::*;

use super::{
    clashes::{self, Rules, label},
    rows::BindingRow,
    saved::{Profile, default_lines},
};
use crate::{
    chrome::{Glyph, ThemedText, menu_button},
    focus::close_popup,
    input::{Binding, CaptureAnything, CaptureInput, InputCaptured, MenuAction},
    layout::ScreenItem,
    menu::{
        parts::{Note, Shown},
        popup::{Popups, Scrim},
        words::CANCEL,
    },
    screen::{Phrase, Translator},
};

const PATIENCE: Duration = Duration::from_secs(5);

/// The menu's back can be bound by a tap, so it cancels only if it is held this long.
const HOLD_TO_CANCEL: Duration = Duration::from_millis(600);

/// A frame that took longer was a stall, in which the player saw no countdown.
const LONGEST_STEP: Duration = Duration::from_millis(100);

/// On the popup that waits.
#[derive(Component)]
pub(in crate::menu) struct Listening {
    row: Entity,
    left: Duration,
    countdown: Entity,
    cancel: Entity,
    backs: Vec<Binding>,
    /// One of `backs` that is down, and for how long.
    held: Option<(Binding, Duration)>,
}

pub(super) fn begin(
    press: On<Activate>,
    rows: Query<&Shown, With<BindingRow>>,
    maps: Query<&InputMap<MenuAction>>,
    translator: Res<Translator>,
    mut popups: Popups,
) {
    let row = press.entity;
    let Ok(shown) = rows.get(row) else { return };
    let Some(popup) = popups.open(row, shown.title.clone(), 420.0) else { return };
    let inputs = popups
        .scope
        .root(row)
        .and_then(|root| maps.get(root).ok()?.get_buttonlike(&MenuAction::Back));
    let backs: Vec<Binding> =
        inputs.into_iter().flatten().filter_map(|input| Binding::of(&**input)).collect();
    let first =
        |is_on_gamepad: bool| backs.iter().find(|back| back.is_on_gamepad() == is_on_gamepad);
    let names: Vec<String> = [false, true]
        .into_iter()
        .filter_map(first)
        .map(|&back| translator.translate(&Glyph::new(back, shown.brand).name()))
        .collect();
    popups.say(&popup, "Press a key or a button".into(), ThemedText::Body);
    let countdown = popups.say(&popup, default(), ThemedText::Heading);
    if !names.is_empty() {
        popups.say(
            &popup,
            Phrase::with("Hold {keys} to cancel", "keys", names.join(" / ")),
            ThemedText::Caption,
        );
    }
    let cancel = popups.commands.spawn((menu_button(CANCEL, ()), ChildOf(popup.body))).id();
    let listening = Listening { row, left: PATIENCE, countdown, cancel, backs, held: None };
    popups.commands.entity(popup.scrim).try_insert((listening, Scrim::ClosesAtAnyTouch));
}

pub(super) fn cancel(
    press: On<Activate>,
    popups: Query<(Entity, &Listening)>,
    mut commands: Commands,
) {
    for (popup, _) in popups.iter().filter(|(_, listening)| listening.cancel == press.entity) {
        commands.queue(close_popup(popup));
    }
}

pub(super) fn hear(
    heard: On<InputCaptured>,
    mut popups: Query<&mut Listening>,
    hovered: Option<Res<HoverMap>>,
    mut commands: Commands,
) {
    let Ok(mut listening) = popups.get_mut(heard.entity) else { return };
    let is_on_cancel =
        hovered.is_some_and(|all| all.values().any(|hits| hits.contains_key(&listening.cancel)));
    if listening.held.is_some() || is_on_cancel && heard.binding == MouseButton::Left.into() {
        return;
    }
    match listening.backs.contains(&heard.binding) {
        true => listening.held = Some((heard.binding, Duration::ZERO)),
        false => commands.queue(finish(heard.entity, listening.row, heard.binding)),
    }
}

pub(in crate::menu) fn wait_for_presses(
    mut popups: Query<(Entity, &mut Listening, Has<CaptureInput>, Has<CaptureAnything>)>,
    mut texts: Query<&mut Text>,
    (keys, mouse, gamepads): (
        Res<ButtonInput<KeyCode>>,
        Res<ButtonInput<MouseButton>>,
        Query<&Gamepad>,
    ),
    time: Res<Time<Real>>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut commands: Commands,
) {
    let is_down = |binding: Binding| match binding {
        Binding::Key(key) => keys.pressed(key),
        Binding::Mouse(button) => mouse.pressed(button),
        other => other
            .button()
            .is_some_and(|button| gamepads.iter().any(|gamepad| gamepad.pressed(button))),
    };
    for (popup, mut listening, is_capturing, has_begun) in &mut popups {
        redraws.write(RequestRedraw);
        // Not as it opens, or a quick click would be its own answer.
        if !has_begun {
            commands.entity(popup).try_insert(CaptureAnything);
        }
        let step = time.delta().min(LONGEST_STEP);
        match &mut listening.held {
            Some((_, held)) => *held += step,
            None => listening.left = listening.left.saturating_sub(step),
        }
        match listening.held {
            Some((binding, _)) if !is_down(binding) => {
                commands.queue(finish(popup, listening.row, binding))
            }
            held if held.is_some_and(|(_, held)| held >= HOLD_TO_CANCEL)
                || listening.left.is_zero()
                || has_begun && !is_capturing =>
            {
                commands.queue(close_popup(popup));
            }
            _ => {}
        }
        if let Ok(mut text) = texts.get_mut(listening.countdown) {
            text.set_if_neq(Text(listening.left.as_secs_f32().ceil().to_string()));
        }
    }
}

fn finish(popup: Entity, row: Entity, new: Binding) -> impl FnOnce(&mut World) {
    move |world| {
        close_popup(popup)(world);
        let own = world
            .get::<BindingRow>(row)
            .and_then(|own| Some((own.key.clone(), world.get::<ScreenItem>(own.item)?.clone())));
        let Some((key, item)) = own else { return };
        let profile = Profile::at(world, row, &item.label);
        let translator = &world.resource::<Translator>().clone();
        let rules = Rules {
            translator,
            locked: &item.locked,
            defaults: &default_lines(world, &item.label),
            is_menu: item.label == MenuAction::short_type_path(),
        };
        let lines = profile.lines(world);
        let side = usize::from(new.is_on_gamepad());
        let own = lines.iter().find(|line| line.key() == key);
        let old = own.and_then(|line| line.slots[side].bindings.first());
        let note = clashes::rebind(&lines, &key, new, &rules).map_or_else(Some, |changed| {
            changed.iter().for_each(|line| profile.save(world, line, side));
            let others: Vec<String> =
                changed.iter().skip(1).map(|line| translator.translate(&label(line))).collect();
            let is_swap = changed
                .iter()
                .skip(1)
                .any(|line| old.is_some_and(|old| line.slots[side].bindings.contains(old)));
            let note = if is_swap { "Swapped with {action}" } else { "Taken from {action}" };
            (!others.is_empty())
                .then(|| translator.say(&Phrase::with(note, "action", others.join(", "))))
        });
        if let Some((note, mut row)) = note.zip(world.get_entity_mut(row).ok()) {
            row.insert(Note(note));
        }
    }
}
