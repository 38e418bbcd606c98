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
    ecs::{Countdown, request_frame},
    screen::{NavigationState, Translated, Translator},
    transition::set_opacity,
};

/// How many one root shows at once, and how many more can wait. Past that, the oldest that waits is dropped.
const MAX_SHOWN: usize = 3;
const MAX_WAITING: usize = 16;
const FADE: Duration = Duration::from_millis(200);

/// Each text that waits, with its root or else `None` for the primary one.
#[derive(Resource, Default)]
pub(super) struct ToastQueue(Vec<(Option<Entity>, String)>);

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
    let queue = &mut world.resource_mut::<ToastQueue>().into_inner().0;
    let toast = (root, text);
    if !queue.contains(&toast) && !toast.1.trim().is_empty() {
        queue.push(toast);
        queue.drain(..queue.len().saturating_sub(MAX_WAITING));
        request_frame(world);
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
    queue.0.retain(|(root, text)| {
        let Some(root) = root.or(state.primary_root()) else { return true };
        let countdown = time_to_read(&translator.translate(text));
        if shown.contains(&(root, text.clone())) || state.roots().all(|other| other != root) {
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
        border: UiRect::all(px(1)),
        border_radius: BorderRadius::all(px(12)),
        ..default()
    };
    let words = (
        Translated::text(text),
        ThemedText::Body,
        wrapping(Justify::Center),
        Node { min_width: px(0), ..default() },
    );
    let panel = (Panel(Vec2::new(20.0, 12.0)), node, Pickable::IGNORE);
    (panel, AccessibilityNode::from(spoken), Translated::label(text), children![words])
}
