//! Times the screens that move on by themselves.

use bevy::prelude::*;

use crate::{
    ecs::{Countdown, Lookup, real_delta, request_frame},
    layout::ScreenOptions,
    screen::model::{
        components::Advancing,
        option_actions::post_option,
        queue::{ActionRequest, ActionSource},
    },
};

/// Starts the root's timer anew if `screen`, which has its input, is another or has another
/// `advance`.
pub(super) fn follow(world: &mut World, root: Entity, screen: Option<Entity>) {
    let wanted =
        screen.and_then(|own| Some((own, world.get::<ScreenOptions>(own)?.advance.clone()?)));
    let Ok(mut root) = world.get_entity_mut(root) else { return };
    let now = root.get::<Advancing>().map(|now| (now.screen, &now.advance));
    if now == wanted.as_ref().map(|(screen, advance)| (*screen, advance)) {
        return;
    }
    match wanted {
        Some((screen, advance)) => {
            root.insert(Advancing { screen, timer: advance.after.map(Countdown::new), advance })
        }
        None => root.remove::<Advancing>(),
    };
}

pub(in crate::screen) fn is_timing(world: &World) -> bool {
    world.find(|root: &Advancing| root.timer.is_some()).is_some()
}

pub(in crate::screen) fn run_timers(world: &mut World) {
    if !is_timing(world) {
        return;
    }
    let (delta, mut due) = (real_delta(world), Vec::new());
    for root in world.all_with::<Advancing>() {
        let Some(mut root) = world.get_mut::<Advancing>(root).filter(|own| own.timer.is_some())
        else {
            continue;
        };
        if root.timer.take_if(|timer| timer.tick(delta)).is_some() {
            due.push((root.screen, root.advance.action.clone()));
        }
    }
    for (screen, action) in due {
        let source = ActionSource::Code(std::panic::Location::caller());
        // If a press in this frame has left the screen already, it is dropped.
        let request = ActionRequest { control: Some(screen), ..action.into() };
        post_option(world, screen, request, source);
    }
    request_frame(world);
}
