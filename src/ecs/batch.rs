//! Systems that rest together.

use bevy::{
    ecs::{
        schedule::{InternedScheduleLabel, ScheduleConfigs, ScheduleLabel, SingleThreadedExecutor},
        system::ScheduleSystem,
    },
    prelude::*,
};

use super::forgiving::forgiving_despawns;

/// Puts `systems`, in order, in a schedule of their own, and returns the one system that runs it.
///
/// With a run condition on that, an idle frame pays for one check. In Bevy's own schedules it would
/// pay for each system, and for a sync point after each that has `Commands`, even when all are
/// skipped.
pub(crate) fn batch<L: ScheduleLabel, M>(
    app: &mut App,
    label: L,
    systems: impl IntoScheduleConfigs<ScheduleSystem, M>,
) -> ScheduleConfigs<ScheduleSystem> {
    add_batch(app, label.intern(), systems.chain())
}

/// It is not generic, so that it is compiled once.
fn add_batch(
    app: &mut App,
    label: InternedScheduleLabel,
    systems: ScheduleConfigs<ScheduleSystem>,
) -> ScheduleConfigs<ScheduleSystem> {
    app.add_systems(label, systems).edit_schedule(label, |schedule| {
        schedule.set_executor(SingleThreadedExecutor::new());
    });
    (move |world: &mut World| forgiving_despawns(world, |world| world.run_schedule(label)))
        .into_configs()
}
