//! Bevy 0.19, under the names that 0.20 has.

use std::fmt::Debug;

use bevy::{
    ecs::{
        entity::EntityEquivalent,
        query::{QueryData, QueryFilter, QueryManyIter},
        system::SystemParam,
    },
    input::mouse::MouseScrollUnit,
    math::Affine2,
    picking::pointer::PointerId,
    prelude::*,
};

use super::traits::{Found, FromPointer};

pub(crate) use NextState::PendingIfNeq as PendingIfDifferent;
pub(crate) use bevy::prelude::Button as OlderButton;

pub(crate) type PointerPressState = bevy::picking::pointer::PointerPress;
pub(crate) type OlderInteraction = Interaction;

pub(crate) type OnAdd<'w, 't, B> = On<'w, 't, Add, B>;
pub(crate) type OnInsert<'w, 't, B> = On<'w, 't, Insert, B>;
pub(crate) type OnRemove<'w, 't, B> = On<'w, 't, Remove, B>;
pub(crate) type OnDespawn<'w, 't, B> = On<'w, 't, Despawn, B>;

pub(crate) type PointerCancel = Pointer<Cancel>;
pub(crate) type PointerClick = Pointer<Click>;
pub(crate) type PointerDrag = Pointer<Drag>;
pub(crate) type PointerDragDrop = Pointer<DragDrop>;
pub(crate) type PointerDragEnd = Pointer<DragEnd>;
pub(crate) type PointerDragEnter = Pointer<DragEnter>;
pub(crate) type PointerDragLeave = Pointer<DragLeave>;
pub(crate) type PointerDragOver = Pointer<DragOver>;
pub(crate) type PointerDragStart = Pointer<DragStart>;
pub(crate) type PointerEnter = Pointer<Enter>;
pub(crate) type PointerLeave = Pointer<Leave>;
pub(crate) type PointerMove = Pointer<Move>;
pub(crate) type PointerOut = Pointer<Out>;
pub(crate) type PointerOver = Pointer<Over>;
pub(crate) type PointerPress = Pointer<Press>;
pub(crate) type PointerRelease = Pointer<Release>;
pub(crate) type PointerScroll = Pointer<Scroll>;

/// Makes an event: its type and own fields, and then the pointer, its location and the target.
macro_rules! pointer_event {
    (PointerCancel $($rest:tt)*) => { pointer_event!(Cancel $($rest)*) };
    (PointerClick $($rest:tt)*) => { pointer_event!(Click $($rest)*) };
    (PointerDragEnd $($rest:tt)*) => { pointer_event!(DragEnd $($rest)*) };
    (PointerDragLeave $($rest:tt)*) => { pointer_event!(DragLeave $($rest)*) };
    (PointerRelease $($rest:tt)*) => { pointer_event!(Release $($rest)*) };
    ($kind:ident { $($fields:tt)* }, $pointer:expr, $location:expr, $entity:expr) => {
        Pointer::new($pointer, $location.clone(), $kind { $($fields)* }, $entity)
    };
}
pub(crate) use pointer_event;

impl<E: Debug + Clone + Reflect> FromPointer for Pointer<E> {
    fn by_pointer(&self) -> PointerId {
        self.pointer_id
    }

    fn pointer_position(&self) -> Vec2 {
        self.pointer_location.position
    }
}

impl<D: QueryData, F: QueryFilter, I: Iterator<Item: EntityEquivalent>> Found
    for QueryManyIter<'_, '_, D, F, I>
{
    type Items = Self;

    fn found(self) -> Self {
        self
    }
}

/// Whether Bevy's menu closes at a press that clears the focus, before the plugin has put that
/// back.
pub(crate) const MENUS_SEE_CLEARED_FOCUS: bool = true;

/// An `EditableText` takes keys by itself.
#[derive(Component)]
pub(crate) struct TextInput;

/// No entity has this.
#[derive(Component)]
pub(crate) struct Tab;

/// No entity has this.
#[derive(Component)]
pub(crate) struct SelectedTab(pub(crate) Option<Entity>);

/// No entity has this.
#[derive(Component)]
pub(crate) struct ModalDialog;

/// No entity has this.
#[derive(Component)]
pub(crate) struct Dialog;

/// No entity has this.
#[derive(Component, Clone)]
pub(crate) struct InlineImage {
    pub(crate) color: Color,
}

pub(crate) fn choose_tab(_: &mut World, _tab: Entity, _is_confirmed: bool) {}

pub(crate) fn request_close(_: &mut World, _dialog: Entity) {}

/// Where a node's own `UiTransform` takes it, in pixels that are `scale` times as many as the
/// layout's.
pub(crate) fn pose_of(transform: &UiTransform, node: &ComputedNode, scale: f32) -> Affine2 {
    transform.compute_affine(scale / node.inverse_scale_factor, node.size * scale, Vec2::ZERO)
}

pub(crate) fn map_corners(radius: BorderRadius, change: impl Fn(Val) -> Val) -> BorderRadius {
    let BorderRadius { top_left, top_right, bottom_right, bottom_left } = radius;
    BorderRadius::new(
        change(top_left),
        change(top_right),
        change(bottom_right),
        change(bottom_left),
    )
}

/// How far a step of the wheel scrolls.
#[derive(SystemParam)]
pub(crate) struct WheelStep {}

impl WheelStep {
    pub(crate) fn pixels(&self) -> f32 {
        MouseScrollUnit::SCROLL_UNIT_CONVERSION_FACTOR
    }
}
