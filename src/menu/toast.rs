//! Toasts: lines of text that lie over a root for a moment, outside its state.

use std::time::Duration;

use accesskit::{Live, Role};
use bevy::{a11y::AccessibilityNode, prelude::*, window::RequestRedraw};

use super::{
    parts::wrapping,
    popup::{FillsRoot, Panel},
};
use crate::{
    chrome::{Shaped, ThemedText},
    compat::OnRemove,
    ecs::{Countdown, request_frame},
    screen::{NavigationState, Translated, Translator},
    transition::set_opacity,
};

/// How many one root shows at once, and how many more can wait. Past that, the oldest that waits is dropped.
const MAX_SHOWN: usize = 3;
const MAX_WAITING: usize = 16;
const PATIENCE: Duration = Duration::from_secs(10);
const FADE: Duration = Duration::from_millis(200);

#[derive(Resource, Default)]
pub(super) struct ToastQueue(Vec<Waiting>);

struct Waiting {
    /// `None`, or one that is gone, stands for the primary root.
    root: Option<Entity>,
    text: String,
    /// This runs while there is no root at all, since the news goes stale.
    patience: Countdown,
}

impl ToastQueue {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

#[derive(Component)]
pub(super) struct Toast {
    root: Entity,
    text: String,
    countdown: Countdown,
    opacity: f32,
}

/// The child of a root that its toasts are in.
#[derive(Component)]
#[require(FillsRoot, Shaped, Pickable = Pickable::IGNORE, GlobalZIndex(i32::MAX))]
pub(super) struct ToastColumn;

pub(super) fn add(world: &mut World, root: Option<Entity>, text: String) {
    let root = root.or(world.resource::<NavigationState>().primary_root());
    let queue = &mut world.resource_mut::<ToastQueue>().into_inner().0;
    let own: Vec<usize> = (0..queue.len()).filter(|&at| queue[at].root == root).collect();
    if text.trim().is_empty() || own.iter().any(|&at| queue[at].text == text) {
        return;
    }
    if own.len() >= MAX_WAITING {
        queue.remove(own[0]);
    }
    queue.push(Waiting { root, text, patience: Countdown::new(PATIENCE) });
    request_frame(world);
}

/// A toast that goes with its root, as when the game changes state, shows in the next.
pub(super) fn wait_again(
    gone: OnRemove<Toast>,
    toasts: Query<&Toast>,
    mut queue: ResMut<ToastQueue>,
) {
    if let Some(toast) = toasts.get(gone.entity).ok().filter(|toast| toast.countdown.left() > FADE)
    {
        queue.0.push(Waiting {
            root: None,
            text: toast.text.clone(),
            patience: Countdown::new(PATIENCE),
        });
    }
}

/// Two seconds to notice it, and then time to read it.
fn time_to_read(words: &str) -> Countdown {
    Countdown::new(Duration::from_millis(2000 + 50 * words.chars().take(160).count() as u64))
}

pub(super) fn show_toasts(
    mut queue: ResMut<ToastQueue>,
    mut toasts: Query<(Entity, &mut Toast)>,
    columns: Query<(Entity, &ChildOf), With<ToastColumn>>,
    (state, translator, time): (Res<NavigationState>, Res<Translator>, Res<Time<Real>>),
    mut redraws: MessageWriter<RequestRedraw>,
    mut commands: Commands,
) {
    let mut columns: Vec<(Entity, Entity)> =
        columns.iter().map(|(column, root)| (root.parent(), column)).collect();
    let mut shown: Vec<(Entity, String)> =
        toasts.iter().map(|(_, toast)| (toast.root, toast.text.clone())).collect();
    queue.0.retain_mut(|Waiting { root, text, patience }| {
        let own = root.filter(|&own| state.roots().any(|other| other == own));
        let Some(root) = own.or(state.primary_root()) else { return !patience.tick(time.delta()) };
        let countdown = time_to_read(&translator.translate(text));
        if shown.contains(&(root, text.clone())) {
            let same =
                toasts.iter_mut().filter(|(_, toast)| toast.root == root && toast.text == *text);
            same.for_each(|(_, mut toast)| toast.countdown = countdown);
            return false;
        }
        if shown.iter().filter(|(other, _)| *other == root).count() == MAX_SHOWN {
            return true;
        }
        let known = columns.iter().find(|(other, _)| *other == root).map(|&(_, column)| column);
        let column =
            known.unwrap_or_else(|| commands.spawn((ToastColumn, column(), ChildOf(root))).id());
        let toast = commands
            .spawn((
                Toast { root, text: text.clone(), countdown, opacity: 0.0 },
                look(text),
                ChildOf(column),
            ))
            .id();
        commands.queue(set_opacity(toast, 0.0));
        columns.push((root, column));
        shown.push((root, text.clone()));
        false
    });
    for (entity, mut toast) in &mut toasts {
        if toast.countdown.tick(time.delta()) {
            commands.entity(entity).try_despawn();
            continue;
        }
        let ceiling = toast.countdown.left().div_duration_f32(FADE).min(1.0);
        toast.opacity = (toast.opacity + time.delta().div_duration_f32(FADE)).min(ceiling);
        commands.queue(set_opacity(entity, toast.opacity));
    }
    if !shown.is_empty() {
        redraws.write(RequestRedraw);
    }
}

fn column() -> Node {
    Node {
        position_type: PositionType::Absolute,
        width: percent(100),
        height: percent(100),
        flex_direction: FlexDirection::Column,
        justify_content: JustifyContent::End,
        align_items: AlignItems::Center,
        row_gap: px(8),
        ..default()
    }
}

fn look(text: &str) -> impl Bundle + use<> {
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
    let words = (Translated::text(text), ThemedText::Body, wrapping(Justify::Center));
    let panel = (Panel(Vec2::new(20.0, 12.0)), node, Pickable::IGNORE);
    (panel, AccessibilityNode::from(spoken), Translated::label(text), children![words])
}
