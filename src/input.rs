//! Devices become focus moves and actions.
//!
//! Each frame in which the player does anything:
//!
//! 1. `devices` and `windows` say which root each device works, `turns` which must wait, and `activity` which one its
//!    player is using.
//! 2. `pointer` turns the mouse and touch into hover focus, scrolling and swipes.
//! 3. `buttons` turns keys, buttons and sticks into [`MenuPress`] events.
//! 4. `press` turns each of those into a focus move, an `Activate` or an action.
//! 5. After routing, `feedback` says how it went, and `offers` lists the `prompts` for what can be pressed next.
//!
//! `pointer`, `buttons` and `press` never name each other. They share the files beside them.

mod activity;
mod bindings;
mod buttons;
mod components;
mod context;
mod devices;
mod feedback;
mod forgotten_root;
mod interruptions;
mod keyboard_layout;
mod offers;
mod pointer;
mod press;
mod prompts;
mod sets;
mod settings;
mod shortcut;
mod turns;
mod wake;
mod windows;

use bevy::{
    a11y::{AccessibilitySystems, ActionRequest},
    ecs::schedule::ScheduleLabel,
    input::InputSystems,
    input_focus::InputFocusSystems,
    picking::{PickingSystems, events::pointer_events},
    prelude::*,
    ui::UiSystems,
    ui_widgets::ImeSystems,
};
use leafwing_input_manager::plugin::InputManagerSystem;

pub use bindings::{Binding, MenuAction, MenuBindings, MenuPress};
pub use buttons::capture::InputCaptured;
pub use components::{
    CaptureInput, DrawerDrag, Editing, KeepsDrags, PromptButton, PromptTarget, SwipeCancelled,
};
pub use devices::{ActiveDevice, GamepadBrand, GamepadLost, OwnsGamepad};
pub use feedback::{Feedback, MenuFeedback};
pub use keyboard_layout::KeyboardLayout;
pub use press::game_input::GameInputAppExt;
pub use prompts::{Prompt, PromptLabels, Prompts};
pub use settings::MenuInputSettings;
pub use shortcut::Shortcut;

pub(crate) use components::{
    CaptureAnything, ChromeButton, IgnoresPresses, TakesTyping, UnderPointer,
};
#[cfg(any(feature = "testing", feature = "inspector"))]
pub(crate) use context::Sliders;
#[cfg(feature = "inspector")]
pub(crate) use devices::Obstructed;
pub(crate) use interruptions::CursorEscaped;
pub(crate) use sets::{Listening, Reporting};

use crate::{
    compat::OnAdd,
    ecs::{AddEvent, WakeIf, batch, require_window_and_input},
    screen::{MOBILE_FLAG, NavigationRoot, NavigationState, NavigationSystems},
};
use activity::Activity;
use buttons::{
    capture, leafwing,
    peek::{self, Peek},
    read,
    repeat::Held,
};
use devices::Turn;
use feedback::Intent;
use windows::WindowFocus;

use press::{
    handle,
    key_diversion::{self, Diverted},
    leaving, screen_reader, widgets,
};
use sets::{BeforeClicks, ReadingDevices};

/// Drives the menus by gamepad, keyboard, mouse and touch.
///
/// It moves the focus that [`FocusPlugin`](crate::focus::FocusPlugin) keeps. Without that, back,
/// tabs, shortcuts and the pointer still work.
#[derive(Clone, Copy, Debug, Default)]
pub struct MenuInputPlugin;

impl Plugin for MenuInputPlugin {
    fn build(&self, app: &mut App) {
        let listen = batch(
            app,
            Batch::Listen,
            (
                key_diversion::end_diversion,
                widgets::release_buttons,
                pointer::systems(),
                screen_reader::carry_out_requests.wake_if(on_message::<ActionRequest>),
                turns::end_turns.wake_if(any_with_component::<Turn>),
                activity::track_active_device,
                turns::guess_openers,
                forgotten_root::warn_of_forgotten_root,
                keyboard_layout::learn_keys,
                interruptions::run_on_menu,
                capture::capture_press.wake_if(capture::is_asked),
                peek::end_unplugged_peeks.wake_if(any_with_component::<Peek>),
                read::read_buttons,
            ),
        );
        let prepare = (
            feedback::clear_intents
                .pipe(windows::track_windows)
                .pipe(pointer::credit_release)
                .in_set(BeforeClicks),
            key_diversion::divert_keys
                .after(BeforeClicks)
                .before(InputFocusSystems::Dispatch)
                .before(ImeSystems::HandleEvents)
                .before(ImeSystems::ToggleWindowIMEInput),
        );
        let report = batch(
            app,
            Batch::Report,
            (
                turns::end_turns.wake_if(any_with_component::<Turn>),
                turns::begin_with_screens,
                feedback::report_taken_back,
                offers::update_prompts,
            ),
        );
        #[cfg(feature = "enhanced_input")]
        press::enhanced_input::plugin(app);
        app.add_plugins((leafwing::plugin, pointer::plugin, feedback::plugin, leaving::plugin))
            .add_message::<ActionRequest>()
            .add_message::<CursorEscaped>()
            .init_resource::<MenuInputSettings>()
            .init_resource::<PromptLabels>()
            .init_resource::<Diverted>()
            .init_resource::<WindowFocus>()
            .init_resource::<KeyboardLayout>()
            .add_navigation_message::<GamepadLost>()
            .add_navigation_message::<SwipeCancelled>()
            .add_observer(equip_root)
            .add_observer(handle::handle_press)
            .add_observer(shortcut::run_action)
            .add_observer(prompts::press_prompt)
            .add_observer(capture::replace_older_capture)
            .add_observer(turns::begin_with_capture)
            .add_observer(widgets::stop_editing)
            .add_observer(widgets::close_popup_on_back)
            .add_observer(context::forget_asked_tabs)
            .add_observer(context::forget_asked_tab_on_press)
            .configure_sets(
                PreUpdate,
                (
                    Listening.wake_if(wake::has_input).after(InputSystems),
                    // Not before all of `Hover`, which would put its sync points after those of Bevy's input.
                    BeforeClicks.before(pointer_events),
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
                    .wake_if(offers::may_differ().or_eager(feedback::awaits_back))
                    .in_set(Reporting)
                    .after(NavigationSystems::Focus)
                    .before(NavigationSystems::Animate),
            )
            .add_systems(
                PostUpdate,
                screen_reader::ask_for_a_frame
                    .run_if(on_message::<ActionRequest>)
                    .after(AccessibilitySystems::Update)
                    .after(NavigationSystems::Animate),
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

fn equip_root(root: OnAdd<NavigationRoot>, state: Res<NavigationState>, mut commands: Commands) {
    let device = if state.flag(MOBILE_FLAG) { ActiveDevice::Touch } else { default() };
    let parts = (MenuAction::default_map(), device, Prompts::default());
    commands.entity(root.entity).try_insert_if_new((
        parts,
        Held::default(),
        Intent::default(),
        Activity::default(),
        turns::Opener::default(),
    ));
}
