//! The `music` option and the player's volumes, as another audio crate sees them in `SoundMix`.

use bevy_screen_nav::sound::{SoundChannel, SoundMix, SoundSettings};

use crate::{settings_game::set, support::*};

const LAYOUT: &str = r#"Stack(screens: [
    Screen(name: "Title", options: (music: "title.ogg")),
    Screen(name: "Same", options: (music: "title.ogg")),
    Screen(name: "Plain"),
    Screen(name: "Shop", options: (music: (path: "shop.ogg", volume: 0.5))),
    Screen(name: "Game", options: (input: Gameplay, music: Silence)),
    Screen(name: "Pause", options: (presentation: Modal, pause_time: true, pause_effects: true)),
])"#;

fn mix(driver: &Driver) -> &SoundMix {
    driver.world().resource()
}

fn music(driver: &Driver) -> String {
    let all = mix(driver).music().iter().map(|own| format!("{} {:.1}", own.path, own.volume));
    all.collect::<Vec<_>>().join(", ")
}

fn after(driver: &mut Driver, action: Action, time: f32) -> String {
    assert!(driver.act(action).is_handled());
    music(driver.frames(seconds(time)))
}

#[test]
fn music_plays_on_cross_fades_and_stops() {
    let driver = &mut start(app(), layout(LAYOUT));
    assert_eq!(music(driver), "title.ogg 1.0");
    assert_eq!(after(driver, Action::replace("Same"), 0.5), "title.ogg 1.0");
    assert_eq!(after(driver, Action::push("Plain"), 0.5), "title.ogg 1.0");
    assert_eq!(after(driver, Action::push("Shop"), 0.5), "title.ogg 0.7, shop.ogg 0.4");
    assert_eq!(
        after(driver, Action::back(), 0.0),
        "title.ogg 0.7, shop.ogg 0.4",
        "it comes back from where it is"
    );
    assert_eq!(music(driver.frames(seconds(1.0))), "title.ogg 1.0");
    assert_eq!(after(driver, Action::reset("Plain"), 2.0), "title.ogg 1.0");
    assert_eq!(after(driver, Action::push("Game"), 1.1), "");
    assert_eq!(after(driver, Action::push("Plain"), 1.1), "");
    assert!(!driver.would_redraw());
}

#[test]
fn music_is_found_deep_in_a_stack_fades_under_a_pause_and_ends_with_its_root() {
    let driver = &mut start(app(), layout(LAYOUT));
    for name in ["Plain", "Plain", "Shop"].into_iter().chain(["Plain"; 8]) {
        driver.act(Action::push(name));
        driver.settle();
    }
    assert_eq!(after(driver, Action::push("Title"), 1.1), "title.ogg 1.0");
    assert_eq!(after(driver, Action::replace("Pause"), 1.1), "shop.ogg 0.5");
    let root = driver.root();
    driver.world_mut().despawn(root);
    assert_eq!(music(driver.frames(seconds(1.1))), "");
}

#[test]
fn effects_are_held_under_a_pause_menu_and_the_menus_opened_over_it() {
    let mut driver = start(app(), layout(LAYOUT));
    let held = ["Game", "Pause", "Plain", "Game"].map(|name| {
        driver.act(Action::push(name));
        mix(&driver).are_effects_paused()
    });
    assert_eq!(held, [false, true, true, false]);
}

#[test]
fn half_the_setting_is_ten_decibels_less_and_the_background_can_be_silent() {
    let mut driver = start(app(), layout(LAYOUT));
    set::<SoundSettings>(&mut driver, |own| (own.master, own.music, own.menu) = (50, 50, 200));
    let decibels = [None, Some(SoundChannel::Music), Some(SoundChannel::Menu)]
        .map(|own| (20.0 * mix(&driver).volume(own).log10()).round());
    assert_eq!(decibels, [-10.0, -20.0, -10.0]);
    assert_eq!(music(driver.set_window_focus(false)), "title.ogg 0.1");
    assert_eq!(
        music(set::<SoundSettings>(&mut driver, |own| own.mute_in_background = true)),
        "title.ogg 0.0"
    );
    assert_eq!(music(driver.set_window_focus(true)), "title.ogg 0.1");
}
