//! Loads the pictures and the fonts that styles name.

use bevy::{asset::AssetPath, platform::collections::HashMap, prelude::*};

use crate::{
    chrome::theme_file::is_no_font,
    layout::{EffectRule, Icon, Rule, Style, SurfaceRule, TextRule},
};

/// Every asset that a style has named. They stay loaded, or a picture that shows only with focus
/// would be read again at each move. An asset that failed is reported once.
#[derive(Resource, Default)]
pub(in crate::chrome) struct StyleAssets(HashMap<AssetPath<'static>, Loaded>);

struct Loaded {
    handle: UntypedHandle,
    is_reported: bool,
}

impl StyleAssets {
    /// Whether any has yet to arrive.
    #[cfg(feature = "testing")]
    pub(in crate::chrome) fn are_loading(&self, server: &AssetServer) -> bool {
        self.0.values().any(|own| server.load_state(&own.handle).is_loading())
    }
}

/// The picture, unless it cannot be loaded.
pub(super) fn picture(world: &mut World, picture: &Icon) -> Option<Handle<Image>> {
    match picture {
        Icon::Handle(handle) => Some(handle.clone()),
        Icon::Path(path) => {
            load(world, path, |server, path| server.load::<Image>(path).untyped())?.try_typed().ok()
        }
    }
}

/// The font, unless it cannot be loaded. Text in such a font would not be drawn at all.
pub(super) fn font(world: &mut World, path: &AssetPath<'static>) -> Option<Handle<Font>> {
    load(world, path, |server, path| server.load::<Font>(path).untyped())?.try_typed().ok()
}

fn load(
    world: &mut World,
    path: &AssetPath<'static>,
    begin: fn(&AssetServer, AssetPath<'static>) -> UntypedHandle,
) -> Option<UntypedHandle> {
    let server = world.get_resource::<AssetServer>()?.clone();
    let known = world.resource::<StyleAssets>().0.get(path).map(|own| own.handle.clone());
    let handle = known.unwrap_or_else(|| begin(&server, path.clone()));
    let font = handle.id().try_typed::<Font>().ok().zip(world.get_resource::<Assets<Font>>());
    let is_lost = server.load_state(&handle).is_failed()
        || font.and_then(|(font, all)| all.get(font)).is_some_and(is_no_font);
    let entry = Loaded { handle: handle.clone(), is_reported: is_lost };
    let before = world.resource_mut::<StyleAssets>().0.insert(path.clone(), entry);
    if is_lost && before.is_none_or(|before| !before.is_reported) {
        warn!("a style's `{path}` could not be loaded, so the plain look stands in");
    }
    (!is_lost).then_some(handle)
}

/// Starts to load all that a style names, in any state, so that it is there when it is needed.
pub(super) fn preload(world: &mut World, style: &Style) {
    for rule in style.rules() {
        let pictures = match rule {
            Rule::Surface(SurfaceRule::Background(fill)) => [fill.picture(), None],
            Rule::Effect(EffectRule::Marker(own)) => [own.before.as_ref(), own.after.as_ref()],
            Rule::Text(TextRule::Font(path)) => {
                font(world, path);
                continue;
            }
            _ => continue,
        };
        pictures.into_iter().flatten().for_each(|own| _ = picture(world, own));
    }
    style.states().iter().for_each(|(_, own)| preload(world, own));
    style.parts().iter().for_each(|(_, own)| preload(world, own));
}
