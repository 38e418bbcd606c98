//! Gives each press one cue.
//!
//! A press may lead to several things in its frame: a button is confirmed, and its action opens a
//! dialog. Observers note them all, and the one that says most is played at the end of the frame.

use std::time::Duration;

use bevy::{
    ecs::{entity::EntityHashMap, world::DeferredWorld},
    prelude::*,
    ui_widgets::{Activate, ValueChange},
};

use super::play::play;
use crate::{
    chrome::Cue,
    ecs::{Lookup, Observe, Watch},
    focus::OpenPopups,
    input::{Feedback, MenuFeedback, MenuPress},
    layout::{ScreenItem, ScreenOptions, Setting, Sound},
    menu::ItemChanged,
    router::ActionKind,
    screen::{
        ActionRouted, ActionSource, InputTarget, ScreenFocused, ScreenRemoved, root_in, upward_in,
    },
};

/// The cues in the order in which they win. A back that opens "Apply your changes?" is refused too,
/// and a choice from a list closes that too.
const PRECEDENCE: [Cue; 8] = [
    Cue::Open,
    Cue::Refuse,
    Cue::Change,
    Cue::Close,
    Cue::Back,
    Cue::Confirm,
    Cue::Edge,
    Cue::Move,
];

/// A held direction, a drag or a sweep of the mouse sounds no more often than this.
const SHORTEST_GAP: Duration = Duration::from_millis(70);

/// What is known of each root's player.
#[derive(Resource, Default)]
pub(super) struct Listeners {
    by_root: EntityHashMap<Listener>,
    has_news: bool,
}

#[derive(Default)]
struct Listener {
    frame: Frame,
    /// How many popups and drawers were open in the last frame.
    layers: usize,
    was_playing: bool,
    last_sound: Option<(Cue, Duration)>,
}

/// What has happened in one root in this frame.
#[derive(Default)]
struct Frame {
    cues: Vec<Cue>,
    /// Whether the menus have taken a press, so that the rest is surely the player's doing.
    is_pressed: bool,
    /// Whether that press is a new one, and no repeat.
    is_fresh: bool,
    own_sound: Option<Sound>,
    /// A ready-made setting that has been changed, with its new value. That may be held.
    setting: Option<(Setting, u8)>,
}

pub(super) fn add_observers(app: &mut App) {
    app.on(note_feedback)
        .on(note_press)
        .on(note_action)
        .on(|press: On<Activate>, mut world| note_control(&mut world, press.entity, None))
        .on(note_change)
        .on(|changed: On<ValueChange<bool>>, mut world| {
            note_control(&mut world, changed.source, Some(Cue::Change))
        })
        .on(note_slide)
        .on(|focused: On<ScreenFocused>, mut world| {
            note_dialog(&mut world, focused.entity, focused.first.then_some(Cue::Open))
        })
        .on(|removed: On<ScreenRemoved>, mut world| {
            note_dialog(&mut world, removed.entity, Some(Cue::Close))
        });
}

pub(super) fn watch(others: Watch) -> Watch {
    others
        .changed::<InputTarget>()
        .changed::<OpenPopups>()
        .when(|world| world.resource::<Listeners>().has_news)
}

/// The frame of the root that `node` is, or is under.
fn frame_at<'w>(world: &'w mut DeferredWorld<'_>, node: Entity) -> Option<&'w mut Frame> {
    let root = root_in(world, node)?;
    let listeners = world.resource_mut::<Listeners>().into_inner();
    listeners.has_news = true;
    Some(&mut listeners.by_root.entry(root).or_default().frame)
}

fn note_feedback(felt: On<MenuFeedback>, mut world: DeferredWorld) {
    let Some(frame) = frame_at(&mut world, felt.entity) else { return };
    frame.is_pressed = true;
    frame.cues.push(match felt.kind {
        Feedback::Moved => Cue::Move,
        Feedback::HitEdge => Cue::Edge,
        Feedback::Confirmed => Cue::Confirm,
        Feedback::WentBack => Cue::Back,
        Feedback::Refused => Cue::Refuse,
        Feedback::Changed => Cue::Change,
    });
}

fn note_press(press: On<MenuPress>, mut world: DeferredWorld) {
    frame_at(&mut world, press.entity)
        .into_iter()
        .for_each(|frame| frame.is_fresh |= !press.is_repeat);
}

/// A swipe gives no feedback, and a button that goes back should sound as back does.
fn note_action(routed: On<ActionRouted>, mut world: DeferredWorld) {
    let cue = match routed.action.kind {
        ActionKind::Back | ActionKind::Pop(_) => Cue::Back,
        ActionKind::JumpTo(_) => Cue::Move,
        ActionKind::OpenDrawer => Cue::Open,
        _ => return,
    };
    let is_players = routed.source == ActionSource::Player && routed.outcome.is_handled();
    let is_by_hand = is_hand_busy(&world);
    if let Some(frame) = frame_at(&mut world, routed.entity).filter(|_| is_players) {
        frame.is_pressed |= is_by_hand;
        // A click on a tab confirms that too, and should sound as a bumper does.
        frame.cues.retain(|&own| own != Cue::Confirm);
        frame.cues.push(cue);
    }
}

