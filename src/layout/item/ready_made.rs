//! `Setting` and `AllSettings`, which stand for ordinary items.
//!
//! A setting is a slider, a toggle or a choice with its keys filled in. So styles, looks,
//! `hold_changes` and search treat it as they do any other. The `ready_settings` layer has the
//! resources that these are bound to.

use std::time::Duration;

use super::{
    data::{ItemOptions, Keys, ScreenItem},
    kinds::ItemTag,
    setting_names::{Setting, SettingGroup},
};
use crate::{
    layout::data_path::OWN_RESOURCES,
    router::{FlagName, Value},
};

/// Long enough for a monitor to change its mode, and for the player to find the mouse.
const TIME_TO_KEEP: Duration = Duration::from_secs(15);

impl ScreenItem {
    /// Makes the row of a ready-made setting, which has a label and a description of its own. The
    /// row needs `ReadySettingsPlugin`, from the `ready_settings` feature, and hides itself on a
    /// platform where the setting has no use.
    ///
    /// ```
    /// # use bevy_screen_nav::{layout::Setting, prelude::*};
    /// let songs = ScreenItem::setting(Setting::MusicVolume).label("Songs");
    /// ```
    pub fn setting(setting: Setting) -> Self {
        Self::new(ItemTag::Setting, Keys { setting: Some(setting), ..Keys::default() })
    }

    /// Makes a column with a [`setting`](Self::setting) row for each ready-made setting in a group.
    pub fn all_settings(group: SettingGroup) -> Self {
        Self::new(ItemTag::AllSettings, Keys { group: Some(group), ..Keys::default() })
    }

    /// Whether this condition of the item's is one that a ready-made setting has added.
    #[cfg(feature = "testing")]
    pub(crate) fn has_from_setting(&self, condition: &str) -> bool {
        let reads = |path: &str| condition.starts_with(&format!("{{{OWN_RESOURCES}/{path}"));
        let binds = |field: &str| self.keys().bind == risky(field).bind;
        reads("Offered.")
            || reads("VideoSettings.mode}") && (binds("window_size") || binds("fullscreen_size"))
    }

    /// The kind and the keys of the item that a `Setting` or an `AllSettings` stands for.
    pub(super) fn spelled_out(&self) -> (ItemTag, Keys) {
        let given = self.written_keys();
        let Some(setting) = given.setting else {
            let row = |setting: Setting| {
                let keys = Keys { setting: Some(setting), ..Keys::default() };
                Self::written_at(self.spots().clone(), ItemTag::Setting, keys)
            };
            let items = given
                .group
                .into_iter()
                .flat_map(SettingGroup::settings)
                .copied()
                .map(row)
                .collect();
            return (ItemTag::Column, Keys { items, ..given.clone() });
        };
        let (tag, usual) = row_of(setting);
        if setting != Setting::Resolution {
            return (tag, completed(setting, given, usual));
        }
        // A window's size and a monitor's mode are two values. Each has a row, and one shows.
        let of_rows = Keys { setting: None, at: None, ..given.clone() };
        let row = |usual: Keys| {
            Self::written_at(self.spots().clone(), tag, completed(setting, &of_rows, usual))
        };
        let items = vec![row(usual), row(fullscreen_row())];
        (
            ItemTag::Column,
            Keys { items, at: given.at, when: vec![is_offered("resolution")], ..Keys::default() },
        )
    }
}

/// The keys that were `given` for a setting, with its `usual` ones for the rest.
fn completed(setting: Setting, given: &Keys, usual: Keys) -> Keys {
    let (label, description) = words_of(setting);
    Keys {
        label: given.label.clone().or(Some(label.to_owned())),
        description: given.description.clone().or(Some(description.to_owned())),
        why_disabled: given
            .why_disabled
            .clone()
            .or(usual.why_disabled.filter(|_| given.enabled.is_empty())),
        revert_after: given.revert_after.or(usual.revert_after),
        step: given.step.or(usual.step),
        when: [usual.when, given.when.clone()].concat(),
        enabled: [usual.enabled, given.enabled.clone()].concat(),
        bind: usual.bind,
        range: usual.range,
        unit: usual.unit,
        options: usual.options,
        ..given.clone()
    }
}

