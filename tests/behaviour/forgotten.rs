//! What a game leaves out gets one message, which says what to add.

use crate::support::*;

#[track_caller]
fn assert_only_complaint(expected: &str) {
    let log = log();
    let complaints: Vec<&str> =
        log.lines().filter(|line| line.contains("WARN") || line.contains("ERROR")).collect();
    assert!(complaints.len() == 1 && log.contains(expected), "{log}");
}

#[test]
fn the_plugins() {
    let mistakes: [fn(&mut App); 3] = [
        |app| _ = app.add_fallback_screen(|_: Build<Params>| {}),
        |app| _ = app.world_mut().spawn(NavigationRoot::from(stack(&["A"]))),
        |app| app.world_mut().navigation().push("A"),
    ];
    for made in mistakes.chunks(1).chain([&mistakes[..]]) {
        let mut app = App::new();
        watch(&mut app);
        made.iter().for_each(|mistake| mistake(&mut app));
        app.update();
        assert_only_complaint("add `NavigationPlugins`");
    }
}

#[test]
#[should_panic(expected = "needs Bevy's InputPlugin, WindowPlugin, UiPlugin: add `DefaultPlugins`")]
fn bevys_plugins() {
    App::new().add_plugins((MinimalPlugins, NavigationPlugins)).finish();
}

#[test]
fn the_camera() {
    let mut app = app();
    app.add_systems(First, |cameras: Query<Entity, With<Camera>>, mut commands: Commands| {
        cameras.iter().for_each(|camera| commands.entity(camera).despawn());
    });
    start(app, stack(&["A"])).frames(100);
    assert_only_complaint("spawn a `Camera2d`");
}

#[test]
fn a_registration() {
    let mut app = Driver::headless_app();
    watch(app.add_plugins(NavigationPlugins));
    start(app, stack(&["A", "B"])).frames(100);
    assert_only_complaint("the screen `B` is not registered with `add_screen`");
}
