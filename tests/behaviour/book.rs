//! The book of pictures, drawn by whatever renderer the machine has.

use std::{fs, path::Path, time::Duration};

use bevy_screen_nav::testing::{Audit, Book, BookError, Picture};
use image::RgbImage;
use tempfile::TempDir;

use crate::support::*;

const MENUS: &str = r#"Stack(options: (header: false), screens: [
    Screen(name: "Title", items: [Button(label: "Options", action: Push("Options"))]),
    Screen(name: "Options", items: [
        Text("Mind the gap"),
        Button(label: "Wipe", action: Back, confirm: "Wipe it all?"),
    ]),
])"#;

fn one_screen(items: &str) -> String {
    format!(
        r#"Stack(options: (header: false), screens: [Screen(name: "Title", items: [{items}])])"#
    )
}

fn unsized_audit(menus: &str, more: fn(&mut App)) -> Audit {
    let menus = layout(menus);
    let game = move || {
        let mut app = app();
        app.add_plugins(more).world_mut().spawn(NavigationRoot::from(menus.clone()));
        app
    };
    Audit::parallel(game).reuse_apps().patience(Duration::ZERO)
}

fn audit_with(menus: &str, more: fn(&mut App)) -> Audit {
    unsized_audit(menus, more).window(480.0, 320.0)
}

fn audit(menus: &str) -> Audit {
    audit_with(menus, |_| {})
}

fn names(book: &Book) -> Vec<&str> {
    book.pictures.iter().map(|own| own.name.as_str()).collect()
}

#[track_caller]
fn picture<'a>(book: &'a Book, name: &str) -> &'a Picture {
    let found = book.pictures.iter().find(|own| own.name == name);
    found.unwrap_or_else(|| panic!("no {name:?} among {:?}", names(book)))
}

fn pixels(picture: &Picture) -> RgbImage {
    image::open(&picture.file).unwrap().into_rgb8()
}

fn page(book: &Book) -> String {
    fs::read_to_string(&book.page).unwrap()
}

fn values_of<'a>(page: &'a str, attribute: &str) -> Vec<&'a str> {
    let rests = page.split(&format!(" {attribute}=\"")).skip(1).collect::<Vec<_>>();
    rests.into_iter().map(|rest| rest.split('"').next().unwrap()).collect()
}

#[track_caller]
fn assert_links_stay_in_the_book(book: &Book) {
    let page = page(book);
    for link in [values_of(&page, "href"), values_of(&page, "src")].concat() {
        let is_there = match link.strip_prefix('#') {
            Some(id) => values_of(&page, "id").contains(&id),
            None => link == "data:," || book.page.with_file_name(link).is_file(),
        };
        assert!(is_there, "{link}");
    }
}

#[test]
fn it_has_each_screen_and_dialog_in_each_view_with_its_texts_and_the_flow() {
    let folder = TempDir::new().unwrap();
    let book = audit(MENUS).phone().write_book(&folder).unwrap();
    let scenes = ["Title", "Options", "Options: popup of Wipe"];
    let expected = scenes.map(|own| [format!("{own}, 480x320"), format!("{own}, phone")]).concat();
    assert_eq!(names(&book), expected, "{book}");
    assert_eq!(pixels(picture(&book, "Title, 480x320")).dimensions(), (480, 320));
    assert_eq!(pixels(picture(&book, "Title, phone")).dimensions(), (390, 844));

    let shown_in = |text: &str| -> Vec<&str> {
        let all = book.pictures.iter().filter(|own| own.texts.iter().any(|it| it == text));
        all.map(|own| own.name.as_str()).collect()
    };
    assert_eq!(shown_in("Mind the gap"), expected[2..4]);
    assert_eq!(shown_in("Wipe it all?"), expected[4..]);
    let page = page(&book);
    assert!(page.contains("<summary>Mind the gap</summary>") && page.contains("Wipe →"), "{page}");
    assert_links_stay_in_the_book(&book);
    assert_eq!(book.exit_code(), 0, "{book}");
}

#[test]
fn a_word_changes_only_its_own_picture_and_fails_the_test() {
    let [earlier, folder] = [(); 2].map(|()| TempDir::new().unwrap());
    let reworded = MENUS.replace("Wipe it all?", "Wipe it now?");
    audit(MENUS).write_book(&earlier).unwrap();
    let book = audit(&reworded).compare_with(earlier.path()).write_book(&folder).unwrap();
    assert_eq!(book.changes, Some(vec!["Options: popup of Wipe, 480x320: changed".to_owned()]));
    assert!(page(&book).contains("src=\"earlier/options-popup-of-wipe") && book.exit_code() == 1);
    assert_links_stay_in_the_book(&book);
    let failure = std::panic::catch_unwind(|| book.assert_unchanged()).unwrap_err();
    assert!(failure.downcast_ref::<String>().unwrap().contains("popup of Wipe, 480x320: changed"));
}

