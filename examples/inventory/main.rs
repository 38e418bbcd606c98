//! A virtual grid of 200 items, written in Rust. The player rearranges it by dragging or with a
//! button, and a gem flies to the screen that it opens.

// The examples are built on two versions of Bevy. A game has one, and uses its names.
#[allow(unused, clippy::duplicate_mod)]
#[path = "../../src/compat.rs"]
mod compat;
mod rearrange;

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;
use compat::{OnAdd, OnRemove};
use rearrange::{Bag, Carried, Handle, Tile};
use serde::{Deserialize, Serialize};

const KINDS: [&str; 20] = [
    "Amber", "Beryl", "Cinder", "Dew", "Flint", "Garnet", "Glass", "Jade", "Jasper", "Jet", "Onyx",
    "Opal", "Pearl", "Quartz", "Resin", "Ruby", "Salt", "Slate", "Spark", "Topaz",
];
const MOODS: [&str; 10] =
    ["Dim", "Warm", "Bright", "Wild", "Quiet", "Old", "Frozen", "Lucky", "Royal", "Last"];

#[derive(Component, Serialize, Deserialize)]
struct Inventory;

#[derive(Component, Serialize, Deserialize)]
struct Item {
    id: usize,
}

impl Item {
    fn name(&self) -> String {
        format!("{} {}", MOODS[self.id / KINDS.len() % MOODS.len()], KINDS[self.id % KINDS.len()])
    }

    fn picture(&self, size: f32) -> impl Bundle + use<> {
        let colour = Color::hsl(self.id as f32 * 47.0 % 360.0, 0.75, 0.66);
        (
            BackgroundColor(colour),
            Node {
                width: px(size),
                height: px(size),
                border_radius: BorderRadius::all(percent(35)),
                ..default()
            },
            SharedElement::new(format!("gem {}", self.id)),
        )
    }
}

fn main() {
    App::new().add_plugins((DefaultPlugins, plugin)).run();
}

pub fn plugin(app: &mut App) {
    app.insert_resource(Bag((0..KINDS.len() * MOODS.len()).collect()))
        .add_plugins((NavigationPlugins, rearrange::plugin))
        .add_systems(Startup, start)
        .add_screen(inventory)
        .add_screen(item)
        .add_screen_options(|item: Configure<Item>| ScreenOptions::new().title(item.name()))
        .add_observer(|focus: OnAdd<FocusedControl>, tiles: Tiles, theme: Res<Theme>| {
            fill(tiles, focus.entity, theme.control)
        })
        .add_observer(|blur: OnRemove<FocusedControl>, tiles: Tiles, theme: Res<Theme>| {
            fill(tiles, blur.entity, theme.surface)
        });
}

fn start(mut commands: Commands) {
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(Layout::stack().screen::<Inventory>().screen::<Item>()));
}

type Tiles<'w, 's> = Query<'w, 's, &'static mut BackgroundColor, With<Tile>>;

fn fill(mut tiles: Tiles<'_, '_>, tile: Entity, colour: Color) {
    if let Ok(mut background) = tiles.get_mut(tile) {
        background.0 = colour;
    }
}

fn inventory(screen: Build<Inventory>, bag: Res<Bag>, mut commands: Commands) {
    let node =
        Node { row_gap: px(12), column_gap: px(12), padding: UiRect::all(px(20)), ..default() };
    let grid = VirtualList::new(bag.0.len(), 112.0).fit_columns(160.0);
    commands.entity(screen.entity).insert((grid, node, rearrange::controls())).observe(fill_tile);
}

fn fill_tile(
    row: On<FillRow>,
    bag: Res<Bag>,
    carried: Query<&Carried>,
    theme: Res<Theme>,
    mut commands: Commands,
) {
    let item = Item { id: bag.0[row.index] };
    let tile = Node {
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        row_gap: px(10),
        border_radius: BorderRadius::all(px(10)),
        ..default()
    };
    commands.entity(row.entity).with_child((
        Tile(row.index),
        tile,
        rearrange::pose(carried.get(row.list).is_ok_and(|carried| carried.0 == row.index)),
        BackgroundColor(theme.surface),
        children![(item.picture(48.0), Handle), (Text::new(item.name()), ThemedText::Caption)],
        ActionButton(Action::push(item)),
    ));
}

fn item(screen: Build<Item>, mut commands: Commands) {
    let story = format!(
        "Number {} of 200.\nIt burns for {} nights.",
        screen.id.saturating_add(1),
        screen.id % 9 + 2
    );
    commands.entity(screen.entity).insert(children![
        screen.picture(160.0),
        (
            Text::new(story),
            ThemedText::Muted,
            TextLayout::justify(Justify::Center),
            Node { margin: UiRect::all(px(16)), ..default() }
        ),
        menu_button("Put it back", Action::back()),
    ]);
}
