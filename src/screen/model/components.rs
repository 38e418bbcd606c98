//! What sits on the entities of screens, navigators and roots.

use std::sync::Arc;

use bevy::prelude::*;
use serde::de::DeserializeOwned;

use crate::{
    ecs::Countdown,
    layout::{Advance, InputMode, ScreenItem, ScreenOptions},
    router::{NavigatorKind, Params, RouterName, ScreenKey, ScreenName},
};

/// The component that the plugin puts on the entity of each live screen.
///
/// The same entity has the screen's route struct and its merged [`ScreenOptions`]. The entity's
/// children are the screen's content.
///
/// The entity is a UI node that fills the space under the screen's header, and centres its children
/// in a column. Insert a `Node` of your own to lay the content out another way.
#[derive(Component, Reflect, Clone, Debug)]
#[component(immutable)]
#[reflect(opaque, Component, Clone, Debug)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct Screen {
    pub(in crate::screen) name: ScreenName,
    pub(in crate::screen) key: ScreenKey,
    pub(in crate::screen) root: Entity,
    pub(in crate::screen) frame: Entity,
    pub(in crate::screen) card: Entity,
    pub(in crate::screen) navigator: Entity,
}

impl Screen {
    /// Returns the screen's name in the layout.
    pub fn name(&self) -> &ScreenName {
        &self.name
    }

    /// Returns whether the screen's route is `T`.
    pub fn is<T: DeserializeOwned>(&self) -> bool {
        self.name.is::<T>()
    }

    /// Returns the screen's key in its root's [`NavigationTree`](crate::router::NavigationTree).
    pub fn key(&self) -> ScreenKey {
        self.key
    }

    /// Returns the entity of the [`NavigationRoot`](crate::screen::NavigationRoot) that the screen
    /// belongs to.
    pub fn root(&self) -> Entity {
        self.root
    }

    /// Returns the entity of the [`Navigator`] that the screen is in.
    pub fn navigator(&self) -> Entity {
        self.navigator
    }

    /// Returns the screen's outermost node. That node fills the navigator, and dims what lies
    /// behind a dialog.
    pub fn frame(&self) -> Entity {
        self.frame
    }

    /// Returns the node that transitions move, which is inside the [frame](Self::frame).
    ///
    /// A child that you add to this node is laid out above the screen's content, as a header is.
    pub fn card(&self) -> Entity {
        self.card
    }
}

/// The relationship from a screen to the screen or root that holds its navigator.
///
/// The plugin puts this on each screen. Unlike the chain of `ChildOf` components, it still leads to
/// the holder while the screen is dormant.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[relationship(relationship_target = Screens)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct ScreenOf(pub(in crate::screen) Entity);

impl ScreenOf {
    /// Returns the screen or root that holds this screen's navigator.
    pub fn holder(&self) -> Entity {
        self.0
    }
}

/// Lists the screens in the navigator that this screen or root holds, in no set order. This is the
/// other side of the [`ScreenOf`] relationship.
#[derive(Component, Reflect, Debug)]
#[relationship_target(relationship = ScreenOf)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct Screens(Vec<Entity>);

/// On a screen until it leaves the state: its place there.
#[derive(Component, Clone, Copy, PartialEq)]
pub(crate) struct LiveScreen {
    /// Whether the player's back leads from it to another screen of its stack.
    pub(crate) has_beneath: bool,
    /// Whether it has `must_answer`, or shows a screen that has.
    pub(crate) needs_answer: bool,
    pub(crate) holds_navigator: bool,
    /// That of its navigator, which a reload can change.
    pub(crate) kind: Option<NavigatorKind>,
}

/// On a screen: the rows that its layout lists.
#[derive(Component, Clone)]
pub(crate) struct ScreenItems(pub(crate) Arc<[ScreenItem]>);

/// On a screen that has had items in its header: those at the start, and those at the end.
#[derive(Component, Clone)]
pub(crate) struct HeaderItems(pub(crate) [Vec<ScreenItem>; 2]);

/// Marks the screen that the player is on, and each screen that holds that screen. The plugin adds
/// and removes this marker.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct FocusedScreen;

/// Marks a screen that is drawn: one that is focused, under a dialog or in a transition. The plugin
/// adds and removes this marker.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct ShownScreen;

