use std::fmt;

use serde::{Deserialize, Serialize};

use super::{name::ScreenName, params::Params};

/// One screen of a [`Destination`], with the params that the action brings for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// The screen's name.
    pub name: ScreenName,
    /// The params for the screen. Each one overrides the layout's default for that param.
    pub params: Params,
}

impl Step {
    pub(crate) fn bare(name: ScreenName) -> Self {
        Self { name, params: Params::new() }
    }
}

/// The place that an action leads to: a screen, optionally followed by screens nested inside it.
///
/// Actions take anything that implements [`IntoDestination`], such as a route struct or a name.
/// Build a destination by hand to give params by name:
///
/// ```
/// # use bevy_screen_nav::prelude::*;
/// let to = Destination::new("Shop").then("Item").param("id", 7);
/// assert_eq!(to.to_string(), "Shop > Item(id: 7)");
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Destination {
    first: Step,
    inner: Vec<Step>,
}

impl Destination {
    /// Makes a destination that leads to `screen`.
    pub fn new<M>(screen: impl IntoDestination<M>) -> Self {
        screen.into_destination()
    }

    /// Extends the destination to a screen in the navigator that its last screen holds.
    #[must_use]
    pub fn then<M>(mut self, screen: impl IntoDestination<M>) -> Self {
        let Self { first, inner } = screen.into_destination();
        self.inner.push(first);
        self.inner.extend(inner);
        self
    }

    /// Sets one param of the destination's last screen.
    #[must_use]
    pub fn param(self, key: impl Into<String>, value: impl Serialize) -> Self {
        self.params(Params::new().with(key, value))
    }

    /// Sets these params of the destination's last screen, and keeps the others that were given.
    #[must_use]
    pub fn params(mut self, params: Params) -> Self {
        let last = self.inner.last_mut().unwrap_or(&mut self.first);
        last.params = last.params.overlaid(&params);
        self
    }

    /// Returns the outermost screen, which is the screen that a router acts on.
    pub fn first(&self) -> &Step {
        &self.first
    }

    /// Returns every screen of the destination, from the outermost inwards.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        std::iter::once(&self.first).chain(&self.inner)
    }

    pub(crate) fn params_mut(&mut self) -> impl Iterator<Item = &mut Params> {
        std::iter::once(&mut self.first).chain(&mut self.inner).map(|step| &mut step.params)
    }

    pub(crate) fn inner(&self) -> &[Step] {
        &self.inner
    }

    pub(crate) fn from_steps(steps: impl IntoIterator<Item = Step>) -> Option<Self> {
        let mut steps = steps.into_iter();
        Some(Self { first: steps.next()?, inner: steps.collect() })
    }
}

impl From<Step> for Destination {
    fn from(first: Step) -> Self {
        Self { first, inner: Vec::new() }
    }
}

impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, Step { name, params }) in self.steps().enumerate() {
            write!(f, "{}{name}", if index == 0 { "" } else { " > " })?;
            if !params.is_empty() {
                write!(f, "{params}")?;
            }
        }
        Ok(())
    }
}

/// A value that names the screen that an action leads to: a route struct, a screen's name, a
/// [`Destination`], or a tuple of two or three of those for a nested path.
///
/// `Marker` only keeps the impls apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not name a screen",
    note = "a route needs `#[derive(Component, Serialize, Deserialize)]`"
)]
pub trait IntoDestination<Marker> {
    /// Converts the value into a [`Destination`].
    fn into_destination(self) -> Destination;
}

impl<N: Into<ScreenName>> IntoDestination<ScreenName> for N {
    fn into_destination(self) -> Destination {
        Step::bare(self.into()).into()
    }
}

impl IntoDestination<Destination> for Destination {
    fn into_destination(self) -> Destination {
        self
    }
}

impl<A: IntoDestination<MA>, B: IntoDestination<MB>, MA, MB> IntoDestination<(MA, MB)> for (A, B) {
    fn into_destination(self) -> Destination {
        Destination::new(self.0).then(self.1)
    }
}

impl<A, B, C, MA, MB, MC> IntoDestination<(MA, MB, MC)> for (A, B, C)
where
    A: IntoDestination<MA>,
    B: IntoDestination<MB>,
    C: IntoDestination<MC>,
{
    fn into_destination(self) -> Destination {
        Destination::new(self.0).then(self.1).then(self.2)
    }
}
