//! Text by gamepad: the on-screen keyboard, and the way to put a platform's in its place.

use bevy::{
    input::keyboard::KeyboardInput,
    prelude::*,
    text::{EditableText, TextEdit},
    ui_widgets::Activate,
};
use leafwing_input_manager::prelude::InputMap;

use super::popup::Popups;
use crate::{
    chrome::{Shaped, TOUCH_TARGET, ThemedText, menu_button},
    compat::OnAdd,
    focus::close_popup,
    input::{ActiveDevice, Binding, Editing, MenuAction, Shortcut, TakesTyping},
    screen::{InputScope, NavigationState, Phrase, Translator},
};

/// Gives an `EditableText` the on-screen keyboard, when a gamepad confirms it. A field's row has that already.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
pub struct OnScreenKeyboard;

/// The characters on the on-screen keyboard. They are laid out in order, in as many columns as fit.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
pub struct KeyboardKeys {
    /// The page that it opens on, without shift.
    pub letters: String,
    /// The other page.
    pub symbols: String,
}

impl Default for KeyboardKeys {
    fn default() -> Self {
        Self {
            letters: "abcdefghijklmnopqrstuvwxyz-_.'1234567890".to_owned(),
            symbols: r##"!?,;:"@#$%&*+=/\|~^`()[]{}<>.-1234567890"##.to_owned(),
        }
    }
}

/// A gamepad is about to open the on-screen keyboard. To show a platform's instead, take this, and later
/// trigger [`TextEntered`].
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::menu::{KeyboardRequested, TextEntered};
/// # fn ask_the_platform(label: &str, text: &str) -> String { String::new() }
/// App::new().add_observer(|mut request: On<KeyboardRequested>, mut commands: Commands| {
///     request.take();
///     commands.trigger(TextEntered::new(request.entity, ask_the_platform(&request.label, &request.text)));
/// });
/// ```
#[derive(EntityEvent, Debug)]
pub struct KeyboardRequested {
    /// The field's row, or the `EditableText`.
    pub entity: Entity,
    /// What the text is for.
    pub label: String,
    /// The text so far.
    pub text: String,
    /// How many characters it may have.
    pub max_length: Option<usize>,
    title: Phrase,
    is_taken: bool,
}

impl KeyboardRequested {
    /// Keeps the plugin's keyboard from opening.
    pub fn take(&mut self) {
        self.is_taken = true;
    }
}

/// Gives a field's row, or an `EditableText`, the text that the player has accepted.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct TextEntered {
    /// The row or the `EditableText`.
    pub entity: Entity,
    /// The whole text.
    pub text: String,
}

impl TextEntered {
    /// The event to trigger.
    pub fn new(entity: Entity, text: impl Into<String>) -> Self {
        Self { entity, text: text.into() }
    }
}

/// On an open keyboard's popup.
#[derive(Component)]
pub(super) struct Keyboard {
    target: Entity,
    text: String,
    max_length: usize,
    preview: Entity,
    is_shifted: bool,
    has_symbols: bool,
}

impl Keyboard {
    fn character(&self, keys: &KeyboardKeys, at: usize) -> Option<char> {
        let own = if self.has_symbols { &keys.symbols } else { &keys.letters }.chars().nth(at)?;
        // `ß` has no capital of one letter.
        Some(own.to_uppercase().to_string().parse().ok().filter(|_| self.is_shifted).unwrap_or(own))
    }

    fn push(&mut self, character: char) {
        if self.text.chars().count() < self.max_length {
            self.text.push(character);
            self.is_shifted = false;
        }
    }
}

#[derive(Component, Clone, Copy)]
pub(super) struct KeyCap {
    keyboard: Entity,
    does: Stroke,
}

#[derive(Clone, Copy)]
enum Stroke {
    /// By its place on the page.
    Character(usize),
    Shift,
    Symbols,
    Space,
    Delete,
    Done,
}

pub(super) fn plugin(app: &mut App) {
    app.add_observer(open_for_marked).add_observer(press_key).add_observer(fill_editable_text);
}

