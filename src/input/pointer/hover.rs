//! What the pointer can reach, and the focus that follows it.

use bevy::{
    input_focus::InputFocus,
    picking::{
        PickingSystems,
        hover::{HoverMap, generate_hovermap, update_interactions},
        pointer::{PointerAction, PointerInput, PointerPress},
    },
    prelude::*,
    ui::{InteractionDisabled, Pressed},
};

use super::clicks::{activate_plain, tap_scrim};
use crate::{
    ecs::WakeIf,
    focus::{ControlKind, Controls, MenuFocus, RootFocus},
    input::{
        components::{Coasting, Editing},
        devices::{ActiveDevice, Owners, Source},
        feedback::{self, Feedback},
    },
    screen::InputScope,
};

pub(in crate::input) fn plugin(app: &mut App) {
    let remove_inert_hits = remove_inert_hits
        .in_set(PickingSystems::Hover)
        .after(generate_hovermap)
        .before(update_interactions);
    let is_pointing = |hovered: Option<Res<HoverMap>>| {
        hovered.is_some_and(|all| all.values().any(|hits| !hits.is_empty()))
    };
    app.add_systems(PreUpdate, remove_inert_hits.run_if(has_picking).wake_if(is_pointing))
        .add_observer(activate_plain)
        .add_observer(tap_scrim);
}

/// A game without picking has no pointer messages.
pub(in crate::input) fn has_picking(hovered: Option<Res<HoverMap>>) -> bool {
    hovered.is_some()
}

/// Whether a pointer did anything, or is down: a drag can be interrupted while the pointer is still.
pub(in crate::input) fn is_in_use(
    inputs: Option<MessageReader<PointerInput>>,
    pointers: Query<&PointerPress>,
    coasting: Query<(), With<Coasting>>,
) -> bool {
    inputs.is_some_and(|mut inputs| {
        inputs.read().count() > 0
            || pointers.iter().any(PointerPress::is_any_pressed)
            || !coasting.is_empty()
    })
}

/// Whether the pointer may hover over a node.
///
/// A disabled control is hovered, as in Bevy, and refuses presses itself. A control in a disabled
/// container would not refuse them, so it is out of reach.
fn is_reachable(controls: &Controls<'_, '_>, owners: &Owners<'_, '_>, entity: Entity) -> bool {
    let scope = &controls.scope;
    let container = || scope.upward(controls.around(entity)?).nth(1);
    let is_open = |root: Entity| {
        owners.takes_pointer(root) && container().is_none_or(|node| controls.is_enabled(node))
    };
    scope.takes_input(entity) && scope.root(entity).is_none_or(is_open)
}

/// Removes inert nodes from the hover map, before Bevy makes events of it. A node laid over them would
/// not do, as `GlobalZIndex` rises above that.
fn remove_inert_hits(mut hovered: ResMut<HoverMap>, controls: Controls, owners: Owners) {
    for hits in hovered.bypass_change_detection().values_mut() {
        hits.retain(|&entity, _| is_reachable(&controls, &owners, entity));
    }
}

/// Clears `Pressed` and `Interaction` on what takes no input. `Interaction` heeds neither picking nor
/// `InteractionDisabled`.
pub(in crate::input) fn clear_inert_presses(
    mut touched: Query<(Entity, &mut Interaction, Has<InteractionDisabled>), Changed<Interaction>>,
    pressed: Query<Entity, With<Pressed>>,
    controls: Controls,
    owners: Owners,
    mut commands: Commands,
) {
    // A widget that was covered in mid-click will never hear of the release.
    for covered in pressed.iter().filter(|&widget| !controls.scope.takes_input(widget)) {
        commands.entity(covered).try_remove::<Pressed>();
    }
    for (entity, mut interaction, is_disabled) in &mut touched {
        if *interaction != Interaction::None
            && controls.scope.root(entity).is_some()
            && (is_disabled || !is_reachable(&controls, &owners, entity))
        {
            *interaction = Interaction::None;
        }
    }
}

/// A window that opens under a resting mouse reports it as one move from the origin.
fn is_travel(delta: Vec2, position: Vec2) -> bool {
    delta != Vec2::ZERO && delta != position
}

/// Focus goes to what is pressed, and to what the mouse or a game's own pointer moves over.
pub(in crate::input) fn focus_hovered(
    mut inputs: MessageReader<PointerInput>,
    mut moves: MessageReader<Pointer<Move>>,
    mut presses: MessageReader<Pointer<Press>>,
    mut focus: ParamSet<(MenuFocus, Query<(&mut ActiveDevice, Option<&mut RootFocus>)>)>,
    scope: InputScope,
    owners: Owners,
    editing: Query<(), With<Editing>>,
    input_focus: Option<Res<InputFocus>>,
    mut commands: Commands,
) {
    let mut used = None;
    for input in inputs.read() {
        let is_use = match input.action {
            PointerAction::Move { delta } => is_travel(delta, input.location.position),
            action => matches!(action, PointerAction::Press(_) | PointerAction::Scroll { .. }),
        };
        used = is_use.then_some((input.pointer_id, None)).or(used);
    }
    let hovers = moves.read().filter(|moved| {
        !moved.pointer_id.is_touch() && is_travel(moved.delta, moved.pointer_location.position)
    });
    let hovers = hovers.map(|moved| (moved.pointer_id, moved.entity, false));
    for (pointer, hit, is_press) in
        hovers.chain(presses.read().map(|press| (press.pointer_id, press.entity, true)))
    {
        let Some(root) = scope.root(hit) else { continue };
        used = Some((pointer, Some(root)));
        let mut focus = focus.p0();
        let Some(control) = focus.controls.around(hit) else { continue };
        let is_typing = focus.control(root).is_some_and(|control| editing.contains(control))
            || focus.controls.foreign_kind(input_focus.as_deref()) == Some(ControlKind::TextField);
        let popup = focus.control(root).and_then(|control| focus.controls.open_popup(control));
        let leaves_popup =
            popup.is_some_and(|popup| scope.upward(control).all(|node| node != popup));
        let has_moved = (is_press || !is_typing && !leaves_popup) && focus.point_at(control);
        if has_moved && !is_press {
            commands.queue(feedback::give(root, Feedback::Moved));
        }
        if is_press
            && focus.control(root) == Some(control)
            && focus.controls.kind(control) == Some(ControlKind::TextField)
        {
            commands.entity(control).try_insert(Editing);
        }
    }

    let Some((pointer, root)) = used.filter(|_| !owners.obstructed().pointer) else { return };
    let mut roots = focus.p1();
    if let Some((mut device, focus)) =
        root.or(owners.root_of(Source::KeyboardMouse)).and_then(|root| roots.get_mut(root).ok())
    {
        device.set_if_neq(if pointer.is_touch() {
            ActiveDevice::Touch
        } else {
            ActiveDevice::Mouse
        });
        if let Some(mut focus) = focus.filter(|focus| focus.is_visible()) {
            focus.set_visible(false);
        }
    }
}
