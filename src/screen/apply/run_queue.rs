//! The system that works through the queue, one request at a time.

use bevy::{ecs::system::SystemState, prelude::*, window::RequestRedraw};

use super::{
    dispatch::{dispatch, refuse},
    flags::{self, Watchers},
    layout,
    loops::{Cascades, LoopCheck},
    waiting::{self, Waiting},
};
use crate::screen::{
    model::{components::Screen, queue::RequestQueue, scope::InputScope, state::NavigationState},
    sync::{
        commit,
        options::{self, HasComputed},
    },
};

pub(in crate::screen) fn has_work(
    queue: Res<RequestQueue>,
    state: Res<NavigationState>,
    watchers: Res<Watchers>,
    computed: Query<(), With<HasComputed>>,
) -> bool {
    !(queue.requests.is_empty()
        && queue.stale.is_empty()
        && watchers.is_empty()
        && computed.is_empty())
        || layout::is_awaited(&state)
}

pub(in crate::screen) fn run_queue(
    world: &mut World,
    scope: &mut SystemState<InputScope<'static, 'static>>,
    computed: &mut QueryState<(Entity, &Screen), With<HasComputed>>,
) {
    // 1. Follow the game's own conditions and computed options.
    world.flush();
    flags::poll_flags(world);
    options::poll_computed_options(world, computed);

    let (mut waiting, mut cascades) = (Waiting::default(), Cascades::default());
    loop {
        // 2. Adopt the layouts that have arrived, unless a flag is due that could change their start.
        if !waiting::move_flags_first(world) {
            let loading = waiting::count_loading(world);
            layout::adopt_arrived_layouts(world);
            if waiting::count_loading(world) < loading {
                waiting.release(world);
            }
            commit::refresh_stale(world);
        }

        // 3. Take the next request whose root has started.
        let mut queue = world.resource_mut::<RequestQueue>();
        let Some(queued) = queue.bypass_change_detection().requests.pop_front() else { break };
        let state = world.resource::<NavigationState>();
        let Some(queued) = waiting.admit(state, queued) else { continue };
        let root = queued.address.root.or(state.primary_root()).unwrap_or(Entity::PLACEHOLDER);

        // 4. Check for a loop. Whatever is sent from here on joins the same cascade.
        let (cascade, check) = cascades.check(&queued);
        world.resource_mut::<RequestQueue>().cascade = Some(cascade);

        // 5. Dispatch.
        match check {
            LoopCheck::Run => dispatch(world, scope, root, queued),
            LoopCheck::Refuse(reason) => refuse(world, root, queued, reason),
            LoopCheck::Drop => {}
        }
        world.flush();
        world.resource_mut::<RequestQueue>().cascade = None;
    }
    waiting.release(world);

    // A game that sleeps between inputs needs one more frame: to notice its layout or save arrive,
    // or to scroll a new screen to its focus, which takes a finished layout.
    if (layout::is_awaited(world.resource()) || !cascades.is_empty())
        && let Some(mut redraws) = world.get_resource_mut::<Messages<RequestRedraw>>()
    {
        redraws.write(RequestRedraw);
    }
}
