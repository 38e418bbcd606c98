//! Text by gamepad: the on-screen keyboard, and the way to put a platform's in its place.

use accesskit::{Live, Role};
use bevy::{
    ecs::{message::MessageCursor, world::DeferredWorld},
    input::keyboard::KeyboardInput,
    prelude::*,
    text::EditableText,
};
use leafwing_input_manager::prelude::InputMap;

use super::{alphabets, panel::Popup};
use crate::{
    chrome::{MenuButton, OnPress, TOUCH_TARGET, Theme, ThemedText, spawn_button},
    ecs::{Edit, Later, Lookup, Moment, Observe, Set},
    focus::close_popup,
    input::{
        ActiveDevice, Binding, Editing, MenuAction, Shortcut, TakesTyping, fitted, replace_text,
        symbols,
    },
    menu::widgets::{spawn_node, spoken},
    screen::{NavigationState, Phrase, Translator, relabel, root_in},
};

/// A marker for an `EditableText` that opens the on-screen keyboard when the player confirms the
/// text with a gamepad. A `Field` item needs no marker.
#[derive(Component, Reflect, Clone, Copy, Debug, Default)]
#[reflect(Component, Default)]
#[type_path = "bevy_screen_nav::menu::keyboard"]
pub struct OnScreenKeyboard;

/// A resource with the characters on the on-screen keyboard. They are laid out in order, in as many
/// columns as fit.
///
/// While this resource has its default value, the `languages` feature gives the keyboard the
/// alphabet of the [`Translator`]'s language.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
#[type_path = "bevy_screen_nav::menu::keyboard"]
pub struct KeyboardKeys {
    /// The characters of the page that the keyboard opens on, as they are typed without shift.
    pub letters: String,
    /// The characters of the page that the Symbols key switches to.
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

impl KeyboardKeys {
    /// The game's own keys, or else those of the player's language.
    fn in_force(world: &World) -> Self {
        let mut keys = world.resource::<Self>().clone();
        if let Some(language) = language(world).filter(|_| keys == default()) {
            alphabets::adapt(&mut keys.letters, &mut keys.symbols, language);
        }
        keys
    }
}

/// The code of the player's language, if that is known.
#[cfg_attr(not(feature = "languages"), expect(unused_variables))]
fn language(world: &World) -> Option<&str> {
    cfg_select! {
        feature = "languages" => {
            world.resource::<Translator>().locale.as_ref().map(|own| own.language())
        }
        _ => None,
    }
}

/// An event that is triggered just before the on-screen keyboard opens for a gamepad.
///
/// To show a platform's keyboard instead, call [`take`](Self::take) in an observer. Trigger
/// [`TextEntered`] once the player has finished typing.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::menu::{KeyboardRequested, TextEntered};
/// # fn ask_the_platform(label: &str, text: &str) -> String { String::new() }
/// App::new().add_observer(|mut request: On<KeyboardRequested>, mut commands: Commands| {
///     request.take();
///     let text = ask_the_platform(&request.label, &request.text);
///     commands.trigger(TextEntered::new(request.entity, text));
/// });
/// ```
#[derive(EntityEvent, Debug)]
pub struct KeyboardRequested {
    /// The `Field` item, or the `EditableText`.
    pub entity: Entity,
    /// The label of the field, which says what the text is for.
    pub label: String,
    /// The text so far.
    pub text: String,
    /// The most characters that the text may have, if there is a limit.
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

/// An event that gives a `Field` item or an `EditableText` the text that the player has accepted.
///
/// The on-screen keyboard triggers it. Trigger it yourself after you have taken a
/// [`KeyboardRequested`].
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct TextEntered {
    /// The `Field` item or the `EditableText`.
    pub entity: Entity,
    /// The whole text.
    pub text: String,
}

impl TextEntered {
    /// Creates the event for `entity`, which is a `Field` item or an `EditableText`.
    pub fn new(entity: Entity, text: impl Into<String>) -> Self {
        Self { entity, text: text.into() }
    }
}

/// The state of an open keyboard. It is on the popup's scrim.
#[derive(Component)]
pub(crate) struct Keyboard {
    target: Entity,
    text: String,
    max_length: usize,
    preview: Entity,
    /// It says the text to a screen reader, with no caret.
    announcer: Entity,
    /// The keys that type a character, in the order of [`KeyboardKeys`].
    character_keys: Vec<MenuButton>,
    keys: KeyboardKeys,
    /// Whether the capital of `i` keeps its dot, as in Turkish.
    has_dotted_capital: bool,
    is_shifted: bool,
    has_symbols: bool,
    /// How far it has read the real keyboard's presses.
    typed: MessageCursor<KeyboardInput>,
}

impl Keyboard {
    /// What each key on the page types.
    fn page(&self) -> Vec<String> {
        let keys = &self.keys;
        let shifted = |own: &str| {
            if self.is_shifted && self.has_dotted_capital && own == "i" {
                return "İ".to_owned();
            }
            // A letter whose capital is two letters, as that of `ß` is, stays as it is.
            let capital =
                Some(own.to_uppercase()).filter(|new| new.chars().count() == own.chars().count());
            capital.filter(|_| self.is_shifted).unwrap_or_else(|| own.to_owned())
        };
        symbols(if self.has_symbols { &keys.symbols } else { &keys.letters })
            .into_iter()
            .map(shifted)
            .collect()
    }

