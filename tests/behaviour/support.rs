//! What the tests share, beyond the public driver.

use std::{cell::RefCell, sync::Once};

use bevy::{
    ecs::{message::MessageCursor, query::QueryFilter},
    input::{
        ButtonState,
        keyboard::{Key, KeyboardFocusLost, KeyboardInput},
    },
    input_focus::InputFocus,
    window::{PrimaryWindow, RequestRedraw, WindowEvent, WindowFocused},
};
use bevy_screen_nav::input::Prompts;

pub(crate) use crate::demo::compat::*;
pub use bevy::{
    input::gamepad::GamepadButton::{
        DPadDown, DPadLeft, DPadRight, DPadUp, East, North, RightTrigger, South, Start,
    },
    prelude::*,
    ui_widgets::{Activate, observe},
};
pub use bevy_screen_nav::{prelude::*, router::Refusal, testing::Driver};
pub use serde::{Deserialize, Serialize};

/// Whatever a test's observers and systems want to tell it, in order.
#[derive(Resource, Default, Deref, DerefMut)]
pub struct Notes(Vec<String>);

#[derive(Resource, Default)]
struct LastOutcome(Option<Outcome>);

/// The plugins, with nothing in any screen that a test does not register.
pub fn app() -> App {
    let mut app = Driver::headless_app();
    app.add_plugins(NavigationPlugins).add_fallback_screen(|_: Build<Params>| {});
    watch(&mut app);
    app
}

pub fn watch(app: &mut App) {
    static LOGGER: Once = Once::new();
    LOGGER.call_once(|| {
        let builder =
            bevy::log::tracing_subscriber::fmt().with_env_filter("warn,bevy_screen_nav=debug");
        let logger = builder.with_ansi(false).with_writer(|| ThreadLog).finish();
        bevy::log::tracing::subscriber::set_global_default(logger).unwrap();
    });
    app.init_resource::<Notes>().init_resource::<LastOutcome>().add_observer(
        |routed: On<ActionRouted>, mut last: ResMut<LastOutcome>| {
            last.0 = Some(routed.outcome.clone())
        },
    );
}

pub fn layout(ron: &str) -> Layout {
    Layout::from_ron("test.nav.ron", ron).unwrap_or_else(|error| panic!("{error}"))
}

pub fn stack(names: &[&str]) -> Layout {
    names.iter().copied().fold(Layout::stack(), Layout::with)
}

pub fn holder(name: &str, navigator: Layout) -> ScreenEntry {
    ScreenEntry::named(name).navigator(navigator)
}

pub fn with_options(name: &str, options: ScreenOptions) -> ScreenEntry {
    ScreenEntry::named(name).options(options)
}

pub fn modal(name: &str) -> ScreenEntry {
    with_options(name, ScreenOptions::new().presentation(Presentation::Modal))
}

pub fn start(mut app: App, layout: Layout) -> Driver {
    app.world_mut().spawn(NavigationRoot::from(layout));
    Driver::new(app)
}

