//! Work the menus with a gamepad, a keyboard, a mouse or touch.
//!
//! Every device works with no set-up. Use this module to change or extend that:
//!
//! - Change the menus' keys and buttons in a root's `InputMap` of [`MenuAction`].
//! - Give a screen a key or a button of its own with a [`Shortcut`].
//! - Keep the game's actions silent in menus with [`GameInputAppExt::silence_in_menus`].
//! - Set repeat times, stick thresholds and automatic pauses in [`MenuInputSettings`].
//! - Observe [`MenuFeedback`] to add an effect to each press.
//! - Read a root's [`Prompts`] and [`ActiveDevice`] to draw button prompts of your own.
//! - Give each root a gamepad with [`OwnsGamepad`], for split screen.
//!
//! # Inside
//!
//! Each frame in which the player does anything:
//!
//! 1. `devices` says which root each device works, and which one its player is using.
//! 2. `pointer` turns the mouse and touch into hover focus, scrolling and swipes.
//! 3. `buttons` turns keys, buttons and sticks into [`MenuPress`] events.
//! 4. `press` turns each of those into a focus move, an `Activate` or an action.
//! 5. `game` keeps the same press from reaching the game.
//! 6. After routing, `feedback` says how it went, and `prompts` lists what can be pressed next.
//!
//! `auto_pause` opens the menu when the player is called away, and `typing` looks after the text
//! of a field. `pointer`, `buttons` and `press` never name each other, and share the files beside
//! them.

mod auto_pause;
mod bindings;
mod buttons;
mod chord;
mod components;
mod context;
mod devices;
mod feedback;
mod game;
mod pointer;
mod press;
mod prompts;
mod sets;
mod settings;
mod shortcut;
mod typing;
mod wake;

