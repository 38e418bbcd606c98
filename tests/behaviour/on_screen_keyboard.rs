//! The keyboard that a gamepad types with.

use bevy_screen_nav::menu::{KeyboardKeys, KeyboardRequested, TextEntered};

use crate::{item_game::*, support::*};

#[test]
fn the_on_screen_keyboard_has_shift_symbols_space_and_delete_and_takes_real_keys() {
    use GamepadButton::{LeftTrigger, West};
    let mut driver = with_items(ROWS);
    driver.choose("Name").walk([West, West, North, LeftTrigger, South, RightTrigger, South]);
    assert!(driver.prompt_bindings().contains(&Start.into()));
    driver.frames(8).type_text("x y").frames(8).press(Start);
    assert_eq!((options(&driver).name.as_str(), driver.focus()), ("A A!x ", "Name"));
    driver.walk([South, West, East]);
    assert_eq!((options(&driver).name.as_str(), driver.focus()), ("A A!x ", "Name"));
}

#[test]
fn the_keyboard_fits_a_phone_and_follows_the_theme_with_prompts_that_show_on_its_scrim() {
    let mut driver = with_items(ROWS);
    driver.resize(390.0, 844.0).settle().choose("Name").frames(3);
    let done = driver.find("Done");
    let panel = std::iter::successors(Some(done), |&node| {
        Some(driver.world().get::<ChildOf>(node)?.parent())
    })
    .nth(3)
    .unwrap();
    assert!(driver.rect(panel).contains(driver.rect(done).max));

    driver.insert_resource(Theme::light());
    assert_eq!(driver.frames(2).get::<BackgroundColor>(panel).0, Theme::light().surface);
    let world = driver.world_mut();
    let mut prompts =
        world.query_filtered::<&BackgroundColor, With<bevy_screen_nav::input::PromptButton>>();
    let fills: Vec<Color> = prompts.iter(world).map(|fill| fill.0).collect();
    assert_eq!(fills, [Theme::light().background; 7]);
}

#[test]
fn its_keys_are_data_and_a_platforms_can_take_its_place() {
    let mut driver = with_items(ROWS);
    driver.world_mut().resource_mut::<KeyboardKeys>().letters = "zy".into();
    assert_eq!(driver.choose("Name").walk([South, Start]), ["z", "Name"]);
    driver.add_observer(|mut request: On<KeyboardRequested>, mut commands: Commands| {
        request.take();
        commands.trigger(TextEntered::new(request.entity, format!("{}\n1234", request.text)));
    });
    assert_eq!(
        (driver.choose("Name").focus().to_owned(), options(&driver).name.as_str()),
        ("Name".into(), "Adaz12")
    );
}

#[test]
fn a_marker_gives_any_text_field_the_keyboard() {
    use bevy::text::EditableText;
    let mut driver = page(|screen| {
        _ = screen.with_child((named("Chat"), EditableText::new("hi"), TextInput, OnScreenKeyboard))
    });
    assert_eq!(driver.walk([South, South, Start]), ["a", "a", "Chat"]);
    driver.frames(2);
    assert_eq!(driver.get::<EditableText>(driver.find("Chat")).value(), "hia");
}
