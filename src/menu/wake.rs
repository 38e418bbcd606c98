//! Whether any row needs another look in this frame.

use std::any::TypeId;

use bevy::{ecs::system::SystemChangeTick, prelude::*};

use super::{
    field::Editor,
    keyboard::Keyboard,
    page,
    paint::ItemDescription,
    parts::{Note, Part, Shown},
    popup::Panel,
    rebinding::{ActionGlyph, Listening, PlayerNumber},
    values::{Watched, change_ticks},
};
use crate::{
    chrome::Theme,
    focus::RootFocus,
    input::{ActiveDevice, OwnsGamepad},
    layout::ScreenItem,
    screen::{DisplaySettings, NavigationState},
};

pub(super) fn are_rows_stale(
    world: &World,
    ticks: SystemChangeTick,
    (watched, state): (Res<Watched>, Res<NavigationState>),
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
    let has_changed = |&(resource, was_there): &(TypeId, bool)| {
        change_ticks(world, resource)
            .map_or(was_there, |own| own.is_changed(ticks.last_run(), ticks.this_run()))
    };
    !pages.is_empty()
        || !busy.is_empty()
        || !any.is_empty()
            && (watched.is_changed()
                || state.is_changed()
                || has_gone
                || !edited.is_empty()
                || watched.0.iter().any(has_changed))
}

pub(super) fn is_paint_stale(
    any: Query<(), Or<(With<Shown>, With<Panel>)>>,
    (theme, display): (Res<Theme>, Res<DisplaySettings>),
    edited: Query<
        (),
        Or<(
            Changed<Shown>,
            Changed<RootFocus>,
            Changed<Note>,
            Added<Part>,
            Added<Panel>,
            Added<ItemDescription>,
        )>,
    >,
) -> bool {
    !any.is_empty() && (theme.is_changed() || display.is_changed() || !edited.is_empty())
}
