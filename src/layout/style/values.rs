//! The values that a style's keys take.

use std::time::Duration;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::layout::looks::{Edge, Icon};

/// An alignment along one axis, for a style's `align`, `justify`, `align_self` and `text_align`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Align {
    /// Aligns to the top or the left, or to the right in a right-to-left menu.
    Start,
    /// Aligns to the middle.
    Center,
    /// Aligns to the bottom or the right, or to the left in a right-to-left menu.
    End,
    /// Stretches over the whole length. For `justify`, this spreads the items out.
    Stretch,
}

/// A colour in a [`Style`](crate::layout::Style): a fixed colour, or one of the theme's colours by
/// name. Only the named colours follow a change of theme.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StyleColor {
    /// This colour, whatever the theme.
    Fixed(Color),
    /// No colour at all: fully transparent.
    Clear,
    /// The theme's `background`.
    Background,
    /// The theme's `surface`.
    Surface,
    /// The theme's `control`.
    Control,
    /// The theme's `accent`.
    Accent,
    /// The theme's `on_accent`.
    OnAccent,
    /// The theme's `text`.
    Text,
    /// The theme's `muted`.
    Muted,
    /// The theme's `scrim`.
    Scrim,
    /// The theme's `focus_ring`.
    FocusRing,
}

impl StyleColor {
    pub(in crate::layout) const NAMED: [(&str, Self); 10] = [
        ("Clear", Self::Clear),
        ("Background", Self::Background),
        ("Surface", Self::Surface),
        ("Control", Self::Control),
        ("Accent", Self::Accent),
        ("OnAccent", Self::OnAccent),
        ("Text", Self::Text),
        ("Muted", Self::Muted),
        ("Scrim", Self::Scrim),
        ("FocusRing", Self::FocusRing),
    ];
}

impl From<Color> for StyleColor {
    fn from(color: Color) -> Self {
        Self::Fixed(color)
    }
}

/// The background that a [`Style`](crate::layout::Style) draws behind a node: a colour, a gradient
/// or a picture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fill {
    /// One colour.
    Color(StyleColor),
    /// A gradient of evenly spaced colours along a line.
    Gradient {
        /// The gradient's colours, of which there must be from 2 to 16.
        colors: Vec<StyleColor>,
        /// The direction of the gradient, in degrees clockwise from the top. At 180, the gradient
        /// runs downwards.
        angle: f32,
    },
    /// A picture that covers the node, and is cropped to fit.
    Image(Icon),
    /// A picture that repeats.
    Tiled(Icon),
    /// A nine-slice picture, which stretches to fit the node while its corners keep their shape.
    Sliced {
        /// The picture.
        image: Icon,
        /// How much of each edge does not stretch, in the picture's pixels.
        border: BorderRect,
    },
}

impl Fill {
    pub(in crate::layout) const DOWNWARDS: f32 = 180.0;

    pub(crate) fn picture(&self) -> Option<&Icon> {
        match self {
            Self::Image(image) | Self::Tiled(image) | Self::Sliced { image, .. } => Some(image),
            Self::Color(_) | Self::Gradient { .. } => None,
        }
    }
}

impl<C: Into<StyleColor>> From<C> for Fill {
    fn from(color: C) -> Self {
        Self::Color(color.into())
    }
}

/// A border. A part that is left out stays as it was.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Border {
    pub(crate) width: Option<UiRect>,
    pub(crate) color: Option<StyleColor>,
}

/// The shadow behind a text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shadow {
    pub(crate) color: StyleColor,
    /// With `None`, the offset follows the size of the text.
    pub(crate) offset: Option<Vec2>,
}

impl Shadow {
    pub(in crate::layout) const USUAL: Self =
        Self { color: StyleColor::Fixed(Color::srgba(0.0, 0.0, 0.0, 0.75)), offset: None };
    pub(in crate::layout) const NONE: Self = Self { color: StyleColor::Clear, offset: None };
}

/// The pictures on each side of a control's label.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Marker {
    pub(crate) before: Option<Icon>,
    pub(crate) after: Option<Icon>,
}

/// How the items of a container come in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Appear {
    /// With `None`, they only fade in.
    pub(crate) from: Option<Edge>,
    /// How long each item waits after the one before it.
    pub(crate) stagger: Duration,
}
