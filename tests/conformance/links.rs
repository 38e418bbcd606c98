use bevy_screen_nav::link::{LinkError, Links};
use serde_json::Value;

use crate::{layout, list, text};

pub fn check(case: &Value) -> Vec<Result<(), String>> {
    let links = layout::navigator(&case["layout"]).links().map_err(|error| error.to_string());
    let check = |link: &Value| {
        let result = links.as_ref().map_err(Clone::clone).and_then(|links| check_one(links, link));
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
