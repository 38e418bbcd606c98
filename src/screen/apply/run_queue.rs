//! The system that works through the queue, one request at a time.

use bevy::{ecs::system::SystemState, prelude::*};

use super::{
    blank::BlankRoots,
    dispatch::{dispatch, refuse},
    flags::{self, Watchers},
    layout,
    loops::{Cascades, LoopCheck},
    waiting::{self, Waiting},
};
use crate::{
    ecs::{Lookup, forgiving_despawns, request_frame},
    screen::{
        model::{
            queue::RequestQueue, registry::Registry, scope::InputScope, state::NavigationState,
        },
        sync::{
            advance, commit, content, filled_options, loading,
            options::{self, HasComputed},
        },
    },
};

pub(in crate::screen) fn has_work(world: &World) -> bool {
    let queue = world.resource::<RequestQueue>();
    !(queue.requests.is_empty() && queue.stale.is_empty())
        || world.resource::<Watchers>().has_work(world)
        || filled_options::may_have_changed(world)
        || world.any::<HasComputed>()
        || content::unbuilt_screens(world).next().is_some()
        || loading::loading_screens(world).next().is_some()
        || layout::is_awaited(world.resource())
        || !world.resource::<Registry>().options_by_name.is_empty()
        || advance::is_timing(world)
}

pub(in crate::screen) fn run_queue(
    world: &mut World,
    scope: &mut SystemState<InputScope<'static, 'static>>,
    mut blanks: Local<BlankRoots>,
    mut polled: Local<Vec<(Entity, Entity)>>,
) {
    forgiving_despawns(world, |world| {
        // 1. Follow the game's own conditions and computed options, and see to what waits:
        //    builders, loads and logos.
        world.flush();
        flags::poll_flags(world);
        options::poll_options_by_name(world);
        options::poll_computed_options(world, &mut polled);
        filled_options::poll(world);
        content::retry_builders(world);
        loading::poll_loads(world);
        advance::run_timers(world);
        run_requests(world, scope);
    });

    // 6. Say why, if a root has nothing to show.
    blanks.report(world);
}

fn run_requests(world: &mut World, scope: &mut SystemState<InputScope<'static, 'static>>) {
    let (mut waiting, mut cascades) = (Waiting::default(), Cascades::default());
    let mut is_first_pass = true;
    loop {
        // 2. Adopt the layouts that have arrived, unless a flag is due that could change their
        //    start.
        if !waiting::move_flags_first(world) {
            // After the first pass, this is the work of the last request, and part of its cascade.
            if std::mem::take(&mut is_first_pass) {
                world.resource_mut::<RequestQueue>().bypass_change_detection().cascade = None;
            }
            let loading = waiting::count_loading(world);
            layout::adopt_arrived_layouts(world);
            if waiting::count_loading(world) < loading {
                waiting.release(world);
            }
            let queued = world.resource::<RequestQueue>().requests.len();
            commit::refresh_stale(world);
            let queue = world.resource::<RequestQueue>();
            if let Some(cascade) = queue.cascade {
                cascades.count_rebuilds(cascade, queue.requests.len().saturating_sub(queued));
            }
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
        let is_over = !matches!(check, LoopCheck::Run);
        match check {
            LoopCheck::Run => dispatch(world, scope, root, queued),
            LoopCheck::Refuse(reason) => refuse(world, root, queued, reason),
            LoopCheck::Drop => {}
        }
        world.flush();
        if is_over {
            // A rebuild would set the loop going again.
            world.resource_mut::<RequestQueue>().stale.clear();
        }
    }
    waiting.release(world);
    let queue = world.resource_mut::<RequestQueue>().into_inner();
    queue.cascade = None;
    queue.requests.iter_mut().for_each(|queued| queued.cascade = None);

    // A game that sleeps between inputs needs one more frame: to notice its layout or save arrive,
    // or to scroll a new screen to its focus, which takes a finished layout.
    if layout::is_awaited(world.resource()) || !cascades.is_empty() {
        request_frame(world);
    }
}
