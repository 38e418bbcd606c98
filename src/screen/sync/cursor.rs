//! Keeps the primary window's cursor in the mode that the screens ask for.

use bevy::{
    prelude::*,
    window::{CursorGrabMode, CursorOptions, PrimaryWindow, WindowFocused},
};

use crate::{ecs::Lookup, layout::CursorMode};

#[derive(Resource, Default)]
pub(in crate::screen) struct CursorPolicy {
    mode: Option<CursorMode>,
    /// The window whose cursor has been taken, with whether that was visible and how it was
    /// grabbed.
    taken: Option<(Entity, (bool, CursorGrabMode))>,
}

pub(super) fn set_mode(world: &mut World, mode: Option<CursorMode>) {
    if world.resource::<CursorPolicy>().mode != mode {
        world.resource_mut::<CursorPolicy>().mode = mode;
        apply_mode(world);
    }
}

/// The system lets go of the cursor of a window that loses focus, and a new window starts free.
pub(in crate::screen) fn is_mode_lost(
    policy: Res<CursorPolicy>,
    focus_changes: Option<MessageReader<WindowFocused>>,
    primary: Query<Entity, (With<PrimaryWindow>, With<CursorOptions>)>,
) -> bool {
    let has_returned = focus_changes.is_some_and(|mut changes| {
        changes.read().filter(|change| change.focused && primary.contains(change.window)).count()
            > 0
    });
    let is_new = |window: Entity| policy.taken.is_none_or(|(taken, _)| taken != window);
    policy.mode.is_some() && (has_returned || primary.single().is_ok_and(is_new))
}

pub(in crate::screen) fn apply_mode(world: &mut World) {
    let CursorPolicy { mode, taken } = std::mem::take(&mut *world.resource_mut::<CursorPolicy>());
    if let Some((window, original)) = taken
        && let Some(mut cursor) = world.get_mut::<CursorOptions>(window)
    {
        (cursor.visible, cursor.grab_mode) = original;
    }
    let window = world.each_with::<PrimaryWindow>().next();
    let window = window.and_then(|window| Some((window, world.get_mut::<CursorOptions>(window)?)));
    let taken = mode.zip(window).map(|(mode, (window, mut cursor))| {
        let original = (cursor.visible, cursor.grab_mode);
        (cursor.visible, cursor.grab_mode) = match mode {
            CursorMode::Free => (true, CursorGrabMode::None),
            CursorMode::Confined => (true, CursorGrabMode::Confined),
            CursorMode::Hidden => (false, CursorGrabMode::None),
            CursorMode::Locked => (false, CursorGrabMode::Locked),
        };
        (window, original)
    });
    *world.resource_mut::<CursorPolicy>() = CursorPolicy { mode, taken };
}
