//! Notices a stick that is tilted as its gamepad connects, as one that lies face down is.

use std::time::Duration;

use bevy::{input::gamepad::RawGamepadEvent, prelude::*};

/// A worn stick rests off centre, by up to this much.
pub(crate) const RESTING_TILT: f32 = 0.2;

/// A gamepad reports where its sticks rest within this time of connecting.
const FIRST_REPORTS: Duration = Duration::from_millis(200);

const AXES: [GamepadAxis; 4] = {
    use GamepadAxis::*;
    [LeftStickX, LeftStickY, RightStickX, RightStickY]
};

#[derive(Resource, Default)]
pub(crate) struct Newcomers {
    /// Each axis that has not been reported since its gamepad connected, with the time of that.
    unreported: Vec<(Entity, GamepadAxis, Duration)>,
    /// The gamepads whose first report, in this frame, has a stick tilted.
    tilted: Vec<Entity>,
}

impl Newcomers {
    /// Whether any first report is still to come.
    pub(crate) fn are_awaited(&self) -> bool {
        !self.unreported.is_empty()
    }

    /// Whether a gamepad's sticks have just turned out to be tilted with no hand on them.
    pub(crate) fn came_tilted(&self, gamepad: Entity) -> bool {
        self.tilted.contains(&gamepad)
    }
}

pub(crate) fn watch_newcomers(
    mut newcomers: ResMut<Newcomers>,
    mut events: MessageReader<RawGamepadEvent>,
    time: Res<Time<Real>>,
) {
    let (Newcomers { unreported, tilted }, now) =
        (newcomers.bypass_change_detection(), time.elapsed());
    let events: Vec<&RawGamepadEvent> = events.read().collect();
    tilted.clear();
    unreported.retain(|&(.., then)| now.saturating_sub(time.delta()) <= then + FIRST_REPORTS);
    for event in &events {
        if let RawGamepadEvent::Connection(change) = event
            && change.connected()
        {
            unreported.extend(AXES.map(|axis| (change.gamepad, axis, now)));
        }
    }
    for event in events {
        let RawGamepadEvent::Axis(report) = event else { continue };
        let is_first = unreported
            .extract_if(.., |own| (own.0, own.1) == (report.gamepad, report.axis))
            .count()
            > 0;
        if is_first && report.value.abs() > RESTING_TILT {
            tilted.push(report.gamepad);
        }
    }
}
