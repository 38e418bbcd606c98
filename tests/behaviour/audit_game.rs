//! A small game of items, for the tests of the audit.

use std::time::Duration;

use bevy_screen_nav::testing::{Audit, Finding};

use crate::support::*;

pub type SetUp = fn(&mut App);

#[derive(Resource, Reflect, Default)]
#[reflect(Resource, Default)]
pub struct Form {
    pub name: String,
    pub agrees: bool,
    pub level: u8,
}

/// A stack whose title has these items before its Quit, and then these screens.
pub fn game(title: &str, screens: &str, set_up: SetUp) -> App {
    let ron = format!(
        r#"Stack(screens: [Screen(name: "Title", path: "", items: [{title} Button(label: "Quit", action: Quit)]), {screens}])"#
    );
    let mut app = app();
    set_up(app.init_resource::<Form>());
    app.world_mut().spawn(NavigationRoot::from(layout(&ron)));
    app
}

pub fn audit(title: &'static str, screens: &'static str, set_up: SetUp) -> Audit {
    Audit::new(move || game(title, screens, set_up)).patience(Duration::from_secs(1))
}

#[track_caller]
pub fn assert_all_is_well(audit: Audit) {
    let report = audit.run();
    assert!(report.is_clean() && report.screens_reached == report.screens, "{report}");
}

pub fn words(finding: &Finding) -> Vec<String> {
    finding.moves.iter().map(ToString::to_string).collect()
}

pub const TO_SHOP: &str = r#"Button(label: "Shop", action: Replace("Shop")),"#;