/// Marks a screen that is live but not drawn, such as one that another screen covers. The plugin
/// adds and removes this marker.
///
/// Your queries still see the entities of a dormant screen.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct DormantScreen;

/// Keeps a screen drawn, and keeps it from being despawned, while a transition plays.
///
/// Use this to write transitions of your own. Insert it on a screen in an observer of
/// [`ScreensRearranged`](crate::screen::ScreensRearranged), and remove it when the movement is
/// over. Until then, the `ScreenDidFocus` and `ScreenDidBlur` events of the screen's root wait.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct ScreenHold;

/// On a drawer, sheet or list that is on its way to rest.
#[derive(Component, Default)]
pub(crate) struct Gliding;

/// Makes a [`Navigator`] show one more screen, so that a gesture can move that screen into view.
///
/// This component goes on the navigator's entity. The plugin inserts it during a swipe.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::components"]
pub enum AlsoShow {
    /// Shows the card beneath a stack's top card.
    Beneath,
    /// Shows the tab with this name in front of the active tab, once that tab is live.
    Tab(ScreenName),
}

/// Keeps a node, and everything under it, from taking focus, clicks or presses.
///
/// The plugin puts this on the frame of each covered screen. Put it on a panel of your own for the
/// same effect.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct Inert;

/// Despawns this entity when the given screen is despawned. Put it on any entity, such as a scene
/// or a sound.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// fn level(screen: Build<Params>, mut commands: Commands) {
///     commands.spawn((Sprite::default(), TiedToScreen(screen.entity)));
/// }
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug)]
#[relationship(relationship_target = LifeTies)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct TiedToScreen(pub Entity);

#[derive(Component, Debug)]
#[relationship_target(relationship = TiedToScreen, linked_spawn)]
pub struct LifeTies(Vec<Entity>);

/// Despawns this entity when the given screen next loses focus. Put it on any entity, such as music
/// that you spawn in an observer of `ScreenFocused`.
#[derive(Component, Reflect, Clone, Copy, Debug)]
#[relationship(relationship_target = FocusTies)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct TiedToFocus(pub Entity);

#[derive(Component, Debug)]
#[relationship_target(relationship = TiedToFocus, linked_spawn)]
pub struct FocusTies(Vec<Entity>);

/// The component on the UI node of each live navigator. The plugin keeps it up to date, and you can
/// read it to draw a tab bar or any other look, as the `wizard` example does.
///
/// The node's first child is the `outlet`, which the screens appear in. A child that you add to the
/// node is laid out above the outlet.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[require(NavigatorLayers)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct Navigator {
    /// The screen or root that holds this navigator.
    pub holder: Entity,
    /// The node that this navigator's screens appear in.
    pub outlet: Entity,
    /// Whether this navigator is a stack, tabs, a drawer or a switch.
    pub kind: NavigatorKind,
    /// The name of the game's own router, if the layout gives this navigator one.
    pub router: Option<RouterName>,
    /// The screens that this navigator offers, in layout order, whether or not they have been
    /// opened. A screen whose `when` or `unless` does not hold is left out. The list is empty for a
    /// stack.
    pub items: Vec<NavigatorItem>,
    /// The number of screens on a stack. For any other navigator, the number of its screens that
    /// have been opened and are still live.
    pub height: usize,
    /// The name of the screen that this navigator shows.
    pub active: Option<ScreenName>,
    /// The options of the active screen, which say how the tab bar or the drawer looks.
    pub options: ScreenOptions,
    /// Whether this navigator is a drawer whose panel is open. A permanent drawer never counts as
    /// open.
    pub is_open: bool,
}

/// One screen that a [`Navigator`] offers, such as a tab or an entry in a drawer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NavigatorItem {
    /// The screen's name.
    pub name: ScreenName,
    /// The screen's merged options, such as its title and its icon.
    pub options: ScreenOptions,
}

impl NavigatorItem {
    /// Returns whether a tab bar or a drawer should list this screen. That is so unless the screen
    /// has the `hidden` option.
    pub fn is_listed(&self) -> bool {
        self.options.hidden != Some(true)
    }

    /// Whether the player can choose it: it is listed, and not locked.
    pub(crate) fn is_open_to_player(&self) -> bool {
        self.is_listed() && self.options.locked != Some(true)
    }
}

