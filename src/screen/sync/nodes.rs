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
    ecs::{Lookup, Set, spawn_box},
    layout::{InputMode, Presentation, ScreenOptions},
    router::NavigatorKind,
    screen::model::{
        components::{FrameOf, HeldNavigator, Navigator},
        root::{NavigationRoot, filling},
    },
};

/// How much of its frame's width and height a modal screen takes at most.
pub(crate) const DIALOG_PER_CENT: f32 = 92.0;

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

/// Spawns a node that the pointer passes through, unless the parent is gone or an observer despawns
/// the child at once.
fn spawn_under(world: &mut World, parent: Entity, node: Node) -> Option<Entity> {
    world.get_entity(parent).ok()?;
    let child = spawn_box(world, parent, node);
    world.get_entity(child).is_ok().then_some(child)
}

/// Spawns a navigator's node and its outlet.
pub(super) fn spawn_navigator(world: &mut World, holder: Entity) -> Option<(Entity, Entity)> {
    let node = Node {
        flex_direction: FlexDirection::ColumnReverse,
        overflow: Overflow::clip(),
        ..growing()
    };
    let node = spawn_under(world, holder, node)?;
    world.get_entity_mut(holder).ok()?.insert(HeldNavigator(node));
    let outlet = Node { overflow: Overflow::clip(), ..growing() };
    Some((node, spawn_under(world, node, outlet)?))
}

/// Turns off clipping on a root's own stack while it fills the viewport, which clips anyway. Bevy
/// works out a clip for every node under one that clips, in every frame.
pub(in crate::screen) fn clip_root_navigators(world: &mut World) {
    for entity in world.all_with::<Navigator>() {
        let Some(&Navigator { holder, outlet, kind, .. }) = world.get(entity) else { continue };
        let (Some(root), Some(target)) =
            (world.get::<ComputedNode>(holder), world.get::<ComputedUiRenderTargetInfo>(holder))
        else {
            continue;
        };
        if world.has::<NavigationRoot>(holder) {
            let fills = root.content_box().size().cmpge(target.physical_size().as_vec2()).all();
            let is_bare = matches!(kind, NavigatorKind::Stack | NavigatorKind::Switch);
            let overflow = if fills && is_bare { Overflow::visible() } else { Overflow::clip() };
            for node in [entity, outlet] {
                world.set_in_node(node, |node| &mut node.overflow, overflow);
            }
        }
    }
}

pub(super) fn spawn_screen(world: &mut World, outlet: Entity) -> Option<Nodes> {
    let centred = |node: Node| Node {
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        ..node
    };
    world.get_entity(outlet).ok()?;
    let frame = world.spawn((centred(filling()), ChildOf(outlet))).id();
    let card = Node { flex_direction: FlexDirection::ColumnReverse, ..default() };
    let card = spawn_under(world, frame, card)?;
    // A one-cell grid stretches the screen whatever `Node` the game gives it. Tracks in per cent
    // would spare a measuring pass, but Bevy 0.19 then keeps wrong heights for some wrapped texts.
    let track = || vec![GridTrack::flex(1.0)];
    let body = Node {
        display: Display::Grid,
        grid_template_rows: track(),
        grid_template_columns: track(),
        ..growing()
    };
    let body = spawn_under(world, card, body)?;
    let content =
        centred(Node { flex_direction: FlexDirection::Column, row_gap: px(12), ..default() });
    let screen = spawn_under(world, body, content)?;
    world.get_entity_mut(frame).ok()?.insert(FrameOf(screen));
    Some(Nodes { frame, card, screen })
}

/// Sizes the card: a dialog wraps its content, unless that is a navigator, which has no size of its
/// own.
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
        Presentation::Modal => {
            Shape(Val::Auto, Val::Auto, percent(DIALOG_PER_CENT), AlignSelf::Center)
        }
        Presentation::Sheet => {
            Shape(percent(100), percent(options.detent(0) * 100.0), Val::Auto, AlignSelf::End)
        }
        _ => Shape(percent(100), percent(100), Val::Auto, AlignSelf::Center),
    };
    let Some(mut card) = world.get_entity_mut(card).ok().filter(|card| card.get() != Some(&shape))
    else {
        return;
    };
    if let Some(mut node) = card.get_mut::<Node>() {
        Shape(node.width, node.height, node.max_height, node.align_self) = shape;
        let is_sheet = options.presentation == Some(Presentation::Sheet);
        (node.max_width, node.overflow) = if is_sheet {
            (px(720), Overflow::clip())
        } else {
            (node.max_height, Overflow::visible())
        };
    }
    // A dialog's panel keeps a tap from the scrim behind it.
    card.insert((shape, if options.is_dialog() { Pickable::default() } else { Pickable::IGNORE }));
}

/// On a card: the width, height, limit and alignment that it was last given.
#[derive(Component, Clone, Copy, PartialEq)]
struct Shape(Val, Val, Val, AlignSelf);

/// Sets whether the pointer reaches what lies behind the frame, the game's own world included.
pub(super) fn shield(world: &mut World, frame: Entity, options: Option<&ScreenOptions>) {
    let blocks = options.is_some_and(|options| {
        !options.passes_input() && options.input.unwrap_or_default() == InputMode::Menu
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
