//! The player's way out of a stack whose first screen a flag has removed.

use super::{
    action::{Action, ActionKind},
    destination::Step,
    edit::Draft,
    name::ScreenName,
    outcome::Outcome,
    plan::{Origin, Plan},
    reducer::Reducer,
    stack,
    state::{NavigationTree, ScreenKey},
};

impl Action {
    /// Whether it leaves a screen for one that lies beneath.
    pub(crate) fn goes_back(&self) -> bool {
        use ActionKind::{Answer, Back, Pop, PopToTop};
        matches!(self.kind, Back | Pop(_) | PopToTop | Answer(_))
    }
}

impl<'a> Draft<'a> {
    /// The screen that a stack would now start on, if it has lost its first and has another there.
    fn lost_start(&mut self, holder: ScreenKey) -> Option<&'a ScreenName> {
        let edit = self.edit(holder).filter(|edit| edit.state().lost_first)?;
        let bottom = edit.screen(*edit.state().screens.first()?)?;
        edit.initial().filter(|&initial| *initial != bottom.name)
    }
}

impl Reducer {
    /// Whether the player's back leads on from the first screen of this stack.
    pub(crate) fn has_way_back(&self, tree: &NavigationTree, holder: ScreenKey) -> bool {
        self.draft(tree).lost_start(holder).is_some()
    }

    /// What an action does if the screen that a stack would start on lay beneath it, provided that
    /// it ends there.
    pub(crate) fn plan_way_back(
        &self,
        tree: &NavigationTree,
        shown: Option<ScreenKey>,
        origin: Origin,
        action: &Action,
    ) -> Option<(Outcome, Plan)> {
        tree.upward(origin.navigator).filter(|_| action.goes_back()).find_map(|holder| {
            let mut draft = self.draft(tree);
            let start = Step::bare(draft.lost_start(holder)?.clone());
            shown.into_iter().for_each(|shown| draft.reveal(shown));
            let mut edit = draft.edit(holder)?;
            stack::put(&mut edit, 0..0, &start, false)?;
            edit.state_mut().lost_first = false;
            let (outcome, plan) = self.plan_after(draft, origin, action);
            let stack = plan.written.get(&holder)?.navigator.as_ref()?;
            (outcome.is_handled() && stack.screens.len() == 1).then_some((outcome, plan))
        })
    }
}
