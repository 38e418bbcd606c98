//! A theme as a `.theme.ron` asset.

use bevy::{
    asset::{AssetLoader, LoadContext, UntypedAssetId, UntypedAssetLoadFailedEvent, io::Reader},
    ecs::schedule::ScheduleLabel,
    prelude::*,
    text::FontSource,
};

use super::{skin::Skin, theme::Theme, theme_keys::read_theme};
use crate::{
    ecs::{WakeIf, Watch, batch},
    layout::{LayoutError, read_bytes},
    screen::Intake,
};

/// A resource that makes the [`Theme`] resource follow a `.theme.ron` asset, also when that asset
/// is reloaded.
///
/// If one of the theme's fonts or pictures fails to load, a warning is logged and the plain look
/// takes its place.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// fn dress(mut commands: Commands, assets: Res<AssetServer>) {
///     commands.insert_resource(ThemeFile(assets.load("game.theme.ron")));
/// }
/// ```
#[derive(Resource, Reflect, Clone, Debug)]
#[reflect(Resource)]
pub struct ThemeFile(pub Handle<Theme>);

impl Theme {
    /// Reads a `.theme.ron` file from disk with no `App`, for example to check it in a tool. The
    /// fonts and pictures that the file names are not loaded, and are left out of the theme.
    ///
    /// # Errors
    /// Fails if the file cannot be read, or has faults.
    #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
    pub fn from_file(path: impl AsRef<std::path::Path>) -> Result<Self, LayoutError> {
        let file = path.as_ref().display().to_string();
        let bytes = crate::layout::read_file(path.as_ref()).map_err(|cause| {
            LayoutError::single(None, format!("{file} cannot be read: {cause}"))
        })?;
        read_theme(&file, &bytes, None)
    }
}

#[derive(Default, TypePath)]
struct ThemeLoader;

impl AssetLoader for ThemeLoader {
    type Asset = Theme;
    type Settings = ();
    type Error = LayoutError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<Theme, LayoutError> {
        let (file, bytes) = read_bytes(reader, context).await?;
        read_theme(&file, &bytes, Some(context))
    }

    fn extensions(&self) -> &[&str] {
        &["theme.ron"]
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct FollowTheme;

/// Does nothing without `AssetPlugin`, or the second time.
pub(super) fn register(app: &mut App) {
    if app.world().contains_resource::<AssetServer>()
        && !app.world().contains_resource::<Assets<Theme>>()
    {
        let file = || Watch::new().resource::<ThemeFile>().message::<AssetEvent<Theme>>();
        let watch_assets = |watch: Watch| {
            watch
                .resource::<Theme>()
                .message::<UntypedAssetLoadFailedEvent>()
                .message::<AssetEvent<Font>>()
        };
        let steps = (
            apply_theme_file.run_if(file().condition()),
            drop_lost_assets.run_if(watch_assets(Watch::new()).condition()),
        );
        let follow =
            batch(app, FollowTheme, steps).wake_on(watch_assets(file())).in_set(Intake::Themes);
        #[cfg(feature = "themes")]
        super::shipped::embed(app);
        app.init_asset::<Theme>()
            .register_asset_loader(ThemeLoader)
            .add_systems(PostUpdate, follow);
    }
}

fn apply_theme_file(
    file: If<Res<ThemeFile>>,
    themes: Res<Assets<Theme>>,
    mut changes: MessageReader<AssetEvent<Theme>>,
    mut theme: ResMut<Theme>,
    mut given_text_scale: Local<Option<f32>>,
) {
    let has_arrived = changes
        .read()
        .filter(|change| change.is_added(&file.0.0) || change.is_modified(&file.0.0))
        .count()
        > 0;
    if let Some(loaded) = themes.get(&file.0.0).filter(|_| has_arrived || file.is_changed()) {
        // A size that no file has given is the player's.
        let mut text_scale = theme.text_scale;
        if text_scale == given_text_scale.unwrap_or(1.0) {
            (text_scale, *given_text_scale) = (loaded.text_scale, Some(loaded.text_scale));
        }
        theme.set_if_neq(Theme { text_scale, ..loaded.clone() });
    }
}

/// Text in a font that never loads is not drawn at all, and nor is a button whose picture does not.
fn drop_lost_assets(mut theme: ResMut<Theme>, assets: Res<AssetServer>, fonts: Res<Assets<Font>>) {
    let is_lost = |id: UntypedAssetId, what: &str, instead: &str| {
        let font = id.try_typed::<Font>().ok().and_then(|font| fonts.get(font));
        let has_failed = assets.load_state(id).is_failed() || font.is_some_and(is_no_font);
        let path = assets.get_path(id).filter(|_| has_failed);
        path.inspect(|path| {
            warn!("the theme's {what} `{path}` could not be loaded, so {instead} stands in")
        })
        .is_some()
    };
    let is_lost_font = |font: &FontSource| matches!(font, FontSource::Handle(own) if is_lost(own.into(), "font", "the default font"));
    let is_lost_image = |image: &Handle<Image>| is_lost(image.into(), "image", "the plain look");
    let mut whole = theme.clone();
    if is_lost_font(&whole.font) {
        whole.font = default();
    }
    for lettering in [&mut whole.title, &mut whole.heading, &mut whole.body, &mut whole.caption] {
        lettering.font.take_if(|font| is_lost_font(font));
    }
    let skins = [&mut whole.button, &mut whole.row, &mut whole.panel, &mut whole.bar];
    for image in skins.into_iter().flat_map(Skin::images_mut).chain([&mut whole.background_image]) {
        image.take_if(|image| is_lost_image(image));
    }
    whole.glyphs.retain(|glyph| !is_lost_image(&glyph.image));
    theme.set_if_neq(whole);
}

/// Bevy's loader takes any bytes for a font, such as a Git LFS pointer.
pub(super) fn is_no_font(font: &Font) -> bool {
    const SIGNATURES: [&[u8]; 4] = [b"\0\x01\0\0", b"OTTO", b"true", b"ttcf"];
    !SIGNATURES.iter().any(|start| font.data.data().starts_with(start))
}
