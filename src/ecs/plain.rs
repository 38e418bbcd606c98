//! Systems and observers that take the whole world, and so are cheap to compile.
//!
//! Bevy compiles its machinery anew for every system function and every type of query. Functions
//! that go through here share one copy of it.

use std::any::type_name;

use bevy::{
    ecs::{schedule::ScheduleConfigs, system::ScheduleSystem, world::DeferredWorld},
    prelude::*,
};

/// Makes a system of a function that takes only the world.
pub(crate) fn step<F: Fn(&mut World) + Send + Sync + 'static>(
    run: F,
) -> ScheduleConfigs<ScheduleSystem> {
    boxed_step(type_name::<F>(), Box::new(run))
}

fn boxed_step(
    name: &'static str,
    run: Box<dyn Fn(&mut World) + Send + Sync>,
) -> ScheduleConfigs<ScheduleSystem> {
    IntoSystem::into_system(move |world: &mut World| run(world)).with_name(name).into_configs()
}

pub(crate) trait Observe {
    /// Adds an observer that shares its code with every other one for the event `E`.
    fn on<E: Event>(&mut self, observer: fn(On<'_, '_, E>, DeferredWorld<'_>)) -> &mut Self;
}

impl Observe for App {
    fn on<E: Event>(&mut self, observer: fn(On<'_, '_, E>, DeferredWorld<'_>)) -> &mut Self {
        self.add_observer(observer)
    }
}

pub(crate) trait Later {
    /// Queues `work` for when the world is free. All such commands share one type.
    fn later(&mut self, work: impl FnOnce(&mut World) + Send + 'static);
}

impl Later for Commands<'_, '_> {
    fn later(&mut self, work: impl FnOnce(&mut World) + Send + 'static) {
        queue_boxed(self, Box::new(work));
    }
}

impl Later for DeferredWorld<'_> {
    fn later(&mut self, work: impl FnOnce(&mut World) + Send + 'static) {
        queue_boxed(&mut self.commands(), Box::new(work));
    }
}

fn queue_boxed(commands: &mut Commands<'_, '_>, work: Box<dyn FnOnce(&mut World) + Send>) {
    commands.queue(work);
}
