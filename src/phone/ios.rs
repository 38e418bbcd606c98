//! The calls to iOS. UIKit is asked in each frame, since hearing from it would take `unsafe`.

use bevy::{
    prelude::*,
    window::{PrimaryWindow, WindowTheme, WindowThemeChanged},
};
use bevy_ios_app_delegate::{AppDelegateCall, IosAppDelegatePlugin};
use objc2::{MainThreadMarker, available};
use objc2_ui_kit::{UIApplication, UITraitCollection, UITraitEnvironment, UIUserInterfaceStyle};

use super::messages::{PhoneEvent, Reporting};

#[derive(Clone, Copy, PartialEq)]
struct Reading {
    insets: BorderRect,
    keyboard: f32,
    theme: WindowTheme,
}

pub(super) fn plugin(app: &mut App) {
    if !app.is_plugin_added::<IosAppDelegatePlugin>() {
        app.add_plugins(IosAppDelegatePlugin);
    }
    app.add_observer(pass_on_link).add_systems(PreUpdate, report.in_set(Reporting));
}

fn pass_on_link(call: On<AppDelegateCall>, mut events: MessageWriter<PhoneEvent>) {
    let link = match call.event() {
        AppDelegateCall::OpenURL(link) => link,
        #[cfg(bevy_0_20)]
        AppDelegateCall::UniversalLink(link) => link,
    };
    events.write(PhoneEvent::Link(link.clone()));
}

/// It takes the whole world so that it runs on the main thread, as UIKit needs.
fn report(world: &mut World, mut last: Local<Option<Reading>>) {
    let Some(now) = read().filter(|&now| *last != Some(now)) else { return };
    world.write_message_batch([
        PhoneEvent::Insets(now.insets),
        PhoneEvent::KeyboardHeight(now.keyboard),
    ]);
    if last.replace(now).is_none_or(|before| before.theme != now.theme)
        && let Ok(window) = world.query_filtered::<Entity, With<PrimaryWindow>>().single(world)
    {
        world.write_message(WindowThemeChanged { window, theme: now.theme });
    }
}

#[expect(
    deprecated,
    reason = "winit's window has no scene, and the newer call for a style is `unsafe`"
)]
fn read() -> Option<Reading> {
    let window = UIApplication::sharedApplication(MainThreadMarker::new()?).keyWindow()?;
    let view = window.rootViewController()?.view()?;
    let (safe, scale) = (view.safeAreaInsets(), view.contentScaleFactor());
    let physical = |points: f64| (points * scale) as f32;
    // With no keyboard up, the guide is as tall as the bottom inset.
    let guide =
        available!(ios = 15.0).then(|| view.keyboardLayoutGuide().layoutFrame().size.height);
    let dark = UITraitCollection::traitCollectionWithUserInterfaceStyle(UIUserInterfaceStyle::Dark);
    Some(Reading {
        insets: BorderRect {
            min_inset: Vec2::new(physical(safe.left), physical(safe.top)),
            max_inset: Vec2::new(physical(safe.right), physical(safe.bottom)),
        },
        keyboard: guide.filter(|&height| height > safe.bottom + 1.0).map_or(0.0, physical),
        theme: match view.traitCollection().containsTraitsInCollection(Some(&dark)) {
            true => WindowTheme::Dark,
            false => WindowTheme::Light,
        },
    })
}
