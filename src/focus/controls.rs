//! Which nodes are controls, and which can take focus now.

use bevy::{
    ecs::{
        query::QueryData,
        system::{SystemParam, SystemState},
        world::CommandQueue,
    },
    input_focus::{AutoFocus, InputFocus},
    prelude::*,
    text::EditableText,
    ui::InteractionDisabled,
    ui_widgets::{self, Checkbox, ListBox, ListItem, MenuItem, RadioButton, Slider},
};

use super::{
    components::{
        Adopted, FocusGroup, Focusable, FocusableWhileDisabled, OpenPopups, PopupScope, SliderRow,
        StartsFocused, Unfocusable,
    },
    virtual_list::{BuiltRows, RowAddress, SectionHeader, VirtualRow},
};
use crate::{
    compat::{ModalDialog, OlderButton, SelectedTab, Tab},
    ecs::{scroll_axes, with_cached},
    screen::{Inert, InputScope, InputTarget, Screen, ShownScreen},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ControlKind {
    /// `bevy_ui_widgets`' button, which handles the pointer itself.
    WidgetButton,
    /// The prelude's `Button`, or anything marked [`Focusable`].
    Plain,
    Checkbox,
    Radio,
    Slider,
    TextField,
    MenuItem,
    /// A row of a `ListBox` that is no other kind of control.
    ListRow,
    /// One of a `TabList`'s.
    Tab,
    /// No control, but the game has put `InputFocus` on it.
    Adopted,
}

#[derive(QueryData)]
struct Parts {
    text_field: Has<EditableText>,
    slider: Has<Slider>,
    slider_row: Has<SliderRow>,
    radio: Has<RadioButton>,
    checkbox: Has<Checkbox>,
    menu_item: Has<MenuItem>,
    widget_button: Has<ui_widgets::Button>,
    older_button: Has<OlderButton>,
    focusable: Has<Focusable>,
    list_row: Has<ListItem>,
    tab: Has<Tab>,
}

pub(super) type IsControl = Or<(
    With<OlderButton>,
    With<ui_widgets::Button>,
    With<Checkbox>,
    With<RadioButton>,
    With<Slider>,
    With<EditableText>,
    With<Focusable>,
    With<MenuItem>,
    With<ListItem>,
    With<Tab>,
    With<Adopted>,
)>;

type Closed = Or<(
    With<Inert>,
    (With<InteractionDisabled>, Without<FocusableWhileDisabled>),
    With<Unfocusable>,
)>;

#[derive(SystemParam)]
pub(crate) struct Controls<'w, 's> {
    pub(crate) scope: InputScope<'w, 's>,
    kinds: Query<'w, 's, Parts, IsControl>,
    nodes: Query<'w, 's, (&'static Node, &'static Visibility)>,
    controls_and_parents: Query<'w, 's, (), Or<(IsControl, With<Children>)>>,
    closed: Query<'w, 's, (), Closed>,
    children: Query<'w, 's, &'static Children>,
    pub(super) geometry:
        Query<'w, 's, (&'static ComputedNode, &'static UiGlobalTransform, &'static UiTransform)>,
    pub(super) shown: Query<'w, 's, &'static Screen, With<ShownScreen>>,
    // `MenuFocus` holds these, so none may read what a game's system could be writing beside it.
    popups: Query<'w, 's, &'static OpenPopups>,
    groups: Query<'w, 's, &'static FocusGroup>,
    tab_lists: Query<'w, 's, &'static SelectedTab>,
    targets: Query<'w, 's, &'static InputTarget>,
    virtual_rows: Query<'w, 's, AnyOf<(&'static VirtualRow, &'static SectionHeader)>>,
    pub(super) virtual_lists: Query<'w, 's, &'static BuiltRows>,
}

fn hides((node, visibility): (&Node, &Visibility)) -> bool {
    node.display == Display::None || visibility == Visibility::Hidden
}

/// As [`Controls::is_displayed`], for code that has the whole `World`.
pub(super) fn is_displayed_in(world: &World, entity: Entity) -> bool {
    !world.get(entity).zip(world.get(entity)).is_some_and(hides)
}

/// Runs `read` with the world's controls, for code that has the whole `World`. The commands that it
/// queues are applied before this returns.
pub(crate) fn with_controls(
    world: &mut World,
    read: &mut dyn FnMut(&World, &Controls<'_, '_>, &mut Commands<'_, '_>),
) {
    let mut queue = CommandQueue::default();
    with_cached(world, |world, state: &mut SystemState<Controls<'static, 'static>>| {
        if let Ok(controls) = state.get(world) {
            read(world, &controls, &mut Commands::new(&mut queue, world));
        }
    });
    queue.apply(world);
}

impl Controls<'_, '_> {
    /// Whether `entity` has a `C`.
    pub(crate) fn has<C: Component>(&self, entity: Entity) -> bool {
        self.scope.markers.has::<C>(entity)
    }

    fn is_popup_scope(&self, node: Entity) -> bool {
        self.has::<PopupScope>(node) || self.has::<ModalDialog>(node)
    }

    pub(crate) fn kind(&self, entity: Entity) -> Option<ControlKind> {
        Some(match self.kinds.get(entity).ok()? {
            PartsItem { text_field: true, .. } => ControlKind::TextField,
            PartsItem { slider: true, .. } | PartsItem { slider_row: true, .. } => {
                ControlKind::Slider
            }
            PartsItem { radio: true, .. } => ControlKind::Radio,
            PartsItem { checkbox: true, .. } => ControlKind::Checkbox,
            PartsItem { menu_item: true, .. } => ControlKind::MenuItem,
            PartsItem { tab: true, .. } => ControlKind::Tab,
            PartsItem { widget_button: true, .. } => ControlKind::WidgetButton,
            PartsItem { older_button: true, .. } | PartsItem { focusable: true, .. } => {
                ControlKind::Plain
            }
            PartsItem { list_row: true, .. } => ControlKind::ListRow,
            _ => ControlKind::Adopted,
        })
    }

    /// The control that `entity` is, or is part of. A popup is no part of the button that it hangs
    /// from.
    pub(crate) fn around(&self, entity: Entity) -> Option<Entity> {
        let ends = |&node: &Entity| self.kinds.contains(node) || self.is_popup_scope(node);
        self.scope.upward(entity).find(ends).filter(|&node| self.kinds.contains(node))
    }

    /// Judged by what the game set, since a new screen has no computed visibility yet.
    pub(crate) fn is_displayed(&self, entity: Entity) -> bool {
        !self.nodes.get(entity).is_ok_and(hides)
    }

    /// Whether neither it nor any ancestor is disabled.
    pub(crate) fn is_enabled(&self, entity: Entity) -> bool {
        !self.scope.upward(entity).any(|entity| self.has::<InteractionDisabled>(entity))
    }

    /// The open popup that `entity` is, or is in: a [`PopupScope`], or Bevy's `MenuPopup`.
    pub(crate) fn open_popup(&self, entity: Entity) -> Option<Entity> {
        self.scope.upward(entity).find(|&node| self.is_open_popup(node))
    }

    pub(crate) fn is_open_popup(&self, entity: Entity) -> bool {
        self.popups.iter().any(|popups| popups.open.contains(&entity))
    }

    fn popups(&self, root: Entity) -> impl Iterator<Item = Entity> {
        let open = self.popups.get(root).into_iter().flat_map(|popups| popups.open.iter().rev());
        open.copied().filter(|&popup| self.exists(popup) && self.is_displayed(popup))
    }

    /// A root's newest open popup, which has its buttons.
    pub(crate) fn popup(&self, root: Entity) -> Option<Entity> {
        self.popups(root).next()
    }

    /// A root's newest open [`PopupScope`] or `ModalDialog`, which has its focus and its clicks
    /// too.
    pub(crate) fn popup_scope(&self, root: Entity) -> Option<Entity> {
        self.popups(root).find(|&popup| self.is_popup_scope(popup))
    }

    /// Whether `entity` is `container` or is under it. Everything is within no container.
    pub(crate) fn is_within(&self, entity: Entity, container: Option<Entity>) -> bool {
        container.is_none_or(|container| self.scope.upward(entity).any(|node| node == container))
    }

    /// How moves treat the controls in `container`.
    pub(super) fn group(&self, container: Entity) -> Option<FocusGroup> {
        let own = self.groups.get(container).ok().copied();
        match self.is_open_popup(container) {
            true => Some(own.unwrap_or(FocusGroup::new().wrap_x().wrap_y()).trap()),
            false => own,
        }
    }

    /// The innermost container that moves from `entity` cannot leave.
    pub(crate) fn trap_around(&self, entity: Entity) -> Option<Entity> {
        self.scope.upward(entity).find(|&node| self.group(node).is_some_and(|group| group.trap))
    }

    pub(super) fn exists(&self, node: Entity) -> bool {
        self.nodes.contains(node)
    }

    /// Whether a container's children run from right to left.
    pub(super) fn is_mirrored(&self, container: Entity) -> bool {
        self.nodes.get(container).is_ok_and(|(node, _)| {
            node.direction == InlineDirection::Rtl
                || node.flex_direction == FlexDirection::RowReverse
        })
    }

    pub(super) fn is_placed_by_hand(&self, node: Entity) -> bool {
        self.nodes.get(node).is_ok_and(|(node, _)| node.position_type == PositionType::Absolute)
    }

    /// The `ListBox` that `entity` is a row of.
    pub(crate) fn list_of(&self, entity: Entity) -> Option<Entity> {
        self.kinds.get(entity).ok().filter(|parts| parts.list_row)?;
        self.scope.upward(entity).skip(1).find(|&node| self.has::<ListBox>(node))
    }

    /// The row of a virtual list that `entity` is, or is in.
    pub(crate) fn virtual_row(&self, entity: Entity) -> Option<VirtualRow> {
        let (row, header) =
            self.scope.upward(entity).find_map(|node| self.virtual_rows.get(node).ok())?;
        row.copied().or(header.map(|header| header.0))
    }

    pub(super) fn row_address(&self, row: Entity) -> Option<RowAddress> {
        let is_header = self.virtual_rows.get(row).ok()?.1.is_some();
        let VirtualRow { list, index } = self.virtual_row(row)?;
        Some(RowAddress { list: self.virtual_lists.get(list).ok()?.number, index, is_header })
    }

    /// What has taken the place of a row or header, if its list is at, under or just above `top`.
    pub(super) fn current_row(&self, top: Entity, was: RowAddress) -> Option<Entity> {
        let built =
            |list: Entity| self.virtual_lists.get(list).ok().filter(|own| own.number == was.list);
        let list = (self.scope.upward(top).nth(1).and_then(built))
            .or_else(|| built(self.find(top, &mut |node| built(node).is_some())?))?;
        list.current_nodes()[usize::from(was.is_header)]
    }

    /// Where focus lands on its way to `to`: one of Bevy's tab lists is entered at its selected
    /// tab.
    pub(super) fn landing(&self, root: Entity, from: Option<Entity>, to: Entity) -> Entity {
        let list = self.scope.upward(to).nth(1);
        let selected = list.and_then(|list| self.tab_lists.get(list).ok()?.0).filter(|&tab| {
            self.kind(to) == Some(ControlKind::Tab)
                && self.can_focus(root, tab)
                && from.is_none_or(|from| !self.is_within(from, list))
        });
        selected.unwrap_or(to)
    }

    /// Whether it is a node on show that is the game's own business, such as a chat box: outside
    /// every root, or in gameplay.
    pub(crate) fn is_foreign(&self, entity: Entity) -> bool {
        let is_gameplay = |root: Entity| !self.has_menu(root) && self.scope.takes_input(entity);
        self.nodes.contains(entity)
            && self.scope.root(entity).is_none_or(is_gameplay)
            && self.scope.upward(entity).all(|entity| self.is_displayed(entity))
    }

    pub(crate) fn has_menu(&self, root: Entity) -> bool {
        self.targets.get(root).is_ok_and(InputTarget::is_menu)
    }

    /// The kind of control that Bevy has focused, if that is [foreign](Self::is_foreign).
    pub(crate) fn foreign_kind(&self, focus: Option<&InputFocus>) -> Option<ControlKind> {
        self.kind(focus?.get().filter(|&node| self.is_foreign(node))?)
    }

    fn is_open(&self, entity: Entity) -> bool {
        self.is_displayed(entity) && !self.closed.contains(entity)
    }

    pub(crate) fn can_focus(&self, root: Entity, entity: Entity) -> bool {
        self.kinds.contains(entity) && self.can_hold_input(root, entity)
    }

    /// As [`Self::can_focus`], for a node that need not be a control.
    pub(super) fn can_hold_input(&self, root: Entity, entity: Entity) -> bool {
        self.scope.upward(entity).all(|entity| self.is_open(entity))
            && self.scope.root(entity) == Some(root)
            && self.is_within(entity, self.popup_scope(root))
    }

    pub(super) fn wants_focus(&self, entity: Entity) -> bool {
        self.has::<AutoFocus>(entity) || self.has::<StartsFocused>(entity)
    }

    pub(super) fn is_control(&self, entity: Entity) -> bool {
        self.kinds.contains(entity)
    }

    pub(super) fn children(&self, entity: Entity) -> impl DoubleEndedIterator<Item = Entity> {
        self.children.get(entity).into_iter().flatten().copied()
    }

    pub(super) fn may_hold_controls(&self, children: &Children) -> bool {
        children.iter().any(|child| self.controls_and_parents.contains(child))
    }

    /// Whether focus can go into a node, given that it can go into its parent.
    pub(super) fn can_enter(&self, entity: Entity) -> bool {
        self.nodes.contains(entity) && self.is_open(entity)
    }

    /// Shows `visit` each outermost control under `top` in reading order, hidden or not.
    pub(super) fn each_outermost(&self, top: Entity, visit: &mut impl FnMut(Entity)) {
        for child in self.children(top) {
            if self.is_control(child) { visit(child) } else { self.each_outermost(child, visit) }
        }
    }

    /// The first node at or under `top`, in reading order, that passes `test`.
    pub(super) fn find(
        &self,
        top: Entity,
        test: &mut impl FnMut(Entity) -> bool,
    ) -> Option<Entity> {
        if test(top) {
            return Some(top);
        }
        self.children(top)
            .filter(|&child| self.can_enter(child))
            .find_map(|child| self.find(child, test))
    }

    pub(super) fn first(&self, top: Entity) -> Option<Entity> {
        self.find(top, &mut |entity| self.kinds.contains(entity))
    }

    pub(super) fn in_reading_order(&self, top: Entity) -> Vec<Entity> {
        let mut all = Vec::new();
        self.find(top, &mut |entity| {
            all.extend(self.kinds.contains(entity).then_some(entity));
            false
        });
        all
    }

    pub(super) fn scroll_axes(&self, entity: Entity) -> BVec2 {
        scroll_axes(self.nodes.get(entity).map(|(node, _)| node.overflow).unwrap_or_default())
    }
}
