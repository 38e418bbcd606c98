//! The values of the options that make a screen wait: for its assets, or for its time to pass.

use std::{fmt, time::Duration};

use bevy::{asset::AssetPath, prelude::*};

use crate::router::Action;

/// The assets that must load before a screen's content is built. This is the value of the `assets`
/// option, which is a list of paths in a file.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{layout::ScreenAssets, prelude::*};
/// # let music = Handle::<Image>::default();
/// let by_path = ScreenOptions::new().assets(["levels/first.png"]);
/// let mixed = ScreenOptions::new().assets(ScreenAssets::new().path("hero.png").handle(music));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct ScreenAssets(pub(crate) Vec<ScreenAsset>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ScreenAsset {
    Path(AssetPath<'static>),
    Handle(UntypedHandle),
}

impl fmt::Display for ScreenAsset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.fmt(f),
            Self::Handle(handle) => match handle.path() {
                Some(path) => path.fmt(f),
                None => handle.id().fmt(f),
            },
        }
    }
}

impl ScreenAssets {
    /// Makes an empty list of assets.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the path of an asset for the plugin to load.
    pub fn path(self, path: impl Into<AssetPath<'static>>) -> Self {
        self.with(ScreenAsset::Path(path.into()))
    }

    /// Adds an asset that the game has begun to load. A handle that the asset server does not know
    /// counts as loaded.
    pub fn handle(self, handle: impl Into<UntypedHandle>) -> Self {
        self.with(ScreenAsset::Handle(handle.into()))
    }

    /// These, and those of `more` that are not among them.
    pub(crate) fn and(&self, more: &Self) -> Self {
        more.0.iter().cloned().fold(self.clone(), Self::with)
    }

    fn with(mut self, asset: ScreenAsset) -> Self {
        if !self.0.contains(&asset) {
            self.0.push(asset);
        }
        self
    }
}

impl<const N: usize> From<[&'static str; N]> for ScreenAssets {
    fn from(paths: [&'static str; N]) -> Self {
        paths.into_iter().fold(Self::new(), Self::path)
    }
}

/// How a screen such as a logo moves on: by sending an action at any press, or when its time is up.
/// This is the value of the `advance` option.
///
/// ```
/// # use std::time::Duration;
/// # use bevy_screen_nav::{layout::Advance, prelude::*};
/// let logo = ScreenOptions::new().advance(Advance::new(Action::replace("Title")).after(Duration::from_secs(2)));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
#[non_exhaustive]
pub struct Advance {
    /// How long the screen waits, in real time, if there is no press. With `None`, the screen waits
    /// until there is a press.
    pub after: Option<Duration>,
    /// The action that the screen sends to move on.
    pub action: Action,
}

impl Advance {
    /// Makes the screen send `action` at any key, button, click or touch.
    pub fn new(action: Action) -> Self {
        Self { after: None, action }
    }

    /// Makes the screen also send the action once this much time has passed with no press.
    pub fn after(self, time: Duration) -> Self {
        Self { after: Some(time), ..self }
    }
}
