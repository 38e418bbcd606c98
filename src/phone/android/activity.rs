//! The calls to Android's Java. All of them belong on its main thread.

use std::sync::Arc;

use bevy::prelude::{BorderRect, Vec2};
use jni::{
    Env, JValue,
    errors::Result,
    jni_sig, jni_str,
    objects::{JObject, JString},
    refs::{Global, LoaderContext},
    strings::JNIStr,
};
use jni_min_helper::DynamicProxy;

use crate::phone::messages::PhoneEvent;

pub(super) type Report = Arc<dyn Fn(PhoneEvent) + Send + Sync>;

/// The API levels that brought typed insets, a callback for back, and that callback's progress.
pub(super) const ANDROID_11: i32 = 30;
const ANDROID_13: i32 = 33;
const ANDROID_14: i32 = 34;

/// `android.R.id.content`.
const CONTENT_VIEW: i32 = 0x0102_0002;
/// `Intent.FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY`.
const FROM_HISTORY: i32 = 0x0010_0000;

pub(super) struct Activity {
    report: Report,
    api_level: i32,
    /// Java's activity, once it has a window.
    found: Option<Global<JObject<'static>>>,
    reported: Option<(BorderRect, f32)>,
}

impl Activity {
    pub(super) fn new(report: Report, api_level: i32) -> Self {
        Self { report, api_level, found: None, reported: None }
    }

    /// Reports the insets if they have changed. The first call that finds the activity also reports
    /// the link that started it, and begins to listen.
    pub(super) fn poll(&mut self, env: &mut Env<'_>) -> Result<()> {
        if self.api_level < ANDROID_11 {
            self.report_insets(Default::default());
            return Ok(());
        }
        if self.found.is_none() {
            let Some(activity) = find_activity(env)? else { return Ok(()) };
            self.found = Some(env.new_global_ref(&activity)?);
            // One that fails must not cost the others. Java takes no call while an exception waits.
            let set_up = [Self::report_first_link, Self::listen_for_back, Self::listen_for_links]
                .map(|step| {
                    step(self, env, &activity)
                        .or_else(|error| env.exception_catch().and(Err(error)))
                });
            set_up.into_iter().collect::<Result<()>>()?;
        }
        let Some(activity) = &self.found else { return Ok(()) };
        if let Some(insets) = read_insets(env, activity)? {
            self.report_insets(insets);
        }
        Ok(())
    }

    /// Does as Android's own back does at an app's first screen. To finish the activity would end
    /// Bevy's event loop, which cannot start again in the same process.
    pub(super) fn leave(&mut self, env: &mut Env<'_>) -> Result<()> {
        let Some(activity) = &self.found else { return Ok(()) };
        let signature = jni_sig!((boolean) -> boolean);
        env.call_method(activity, jni_str!("moveTaskToBack"), signature, &[JValue::Bool(true)])
            .map(drop)
    }

    fn report_insets(&mut self, now: (BorderRect, f32)) {
        if self.reported.replace(now) != Some(now) {
            (self.report)(PhoneEvent::Insets(now.0));
            (self.report)(PhoneEvent::KeyboardHeight(now.1));
        }
    }

    fn report_first_link(&self, env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
        let signature = jni_sig!(() -> android.content.Intent);
        let intent = env.call_method(activity, jni_str!("getIntent"), signature, &[])?.l()?;
        // An app that is opened from the list of recent ones gets its old link again.
        if !intent.is_null() && int(env, &intent, jni_str!("getFlags"))? & FROM_HISTORY == 0 {
            report_link(env, &intent, &self.report)?;
        }
        Ok(())
    }

    /// `GameActivity` has AndroidX's listener. `NativeActivity` has no way to tell of a later link.
    fn listen_for_links(&self, env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
        if is_native(env, activity)? {
            return Ok(());
        }
        let report = Arc::clone(&self.report);
        let listener = listener(
            env,
            activity,
            jni_str!("androidx.core.util.Consumer"),
            move |env, _, intent| report_link(env, intent, &report),
        )?;
        let (name, signature) =
            (jni_str!("addOnNewIntentListener"), jni_sig!((androidx.core.util.Consumer) -> void));
        env.call_method(activity, name, signature, &[JValue::Object(&listener)]).map(drop)
    }

