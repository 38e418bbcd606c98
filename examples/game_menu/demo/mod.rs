//! Everything that needs no window and no speakers, so that the tests can play it too.

mod art;
mod bag;
// The demo is built on two versions of Bevy. A game has one, and uses its names.
#[allow(unused, clippy::duplicate_mod)]
#[path = "../../../src/compat.rs"]
pub mod compat;
pub mod game;
pub mod nights;
pub mod preferences;
mod screens;

use std::path::PathBuf;

use bevy::{camera::ScalingMode, prelude::*};
use bevy_screen_nav::{chrome::PlaceholderPlugin, prelude::*, web::AddressBar};

/// How to start.
#[derive(Resource, Clone)]
pub struct Launch {
    pub layout: PathBuf,
    pub placeholders: bool,
    pub link: Option<String>,
    pub state: Option<PathBuf>,
}

impl Default for Launch {
    fn default() -> Self {
        Self { layout: "menus.nav.ron".into(), placeholders: false, link: None, state: None }
    }
}

pub fn plugin(app: &mut App) {
    if app.world_mut().get_resource_or_init::<Launch>().placeholders {
        app.add_plugins(PlaceholderPlugin);
    }
    app.add_plugins((
        NavigationPlugins,
        art::plugin,
        preferences::plugin,
        bag::plugin,
        nights::plugin,
        game::plugin,
        screens::plugin,
    ))
    .add_systems(Startup, start);
}

fn start(
    mut commands: Commands,
    assets: Res<AssetServer>,
    launch: Res<Launch>,
    mut theme: ResMut<Theme>,
) {
    theme.reference_height = Some(720.0);
    let scaling_mode = ScalingMode::AutoMin { min_width: 960.0, min_height: 640.0 };
    commands.spawn((
        Camera2d,
        Projection::from(OrthographicProjection {
            scaling_mode,
            ..OrthographicProjection::default_2d()
        }),
    ));
    let mut root = commands
        .spawn((NavigationRoot::from(assets.load(launch.layout.clone())), AddressBar::Hash));
    if let Some(file) = &launch.state {
        root.insert(Persist::file(file));
    }
    if let Some(link) = &launch.link {
        root.navigation().open_link(link);
    }
}
