//! Draws a headless app into a picture.
//!
//! The app's cameras keep their window as their target, so the game sees no difference. Only the
//! render world is told to draw elsewhere, and only in the frames that make a picture.

use std::{
    cell::RefCell,
    sync::{Mutex, PoisonError},
    time::Duration,
};

use bevy::{
    camera::{CameraUpdateSystems, ManualTextureViewHandle, NormalizedRenderTarget},
    core_pipeline::CorePipelinePlugin,
    prelude::*,
    render::{
        Render, RenderApp, RenderPlugin, RenderSystems,
        camera::ExtractedCamera,
        render_resource::{
            BufferDescriptor, BufferUsages, CachedPipelineState, Extent3d, PipelineCache, PollType,
            TexelCopyBufferInfo, TexelCopyBufferLayout, Texture, TextureDescriptor,
            TextureDimension, TextureFormat, TextureUsages,
        },
        renderer::{RenderDevice, initialize_renderer},
        settings::{RenderResources, WgpuSettings},
        texture::{ManualTextureView, ManualTextureViews},
    },
    sprite::SpritePlugin,
    sprite_render::SpriteRenderPlugin,
    tasks::block_on,
    ui_render::UiRenderPlugin,
    window::PrimaryWindow,
};
use image::{RgbImage, RgbaImage, buffer::ConvertBuffer};
use wgpu::util::DownloadBuffer;

/// The texture that stands in for the window.
const CANVAS: ManualTextureViewHandle = ManualTextureViewHandle(u32::MAX);

/// How many frames the shaders get to load.
const SHADER_FRAMES: usize = 2000;

thread_local! {
    /// A game builds its own app, so this is how `Driver::headless_app` learns to add a renderer.
    static WANTED: RefCell<Option<RenderResources>> = const { RefCell::new(None) };
}

/// The graphics devices that are not in use. Apps can share one in turn, but not at once: without
/// its `std` feature, which Bevy leaves off, wgpu panics if two threads compile shaders on one.
pub(super) struct Renderers(Mutex<Vec<Renderer>>);

impl Renderers {
    /// It is `None` if the machine has no device.
    pub(super) fn find() -> Option<Self> {
        Some(Self(Mutex::new(vec![Renderer::find()?])))
    }

    /// Does `work` with a device that no other thread is using, if one can be had.
    pub(super) fn with_one<R>(&self, work: impl FnOnce(&Renderer) -> R) -> Option<R> {
        let idle = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = idle().pop();
        let renderer = spare.or_else(Renderer::find)?;
        let result = work(&renderer);
        idle().push(renderer);
        Some(result)
    }
}

/// A graphics device.
pub(super) struct Renderer(RenderResources);

