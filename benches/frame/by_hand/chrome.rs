//! The nodes of the default header and prompt bar.

use bevy::{prelude::*, ui_widgets::Button};

use crate::game::FILL;

fn centred(node: Node) -> Node {
    Node { align_items: AlignItems::Center, justify_content: JustifyContent::Center, ..node }
}

fn text(words: &str, size: f32) -> impl Bundle + use<> {
    (Text::new(words), TextFont { font_size: FontSize::Px(size), ..default() })
}

/// Returns the node for the content. The screen on top has the prompts, and says whether it can go back.
pub fn screen(commands: &mut Commands<'_, '_>, extra: impl Bundle, top: Option<bool>) -> Entity {
    let column = Node { flex_direction: FlexDirection::Column, min_height: px(0), ..default() };
    let whole = Node {
        width: percent(100),
        height: percent(100),
        padding: UiRect::bottom(px(56)),
        ..column.clone()
    };
    let screen = commands.spawn((whole, BackgroundColor(FILL), extra)).id();
    let bar = Node {
        min_height: px(64),
        flex_shrink: 0.0,
        align_items: AlignItems::Center,
        column_gap: px(12),
        padding: UiRect::axes(px(16), px(10)),
        ..default()
    };
    commands.spawn((bar, BackgroundColor(FILL), ChildOf(screen))).with_children(|bar| {
        if top == Some(true) {
            let border = UiRect { left: px(3), bottom: px(3), ..default() };
            let arrow = Node { width: px(14), height: px(14), border, ..default() };
            bar.spawn((Button, centred(Node { width: px(44), height: px(44), ..default() })))
                .with_child((arrow, UiTransform::from_rotation(Rot2::degrees(45.0))));
        }
        bar.spawn(text("Menu", 28.0));
    });
    let content =
        commands.spawn((centred(Node { flex_grow: 1.0, ..column }), ChildOf(screen))).id();
    if let Some(can_go_back) = top {
        let bar = Node {
            position_type: PositionType::Absolute,
            right: px(8),
            bottom: px(6),
            ..default()
        };
        commands.spawn((bar, ChildOf(screen))).with_children(|bar| {
            for (key, label) in
                [("A", "Select"), ("B", "Back")].into_iter().take(1 + usize::from(can_go_back))
            {
                let cap = centred(Node { min_width: px(26), height: px(26), ..default() });
                let prompt = centred(Node { height: px(44), column_gap: px(8), ..default() });
                let cap = (cap, BackgroundColor(FILL), children![text(key, 16.0)]);
                bar.spawn((Button, prompt, children![cap, text(label, 16.0)]));
            }
        });
    }
    content
}