    fn push(&mut self, text: &str) {
        let room = self.max_length.saturating_sub(self.text.chars().count());
        let text = fitted(text, room);
        self.text += text;
        self.is_shifted &= text.is_empty();
    }

    fn delete(&mut self) {
        let last = symbols(&self.text).last().map_or(0, |own| own.len());
        self.text.truncate(self.text.len() - last);
    }
}

/// What a key of the on-screen keyboard does.
#[derive(Clone, Copy, PartialEq)]
enum Stroke {
    /// Types the character at this place on the page.
    Character(usize),
    Shift,
    Symbols,
    Space,
    Delete,
    Done,
}

pub(crate) fn add_observers(app: &mut App) {
    app.on_component::<Editing>(Moment::Add, open_for_editable_text).on(fill_editable_text);
}

/// Whether the player at `node` is using a gamepad, and so cannot type.
pub(crate) fn is_needed(world: &World, node: Entity) -> bool {
    root_in(world, node).and_then(|root| world.get::<ActiveDevice>(root)?.gamepad()).is_some()
}

/// Opens the keyboard for `entity`, unless the game takes the request.
pub(crate) fn request(
    world: &mut World,
    entity: Entity,
    title: Phrase,
    text: String,
    max_length: Option<usize>,
) {
    let label = world.resource::<Translator>().say(&title);
    let mut request = KeyboardRequested { entity, label, text, max_length, title, is_taken: false };
    world.trigger_ref(&mut request);
    if !request.is_taken {
        open(world, request);
    }
}

fn open_for_editable_text(world: &mut DeferredWorld<'_>, field: Entity) {
    let Some(text) = world.get::<EditableText>(field) else { return };
    if world.has::<OnScreenKeyboard>(field) && is_needed(world, field) {
        let label = world.get::<AccessibleLabel>(field).map(|label| label.0.clone());
        let label = label.or(world.get::<Name>(field).map(Name::to_string)).unwrap_or_default();
        let (text, max_length) = (text.value().to_string(), text.max_characters);
        world.later(move |world| {
            world.try_remove::<Editing>(field);
            request(world, field, Phrase::Verbatim(label), text, max_length);
        });
    }
}

fn fill_editable_text(entered: On<TextEntered>, mut world: DeferredWorld) {
    if world.has::<EditableText>(entered.entity) {
        let TextEntered { entity, text } = entered.clone();
        world.later(move |world| replace_text(world, entity, &text));
    }
}

fn open(world: &mut World, request: KeyboardRequested) {
    let KeyboardRequested { entity: target, text, max_length, title, .. } = request;
    let Some(popup) = Popup::open(world, target, title, 580.0) else { return };
    let preview = popup.say(world, default(), ThemedText::Body);
    let line =
        Node { width: percent(100), flex_shrink: 0.0, margin: UiRect::bottom(px(6)), ..default() };
    world.set(preview, line);
    // Focus stays on a key, so a screen reader is told the text, in place of the preview.
    world.try_remove::<Label>(preview);
    let mut live = spoken(Role::Status);
    live.set_live(Live::Polite);
    let announcer =
        spawn_node(world, popup.body, Node { position_type: PositionType::Absolute, ..default() });
    world.try_insert(announcer, live);

    let grid_template_columns = RepeatedGridTrack::minmax(
        GridTrackRepetition::AutoFit,
        MinTrackSizingFunction::Px((TOUCH_TARGET + 2.0) * world.resource::<Theme>().unit()),
        MaxTrackSizingFunction::Fraction(1.0),
    );
    let grid = Node { display: Display::Grid, grid_template_columns, ..key_block() };
    let grid = spawn_node(world, popup.body, grid);
    let keys = KeyboardKeys::in_force(world);
    let character_keys = (0..symbols(&keys.letters).len().max(symbols(&keys.symbols).len()))
        .map(|at| spawn_key(world, popup, grid, "", Stroke::Character(at)))
        .collect();
    spawn_word_keys(world, popup);

    let keyboard = Keyboard {
        target,
        max_length: max_length.unwrap_or(usize::MAX),
        preview,
        announcer,
        character_keys,
        keys,
        has_dotted_capital: matches!(language(world), Some("az" | "tr")),
        is_shifted: text.is_empty(),
        has_symbols: false,
        // It does not take the key that opened it.
        typed: world.resource::<Messages<KeyboardInput>>().get_cursor_current(),
        text,
    };
    world.try_insert(popup.scrim, (TakesTyping, keyboard));
    draw_keyboard(world, popup.scrim);
}

fn key_block() -> Node {
    Node { width: percent(100), flex_shrink: 0.0, row_gap: px(5), column_gap: px(5), ..default() }
}

/// Spawns the keys that have a word on them. Each is as wide as its word, and has a shortcut.
fn spawn_word_keys(world: &mut World, popup: Popup) {
    use {GamepadButton as Pad, KeyCode as Key};
    let all: [(&str, Stroke, Pad, &[Key]); 5] = [
        ("Shift", Stroke::Shift, Pad::LeftTrigger, &[]),
        ("Symbols", Stroke::Symbols, Pad::RightTrigger, &[]),
        ("Space", Stroke::Space, Pad::North, &[Key::Space]),
        ("Delete", Stroke::Delete, Pad::West, &[Key::Backspace]),
        ("Done", Stroke::Done, Pad::Start, &[Key::Enter, Key::NumpadEnter]),
    ];
    let block = spawn_node(world, popup.body, Node { flex_wrap: FlexWrap::Wrap, ..key_block() });
    for (label, stroke, button, keys) in all {
        let button =
            Some(Binding::from(button)).filter(|&own| !is_needed_by_menus(world, popup.root, own));
        let bindings = button.into_iter().chain(keys.iter().map(|&key| key.into()));
        let key = spawn_key(world, popup, block, label, stroke);
        world.try_insert(key.button, bindings.fold(Shortcut::new(label), Shortcut::bind));
    }
}

/// Whether the player at `node` has rebound confirm, back or a direction to `binding`. It then
/// keeps that job, and is no shortcut of ours.
pub(crate) fn is_needed_by_menus(world: &World, node: Entity, binding: Binding) -> bool {
    let map = root_in(world, node).and_then(|root| world.get::<InputMap<MenuAction>>(root));
    let inputs = MenuAction::NEEDED.map(|action| map?.get_buttonlike(&action));
    inputs.into_iter().flatten().flatten().any(|input| Binding::of(&**input) == Some(binding))
}

fn spawn_key(
    world: &mut World,
    popup: Popup,
    parent: Entity,
    label: &str,
    stroke: Stroke,
) -> MenuButton {
    let on_press = OnPress::new(move |world, _| press_key(world, popup.scrim, stroke));
    let key = spawn_button(world, parent, label.into(), on_press);
    let cap = Node {
        min_height: px(TOUCH_TARGET + 2.0),
        flex_grow: 1.0,
        padding: UiRect::horizontal(px(8)),
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Center,
        border_radius: BorderRadius::all(px(8)),
        ..default()
    };
    world.set(key.button, cap);
    key
}

fn press_key(world: &mut World, popup: Entity, stroke: Stroke) {
    type_real_keys(world, popup, Some(stroke));
    let Some(mut keyboard) = world.get_mut::<Keyboard>(popup) else { return };
    match stroke {
        Stroke::Character(at) => {
            keyboard.page().get(at).into_iter().for_each(|own| keyboard.push(own))
        }
        Stroke::Shift => keyboard.is_shifted ^= true,
        Stroke::Symbols => keyboard.has_symbols ^= true,
        Stroke::Space => keyboard.push(" "),
        Stroke::Delete => keyboard.delete(),
        Stroke::Done => {
            let entered = TextEntered::new(keyboard.target, keyboard.text.clone());
            close_popup(popup)(world);
            world.trigger(entered);
        }
    }
}

pub(crate) fn update_keyboards(world: &mut World) {
    for popup in world.all_with::<Keyboard>() {
        type_real_keys(world, popup, None);
        if world.is_resource_changed::<KeyboardKeys>() {
            let keys = KeyboardKeys::in_force(world);
            world
                .get_mut::<Keyboard>(popup)
                .into_iter()
                .for_each(|mut own| own.keys = keys.clone());
        }
        draw_keyboard(world, popup);
    }
}

/// Lets a real keyboard type into the primary root's on-screen one.
///
/// Space, Backspace and Enter are shortcuts of on-screen keys. When one of those keys is pressed,
/// it is given as `until`, so that it comes after the letters that were typed before it in this
/// frame.
fn type_real_keys(world: &mut World, popup: Entity, until: Option<Stroke>) {
    let Some(mut cursor) = world.get::<Keyboard>(popup).map(|own| own.typed.clone()) else {
        return;
    };
    let is_shortcut_of = |press: &KeyboardInput, stroke: Stroke| match press.key_code {
        KeyCode::Space => stroke == Stroke::Space,
        KeyCode::Backspace => stroke == Stroke::Delete,
        _ => false,
    };
    let presses = cursor.read(world.resource()).filter(|key| key.state.is_pressed());
    let presses: Vec<KeyboardInput> = presses
        .take_while(|press| !until.is_some_and(|own| is_shortcut_of(press, own)))
        .cloned()
        .collect();
    let is_heard = root_in(world, popup) == world.resource::<NavigationState>().primary_root();
    let is_shortcut = is_system_shortcut(world.resource());
    let Some(mut keyboard) = world.get_mut::<Keyboard>(popup) else { return };
    keyboard.typed = cursor;
    for press in presses.iter().filter(|_| is_heard && !is_shortcut) {
        if press.repeat && press.key_code == KeyCode::Backspace {
            keyboard.delete();
        }
        let text = press.text.as_deref().filter(|&text| text != " ").unwrap_or_default();
        keyboard.push(&text.replace(char::is_control, ""));
    }
}

/// Whether a key that is pressed now is a shortcut, as Ctrl+S is, though it comes with its letter.
/// AltGr and a Mac's Option do type, and on Windows so does Control with either Alt.
fn is_system_shortcut(keys: &ButtonInput<KeyCode>) -> bool {
    use KeyCode::{AltLeft, AltRight, ControlLeft, ControlRight, SuperLeft, SuperRight};
    let is_down = |key: KeyCode| keys.pressed(key) || keys.just_pressed(key);
    let (has_control, has_alt) = (is_down(ControlLeft) || is_down(ControlRight), is_down(AltLeft));
    let is_alt_gr = is_down(AltRight) || cfg!(windows) && has_control && has_alt;
    is_down(SuperLeft)
        || is_down(SuperRight)
        || !is_alt_gr && (has_control || has_alt && !cfg!(target_vendor = "apple"))
}

fn draw_keyboard(world: &mut World, popup: Entity) {
    let Some(keyboard) = world.get::<Keyboard>(popup) else { return };
    let (preview, announcer, text) = (keyboard.preview, keyboard.announcer, keyboard.text.clone());
    let (keys, mut page) = (keyboard.character_keys.clone(), keyboard.page().into_iter());
    relabel(world, preview, Phrase::Verbatim(format!("{text}|")));
    if world.get::<AccessibleLabel>(announcer).is_none_or(|own| own.0 != text) {
        world.try_insert(announcer, AccessibleLabel(text));
    }
    for key in keys {
        let symbol = page.next();
        let display = if symbol.is_some() { Display::Flex } else { Display::None };
        world.set_in_node(key.button, |node| &mut node.display, display);
        relabel(world, key.label, Phrase::Verbatim(symbol.unwrap_or_default()));
    }
}
