//! A scrolling grid of 200 items, each of which opens its own screen.

mod rearrange;

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

use super::super::art::Art;
use rearrange::{Bag, Handle, Tile};

use crate::demo::compat::{OnAdd, OnRemove};

const KINDS: [&str; 20] = [
    "Amber", "Beryl", "Cinder", "Dew", "Flint", "Garnet", "Glass", "Jade", "Jasper", "Jet", "Onyx",
    "Opal", "Pearl", "Quartz", "Resin", "Ruby", "Salt", "Slate", "Spark", "Topaz",
];
const MOODS: [&str; 10] =
    ["Dim", "Warm", "Bright", "Wild", "Quiet", "Old", "Frozen", "Lucky", "Royal", "Last"];

#[derive(Component, Serialize, Deserialize)]
pub struct Inventory;

#[derive(Component, Serialize, Deserialize)]
struct Item {
    id: usize,
}

impl Item {
    fn name(&self) -> String {
        format!("{} {}", MOODS[self.id / KINDS.len() % MOODS.len()], KINDS[self.id % KINDS.len()])
    }

    fn picture(&self, art: &Art, size: f32) -> impl Bundle + use<> {
        let colour = Color::hsl(self.id as f32 * 47.0 % 360.0, 0.75, 0.66);
        (
            ImageNode::new(art.gem.clone()).with_color(colour),
            Node { width: px(size), height: px(size), ..default() },
            SharedElement::new(format!("gem {}", self.id)),
        )
    }
}

pub fn plugin(app: &mut App) {
    app.insert_resource(Bag((0..KINDS.len() * MOODS.len()).collect()))
        .add_plugins(rearrange::plugin)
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

type Tiles<'w, 's> = Query<'w, 's, &'static mut BackgroundColor, With<Tile>>;

fn fill(mut tiles: Tiles<'_, '_>, tile: Entity, colour: Color) {
    if let Ok(mut background) = tiles.get_mut(tile) {
        background.0 = colour;
    }
}

fn inventory(
    screen: Build<Inventory>,
    bag: Res<Bag>,
    art: Res<Art>,
    theme: Res<Theme>,
    mut commands: Commands,
) {
    let grid = Node {
        display: Display::Grid,
        grid_template_columns: RepeatedGridTrack::minmax(
            GridTrackRepetition::AutoFill,
            MinTrackSizingFunction::Px(160.0),
            MaxTrackSizingFunction::Fraction(1.0),
        ),
        grid_auto_rows: GridTrack::px(112.0),
        row_gap: px(12),
        column_gap: px(12),
        padding: UiRect::all(px(20)),
        flex_shrink: 0.0,
        ..default()
    };
    let tile = Node {
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        row_gap: px(10),
        border_radius: BorderRadius::all(px(10)),
        ..default()
    };
    // Bevy cannot scroll a grid itself, only a flex node around one.
    let scroller =
        Node { flex_direction: FlexDirection::Column, overflow: Overflow::scroll_y(), ..default() };
    commands.entity(screen.entity).insert((scroller, rearrange::controls()));
    commands.spawn((grid, ChildOf(screen.entity))).with_children(|grid| {
        for item in bag.0.iter().map(|&id| Item { id }) {
            let content = children![
                (item.picture(&art, 48.0), Handle),
                (Text::new(item.name()), ThemedText::Caption)
            ];
            grid.spawn((
                Tile,
                tile.clone(),
                BackgroundColor(theme.surface),
                content,
                ActionButton(Action::push(item)),
            ));
        }
    });
}

fn item(screen: Build<Item>, art: Res<Art>, mut commands: Commands) {
    let story = format!(
        "Number {} of 200.\nIt burns for {} nights.",
        screen.id.saturating_add(1),
        screen.id % 9 + 2
    );
    commands.entity(screen.entity).insert(children![
        screen.picture(&art, 160.0),
        (
            Text::new(story),
            ThemedText::Muted,
            TextLayout::justify(Justify::Center),
            Node { margin: UiRect::all(px(16)), ..default() }
        ),
        menu_button("Put it back", Action::back()),
    ]);
}
