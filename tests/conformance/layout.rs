//! The test format's layouts and params, in the public API's terms.

use bevy_screen_nav::prelude::*;
use serde_json::{Map, Value};

use crate::{list, text};

pub fn navigator(json: &Value) -> Layout {
    let mut layout = match text(&json["kind"]) {
        "stack" => Layout::stack(),
        "tabs" => Layout::tabs(),
        "drawer" => Layout::drawer(),
        other => panic!("unknown kind {other}"),
    };
    for (key, value) in json.as_object().unwrap() {
        layout = match key.as_str() {
            "screens" => list(value).iter().map(screen).fold(layout, Layout::with),
            "initial" => layout.initial(text(value)),
            "back_behavior" => layout.back_behavior(back_behavior(text(value))),
            "default_open" if value == true => layout.default_open(),
            "remember_unhandled" if value == true => layout.remember_unhandled(),
            "kind" | "default_open" | "remember_unhandled" => layout,
            other => panic!("unknown navigator field {other}"),
        };
    }
    layout
}

fn back_behavior(name: &str) -> BackBehavior {
    match name {
        "first_route" => BackBehavior::FirstRoute,
        "initial_route" => BackBehavior::InitialRoute,
        "order" => BackBehavior::Order,
        "history" => BackBehavior::History,
        "full_history" => BackBehavior::FullHistory,
        "none" => BackBehavior::None,
        other => panic!("unknown back behaviour {other}"),
    }
}

fn screen(json: &Value) -> ScreenEntry {
    let mut screen = ScreenEntry::named(text(&json["name"]));
    for (key, value) in json.as_object().unwrap() {
        screen = match key.as_str() {
            "navigator" => screen.navigator(navigator(value)),
            "params" => screen.params(params(value)),
            "id_param" => screen.id_param(text(value)),
            "when" if value["is"] == true => screen.when(text(&value["flag"])),
            "when" => screen.unless(text(&value["flag"])),
            "reset_on" => screen.reset_on(text(value)),
            "path" => screen.path(text(value)),
            "aliases" => list(value).iter().map(text).fold(screen, ScreenEntry::alias),
            "exact" if value == true => screen.exact(),
            "name" | "exact" => screen,
            other => panic!("unknown screen field {other}"),
        };
    }
    screen
}

pub fn params(json: &Value) -> Params {
    json.as_object()
        .into_iter()
        .flatten()
        .fold(Params::new(), |params, (key, value)| params.with(key, value))
}

/// `{name, params}`, with empty params left out.
pub fn describe(name: &str, params: &Params) -> Value {
    let mut json = serde_json::json!({ "name": name });
    if !params.is_empty() {
        let pairs = params.iter().map(|(key, value)| (key.to_owned(), value.to().unwrap()));
        json["params"] = pairs.collect::<Map<_, _>>().into();
    }
    json
}