#[test]
fn the_same_menus_give_the_same_files_with_a_caret_a_clock_and_a_slow_picture() {
    fn restless(app: &mut App) {
        let sway = |time: Res<Time>, mut nodes: Query<&mut Node, With<ImageNode>>| {
            nodes.iter_mut().for_each(|mut own| own.left = px(time.elapsed_secs() * 200.0 % 400.0));
        };
        let spawn = |server: Res<AssetServer>, mut commands: Commands| {
            commands.spawn((ImageNode::new(server.load("quest/key.png")), GlobalZIndex(9)));
        };
        app.add_systems(Startup, spawn).add_systems(Update, sway);
    }
    let menus = one_screen(r#"Field(label: "Name", value: "Jo")"#);
    let folder = TempDir::new().unwrap();
    let files = |book: &Book| -> Vec<Vec<u8>> {
        book.pictures.iter().map(|own| fs::read(&own.file).unwrap()).collect()
    };
    let first = audit_with(&menus, restless).write_book(&folder).unwrap();
    let before = files(&first);
    picture(&first, "Title: keyboard of Name, 480x320");
    let second =
        audit_with(&menus, restless).compare_with(folder.path()).write_book(&folder).unwrap();
    second.assert_unchanged();
    assert!(files(&second) == before);
}

#[test]
fn an_overflow_in_one_language_is_outlined_in_that_picture_alone() {
    fn tight_button(app: &mut App) {
        app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
            let colour = TextColor(Color::srgb(0.0, 1.0, 0.0));
            let label = (Translated::text("Save"), TextLayout::no_wrap(), colour);
            commands.entity(screen.entity).with_child((
                Focusable,
                sized(80.0, 50.0),
                children![label],
            ));
        });
    }
    let german = |text: &str| Some(if text == "Save" { "Spielstand sichern" } else { text }.into());
    let folder = TempDir::new().unwrap();
    let audit = audit_with(r#"Stack(screens: [Screen(name: "Title")])"#, tight_button)
        .language_by("de", move |world| world.insert_resource(Translator::new(german)));
    let book = audit.write_book(&folder).unwrap();
    assert_eq!(names(&book), ["Title, 480x320", "Title, 480x320, de"]);
    assert_eq!(book.pictures[0].outlines, []);
    let [(name, outline)] = &book.pictures[1].outlines[..] else { panic!("{book:?}") };
    assert_eq!(name, "ClippedText: Title: Save");

    let all = pixels(&book.pictures[1]);
    let green = all.enumerate_pixels().filter(|(.., own)| own.0[1] > 200 && own.0[0] < 60);
    let ink =
        green.fold(Rect::EMPTY, |all, (x, y, _)| all.union_point(Vec2::new(x as f32, y as f32)));
    assert!(ink.width() > 160.0 && outline.union(ink) == *outline, "{ink:?} in {outline:?}");
    assert!(outline.width() < ink.width() + 16.0 && outline.height() < 60.0);
    assert!(page(&book).contains("<kbd>switch to de</kbd>"));
}