pub(super) fn request(
    entity: Entity,
    title: Phrase,
    text: String,
    max_length: Option<usize>,
) -> impl FnOnce(&mut World) {
    move |world| {
        let label = world.resource::<Translator>().say(&title);
        let mut request =
            KeyboardRequested { entity, label, text, max_length, title, is_taken: false };
        world.trigger_ref(&mut request);
        if !request.is_taken {
            let _ = world.run_system_cached_with(open, request);
        }
    }
}

fn open_for_marked(
    began: OnAdd<Editing>,
    fields: Query<(&EditableText, Option<&AccessibleLabel>, Option<&Name>), With<OnScreenKeyboard>>,
    devices: Query<&ActiveDevice>,
    scope: InputScope,
    mut commands: Commands,
) {
    let Ok((text, label, name)) = fields.get(began.entity) else { return };
    if scope.root(began.entity).and_then(|root| devices.get(root).ok()?.gamepad()).is_some() {
        let label =
            label.map(|label| label.0.clone()).or(name.map(Name::to_string)).unwrap_or_default();
        commands.entity(began.entity).try_remove::<Editing>();
        commands.queue(request(
            began.entity,
            Phrase::Verbatim(label),
            text.value().to_string(),
            text.max_characters,
        ));
    }
}

fn fill_editable_text(entered: On<TextEntered>, mut fields: Query<&mut EditableText>) {
    if let Ok(mut field) = fields.get_mut(entered.entity) {
        replace_text(&mut field, &entered.text);
    }
}

/// As edits, so that the field's own limit and filter apply.
pub(crate) fn replace_text(field: &mut EditableText, text: &str) {
    let letters = text.chars().map(|letter| TextEdit::Insert(letter.to_string().into()));
    for edit in [TextEdit::SelectAll, TextEdit::Backspace].into_iter().chain(letters) {
        field.queue_edit(edit);
    }
}

fn open(
    In(request): In<KeyboardRequested>,
    keys: Res<KeyboardKeys>,
    maps: Query<&InputMap<MenuAction>>,
    mut popups: Popups,
) {
    use {GamepadButton as Pad, KeyCode as Key};
    let Some(popup) = popups.open(request.entity, request.title.clone(), 580.0) else {
        return;
    };
    // The player may have put one of these on a button that would be a shortcut.
    let map = popups.scope.root(request.entity).and_then(|root| maps.get(root).ok());
    let inputs = MenuAction::NEEDED.map(|action| map?.get_buttonlike(&action));
    let needed: Vec<Binding> =
        inputs.into_iter().flatten().flatten().filter_map(|input| Binding::of(&**input)).collect();
    let preview = popups.say(&popup, default(), ThemedText::Body);
    let well =
        Node { width: percent(100), flex_shrink: 0.0, margin: UiRect::bottom(px(6)), ..default() };
    popups.commands.entity(preview).try_insert(well);

    let mut block = |node: Node| {
        let node = Node {
            width: percent(100),
            flex_shrink: 0.0,
            row_gap: px(5),
            column_gap: px(5),
            ..node
        };
        popups.commands.spawn((node, Shaped::default(), Pickable::IGNORE, ChildOf(popup.body))).id()
    };
    let grid_template_columns = RepeatedGridTrack::minmax(
        GridTrackRepetition::AutoFit,
        MinTrackSizingFunction::Px(TOUCH_TARGET + 2.0),
        MaxTrackSizingFunction::Fraction(1.0),
    );
    let characters = block(Node { display: Display::Grid, grid_template_columns, ..default() });
    // Each of these is as wide as its word, in whatever language.
    let others = block(Node { flex_wrap: FlexWrap::Wrap, ..default() });
    let cap = Node {
        min_height: px(TOUCH_TARGET + 2.0),
        flex_grow: 1.0,
        padding: UiRect::horizontal(px(8)),
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Center,
        border_radius: BorderRadius::all(px(8)),
        ..default()
    };
    let mut key = |parent: Entity, label: &str, does: Stroke| {
        let key = (menu_button(label, KeyCap { keyboard: popup.scrim, does }), ChildOf(parent));
        popups.commands.spawn(key).try_insert(cap.clone()).id()
    };
    for at in 0..keys.letters.chars().count().max(keys.symbols.chars().count()) {
        key(characters, "", Stroke::Character(at));
    }
    let specials: [(&str, Stroke, Pad, &[Key]); 5] = [
        ("Shift", Stroke::Shift, Pad::LeftTrigger, &[]),
        ("Symbols", Stroke::Symbols, Pad::RightTrigger, &[]),
        ("Space", Stroke::Space, Pad::North, &[Key::Space]),
        ("Delete", Stroke::Delete, Pad::West, &[Key::Backspace]),
        ("Done", Stroke::Done, Pad::Start, &[Key::Enter, Key::NumpadEnter]),
    ];
    let shortcuts = specials.map(|(label, does, button, keys)| {
        let button = Some(Binding::from(button)).filter(|button| !needed.contains(button));
        let bindings = button.into_iter().chain(keys.iter().map(|&key| key.into()));
        (key(others, label, does), bindings.fold(Shortcut::new(label), Shortcut::bind))
    });
    for (key, shortcut) in shortcuts {
        popups.commands.entity(key).try_insert(shortcut);
    }
    let KeyboardRequested { entity: target, text, max_length, .. } = request;
    let (max_length, is_shifted) = (max_length.unwrap_or(usize::MAX), text.is_empty());
    popups.commands.entity(popup.scrim).try_insert(TakesTyping).try_insert(Keyboard {
        target,
        text,
        max_length,
        preview,
        is_shifted,
        has_symbols: false,
    });
}

