//! What is wrong with the controls on show, judged without pressing any.

use std::collections::{HashMap, HashSet};

use bevy::{
    a11y::AccessibilityNode, ecs::archetype::ArchetypeId, prelude::*, ui::OverrideClip,
    ui_widgets::SliderValue,
};

use super::report::{Fault, Flaw};
use crate::{
    chrome::{HeaderButton, Item, Outside},
    ecs::scroll_axes,
    focus::{ControlKind, Controls, FocusDirection, SkipInAudit, VirtualList},
    input::Sliders,
    router::{Destination, ScreenName},
    screen::{ActionButton, Inert, SafeArea, menu_scale, upward_in},
    testing::Driver,
};

/// Rounding may move an edge by this much, in logical pixels.
const SLACK: f32 = 1.0;

/// A control that takes input now.
pub(super) struct Control {
    pub(super) entity: Entity,
    pub(super) id: ControlId,
    pub(super) kind: ControlKind,
    pub(super) can_focus: bool,
    /// Whether it could take focus, but for a trap that holds it.
    pub(super) is_shut_out: bool,
    pub(super) is_skipped: bool,
    /// Whether it is in a virtual list, and so comes and goes as that scrolls.
    pub(super) is_virtual: bool,
    pub(super) likeness: Likeness,
}

impl Control {
    pub(super) fn flaw(&self, fault: Fault, message: impl Into<String>) -> Flaw {
        Flaw {
            fault,
            name: self.id.label.clone(),
            message: message.into(),
            node: Some(self.entity),
        }
    }
}

/// What a control is known by from one app to the next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ControlId {
    pub(super) label: String,
    /// How many before it have the same.
    pub(super) nth: usize,
}

/// Controls that are equal in this probably do the same thing.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Likeness {
    /// The kind of action that it sends, and the screens that it names.
    Sends(&'static str, Vec<ScreenName>),
    /// What it does is unknown, so all that there is to go by is its components.
    Built(ArchetypeId),
}

impl Driver {
    /// The nodes that are drawn and take input, in reading order. While a popup is open, they are
    /// its own.
    pub(super) fn live_nodes(&mut self) -> Vec<Entity> {
        let Some(top) = self.popup().or(self.played_root()) else { return Vec::new() };
        let world = self.world();
        let mut nodes = self.drawn_under(top);
        nodes.retain(|&node| {
            upward_in(world, node).all(|above| world.get::<Inert>(above).is_none())
        });
        nodes
    }

    /// In reading order, with those that cannot take focus last.
    pub(super) fn controls(&mut self) -> Vec<Control> {
        fn classify(
            In((root, nodes)): In<(Entity, Vec<Entity>)>,
            controls: Controls,
        ) -> Vec<(Entity, ControlKind, bool)> {
            let live = nodes.into_iter().filter(|&node| controls.is_enabled(node));
            live.filter_map(|node| {
                Some((node, controls.kind(node)?, controls.can_focus(root, node)))
            })
            .collect()
        }
        let Some(root) = self.played_root() else { return Vec::new() };
        let nodes = self.live_nodes();
        let mut found =
            self.world_mut().run_system_cached_with(classify, (root, nodes)).unwrap_or_default();
        // The prompt bar has a Back too, and its place among the nodes depends on when the theme
        // arrived.
        found.sort_by_key(|&(.., can_focus)| !can_focus);
        let shut_out = self.shut_out(found.iter().filter(|own| own.2).map(|own| own.0));
        let world = self.world();
        let mut counts: HashMap<String, usize> = HashMap::new();
        let mut number = |label: String| {
            let count = counts.entry(label.clone()).or_default();
            ControlId { label, nth: std::mem::replace(count, *count + 1) }
        };
        let control =
            |(place, (entity, kind, can_focus)): (usize, (Entity, ControlKind, bool))| Control {
                entity,
                kind,
                can_focus: can_focus && !shut_out.contains(&entity),
                is_shut_out: shut_out.contains(&entity),
                id: number(
                    self.name(entity)
                        .filter(|label| !label.trim().is_empty())
                        .map_or_else(|| format!("#{}", place + 1), String::from),
                ),
                is_virtual: self.is_in_virtual_list(entity),
                is_skipped: upward_in(world, entity)
                    .any(|node| world.get::<SkipInAudit>(node).is_some()),
                likeness: match world
                    .get::<ActionButton>(entity)
                    .map(|button| &button.0)
                    .filter(|action| action.destination().is_some())
                {
                    Some(action) => {
                        let steps = action.destinations().iter().flat_map(Destination::steps);
                        Likeness::Sends(
                            action.kind().tag(),
                            steps.map(|step| step.name.clone()).collect(),
                        )
                    }
                    None => Likeness::Built(world.entity(entity).archetype().id()),
                },
            };
        found.into_iter().enumerate().map(control).collect()
    }

    /// The trap that holds the focus.
    pub(super) fn trap(&mut self) -> Option<Entity> {
        fn trap(focused: In<Entity>, controls: Controls) -> Option<Entity> {
            controls.trap_around(*focused)
        }
        let focused = self.focused_control()?;
        self.world_mut().run_system_cached_with(trap, focused).ok()?
    }

    fn shut_out(&mut self, controls: impl Iterator<Item = Entity>) -> HashSet<Entity> {
        let Some(trap) = self.trap() else { return HashSet::new() };
        let mut outside: HashSet<Entity> =
            controls.filter(|&own| upward_in(self.world(), own).all(|node| node != trap)).collect();
        if !outside.is_empty() {
            // A neighbour that the game has named leads out of a trap.
            let walks = self.walks(None);
            outside.retain(|own| !walks.contains_key(own));
        }
        outside
    }

