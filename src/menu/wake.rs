//! Whether any item or popup needs another look in this frame.

use bevy::prelude::*;

use super::{
    data::{
        pending::UnconfirmedChanges,
        watch::{Watched, is_recheck_due},
    },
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
    search::Search,
};
use crate::{
    chrome::{Clearance, Theme},
    ecs::Watch,
    focus::RootFocus,
    input::{ActiveDevice, MenuInputSettings, OwnsGamepad, UnderPointer},
    layout::ScreenItem,
    screen::{
        DisplaySettings, HeaderItems, LoadingShown, NavigationRoot, NavigationState, SafeArea,
        ScreenItems, ScreenLoading, Translator,
    },
};

/// Whether there are any items, or anything else that the update looks after.
pub(super) fn has_content() -> Watch {
    Watch::new()
        .any::<ScreenItems>()
        .any::<HeaderItems>()
        .any::<ScreenItem>()
        .any::<ActionGlyph>()
        .any::<Search>()
        .any::<Keyboard>()
}

/// What items and glyphs are built and refreshed from.
pub(super) fn content(app: &mut App) -> Watch {
    Watch::new()
        .resource::<Watched>()
        .resource::<NavigationState>()
        .resource::<Translator>()
        .resource::<MenuInputSettings>()
        .any::<Listening>()
        .any::<Keyboard>()
        .any::<Editor>()
        .any::<Search>()
        .changed::<ActionGlyph>()
        .changed::<ActiveDevice>()
        .added::<Gamepad>()
        .removed::<Gamepad>()
        .changed::<OwnsGamepad>()
        .removed::<OwnsGamepad>()
        .changed::<PlayerNumber>()
        .removed::<PlayerNumber>()
        .changed::<ScreenItem>()
        .changed::<HeaderItems>()
        .matching::<HasStalePage>(app)
        .when(is_recheck_due)
}

pub(super) fn has_paintwork() -> Watch {
    Watch::new().any::<ItemState>().any::<Panel>()
}

/// What items and panels are painted from.
pub(super) fn paint() -> Watch {
    Watch::new()
        .resource::<Theme>()
        .resource::<DisplaySettings>()
        .resource::<SafeArea>()
        .changed::<RootFocus>()
        .changed::<Clearance>()
        .changed_on::<NavigationRoot, ComputedUiRenderTargetInfo>()
        .added::<Panel>()
        .added::<ItemDescription>()
        .added::<UnderPointer>()
        .removed::<UnderPointer>()
        .changed::<ItemState>()
}

/// Whether any toast, dialog or loading view is waiting, or is being timed.
pub(super) fn has_pending_popups() -> Watch {
    Watch::new()
        .resource::<Theme>()
        .any::<Toast>()
        .any::<Grace>()
        .changed_on::<LoadingShown, ScreenLoading>()
        .when(|world| {
            !world.resource::<ToastQueue>().is_empty()
                || !world.resource::<UnconfirmedChanges>().0.is_empty()
                || world.resource::<NoticeQueue>().is_waiting()
        })
}