    /// Android calls this in place of sending the back key, in an app that has predictive back.
    fn listen_for_back(&self, env: &mut Env<'_>, activity: &JObject<'_>) -> Result<()> {
        let interface = match self.api_level {
            ANDROID_14.. => jni_str!("android.window.OnBackAnimationCallback"),
            ANDROID_13 => jni_str!("android.window.OnBackInvokedCallback"),
            _ => return Ok(()),
        };
        let report = Arc::clone(&self.report);
        let callback = listener(env, activity, interface, move |env, method, gesture| {
            match method {
                "onBackProgressed" => {
                    let progress = env.call_method(
                        gesture,
                        jni_str!("getProgress"),
                        jni_sig!(() -> float),
                        &[],
                    )?;
                    report(PhoneEvent::BackDragged(progress.f()?));
                }
                "onBackCancelled" => report(PhoneEvent::BackCancelled),
                "onBackInvoked" => report(PhoneEvent::Back),
                _ => {}
            }
            Ok(())
        })?;
        let signature = jni_sig!(() -> android.window.OnBackInvokedDispatcher);
        let dispatcher = env
            .call_method(activity, jni_str!("getOnBackInvokedDispatcher"), signature, &[])?
            .l()?;
        let signature = jni_sig!((int, android.window.OnBackInvokedCallback) -> void);
        let usual_priority = JValue::Int(0);
        let arguments = [usual_priority, JValue::Object(&callback)];
        env.call_method(
            &dispatcher,
            jni_str!("registerOnBackInvokedCallback"),
            signature,
            &arguments,
        )
        .map(drop)
    }
}

/// Makes an object of a Java interface. `hear` gets each method's name, and its first argument.
fn listener(
    env: &mut Env<'_>,
    activity: &JObject<'_>,
    interface: &JNIStr,
    hear: impl Fn(&mut Env<'_>, &str, &JObject<'_>) -> Result<()> + Send + Sync + 'static,
) -> Result<Global<JObject<'static>>> {
    let signature = jni_sig!(() -> java.lang.ClassLoader);
    let loader = env.call_method(activity, jni_str!("getClassLoader"), signature, &[])?.l()?;
    let loader = env.cast_local::<jni::objects::JClassLoader<'_>>(loader)?;
    let loader = LoaderContext::Loader(&loader);
    let interface = loader.load_class(env, interface, true)?;
    let proxy = DynamicProxy::build(env, &loader, [&interface], move |env, method, arguments| {
        let name = method.get_name(env)?.to_string();
        let first = if arguments.len(env)? == 0 {
            JObject::null()
        } else {
            arguments.get_element(env, 0)?
        };
        hear(env, &name, &first).map(|()| JObject::null())
    });
    Ok(proxy?.forget())
}

fn report_link(env: &mut Env<'_>, intent: &JObject<'_>, report: &Report) -> Result<()> {
    let link =
        env.call_method(intent, jni_str!("getDataString"), jni_sig!(() -> JString), &[])?.l()?;
    if !link.is_null() {
        report(PhoneEvent::Link(env.cast_local::<JString<'_>>(link)?.to_string()));
    }
    Ok(())
}

/// Finds the activity by way of its window, since android-activity gives only a raw pointer to it.
fn find_activity<'local>(env: &mut Env<'local>) -> Result<Option<JObject<'local>>> {
    let inspector = jni_str!("android/view/inspector/WindowInspector");
    let (name, signature) = (jni_str!("getGlobalWindowViews"), jni_sig!(() -> java.util.List));
    let windows = env.call_static_method(inspector, name, signature, &[])?.l()?;
    for at in 0..int(env, &windows, jni_str!("size"))? {
        let window = env
            .call_method(&windows, jni_str!("get"), jni_sig!((int) -> JObject), &[JValue::Int(at)])?
            .l()?;
        let content = content_view(env, &window)?;
        if content.is_null() {
            continue;
        }
        let to_context = jni_sig!(() -> android.content.Context);
        let mut context =
            env.call_method(&content, jni_str!("getContext"), &to_context, &[])?.l()?;
        while !context.is_null()
            && env.is_instance_of(&context, jni_str!("android/content/ContextWrapper"))?
        {
            if env.is_instance_of(&context, jni_str!("android/app/Activity"))? {
                return Ok(Some(context));
            }
            context =
                env.call_method(&context, jni_str!("getBaseContext"), &to_context, &[])?.l()?;
        }
    }
    Ok(None)
}

