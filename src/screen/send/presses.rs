//! The player's presses on back and on tabs, which the game can take for itself.

use bevy::prelude::*;

use crate::{
    ecs::check_plugin,
    layout::ScreenOptions,
    router::{Action, Destination, NavigatorKind, ScreenKey, ScreenName},
    screen::model::{
        address::{Address, Sender},
        components::{
            FrameOf, HeldNavigator, InputTarget, Navigator, NavigatorItem, Screen, Screens,
        },
        queue::{ActionRequest, ActionSource, Request, RequestQueue, post},
        scope::upward_in,
        state::NavigationState,
    },
};

/// Triggered when the player presses back, before any screen closes.
///
/// The event starts at the focused control, and bubbles up through the screens around that control,
/// so that the innermost thing that is open can close first. Call [`take`](Self::take) in an
/// observer to handle the press yourself.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// fn close_dropdown(mut press: On<BackPressed>, mut commands: Commands) {
///     if press.take() {
///         commands.entity(press.entity).despawn();
///     }
/// }
/// # World::new().spawn_empty().observe(close_dropdown);
/// ```
#[derive(EntityEvent, Debug)]
pub struct BackPressed {
    /// The entity that the press has bubbled up to.
    pub entity: Entity,
    taken: bool,
}

impl BackPressed {
    /// Claims the press, so that it bubbles no further and does not navigate.
    ///
    /// Returns `false` if another observer of the same entity has already taken the press.
    pub fn take(&mut self) -> bool {
        !std::mem::replace(&mut self.taken, true)
    }
}

/// Triggered when the player chooses a tab or an entry of a drawer, with a pointer, confirm or a
/// bumper.
///
/// The event's target is the screen or root that holds the navigator. One observer there therefore
/// also hears of tabs that have not been opened yet.
///
/// The plugin then shows the tab, unless the tab is `locked` or an observer calls
/// [`prevent`](Self::prevent). If the tab is already showing, the tab's stack pops to its first
/// screen, and the content scrolls to the top. In an open drawer, a press on the entry that is
/// already showing only closes the drawer.
#[derive(EntityEvent, Debug)]
pub struct TabPressed {
    /// The screen or root that holds the navigator.
    pub entity: Entity,
    /// The name of the tab's screen.
    pub name: ScreenName,
    prevented: bool,
}

impl TabPressed {
    /// Keeps the press from having its usual effect, such as showing the tab.
    pub fn prevent(&mut self) {
        self.prevented = true;
    }
}

/// `from` and its ancestors. A root stands for the screen that has its input, and `None` for the
/// primary root.
fn upward(world: &World, from: Option<Entity>) -> impl Iterator<Item = Entity> {
    let primary = || world.get_resource::<NavigationState>()?.primary_root();
    let from = from.or_else(primary);
    let home = from.and_then(|root| world.get::<InputTarget>(root)?.home());
    home.or(from).into_iter().flat_map(|start| upward_in(world, start))
}

/// How many presses one press may set off. They nest on the call stack, so it is lower than that
/// for actions.
const MAX_PRESSES: usize = 32;

/// Runs a press, with those that its observers send in turn, unless they have gone round too often.
pub(super) fn limited(
    world: &mut World,
    source: ActionSource,
    press: impl FnOnce(&mut World, ActionSource),
) {
    let Some(mut queue) = world.get_resource_mut::<RequestQueue>() else {
        return check_plugin(world);
    };
    queue.presses += 1;
    let count = queue.presses;
    if count <= MAX_PRESSES {
        press(world, source);
        world.flush();
    } else if count == MAX_PRESSES + 1 {
        warn!(
            "a press sent {source} was dropped: observers of `BackPressed` or `TabPressed` keep sending more; send an action there instead"
        );
    }
    if count == 1 {
        world.resource_mut::<RequestQueue>().presses = 0;
    }
}

