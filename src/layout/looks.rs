//! The values of the options and keys that say how chrome and items look.

use bevy::{asset::AssetPath, prelude::*};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::source::with_slashes;

/// A side of the screen. Left and right trade places in a right-to-left menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Edge {
    Left,
    Right,
    Top,
    Bottom,
}

impl Edge {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::Top => Self::Bottom,
            Self::Bottom => Self::Top,
        }
    }
}

/// Where a tab bar goes. This is the value of the `tab_bar` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TabBar {
    /// The bar is above the content.
    #[default]
    Top,
    /// The bar is below the content, with each icon over its label.
    Bottom,
    /// The bar is beside the content.
    Side,
    /// The bar is not shown. A screen in a stack inside a tab can ask for this too.
    Hidden,
}

/// How a drawer's panel shares the room with the content. This is the value of the `drawer` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DrawerStyle {
    /// The panel slides over the content.
    #[default]
    Front,
    /// The panel pushes the content aside as it opens.
    Slide,
    /// The panel always stands beside the content.
    Permanent,
}

/// One of the nine places on a screen that `ScreenItem::at` can pin an item to: a corner, the
/// middle of an edge, or the centre. Left and right trade places in a right-to-left menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum ScreenAnchor {
    TopLeft,
    Top,
    TopRight,
    Left,
    Center,
    Right,
    BottomLeft,
    Bottom,
    BottomRight,
}

/// A picture for a tab, an item, a background or a style, given by its asset path or its handle. In
/// a file, a picture is always an asset path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Icon {
    /// The asset path of an image, which the plugin loads.
    Path(AssetPath<'static>),
    /// The handle of an image that the game has loaded or made.
    Handle(Handle<Image>),
}

impl Icon {
    /// Its path, if that has a brace and so may name one of the game's values.
    pub(crate) fn template(&self) -> Option<String> {
        let Self::Path(path) = self else { return None };
        path.path().as_os_str().as_encoded_bytes().contains(&b'{').then(|| path.to_string())
    }

    pub(crate) fn load(&self, assets: Option<&AssetServer>) -> Handle<Image> {
        match self {
            Self::Path(path) => assets.map(|assets| assets.load(path)).unwrap_or_default(),
            Self::Handle(handle) => handle.clone(),
        }
    }
}

impl From<&'static str> for Icon {
    fn from(path: &'static str) -> Self {
        Self::Path(path.into())
    }
}

impl From<Handle<Image>> for Icon {
    fn from(handle: Handle<Image>) -> Self {
        Self::Handle(handle)
    }
}

impl<'de> Deserialize<'de> for Icon {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let path = with_slashes(&String::deserialize(deserializer)?);
        AssetPath::try_parse(&path)
            .map(|path| Self::Path(path.into_owned()))
            .map_err(serde::de::Error::custom)
    }
}

impl Serialize for Icon {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Path(path) => serializer.collect_str(path),
            Self::Handle(_) => {
                Err(serde::ser::Error::custom("is a handle, which a file cannot hold; give a path"))
            }
        }
    }
}

pub(super) const FINITE_COLOUR: &str = "a colour of finite numbers";

pub(super) fn is_finite(colour: &Color) -> bool {
    colour.to_linear().to_vec4().is_finite()
}
