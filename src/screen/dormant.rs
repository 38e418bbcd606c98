//! Moves screens that are not drawn out of the UI tree, where Bevy UI does not walk them, and back.

use bevy::{
    app::Propagate, ecs::change_detection::Tick, prelude::*, text::RemSize,
    ui::ui_surface::UiSurface,
};

use super::{
    DormantScreen, NavigationState, Navigator, NavigatorLayers, Screen, ScreenHold, ShownScreen,
    frame::{self, FrameOf},
    inbox::Inbox,
    root_state::{RootAccess, RootState},
    sync::{self, Holds, Record},
};
use crate::{
    layout::{ScreenOptions, WhenCovered},
    router::{NavigationTree, NavigatorKind, ScreenKey},
};

/// The parent of dormant frames. It is not a `Node`, so layout never reaches them, and it hands
/// down no camera, so even a child that is `Visibility::Visible` is not drawn.
pub(super) fn attic() -> impl Bundle {
    (Name::new("Dormant screens"), Visibility::Hidden, Propagate(ComputedUiTargetCamera::default()))
}

/// How many screens at the top of a stack stay in the attic when they are covered.
const WITHIN_REACH: usize = 3;

/// The parent of frames that lie deeper. It hands down no size either, which takes their nodes out of
/// Bevy's checks for changes as well. That makes the way back dearer, since they are all laid out again.
pub(super) fn cellar() -> impl Bundle {
    (Name::new("Buried screens"), Visibility::Hidden)
}

/// On a preloaded frame for the one frame that it spends in the UI tree, unseen, to be laid out.
#[derive(Component)]

pub(super) struct WarmingUp;

/// On a dormant frame: the tick at which it was last laid out.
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
    let &RootState { attic, cellar, .. } = world.root(root)?;
    Placer { root, attic, cellar, tree }.navigator(world, ScreenKey::ROOT, true, false)
}

/// Has the frames that were warming up in the last frame put away.
pub(super) fn end_warm_ups(
    world: &mut World,
    warming: &mut QueryState<(Entity, &FrameOf), With<WarmingUp>>,
) {
    for (frame, screen) in warming.iter(world).map(|(frame, of)| (frame, of.0)).collect::<Vec<_>>()
    {
        set_warming(world, frame, false);
        if let Some(root) = world.get::<Screen>(screen).map(Screen::root) {
            world.resource_mut::<Inbox>().mark_stale(root);
        }
    }
}

fn set_warming(world: &mut World, frame: Entity, is_warming: bool) {
    // It is moved out of sight too, since a child that is `Visibility::Visible` would show.
    match world.get_entity_mut(frame) {
        Ok(mut frame) if is_warming => {
            _ = frame.insert((
                WarmingUp,
                Visibility::Hidden,
                UiTransform::from_translation(Val2::percent(1000.0, 0.0)),
            ))
        }
        Ok(mut frame) if frame.contains::<WarmingUp>() => {
            _ = frame.remove::<WarmingUp>().insert((Visibility::Inherited, UiTransform::IDENTITY))
        }
        _ => {}
    }
}

struct Placer<'a> {
    root: Entity,
    attic: Entity,
    cellar: Entity,
    tree: &'a NavigationTree,
}

impl Placer<'_> {
    fn navigator(
        &self,
        world: &mut World,
        holder: ScreenKey,
        is_drawn: bool,
        is_buried: bool,
    ) -> Option<()> {
        let state = self.tree.navigator(holder)?;
        let Holds(node) = *world.get::<Holds>(world.root(self.root)?.entity_of(holder)?)?;
        let outlet = world.get::<Navigator>(node)?.outlet;
        let mut layers = world.get::<NavigatorLayers>(node)?.clone();
        layers.drawn.retain(|&screen| {
            layers.shown.contains(&screen) || world.get::<ScreenHold>(screen).is_some()
        });
        world.get_mut::<NavigatorLayers>(node)?.set_if_neq(layers.clone());

        let is_stack = state.kind == NavigatorKind::Stack;
        for (at, key) in state.members().enumerate() {
            let Some(screen) = world.root(self.root)?.entity_of(key) else { continue };
            let Some(frame) = world.get::<Screen>(screen).map(Screen::frame) else { continue };
            let in_outlet = layers.drawn.contains(&screen);
            let is_buried =
                !in_outlet && is_stack && at + WITHIN_REACH < state.screens.len() || is_buried;
            let is_new = world.get::<ShownScreen>(screen).is_none()
                && world.get::<DormantScreen>(screen).is_none();
            if in_outlet {
                wake(world, frame, outlet);
            } else if is_new && is_drawn && (!is_stack || at >= state.screens.len()) {
                set_warming(world, frame, true);
            } else if world.get::<WarmingUp>(frame).is_none() {
                // One that comes within reach again stays buried, as the attic would save it nothing.
                let was_buried = world
                    .get::<ChildOf>(frame)
                    .is_some_and(|parent| parent.parent() == self.cellar);
                put_away(
                    world,
                    frame,
                    if is_buried || was_buried { self.cellar } else { self.attic },
                );
            }
            set_shown(world, screen, is_drawn && in_outlet);
            self.navigator(world, key, is_drawn && in_outlet, is_buried);
        }

        let frames = layers.drawn.iter().filter_map(|&screen| world.get::<Screen>(screen));
        let frames: Vec<Entity> = frames.map(Screen::frame).collect();
        let mut children =
            world.get_mut::<Children>(outlet).filter(|children| ***children != *frames)?;
        children.sort_by_key(|child| frames.iter().position(|frame| frame == child));
        Some(())
    }
}

fn wake(world: &mut World, frame: Entity, outlet: Entity) -> Option<()> {
    set_warming(world, frame, false);
    let mut entity = world.get_entity_mut(frame).ok()?;
    let AsleepSince(since) = entity.take()?;
    entity.insert(ChildOf(outlet));
    replay_edits(world, frame, since);
    Some(())
}

fn put_away(world: &mut World, frame: Entity, place: Entity) -> Option<()> {
    let last_layout = world.get_resource_change_ticks::<UiSurface>().map(|ticks| ticks.changed);
    let since = AsleepSince(last_layout.unwrap_or(world.last_change_tick()));
    let mut entity = world.get_entity_mut(frame).ok()?;
    let is_placed = entity.get::<ChildOf>().is_some_and(|parent| parent.parent() == place);
    (!is_placed).then(|| _ = entity.insert_if_new(since).insert(ChildOf(place)))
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
/// tree. This marks again the links that it missed, and text that it missed or measured at a passing scale.
fn replay_edits(world: &mut World, frame: Entity, since: Tick) {
    let now = world.change_tick();
    let rem_size = world.get_resource_change_ticks::<RemSize>();
    let mut pending = vec![frame];
    while let Some(entity) = pending.pop() {
        if let Ok(mut node) = world.get_entity_mut(entity)
            && node.contains::<Text>()
        {
            let ticks = [
                node.get_change_ticks::<ComputedUiRenderTargetInfo>(),
                node.get_change_ticks::<Text>(),
                rem_size,
            ];
            if let Some(mut text) = node
                .get_mut::<Text>()
                .filter(|_| ticks.iter().flatten().any(|ticks| ticks.is_changed(since, now)))
            {
                text.set_changed();
            }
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
