//! Puts each change in the menus into words, for a speech engine.

use std::time::Duration;

use accesskit::Role;
use bevy::{
    ecs::{entity::EntityHashMap, schedule::ScheduleLabel},
    input_focus::InputFocus,
    prelude::*,
};

use super::reading::{Heard, Reading, heard_under, read_always, watch};
use crate::{
    ecs::{AddEvent, WakeIf, batch, emit, step},
    focus::Describing,
    screen::{NavigationState, Phrase, Translator, upward_in},
};

/// A plugin that puts each change in the primary root's menus into words, and sends them as a
/// [`Narration`] for your game to speak.
///
/// It is not a member of `NavigationPlugins`, so add it yourself.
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

/// An event with words for a speech engine to speak, in the player's language. [`NarrationPlugin`]
/// sends it. Observe it, or read it as a message.
#[derive(Event, Message, Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Narration {
    /// The words.
    pub text: String,
    /// Whether to cut off what is being spoken, because it is out of date. If this is `false`,
    /// speak the words after the current speech has ended.
    pub interrupts: bool,
}

/// A text that changes more often than this is a clock, and would drown all else.
const REST: Duration = Duration::from_secs(2);

/// What the player has been told of.
#[derive(Resource, Default)]
struct Said {
    screen: Option<Entity>,
    /// The dialog or the screen that they are in.
    place: Option<Entity>,
    control: Option<(Entity, Reading)>,
    /// When the focus last moved.
    moved_at: Duration,
    /// All that is on show besides the controls and the title, in reading order.
    texts: Vec<Shown>,
}

struct Shown {
    entity: Entity,
    words: String,
    is_live: bool,
    is_in_place: bool,
    changed_at: Duration,
}

fn narrate(world: &mut World) {
    let before = std::mem::take(&mut *world.resource_mut::<Said>());
    let (mut now, translator) = (Said::now(world), world.resource::<Translator>());
    // A screen is not read out again when a question over it has been answered.
    let is_back = now.screen == before.screen && now.place == now.screen;
    let is_new_place = now.place != before.place && !is_back;
    let mut sentences = if is_new_place { now.tour(world) } else { Vec::new() };
    sentences.extend(match (&now.control, &before.control) {
        (Some((own, control)), Some((old, was))) if own == old && control.name == was.name => {
            now.moved_at = before.moved_at;
            news(control, was, translator)
        }
        (Some((_, control)), _) => whole(control, translator),
        (None, _) => {
            now.moved_at = before.moved_at;
            Vec::new()
        }
    });
    let changes = now.changed_texts(&before, is_new_place);
    world.insert_resource(now);
    for (text, interrupts) in [(joined(&sentences), true), (joined(&changes), false)] {
        if !text.is_empty() {
            emit(world, Narration { text, interrupts });
        }
    }
}

impl Said {
    fn now(world: &World) -> Self {
        let (state, time) =
            (world.resource::<NavigationState>(), world.resource::<Time<Real>>().elapsed());
        let focus = world.get_resource().and_then(InputFocus::get);
        let control = focus.and_then(|own| Some((own, Reading::of(world, own)?)));
        let is_dialog =
            |&own: &Entity| Reading::of(world, own).is_some_and(|it| it.role == Role::Dialog);
        let dialog = focus.and_then(|own| upward_in(world, own).find(is_dialog));
        let shown = |Heard { entity, reading, .. }: Heard| Shown {
            entity,
            is_live: reading.is_live,
            // A screen's header lies beside it, and counts as part of it.
            is_in_place: dialog.is_none_or(|own| upward_in(world, entity).any(|it| it == own)),
            words: listed([Some(reading.name), reading.value]),
            changed_at: time,
        };
        let heard = state.primary_root().into_iter().flat_map(|root| heard_under(world, root));
        Self {
            screen: state.focused_screen(),
            place: dialog.or(state.focused_screen()),
            control: control.filter(|(_, own)| own.is_control),
            moved_at: time,
            texts: heard
                .filter(|own| !own.reading.is_control && !has_title(&own.reading))
                .map(shown)
                .collect(),
        }
    }

    /// The title of the screen or the dialog, and then all that it shows besides its controls.
    fn tour(&self, world: &World) -> Vec<String> {
        let mut around = self.place.into_iter().flat_map(|own| upward_in(world, own));
        let title =
            around.find_map(|own| Reading::of(world, own).filter(has_title)).map(|own| own.name);
        // The header repeats the title, and often a heading does.
        let is_news =
            |own: &&Shown| own.is_in_place && !own.is_live && Some(&own.words) != title.as_ref();
        title
            .iter()
            .chain(self.texts.iter().filter(is_news).map(|own| &own.words))
            .cloned()
            .collect()
    }

    /// The texts that have come or changed since `before`, and are worth saying. It also carries
    /// over when each of the others last changed.
    fn changed_texts(&mut self, before: &Self, is_new_place: bool) -> Vec<String> {
        let known: EntityHashMap<&Shown> =
            before.texts.iter().map(|own| (own.entity, own)).collect();
        let mut all = Vec::new();
        for text in &mut self.texts {
            let was = known.get(&text.entity);
            if let Some(was) = was.filter(|own| own.words == text.words) {
                text.changed_at = was.changed_at;
                continue;
            }
            let has_rested = |own: &&Shown| {
                own.changed_at <= self.moved_at || text.changed_at - own.changed_at >= REST
            };
            if text.is_live || text.is_in_place && !is_new_place && was.is_none_or(has_rested) {
                all.push(text.words.clone());
            }
        }
        all
    }
}

fn has_title(reading: &Reading) -> bool {
    matches!(reading.role, Role::Pane | Role::Dialog)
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
