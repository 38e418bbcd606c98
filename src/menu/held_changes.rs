//! `ResetItems` and `ApplyItems`, and the question before changes that were held back are lost.

use bevy::{prelude::*, ui_widgets::Activate};

use super::{
    popup::Popups,
    rebinding,
    values::{self, HeldChanges, Watched},
};
use crate::{
    chrome::menu_button,
    compat::{Found, OnAdd, OnRemove},
    focus::close_popup,
    layout::{ItemKind, ScreenItem},
    screen::{
        BlockedAction, Guard, ItemsCommand, Navigate, NavigationExt, RemovalBlocked, ScreenRemoved,
    },
};

/// On a screen whose [`Guard`] is there for its held changes, and is not the game's.
#[derive(Component)]
struct GuardsChanges;

/// On the question's popup.
#[derive(Component)]
struct Question {
    screen: Entity,
    blocked: BlockedAction,
}

#[derive(Component, Clone, Copy, PartialEq)]
enum Answer {
    Stay,
    Apply,
    Discard,
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(carry_out)
        .add_observer(guard)
        .add_observer(unguard)
        .add_observer(ask)
        .add_observer(answer)
        .add_observer(forget);
}

fn carry_out(command: On<ItemsCommand>, mut commands: Commands) {
    let (screen, is_reset) = (command.entity, command.is_reset);
    commands.queue(
        move |world: &mut World| if is_reset { reset(world, screen) } else { apply(world, screen) },
    );
}

fn reset(world: &mut World, screen: Entity) {
    let mut rows = world.query::<(Entity, &ScreenItem)>();
    let own = rows
        .iter(world)
        .filter(|(row, _)| values::screens_around(world, *row).any(|around| around == screen));
    let own: Vec<(Entity, ScreenItem)> = own.map(|(row, item)| (row, item.clone())).collect();
    if !own.iter().any(|(_, item)| item.kind.has_value() || item.kind == ItemKind::Bindings) {
        warn!("`ResetItems` did nothing: the screen that sent it has no settings of its own");
    }
    for (row, item) in own {
        match (item.kind, values::default(world, &item)) {
            (ItemKind::Bindings, _) => rebinding::reset(world, row, &item.label),
            (kind, Some(value)) if kind.has_value() => values::change(world, row, value),
            (kind, _) if kind.has_value() => warn!(
                "the row `{}` was not reset: add `#[reflect(Default)]` to its resource",
                item.label
            ),
            _ => {}
        }
    }
}

fn take(world: &mut World, screen: Entity) -> HeldChanges {
    world.resource_mut::<Watched>().set_changed();
    let holder = values::holder(world, screen).and_then(|holder| world.get_entity_mut(holder).ok());
    holder.and_then(|mut holder| holder.take()).unwrap_or_default()
}

fn apply(world: &mut World, screen: Entity) {
    if values::holder(world, screen).is_none() {
        warn!("`ApplyItems` did nothing: it was not sent from inside a screen with `hold_changes`");
    }
    for (path, held) in take(world, screen).0 {
        if held.stands(world, &path) {
            values::commit(world, held.row, held.revert_after, Some(path), held.value);
        }
    }
}

/// Forgets the held changes that the game has written over.
pub(super) fn drop_overtaken(
    world: &mut World,
    screens: &mut QueryState<Entity, With<HeldChanges>>,
) {
    for screen in screens.iter(world).collect::<Vec<_>>() {
        let Some(HeldChanges(all)) = world.get(screen) else { continue };
        let overtaken = all.iter().filter(|(path, held)| !held.stands(world, path));
        let overtaken: Vec<String> = overtaken.map(|(path, _)| path.clone()).collect();
        if overtaken.len() == all.len() {
            world.entity_mut(screen).remove::<HeldChanges>();
        } else if let Some(mut held) = world.get_mut::<HeldChanges>(screen) {
            held.0.retain(|path, _| !overtaken.contains(path));
        }
    }
}

fn guard(held: OnAdd<HeldChanges>, guarded: Query<(), With<Guard>>, mut commands: Commands) {
    if !guarded.contains(held.entity) {
        commands.entity(held.entity).try_insert((Guard, GuardsChanges));
    }
}

fn unguard(
    held: OnRemove<HeldChanges>,
    ours: Query<(), With<GuardsChanges>>,
    mut commands: Commands,
) {
    if ours.contains(held.entity) {
        commands.entity(held.entity).try_remove::<(Guard, GuardsChanges)>();
    }
}

/// A flag removes a screen whatever its guard says.
fn forget(
    removed: On<ScreenRemoved>,
    questions: Query<(Entity, &Question)>,
    mut commands: Commands,
) {
    for (popup, _) in questions.iter().filter(|(_, question)| question.screen == removed.entity) {
        commands.queue(close_popup(popup));
    }
}

fn ask(
    removal: On<RemovalBlocked>,
    held: Query<(), With<HeldChanges>>,
    questions: Query<&Question>,
    mut popups: Popups,
) {
    let screen = removal.entity;
    if !held.contains(screen) || questions.iter().any(|question| question.screen == screen) {
        return;
    }
    let Some(popup) = popups.open(screen, "Apply your changes?".into(), 400.0) else { return };
    popups
        .commands
        .entity(popup.scrim)
        .try_insert(Question { screen, blocked: removal.blocked.clone() });
    for (label, answer) in
        [("Keep editing", Answer::Stay), ("Apply", Answer::Apply), ("Discard", Answer::Discard)]
    {
        popups.commands.spawn((menu_button(label, answer), ChildOf(popup.body)));
    }
}

fn answer(
    press: On<Activate>,
    answers: Query<&Answer>,
    questions: Query<(Entity, &Question)>,
    parents: Query<&ChildOf>,
    mut commands: Commands,
) {
    let Ok(&answer) = answers.get(press.entity) else { return };
    let Some((popup, &Question { screen, ref blocked })) =
        questions.iter_many(parents.iter_ancestors(press.entity)).found().next()
    else {
        return;
    };
    commands.queue(close_popup(popup));
    match answer {
        Answer::Stay => return,
        Answer::Apply => commands.queue(move |world: &mut World| apply(world, screen)),
        Answer::Discard => commands.queue(move |world: &mut World| _ = take(world, screen)),
    }
    commands.navigation().by_player().resume(blocked.clone());
}
