//! `For` and `With`. A `With` is a `For` with at most one element.
//!
//! Bevy has no node that leaves its children to its own parent, as a `Grid` would need. So the
//! item's entity is hidden, and the items for each element follow it as its siblings. Those of a
//! long list are in the rows of a `VirtualList`, which follows it instead.

mod rows;
mod unbuilt;

use bevy::prelude::*;

use crate::{
    ecs::{Observe, Set},
    menu::item::{
        kind::{ItemContext, ItemKind},
        spawn::DrawsItself,
        state::ItemState,
    },
    screen::data::declare_highlight,
};
use rows::{Builder, Rows, edit_rows, publish, take_fill_request};

pub(super) struct Repeat;

impl ItemKind for Repeat {
    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert((Node { display: Display::None, ..default() }, DrawsItself));
        let entity = item.entity();
        item.world.insert_if_new(entity, Rows::default());
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let (entity, own, scope) = (item.entity(), item.item().clone(), item.scope().clone());
        let Some(&ChildOf(parent)) = item.world.get(entity) else { return item.refresh_always() };
        let mut elements = item.reader().elements(own.keys());
        unbuilt::leave_out_hidden(item, &mut elements);
        let Some(rows) = item.world.get::<Rows>(entity) else { return };
        let is_same_place = rows.elements.is_same_list(&elements)
            && rows.built_from.as_ref().is_some_and(|(old, outer, at)| {
                old.is_copy_of(&own) && (outer, *at) == (&scope, parent)
            });
        if !is_same_place
            || (&rows.elements.ids, rows.elements.count, rows.elements.is_missing)
                != (&elements.ids, elements.count, elements.is_missing)
        {
            let start = rows.built_from.is_none().then(|| unbuilt::starting_row(item, &elements));
            if elements.has_twins {
                warn_once!(
                    "several elements of `{}` have the same `key`, so their items may trade places",
                    own.title()
                );
            }
            if let Some((name, screen)) =
                own.keys().highlighted.as_ref().zip(scope.screen(item.world))
            {
                declare_highlight(item.world, screen, name);
            }
            edit_rows(item.world, entity, |_, rows| {
                rows.built_from = Some((own.clone(), scope.clone(), parent))
            });
            let builder =
                Builder { holder: entity, keys: own.keys(), outer: &scope, start: start.flatten() };
            builder.update(item.world, parent, elements, is_same_place);
            publish(item);
        }
        if let Some(list) = item.world.get::<Rows>(entity).and_then(|rows| rows.list) {
            item.world.set_in_node(
                list,
                |node| &mut node.display,
                if state.is_hidden { Display::None } else { Display::Flex },
            );
        }
    }

    fn reset(&self, item: &mut ItemContext<'_>) {
        if item.world.get::<Rows>(item.entity()).is_some_and(|rows| rows.list.is_some()) {
            unbuilt::reset_settings(item);
        }
    }
}

pub(super) fn add_observers(app: &mut App) {
    app.on(take_fill_request);
}
