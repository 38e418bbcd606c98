//! Toasts: lines of text that lie over a root for a moment, outside its state.

use std::time::Duration;

use accesskit::{Live, Role};
use bevy::{
    a11y::AccessibilityNode,
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};

use super::panel::{FillsRoot, Panel};
use crate::{
    chrome::{Part, ThemedText, spawn_text},
    ecs::{Countdown, Edit, Lookup, Set, real_delta, request_frame},
    layout::StylePart,
    menu::widgets::{spawn_node, wrapping},
    screen::{NavigationState, Phrase, Translated, Translator},
    transition::set_opacity,
};

/// How many toasts one root shows at once.
const MAX_SHOWN: usize = 3;
/// How many more can wait for one root. Past that, the oldest that waits is dropped.
const MAX_WAITING: usize = 16;
/// How long a toast waits while there is no root at all, before it is dropped as old news.
const PATIENCE: Duration = Duration::from_secs(10);
const FADE: Duration = Duration::from_millis(200);

#[derive(Resource, Default)]
pub(crate) struct ToastQueue(Vec<Waiting>);

struct Waiting {
    /// `None`, or a root that is gone, stands for the primary root.
    root: Option<Entity>,
    text: Phrase,
    patience: Countdown,
}

impl ToastQueue {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn push(&mut self, root: Option<Entity>, text: Phrase) {
        self.0.push(Waiting { root, text, patience: Countdown::new(PATIENCE) });
    }
}

#[derive(Component)]
#[component(on_remove = wait_again)]
pub(crate) struct Toast {
    root: Entity,
    text: Phrase,
    countdown: Countdown,
    opacity: f32,
}

/// The child of a root that its toasts are in.
#[derive(Component)]
#[require(FillsRoot, GlobalZIndex(i32::MAX))]
struct ToastColumn;

pub(crate) fn add(world: &mut World, root: Option<Entity>, text: Phrase) {
    let root = root.or(world.resource::<NavigationState>().primary_root());
    let is_own = |&toast: &Entity| world.get::<Toast>(toast).map(|own| own.root) == root;
    // The first few in the queue are about to be shown, and so are not waiting.
    let room = MAX_SHOWN.saturating_sub(world.each_with::<Toast>().filter(is_own).count());
    let queue = world.resource_mut::<ToastQueue>().into_inner();
    let own: Vec<usize> = (0..queue.0.len()).filter(|&at| queue.0[at].root == root).collect();
    if text.original().trim().is_empty() || own.iter().any(|&at| queue.0[at].text == text) {
        return;
    }
    if own.len() >= room + MAX_WAITING {
        queue.0.remove(own[room]);
    }
    queue.push(root, text);
    request_frame(world);
}

/// Queues a toast again if it was despawned early, as when a change of state takes its root away.
fn wait_again(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    let toast = world.get::<Toast>(entity).filter(|toast| toast.countdown.left() > FADE);
    if let Some(text) = toast.map(|toast| toast.text.clone()) {
        world.resource_mut::<ToastQueue>().push(None, text);
    }
}

/// Two seconds to notice a toast, and then time to read it.
fn time_to_read(words: &str) -> Countdown {
    Countdown::new(Duration::from_millis(2000 + 50 * words.chars().take(160).count() as u64))
}

pub(crate) fn show_toasts(world: &mut World) {
    let delta = real_delta(world);
    // This list is taken first, so that a toast spawned in this frame starts to fade in with the
    // next.
    let older = world.all_with::<Toast>();
    let mut waiting = std::mem::take(&mut world.resource_mut::<ToastQueue>().0);
    waiting.retain_mut(|toast| {
        let state = world.resource::<NavigationState>();
        let own = toast.root.filter(|&own| state.roots().any(|root| root == own));
        match own.or(state.primary_root()) {
            Some(root) => !try_to_show(world, root, &toast.text),
            None => !toast.patience.tick(delta),
        }
    });
    let queue = &mut world.resource_mut::<ToastQueue>().into_inner().0;
    waiting.append(queue);
    *queue = waiting;

    if world.any::<Toast>() {
        request_frame(world);
    }
    for entity in older {
        let Some(mut toast) = world.get_mut::<Toast>(entity) else { continue };
        if toast.countdown.tick(delta) {
            world.despawn(entity);
            continue;
        }
        let ceiling = toast.countdown.left().div_duration_f32(FADE).min(1.0);
        toast.opacity = (toast.opacity + delta.div_duration_f32(FADE)).min(ceiling);
        set_opacity(entity, toast.opacity)(world);
    }
}

/// Shows `text` in `root`, or restarts the time of a toast that has it. False if there is no room.
fn try_to_show(world: &mut World, root: Entity, text: &Phrase) -> bool {
    let countdown = time_to_read(&world.resource::<Translator>().say(text));
    let mut shown = 0;
    for entity in world.all_with::<Toast>() {
        match world.get_mut::<Toast>(entity).filter(|toast| toast.root == root) {
            Some(mut same) if same.text == *text => {
                same.countdown = countdown;
                return true;
            }
            other => shown += usize::from(other.is_some()),
        }
    }
    if shown < MAX_SHOWN {
        spawn_toast(world, Toast { root, text: text.clone(), countdown, opacity: 0.0 });
    }
    shown < MAX_SHOWN
}

fn spawn_toast(world: &mut World, toast: Toast) {
    let mut spoken = accesskit::Node::new(Role::Status);
    spoken.set_live(Live::Polite);
    let node = Node {
        max_width: percent(100),
        flex_shrink: 0.0,
        flex_direction: FlexDirection::Column,
        border: UiRect::all(px(1)),
        border_radius: BorderRadius::all(px(12)),
        ..default()
    };
    let column = column_of(world, toast.root);
    let panel = spawn_node(world, column, node);
    spawn_text(world, panel, toast.text.clone(), ThemedText::Body, wrapping(Justify::Center));
    world.try_insert(panel, AccessibilityNode::from(spoken));
    world.try_insert(panel, Translated::spoken(toast.text.clone()));
    world.try_insert(panel, (Panel(Vec2::new(20.0, 12.0)), Part(StylePart::Toast)));
    world.try_insert(panel, toast);
    set_opacity(panel, 0.0)(world);
}

fn column_of(world: &mut World, root: Entity) -> Entity {
    let is_own = |&column: &Entity| world.get(column) == Some(&ChildOf(root));
    let known = world.each_with::<ToastColumn>().find(is_own);
    let node = Node {
        position_type: PositionType::Absolute,
        width: percent(100),
        height: percent(100),
        flex_direction: FlexDirection::Column,
        justify_content: JustifyContent::End,
        align_items: AlignItems::Center,
        row_gap: px(8),
        ..default()
    };
    let column = known.unwrap_or_else(|| spawn_node(world, root, node));
    world.insert_if_new(column, ToastColumn);
    column
}
