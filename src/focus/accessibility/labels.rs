//! Keeps labels in step with their text. Bevy reads the text once, and writes over an `AccessibleLabel`.

use bevy::{
    a11y::AccessibilityNode,
    ecs::system::SystemParam,
    prelude::*,
    ui_widgets::{MenuPopup, popover::Popover},
};

use super::tree::Undisplayed;
use crate::{
    compat::OlderButton,
    focus::{components::PopupScope, controls::Controls},
};

/// The nodes whose edit may have changed a label.
pub(super) type Edited = Or<(
    Changed<Text>,
    Changed<TextSpan>,
    (Changed<Children>, With<Node>),
    (Changed<Children>, With<TextSpan>),
    Added<Undisplayed>,
    WrittenByBevy,
)>;

/// The nodes whose label Bevy has just written.
type WrittenByBevy = Or<(Changed<OlderButton>, Changed<ImageNode>)>;

/// On a control: the label that was last taken from its text. Any other is the game's own.
#[derive(Component)]
pub(super) struct LabelledByText(String);

#[derive(SystemParam)]
pub(super) struct Words<'w, 's> {
    children: Query<'w, 's, &'static Children>,
    texts: Query<'w, 's, AnyOf<(&'static Text, &'static TextSpan)>>,
    undisplayed: Query<'w, 's, (), With<Undisplayed>>,
    popups: Query<'w, 's, (), Or<(With<Popover>, With<PopupScope>, With<MenuPopup>)>>,
}

impl Words<'_, '_> {
    /// Every text on show at or under `top`. If there is none, a hidden one was put there to be read out.
    fn under(&self, top: Entity) -> String {
        let mut words = String::new();
        self.append(top, false, &mut words);
        if words.is_empty() {
            self.append(top, true, &mut words);
        }
        words
    }

    fn append(&self, node: Entity, even_hidden: bool, words: &mut String) {
        if let Ok((text, span)) = self.texts.get(node) {
            if text.is_some() && !words.is_empty() {
                words.push(' ');
            }
            words.extend(text.map(|text| text.as_str()).or(span.map(|span| span.as_str())));
        }
        for &child in self.children.get(node).into_iter().flatten() {
            if !self.popups.contains(child) && (even_hidden || !self.undisplayed.contains(child)) {
                self.append(child, even_hidden, words);
            }
        }
    }
}

pub(super) fn label_nodes(
    edited: Query<Entity, Edited>,
    overwritten: Query<(), WrittenByBevy>,
    (mut emptied, mut unlabelled): (
        RemovedComponents<Children>,
        RemovedComponents<AccessibleLabel>,
    ),
    mut shown: RemovedComponents<Undisplayed>,
    mut nodes: ParamSet<(
        Query<Entity, Added<AccessibilityNode>>,
        Query<(
            &mut AccessibilityNode,
            Option<&AccessibleLabel>,
            Option<&LabelledByText>,
            Has<Label>,
        )>,
    )>,
    words: Words,
    controls: Controls,
    mut commands: Commands,
) {
    let mut affected: Vec<Entity> = nodes.p0().iter().collect();
    let mut nodes = nodes.p1();
    for part in edited.iter().chain(emptied.read()).chain(unlabelled.read()).chain(shown.read()) {
        affected.extend(controls.scope.upward(part).filter(|&node| nodes.contains(node)));
    }
    affected.sort_unstable();
    affected.dedup();
    for entity in affected {
        let Ok((mut node, given, taken, is_label)) = nodes.get_mut(entity) else { continue };
        if let Some(AccessibleLabel(given)) = given {
            if node.label() != Some(given) {
                node.set_label(given.as_str());
            }
        } else if is_label {
            node.set_value(words.under(entity));
        } else if controls.is_control(entity) {
            let is_ours = |label: &str| taken.is_some_and(|taken| taken.0 == label);
            if !overwritten.contains(entity) && !node.label().is_none_or(is_ours) {
                continue;
            }
            let label = words.under(entity);
            match label.is_empty() {
                true => node.clear_label(),
                false => node.set_label(label.as_str()),
            }
            if !is_ours(&label) {
                commands.entity(entity).try_insert(LabelledByText(label));
            }
        }
    }
}
