//! Two items trade places: by dragging one's gem onto the other, or by picking it up with a button.

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};
use bevy_screen_nav::{focus::MenuFocus, prelude::*};

use crate::demo::compat::{PointerDrag, PointerDragDrop, PointerDragEnd, PointerDragStart};

/// The id of each item, in the player's order.
#[derive(Resource)]
pub struct Bag(pub Vec<usize>);

#[derive(Component)]
pub struct Tile;

/// What a tile is dragged by. A drag anywhere else on it scrolls the grid.
#[derive(Component)]
#[require(KeepsDrags)]
pub struct Handle;

/// On the tile that has been picked up.
#[derive(Component)]
struct Carried;

/// The tile to focus once it has been laid out in its new place.
#[derive(Resource, Default)]
struct JustMoved(Option<Entity>);

#[derive(Event)]
struct Swap(Entity, Entity);

pub fn plugin(app: &mut App) {
    app.init_resource::<JustMoved>()
        .add_systems(First, focus_moved_tile.run_if(|moved: Res<JustMoved>| moved.0.is_some()))
        .add_observer(lift_handle)
        .add_observer(move_handle)
        .add_observer(return_handle)
        .add_observer(drop_on_tile)
        .add_observer(swap);
}

/// Goes on the screen.
pub fn controls() -> impl Bundle {
    (pick_up(), observe(pick_up_or_put), observe(put_back))
}

fn pick_up() -> Shortcut {
    Shortcut::new("Move").bind(GamepadButton::West).bind(KeyCode::KeyX)
}

fn lift_handle(
    start: On<PointerDragStart>,
    handles: Query<(), With<Handle>>,
    mut commands: Commands,
) {
    if handles.contains(start.entity) {
        // The pointer must find the tile beneath it.
        commands.entity(start.entity).insert((GlobalZIndex(1), Pickable::IGNORE));
    }
}

fn move_handle(
    drag: On<PointerDrag>,
    mut handles: Query<&mut UiTransform, With<Handle>>,
    scale: Res<UiScale>,
) {
    if let Ok(mut place) = handles.get_mut(drag.entity) {
        place.translation = Val2::px(drag.distance.x / scale.0, drag.distance.y / scale.0);
    }
}

fn return_handle(
    end: On<PointerDragEnd>,
    handles: Query<(), With<Handle>>,
    mut commands: Commands,
) {
    if handles.contains(end.entity) {
        commands
            .entity(end.entity)
            .remove::<(GlobalZIndex, Pickable)>()
            .insert(UiTransform::IDENTITY);
    }
}

fn drop_on_tile(
    drop: On<PointerDragDrop>,
    handles: Query<&ChildOf, With<Handle>>,
    tiles: Query<(), With<Tile>>,
    mut commands: Commands,
) {
    if let Ok(from) = handles.get(drop.dropped)
        && tiles.contains(drop.entity)
    {
        commands.trigger(Swap(from.parent(), drop.entity));
    }
}

fn pick_up_or_put(
    press: On<Activate>,
    focused: Single<Entity, (With<Tile>, With<FocusedControl>)>,
    carried: Option<Single<Entity, With<Carried>>>,
    mut commands: Commands,
) {
    if let Some(carried) = carried {
        commands.trigger(Swap(*carried, *focused));
        return set_down(press.entity, *carried, &mut commands);
    }
    let put = Shortcut::new("Put here").bind(GamepadButton::South).bind(GamepadButton::West);
    commands.entity(press.entity).insert(put.bind(KeyCode::Enter).bind(KeyCode::KeyX));
    let lifted =
        UiTransform { scale: Vec2::splat(0.85), ..UiTransform::from_rotation(Rot2::degrees(-5.0)) };
    commands.entity(*focused).insert((Carried, lifted));
}

fn put_back(
    mut press: On<BackPressed>,
    carried: Single<Entity, With<Carried>>,
    mut commands: Commands,
) {
    if press.take() {
        set_down(press.entity, *carried, &mut commands);
    }
}

fn set_down(screen: Entity, tile: Entity, commands: &mut Commands<'_, '_>) {
    commands.entity(screen).insert(pick_up());
    commands.entity(tile).remove::<Carried>().insert(UiTransform::IDENTITY);
}

fn swap(
    swap: On<Swap>,
    parents: Query<&ChildOf>,
    mut grids: Query<&mut Children>,
    mut just_moved: ResMut<JustMoved>,
    mut bag: ResMut<Bag>,
) -> Result {
    let Swap(moved, other) = *swap;

    let mut tiles = grids.get_mut(parents.get(moved)?.parent())?;
    if let [Some(from), Some(to)] =
        [moved, other].map(|tile| tiles.iter().position(|at| at == tile))
    {
        tiles.swap(from, to);
        bag.0.swap(from, to);
    }
    *just_moved = JustMoved(Some(moved));
    Ok(())
}

fn focus_moved_tile(mut moved: ResMut<JustMoved>, mut focus: MenuFocus) {
    if let Some(tile) = moved.0.take() {
        focus.set(tile);
    }
}
