//! What each menu action does.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    Editing, Feedback, MenuAction,
    feedback::{self, Intent},
    gameplay, widgets,
};
use crate::{
    focus::{ControlKind, MenuFocus},
    layout::{DrawerStyle, ScreenOptions},
    router::{Action, NavigatorKind, ScreenName},
    screen::{InputScope, InputTarget, Navigate, NavigationExt, Navigator},
};

/// A page is a little less than the area, so that the player keeps their place.
const PAGE: f32 = 0.9;

/// The player pressed something. Trigger it on a root to press it for them, as from an on-screen pad.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct MenuPress {
    /// The root.
    pub entity: Entity,
    /// What was pressed.
    pub action: MenuAction,
    /// Whether it comes from holding.
    pub is_repeat: bool,
}

impl MenuPress {
    /// A fresh press.
    pub fn new(root: Entity, action: MenuAction) -> Self {
        Self { entity: root, action, is_repeat: false }
    }
}

/// What the screens and navigators around the player offer.
#[derive(SystemParam)]
pub(super) struct Surroundings<'w, 's> {
    scope: InputScope<'w, 's>,
    options: Query<'w, 's, &'static ScreenOptions>,
    navigators: Query<'w, 's, &'static Navigator>,
}

impl Surroundings<'_, '_> {
    /// The nearest `on_menu`, with the screen that has it.
    pub(super) fn on_menu(&self, home: Entity) -> Option<(Entity, &Action)> {
        self.scope
            .upward(home)
            .find_map(|screen| Some((screen, self.options.get(screen).ok()?.on_menu.as_ref()?)))
    }

    /// The nearest drawer that opens and closes.
    pub(super) fn drawer(&self, home: Entity) -> Option<Entity> {
        let moves = |drawer: &Navigator| {
            drawer.kind == NavigatorKind::Drawer
                && drawer.options.drawer != Some(DrawerStyle::Permanent)
        };
        self.scope.upward(home).find(|&node| self.navigators.get(node).is_ok_and(moves))
    }

    /// The nearest tabs that have another to go to, and the tab on one side, round the end.
    pub(super) fn next_tab(&self, home: Entity, backward: bool) -> Option<(Entity, &ScreenName)> {
        self.scope.upward(home).skip(1).find_map(|entity| {
            let tabs = self
                .navigators
                .get(entity)
                .ok()
                .filter(|navigator| navigator.kind == NavigatorKind::Tabs)?;
            let at = tabs.items.iter().position(|item| Some(&item.name) == tabs.active.as_ref())?;
            let mut others = tabs.items[at + 1..]
                .iter()
                .chain(&tabs.items[..at])
                .filter(|item| item.is_listed());
            Some((entity, &if backward { others.next_back() } else { others.next() }?.name))
        })
    }
}

pub(super) fn perform(
    press: On<MenuPress>,
    mut roots: Query<(&InputTarget, &mut Intent)>,
    mut focus: MenuFocus,
    surroundings: Surroundings,
    editing: Query<(), With<Editing>>,
    sliders: widgets::Sliders,
    mut commands: Commands,
) {
    let MenuPress { entity: root, action, is_repeat } = *press;
    let Ok((target, mut intent)) = roots.get_mut(root) else { return };
    let Some(home) = target.home().filter(|_| target.is_menu() || action == MenuAction::Menu)
    else {
        return;
    };
    let control =
        focus.control(root).and_then(|control| Some((control, focus.controls.kind(control)?)));
    let edited = control.map(|(control, _)| control).filter(|&control| editing.contains(control));
    let moved = |has_moved: bool| {
        has_moved.then_some(Feedback::Moved).or((!is_repeat).then_some(Feedback::HitEdge))
    };

    if action == MenuAction::Back || action == MenuAction::Confirm && control.is_some() {
        commands.queue(move |world: &mut World| _ = gameplay::consume(world, root, action));
    }
    let felt = match (action, edited) {
        (MenuAction::Confirm | MenuAction::Back, Some(field)) => {
            commands.entity(field).try_remove::<Editing>();
            Some(if action == MenuAction::Back { Feedback::WentBack } else { Feedback::Confirmed })
        }
        (MenuAction::Confirm, None) => {
            if let Some((control, kind)) = control {
                commands.queue(move |world: &mut World| widgets::confirm(world, control, kind));
            }
            match control {
                // A button's feedback comes with its `Activate`, as a click's does.
                Some((_, ControlKind::WidgetButton | ControlKind::Plain | ControlKind::Slider)) => {
                    None
                }
                Some(_) => Some(Feedback::Confirmed),
                None => Some(Feedback::Refused),
            }
        }
        (MenuAction::Back, None) => {
            *intent = Intent::Back;
            commands
                .entity(control.map_or(home, |(control, _)| control))
                .navigation()
                .by_player()
                .press_back();
            None
        }
        (MenuAction::Menu, _) => surroundings.on_menu(home).map(|(screen, action)| {
            *intent = Intent::Other;
            commands.entity(screen).navigation().by_player().send(action.clone());
            Feedback::Confirmed
        }),
        (MenuAction::NextTab | MenuAction::PreviousTab, _) => {
            surroundings.next_tab(home, action == MenuAction::PreviousTab).map(|(tabs, name)| {
                *intent = Intent::Other;
                commands.entity(tabs).navigation().by_player().press_tab(name);
                Feedback::Moved
            })
        }
        (MenuAction::Drawer, _) => surroundings.drawer(home).map(|drawer| {
            commands.entity(drawer).navigation().by_player().toggle_drawer();
            Feedback::Confirmed
        }),
        (MenuAction::NextControl, _) => moved(focus.cycle(root, false)),
        (MenuAction::PreviousControl, _) => moved(focus.cycle(root, true)),
        (MenuAction::PageUp, _) => moved(focus.scroll(root, |size| size * Vec2::NEG_Y * PAGE)),
        (MenuAction::PageDown, _) => moved(focus.scroll(root, |size| size * Vec2::Y * PAGE)),
        _ => action.direction().and_then(|direction| {
            let slid =
                control.and_then(|(control, _)| sliders.slide(control, direction, &mut commands));
            moved(slid.unwrap_or_else(|| focus.step(root, direction)))
        }),
    };
    if let Some(felt) = felt {
        commands.queue(feedback::give(root, felt));
    }
}
