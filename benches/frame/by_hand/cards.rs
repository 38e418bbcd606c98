//! The nodes of the `looks` example's Chapters screen.

use bevy::{
    prelude::*,
    ui::{VisualBox, auto_directional_navigation::AutoDirectionalNavigation},
    ui_widgets::Button,
};

use crate::game::{CARDS, FILL, Pictures};

fn text(words: String, size: f32) -> impl Bundle {
    let wrapping = TextLayout::new(Justify::Center, LineBreak::WordOrCharacter);
    let node = Node { flex_shrink: 0.0, max_width: px(696), ..default() };
    (Text(words), TextFont { font_size: FontSize::Px(size), ..default() }, wrapping, node)
}

fn card(number: usize, pictures: &Pictures) -> impl Bundle {
    let node = Node {
        width: px(220),
        max_width: percent(100),
        min_height: px(52),
        flex_direction: FlexDirection::Column,
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Center,
        row_gap: px(8),
        padding: UiRect::all(px(12)),
        border: UiRect::all(px(2)),
        border_radius: BorderRadius::all(px(10)),
        ..default()
    };
    let gradient = LinearGradient::to_bottom(vec![FILL.into(), Color::BLACK.into()]);
    let frame = Node {
        align_self: AlignSelf::Stretch,
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Center,
        flex_shrink: 0.0,
        max_width: percent(100),
        ..default()
    };
    let picture =
        (ImageNode::new(pictures.card.clone()), Node { overflow: Overflow::hidden(), ..default() });
    (
        (Button, AutoDirectionalNavigation::default(), node),
        (BackgroundGradient::from(gradient), BorderColor::all(FILL)),
        children![(frame, children![picture]), text(format!("Chapter {number}"), 20.0)],
    )
}

/// Returns the first card.
pub fn page(commands: &mut Commands<'_, '_>, screen: Entity, pictures: &Pictures) -> Entity {
    let map = ImageNode::new(pictures.map.clone()).with_mode(NodeImageMode::Stretch);
    commands.entity(screen).insert(ImageNode { visual_box: VisualBox::BorderBox, ..map });
    let column = Node {
        width: percent(100),
        min_height: px(0),
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(10),
        padding: UiRect::axes(px(12), px(16)),
        overflow: Overflow::scroll_y(),
        ..default()
    };
    let column =
        commands.spawn((column, ChildOf(screen))).with_child(text("Chapters".into(), 40.0)).id();
    let (least, most) = (MinTrackSizingFunction::MinContent, MaxTrackSizingFunction::Fraction(1.0));
    let grid = Node {
        display: Display::Grid,
        grid_template_columns: RepeatedGridTrack::minmax(3, least, most),
        max_width: percent(100),
        flex_shrink: 0.0,
        row_gap: px(16),
        column_gap: px(16),
        ..default()
    };
    let grid = commands.spawn((grid, ChildOf(column))).id();
    let spawn = |number: usize| commands.spawn((card(number, pictures), ChildOf(grid))).id();
    (0..CARDS).map(spawn).collect::<Vec<_>>()[0]
}
