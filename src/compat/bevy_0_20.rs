//! Bevy 0.20, and what its new widgets need.

use bevy::{
    ecs::{
        entity::EntityEquivalent,
        query::{QueryData, QueryFilter, QueryManyIter, QueryManyMatchedIter},
        system::SystemParam,
    },
    input::mouse::MouseScrollPixelsPerLine,
    math::Affine2,
    picking::{events::PointerEvent, pointer::PointerId},
    prelude::*,
    ui_widgets::{RequestClose, TabActivation, TabList, ValueChange},
};
pub(crate) use bevy::{
    picking::events::{
        PointerCancel, PointerClick, PointerDrag, PointerDragDrop, PointerDragEnd,
        PointerDragEnter, PointerDragLeave, PointerDragOver, PointerDragStart, PointerEnter,
        PointerLeave, PointerMove, PointerOut, PointerOver, PointerPress, PointerRelease,
        PointerScroll,
    },
    ui::widget::InlineImage,
    ui_widgets::{Dialog, ModalDialog, SelectedTab, Tab, TextInput},
};

use super::traits::{Found, FromPointer};

pub(crate) use NextState::PendingIfDifferent;

pub(crate) type PointerPressState = bevy::picking::pointer::PointerPressState;
#[expect(deprecated, reason = "games still have these")]
pub(crate) type OlderInteraction = Interaction;

/// The prelude's `Button` is private to Bevy now, so no game has one.
#[derive(Component)]
pub(crate) struct OlderButton;

pub(crate) type OnAdd<'w, 't, B> = On<'w, 't, Add<B>>;
pub(crate) type OnInsert<'w, 't, B> = On<'w, 't, Insert<B>>;
pub(crate) type OnRemove<'w, 't, B> = On<'w, 't, Remove<B>>;
pub(crate) type OnDespawn<'w, 't, B> = On<'w, 't, Despawn<B>>;

/// Makes an event: its type and own fields, and then the pointer, its location and the target.
macro_rules! pointer_event {
    ($kind:ident { $($fields:tt)* }, $pointer:expr, $location:expr, $entity:expr) => {
        bevy::picking::events::$kind { entity: $entity, pointer: Pointer::new($pointer, $location.clone()), $($fields)* }
    };
}
pub(crate) use pointer_event;

impl<E: PointerEvent> FromPointer for E {
    fn by_pointer(&self) -> PointerId {
        self.pointer().id
    }

    fn pointer_position(&self) -> Vec2 {
        self.pointer().position
    }
}

impl<D: QueryData, F: QueryFilter, I: Iterator<Item: EntityEquivalent>> Found
    for QueryManyIter<'_, '_, D, F, I>
{
    type Items = QueryManyMatchedIter<Self>;

    fn found(self) -> Self::Items {
        self.matched()
    }
}

/// Whether Bevy's menu closes at a press that clears the focus, before the plugin has put that
/// back.
pub(crate) const MENUS_SEE_CLEARED_FOCUS: bool = false;

/// Asks a tab's list to select it, as Bevy's own keys do. Unconfirmed, only a list that follows
/// focus is asked.
pub(crate) fn choose_tab(world: &mut World, tab: Entity, is_confirmed: bool) {
    let Some(source) = world.get::<ChildOf>(tab).map(ChildOf::parent) else { return };
    let (Some(list), Some(selected)) =
        (world.get::<TabList>(source), world.get::<SelectedTab>(source))
    else {
        return;
    };
    if selected.0 != Some(tab) && (is_confirmed || list.activation == TabActivation::Automatic) {
        world.trigger(ValueChange { source, value: Some(tab), is_final: true });
    }
}

/// Only its owner can close a dialog.
pub(crate) fn request_close(world: &mut World, dialog: Entity) {
    world.trigger(RequestClose { source: dialog });
}

/// Where a node's own `UiTransform` takes it, in pixels that are `scale` times as many as the
/// layout's.
pub(crate) fn pose_of(transform: &UiTransform, node: &ComputedNode, scale: f32) -> Affine2 {
    let factor = scale / node.inverse_scale_factor;
    transform.compute_affine(factor, node.size * scale, Vec2::ZERO, node.em_size, node.rem_size)
}

pub(crate) fn map_corners(mut radius: BorderRadius, change: impl Fn(Val) -> Val) -> BorderRadius {
    let BorderRadius { top_left, top_right, bottom_right, bottom_left } = &mut radius;
    for corner in [top_left, top_right, bottom_right, bottom_left] {
        (corner.x, corner.y) = (change(corner.x), change(corner.y));
    }
    radius
}

/// How far a step of the wheel scrolls.
#[derive(SystemParam)]
pub(crate) struct WheelStep<'w> {
    line: Res<'w, MouseScrollPixelsPerLine>,
}

impl WheelStep<'_> {
    pub(crate) fn pixels(&self) -> f32 {
        1.0 * *self.line
    }
}
