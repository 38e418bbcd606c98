//! Writes down what the devices send, frame by frame.

use std::{
    fs,
    io::{self, Write},
    path::PathBuf,
};

use bevy::{
    input::{gamepad::RawGamepadEvent, touch::TouchPhase},
    prelude::*,
    window::{PrimaryWindow, WindowEvent},
};

use super::settings::Inspector;
use crate::{
    input::Obstructed,
    recording::{Order, Recording, Step, outline},
    screen::NavigationState,
};

#[derive(Resource)]
pub(super) struct Recorder {
    recording: Recording,
    gamepads: Vec<Entity>,
    window: Option<Step>,
    /// The last frame had no input, so the next such frame joins its step.
    was_idle: bool,
}

pub(super) fn start(world: &mut World) {
    let state = world.resource::<NavigationState>();
    let trees = state
        .roots()
        .enumerate()
        .filter_map(|(index, root)| Some(Order::Rebuild(index, state.tree_of(root)?.clone())));
    let start: Vec<Order> = std::iter::once(Order::Flags(state.flags_on())).chain(trees).collect();
    start.iter().for_each(|order| order.run(world));
    world.insert_resource(Recorder {
        recording: Recording::new(start),
        gamepads: Vec::new(),
        window: None,
        was_idle: false,
    });
}

/// Runs one of the panel's orders, as part of any recording.
pub(super) fn run(world: &mut World, order: Order) {
    order.run(world);
    if let Some(mut recorder) = world.get_resource_mut::<Recorder>() {
        recorder.recording.steps.push(Step::Order(order));
    }
}

/// Writes the recording to a new file.
pub(super) fn stop(world: &mut World) -> io::Result<PathBuf> {
    let mut recording = world.resource::<Recorder>().recording.clone();
    recording.end = outline(world.resource());
    let folder = &world.resource::<Inspector>().recordings;
    fs::create_dir_all(folder)?;
    let mut names = (1..=u32::MAX).map(|number| folder.join(format!("recording-{number}.ron")));
    let path = names.find(|path| !path.exists()).ok_or(io::ErrorKind::AlreadyExists)?;
    fs::File::create_new(&path)?.write_all(recording.to_ron().as_bytes())?;
    world.remove_resource::<Recorder>();
    Ok(path)
}

pub(super) fn record(
    mut recorder: ResMut<Recorder>,
    mut window_events: MessageReader<WindowEvent>,
    mut gamepad_events: MessageReader<RawGamepadEvent>,
    window: Single<&Window, With<PrimaryWindow>>,
    (obstructed, inspector, time): (Res<Obstructed>, Res<Inspector>, Res<Time<Real>>),
) {
    let Recorder { recording: Recording { steps, .. }, gamepads, window: known, was_idle } =
        &mut *recorder;
    if known.is_none() {
        // These came before the recording began.
        window_events.clear();
        gamepad_events.clear();
    }
    let before = steps.len();
    let size = Step::Window(window.size(), window.scale_factor());
    steps.extend((known.replace(size.clone()).as_ref() != Some(&size)).then_some(size));

    // What the panel took never reached the menus. A release is kept, or its button would stick.
    steps.extend(window_events.read().filter_map(|event| match event {
        WindowEvent::KeyboardInput(key) if key.key_code == inspector.key => None,
        WindowEvent::KeyboardInput(key) if !(obstructed.keyboard && key.state.is_pressed()) => {
            Some(Step::Key(key.key_code, key.logical_key.clone(), key.state))
        }
        WindowEvent::MouseButtonInput(click)
            if !(obstructed.pointer && click.state.is_pressed()) =>
        {
            Some(Step::Mouse(click.button, click.state))
        }
        WindowEvent::TouchInput(touch)
            if !obstructed.pointer || touch.phase == TouchPhase::Ended =>
        {
            Some(Step::Touch(touch.id, touch.phase, touch.position))
        }
        WindowEvent::CursorMoved(cursor) if !obstructed.pointer => {
            Some(Step::Cursor(cursor.position))
        }
        WindowEvent::MouseWheel(wheel) if !obstructed.pointer => {
            Some(Step::Wheel(wheel.unit, Vec2::new(wheel.x, wheel.y)))
        }
        _ => None,
    }));
    let mut index = |gamepad: Entity| {
        gamepads.iter().position(|&known| known == gamepad).unwrap_or_else(|| {
            gamepads.push(gamepad);
            gamepads.len() - 1
        })
    };
    steps.extend(gamepad_events.read().filter_map(|event| match event {
        RawGamepadEvent::Button(change) => {
            Some(Step::Button(index(change.gamepad), change.button, change.value))
        }
        RawGamepadEvent::Axis(change) => {
            Some(Step::Axis(index(change.gamepad), change.axis, change.value))
        }
        RawGamepadEvent::Connection(change) => {
            change.disconnected().then(|| Step::Unplug(index(change.gamepad)))
        }
    }));

    let is_idle = steps.len() == before;
    match steps.last_mut().filter(|_| std::mem::replace(was_idle, is_idle) && is_idle) {
        Some(Step::Frames(count, seconds)) => {
            (*count, *seconds) = (*count + 1, *seconds + time.delta_secs())
        }
        _ => steps.push(Step::Frames(1, time.delta_secs())),
    }
}