    pub(super) fn is_in_virtual_list(&self, node: Entity) -> bool {
        upward_in(self.world(), node).any(|above| self.world().get::<VirtualList>(above).is_some())
    }

    /// Whether a button of the gamepad does the same, as for a header's Back or a tab.
    pub(super) fn has_own_button(&self, control: &Control) -> bool {
        let own = self.world().entity(control.entity);
        own.contains::<HeaderButton>() || own.contains::<Item>()
    }

    pub(super) fn is_unlabelled(&self, control: &Control) -> bool {
        let spoken =
            self.world().get::<AccessibilityNode>(control.entity).and_then(|node| node.label());
        spoken.is_none_or(|label| label.trim().is_empty())
    }

    /// Whether this direction changes a control, and moves no focus.
    pub(super) fn keeps(&mut self, control: Entity, direction: FocusDirection) -> bool {
        fn keeps(In((control, direction)): In<(Entity, FocusDirection)>, sliders: Sliders) -> bool {
            sliders.keeps(control, direction)
        }
        self.world_mut().run_system_cached_with(keeps, (control, direction)).unwrap_or_default()
    }

    /// What a slider or a choice says now.
    pub(super) fn reading(&self, control: Entity) -> (Vec<String>, Option<f32>) {
        let texts =
            self.drawn_under(control).into_iter().filter_map(|part| self.world().get::<Text>(part));
        let value = self.world().get::<SliderValue>(control);
        (texts.map(|text| text.0.clone()).collect(), value.map(|value| value.0))
    }

    /// Bevy's own buttons under no root, as on a title that is no screen.
    pub(super) fn loose_buttons(&mut self) -> Vec<Vec2> {
        fn loose(
            nodes: Query<(Entity, &InheritedVisibility), With<Node>>,
            controls: Controls,
            skipped: Query<(), With<SkipInAudit>>,
        ) -> Vec<Entity> {
            let is_loose = |&node: &Entity| {
                controls.kind(node).is_some()
                    && controls.is_foreign(node)
                    && !controls.scope.upward(node).any(|above| skipped.contains(above))
            };
            nodes
                .iter()
                .filter(|(_, shown)| shown.get())
                .map(|(node, _)| node)
                .filter(is_loose)
                .collect()
        }
        let buttons = self.world_mut().run_system_cached(loose).unwrap_or_default();
        let mut places: Vec<Vec2> =
            buttons.into_iter().map(|own| self.rect(own).center()).collect();
        places.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
        places
    }

    /// Where scrolling can bring a part of `node`. It is `None` if some of that stays cut off, or
    /// outside the window.
    pub(super) fn in_sight(&self, node: Entity, mut rect: Rect) -> Option<Rect> {
        let world = self.world();
        for outer in upward_in(world, node) {
            let Some(overflow) = world.get::<Node>(outer).map(|node| node.overflow) else {
                continue;
            };
            let scrolls = scroll_axes(overflow);
            let clips = BVec2::new(!overflow.x.is_visible(), !overflow.y.is_visible());
            let view = self.rect(outer);
            let size = rect.size().min(view.size());
            rect = Rect::from_center_size(
                Vec2::select(scrolls, view.center(), rect.center()),
                Vec2::select(scrolls, size, rect.size()),
            );
            if (is_outside(rect, view) & clips).any() {
                return None;
            }
            if world.get::<OverrideClip>(outer).is_some() {
                break;
            }
        }
        Some(rect)
            .filter(|&rect| !is_outside(rect, self.rect(self.played_root().unwrap_or(node))).any())
    }

    /// The size of the window, for a message.
    pub(super) fn at_size(&self) -> String {
        let window = self.played_root().map(|root| self.rect(root)).unwrap_or_default();
        format!("at {}x{}", window.width(), window.height())
    }

    /// What is wrong with a control's place and size in this window.
    pub(super) fn misplacement(
        &self,
        control: &Control,
        touch_target: f32,
    ) -> Vec<(Fault, String)> {
        let world = self.world();
        let Some(root) = self.played_root() else { return Vec::new() };
        let (window, own, at) = (self.rect(root), self.rect(control.entity), self.at_size());
        let to_window = menu_scale(world);
        let insets = world.resource::<SafeArea>().insets(window.size() / to_window);
        let safe = Rect {
            min: window.min + insets.min_inset * to_window,
            max: window.max - insets.max_inset * to_window,
        };

        let mut faults = Vec::new();
        match self.in_sight(control.entity, own) {
            None => faults.push((Fault::OffScreen, format!("{at} it is not wholly in sight"))),
            Some(rect)
                if world.get::<Outside>(control.entity).is_none()
                    && is_outside(rect, safe).any() =>
            {
                faults.push((
                    Fault::OutsideSafeArea,
                    format!("{at} it reaches outside the safe area"),
                ));
            }
            Some(_) => {}
        }
        if own.size().min_element() < touch_target - SLACK / 2.0 {
            let (width, height) = (own.width().round(), own.height().round());
            faults.push((
                Fault::TooSmall,
                format!("{at} it is {width}x{height}, and a finger needs {touch_target}"),
            ));
        }
        faults
    }
}

/// On each axis.
pub(super) fn is_outside(rect: Rect, bounds: Rect) -> BVec2 {
    rect.min.cmplt(bounds.min - SLACK) | rect.max.cmpgt(bounds.max + SLACK)
}