/// A setting's label and its description.
fn words_of(setting: Setting) -> (&'static str, &'static str) {
    match setting {
        Setting::WindowMode => ("Window mode", "Play in a window, or on the whole screen."),
        Setting::Monitor => ("Monitor", "The screen that the game is on."),
        Setting::Resolution => ("Resolution", "More pixels look sharper, and fewer run faster."),
        Setting::Vsync => ("Vsync", "Stops the picture from tearing, and adds a little delay."),
        Setting::FrameLimit => ("Frame limit", "Fewer frames a second use less power."),
        Setting::MasterVolume => ("Master volume", "How loud everything is."),
        Setting::MusicVolume => ("Music volume", "How loud the music is."),
        Setting::EffectsVolume => ("Effects volume", "How loud the game's sounds are."),
        Setting::MenuVolume => ("Menu volume", "How loud the menus' sounds are."),
        Setting::MuteInBackground => {
            ("Mute in background", "Silences the game while you use another window.")
        }
        Setting::TextSize => ("Text size", "How large the text in the menus is."),
        Setting::HighContrast => ("High contrast", "Shows the menus in white and yellow on black."),
        Setting::ReducedMotion => ("Reduce motion", "Screens fade instead of sliding."),
        Setting::Rumble => ("Rumble", "Lets the gamepad shake."),
        Setting::Glyphs => ("Button symbols", "Which gamepad's buttons are shown."),
        Setting::Language => ("Language", "The language of the game's text."),
    }
}

/// Not every platform or machine has a use for each row, and `Offered` says which have.
fn is_offered(field: &str) -> FlagName {
    format!("{{{OWN_RESOURCES}/Offered.{field}}}").into()
}

fn mode_is(comparison: &str) -> Vec<FlagName> {
    vec![format!("{{{OWN_RESOURCES}/VideoSettings.mode}} {comparison}").into()]
}

fn bound(path: &str) -> Keys {
    Keys { bind: Some(format!("{OWN_RESOURCES}/{path}").into()), ..Keys::default() }
}

fn offered(resource: &str, field: &str) -> Keys {
    Keys { when: vec![is_offered(field)], ..bound(&format!("{resource}.{field}")) }
}

fn listed_by_plugin(resource: &str, field: &str) -> Keys {
    Keys {
        options: Some(ItemOptions::Supplied(format!("{OWN_RESOURCES}/{field}"))),
        ..offered(resource, field)
    }
}

/// The keys of a video setting that may leave the player with no picture.
fn risky(field: &str) -> Keys {
    Keys { revert_after: Some(TIME_TO_KEEP), ..listed_by_plugin("VideoSettings", field) }
}

fn fullscreen_row() -> Keys {
    Keys {
        when: mode_is("!= Windowed"),
        enabled: mode_is("!= Borderless"),
        why_disabled: Some("A borderless game has the monitor's own resolution.".to_owned()),
        ..risky("fullscreen_size")
    }
}

fn row_of(setting: Setting) -> (ItemTag, Keys) {
    let per_cent = |path: &str, least: f64, most: f64, step: f64| {
        let unit = Some("%".to_owned());
        (
            ItemTag::Slider,
            Keys { range: Some((least, most)), step: Some(step), unit, ..bound(path) },
        )
    };
    let volume = |field: &str| per_cent(&format!("SoundSettings.{field}"), 0.0, 100.0, 5.0);
    let choice = |keys: Keys, all: &[(&str, &str)]| {
        let all = all
            .iter()
            .filter_map(|&(label, value)| Some((label.to_owned(), Value::from_word(value)?)));
        (ItemTag::Choice, Keys { options: Some(ItemOptions::Listed(all.collect())), ..keys })
    };
    match setting {
        Setting::WindowMode => (ItemTag::Dropdown, risky("mode")),
        Setting::Monitor => (ItemTag::Dropdown, risky("monitor")),
        Setting::Resolution => {
            (ItemTag::Dropdown, Keys { when: mode_is("== Windowed"), ..risky("window_size") })
        }
        Setting::Vsync => (ItemTag::Toggle, offered("VideoSettings", "vsync")),
        Setting::FrameLimit => {
            let limits = ["30", "60", "90", "120", "144", "165", "240"].map(|own| (own, own));
            choice(
                offered("VideoSettings", "frame_limit"),
                &[&limits[..], &[("No limit", "0")]].concat(),
            )
        }
        Setting::MasterVolume => volume("master"),
        Setting::MusicVolume => volume("music"),
        Setting::EffectsVolume => volume("effects"),
        Setting::MenuVolume => volume("menu"),
        Setting::MuteInBackground => {
            (ItemTag::Toggle, offered("SoundSettings", "mute_in_background"))
        }
        Setting::TextSize => per_cent("AccessibilitySettings.text_size", 80.0, 200.0, 10.0),
        Setting::HighContrast => (ItemTag::Toggle, bound("AccessibilitySettings.high_contrast")),
        Setting::ReducedMotion => (ItemTag::Toggle, bound("AccessibilitySettings.reduced_motion")),
        Setting::Rumble => (ItemTag::Toggle, offered("AccessibilitySettings", "rumble")),
        Setting::Glyphs => {
            let sets = ["Automatic", "Xbox", "PlayStation", "Nintendo"].map(|own| (own, own));
            choice(bound("AccessibilitySettings.glyphs"), &sets)
        }
        Setting::Language => (ItemTag::Dropdown, listed_by_plugin("LanguageSettings", "language")),
    }
}
