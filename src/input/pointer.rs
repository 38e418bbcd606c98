//! Mouse and touch. Everything that names Bevy's pointer events is here.

use bevy::{
    ecs::system::SystemParam,
    input::mouse::MouseScrollUnit,
    input_focus::InputFocus,
    picking::{
        PickingSystems,
        events::PointerState,
        hover::{HoverMap, generate_hovermap, update_interactions},
        pointer::{PointerAction, PointerId, PointerInput, PointerPress},
    },
    prelude::*,
    ui::{InteractionDisabled, Pressed},
    ui_widgets::{Activate, ScrollArea, SliderDragState},
};

use super::{
    ActiveDevice, Editing, Feedback,
    devices::{Owners, Source},
    feedback,
    gesture::Coasting,
};
use crate::ecs::WakeIf;
use crate::{
    focus::{ControlKind, Controls, MenuFocus, RootFocus},
    layout::ScreenOptions,
    screen::{InputScope, Navigate, NavigationExt, Screen},
};

pub(super) fn plugin(app: &mut App) {
    let blind =
        blind.in_set(PickingSystems::Hover).after(generate_hovermap).before(update_interactions);
    let is_pointing = |hovered: Option<Res<HoverMap>>| {
        hovered.is_some_and(|all| all.values().any(|hits| !hits.is_empty()))
    };
    app.add_systems(PreUpdate, blind.run_if(has_picking).wake_if(is_pointing))
        .add_observer(activate_plain)
        .add_observer(tap_scrim);
}

/// A game without picking has no pointer messages.
pub(super) fn has_picking(hovered: Option<Res<HoverMap>>) -> bool {
    hovered.is_some()
}

/// A drag can be interrupted while the pointer is still.
pub(super) fn is_in_use(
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

/// A disabled control is still hovered, as in Bevy, and refuses presses itself. One in a disabled
/// container would not.
fn is_reachable(controls: &Controls<'_, '_>, owners: &Owners<'_, '_>, entity: Entity) -> bool {
    let scope = &controls.scope;
    let container = || scope.upward(controls.around(entity)?).nth(1);
    let is_open = |root: Entity| {
        owners.takes_pointer(root) && container().is_none_or(|node| controls.is_enabled(node))
    };
    scope.takes_input(entity) && scope.root(entity).is_none_or(is_open)
}

/// Takes what takes no input out from under the pointer, before any event is made of it. A node laid
/// over it would not do, as `GlobalZIndex` rises above that.
fn blind(mut hovered: ResMut<HoverMap>, controls: Controls, owners: Owners) {
    for hits in hovered.bypass_change_detection().values_mut() {
        hits.retain(|&entity, _| is_reachable(&controls, &owners, entity));
    }
}

/// The same for the older `Interaction`, which heeds neither picking nor `InteractionDisabled`.
pub(super) fn unpress(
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

fn activate_plain(
    click: On<Pointer<Click>>,
    controls: Controls,
    disabled: Query<(), With<InteractionDisabled>>,
    mut commands: Commands,
) {
    let entity = click.entity;
    if controls.kind(entity) == Some(ControlKind::Plain) && controls.scope.root(entity).is_some() {
        let is_innermost = controls.around(click.original_event_target()) == Some(entity);
        if is_innermost && click.button == PointerButton::Primary && !disabled.contains(entity) {
            commands.trigger(Activate { entity });
        }
    }
}

fn tap_scrim(
    click: On<Pointer<Click>>,
    scope: InputScope,
    screens: Query<(&Screen, &ScreenOptions)>,
    mut commands: Commands,
) {
    let hit = click.original_event_target();
    if let Some(dialog) =
        scope.screen(hit).filter(|_| click.entity == hit && click.button == PointerButton::Primary)
        && screens.get(dialog).is_ok_and(|(screen, options)| {
            screen.frame() == hit && options.is_dialog() && options.tap_to_close != Some(false)
        })
    {
        commands.entity(dialog).navigation().by_player().press_back();
    }
}

/// A window that opens under a resting mouse reports it as one move from the origin.
fn is_travel(delta: Vec2, position: Vec2) -> bool {
    delta != Vec2::ZERO && delta != position
}

/// Focus goes to what is pressed, and to what the mouse moves over.
pub(super) fn follow(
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
        moved.pointer_id == PointerId::Mouse
            && is_travel(moved.delta, moved.pointer_location.position)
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
        let has_moved = (is_press || !is_typing) && focus.point_at(control);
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
        root.or(owners.root_of(Source::Desk)).and_then(|root| roots.get_mut(root).ok())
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

/// The wheel, for nodes that scroll without Bevy's `ScrollArea`, which sees to itself.
pub(super) fn scroll(
    mut wheel: MessageReader<Pointer<Scroll>>,
    mut focus: MenuFocus,
    areas: Query<(), With<ScrollArea>>,
) {
    for turn in wheel.read() {
        let scope = &focus.controls.scope;
        let Some(root) = scope
            .root(turn.entity)
            .filter(|_| !scope.upward(turn.entity).any(|node| areas.contains(node)))
        else {
            continue;
        };
        let unit = match turn.unit {
            MouseScrollUnit::Line => MouseScrollUnit::SCROLL_UNIT_CONVERSION_FACTOR,
            MouseScrollUnit::Pixel => 1.0,
        };
        focus.scroll_from(root, Some(turn.entity), |_| -Vec2::new(turn.x, turn.y) * unit);
    }
}

/// One step in the life of a finger, or of the mouse's primary button.
#[derive(Clone, Copy)]
pub(super) enum Stroke {
    /// On this node.
    Down(Entity),
    Move,
    Up,
    Cancel,
}

/// Raw pointer input, since a button stops Bevy's own drag events from bubbling.
#[derive(SystemParam)]
pub(super) struct Strokes<'w, 's> {
    inputs: MessageReader<'w, 's, PointerInput>,
    hovered: Res<'w, HoverMap>,
    state: ResMut<'w, PointerState>,
    sliders: Query<'w, 's, &'static mut SliderDragState>,
    scale: Res<'w, UiScale>,
}

impl Strokes<'_, '_> {
    /// This frame's steps, with their places in UI pixels from the window's corner.
    pub(super) fn read(&mut self) -> Vec<(PointerId, Stroke, Vec2)> {
        let stroke = |input: &PointerInput| {
            let stroke = match input.action {
                PointerAction::Press(PointerButton::Primary) => {
                    let hits = self.hovered.get(&input.pointer_id)?.iter();
                    Stroke::Down(*hits.min_by(|a, b| a.1.depth.total_cmp(&b.1.depth))?.0)
                }
                PointerAction::Move { .. } => Stroke::Move,
                PointerAction::Release(PointerButton::Primary) => Stroke::Up,
                PointerAction::Cancel => Stroke::Cancel,
                _ => return None,
            };
            Some((input.pointer_id, stroke, input.location.position / self.scale.0))
        };
        self.inputs.read().filter_map(stroke).collect()
    }

    /// Makes Bevy forget a press, so that its release is no click.
    pub(super) fn disown(
        &mut self,
        pointer: PointerId,
        control: Option<Entity>,
        commands: &mut Commands<'_, '_>,
    ) {
        self.state.clear(pointer);
        if let Some(control) = control {
            commands.entity(control).try_remove::<Pressed>();
            if let Ok(mut slider) = self.sliders.get_mut(control) {
                slider.dragging = false;
            }
        }
    }
}
