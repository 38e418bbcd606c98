//! The row of glyphs and labels along the bottom of each root.

use bevy::prelude::*;

use super::{
    components::{self, Clearance, KeepsClear, TOUCH_TARGET},
    glyph::Glyph,
    slots::{self, Slot, Socket},
    style::parts::Part,
    text::ThemedText,
    theme::Theme,
};
use crate::{
    ecs::{Edit, Lookup, Removals, Set, order_children, spawn_box, spawn_filled},
    input::{MenuAction, Prompt, PromptButton, PromptLabels, PromptTarget, Prompts, Shortcut},
    layout::{Edge, StylePart},
    screen::{DisplaySettings, Translator},
};

const MARGIN: f32 = 6.0;

/// On a root: its bar.
#[derive(Component)]
pub(super) struct Bar(Entity);

/// How tall a prompt is. It grows only once large text has made the glyphs taller than that.
fn row_height(theme: &Theme) -> f32 {
    (TOUCH_TARGET * theme.unit()).max((theme.glyph_height() + 2.0).ceil())
}

pub(super) fn measure_prompt_bars(world: &mut World) {
    for root in world.all_with::<Prompts>() {
        let bar = world.get::<Bar>(root).and_then(|bar| world.get::<ComputedNode>(bar.0));
        let height = bar.map_or(0.0, |bar| bar.content_box().height() * bar.inverse_scale_factor);
        // Whole rows only, so that rounding at another scale moves nothing.
        let (unit, row) = (world.resource::<Theme>().unit(), row_height(world.resource()));
        let room = (height / row).round().max(1.0) * row + 2.0 * MARGIN * unit;
        let wanted = Clearance(if world.resource::<Theme>().show_prompts { room } else { 0.0 });
        if world.get(root) != Some(&wanted) {
            world.try_insert(root, wanted);
        }
    }
}

/// On a child of the bar: the prompts that it shows. It is kept for as long as those are the same.
#[derive(Component)]
struct Drawn(Vec<Prompt>);

/// The line under a prompt that grows while its shortcut is held.
#[derive(Component)]
pub(super) struct HoldMeter(Entity);

pub(super) fn draw_prompt_bars(world: &mut World, removals: &mut Removals) {
    let is_all_stale = slots::have_changed(world, removals)
        || world.is_resource_changed::<Theme>()
        || world.is_resource_changed::<PromptLabels>()
        || world.is_resource_changed::<Translator>();
    for root in world.all_with::<Prompts>() {
        if is_all_stale || world.is_changed::<Prompts>(root) {
            let bar = prepare_bar(world, root, is_all_stale);
            if world.resource::<Theme>().show_prompts
                && !slots::is_filled(world, Slot::Prompts.of(root))
            {
                fill_bar(world, root, bar);
            }
        }
    }
}

/// Returns a root's bar, which is spawned if need be, and emptied if it `is_stale`.
fn prepare_bar(world: &mut World, root: Entity, is_stale: bool) -> Entity {
    let known =
        world.get::<Bar>(root).map(|bar| bar.0).filter(|&bar| world.get_entity(bar).is_ok());
    if let Some(bar) = known.filter(|_| !is_stale) {
        return bar;
    }
    let row = Node {
        position_type: PositionType::Absolute,
        left: px(0),
        right: px(0),
        bottom: px(0),
        justify_content: JustifyContent::End,
        flex_wrap: FlexWrap::Wrap,
        ..components::row(world.resource())
    };
    let bar = known.unwrap_or_else(|| spawn_box(world, root, default()));
    slots::rescue(world, bar);
    if let Ok(mut bar) = world.get_entity_mut(bar) {
        bar.despawn_children();
    }
    let padding = Vec2::new(8.0, MARGIN);
    world.set(bar, row);
    world.set(bar, ZIndex(1));
    world.try_insert(
        bar,
        KeepsClear { owner: root, edge: Edge::Bottom, takes_room: false, padding },
    );
    world.try_insert(bar, Socket(Slot::Prompts.of(root)));
    world.try_insert(root, Bar(bar));
    bar
}

fn fill_bar(world: &mut World, root: Entity, bar: Entity) {
    let mut old = world.get::<Children>(bar).map(|all| all.to_vec()).unwrap_or_default();
    old.retain(|&button| world.has::<Drawn>(button));
    let mut order = Vec::new();
    let prompts: Vec<Prompt> =
        world.get::<Prompts>(root).into_iter().flat_map(|all| all.iter()).cloned().collect();
    for group in prompts.chunk_by(are_bumpers) {
        let is_same = |&node: &Entity| world.get::<Drawn>(node).is_some_and(|own| own.0 == group);
        order.push(match old.iter().position(is_same) {
            Some(at) => old.remove(at),
            None => spawn_group(world, bar, group),
        });
    }
    old.into_iter().for_each(|button| _ = world.try_despawn(button));
    order_children(world, bar, &order);
}

fn are_bumpers(first: &Prompt, second: &Prompt) -> bool {
    [first.target, second.target]
        == [MenuAction::PreviousTab, MenuAction::NextTab].map(PromptTarget::Menu)
}

/// Spawns one prompt, or several that must stay on one line of the bar.
fn spawn_group(world: &mut World, bar: Entity, group: &[Prompt]) -> Entity {
    let node = match group {
        [prompt] => spawn_prompt(world, bar, prompt),
        _ => {
            let row = components::row(world.resource());
            let row = spawn_box(world, bar, row);
            group.iter().for_each(|prompt| _ = spawn_prompt(world, row, prompt));
            row
        }
    };
    world.try_insert(node, Drawn(group.to_vec()));
    node
}

fn spawn_prompt(world: &mut World, parent: Entity, prompt: &Prompt) -> Entity {
    let (labels, translator) = (world.resource::<PromptLabels>(), world.resource::<Translator>());
    let (theme, display) = (world.resource::<Theme>(), world.resource::<DisplaySettings>());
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
        // The theme's unit is applied to this later, as to all of the chrome's lengths.
        height: px(row_height(theme) / theme.unit()),
        padding: UiRect::horizontal(px(if label.is_some() { 8 } else { 0 })),
        justify_content: JustifyContent::End,
        align_items: AlignItems::Center,
        column_gap: px(8),
        border_radius: BorderRadius::all(px(theme.corner(8.0))),
        ..components::row(display)
    };
    // Dark words would be lost on a scrim, so they get a background.
    let has_dark_words = theme.muted.luminance() < theme.background.luminance();
    let fill = BackgroundColor(if has_dark_words { theme.background } else { Color::NONE });
    let accent = theme.accent;
    let roles = (PromptButton(prompt.target), AccessibleLabel::new(&prompt.label));
    let button = world.spawn((roles, node, fill, ChildOf(parent))).id();
    world.try_insert(button, Part(StylePart::Prompt));
    if let Some(binding) = prompt.binding {
        world.spawn((Glyph::new(binding, prompt.brand), ChildOf(button)));
    }
    if let Some(label) = label {
        world.spawn((Text(label), ThemedText::Caption, ChildOf(button)));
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
        let line = spawn_filled(world, button, line, accent);
        world.try_insert(line, HoldMeter(shortcut));
    }
    button
}

pub(super) fn show_hold_progress(world: &mut World) {
    for line in world.all_with::<HoldMeter>() {
        if let Some(&HoldMeter(shortcut)) = world.get(line)
            && let Some(progress) = world.get(shortcut).map(Shortcut::progress)
        {
            world.set_in_node(line, |node| &mut node.width, percent(progress * 100.0));
        }
    }
}
