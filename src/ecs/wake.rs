//! Wake conditions: run conditions that only save time.

use bevy::{
    ecs::schedule::{Chain, GraphInfo, Schedulable, ScheduleConfigs},
    prelude::*,
};

/// While this exists, every wake condition holds.
#[cfg(feature = "testing")]
#[derive(Resource)]
pub(crate) struct AlwaysAwake;

pub(crate) trait WakeIf<T, M>: IntoScheduleConfigs<T, M>
where
    T: Schedulable<Metadata = GraphInfo, GroupMetadata = Chain>,
{
    /// As `run_if`, for systems that would change nothing if they ran in other frames too.
    ///
    /// The condition must watch all that they read. The `waking` test holds that, by playing a game
    /// with every such condition forced on.
    fn wake_if<C>(self, condition: impl SystemCondition<C>) -> ScheduleConfigs<T> {
        #[cfg(feature = "testing")]
        let condition = condition.or_else(resource_exists::<AlwaysAwake>);
        self.run_if(condition)
    }
}

impl<T, M, S> WakeIf<T, M> for S
where
    T: Schedulable<Metadata = GraphInfo, GroupMetadata = Chain>,
    S: IntoScheduleConfigs<T, M>,
{
}
