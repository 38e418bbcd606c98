//! What the pointer can reach.

use bevy::{
    ecs::system::SystemParam,
    picking::hover::HoverMap,
    prelude::*,
    ui::{InteractionDisabled, Pressed},
};

use crate::{
    compat::OlderInteraction,
    ecs::Edit,
    focus::Controls,
    input::{
        components::{HeldForAFrame, IgnoresPresses, PromptButton, SpentPresses},
        devices::owners::Owners,
    },
    screen::Interrupts,
};

#[derive(SystemParam)]
pub(in crate::input) struct Reach<'w, 's> {
    controls: Controls<'w, 's>,
    owners: Owners<'w, 's>,
    spent: Res<'w, SpentPresses>,
}

impl Reach<'_, '_> {
    /// Whether a node's `Interaction` comes from a press that must not count.
    fn is_spent_press(&self, entity: Entity) -> bool {
        !self.spent.pointers.is_empty() && !self.controls.has::<HeldForAFrame>(entity)
    }

    /// Whether the pointer may hover over a node.
    ///
    /// A disabled control is hovered, as in Bevy, and refuses presses itself. A control in a
    /// disabled container would not refuse them, so it is out of reach.
    fn covers(&self, entity: Entity) -> bool {
        let (controls, scope) = (&self.controls, &self.controls.scope);
        let container = || scope.upward(controls.around(entity)?).nth(1);
        let is_deaf_frame = |node: Entity| {
            controls.has::<IgnoresPresses>(node) && !controls.has::<Interrupts>(node)
        };
        let is_open = |root: Entity| {
            self.owners.takes_pointer(root)
                && !scope.upward(entity).any(is_deaf_frame)
                && container().is_none_or(|node| controls.is_enabled(node))
                && (controls.is_within(entity, controls.popup_scope(root))
                    || scope.upward(entity).any(|node| controls.has::<PromptButton>(node)))
        };
        scope.takes_input(entity) && scope.root(entity).is_none_or(is_open)
    }
}

/// Removes inert nodes from the hover map, before Bevy makes events of it. A node laid over them
/// would not do, as `GlobalZIndex` rises above that.
pub(super) fn remove_inert_hits(mut hovered: ResMut<HoverMap>, reach: Reach) {
    for (&pointer, hits) in hovered.bypass_change_detection().iter_mut() {
        let is_spent =
            |node: Entity| reach.spent.has(pointer) && reach.controls.scope.root(node).is_some();
        hits.retain(|&entity, _| reach.covers(entity) && !is_spent(entity));
    }
}

/// Clears `Pressed` and `Interaction` on what takes no input. `Interaction` heeds neither picking
/// nor `InteractionDisabled`.
pub(in crate::input) fn clear_inert_presses(
    mut touched: Query<
        (Entity, &mut OlderInteraction, Has<InteractionDisabled>),
        Changed<OlderInteraction>,
    >,
    pressed: Query<Entity, With<Pressed>>,
    reach: Reach,
    mut commands: Commands,
) {
    // A widget that was covered in mid-click will never hear of the release.
    for covered in pressed.iter().filter(|&widget| !reach.controls.scope.takes_input(widget)) {
        commands.try_remove::<Pressed>(covered);
    }
    for (entity, mut interaction, is_disabled) in &mut touched {
        if *interaction != OlderInteraction::None
            && reach.controls.scope.root(entity).is_some()
            && (is_disabled || !reach.covers(entity) || reach.is_spent_press(entity))
        {
            *interaction = OlderInteraction::None;
        }
    }
}
