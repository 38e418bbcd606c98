//! Gives a screen reader the text in each text field, and the place of its caret.

use accesskit::{NodeId, Role, TextPosition, TextSelection};
use bevy::{a11y::AccessibilityNode, prelude::*, text::EditableText};

use crate::{
    ecs::{Edit, Lookup},
    screen::root_in,
};

/// On a field: the child that holds its text, which is where AT-SPI reads that from.
#[derive(Component)]
struct TextRun {
    node: Entity,
    /// The selection's two ends when the text was last given out, in bytes.
    ends: [usize; 2],
}

fn ends_of(text: &EditableText) -> [usize; 2] {
    let selection = text.editor.raw_selection();
    [selection.anchor().index(), selection.focus().index()]
}

/// This compares the text, because Bevy marks every text field as changed in every frame.
fn is_outdated(world: &World, field: Entity) -> bool {
    let Some((text, node)) =
        world.get::<EditableText>(field).zip(world.get::<AccessibilityNode>(field))
    else {
        return false;
    };
    let is_same = world.get::<TextRun>(field).is_some_and(|own| own.ends == ends_of(text))
        && node.value() == Some(text.editor.raw_text());
    // A password's text stays secret.
    !is_same && node.role() != Role::PasswordInput && root_in(world, field).is_some()
}

pub(super) fn is_any_outdated(world: &World) -> bool {
    world.each_with::<EditableText>().any(|field| is_outdated(world, field))
}

pub(super) fn describe_fields(world: &mut World) {
    for field in world.all_with::<EditableText>() {
        let text = world.get::<EditableText>(field).filter(|_| is_outdated(world, field));
        let Some((text, ends)) = text.map(|own| (own.editor.raw_text().to_owned(), ends_of(own)))
        else {
            continue;
        };
        let mut run = accesskit::Node::new(Role::TextRun);
        run.set_value(text.as_str());
        run.set_character_lengths(text.chars().map(|own| own.len_utf8() as u8).collect::<Vec<_>>());
        let known = world.get::<TextRun>(field).map(|own| own.node);
        let known = known.filter(|&own| world.get_entity(own).is_ok());
        // Whatever reads an `AccessibilityNode` expects a size and a place beside it. With a whole
        // `Node` for a child, the field would no longer be measured by its text.
        let empty = (ComputedNode::default(), UiGlobalTransform::default(), ChildOf(field));
        let node = known.unwrap_or_else(|| world.spawn(empty).id());
        world.try_insert(node, AccessibilityNode::from(run));
        world.try_insert(field, TextRun { node, ends });
        let [anchor, focus] = ends.map(|end| TextPosition {
            node: NodeId(node.to_bits()),
            character_index: text.char_indices().take_while(|(at, _)| *at < end).count(),
        });
        if let Some(mut own) = world.get_mut::<AccessibilityNode>(field) {
            own.set_value(text);
            own.set_text_selection(TextSelection { anchor, focus });
        }
    }
}
