//! Whether any row needs another look in this frame.

use bevy::{ecs::system::SystemChangeTick, prelude::*};

use super::{
    field::Editor,
    grace::Grace,
    keyboard::Keyboard,
    notices::DialogQueue,
    page,
    paint::ItemDescription,
    parts::{Note, Part, Shown},
    popup::Panel,
    rebinding::{ActionGlyph, Listening, PlayerNumber},
    toast::{Toast, ToastQueue},
    values::{Trials, Watched},
};
use crate::{
    chrome::{Clearance, Theme},
    focus::RootFocus,
    input::{ActiveDevice, OwnsGamepad, UnderPointer},
    layout::ScreenItem,
    screen::{
        DisplaySettings, LoadingShown, NavigationRoot, NavigationState, SafeArea, ScreenItems,
        ScreenLoading, Translator,
    },
};

pub(super) fn are_any_rows(
    any: Query<
        (),
        Or<(
            With<ScreenItems>,
            With<ScreenItem>,
            With<ActionGlyph>,
            With<Keyboard>,
            With<Panel>,
            With<Shown>,
        )>,
    >,
) -> bool {
    !any.is_empty()
}

pub(super) fn are_rows_stale(
    world: &World,
    ticks: SystemChangeTick,
    (watched, state, translator): (Res<Watched>, Res<NavigationState>, Res<Translator>),
    any: Query<(), Or<(With<ScreenItem>, With<ActionGlyph>)>>,
    busy: Query<(), Or<(With<Listening>, With<Keyboard>, With<Editor>)>>,
    pages: Query<(), page::Stale>,
    edited: Query<
        (),
        Or<(
            Changed<ScreenItem>,
            Changed<ActionGlyph>,
            Changed<ActiveDevice>,
            Added<Gamepad>,
            Changed<PlayerNumber>,
            Changed<OwnsGamepad>,
        )>,
    >,
    mut gone: (
        RemovedComponents<Gamepad>,
        RemovedComponents<OwnsGamepad>,
        RemovedComponents<PlayerNumber>,
    ),
) -> bool {
    let has_gone = gone.0.read().count() + gone.1.read().count() + gone.2.read().count() > 0;

    !pages.is_empty()
        || !busy.is_empty()
        || !any.is_empty()
            && (watched.is_changed()
                || state.is_changed()
                || translator.is_changed()
                || has_gone
                || !edited.is_empty()
                || watched.has_any_changed(world, ticks.last_run(), ticks.this_run()))
}

pub(super) fn is_paint_stale(
    any: Query<(), Or<(With<Shown>, With<Panel>)>>,
    (theme, display, area): (Res<Theme>, Res<DisplaySettings>, Res<SafeArea>),
    mut let_go: RemovedComponents<UnderPointer>,
    roots: Query<
        (),
        (With<NavigationRoot>, Or<(Changed<Clearance>, Changed<ComputedUiRenderTargetInfo>)>),
    >,
    edited: Query<
        (),
        Or<(
            Changed<Shown>,
            Changed<RootFocus>,
            Changed<Note>,
            Added<Part>,
            Added<Panel>,
            Added<ItemDescription>,
            Added<UnderPointer>,
        )>,
    >,
) -> bool {
    let is_let_go = let_go.read().count() > 0;
    let is_restyled = theme.is_changed() || display.is_changed() || area.is_changed();
    !any.is_empty() && (is_restyled || is_let_go || !edited.is_empty() || !roots.is_empty())
}

/// Whether any toast, dialog or loading view is waiting, or is being timed.
pub(super) fn has_news(
    (toasts, dialogs, trials): (Res<ToastQueue>, Res<DialogQueue>, Res<Trials>),
    timed: Query<(), Or<(With<Toast>, With<Grace>)>>,
    loading: Query<(), (With<LoadingShown>, Changed<ScreenLoading>)>,
    theme: Res<Theme>,
) -> bool {
    !(toasts.is_empty() && trials.0.is_empty() && timed.is_empty() && loading.is_empty())
        || dialogs.is_waiting()
        || theme.is_changed()
}