/// Lists the screens that a [`Navigator`] draws. The plugin keeps this component on the navigator's
/// entity.
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct NavigatorLayers {
    pub(in crate::screen) shown: Vec<Entity>,
    pub(in crate::screen) drawn: Vec<Entity>,
}

impl NavigatorLayers {
    /// Returns the screens that the navigation state says to show, from back to front.
    pub fn shown(&self) -> &[Entity] {
        &self.shown
    }

    /// Returns every screen that is drawn, from back to front: the [shown](Self::shown) screens,
    /// and those that a [`ScreenHold`] keeps.
    pub fn drawn(&self) -> &[Entity] {
        &self.drawn
    }
}

/// Says where the input of a root's player goes. The plugin keeps this component on every root.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct InputTarget {
    /// The screen that has the input. That is the deepest focused screen, or the screen beneath it
    /// if the focused screen is a `PassThrough` overlay.
    pub screen: Option<Entity>,
    /// The [`Navigator`] whose open drawer has the input in place of `screen`, if there is one.
    pub drawer: Option<Entity>,
    /// Whether the input goes to the menu, to the game or to both.
    pub mode: InputMode,
}

impl InputTarget {
    /// Returns whether the menu's controls take focus and presses. That is so if there is a
    /// `screen`, and `mode` is `Menu` or `Both`.
    pub fn is_menu(&self) -> bool {
        self.screen.is_some() && self.mode != InputMode::Gameplay
    }

    /// Returns whether only the menu has the input, so that the game's own input should be silent.
    /// That is so if there is a `screen`, and `mode` is `Menu`.
    pub fn is_exclusive(&self) -> bool {
        self.screen.is_some() && self.mode == InputMode::Menu
    }

    /// Returns the entity that an action from the player's device starts at: the open `drawer` if
    /// there is one, and otherwise the `screen`.
    pub fn home(&self) -> Option<Entity> {
        self.drawer.or(self.screen)
    }
}

/// On a dialog that is a child of a root: the menu has the input, even over gameplay, and no change
/// of screen closes it.
#[derive(Component)]
pub(crate) struct Interrupts;

/// On a root whose input goes to a screen with `advance`.
#[derive(Component)]
pub(crate) struct Advancing {
    pub(crate) screen: Entity,
    pub(crate) advance: Advance,
    pub(in crate::screen) timer: Option<Countdown>,
}

/// On a screen or root: the node of the navigator that it holds.
#[derive(Component, Clone, Copy)]
pub(in crate::screen) struct HeldNavigator(pub(in crate::screen) Entity);

/// What is known of a screen's entity from one change to the next.
#[derive(Component, Default)]
pub(in crate::screen) struct ScreenRecord {
    pub(in crate::screen) params: Params,
    pub(in crate::screen) is_built: bool,
    /// The observers that its builder added, which a rebuild would add again.
    pub(in crate::screen) observers: Vec<Entity>,
    /// The entities that its builder tied to it, which go with its content.
    pub(in crate::screen) ties: Vec<Entity>,
    pub(in crate::screen) is_stacked: bool,
    pub(in crate::screen) was_focused: bool,
    pub(in crate::screen) did_focus: bool,
    /// It is the active tab, or was and has yet to be put away.
    pub(in crate::screen) was_active_tab: bool,
    /// For a tab that has been left and has yet to be put away: the top of its stack.
    pub(in crate::screen) left_on: Option<ScreenKey>,
}

/// On a frame: its screen.
#[derive(Component, Clone, Copy)]
pub(crate) struct FrameOf(pub(in crate::screen) Entity);

/// On a screen: the `Name` of the control to focus when it next has input.
#[derive(Component)]
pub(crate) struct FocusRequest {
    pub(crate) name: String,
    pub(crate) is_link: bool,
    /// How many controls of that name come before the one that is meant.
    pub(crate) namesakes: usize,
}

/// Marks a stack that is showing two panes side by side, because of a screen's `split_at` option.
/// The plugin puts this component on the stack's [`Navigator`] entity.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::split"]
pub struct SplitView {
    /// The screen in the first pane, which is the one that has `split_at`.
    pub list: Entity,
}
