//! `Toggle`.

use bevy::{
    ecs::world::DeferredWorld,
    prelude::*,
    ui::Checked,
    ui_widgets::{Checkbox, ValueChange},
};

use crate::{
    ecs::{Later, Lookup, Observe, mark},
    layout::{ScreenItem, StylePart},
    menu::{
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind, with_item},
            parts::{fill, set_in_node},
            state::{ItemState, PaintContext},
        },
        widgets::pill,
    },
    router::Value,
    screen::data::ValueType,
};

pub(super) struct Toggle;

impl ItemKind for Toggle {
    fn check(&self, check: &mut ItemCheck<'_>) {
        if check.bound.as_ref().is_some_and(|bound| bound.value_type() != ValueType::Bool) {
            check.wrong_type("a `bool`");
        }
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert(Checkbox);
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.draw_row();
        let track = Node { padding: UiRect::all(px(4)), ..pill(px(56), 30.0) };
        let track = item.add_part(item.entity(), track);
        item.set_style_part(track, StylePart::Toggle);
        item.paint(track, paint_track);
        let knob = item.add_part(track, pill(px(22), 22.0));
        item.set_style_part(knob, StylePart::Knob);
        item.paint(knob, paint_knob);
    }

    fn first_value(&self, _: &ItemContext<'_>) -> Option<Value> {
        Value::new(&false).ok()
    }

    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let is_on = state.value.as_ref().is_some_and(|value| value.to() == Ok(true));
        state.fraction = f32::from(is_on);
        let entity = item.entity();
        mark::<Checked>(item.world, entity, is_on);
    }
}

fn paint_track(track: &mut EntityWorldMut<'_>, look: &PaintContext<'_>) {
    let (side, colour) = match look.state.fraction > 0.0 {
        true => (JustifyContent::End, look.accent()),
        false => (JustifyContent::Start, look.theme.background),
    };
    set_in_node(track, |node| &mut node.justify_content, side);
    fill(track, colour);
}

fn paint_knob(knob: &mut EntityWorldMut<'_>, look: &PaintContext<'_>) {
    let colour = match look.state {
        ItemState { fraction, .. } if *fraction > 0.0 => look.theme.on_accent,
        ItemState { is_disabled: true, .. } => look.theme.muted,
        _ => look.theme.text,
    };
    fill(knob, colour);
}

pub(super) fn add_observers(app: &mut App) {
    app.on(take_checkbox_request);
}

/// Bevy's `Checkbox` turns a press into this request, and leaves the change to its owner.
fn take_checkbox_request(asked: On<ValueChange<bool>>, mut world: DeferredWorld) {
    let ValueChange { source, value, .. } = *asked;
    if world.has::<ScreenItem>(source) {
        world.later(move |world| with_item(world, source, |_, item| item.set_value(value)));
    }
}
