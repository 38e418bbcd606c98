//! The flags that say what the game runs on. `tests/web` has them in a browser.

use crate::support::*;

const TITLE: &str = r#"Stack(screens: [Screen(name: "Title", items: [
    Button(label: "Quit", action: Quit, unless: "platform.web"),
    Button(label: "Rate us", action: Back, when: "platform.mobile"),
])])"#;

fn title() -> Driver {
    let mut app = Driver::headless_app();
    watch(app.add_plugins(NavigationPlugins));
    start(app, layout(TITLE))
}

#[test]
fn on_a_desktop_both_are_off_and_neither_is_called_unset() {
    let mut driver = title();
    let text = driver.settle().visible_text();
    assert!(text.contains(&"Quit") && !text.contains(&"Rate us"), "{text:?}");
    assert_eq!(*driver.get::<ActiveDevice>(driver.root()), ActiveDevice::default());
    assert_no_warnings();
}

#[test]
fn a_root_that_starts_on_a_phone_starts_with_touch() {
    let mut driver = title();
    driver.send(|nav| nav.set_flag("platform.mobile", true));
    let later = driver.world_mut().spawn(NavigationRoot::from(layout(TITLE))).id();
    assert_eq!(*driver.settle().get::<ActiveDevice>(later), ActiveDevice::Touch);
    assert!(driver.visible_text().contains(&"Rate us"));
}
