//! `ResetItems` and `ApplyItems`, and the question before held changes are lost.

use bevy::{ecs::world::DeferredWorld, prelude::*};

use crate::{
    ecs::{Later, Lookup, Observe},
    focus::close_popup,
    layout::{ItemClass, ScreenItem},
    menu::{
        data::{
            pending::{HeldChanges, take_held},
            screens::{holding_screen, screens_around},
            source::note_edit,
        },
        item::{kind::with_item, state::ItemState},
        popup::{
            dialog::{Ending, dialog_about},
            panel::Popup,
        },
        rebinding,
    },
    router::ActionKind,
    screen::{
        ActionRouted, BlockedAction, ItemsCommand, Navigate, NavigationExt, RemovalBlocked,
        ScreenRemoved,
    },
};

pub(crate) fn add_observers(app: &mut App) {
    app.on(run_items_command).on(ask_before_leaving).on(close_question).on(note_game_command);
}

fn run_items_command(command: On<ItemsCommand>, mut world: DeferredWorld) {
    let (screen, run) = (command.entity, if command.is_reset { reset } else { apply });
    world.later(move |world| run(world, screen));
}

fn reset(world: &mut World, screen: Entity) {
    let mut settings = world.all_with::<ScreenItem>();
    settings.retain(|&entity| {
        // A game's own kind can have a value that the layout does not mention.
        (world.get::<ScreenItem>(entity).is_some_and(|item| item.class() == ItemClass::Setting)
            || world.get::<ItemState>(entity).is_some_and(|state| state.value.is_some()))
            && screens_around(world, entity).any(|around| around == screen)
    });
    if settings.is_empty() {
        warn!("`ResetItems` did nothing: the screen that sent it has no settings of its own");
    }
    // A long `For` resets the rows that it has not built, after those that it has.
    let is_list = |&entity: &Entity| {
        world.get::<ScreenItem>(entity).is_some_and(|item| item.class() == ItemClass::Template)
            && screens_around(world, entity).any(|around| around == screen)
    };
    settings.extend(world.each_with::<ScreenItem>().filter(is_list));
    for entity in settings {
        with_item(world, entity, |kind, item| kind.reset(item));
    }
}

fn apply(world: &mut World, screen: Entity) {
    let Some(holder) = holding_screen(world, screen) else {
        return warn!(
            "`ApplyItems` did nothing: it was not sent from inside a screen with `hold_changes`"
        );
    };
    let (values, bindings) = take_held(world, holder);
    rebinding::commit(world, bindings);
    for held in values {
        if held.stands(world) {
            held.change.commit(world);
        }
    }
}

fn discard(world: &mut World, screen: Entity) {
    if let Some(holder) = holding_screen(world, screen) {
        take_held(world, holder);
    }
}

fn ask_before_leaving(removal: On<RemovalBlocked>, mut world: DeferredWorld) {
    let (screen, blocked) = (removal.entity, removal.blocked.clone());
    if world.has::<HeldChanges>(screen) {
        world.later(move |world| ask_to_apply(world, screen, blocked));
    }
}

fn ask_to_apply(world: &mut World, screen: Entity, blocked: BlockedAction) {
    if dialog_about(world, screen).is_some() {
        return;
    }
    let Some(popup) = Popup::open(world, screen, "Apply your changes?".into(), 400.0) else {
        return;
    };
    let answers = vec!["Keep editing".into(), "Apply".into(), "Discard".into()];
    let on_end = move |world: &mut World, ending: Ending| {
        match ending {
            Ending::Answered(1) => apply(world, screen),
            Ending::Answered(2) => discard(world, screen),
            _ => return,
        }
        world.navigation().by_player().resume(blocked);
    };
    popup.ask(world, screen, answers, Box::new(on_end));
}

/// Closes the question if its screen goes anyway. A flag removes a screen whatever its guard says.
fn close_question(removed: On<ScreenRemoved>, mut world: DeferredWorld) {
    if let Some(dialog) = dialog_about(&world, removed.entity) {
        world.later(close_popup(dialog));
    }
}

/// Has the settings saved after one of the game's commands, which may have changed them.
fn note_game_command(routed: On<ActionRouted>, mut world: DeferredWorld) {
    if matches!(
        routed.action.kind,
        ActionKind::Run(_) | ActionKind::RunWith(..) | ActionKind::Set(..)
    ) && routed.outcome.is_handled()
    {
        world.later(note_edit);
    }
}