/// Offers the press to the sender, then to the screens that have input, then to what is around
/// both.
pub(super) fn press_back(world: &mut World, from: Option<Entity>, source: ActionSource) {
    let chain: Vec<Entity> = upward(world, from).collect();
    // A control in a tab bar or an outer header goes back from the player's screen all the same.
    let root = chain.iter().copied().find(|&entity| world.get::<InputTarget>(entity).is_some());
    let is_overlay = |&node: &Entity| {
        let screen =
            world.get::<FrameOf>(node).and_then(|frame| world.get::<ScreenOptions>(frame.0));
        screen.is_some_and(ScreenOptions::passes_input)
    };
    let start = if chain.iter().any(is_overlay) { chain.first().copied() } else { root };
    let inner: Vec<Entity> =
        upward(world, start).take_while(|entity| !chain.contains(entity)).collect();
    let fork = inner.last().and_then(|&last| world.get::<ChildOf>(last)).map(ChildOf::parent);
    let (own, shared) =
        chain.split_at(chain.iter().position(|&entity| Some(entity) == fork).unwrap_or(0));
    let sender = Sender { entity: upward(world, start).next(), ..default() };
    let address = Address::of(world, &sender);
    for &entity in own.iter().chain(&inner).chain(shared) {
        let mut press = BackPressed { entity, taken: false };
        world.trigger_ref(&mut press);
        if press.taken {
            return;
        }
    }
    post(world, Request::Act(ActionRequest::players(Action::back())), address, source);
}

pub(super) fn press_tab(
    world: &mut World,
    from: Option<Entity>,
    name: ScreenName,
    source: ActionSource,
) {
    let has_tab = |navigator: &&Navigator| navigator.items.iter().any(|item| item.name == name);
    let found = upward(world, from).find_map(|entity| {
        let node = world.get::<HeldNavigator>(entity).map_or(entity, |held| held.0);
        Some((node, world.get::<Navigator>(node).filter(has_tab)?.clone()))
    });
    let Some((node, navigator)) = found else {
        warn!("the tab `{name}` was pressed {source}, but no navigator above the sender has it");
        return;
    };
    let mut press = TabPressed { entity: navigator.holder, name: name.clone(), prevented: false };
    world.trigger_ref(&mut press);
    let is_locked = |item: &NavigatorItem| item.name == name && item.options.locked == Some(true);
    if press.prevented || navigator.items.iter().any(is_locked) {
        return;
    }

    let send = |world: &mut World, entity: Entity, action: Action| {
        let address =
            Address::of(world, &Sender { entity: Some(entity), is_navigator: true, ..default() });
        post(
            world,
            Request::Act(ActionRequest { control: Some(node), ..ActionRequest::players(action) }),
            address,
            source.clone(),
        );
    };
    let state = world.resource::<NavigationState>();
    let mut open = world.get::<Screens>(navigator.holder).into_iter().flat_map(Screens::iter);
    let tab = open.find_map(|tab| {
        Some((tab, state.screen(tab).filter(|screen| screen.name == name)?.clone()))
    });
    if navigator.active.as_ref() != Some(&name) {
        // Its own params go along, so that a tab with an id is not replaced.
        let params = tab.map(|(_, screen)| screen.params).unwrap_or_default();
        send(world, node, Action::jump_to(Destination::new(name).params(params)));
    } else if navigator.is_open {
        send(world, node, Action::close_drawer());
    } else if let Some((tab, screen)) = tab {
        let root = world.get::<Screen>(tab).and_then(|tab| state.root(tab.root));
        let is_overlay = |key: &ScreenKey| root.is_some_and(|root| root.overlays.contains(key));
        match screen.navigator.filter(|inner| {
            inner.kind == NavigatorKind::Stack && !inner.screens.iter().skip(1).all(is_overlay)
        }) {
            Some(stack) => {
                let bottom = world
                    .get::<Screen>(tab)
                    .and_then(|tab| state.entity(tab.root, stack.screens[0]));
                send(world, tab, Action::pop_to_top());
                if let Some(bottom) = bottom {
                    scroll_to_top(world, bottom);
                }
            }
            None => scroll_to_top(world, tab),
        }
    }
}

fn scroll_to_top(world: &mut World, entity: Entity) {
    if let Some(mut scroll) =
        world.get_mut::<ScrollPosition>(entity).filter(|scroll| scroll.y != 0.0)
    {
        scroll.y = 0.0;
    }
    for child in world.get::<Children>(entity).map(|children| children.to_vec()).unwrap_or_default()
    {
        scroll_to_top(world, child);
    }
}
