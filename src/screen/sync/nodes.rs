//! The UI nodes around a screen's content, and around a navigator's screens.
//!
//! ```text
//! navigator > outlet > frame > card > body > screen
//! ```
//!
//! Chrome goes after the content in each node's children, which is the reading order, and
//! `ColumnReverse` draws it above.

use bevy::{prelude::*, ui::FocusPolicy};

use crate::{
    layout::{InputMode, Presentation, ScreenOptions},
    router::NavigatorKind,
    screen::model::{
        components::{FrameOf, Navigator},
        root::{NavigationRoot, filling},
    },
};

pub(super) struct Nodes {
    pub(super) frame: Entity,
    pub(super) card: Entity,
    pub(super) screen: Entity,
}

fn growing() -> Node {
    Node {
        flex_grow: 1.0,
        align_self: AlignSelf::Stretch,
        min_width: px(0),
        min_height: px(0),
        ..default()
    }
}

/// Spawns a navigator's node and its outlet.
pub(super) fn spawn_navigator(world: &mut World, holder: Entity) -> (Entity, Entity) {
    let node = Node {
        flex_direction: FlexDirection::ColumnReverse,
        overflow: Overflow::clip(),
        ..growing()
    };
    let node = world.spawn((node, Pickable::IGNORE, ChildOf(holder))).id();
    let outlet = Node { overflow: Overflow::clip(), ..growing() };
    (node, world.spawn((outlet, Pickable::IGNORE, ChildOf(node))).id())
}

/// Turns off clipping on a root's own stack while it fills the viewport, which clips anyway. Bevy works
/// out a clip for every node under one that clips, in every frame.
pub(in crate::screen) fn clip_root_navigators(
    navigators: Query<(Entity, &Navigator)>,
    roots: Query<(&ComputedNode, &ComputedUiRenderTargetInfo), With<NavigationRoot>>,
    mut nodes: Query<&mut Node>,
) {
    for (entity, navigator) in &navigators {
        let Ok((root, target)) = roots.get(navigator.holder) else { continue };
        let fills = root.content_box().size().cmpge(target.physical_size().as_vec2()).all();
        let is_bare = matches!(navigator.kind, NavigatorKind::Stack | NavigatorKind::Switch);
        let mut own = nodes.iter_many_mut([entity, navigator.outlet]);
        while let Some(node) = own.fetch_next() {
            node.map_unchanged(|node| &mut node.overflow).set_if_neq(if fills && is_bare {
                Overflow::visible()
            } else {
                Overflow::clip()
            });
        }
    }
}

pub(super) fn spawn_screen(world: &mut World, outlet: Entity) -> Nodes {
    let centred = |node: Node| Node {
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        ..node
    };
    let frame = world.spawn((centred(filling()), ChildOf(outlet))).id();
    let card = Node { flex_direction: FlexDirection::ColumnReverse, ..default() };
    let card = world.spawn((card, Pickable::IGNORE, ChildOf(frame))).id();
    // A one-cell grid stretches the screen whatever `Node` the game gives it.
    let track = || vec![GridTrack::flex(1.0)];
    let body = Node {
        display: Display::Grid,
        grid_template_rows: track(),
        grid_template_columns: track(),
        ..growing()
    };
    let body = world.spawn((body, Pickable::IGNORE, ChildOf(card))).id();
    let content =
        centred(Node { flex_direction: FlexDirection::Column, row_gap: px(12), ..default() });
    let screen = world.spawn((content, Pickable::IGNORE, ChildOf(body))).id();
    world.entity_mut(frame).insert(FrameOf(screen));
    Nodes { frame, card, screen }
}

/// Sizes the card: a dialog wraps its content, unless that is a navigator, which has no size of its own.
pub(super) fn shape_card(
    world: &mut World,
    card: Entity,
    options: &ScreenOptions,
    holds_navigator: bool,
) {
    let shape = match options.presentation.unwrap_or_default() {
        Presentation::Modal if holds_navigator => {
            Shape(percent(85), percent(85), Val::Auto, AlignSelf::Center)
        }
        Presentation::Modal => Shape(Val::Auto, Val::Auto, percent(92), AlignSelf::Center),
        Presentation::Sheet => {
            Shape(percent(100), percent(options.detent(0) * 100.0), Val::Auto, AlignSelf::End)
        }
        _ => Shape(percent(100), percent(100), Val::Auto, AlignSelf::Center),
    };
    let Some(mut card) = world.get_entity_mut(card).ok().filter(|card| card.get() != Some(&shape))
    else {
        return;
    };
    if let Some(mut node) = card.insert(shape).get_mut::<Node>() {
        Shape(node.width, node.height, node.max_height, node.align_self) = shape;
        let is_sheet = options.presentation == Some(Presentation::Sheet);
        (node.max_width, node.overflow) = if is_sheet {
            (px(720), Overflow::clip())
        } else {
            (node.max_height, Overflow::visible())
        };
    }
    // A dialog's panel keeps a tap from the scrim behind it.
    card.insert(if options.is_dialog() { Pickable::default() } else { Pickable::IGNORE });
}

/// On a card: the width, height, limit and alignment that it was last given.
#[derive(Component, Clone, Copy, PartialEq)]
struct Shape(Val, Val, Val, AlignSelf);

/// Sets whether the pointer reaches what lies behind the frame, the game's own world included.
pub(super) fn shield(world: &mut World, frame: Entity, options: Option<&ScreenOptions>) {
    let blocks = options.is_some_and(|options| {
        options.presentation != Some(Presentation::PassThrough)
            && options.input.unwrap_or_default() == InputMode::Menu
    });
    let (pickable, policy) = match blocks {
        true => (Pickable::default(), FocusPolicy::Block),
        false => (Pickable::IGNORE, FocusPolicy::Pass),
    };
    if let Ok(mut frame) = world.get_entity_mut(frame)
        && frame.get::<Pickable>() != Some(&pickable)
    {
        frame.insert((pickable, policy));
    }
}
