//! The mouse and touch become hover focus, scrolling and swipes.
//!
//! 1. Before Bevy's picking sends its events, `repeats` finds the presses that must not count,
//!    `reach` hides those and what takes no input from it, and `other_buttons` keeps the right
//!    button from working a widget.
//! 2. `clicks` presses the controls that Bevy does not, and `hover` gives focus to what is pointed
//!    at.
//! 3. `presses` finishes a tap that was too quick for Bevy, `outside` closes popups, and `wheel`
//!    scrolls.
//! 4. `strokes` reads each press, move and release, and `drag` follows each pointer through them.
//!    Once a drag has gone far enough, `swipes` decides which gesture it is, and moves it.
//! 5. `presses` lets go of whatever no pointer is down on any more.

mod clicks;
mod drag;
mod hover;
mod other_buttons;
mod outside;
mod presses;
mod reach;
mod repeats;
mod strokes;
mod swipes;
mod wheel;

use bevy::{
    ecs::{schedule::ScheduleConfigs, system::ScheduleSystem},
    input::InputSystems,
    picking::{
        PickingSystems,
        events::pointer_events,
        hover::{HoverMap, generate_hovermap, update_interactions},
        pointer::PointerInput,
    },
    prelude::*,
};

pub(super) use hover::credit_release;

use super::{
    components::{Coasting, SpentPresses, UnderPointer},
    sets::BeforeClicks,
};
use crate::{
    compat::PointerPressState,
    ecs::{Observe, WakeIf, step},
};

pub(super) fn plugin(app: &mut App) {
    let is_pointing = |hovered: Option<Res<HoverMap>>| {
        hovered.is_some_and(|all| all.values().any(|hits| !hits.is_empty()))
    };
    let prepare = (
        repeats::spend_repeats
            .wake_if(may_repeat)
            .after(InputSystems)
            .after(generate_hovermap)
            .ambiguous_with(BeforeClicks),
        reach::remove_inert_hits
            .wake_if(is_pointing)
            .after(generate_hovermap)
            .before(update_interactions),
        other_buttons::shield_widgets.wake_if(is_in_use).before(pointer_events),
    );
    app.add_systems(PreUpdate, prepare.chain().in_set(PickingSystems::Hover).run_if(has_picking))
        .init_resource::<SpentPresses>()
        .add_observer(clicks::handle_click)
        .on(clicks::stop_press);
}

/// The steps after Bevy's picking.
pub(super) fn systems() -> ScheduleConfigs<ScheduleSystem> {
    let point = (
        hover::focus_hovered,
        presses::finish_quick_taps,
        outside::close_popups,
        wheel::scroll_by_wheel,
        drag::recognise_drags,
        step(drag::coast_lists),
        presses::end_presses,
    );
    let point = point.chain().run_if(has_picking).wake_if(is_in_use);
    (step(other_buttons::unshield_widgets), reach::clear_inert_presses, point).chain()
}

/// Whether a pointer or a gamepad's button is in use, or a spent press has yet to be forgotten.
fn may_repeat(
    mut inputs: MessageReader<PointerInput>,
    (pointers, gamepads): (Query<&PointerPressState>, Query<&Gamepad>),
    spent: Res<SpentPresses>,
) -> bool {
    inputs.read().count() > 0
        || !spent.pointers.is_empty()
        || pointers.iter().any(PointerPressState::is_any_pressed)
        || gamepads
            .iter()
            .any(|own| own.get_pressed().chain(own.get_just_pressed()).next().is_some())
}

/// A game without picking has no pointer messages.
fn has_picking(hovered: Option<Res<HoverMap>>) -> bool {
    hovered.is_some()
}

/// Whether a pointer did anything, or is down: a drag can be interrupted while the pointer is
/// still.
fn is_in_use(
    inputs: Option<MessageReader<PointerInput>>,
    pointers: Query<&PointerPressState>,
    unfinished: Query<(), Or<(With<Coasting>, With<UnderPointer>)>>,
) -> bool {
    inputs.is_some_and(|mut inputs| {
        inputs.read().count() > 0
            || pointers.iter().any(PointerPressState::is_any_pressed)
            || !unfinished.is_empty()
    })
}
