//! Buttons that send an action.

use bevy::{
    ecs::world::DeferredWorld,
    prelude::*,
    ui_widgets::{Activate, Button, MenuPopup},
};

use super::from_layout::ActionScope;
use crate::{
    ecs::{Later, Lookup, Observe},
    router::Action,
    screen::data::ActionValues,
    screen::model::{
        address::{Address, Sender},
        queue::{ActionRequest, ActionSource, Request, post},
        scope::upward_in,
    },
};

/// Makes any node a button that sends an action when it is pressed. The action's sender is the
/// screen that the node is in. The default `ActionButton` goes back.
///
/// A press is dropped if the screen no longer takes input when the action's turn comes. A double
/// press therefore never opens a screen twice.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// let shop = (ActionButton(Action::push("Shop")), children![Text::new("Shop")]);
/// ```
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(opaque, Component, Clone, Debug, Default)]
#[require(Button, Node)]
#[type_path = "bevy_screen_nav::screen::button"]
pub struct ActionButton(pub Action);

impl From<Action> for ActionButton {
    fn from(action: Action) -> Self {
        Self(action)
    }
}

pub(in crate::screen) fn plugin(app: &mut App) {
    app.on(send_action);
}

fn send_action(press: On<Activate>, mut world: DeferredWorld) {
    let button = press.entity;
    let Some(ActionButton(action)) =
        world.get(button).cloned().filter(|_| !world.is_disabled(button))
    else {
        return;
    };
    world.later(move |world| {
        let address = Address::of(world, &Sender { entity: Some(button), ..default() });
        // A popup closes on the press, so its owner must stand for the button when its turn comes.
        let is_inside = |&node: &Entity| world.get::<MenuPopup>(node).is_none();
        let control = upward_in(world, button).skip_while(is_inside).nth(1).or(Some(button));
        let mut request = ActionRequest { control, ..action.into() };
        request.terms.values =
            world.get::<ActionScope>(button).map(|own| ActionValues::new(world, &own.0));
        post(world, Request::Act(request), address, ActionSource::Player);
    });
}
