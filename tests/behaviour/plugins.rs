//! The crate's shape: what can be left out, and what depends on what.

use std::path::Path;

use bevy::app::PluginGroupBuilder;
use bevy_screen_nav::{
    chrome::ChromePlugin, focus::FocusPlugin, input::MenuInputPlugin, transition::TransitionPlugin,
};

use crate::support::*;

#[test]
fn any_plugin_but_the_screens_can_be_left_out() {
    let all = || NavigationPlugins.build();
    let groups: [PluginGroupBuilder; 4] = [
        all().disable::<TransitionPlugin>(),
        all().disable::<FocusPlugin>(),
        all().disable::<MenuInputPlugin>(),
        all().disable::<ChromePlugin>(),
    ];
    for group in groups {
        let mut app = Driver::headless_app();
        app.add_plugins(group).add_fallback_screen(
            |screen: Build<Params>, mut commands: Commands| {
                commands
                    .entity(screen.entity)
                    .with_child(menu_button("Open", Action::replace("B")));
            },
        );
        watch(&mut app);
        let mut driver = start(app, stack(&["A", "B"]));
        let first = driver.screen("A");
        assert_eq!(driver.press(DPadDown).click("Open").settle().path(), "B");
        assert!(!driver.exists(first));
        assert_no_warnings();
    }
}

#[test]
fn an_idle_frame_changes_neither_the_state_nor_any_node() {
    let mut driver =
        menus(stack(&["A"]).with(holder("B", Layout::tabs().with("C").with("D"))), three_buttons);
    driver.press(DPadDown).act(Action::push("B"));
    let touched = |nodes: Query<
        (),
        Or<(Changed<Node>, Changed<Text>, Changed<BackgroundColor>, Changed<UiTransform>)>,
    >,
                   state: Res<NavigationState>| {
        nodes.iter().count() + usize::from(state.is_changed())
    };
    let touched = driver.settle().frames(2).register_system(touched);
    assert!(driver.world_mut().run_system(touched).unwrap() > 0);
    assert_eq!(driver.frames(3).world_mut().run_system(touched).unwrap(), 0);
}

fn code_under(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| code_under(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path)
            .unwrap()
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect(),
    }
}

#[test]
fn a_module_uses_only_those_before_it() {
    let layers = [
        "router",
        "link",
        "layout",
        "screen",
        "transition",
        "focus",
        "input",
        "chrome",
        "persist",
        "recording",
        "testing",
        "inspector",
    ];
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (index, layer) in layers.into_iter().enumerate() {
        let code = [source.join(layer)]
            .iter()
            .filter(|folder| folder.exists())
            .map(|folder| code_under(folder))
            .collect::<String>()
            + &code_under(&source.join(format!("{layer}.rs")));
        let groups = code.split("use crate::{").skip(1).map(|rest| rest.split(';').next().unwrap());
        let grouped: String = groups.map(|group| format!(" {group}")).collect();
        for later in &layers[index + 1..] {
            let is_used = code.contains(&format!("crate::{later}"))
                || grouped.contains(&format!(" {later}::"));
            assert!(!is_used, "`{layer}` uses `{later}`");
        }
        assert!(index > 1 || !code.contains("bevy"), "`{layer}` knows Bevy");
    }
}
