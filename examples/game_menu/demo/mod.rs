//! Everything that needs no window and no speakers, so that the tests can play it too.

mod art;
pub mod game;
pub mod preferences;
mod screens;

use bevy::{camera::ScalingMode, prelude::*};
use bevy_screen_nav::prelude::*;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        NavigationPlugins,
        art::plugin,
        preferences::plugin,
        game::plugin,
        screens::plugin,
    ))
    .add_systems(Startup, start);
}

fn start(mut commands: Commands, assets: Res<AssetServer>) {
    let scaling_mode = ScalingMode::AutoMin { min_width: 960.0, min_height: 640.0 };
    commands.spawn((
        Camera2d,
        Projection::from(OrthographicProjection {
            scaling_mode,
            ..OrthographicProjection::default_2d()
        }),
    ));
    commands.spawn(NavigationRoot::from(assets.load("menus.nav.ron")));
}