#[test]
fn a_text_far_down_a_list_a_toast_and_an_unhandled_press_each_get_a_picture() {
    let lines: String = (0..12).map(|own| format!(r#"Text("Line {own}"),"#)).collect();
    let menus = one_screen(&format!(
        r#"Button(label: "Save", action: Toast("Saved")), {lines} Button(label: "Leave", action: Back)"#
    ));
    let folder = TempDir::new().unwrap();
    let book = audit(&menus).write_book(&folder).unwrap();
    assert!(book.report.is_complete(), "{book}");
    let first_with = |text: &str| {
        &book.pictures.iter().find(|own| own.texts.iter().any(|it| it == text)).unwrap().name
    };
    assert!(first_with("Line 11").starts_with("Title, 480x320, part "), "{:?}", names(&book));
    assert_eq!(first_with("Saved"), "Title, with \"Saved\", 480x320");
    let outlined = book.pictures.iter().find(|own| !own.outlines.is_empty()).unwrap();
    let (name, outline) = &outlined.outlines[0];
    assert!(name == "UnhandledAction: Title: Leave" && outline.height() < 80.0, "{outlined:?}");
    assert!(outlined.texts.contains(&"Leave".to_owned()));
}

#[test]
fn labels_and_names_are_text_in_the_page_and_never_a_path() {
    let words = "</pre><script>alert('&')</script>";
    let menus = format!(
        r#"Stack(screens: [Screen(name: "../\"<i>", items: [Button(label: "{words}", action: Back)])])"#
    );
    let folder = TempDir::new().unwrap();
    let book = audit(&menus).write_book(folder.path().join("book")).unwrap();
    let page = page(&book);
    assert!(page.contains("&#60;script&#62;alert(&#39;&#38;&#39;)"), "{page}");
    assert!(page.matches("<script").count() == 1 && !page.contains("<i>"), "{page}");
    let pictures = folder.path().join("book/pictures");
    assert!(book.pictures.iter().all(|own| own.file.parent() == Some(&pictures)));
    assert_links_stay_in_the_book(&book);
}

#[test]
fn it_removes_its_own_old_pictures_and_no_other_file() {
    let folder = TempDir::new().unwrap();
    let menus = one_screen(r#"Button(label: "Quit", action: Quit)"#);
    let first = audit(&menus).write_book(&folder).unwrap();
    let own = ["notes.txt", "pictures/sketch.png"].map(|name| folder.path().join(name));
    own.iter().for_each(|file| fs::write(file, "mine").unwrap());

    let renamed = audit(&menus.replace("Title", "Start").replace("\"Quit", "\"Exit"));
    let second = renamed.compare_with(folder.path()).write_book(&folder).unwrap();
    assert_eq!(second.changes.unwrap(), ["Title, 480x320: gone", "Start, 480x320: new"]);
    assert!(!first.pictures[0].file.exists());
    // Someone else's file now has the name that the first book's picture had.
    fs::write(&first.pictures[0].file, "mine").unwrap();
    let error = audit(&menus).write_book(&folder).unwrap_err();
    assert_eq!(error, BookError::InTheWay(first.pictures[0].file.clone()));
    for file in own.iter().chain([&first.pictures[0].file]) {
        assert_eq!(fs::read_to_string(file).unwrap(), "mine");
    }
    assert!(second.pictures[0].file.exists());
}

#[test]
fn a_folder_or_an_earlier_book_that_cannot_be_used_is_refused_before_any_work() {
    let idle = || Audit::new(|| panic!("the game was started"));
    for (file, content, complaint) in [
        ("index.html", "mine", "index.html is not the book's own"),
        ("book.ron", "mine", "book.ron cannot be read as part of a book"),
        ("book.ron", "(version: 2)", "newer"),
        ("book.ron", r#"(version: 1, pictures: {"A": "../mine.png"}, others: [])"#, "../mine.png"),
    ] {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join(file), content).unwrap();
        let error = idle().write_book(&folder).unwrap_err().to_string();
        assert!(error.contains(complaint), "{error}");
        assert_eq!(fs::read_to_string(folder.path().join(file)).unwrap(), content);
    }
    let folder = TempDir::new().unwrap();
    let error = idle().compare_with(folder.path().join("lost")).write_book(&folder).unwrap_err();
    assert!(matches!(&error, BookError::Read { file, .. } if file.ends_with("lost/book.ron")));
}

#[test]
fn a_book_that_runs_out_of_time_loses_no_earlier_picture_and_is_not_complete() {
    let folder = TempDir::new().unwrap();
    let again =
        || audit(&one_screen(r#"Button(label: "Quit", action: Quit)"#)).compare_with(folder.path());
    let first =
        audit(&one_screen(r#"Button(label: "Quit", action: Quit)"#)).write_book(&folder).unwrap();
    let book = again().time_limit(Duration::ZERO).write_book(&folder).unwrap();
    assert!(book.changes == Some(Vec::new()) && book.exit_code() == 3, "{book}");
    assert!(std::panic::catch_unwind(|| book.assert_unchanged()).is_err());
    assert!(first.pictures[0].file.exists());
    again().write_book(&folder).unwrap().assert_unchanged();
}

#[test]
fn a_description_a_toast_and_what_a_flag_reveals_each_change_their_own_picture() {
    let menus = one_screen(
        r#"Button(label: "Wave", action: Toast("Hello friend")),
        Button(label: "Quit", action: Quit, description: "See you"),
        Text(text: "Bright", when: "lit"), Image(path: "quest/key.png", when: "lit")"#,
    );
    let edited = menus.replace("friend", "stranger").replace("you", "ya").replace("key", "sword");
    let folder = TempDir::new().unwrap();
    let audit = |menus: &str| unsized_audit(menus, |_| {}).window(480.0, 640.0);
    audit(&menus).write_book(&folder).unwrap();
    let book = audit(&edited).compare_with(folder.path()).write_book(&folder).unwrap();
    let (mut changes, changed) = (book.changes.unwrap(), ["Bright", "Hello stranger", "See ya"]);
    changes.sort();
    assert_eq!(changes, changed.map(|own| format!("Title, with {own:?}, 480x640: changed")));
}

#[test]
fn a_list_that_is_too_long_for_its_pictures_is_named_in_the_report() {
    let folder = TempDir::new().unwrap();
    let lines: String = (0..80).map(|own| format!(r#"Text("Line {own}"),"#)).collect();
    let book = audit(&one_screen(&lines)).write_book(&folder).unwrap();
    assert_eq!(names(&book).iter().filter(|own| own.contains(", part ")).count(), 7, "{book:?}");
    assert!(book.to_string().contains("the list in `Title`, 480x320, past its first 8"), "{book}");
}

#[test]
fn a_book_of_version_1_can_be_compared_with() {
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/book-v1");
    let folder = TempDir::new().unwrap();
    let menus = one_screen(r#"Button(label: "Exit", action: Quit)"#);
    let book = audit(&menus).compare_with(fixture).write_book(&folder).unwrap();
    assert_eq!(book.changes.unwrap(), ["Title, 480x320: changed"]);
}
