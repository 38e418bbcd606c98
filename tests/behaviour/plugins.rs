//! The plugins can be left out, and sit well beside a game's own.

use std::{collections::HashMap, path::Path};

use bevy::{
    app::PluginGroupBuilder,
    input_focus::{
        directional_navigation::DirectionalNavigationPlugin,
        tab_navigation::{TabGroup, TabIndex, TabNavigationPlugin},
    },
    ui::auto_directional_navigation::AutoDirectionalNavigation,
};
use bevy_screen_nav::{
    chrome::ChromePlugin, focus::FocusPlugin, input::MenuInputPlugin, menu::MenuPlugin,
    persist::PersistPlugin, screen::ScreenPlugin, transition::TransitionPlugin,
};
use leafwing_input_manager::prelude::InputManagerPlugin;

use crate::{demo::game::HeroAction, support::*};

#[test]
fn any_plugin_but_the_screens_can_be_left_out() {
    let all = || NavigationPlugins.build();
    let groups: [PluginGroupBuilder; _] = [
        all().disable::<TransitionPlugin>(),
        all().disable::<FocusPlugin>(),
        all().disable::<MenuInputPlugin>(),
        all().disable::<ChromePlugin>(),
        all().disable::<MenuPlugin>(),
        all().disable::<PersistPlugin>(),
        #[cfg(feature = "inspector")]
        all().disable::<bevy_screen_nav::inspector::InspectorPlugin>(),
        PluginGroupBuilder::start::<NavigationPlugins>().add(ScreenPlugin),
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

pub fn code_under(path: &Path) -> String {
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
fn no_two_of_our_systems_are_ambiguously_ordered() {
    let mut app = app();
    app.silence_in_menus::<HeroAction>().finish();
    let mut schedules = app.world_mut().remove_resource::<Schedules>().unwrap();
    let (mut ours, mut clashes) = (0, Vec::new());
    for (_, schedule) in schedules.iter_mut() {
        schedule.initialize(app.world_mut()).unwrap();
        let names =
            schedule.systems().unwrap().map(|(key, system)| (key, system.name().to_string()));
        let names: HashMap<_, _> =
            names.filter(|(_, name)| name.starts_with("bevy_screen_nav")).collect();
        ours += names.len();
        let pairs = schedule.graph().conflicting_systems().iter();
        clashes.extend(
            pairs.filter_map(|(a, b, _)| Some(format!("{} and {}", names.get(a)?, names.get(b)?))),
        );
    }
    assert!(ours > 20 && clashes.is_empty(), "of {ours} systems:\n{}", clashes.join("\n"));
}

#[test]
fn a_game_may_add_leafwing_tweening_and_bevys_navigation_before_or_after() {
    fn theirs(app: &mut App) {
        app.add_plugins((
            InputManagerPlugin::<HeroAction>::default(),
            InputManagerPlugin::<MenuAction>::default(),
        ))
        .add_plugins((
            bevy_tweening::TweeningPlugin,
            TabNavigationPlugin,
            DirectionalNavigationPlugin,
        ));
    }
    for is_first in [true, false] {
        let mut app = Driver::headless_app();
        if is_first {
            app.add_plugins((theirs, NavigationPlugins))
        } else {
            app.add_plugins((NavigationPlugins, theirs))
        };
        app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            let mut screen = commands.entity(screen.entity);
            for label in ["1", "2", "3", "4"] {
                screen.insert(TabGroup::default()).with_child((
                    menu_button(label, Action::push("A")),
                    TabIndex(0),
                    AutoDirectionalNavigation::default(),
                ));
            }
        });
        watch(&mut app);
        let mut driver = start(app, stack(&["A"]));
        assert_eq!(driver.walk([KeyCode::Tab, KeyCode::ArrowDown]), ["2", "3"]);
        assert_eq!(driver.tilt(Vec2::NEG_Y).tilt(Vec2::ZERO).focus(), "4");
        assert_eq!(
            driver.press(KeyCode::Enter).settle().click("2").settle().press(East).settle().tree(),
            "-A *A"
        );
        assert_eq!(driver.click_at(Vec2::new(20.0, 400.0)).frames(2).focus(), "2");
        assert_no_warnings();
    }
}

/// The benchmark does this, to time the plugin's systems alone.
#[test]
fn the_plugins_schedules_can_run_in_another_app_that_has_the_plugins() {
    let mut driver = five();
    let mut other = App::new();
    other.add_plugins(NavigationPlugins);
    driver.world_mut().insert_resource(other.world_mut().remove_resource::<Schedules>().unwrap());
    for (_, schedule) in driver.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(bevy::ecs::schedule::SingleThreadedExecutor::new());
    }
    assert!(matches!(driver.act(Action::set_flag("on", true)), Outcome::Handled { .. }));
    assert!(driver.frames(3).state().flag("on"));
}
