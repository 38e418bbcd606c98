//! The row of glyphs and labels along the bottom of each root.

use bevy::prelude::*;

use super::{
    components::{self, Clearance, KeepsClear, TOUCH_TARGET},
    glyph::Glyph,
    slots::{Slot, Slots, Socket},
    text::ThemedText,
    theme::Theme,
};
use crate::{
    ecs::order_children,
    input::{MenuAction, Prompt, PromptButton, PromptLabels, PromptTarget, Prompts, Shortcut},
    layout::Edge,
    screen::{DisplaySettings, Translator},
};

const MARGIN: f32 = 6.0;

/// On a root: its bar.
#[derive(Component)]
pub(super) struct Bar(Entity);

pub(super) fn measure_prompt_bars(
    theme: Res<Theme>,
    roots: Query<(Entity, Option<&Bar>, Option<&Clearance>), With<Prompts>>,
    sizes: Query<&ComputedNode>,
    mut commands: Commands,
) {
    for (root, bar, current) in &roots {
        let height = bar
            .and_then(|bar| sizes.get(bar.0).ok())
            .map_or(0.0, |bar| bar.content_box().height() * bar.inverse_scale_factor);
        // Whole rows only, so that rounding at another scale moves nothing.
        let room = (height / TOUCH_TARGET).round().max(1.0) * TOUCH_TARGET + 2.0 * MARGIN;
        let wanted = Clearance(if theme.show_prompts { room } else { 0.0 });
        if current != Some(&wanted) {
            commands.entity(root).try_insert(wanted);
        }
    }
}

/// On a prompt's button, which is kept for as long as the prompt is the same.
#[derive(Component)]
pub(super) struct Drawn(Prompt);

/// The line under a prompt that grows while its shortcut is held.
#[derive(Component)]
pub(super) struct HoldMeter(Entity);

pub(super) fn draw_prompt_bars(
    mut slots: Slots,
    display: Res<DisplaySettings>,
    (labels, translator): (Res<PromptLabels>, Res<Translator>),
    theme: Res<Theme>,
    roots: Query<(Entity, Ref<Prompts>, Option<&Bar>)>,
    drawn: Query<(Entity, &Drawn, &ChildOf)>,
    mut commands: Commands,
) {
    let is_all_stale = slots.have_changed()
        || theme.is_changed()
        || labels.is_changed()
        || translator.is_changed();
    for (root, prompts, bar) in
        roots.iter().filter(|(_, prompts, _)| prompts.is_changed() || is_all_stale)
    {
        let row = Node {
            position_type: PositionType::Absolute,
            left: px(0),
            right: px(0),
            bottom: px(0),
            justify_content: JustifyContent::End,
            flex_wrap: FlexWrap::Wrap,
            ..components::row(&display)
        };
        let known = bar.map(|bar| bar.0).filter(|&bar| commands.get_spawned_entity(bar).is_ok());
        let bar = known
            .unwrap_or_else(|| commands.spawn((Pickable::IGNORE, ZIndex(1), ChildOf(root))).id());
        commands.entity(root).try_insert(Bar(bar));
        if is_all_stale {
            slots.rescue(bar, &mut commands);
        }
        let Ok(mut own) = commands.get_entity(bar) else { continue };
        let clear = KeepsClear {
            owner: root,
            edge: Edge::Bottom,
            takes_room: false,
            padding: Vec2::new(8.0, MARGIN),
        };
        if is_all_stale || known.is_none() {
            own.despawn_children().try_insert((row, clear, Socket(Slot::Prompts.of(root))));
        }
        if !theme.show_prompts || slots.is_filled(Slot::Prompts.of(root)) {
            continue;
        }
        let mut old: Vec<(Entity, &Drawn, &ChildOf)> =
            drawn.iter().filter(|(.., parent)| parent.parent() == bar && !is_all_stale).collect();
        let mut keep_or_spawn =
            |prompt: &Prompt| match old.iter().position(|(_, own, _)| own.0 == *prompt) {
                Some(at) => old.remove(at).0,
                None => {
                    let button = commands.spawn((Drawn(prompt.clone()), ChildOf(bar))).id();
                    spawn_prompt(
                        &theme,
                        &display,
                        &labels,
                        &translator,
                        prompt,
                        commands.entity(button),
                    );
                    button
                }
            };
        let order: Vec<Entity> = prompts.iter().map(&mut keep_or_spawn).collect();
        old.into_iter().for_each(|(button, ..)| commands.entity(button).try_despawn());
        commands.queue(move |world: &mut World| order_children(world, bar, &order));
    }
}

fn spawn_prompt(
    theme: &Theme,
    display: &DisplaySettings,
    labels: &PromptLabels,
    translator: &Translator,
    prompt: &Prompt,
    mut button: EntityCommands<'_>,
) {
    // The two bumpers share one word, which keeps the bar to one line on a phone.
    let label = match prompt.target {
        PromptTarget::Menu(MenuAction::PreviousTab) => None,
        PromptTarget::Menu(MenuAction::NextTab) => Some(translator.translate(&labels.tabs)),
        _ if prompt.is_hold => {
            Some(format!("{} {}", prompt.label, translator.translate(&labels.hold)))
        }
        _ => Some(prompt.label.clone()),
    };
    let node = Node {
        min_width: px(TOUCH_TARGET),
        height: px(TOUCH_TARGET),
        padding: UiRect::horizontal(px(if label.is_some() { 8 } else { 0 })),
        justify_content: JustifyContent::End,
        align_items: AlignItems::Center,
        column_gap: px(8),
        border_radius: BorderRadius::all(px(theme.corner(8.0))),
        ..components::row(display)
    };
    // Dark words would be lost on a scrim.
    if theme.muted.luminance() < theme.background.luminance() {
        button.insert(BackgroundColor(theme.background));
    }
    button.insert((PromptButton(prompt.target), node, AccessibleLabel::new(&prompt.label)));
    if let Some(binding) = prompt.binding {
        button.with_child(Glyph::new(binding, prompt.brand));
    }
    if let Some(label) = label {
        button.with_child((Text::new(label), ThemedText::Caption));
    }
    if let (PromptTarget::Shortcut(shortcut), true) = (prompt.target, prompt.is_hold) {
        let line = Node {
            position_type: PositionType::Absolute,
            left: px(0),
            bottom: px(2),
            width: percent(0),
            height: px(3),
            ..default()
        };
        button.with_child((
            HoldMeter(shortcut),
            line,
            BackgroundColor(theme.accent),
            Pickable::IGNORE,
        ));
    }
}

pub(super) fn show_progress(
    mut meters: Query<(&HoldMeter, &mut Node)>,
    shortcuts: Query<&Shortcut, Changed<Shortcut>>,
) {
    for (HoldMeter(shortcut), mut line) in &mut meters {
        if let Ok(shortcut) = shortcuts.get(*shortcut) {
            line.width = percent(shortcut.progress() * 100.0);
        }
    }
}
