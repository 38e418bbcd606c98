//! Keeps a root's other gamepads out while one player has a screen, or a rebinding, to themselves.

use bevy::prelude::*;

use super::{
    activity::Activity,
    components::CaptureInput,
    devices::{ActiveDevice, Owners, Source, Turn},
    settings::MenuInputSettings,
};
use crate::{
    compat::OnAdd,
    layout::ScreenOptions,
    router::NavigatorKind,
    screen::{InputScope, InputTarget, NavigationState, Screen, ScreenFocused},
};

pub(super) fn begin_with_screen(
    focus: On<ScreenFocused>,
    screens: Query<(&Screen, &ScreenOptions)>,
    roots: Query<(&ActiveDevice, &Activity)>,
    mut commands: Commands,
) {
    // A pause for a lost gamepad was opened by nobody.
    if let Ok((screen, options)) = screens.get(focus.entity)
        && options.one_player == Some(true)
        && let Ok((&ActiveDevice::Gamepad(gamepad), activity)) = roots.get(screen.root())
        && activity.has_just_pressed()
    {
        commands.entity(focus.entity).try_insert_if_new(Turn { root: screen.root(), gamepad });
    }
}

pub(super) fn begin_with_capture(
    new: OnAdd<CaptureInput>,
    settings: Res<MenuInputSettings>,
    scope: InputScope,
    roots: Query<&ActiveDevice>,
    mut commands: Commands,
) {
    if settings.several_players
        && let Some(root) = scope.root(new.entity)
        && let Ok(&ActiveDevice::Gamepad(gamepad)) = roots.get(root)
    {
        commands.entity(new.entity).try_insert_if_new(Turn { root, gamepad });
    }
}

pub(super) fn end_turns(
    turns: Query<(Entity, &Turn, Option<(&Screen, &ScreenOptions)>, Has<CaptureInput>)>,
    gamepads: Query<(), With<Gamepad>>,
    targets: Query<&InputTarget>,
    owners: Owners,
    scope: InputScope,
    state: Res<NavigationState>,
    mut commands: Commands,
) {
    for (node, &Turn { root, gamepad }, screen, is_capturing) in &turns {
        let keeps_screen = screen.is_some_and(|(screen, options)| {
            options.one_player == Some(true) && is_focused_or_beneath(&state, screen)
        });
        let goes_on = (keeps_screen || is_capturing && scope.takes_input(node))
            && targets.get(root).is_ok_and(InputTarget::is_menu)
            && gamepads.contains(gamepad)
            && owners.root_of(Source::Gamepad(gamepad)) == Some(root);
        if !goes_on {
            commands.entity(node).try_remove::<Turn>();
        }
    }
}

/// Whether it has the focus, or lies in a stack under the screen that has.
fn is_focused_or_beneath(state: &NavigationState, screen: &Screen) -> bool {
    let Some(tree) = state.tree_of(screen.root()) else { return false };
    tree.focused().any(|key| {
        let navigator = tree.screen(key).and_then(|focused| tree.navigator(focused.holder?));
        key == screen.key()
            || navigator.is_some_and(|own| {
                own.kind() == NavigatorKind::Stack && own.screens().contains(&screen.key())
            })
    })
}
