//! Reserves a `one_player` screen, or a rebinding, for the gamepad that opened it.

use std::time::Duration;

use bevy::prelude::*;

use super::owners::{ActiveDevice, Devices, ExclusiveGamepad, Owners, Source};
use crate::{
    compat::OnAdd,
    input::{components::CaptureInput, settings::MenuInputSettings},
    layout::ScreenOptions,
    router::NavigatorKind,
    screen::{InputScope, InputTarget, NavigationState, Screen},
};

/// A press may open a screen a few frames later, as through a change of the game's state.
const OPENS_WITHIN: Duration = Duration::from_millis(90);

/// The gamepad to credit if a screen opens in this frame. Every root has one.
#[derive(Component, Default)]
pub(crate) struct Opener {
    gamepad: Option<Entity>,
    since: Duration,
    /// True if the menus acted on its press. False if it was merely the last to press anything,
    /// which is the best guess when the game's own code opens the screen.
    is_certain: bool,
}

impl Opener {
    /// Records that the menus are acting on this gamepad's press. `None` credits no gamepad.
    pub(crate) fn certain(gamepad: Option<Entity>, time: &Time<Real>) -> Self {
        Self { gamepad, since: time.elapsed(), is_certain: true }
    }

    /// Whether the press could have opened a screen now. One in the last frame always could.
    fn is_recent(&self, time: &Time<Real>) -> bool {
        time.elapsed() <= self.since + OPENS_WITHIN.max(time.delta())
    }
}

pub(crate) fn guess_openers(
    mut roots: Query<(Entity, &mut Opener)>,
    devices: Devices,
    time: Res<Time<Real>>,
) {
    for (root, mut opener) in &mut roots {
        if let Some(source) = devices.sources(root).find(|&own| devices.fresh(own).is_some())
            && !(opener.is_certain && opener.is_recent(&time))
        {
            *opener = Opener { is_certain: false, ..Opener::certain(source.gamepad(), &time) };
        }
    }
}

/// Reserves each focused `one_player` screen for its opener. This reads the state, because
/// `ScreenFocused` comes too late for a screen that loads assets.
pub(crate) fn reserve_screens(
    roots: Query<(Entity, &Opener, &InputTarget)>,
    screens: Query<&ScreenOptions, (With<Screen>, Without<ExclusiveGamepad>)>,
    state: Res<NavigationState>,
    scope: InputScope,
    time: Res<Time<Real>>,
    mut commands: Commands,
) {
    for (root, opener, target) in &roots {
        let focused = state.tree_of(root).into_iter().flat_map(|tree| tree.focused());
        let focused = focused.filter_map(|key| state.entity(root, key));
        let under_overlay = target.screen.into_iter().flat_map(|screen| scope.upward(screen));
        for screen in focused.chain(under_overlay) {
            if screens.get(screen).is_ok_and(|options| options.one_player == Some(true)) {
                let gamepad = opener.gamepad.filter(|_| opener.is_recent(&time));
                commands.entity(screen).try_insert(ExclusiveGamepad { root, gamepad });
            }
        }
    }
}

pub(crate) fn reserve_capture(
    new: OnAdd<CaptureInput>,
    settings: Res<MenuInputSettings>,
    scope: InputScope,
    roots: Query<&ActiveDevice>,
    mut commands: Commands,
) {
    if settings.several_players
        && let Some(root) = scope.root(new.entity)
        && let Some(gamepad) = roots.get(root).ok().and_then(|device| device.gamepad())
    {
        commands
            .entity(new.entity)
            .try_insert_if_new(ExclusiveGamepad { root, gamepad: Some(gamepad) });
    }
}

pub(crate) fn release_gamepads(
    mut reserved: Query<(
        Entity,
        &mut ExclusiveGamepad,
        Option<(&Screen, &ScreenOptions)>,
        Has<CaptureInput>,
    )>,
    gamepads: Query<(), With<Gamepad>>,
    targets: Query<&InputTarget>,
    owners: Owners,
    scope: InputScope,
    state: Res<NavigationState>,
    mut commands: Commands,
) {
    for (node, mut exclusive, screen, is_capturing) in &mut reserved {
        let root = exclusive.root;
        let keeps_screen = screen.is_some_and(|(screen, options)| {
            options.one_player == Some(true) && is_focused_or_beneath(&state, screen)
        });
        if !(keeps_screen || is_capturing && scope.takes_input(node)) {
            commands.entity(node).try_remove::<ExclusiveGamepad>();
        }
        let is_in_play =
            targets.get(root).is_ok_and(|target| target.screen.is_some() && !target.is_menu());
        let has_gone = |gamepad: Entity| {
            !gamepads.contains(gamepad) || owners.root_of(Source::Gamepad(gamepad)) != Some(root)
        };
        if exclusive.gamepad.is_some_and(|gamepad| is_in_play || has_gone(gamepad)) {
            exclusive.gamepad = None;
        }
    }
}

/// Whether a screen is focused, or would be if the screens stacked over it were closed.
fn is_focused_or_beneath(state: &NavigationState, screen: &Screen) -> bool {
    let Some(tree) = state.tree_of(screen.root()) else { return false };
    tree.upward(screen.key()).all(|key| {
        let navigator = tree.screen(key).and_then(|own| tree.navigator(own.holder?));
        navigator.is_none_or(|own| {
            own.active() == Some(key)
                || own.kind() == NavigatorKind::Stack && own.screens().contains(&key)
        })
    }) && tree.screen(screen.key()).is_some()
}
