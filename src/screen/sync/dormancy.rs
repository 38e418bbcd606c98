//! Moves screens that are not drawn out of the UI tree, where Bevy UI does not walk them, and back.

use bevy::{
    app::{Inherited, Propagate},
    ecs::change_detection::Tick,
    prelude::*,
    text::RemSize,
    ui::ui_surface::UiSurface,
};

use super::content::{rebuild, tear_down};
use crate::{
    ecs::{Edit, Lookup, mark, order_children, spawn_kept},
    layout::{ScreenOptions, WhenCovered},
    router::{NavigationTree, NavigatorKind, ScreenKey},
    screen::model::{
        components::{
            DormantScreen, FrameOf, Navigator, NavigatorLayers, Screen, ScreenHold, ShownScreen,
        },
        queue::{RequestQueue, Staleness},
        state::{NavigationState, RootAccess},
    },
};

/// The parent of dormant frames. It is not a `Node`, so layout never reaches them, and it hands
/// down no camera, so even a child that is `Visibility::Visible` is not drawn.
fn spawn_dormant_parent(world: &mut World) -> Entity {
    let parent = spawn_kept(world, (Name::new("Dormant screens"), Visibility::Hidden));
    // Bevy UI takes `Propagate` off whatever has a parent, so this is set directly.
    if let Ok(mut parent) = world.get_entity_mut(parent) {
        parent.insert(Inherited(ComputedUiTargetCamera::default()));
    }
    parent
}

/// How many screens at the top of a stack are not buried when they are covered.
const WITHIN_REACH: usize = 3;

/// The parent of frames deep in a stack. It hands down no size either, so Bevy's checks for changes
/// skip their nodes too. The price is a full layout on return.
fn spawn_buried_parent(world: &mut World) -> Entity {
    spawn_kept(world, (Name::new("Buried screens"), Visibility::Hidden))
}

/// On a preloaded frame for the one frame that it spends in the UI tree, unseen, to be laid out.
#[derive(Component)]
pub(in crate::screen) struct WarmingUp;

/// On a dormant frame: the tick at which it was last laid out.
#[derive(Component)]
struct AsleepSince(Tick);

/// Each dormant parent whose size or scale differs from its root's, with the root's.
fn outdated(world: &World) -> impl Iterator<Item = (Entity, ComputedUiRenderTargetInfo)> {
    world.resource::<NavigationState>().roots.iter().filter_map(|root| {
        let dormant_parent = world.get_entity(root.dormant_parent?).ok()?;
        let wanted = world.get::<Propagate<ComputedUiRenderTargetInfo>>(root.entity)?.0;
        let current = dormant_parent.get::<Inherited<ComputedUiRenderTargetInfo>>();
        current.is_none_or(|current| current.0 != wanted).then_some((dormant_parent.id(), wanted))
    })
}

pub(in crate::screen) fn have_targets_changed(world: &World) -> bool {
    outdated(world).next().is_some()
}

/// Hands each root's size and scale down to its dormant screens. Nodes that inherited none would
/// lose the component, and all be measured again on return.
pub(in crate::screen) fn share_targets(world: &mut World) {
    for (dormant_parent, wanted) in outdated(world).collect::<Vec<_>>() {
        world.try_insert(dormant_parent, Inherited(wanted));
    }
}

/// Puts each live screen's frame in its outlet if it is drawn, and out of the UI tree if not.
pub(super) fn place_frames(world: &mut World, root: Entity, tree: &NavigationTree) {
    let Some(known) = world.root(root).map(|root| (root.dormant_parent, root.buried_parent)) else {
        return;
    };
    // A frame whose parent is gone would be drawn over everything, so a lost one is spawned again.
    let mut or_spawn = |known: Option<Entity>, spawn: fn(&mut World) -> Entity| {
        known.filter(|&known| world.get_entity(known).is_ok()).unwrap_or_else(|| spawn(world))
    };
    let dormant_parent = or_spawn(known.0, spawn_dormant_parent);
    let buried_parent = or_spawn(known.1, spawn_buried_parent);
    if known != (Some(dormant_parent), Some(buried_parent))
        && let Some(state) = world.root_mut(root)
    {
        (state.dormant_parent, state.buried_parent) = (Some(dormant_parent), Some(buried_parent));
    }
    Placer { root, dormant_parent, buried_parent, tree }.navigator(
        world,
        ScreenKey::ROOT,
        true,
        false,
    );
}

