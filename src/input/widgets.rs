//! Works Bevy's own widgets from any device, and keeps them from also acting on the keys.

use bevy::{
    ecs::system::SystemParam,
    input_focus::{FocusCause, InputFocus},
    prelude::*,
    ui::Checked,
    ui_widgets::{
        Activate, RadioGroup, SetSliderValue, Slider, SliderRange, SliderValue, SliderValueChange,
        ToggleChecked, ValueChange,
    },
};

use super::devices::Owners;
use crate::{
    focus::{ControlKind, Controls, FocusDirection, FocusedControl},
    screen::upward_in,
};

/// Marks the text field that is being typed in, as opposed to merely focused.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
pub struct Editing;

/// Marks a node whose `Interaction` was set by confirm, and is due to be reset.
#[derive(Component)]
pub(super) struct HeldForAFrame;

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

pub(super) fn release_buttons(
    mut held: Query<(Entity, &mut Interaction), With<HeldForAFrame>>,
    mut commands: Commands,
) {
    for (entity, mut interaction) in &mut held {
        interaction.set_if_neq(Interaction::None);
        commands.entity(entity).try_remove::<HeldForAFrame>();
    }
}

pub(super) fn stop_editing(
    blur: On<Remove, FocusedControl>,
    editing: Query<(), With<Editing>>,
    mut commands: Commands,
) {
    if editing.contains(blur.entity) {
        commands.entity(blur.entity).try_remove::<Editing>();
    }
}

#[derive(SystemParam)]
pub(crate) struct Sliders<'w, 's>(
    Query<
        'w,
        's,
        (&'static Slider, &'static SliderValue, &'static SliderRange, &'static ComputedNode),
    >,
);

impl Sliders<'_, '_> {
    pub(crate) fn lies_along(&self, entity: Entity, is_vertical: bool) -> bool {
        self.0
            .get(entity)
            .is_ok_and(|(slider, .., node)| slider.orientation.is_vertical(node) == is_vertical)
    }

    /// Steps a slider that lies along `direction`, and returns whether it had room to.
    pub(super) fn slide(
        &self,
        entity: Entity,
        direction: FocusDirection,
        commands: &mut Commands<'_, '_>,
    ) -> Option<bool> {
        let (_, value, range, _) =
            self.0.get(entity).ok().filter(|_| self.lies_along(entity, direction.is_vertical()))?;
        let rises = matches!(direction, FocusDirection::Right | FocusDirection::Up);
        let has_room = if rises { value.0 < range.end() } else { value.0 > range.start() };
        if has_room {
            commands.trigger(SetSliderValue {
                entity,
                change: SliderValueChange::RelativeStep(if rises { 1.0 } else { -1.0 }),
            });
        }
        Some(has_room)
    }
}

/// The real `InputFocus`, while a stand-in is in its place.
#[derive(Resource, Default)]
pub(super) struct Diverted {
    real: Option<(InputFocus, Entity)>,
    pub(super) was_editing: bool,
}

/// Bevy's widgets act on Enter, Space and the arrows whatever the bindings say, and a text field acts
/// on every key. Nothing can stop their observers, so while Bevy dispatches such keys, `InputFocus`
/// points at the control's screen instead.
pub(super) fn divert_keys(
    focus: Option<ResMut<InputFocus>>,
    mut diverted: ResMut<Diverted>,
    mut presses: MessageReader<bevy::input::keyboard::KeyboardInput>,
    controls: Controls,
    editing: Query<(), With<Editing>>,
    owners: Owners,
) {
    use KeyCode::{ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Enter, Space};
    let is_widget_key =
        |key: KeyCode| matches!(key, Enter | Space | ArrowUp | ArrowDown | ArrowLeft | ArrowRight);
    let has_widget_key = presses
        .read()
        .filter(|press| press.state.is_pressed() && is_widget_key(press.key_code))
        .count()
        > 0;
    let Some(mut focus) = focus else { return };
    let control = focus.get();
    let is_editing = control.is_some_and(|control| editing.contains(control));
    if diverted.was_editing != is_editing {
        diverted.was_editing = is_editing;
        // Bevy turns the IME on and off only when the focus changes.
        focus.set_changed();
    }
    let Some(control) = control else { return };
    let diverts = match controls.kind(control) {
        Some(_) if owners.obstructed().keyboard => true,
        Some(ControlKind::TextField) => !is_editing,
        Some(ControlKind::Plain) | None => false,
        Some(_) => has_widget_key,
    };
    if diverts
        && let Some(stand_in) =
            controls.scope.screen(control).or_else(|| controls.scope.root(control))
    {
        let real =
            std::mem::replace(focus.bypass_change_detection(), InputFocus::from_entity(stand_in));
        diverted.bypass_change_detection().real = Some((real, stand_in));
    }
}

pub(super) fn end_diversion(focus: Option<ResMut<InputFocus>>, mut diverted: ResMut<Diverted>) {
    let (Some(mut focus), Some((real, stand_in))) =
        (focus, diverted.bypass_change_detection().real.take())
    else {
        return;
    };
    let meanwhile = std::mem::replace(focus.bypass_change_detection(), real).get();
    if let Some(requested) = meanwhile.filter(|&entity| entity != stand_in) {
        focus.set(requested, FocusCause::Navigated);
    }
}
