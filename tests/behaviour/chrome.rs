use crate::support::*;

fn phone() -> Driver {
    let tabs = Layout::tabs()
        .with("Map")
        .with(with_options("Bleed", ScreenOptions::new().safe_area(false)));
    let mut driver = menus(stack(&["Title"]).with(holder("Hub", tabs)), three_buttons);
    let mut area = driver.world_mut().resource_mut::<SafeArea>();
    (area.top_left, area.bottom_right) = (Vec2::new(30.0, 47.0), Vec2::new(20.0, 34.0));
    driver.resize(390.0, 844.0).act(Action::push("Hub"));
    driver.settle();
    driver
}

#[test]
fn chrome_and_content_keep_clear_of_the_safe_area_and_targets_are_big_enough() {
    let mut driver = phone();
    let safe = Rect::new(30.0, 47.0, 370.0, 810.0);
    for label in ["Back", "Map", "Bleed", "Esc", "Q", "Map 1"] {
        let rect = driver.rect(driver.find(label));
        assert!(
            safe.union(rect) == safe && rect.size().min_element() >= 44.0,
            "{label} is at {rect:?}"
        );
    }
    let content = driver.rect(driver.screen("Map"));
    assert_eq!(
        (content.min, content.max.x),
        (Vec2::new(30.0, 47.0 + 64.0 + 56.0), 370.0),
        "the top inset is left once"
    );
    driver.click("Bleed").settle();
    assert_eq!(driver.rect(driver.screen("Bleed")).width(), 390.0);
}

#[test]
fn a_tv_margin_follows_the_size_of_the_window() {
    let mut driver = page(|_| {});
    driver.world_mut().resource_mut::<SafeArea>().tv_margin = 0.05;
    driver.resize(1920.0, 1080.0).frames(2);
    assert_eq!(driver.rect(driver.screen("Page")).min, Vec2::new(96.0, 54.0));
}

#[test]
fn right_to_left_mirrors_the_chrome() {
    let mut driver = phone();
    driver.world_mut().resource_mut::<DisplaySettings>().right_to_left = true;
    let [back, first, second, prompt] = ["Back", "Map", "Bleed", "Esc"].map(|label| {
        driver.frames(1);
        driver.rect(driver.find(label)).center().x
    });
    assert!(back > 300.0 && first > second && prompt < 195.0, "{back} {first} {second} {prompt}");
}

#[test]
fn a_new_theme_restyles_live_screens_and_every_built_in_one_is_legible() {
    let mut driver = phone();
    for theme in [Theme::light(), Theme::high_contrast(), Theme::dark()] {
        driver.insert_resource(theme.clone());
        let (card, button) = (driver.frames(1).screen("Map"), driver.find("Map 2"));
        assert_eq!(
            driver.get::<BackgroundColor>(driver.get::<Screen>(card).card()).0,
            theme.background
        );
        assert_eq!(driver.get::<BackgroundColor>(button).0, theme.control);
        assert_eq!(driver.get::<TextColor>(driver.get::<Children>(button)[0]).0, theme.text);
        for (ink, paper) in [
            (theme.text, theme.control),
            (theme.muted, theme.control),
            (theme.muted, theme.background),
            (theme.on_accent, theme.accent),
        ] {
            let [ink, paper] = [ink, paper].map(|colour| colour.to_linear().luminance() + 0.05);
            assert!(ink.max(paper) / ink.min(paper) >= 4.5, "WCAG's least contrast, in {theme:?}");
        }
    }
}

fn with_theme_file(content: &str) -> (Driver, Handle<Theme>, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.theme.ron"), content).unwrap();
    let mut app = Driver::headless_app_with(AssetPlugin {
        file_path: folder.path().display().to_string(),
        ..default()
    });
    let handle =
        app.add_plugins(NavigationPlugins).world().resource::<AssetServer>().load("a.theme.ron");
    app.insert_resource(ThemeFile(handle.clone()));
    (Driver::new(app), handle, folder)
}

#[test]
fn a_theme_loads_from_ron() {
    let (mut driver, _, _folder) =
        with_theme_file("\u{FEFF}// Ours.\r\n(accent: \"#ff0000\", base: Light, text_scale: 1.5)");
    let mut expected = Theme::light();
    (expected.accent, expected.text_scale) = (Color::srgb(1.0, 0.0, 0.0), 1.5);
    driver.wait_for(|world| world.resource::<Theme>().text_scale != 1.0);
    assert_eq!(*driver.world().resource::<Theme>(), expected);
}