/// Runs `layout`, with `fill` giving each screen its content by name.
pub fn menus(
    layout: Layout,
    fill: impl Fn(&str, &mut EntityCommands<'_>) + Send + Sync + 'static,
) -> Driver {
    let mut app = app();
    app.add_fallback_screen(move |screen: Build<Params>, mut commands: Commands| {
        fill(&screen.name, &mut commands.entity(screen.entity));
    });
    start(app, layout)
}

/// One screen with no header.
pub fn page(fill: impl Fn(&mut EntityCommands<'_>) + Send + Sync + 'static) -> Driver {
    menus(stack(&["Page"]).options(ScreenOptions::new().header(false)), move |_, screen| {
        fill(screen)
    })
}

/// Each screen has the buttons `<name> 1` to `<name> 3`.
pub fn three_buttons(name: &str, screen: &mut EntityCommands<'_>) {
    for number in 1..=3 {
        screen.with_child(button(&format!("{name} {number}")));
    }
}

/// Each screen has the buttons `<name> 1` to `<name> 5`.
pub fn five_buttons(name: &str, screen: &mut EntityCommands<'_>) {
    (1..=5).for_each(|number| _ = screen.with_child(button(&format!("{name} {number}"))));
}

/// The buttons `A 1` to `A 5`, alone.
pub fn five() -> Driver {
    page(|screen| five_buttons("A", screen))
}

/// A button that notes its label when it is activated.
pub fn button(label: &str) -> impl Bundle + use<> {
    menu_button(label.to_owned(), noting(label))
}

pub fn noting(note: &str) -> impl Bundle + use<> {
    let note = note.to_owned();
    observe(move |_: On<Activate>, mut notes: ResMut<Notes>| notes.push(note.clone()))
}

pub fn sized(width: f32, height: f32) -> Node {
    Node { width: px(width), height: px(height), flex_shrink: 0.0, ..default() }
}

pub fn named(name: &str) -> impl Bundle + use<> {
    (Name::new(name.to_owned()), sized(200.0, 40.0))
}

pub fn column() -> Node {
    Node { flex_direction: FlexDirection::Column, flex_shrink: 0.0, ..default() }
}

/// A scroll area named `List`.
pub fn scroller(height: f32) -> impl Bundle {
    let node =
        Node { width: px(400), height: px(height), overflow: Overflow::scroll_y(), ..column() };
    (Name::new("List"), node)
}

/// The controls `Row 0` and on.
pub fn rows(count: usize) -> impl Bundle {
    Children::spawn(SpawnIter((0..count).map(|row| (named(&format!("Row {row}")), Focusable))))
}

/// Gameplay, and a `Pause` that stops time.
pub fn game_and_pause() -> Layout {
    let game = ScreenOptions::new().input(InputMode::Gameplay).on_menu(Action::push("Pause"));
    let pause = ScreenOptions::new().pause_time(true).on_menu(Action::back());
    Layout::stack().with(with_options("Game", game)).with(modal("Pause").options(pause))
}

pub fn resume_button(name: &str, screen: &mut EntityCommands<'_>) {
    if name == "Pause" {
        screen.with_child(menu_button("Resume", Action::back()));
    }
}

/// A named control at a fixed place.
pub fn control(name: &str, x: f32, y: f32, width: f32, height: f32) -> impl Bundle + use<> {
    let node = Node {
        position_type: PositionType::Absolute,
        left: px(x),
        top: px(y),
        ..sized(width, height)
    };
    (Name::new(name.to_owned()), Focusable, node)
}

pub trait Probe {
    fn act(&mut self, action: Action) -> Outcome;
    fn outcome(&self) -> Outcome;
    fn notes(&mut self) -> Vec<String>;
    /// The newest live screen of this name.
    fn screen(&self, name: &str) -> Entity;
    fn root(&self) -> Entity;
    fn has<C: Component>(&self, entity: Entity) -> bool;
    fn get<C: Component>(&self, entity: Entity) -> &C;
    fn exists(&self, entity: Entity) -> bool;
    fn insert(&mut self, entity: Entity, bundle: impl Bundle);
    /// The state on one line, as in `-Title *Settings *Video`.
    fn tree(&self) -> String;
    fn focus(&self) -> &str;
    /// Presses each in turn, and lists where focus went.
    fn walk<B: Into<Binding>>(&mut self, presses: impl IntoIterator<Item = B>) -> Vec<String>;
    fn centre(&self, label: &str) -> Vec2;
    fn all<F: QueryFilter>(&mut self) -> Vec<Entity>;
    fn window(&mut self) -> Entity;
    fn input_focus(&self) -> Option<Entity>;
    /// Sends a message as bevy_winit does, for the next frame to read.
    fn emit<M: Message + Clone + Into<WindowEvent>>(&mut self, message: M) -> &mut Self;
    /// Sends one key event, and runs a frame.
    fn key(&mut self, code: KeyCode, logical: Key, state: ButtonState) -> &mut Self;
    fn drag_mouse(&mut self, from: Vec2, to: Vec2) -> &mut Self;
    /// bevy_winit reads `RequestRedraw` with a new cursor after each frame, so any that is kept counts.
    fn would_redraw(&self) -> bool;
    fn device(&self) -> ActiveDevice;
    fn prompt_bindings(&self) -> Vec<Binding>;
    /// How far the area named `List` has scrolled.
    fn offset(&self) -> f32;
    /// Does what bevy_winit does when the window gains or loses focus.
    fn set_window_focus(&mut self, focused: bool) -> &mut Self;
}

impl Probe for Driver {
    fn act(&mut self, action: Action) -> Outcome {
        self.world_mut().resource_mut::<LastOutcome>().0 = None;
        self.send(|nav| nav.send(action)).outcome()
    }

    fn outcome(&self) -> Outcome {
        self.world().resource::<LastOutcome>().0.clone().expect("no action has run")
    }

    fn notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.world_mut().resource_mut::<Notes>().0)
    }

    fn screen(&self, name: &str) -> Entity {
        let mut screens = self.world().try_query::<(Entity, &Screen)>().unwrap();
        let live = screens.iter(self.world()).filter(|(entity, screen)| {
            screen.name() == name && self.state().screen(*entity).is_some()
        });
        live.max_by_key(|(_, screen)| screen.key())
            .unwrap_or_else(|| panic!("no live {name}\n{self:?}"))
            .0
    }

    fn root(&self) -> Entity {
        self.state().primary_root().unwrap()
    }

    fn has<C: Component>(&self, entity: Entity) -> bool {
        self.world().entity(entity).contains::<C>()
    }

    fn get<C: Component>(&self, entity: Entity) -> &C {
        self.world().get(entity).unwrap()
    }

    fn exists(&self, entity: Entity) -> bool {
        self.world().get_entity(entity).is_ok()
    }

    fn insert(&mut self, entity: Entity, bundle: impl Bundle) {
        self.world_mut().entity_mut(entity).insert(bundle);
    }

    fn tree(&self) -> String {
        let lines = self.state().tree().unwrap().to_string();
        lines.lines().map(|line| line.trim().replacen(' ', "", 1)).collect::<Vec<_>>().join(" ")
    }

    fn focus(&self) -> &str {
        self.focused_label().unwrap_or("")
    }

    fn walk<B: Into<Binding>>(&mut self, presses: impl IntoIterator<Item = B>) -> Vec<String> {
        presses.into_iter().map(|press| self.press(press).focus().to_owned()).collect()
    }

    fn centre(&self, label: &str) -> Vec2 {
        self.rect(self.find(label)).center()
    }

    fn all<F: QueryFilter>(&mut self) -> Vec<Entity> {
        self.world_mut().query_filtered::<Entity, F>().iter(self.world()).collect()
    }

    fn window(&mut self) -> Entity {
        self.all::<With<PrimaryWindow>>()[0]
    }

    fn input_focus(&self) -> Option<Entity> {
        self.world().resource::<InputFocus>().get()
    }

    fn emit<M: Message + Clone + Into<WindowEvent>>(&mut self, message: M) -> &mut Self {
        self.world_mut().write_message::<WindowEvent>(message.clone().into());
        self.world_mut().write_message(message);
        self
    }

    fn key(&mut self, key_code: KeyCode, logical_key: Key, state: ButtonState) -> &mut Self {
        let window = self.window();
        self.emit(KeyboardInput { key_code, logical_key, state, text: None, repeat: false, window })
            .frames(1)
    }

    fn drag_mouse(&mut self, from: Vec2, to: Vec2) -> &mut Self {
        self.move_mouse(from).hold(MouseButton::Left).frames(1);
        for step in 1..=20_u8 {
            self.move_mouse(from.lerp(to, f32::from(step) / 20.0));
        }
        self.release(MouseButton::Left).frames(2)
    }

    fn would_redraw(&self) -> bool {
        MessageCursor::<RequestRedraw>::default().read(self.world().resource()).count() > 0
    }

    fn device(&self) -> ActiveDevice {
        *self.get(self.root())
    }

    fn prompt_bindings(&self) -> Vec<Binding> {
        self.get::<Prompts>(self.root()).iter().filter_map(|prompt| prompt.binding).collect()
    }

    fn offset(&self) -> f32 {
        let node = self.get::<ComputedNode>(self.find("List"));
        (node.scroll_position.y * node.inverse_scale_factor).round()
    }

    fn set_window_focus(&mut self, focused: bool) -> &mut Self {
        let window = self.window();
        self.window_mut().focused = focused;
        if !focused {
            self.emit(KeyboardFocusLost);
        }
        self.emit(WindowFocused { window, focused }).frames(2)
    }
}

