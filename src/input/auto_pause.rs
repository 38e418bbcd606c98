//! Opens the menu when the player is called away from gameplay.

use bevy::{
    input::mouse::MouseButtonInput,
    prelude::*,
    window::{AppLifecycle, WindowFocused},
};

use super::{
    context::Surroundings,
    devices::{active::Activity, exclusive::Opener, owners::GamepadLost, windows::RootWindows},
    feedback::Intent,
    settings::MenuInputSettings,
};
use crate::{
    ecs::{Edit, Later},
    screen::{InputTarget, send_option},
};

/// The browser has unlocked the cursor. It does so when the player presses Escape, and then sends
/// the game no key.
#[derive(Message, Clone)]
pub(crate) struct CursorEscaped;

/// On a root whose player was called away while it had no gameplay to pause, as during a load.
/// Gameplay that begins before they are back is paused at once.
#[derive(Component)]
pub(super) struct OwesPause;

pub(super) fn run_on_menu(
    mut focus_changes: MessageReader<WindowFocused>,
    mut lifecycle: MessageReader<AppLifecycle>,
    mut losses: MessageReader<GamepadLost>,
    mut escapes: MessageReader<CursorEscaped>,
    mut roots: Query<(Entity, &InputTarget, &mut Intent, &mut Opener, &Activity, Has<OwesPause>)>,
    mut clicks: MessageReader<MouseButtonInput>,
    touches: Res<Touches>,
    time: Res<Time<Real>>,
    settings: Res<MenuInputSettings>,
    windows: RootWindows,
    surroundings: Surroundings,
    mut commands: Commands,
) {
    let focus_changes: Vec<&WindowFocused> = focus_changes.read().collect();
    let unplugged: Vec<Entity> = losses.read().map(|lost| lost.entity).collect();
    let lifecycle: Vec<AppLifecycle> = lifecycle.read().copied().collect();
    let is_suspended = lifecycle
        .iter()
        .any(|own| matches!(own, AppLifecycle::WillSuspend | AppLifecycle::Suspended));
    let has_escaped = escapes.read().count() > 0;
    let has_pointed = clicks.read().filter(|click| click.state.is_pressed()).count() > 0
        || touches.any_just_pressed();
    for (root, target, mut intent, mut opener, activity, owes_pause) in &mut roots {
        let own_changes =
            || focus_changes.iter().filter(|own| windows.of(root) == Some(own.window));
        let is_called_away = settings.menu_on_suspend && is_suspended
            || settings.menu_on_gamepad_loss && unplugged.contains(&root)
            || settings.menu_on_focus_loss && own_changes().any(|own| !own.focused);
        let is_back = has_pointed
            || activity.actor().is_some()
            || own_changes().next_back().is_some_and(|own| own.focused)
            || lifecycle.last() == Some(&AppLifecycle::Running);
        let is_away = (is_called_away || owes_pause) && !is_back;
        let is_due = (has_escaped || is_called_away || is_away) && !target.is_exclusive();
        let pause = target.home().filter(|_| is_due).and_then(|home| surroundings.on_menu(home));
        match is_away && pause.is_none() {
            true if !owes_pause => commands.try_insert(root, OwesPause),
            false if owes_pause => commands.try_remove::<OwesPause>(root),
            _ => {}
        }
        if let Some((screen, action)) = pause {
            // Keeps a press of Start in the same frame from opening the menu a second time.
            *intent = Intent::Other;
            *opener = Opener::certain(None, &time);
            commands.later(send_option(screen, action.clone()));
        }
    }
}
