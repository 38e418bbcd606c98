//! Keeps labels in step with their text. Bevy reads the text once, and writes over an
//! `AccessibleLabel`.

use std::borrow::Cow;

use accesskit::Role;
use bevy::{
    a11y::{AccessibilityNode, AccessibilityRequested},
    ecs::entity::EntityHashSet,
    prelude::*,
    ui::InteractionDisabled,
    ui_widgets::{MenuPopup, popover::Popover},
    window::RawHandleWrapper,
};

use super::tree::Undisplayed;
use crate::{
    compat::OlderButton,
    ecs::{Edit, Lookup, Removals},
    focus::{components::PopupScope, controls::with_controls},
    screen::{Translator, upward_in},
};

/// The nodes whose edit may have changed a label.
pub(super) type Edited = Or<(
    Changed<Text>,
    Changed<TextSpan>,
    (Changed<Children>, With<Node>),
    (Changed<Children>, With<TextSpan>),
    Added<Undisplayed>,
    Added<InteractionDisabled>,
    Changed<HasNewValue>,
    // Bevy writes a label of its own for these two.
    Changed<OlderButton>,
    Changed<ImageNode>,
)>;

/// On a control: the label that was last taken from its text. Any other is the game's own.
#[derive(Component)]
pub(super) struct LabelledByText(String);

/// Insert this on a control whose value in words has changed.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(super) struct HasNewValue;

/// Has a control labelled again, where its label holds its value.
pub(crate) fn note_new_value(world: &mut World, control: Entity) {
    if is_read_through_at_spi(world) {
        world.try_insert(control, HasNewValue);
    }
}

/// Whether a screen reader is listening to a real window, on Linux or the like.
fn is_read_through_at_spi(world: &World) -> bool {
    cfg!(all(unix, not(any(target_vendor = "apple", target_os = "android"))))
        && world.get_resource().is_some_and(AccessibilityRequested::get)
        && world.any::<RawHandleWrapper>()
}

/// AccessKit gives AT-SPI no value that is in words, and calls a disabled button enabled. So there
/// a label says both.
fn with_what_is_dropped<'a>(world: &World, control: Entity, label: &'a str) -> Cow<'a, str> {
    let node = world.get::<AccessibilityNode>(control).filter(|_| is_read_through_at_spi(world));
    let Some(node) = node else { return label.into() };
    let is_in_words = matches!(node.role(), Role::Button | Role::ComboBox | Role::SpinButton);
    let value = node.value().filter(|own| is_in_words && !own.is_empty());
    let state = (node.is_disabled() && matches!(node.role(), Role::Button | Role::Tab))
        .then(|| world.resource::<Translator>().translate("unavailable"));
    [Some(label), value, state.as_deref()]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(", ")
        .into()
}

/// Every text on show at or under `top`. If there is none, a hidden one was put there to be read
/// out.
fn words_under(world: &World, top: Entity) -> String {
    let mut words = String::new();
    append_words(world, top, false, &mut words);
    if words.is_empty() {
        append_words(world, top, true, &mut words);
    }
    words
}

fn append_words(world: &World, node: Entity, even_hidden: bool, words: &mut String) {
    if let Some(text) = world.get::<Text>(node) {
        if !words.is_empty() {
            words.push(' ');
        }
        words.push_str(text);
    } else if let Some(span) = world.get::<TextSpan>(node) {
        words.push_str(span);
    }
    for &child in world.get::<Children>(node).into_iter().flatten() {
        let is_popup = world.has::<Popover>(child)
            || world.has::<PopupScope>(child)
            || world.has::<MenuPopup>(child);
        if !is_popup
            && !world.is_disabled(child)
            && (even_hidden || !world.has::<Undisplayed>(child))
        {
            append_words(world, child, even_hidden, words);
        }
    }
}

pub(super) fn label_nodes(world: &mut World, removals: &mut Removals) {
    let mut affected = EntityHashSet::from_iter(world.matching::<Added<AccessibilityNode>>());
    let mut edited = world.matching::<Edited>();
    edited.extend(removals.of::<Children>(world));
    edited.extend(removals.of::<AccessibleLabel>(world));
    edited.extend(removals.of::<Undisplayed>(world));
    edited.extend(removals.of::<InteractionDisabled>(world));
    // An ancestor that has been seen has had its own ancestors seen too.
    let mut seen = EntityHashSet::new();
    for part in edited {
        let unseen = upward_in(world, part).take_while(|&node| seen.insert(node));
        affected.extend(unseen.filter(|&node| world.has::<AccessibilityNode>(node)));
    }
    let mut controls = EntityHashSet::new();
    with_controls(world, &mut |_, all, _| {
        controls.extend(affected.iter().filter(|&&node| all.is_control(node)));
    });
    for node in affected {
        label_node(world, node, controls.contains(&node));
    }
}

fn label_node(world: &mut World, entity: Entity, is_control: bool) -> Option<()> {
    let label = world.get::<AccessibilityNode>(entity)?.label();
    if let Some(AccessibleLabel(given)) = world.get(entity) {
        let given = with_what_is_dropped(world, entity, given);
        let given = (label != Some(&given)).then(|| given.into_owned())?;
        world.get_mut::<AccessibilityNode>(entity)?.set_label(given);
    } else if world.has::<Label>(entity) {
        let words = words_under(world, entity);
        world.get_mut::<AccessibilityNode>(entity)?.set_value(words);
    } else if is_control {
        let taken = world.get::<LabelledByText>(entity).map(|taken| taken.0.as_str());
        let is_bevys =
            world.is_changed::<OlderButton>(entity) || world.is_changed::<ImageNode>(entity);
        if label.is_some() && label != taken && !is_bevys {
            return None;
        }
        let words = words_under(world, entity);
        let is_new = taken != Some(&words);
        let mut node = world.get_mut::<AccessibilityNode>(entity)?;
        if words.is_empty() {
            node.clear_label()
        } else {
            node.set_label(words.as_str())
        }
        if is_new {
            world.try_insert(entity, LabelledByText(words));
        }
    }
    Some(())
}
