//! What sits on the entities of screens, navigators and roots.

use std::sync::Arc;

use bevy::prelude::*;
use serde::de::DeserializeOwned;

use crate::{
    ecs::Countdown,
    layout::{Advance, InputMode, ScreenItem, ScreenOptions},
    router::{NavigatorKind, Params, RouterName, ScreenKey, ScreenName},
};

/// A live screen. Its route struct and its [`ScreenOptions`] sit beside this, and its content is
/// its children.
///
/// The entity is a UI node that fills the space under its header and centres a column. Insert a
/// `Node` to lay it out another way.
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
    /// Its name in the layout.
    pub fn name(&self) -> &ScreenName {
        &self.name
    }

    /// Whether its route is `T`.
    pub fn is<T: DeserializeOwned>(&self) -> bool {
        self.name.is::<T>()
    }

    /// Its key in the root's [`NavigationTree`](crate::router::NavigationTree).
    pub fn key(&self) -> ScreenKey {
        self.key
    }

    /// Its [`NavigationRoot`](crate::screen::NavigationRoot).
    pub fn root(&self) -> Entity {
        self.root
    }

    /// The [`Navigator`] that it is in.
    pub fn navigator(&self) -> Entity {
        self.navigator
    }

    /// The node that fills the navigator, and dims what lies behind a dialog.
    pub fn frame(&self) -> Entity {
        self.frame
    }

    /// The node inside the frame that transitions move. A child added to it goes above the content.
    pub fn card(&self) -> Entity {
        self.card
    }
}

/// The screen or root whose navigator this screen is in. Unlike `ChildOf`, it holds while dormant.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[relationship(relationship_target = Screens)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct ScreenOf(pub(in crate::screen) Entity);

impl ScreenOf {
    /// The screen or root.
    pub fn holder(&self) -> Entity {
        self.0
    }
}

/// The screens in the navigator that this screen or root holds, in no set order.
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

/// Marks the screen that the player is on, and each screen that holds it.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct FocusedScreen;

/// Marks a screen that is drawn: focused, under a dialog, or in a transition.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct ShownScreen;

/// Marks a screen that is alive but not drawn. Queries still see its entities.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct DormantScreen;

/// While a screen has this, it stays drawn and is not despawned, and its root's "did" events wait.
///
/// A transition inserts it on [`ScreensRearranged`](crate::screen::ScreensRearranged), and removes
/// it when done.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct ScreenHold;

/// On a drawer, sheet or list that is on its way to rest.
#[derive(Component, Default)]
pub(crate) struct Gliding;

/// While a [`Navigator`] has this, it shows one more screen, for a gesture to move.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::components"]
pub enum AlsoShow {
    /// The card beneath a stack's top one.
    Beneath,
    /// This tab, in front, once it is live.
    Tab(ScreenName),
}

/// Nothing in or under this node takes focus, clicks or presses. Covered screens get it by
/// themselves; put it on a panel of your own to the same effect.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct Inert;

/// Despawns this entity when the screen is despawned. It can be any entity: a scene, a sound.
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

/// Despawns this entity when the screen next loses focus. Spawn it on `ScreenFocused`.
#[derive(Component, Reflect, Clone, Copy, Debug)]
#[relationship(relationship_target = FocusTies)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct TiedToFocus(pub Entity);

#[derive(Component, Debug)]
#[relationship_target(relationship = TiedToFocus, linked_spawn)]
pub struct FocusTies(Vec<Entity>);

/// The UI node of a live navigator, with what a tab bar or any other look needs to draw it.
///
/// Its first child is the outlet that screens appear in. A child added to it is laid out higher on
/// the screen than that. The `wizard` example draws from this.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[require(NavigatorLayers)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct Navigator {
    /// The screen or root that holds it.
    pub holder: Entity,
    /// The node that its screens appear in.
    pub outlet: Entity,
    /// Its kind.
    pub kind: NavigatorKind,
    /// The game's own router, if it has one.
    pub router: Option<RouterName>,
    /// Its screens whose conditions hold, opened or not, in layout order. Empty for a stack.
    pub items: Vec<NavigatorItem>,
    /// How many screens it has stacked, or opened.
    pub height: usize,
    /// The name of the screen that it shows.
    pub active: Option<ScreenName>,
    /// The options of that screen, which say how its tab bar or drawer looks.
    pub options: ScreenOptions,
    /// Whether it is a drawer, and open. A permanent one never is.
    pub is_open: bool,
}

/// One tab, or one entry in a drawer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NavigatorItem {
    /// The screen's name.
    pub name: ScreenName,
    /// Its merged options.
    pub options: ScreenOptions,
}

impl NavigatorItem {
    /// Whether it belongs in a tab bar or a drawer.
    pub fn is_listed(&self) -> bool {
        self.options.hidden != Some(true)
    }

    /// Whether the player can choose it: it is listed, and not locked.
    pub(crate) fn is_open_to_player(&self) -> bool {
        self.is_listed() && self.options.locked != Some(true)
    }
}

/// The screens that a [`Navigator`] draws, each list from back to front.
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Component)]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct NavigatorLayers {
    pub(in crate::screen) shown: Vec<Entity>,
    pub(in crate::screen) drawn: Vec<Entity>,
}

impl NavigatorLayers {
    /// Those that the state says to show.
    pub fn shown(&self) -> &[Entity] {
        &self.shown
    }

    /// Those, and the ones that a [`ScreenHold`] keeps.
    pub fn drawn(&self) -> &[Entity] {
        &self.drawn
    }
}

/// On a root: where its player's input goes.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(opaque, Component, Clone, Debug)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::components"]
pub struct InputTarget {
    /// The deepest focused screen, or the one under it if that lets input pass through.
    pub screen: Option<Entity>,
    /// The [`Navigator`] whose open drawer has input instead of that screen.
    pub drawer: Option<Entity>,
    /// Whether the menu has input, or the game, or both.
    pub mode: InputMode,
}

impl InputTarget {
    /// Whether controls take focus and presses.
    pub fn is_menu(&self) -> bool {
        self.screen.is_some() && self.mode != InputMode::Gameplay
    }

    /// Whether the game's own input is silent.
    pub fn is_exclusive(&self) -> bool {
        self.screen.is_some() && self.mode == InputMode::Menu
    }

    /// The entity that an action from the player's device starts at.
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

/// On a stack's [`Navigator`] while it shows two panes.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::screen::split"]
pub struct SplitView {
    /// The screen in the first pane.
    pub list: Entity,
}
