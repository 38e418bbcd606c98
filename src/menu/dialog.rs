//! A popup that is answered yes or no, and a button's `confirm`.

use bevy::{prelude::*, ui_widgets::Activate};

use super::{
    parts::{Shown, wrapping},
    popup::{Popup, Popups},
    words::CANCEL,
};
use crate::{
    chrome::menu_button,
    focus::{PopupDismissed, close_popup},
    input::IgnoresPresses,
    layout::ScreenItem,
    screen::{Navigate, NavigationExt, Phrase, Translated},
};

pub(super) const DIALOG_WIDTH: f32 = 480.0;

/// On a dialog that is closing because the player said yes. Closing in any other way is a no.
#[derive(Component)]
pub(super) struct Agreed;

/// On a dialog's button.
#[derive(Component)]
struct Answer {
    dialog: Entity,
    is_yes: bool,
}

/// On the dialog that a button has opened.
#[derive(Component)]
struct Confirms(Entity);

impl Popups<'_, '_> {
    /// Adds a button that closes the dialog. The first has the focus, so it must be the safe one.
    pub(super) fn answer(&mut self, dialog: &Popup, label: Phrase, is_yes: bool) {
        let button = menu_button("", Answer { dialog: dialog.scrim, is_yes });
        self.commands.spawn((button, ChildOf(dialog.body))).queue_silenced(
            move |button: EntityWorldMut<'_>| {
                let text = button.get::<Children>().and_then(|children| children.first().copied());
                if let Some(Ok(mut text)) =
                    text.map(|text| button.into_world_mut().get_entity_mut(text))
                {
                    text.insert((Translated::shown(label), wrapping(Justify::Center)));
                }
            },
        );
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(answer).add_observer(ask_first).add_observer(go_ahead);
}

fn answer(
    press: On<Activate>,
    answers: Query<&Answer>,
    deaf: Query<(), With<IgnoresPresses>>,
    mut commands: Commands,
) {
    if let Ok(&Answer { dialog, is_yes }) = answers.get(press.entity)
        && !deaf.contains(dialog)
    {
        commands.entity(dialog).try_insert_if(Agreed, || is_yes);
        commands.queue(close_popup(dialog));
    }
}

fn ask_first(
    press: On<Activate>,
    rows: Query<(&ScreenItem, &Shown)>,
    open: Query<&Confirms>,
    mut popups: Popups,
) {
    let row = press.entity;
    let Ok((ScreenItem { confirm: Some(_), .. }, shown)) = rows.get(row) else { return };
    if open.iter().any(|dialog| dialog.0 == row) {
        return;
    }
    let Some(dialog) = popups.open(row, shown.question.clone(), DIALOG_WIDTH) else {
        return warn!(
            "the button `{}` cannot ask its question, since it is under no root",
            shown.label
        );
    };
    popups.answer(&dialog, CANCEL.into(), false);
    popups.answer(&dialog, shown.title.clone(), true);
    popups.commands.entity(dialog.scrim).try_insert(Confirms(row));
}

fn go_ahead(
    closing: On<PopupDismissed>,
    dialogs: Query<&Confirms, With<Agreed>>,
    rows: Query<(&ScreenItem, &Shown)>,
    mut commands: Commands,
) {
    // A flag may have taken the button away while it was asking.
    if let Ok(&Confirms(row)) = dialogs.get(closing.entity)
        && let Ok((ScreenItem { action: Some(action), .. }, shown)) = rows.get(row)
        && !shown.is_hidden
        && !shown.is_disabled
    {
        commands.entity(row).navigation().by_player().send(action.clone());
    }
}
