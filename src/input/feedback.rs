//! Says what came of each press, for sound and rumble.

use bevy::{ecs::world::DeferredWorld, prelude::*, ui_widgets::Activate};

use super::{components::PromptButton, devices::owners::ActiveDevice};
use crate::{
    ecs::{AddEvent, Later, Lookup, Observe, Set, emit},
    router::{Outcome, Refusal},
    screen::{ActionRouted, root_in},
};

/// Sent when the player does something in a menu that they should hear or feel. Use it for sounds,
/// rumble or other effects of your own.
///
/// You can observe this event, or read it as a message.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// App::new().add_observer(|felt: On<MenuFeedback>| match felt.kind {
///     Feedback::Moved => { /* a tick */ }
///     Feedback::Refused => { /* rumble `felt.gamepad` */ }
///     _ => {}
/// });
/// ```
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct MenuFeedback {
    /// The root.
    pub entity: Entity,
    /// What happened.
    pub kind: Feedback,
    /// The gamepad to rumble, if the root's player is using one.
    pub gamepad: Option<Entity>,
}

/// What came of the player's press, as [`MenuFeedback`] reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Feedback {
    /// Focus, a slider, a page or a tab moved.
    Moved,
    /// The focus or a value could go no further in the direction that was pressed.
    HitEdge,
    /// The player pressed a control or a shortcut, or used the menu button or the drawer button.
    Confirmed,
    /// The player's back closed something, such as a screen or a popup.
    WentBack,
    /// The action that a press sent was blocked or unhandled, or confirm found no enabled control
    /// to press.
    Refused,
    /// A control with `KeepsDirections` handled a direction itself, and changed its value.
    Changed,
}

/// On a root: the press that its player has made in this frame. Actions that the game sends by
/// itself make no sound.
#[derive(Component, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Intent {
    #[default]
    None,
    Back,
    Other,
}

pub(super) fn plugin(app: &mut App) {
    app.add_navigation_message::<MenuFeedback>().on(report_confirm).on(report_outcome);
}

pub(super) fn give(root: Entity, kind: Feedback) -> impl FnOnce(&mut World) {
    move |world| {
        let gamepad = world.get::<ActiveDevice>(root).and_then(|device| device.gamepad());
        emit(world, MenuFeedback { entity: root, kind, gamepad });
    }
}

pub(super) fn clear_intents(mut intents: Query<&mut Intent>) {
    for mut intent in &mut intents {
        intent.set_if_neq(Intent::None);
    }
}

fn report_confirm(press: On<Activate>, mut world: DeferredWorld) {
    // A prompt passes the press on, and what it presses speaks for it.
    if let Some(root) =
        root_in(&world, press.entity).filter(|_| !world.has::<PromptButton>(press.entity))
        && let Some(mut intent) = world.get_mut::<Intent>(root)
    {
        *intent = Intent::Other;
        world.later(give(root, Feedback::Confirmed));
    }
}

fn report_outcome(routed: On<ActionRouted>, mut world: DeferredWorld) {
    let intent = world.get_mut::<Intent>(routed.entity).filter(|intent| **intent != Intent::None);
    let Some(intent) = intent.map(|mut intent| std::mem::take(&mut *intent)) else { return };
    match (&routed.outcome, intent) {
        (Outcome::Handled { .. }, Intent::Back) => {
            world.later(give(routed.entity, Feedback::WentBack))
        }
        (Outcome::Handled { .. } | Outcome::Unhandled { reason: Refusal::StaleSender, .. }, _) => {}
        _ => world.later(give(routed.entity, Feedback::Refused)),
    }
}

pub(super) fn awaits_back(world: &World) -> bool {
    world.find(|intent: &Intent| *intent == Intent::Back).is_some()
}

/// Gives feedback for a back that led to no action because an observer took it, for example to
/// close a dropdown.
pub(super) fn report_taken_back(world: &mut World) {
    for root in world.all_with::<Intent>() {
        if world.get(root) == Some(&Intent::Back) {
            world.set(root, Intent::None);
            give(root, Feedback::WentBack)(world);
        }
    }
}
