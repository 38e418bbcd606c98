//! A panel in the middle of a root, for a list, a question or a keyboard.
//!
//! A panel is a [`PopupScope`] and not a screen. It therefore works under any kind of navigator,
//! and is in no save or link.

use bevy::{a11y::AccessibilityNode, ecs::world::DeferredWorld, prelude::*, ui::FocusPolicy};

use crate::{
    chrome::{Clearance, Part, Shaped, SkinState, Theme, ThemedText},
    compat::{FromPointer, PointerClick},
    ecs::{Edit, Later, Lookup, Set},
    focus::{PopupScope, ScrollsByDrag, close_popup},
    layout::{ScreenOptions, StylePart},
    menu::widgets::{spawn_line, spawn_node},
    screen::{InputTarget, Phrase, SafeArea, Translated, root_in},
};

/// The room between a panel and the edge of the safe area.
const MARGIN: f32 = 8.0;
/// A title with more characters than this is shown as a paragraph.
const LONGEST_HEADING: usize = 60;

/// The node that dims what lies behind a popup. The variant says what a tap does.
#[derive(Component)]
#[require(FillsRoot)]
pub(crate) enum Scrim {
    /// A click or a tap outside the panel closes the popup.
    ClosesOutside,
    /// Any touch closes the popup. A click does not, since it may be the popup's answer.
    ClosesAtAnyTouch,
    /// No tap closes the popup. It came up by itself, perhaps under a finger.
    Stays,
}

/// A node that covers its root, and keeps its content clear of the safe area and the prompt bar.
#[derive(Component, Default)]
pub(crate) struct FillsRoot;

/// A popup's panel. The field is its padding.
#[derive(Component)]
#[require(Shaped)]
pub(crate) struct Panel(pub(super) Vec2);

/// Marks the scrim of a popup that asks a question.
#[derive(Component, Default)]
pub(super) struct HasAnswers;

/// The mark on the chosen option in a list.
#[derive(Component)]
pub(crate) struct ChosenDot;

#[derive(Clone, Copy)]
pub(crate) struct Popup {
    pub(crate) root: Entity,
    /// The popup's outermost node. Give it to `close_popup`.
    pub(crate) scrim: Entity,
    pub(crate) panel: Entity,
    pub(crate) title: Entity,
    /// The column for its content, which scrolls if it must.
    pub(crate) body: Entity,
}

impl Popup {
    /// Opens a popup in the root that `node` is under, if there is one.
    pub(crate) fn open(world: &mut World, node: Entity, title: Phrase, width: f32) -> Option<Self> {
        let root = root_in(world, node)?;
        let column = Node {
            flex_direction: FlexDirection::Column,
            align_items: AlignItems::Center,
            min_height: px(0),
            ..default()
        };
        let scrim = Node {
            position_type: PositionType::Absolute,
            width: percent(100),
            height: percent(100),
            justify_content: JustifyContent::Center,
            // A flex row settles the panel's width before its height. In a flex column, the panel's
            // text would wrap at the wrong width.
            flex_direction: FlexDirection::Row,
            ..column.clone()
        };
        let mut spoken = accesskit::Node::new(accesskit::Role::Dialog);
        spoken.set_modal();
        let scrim = world.spawn((scrim, ChildOf(root))).id();
        world.set(scrim, FocusPolicy::Block);
        world.try_insert(scrim, AccessibilityNode::from(spoken));
        world.try_insert(scrim, Translated::spoken(title.clone()));
        world.try_insert(scrim, Scrim::ClosesOutside);
        world.try_insert(scrim, PopupScope::Despawn);
        let panel = Node {
            width: px(width),
            min_width: px(0),
            max_height: percent(100),
            border: UiRect::all(px(1)),
            border_radius: BorderRadius::all(px(18)),
            ..column.clone()
        };
        let panel = world.spawn((panel, ChildOf(scrim))).id();
        world.try_insert(panel, (Panel(Vec2::new(8.0, 16.0)), Part(StylePart::Dialog)));
        // A long title shrinks first and scrolls, which leaves the buttons their room.
        let title_frame = Node {
            width: percent(100),
            min_height: px(world.resource::<Theme>().line_height() + 20.0),
            flex_shrink: 1000.0,
            padding: UiRect::px(8.0, 8.0, 0.0, 8.0),
            overflow: Overflow::scroll_y(),
            ..column.clone()
        };
        let title_frame = spawn_node(world, panel, title_frame);
        let is_long = title.original().chars().count() > LONGEST_HEADING;
        let style = if is_long { ThemedText::Body } else { ThemedText::Heading };
        let title = spawn_line(world, title_frame, title, style);
        let body = Node {
            width: percent(100),
            row_gap: px(10),
            padding: UiRect::all(px(6)),
            overflow: Overflow::scroll_y(),
            ..column
        };
        let body = spawn_node(world, panel, body);
        [title_frame, body].into_iter().for_each(|area| world.try_insert(area, ScrollsByDrag));
        Some(Self { root, scrim, panel, title, body })
    }

