//! Reserves a `one_player` screen, or a rebinding, for the gamepad that opened it.

use std::time::Duration;

use bevy::{ecs::world::DeferredWorld, prelude::*};

use super::owners::{ActiveDevice, Devices, ExclusiveGamepad, Owners, Source};
use crate::{
    ecs::{Edit, Later, Lookup, Set},
    input::{components::CaptureInput, settings::MenuInputSettings},
    layout::ScreenOptions,
    router::NavigatorKind,
    screen::{InputTarget, NavigationState, Screen, root_in, takes_input_in, upward_in},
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

    /// Whether the press is recent enough to have opened a screen. A press in the last frame always
    /// is, however long that frame took.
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
pub(crate) fn reserve_screens(world: &mut World) {
    let (state, time, mut due) =
        (world.resource::<NavigationState>(), world.resource(), Vec::new());
    for root in world.each_with::<Opener>() {
        let gamepad =
            world.get::<Opener>(root).filter(|own| own.is_recent(time)).and_then(|own| own.gamepad);
        let focused = state.tree_of(root).into_iter().flat_map(|tree| tree.focused());
        let focused = focused.filter_map(|key| state.entity(root, key));
        let target = world.get::<InputTarget>(root).and_then(|target| target.screen);
        let under_overlay = target.into_iter().flat_map(|screen| upward_in(world, screen));
        for screen in focused.chain(under_overlay) {
            if is_for_one_player(world, screen) && !world.has::<ExclusiveGamepad>(screen) {
                due.push((screen, ExclusiveGamepad { root, gamepad }));
            }
        }
    }
    due.into_iter().for_each(|(screen, exclusive)| world.try_insert(screen, exclusive));
}

fn is_for_one_player(world: &World, screen: Entity) -> bool {
    world.get::<ScreenOptions>(screen).is_some_and(|options| options.one_player == Some(true))
}

pub(crate) fn reserve_capture(world: &mut DeferredWorld<'_>, capture: Entity) {
    if world.resource::<MenuInputSettings>().several_players
        && let Some(root) = root_in(world, capture)
        && let gamepad @ Some(_) = world.get::<ActiveDevice>(root).and_then(|own| own.gamepad())
    {
        world.later(move |world| world.insert_if_new(capture, ExclusiveGamepad { root, gamepad }));
    }
}

pub(crate) fn release_gamepads(world: &World, owners: Owners, mut commands: Commands) {
    for node in world.each_with::<ExclusiveGamepad>() {
        let Some(&ExclusiveGamepad { root, gamepad }) = world.get(node) else { continue };
        let keeps_screen = is_for_one_player(world, node)
            && world
                .get(node)
                .is_some_and(|screen| is_focused_or_beneath(world.resource(), screen));
        let is_in_play = world
            .get::<InputTarget>(root)
            .is_some_and(|target| target.screen.is_some() && !target.is_menu());
        let has_gone = |gamepad: Entity| {
            !world.has::<Gamepad>(gamepad) || owners.root_of(Source::Gamepad(gamepad)) != Some(root)
        };
        if !(keeps_screen || world.has::<CaptureInput>(node) && takes_input_in(world, node)) {
            commands.try_remove::<ExclusiveGamepad>(node);
        } else if gamepad.is_some_and(|gamepad| is_in_play || has_gone(gamepad)) {
            commands.try_insert(node, ExclusiveGamepad { root, gamepad: None });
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
