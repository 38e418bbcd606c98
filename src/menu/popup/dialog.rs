//! The one flow for every question: a popup, a button for each answer, and one callback.

use bevy::{
    ecs::{lifecycle::HookContext, world::DeferredWorld},
    prelude::*,
};

use super::panel::{HasAnswers, Popup};
use crate::{
    chrome::{OnPress, spawn_button},
    ecs::{Edit, Later, Lookup},
    focus::{PopupDismissed, close_popup},
    input::IgnoresPresses,
    menu::widgets::wrapping,
    screen::Phrase,
};

pub(crate) const DIALOG_WIDTH: f32 = 480.0;
pub(crate) const CANCEL: &str = "Cancel";

/// How a dialog ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The player pressed the answer with this index.
    Answered(usize),
    /// It was closed with no answer, as by back.
    Dismissed,
    /// It was despawned while open, as with its root.
    Despawned,
}

type OnEnd = Box<dyn FnOnce(&mut World, Ending) + Send + Sync>;

/// The question that a popup asks. It is on the popup's scrim.
#[derive(Component)]
#[require(HasAnswers)]
#[component(on_remove = report_ending)]
struct Question {
    /// What the question is about, such as a button or a screen.
    subject: Entity,
    ending: Ending,
    on_end: Option<OnEnd>,
}

impl Popup {
    /// Adds a button for each answer, and runs `on_end` once the popup has gone.
    ///
    /// The first answer has the focus, so it should be the safe one.
    pub(crate) fn ask(
        self,
        world: &mut World,
        subject: Entity,
        answers: Vec<Phrase>,
        on_end: OnEnd,
    ) {
        let scrim = self.scrim;
        let question = Question { subject, ending: Ending::Despawned, on_end: Some(on_end) };
        world.try_insert(scrim, question);
        for (index, label) in answers.into_iter().enumerate() {
            let on_press = OnPress::new(move |world, _| answer(world, scrim, index));
            let button = spawn_button(world, self.body, label, on_press);
            world.try_insert(button.label, wrapping(Justify::Center));
        }
    }
}

/// The scrim of the open dialog about `subject`.
pub(crate) fn dialog_about(world: &World, subject: Entity) -> Option<Entity> {
    world.find(|question: &Question| question.subject == subject)
}

fn answer(world: &mut World, scrim: Entity, index: usize) {
    if !world.has::<IgnoresPresses>(scrim)
        && let Some(mut question) = world.get_mut::<Question>(scrim)
    {
        question.ending = Ending::Answered(index);
        close_popup(scrim)(world);
    }
}

pub(crate) fn note_dismissal(closing: On<PopupDismissed>, mut world: DeferredWorld) {
    if let Some(mut question) = world.get_mut::<Question>(closing.entity)
        && question.ending == Ending::Despawned
    {
        question.ending = Ending::Dismissed;
    }
}

fn report_ending(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    let Some(mut question) = world.get_mut::<Question>(entity) else { return };
    let ending = question.ending;
    if let Some(on_end) = question.on_end.take() {
        world.later(move |world| on_end(world, ending));
    }
}
