//! Draws what each row says, in the theme's colours.

use bevy::{a11y::AccessibilityNode, prelude::*};

use super::parts::{Note, Part, Plate, Role, Shown, wrapping};
use crate::{
    chrome::{self, Glyph, SkinState, Theme, ThemedText},
    compat::Found,
    focus::FocusedControl,
    input::UnderPointer,
    screen::{DisplaySettings, InputScope},
};

/// Text that shows the `description` of the focused row in its screen. A screen with `items` has one already.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[require(ThemedText = ThemedText::Muted, TextLayout = wrapping(Justify::Center))]
pub struct ItemDescription;

pub(super) fn paint_rows(
    mut plates: Query<(Entity, &Shown, &mut BackgroundColor, &mut Node, &mut Plate)>,
    mut spoken: Query<(&Shown, &mut AccessibilityNode), Changed<Shown>>,
    focused: Query<Entity, With<FocusedControl>>,
    pressed: Query<(), With<UnderPointer>>,
    scope: InputScope,
    (theme, display): (Res<Theme>, Res<DisplaySettings>),
    mut commands: Commands,
) {
    let in_use: Vec<Entity> = focused.iter().flat_map(|control| scope.upward(control)).collect();
    for (row, shown, mut fill, node, mut plate) in &mut plates {
        let state = SkinState::of(shown.is_disabled, pressed.contains(row), in_use.contains(&row));
        if plate.0 == Some(state) && !theme.is_changed() && !display.is_changed() {
            continue;
        }
        plate.0 = Some(state);
        let strength = match state {
            SkinState::Disabled => 0.2,
            SkinState::Rest => 0.45,
            SkinState::Focused | SkinState::Pressed => 1.0,
        };
        let plain = theme.control.with_alpha(theme.control.alpha() * strength);
        fill.set_if_neq(BackgroundColor(theme.row.wear(state, plain, &mut commands.entity(row))));
        node.map_unchanged(|node| &mut node.direction).set_if_neq(chrome::row(&display).direction);
    }
    for (shown, mut node) in &mut spoken {
        if !shown.readout.is_empty()
            || node.value().is_some() && node.role() != accesskit::Role::Label
        {
            node.set_value(shown.readout.as_str());
        }
        if !shown.description.is_empty() {
            node.set_description(shown.description.as_str());
        }
    }
}

type Painted = (
    Entity,
    Ref<'static, Part>,
    &'static mut Node,
    &'static mut BackgroundColor,
    &'static mut BorderColor,
    &'static mut UiTransform,
    Option<(&'static mut Text, &'static mut ThemedText)>,
    Option<&'static Glyph>,
);

pub(super) fn paint_parts(
    mut parts: Query<Painted>,
    rows: Query<(Ref<Shown>, Option<&Note>)>,
    (theme, display): (Res<Theme>, Res<DisplaySettings>),
    mut commands: Commands,
) {
    for (entity, part, mut node, mut fill, mut border, mut transform, text, glyph) in &mut parts {
        let Ok((shown, note)) = rows.get(part.row) else { continue };
        let is_stale =
            part.is_changed() || shown.is_changed() || theme.is_changed() || display.is_changed();
        if !is_stale && part.role != Role::Note {
            continue;
        }
        let dimmed =
            |colour: Color| if shown.is_disabled { theme.muted.with_alpha(0.5) } else { colour };
        let is_on = shown.fraction > 0.0;
        let mut wanted = Node { direction: chrome::row(&display).direction, ..node.clone() };
        match part.role {
            Role::Well => _ = fill.set_if_neq(BackgroundColor(theme.background)),
            Role::Fill => {
                wanted.width = percent(shown.fraction * 100.0);
                fill.set_if_neq(BackgroundColor(dimmed(theme.accent)));
            }
            Role::Switch => {
                wanted.justify_content =
                    if is_on { JustifyContent::End } else { JustifyContent::Start };
                fill.set_if_neq(BackgroundColor(if is_on {
                    dimmed(theme.accent)
                } else {
                    theme.background
                }));
            }
            Role::Knob => {
                // A slider's knob lies over the plate, and a switch's over the accent.
                let is_over_accent = is_on && shown.readout.is_empty();
                fill.set_if_neq(BackgroundColor(if is_over_accent {
                    theme.on_accent
                } else if shown.is_disabled {
                    theme.muted
                } else {
                    theme.text
                }));
            }
            Role::Arrow(side) => {
                let points_left = (side == 0) != display.right_to_left;
                transform.set_if_neq(UiTransform::from_rotation(Rot2::degrees(if points_left {
                    45.0
                } else {
                    225.0
                })));
                border.set_if_neq(BorderColor::all(if shown.can_step[side] {
                    dimmed(theme.accent)
                } else {
                    theme.muted.with_alpha(0.35)
                }));
            }
            Role::Caret => _ = border.set_if_neq(BorderColor::all(dimmed(theme.accent))),
            Role::Note => {
                wanted.display = if note.is_some() { Display::Flex } else { Display::None }
            }
            Role::Slot(side) => {
                match shown.bindings[side].map(|binding| Glyph::new(binding, shown.brand)) {
                    wanted if wanted.as_ref() == glyph => {}
                    Some(wanted) => _ = commands.entity(entity).try_insert(wanted),
                    None => _ = commands.entity(entity).try_remove::<Glyph>().despawn_children(),
                }
            }
            _ => {}
        }
        node.set_if_neq(wanted);

        let Some((mut text, mut style)) = text else { continue };
        let words = match part.role {
            Role::Readout => &shown.readout,
            Role::Note => note.map_or("", |note| &note.0),
            _ => &shown.label,
        };
        if text.0 != words {
            words.clone_into(&mut text.0);
        }
        if matches!(part.role, Role::Label | Role::Readout) {
            style.set_if_neq(if shown.is_disabled { ThemedText::Muted } else { ThemedText::Body });
        }
    }
}

pub(super) fn show_descriptions(
    mut lines: Query<(Entity, &mut Text), With<ItemDescription>>,
    focused: Query<Entity, With<FocusedControl>>,
    rows: Query<&Shown>,
    scope: InputScope,
) {
    for (line, mut text) in &mut lines {
        let beside = focused.iter().filter(|&control| scope.screen(control) == scope.screen(line));
        let mut described = rows
            .iter_many(beside.flat_map(|control| scope.upward(control)))
            .found()
            .map(|shown| &shown.description);
        text.set_if_neq(Text(
            described.find(|words| !words.is_empty()).cloned().unwrap_or_default(),
        ));
    }
}
