//! The nodes of a page of toggles, sliders and choices.

use bevy::{
    prelude::*,
    ui::auto_directional_navigation::AutoDirectionalNavigation,
    ui_widgets::{Button, Checkbox},
};

use crate::game::{FILL, Options};

fn text(words: String, node: Node) -> impl Bundle {
    let wrapping = TextLayout::new(Justify::Left, LineBreak::WordOrCharacter);
    (Text(words), TextFont { font_size: FontSize::Px(20.0), ..default() }, wrapping, node)
}

fn centred() -> Node {
    Node { align_items: AlignItems::Center, justify_content: JustifyContent::Center, ..default() }
}

fn pill(width: Val, height: f32) -> impl Bundle {
    let node = Node {
        width,
        height: px(height),
        flex_shrink: 0.0,
        border_radius: BorderRadius::MAX,
        ..centred()
    };
    (node, BackgroundColor(FILL))
}

fn end(width: f32) -> Node {
    Node {
        width: px(width),
        flex_grow: 1.0,
        max_width: percent(100),
        min_height: px(44),
        ..centred()
    }
}

fn row(label: String, control: impl Bundle, value: impl Bundle) -> impl Bundle {
    let plate = Node {
        width: percent(100),
        min_height: px(56),
        flex_shrink: 0.0,
        flex_wrap: FlexWrap::Wrap,
        align_items: AlignItems::Center,
        align_content: AlignContent::Center,
        column_gap: px(12),
        padding: UiRect::axes(px(16), px(4)),
        ..default()
    };
    let label = text(label, Node { flex_grow: 1000.0, max_width: percent(100), ..default() });
    (
        plate,
        BackgroundColor(FILL),
        control,
        AutoDirectionalNavigation::default(),
        children![label, value],
    )
}

/// Returns the first row.
pub fn page(commands: &mut Commands<'_, '_>, screen: Entity, options: &Options) -> Entity {
    let column = Node {
        width: px(720),
        max_width: percent(100),
        min_height: px(0),
        flex_grow: 1.0,
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(10),
        overflow: Overflow::scroll_y(),
        ..default()
    };
    let page = ChildOf(commands.spawn((column, ChildOf(screen))).id());
    let stepper = || {
        let arrow = (
            Node { width: px(11), height: px(11), ..default() },
            UiTransform::from_rotation(Rot2::degrees(45.0)),
        );
        (Node { width: px(44), height: px(44), flex_shrink: 0.0, ..centred() }, children![arrow])
    };
    let three_rows = |at: usize| {
        let switch = (pill(px(56), 30.0), children![pill(px(22), 22.0)]);
        let first =
            commands.spawn((row(format!("Switch {at}"), Checkbox, switch), page.clone())).id();
        let volume = options.volumes[at];
        let fill = (pill(percent(volume), 10.0), children![pill(px(20), 20.0)]);
        let track = (pill(percent(100), 10.0), children![fill]);
        let grip = (Node { height: px(44), flex_grow: 1.0, ..centred() }, children![track]);
        let readout =
            text(volume.to_string(), Node { min_width: px(76), flex_shrink: 0.0, ..default() });
        commands.spawn((
            row(format!("Volume {at}"), Button, (end(320.0), children![grip, readout])),
            page.clone(),
        ));
        let growing = Node { flex_grow: 1.0, flex_basis: px(0), min_width: px(0), ..default() };
        let choice = (
            end(260.0),
            children![stepper(), text(format!("{:?}", options.levels[at]), growing), stepper()],
        );
        commands.spawn((row(format!("Level {at}"), Button, choice), page.clone()));
        first
    };
    (0..options.levels.len()).map(three_rows).collect::<Vec<_>>()[0]
}
