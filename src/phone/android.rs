//! The calls to Android. Those that need Java are in `activity`, and run on Java's main thread.

mod activity;

use std::{
    sync::{
        Arc, Mutex,
        mpsc::{Receiver, Sender, channel},
    },
    time::Duration,
};

use bevy::{
    android::{
        ANDROID_APP,
        android_activity::{
            AndroidApp,
            input::{ImeOptions, InputType, TextInputAction, TextInputState, TextSpan},
            ndk::configuration::UiModeNight,
        },
    },
    prelude::*,
    time::common_conditions::on_real_timer,
    window::{PrimaryWindow, WindowTheme, WindowThemeChanged},
};
use bevy_winit::{EventLoopProxyWrapper, WinitUserEvent};

use super::messages::{PhoneEvent, PhoneRequest, Reporting};
use crate::{ecs::Housekeeping, input::Editing, screen::AwaitsLaunch};
use activity::{Activity, Report};

/// Android tells only Java of new insets, and a listener of ours would displace the activity's own.
/// So they are asked for this often.
const POLL: Duration = Duration::from_millis(100);

#[derive(Resource)]
struct Android {
    app: AndroidApp,
    activity: Arc<Mutex<Activity>>,
    reports: Mutex<Receiver<PhoneEvent>>,
    /// The keyboard's text when it was last read.
    text: String,
}

pub(super) fn plugin(app: &mut App) {
    if ANDROID_APP.get().is_none() {
        return;
    }
    let is_due = on_real_timer(POLL).or_eager(resource_exists::<AwaitsLaunch>);
    let report = ((poll_activity, report_theme).run_if(is_due), pass_on_reports, report_text);
    app.add_systems(PreStartup, connect)
        .add_systems(PreUpdate, report.chain().in_set(Reporting))
        .add_systems(Last, carry_out_requests.in_set(Housekeeping));
}

fn connect(waker: Option<Res<EventLoopProxyWrapper>>, mut commands: Commands) {
    let Some(app) = ANDROID_APP.get().cloned() else { return };
    if AndroidApp::sdk_version() < activity::ANDROID_11 {
        warn!(
            "before Android 11 the menus get no insets and no links, and back cannot leave the app"
        );
    }
    set_up_keyboard(&app);
    let (sender, reports): (Sender<PhoneEvent>, _) = channel();
    let waker = waker.map(|own| (**own).clone());
    let report: Report = Arc::new(move |event| {
        _ = sender.send(event);
        _ = waker.as_ref().map(|waker| waker.send_event(WinitUserEvent::WakeUp));
    });
    let activity = Arc::new(Mutex::new(Activity::new(report, AndroidApp::sdk_version())));
    commands.insert_resource(Android {
        app,
        activity,
        reports: Mutex::new(reports),
        text: default(),
    });
}

impl Android {
    fn on_java_thread(
        &self,
        work: fn(&mut Activity, &mut jni::Env<'_>) -> jni::errors::Result<()>,
    ) {
        let activity = Arc::clone(&self.activity);
        self.app.run_on_java_main_thread(Box::new(move || {
            let Ok(mut activity) = activity.lock() else { return };
            if let Err(error) = jni_min_helper::jni_with_env(|env| work(&mut activity, env)) {
                warn_once!(
                    "a call to Android failed, so insets, back or links may not work: {error}"
                );
            }
        }));
    }
}

fn poll_activity(android: Res<Android>) {
    android.on_java_thread(Activity::poll);
}

fn pass_on_reports(android: Res<Android>, mut events: MessageWriter<PhoneEvent>) {
    if let Ok(reports) = android.reports.lock() {
        events.write_batch(reports.try_iter());
    }
}

fn report_theme(
    android: Res<Android>,
    window: Single<Entity, With<PrimaryWindow>>,
    mut last: Local<Option<WindowTheme>>,
    mut changes: MessageWriter<WindowThemeChanged>,
) {
    let theme = match android.app.config().ui_mode_night() {
        UiModeNight::Yes => WindowTheme::Dark,
        _ => WindowTheme::Light,
    };
    if last.replace(theme) != Some(theme) {
        changes.write(WindowThemeChanged { window: *window, theme });
    }
}

/// Only a change is reported. Under `NativeActivity` the text is always empty, and keys come
/// instead.
fn report_text(
    mut android: ResMut<Android>,
    fields: Query<(), With<Editing>>,
    mut events: MessageWriter<PhoneEvent>,
) {
    let text = (!fields.is_empty()).then(|| android.app.text_input_state().text);
    if let Some(text) = text.filter(|text| *text != android.text) {
        android.text.clone_from(&text);
        events.write(PhoneEvent::TextChanged(text));
    }
}

fn carry_out_requests(mut android: ResMut<Android>, mut requests: MessageReader<PhoneRequest>) {
    for request in requests.read() {
        match request {
            PhoneRequest::Leave => android.on_java_thread(Activity::leave),
            PhoneRequest::SetText(text) => {
                // The new text takes a moment to arrive, and the old one is no news.
                android.text = android.app.text_input_state().text;
                set_text(&android.app, text);
            }
        }
    }
}

fn set_up_keyboard(app: &AndroidApp) {
    // winit drops a keyboard's "Done", so Enter has to be a line break.
    let kind = InputType::TYPE_CLASS_TEXT | InputType::TYPE_TEXT_FLAG_MULTI_LINE;
    app.set_ime_editor_info(kind, TextInputAction::None, ImeOptions::IME_FLAG_NO_FULLSCREEN);
    // Until it has been given a text, android-activity 0.6.1 reads one from a null pointer.
    set_text(app, "");
}

/// Gives the keyboard a text, with the caret at its end.
fn set_text(app: &AndroidApp, text: &str) {
    let end = text.encode_utf16().count();
    let selection = TextSpan { start: end, end };
    app.set_text_input_state(TextInputState {
        text: text.to_owned(),
        selection,
        compose_region: None,
    });
}
