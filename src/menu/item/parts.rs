//! What a kind or a look draws an item with.

use std::sync::Arc;

use bevy::{ecs::component::Mutable, prelude::*};

use super::{
    input::OnClick,
    kind::{Built, ItemContext, Painter, Part},
    state::PaintContext,
};
use crate::{
    chrome::{self, Shaped, SkinState, TOUCH_TARGET, ThemedText, set_fill},
    ecs::{Edit, Lookup, Set},
    layout::StylePart,
    menu::widgets::{spawn_node, wrapping},
    screen::{Phrase, relabel},
};

/// How wide the part of a row that shows its value is.
pub(crate) const VALUE_WIDTH: f32 = 260.0;

/// How wide a page of settings is at most.
pub(crate) const PAGE_WIDTH: f32 = 720.0;

impl ItemContext<'_> {
    /// Draws the item as its kind would with no look. Call this in a look, for the items that you
    /// do not want to change.
    pub fn draw_default(&mut self) {
        Arc::clone(&self.kind).draw(self);
    }

    /// Draws the background and the label that the plugin's settings have. Nodes that you then add
    /// to the item come after the label, and wrap under it in a narrow window.
    pub fn draw_row(&mut self) {
        self.set_node(Node {
            width: percent(100),
            min_height: px(56),
            flex_shrink: 0.0,
            flex_wrap: FlexWrap::Wrap,
            align_items: AlignItems::Center,
            align_content: AlignContent::Center,
            column_gap: px(12),
            padding: UiRect::axes(px(16), px(4)),
            border_radius: BorderRadius::all(px(10)),
            ..default()
        });
        self.paint(self.entity, paint_background);
        self.set_style_part(self.entity, StylePart::Row);
        // The label takes nearly all the spare room of its line. A value that has wrapped under it
        // still takes all of its own line.
        let label = Node {
            flex_grow: 1000.0,
            max_width: percent(100),
            margin: UiRect::vertical(px(6)),
            ..default()
        };
        let label = self.add_text(self.entity, ThemedText::Body, wrapping(Justify::Left), label);
        self.paint(label, |part, look| paint_words(part, &look.state.label, look));
    }

    /// Sets the `Node` of the item's own entity, unless the game spawned the item with a `Node`.
    ///
    /// The node's corners and gaps follow the theme, and it is mirrored in a right-to-left menu.
    pub fn set_node(&mut self, node: Node) {
        if self.put_node(node) {
            self.mirror(self.entity);
        }
    }

    /// Inserts `node` unless the game has given the item one, and says whether it is the item's.
    pub(crate) fn put_node(&mut self, mut node: Node) -> bool {
        self.share_width(&mut node);
        let has_node = self.world.has::<Node>(self.entity);
        let Some(mut built) = self.world.get_mut::<Built>(self.entity) else { return false };
        match &built.drawn_node {
            None if self.had_node => {
                self.world.insert_if_new(self.entity, Shaped::default());
                return false;
            }
            // The item is being built again, and the game may have edited its node since.
            Some(before) if has_node && **before == node => {}
            _ => {
                built.drawn_node = Some(Box::new(node.clone()));
                self.insert((node, Shaped::default()));
            }
        }
        true
    }

    /// Spawns a node of the item, called a *part*, and returns its entity. `parent` is the item's
    /// entity or another of its parts.
    ///
    /// The part's corners and gaps follow the theme, and it is mirrored in a right-to-left menu.
    /// The pointer passes through it.
    pub fn add_part(&mut self, parent: Entity, node: Node) -> Entity {
        let part = spawn_node(self.world, parent, node);
        self.mirror(part);
        part
    }

    /// Spawns a text under `parent` that shows the item's
    /// [`value_text`](super::state::ItemState::value_text), and returns its entity.
    pub fn add_value_text(&mut self, parent: Entity, justify: Justify, node: Node) -> Entity {
        let text = self.add_text(parent, ThemedText::Body, wrapping(justify), node);
        self.paint(text, paint_value_text);
        text
    }

    /// Registers a closure that keeps `node` up to date. `painter` runs before the item first
    /// shows, and again whenever the item's `ItemState` or the theme has changed.
    pub fn paint(
        &mut self,
        node: Entity,
        painter: impl Fn(&mut EntityWorldMut<'_>, &PaintContext<'_>) + Send + Sync + 'static,
    ) {
        self.note_part(node, Some(Box::new(painter)));
    }

    /// Runs `handler` when `part` is clicked or tapped while the item is enabled. The click then
    /// does not [`activate`](crate::menu::ItemKind::activate) the item.
    pub fn on_click(
        &mut self,
        part: Entity,
        handler: impl Fn(&mut ItemContext<'_>) + Send + Sync + 'static,
    ) {
        let on_click = OnClick { item: self.entity, handler: Arc::new(handler) };
        self.world.try_insert(part, (on_click, Pickable::default()));
    }

    /// Makes the items in this item's `items` key children of `part`. By default they are children
    /// of the item's own entity.
    pub fn place_items(&mut self, part: Entity) {
        if let Some(mut built) = self.world.get_mut::<Built>(self.entity) {
            built.nested.0 = part;
        }
    }

    /// Marks `node` as the style part `part`, so that a style for that part applies to the node.
    /// Use it in a [look of your own](crate::menu::ItemAppExt::add_item_look), to have styles reach
    /// your nodes as they reach the plugin's.
    pub fn set_style_part(&mut self, node: Entity, part: StylePart) {
        self.world.try_insert(node, chrome::Part(part));
    }

    /// Spawns a text, which the caller gives a painter.
    pub(crate) fn add_text(
        &mut self,
        parent: Entity,
        style: ThemedText,
        layout: TextLayout,
        node: Node,
    ) -> Entity {
        let text = self.world.spawn((style, layout, node, ChildOf(parent))).id();
        self.mirror_text(text, layout.justify);
        text
    }

    /// Has a text that keeps to one side keep to the other in a right-to-left menu.
    pub(crate) fn mirror_text(&mut self, text: Entity, justify: Justify) {
        let mirrored = match justify {
            Justify::Left => Justify::Right,
            Justify::Right => Justify::Left,
            _ => return,
        };
        self.paint(text, move |text, look| {
            let wanted = if look.right_to_left { mirrored } else { justify };
            if let Some(layout) = text.get_mut::<TextLayout>() {
                layout.map_unchanged(|own| &mut own.justify).set_if_neq(wanted);
            }
        });
    }

    /// Spawns the node at the end of a row, which holds its value.
    pub(crate) fn add_value_area(&mut self, width: f32) -> Entity {
        let node = Node {
            width: px(width),
            flex_grow: 1.0,
            max_width: percent(100),
            min_height: px(TOUCH_TARGET),
            align_items: AlignItems::Center,
            justify_content: JustifyContent::End,
            ..default()
        };
        self.add_part(self.entity, node)
    }

    /// Draws a row whose value is text in a dark box. Returns that box and that text.
    pub(crate) fn draw_boxed_value(&mut self) -> (Entity, Entity) {
        self.draw_row();
        let area = self.add_value_area(VALUE_WIDTH);
        let frame = Node {
            flex_grow: 1.0,
            min_width: px(0),
            min_height: px(TOUCH_TARGET),
            padding: UiRect::horizontal(px(14)),
            border_radius: BorderRadius::all(px(8)),
            ..centred()
        };
        let frame = self.add_part(area, frame);
        self.set_style_part(frame, StylePart::Value);
        self.paint(frame, |part, look| fill(part, look.theme.background));
        (frame, self.add_value_text(frame, Justify::Left, growing()))
    }

    /// Spawns a picture that shows the item's own, and takes no room while that has none.
    pub(crate) fn add_picture(&mut self, parent: Entity, node: Node) -> Entity {
        let part =
            self.world.spawn((node, ImageNode::default(), Pickable::IGNORE, ChildOf(parent))).id();
        self.paint(part, paint_picture);
        part
    }

    pub(crate) fn draw_column(&mut self) {
        // What a game's system puts in the column is not mirrored, so neither is the column.
        self.put_node(Node {
            align_self: AlignSelf::Stretch,
            flex_direction: FlexDirection::Column,
            align_items: AlignItems::Center,
            row_gap: px(10),
            ..unshrinking()
        });
        self.let_pointer_through();
    }

    /// Makes the item's own entity unpickable, unless the game has said otherwise.
    pub(crate) fn let_pointer_through(&mut self) {
        if !self.world.has::<Pickable>(self.entity) {
            self.insert(Pickable::IGNORE);
        }
    }

    /// Has `node` follow the reading direction, as every painted node does.
    pub(crate) fn mirror(&mut self, node: Entity) {
        self.note_part(node, None);
    }

    fn note_part(&mut self, node: Entity, painter: Option<Painter>) {
        let Some(mut built) = self.world.get_mut::<Built>(self.entity) else { return };
        built.parts.pop_if(|last| last.node == node && last.painter.is_none());
        built.parts.push(Part { node, painter });
        built.has_new_parts = true;
    }
}

