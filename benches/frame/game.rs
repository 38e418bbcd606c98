//! What both sides share: the app, the content and the gamepad.

use bevy::{
    ecs::schedule::SingleThreadedExecutor,
    input::gamepad::{RawGamepadButtonChangedEvent, RawGamepadEvent},
    prelude::*,
    time::TimeUpdateStrategy,
    ui_widgets::Button,
};
use bevy_screen_nav::testing::Driver;

pub const BUTTONS: usize = 100;

/// A shipped game watches no files.
fn plain_app() -> App {
    Driver::headless_app_with(AssetPlugin { watch_for_changes_override: Some(false), ..default() })
}

#[derive(Deref, DerefMut)]
pub struct Game {
    #[deref]
    app: App,
    gamepad: Entity,
}

impl Game {
    pub fn new(plugin: impl FnOnce(&mut App)) -> Self {
        let mut app = plain_app();
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Driver::FRAME));
        plugin(&mut app);
        app.finish();
        app.cleanup();
        let gamepad = app.world_mut().spawn(Gamepad::default()).id();
        let mut game = Self { app, gamepad };
        if std::env::args().any(|word| word == "--single-threaded") {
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
        let mut texts =
            self.world_mut().query_filtered::<(&ComputedNode, &InheritedVisibility), With<Text>>();
        assert_eq!(
            texts
                .iter(self.world())
                .filter(|(node, visible)| node.size.x > 0.0 && visible.get())
                .count(),
            labels
        );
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
        let look = (cell.clone(), BackgroundColor(Color::srgb(0.2, 0.2, 0.3)));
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
