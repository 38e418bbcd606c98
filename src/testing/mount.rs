//! One screen, with no layout around it.

use bevy::prelude::*;

use super::Driver;
use crate::{
    layout::{Layout, ScreenEntry},
    router::{
        Action, ActionKind, Destination, Edit, IntoDestination, Router, StackRouter, Step, Verdict,
    },
    screen::{NavigationAppExt, NavigationRoot},
};

const ROUTER: &str = "the mounted screen's";

/// Takes every action and goes nowhere.
struct StayPut;

impl Router for StayPut {
    fn route(&self, edit: &mut Edit<'_, '_>, action: &Action) -> Verdict {
        use ActionKind::{PushParams, ReplaceParams, SetParams};
        match edit.active().is_none()
            || matches!(action.kind(), SetParams(_) | ReplaceParams(_) | PushParams(_))
        {
            true => StackRouter.route(edit, action),
            false => Verdict::Handled,
        }
    }
}

impl Driver {
    /// Starts the app on one screen alone, in place of any root that the app spawns at start-up.
    ///
    /// The screen's actions can change its params, but they open and close nothing. Read them with
    /// [`Self::take_actions`].
    pub fn mount<M>(mut app: App, screen: impl IntoDestination<M>) -> Self {
        let Step { name, params } = Destination::new(screen).first().clone();
        let layout = Layout::stack().router(ROUTER).with(ScreenEntry::named(name).params(params));
        let mount = move |roots: Query<Entity, With<NavigationRoot>>, mut commands: Commands| {
            roots.iter().for_each(|root| commands.entity(root).despawn());
            commands.spawn(NavigationRoot::from(layout.clone()));
        };
        app.add_router(ROUTER, StayPut).add_systems(PostStartup, mount);
        Self::new(app)
    }
}