fn paint_background(row: &mut EntityWorldMut<'_>, look: &PaintContext<'_>) {
    let (state, theme, entity) = (look.state, look.theme, row.id());
    let state = SkinState::of(state.is_disabled, state.is_pressed, state.has_focus);
    let strength = match state {
        SkinState::Disabled => 0.2,
        SkinState::Rest => 0.45,
        SkinState::Focused | SkinState::Pressed => 1.0,
    };
    let plain = theme.control.with_alpha(theme.control.alpha() * strength);
    row.world_scope(|world| theme.row.wear(state, plain, world, entity));
}

pub(crate) fn paint_picture(part: &mut EntityWorldMut<'_>, look: &PaintContext<'_>) {
    let picture = &look.state.picture;
    if let Some((own, picture)) = part.get_mut::<ImageNode>().zip(picture.clone()) {
        own.map_unchanged(|own| &mut own.image).set_if_neq(picture);
    }
    let display = if picture.is_some() { Display::Flex } else { Display::None };
    set_in_node(part, |node| &mut node.display, display);
}

/// Makes a picture a little taller than a line of text.
pub(crate) fn paint_icon_size(icon: &mut EntityWorldMut<'_>, look: &PaintContext<'_>) {
    let height = px((look.theme.line_height() * 1.2).round());
    set_in_node(icon, |node| &mut node.height, height);
}

