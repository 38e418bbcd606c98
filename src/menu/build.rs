//! Gives each new row its parts.

use accesskit::Role as Spoken;
use bevy::{a11y::AccessibilityNode, prelude::*, ui_widgets::Checkbox};

use super::{
    check::check_items,
    page::{FromLayout, WIDEST},
    parts::{Part, Parts, Role, Shown, VALUE_WIDTH, corner, pill, wrapping},
    rebinding,
    registry::Registry,
    values::OwnValue,
};
use crate::{
    chrome::{Shaped, TOUCH_TARGET, ThemedText, menu_button},
    focus::{Focusable, KeepsDirections, SliderRow},
    layout::{ItemKind, Problems, ScreenItem},
    screen::{ActionButton, Translated},
};

/// On a row: the item that it was built from.
#[derive(Component)]
#[require(Shown)]
pub(super) struct Built(ScreenItem);

/// An item that a custom row spawns is no change to the very system that ran it.
type IsUnbuilt = Or<(Changed<ScreenItem>, Without<Built>)>;

pub(super) fn build_rows(
    world: &mut World,
    new: &mut QueryState<(Entity, &ScreenItem, Option<&Built>), IsUnbuilt>,
) {
    let rows: Vec<(Entity, ScreenItem, Option<bool>)> = new
        .iter(world)
        .map(|(row, item, built)| (row, item.clone(), built.map(|built| built.0.kind == item.kind)))
        .collect();
    for (row, item, is_same_kind) in rows {
        if is_same_kind.is_some() || world.get::<FromLayout>(row).is_none() {
            report_faults(world, &item);
        }
        if is_same_kind == Some(false) {
            error!(
                "the row `{}` was another kind of item before; spawn a new one instead",
                item.label
            );
            continue;
        }
        let assets = world.get_resource::<AssetServer>().cloned();
        let lines =
            (item.kind == ItemKind::Bindings).then(|| rebinding::default_lines(world, &item.label));
        let custom = world
            .resource::<Registry>()
            .rows
            .get(&item.label)
            .copied()
            .filter(|_| item.kind == ItemKind::Custom);
        let mut commands = world.commands();
        let mut own = commands.entity(row);
        if is_same_kind.is_some() {
            own.despawn_children().try_remove::<OwnValue>();
        }
        own.try_insert(Built(item.clone()));
        let is_control = item.kind.has_value() || item.kind == ItemKind::Button;
        if let Some(name) = item.name.clone().or_else(|| is_control.then(|| item.label.clone())) {
            own.try_insert_if_new(Name::new(name));
        }
        let mut parts = Parts { commands: &mut commands, row };
        match item.kind.has_value() {
            true => build_setting(&mut parts, item.kind),
            false => build_content(&mut parts, &item, assets.as_ref()),
        }
        for line in lines.into_iter().flatten() {
            rebinding::spawn_row(&mut commands, row, &line);
        }
        if let Some(system) = custom {
            commands.run_system_with(system, row);
        }
        world.flush();
    }
}

/// A layout's items have been checked, but not one that the game has spawned.
fn report_faults(world: &World, item: &ScreenItem) {
    let mut problems = Problems::default();
    item.check(&mut problems);
    check_items(std::slice::from_ref(item), world, &mut problems);
    if let Err(faults) = problems.into_result(()) {
        error!("the row `{}` will not work: {faults}", item.label);
    }
}

/// A node goes in before whatever requires one. A node that the game gave the row stays.
fn build_content(parts: &mut Parts<'_, '_, '_>, item: &ScreenItem, assets: Option<&AssetServer>) {
    let (row, fixed) = (parts.row, Node { flex_shrink: 0.0, max_width: percent(100), ..default() });
    let mut own = parts.commands.entity(row);
    let words = |style: ThemedText, justify: Justify, node: Node| {
        (Part { row, role: Role::Words }, style, wrapping(justify), Label, node)
    };
    match (item.kind, &item.action, &item.image) {
        (ItemKind::Heading, ..) => own.try_insert_if_new(words(
            ThemedText::Title,
            Justify::Center,
            Node { margin: UiRect::bottom(px(12)), ..fixed },
        )),
        (ItemKind::Section, ..) => {
            let node = Node {
                align_self: AlignSelf::Stretch,
                margin: UiRect::px(16.0, 16.0, 12.0, 0.0),
                ..fixed
            };
            own.try_insert_if_new(words(ThemedText::Caption, Justify::Left, node))
        }
        (ItemKind::Text, ..) => own.try_insert_if_new(words(
            ThemedText::Body,
            Justify::Center,
            Node { max_width: px(WIDEST - 24.0), ..fixed },
        )),
        (_, Some(action), _) => own
            .try_insert_if_new(menu_button("", ()))
            .try_remove::<ActionButton>()
            .try_insert_if(ActionButton(action.clone()), || item.confirm.is_none())
            .queue_silenced(move |button: EntityWorldMut<'_>| {
                let label = button.get::<Children>().and_then(|children| children.last().copied());
                if let Some(Ok(mut label)) =
                    label.map(|label| button.into_world_mut().get_entity_mut(label))
                {
                    label
                        .insert((Part { row, role: Role::Words }, wrapping(Justify::Center)))
                        .remove::<Translated>();
                }
            }),
        (_, _, Some(image)) => {
            // An image keeps its proportions if a row shrinks it, and not if `max_width` does. `overflow` lets it shrink.
            let frame = Node {
                align_self: AlignSelf::Stretch,
                justify_content: JustifyContent::Center,
                align_items: AlignItems::Center,
                ..fixed
            };
            let picture = (
                ImageNode::new(image.load(assets)),
                Node { overflow: Overflow::hidden(), ..default() },
            );
            own.try_insert_if_new((frame, Pickable::IGNORE)).with_child((picture, Pickable::IGNORE))
        }
        _ => {
            let column = Node {
                align_self: AlignSelf::Stretch,
                flex_direction: FlexDirection::Column,
                align_items: AlignItems::Center,
                row_gap: px(10),
                ..fixed
            };
            own.try_insert_if_new((column, Shaped::default(), Pickable::IGNORE))
        }
    };
}

