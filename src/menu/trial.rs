//! `revert_after`: asks whether to keep a change, and undoes it unless the player agrees in time.

use std::time::Duration;

use bevy::{
    prelude::*,
    window::{AppLifecycle, RequestRedraw},
};

use super::{
    dialog::{Agreed, DIALOG_WIDTH},
    popup::{Popups, Scrim},
    values::{Trials, note_edit},
};
use crate::{
    chrome::ThemedText,
    compat::OnRemove,
    ecs::Countdown,
    focus::close_popup,
    input::UnderPointer,
    screen::{Interrupts, Phrase, Translated},
};

/// A run condition: a row's change is waiting for the player to keep it. A game that stores its settings by itself should
/// not do so meanwhile.
pub fn has_unconfirmed_change(world: &World) -> bool {
    world.get_resource::<Trials>().is_some_and(|trials| !trials.0.is_empty())
}

/// On the dialog for all of a root's trials.
#[derive(Component)]
pub(super) struct Asking {
    root: Entity,
    countdown: Countdown,
    line: Entity,
}

fn time_left(countdown: Countdown) -> Phrase {
    Phrase::with("Reverting in {seconds} s", "seconds", countdown.left().as_secs_f32().ceil())
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Trials>().add_observer(decide);
}

pub(super) fn ask(
    trials: Res<Trials>,
    mut dialogs: Query<(Entity, &mut Asking)>,
    lines: Query<&Translated>,
    dragged: Query<(), With<UnderPointer>>,
    time: Res<Time<Real>>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut popups: Popups,
) {
    let mut asking = Vec::new();
    for (dialog, mut own) in &mut dialogs {
        asking.push(own.root);
        if own.countdown.tick(time.delta()) {
            popups.commands.queue(close_popup(dialog));
        } else if lines.get(own.line).is_ok_and(|line| *line.phrase() != time_left(own.countdown)) {
            popups
                .commands
                .entity(own.line)
                .try_insert(Translated::shown(time_left(own.countdown)));
        }
    }
    for trial in &trials.0 {
        redraws.write(RequestRedraw);
        let root = trial.root;
        if asking.contains(&root) || dragged.contains(trial.row) {
            continue;
        }
        let times = trials.0.iter().filter(|other| other.root == root).map(|other| other.time);
        let countdown = Countdown::new(times.fold(trial.time, Duration::min));
        asking.push(root);
        let Some(dialog) = popups.open(root, "Keep this?".into(), DIALOG_WIDTH) else {
            popups.commands.queue(end_trials(root, false));
            continue;
        };
        let line = popups.say(&dialog, time_left(countdown), ThemedText::Muted);
        popups.answer(&dialog, "Revert".into(), false);
        popups.answer(&dialog, "Keep".into(), true);
        popups.commands.entity(dialog.scrim).try_insert((
            Asking { root, countdown, line },
            Interrupts,
            Scrim::Stays,
        ));
    }
}

fn decide(
    closing: OnRemove<Asking>,
    dialogs: Query<(&Asking, Has<Agreed>)>,
    mut commands: Commands,
) {
    if let Ok((asking, is_agreed)) = dialogs.get(closing.entity) {
        commands.queue(end_trials(asking.root, is_agreed));
    }
}

fn end_trials(root: Entity, is_kept: bool) -> impl FnOnce(&mut World) {
    move |world| {
        let ended: Vec<_> =
            world.resource_mut::<Trials>().0.extract_if(.., |trial| trial.root == root).collect();
        for trial in ended.into_iter().rev().filter(|_| !is_kept) {
            trial.revert(world);
        }
        note_edit(world);
    }
}

/// Whether the game is ending or being suspended with a change on trial, which would then be saved.
pub(super) fn is_cut_short(
    trials: Res<Trials>,
    mut exits: MessageReader<AppExit>,
    mut lifecycle: MessageReader<AppLifecycle>,
) -> bool {
    let suspends = lifecycle
        .read()
        .filter(|stage| matches!(stage, AppLifecycle::WillSuspend | AppLifecycle::Suspended));
    suspends.count() + exits.read().count() > 0 && !trials.0.is_empty()
}

pub(super) fn revert_all(
    trials: Res<Trials>,
    dialogs: Query<Entity, With<Asking>>,
    mut commands: Commands,
) {
    dialogs.iter().for_each(|dialog| commands.queue(close_popup(dialog)));
    trials.0.iter().for_each(|trial| commands.queue(end_trials(trial.root, false)));
}
