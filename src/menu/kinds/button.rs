//! `Button`: its label, icon or face, and the question that its `confirm` asks.

use bevy::{prelude::*, ui_widgets::Button};

use crate::{
    chrome::{OptionalLabel, TOUCH_TARGET, ThemedText, button_frame, show_picture},
    ecs::Edit,
    input::ChromeButton,
    layout::{ScreenItem, StylePart},
    menu::{
        data::store,
        item::{
            kind::{ItemContext, ItemKind},
            parts::{paint_icon_size, paint_picture, paint_plain_label},
            refresh::judge_conditions,
            state::ItemState,
        },
        popup::{
            dialog::{CANCEL, DIALOG_WIDTH, Ending, dialog_about},
            panel::Popup,
        },
        widgets::{whole_words, wrapping},
    },
    screen::{ActionButton, Phrase, data::Scope, relabel, send_in_scope},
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
        let (has_icon, has_face) = (item.keys().icon.is_some(), !item.keys().items.is_empty());
        let is_side_by_side = item.is_side_by_side();
        if is_side_by_side {
            node.min_width = px(NARROW_BUTTON);
        }
        if has_face {
            (node.flex_direction, node.row_gap) = (FlexDirection::Column, px(8));
            (node.min_width, node.padding) = (px(TOUCH_TARGET), UiRect::all(px(12)));
        }
        if has_icon {
            node.column_gap = px(12);
        }
        item.insert(look);
        item.set_node(node);
        if has_icon {
            draw_icon(item);
        }
        if has_face {
            return;
        }
        let layout = if is_side_by_side { whole_words } else { wrapping }(Justify::Center);
        let label = item.add_text(item.entity(), ThemedText::Body, layout, default());
        item.paint(label, paint_plain_label);
        if has_icon {
            item.world.try_insert(label, OptionalLabel);
        }
    }

    /// An open question follows its values, for as long as it is surely about the same element.
    fn refresh(&self, item: &mut ItemContext<'_>, state: &mut ItemState) {
        let Some(text) = item.keys().confirm.clone().filter(|text| text.contains('{')) else {
            return;
        };
        let Some(words) = item.reader().phrase(&text) else { return state.is_hidden = true };
        let world = &*item.world;
        if let Some(&Asking { ref asked, question }) = world.get(item.entity())
            && world.get_entity(question).is_ok()
            && asked.is_unchanged(world)
            && asked.seen.is_same_place(world, &item.scope().with_highlights(world))
        {
            relabel(item.world, question, words);
        }
    }

    fn activate(&self, item: &mut ItemContext<'_>) {
        let (button, confirm) = (item.entity(), item.keys().confirm.clone());
        if confirm.is_none() || dialog_about(item.world, button).is_some() {
            return;
        }
        let (question, state) = (item.phrase(confirm.as_deref()), item.state());
        let scope = item.scope().with_highlights(item.world);
        let asked = Asked {
            button,
            item: item.item().clone(),
            seen: scope.as_seen(item.world),
            optional_values: scope.optional_values(item.world),
            scope,
            words: [state.title.clone(), question.clone()],
        };
        let Some(popup) = Popup::open(item.world, button, question, DIALOG_WIDTH) else {
            let label = state.label;
            return warn!(
                "the button `{label}` cannot ask its question, since it is under no root"
            );
        };
        item.insert(Asking { asked: asked.clone(), question: popup.title });
        let on_end = move |world: &mut World, ending: Ending| {
            if ending == Ending::Answered(1) {
                asked.go_ahead(world);
            }
        };
        popup.ask(item.world, button, vec![CANCEL.into(), state.title], Box::new(on_end));
    }
}

fn draw_icon(item: &mut ItemContext<'_>) {
    let node = item.add_part(item.entity(), Node { flex_shrink: 0.0, ..default() });
    show_picture(item.world, node, default());
    item.set_style_part(node, StylePart::Icon);
    item.paint(node, |icon, look| {
        paint_picture(icon, look);
        paint_icon_size(icon, look);
    });
}

/// A button as it was when it asked its question. Its list may change before the player answers.
#[derive(Clone)]
struct Asked {
    button: Entity,
    item: ScreenItem,
    scope: Scope,
    seen: Scope,
    optional_values: Vec<Option<u64>>,
    /// Its label and its question.
    words: [Phrase; 2],
}

/// On a button: its latest question, and the text node that shows that.
#[derive(Component)]
#[component(storage = "SparseSet")]
struct Asking {
    asked: Asked,
    question: Entity,
}

impl Asked {
    /// Whether each element that has no key to tell it by is as the player saw it.
    fn is_unchanged(&self, world: &World) -> bool {
        self.seen.is_as_seen(world) && self.seen.optional_values(world) == self.optional_values
    }

    fn go_ahead(self, world: &mut World) {
        let sender = Some(self.button)
            .filter(|&own| world.get_entity(own).is_ok())
            .or(self.scope.screen(world));
        if let Some(sender) = sender
            && let Some(scope) = self.scope_now(world, sender)
            && let Some(action) = self.item.keys().action.clone()
        {
            send_in_scope(world, sender, action, &scope);
        }
    }

    /// The scope of the element that the player saw, if the button would still act on that.
    fn scope_now(&self, world: &mut World, sender: Entity) -> Option<Scope> {
        let (scope, keys, mut reads) = (self.seen.settled(world)?, self.item.keys(), default());
        let reader = &mut store::reader(world, sender, &scope, &mut reads);
        reader.context = keys.context.as_deref();
        // An element with no key that has been changed may be another one, unless it reads the
        // same.
        let words = [&keys.label, &keys.confirm]
            .map(|own| reader.partial_phrase(own.as_deref().unwrap_or_default()).0);
        let is_same_element = self.is_unchanged(world) || words == self.words;
        // Where such an element has moved, the button stands for another by now, or has gone.
        let is_rebuilt = self.scope.is_in_template && world.get_entity(self.button).is_err();
        let is_offered = match scope.is_same_place(world, &self.scope) && !is_rebuilt {
            true => ItemContext::of(world, self.button).is_some_and(|own| own.is_offered()),
            false => judge_conditions(world, reader, keys) == (true, true),
        };
        (is_same_element && is_offered).then_some(scope)
    }
}
