//! Notices, and questions from code. They wait in a queue, and each root shows one at a time.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    dialog::{CANCEL, DIALOG_WIDTH, Ending},
    grace::begin_grace,
    panel::{Popup, Scrim},
};
use crate::{
    ecs::{Edit, Lookup, request_frame},
    input::Editing,
    screen::{InputTarget, Interrupts, NavigationState, Phrase, Reply, root_in},
};

const MAX_WAITING: usize = 64;
/// How long a player who was playing takes to stop pressing things.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Resource, Default)]
pub(crate) struct NoticeQueue(Vec<Notice>);

struct Notice {
    /// `None` means whichever root is the primary one when the notice's turn comes.
    root: Option<Entity>,
    text: Phrase,
    /// For a question: the label of the answer that goes ahead, and whom to tell.
    question: Option<(String, Reply)>,
    /// Its popup, while it shows. It stays in the queue meanwhile, so that it outlasts its root.
    shown_as: Option<Entity>,
}

impl Notice {
    fn reply(self, world: &mut World, is_agreed: bool) {
        if let Some((_, reply)) = self.question {
            reply(world, is_agreed);
        }
    }
}

impl NoticeQueue {
    pub(crate) fn is_waiting(&self) -> bool {
        self.0.iter().any(|notice| notice.shown_as.is_none())
    }
}

fn queue(world: &mut World) -> &mut Vec<Notice> {
    &mut world.resource_mut::<NoticeQueue>().into_inner().0
}

pub(crate) fn add(
    world: &mut World,
    root: Option<Entity>,
    text: Phrase,
    question: Option<(String, Reply)>,
) {
    let primary = world.resource::<NavigationState>().primary_root();
    let is_same = |other: &Notice| {
        other.question.is_none() && other.text == text && other.root.or(primary) == root.or(primary)
    };
    if question.is_none() && queue(world).iter().any(is_same) {
        return;
    }
    // A question is about what is on show now, so it belongs to that root and ends with it.
    let root = root.or(primary.filter(|_| question.is_some()));
    let notice = Notice { root, text, question, shown_as: None };
    if queue(world).len() == MAX_WAITING {
        let text = notice.text.original();
        warn!("{text:?} is not shown: {MAX_WAITING} notices and questions are waiting already");
        return notice.reply(world, false);
    }
    queue(world).push(notice);
    request_frame(world);
}

/// Opens the next notice in each root that has no popup of ours, and whose player is not typing.
pub(crate) fn open_next_notices(world: &mut World) {
    let is_orphan = |notice: &Notice, world: &World| {
        notice.question.is_some() && notice.root.is_some_and(|root| !world.has::<InputTarget>(root))
    };
    let occupied = [world.all_with::<Scrim>(), world.all_with::<Editing>()].concat();
    let mut busy: Vec<Entity> = occupied.iter().filter_map(|&node| root_in(world, node)).collect();
    let (mut orphans, mut at) = (Vec::new(), 0);
    while let Some(notice) = world.resource::<NoticeQueue>().0.get(at) {
        if is_orphan(notice, world) {
            orphans.push(queue(world).remove(at));
            continue;
        }
        let own = notice.root.filter(|&root| world.has::<InputTarget>(root));
        let root = own.or(world.resource::<NavigationState>().primary_root());
        if let Some(root) = root.filter(|root| notice.shown_as.is_none() && !busy.contains(root)) {
            busy.extend(open(world, root, at));
        }
        at += 1;
    }
    orphans.into_iter().for_each(|orphan| orphan.reply(world, false));
}

/// Shows the notice at this place in the queue, if `root` has a screen yet. Returns that root.
fn open(world: &mut World, root: Entity, at: usize) -> Option<Entity> {
    let target = world.get::<InputTarget>(root).filter(|target| target.screen.is_some())?;
    let is_playing = !target.is_exclusive();
    let notice = &world.resource::<NoticeQueue>().0[at];
    let answers: Vec<Phrase> = match &notice.question {
        Some((yes, _)) => vec![CANCEL.into(), yes.as_str().into()],
        None => vec!["OK".into()],
    };
    let (title, yes) = (notice.text.clone(), Ending::Answered(answers.len() - 1));
    let popup = Popup::open(world, root, title, DIALOG_WIDTH)?;
    queue(world).get_mut(at)?.shown_as = Some(popup.scrim);
    let on_end = move |world: &mut World, ending: Ending| {
        let is_own = |notice: &Notice| notice.shown_as == Some(popup.scrim);
        let Some(at) = queue(world).iter().position(is_own) else { return };
        match ending {
            Ending::Despawned => queue(world)[at].shown_as = None,
            _ => queue(world).remove(at).reply(world, ending == yes),
        }
    };
    popup.ask(world, root, answers, Box::new(on_end));
    world.try_insert(popup.scrim, (Interrupts, Scrim::Stays));
    if is_playing {
        begin_grace(world, popup.scrim, GRACE);
    }
    request_frame(world);
    Some(root)
}