pub(crate) fn paint_value_text(part: &mut EntityWorldMut<'_>, look: &PaintContext<'_>) {
    paint_words(part, &look.state.value_text, look);
}

/// Shows the label in a text whose colour is left to something else.
pub(crate) fn paint_plain_label(part: &mut EntityWorldMut<'_>, look: &PaintContext<'_>) {
    write(part, &look.state.label);
}

fn paint_words(part: &mut EntityWorldMut<'_>, words: &str, look: &PaintContext<'_>) {
    write(part, words);
    set(part, if look.state.is_disabled { ThemedText::Disabled } else { ThemedText::Body });
}

pub(crate) fn write(part: &mut EntityWorldMut<'_>, words: &str) {
    let text = part.id();
    part.world_scope(|world| relabel(world, text, Phrase::Verbatim(words.to_owned())));
}

pub(crate) fn set_in_node<T: PartialEq>(
    part: &mut EntityWorldMut<'_>,
    field: fn(&mut Node) -> &mut T,
    value: T,
) {
    let node = part.id();
    part.world_scope(|world| world.set_in_node(node, field, value));
}

pub(crate) fn fill(part: &mut EntityWorldMut<'_>, colour: Color) {
    let node = part.id();
    part.world_scope(|world| set_fill(world, node, colour));
}

/// Gives a component that `part` has a new value, unless it has that value already.
pub(crate) fn set<C: Component<Mutability = Mutable> + PartialEq>(
    part: &mut EntityWorldMut<'_>,
    wanted: C,
) {
    let node = part.id();
    part.world_scope(|world| world.set(node, wanted));
}

pub(crate) fn centred() -> Node {
    Node { align_items: AlignItems::Center, justify_content: JustifyContent::Center, ..default() }
}

/// For a text that takes the room that is left. It has no `min_width`, since Bevy would measure it
/// at that width, and a page would then scroll as if the text had one letter to a line.
pub(crate) fn growing() -> Node {
    Node { flex_grow: 1.0, flex_basis: px(0), ..default() }
}

/// The start of a node for content, which keeps its height in a column that scrolls.
pub(crate) fn unshrinking() -> Node {
    Node { flex_shrink: 0.0, max_width: percent(100), ..default() }
}

/// Two sides of a square, which are turned to make an arrow. The default font has no arrows.
pub(crate) fn corner() -> Node {
    Node {
        width: px(11),
        height: px(11),
        flex_shrink: 0.0,
        border: UiRect { left: px(3), bottom: px(3), ..default() },
        ..default()
    }
}
