//! Replays React Navigation's recorded behaviour. `tests/fixtures/README.md` describes the data.

mod layout;
mod links;
mod traces;

use std::io::Write;

use serde_json::Value;

/// The cases in the file that `variable` names, or else in the fixture.
fn cases(variable: &str, fixture: &str) -> Vec<Value> {
    let fixture = format!("{}/tests/fixtures/{fixture}", env!("CARGO_MANIFEST_DIR"));
    let path = std::env::var(variable).unwrap_or(fixture);
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    text.lines()
        .filter(|line| !line.trim().is_empty())
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn report(what: &str, results: impl Iterator<Item = Result<(), String>>) {
    let results: Vec<_> = results.collect();
    let failures: Vec<&str> =
        results.iter().filter_map(|result| result.as_ref().err()).map(String::as_str).collect();
    // Not `println!`, which the harness hides when the test passes.
    let tally = format!("\n{what}: {}/{}\n", results.len() - failures.len(), results.len());
    std::io::stdout().write_all(tally.as_bytes()).unwrap();
    assert!(!results.is_empty(), "there are no {what} to run");
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not text"))
}

#[test]
fn traces_replay_as_recorded() {
    report("traces", cases("SCREEN_NAV_TRACES", "traces.jsonl").iter().map(traces::replay));
}

#[test]
fn links_open_and_format_as_recorded() {
    report("links", cases("SCREEN_NAV_LINKS", "links.jsonl").iter().flat_map(links::check));
}
