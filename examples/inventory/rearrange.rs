//! Two items trade places: by dragging one's gem onto the other, or by picking it up with a button.

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};
use bevy_screen_nav::prelude::*;

use super::compat::{PointerDrag, PointerDragDrop, PointerDragEnd, PointerDragStart};

/// The id of each item, in the player's order.
#[derive(Resource)]
pub struct Bag(pub Vec<usize>);

/// With its place in the bag.
#[derive(Component)]
pub struct Tile(pub usize);

/// What a tile is dragged by. A drag anywhere else on it scrolls the grid.
#[derive(Component)]
#[require(KeepsDrags)]
pub struct Handle;

/// On the screen: the place of the item that has been picked up. Its tile may scroll out of being.
#[derive(Component)]
pub struct Carried(pub usize);

#[derive(Event)]
struct Swap(usize, usize);

pub fn plugin(app: &mut App) {
    app.add_observer(lift_handle)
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
    tiles: Query<&Tile>,
    mut commands: Commands,
) {
    if let Ok(handle) = handles.get(drop.dropped)
        && let Ok([from, to]) = tiles.get_many([handle.parent(), drop.entity])
    {
        commands.trigger(Swap(from.0, to.0));
    }
}

pub fn pose(is_carried: bool) -> UiTransform {
    let lifted =
        UiTransform { scale: Vec2::splat(0.85), ..UiTransform::from_rotation(Rot2::degrees(-5.0)) };
    if is_carried { lifted } else { UiTransform::IDENTITY }
}

fn pick_up_or_put(
    press: On<Activate>,
    focused: Single<(Entity, &Tile), With<FocusedControl>>,
    carried: Query<&Carried>,
    mut commands: Commands,
) {
    let (tile, &Tile(place)) = *focused;
    let mut screen = commands.entity(press.entity);
    if let Ok(carried) = carried.get(press.entity) {
        screen.insert(pick_up()).remove::<Carried>();
        return commands.trigger(Swap(carried.0, place));
    }
    let put = Shortcut::new("Put here").bind(GamepadButton::South).bind(GamepadButton::West);
    screen.insert((put.bind(KeyCode::Enter).bind(KeyCode::KeyX), Carried(place)));
    commands.entity(tile).insert(pose(true));
}

fn put_back(
    mut press: On<BackPressed>,
    mut grids: Query<(&mut VirtualList, &Carried)>,
    mut commands: Commands,
) {
    if let Ok((mut grid, &Carried(place))) = grids.get_mut(press.entity)
        && press.take()
    {
        grid.refresh(place..=place);
        commands.entity(press.entity).insert(pick_up()).remove::<Carried>();
    }
}

fn swap(swap: On<Swap>, mut grids: Query<&mut VirtualList>, mut bag: ResMut<Bag>) {
    let Swap(from, to) = *swap;
    bag.0.swap(from, to);
    for mut grid in &mut grids {
        grid.refresh(from..=from);
        grid.refresh(to..=to);
        grid.go_to(to);
    }
}