use bevy::{
    a11y::{AccessibilitySystems, ActionRequest},
    ecs::{schedule::ScheduleLabel, world::DeferredWorld},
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
pub use devices::{
    brand::GamepadBrand,
    keyboard_layout::KeyboardLayout,
    owners::{ActiveDevice, GamepadLost, OwnsGamepad},
};
pub use feedback::{Feedback, MenuFeedback};
pub use game::leafwing::GameInputAppExt;
pub use prompts::types::{Prompt, PromptLabels, Prompts};
pub use settings::MenuInputSettings;
pub(crate) use settings::glyph_brand;
pub use shortcut::Shortcut;

pub(crate) use auto_pause::CursorEscaped;
pub(crate) use chord::Chord;
#[cfg(feature = "testing")]
pub(crate) use components::SpentPresses;
pub(crate) use components::{
    CaptureAnything, ChromeButton, IgnoresPresses, TakesTyping, UnderPointer,
};
#[cfg(any(feature = "testing", feature = "inspector"))]
pub(crate) use context::Sliders;
#[cfg(feature = "inspector")]
pub(crate) use devices::owners::Obstructed;
#[cfg(feature = "enhanced_input")]
pub(crate) use game::enhanced_input::Gate;
#[cfg(feature = "phone")]
pub(crate) use sets::RestoringHolds;
pub(crate) use sets::{Listening, Reporting};
pub(crate) use typing::{finish_typing, fitted, replace_text, symbols};

use crate::{
    ecs::{
        AddEvent, Later, Moment, Observe, WakeIf, Watch, batch, request_frame,
        require_window_and_input, step,
    },
    focus::FocusedControl,
    screen::{MOBILE_FLAG, NavigationRoot, NavigationState, NavigationSystems},
};
use buttons::{
    capture, leafwing,
    peek::{self, Peek},
    read,
    repeat::Held,
};
use devices::{
    active::{self, Activity},
    exclusive, hidden_root, keyboard_layout,
    newcomers::{self, Newcomers},
    owners::ExclusiveGamepad,
    windows::{self, WindowFocus},
};
use feedback::Intent;
use game::closing_press;
use press::{
    handle,
    key_diversion::{self, Diverted},
    screen_reader, widgets,
};
use sets::{BeforeClicks, ReadingDevices};

/// The plugin that lets the player work the menus with a gamepad, a keyboard, a mouse and touch.
///
/// This plugin moves the focus that [`FocusPlugin`](crate::focus::FocusPlugin) keeps. Without
/// `FocusPlugin`, back, tabs, shortcuts and the pointer still work.
#[derive(Clone, Copy, Debug, Default)]
pub struct MenuInputPlugin;

impl Plugin for MenuInputPlugin {
    fn build(&self, app: &mut App) {
        let listen = batch(
            app,
            Batch::Listen,
            (
                key_diversion::end_diversion,
                step(widgets::release_buttons),
                step(typing::mend_all_edits),
                pointer::systems(),
                screen_reader::carry_out_requests.wake_on(Watch::new().message::<ActionRequest>()),
                exclusive::release_gamepads.wake_on(Watch::new().any::<ExclusiveGamepad>()),
                active::track_active_device,
                exclusive::guess_openers,
                step(hidden_root::warn_of_hidden_root),
                keyboard_layout::learn_keys,
                auto_pause::run_on_menu,
                capture::capture_press.wake_on(Watch::new().when(capture::is_asked)),
                peek::end_unplugged_peeks.wake_on(Watch::new().any::<Peek>()),
                read::read_buttons,
            ),
        );
        let prepare = (
            feedback::clear_intents
                .pipe(windows::track_windows)
                .pipe(newcomers::watch_newcomers)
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
                exclusive::release_gamepads.wake_on(Watch::new().any::<ExclusiveGamepad>()),
                step(exclusive::reserve_screens),
                step(feedback::report_taken_back),
                prompts::update::update_prompts,
                step(prompts::update::mark_relabelled),
            ),
        );
        if cfg!(any(windows, target_os = "macos")) {
            app.add_observer(typing::type_with_alt);
        }
        #[cfg(feature = "enhanced_input")]
        game::enhanced_input::plugin(app);
        app.add_plugins((
            leafwing::plugin,
            pointer::plugin,
            feedback::plugin,
            closing_press::plugin,
        ))
        .add_message::<ActionRequest>()
        .add_message::<CursorEscaped>()
        .init_resource::<MenuInputSettings>()
        .init_resource::<PromptLabels>()
        .init_resource::<Diverted>()
        .init_resource::<WindowFocus>()
        .init_resource::<Newcomers>()
        .init_resource::<KeyboardLayout>()
        .add_navigation_message::<GamepadLost>()
        .add_navigation_message::<SwipeCancelled>()
        .on_component::<NavigationRoot>(Moment::Add, equip_root)
        .add_observer(handle::handle_press)
        .on(shortcut::run_action)
        .on(prompts::types::press_prompt)
        .on_component::<CaptureInput>(Moment::Add, capture::replace_older_capture)
        .on_component::<CaptureInput>(Moment::Add, exclusive::reserve_capture)
        .on_component::<FocusedControl>(Moment::Remove, widgets::stop_editing)
        .on_component::<Editing>(Moment::Remove, |world, field| {
            world.later(move |world| typing::finish_typing(world, field))
        })
        .add_observer(widgets::close_popup_on_back)
        .on(context::forget_asked_tabs)
        .on(context::forget_asked_tab_on_press)
        .configure_sets(
            PreUpdate,
            (
                Listening.wake_if(wake::has_input).after(InputSystems),
                // Not before all of `Hover`, which would put its sync points after those of Bevy's
                // input.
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
                .wake_if(
                    prompts::update::may_differ()
                        .or_eager(Watch::new().when(feedback::awaits_back).condition()),
                )
                .in_set(Reporting)
                .after(NavigationSystems::Focus)
                .before(NavigationSystems::Animate),
        )
        .add_systems(
            PostUpdate,
            // Bevy collects a screen reader's requests at the end of a frame, after which a
            // reactive game would sleep.
            step(request_frame)
                .run_if(Watch::new().message::<ActionRequest>().condition())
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

fn equip_root(world: &mut DeferredWorld<'_>, root: Entity) {
    let device = if world.resource::<NavigationState>().flag(MOBILE_FLAG) {
        ActiveDevice::Touch
    } else {
        default()
    };
    let parts = (MenuAction::default_map(), device, Prompts::default());
    world.commands().entity(root).try_insert_if_new((
        parts,
        Held::default(),
        Intent::default(),
        Activity::default(),
        exclusive::Opener::default(),
    ));
}
