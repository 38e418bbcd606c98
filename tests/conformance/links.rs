use bevy::prelude::*;
use bevy_screen_nav::{
    link::{LinkError, Links},
    prelude::*,
    screen::ScreenPlugin,
};
use serde_json::Value;

use crate::{layout, list, text};

pub fn check(case: &Value) -> Vec<Result<(), String>> {
    let links = layout::navigator(&case["layout"]).links().map_err(|error| error.to_string());
    let check = |link: &Value| {
        let result = links
            .as_ref()
            .map_err(Clone::clone)
            .and_then(|links| check_one(links, link))
            .and_then(|()| check_in_app(&case["layout"], link));
        result
            .map_err(|difference| format!("{}, link {}: {difference}", case["case"], link["link"]))
    };
    list(&case["links"]).iter().map(check).collect()
}

fn check_one(links: &Links, expected: &Value) -> Result<(), String> {
    let opened = links.open(text(&expected["link"]));
    let chain = match &opened {
        Ok(to) => to.steps().map(|step| layout::describe(&step.name, &step.params)).collect(),
        Err(LinkError::NoMatch(_)) => Value::Null,
        Err(other) => return Err(other.to_string()),
    };
    if chain != expected["opens"] {
        return Err(format!("opens {chain}, expected {}", expected["opens"]));
    }
    let Some(canonical) = expected["canonical"].as_str() else { return Ok(()) };
    match opened.and_then(|to| links.format(&to)) {
        Ok(formatted) if formatted == canonical => Ok(()),
        other => Err(format!("formats as {other:?}, expected {canonical}")),
    }
}

/// Opens the link in a game that has started, whose focused screens must then begin with the link's.
fn check_in_app(json: &Value, expected: &Value) -> Result<(), String> {
    let mut app = App::new();
    app.add_plugins(ScreenPlugin).add_fallback_screen(|_: Build<Params>| {});
    app.world_mut().spawn(NavigationRoot::from(layout::navigator(json)));
    app.update();
    let tree = |app: &App| app.world().resource::<NavigationState>().tree().cloned().unwrap();
    let before = tree(&app);
    app.world_mut().navigation().open_link(text(&expected["link"]));
    app.update();
    let (after, chain) = (tree(&app), list(&expected["opens"]));
    let shown =
        after.focused().filter_map(|key| after.screen(key)).take(chain.len()).map(|screen| {
            // Only a running game tells a `*` screen its link.
            let recorded = screen.params().iter().filter(|(key, _)| *key != "link");
            layout::describe(
                screen.name(),
                &recorded.map(|(key, value)| (key, value.clone())).collect(),
            )
        });
    match shown.eq(chain.iter().cloned()) && (!chain.is_empty() || after == before) {
        true => Ok(()),
        false => Err(format!("in an app it shows\n{after}expected {}", expected["opens"])),
    }
}