#[track_caller]
pub fn refusal(outcome: Outcome) -> Refusal {
    match outcome {
        Outcome::Unhandled { reason, .. } => reason,
        other => panic!("it was {other}"),
    }
}

thread_local! {
    static LOG: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Keeps each test's log apart, as the driver runs everything on the test's own thread.
struct ThreadLog;

impl std::io::Write for ThreadLog {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        LOG.with_borrow_mut(|log| log.write(bytes))
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// What was logged since the last call.
pub fn log() -> String {
    String::from_utf8(LOG.take()).unwrap()
}

#[track_caller]
pub fn assert_logged(expected: &str) {
    let log = log();
    assert!(log.contains(expected), "{expected:?} is not in the log:\n{log}");
}

#[track_caller]
pub fn assert_no_warnings() {
    let log = log();
    let warnings: Vec<&str> =
        log.lines().filter(|line| line.contains("WARN") || line.contains("ERROR")).collect();
    assert!(warnings.is_empty(), "{}", warnings.join("\n"));
}

/// The number of frames in this many seconds.
pub fn seconds(count: f32) -> usize {
    (count * 60.0) as usize
}

pub fn shows(driver: &Driver, text: &str) -> bool {
    driver.visible_text().contains(&text)
}

/// What a screen reader calls a node.
pub fn spoken(driver: &Driver, node: Entity) -> (accesskit::Role, &str) {
    let node = driver.get::<bevy::a11y::AccessibilityNode>(node);
    (node.role(), node.label().unwrap_or_default())
}

/// An app that watches no files, with its assets in `folder`.
pub fn app_in(folder: &std::path::Path) -> App {
    let mut app = Driver::headless_app_with(AssetPlugin {
        file_path: folder.display().to_string(),
        watch_for_changes_override: Some(false),
        ..default()
    });
    app.add_plugins(NavigationPlugins).add_fallback_screen(|_: Build<Params>| {});
    watch(&mut app);
    app
}

/// The box that a node is clipped to.
pub fn clip_rect(clip: &CalculatedClip) -> Rect {
    cfg_select! {
        bevy_0_20 => {
            let upright = clip.rects().into_iter().flatten().map(|own| {
                let to_world = own.world_to_clip_local.inverse();
                let [min, max] = [own.rect.min, own.rect.max].map(|corner| corner.clamp(Vec2::splat(-1e9), Vec2::splat(1e9)));
                Rect::from_corners(to_world.transform_point2(min), to_world.transform_point2(max))
            });
            upright.reduce(|all, own| all.intersect(own)).unwrap_or_default()
        }
        _ => { clip.clip }
    }
}

/// What a game on Bevy 0.20 has in place of the prelude's `Button`.
#[cfg(bevy_0_20)]
#[derive(Component)]
#[require(Focusable, OlderInteraction, bevy::ui::FocusPolicy::Block)]
pub struct OlderButton;
