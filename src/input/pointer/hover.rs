//! Focus and the active device follow the pointer, when the player means it.

use std::time::Duration;

use bevy::{
    input_focus::InputFocus,
    picking::pointer::{PointerAction, PointerId, PointerInput},
    prelude::*,
};

use crate::{
    compat::{FromPointer, PointerMove, PointerPress},
    ecs::{Edit, Later},
    focus::{ControlKind, MenuFocus, RootFocus},
    input::{
        components::Editing,
        devices::{
            exclusive::Opener,
            owners::{ActiveDevice, Owners, Source},
        },
        feedback::{self, Feedback},
        settings::MenuInputSettings,
    },
    screen::InputScope,
};

/// The mouse takes over from another device once it has gone this far, in logical pixels, without a
/// rest.
const NUDGE: f32 = 10.0;

const REST: Duration = Duration::from_millis(300);

/// A window that opens under a resting mouse reports it as one move from the origin.
fn is_travel(delta: Vec2, position: Vec2) -> bool {
    delta != Vec2::ZERO && delta != position
}

/// Tells a hand on the mouse from a knock against the desk.
#[derive(Default)]
pub(in crate::input) struct MouseMotion {
    /// Where it last rested, or was last meant to be.
    start: Option<Vec2>,
    last: Option<(Vec2, Duration)>,
}

impl MouseMotion {
    fn is_meant(
        &mut self,
        position: Vec2,
        now: Duration,
        is_in_use: bool,
        is_touching: bool,
    ) -> bool {
        if let Some((last, _)) =
            self.last.replace((position, now)).filter(|&(_, then)| now - then > REST)
        {
            self.start = Some(last);
        }
        let is_far = self.start.is_none_or(|start| start.distance(position) > NUDGE);
        if is_far || is_in_use || is_touching {
            self.start = Some(position);
        }
        // X11 moves the cursor along with a finger.
        (is_far || is_in_use) && !is_touching
    }
}

fn device_of(pointer: PointerId) -> ActiveDevice {
    if pointer.is_touch() { ActiveDevice::Touch } else { ActiveDevice::Mouse }
}

/// A click is the pointer's, whatever another player has pressed since it went down.
pub(in crate::input) fn credit_release(
    inputs: Option<MessageReader<PointerInput>>,
    mut roots: Query<(&mut ActiveDevice, &mut Opener)>,
    owners: Owners,
    settings: Res<MenuInputSettings>,
    time: Res<Time<Real>>,
) {
    let Some(mut inputs) = inputs else { return };
    let releases = inputs.read().filter(|input| matches!(input.action, PointerAction::Release(_)));
    if let Some(release) = releases.last().filter(|_| !owners.obstructed().pointer)
        && let Some(root) = owners.root_of(Source::KeyboardMouse)
        && let Ok((mut device, mut opener)) = roots.get_mut(root)
    {
        *opener = Opener::certain(None, &time);
        if settings.several_players {
            device.set_if_neq(device_of(release.pointer_id));
        }
    }
}

/// Focus goes to what is pressed, and to what the mouse or a game's own pointer moves over.
pub(in crate::input) fn focus_hovered(
    (mut inputs, mut moves, mut presses): (
        MessageReader<PointerInput>,
        MessageReader<PointerMove>,
        MessageReader<PointerPress>,
    ),
    mut focus: ParamSet<(MenuFocus, Query<(&mut ActiveDevice, Option<&mut RootFocus>)>)>,
    mut mouse: Local<MouseMotion>,
    (time, touches): (Res<Time<Real>>, Res<Touches>),
    scope: InputScope,
    owners: Owners,
    input_focus: Option<Res<InputFocus>>,
    mut commands: Commands,
) {
    let inputs: Vec<&PointerInput> = inputs.read().collect();
    let is_touching =
        touches.iter().next().is_some() || inputs.iter().any(|input| input.pointer_id.is_touch());
    let is_in_use = focus.p1().iter().any(|(device, _)| *device == ActiveDevice::Mouse);
    let is_mouse_move = |input: &&&PointerInput| {
        input.pointer_id.is_mouse() && matches!(input.action, PointerAction::Move { .. })
    };
    let is_mouse_meant = inputs.iter().rfind(is_mouse_move).is_some_and(|moved| {
        mouse.is_meant(moved.location.position, time.elapsed(), is_in_use, is_touching)
    });

    let is_use = |input: &&&PointerInput| match input.action {
        PointerAction::Move { delta } => {
            is_travel(delta, input.location.position)
                && (is_mouse_meant || !input.pointer_id.is_mouse())
        }
        action => matches!(action, PointerAction::Press(_) | PointerAction::Scroll { .. }),
    };
    let mut used = inputs.iter().rfind(is_use).map(|input| (input.pointer_id, None));
    let hovers = moves.read().filter(|moved| {
        (moved.by_pointer().is_custom() || moved.by_pointer().is_mouse() && is_mouse_meant)
            && is_travel(moved.delta, moved.pointer_position())
    });
    let hovers = hovers.map(|moved| (moved.by_pointer(), moved.entity, None));
    let presses =
        presses.read().map(|press| (press.by_pointer(), press.entity, Some(press.button)));
    for (pointer, hit, button) in hovers.chain(presses) {
        let Some(root) = scope.root(hit) else { continue };
        used = Some((pointer, Some(root)));
        let mut focus = focus.p0();
        let (controls, current) = (&focus.controls, focus.control(root));
        let Some(control) = controls.around(hit) else { continue };
        let is_held = current.is_some_and(|current| {
            controls.has::<Editing>(current)
                || !controls.is_within(control, controls.trap_around(current))
        }) || controls.foreign_kind(input_focus.as_deref())
            == Some(ControlKind::TextField);
        let has_moved = (button.is_some() || !is_held) && focus.point_at(control);
        if has_moved && button.is_none() {
            commands.later(feedback::give(root, Feedback::Moved));
        }
        if button == Some(PointerButton::Primary)
            && focus.control(root) == Some(control)
            && focus.controls.kind(control) == Some(ControlKind::TextField)
        {
            commands.try_insert(control, Editing);
        }
    }

    let Some((pointer, root)) = used.filter(|_| !owners.obstructed().pointer) else { return };
    let mut roots = focus.p1();
    if let Some((mut device, focus)) =
        root.or(owners.root_of(Source::KeyboardMouse)).and_then(|root| roots.get_mut(root).ok())
    {
        device.set_if_neq(device_of(pointer));
        if let Some(mut focus) = focus.filter(|focus| focus.is_visible()) {
            focus.set_visible(false);
        }
    }
}
