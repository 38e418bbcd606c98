//! Puts each change in the menus into words, for a speech engine.

use accesskit::Role;
use bevy::{ecs::schedule::ScheduleLabel, input_focus::InputFocus, prelude::*};

use super::reading::{Reading, heard_under, read_always, watch};
use crate::{
    ecs::{AddEvent, WakeIf, batch, emit, step},
    focus::Describing,
    screen::{NavigationState, Phrase, Translator, upward_in},
};

/// Sends a [`Narration`] at each change in the primary root's menus.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::screen_reader::{Narration, NarrationPlugin};
/// # fn speak(text: &str, interrupts: bool) {}
/// App::new().add_plugins(NarrationPlugin).add_observer(|said: On<Narration>| {
///     speak(&said.text, said.interrupts);
/// });
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct NarrationPlugin;

impl Plugin for NarrationPlugin {
    fn build(&self, app: &mut App) {
        let narrate = batch(app, Narrate, step(narrate)).wake_on(watch(app));
        app.init_resource::<Said>()
            .add_navigation_message::<Narration>()
            .add_systems(PostUpdate, narrate.after(Describing).ambiguous_with_all());
    }

    fn finish(&self, app: &mut App) {
        read_always(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Narrate;

/// Words to speak, in the player's language. It can be observed, or read as a message.
#[derive(Event, Message, Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Narration {
    /// The words.
    pub text: String,
    /// Whether they make what is being spoken out of date. If not, they should wait their turn.
    pub interrupts: bool,
}

/// What the player has been told of.
#[derive(Resource, Default)]
struct Said {
    screen: Option<Entity>,
    /// The dialog or the screen that they are in.
    place: Option<Entity>,
    control: Option<(Entity, Reading)>,
    live: Vec<(Entity, String)>,
}

fn narrate(world: &mut World) {
    let before = std::mem::take(&mut *world.resource_mut::<Said>());
    let (now, translator) = (Said::now(world), world.resource::<Translator>());
    // A screen is not read out again when a question over it has been answered.
    let is_back = now.screen == before.screen && now.place == now.screen;
    let is_new_place = now.place != before.place && !is_back;
    let mut sentences =
        now.place.filter(|_| is_new_place).map_or(Vec::new(), |own| tour(world, own));
    sentences.extend(match (&now.control, &before.control) {
        (Some((own, now)), Some((old, was))) if own == old && now.name == was.name => {
            news(now, was, translator)
        }
        (Some((_, now)), _) => whole(now, translator),
        (None, _) => Vec::new(),
    });
    let of_focus = Some(joined(&sentences)).filter(|own| !own.is_empty());
    let announced = now.live.iter().filter(|own| !before.live.contains(own));
    let all = of_focus.map(|text| (text, true)).into_iter();
    let all: Vec<(String, bool)> = all.chain(announced.map(|own| (own.1.clone(), false))).collect();
    world.insert_resource(now);
    all.into_iter().for_each(|(text, interrupts)| emit(world, Narration { text, interrupts }));
}

impl Said {
    fn now(world: &World) -> Self {
        let state = world.resource::<NavigationState>();
        let focus = world.get_resource().and_then(InputFocus::get);
        let control = focus.and_then(|own| Some((own, Reading::of(world, own)?)));
        let is_dialog =
            |&own: &Entity| Reading::of(world, own).is_some_and(|it| it.role == Role::Dialog);
        let dialog = focus.and_then(|own| upward_in(world, own).find(is_dialog));
        let heard = state.primary_root().into_iter().flat_map(|root| heard_under(world, root));
        let live =
            heard.filter(|own| own.reading.is_live).map(|own| (own.entity, own.reading.name));
        Self {
            screen: state.focused_screen(),
            place: dialog.or(state.focused_screen()),
            control: control.filter(|(_, own)| own.is_control),
            live: live.collect(),
        }
    }
}

/// The title of a screen or a dialog, and then all that it shows besides its controls.
fn tour(world: &World, place: Entity) -> Vec<String> {
    let is_titled = |own: &Reading| matches!(own.role, Role::Pane | Role::Dialog);
    let title = upward_in(world, place).find_map(|own| Reading::of(world, own).filter(is_titled));
    let is_shown = |own: &Reading| !own.is_control && !own.is_live && !is_titled(own);
    let content = heard_under(world, place).into_iter().map(|own| own.reading).filter(is_shown);
    let said = |own: Reading| listed([Some(own.name), own.value]);
    let mut all: Vec<String> = title.into_iter().chain(content).map(said).collect();
    // A heading often repeats the title.
    all.dedup();
    all
}

/// All about a control that has just got the focus.
fn whole(control: &Reading, translator: &Translator) -> Vec<String> {
    let kind = match control.role {
        Role::Button => Some("button"),
        Role::CheckBox | Role::Switch => Some("switch"),
        Role::Slider => Some("slider"),
        Role::SpinButton | Role::RadioButton => Some("choice"),
        Role::ComboBox => Some("list"),
        Role::TextInput => Some("text field"),
        Role::Tab => Some("tab"),
        _ => None,
    };
    let place = control.place.filter(|&(_, count)| count > 1).map(|(place, count)| {
        let values = [("place", place), ("count", count)];
        let values = values.map(|(key, own)| (key.to_owned(), Phrase::number(own)));
        translator.say(&Phrase::Template("{place} of {count}".to_owned(), values.into()))
    });
    let (name, kind) = (control.name.clone(), kind.map(|own| translator.translate(own)));
    let line = listed([Some(name), Some(state_of(control, translator)), kind, place]);
    [Some(line), control.description.clone()].into_iter().flatten().collect()
}

/// What has changed about the control that has the focus.
fn news(now: &Reading, was: &Reading, translator: &Translator) -> Vec<String> {
    let state = Some(state_of(now, translator)).filter(|own| *own != state_of(was, translator));
    let description = now.description.clone().filter(|_| now.description != was.description);
    state.into_iter().chain(description).collect()
}

fn state_of(control: &Reading, translator: &Translator) -> String {
    let number = control.numbers[0].map(|own| translator.say(&Phrase::number(own as f32)));
    let word = |own: Option<&str>| own.map(|own| translator.translate(own));
    listed([
        control.value.clone().or(number),
        word(control.is_checked.map(|is_on| if is_on { "On" } else { "Off" })),
        word((control.is_selected == Some(true)).then_some("selected")),
        word(control.is_disabled.then_some("unavailable")),
    ])
}

fn listed<const N: usize>(parts: [Option<String>; N]) -> String {
    parts.into_iter().flatten().filter(|own| !own.is_empty()).collect::<Vec<_>>().join(", ")
}

/// Puts a full stop between sentences that end in no mark of their own, so that a voice pauses.
fn joined(sentences: &[String]) -> String {
    let mut text = String::new();
    for line in sentences.iter().flat_map(|own| own.lines()).filter(|own| !own.is_empty()) {
        if !text.is_empty() {
            text +=
                if text.ends_with(['.', '!', '?', '。', '！', '？', '؟']) { " " } else { ". " };
        }
        text += line;
    }
    text
}
