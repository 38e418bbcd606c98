//! What a player would see.

use accesskit::Role;
use bevy::{a11y::AccessibilityNode, prelude::*};

use super::Driver;
use crate::{
    focus::RootFocus,
    input::PromptButton,
    menu::{ItemState, label_in_template},
    router::{NavigationTree, ScreenPath},
    screen::{NavigationState, Screen},
};

impl Driver {
    /// The navigation state.
    pub fn state(&self) -> &NavigationState {
        self.world().resource()
    }

    /// Returns the path of the primary root's focused screens. You can compare the path with text,
    /// as in `assert_eq!(driver.path(), "Settings > Audio")`.
    pub fn path(&self) -> ScreenPath {
        self.played_tree().map(NavigationTree::focused_path).unwrap_or_default()
    }

    /// Returns the control that has the input focus in the primary root.
    pub fn focused_control(&self) -> Option<Entity> {
        self.world().get::<RootFocus>(self.played_root()?)?.control()
    }

    /// Returns the [label](Self::label) of the control that has the input focus in the primary
    /// root.
    pub fn focused_label(&self) -> Option<&str> {
        self.label(self.focused_control()?)
    }

    /// Returns the label that the driver knows a node by. That is the node's `Name`, or else its
    /// first text, or else its accessible label.
    ///
    /// For an item with no `name` inside a `For` or a `With`, the label is the item's `label` with
    /// that element's values filled in, as in `Potion: 40`.
    pub fn label(&self, entity: Entity) -> Option<&str> {
        label_in_template(self.world(), entity).or_else(|| self.name(entity))
    }

    /// What a node is known by, whatever values it shows.
    pub(super) fn name(&self, entity: Entity) -> Option<&str> {
        let world = self.world();
        let text = || self.drawn_under(entity).into_iter().find_map(|part| world.get::<Text>(part));
        (world.get::<Name>(entity).map(Name::as_str))
            .or_else(|| text().map(|text| text.as_str()))
            .or_else(|| world.get::<AccessibilityNode>(entity)?.label())
    }

    /// Returns every text that is drawn under any root, in reading order.
    pub fn visible_text(&self) -> Vec<&str> {
        self.drawn()
            .filter_map(|entity| self.world().get::<Text>(entity))
            .map(|text| text.as_str())
            .collect()
    }

    /// Returns the drawn control with this [label](Self::label), or else any drawn node with this
    /// `Name`. If several match, the one in front is returned.
    ///
    /// Inside a `For`, a `Name` ends in the element's key or index, as in `Erase [2]`.
    ///
    /// # Panics
    /// Panics if nothing that is drawn has the label.
    #[track_caller]
    pub fn find(&self, label: &str) -> Entity {
        match self.find_among(self.drawn(), label) {
            Some(entity) => entity,
            None => {
                panic!("nothing that is drawn has the label {label:?}{}", self.why_not_started())
            }
        }
    }

    /// Looks only in the root that is played, since each player may have the same menus.
    pub(super) fn find_own(&self, label: &str) -> Option<Entity> {
        self.find_among(self.drawn_under(self.played_root()?).into_iter(), label)
    }

    fn find_among(&self, nodes: impl Iterator<Item = Entity>, label: &str) -> Option<Entity> {
        let world = self.world();
        let is_candidate = |&entity: &Entity| {
            let role = world.get::<AccessibilityNode>(entity).map(|node| node.role());
            let is_control = role.is_some_and(|role| {
                !matches!(role, Role::GenericContainer | Role::Dialog | Role::List)
            }) && world.get::<Label>(entity).is_none();
            (is_control || world.get::<Name>(entity).is_some())
                && world.get::<Screen>(entity).is_none()
        };
        let is_named =
            |entity: Entity| [self.label(entity), self.name(entity)].contains(&Some(label));
        let reads_so =
            |entity: Entity| world.get::<ItemState>(entity).is_some_and(|own| own.label == label);
        let labelled = nodes.filter(is_candidate).filter(|&own| is_named(own) || reads_so(own));
        let is_prompt = |&entity: &Entity| world.get::<PromptButton>(entity).is_some();
        labelled.max_by_key(|entity| (is_named(*entity), !is_prompt(entity)))
    }

    /// Returns the rectangle that a node covers in the window, in logical pixels.
    #[track_caller]
    pub fn rect(&self, entity: Entity) -> Rect {
        let node = self.world().entity(entity);
        let (size, place) = node.components::<(&ComputedNode, &UiGlobalTransform)>();
        let camera = node
            .get::<ComputedUiTargetCamera>()
            .and_then(|target| self.world().get::<Camera>(target.get()?));
        let corner =
            camera.and_then(Camera::physical_viewport_rect).unwrap_or_default().min.as_vec2();
        let scale = camera.and_then(Camera::target_scaling_factor).unwrap_or(1.0);
        Rect::from_center_size((corner + place.translation) / scale, size.size / scale)
    }

    pub(super) fn played_root(&self) -> Option<Entity> {
        self.state().roots().nth(self.player)
    }

    pub(super) fn played_tree(&self) -> Option<&NavigationTree> {
        self.state().tree_of(self.played_root()?)
    }

    pub(super) fn drawn(&self) -> impl Iterator<Item = Entity> {
        self.state().roots().flat_map(|root| self.drawn_under(root))
    }

    pub(super) fn drawn_under(&self, top: Entity) -> Vec<Entity> {
        let world = self.world();
        let is_hidden = world.get::<Visibility>(top) == Some(&Visibility::Hidden);
        if is_hidden || world.get::<Node>(top).is_some_and(|node| node.display == Display::None) {
            return Vec::new();
        }
        let children = world.get::<Children>(top).into_iter().flatten();
        std::iter::once(top).chain(children.flat_map(|&child| self.drawn_under(child))).collect()
    }
}
