//! Ready-made settings for the window, the volumes, accessibility and the language, which take
//! effect with no code of yours.
//!
//! Add [`ReadySettingsPlugin`], and list `Setting` or `AllSettings` items in your layout. The
//! values are in four resources that your game can read and set: [`VideoSettings`],
//! [`SoundSettings`], [`AccessibilitySettings`] and [`LanguageSettings`].
//!
//! # Inside
//!
//! Each resource is kept in step with the rest of the game, in both directions:
//!
//! | resource | kept in step by |
//! |---|---|
//! | [`VideoSettings`] | `window`, with its `monitors`, and `frame_limit` |
//! | [`SoundSettings`] | the `sound` layer |
//! | [`AccessibilitySettings`] | `accessibility`, and `theme` |
//! | [`LanguageSettings`] | `language`, and `fonts` |
//!
//! `offered` says which rows have a use on this machine, and `saving` loads each resource.

mod accessibility;
mod fonts;
#[cfg(not(target_family = "wasm"))]
mod frame_limit;
mod language;
mod monitors;
mod offered;
mod saving;
mod theme;
mod video;
mod window;

use bevy::{
    ecs::schedule::ScheduleLabel,
    gilrs::RumbleSystems,
    prelude::*,
    text::{detect_text_needs_rerender, load_font_assets_into_font_collection},
    ui::UiSystems,
};

pub use accessibility::{AccessibilitySettings, GlyphSet};
pub use language::{Language, LanguageSettings};
pub use video::{DisplayMode, VideoSettings};

#[cfg(feature = "testing")]
pub(crate) use {language::are_fonts_loading, saving::Simulated};

use crate::{
    ecs::{Moment, Observe, WakeIf, Watch, batch, request_frame, step},
    screen::{Intake, Translator},
    sound::{SoundSettings, Sounding},
};
use language::Languages;

/// The plugin that makes the items `Setting` and `AllSettings` work. It is not a member of
/// `NavigationPlugins`, so add it yourself.
///
/// To save the values, also add [`SaveSettingsPlugin`](crate::persist::SaveSettingsPlugin).
///
/// ```no_run
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// use bevy_screen_nav::{persist::SaveSettingsPlugin, ready_settings::*};
///
/// let settings = ReadySettingsPlugin::default()
///     .language(Language::new("en", "English"))
///     .language(Language::new("nl", "Nederlands").file("nl.lang.ron"));
/// App::new()
///     .add_plugins((DefaultPlugins, NavigationPlugins, settings))
///     .add_plugins(SaveSettingsPlugin::new("com.example.moss"))
///     .run();
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadySettingsPlugin {
    languages: Languages,
}

impl ReadySettingsPlugin {
    /// Adds a language that the player can choose. It replaces any earlier language with the same
    /// code.
    pub fn language(mut self, language: Language) -> Self {
        self.languages.add(language);
        self
    }

    /// Makes the game try the language `code` before the system's, until the player has chosen a
    /// language. Use it for the language that a store's client, such as Steam, is set to.
    ///
    /// If you call this several times, the codes are tried in that order.
    pub fn prefer_language(mut self, code: impl Into<String>) -> Self {
        self.languages.preferred.push(code.into());
        self
    }
}

impl Plugin for ReadySettingsPlugin {
    fn build(&self, app: &mut App) {
        let early = (
            step(accessibility::follow),
            step(language::follow),
            step(theme::take_off).wake_on(theme::watch()),
        );
        let early = batch(app, Batch::Early, early)
            .wake_on(language::watch(accessibility::watch(theme::watch())));
        let name_language = batch(app, Batch::Language, step(language::name_translators_language))
            .wake_on(language::watch(Watch::new().resource::<Translator>()));
        let put_on = batch(app, Batch::Theme, step(theme::put_on)).run_if(theme::is_off);
        let late = (
            step(window::follow),
            step(offered::update),
            // `ApplyItems` and a revert come too late in their frame for the early steps.
            step(request_frame).run_if(
                Watch::new()
                    .resource::<AccessibilitySettings>()
                    .resource::<LanguageSettings>()
                    .condition(),
            ),
        );
        let late = batch(app, Batch::Late, late).wake_on(
            offered::watch(window::watch())
                .resource::<AccessibilitySettings>()
                .resource::<LanguageSettings>(),
        );
        let no_rumble =
            accessibility::drop_rumbles.run_if(|own: Res<AccessibilitySettings>| !own.rumble);
        offered::supply_lists(app.world_mut());
        app.register_type::<VideoSettings>()
            .register_type::<AccessibilitySettings>()
            .register_type::<LanguageSettings>()
            .register_type::<offered::Offered>()
            .insert_resource(self.languages.clone())
            .init_resource::<LanguageSettings>()
            .init_resource::<offered::Offered>()
            .init_resource::<theme::Adjustment>()
            .on_component::<bevy::window::Monitor>(Moment::Despawn, monitors::keep_windows)
            .add_systems(PreStartup, (step(window::start), step(offered::update)).chain())
            .add_systems(
                PostUpdate,
                (
                    early.after(Intake::System).before(Intake::Layouts),
                    name_language.after(Intake::Languages).before(Intake::Themes),
                    put_on.after(Intake::Themes).before(Intake::Saves),
                    late.after(crate::screen::NavigationSystems::Animate),
                    no_rumble.after(Sounding).before(RumbleSystems),
                )
                    .ambiguous_with_all(),
            );
        if self.languages.all.iter().any(|own| !own.fonts.is_empty()) {
            let set_fallbacks = fonts::set_fallbacks
                .after(load_font_assets_into_font_collection)
                .after(Intake::Languages)
                .before(detect_text_needs_rerender)
                .before(UiSystems::Content);
            app.add_systems(PostUpdate, set_fallbacks.ambiguous_with_all());
        }
        #[cfg(not(target_family = "wasm"))]
        app.add_systems(
            Last,
            frame_limit::wait_for_next_frame.after(Sounding).ambiguous_with_all(),
        );
    }

    fn finish(&self, app: &mut App) {
        let world =
            app.register_type::<SoundSettings>().init_resource::<SoundSettings>().world_mut();
        saving::load::<SoundSettings>(world, "sound");
        accessibility::start(world);
        language::start(world);
        window::prepare(world);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    Early,
    Language,
    Theme,
    Late,
}
