use std::{collections::BTreeMap, fmt};

use serde::{Deserialize, Serialize};

use super::{
    action::Action,
    destination::{Destination, Step},
    limits::MAX_ENTRIES,
    name::{ScreenName, ScreenPath},
    params::Params,
    routes::NavigatorKind,
};

/// Identifies one instance of a screen within a [`NavigationTree`]. Keys are never reused.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(transparent)]
pub struct ScreenKey(pub(super) u64);

impl ScreenKey {
    /// Stands for the root, which holds the outermost navigator as a screen would.
    pub(crate) const ROOT: Self = Self(0);
}

/// One live screen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ScreenState {
    pub(crate) name: ScreenName,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) holder: Option<ScreenKey>,
    #[serde(skip_serializing_if = "Params::is_empty")]
    pub(crate) params: Params,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) saved_params: Vec<Params>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) retained: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) navigator: Option<NavigatorState>,
}

impl ScreenState {
    /// Its name in the layout.
    pub fn name(&self) -> &ScreenName {
        &self.name
    }

    /// Its params, defaults included.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// Whether leaving its stack parks it instead of removing it.
    pub fn is_retained(&self) -> bool {
        self.retained
    }

    /// The navigator that it holds.
    pub fn navigator(&self) -> Option<&NavigatorState> {
        self.navigator.as_ref()
    }

    /// Goes back to the params saved last, if there are any.
    pub(super) fn restore_params(&mut self) -> bool {
        self.saved_params.pop().map(|saved| self.params = saved).is_some()
    }
}

/// One entry in the history of tabs. It goes by name, since a tab may not have been opened yet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Visit {
    pub(crate) name: ScreenName,
    #[serde(default, skip_serializing_if = "Params::is_empty")]
    pub(crate) params: Params,
}

/// One live navigator.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct NavigatorState {
    pub(crate) kind: NavigatorKind,
    pub(crate) screens: Vec<ScreenKey>,
    pub(crate) active: Option<ScreenKey>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) parked: Vec<ScreenKey>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) history: Vec<Visit>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) open: bool,
    /// A flag has removed this stack's first screen or kept it from starting on that, and the game
    /// has put no other in its place.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) lost_first: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) remembered: Option<Remembered>,
    #[serde(skip_serializing_if = "Params::is_empty")]
    pub(crate) data: Params,
}

/// An unhandled `navigate` that waits for its screen to exist.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Remembered {
    pub(crate) to: Destination,
    pub(crate) keep_initial: bool,
}

impl Remembered {
    pub(super) fn as_reset(&self) -> Action {
        Action { keep_initial: self.keep_initial, ..Action::reset(self.to.clone()) }
    }
}

impl NavigatorState {
    /// Its kind.
    pub fn kind(&self) -> NavigatorKind {
        self.kind
    }

    /// A stack from the bottom up, or the tabs opened so far in layout order.
    pub fn screens(&self) -> &[ScreenKey] {
        &self.screens
    }

    /// The screen that it shows. There is none only while conditions rule out all of its screens.
    pub fn active(&self) -> Option<ScreenKey> {
        self.active
    }

    /// A stack's retained and preloaded screens.
    pub fn parked(&self) -> &[ScreenKey] {
        &self.parked
    }

    /// Whether it is a drawer, and open.
    pub fn is_open(&self) -> bool {
        self.open
    }

    /// What a game's own router stored with [`Edit::set_data`](super::Edit::set_data).
    pub fn data(&self) -> &Params {
        &self.data
    }

    /// Every screen that it keeps alive.
    pub(crate) fn members(&self) -> impl DoubleEndedIterator<Item = ScreenKey> {
        self.screens.iter().chain(&self.parked).copied()
    }
}

/// Appends to a history, which forgets its oldest entry when it is full.
pub(super) fn record<T>(history: &mut Vec<T>, entry: T) {
    history.drain(..history.len().saturating_sub(MAX_ENTRIES - 1));
    history.push(entry);
}

