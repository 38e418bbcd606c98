//! Where the audit's player is, and what they can do there besides pressing a control.

use bevy::prelude::*;

use crate::{
    focus::{Controls, SkipInAudit},
    input::{Binding, CaptureInput, MenuAction, PromptTarget, Prompts, Shortcut, TakesTyping},
    layout::{InputMode, ScreenOptions},
    router::{NavigatorKind, ScreenKey, ScreenPath},
    screen::{Guard, InputTarget, upward_in},
    testing::{Driver, moves::Move},
};

/// All that the audit can see of where a player is. It takes two places that are equal to lead on
/// alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub(super) player: usize,
    pub(super) path: ScreenPath,
    /// The screens of each stack and switch on that path, outermost and lowest first.
    pub(super) stacked: Vec<ScreenPath>,
    pub(super) cover: Cover,
    pub(super) has_menu: bool,
    pub(super) is_play: bool,
    pub(super) has_focus: bool,
    /// Whether a trap keeps the focus from some of the controls, as the game's own dropdown does.
    pub(super) shuts_out: bool,
    pub(super) is_guarded: bool,
    /// Whether any press moves it on, as with a logo.
    pub(super) advances: bool,
    /// Whether it is only there to be read, as credits are.
    pub(super) rolls: bool,
    pub(super) has_empty_list: bool,
    /// The labels of those that can take focus.
    pub(super) controls: Vec<String>,
}

/// What has the input in the screen's stead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Cover {
    #[default]
    None,
    Drawer,
    Popup,
    Keyboard,
    /// The next press is to be bound.
    Capture,
}

impl Cover {
    /// Whether its controls are there to be pressed one by one.
    pub(super) fn has_plain_controls(self) -> bool {
        !matches!(self, Self::Keyboard | Self::Capture)
    }
}

impl Place {
    /// Whether the game shows no screen of the layout, as on a title of its own.
    pub(super) fn is_outside(&self) -> bool {
        self.path.is_empty()
    }

    pub(super) fn is_same_screen(&self, other: &Self) -> bool {
        (self.player, &self.path, self.cover) == (other.player, &other.path, other.cover)
    }

    /// Whether a trap with new controls has come up on the screen, which is a popup in all but
    /// name.
    pub(super) fn has_opened_trap(&self, before: &Self) -> bool {
        self.is_same_screen(before)
            && self.shuts_out
            && !before.shuts_out
            && self.controls.iter().any(|label| !before.controls.contains(label))
    }

    pub(super) fn lacks_focus(&self) -> bool {
        self.has_menu
            && !self.has_focus
            && !self.advances
            && !self.rolls
            && !self.has_empty_list
            && self.cover != Cover::Capture
    }

    /// How many of the stacked screens are further instances of another.
    pub(super) fn repeats(&self) -> usize {
        let all = self.stacked.iter().enumerate();
        all.filter(|&(at, path)| self.stacked[..at].contains(path)).count()
    }
}

impl Driver {
    pub(super) fn place(&mut self) -> Place {
        let (player, popup) = (self.player, self.popup());
        let root = self.played_root().filter(|&root| self.state().is_ready(root));
        let Some(root) = root.filter(|_| !self.path().is_empty()) else {
            return Place { player, ..default() };
        };
        let controls = self.controls();
        let (world, target) = (self.world(), self.target());
        let is_capturing = |node: &Entity| world.get::<CaptureInput>(*node).is_some();
        let cover = match popup {
            _ if popup.iter().chain(&self.focused_control()).any(is_capturing) => Cover::Capture,
            Some(popup) if world.get::<TakesTyping>(popup).is_some() => Cover::Keyboard,
            Some(_) => Cover::Popup,
            None if target.drawer.is_some() => Cover::Drawer,
            None => Cover::None,
        };
        let focused = || {
            let keys = self.played_tree().into_iter().flat_map(|tree| tree.focused());
            keys.filter_map(|key| self.state().entity(root, key))
        };
        let advances = |screen: Entity| {
            world.get::<ScreenOptions>(screen).is_some_and(|options| options.advance.is_some())
        };
        Place {
            player,
            path: self.path(),
            stacked: self.stacked_screens(),
            cover,
            has_menu: target.is_menu(),
            is_play: target.mode != InputMode::Menu && cover == Cover::None,
            has_focus: self.focused_control().is_some(),
            shuts_out: controls.iter().any(|own| own.is_shut_out),
            is_guarded: focused().any(|screen| world.get::<Guard>(screen).is_some()),
            advances: focused().any(advances),
            rolls: focused()
                .filter_map(|screen| world.get::<ScreenOptions>(screen))
                .any(|options| options.auto_scroll.is_some()),
            has_empty_list: self.shows_empty_list(),
            // A keyboard's caps change as it is typed on, and a virtual list's rows as it scrolls.
            controls: (controls.into_iter().filter(|own| own.can_focus))
                .filter(|own| cover != Cover::Keyboard && (!own.is_virtual || cover != Cover::None))
                .map(|own| own.id.label)
                .collect(),
        }
    }

    pub(super) fn target(&self) -> InputTarget {
        let target = self.played_root().and_then(|root| self.world().get::<InputTarget>(root));
        target.copied().unwrap_or_default()
    }

    /// The open popup that has the buttons.
    pub(super) fn popup(&mut self) -> Option<Entity> {
        fn popup(root: In<Entity>, controls: Controls) -> Option<Entity> {
            controls.popup(*root)
        }
        let root = self.played_root()?;
        self.world_mut().run_system_cached_with(popup, root).ok()?
    }

    fn stacked_screens(&self) -> Vec<ScreenPath> {
        let Some(tree) = self.played_tree() else { return Vec::new() };
        let stack = |key: ScreenKey| {
            let navigator = tree.navigator(tree.screen(key)?.holder?)?;
            matches!(navigator.kind, NavigatorKind::Stack | NavigatorKind::Switch)
                .then(|| navigator.screens.iter().map(|&key| tree.path(key)))
        };
        tree.focused().filter_map(stack).flatten().collect()
    }

    /// Whether the focused screen floats, or was opened to give an answer.
    pub(super) fn is_in_dialog(&self) -> bool {
        self.target().screen.is_some_and(|screen| {
            self.state().awaits_answer(screen)
                || self.world().get::<ScreenOptions>(screen).is_some_and(ScreenOptions::is_dialog)
        })
    }

    /// Back, the menu button, bumpers and shortcuts, each with its name. A shortcut that is skipped
    /// has no move.
    pub(super) fn offered_moves(&self) -> Vec<(Option<Move>, String)> {
        let (world, target) = (self.world(), self.target());
        let Some(root) = self.played_root() else { return Vec::new() };
        let mut around = target.home().into_iter().flat_map(|home| upward_in(world, home));
        let has_on_menu = around.any(|screen| {
            world.get::<ScreenOptions>(screen).is_some_and(|options| options.on_menu.is_some())
        });
        // The game may read the menu button itself.
        let is_play = target.screen.is_some() && !target.is_exclusive();
        let mut actions: Vec<MenuAction> =
            [(MenuAction::Back, target.is_menu()), (MenuAction::Menu, has_on_menu || is_play)]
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