    /// Adds a line of text.
    pub(crate) fn say(self, world: &mut World, text: Phrase, style: ThemedText) -> Entity {
        spawn_line(world, self.body, text, style)
    }
}

pub(crate) fn paint_popups(world: &mut World) {
    let covers = world.all_with::<FillsRoot>();
    if covers.is_empty() {
        return;
    }
    let theme = world.resource::<Theme>().clone();
    for cover in covers {
        if world.has::<Scrim>(cover) {
            let is_opaque = theme.scrim.alpha() >= 0.5 && is_question_over_dialog(world, cover);
            world.set(
                cover,
                BackgroundColor(if is_opaque { theme.scrim.with_alpha(1.0) } else { theme.scrim }),
            );
        }
        if let Some(padding) = clearance(world, cover) {
            world.set_in_node(cover, |node| &mut node.padding, padding);
        }
    }
    for dot in world.all_with::<ChosenDot>() {
        world.set(dot, BackgroundColor(theme.accent));
        world.set(dot, BorderColor::all(theme.on_accent));
    }
    for panel in world.all_with::<Panel>() {
        let Some(&Panel(padding)) = world.get(panel) else { continue };
        theme.panel.wear(SkinState::Rest, theme.surface, world, panel);
        world.set(panel, BorderColor::all(theme.panel.unless_worn(theme.control)));
        world.set_in_node(panel, |node| &mut node.padding, theme.panel.clear_of_frame(padding));
    }
}

/// Whether a question lies over a screen that is a dialog itself. The ends of that screen's panel
/// would show around it, and its buttons would look like answers.
fn is_question_over_dialog(world: &World, scrim: Entity) -> bool {
    let screen = root_in(world, scrim).and_then(|root| world.get::<InputTarget>(root)?.screen);
    world.has::<HasAnswers>(scrim)
        && screen.and_then(|own| world.get(own)).is_some_and(ScreenOptions::is_dialog)
}

/// The padding that keeps the content of `cover` off its root's insets and prompt bar.
fn clearance(world: &World, cover: Entity) -> Option<UiRect> {
    let root = world.get::<ChildOf>(cover)?.parent();
    let size = world.get::<ComputedUiRenderTargetInfo>(root)?.logical_size();
    let BorderRect { min_inset, max_inset } = world.resource::<SafeArea>().insets(size);
    let (min, max) = (min_inset + MARGIN, max_inset + MARGIN);
    let prompts = world.get::<Clearance>(root).map_or(0.0, |room| room.0);
    Some(UiRect::px(min.x, max.x, min.y, max.y + prompts))
}

pub(crate) fn close_on_scrim_click(click: On<PointerClick>, mut world: DeferredWorld) {
    let closes = match world.get::<Scrim>(click.entity) {
        Some(Scrim::ClosesOutside) => click.original_event_target() == click.entity,
        Some(Scrim::ClosesAtAnyTouch) => click.by_pointer().is_touch(),
        Some(Scrim::Stays) | None => false,
    };
    if closes {
        world.later(close_popup(click.entity));
    }
}
