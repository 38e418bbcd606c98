//! The resource that holds every root's state.

use std::{fmt, sync::Arc};

use bevy::prelude::*;

use super::{
    link_rules::LinkRules,
    platform::WINDOW_FLAGS,
    root_state::{Phase, RootState},
};
use crate::{
    layout::LayoutIndex,
    link::LinkError,
    router::{
        Action, Destination, FlagName, Flags, IntoDestination, NavigationTree, Origin, Params,
        Reducer, ScreenKey, ScreenName, ScreenPath, ScreenState,
    },
};

/// The resource that records which screens are open in every root, and which flags are on.
///
/// You can only read this resource. To change the state, send an action with the `Navigation`
/// system param.
///
/// A method that takes no entity reads the primary root, which is the oldest root that still
/// exists.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// fn report(state: Res<NavigationState>) {
///     info!("the player is in {}", state.focused_path());
/// }
/// ```
#[derive(Resource, Reflect, Default)]
#[reflect(Resource)]
#[type_path = "bevy_screen_nav::screen::state"]
pub struct NavigationState {
    #[reflect(ignore)]
    pub(in crate::screen) roots: Vec<RootState>,
    #[reflect(ignore)]
    pub(in crate::screen) flags: Flags,
    /// The flags of the window's shape that the game has taken over, by setting or following them.
    #[reflect(ignore)]
    taken_over: Flags,
    #[reflect(ignore)]
    pub(in crate::screen) link_rules: LinkRules,
}

impl NavigationState {
    /// Iterates over the entity of every root, starting with the primary root.
    pub fn roots(&self) -> impl Iterator<Item = Entity> {
        self.roots.iter().map(|root| root.entity)
    }

    /// Returns the primary root, which is the oldest root that still exists. An action or a method
    /// that names no root uses this one.
    pub fn primary_root(&self) -> Option<Entity> {
        self.roots().next()
    }

    /// Returns the whole state of the primary root, or `None` until that root has a layout.
    pub fn tree(&self) -> Option<&NavigationTree> {
        self.tree_of(self.primary_root()?)
    }

    /// Returns the whole state of `root`, or `None` until that root has a layout.
    pub fn tree_of(&self, root: Entity) -> Option<&NavigationTree> {
        self.root(root).filter(|root| root.active.is_some()).map(|root| &*root.tree)
    }

    /// Returns the routing rules of `root`, with its flags and routers, or `None` until that root
    /// has a layout. Use the [`Reducer`] to try actions on a copy of the root's tree.
    pub fn reducer(&self, root: Entity) -> Option<&Reducer> {
        self.root(root)?.active.as_ref().map(|active| &*active.reducer)
    }

    /// Returns the names of the primary root's focused screens, outermost first, as in
    /// `Settings > Audio`.
    pub fn focused_path(&self) -> ScreenPath {
        self.tree().map(NavigationTree::focused_path).unwrap_or_default()
    }

    /// Returns the entity of the primary root's deepest focused screen.
    pub fn focused_screen(&self) -> Option<Entity> {
        self.roots.first()?.focused.last().map(|(entity, _)| *entity)
    }

    /// Returns whether the primary root would handle a `back` action. Guards are not taken into
    /// account.
    pub fn can_go_back(&self) -> bool {
        self.primary_root().is_some_and(|root| self.can_go_back_from(root))
    }

    /// Returns whether a `back` action that is sent from `entity` would be handled. Guards are not
    /// taken into account.
    ///
    /// `entity` is a live screen, or a root, which stands for its focused screen.
    pub fn can_go_back_from(&self, entity: Entity) -> bool {
        let Some((root, key)) = self.find(entity) else { return false };
        let holder = root.tree.screen(key).and_then(|screen| screen.holder);
        let holder = holder.unwrap_or_else(|| root.tree.deepest_navigator());
        root.active
            .as_ref()
            .is_some_and(|active| active.reducer.can_go_back_from(&root.tree, holder))
    }

