//! The menus' sounds, music and rumble, and the player's volumes.
//!
//! A theme names the menus' sounds, and a screen's `music` option names its music. With the `audio`
//! feature, the plugin plays both through bevy_audio.
//!
//! - The player's volumes are in [`SoundSettings`].
//! - Put a [`SoundChannel`] on each sound that your game plays, so that it follows the right
//!   volume.
//! - To use another audio crate, turn on only the `sound` feature. Then play each [`MenuSound`],
//!   and follow the [`SoundMix`] resource.
//!
//! # Inside
//!
//! 1. `cues` turns all that a press has led to into one cue. `play` makes that a [`MenuSound`] and
//!    a rumble.
//! 2. `mix` turns the `settings` and the screens' `music` into the [`SoundMix`].
//! 3. With the `audio` feature, `bevy_audio` plays those two. A game on another audio crate enables
//!    only `sound`, and plays them itself.

#[cfg(feature = "audio")]
mod bevy_audio;
mod cues;
mod mix;
mod play;
mod settings;

use bevy::{
    ecs::schedule::ScheduleLabel,
    gilrs::{GilrsPlugin, RumbleSystems},
    prelude::*,
};

pub use mix::{MusicTrack, SoundMix};
pub use play::MenuSound;
pub use settings::{SoundChannel, SoundSettings};

use crate::{
    ecs::{AddEvent, WakeIf, batch, step},
    screen::{AskedSound, NavigationSystems},
};

/// The plugin that works out the menus' sounds, music and rumble from the
/// [`Theme`](crate::chrome::Theme) and the layout. With the `audio` feature, it also plays the
/// sounds and music.
///
/// The `sound` feature adds it to `NavigationPlugins`.
#[derive(Clone, Copy, Debug, Default)]
pub struct SoundPlugin;

impl Plugin for SoundPlugin {
    fn build(&self, app: &mut App) {
        let steps = (step(mix::update_mix), step(cues::sound_presses));
        let mixing = batch(app, Mixing, steps).wake_on(cues::watch(mix::watch()));
        cues::add_observers(app);
        app.register_type::<SoundSettings>()
            .init_resource::<SoundSettings>()
            .init_resource::<SoundMix>()
            .init_resource::<AskedSound>()
            .init_resource::<mix::Fades>()
            .init_resource::<cues::Listeners>()
            .add_navigation_message::<MenuSound>()
            .add_systems(
                PostUpdate,
                // Bevy starts its sounds after it has propagated transforms.
                mixing
                    .in_set(Sounding)
                    .after(NavigationSystems::Animate)
                    .before(TransformSystems::Propagate)
                    .before(RumbleSystems)
                    .ambiguous_with_all(),
            );
    }

    fn finish(&self, app: &mut App) {
        if app.is_plugin_added::<GilrsPlugin>() {
            app.insert_resource(play::HasGilrs);
        }
        #[cfg(feature = "audio")]
        if app.world().contains_resource::<Assets<AudioSource>>() {
            bevy_audio::plugin(app, Sounding);
        }
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Mixing;

/// Works out this frame's sounds and rumbles.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sounding;
