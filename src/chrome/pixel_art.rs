//! Has the pictures in the menus sampled by their nearest pixel, for a theme with `pixel_art`.

use bevy::{image::ImageSampler, prelude::*};

use super::theme::Theme;
use crate::{
    ecs::{Lookup, Watch},
    screen::root_in,
};

/// The pictures whose sampler has been replaced, each with the one that it had.
#[derive(Resource, Default)]
pub(super) struct Sharpened(Vec<(AssetId<Image>, ImageSampler)>);

pub(super) fn watch(app: &mut App) -> Watch {
    let mut pictures = Watch::new()
        .resource::<Theme>()
        .message::<AssetEvent<Image>>()
        .matching::<Changed<ImageNode>>(app);
    Watch::new().since(move |world, since, now| match world.resource::<Theme>().pixel_art {
        true => pictures.holds(world, since, now),
        false => !world.resource::<Sharpened>().0.is_empty(),
    })
}

pub(super) fn sharpen_pictures(world: &mut World) {
    let is_pixel_art = world.resource::<Theme>().pixel_art;
    let in_menus = world.each_with::<ImageNode>().filter(|&node| root_in(world, node).is_some());
    let shown: Vec<AssetId<Image>> =
        in_menus.filter_map(|node| Some(world.get::<ImageNode>(node)?.image.id())).collect();
    let mut sharpened = std::mem::take(&mut world.resource_mut::<Sharpened>().0);
    let Some(mut images) = world.get_resource_mut::<Assets<Image>>() else { return };
    // Writing to a picture has it sent to the renderer again, so only those that differ are.
    let replace = |images: &mut Mut<'_, Assets<Image>>, id: AssetId<Image>, with: ImageSampler| {
        images.get(id).filter(|own| own.sampler != with)?;
        Some((id, std::mem::replace(&mut images.get_mut(id)?.sampler, with)))
    };
    if is_pixel_art {
        let new =
            shown.into_iter().filter_map(|id| replace(&mut images, id, ImageSampler::nearest()));
        sharpened.extend(new);
        sharpened.retain(|(id, _)| images.contains(*id));
    } else {
        sharpened.drain(..).for_each(|(id, before)| _ = replace(&mut images, id, before));
    }
    world.resource_mut::<Sharpened>().0 = sharpened;
}
