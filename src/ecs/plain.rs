//! Systems, observers and commands that take the whole world, and so are cheap to compile.
//!
//! Bevy compiles its machinery anew for every system function, every command and every type of
//! query. The functions that go through here share one copy of it.

use std::any::type_name;

use bevy::{
    ecs::{schedule::ScheduleConfigs, system::ScheduleSystem, world::DeferredWorld},
    prelude::*,
};

use super::watch::Removals;
use crate::compat::{OnAdd, OnDespawn, OnInsert, OnRemove};

type BoxedStep = Box<dyn Fn(&mut World, &mut Removals) + Send + Sync>;

/// Makes a system of a function that takes only the world. It is exclusive, so put it in a batch.
///
/// A step never sees as changed what was changed while it ran, as by one of the game's observers.
pub(crate) fn step<F>(run: F) -> ScheduleConfigs<ScheduleSystem>
where
    F: Fn(&mut World) + Send + Sync + 'static,
{
    boxed_step(type_name::<F>(), Box::new(move |world, _| run(world)))
}

/// Makes a [`step`] that can also ask which components were removed since it last ran.
pub(crate) fn step_with_removals<F>(run: F) -> ScheduleConfigs<ScheduleSystem>
where
    F: Fn(&mut World, &mut Removals) + Send + Sync + 'static,
{
    boxed_step(type_name::<F>(), Box::new(run))
}

fn boxed_step(name: &'static str, run: BoxedStep) -> ScheduleConfigs<ScheduleSystem> {
    let mut removals = Removals::default();
    let system = move |world: &mut World| run(world, &mut removals);
    IntoSystem::into_system(system).with_name(name).into_configs()
}

/// The moments in a component's life that can be observed. They are Bevy's events of these names.
#[derive(Clone, Copy)]
pub(crate) enum Moment {
    Add,
    Insert,
    Remove,
    Despawn,
}

/// An observer of a [`Moment`]. It is given the entity that has the component.
type ComponentObserver = fn(&mut DeferredWorld<'_>, Entity);

pub(crate) trait Observe {
    /// Adds an observer of the event `E`.
    fn on<E: Event>(&mut self, observer: fn(On<'_, '_, E>, DeferredWorld<'_>)) -> &mut Self;

    /// Adds an observer of one moment in the life of each `C`.
    fn on_component<C: Component>(
        &mut self,
        moment: Moment,
        observer: ComponentObserver,
    ) -> &mut Self;
}

impl Observe for App {
    fn on<E: Event>(&mut self, observer: fn(On<'_, '_, E>, DeferredWorld<'_>)) -> &mut Self {
        self.add_observer(observer)
    }

    fn on_component<C: Component>(
        &mut self,
        moment: Moment,
        observer: ComponentObserver,
    ) -> &mut Self {
        let component = self.world_mut().register_component::<C>();
        self.add_observer(observer_of(moment, observer).with_component(component))
    }
}

fn observer_of(moment: Moment, run: ComponentObserver) -> Observer {
    macro_rules! observer {
        ($event:ident) => {
            Observer::new(move |on: $event<()>, mut world: DeferredWorld| {
                run(&mut world, on.entity)
            })
        };
    }
    match moment {
        Moment::Add => observer!(OnAdd),
        Moment::Insert => observer!(OnInsert),
        Moment::Remove => observer!(OnRemove),
        Moment::Despawn => observer!(OnDespawn),
    }
}

pub(crate) trait Later {
    /// Queues `work` as a command.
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
