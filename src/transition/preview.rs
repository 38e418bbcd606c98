//! Shows where going back leads, before the player has decided.

use bevy::{
    ecs::system::{SystemParam, SystemState},
    prelude::*,
};

use super::motion::Animating;
use crate::{
    ecs::{Edit, Lookup, Set, with_cached},
    layout::{InputMode, ScreenOptions},
    router::ScreenName,
    screen::{AlsoShow, InputScope, InputTarget, LiveScreen, Screen},
};

/// Holds a root's top card part of the way out, so that the screen beneath shows. Put this
/// component on the root. At 0 the card is at rest, and at 1 it is out of sight.
///
/// The plugin uses this for a swipe back, and for Android's predictive back gesture.
///
/// The preview does not change the navigation state. When you remove the component, the card
/// returns. If you also go back, the card leaves from where it was held.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(Component, Default)]
pub struct BackPreview(pub f32);

/// Says which tab a swipe is bringing in, and how far. The plugin keeps this component on the
/// [`Navigator`](crate::screen::Navigator) of the tabs during the swipe. Read it to move the
/// indicator of a tab bar of your own.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[non_exhaustive]
pub struct TabPreview {
    /// The tab that is coming in.
    pub tab: ScreenName,
    /// How far the tab has come in, from 0 to 1.
    pub progress: f32,
}

/// On a navigator: the screen under the finger, or `None` for the one in front, and how far in it
/// is.
#[derive(Component, Clone, Copy, PartialEq)]
pub(super) struct Scrub {
    pub(super) screen: Option<Entity>,
    pub(super) presence: f32,
}

#[derive(SystemParam)]
pub(crate) struct Poppable<'w, 's> {
    scope: InputScope<'w, 's>,
    targets: Query<'w, 's, &'static InputTarget>,
    screens: Query<'w, 's, (&'static Screen, &'static ScreenOptions)>,
    live: Query<'w, 's, &'static LiveScreen>,
}

impl Poppable<'_, '_> {
    /// The innermost menu card around the player that has a screen beneath it.
    pub(crate) fn card(&self, root: Entity) -> Option<(Entity, &Screen, &ScreenOptions)> {
        let target = self
            .targets
            .get(root)
            .ok()
            .filter(|target| target.drawer.is_none() && target.mode == InputMode::Menu)?;
        let screens = self.scope.upward(target.screen?).filter_map(|entity| {
            let (screen, options) = self.screens.get(entity).ok()?;
            Some((entity, screen, options))
        });
        screens
            .take_while(|(.., options)| options.is_card() && !options.needs_answer())
            .find(|&(screen, ..)| self.live.get(screen).is_ok_and(|live| live.has_beneath))
    }
}

/// Has each navigator under a swipe show one more screen. It runs before routing, so that the
/// screen is back in the UI tree in the same frame.
pub(super) fn show_previews(world: &mut World) {
    let mut wanted = Vec::new();
    with_cached(world, |world, state: &mut SystemState<Poppable<'static, 'static>>| {
        let Ok(poppable) = state.get(world) else { return };
        for root in world.each_with::<BackPreview>() {
            let (Some((screen, card, _)), Some(&BackPreview(progress))) =
                (poppable.card(root), world.get(root))
            else {
                continue;
            };
            let presence = if progress.is_nan() { 1.0 } else { 1.0 - progress.clamp(0.0, 1.0) };
            wanted.push((
                card.navigator(),
                AlsoShow::Beneath,
                Scrub { screen: Some(screen), presence },
            ));
        }
    });
    for navigator in world.each_with::<TabPreview>() {
        let Some(TabPreview { tab, progress }) = world.get(navigator).cloned() else { continue };
        wanted.push((navigator, AlsoShow::Tab(tab), Scrub { screen: None, presence: progress }));
    }
    for navigator in world.all_with::<Scrub>() {
        if wanted.iter().all(|(other, ..)| *other != navigator) {
            world.try_remove::<Scrub>(navigator);
            world.try_remove::<AlsoShow>(navigator);
        }
    }
    for (navigator, also, scrub) in wanted {
        world.try_insert(navigator, scrub);
        world.insert_if_new(navigator, also);
        world.insert_if_new(navigator, Animating::default());
    }
}
