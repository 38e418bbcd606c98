//! `Button`, and the question that its `confirm` asks.

use bevy::{prelude::*, ui_widgets::Button};

use crate::{
    chrome::{ThemedText, button_frame},
    ecs::Edit,
    input::ChromeButton,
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
        widgets::wrapping,
    },
    screen::{ActionButton, Navigate, NavigationExt},
};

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
        let (look, node) = button_frame();
        item.set_node(node);
        item.insert(look);
        let label =
            item.add_text(item.entity(), ThemedText::Body, wrapping(Justify::Center), default());
        item.paint(label, paint_plain_label);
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

fn go_ahead(world: &mut World, button: Entity) {
    let item = ItemContext::of(world, button).filter(ItemContext::is_offered);
    if let Some(action) = item.and_then(|item| item.keys().action.clone()) {
        world.commands().entity(button).navigation().by_player().send(action);
    }
}