    /// Whether the player's back leads anywhere from a screen, or from the one that has a root's
    /// input.
    pub(crate) fn player_can_go_back(&self, entity: Entity) -> bool {
        let Some((root @ RootState { active: Some(active), .. }, key)) = self.find(entity) else {
            return false;
        };
        let tree = root.tree.without(&root.overlays_above(&[key]));
        let mut origin = Origin::focused(&tree);
        origin.navigator =
            tree.screen(key).and_then(|screen| screen.holder).unwrap_or(origin.navigator);
        if root.unanswered.is_some() {
            let (outcome, plan) = active.reducer.plan(&tree, None, origin, &Action::back());
            return outcome.is_handled()
                && root.left_unanswered(&plan.under(&root.overlays, &root.tree)).is_none();
        }
        active.reducer.can_go_back_from(&tree, origin.navigator)
            || active.reducer.plan_way_back(&tree, None, origin, &Action::back()).is_some()
    }

    /// Returns the entity of the screen that has `key` in the tree of `root`.
    pub fn entity(&self, root: Entity, key: ScreenKey) -> Option<Entity> {
        self.root(root)?.entity_of(key)
    }

    /// Returns the state of a live screen, or `None` if the entity is not a live screen.
    pub fn screen(&self, screen: Entity) -> Option<&ScreenState> {
        let (root, key) = self.find(screen)?;
        root.tree.screen(key).filter(|_| key != ScreenKey::ROOT)
    }

    /// Returns all of a live screen's params, including those that its route struct has no field
    /// for.
    pub fn params(&self, screen: Entity) -> Option<&Params> {
        self.screen(screen).map(ScreenState::params)
    }

    /// Returns the nearest screen called `name` that holds `screen`, at any depth. Query the
    /// returned entity for its route or its options.
    pub fn ancestor(&self, screen: Entity, name: impl Into<ScreenName>) -> Option<Entity> {
        let (root, key) = self.find(screen)?;
        let name = name.into();
        let is_named =
            |&key: &ScreenKey| root.tree.screen(key).is_some_and(|screen| screen.name == name);
        root.entity_of(root.tree.upward(key).skip(1).find(is_named)?)
    }

    /// Returns the link to a live screen.
    ///
    /// If `entity` is a root, the link leads to where that root's player is: the deepest focused
    /// screen that has a `path`.
    ///
    /// # Errors
    /// Fails if there is no such screen, if the screen has no `path`, or if a param that the path
    /// needs is missing.
    pub fn link(&self, entity: Entity) -> Result<String, LinkError> {
        let (root, key) = self.find(entity).ok_or(LinkError::NoScreen)?;
        let link = |key: ScreenKey| {
            self.format_link(root, &root.tree.destination(key).ok_or(LinkError::NoScreen)?)
        };
        let Some(deepest) = root.players_screen().filter(|_| key == ScreenKey::ROOT) else {
            return link(key);
        };
        let overlay = root.tree.focused().last().filter(|&top| top != deepest);
        overlay
            .into_iter()
            .chain(root.tree.upward(deepest))
            .map(link)
            .find(Result::is_ok)
            .unwrap_or_else(|| link(deepest))
    }

    /// Returns the link to any screen in the primary root's layout, whether or not that screen is
    /// live.
    ///
    /// # Errors
    /// Fails if the primary root has no layout yet, if the screen has no `path`, or if a param that
    /// the path needs is missing.
    pub fn link_to<M>(&self, to: impl IntoDestination<M>) -> Result<String, LinkError> {
        self.format_link(self.roots.first().ok_or(LinkError::NoScreen)?, &to.into_destination())
    }

    fn format_link(&self, root: &RootState, to: &Destination) -> Result<String, LinkError> {
        self.link_rules.format(&root.active.as_ref().ok_or(LinkError::NoScreen)?.index.links, to)
    }

    /// Returns the link that `root` will open once the `when` or `unless` of the link's screen
    /// holds. Use it to tell the player to sign in, for example.
    pub fn waiting_link(&self, root: Entity) -> Option<&str> {
        self.root(root)?.waiting_link.as_deref()
    }

    /// Returns whether `root` has started: it has its layout, and is past any splash screen.
    pub fn is_ready(&self, root: Entity) -> bool {
        self.root(root).is_some_and(|root| root.phase == Phase::Running)
    }

