//! Loads sound files, and keeps bevy_audio from one that it would panic on.

use std::{collections::HashMap, io::Cursor};

use bevy::{asset::AssetPath, prelude::*};

use crate::{
    chrome::{Cue, Theme},
    ecs::{Lookup, Watch},
    layout::{ScreenItem, Sound},
};

/// Each file that has been asked for. A handle is kept even if its load has failed, since Bevy
/// would otherwise try again and log its error at every press.
#[derive(Resource, Default)]
pub(super) struct Files(HashMap<AssetPath<'static>, File>);

struct File {
    handle: Handle<AudioSource>,
    has_warned: bool,
}

pub(super) enum Availability {
    Loading,
    Unusable,
    Ready(Handle<AudioSource>),
}

fn load(world: &mut World, path: &AssetPath<'static>) -> Handle<AudioSource> {
    let assets = world.resource::<AssetServer>().clone();
    let file = || File { handle: assets.load(path), has_warned: false };
    world.resource_mut::<Files>().0.entry(path.clone()).or_insert_with(file).handle.clone()
}

/// Starts to load a file if that has not been done, and says whether it can be played now.
pub(super) fn fetch(world: &mut World, path: &AssetPath<'static>) -> Availability {
    let handle = load(world, path);
    let Some(source) = world.resource::<Assets<AudioSource>>().get(&handle) else {
        let has_failed = world.resource::<AssetServer>().load_state(&handle).is_failed();
        return if has_failed { Availability::Unusable } else { Availability::Loading };
    };
    let decoder = rodio::Decoder::builder().with_byte_len(source.bytes.len() as u64);
    let cause =
        match decoder.with_data(Cursor::new(source.clone())).build().map(|mut own| own.next()) {
            Ok(Some(_)) => return Availability::Ready(handle),
            Ok(None) => "it is empty".to_owned(),
            Err(cause) => format!(
                "{cause} Any format but Ogg Vorbis needs its feature of Bevy, such as `wav`."
            ),
        };
    if let Some(file) = world.resource_mut::<Files>().0.get_mut(path)
        && !std::mem::replace(&mut file.has_warned, true)
    {
        warn!("the sound `{path}` cannot be played: {cause}");
    }
    Availability::Unusable
}

/// Lets go of a piece of music that has played, which may be large.
pub(super) fn release(world: &mut World, path: &AssetPath<'static>) {
    world.resource_mut::<Files>().0.remove(path);
}

type NewControl = Or<(Changed<ScreenItem>, Changed<Sound>)>;

pub(super) fn watch(app: &mut App) -> Watch {
    Watch::new().resource::<Theme>().matching::<NewControl>(app)
}

/// Loads the sounds of the theme and of new controls, so that the first press is heard in time.
pub(super) fn load_ahead(world: &mut World) {
    let controls = world.matching::<NewControl>();
    let of_control = |own: Entity| {
        world.get::<ScreenItem>(own).and_then(|own| own.keys().sound.as_ref()).or(world.get(own))
    };
    let theme = world.get_resource::<Theme>().filter(|_| world.is_resource_changed::<Theme>());
    let of_theme = Cue::ALL.into_iter().filter_map(|(cue, _)| theme?.cues.sound(cue));
    let all = of_theme.chain(controls.into_iter().filter_map(of_control));
    for path in all.filter_map(Sound::path).cloned().collect::<Vec<_>>() {
        load(world, &path);
    }
}
