//! Whether any row needs another look in this frame.

use bevy::{ecs::system::SystemChangeTick, prelude::*};

use super::{
    field::Editor,
    keyboard::Keyboard,
    page,
    paint::ItemDescription,
    parts::{Note, Part, Shown},
    rebinding::{ActionGlyph, Listening, PlayerNumber},
    values::Watched,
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
) -> bool {
    let has_changed = |&resource| {
        let own = world
            .components()
            .get_id(resource)
            .and_then(|id| world.get_resource_change_ticks_by_id(id));
        own.is_some_and(|own| own.is_changed(ticks.last_run(), ticks.this_run()))
    };
    !pages.is_empty()
        || !busy.is_empty()
        || !any.is_empty()
            && (watched.is_changed()
                || state.is_changed()
                || !edited.is_empty()
                || watched.0.iter().any(has_changed))
}

pub(super) fn is_paint_stale(
    rows: Query<(), With<Shown>>,
    (theme, display): (Res<Theme>, Res<DisplaySettings>),
    edited: Query<
        (),
        Or<(
            Changed<Shown>,
            Changed<RootFocus>,
            Changed<Note>,
            Added<Part>,
            Added<ItemDescription>,
        )>,
    >,
) -> bool {
    !rows.is_empty() && (theme.is_changed() || display.is_changed() || !edited.is_empty())
}
