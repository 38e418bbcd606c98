//! Works Bevy's own widgets from any device.

use bevy::{
    prelude::*,
    ui::Checked,
    ui_widgets::{Activate, RadioGroup, ToggleChecked, ValueChange},
};

use crate::{
    focus::{ControlKind, FocusedControl},
    input::components::Editing,
    screen::upward_in,
};

/// Marks a node whose `Interaction` was set by confirm, and is due to be reset.
#[derive(Component)]
pub(in crate::input) struct HeldForAFrame;

pub(super) fn confirm(world: &mut World, entity: Entity, kind: ControlKind) {
    let Ok(mut control) = world.get_entity_mut(entity) else { return };
    if control.contains::<Interaction>() {
        control.insert((Interaction::Pressed, HeldForAFrame));
    }
    match kind {
        ControlKind::WidgetButton | ControlKind::Plain => world.trigger(Activate { entity }),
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
        ControlKind::Radio | ControlKind::Slider => {}
    }
}

pub(in crate::input) fn release_buttons(
    mut held: Query<(Entity, &mut Interaction), With<HeldForAFrame>>,
    mut commands: Commands,
) {
    for (entity, mut interaction) in &mut held {
        interaction.set_if_neq(Interaction::None);
        commands.entity(entity).try_remove::<HeldForAFrame>();
    }
}

pub(in crate::input) fn stop_editing(
    blur: On<Remove, FocusedControl>,
    editing: Query<(), With<Editing>>,
    mut commands: Commands,
) {
    if editing.contains(blur.entity) {
        commands.entity(blur.entity).try_remove::<Editing>();
    }
}
