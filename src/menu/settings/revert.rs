//! `revert_after`: asks whether to keep a change, and undoes it unless the player agrees in time.

use bevy::prelude::*;

use crate::{
    chrome::ThemedText,
    ecs::{Countdown, Edit, Farewell, Lookup, real_delta, request_frame},
    focus::close_popup,
    input::UnderPointer,
    menu::{
        data::{pending::UnconfirmedChanges, source::note_edit},
        popup::{
            dialog::{DIALOG_WIDTH, Ending},
            panel::{Popup, Scrim},
        },
    },
    screen::{Interrupts, Phrase, relabel},
};

/// A run condition that is true while a change to an item with `revert_after` waits for the player
/// to keep it. If your game saves its settings by itself, do not save them while this is true.
pub fn has_unconfirmed_change(world: &World) -> bool {
    world.get_resource::<UnconfirmedChanges>().is_some_and(|changes| !changes.0.is_empty())
}

/// The timer of the dialog that asks about all of one root's unconfirmed changes.
#[derive(Component)]
struct RevertTimer {
    root: Entity,
    countdown: Countdown,
    /// The text that shows the time left.
    line: Entity,
}

fn time_left(countdown: Countdown) -> Phrase {
    Phrase::with(
        "Reverting in {seconds} s",
        "seconds",
        Phrase::number(countdown.left().as_secs_f32().ceil()),
    )
}

pub(crate) fn ask_to_keep_changes(world: &mut World) {
    let (delta, mut asked) = (real_delta(world), Vec::new());
    for dialog in world.all_with::<RevertTimer>() {
        let Some(mut timer) = world.get_mut::<RevertTimer>(dialog) else { continue };
        let has_run_out = timer.countdown.tick(delta);
        let RevertTimer { root, countdown, line } = *timer;
        asked.push(root);
        if has_run_out {
            close_popup(dialog)(world);
        } else {
            relabel(world, line, time_left(countdown));
        }
    }
    let mut new = Vec::new();
    for waiting in &world.resource::<UnconfirmedChanges>().0 {
        // A slider is asked about once the player lets go of it.
        if !asked.contains(&waiting.root) && !world.has::<UnderPointer>(waiting.change.item) {
            asked.push(waiting.root);
            new.push(waiting.root);
        }
    }
    if !asked.is_empty() || has_unconfirmed_change(world) {
        request_frame(world);
    }
    new.into_iter().for_each(|root| open_dialog(world, root));
}

fn open_dialog(world: &mut World, root: Entity) {
    let own = world.resource::<UnconfirmedChanges>().0.iter().filter(|own| own.root == root);
    let countdown = Countdown::new(own.map(|own| own.time).min().unwrap_or_default());
    let Some(popup) = Popup::open(world, root, "Keep this?".into(), DIALOG_WIDTH) else {
        return settle(world, root, false);
    };
    let line = popup.say(world, time_left(countdown), ThemedText::Muted);
    let on_end =
        move |world: &mut World, ending: Ending| settle(world, root, ending == Ending::Answered(1));
    popup.ask(world, root, vec!["Revert".into(), "Keep".into()], Box::new(on_end));
    world.try_insert(popup.scrim, (Interrupts, Scrim::Stays));
    world.try_insert(popup.scrim, RevertTimer { root, countdown, line });
}

/// Keeps or undoes all of a root's unconfirmed changes.
fn settle(world: &mut World, root: Entity, is_kept: bool) {
    let all = &mut world.resource_mut::<UnconfirmedChanges>().into_inner().0;
    let own: Vec<_> = all.extract_if(.., |change| change.root == root).collect();
    if !is_kept {
        own.into_iter().rev().for_each(|change| change.revert(world));
    }
    note_edit(world);
}

/// Whether the game is ending or being suspended with an unconfirmed change, which would be saved.
pub(crate) fn is_cut_short(changes: Res<UnconfirmedChanges>, mut farewell: Farewell) -> bool {
    farewell.is_now() && !changes.0.is_empty()
}

pub(crate) fn revert_all_changes(world: &mut World) {
    for dialog in world.all_with::<RevertTimer>() {
        close_popup(dialog)(world);
    }
    while let Some(root) = world.resource::<UnconfirmedChanges>().0.first().map(|own| own.root) {
        settle(world, root, false);
    }
}
