//! An app with real UI layout and no window or renderer.

use bevy::{
    camera::{CameraPlugin, CameraUpdateSystems, RenderTargetInfo},
    image::{CompressedImageFormats, ImageLoader, TextureAtlasPlugin},
    input::InputPlugin,
    input_focus::{InputDispatchPlugin, InputFocusPlugin},
    mesh::MeshPlugin,
    prelude::*,
    state::app::StatesPlugin,
    text::TextPlugin,
    ui::UiPlugin,
    ui_widgets::UiWidgetsPlugins,
    window::PrimaryWindow,
};

pub(super) fn app(assets: AssetPlugin) -> App {
    let mut app = App::new();
    app.add_plugins((
        MinimalPlugins,
        assets,
        TransformPlugin,
        InputPlugin,
        WindowPlugin::default(),
        StatesPlugin,
    ))
    .add_plugins((
        ImagePlugin::default(),
        TextureAtlasPlugin,
        MeshPlugin,
        CameraPlugin,
        TextPlugin,
        UiPlugin,
    ))
    .add_plugins((InputFocusPlugin, InputDispatchPlugin, UiWidgetsPlugins, DefaultPickingPlugins))
    .add_systems(PostStartup, spawn_camera.run_if(not(any_with_component::<Camera>)))
    .add_systems(PostUpdate, size_cameras.in_set(CameraUpdateSystems));
    #[cfg(feature = "book")]
    if super::renderer::add_if_wanted(&mut app) {
        return app;
    }
    // `ImagePlugin` leaves this to the renderer, and an image would never finish loading.
    app.register_asset_loader(ImageLoader::new(CompressedImageFormats::NONE));
    app
}

fn spawn_camera(mut commands: Commands) {
    commands.spawn(Camera2d);
}

/// The renderer's job, where there is one.
fn size_cameras(window: Single<&Window, With<PrimaryWindow>>, mut cameras: Query<&mut Camera>) {
    let (physical_size, scale_factor) = (window.physical_size(), window.scale_factor());
    for mut camera in &mut cameras {
        let known = camera
            .computed
            .target_info
            .as_ref()
            .map(|info| (info.physical_size, info.scale_factor));
        if known != Some((physical_size, scale_factor)) {
            camera.computed.target_info = Some(RenderTargetInfo { physical_size, scale_factor });
        }
    }
}
