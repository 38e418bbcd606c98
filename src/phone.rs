//! Make the menus behave as an app's do on Android and iOS, with the system's insets, keyboard,
//! back gesture and links.
//!
//! Turn on the `phone` feature, which adds [`PhonePlugin`] to the `NavigationPlugins`. Your game
//! needs no other code.
//!
//! The plugin hears from the system through [`PhoneEvent`] messages, and asks things of the system
//! through [`PhoneRequest`] messages. A test can write the events itself. So can a game on a
//! platform that the plugin does not know, such as a console. The plugin is idle until the first
//! event, so on a desktop the feature does nothing.
//!
//! # Inside
//!
//! The plugin has two halves, which talk only through those messages:
//!
//! - `android` and `ios` make the system's calls, and decide nothing. `launch` holds the menus back
//!   until they have answered.
//! - `insets`, `typing` and `back` act on what those report, and are the same on every platform.

#[cfg(target_os = "android")]
mod android;
mod back;
mod insets;
#[cfg(target_os = "ios")]
mod ios;
mod keys;
#[cfg(any(target_os = "android", target_os = "ios"))]
mod launch;
mod messages;
mod typing;

use bevy::{ecs::schedule::ScheduleLabel, input::InputSystems, prelude::*};

pub use messages::{PhoneEvent, PhoneRequest};

use crate::{
    ecs::{AddEvent, Lookup, WakeIf, Watch, batch, step},
    input::{Editing, RestoringHolds},
    screen::{MenuScale, Navigate, NavigationExt},
};
use messages::Reporting;

/// The plugin that ties the menus to the insets, the keyboard, the back gesture and the links of
/// Android and iOS. With the `phone` feature, it is among the `NavigationPlugins`.
#[derive(Clone, Copy, Debug, Default)]
pub struct PhonePlugin;

impl Plugin for PhonePlugin {
    fn build(&self, app: &mut App) {
        let steps = (
            open_links,
            insets::follow_insets,
            typing::take_events,
            step(typing::end_without_keyboard),
            step(typing::send_text),
            back::follow_gesture,
            back::take_presses,
        );
        let has_work = Watch::new()
            .message::<bevy::input::keyboard::KeyboardInput>()
            .message::<bevy::window::WindowScaleFactorChanged>()
            .message::<PhoneEvent>()
            .resource::<UiScale>()
            .resource::<MenuScale>()
            .any::<back::UnansweredBack>()
            .during_and_after(|world| world.any::<Editing>());
        let act = batch(app, ActOnEvents, steps).run_if(is_on_phone).wake_on(has_work);
        app.add_navigation_message::<PhoneEvent>()
            .add_navigation_message::<PhoneRequest>()
            .add_observer(back::open_menu_in_play)
            .add_systems(
                PreUpdate,
                act.after(Reporting).before(RestoringHolds).before(InputSystems),
            );
        #[cfg(any(target_os = "android", target_os = "ios"))]
        launch::plugin(app);
        #[cfg(target_os = "android")]
        android::plugin(app);
        #[cfg(target_os = "ios")]
        ios::plugin(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct ActOnEvents;

/// Whether there has ever been an event. A desktop's keyboard can have a back key too.
fn is_on_phone(mut events: MessageReader<PhoneEvent>, mut has_heard: Local<bool>) -> bool {
    *has_heard |= events.read().count() > 0;
    *has_heard
}

fn open_links(mut events: MessageReader<PhoneEvent>, mut commands: Commands) {
    for event in events.read() {
        if let PhoneEvent::Link(link) = event {
            commands.navigation().open_link(link);
        }
    }
}