/// Asks for a sync that puts away the preloaded frames that have now been laid out.
pub(in crate::screen) fn end_warm_ups(world: &mut World) {
    for frame in world.all_with::<WarmingUp>() {
        set_warming(world, frame, false);
        if let Some(root) =
            world.get::<FrameOf>(frame).and_then(|of| world.get(of.0)).map(Screen::root)
        {
            world.resource_mut::<RequestQueue>().mark(root, Staleness::Unsealed);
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
    dormant_parent: Entity,
    buried_parent: Entity,
    tree: &'a NavigationTree,
}

impl Placer<'_> {
    fn navigator(&self, world: &mut World, holder: ScreenKey, is_drawn: bool, is_buried: bool) {
        let (Some(state), Some(root)) = (self.tree.navigator(holder), world.root(self.root)) else {
            return;
        };
        let Some((node, &Navigator { outlet, .. })) = root.navigator_node(world, holder) else {
            return;
        };
        let open = root.seals.open(holder, state);
        let Some(mut layers) = world.get::<NavigatorLayers>(node).cloned() else { return };
        layers.drawn.retain(|&screen| {
            layers.shown.contains(&screen) || world.get::<ScreenHold>(screen).is_some()
        });
        if let Some(mut current) = world.get_mut::<NavigatorLayers>(node) {
            current.set_if_neq(layers.clone());
        }

        let is_stack = state.kind == NavigatorKind::Stack;
        for (at, key) in open {
            let Some(root) = world.root(self.root) else { return };
            let Some(screen) = root.entity_of(key) else { continue };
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
                // A buried frame stays buried until it is shown, as it must be laid out again
                // either way.
                let was_buried = world
                    .get::<ChildOf>(frame)
                    .is_some_and(|parent| parent.parent() == self.buried_parent);
                put_away(
                    world,
                    frame,
                    if is_buried || was_buried { self.buried_parent } else { self.dormant_parent },
                );
            }
            set_shown(world, screen, is_drawn && in_outlet);
            self.navigator(world, key, is_drawn && in_outlet, is_buried);
        }

        let frames = layers.drawn.iter().filter_map(|&screen| world.get::<Screen>(screen));
        let frames: Vec<Entity> = frames.map(Screen::frame).collect();
        order_children(world, outlet, &frames);
    }
}

/// Moves a frame back into the UI tree, if it was out of it.
fn wake(world: &mut World, frame: Entity, outlet: Entity) {
    set_warming(world, frame, false);
    let Ok(mut entity) = world.get_entity_mut(frame) else { return };
    let Some(AsleepSince(since)) = entity.take() else { return };
    entity.insert(ChildOf(outlet));
    replay_edits(world, frame, since);
}

fn put_away(world: &mut World, frame: Entity, place: Entity) {
    let last_layout = world.get_resource_change_ticks::<UiSurface>().map(|ticks| ticks.changed);
    let since = AsleepSince(last_layout.unwrap_or(world.last_change_tick()));
    if let Ok(mut entity) = world.get_entity_mut(frame)
        && entity.get::<ChildOf>().map(ChildOf::parent) != Some(place)
    {
        entity.insert_if_new(since).insert(ChildOf(place));
    }
}

fn set_shown(world: &mut World, screen: Entity, is_shown: bool) {
    let was_shown = world.get::<ShownScreen>(screen).is_some();
    mark::<ShownScreen>(world, screen, is_shown);
    mark::<DormantScreen>(world, screen, !is_shown);
    let when_covered = world.get::<ScreenOptions>(screen).and_then(|options| options.when_covered);
    if is_shown {
        rebuild(world, screen);
    } else if was_shown && when_covered == Some(WhenCovered::Rebuild) {
        tear_down(world, screen);
    }
}

/// Marks as changed what the game edited while the frame was dormant.
///
/// Bevy links a node to its children only in the frame that they change, and only inside the UI
/// tree. It also misses edits to text there, or measures it at a scale that has since changed.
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
