//! Bevy 0.20, and what its new widgets need.

use bevy::{
    ecs::{
        entity::EntityEquivalent,
        query::{QueryData, QueryFilter, QueryManyIter, QueryManyMatchedIter},
    },
    input_focus::AcquireFocus,
    picking::{events::PointerEvent, pointer::PointerId},
    prelude::*,
    ui_widgets::{RequestClose, SelectedTab, TabActivation, TabList, ValueChange},
};
pub(crate) use bevy::{
    picking::events::{
        PointerCancel, PointerClick, PointerDrag, PointerDragDrop, PointerDragEnd,
        PointerDragEnter, PointerDragLeave, PointerDragOver, PointerDragStart, PointerEnter,
        PointerLeave, PointerMove, PointerOut, PointerOver, PointerPress, PointerRelease,
        PointerScroll,
    },
    ui_widgets::{Dialog, ModalDialog, Tab, TextInput},
};

use super::traits::{Found, FromPointer};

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

/// Asks a tab's list to select it, as Bevy's own keys do. Unconfirmed, only a list that follows focus is asked.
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

/// A press on what has no `TabIndex` would bubble up to the window, which clears the focus.
pub(crate) fn keep_focus_under<Root: Component>(app: &mut App) {
    app.add_observer(|mut press: On<AcquireFocus>, roots: Query<(), With<Root>>| {
        if roots.contains(press.focused_entity) {
            press.propagate(false);
        }
    });
}
