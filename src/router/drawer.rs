use super::{
    action::{Action, ActionKind},
    edit::{Edit, Router, Verdict},
    tabs::TabRouter,
};

/// The built-in router of a drawer. It routes as [`TabRouter`] does, and also opens and closes the
/// drawer's panel.
///
/// Going back first returns the panel to its default position. Changing to another screen closes
/// the panel.
#[derive(Clone, Copy, Debug, Default)]
pub struct DrawerRouter;

impl Router for DrawerRouter {
    fn route(&self, edit: &mut Edit<'_, '_>, action: &Action) -> Verdict {
        let (is_open, default_open) = (edit.state().open, edit.rules.default_open);
        edit.state_mut().open = match &action.kind {
            ActionKind::OpenDrawer => true,
            ActionKind::CloseDrawer => false,
            ActionKind::ToggleDrawer => !is_open,
            ActionKind::Back if is_open != default_open => default_open,
            ActionKind::Navigate(to) | ActionKind::JumpTo(to) => {
                let stays = edit.active().is_some_and(|screen| screen.name == to.first().name);
                let verdict = TabRouter.route(edit, action);
                if verdict != Verdict::Handled {
                    return verdict;
                }
                is_open && stays
            }
            _ => return TabRouter.route(edit, action),
        };
        Verdict::Handled
    }
}
