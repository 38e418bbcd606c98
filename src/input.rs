//! Devices become focus moves and actions.

mod alert;
mod bindings;
mod capture;
mod contacts;
mod devices;
mod feedback;
mod gameplay;
mod gesture;
mod held;
mod peek;
mod perform;
mod pointer;
mod prompts;
mod read;
mod shortcut;
mod store;
mod widgets;

use std::time::Duration;

use bevy::{
    ecs::schedule::ScheduleLabel, input::InputSystems, input_focus::InputFocusSystems,
    picking::PickingSystems, prelude::*, ui::UiSystems, ui_widgets::ImeSystems,
};
use leafwing_input_manager::plugin::InputManagerSystem;

pub use bindings::{Binding, MenuAction, MenuBindings};
pub use capture::{CaptureInput, InputCaptured};
pub use devices::{ActiveDevice, GamepadBrand, GamepadLost, OwnsGamepad};
pub use feedback::{Feedback, MenuFeedback};
pub use gameplay::GameInputAppExt;
pub use gesture::SwipeCancelled;
pub use perform::MenuPress;
pub use prompts::{Prompt, PromptButton, PromptLabels, PromptTarget, Prompts};
pub use shortcut::Shortcut;
pub use widgets::Editing;

pub(crate) use alert::Listening;
#[cfg(feature = "inspector")]
pub(crate) use devices::Obstructed;
pub(crate) use gesture::DrawerDrag;
#[cfg(any(feature = "testing", feature = "inspector"))]
pub(crate) use widgets::Sliders;

use crate::{
    ecs::{AddEvent, WakeIf, batch, require_window_and_input},
    screen::{NavigationRoot, NavigationSystems},
};

/// Drives the menus by gamepad, keyboard, mouse and touch.
///
/// It moves the focus that [`FocusPlugin`](crate::focus::FocusPlugin) keeps. Without that, back,
/// tabs, shortcuts and the pointer still work.
#[derive(Clone, Copy, Debug, Default)]
pub struct MenuInputPlugin;

impl Plugin for MenuInputPlugin {
    fn build(&self, app: &mut App) {
        let point = (pointer::follow, pointer::scroll, gesture::recognise, gesture::coast)
            .chain()
            .run_if(pointer::has_picking)
            .wake_if(pointer::is_in_use);
        let listen = batch(
            app,
            Batch::Listen,
            (
                widgets::end_diversion,
                widgets::release_buttons,
                pointer::unpress,
                point,
                devices::track,
                capture::capture.wake_if(capture::is_asked),
                peek::abandon.wake_if(any_with_component::<peek::Peek>),
                read::read,
            ),
        );
        let prepare = (
            feedback::begin_frame.before(PickingSystems::Hover),
            widgets::divert_keys
                .before(InputFocusSystems::Dispatch)
                .before(ImeSystems::HandleEvents)
                .before(ImeSystems::ToggleWindowIMEInput),
        );
        let report = batch(app, Batch::Report, (feedback::back_was_taken, prompts::update));
        app.add_plugins((store::plugin, pointer::plugin, feedback::plugin))
            .init_resource::<MenuInputSettings>()
            .init_resource::<PromptLabels>()
            .init_resource::<widgets::Diverted>()
            .add_navigation_message::<GamepadLost>()
            .add_navigation_message::<SwipeCancelled>()
            .add_observer(equip_root)
            .add_observer(perform::perform)
            .add_observer(shortcut::run_action)
            .add_observer(prompts::press)
            .add_observer(capture::keep_one)
            .add_observer(widgets::stop_editing)
            .configure_sets(
                PreUpdate,
                (
                    Listening.wake_if(alert::is_alert).after(InputSystems),
                    NavigationSystems::Input
                        .after(InputManagerSystem::Update)
                        .after(PickingSystems::Hover)
                        .after(UiSystems::Focus)
                        .after(InputFocusSystems::Dispatch)
                        .after(ImeSystems::HandleEvents)
                        .after(ImeSystems::ToggleWindowIMEInput),
                ),
            )
            .add_systems(
                PreUpdate,
                (
                    prepare.before(NavigationSystems::Input),
                    listen.in_set(NavigationSystems::Input).in_set(ReadingDevices),
                )
                    .in_set(Listening),
            )
            .add_systems(
                PostUpdate,
                report
                    .wake_if(prompts::may_differ.or_eager(feedback::awaits_back))
                    .after(NavigationSystems::Focus)
                    .before(NavigationSystems::Animate),
            );
    }

    fn finish(&self, app: &mut App) {
        require_window_and_input::<Self>(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    Listen,
    Report,
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
struct ReadingDevices;

fn equip_root(root: On<Add, NavigationRoot>, mut commands: Commands) {
    let parts = (MenuAction::default_map(), ActiveDevice::default(), Prompts::default());
    commands.entity(root.entity).try_insert_if_new((
        parts,
        held::Held::default(),
        feedback::Intent::default(),
    ));
}

/// The feel of held buttons, sticks and swipes. None of it depends on the frame rate.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
pub struct MenuInputSettings {
    /// How long a direction is held before it repeats. Default: 400 ms.
    pub repeat_delay: Duration,
    /// The time to the second repeat. Default: 140 ms.
    pub repeat_interval: Duration,
    /// What each later interval is multiplied by. Default: 0.88.
    pub repeat_speed_up: f32,
    /// The shortest that the interval gets. Default: 40 ms.
    pub fastest_repeat: Duration,
    /// How far the stick is tilted, of 1, to make a step. Below 0.2 it counts as at rest. Default: 0.55.
    pub stick_press: f32,
    /// How far back it must come to make another. Default: 0.35.
    pub stick_release: f32,
    /// How fast the right stick scrolls at full tilt, in logical pixels a second. Default: 1200.
    pub scroll_speed: f32,
    /// How near the edge a swipe back must start, in logical pixels. Default: 32.
    pub swipe_edge: f32,
    /// Holding a gamepad's back this long shows where it leads, and does not go. A shorter press then
    /// acts on its release. Default: `None`.
    pub hold_to_peek: Option<Duration>,
}

impl Default for MenuInputSettings {
    fn default() -> Self {
        Self {
            repeat_delay: Duration::from_millis(400),
            repeat_interval: Duration::from_millis(140),
            repeat_speed_up: 0.88,
            fastest_repeat: Duration::from_millis(40),
            stick_press: 0.55,
            stick_release: 0.35,
            scroll_speed: 1200.0,
            swipe_edge: 32.0,
            hold_to_peek: None,
        }
    }
}
