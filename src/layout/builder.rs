//! A layout as data, and the methods that build one in code.

use std::sync::Arc;

use bevy::{asset::Asset, reflect::TypePath};
use serde::de::DeserializeOwned;

use super::{item::data::ScreenItem, options::ScreenOptions, source::Spots};
use crate::router::{
    BackBehavior, Condition, FlagName, Identity, NavigatorKind, NavigatorRules, Params, RouteRules,
    RouterName, ScreenName,
};

/// The declaration of a navigator and its screens, some of which may hold navigators of their own.
///
/// Build a layout in code, or load a `.nav.ron` file as an asset. Give it to a `NavigationRoot` to
/// run it.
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

/// One entry in a [`Layout`]: a screen, or a group of screens.
///
/// You rarely need to name this type, because a [`ScreenEntry`], a [`GroupEntry`] and a `&str` all
/// convert into it. A `&str` gives a screen of that name with no settings.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LayoutEntry {
    /// One screen.
    Screen(Box<ScreenEntry>),
    /// Several screens that share settings.
    Group(Box<GroupEntry>),
}

/// The declaration of one screen in a [`Layout`], with its options, items, conditions and link
/// pattern.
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

/// A list of screens in one navigator that share options, conditions and a link prefix. A group has
/// no name, and is not a screen itself.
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
        /// Adds the screen whose route struct is `T`, with no settings of its own.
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
        /// Sets the options of the screen, or of each screen in the group. They win over those of
        /// the navigator and of any group around this entry. Repeated calls merge, field by field.
        pub fn options(mut self, options: ScreenOptions) -> Self {
            self.shared.options = self.shared.options.merged(&options);
            self
        }

        /// Sets the link pattern, such as `items/:id`. A screen's full pattern is the paths of the
        /// screens and groups around it, followed by its own. No link opens a screen with no path.
        pub fn path(mut self, path: impl Into<String>) -> Self {
            self.shared.path = Some(path.into());
            self
        }

        /// Makes the screen, or each screen in the group, exist only while a flag is on, or while a
        /// condition such as `{Journey.gold} > 0` holds. After repeated calls, all must hold.
        pub fn when(mut self, flag: impl Into<FlagName>) -> Self {
            self.shared.when.push(flag.into());
            self
        }

        /// Makes the screen, or each screen in the group, exist only while a flag is off, or while
        /// a condition does not hold. After repeated calls, none may hold.
        pub fn unless(mut self, flag: impl Into<FlagName>) -> Self {
            self.shared.unless.push(flag.into());
            self
        }

        /// Discards the live instances of the screen, or of each screen in the group, each time
        /// that a flag changes. The name can also be one that was given to `add_reset_value`.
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

    /// Makes a stack with no screens yet. In a stack, a new screen goes on top of the others, and
    /// going back takes the top screen off.
    pub fn stack() -> Self {
        Self::of_kind(NavigatorKind::Stack)
    }

    /// Makes a set of tabs with no screens yet. A tab bar chooses the screen that shows, and each
    /// screen stays live once it has been opened.
    pub fn tabs() -> Self {
        Self::of_kind(NavigatorKind::Tabs)
    }

    /// Makes a drawer with no screens yet. A drawer works as tabs do, but lists its screens in a
    /// panel that slides in from the side.
    pub fn drawer() -> Self {
        Self::of_kind(NavigatorKind::Drawer)
    }

    /// Makes a switch with no screens yet. In a switch, only one screen is live at a time, and
    /// leaving that screen removes it.
    pub fn switch() -> Self {
        Self::of_kind(NavigatorKind::Switch)
    }

    holds_entries!();

    /// Sets the screen that the navigator starts on. The default is its first screen.
    pub fn initial(mut self, name: impl Into<ScreenName>) -> Self {
        self.rules.initial = Some(name.into());
        self
    }

    /// Sets options for all of this navigator's own screens. The options of a group or a screen win
    /// over these. Repeated calls merge, field by field.
    pub fn options(mut self, options: ScreenOptions) -> Self {
        self.options = self.options.merged(&options);
        self
    }

    /// Sets where going back leads in tabs or a drawer. The default is the first tab. Any other
    /// value on a stack or a switch is a layout error.
    pub fn back_behavior(mut self, behavior: BackBehavior) -> Self {
        self.rules.back_behavior = behavior;
        self
    }

    /// Makes a drawer start open. On any other kind of navigator, this is a layout error.
    pub fn default_open(mut self) -> Self {
        self.rules.default_open = true;
        self
    }

    /// Makes the navigator remember the last `navigate` action that was unhandled.
    ///
    /// The navigator goes to the remembered screen once a flag removes all of its live screens and
    /// makes that screen exist, as signing in does. A link waits for its screen even without this
    /// setting.
    pub fn remember_unhandled(mut self) -> Self {
        self.rules.remember_unhandled = true;
        self
    }

    /// Makes the navigator handle actions with the [`Router`](crate::router::Router) that the game
    /// gave to `add_router` under `name`.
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
    /// Declares the screen whose route struct is `T`.
    pub fn of<T: DeserializeOwned>() -> Self {
        Self::named(ScreenName::of::<T>())
    }

    /// Declares a screen by its name. Use this for a screen with no route struct, such as one that
    /// only lists items or holds a navigator.
    pub fn named(name: impl Into<ScreenName>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    shares_settings!();

    /// Makes the screen hold a navigator with more screens. A screen cannot have both a navigator
    /// and items.
    pub fn navigator(mut self, layout: Layout) -> Self {
        self.navigator = Some(Box::new(layout));
        self
    }

    /// Adds items, such as buttons and sliders, to the screen's content.
    ///
    /// A screen that has items does not need to be registered with `add_screen`. If it is
    /// registered, the items come after the content that its builder spawns.
    pub fn items(mut self, items: impl IntoIterator<Item = ScreenItem>) -> Self {
        self.items.extend(items);
        self
    }

    /// Sets the screen's default params, which are used where an action leaves a param out.
    pub fn params(mut self, params: Params) -> Self {
        self.params = self.params.overlaid(&params);
        self
    }

    /// Tells the screen's instances apart by one param, so that `navigate` with another value of
    /// that param opens another instance.
    pub fn id_param(mut self, key: impl Into<String>) -> Self {
        self.identity = Some(Identity::Param(key.into()));
        self
    }

    /// Tells the screen's instances apart by a function of the route struct `T`, so that `navigate`
    /// reuses only an instance for which the function gives the same id.
    ///
    /// A layout file cannot hold a function, so `Layout::to_ron` fails for a layout that uses this.
    pub fn id<T: DeserializeOwned, Id: ToString>(
        mut self,
        id: impl Fn(&T) -> Id + Send + Sync + 'static,
    ) -> Self {
        let of_params = move |params: &Params| Some(id(&params.to().ok()?).to_string());
        self.identity = Some(Identity::Function(Arc::new(of_params)));
        self
    }

    /// Makes `navigate` and links return to a matching instance lower in the stack, instead of
    /// opening a new instance.
    pub fn single(mut self) -> Self {
        self.single = true;
        self
    }

    /// Adds another link pattern that opens the screen. The screen must have a `path` too, and the
    /// links that the plugin makes always use that `path`.
    pub fn alias(mut self, path: impl Into<String>) -> Self {
        self.aliases.push(path.into());
        self
    }

    /// Leaves the paths of the groups and screens around this screen out of its link pattern.
    pub fn exact(mut self) -> Self {
        self.exact = true;
        self
    }
}

impl GroupEntry {
    /// Makes a group with no screens yet.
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
