//! The nodes that rows are made of, and what each row has to say.

use bevy::prelude::*;

use crate::{
    chrome::{Shaped, SkinState, TOUCH_TARGET, ThemedText},
    input::{Binding, GamepadBrand},
    screen::Phrase,
};

/// On a row: all that its parts show.
#[derive(Component, Clone, Default, PartialEq)]
pub(super) struct Shown {
    pub(super) label: String,
    /// The label and a button's `confirm`, for a popup, which follows the language by itself.
    pub(super) title: Phrase,
    pub(super) question: Phrase,
    pub(super) description: String,
    /// The value, in words.
    pub(super) readout: String,
    /// How far along a slider is. A toggle that is on has 1.
    pub(super) fraction: f32,
    /// Whether there is a value before this one, and one after.
    pub(super) can_step: [bool; 2],
    pub(super) bindings: [Option<Binding>; 2],
    pub(super) brand: GamepadBrand,
    pub(super) is_disabled: bool,
    pub(super) is_hidden: bool,
}

/// On a row that has a plate behind it: the state that this was last painted for.
#[derive(Component)]
#[require(Shown, Shaped)]
pub(super) struct Plate(pub(super) Option<SkinState>);

/// On a row: what came of the last press, until focus leaves.
#[derive(Component)]
pub(super) struct Note(pub(super) String);

#[derive(Component, Clone, Copy)]
pub(super) struct Part {
    pub(super) row: Entity,
    pub(super) role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Text that is coloured by something else.
    Words,
    Label,
    Readout,
    Note,
    /// A node that only lays others out, in reading order.
    Group,
    /// What a pointer works a slider by.
    Grip,
    /// The dark ground of a track or a field.
    Well,
    Fill,
    Switch,
    Knob,
    /// The button that steps back (0) or on (1), and the picture on it.
    Stepper(usize),
    Arrow(usize),
    Caret,
    Slot(usize),
}

/// How wide the part that shows a value is.
pub(super) const VALUE_WIDTH: f32 = 260.0;

/// Spawns the parts of one row.
pub(super) struct Parts<'a, 'w, 's> {
    pub(super) commands: &'a mut Commands<'w, 's>,
    pub(super) row: Entity,
}

impl Parts<'_, '_, '_> {
    pub(super) fn add(&mut self, parent: Entity, role: Role, bundle: impl Bundle) -> Entity {
        // Bevy would hover a part and not its row, but these two must hear the pointer themselves.
        let pickable = if matches!(role, Role::Grip | Role::Stepper(_)) {
            default()
        } else {
            Pickable::IGNORE
        };
        self.commands
            .spawn((
                Part { row: self.row, role },
                Shaped::default(),
                pickable,
                bundle,
                ChildOf(parent),
            ))
            .id()
    }

    /// Gives the row its plate and its label. In a narrow window, what follows wraps under the label.
    pub(super) fn plate(&mut self) {
        let plate = Node {
            width: percent(100),
            min_height: px(56),
            flex_shrink: 0.0,
            flex_wrap: FlexWrap::Wrap,
            align_items: AlignItems::Center,
            align_content: AlignContent::Center,
            column_gap: px(12),
            padding: UiRect::axes(px(16), px(4)),
            border_radius: BorderRadius::all(px(10)),
            ..default()
        };
        self.commands.entity(self.row).try_insert_if_new((Plate(None), plate));
        // It takes nearly all the spare room, and what has wrapped under it takes all of its own line.
        let label = Node {
            flex_grow: 1000.0,
            max_width: percent(100),
            margin: UiRect::vertical(px(6)),
            ..default()
        };
        self.add(self.row, Role::Label, (ThemedText::Body, wrapping(Justify::Left), label));
    }

    /// The node at the end of the row, for its value.
    pub(super) fn end(&mut self, width: f32) -> Entity {
        let node = Node {
            width: px(width),
            flex_grow: 1.0,
            max_width: percent(100),
            min_height: px(TOUCH_TARGET),
            align_items: AlignItems::Center,
            justify_content: JustifyContent::End,
            ..default()
        };
        self.add(self.row, Role::Group, node)
    }

    pub(super) fn readout(&mut self, parent: Entity, justify: Justify, node: Node) {
        self.add(
            parent,
            Role::Readout,
            (ThemedText::Body, wrapping(justify), Node { min_width: px(0), ..node }),
        );
    }
}

/// A player's long name breaks where it must.
pub(super) fn wrapping(justify: Justify) -> TextLayout {
    TextLayout::new(justify, LineBreak::WordOrCharacter)
}

pub(super) fn pill(width: Val, height: f32) -> Node {
    Node {
        width,
        height: px(height),
        flex_shrink: 0.0,
        border_radius: BorderRadius::MAX,
        ..default()
    }
}

/// A corner, which is turned to make an arrow: the default font has none.
pub(super) fn corner() -> Node {
    Node {
        width: px(11),
        height: px(11),
        flex_shrink: 0.0,
        border: UiRect { left: px(3), bottom: px(3), ..default() },
        ..default()
    }
}
