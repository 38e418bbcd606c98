//! Notices, and questions from code, which wait their turn.

use std::time::Duration;

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    dialog::{Agreed, DIALOG_WIDTH},
    grace::Grace,
    popup::{Popups, Scrim},
    words::CANCEL,
};
use crate::{
    compat::OnRemove,
    ecs::request_frame,
    focus::PopupDismissed,
    input::Editing,
    screen::{InputTarget, Interrupts, NavigationState, Phrase, Reply},
};

const MAX_WAITING: usize = 64;
/// How long a player who was playing takes to stop pressing things.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Resource, Default)]
pub(super) struct DialogQueue(Vec<Pending>);

struct Pending {
    /// `None` is whichever root is the primary one when its turn comes.
    root: Option<Entity>,
    text: String,
    /// A question's answer that goes ahead, and who is told.
    question: Option<(String, Reply)>,
    /// It stays in the queue while it shows, so that it outlasts its root.
    shown_as: Option<Entity>,
}

impl DialogQueue {
    pub(super) fn is_waiting(&self) -> bool {
        self.0.iter().any(|pending| pending.shown_as.is_none())
    }
}

pub(super) fn add(
    world: &mut World,
    root: Option<Entity>,
    text: String,
    question: Option<(String, Reply)>,
) {
    let primary = world.resource::<NavigationState>().primary_root();
    let queue = &mut world.resource_mut::<DialogQueue>().into_inner().0;
    let is_same = |other: &Pending| {
        other.question.is_none() && other.text == text && other.root.or(primary) == root.or(primary)
    };
    if question.is_none() && queue.iter().any(is_same) {
        return;
    }
    if queue.len() == MAX_WAITING {
        warn!("{text:?} is not shown: {MAX_WAITING} notices and questions are waiting already");
        return question.into_iter().for_each(|(_, reply)| reply(world, false));
    }
    // A question is about what is on show, and ends with its root.
    let root = root.or(primary.filter(|_| question.is_some()));
    queue.push(Pending { root, text, question, shown_as: None });
    request_frame(world);
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<DialogQueue>().add_observer(finish).add_observer(wait_again);
}

/// Opens the next in each root that has no popup of ours open, and whose player is not typing.
pub(super) fn open_next(
    mut queue: ResMut<DialogQueue>,
    state: Res<NavigationState>,
    targets: Query<&InputTarget>,
    occupied: Query<Entity, Or<(With<Scrim>, With<Editing>)>>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut popups: Popups,
) {
    let is_orphan =
        |pending: &mut Pending| pending.root.is_some_and(|root| !targets.contains(root));
    for pending in
        queue.0.extract_if(.., |pending| is_orphan(pending) && pending.question.is_some())
    {
        popups.commands.queue(reply(pending, false));
    }
    let mut busy: Vec<Entity> =
        occupied.iter().filter_map(|node| popups.scope.root(node)).collect();
    for pending in queue.0.iter_mut().filter(|pending| pending.shown_as.is_none()) {
        let root = pending.root.filter(|&root| targets.contains(root)).or(state.primary_root());
        let Some((root, Ok(target))) = root.map(|root| (root, targets.get(root))) else { continue };
        if busy.contains(&root) || target.screen.is_none() {
            continue;
        }
        let Some(dialog) = popups.open(root, Phrase::Text(pending.text.clone()), DIALOG_WIDTH)
        else {
            continue;
        };
        match &pending.question {
            Some((yes, _)) => {
                popups.answer(&dialog, CANCEL.into(), false);
                popups.answer(&dialog, yes.as_str().into(), true);
            }
            None => popups.answer(&dialog, "OK".into(), true),
        }
        let mut own = popups.commands.entity(dialog.scrim);
        own.try_insert((Interrupts, Scrim::Stays))
            .try_insert_if(Grace::new(GRACE), || !target.is_exclusive());
        pending.shown_as = Some(dialog.scrim);
        busy.push(root);
        redraws.write(RequestRedraw);
    }
}

fn reply(pending: Pending, is_agreed: bool) -> impl FnOnce(&mut World) {
    move |world| pending.question.into_iter().for_each(|(_, reply)| reply(world, is_agreed))
}

fn finish(
    closing: On<PopupDismissed>,
    agreed: Query<(), With<Agreed>>,
    mut queue: ResMut<DialogQueue>,
    mut commands: Commands,
) {
    if let Some(at) = queue.0.iter().position(|pending| pending.shown_as == Some(closing.entity)) {
        commands.queue(reply(queue.0.remove(at), agreed.contains(closing.entity)));
    }
}

/// A dialog that is despawned has not been answered.
fn wait_again(gone: OnRemove<Interrupts>, mut queue: ResMut<DialogQueue>) {
    for pending in &mut queue.0 {
        pending.shown_as.take_if(|dialog| *dialog == gone.entity);
    }
}