    /// Returns whether the flag with this name is on. Flags are shared by all roots.
    pub fn flag(&self, flag: &str) -> bool {
        self.flags.get(flag)
    }

    /// Returns the flags that are on, sorted by name, for a game to store or to show.
    ///
    /// The list leaves out `platform.narrow` and `platform.landscape` while those flags follow the
    /// window.
    pub fn flags_on(&self) -> Vec<FlagName> {
        self.flags.0.iter().filter(|flag| !self.follows_window(flag)).cloned().collect()
    }

    /// Every flag that is on, in order.
    pub(crate) fn all_flags_on(&self) -> &[FlagName] {
        &self.flags.0
    }

    pub(in crate::screen) fn follows_window(&self, flag: &str) -> bool {
        WINDOW_FLAGS.contains(&flag) && !self.taken_over.get(flag)
    }

    /// Leaves a flag to the game from now on, if it has followed the window so far.
    pub(in crate::screen) fn leave_to_game(&mut self, flag: &FlagName) {
        if self.follows_window(flag) {
            self.taken_over.set(flag, true);
        }
    }

    /// Turns a flag on before there is any root.
    pub(crate) fn preset_flag(&mut self, flag: &str) {
        self.flags.set(&flag.into(), true);
    }

    /// The link to where a root's player is, and to where each press of back would leave them.
    /// Guards are not asked.
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    pub(crate) fn links_on_way_back(&self, root: Entity) -> Option<Vec<Option<String>>> {
        /// A game's own router could go back for ever.
        const MOST: usize = 256;
        let root = self.root(root).filter(|root| root.phase == Phase::Running)?;
        let (reducer, mut tree) = (
            &root.active.as_ref()?.reducer,
            NavigationTree::clone(&root.tree.without(&root.overlays)),
        );
        let link = |tree: &NavigationTree| {
            let mut around = tree.upward(tree.focused().last()?);
            around.find_map(|key| self.format_link(root, &tree.destination(key)?).ok())
        };
        let mut links = vec![link(&tree)];
        while links.len() < MOST && reducer.reduce(&mut tree, &Action::back()).is_handled() {
            links.push(link(&tree));
        }
        Some(links)
    }

    /// Whether `ask` opened this screen.
    pub(crate) fn awaits_answer(&self, screen: Entity) -> bool {
        self.find(screen)
            .is_some_and(|(root, key)| root.callbacks.iter().any(|(asked, _)| *asked == key))
    }

    fn find(&self, entity: Entity) -> Option<(&RootState, ScreenKey)> {
        self.roots.iter().find_map(|root| {
            let mut screens = root.entities.iter().map(|(key, entity)| (*key, *entity));
            let screen = screens.find(|(_, other)| *other == entity).map(|(key, _)| key);
            Some((root, screen.or((root.entity == entity).then_some(ScreenKey::ROOT))?))
        })
    }

    pub(in crate::screen) fn root(&self, entity: Entity) -> Option<&RootState> {
        self.roots.iter().find(|root| root.entity == entity)
    }
}

impl fmt::Debug for NavigationState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.roots.iter().map(|root| (root.entity, &root.tree))).finish()
    }
}

/// Access to one root. It can fail at any time, since the game's code may despawn the root.
pub(in crate::screen) trait RootAccess {
    fn root(&self, root: Entity) -> Option<&RootState>;
    fn root_mut(&mut self, root: Entity) -> Option<&mut RootState>;
}

impl RootAccess for World {
    fn root(&self, root: Entity) -> Option<&RootState> {
        self.resource::<NavigationState>().root(root)
    }

    fn root_mut(&mut self, root: Entity) -> Option<&mut RootState> {
        let state = self.resource_mut::<NavigationState>().into_inner();
        state.roots.iter_mut().find(|state| state.entity == root)
    }
}

/// The layout that a root has started on.
pub(crate) fn layout_in_use(world: &World, root: Entity) -> Option<Arc<LayoutIndex>> {
    let active = world.root(root)?.active.as_ref()?;
    world.resource::<NavigationState>().is_ready(root).then(|| Arc::clone(&active.index))
}
