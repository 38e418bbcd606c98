//! One root's live screens, each with its params, conditions, guard and options.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};

use crate::{
    router::{NavigationTree, ScreenKey},
    screen::{Guard, NavigationState, option_origins},
};

pub(super) fn draw(ui: &mut Ui, world: &World, root: Entity) {
    let state = world.resource::<NavigationState>();
    match state.tree_of(root) {
        Some(tree) => navigator(ui, world, root, tree, ScreenKey::ROOT),
        None => _ = ui.label("It has no layout yet."),
    }
    if let Some(link) = state.waiting_link(root) {
        ui.label(format!("The link {link} is waiting."));
    }
}

fn navigator(ui: &mut Ui, world: &World, root: Entity, tree: &NavigationTree, holder: ScreenKey) {
    let reducer = world.resource::<NavigationState>().reducer(root);
    let (Some(state), Some(reducer)) = (tree.navigator(holder), reducer) else { return };
    let mut heading = format!("{:?}{}", state.kind, if state.open { ", open" } else { "" });
    if state.history.len() > 1 {
        let latest = state
            .history
            .iter()
            .skip(state.history.len().saturating_sub(8))
            .map(|visit| &*visit.name);
        heading += &format!(", history: {}", latest.collect::<Vec<_>>().join(", "));
    }
    ui.weak(heading);
    for key in state.members() {
        screen(ui, world, root, tree, key, state.parked.contains(&key));
        if tree.navigator(key).is_some() {
            ui.indent(key, |ui| navigator(ui, world, root, tree, key));
        }
    }
    let Some(route) = reducer.routes.at(&tree.path(holder)) else { return };
    for &id in &reducer.routes[route].children {
        let rules = &reducer.routes[id].rules;
        if let Some(unmet) = reducer.flags.first_unmet(&rules.conditions) {
            ui.weak(format!("{} is ruled out: {unmet}", rules.name));
        }
    }
}

fn screen(
    ui: &mut Ui,
    world: &World,
    root: Entity,
    tree: &NavigationTree,
    key: ScreenKey,
    is_parked: bool,
) {
    let state = world.resource::<NavigationState>();
    let (Some(screen), Some(entity), Some(reducer)) =
        (tree.screen(key), state.entity(root, key), state.reducer(root))
    else {
        return;
    };
    let Some(route) = reducer.routes.at(&tree.path(key)) else { return };
    let conditions = reducer.routes[route].rules.conditions.iter().map(ToString::to_string);
    let marks = [
        (world.get::<Guard>(entity).is_some(), "guarded"),
        (is_parked, "parked"),
        (screen.retained, "retained"),
    ];
    let marks = marks.into_iter().filter(|(applies, _)| *applies).map(|(_, mark)| mark.to_owned());
    let notes: String = conditions.chain(marks).map(|note| format!("  [{note}]")).collect();
    let params = if screen.params.is_empty() { String::new() } else { screen.params.to_string() };
    let mut title = RichText::new(format!("{}{params}{notes}", screen.name));
    if tree.focused().any(|focused| focused == key) {
        title = title.color(ui.visuals().warn_fg_color);
    }
    egui::CollapsingHeader::new(title).id_salt(entity).show(ui, |ui| {
        ui.weak(format!("entity {entity}"));
        for (key, value, origin) in option_origins(world, entity).unwrap_or_default() {
            ui.label(format!("{key}: {value}, from {origin}"));
        }
    });
}
