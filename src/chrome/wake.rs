//! Whether any chrome needs another look in this frame.

use bevy::{ecs::system::SystemParam, prelude::*, text::EditableText};

use super::{
    button::Look,
    components::{Clearance, KeepsClear, Measured, ScrollTo},
    glyph::{Glyph, GlyphPainter},
    header::{Search, SearchField},
    shape::Shaped,
    slots::Slots,
    text::ThemedText,
    theme::Theme,
};
use crate::{
    focus::RootFocus,
    input::{DrawerDrag, Editing, KeyboardLayout, PromptLabels, Prompts, Shortcut, UnderPointer},
    layout::ScreenOptions,
    screen::{
        DisplaySettings, Gliding, LiveScreen, LoadingShown, NavigationRoot, Navigator, SafeArea,
        ShownScreen, SplitView,
    },
    transition::TabPreview,
};

/// What every piece of chrome reads.
#[derive(SystemParam)]
pub(super) struct Basis<'w, 's> {
    theme: Res<'w, Theme>,
    display: Res<'w, DisplaySettings>,
    screens:
        Query<'w, 's, (), Or<(Changed<LiveScreen>, Changed<ScreenOptions>, Changed<Navigator>)>>,
    slots: Slots<'w, 's>,
    let_go: RemovedComponents<'w, 's, UnderPointer>,
    resized: Query<'w, 's, (), (With<Measured>, Changed<ComputedNode>)>,
}

impl Basis<'_, '_> {
    fn has_changed(&mut self) -> bool {
        self.slots.have_changed() | (self.let_go.read().count() > 0)
            || self.theme.is_changed()
            || self.display.is_changed()
            || !self.screens.is_empty()
            || !self.resized.is_empty()
    }
}

/// Whether no pointer is down on a `C`. Until then the piece that it is in is not built again.
pub(super) fn is_untouched<C: Component>(
    touched: Query<(), (With<C>, With<UnderPointer>)>,
) -> bool {
    touched.is_empty()
}

/// True while `is_on`, and for one more frame, in which things are put back.
fn is_or_was(is_on: bool, was_on: &mut bool) -> bool {
    std::mem::replace(was_on, is_on) || is_on
}

pub(super) fn is_structure_stale(
    mut basis: Basis,
    edited: Query<(), Or<(Added<Prompts>, Changed<SplitView>, Added<LoadingShown>)>>,
    mut ended_splits: RemovedComponents<SplitView>,
    mut ended_loads: RemovedComponents<LoadingShown>,
    labels: Option<Res<PromptLabels>>,
    moving: Query<(), Or<(With<DrawerDrag>, With<Gliding>)>>,
    fields: Query<(&SearchField, &EditableText, Has<Editing>)>,
    searches: Query<&Search>,
    mut was_busy: Local<bool>,
) -> bool {
    // Bevy marks every text field as changed in every frame.
    let is_typed = fields.iter().any(|(field, editor, is_editing)| {
        is_editing
            || searches.get(field.screen).is_ok_and(|search| editor.value() != search.text.as_str())
    });
    basis.has_changed()
        | is_or_was(!moving.is_empty() || is_typed, &mut was_busy)
        | (ended_splits.read().count() + ended_loads.read().count() > 0)
        || labels.is_some_and(|labels| labels.is_changed())
        || !edited.is_empty()
}

pub(super) fn are_pieces_stale(
    mut basis: Basis,
    (painter, area, layout): (Res<GlyphPainter>, Res<SafeArea>, Option<Res<KeyboardLayout>>),
    roots: Query<
        (),
        (
            With<NavigationRoot>,
            Or<(Changed<Prompts>, Changed<Clearance>, Changed<ComputedUiRenderTargetInfo>)>,
        ),
    >,
    edited: Query<
        (),
        Or<(Changed<Glyph>, Changed<Shortcut>, Changed<KeepsClear>, Added<ShownScreen>)>,
    >,
    moving: Query<(), With<TabPreview>>,
    unrevealed: Query<&ComputedNode, With<ScrollTo>>,
    mut was_busy: Local<bool>,
) -> bool {
    basis.has_changed() | is_or_was(!moving.is_empty(), &mut was_busy)
        || unrevealed.iter().any(|item| item.size != Vec2::ZERO)
        || painter.is_changed()
        || layout.is_some_and(|layout| layout.is_changed())
        || area.is_changed()
        || !roots.is_empty()
        || !edited.is_empty()
}

pub(super) fn are_controls_stale(
    edited: Query<
        (),
        Or<(Changed<RootFocus>, Changed<Look>, Changed<ThemedText>, Changed<Shaped>)>,
    >,
) -> bool {
    !edited.is_empty()
}
