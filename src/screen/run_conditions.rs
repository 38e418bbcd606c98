//! Run conditions that follow navigation.

use bevy::prelude::*;

use super::model::{
    components::{FocusedScreen, InputTarget, ShownScreen},
    registry::Route,
    state::NavigationState,
};
use crate::{ecs::Lookup, layout::ScreenOptions};

/// A run condition that holds while a screen whose route is `T` is focused, in any root.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # #[derive(Component, serde::Serialize, serde::Deserialize)] struct Shop;
/// # fn restock() {}
/// App::new().add_systems(Update, restock.run_if(screen_focused::<Shop>));
/// ```
pub fn screen_focused<T: Route>(screens: Query<(), (With<T>, With<FocusedScreen>)>) -> bool {
    !screens.is_empty()
}

/// A run condition that holds while a screen whose route is `T` is drawn, in any root.
pub fn screen_shown<T: Route>(screens: Query<(), (With<T>, With<ShownScreen>)>) -> bool {
    !screens.is_empty()
}

/// A run condition that holds while the primary root's menu has the input and the game has none.
/// The condition does not hold on a screen whose `input` option is `Gameplay` or `Both`.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # fn steer() {}
/// App::new().add_systems(Update, steer.run_if(not(menu_has_input)));
/// ```
pub fn menu_has_input(state: Res<NavigationState>, targets: Query<&InputTarget>) -> bool {
    state
        .primary_root()
        .and_then(|root| targets.get(root).ok())
        .is_some_and(InputTarget::is_exclusive)
}

/// Whether any screen has `on_menu`, so that the menu button can do something.
pub(crate) fn has_on_menu(world: &World) -> bool {
    let layouts =
        world.resource::<NavigationState>().roots.iter().filter_map(|root| root.active.as_ref());
    let mut declared =
        layouts.flat_map(|own| own.index.routes.ids().map(|id| &own.index.details(id).options));
    declared.any(|options| options.on_menu.is_some())
        || world.find(|options: &ScreenOptions| options.on_menu.is_some()).is_some()
}
