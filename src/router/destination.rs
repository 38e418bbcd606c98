use std::fmt;

use serde::{Deserialize, Serialize};

use super::{name::ScreenName, params::Params};

/// One screen of a [`Destination`], with the params that the action brings for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// The screen.
    pub name: ScreenName,
    /// Its params, which go over the layout's defaults.
    pub params: Params,
}

impl Step {
    pub(crate) fn bare(name: ScreenName) -> Self {
        Self { name, params: Params::new() }
    }
}

/// Where an action leads: a screen, then optionally screens inside it.
///
/// Actions take anything that is [`IntoDestination`]. Build one by hand to give params by name:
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
    /// Leads to `screen`.
    pub fn new<M>(screen: impl IntoDestination<M>) -> Self {
        screen.into_destination()
    }

    /// Goes on to a screen inside the last one.
    #[must_use]
    pub fn then<M>(mut self, screen: impl IntoDestination<M>) -> Self {
        let Self { first, inner } = screen.into_destination();
        self.inner.push(first);
        self.inner.extend(inner);
        self
    }

    /// Gives the last screen one param.
    #[must_use]
    pub fn param(self, key: impl Into<String>, value: impl Serialize) -> Self {
        self.params(Params::new().with(key, value))
    }

    /// Gives the last screen these params.
    #[must_use]
    pub fn params(mut self, params: Params) -> Self {
        let last = self.inner.last_mut().unwrap_or(&mut self.first);
        last.params = last.params.overlaid(&params);
        self
    }

    /// The outermost screen: the one that a router acts on.
    pub fn first(&self) -> &Step {
        &self.first
    }

    /// Every screen, from the outermost in.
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

/// A route struct, a screen's name, a [`Destination`], or a tuple of those for a nested path.
///
/// `Marker` only keeps the impls apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not name a screen",
    note = "a route needs `#[derive(Component, Serialize, Deserialize)]`"
)]
pub trait IntoDestination<Marker> {
    /// Converts.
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
