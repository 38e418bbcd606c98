//! Moves screens that are not drawn out of the UI tree, where Bevy UI does not walk them, and back.

use bevy::{app::Propagate, ecs::change_detection::Tick, prelude::*};

use super::{
    DormantScreen, NavigationState, Navigator, NavigatorLayers, Screen, ScreenHold, ShownScreen,
    frame,
    state::RootAccess,
    sync::{self, Holds, Record},
};
use crate::{
    layout::{ScreenOptions, WhenCovered},
    router::{NavigationTree, ScreenKey},
};

/// The parent of dormant frames. It is not a `Node`, so layout never reaches them, and it hands
/// down no camera, so even a child that is `Visibility::Visible` is not drawn.
pub(super) fn attic() -> impl Bundle {
    (Name::new("Dormant screens"), Visibility::Hidden, Propagate(ComputedUiTargetCamera::default()))
}

/// On a frame in the attic: a tick from before it was last laid out.
#[derive(Component)]
struct AsleepSince(Tick);

type Targets<'w, 's> = Query<'w, 's, &'static Propagate<ComputedUiRenderTargetInfo>>;

/// Each attic whose size or scale is not its root's, with the root's.
fn outdated(
    state: &NavigationState,
    targets: &Targets<'_, '_>,
) -> impl Iterator<Item = (Entity, ComputedUiRenderTargetInfo)> {
    state.roots.iter().filter_map(|root| {
        let [wanted, current] =
            [root.entity, root.attic].map(|entity| targets.get(entity).ok().map(|target| target.0));
        Some((root.attic, wanted.filter(|_| wanted != current)?))
    })
}

pub(super) fn have_targets_changed(state: Res<NavigationState>, targets: Targets) -> bool {
    outdated(&state, &targets).next().is_some()
}

/// Hands each root's size and scale down to its dormant screens. Nodes that inherited none would lose
/// the component, and all be measured again on return.
pub(super) fn share_targets(state: Res<NavigationState>, targets: Targets, mut commands: Commands) {
    for (attic, wanted) in outdated(&state, &targets) {
        commands.entity(attic).try_insert(Propagate(wanted));
    }
}

pub(super) fn place(world: &mut World, root: Entity, tree: &NavigationTree) -> Option<()> {
    let attic = world.root(root)?.attic;
    Placer { root, attic, tree }.navigator(world, ScreenKey::ROOT, true)
}

struct Placer<'a> {
    root: Entity,
    attic: Entity,
    tree: &'a NavigationTree,
}

impl Placer<'_> {
    fn navigator(&self, world: &mut World, holder: ScreenKey, is_drawn: bool) -> Option<()> {
        let state = self.tree.navigator(holder)?;
        let Holds(node) = *world.get::<Holds>(world.root(self.root)?.entity_of(holder)?)?;
        let outlet = world.get::<Navigator>(node)?.outlet;
        let mut layers = world.get::<NavigatorLayers>(node)?.clone();
        layers.drawn.retain(|&screen| {
            layers.shown.contains(&screen) || world.get::<ScreenHold>(screen).is_some()
        });
        world.get_mut::<NavigatorLayers>(node)?.set_if_neq(layers.clone());

        for key in state.members() {
            let Some(screen) = world.root(self.root)?.entity_of(key) else { continue };
            let Some(frame) = world.get::<Screen>(screen).map(Screen::frame) else { continue };
            let in_outlet = layers.drawn.contains(&screen);
            match world.get::<AsleepSince>(frame) {
                Some(&AsleepSince(since)) if in_outlet => {
                    world
                        .get_entity_mut(frame)
                        .ok()?
                        .remove::<AsleepSince>()
                        .insert(ChildOf(outlet));
                    replay_edits(world, frame, since);
                }
                None if !in_outlet => {
                    let since = AsleepSince(world.last_change_tick());
                    world.get_entity_mut(frame).ok()?.insert((since, ChildOf(self.attic)));
                }
                _ => {}
            }
            set_shown(world, screen, is_drawn && in_outlet);
            self.navigator(world, key, is_drawn && in_outlet);
        }

        let frames = layers.drawn.iter().filter_map(|&screen| world.get::<Screen>(screen));
        let frames: Vec<Entity> = frames.map(Screen::frame).collect();
        let mut children =
            world.get_mut::<Children>(outlet).filter(|children| ***children != *frames)?;
        children.sort_by_key(|child| frames.iter().position(|frame| frame == child));
        Some(())
    }
}

fn set_shown(world: &mut World, screen: Entity, is_shown: bool) {
    let was_shown = world.get::<ShownScreen>(screen).is_some();
    frame::mark::<ShownScreen>(world, screen, is_shown);
    frame::mark::<DormantScreen>(world, screen, !is_shown);
    let when_covered = world.get::<ScreenOptions>(screen).and_then(|options| options.when_covered);
    if is_shown {
        rebuild(world, screen);
    } else if was_shown && when_covered == Some(WhenCovered::Rebuild) {
        tear_down(world, screen);
    }
}

/// Builds the screen's content again, if it was despawned.
pub(super) fn rebuild(world: &mut World, screen: Entity) {
    if world.get::<Record>(screen).is_some_and(|record| !record.is_built) {
        sync::build(world, screen, world.get::<Holds>(screen).is_some());
    }
}

fn tear_down(world: &mut World, screen: Entity) -> Option<()> {
    world.get_mut::<Record>(screen)?.is_built = false;
    let navigator = world.get::<Holds>(screen).map(|holds| holds.0);
    let content =
        world.get::<Children>(screen).map(|children| children.to_vec()).unwrap_or_default();
    let ties = std::mem::take(&mut world.get_mut::<Record>(screen)?.ties);
    for entity in content.into_iter().chain(ties).filter(|&entity| Some(entity) != navigator) {
        let _ = world.try_despawn(entity);
    }
    Some(())
}

/// Bevy links a node to its children only in the frame that they changed, and only inside the UI
/// tree. This marks again the links that it missed, and text that it measured at a passing scale.
fn replay_edits(world: &mut World, frame: Entity, since: Tick) {
    let now = world.change_tick();
    let mut pending = vec![frame];
    while let Some(entity) = pending.pop() {
        let target = world
            .get_entity(entity)
            .ok()
            .and_then(|entity| entity.get_ref::<ComputedUiRenderTargetInfo>());
        if target.is_some_and(|target| target.last_changed().is_newer_than(since, now))
            && let Some(mut text) = world.get_mut::<Text>(entity)
        {
            text.set_changed();
        }
        let Some(children) =
            world.get_entity(entity).ok().and_then(|entity| entity.get_ref::<Children>())
        else {
            continue;
        };
        let is_new_node = |entity: Entity| {
            let node = world.get_entity(entity).ok().and_then(|entity| entity.get_ref::<Node>());
            node.is_some_and(|node| node.added().is_newer_than(since, now))
        };
        let was_missed = children.last_changed().is_newer_than(since, now)
            || is_new_node(entity)
            || children.iter().any(is_new_node);
        pending.extend(children.iter());
        if let Some(mut children) = world.get_mut::<Children>(entity).filter(|_| was_missed) {
            children.set_changed();
        }
    }
}