fn build_setting(parts: &mut Parts<'_, '_, '_>, kind: ItemKind) {
    let spoken = |role: Spoken| AccessibilityNode::from(accesskit::Node::new(role));
    let centred = Node {
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        ..default()
    };
    let growing = Node { flex_grow: 1.0, flex_basis: px(0), ..default() };
    parts.plate();
    let mut own = parts.commands.entity(parts.row);
    match kind {
        ItemKind::Toggle => {
            own.try_insert(Checkbox);
            let switch = parts.add(
                parts.row,
                Role::Switch,
                Node { padding: UiRect::all(px(4)), ..pill(px(56), 30.0) },
            );
            parts.add(switch, Role::Knob, pill(px(22), 22.0));
        }
        ItemKind::Slider => {
            own.try_insert((SliderRow, spoken(Spoken::Slider)));
            let end = parts.end(VALUE_WIDTH + 60.0);
            let grip = parts.add(
                end,
                Role::Grip,
                Node { height: px(TOUCH_TARGET), flex_grow: 1.0, ..centred },
            );
            let track = parts.add(grip, Role::Well, pill(percent(100), 10.0));
            let fill = parts.add(
                track,
                Role::Fill,
                Node {
                    justify_content: JustifyContent::End,
                    align_items: AlignItems::Center,
                    ..pill(px(0), 10.0)
                },
            );
            parts.add(
                fill,
                Role::Knob,
                Node { margin: UiRect::horizontal(px(-10)), ..pill(px(20), 20.0) },
            );
            parts.add(
                end,
                Role::Readout,
                (
                    ThemedText::Body,
                    TextLayout::new(Justify::Right, LineBreak::WordBoundary),
                    Node {
                        min_width: px(76),
                        flex_shrink: 0.0,
                        margin: UiRect::horizontal(px(2)),
                        ..default()
                    },
                ),
            );
        }
        ItemKind::Choice => {
            own.try_insert((KeepsDirections::Horizontal, spoken(Spoken::SpinButton)));
            let end = parts.end(VALUE_WIDTH);
            for side in 0..2 {
                let square = Node {
                    width: px(TOUCH_TARGET),
                    height: px(TOUCH_TARGET),
                    flex_shrink: 0.0,
                    ..centred.clone()
                };
                let stepper = parts.add(end, Role::Stepper(side), square);
                parts.add(stepper, Role::Arrow(side), corner());
                if side == 0 {
                    parts.readout(end, Justify::Center, growing.clone());
                }
            }
        }
        _ => {
            own.try_insert((
                Focusable,
                spoken(if kind == ItemKind::Field { Spoken::Button } else { Spoken::ComboBox }),
            ));
            let end = parts.end(VALUE_WIDTH);
            let well = Node {
                flex_grow: 1.0,
                min_width: px(0),
                min_height: px(TOUCH_TARGET),
                padding: UiRect::horizontal(px(14)),
                border_radius: BorderRadius::all(px(8)),
                ..centred
            };
            let well = parts.add(end, Role::Well, well);
            parts.readout(well, Justify::Left, growing);
            if kind == ItemKind::Dropdown {
                parts.add(
                    well,
                    Role::Caret,
                    (
                        corner(),
                        UiTransform {
                            translation: Val2::px(0, -3),
                            rotation: Rot2::degrees(-45.0),
                            ..default()
                        },
                    ),
                );
            }
        }
    }
}