#[test]
fn a_theme_may_be_written_as_a_serializer_would_and_end_in_a_comment() {
    let red = "Some(Srgba(red: 1.0, green: 0.0, blue: 0.0, alpha: 1.0))";
    let (mut driver, _, _folder) =
        with_theme_file(&format!("Theme(base: Some(Light), font: None, accent: {red}) // Ours."));
    let mut expected = Theme::light();
    expected.accent = Color::srgb(1.0, 0.0, 0.0);
    driver.wait_for(|world| *world.resource::<Theme>() != Theme::dark());
    assert_eq!(*driver.world().resource::<Theme>(), expected);
}

#[test]
fn a_theme_whose_font_is_missing_keeps_its_colours_and_the_default_font() {
    let (mut driver, _, _folder) = with_theme_file(r#"(base: Light, font: "gone.ttf")"#);
    driver.wait_for(|world| *world.resource::<Theme>() == Theme::light());
    assert_eq!(*driver.frames(5).world().resource::<Theme>(), Theme::light());
}

#[test]
fn a_faulty_theme_says_where_and_changes_nothing() {
    let (mut driver, handle, _folder) =
        with_theme_file("(\nacent: \"#fff\",\ntext: \"red\",\ntext_scale: NaN)");
    let state = |world: &World| world.resource::<AssetServer>().load_state(&handle);
    driver.wait_for(|world| state(world).is_failed());
    let bevy::asset::LoadState::Failed(error) = state(driver.world()) else { panic!("it loaded") };
    for expected in [
        "a.theme.ron:2:1: unknown key `acent`; did you mean `accent`?",
        "a.theme.ron:3:7: expected a colour",
        "a.theme.ron:4:13: expected a `text_scale`",
    ] {
        assert!(error.to_string().contains(expected), "{error}");
    }
    assert_eq!(*driver.world().resource::<Theme>(), Theme::dark());
}

#[test]
fn a_header_has_the_screens_own_items_which_act_on_it_and_outlast_a_new_title() {
    let mut driver = menus(stack(&["Form"]), |_, screen| {
        let owner = screen.id();
        let sign = Action::set_params(Params::new().with("signed", true));
        screen.commands().spawn((
            Slot::HeaderStart.of(owner),
            ActionButton(sign),
            Text::new("Sign"),
        ));
        screen.commands().spawn((Slot::HeaderEnd.of(owner), Name::new("End"), sized(44.0, 44.0)));
    });
    driver.send(|nav| nav.set_options(ScreenOptions::new().title("Renamed")));
    assert_eq!(driver.visible_text()[..2], ["Sign", "Renamed"]);
    assert!(driver.rect(driver.find("End")).max.x > 1250.0);
    assert_eq!(driver.click("Sign").tree(), "*Form(signed: true)");
    assert_eq!(driver.get::<bevy_screen_nav::chrome::HeaderHeight>(driver.screen("Form")).0, 64.0);
}

#[test]
fn a_header_can_be_transparent_hidden_or_the_games_own_and_so_can_the_prompts() {
    let mut driver = start(app(), stack(&["Page"]));
    let (screen, root) = (driver.screen("Page"), driver.root());
    driver.send(|nav| nav.set_options(ScreenOptions::new().header_transparent(true)));
    assert_eq!((driver.rect(screen).min.y, driver.visible_text()), (0.0, vec!["Page"]));
    driver.world_mut().spawn((Slot::Header.of(screen), Text::new("Mine"), Focusable));
    driver.world_mut().spawn((Slot::Prompts.of(root), Text::new("Also mine")));
    assert_eq!(driver.frames(2).visible_text(), ["Mine", "Also mine"]);
    driver.send(|nav| nav.set_options(ScreenOptions::new().header(false)));
    assert_eq!(driver.visible_text(), ["Also mine"]);
}

#[test]
fn a_search_field_reports_each_change_and_the_end() {
    let mut driver = start(app(), stack(&["Shop"]).options(ScreenOptions::new().search("Find")));
    driver.add_observer(|search: On<SearchChanged>, mut notes: ResMut<Notes>| {
        notes.push(format!("{} {}", search.text, search.is_final))
    });
    driver
        .press(South)
        .type_text("a")
        .send(|nav| nav.set_options(ScreenOptions::new().title("1 result")));
    driver.type_text("x").frames(1).press(KeyCode::Enter).frames(1);
    assert_eq!(
        (driver.visible_text()[0], driver.rect(driver.find("Find")).height()),
        ("1 result", 44.0)
    );
    assert_eq!(driver.notes(), ["a false", "ax false", "ax true"]);
}
