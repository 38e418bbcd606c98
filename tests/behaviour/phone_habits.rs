//! What a phone's user expects of a menu. All of it works on any platform.

use bevy::window::{WindowTheme, WindowThemeChanged};
use bevy_screen_nav::{
    chrome::{HeaderHeight, SystemThemes},
    transition::{DetentReached, Sheet},
};

use crate::{
    gestures::{at, drag, let_go},
    support::*,
};

fn with_system_themes(at_start: Option<WindowTheme>) -> Driver {
    let mut driver = five();
    driver.window_mut().window_theme = at_start;
    follow_system(&mut driver);
    driver
}

fn follow_system(driver: &mut Driver) {
    let mut themes = driver.world_mut().resource_mut::<Assets<Theme>>();
    let (light, dark) = (themes.add(Theme::light()), themes.add(Theme::high_contrast()));
    driver.insert_resource(SystemThemes { light, dark });
}

fn set_system(driver: &mut Driver, theme: WindowTheme) -> &mut Driver {
    let window = driver.window();
    driver.emit(WindowThemeChanged { window, theme }).frames(1)
}

fn background(driver: &mut Driver) -> Color {
    driver.frames(1).world().resource::<Theme>().background
}

#[test]
fn the_theme_follows_the_system_from_the_start_and_at_each_change() {
    let (light, dark) = (Theme::light().background, Theme::high_contrast().background);
    assert_eq!(background(&mut with_system_themes(None)), dark);
    let mut driver = with_system_themes(Some(WindowTheme::Light));
    assert_eq!(background(&mut driver), light);
    driver.world_mut().resource_mut::<Theme>().text_scale = 1.5;
    assert_eq!(background(set_system(&mut driver, WindowTheme::Dark)), dark);
    assert_eq!(driver.world().resource::<Theme>().text_scale, 1.5);

    driver.world_mut().remove_resource::<SystemThemes>();
    assert_eq!(background(set_system(&mut driver, WindowTheme::Light)), dark);
    set_system(&mut driver, WindowTheme::Dark).frames(5);
    follow_system(&mut driver);
    assert_eq!(background(&mut driver), dark, "a change while it was off is not missed");
}

const SHAPES: &str = r#"Stack(screens: [
    Screen(name: "Turn me", when: "platform.narrow"),
    Screen(name: "Map", items: [
        Text(text: "Wide", when: "platform.landscape"),
        Text(text: "Tall", unless: "platform.landscape"),
    ]),
])"#;

fn shape(driver: &mut Driver, width: f32, height: f32) -> [bool; 2] {
    let state = driver.resize(width, height).frames(1).state();
    ["platform.narrow", "platform.landscape"].map(|flag| state.flag(flag))
}

#[test]
fn two_flags_follow_the_shape_of_the_window() {
    let mut driver = menus(layout(SHAPES), |_, _| {});
    assert!(driver.path() == "Map" && shows(&driver, "Wide"));
    assert_eq!(shape(&mut driver, 599.0, 800.0), [true, false]);
    assert!(shows(driver.settle(), "Tall") && !shows(&driver, "Wide"));
    assert_eq!(shape(&mut driver, 0.0, 0.0), [true, false], "minimised");
    assert_eq!(shape(&mut driver, 600.0, 600.0), [false, false]);
    assert_eq!(shape(&mut driver, 568.0, 320.0), [true, true]);
    driver.window_mut().resolution.set_scale_factor_override(Some(3.0));
    assert_eq!(shape(&mut driver, 390.0, 844.0), [true, false]);
    assert_no_warnings();
}

#[test]
fn a_game_that_uses_neither_flag_hears_nothing_of_them() {
    let mut driver = five();
    driver.add_observer(|_: On<NavigationChanged>, mut notes: ResMut<Notes>| {
        notes.push("changed".into())
    });
    assert_eq!(shape(&mut driver, 568.0, 320.0), [true, true]);
    assert!(driver.notes().is_empty() && driver.state().flags_on().is_empty());
}

#[test]
fn a_game_that_sets_or_follows_such_a_flag_keeps_it() {
    let mut app = app();
    app.add_flag("platform.landscape", || false);
    let mut driver = start(app, stack(&["Title"]));
    driver.send(|nav| nav.set_flag("platform.narrow", true));
    for (width, height) in [(390.0, 844.0), (1280.0, 720.0)] {
        assert_eq!(shape(&mut driver, width, height), [true, false]);
    }
    assert_eq!(driver.state().flags_on(), ["platform.narrow"]);
}

fn large_title(options: &str, length: f32) -> Driver {
    let screens = format!(
        r#"Stack(screens: [Screen(name: "Inbox", options: (header_large_title: true, {options}))])"#
    );
    let mut driver = menus(layout(&screens), move |_, screen| {
        let list = Node { overflow: Overflow::scroll_y(), ..column() };
        screen.insert((Name::new("List"), list)).with_child(sized(300.0, length));
    });
    driver.world_mut().resource_mut::<Theme>().show_prompts = false;
    driver.resize(390.0, 844.0).settle();
    driver
}

