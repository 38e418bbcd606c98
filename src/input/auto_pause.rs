//! Opens the menu when the player is called away from gameplay.

use bevy::{
    prelude::*,
    window::{AppLifecycle, WindowFocused},
};

use super::{
    context::Surroundings,
    devices::{exclusive::Opener, owners::GamepadLost, windows::RootWindows},
    feedback::Intent,
    settings::MenuInputSettings,
};
use crate::screen::{InputTarget, Navigate, NavigationExt};

/// The browser has unlocked the cursor. It does so when the player presses Escape, and then sends
/// the game no key.
#[derive(Message, Clone)]
pub(crate) struct CursorEscaped;

pub(super) fn run_on_menu(
    mut focus_changes: MessageReader<WindowFocused>,
    mut lifecycle: MessageReader<AppLifecycle>,
    mut losses: MessageReader<GamepadLost>,
    mut escapes: MessageReader<CursorEscaped>,
    mut roots: Query<(Entity, &InputTarget, &mut Intent, &mut Opener)>,
    time: Res<Time<Real>>,
    settings: Res<MenuInputSettings>,
    windows: RootWindows,
    surroundings: Surroundings,
    mut commands: Commands,
) {
    let left: Vec<Entity> =
        focus_changes.read().filter(|change| !change.focused).map(|change| change.window).collect();
    let unplugged: Vec<Entity> = losses.read().map(|lost| lost.entity).collect();
    let suspends = |phase: &&AppLifecycle| {
        matches!(phase, AppLifecycle::WillSuspend | AppLifecycle::Suspended)
    };
    let is_suspended = lifecycle.read().filter(suspends).count() > 0;
    let has_escaped = escapes.read().count() > 0;
    for (root, target, mut intent, mut opener) in &mut roots {
        let is_interrupted = has_escaped
            || settings.menu_on_suspend && is_suspended
            || settings.menu_on_gamepad_loss && unplugged.contains(&root)
            || settings.menu_on_focus_loss
                && windows.of(root).is_some_and(|own| left.contains(&own));
        let home = target.home().filter(|_| is_interrupted && !target.is_exclusive());
        if let Some((screen, action)) = home.and_then(|home| surroundings.on_menu(home)) {
            // Keeps a press of Start in the same frame from opening the menu a second time.
            *intent = Intent::Other;
            *opener = Opener::certain(None, &time);
            commands.entity(screen).navigation().by_player().send(action.clone());
        }
    }
}
