//! Wake conditions: run conditions that only save time.

use bevy::{
    ecs::schedule::{Chain, GraphInfo, Schedulable, ScheduleConfigs},
    prelude::*,
};

use super::watch::Watch;

#[cfg(feature = "testing")]
thread_local! {
    /// While this is set, every wake condition holds. As a resource, it would double what each of
    /// them costs.
    pub(crate) static KEPT_AWAKE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Whether a test has turned off all that only saves time.
pub(crate) fn is_kept_awake() -> bool {
    #[cfg(feature = "testing")]
    return KEPT_AWAKE.get();
    #[cfg(not(feature = "testing"))]
    false
}

pub(crate) trait WakeIf<T, M>: IntoScheduleConfigs<T, M>
where
    T: Schedulable<Metadata = GraphInfo, GroupMetadata = Chain>,
{
    /// As `run_if`, for systems that would change nothing if they ran in other frames too.
    ///
    /// The condition must watch all that they read. The `waking` test holds that, by playing a game
    /// with every such condition forced on. Each of its params costs every frame, so one that takes
    /// `Controls` goes behind a cheaper one, with `and_then`.
    fn wake_if<C>(self, condition: impl SystemCondition<C>) -> ScheduleConfigs<T> {
        #[cfg(feature = "testing")]
        let condition = condition.map(|is_due: bool| is_due || is_kept_awake());
        self.run_if(condition)
    }

    /// Wakes the systems when anything in `watch` holds. See [`Watch::condition`] for where to use
    /// it.
    fn wake_on(self, watch: Watch) -> ScheduleConfigs<T> {
        self.wake_if(watch.condition())
    }
}

impl<T, M, S> WakeIf<T, M> for S
where
    T: Schedulable<Metadata = GraphInfo, GroupMetadata = Chain>,
    S: IntoScheduleConfigs<T, M>,
{
}