/// The header's height, and that of the one title that shows.
fn header(driver: &mut Driver) -> (f32, f32) {
    let texts = driver.frames(3).all::<With<ThemedText>>();
    let is_title = |&text: &Entity| {
        driver.get::<Text>(text).0 == "Inbox" && driver.get::<InheritedVisibility>(text).get()
    };
    let [title] = texts.into_iter().filter(is_title).collect::<Vec<_>>()[..] else {
        panic!("not one title")
    };
    (driver.get::<HeaderHeight>(driver.screen("Inbox")).0, driver.rect(title).height())
}

fn scroll_to(driver: &mut Driver, offset: f32) -> &mut Driver {
    let list = driver.screen("Inbox");
    driver.insert(list, ScrollPosition(Vec2::Y * offset));
    driver
}

#[test]
fn a_large_title_shrinks_to_the_usual_header_as_the_list_is_dragged_and_grows_again() {
    let usual = {
        let mut driver = menus(stack(&["Inbox"]), |_, _| {});
        header(&mut driver)
    };
    for options in ["", "header_transparent: true"] {
        let mut driver = large_title(options, 3000.0);
        let large = header(&mut driver);
        assert!(large.1 > usual.1 && large.0 == usual.0 + large.1, "{large:?} and {usual:?}");
        assert_eq!(header(scroll_to(&mut driver, 20.0)), (large.0 - 10.0, large.1));
        drag(&mut driver, at(195.0, 700.0), at(195.0, 300.0), 10);
        assert_eq!(header(let_go(&mut driver, at(195.0, 300.0))), usual);
        assert_eq!(header(scroll_to(&mut driver, 0.0)), large);
    }
}

#[test]
fn a_large_title_comes_to_rest_whole_or_gone_over_a_list_of_any_length() {
    let mut ends = Vec::new();
    let mut driver = large_title("", 0.0);
    driver.window_mut().resolution.set_scale_factor_override(Some(2.625));
    let list = driver.resize(390.0, 844.0).screen("Inbox");
    let content = driver.get::<Children>(list)[0];
    for length in 700..960 {
        driver.insert(content, sized(300.0, length as f32));
        let height = header(scroll_to(&mut driver, 5000.0).frames(2)).0;
        assert!(!driver.frames(2).would_redraw(), "over {length} px it never rests");
        ends.extend((!ends.contains(&height.round())).then_some(height.round()));
    }
    assert_eq!(ends.len(), 2, "{ends:?}");
}

#[test]
fn a_new_title_goes_on_both_lines_of_the_header() {
    let mut driver = large_title("", 3000.0);
    driver.send(|nav| nav.set_options_for("Inbox", ScreenOptions::new().title("Drafts"))).settle();
    for offset in [0.0, 500.0] {
        assert_eq!(scroll_to(&mut driver, offset).frames(3).visible_text(), ["Drafts"]);
    }
}

#[test]
fn a_tab_bar_can_label_only_its_selected_tab_and_any_tab_that_has_no_icon() {
    let icon = || ScreenOptions::new().icon(Handle::<Image>::default());
    let tabs = Layout::tabs()
        .options(ScreenOptions::new().tab_bar(TabBar::Bottom).inactive_label(false))
        .with(with_options("Map", icon()))
        .with(with_options("Bag", icon()))
        .with(ScreenEntry::named("More"));
    let mut driver = menus(tabs, |_, _| {});
    driver.world_mut().resource_mut::<Theme>().show_prompts = false;
    assert_eq!(driver.settle().visible_text(), ["Map", "More"]);
    let bag = driver.find("Bag");
    assert_eq!(spoken(&driver, bag).1, "Bag");
    assert!(driver.rect(bag).size().min_element() >= 44.0);
    assert_eq!(driver.tap("Bag").settle().visible_text(), ["Bag", "More"]);
}

/// Where a long drag to the right ends that starts `from` this far in.
fn after_swipe(screens: &str, from: f32) -> String {
    let mut driver = menus(layout(screens), |_, _| {});
    driver.act(Action::push("Two"));
    drag(driver.settle(), at(from, 400.0), at(from + 700.0, 400.0), 10);
    let_go(&mut driver, at(from + 700.0, 400.0)).settle().path().to_string()
}

#[test]
fn a_screen_sets_how_far_from_the_edge_its_back_swipe_starts() {
    let screens = |edge: f32| {
        format!(
            r#"Stack(screens: [Screen(name: "One"), Screen(name: "Two", options: (swipe_edge: {edge:?}))])"#
        )
    };
    for (edge, from, end) in
        [(200.0, 190.0, "One"), (200.0, 210.0, "Two"), (10.0, 5.0, "One"), (10.0, 20.0, "Two")]
    {
        assert_eq!(after_swipe(&screens(edge), from), end, "from {from} with an edge of {edge}");
    }
    let error = Layout::from_ron("menus.nav.ron", screens(-1.0)).unwrap_err().to_string();
    assert!(error.contains("swipe_edge") && error.contains("not negative"), "{error}");
}

