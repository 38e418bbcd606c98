//! Whether any item or popup needs another look in this frame.

use bevy::{ecs::system::SystemChangeTick, prelude::*};

use super::{
    data::{pending::UnconfirmedChanges, watch::Watched},
    item::{paint::ItemDescription, state::ItemState},
    kinds::field::Editor,
    page::HasStalePage,
    popup::{
        grace::Grace,
        keyboard::Keyboard,
        notices::NoticeQueue,
        panel::Panel,
        toast::{Toast, ToastQueue},
    },
    rebinding::{ActionGlyph, Listening, PlayerNumber},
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

pub(super) fn is_in_use(
    any: Query<
        (),
        Or<(
            With<ScreenItems>,
            With<ScreenItem>,
            With<ActionGlyph>,
            With<Keyboard>,
            With<Panel>,
            With<ItemState>,
        )>,
    >,
) -> bool {
    !any.is_empty()
}

pub(super) fn are_items_stale(
    world: &World,
    ticks: SystemChangeTick,
    (watched, state, translator): (Res<Watched>, Res<NavigationState>, Res<Translator>),
    any: Query<(), Or<(With<ScreenItem>, With<ActionGlyph>)>>,
    busy: Query<(), Or<(With<Listening>, With<Keyboard>, With<Editor>)>>,
    pages: Query<Entity, HasStalePage>,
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
                || watched.changed(world, ticks.last_run(), ticks.this_run()).next().is_some())
}

pub(super) fn is_paint_stale(
    any: Query<(), Or<(With<ItemState>, With<Panel>)>>,
    (theme, display, area): (Res<Theme>, Res<DisplaySettings>, Res<SafeArea>),
    mut let_go: RemovedComponents<UnderPointer>,
    roots: Query<
        (),
        (With<NavigationRoot>, Or<(Changed<Clearance>, Changed<ComputedUiRenderTargetInfo>)>),
    >,
    edited: Query<
        (),
        Or<(
            Changed<ItemState>,
            Changed<RootFocus>,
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
pub(super) fn has_pending_popups(
    (toasts, notices, changes): (Res<ToastQueue>, Res<NoticeQueue>, Res<UnconfirmedChanges>),
    timed: Query<(), Or<(With<Toast>, With<Grace>)>>,
    loading: Query<(), (With<LoadingShown>, Changed<ScreenLoading>)>,
    theme: Res<Theme>,
) -> bool {
    !(toasts.is_empty() && changes.0.is_empty() && timed.is_empty() && loading.is_empty())
        || notices.is_waiting()
        || theme.is_changed()
}
