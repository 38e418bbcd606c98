//! A layout as data, and the methods that build one in code.

use std::sync::Arc;

use bevy::{asset::Asset, reflect::TypePath};
use serde::de::DeserializeOwned;

use super::{item::data::ScreenItem, options::ScreenOptions, source::Spots};
use crate::router::{
    BackBehavior, Condition, FlagName, Identity, NavigatorKind, NavigatorRules, Params, RouteRules,
    RouterName, ScreenName,
};

/// A navigator and its screens, some of which hold navigators of their own.
///
/// Build one here, or load a `.nav.ron` file as an asset.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # use serde::{Deserialize, Serialize};
/// #[derive(Component, Serialize, Deserialize)]
/// struct Title;
///
/// let settings = Layout::tabs().with("Video").with("Audio");
/// let layout = Layout::stack()
///     .screen::<Title>()
///     .with(ScreenEntry::named("Settings").navigator(settings))
///     .with(GroupEntry::new().when("signed_in").with("Shop"));
/// # layout.reducer().unwrap();
/// ```
#[derive(Asset, TypePath, Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Layout {
    pub(super) rules: NavigatorRules,
    pub(super) options: ScreenOptions,
    pub(super) entries: Vec<LayoutEntry>,
    pub(super) spots: Spots,
}

/// A screen or a group. A name converts to a screen with no settings.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LayoutEntry {
    /// One screen.
    Screen(Box<ScreenEntry>),
    /// Several, with shared settings.
    Group(Box<GroupEntry>),
}

/// One screen in a [`Layout`].
///
/// ```
/// # use bevy_screen_nav::prelude::*;
/// let pause = ScreenEntry::named("Pause")
///     .options(ScreenOptions::new().presentation(Presentation::Modal).pause_time(true))
///     .items([ScreenItem::button("Resume", Action::back())]);
/// let layout = Layout::stack().with("Game").with(pause);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct ScreenEntry {
    pub(super) name: ScreenName,
    pub(super) params: Params,
    pub(super) identity: Option<Identity>,
    pub(super) single: bool,
    pub(super) aliases: Vec<String>,
    pub(super) exact: bool,
    pub(super) navigator: Option<Box<Layout>>,
    pub(super) items: Vec<ScreenItem>,
    pub(super) shared: Shared,
}

/// Screens of one navigator that share options, conditions and a link prefix.
///
/// ```
/// # use bevy_screen_nav::prelude::*;
/// let online = GroupEntry::new().when("signed_in").with("Friends").with("Shop");
/// let layout = Layout::stack().with("Title").with(online);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct GroupEntry {
    pub(super) entries: Vec<LayoutEntry>,
    pub(super) shared: Shared,
}

/// What a group can say for all of its screens, and a screen for itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Shared {
    pub(super) options: ScreenOptions,
    pub(super) path: Option<String>,
    pub(super) when: Vec<FlagName>,
    pub(super) unless: Vec<FlagName>,
    pub(super) reset_on: Vec<FlagName>,
    pub(super) spots: Spots,
}

impl Shared {
    /// `rules`, with these conditions added.
    pub(super) fn restrict(&self, mut rules: RouteRules) -> RouteRules {
        for (flags, is) in [(&self.when, true), (&self.unless, false)] {
            rules.conditions.extend(flags.iter().map(|flag| Condition { flag: flag.clone(), is }));
        }
        rules.reset_on.extend(self.reset_on.iter().cloned());
        rules
    }
}

macro_rules! holds_entries {
    () => {
        /// Adds the screen whose route is `T`.
        pub fn screen<T: DeserializeOwned>(self) -> Self {
            self.with(ScreenEntry::of::<T>())
        }

        /// Adds a [`ScreenEntry`], a [`GroupEntry`], or a screen by name.
        pub fn with(mut self, entry: impl Into<LayoutEntry>) -> Self {
            self.entries.push(entry.into());
            self
        }
    };
}

macro_rules! shares_settings {
    () => {
        /// Sets options, over the inherited ones.
        pub fn options(mut self, options: ScreenOptions) -> Self {
            self.shared.options = self.shared.options.merged(&options);
            self
        }

        /// Sets the link pattern, such as `items/:id`, which follows those of groups and ancestors.
        pub fn path(mut self, path: impl Into<String>) -> Self {
            self.shared.path = Some(path.into());
            self
        }

        /// Exists only while the flag is on, or while a condition such as `{Journey.gold} > 0`
        /// holds.
        pub fn when(mut self, flag: impl Into<FlagName>) -> Self {
            self.shared.when.push(flag.into());
            self
        }

        /// Exists only while the flag or the condition is off.
        pub fn unless(mut self, flag: impl Into<FlagName>) -> Self {
            self.shared.unless.push(flag.into());
            self
        }

        /// Discards live instances each time the flag, or the value watched under that name,
        /// changes.
        pub fn reset_on(mut self, flag: impl Into<FlagName>) -> Self {
            self.shared.reset_on.push(flag.into());
            self
        }
    };
}

impl Layout {
    pub(super) fn of_kind(kind: NavigatorKind) -> Self {
        Self { rules: NavigatorRules { kind, ..Default::default() }, ..Self::default() }
    }

    /// An empty stack.
    pub fn stack() -> Self {
        Self::of_kind(NavigatorKind::Stack)
    }

    /// An empty set of tabs.
    pub fn tabs() -> Self {
        Self::of_kind(NavigatorKind::Tabs)
    }