impl Renderer {
    /// Picks a device as Bevy would, which panics where there is none.
    fn find() -> Option<Self> {
        let settings = WgpuSettings::default();
        let backends = settings.backends?;
        let options = wgpu::InstanceDescriptor::new_without_display_handle();
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..options });
        block_on(instance.request_adapter(&default())).ok()?;
        Some(Self(block_on(initialize_renderer(backends, None, &settings))))
    }

    /// The game's app, which now draws.
    pub(super) fn build(&self, game: &dyn Fn() -> App) -> App {
        WANTED.set(Some(self.0.clone()));
        let mut app = game();
        WANTED.set(None);
        if !app.is_plugin_added::<SpritePlugin>() {
            app.add_plugins(SpritePlugin);
        }
        app
    }

    /// Draws the app's primary window. `frame` runs one frame of the app.
    pub(super) fn draw(
        &self,
        app: &mut App,
        mut frame: impl FnMut(&mut App),
    ) -> Result<RgbImage, &'static str> {
        let mut windows = app.world_mut().query_filtered::<&Window, With<PrimaryWindow>>();
        let size = windows.single(app.world()).map_err(|_| "it has no window")?.physical_size();
        if size.min_element() == 0
            || size.max_element() > self.0.0.limits().max_texture_dimension_2d
        {
            return Err("the renderer cannot draw a window of this size");
        }
        let canvas = self.canvas(size);
        let view = ManualTextureView::with_default_format(canvas.create_view(&default()), size);
        let views = app.world_mut().get_resource_mut::<ManualTextureViews>();
        views.ok_or("its app does not come from `Driver::headless_app`")?.insert(CANVAS, view);
        // A frame that asks for a new pipeline may have been drawn without it.
        let is_whole = (0..SHADER_FRAMES).any(|_| {
            let before = pipelines(app);
            frame(app);
            let now = pipelines(app);
            if now.waiting > 0 {
                std::thread::sleep(Duration::from_millis(2));
            }
            now == before && now.waiting == 0
        });
        app.world_mut().resource_mut::<ManualTextureViews>().remove(&CANVAS);
        let pixels = self.read(&canvas).ok_or("the renderer has failed")?;
        match is_whole && pipelines(app).failed == 0 {
            false => Err("a shader does not load, or does not compile"),
            true if pixels.iter().all(|&byte| byte == 0) => Err("no camera draws to the window"),
            true => Ok(pixels.convert()),
        }
    }

    fn canvas(&self, size: UVec2) -> Texture {
        self.0.0.create_texture(&TextureDescriptor {
            label: Some("a picture of the window"),
            size: Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: TextureDimension::D2,
            format: TextureFormat::Rgba8UnormSrgb,
            usage: TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC,
            view_formats: &[],
        })
    }

    fn read(&self, canvas: &Texture) -> Option<RgbaImage> {
        let RenderResources(device, queue, ..) = &self.0;
        let row = canvas.width() as usize * 4;
        let padded_row = RenderDevice::align_copy_bytes_per_row(row);
        let buffer = device.create_buffer(&BufferDescriptor {
            label: None,
            size: padded_row as u64 * u64::from(canvas.height()),
            usage: BufferUsages::COPY_DST | BufferUsages::COPY_SRC,
            mapped_at_creation: false,
        });
        let layout = TexelCopyBufferLayout { bytes_per_row: Some(padded_row as u32), ..default() };
        let mut encoder = device.create_command_encoder(&default());
        let target = TexelCopyBufferInfo { buffer: &buffer, layout };
        encoder.copy_texture_to_buffer(canvas.as_image_copy(), target, canvas.size());
        queue.submit([encoder.finish()]);

        let (sender, download) = std::sync::mpsc::channel();
        DownloadBuffer::read_buffer(
            device.wgpu_device(),
            queue,
            &buffer.slice(..),
            move |result| {
                _ = sender.send(result.map(|own| own.to_vec()));
            },
        );
        device.poll(PollType::wait_indefinitely()).ok()?;
        let padded = download.recv().ok()?.ok()?;
        let rows: Vec<&[u8]> = padded.chunks(padded_row).map(|own| &own[..row]).collect();
        RgbaImage::from_raw(canvas.width(), canvas.height(), rows.concat())
    }
}

#[derive(PartialEq)]
struct PipelineCount {
    all: usize,
    waiting: usize,
    failed: usize,
}

fn pipelines(app: &App) -> PipelineCount {
    let cache = app.sub_app(RenderApp).world().resource::<PipelineCache>();
    let failed = cache.pipelines().filter(|own| matches!(own.state, CachedPipelineState::Err(_)));
    let (all, waiting) = (cache.pipelines().count(), cache.waiting_pipelines().count());
    PipelineCount { all, waiting, failed: failed.count() }
}

/// Adds the renderer's plugins if [`Renderer::build`] has asked for this app, and says whether it
/// did. They come before the game's own, whose materials need them.
pub(super) fn add_if_wanted(app: &mut App) -> bool {
    let Some(device) = WANTED.take() else { return false };
    let render = RenderPlugin {
        render_creation: device.into(),
        synchronous_pipeline_compilation: true,
        ..default()
    };
    app.add_plugins((render, CorePipelinePlugin, SpriteRenderPlugin, UiRenderPlugin))
        .add_systems(PostUpdate, refresh_projections.before(CameraUpdateSystems));
    let redirect =
        redirect_cameras.after(RenderSystems::ExtractCommands).before(RenderSystems::PrepareMeshes);
    app.sub_app_mut(RenderApp).add_systems(Render, redirect);
    true
}

/// With no window system, no message tells Bevy that the window has a new size.
fn refresh_projections(resized: Query<(), Changed<Window>>, mut all: Query<&mut Projection>) {
    if !resized.is_empty() {
        all.iter_mut().for_each(|mut projection| projection.set_changed());
    }
}

fn redirect_cameras(views: Res<ManualTextureViews>, mut cameras: Query<&mut ExtractedCamera>) {
    for mut camera in &mut cameras {
        if views.contains_key(&CANVAS)
            && matches!(camera.target, Some(NormalizedRenderTarget::Window(_)))
        {
            camera.target = Some(NormalizedRenderTarget::TextureView(CANVAS));
        }
    }
}