#[test]
fn a_wide_edge_leaves_tabs_their_swipes() {
    let screens = |initial: &str| {
        format!(
            r#"Stack(screens: [Screen(name: "One"), Screen(name: "Two", options: (swipe_edge: 9999.0),
                navigator: Tabs(initial: "{initial}", screens: [Screen(name: "A"), Screen(name: "B")]))])"#
        )
    };
    assert_eq!(after_swipe(&screens("B"), 300.0), "Two > A");
    assert_eq!(after_swipe(&screens("A"), 300.0), "One");
    assert_eq!(after_swipe(&screens("B"), 10.0), "One");
}

#[test]
fn a_sheet_says_once_that_it_has_come_to_rest_however_it_was_moved() {
    for reduced_motion in [false, true] {
        let sheet = ScreenOptions::new().presentation(Presentation::Sheet).detents([0.5, 0.75]);
        let mut driver = menus(stack(&["Home"]).with(with_options("Sheet", sheet)), |_, _| {});
        driver.world_mut().resource_mut::<DisplaySettings>().reduced_motion = reduced_motion;
        driver.add_observer(
            |rest: On<DetentReached>, sheets: Query<&Sheet>, mut notes: ResMut<Notes>| {
                notes.push(format!(
                    "{} at {}",
                    rest.detent,
                    sheets.get(rest.entity).unwrap().height()
                ));
            },
        );
        driver.act(Action::push("Sheet"));
        let screen = driver.settle().screen("Sheet");

        drag(&mut driver, at(640.0, 370.0), at(640.0, 250.0), 6);
        assert!(let_go(&mut driver, at(640.0, 250.0)).notes().is_empty(), "it is still moving");
        assert_eq!(driver.frames(90).notes(), ["1 at 0.75"]);
        drag(&mut driver, at(640.0, 190.0), at(640.0, 220.0), 6);
        assert_eq!(let_go(&mut driver, at(640.0, 220.0)).frames(90).notes(), ["1 at 0.75"]);
        driver.world_mut().get_mut::<Sheet>(screen).unwrap().detent = 0;
        assert_eq!(driver.frames(90).notes(), ["0 at 0.5"]);
        drag(&mut driver, at(640.0, 370.0), at(640.0, 700.0), 6);
        assert!(let_go(&mut driver, at(640.0, 700.0)).frames(90).notes().is_empty(), "it has gone");
    }
}

#[test]
fn a_finger_on_a_text_scrolls_the_items_around_it() {
    let lines: String = (0..60).map(|line| format!(r#"Text("Line {line}"),"#)).collect();
    let pinned = format!(r#"{lines} Text(text: "Corner", at: BottomRight)"#);
    let asking =
        format!(r#"Button(label: "Ask", action: Back, confirm: "{}")"#, "Word ".repeat(900));
    for (options, items) in [
        ("", &lines),
        ("", &pinned),
        ("", &asking),
        ("presentation: Modal", &lines),
        ("presentation: Sheet, detents: [0.9]", &lines),
        ("presentation: Overlay", &lines),
    ] {
        let screens = format!(
            r#"Stack(screens: [Screen(name: "Title"), Screen(name: "Page", options: ({options}), items: [{items}])])"#
        );
        let mut driver = menus(layout(&screens), |_, _| {});
        driver.resize(390.0, 844.0).act(Action::push("Page"));
        if shows(driver.settle(), "Ask") {
            driver.tap("Ask").settle();
        }
        let texts = driver.all::<With<Text>>();
        let is_first = |&text: &Entity| {
            ["Line 0", "Word W"].contains(&driver.get::<Text>(text).0.get(..6).unwrap_or(""))
        };
        let text = texts.into_iter().find(is_first).unwrap();
        let before = driver.rect(text).min.y;
        // Focus may have scrolled to a button at the end.
        let travel = if before < 0.0 { 150.0 } else { -150.0 };
        drag(&mut driver, at(195.0, 400.0), at(195.0, 400.0 + travel), 5);
        assert_eq!((driver.rect(text).min.y - before).round(), travel, "{options} {}", &items[..9]);
    }
}

#[test]
fn a_games_own_list_that_lets_the_pointer_through_takes_no_drag() {
    let mut driver = page(|screen| {
        let lines = children![(sized(300.0, 3000.0), Pickable::IGNORE)];
        screen.with_child((scroller(600.0), Pickable::IGNORE, lines));
    });
    let middle = driver.centre("List");
    drag(&mut driver, middle, middle - Vec2::Y * 150.0, 5);
    assert_eq!(driver.offset(), 0.0);
}

#[test]
fn a_tab_sets_the_edge_of_the_card_that_it_is_in() {
    let screens = r#"Stack(screens: [Screen(name: "One"), Screen(name: "Two", options: (swipe_edge: 50.0),
        navigator: Tabs(screens: [Screen(name: "A", options: (swipe_edge: 150.0))]))])"#;
    assert_eq!([100.0, 200.0].map(|from| after_swipe(screens, from)), ["One", "Two > A"]);
}
