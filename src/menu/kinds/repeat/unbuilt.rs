//! What the items of a long `For` would do for themselves, if they were all built.

use super::rows::LONGEST_WHOLE_LIST;
use crate::{
    layout::{ItemClass, ScreenItem},
    menu::{
        data::{pending::Change, store},
        item::kind::ItemContext,
    },
    screen::data::{Elements, Reads, Scope, walk_repeated},
};

/// Leaves out each element whose items are all hidden, so that it takes no row and no cell.
pub(super) fn leave_out_hidden(item: &mut ItemContext<'_>, elements: &mut Elements) {
    let (own, outer) = (item.item().clone(), item.scope().clone());
    let has_condition =
        |inner: &ScreenItem| !inner.keys().when.is_empty() || !inner.keys().unless.is_empty();
    if elements.count <= LONGEST_WHOLE_LIST || !own.keys().items.iter().all(has_condition) {
        return;
    }
    let shows = |&index: &usize| {
        let scope = elements.scope(item.world, &outer, own.keys(), index);
        scope.is_some_and(|scope| {
            own.keys().items.iter().any(|inner| item.would_show(inner.keys(), &scope))
        })
    };
    let shown = (0..elements.count).filter(shows).collect();
    elements.retain(shown);
}

/// The first row in which a control with `auto_focus` shows.
pub(super) fn starting_row(item: &mut ItemContext<'_>, elements: &Elements) -> Option<usize> {
    fn shows_start(item: &mut ItemContext<'_>, items: &[ScreenItem], scope: &Scope) -> bool {
        items.iter().map(ScreenItem::keys).any(|keys| {
            item.would_show(keys, scope)
                && (keys.auto_focus == Some(true) || shows_start(item, &keys.items, scope))
        })
    }
    let (own, outer) = (item.item().clone(), item.scope().clone());
    let has_start =
        ScreenItem::walk(&own.keys().items).any(|own| own.keys().auto_focus == Some(true));
    let count =
        Some(elements.ids.len()).filter(|&count| has_start && count > LONGEST_WHOLE_LIST)?;
    (0..count).find(|&index| {
        let scope = elements.scope(item.world, &outer, own.keys(), index);
        scope.is_some_and(|scope| shows_start(item, &own.keys().items, &scope))
    })
}

/// Gives each bound setting its default, for every element.
pub(super) fn reset_settings(item: &mut ItemContext<'_>) {
    let (world, holder, mut changes) = (&*item.world, item.entity(), Vec::new());
    walk_repeated(
        world,
        std::slice::from_ref(item.item()),
        item.scope(),
        usize::MAX,
        &mut |own, scope, _| {
            let mut reads = Reads::default();
            let mut reader = store::reader(world, holder, scope, &mut reads);
            if let Some(bind) =
                own.keys().bind.as_ref().filter(|_| own.class() == ItemClass::Setting)
                && let Some(path) = reader.locate(bind.as_str())
                && let Some((value, before)) = path.default(world).zip(path.read(world))
                && reader.value_at(&path).as_ref() != Some(&value)
            {
                let revert_after = own.keys().revert_after;
                changes.push(Change {
                    item: holder,
                    path: Some(path),
                    value,
                    before,
                    revert_after,
                });
            }
        },
    );
    changes.into_iter().for_each(|change| store::change(item.world, change));
}
