//! A theme as a `.theme.ron` asset.

use bevy::{
    asset::{AssetLoadFailedEvent, AssetLoader, LoadContext, io::Reader},
    prelude::*,
    text::FontSource,
};
use serde::Deserialize;

use super::theme::Theme;
use crate::{
    layout::{LayoutError, read_bytes, read_record, with_slashes},
    screen::Intake,
};

/// Makes the [`Theme`] resource follow a `.theme.ron` asset, through reloads too.
#[derive(Resource, Reflect, Clone, Debug)]
#[reflect(Resource)]
pub struct ThemeFile(pub Handle<Theme>);

#[derive(Deserialize)]
enum Base {
    Dark,
    Light,
    HighContrast,
}

const COLOURS: [(&str, fn(&mut Theme) -> &mut Color); 9] = [
    ("background", |theme| &mut theme.background),
    ("surface", |theme| &mut theme.surface),
    ("control", |theme| &mut theme.control),
    ("accent", |theme| &mut theme.accent),
    ("on_accent", |theme| &mut theme.on_accent),
    ("text", |theme| &mut theme.text),
    ("muted", |theme| &mut theme.muted),
    ("scrim", |theme| &mut theme.scrim),
    ("focus_ring", |theme| &mut theme.focus_ring),
];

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
        let keys =
            [&COLOURS.map(|(key, _)| key)[..], &["base", "font", "show_prompts", "text_scale"]]
                .concat();
        read_record(&file, &bytes, &keys, |reader, fields| {
            let field = |wanted: &str| {
                fields.iter().find(|(key, _)| *key == wanted).map(|(_, value)| *value)
            };
            let mut theme = match field("base").and_then(|base| reader.value(base)) {
                Some(Base::Light) => Theme::light(),
                Some(Base::HighContrast) => Theme::high_contrast(),
                Some(Base::Dark) | None => Theme::dark(),
            };
            for (value, colour) in
                COLOURS.into_iter().filter_map(|(key, colour)| Some((field(key)?, colour)))
            {
                if let Some(parsed) = reader.colour(value) {
                    *colour(&mut theme) = parsed;
                }
            }
            let is_legible = |scale: &f32| (0.25..=8.0).contains(scale);
            let scale = field("text_scale").and_then(|scale| {
                reader.checked(scale, "a `text_scale` from 0.25 to 8", is_legible)
            });
            theme.text_scale = scale.unwrap_or(theme.text_scale);
            theme.show_prompts = field("show_prompts")
                .and_then(|shows| reader.value(shows))
                .unwrap_or(theme.show_prompts);
            if let Some((value, path)) =
                field("font").and_then(|value| Some((value, reader.value::<String>(value)?)))
            {
                match bevy::asset::AssetPath::try_parse(&with_slashes(&path)) {
                    Ok(path) => theme.font = context.load::<Font>(path.into_owned()).into(),
                    Err(cause) => {
                        reader.fault(value.text(), || format!("this is no asset path: {cause}"))
                    }
                }
            }
            theme
        })
    }

    fn extensions(&self) -> &[&str] {
        &["theme.ron"]
    }
}

/// Does nothing without `AssetPlugin`, or the second time.
pub(super) fn register(app: &mut App) {
    if app.world().contains_resource::<AssetServer>()
        && !app.world().contains_resource::<Assets<Theme>>()
    {
        let follow = apply_theme_file.run_if(
            resource_exists::<ThemeFile>
                .and_then(resource_changed::<ThemeFile>.or_eager(on_message::<AssetEvent<Theme>>)),
        );
        let has_failures = |failures: Option<MessageReader<AssetLoadFailedEvent<Font>>>| {
            failures.is_some_and(|mut all| all.read().count() > 0)
        };
        let fall_back =
            fall_back_from_lost_font.run_if(resource_changed::<Theme>.or_eager(has_failures));
        let follow = (follow, fall_back).chain().in_set(Intake::Themes);
        app.init_asset::<Theme>()
            .register_asset_loader(ThemeLoader)
            .add_systems(PostUpdate, follow);
    }
}

fn apply_theme_file(
    file: Res<ThemeFile>,
    themes: Res<Assets<Theme>>,
    mut changes: MessageReader<AssetEvent<Theme>>,
    mut theme: ResMut<Theme>,
) {
    let has_arrived = changes
        .read()
        .filter(|change| change.is_added(&file.0) || change.is_modified(&file.0))
        .count()
        > 0;
    if let Some(loaded) = themes.get(&file.0).filter(|_| has_arrived || file.is_changed()) {
        theme.set_if_neq(loaded.clone());
    }
}

/// Text in a font that never loads is not drawn at all.
fn fall_back_from_lost_font(mut theme: ResMut<Theme>, assets: Res<AssetServer>) {
    if let FontSource::Handle(font) = &theme.font
        && assets.load_state(font).is_failed()
    {
        let path = font.path().map(ToString::to_string).unwrap_or_default();
        warn!("the theme's font `{path}` could not be loaded, so the default font stands in");
        theme.font = default();
    }
}
