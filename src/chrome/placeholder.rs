//! Stand-ins for the screens that have not been written yet.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    button::{OnPress, run_presses, spawn_button},
    text::ThemedText,
};
use crate::{
    ecs::{Edit, Lookup, step},
    router::{
        Action, Destination, NavigatorKind, Params, RouteId, RouteMap, ScreenPath, ScreenState,
        Step,
    },
    screen::{
        Build, Navigate, NavigationAppExt, NavigationExt, NavigationState, NavigationSystems,
        Phrase, Placeholders, Screen,
    },
};

/// The nearest neighbours that a placeholder lists.
const MOST: usize = 64;

/// A plugin that stands in for the screens that you have not written yet, so that you can click
/// through a layout first.
///
/// Each unregistered screen shows its name, and a button to each neighbouring screen. If that
/// neighbour exists only under some flags, the button sets those flags. The plugin also stands in
/// for any bound value, command or list of options that an item names and the game lacks.
///
/// This plugin is not a member of `NavigationPlugins`. It replaces any system that was given to
/// `add_fallback_screen`.
#[derive(Clone, Copy, Debug, Default)]
pub struct PlaceholderPlugin;

impl Plugin for PlaceholderPlugin {
    fn build(&self, app: &mut App) {
        let draw = step(draw_placeholders)
            .run_if(resource_changed::<NavigationState>)
            .after(NavigationSystems::Route)
            .before(NavigationSystems::Decorate);
        run_presses(app);
        app.init_resource::<Placeholders>().add_systems(PostUpdate, draw).add_fallback_screen(
            |screen: Build<Params>, mut commands: Commands| {
                commands.try_insert(screen.entity, Placeholder(None));
            },
        );
    }
}

/// With the layout that it was drawn for.
#[derive(Component)]
struct Placeholder(Option<Arc<RouteMap>>);

fn draw_placeholders(world: &mut World) {
    for entity in world.all_with::<Placeholder>() {
        let (Some(screen), Some(drawn)) =
            (world.get::<Screen>(entity), world.get::<Placeholder>(entity))
        else {
            continue;
        };
        let (state, root) = (world.resource::<NavigationState>(), screen.root());
        let Some((tree, reducer)) = state.tree_of(root).zip(state.reducer(root)) else { continue };
        let is_stale = drawn.0.as_ref().is_none_or(|routes| !Arc::ptr_eq(routes, &reducer.routes));
        if is_stale
            && let Some(live) = tree.screen(screen.key()).filter(|live| live.navigator().is_none())
        {
            let (routes, path, live) =
                (Arc::clone(&reducer.routes), tree.path(screen.key()), live.clone());
            fill(world, entity, root, &routes, &path, &live);
            world.try_insert(entity, Placeholder(Some(routes)));
        }
    }
}

fn fill(
    world: &mut World,
    screen: Entity,
    root: Entity,
    routes: &RouteMap,
    path: &ScreenPath,
    live: &ScreenState,
) {
    let column = Node {
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(12),
        padding: UiRect::all(px(16)),
        overflow: Overflow::scroll_y(),
        ..default()
    };
    let params = if live.params.is_empty() { String::new() } else { live.params.to_string() };
    let caption = Text(format!("Placeholder for {}{params}", live.name));
    let Ok(mut own) = world.get_entity_mut(screen) else { return };
    own.despawn_children().insert(column);
    world.spawn((caption, ThemedText::Muted, ChildOf(screen)));

    for id in routes.at(path).into_iter().flat_map(|own| neighbours(routes, own)).take(MOST) {
        let rules = &routes[id].rules;
        let needs = rules.conditions.iter().map(|needs| format!(" ({needs})"));
        let label = format!("{}{}", rules.name, needs.collect::<String>());
        let steps = routes.path(id).iter().cloned().map(Step::bare).collect::<Vec<_>>();
        let Some(open) =
            Destination::from_steps(steps).map(|to| Action::navigate(to).popping().merging())
        else {
            continue;
        };
        let conditions = rules.conditions.clone();
        let go = OnPress::new(move |world, _| {
            let mut nav = world.navigation();
            conditions.iter().for_each(|needs| nav.set_flag(&needs.flag, needs.is));
            nav.navigator_of(root).send(open.clone());
        });
        spawn_button(world, screen, Phrase::Text(label), go);
    }
}

/// The other screens of each navigator from here up, but for those that a tab bar or drawer lists.
fn neighbours(routes: &RouteMap, own: RouteId) -> impl Iterator<Item = RouteId> {
    routes.chain(own).into_iter().rev().flat_map(move |id| {
        let holder = &routes[routes[id].parent.unwrap_or(RouteId::ROOT)];
        let has_list = holder
            .navigator
            .as_ref()
            .is_some_and(|rules| matches!(rules.kind, NavigatorKind::Tabs | NavigatorKind::Drawer));
        let is_wanted = move |&other: &RouteId| {
            other != id && !(has_list && routes[other].rules.conditions.is_empty())
        };
        holder.children.iter().copied().filter(is_wanted)
    })
}
