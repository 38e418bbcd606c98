//! Runs a game's real menus without a window or a GPU, through simulated device events.

mod devices;
mod headless;

use std::{fmt, time::Duration};

use bevy::{
    a11y::AccessibilityNode, app::PluginsState, ecs::schedule::SingleThreadedExecutor, prelude::*,
    time::TimeUpdateStrategy, window::PrimaryWindow,
};

use crate::{
    focus::RootFocus,
    router::ScreenPath,
    screen::{LayoutFailed, NavigationCommands, NavigationExt, NavigationState, ScreenHold},
};

/// Plays an `App` frame by frame, on real UI layout and a fixed clock of 60 frames a second.
///
/// Its methods panic on failure, and print the state tree.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{prelude::*, testing::Driver};
/// let mut app = Driver::headless_app();
/// app.add_plugins(NavigationPlugins).add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
///     commands.entity(screen.entity).with_child(menu_button("Open", Action::navigate("Credits")));
/// });
/// app.world_mut().spawn(NavigationRoot::from(Layout::stack().with("Title").with("Credits")));
///
/// let mut driver = Driver::new(app);
/// driver.press(GamepadButton::South);
/// assert_eq!(driver.path(), "Credits");
/// ```
#[derive(Deref, DerefMut)]
pub struct Driver {
    #[deref]
    app: App,
    window: Entity,
    gamepad: Option<Entity>,
    /// A press was left down, so that the caller could look at the very frame that read it.
    unreleased: Option<(crate::input::Binding, Option<Entity>)>,
}

impl fmt::Debug for Driver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tree = self.state().tree().map(ToString::to_string).unwrap_or_default();
        write!(
            f,
            "{tree}focused control: {:?}\nvisible text: {:?}",
            self.focused_label(),
            self.visible_text()
        )
    }
}

#[derive(Resource)]
struct HasFailed;

impl Driver {
    /// One frame of the fixed clock.
    pub const FRAME: Duration = Duration::from_nanos(16_666_667);

    /// An app with the Bevy plugins that menus need, and a 1280×720 window that is never opened.
    /// Add `NavigationPlugins` and the game's own to it.
    pub fn headless_app() -> App {
        Self::headless_app_with(AssetPlugin::default())
    }

    /// As [`Self::headless_app`], with assets from elsewhere.
    pub fn headless_app_with(assets: AssetPlugin) -> App {
        headless::app(assets)
    }