    /// An empty drawer.
    pub fn drawer() -> Self {
        Self::of_kind(NavigatorKind::Drawer)
    }

    /// An empty switch.
    pub fn switch() -> Self {
        Self::of_kind(NavigatorKind::Switch)
    }

    holds_entries!();

    /// Sets the screen to start on. Default: the first.
    pub fn initial(mut self, name: impl Into<ScreenName>) -> Self {
        self.rules.initial = Some(name.into());
        self
    }

    /// Sets options for all of this navigator's own screens.
    pub fn options(mut self, options: ScreenOptions) -> Self {
        self.options = self.options.merged(&options);
        self
    }

    /// Sets where back leads in tabs or a drawer.
    pub fn back_behavior(mut self, behavior: BackBehavior) -> Self {
        self.rules.back_behavior = behavior;
        self
    }

    /// Makes a drawer start open.
    pub fn default_open(mut self) -> Self {
        self.rules.default_open = true;
        self
    }

    /// Keeps the last unhandled `navigate`, and goes there once a flag removes every live screen
    /// and makes that one exist, as signing in does. A link waits for its screen without this.
    pub fn remember_unhandled(mut self) -> Self {
        self.rules.remember_unhandled = true;
        self
    }

    /// Routes with the [`Router`](crate::router::Router) that the game registered under `name`.
    pub fn router(mut self, name: impl Into<RouterName>) -> Self {
        self.rules.router = Some(name.into());
        self
    }

    /// The navigator held by the screen at `path`.
    pub(crate) fn navigator_mut(&mut self, path: &[ScreenName]) -> Option<&mut Layout> {
        fn find<'a>(entries: &'a mut [LayoutEntry], name: &ScreenName) -> Option<&'a mut Layout> {
            entries.iter_mut().find_map(|entry| match entry {
                LayoutEntry::Screen(screen) if screen.name == *name => {
                    screen.navigator.as_deref_mut()
                }
                LayoutEntry::Screen(_) => None,
                LayoutEntry::Group(group) => find(&mut group.entries, name),
            })
        }
        path.iter().try_fold(self, |layout, name| find(&mut layout.entries, name))
    }

    pub(crate) fn add(&mut self, entry: LayoutEntry) {
        self.entries.push(entry);
    }

    /// Takes out one of this navigator's own screens. Returns whether it had it.
    pub(crate) fn remove(&mut self, name: &ScreenName) -> bool {
        fn remove(entries: &mut Vec<LayoutEntry>, name: &ScreenName) -> bool {
            let before = entries.len();
            entries.retain(
                |entry| !matches!(entry, LayoutEntry::Screen(screen) if screen.name == *name),
            );
            entries.len() < before
                || entries.iter_mut().any(|entry| match entry {
                    LayoutEntry::Group(group) => remove(&mut group.entries, name),
                    LayoutEntry::Screen(_) => false,
                })
        }
        self.rules.initial.take_if(|initial| initial == name);
        remove(&mut self.entries, name)
    }
}

impl ScreenEntry {
    /// The screen whose route is `T`.
    pub fn of<T: DeserializeOwned>() -> Self {
        Self::named(ScreenName::of::<T>())
    }

    /// A screen by name, such as one that only holds a navigator.
    pub fn named(name: impl Into<ScreenName>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    shares_settings!();

    /// Makes the screen hold a navigator.
    pub fn navigator(mut self, layout: Layout) -> Self {
        self.navigator = Some(Box::new(layout));
        self
    }

    /// Adds rows. A screen that has any needs no registration, and one that is registered has them
    /// after its own content.
    pub fn items(mut self, items: impl IntoIterator<Item = ScreenItem>) -> Self {
        self.items.extend(items);
        self
    }

    /// Sets default params, which lie under whatever an action brings.
    pub fn params(mut self, params: Params) -> Self {
        self.params = self.params.overlaid(&params);
        self
    }

    /// Tells instances apart by one param: navigating with another value opens another instance.
    pub fn id_param(mut self, key: impl Into<String>) -> Self {
        self.identity = Some(Identity::Param(key.into()));
        self
    }

    /// Tells instances apart by any function of the route.
    pub fn id<T: DeserializeOwned, Id: ToString>(
        mut self,
        id: impl Fn(&T) -> Id + Send + Sync + 'static,
    ) -> Self {
        let of_params = move |params: &Params| Some(id(&params.to().ok()?).to_string());
        self.identity = Some(Identity::Function(Arc::new(of_params)));
        self
    }

    /// Makes `navigate` and links return to a matching instance lower in the stack.
    pub fn single(mut self) -> Self {
        self.single = true;
        self
    }

    /// Adds a link pattern that opens the screen too, but is never formatted.
    pub fn alias(mut self, path: impl Into<String>) -> Self {
        self.aliases.push(path.into());
        self
    }

    /// Leaves the paths of groups and ancestors out of the screen's link.
    pub fn exact(mut self) -> Self {
        self.exact = true;
        self
    }
}

impl GroupEntry {
    /// An empty group.
    pub fn new() -> Self {
        Self::default()
    }

    holds_entries!();
    shares_settings!();
}

impl From<ScreenEntry> for LayoutEntry {
    fn from(screen: ScreenEntry) -> Self {
        Self::Screen(Box::new(screen))
    }
}

impl From<GroupEntry> for LayoutEntry {
    fn from(group: GroupEntry) -> Self {
        Self::Group(Box::new(group))
    }
}

impl From<&str> for LayoutEntry {
    fn from(name: &str) -> Self {
        ScreenEntry::named(name).into()
    }
}