fn press_key(
    press: On<Activate>,
    caps: Query<&KeyCap>,
    mut keyboards: Query<&mut Keyboard>,
    keys: Res<KeyboardKeys>,
    mut commands: Commands,
) {
    let Ok(&KeyCap { keyboard: popup, does }) = caps.get(press.entity) else { return };
    let Ok(mut keyboard) = keyboards.get_mut(popup) else { return };
    match does {
        Stroke::Character(at) => {
            keyboard.character(&keys, at).into_iter().for_each(|character| keyboard.push(character))
        }
        Stroke::Shift => keyboard.is_shifted ^= true,
        Stroke::Symbols => keyboard.has_symbols ^= true,
        Stroke::Space => keyboard.push(' '),
        Stroke::Delete => _ = keyboard.text.pop(),
        Stroke::Done => {
            commands.queue(close_popup(popup));
            commands.trigger(TextEntered::new(keyboard.target, keyboard.text.clone()));
        }
    }
}

/// Space, Backspace and Enter are the shortcuts of their keys, and so press no other.
pub(super) fn type_from_real_keys(
    mut typed: MessageReader<KeyboardInput>,
    mut keyboards: Query<(Entity, &mut Keyboard)>,
    state: Res<NavigationState>,
    scope: InputScope,
) {
    let own = keyboards.iter_mut().find(|(popup, keyboard)| {
        !keyboard.is_added() && scope.root(*popup) == state.primary_root()
    });
    let Some((_, mut keyboard)) = own else { return typed.clear() };
    for press in typed.read().filter(|press| press.state.is_pressed()) {
        if press.repeat && press.key_code == KeyCode::Backspace {
            keyboard.text.pop();
        }
        let letters = press.text.iter().flat_map(|text| text.chars());
        letters
            .filter(|letter| !letter.is_control() && *letter != ' ')
            .for_each(|letter| keyboard.push(letter));
    }
}

pub(super) fn draw_keyboards(
    keyboards: Query<Ref<Keyboard>>,
    mut caps: Query<(&KeyCap, &Children, &mut Node)>,
    mut texts: Query<&mut Text>,
    keys: Res<KeyboardKeys>,
) {
    let mut write = |node: Entity, words: String| {
        _ = texts.get_mut(node).map(|mut text| text.set_if_neq(Text(words)))
    };
    for keyboard in keyboards.iter().filter(Ref::is_changed) {
        write(keyboard.preview, format!("{}|", keyboard.text));
    }
    for (cap, label, node) in &mut caps {
        let (Ok(keyboard), Stroke::Character(at), Some(&label)) =
            (keyboards.get(cap.keyboard), cap.does, label.first())
        else {
            continue;
        };
        let character = keyboard.character(&keys, at);
        node.map_unchanged(|node| &mut node.display)
            .set_if_neq(character.map_or(Display::None, |_| Display::Flex));
        write(label, character.into_iter().collect());
    }
}
