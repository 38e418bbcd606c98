//! Where the audit's player is, and what they can do there besides pressing a control.

use bevy::prelude::*;

use super::map::Arrival;
use crate::{
    focus::SkipInAudit,
    input::{Binding, MenuAction, PromptTarget, Prompts, Shortcut},
    layout::ScreenOptions,
    router::{NavigatorKind, ScreenKey, ScreenPath},
    screen::{InputTarget, upward_in},
    testing::{Driver, replay::Move},
};

impl Driver {
    /// None while a splash shows.
    pub(super) fn screens_in_layout(&self, root: Entity) -> Vec<ScreenPath> {
        let routes = self
            .state()
            .reducer(root)
            .filter(|_| self.state().is_ready(root))
            .map(|reducer| &reducer.routes);
        routes.into_iter().flat_map(|routes| routes.ids().map(|id| routes.path(id))).collect()
    }

    pub(super) fn arrival(&self) -> Arrival {
        let open = self.state().tree().into_iter().flat_map(|tree| {
            let navigators = tree.screens.values().filter_map(|screen| screen.navigator());
            navigators.flat_map(|navigator| navigator.screens()).map(|&key| tree.path(key))
        });
        Arrival { path: self.path(), open: open.collect() }
    }

    /// The focused screens that are in a stack or a switch, outermost first, and whether each is the first there.
    pub(super) fn stacked_screens(&self) -> Vec<(ScreenPath, bool)> {
        let Some(tree) = self.state().tree() else { return Vec::new() };
        let stacked = |key: ScreenKey| {
            let navigator = tree.navigator(tree.screen(key)?.holder?)?;
            matches!(navigator.kind, NavigatorKind::Stack | NavigatorKind::Switch)
                .then(|| (tree.path(key), navigator.screens.first() == Some(&key)))
        };
        tree.focused().filter_map(stacked).collect()
    }

    /// Whether the focused screen floats, or was opened to give an answer.
    pub(super) fn is_in_dialog(&self) -> bool {
        self.state().focused_screen().is_some_and(|screen| {
            self.state().awaits_answer(screen)
                || self.world().get::<ScreenOptions>(screen).is_some_and(ScreenOptions::is_dialog)
        })
    }

    pub(super) fn instances_of_focused(&self) -> usize {
        let path = self.path();
        self.state()
            .tree()
            .map_or(0, |tree| tree.screens.keys().filter(|&&key| tree.path(key) == path).count())
    }

    /// Back, the menu button, bumpers and shortcuts, each with its name. A shortcut that is skipped has no move.
    pub(super) fn offered_moves(&self) -> Vec<(Option<Move>, String)> {
        let world = self.world();
        let Some(root) = self.state().primary_root() else { return Vec::new() };
        let target = world.get::<InputTarget>(root).copied().unwrap_or_default();
        let mut around = target.home().into_iter().flat_map(|home| upward_in(world, home));
        let has_on_menu = around.any(|screen| {
            world.get::<ScreenOptions>(screen).is_some_and(|options| options.on_menu.is_some())
        });
        let mut actions: Vec<MenuAction> =
            [(MenuAction::Back, target.is_menu()), (MenuAction::Menu, has_on_menu)]
                .into_iter()
                .filter_map(|(action, is_bound)| is_bound.then_some(action))
                .collect();
        let mut moves = Vec::new();
        for prompt in world.get::<Prompts>(root).into_iter().flat_map(|prompts| prompts.iter()) {
            match prompt.target {
                PromptTarget::Menu(MenuAction::Confirm | MenuAction::Back) => {}
                PromptTarget::Menu(action) => actions.push(action),
                PromptTarget::Shortcut(entity) => {
                    let Some(shortcut) = world.get::<Shortcut>(entity) else { continue };
                    let Some(button) = shortcut.bindings.iter().find_map(Binding::button) else {
                        continue;
                    };
                    let next =
                        shortcut.hold.map_or(Move::Press(button), |time| Move::Hold(button, time));
                    let is_skipped = upward_in(world, entity)
                        .any(|node| world.get::<SkipInAudit>(node).is_some());
                    moves.push(((!is_skipped).then_some(next), prompt.label.clone()));
                }
            }
        }
        let bound = actions.into_iter().filter_map(|action| {
            Some((Some(Move::Press(self.button_for(action)?)), format!("({action:?})")))
        });
        bound.chain(moves).collect()
    }
}
