//! What both sides share: the app, the content and the gamepad.

use bevy::{
    app::PluginGroupBuilder,
    ecs::schedule::SingleThreadedExecutor,
    input::gamepad::{RawGamepadButtonChangedEvent, RawGamepadEvent},
    prelude::*,
    time::TimeUpdateStrategy,
    ui_widgets::Button,
};
use bevy_screen_nav::testing::Driver;

pub const BUTTONS: usize = 100;
pub const FILL: Color = Color::srgb(0.2, 0.2, 0.3);

/// A shipped game watches no files.
fn plain_app() -> App {
    Driver::headless_app_with(AssetPlugin { watch_for_changes_override: Some(false), ..default() })
}

/// What both sides of a figure run on, and show.
#[derive(Clone, Copy, PartialEq)]
pub enum Setup {
    /// Bevy's default executor, and no header or prompts.
    Bare,
    /// One thread, with a header and prompts.
    Single,
}

impl Setup {
    /// The texts of this many headers, and of the prompts.
    pub fn chrome_labels(self, headers: usize, can_go_back: bool) -> usize {
        match self {
            Self::Bare => 0,
            Self::Single => headers + if can_go_back { 4 } else { 2 },
        }
    }
}

#[derive(Deref, DerefMut)]
pub struct Game {
    #[deref]
    app: App,
    gamepad: Entity,
}

impl Game {
    pub fn new(setup: Setup, plugin: impl FnOnce(&mut App)) -> Self {
        let mut app = plain_app();
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Driver::FRAME));
        plugin(&mut app);
        app.finish();
        app.cleanup();
        let gamepad = app.world_mut().spawn(Gamepad::default()).id();
        let mut game = Self { app, gamepad };
        if setup == Setup::Single || std::env::args().any(|word| word == "--single-threaded") {
            game.use_one_thread();
        }
        game.frames(30);
        game
    }

    pub fn use_one_thread(&mut self) {
        for (_, schedule) in self.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
    }

    /// Leaves it with schedules that hold these plugins' systems and no others.
    pub fn keep_only(&mut self, plugins: PluginGroupBuilder) {
        let alone = App::new().add_plugins(plugins).world_mut().remove_resource::<Schedules>();
        self.insert_resource(alone.expect("an app has schedules"));
        self.use_one_thread();
        self.frames(30);
    }

    pub fn frames(&mut self, count: usize) {
        (0..count).for_each(|_| self.app.update());
    }

    pub fn set_button(&mut self, button: GamepadButton, is_down: bool) {
        let change = RawGamepadButtonChangedEvent::new(self.gamepad, button, f32::from(is_down));
        self.world_mut().write_message(RawGamepadEvent::Button(change));
    }

    /// Fails unless this many labels have been laid out, so that neither side is timed doing less.
    #[track_caller]
    pub fn assert_shows(&mut self, labels: usize) {
        assert_eq!(self.labels(), labels);
    }

    pub fn labels(&mut self) -> usize {
        let mut texts =
            self.world_mut().query_filtered::<(&ComputedNode, &InheritedVisibility), With<Text>>();
        texts
            .iter(self.world())
            .filter(|(node, visible)| node.size.x > 0.0 && visible.get())
            .count()
    }
}

/// Fills a screen with a square grid of buttons. Returns the first.
pub fn fill(mut screen: EntityCommands<'_>, buttons: usize, extra: impl Bundle + Clone) -> Entity {
    let columns = if buttons > BUTTONS { 40.0 } else { 10.0 };
    screen.insert(Node {
        width: percent(100),
        height: percent(100),
        flex_wrap: FlexWrap::Wrap,
        ..default()
    });
    let (parent, mut commands) = (screen.id(), screen.commands());
    let cell = Node {
        width: px(1280.0 / columns - 4.0),
        height: px((720.0 * columns / buttons as f32).floor() - 4.0),
        margin: UiRect::all(px(2)),
        ..default()
    };
    let mut spawn = |number: usize| {
        let label = (
            Text::new(format!("{number}")),
            TextFont { font_size: FontSize::Px(12.0), ..default() },
        );
        let look = (cell.clone(), BackgroundColor(FILL));
        commands.spawn((Button, look, extra.clone(), ChildOf(parent), children![label])).id()
    };
    let first = spawn(0);
    (1..buttons).for_each(|number| _ = spawn(number));
    first
}

/// All that the game in `idle_gameplay` has, so that no work of its own hides the plugin's.
pub fn hud() -> impl Bundle {
    children![Text::new("Score 0")]
}

pub const PLAIN_LIST: usize = 30;
pub const ROW_HEIGHT: f32 = 44.0;

/// The scroll area of a list.
pub fn list_node() -> Node {
    Node {
        width: px(480),
        min_height: px(0),
        row_gap: px(4),
        flex_direction: FlexDirection::Column,
        overflow: Overflow::scroll_y(),
        ..default()
    }
}

pub fn list_row(number: usize) -> impl Bundle {
    let node = Node {
        height: px(ROW_HEIGHT),
        flex_shrink: 0.0,
        align_items: AlignItems::Center,
        ..default()
    };
    (Button, node, BackgroundColor(FILL), children![Text::new(format!("Server {number}"))])
}

/// What a page of settings shows: a toggle, a slider and a choice for each index.
#[derive(Resource, Reflect, Default)]
#[reflect(Resource)]
pub struct Options {
    pub switches: [bool; 10],
    pub volumes: [u8; 10],
    pub levels: [Level; 10],
}

#[derive(Reflect, Clone, Copy, Debug, Default)]
pub enum Level {
    Low,
    #[default]
    Medium,
    High,
}

pub const CARDS: usize = 30;

/// The pictures of the Chapters screen. Each side keeps them loaded.
#[derive(Resource, Clone)]
pub struct Pictures {
    pub card: Handle<Image>,
    pub map: Handle<Image>,
}

impl Game {
    pub fn load_pictures(&mut self) {
        let [card, map] =
            ["looks/ford.png", "looks/map.png"].map(|path| self.world().load_asset(path));
        for picture in [&card, &map] {
            while !self.world().resource::<Assets<Image>>().contains(picture) {
                assert!(!self.world().resource::<AssetServer>().load_state(picture).is_failed());
                self.update();
            }
        }
        self.insert_resource(Pictures { card, map });
    }
}
