//! The screens deep in a stack that a change need not look at, so that an action costs the same at
//! any depth.

use std::collections::HashMap;

use crate::router::{NavigationTree, NavigatorState, Plan, ScreenKey};

/// A screen is sealed only under this many others, which are as they were. They hide it, and speak
/// for it.
pub(in crate::screen) const COVER: usize = 4;

/// Of one stack: each screen below `height` is sealed, but for the `exceptions`. Both count from
/// the bottom.
#[derive(Clone, Default)]
pub(in crate::screen) struct Seal {
    pub(in crate::screen) height: usize,
    pub(in crate::screen) exceptions: Vec<usize>,
}

/// By the holder of the stack.
#[derive(Default)]
pub(in crate::screen) struct Seals(pub(in crate::screen) HashMap<ScreenKey, Seal>);

impl Seals {
    /// The members of a navigator that are not sealed, each with its place among them all.
    pub(in crate::screen) fn open(
        &self,
        holder: ScreenKey,
        state: &NavigatorState,
    ) -> Vec<(usize, ScreenKey)> {
        let seal = self.0.get(&holder).filter(|seal| seal.height <= state.screens.len());
        let (height, exceptions) =
            seal.map_or((0, &[][..]), |seal| (seal.height, &seal.exceptions));
        let upper = (height..).zip(state.screens[height..].iter().chain(&state.parked).copied());
        exceptions.iter().map(|&at| (at, state.screens[at])).chain(upper).collect()
    }

    /// Opens all that `plan` changes in `tree`.
    pub(in crate::screen) fn open_for(&mut self, plan: &Plan, tree: &NavigationTree) {
        plan.removed.iter().for_each(|key| _ = self.0.remove(key));
        for (&key, new) in &plan.written {
            match (tree.navigator(key), new.navigator()) {
                (Some(old), Some(new)) if old.kind == new.kind => {
                    let pairs = old.screens.iter().zip(&new.screens);
                    self.lower(key, pairs.take_while(|(old, new)| old == new).count());
                }
                (None, None) => self.open_screen(key, tree),
                _ => {
                    self.0.remove(&key);
                    self.open_screen(key, tree);
                }
            }
        }
    }

    pub(in crate::screen) fn open_screen(&mut self, key: ScreenKey, tree: &NavigationTree) {
        if let Some(holder) = tree.screen(key).and_then(|screen| screen.holder)
            && let Some(at) = tree
                .navigator(holder)
                .and_then(|all| all.screens.iter().rposition(|&own| own == key))
        {
            self.lower(holder, at);
        }
    }

    /// Opens a stack for a change at this place.
    fn lower(&mut self, holder: ScreenKey, at: usize) {
        if let Some(Seal { height, exceptions }) = self.0.get_mut(&holder) {
            *height = at.saturating_sub(COVER).min(*height);
            exceptions.truncate(exceptions.partition_point(|own| own < height));
        }
    }
}