fn note_change(changed: On<ItemChanged>, mut world: DeferredWorld) {
    note_control(&mut world, changed.entity, Some(Cue::Change));
    let setting = world.get::<ScreenItem>(changed.entity).and_then(|own| own.keys().setting);
    let setting = setting.zip(changed.value.to().ok());
    frame_at(&mut world, changed.entity).into_iter().for_each(|frame| frame.setting = setting);
}

/// Bevy's slider reports each frame of a drag, moved or not.
fn note_slide(changed: On<ValueChange<f32>>, mut world: DeferredWorld) {
    let has_moved =
        world.get(changed.source) != Some(&bevy::ui_widgets::SliderValue(changed.value));
    note_control(&mut world, changed.source, has_moved.then_some(Cue::Change));
}

fn note_control(world: &mut DeferredWorld<'_>, control: Entity, cue: Option<Cue>) {
    let keys = world.get::<ScreenItem>(control).map(ScreenItem::keys);
    let of_game = upward_in(world, control).find_map(|node| world.get::<Sound>(node));
    let own_sound = keys.and_then(|own| own.sound.as_ref()).or(of_game).cloned();
    if let Some(frame) = frame_at(world, control) {
        frame.cues.extend(cue);
        frame.own_sound = frame.own_sound.take().or(own_sound);
    }
}

fn note_dialog(world: &mut DeferredWorld<'_>, screen: Entity, cue: Option<Cue>) {
    if world.get(screen).is_some_and(ScreenOptions::is_dialog) {
        frame_at(world, screen).into_iter().for_each(|frame| frame.cues.extend(cue));
    }
}

fn is_pointer_lifted(world: &World) -> bool {
    world
        .get_resource::<ButtonInput<MouseButton>>()
        .is_some_and(|own| own.get_just_released().len() > 0)
        || world.get_resource::<Touches>().is_some_and(Touches::any_just_released)
}

/// Whether a pointer is down, or anything has been pressed or let go in this frame.
fn is_hand_busy(world: &World) -> bool {
    let mouse = world.get_resource::<ButtonInput<MouseButton>>();
    let touches = world.get_resource::<Touches>();
    let keys = world.get_resource::<ButtonInput<KeyCode>>();
    is_pointer_lifted(world)
        || mouse.is_some_and(|own| own.pressed(MouseButton::Left))
        || touches.is_some_and(|own| own.iter().next().is_some())
        || keys.is_some_and(|own| own.get_just_pressed().len() > 0)
        || world.find(|pad: &Gamepad| pad.get_just_pressed().next().is_some()).is_some()
}

pub(super) fn sound_presses(world: &mut World) {
    let listeners = world.resource_mut::<Listeners>().into_inner();
    listeners.has_news = false;
    let mut earlier = std::mem::take(&mut listeners.by_root);
    for root in world.all_with::<InputTarget>() {
        let mut listener = earlier.remove(&root).unwrap_or_default();
        let frame = listener.end_frame(world, root);
        let cue = listener.cue_for(world, &frame);
        world.resource_mut::<Listeners>().by_root.insert(root, listener);
        cue.into_iter()
            .for_each(|cue| play(world, root, cue, frame_sound(&frame, cue), frame.setting));
    }
}

/// A control's own sound stands for its being used, and not for a refusal or a move.
fn frame_sound(frame: &Frame, cue: Cue) -> Option<&Sound> {
    frame.own_sound.as_ref().filter(|_| !matches!(cue, Cue::Refuse | Cue::Edge | Cue::Move))
}

impl Listener {
    /// Takes this frame's notes, and adds what has opened or closed since the last.
    fn end_frame(&mut self, world: &World, root: Entity) -> Frame {
        let mut frame = std::mem::take(&mut self.frame);
        let Some(target) = world.get::<InputTarget>(root) else { return frame };
        let popups = world.get::<OpenPopups>(root).map_or(0, |own| own.open.len());
        let (layers, is_playing) = (
            popups + usize::from(target.drawer.is_some()),
            !target.is_menu() && target.screen.is_some(),
        );
        if layers > self.layers || self.was_playing && !is_playing {
            frame.cues.push(Cue::Open);
        }
        if layers < self.layers || is_playing && frame.cues.contains(&Cue::Back) {
            frame.cues.push(Cue::Close);
        }
        (self.layers, self.was_playing) = (layers, is_playing);
        frame
    }

    fn cue_for(&mut self, world: &World, frame: &Frame) -> Option<Cue> {
        // A drag, or a click outside a popup, is no press that the menus report.
        let is_players = |cue: Cue| {
            frame.is_pressed
                || matches!(cue, Cue::Change | Cue::Close)
                    && !self.was_playing
                    && is_hand_busy(world)
        };
        let cue =
            PRECEDENCE.into_iter().find(|&own| frame.cues.contains(&own) && is_players(own))?;
        let now = world.get_resource::<Time<Real>>().map_or(Duration::ZERO, Time::elapsed);
        let is_too_soon = |(last, then): (Cue, Duration)| last == cue && now < then + SHORTEST_GAP;
        if matches!(cue, Cue::Move | Cue::Change)
            && !frame.is_fresh
            && !is_pointer_lifted(world)
            && self.last_sound.is_some_and(is_too_soon)
        {
            return None;
        }
        self.last_sound = Some((cue, now));
        Some(cue)
    }
}
