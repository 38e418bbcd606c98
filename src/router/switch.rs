//! The router of a switch. A `None` anywhere in here means that it passes the action on.

use super::{
    action::{Action, ActionKind},
    edit::{Edit, Router, Verdict},
};

/// The built-in router of a switch. Only one screen is live at a time, and leaving that screen
/// removes it. A switch keeps no history of its screens.
#[derive(Clone, Copy, Debug, Default)]
pub struct SwitchRouter;

impl Router for SwitchRouter {
    fn route(&self, edit: &mut Edit<'_, '_>, action: &Action) -> Verdict {
        route(edit, action).into()
    }
}

fn route(edit: &mut Edit<'_, '_>, action: &Action) -> Option<()> {
    let active = edit.state().active;
    let key = match &action.kind {
        ActionKind::Navigate(to) | ActionKind::JumpTo(to) => {
            if let Some(key) = active.filter(|&key| edit.is_same(key, to.first())) {
                edit.reuse(key, to.first(), action.merge);
                return Some(());
            }
            edit.create(to.first())?
        }
        ActionKind::Replace(to) => edit.create(to.first())?,
        ActionKind::Reset(_) => {
            edit.reset(action)?;
            edit.state().active?
        }
        ActionKind::Back => return edit.draft.get_mut(active?).restore_params().then_some(()),
        _ => return edit.route_params(action),
    };
    edit.set_screens([key]);
    Some(())
}
