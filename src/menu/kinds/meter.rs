//! `Meter`: a number as a bar, or as a count of icons.

use accesskit::Role;
use bevy::prelude::*;

use crate::{
    chrome::{Part, show_picture},
    ecs::{Edit, Set},
    layout::StylePart,
    menu::{
        item::{
            kind::{ItemContext, ItemKind},
            parts::{paint_icon_size, paint_picture, unshrinking},
            state::{ItemState, PaintContext},
        },
        widgets::{Bar, spawn_node, speak_number, spoken},
    },
    screen::{NumberStyle, Phrase, Translator, data::trimmed},
    transition::set_opacity,
};

/// A meter with a higher `max` has this many icons, each of which stands for more than one.
const MOST_ICONS: f32 = 100.0;

/// Up to this many icons stay in one line, and have a grid make room for them.
const MOST_IN_ONE_LINE: usize = 6;

/// How strongly an icon shows that stands for nothing.
const UNLIT: f32 = 0.2;

/// The share of its `max` that a meter shows, and that `max`, while the game lacks their values.
const STAND_IN: (f64, f64) = (0.6, 5.0);

pub(super) struct Meter;

impl ItemKind for Meter {
    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert(spoken(Role::Meter));
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.let_pointer_through();
        match item.keys().icon {
            Some(_) => draw_icons(item),
            None => draw_bar(item),
        }
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let own = item.item().clone();
        let (keys, reader) = (own.keys(), &mut item.reader());
        let max = keys.max.as_ref().map_or(Some(1.0), |max| reader.number(max, STAND_IN.1));
        let amount = keys
            .amount
            .as_ref()
            .zip(max)
            .and_then(|(own, max)| reader.number(own, max * STAND_IN.0));
        let Some((amount, max)) = amount.zip(max) else {
            state.is_hidden = true;
            return;
        };
        // `max` does away with NaN too.
        let (amount, max) = (amount.max(0.0), if max.is_finite() { max.max(0.0) } else { 0.0 });
        state.fraction = if max > 0.0 { (amount / max).min(1.0) as f32 } else { 0.0 };
        state.max = max as f32;
        let meter = item.entity();
        speak_number(item.world, meter, amount.min(max), (0.0, max));
        let words = match keys.max {
            Some(_) => {
                let both = [amount.min(max), max].map(|own| Phrase::number(trimmed(own, 1)));
                Phrase::Joined(both.into(), " / ")
            }
            None => Phrase::Number(format!("{:.0}%", state.fraction * 100.0), NumberStyle::Percent),
        };
        state.value_text = item.world.resource::<Translator>().say(&words);
    }
}

fn draw_bar(item: &mut ItemContext<'_>) {
    item.set_node(Node { width: px(200), height: px(16), ..unshrinking() });
    let (meter, whole) = (item.entity(), percent(100));
    let bar = Bar::spawn(item.world, meter, whole, Val::Auto);
    for (node, part) in [(bar.track, StylePart::Track), (bar.fill, StylePart::Fill)] {
        item.world.set_in_node(node, |node| &mut node.height, whole);
        item.set_style_part(node, part);
    }
    item.paint(bar.track, move |track, look| {
        let (per_cent, behind) = (
            look.state.fraction * 100.0,
            look.theme.background.mix(&look.theme.text, 0.2).with_alpha(0.85),
        );
        track.world_scope(|world| bar.show(world, per_cent, behind, look.accent()));
    });
}

fn draw_icons(item: &mut ItemContext<'_>) {
    item.set_node(Node { column_gap: px(4), row_gap: px(4), ..unshrinking() });
    item.paint(item.entity(), |meter, look| {
        let own = meter.id();
        meter.world_scope(|world| show_icons(world, own, look));
    });
}

fn show_icons(world: &mut World, meter: Entity, look: &PaintContext<'_>) {
    let whole = look.state.max.min(MOST_ICONS);
    let (count, lit) = (whole.ceil() as usize, whole * look.state.fraction);
    let mut icons = world.get::<Children>(meter).map(|all| all.to_vec()).unwrap_or_default();
    let wrap = if count > MOST_IN_ONE_LINE { FlexWrap::Wrap } else { FlexWrap::NoWrap };
    world.set_in_node(meter, |node| &mut node.flex_wrap, wrap);
    icons.drain(count.min(icons.len())..).for_each(|spare| _ = world.try_despawn(spare));
    icons.resize_with(count, || {
        let icon = spawn_node(world, meter, Node { flex_shrink: 0.0, ..default() });
        show_picture(world, icon, default());
        world.try_insert(icon, Part(StylePart::Icon));
        icon
    });
    for (at, icon) in icons.into_iter().enumerate() {
        let Ok(mut node) = world.get_entity_mut(icon) else { continue };
        paint_picture(&mut node, look);
        paint_icon_size(&mut node, look);
        // The last icon of a part of one is partly lit. Rounding must not make that of a whole one.
        let share = ((lit - at as f32).clamp(0.0, 1.0) * 100.0).round() / 100.0;
        set_opacity(icon, 1.0 - (1.0 - UNLIT) * (1.0 - share))(world);
    }
}
