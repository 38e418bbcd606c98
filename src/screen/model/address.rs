//! Who sent a request, and the navigator that it starts at.

use bevy::prelude::*;

use super::{
    components::{FrameOf, HeldNavigator, Navigator, Screen, ScreenOf, TiedToFocus, TiedToScreen},
    root::NavigationRoot,
};
use crate::router::{NavigationTree, Origin, ScreenKey, ScreenName};

/// The sender of a request, as the calling code names it.
#[derive(Clone, Debug, Default)]
pub(in crate::screen) struct Sender {
    pub(in crate::screen) entity: Option<Entity>,
    /// The entity is meant as a navigator, or as the screen that holds one.
    pub(in crate::screen) is_navigator: bool,
    pub(in crate::screen) navigator_name: Option<ScreenName>,
    pub(in crate::screen) on_sender: bool,
    pub(in crate::screen) is_player: bool,
}

/// The sender of a request as keys in the state, which outlast entities.
#[derive(Clone, Debug, Default)]
pub(in crate::screen) struct Address {
    /// `None` is the primary root.
    pub(in crate::screen) root: Option<Entity>,
    pub(in crate::screen) sender: Option<ScreenKey>,
    /// The holders of the navigators to start at, innermost first. The first that is live is used.
    pub(in crate::screen) holders: Vec<ScreenKey>,
    pub(in crate::screen) navigator_name: Option<ScreenName>,
    pub(in crate::screen) is_pinned: bool,
    /// The sender was despawned before it could be placed.
    pub(in crate::screen) is_lost: bool,
}

impl Address {
    pub(in crate::screen) fn of(world: &World, sender: &Sender) -> Self {
        let mut address = Self {
            navigator_name: sender.navigator_name.clone(),
            is_pinned: sender.is_navigator,
            is_lost: sender.entity.is_some_and(|entity| world.get_entity(entity).is_err()),
            ..default()
        };
        let upward = std::iter::successors(sender.entity, |&entity| {
            (world.get::<FrameOf>(entity).map(|frame| frame.0))
                .or_else(|| world.get::<ChildOf>(entity).map(ChildOf::parent))
                .or_else(|| world.get::<TiedToScreen>(entity).map(|tie| tie.0))
                .or_else(|| world.get::<TiedToFocus>(entity).map(|tie| tie.0))
        });
        for entity in upward {
            if let Some(navigator) = world.get::<Navigator>(entity) {
                address.start_at(world, navigator.holder);
            } else if let Some(screen) = world.get::<Screen>(entity) {
                let holder = world.get::<ScreenOf>(entity).map_or(screen.root, ScreenOf::holder);
                let holds_one = sender.is_navigator && world.get::<HeldNavigator>(entity).is_some();
                address.sender = (!sender.is_navigator).then_some(screen.key);
                address.start_at(world, if holds_one { entity } else { holder });
            } else if world.get::<NavigationRoot>(entity).is_some() {
                address.root = Some(entity);
                address.holders.extend(sender.is_navigator.then_some(ScreenKey::ROOT));
            } else {
                continue;
            }
            break;
        }
        address
    }

    fn start_at(&mut self, world: &World, mut holder: Entity) {
        while let Some(screen) = world.get::<Screen>(holder) {
            self.holders.push(screen.key);
            holder = world.get::<ScreenOf>(holder).map_or(screen.root, ScreenOf::holder);
        }
        self.holders.push(ScreenKey::ROOT);
        self.root = Some(holder);
    }

    /// Where an action from here enters `tree`, before any narrowing by name.
    pub(in crate::screen) fn origin(&self, tree: &NavigationTree) -> Origin {
        let live = self.holders.iter().copied().find(|&holder| tree.navigator(holder).is_some());
        let navigator = live.unwrap_or_else(|| tree.deepest_navigator());
        Origin { navigator, sender: self.sender, bubbles: !self.is_pinned, is_link: false }
    }
}
