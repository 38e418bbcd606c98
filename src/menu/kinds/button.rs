//! `Button`: its label, icon or face, and the question that its `confirm` asks.

use bevy::{prelude::*, ui_widgets::Button};

use crate::{
    chrome::{OptionalLabel, TOUCH_TARGET, ThemedText, button_frame, show_picture},
    ecs::Edit,
    input::ChromeButton,
    layout::{Icon, StylePart},
    menu::{
        data::format::CANCEL,
        item::{
            kind::{ItemContext, ItemKind},
            parts::paint_plain_label,
        },
        popup::{
            dialog::{DIALOG_WIDTH, Ending, dialog_about},
            panel::Popup,
        },
        widgets::{whole_words, wrapping},
    },
    screen::{ActionButton, Navigate, NavigationExt},
};

/// The least width of a button that has others beside it.
const NARROW_BUTTON: f32 = 120.0;

pub(super) struct PushButton;

impl ItemKind for PushButton {
    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert((Button, ChromeButton));
        // A button that asks first sends its action from the dialog.
        match item.keys().action.clone().filter(|_| item.keys().confirm.is_none()) {
            Some(action) => item.insert(ActionButton(action)),
            None => item.world.try_remove::<ActionButton>(item.entity()),
        }
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        let (look, mut node) = button_frame();
        let (icon, has_face) = (item.keys().icon.clone(), !item.keys().items.is_empty());
        let is_side_by_side = item.is_side_by_side();
        if is_side_by_side {
            node.min_width = px(NARROW_BUTTON);
        }
        if has_face {
            (node.flex_direction, node.row_gap) = (FlexDirection::Column, px(8));
            (node.min_width, node.padding) = (px(TOUCH_TARGET), UiRect::all(px(12)));
        }
        if icon.is_some() {
            node.column_gap = px(12);
        }
        item.insert(look);
        item.set_node(node);
        if let Some(icon) = &icon {
            draw_icon(item, icon);
        }
        if has_face {
            return;
        }
        let layout = if is_side_by_side { whole_words } else { wrapping }(Justify::Center);
        let label = item.add_text(item.entity(), ThemedText::Body, layout, default());
        item.paint(label, paint_plain_label);
        if icon.is_some() {
            item.world.try_insert(label, OptionalLabel);
        }
    }

    fn activate(&self, item: &mut ItemContext<'_>) {
        let (button, confirm) = (item.entity(), item.keys().confirm.clone());
        if confirm.is_none() || dialog_about(item.world, button).is_some() {
            return;
        }
        let (question, state) = (item.phrase(confirm.as_deref()), item.state());
        let Some(popup) = Popup::open(item.world, button, question, DIALOG_WIDTH) else {
            let label = state.label;
            return warn!(
                "the button `{label}` cannot ask its question, since it is under no root"
            );
        };
        let on_end = move |world: &mut World, ending: Ending| {
            if ending == Ending::Answered(1) {
                go_ahead(world, button);
            }
        };
        popup.ask(item.world, button, vec![CANCEL.into(), state.title], Box::new(on_end));
    }
}

fn draw_icon(item: &mut ItemContext<'_>, icon: &Icon) {
    let picture = ImageNode::new(icon.load(item.world.get_resource()));
    let node = item.add_part(item.entity(), Node { flex_shrink: 0.0, ..default() });
    show_picture(item.world, node, picture);
    item.offer_as(node, StylePart::Icon);
    item.paint(node, |icon, look| {
        let height = px((look.theme.line_height() * 1.2).round());
        if let Some(node) = icon.get_mut::<Node>() {
            node.map_unchanged(|node| &mut node.height).set_if_neq(height);
        }
    });
}

fn go_ahead(world: &mut World, button: Entity) {
    let item = ItemContext::of(world, button).filter(ItemContext::is_offered);
    if let Some(action) = item.and_then(|item| item.keys().action.clone()) {
        world.commands().entity(button).navigation().by_player().send(action);
    }
}
