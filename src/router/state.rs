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

/// The state of one live screen in a [`NavigationTree`]: its name, its params and any navigator
/// that it holds.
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
    /// Returns the screen's name in the layout.
    pub fn name(&self) -> &ScreenName {
        &self.name
    }

    /// Returns the screen's params, including those that come from the layout's defaults.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// Returns whether the screen will be parked, instead of removed, when it leaves its stack.
    /// [`Action::retain`] sets this.
    pub fn is_retained(&self) -> bool {
        self.retained
    }

    /// Returns the navigator that the screen holds, if it holds one.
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

/// The state of one live navigator in a [`NavigationTree`]: which screens it holds, and which of
/// them it shows.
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
    /// Returns whether the navigator is a stack, tabs, a drawer or a switch.
    pub fn kind(&self) -> NavigatorKind {
        self.kind
    }

    /// Returns the navigator's live screens, other than those that are parked.
    ///
    /// A stack lists its screens from the bottom up. Tabs and drawers list the screens that have
    /// been opened so far, in the order of the layout.
    pub fn screens(&self) -> &[ScreenKey] {
        &self.screens
    }

    /// Returns the screen that the navigator shows. Returns `None` only while conditions rule out
    /// all of the navigator's screens.
    pub fn active(&self) -> Option<ScreenKey> {
        self.active
    }

    /// Returns a stack's parked screens: those that were retained or preloaded, and that wait out
    /// of sight until an action opens them.
    pub fn parked(&self) -> &[ScreenKey] {
        &self.parked
    }

    /// Returns whether the navigator is a drawer whose panel is open.
    pub fn is_open(&self) -> bool {
        self.open
    }

    /// Returns the data that a router of your own stored with
    /// [`Edit::set_data`](super::Edit::set_data).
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

/// The whole navigation state of one root: every live screen and navigator.
///
/// A tree is plain data that can be cloned, compared and serialised. It prints as an indented list,
/// with `*` on the screen that each navigator shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NavigationTree {
    pub(crate) screens: BTreeMap<ScreenKey, ScreenState>,
    pub(crate) last_key: ScreenKey,
}

impl NavigationTree {
    /// Returns the outermost navigator, or `None` for an empty tree.
    pub fn root(&self) -> Option<&NavigatorState> {
        self.navigator(ScreenKey::ROOT)
    }

    /// Returns the live screen with this key, or `None` if there is no such screen.
    pub fn screen(&self, key: ScreenKey) -> Option<&ScreenState> {
        self.screens.get(&key)
    }

    /// Returns the focused screens, from the outermost down to the one that the player is on.
    pub fn focused(&self) -> impl Iterator<Item = ScreenKey> {
        let next = |&holder: &ScreenKey| self.navigator(holder)?.active;
        // The bound keeps an unchecked tree with a cycle from running on for ever.
        std::iter::successors(next(&ScreenKey::ROOT), next).take(self.screens.len())
    }

    /// Returns the names of the focused screens, from the outermost inwards.
    pub fn focused_path(&self) -> ScreenPath {
        self.names(self.focused())
    }

    /// Returns the names of the screens from the outermost down to the screen with this key.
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