    /// Starts the app, and runs it until every root has its layout or one has failed. A camera is
    /// spawned if the app has none.
    pub fn new(mut app: App) -> Self {
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Self::FRAME));
        app.add_observer(|_: On<LayoutFailed>, mut commands: Commands| {
            commands.insert_resource(HasFailed)
        });
        if app.plugins_state() != PluginsState::Cleaned {
            app.finish();
            app.cleanup();
        }
        // One thread keeps a run repeatable, and is faster for frames this small.
        for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
        let mut windows = app.world_mut().query_filtered::<Entity, With<PrimaryWindow>>();
        let window = windows
            .single(app.world())
            .expect("the app needs a window: start from `Driver::headless_app`");
        let mut driver = Self { app, window, gamepad: None, unreleased: None };
        driver.frames(1);
        driver.wait_for(|world| {
            let state = world.resource::<NavigationState>();
            world.contains_resource::<HasFailed>()
                || state.roots().all(|root| state.tree_of(root).is_some())
        });
        driver.frames(1);
        driver
    }

    /// Runs this many frames.
    pub fn frames(&mut self, count: usize) -> &mut Self {
        self.release_last_press();
        for _ in 0..count {
            self.app.update();
        }
        self
    }

    /// Runs frames until no transition is playing.
    #[track_caller]
    pub fn settle(&mut self) -> &mut Self {
        let mut holds = self.world_mut().query::<&ScreenHold>();
        for _ in 0..3600 {
            if holds.iter(self.frames(1).world()).next().is_none() {
                return self.frames(1);
            }
        }
        panic!("a transition has not ended after a minute\n{self:?}");
    }

    /// Runs frames until `is_done`, giving other threads, such as asset loaders, real time to work.
    #[track_caller]
    pub fn wait_for(&mut self, mut is_done: impl FnMut(&mut World) -> bool) -> &mut Self {
        for _ in 0..10_000 {
            if is_done(self.world_mut()) {
                return self;
            }
            std::thread::sleep(Duration::from_millis(2));
            self.frames(1);
        }
        panic!("waited in vain\n{self:?}");
    }

    /// Sends actions, and runs the frame that routes them.
    pub fn send(&mut self, send: impl FnOnce(&mut NavigationCommands<'_>)) -> &mut Self {
        send(&mut self.world_mut().navigation());
        self.world_mut().flush();
        self.frames(1)
    }

    /// Resizes the window, in logical pixels.
    pub fn resize(&mut self, width: f32, height: f32) -> &mut Self {
        self.window_mut().resolution.set(width, height);
        self.frames(1)
    }

    /// The window, to change its scale factor and the like.
    pub fn window_mut(&mut self) -> Mut<'_, Window> {
        self.app.world_mut().get_mut(self.window).expect("the window was despawned")
    }

    /// The navigation state.
    pub fn state(&self) -> &NavigationState {
        self.world().resource()
    }

    /// The primary root's focused screens. It compares with text: `assert_eq!(driver.path(), "Settings > Audio")`.
    pub fn path(&self) -> ScreenPath {
        self.state().focused_path()
    }

    /// The primary root's focused control.
    pub fn focused_control(&self) -> Option<Entity> {
        self.world().get::<RootFocus>(self.state().primary_root()?)?.control()
    }

    /// The label of the primary root's focused control.
    pub fn focused_label(&self) -> Option<&str> {
        self.label(self.focused_control()?)
    }

    /// A node's `Name`, or else its first text, or else its accessible label.
    pub fn label(&self, entity: Entity) -> Option<&str> {
        let world = self.world();
        let text = || self.drawn_under(entity).into_iter().find_map(|part| world.get::<Text>(part));
        (world.get::<Name>(entity).map(Name::as_str))
            .or_else(|| text().map(|text| text.as_str()))
            .or_else(|| world.get::<AccessibilityNode>(entity)?.label())
    }

    /// Every text that is drawn under a root, in reading order.
    pub fn visible_text(&self) -> Vec<&str> {
        self.drawn()
            .filter_map(|entity| self.world().get::<Text>(entity))
            .map(|text| text.as_str())
            .collect()
    }

    /// The control with this [label](Self::label), or failing that any node with it as its `Name`.
    /// Of several that are drawn, it is the one in front.
    #[track_caller]
    pub fn find(&self, label: &str) -> Entity {
        let world = self.world();
        let is_candidate = |&entity: &Entity| {
            let is_control = world.get::<AccessibilityNode>(entity).is_some()
                && world.get::<Label>(entity).is_none();
            (is_control || world.get::<Name>(entity).is_some())
                && world.get::<crate::screen::Screen>(entity).is_none()
        };
        let labelled =
            self.drawn().filter(is_candidate).filter(|&entity| self.label(entity) == Some(label));
        let is_prompt =
            |&entity: &Entity| world.get::<crate::input::PromptButton>(entity).is_some();
        match labelled.max_by_key(|entity| !is_prompt(entity)) {
            Some(entity) => entity,
            None => panic!("nothing that is drawn has the label {label:?}\n{self:?}"),
        }
    }

    /// Where a node is in the window, in logical pixels.
    #[track_caller]
    pub fn rect(&self, entity: Entity) -> Rect {
        let node = self.world().entity(entity);
        let (size, place) = node.components::<(&ComputedNode, &UiGlobalTransform)>();
        let camera = node
            .get::<ComputedUiTargetCamera>()
            .and_then(|target| self.world().get::<Camera>(target.get()?));
        let corner =
            camera.and_then(Camera::physical_viewport_rect).unwrap_or_default().min.as_vec2();
        let scale = camera.and_then(Camera::target_scaling_factor).unwrap_or(1.0);
        Rect::from_center_size((corner + place.translation) / scale, size.size / scale)
    }

    fn drawn(&self) -> impl Iterator<Item = Entity> {
        self.state().roots().flat_map(|root| self.drawn_under(root))
    }

    fn drawn_under(&self, top: Entity) -> Vec<Entity> {
        let world = self.world();
        let is_hidden = world.get::<Visibility>(top) == Some(&Visibility::Hidden);
        if is_hidden || world.get::<Node>(top).is_some_and(|node| node.display == Display::None) {
            return Vec::new();
        }
        let children = world.get::<Children>(top).into_iter().flatten();
        std::iter::once(top).chain(children.flat_map(|&child| self.drawn_under(child))).collect()
    }
}