/// The whole navigation state of one root: plain data that can be cloned, compared and serialized.
///
/// It prints as an indented tree, with `*` on the screen that each navigator shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NavigationTree {
    pub(crate) screens: BTreeMap<ScreenKey, ScreenState>,
    pub(crate) last_key: ScreenKey,
}

impl NavigationTree {
    /// The outermost navigator.
    pub fn root(&self) -> Option<&NavigatorState> {
        self.navigator(ScreenKey::ROOT)
    }

    /// A live screen.
    pub fn screen(&self, key: ScreenKey) -> Option<&ScreenState> {
        self.screens.get(&key)
    }

    /// The focused screens, from the outermost down to the one that the player is on.
    pub fn focused(&self) -> impl Iterator<Item = ScreenKey> {
        let next = |&holder: &ScreenKey| self.navigator(holder)?.active;
        // The bound keeps an unchecked tree with a cycle from running on for ever.
        std::iter::successors(next(&ScreenKey::ROOT), next).take(self.screens.len())
    }

    /// The names of the focused screens.
    pub fn focused_path(&self) -> ScreenPath {
        self.names(self.focused())
    }

    /// The names from the outermost screen down to this one.
    pub fn path(&self, key: ScreenKey) -> ScreenPath {
        let mut keys: Vec<ScreenKey> =
            self.upward(key).filter(|&key| key != ScreenKey::ROOT).collect();
        keys.reverse();
        self.names(keys.into_iter())
    }

    fn names(&self, keys: impl Iterator<Item = ScreenKey>) -> ScreenPath {
        keys.filter_map(|key| Some(self.screen(key)?.name.clone())).collect()
    }

    pub(crate) fn navigator(&self, holder: ScreenKey) -> Option<&NavigatorState> {
        self.screen(holder)?.navigator.as_ref()
    }

    /// `key`, then the screen that holds its navigator, and so on up to and with the root.
    pub(crate) fn upward(&self, key: ScreenKey) -> impl Iterator<Item = ScreenKey> {
        std::iter::successors(Some(key), |&key| self.screen(key)?.holder).take(self.screens.len())
    }

    /// The holder of the deepest focused navigator.
    pub(crate) fn deepest_navigator(&self) -> ScreenKey {
        let holders = self.focused().filter(|&key| self.navigator(key).is_some());
        holders.last().unwrap_or(ScreenKey::ROOT)
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, holder: ScreenKey, depth: usize) -> fmt::Result {
        let Some(navigator) = self.navigator(holder) else { return Ok(()) };
        for key in navigator.members() {
            let Some(screen) = self.screen(key).filter(|screen| screen.holder == Some(holder))
            else {
                continue;
            };
            let mark = if navigator.active == Some(key) { '*' } else { '-' };
            write!(f, "{:indent$}{mark} {}", "", screen.name, indent = depth * 2)?;
            if !screen.params.is_empty() {
                write!(f, "{}", screen.params)?;
            }
            if navigator.parked.contains(&key) {
                f.write_str(" [parked]")?;
            }
            if screen.navigator.as_ref().is_some_and(NavigatorState::is_open) {
                f.write_str(" [open]")?;
            }
            writeln!(f)?;
            if key != ScreenKey::ROOT {
                self.write(f, key, depth + 1)?;
            }
        }
        Ok(())
    }

    pub(crate) fn destination(&self, key: ScreenKey) -> Option<Destination> {
        let screens = self.upward(key).filter(|&key| key != ScreenKey::ROOT);
        let mut steps: Vec<Step> = (screens.filter_map(|key| self.screen(key)))
            .map(|screen| Step { name: screen.name.clone(), params: screen.params.clone() })
            .collect();
        steps.reverse();
        Destination::from_steps(steps)
    }
}

impl fmt::Display for NavigationTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, ScreenKey::ROOT, 0)
    }
}
