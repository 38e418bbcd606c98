//! Styles by name: the theme's map of them, and the list that an item, a screen or a node has.

use std::{borrow::Borrow, fmt, ops::Deref, sync::Arc};

use bevy::prelude::*;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::record::Style;
use crate::{layout::source::Spot, router};

router::name_type! {
    /// The name of a style in a theme.
    StyleName
}

/// A theme's named styles, as a map from each name to its [`Style`]. Items, screens and nodes refer
/// to these names through [`Styled`].
#[derive(Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(opaque, Clone, Debug, Default, PartialEq)]
#[type_path = "bevy_screen_nav::layout"]
pub struct Styles(Arc<Vec<(StyleName, Style)>>);

impl Styles {
    /// Returns the style of this name, or `None` if there is no such style.
    pub fn get(&self, name: &str) -> Option<&Style> {
        self.place(name).ok().map(|at| &self.0[at].1)
    }

    /// Adds a style, in place of any other with the same name.
    pub fn insert(&mut self, name: impl Into<StyleName>, style: Style) {
        let name = name.into();
        match self.place(&name) {
            Ok(at) => Arc::make_mut(&mut self.0)[at].1 = style,
            Err(at) => Arc::make_mut(&mut self.0).insert(at, (name, style)),
        }
    }

    /// Returns each style with its name, in the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&StyleName, &Style)> {
        self.0.iter().map(|(name, style)| (name, style))
    }

    fn place(&self, name: &str) -> Result<usize, usize> {
        self.0.binary_search_by(|(own, _)| (**own).cmp(name))
    }
}

/// A list of styles for an item, a screen or any UI node. Each entry is the name of a style in the
/// theme, or a [`Style`] given in place. Later entries win, key by key.
///
/// Insert this component on a UI node to style the node. A name that the theme lacks has no effect.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{layout::Style, prelude::*};
/// let panel = (Node::default(), Styled::from("pane"));
/// let button = (menu_button("Play", Action::push("Game")), Styled::from(["card", "large"]));
/// let narrow_card = Styled::from("card").and(Style::new().width(px(120)));
/// ```
///
/// Removing the component gives the node back the look that it had.
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq)]
#[component(storage = "SparseSet")]
#[reflect(opaque, Component, Clone, Debug, Default, PartialEq)]
#[type_path = "bevy_screen_nav::layout"]
pub struct Styled(pub(crate) Vec<StyleEntry>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum StyleEntry {
    /// A name, with where it was written.
    Named(StyleName, Spot),
    InPlace(Style),
}

impl Styled {
    /// Adds `more` to the end of the list, so that it wins over the styles before it.
    #[must_use]
    pub fn and(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// Each of the styles. A name that `styles` lacks is passed over.
    pub(crate) fn among<'a>(&'a self, styles: &'a Styles) -> impl Iterator<Item = &'a Style> {
        self.0.iter().filter_map(|entry| match entry {
            StyleEntry::Named(name, _) => styles.get(name),
            StyleEntry::InPlace(style) => Some(style),
        })
    }
}

impl From<StyleName> for Styled {
    fn from(name: StyleName) -> Self {
        Self(vec![StyleEntry::Named(name, default())])
    }
}

impl From<&str> for Styled {
    fn from(name: &str) -> Self {
        StyleName::from(name).into()
    }
}

impl From<String> for Styled {
    fn from(name: String) -> Self {
        StyleName::from(name).into()
    }
}

impl From<Style> for Styled {
    fn from(style: Style) -> Self {
        Self(vec![StyleEntry::InPlace(style)])
    }
}

impl<S: Into<Self>, const N: usize> From<[S; N]> for Styled {
    fn from(all: [S; N]) -> Self {
        all.into_iter().fold(Self::default(), Self::and)
    }
}
