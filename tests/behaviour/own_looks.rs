//! A game draws the plugin's kinds of item itself, from their public state.

use bevy_screen_nav::{
    layout::ItemTag,
    menu::{ItemAppExt, ItemContext, ItemState, ItemStep, SliderGrip},
};

use crate::{item_game::*, support::*};

/// Draws an item as one line of text, which has none of the plugin's own nodes.
fn as_words(words: fn(&ItemState) -> String) -> impl Fn(&mut ItemContext<'_>) {
    move |item| {
        item.set_node(sized(400.0, 50.0));
        let text = item.add_part(item.entity(), default());
        item.paint(text, move |text, look| {
            text.insert(Text::new(words(look.state)));
        });
    }
}

fn label_and_value(state: &ItemState) -> String {
    let mark = if state.has_focus { ">" } else { "" };
    format!("{mark}{}={}/{}", state.label, state.value_text, state.fraction)
}

fn all_as_words(items: &str) -> Driver {
    use ItemTag::*;
    let mut app = item_app();
    for kind in [Heading, Section, Text, Button, Toggle, Slider, Choice, Dropdown, Field] {
        app.add_item_look(kind, as_words(label_and_value));
    }
    start(app, one_screen(items))
}

#[test]
fn every_kind_shows_only_the_games_look_and_behaves_as_before() {
    let mut driver = all_as_words(&format!(r#"Heading("H"), Section("S"), Text("T"), {ROWS}"#));
    for line in ["H=/0", "S=/0", "T=/0", ">Subtitles=/0", "Volume=50%/0.5", "Name=Ada/0"] {
        assert_shows(&driver, line);
    }
    assert!(!shows(&driver, "Volume") && !shows(&driver, "Defaults"));
    assert_shows(driver.press(South), ">Subtitles=/1");
    assert_shows(driver.press(DPadDown).press(DPadRight), ">Volume=60%/0.6");
    assert_shows(driver.press(DPadDown).press(DPadRight), ">Level=Very hard/0");
    assert_shows(driver.press(DPadDown).press(South).choose("30").settle(), ">Limit=30/0");
    driver.press(KeyCode::ArrowDown).press(KeyCode::Enter).type_text("m").press(KeyCode::Enter);
    assert_shows(driver.frames(1), ">Name=Adam/0");
    assert_eq!(*options(driver.choose("Defaults")), Options::default());
    assert_no_warnings();
}

#[test]
fn a_slider_in_the_games_look_follows_the_pointer_across_its_grip() {
    let mut app = item_app();
    app.add_item_look(ItemTag::Slider, |item| {
        item.draw_row();
        let grip = item.add_part(item.entity(), sized(200.0, 44.0));
        item.world.entity_mut(grip).insert((SliderGrip::default(), Name::new("Grip")));
    });
    let mut driver = start(app, one_screen(ROWS));
    let middle = driver.centre("Grip");
    assert_eq!(options(driver.click_at(middle - Vec2::X * 60.0)).sound.volume, 20);
    assert_eq!(options(driver.drag_mouse(middle, middle + Vec2::X * 80.0)).sound.volume, 90);
}

#[test]
fn a_choice_in_the_games_look_steps_by_its_own_arrows() {
    let mut app = item_app();
    app.add_item_look(ItemTag::Choice, |item| {
        item.draw_row();
        let arrow = item.add_part(item.entity(), sized(44.0, 44.0));
        item.world.entity_mut(arrow).insert(Name::new("Easier"));
        item.on_click(arrow, |item| item.step(ItemStep::Previous));
    });
    let mut driver = start(app, one_screen(ROWS));
    assert_eq!(options(driver.click("Easier")).level, Level::Easy);
    assert_eq!(options(driver.click("Easier")).level, Level::Easy);
}

#[test]
fn a_look_for_bindings_draws_each_actions_row() {
    let mut app = item_app();
    let words = |state: &ItemState| {
        format!(
            "{}: {} {}",
            state.label,
            state.keyboard_inputs == [[KeyCode::KeyK.into()]],
            state.note
        )
    };
    app.add_item_look(ItemTag::Bindings, as_words(words));
    let mut driver = start(app, one_screen(r#"Bindings("Diver")"#));
    assert_shows(&driver, "Dash: true ");
    driver.press(South).frames(seconds(0.5)).press(KeyCode::KeyK).settle();
    assert_shows(&driver, "Jump: true Swapped with Dash");
    assert_shows(&driver, "Dash: false ");
}

#[test]
fn a_look_can_leave_some_items_to_the_default() {
    let mut app = item_app();
    app.add_item_look(ItemTag::Button, |item| match item.name() {
        Some("Play") => as_words(label_and_value)(item),
        _ => item.draw_default(),
    });
    let buttons =
        r#"Button(label: "Play", action: Run("note")), Button(label: "Quit", action: Quit)"#;
    let mut driver = start(app, one_screen(buttons));
    assert!(shows(&driver, ">Play=/0") && shows(&driver, "Quit"));
    assert_eq!(driver.click("Play").notes(), ["ran"]);
}

#[test]
fn a_painter_runs_when_the_state_or_the_theme_changes_and_not_otherwise() {
    let mut app = item_app();
    app.add_item_look(ItemTag::Toggle, |item| {
        item.draw_row();
        item.paint(item.entity(), |row, look| {
            let note =
                format!("{} {}", look.state.fraction, look.accent() == Theme::light().accent);
            row.resource_mut::<Notes>().push(note);
        });
    });
    let mut driver = start(app, one_screen(ROWS));
    driver.notes();
    assert!(edit(&mut driver, |options| options.limit = 30).frames(5).notes().is_empty());
    assert_eq!(edit(&mut driver, |options| options.sound.subtitles = true).notes(), ["1 false"]);
    driver.world_mut().insert_resource(Theme::light());
    assert_eq!(driver.frames(3).notes(), ["1 true"]);
}

#[test]
fn a_painter_that_inserts_a_node_undoes_neither_hiding_nor_mirroring() {
    let mut app = item_app();
    app.add_item_look(ItemTag::Button, |item| {
        item.set_node(default());
        item.paint(item.entity(), |button, _| {
            button.insert(Node { display: Display::Grid, ..sized(100.0, 50.0) });
        });
    });
    let mut driver = start(app, one_screen(r#"Button(label: "Prize", action: Quit, when: "won")"#));
    driver.world_mut().resource_mut::<DisplaySettings>().right_to_left = true;
    let button = driver.frames(2).all::<With<ScreenItem>>()[0];
    assert_eq!(driver.get::<Node>(button).display, Display::None);
    driver.act(Action::set_flag("won", true));
    let node = driver.frames(1).get::<Node>(button);
    assert_eq!((node.display, node.direction), (Display::Grid, InlineDirection::Rtl));
}

#[test]
fn a_looks_own_node_is_mirrored_and_its_text_is_still_spoken_as_a_label() {
    let mut driver = all_as_words(r#"Heading(text: "Hello", name: "Greeting")"#);
    driver.world_mut().resource_mut::<DisplaySettings>().right_to_left = true;
    let heading = driver.frames(2).find("Greeting");
    assert_eq!(driver.get::<Node>(heading).direction, InlineDirection::Rtl);
    assert_eq!(spoken(&driver, heading).0, accesskit::Role::Label);
}

#[test]
fn a_look_for_custom_is_refused() {
    item_app().add_item_look(ItemTag::Custom, |_| {});
    assert_logged("a look for `Custom` is not used");
}
