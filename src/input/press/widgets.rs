//! Works Bevy's own widgets from any device.

use bevy::{
    ecs::world::DeferredWorld,
    prelude::*,
    ui::{Checked, Selected},
    ui_widgets::{Activate, ListBox, ListItem, RadioGroup, ToggleChecked, ValueChange},
};

use crate::{
    compat::{Dialog, OlderInteraction, Tab, choose_tab},
    ecs::{Edit, Later, Lookup, Set},
    focus::{ControlKind, Controls, DirectionPressed, FocusDirection, RootFocus, close_popup},
    input::{
        components::{Editing, HeldForAFrame},
        feedback::{self, Feedback},
    },
    screen::{BackPressed, upward_in},
};

/// The feedback for confirming a control. A button's comes with its `Activate`, as a click's does.
pub(super) fn feedback_for(kind: ControlKind) -> Option<Feedback> {
    use ControlKind::{Checkbox, ListRow, Radio, Tab, TextField};
    matches!(kind, Checkbox | Radio | TextField | ListRow | Tab).then_some(Feedback::Confirmed)
}

pub(super) fn confirm(world: &mut World, entity: Entity, kind: ControlKind) {
    let Ok(mut control) = world.get_entity_mut(entity) else { return };
    let is_other_row = control.contains::<ListItem>() && !control.contains::<Selected>();
    if control.contains::<OlderInteraction>() {
        control.insert((OlderInteraction::Pressed, HeldForAFrame));
    }
    match kind {
        ControlKind::WidgetButton | ControlKind::Plain | ControlKind::Adopted => {
            world.trigger(Activate { entity })
        }
        ControlKind::MenuItem => {
            world.trigger(Activate { entity });
            world.flush();
            close_popup(entity)(world);
        }
        ControlKind::Tab => choose_tab(world, entity, true),
        ControlKind::Checkbox => world.trigger(ToggleChecked { entity }),
        ControlKind::TextField => _ = control.insert(Editing),
        ControlKind::Radio if !control.contains::<Checked>() => {
            let group =
                upward_in(world, entity).find(|&entity| world.get::<RadioGroup>(entity).is_some());
            world.trigger(ValueChange { source: entity, value: true, is_final: true });
            if let Some(source) = group {
                world.trigger(ValueChange { source, value: entity, is_final: true });
            }
        }
        ControlKind::Radio | ControlKind::Slider | ControlKind::ListRow => {}
    }
    let list = upward_in(world, entity).find(|&node| world.get::<ListBox>(node).is_some());
    if let Some(source) = list.filter(|_| is_other_row) {
        world.trigger(ValueChange { source, value: entity, is_final: true });
    }
}

/// Gives a direction to a control that keeps it, and says what came of that.
pub(super) fn press_direction(
    root: Entity,
    entity: Entity,
    direction: FocusDirection,
    is_repeat: bool,
) -> impl FnOnce(&mut World) {
    move |world| {
        let mut press = DirectionPressed { entity, direction, is_repeat, has_hit_edge: false };
        world.trigger_ref(&mut press);
        match press.has_hit_edge {
            false => feedback::give(root, Feedback::Changed)(world),
            true if !is_repeat => feedback::give(root, Feedback::HitEdge)(world),
            true => {}
        }
    }
}

pub(in crate::input) fn close_popup_on_back(
    mut press: On<BackPressed>,
    controls: Controls,
    mut commands: Commands,
) {
    if (controls.is_open_popup(press.entity) || controls.has::<Dialog>(press.entity))
        && press.take()
    {
        commands.later(close_popup(press.entity));
    }
}

/// Some of Bevy's tab lists select the tab that a move arrives at.
pub(super) fn follow_move(root: Entity) -> impl FnOnce(&mut World) {
    move |world| {
        let focused = world.get::<RootFocus>(root).and_then(RootFocus::control);
        if let Some(tab) = focused.filter(|&control| world.get::<Tab>(control).is_some()) {
            choose_tab(world, tab, false);
        }
    }
}

pub(in crate::input) fn release_buttons(world: &mut World) {
    for button in world.all_with::<HeldForAFrame>() {
        world.set(button, OlderInteraction::None);
        world.try_remove::<HeldForAFrame>(button);
    }
}

pub(in crate::input) fn stop_editing(world: &mut DeferredWorld<'_>, blurred: Entity) {
    if world.has::<Editing>(blurred) {
        world.commands().try_remove::<Editing>(blurred);
    }
}
