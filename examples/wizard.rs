//! A navigator kind of the game's own: a router, its actions and its look, named in RON.

use bevy::prelude::*;
use bevy_screen_nav::{
    prelude::*,
    router::{ActionKind, Edit, Router, SwitchRouter, Verdict},
    screen::Navigator,
};
use serde::{Deserialize, Serialize};

const LAYOUT: &str = r#"
Switch(
    router: "Wizard",
    screens: [
        Screen(name: "Class", options: (title: "Choose a class")),
        Screen(name: "Looks", options: (title: "Choose your looks")),
        Screen(name: "Oath", options: (title: "Take the oath")),
    ],
)"#;

#[derive(Serialize, Deserialize)]
enum Wizard {
    Next,
    Restart,
}

/// Goes through its screens in order, and lets nobody skip ahead.
struct WizardRouter;

impl Router for WizardRouter {
    fn route(&self, edit: &mut Edit<'_, '_>, action: &Action) -> Verdict {
        let steps: Vec<&ScreenName> = edit.names().collect();
        let at =
            steps.iter().position(|&name| edit.active().is_some_and(|step| step.name() == name));
        let to = match (action.payload(), action.kind()) {
            (Some(Wizard::Next), _) => at.map(|at| at + 1),
            (Some(Wizard::Restart), _) => Some(0),
            (None, ActionKind::Back) => at.and_then(|at| at.checked_sub(1)),
            _ if action.destination().is_some() => {
                return Verdict::Veto("a wizard goes one step at a time".into());
            }
            _ => return SwitchRouter.route(edit, action),
        };
        match to.and_then(|to| steps.get(to)) {
            Some(&name) => SwitchRouter.route(edit, &Action::jump_to(name)),
            None => Verdict::Pass,
        }
    }
}

fn main() -> AppExit {
    App::new().add_plugins((DefaultPlugins, plugin)).run()
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .add_router("Wizard", WizardRouter)
        .add_fallback_screen(step)
        .add_systems(Startup, start)
        .add_systems(PostUpdate, draw_progress.in_set(NavigationSystems::Decorate));
}

fn start(mut commands: Commands) -> Result {
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(Layout::from_ron("wizard", LAYOUT)?));
    Ok(())
}

fn step(screen: Build<Params>, options: Query<&ScreenOptions>, mut commands: Commands) {
    let title = options.get(screen.entity).ok().and_then(|options| options.title.clone());
    let (label, action) = if screen.name == "Oath" {
        ("Start again", Wizard::Restart)
    } else {
        ("Next", Wizard::Next)
    };
    commands.entity(screen.entity).insert(children![
        (Text::new(title.unwrap_or_default()), ThemedText::Heading),
        menu_button(label, Action::custom(action)),
    ]);
}

#[derive(Component)]
struct Progress(Entity);

/// The wizard's look: a bar for each step, lit up to the current one.
fn draw_progress(
    navigators: Query<(Entity, &Navigator, Option<&Progress>), Changed<Navigator>>,
    theme: Res<Theme>,
    mut commands: Commands,
) {
    for (entity, navigator, old) in &navigators {
        if navigator.router.as_deref() != Some("Wizard") {
            continue;
        }
        if let Some(Progress(old)) = old {
            commands.entity(*old).despawn();
        }
        let row = Node { column_gap: px(8), padding: UiRect::all(px(24)), ..default() };
        let row = commands.spawn((row, BackgroundColor(theme.background), ChildOf(entity))).id();
        commands.entity(entity).insert(Progress(row));
        let mut colour = theme.accent;
        for item in &navigator.items {
            commands.spawn((
                Node { flex_grow: 1.0, height: px(8), ..default() },
                BackgroundColor(colour),
                ChildOf(row),
            ));
            if navigator.active.as_ref() == Some(&item.name) {
                colour = theme.control;
            }
        }
    }
}