/// The insets and the keyboard's height, as far as they lie over what Bevy draws on.
fn read_insets(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<Option<(BorderRect, f32)>> {
    let content = content_view(env, activity)?;
    let window = env
        .call_method(&content, jni_str!("getRootView"), jni_sig!(() -> android.view.View), &[])?
        .l()?;
    let signature = jni_sig!(() -> android.view.WindowInsets);
    let all = env.call_method(&window, jni_str!("getRootWindowInsets"), signature, &[])?.l()?;
    if all.is_null() {
        return Ok(None);
    }
    // `NativeActivity` draws on the whole window, and `GameActivity` on its content, which Android
    // may have moved clear already.
    let (mut before, mut after) = (Vec2::ZERO, Vec2::ZERO);
    if !is_native(env, activity)? {
        before = place_in_window(env, &content)?;
        after = size(env, &window)? - before - size(env, &content)?;
    }
    let bars =
        inset_type(env, jni_str!("systemBars"))? | inset_type(env, jni_str!("displayCutout"))?;
    let bars = insets_of(env, &all, bars)?;
    let insets = BorderRect {
        min_inset: (bars.min_inset - before).max(Vec2::ZERO),
        max_inset: (bars.max_inset - after).max(Vec2::ZERO),
    };
    // A keyboard that floats, or that the content has made room for, is up all the same.
    let ime = inset_type(env, jni_str!("ime"))?;
    let is_up = env
        .call_method(&all, jni_str!("isVisible"), jni_sig!((int) -> boolean), &[JValue::Int(ime)])?
        .z()?;
    let height = (insets_of(env, &all, ime)?.max_inset.y - after.y).max(1.0);
    Ok(Some((insets, if is_up { height } else { 0.0 })))
}

fn inset_type(env: &mut Env<'_>, name: &JNIStr) -> Result<i32> {
    env.call_static_method(
        jni_str!("android/view/WindowInsets$Type"),
        name,
        jni_sig!(() -> int),
        &[],
    )?
    .i()
}

fn insets_of(env: &mut Env<'_>, all: &JObject<'_>, kind: i32) -> Result<BorderRect> {
    let signature = jni_sig!((int) -> android.graphics.Insets);
    let insets =
        env.call_method(all, jni_str!("getInsets"), signature, &[JValue::Int(kind)])?.l()?;
    let mut side = |name: &JNIStr| -> Result<f32> {
        Ok(env.get_field(&insets, name, jni_sig!(int))?.i()? as f32)
    };
    Ok(BorderRect {
        min_inset: Vec2::new(side(jni_str!("left"))?, side(jni_str!("top"))?),
        max_inset: Vec2::new(side(jni_str!("right"))?, side(jni_str!("bottom"))?),
    })
}

/// `holder` is an activity, or the view of a whole window.
fn content_view<'local>(env: &mut Env<'local>, holder: &JObject<'_>) -> Result<JObject<'local>> {
    let signature = jni_sig!((int) -> android.view.View);
    env.call_method(holder, jni_str!("findViewById"), signature, &[JValue::Int(CONTENT_VIEW)])?.l()
}

fn place_in_window(env: &mut Env<'_>, view: &JObject<'_>) -> Result<Vec2> {
    let (array, mut place) = (env.new_int_array(2)?, [0; 2]);
    env.call_method(
        view,
        jni_str!("getLocationInWindow"),
        jni_sig!((int[]) -> void),
        &[JValue::Object(&array)],
    )?;
    array.get_region(env, 0, &mut place)?;
    Ok(Vec2::from(place.map(|own| own as f32)))
}

fn size(env: &mut Env<'_>, view: &JObject<'_>) -> Result<Vec2> {
    Ok(Vec2::new(
        int(env, view, jni_str!("getWidth"))? as f32,
        int(env, view, jni_str!("getHeight"))? as f32,
    ))
}

fn is_native(env: &mut Env<'_>, activity: &JObject<'_>) -> Result<bool> {
    env.is_instance_of(activity, jni_str!("android/app/NativeActivity"))
}

fn int(env: &mut Env<'_>, object: &JObject<'_>, method: &JNIStr) -> Result<i32> {
    env.call_method(object, method, jni_sig!(() -> int), &[])?.i()
}
