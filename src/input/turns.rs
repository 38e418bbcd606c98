//! Keeps a root's other gamepads out while one player has a screen, or a rebinding, to themselves.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    components::CaptureInput,
    devices::{ActiveDevice, Devices, Owners, Source, Turn},
    settings::MenuInputSettings,
};
use crate::{
    compat::OnAdd,
    layout::ScreenOptions,
    router::NavigatorKind,
    screen::{InputScope, InputTarget, NavigationState, Screen},
};

/// A press may open a screen a few frames later, as through a change of the game's state.
const OPENS_WITHIN: Duration = Duration::from_millis(90);

/// On a root: who will have opened a screen that opens now.
#[derive(Component, Default)]
pub(super) struct Opener {
    gamepad: Option<Entity>,
    since: Duration,
    /// Otherwise it only pressed last, for all that the plugin can tell of the game's own input.
    is_certain: bool,
}

impl Opener {
    /// The menus are acting for this gamepad, or for none.
    pub(super) fn certain(gamepad: Option<Entity>, time: &Time<Real>) -> Self {
        Self { gamepad, since: time.elapsed(), is_certain: true }
    }

    /// The last frame counts, however long it took.
    fn is_recent(&self, time: &Time<Real>) -> bool {
        time.elapsed() <= self.since + OPENS_WITHIN.max(time.delta())
    }
}

pub(super) fn guess_openers(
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

/// It does not wait for `ScreenFocused`, which comes late to a screen that loads assets.
pub(super) fn begin_with_screens(
    roots: Query<(Entity, &Opener, &InputTarget)>,
    screens: Query<&ScreenOptions, (With<Screen>, Without<Turn>)>,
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
                commands.entity(screen).try_insert(Turn { root, gamepad });
            }
        }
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
        && let Some(gamepad) = roots.get(root).ok().and_then(|device| device.gamepad())
    {
        commands.entity(new.entity).try_insert_if_new(Turn { root, gamepad: Some(gamepad) });
    }
}

pub(super) fn end_turns(
    mut turns: Query<(Entity, &mut Turn, Option<(&Screen, &ScreenOptions)>, Has<CaptureInput>)>,
    gamepads: Query<(), With<Gamepad>>,
    targets: Query<&InputTarget>,
    owners: Owners,
    scope: InputScope,
    state: Res<NavigationState>,
    mut commands: Commands,
) {
    for (node, mut turn, screen, is_capturing) in &mut turns {
        let root = turn.root;
        let keeps_screen = screen.is_some_and(|(screen, options)| {
            options.one_player == Some(true) && is_focused_or_beneath(&state, screen)
        });
        if !(keeps_screen || is_capturing && scope.takes_input(node)) {
            commands.entity(node).try_remove::<Turn>();
        }
        let is_in_play =
            targets.get(root).is_ok_and(|target| target.screen.is_some() && !target.is_menu());
        let has_gone = |gamepad: Entity| {
            !gamepads.contains(gamepad) || owners.root_of(Source::Gamepad(gamepad)) != Some(root)
        };
        if turn.gamepad.is_some_and(|gamepad| is_in_play || has_gone(gamepad)) {
            turn.gamepad = None;
        }
    }
}

/// Whether it has the focus, or only screens that are stacked over it keep it from that.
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
