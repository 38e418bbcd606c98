//! Menus with none of the plugin's chrome: screens in `bsn!`, and the game's own tabs and highlight.

use bevy::prelude::*;
use bevy_screen_nav::{chrome::ChromePlugin, prelude::*};
use serde::{Deserialize, Serialize};

const PAPER: Color = Color::srgb(0.93, 0.88, 0.76);
const INK: Color = Color::srgb(0.2, 0.13, 0.08);
const WAX: Color = Color::srgb(0.7, 0.15, 0.1);

#[derive(Component, Serialize, Deserialize)]
struct Cover;

#[derive(Component, Serialize, Deserialize)]
struct Journal;

#[derive(Component, Serialize, Deserialize)]
struct Beasts;

#[derive(Component, Serialize, Deserialize)]
struct Herbs;

fn main() {
    App::new().add_plugins((DefaultPlugins, plugin)).run();
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins.build().disable::<ChromePlugin>())
        .add_screen(cover)
        .add_screen(journal)
        .add_screen(|screen: Build<Beasts>, commands: Commands| {
            page(screen.entity, "Wolves fear fire.", commands)
        })
        .add_screen(|screen: Build<Herbs>, commands: Commands| {
            page(screen.entity, "Sage clears the head.", commands)
        })
        .add_systems(Startup, start)
        .add_systems(PostUpdate, highlight.in_set(NavigationSystems::Animate));
}

fn start(mut commands: Commands) {
    let pages =
        Layout::tabs().back_behavior(BackBehavior::None).screen::<Beasts>().screen::<Herbs>();
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(
        Layout::stack().screen::<Cover>().with(ScreenEntry::of::<Journal>().navigator(pages)),
    ));
}

fn cover(screen: Build<Cover>, mut commands: Commands) {
    commands.entity(screen.entity).insert(BackgroundColor(PAPER));
    commands.spawn_scene(line("A traveller's journal")).insert(ChildOf(screen.entity));
    commands.spawn_scene(link("Open it", Action::push(Journal))).insert(ChildOf(screen.entity));
}

/// What a screen builds lies beside the navigator that it holds, so this is a tab bar.
fn journal(screen: Build<Journal>, mut commands: Commands) {
    commands.entity(screen.entity).insert(BackgroundColor(PAPER));
    let bar = bsn! { Node { margin: UiRect::top(px(56)), column_gap: px(24) } };
    let bar = commands.spawn_scene(bar).insert(ChildOf(screen.entity)).id();
    for (label, action) in [("Beasts", Action::jump_to(Beasts)), ("Herbs", Action::jump_to(Herbs))]
    {
        commands.spawn_scene(link(label, action)).insert(ChildOf(bar));
    }
}

fn page(screen: Entity, text: &'static str, mut commands: Commands) {
    commands.entity(screen).insert(BackgroundColor(PAPER));
    commands.spawn_scene(line(text)).insert(ChildOf(screen));
    commands.spawn_scene(link("Close", Action::back())).insert(ChildOf(screen));
}

fn line(text: &'static str) -> impl Scene {
    bsn! { Text(text) TextColor(INK) }
}

fn link(label: &'static str, action: Action) -> impl Scene {
    bsn! {
        ActionButton(action)
        Node { padding: UiRect::all(px(12)), border: UiRect::bottom(px(3)) }
        Children [Text(label) TextColor(INK)]
    }
}

/// A wash behind the focused control, and a line under the tab that is open.
fn highlight(
    mut links: Query<(&ActionButton, Has<FocusedControl>, &mut BackgroundColor, &mut BorderColor)>,
    open: Query<&Screen, With<FocusedScreen>>,
) {
    for (ActionButton(action), is_focused, mut fill, mut border) in &mut links {
        let is_open = action
            .destination()
            .is_some_and(|to| open.iter().any(|screen| *screen.name() == to.first().name));
        fill.set_if_neq(BackgroundColor(WAX.with_alpha(if is_focused { 0.25 } else { 0.0 })));
        border.set_if_neq(BorderColor::all(if is_open { WAX } else { Color::NONE }));
    }
}
