//! Drops old messages while virtual time stands still.
//!
//! Bevy does so only after a fixed step, which then never comes. The game's own messages are left
//! to that rule, since one that is meant for `FixedUpdate` must outlast a pause.

use std::any::TypeId;

use bevy::{
    a11y::ActionRequest,
    ecs::message::{MessageRegistry, MessageUpdateSystems, ShouldUpdateMessages},
    input::{gamepad, gestures, keyboard, mouse},
    picking::{backend::PointerHits, pointer::PointerInput},
    prelude::*,
    time::TimeSystems,
    window,
};

use super::{plain::step, watch::Watch};
use crate::compat;

/// The crate's chores in `First` and `Last`. A fade restores its colours before them, and dims its
/// colours after them.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Housekeeping;

/// One type of message, with the type erased.
struct Sweeper {
    message: TypeId,
    has_any: fn(&World) -> bool,
    swap_buffers: fn(&mut World),
}

#[derive(Resource, Default)]
struct Sweepers(Vec<Sweeper>);

pub(super) fn expire_in_still_time<M: Message>(app: &mut App) {
    let mut sweepers = app.world_mut().get_resource_or_init::<Sweepers>();
    // Two swaps in a frame would drop messages unread.
    if sweepers.0.iter().all(|sweeper| sweeper.message != TypeId::of::<M>()) {
        sweepers.0.push(Sweeper {
            message: TypeId::of::<M>(),
            has_any: |world| world.get_resource::<Messages<M>>().is_some_and(|all| !all.is_empty()),
            swap_buffers: |world| world.resource_mut::<Messages<M>>().update(),
        });
    }
}

macro_rules! expire_all {
    ($app:ident: $($message:ty),* $(,)?) => { $(expire_in_still_time::<$message>($app);)* };
}

pub(crate) fn sweep_in_still_time(app: &mut App) {
    expire_all!(app:
        keyboard::KeyboardInput, keyboard::KeyboardFocusLost, TouchInput, ActionRequest,
        mouse::MouseButtonInput, mouse::MouseMotion, mouse::MouseWheel,
        gestures::DoubleTapGesture, gestures::PanGesture, gestures::PinchGesture,
        gestures::RotationGesture,
        gamepad::GamepadAxisChangedEvent, gamepad::GamepadButtonChangedEvent,
        gamepad::GamepadButtonStateChangedEvent, gamepad::GamepadConnectionEvent,
        gamepad::GamepadEvent, gamepad::GamepadRumbleRequest, gamepad::RawGamepadEvent,
        gamepad::RawGamepadAxisChangedEvent, gamepad::RawGamepadButtonChangedEvent,
    );
    expire_all!(app:
        window::AppLifecycle, window::CursorEntered, window::CursorLeft, window::CursorMoved,
        window::FileDragAndDrop, window::Ime, window::RequestRedraw,
        window::WindowBackendScaleFactorChanged, window::WindowCloseRequested,
        window::WindowClosed, window::WindowClosing, window::WindowCreated,
        window::WindowDestroyed, window::WindowEvent, window::WindowFocused, window::WindowMoved,
        window::WindowOccluded, window::WindowResized, window::WindowScaleFactorChanged,
        window::WindowThemeChanged,
    );
    expire_all!(app:
        PointerHits, PointerInput, compat::PointerCancel, compat::PointerClick,
        compat::PointerDrag, compat::PointerDragDrop, compat::PointerDragEnd,
        compat::PointerDragEnter, compat::PointerDragLeave, compat::PointerDragOver,
        compat::PointerDragStart, compat::PointerEnter, compat::PointerLeave,
        compat::PointerMove, compat::PointerOut, compat::PointerOver,
        compat::PointerPress, compat::PointerRelease, compat::PointerScroll,
    );
    expire_raw_window_events(app);
    let sweep = step(sweep_messages)
        .run_if(Watch::new().when(bevy_keeps_messages).condition())
        .in_set(Housekeeping)
        .before(MessageUpdateSystems)
        .before(TimeSystems);
    app.add_systems(First, sweep);
}

/// Sweeps winit's own events, in a game that has winit. This crate does not turn it on, and so can
/// name its message only through a glob import, which hides the stand-in if Bevy has that module.
fn expire_raw_window_events(app: &mut App) {
    #[allow(dead_code, reason = "whether it is used depends on the game's features")]
    mod winit {
        #[derive(bevy::prelude::Message)]
        pub(super) struct RawWinitWindowEvent;
    }
    {
        #[allow(unused_imports, reason = "whether it is used depends on the game's features")]
        use bevy::*;
        expire_in_still_time::<winit::RawWinitWindowEvent>(app);
    }
}

/// Whether the last frame took no virtual time, so that Bevy will drop nothing in this one.
fn bevy_keeps_messages(world: &World) -> bool {
    let (Some(real), Some(time), Some(registry)) = (
        world.get_resource::<Time<Real>>(),
        world.get_resource::<Time<Virtual>>(),
        world.get_resource::<MessageRegistry>(),
    ) else {
        return false;
    };
    // An app's first frame takes no time either.
    time.delta().is_zero()
        && !real.elapsed().is_zero()
        && matches!(registry.should_update, ShouldUpdateMessages::Waiting)
        && world.resource::<Sweepers>().0.iter().any(|sweeper| (sweeper.has_any)(world))
}

fn sweep_messages(world: &mut World) {
    world.resource_scope(|world, sweepers: Mut<Sweepers>| {
        for sweeper in &sweepers.0 {
            if (sweeper.has_any)(world) {
                (sweeper.swap_buffers)(world);
            }
        }
    });
}
