use bevy_screen_nav::chrome::PlaceholderPlugin;

use crate::support::*;

#[test]
fn a_layout_can_be_played_before_any_screen_is_written() {
    let mut app = Driver::headless_app();
    app.add_plugins((NavigationPlugins, PlaceholderPlugin));
    watch(&mut app);
    let mut driver = start(app, layout(include_str!("../fixtures/game.nav.ron")));
    assert!(driver.visible_text().contains(&"Placeholder for Title"));
    let paths =
        ["Settings", "Codex", "SignIn (unless signed_in)", "Item (when signed_in)", "Title"];
    let paths = paths.map(|label| driver.choose(label).path().to_string());
    assert_eq!(paths, ["Settings > Video", "Codex > Map", "SignIn", "Item", "Title"]);
    assert_eq!(driver.tree(), "*Title");
    driver.insert(driver.root(), NavigationRoot::from(stack(&["Title", "New"])));
    assert_eq!(driver.choose("New").path(), "New");
    assert_no_warnings();
}
