//! The `screen-nav` program, as a shell or an editor runs it.

use std::{fs, process::Command};

use tempfile::TempDir;

const MENUS: &str = r#"Stack(screens: [
    Screen(name: "Title", items: [Button(label: "Shop", action: Push("Shop"), style: "big")]),
    Screen(name: "Shop", path: "shop", items: [Text("{Purse.gold} gold"), Button(label: "Done", action: Back)]),
])"#;

/// A folder with `menus.nav.ron` and its theme.
struct Project(TempDir);

impl Project {
    fn new() -> Self {
        let project = Self(TempDir::new().unwrap());
        project.write("menus.nav.ron", MENUS);
        project.write("menus.theme.ron", r#"(styles: {"big": (width: 300)})"#);
        project
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_screen-nav"));
        command.current_dir(&self.0).args(arguments.split(' '));
        command
    }

    /// Returns all that it printed.
    #[track_caller]
    fn expect(&self, code: i32, arguments: &str) -> String {
        expect(code, &mut self.command(arguments))
    }
}

#[track_caller]
fn expect(code: i32, command: &mut Command) -> String {
    let output = command.output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(code), "{text}");
    text
}

#[test]
fn check_gives_a_line_for_each_fault_with_its_file_line_and_column() {
    let project = Project::new();
    assert_eq!(project.expect(0, "check menus.nav.ron"), "menus.nav.ron: ok\n");
    project.write("style.nav.ron", MENUS);
    project.write("typo.nav.ron", &MENUS.replace("path:", "paht:"));
    project.write("bad.theme.ron", "(\n  acent: 1)");
    project.write("nl.po", "msgid \"Shop\"\nmsgstr \"Winkel\n");
    let faults =
        project.expect(1, "check typo.nav.ron bad.theme.ron nl.po style.nav.ron --theme clean");
    let places: Vec<&str> =
        faults.lines().map(|own| own.split(": error: ").next().unwrap()).collect();
    let lines: Vec<&str> = places.iter().map(|own| own.rsplit_once(':').unwrap().0).collect();
    assert_eq!(
        lines,
        ["typo.nav.ron:3", "bad.theme.ron:2", "nl.po:2", "style.nav.ron:2"],
        "{faults}"
    );
}

#[test]
fn what_cannot_be_carried_out_exits_with_2_and_names_the_cause() {
    let project = Project::new();
    for (arguments, cause) in [
        ("check lost.nav.ron", "lost.nav.ron cannot be read"),
        ("outline lost.nav.ron", "lost.nav.ron cannot be read"),
        ("audit menus.nav.ron --assets lost", "lost cannot be read"),
        ("audit menus.nav.ron --theme fantsy", "fantsy cannot be read"),
        ("audit menus.nav.ron --window 0x5", "as in 1280x720"),
        ("check .", "is a folder"),
        ("translations menus.nav.ron nl.lang.ron", "a .pot, a .po or a .ftl"),
        ("adit menus.nav.ron", "audit"),
        ("book menus.nav.ron --against lost", "book.ron cannot be read"),
    ] {
        let message = project.expect(2, arguments);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn it_outlines_a_layout_and_writes_its_template() {
    let project = Project::new();
    assert!(project.expect(0, "outline menus.nav.ron").contains("Title"));
    assert!(project.expect(0, "outline menus.nav.ron /shop").contains("Shop"));
    project.expect(1, "outline menus.nav.ron /nowhere");
    project.expect(0, "translations menus.nav.ron menus.pot");
    let template = fs::read_to_string(project.0.path().join("menus.pot")).unwrap();
    assert!(template.contains("msgid \"Done\""), "{template}");
}

#[test]
fn an_audits_exit_code_tells_clean_from_faulty_from_unfinished() {
    let project = Project::new();
    assert!(project.expect(0, "audit menus.nav.ron").starts_with("screens: 2 of 2"));
    project.expect(3, "audit menus.nav.ron --time-limit 0");
    project.write("menus.theme.ron", r#"(styles: {"big": (min_width: 600)})"#);
    let report = project.expect(1, "audit menus.nav.ron --phone");
    assert!(report.contains("OffScreen: Title: Shop"), "{report}");
}

#[test]
fn it_writes_a_book_and_fails_on_a_change() {
    let project = Project::new();
    project.expect(0, "book menus.nav.ron --window 480x320");
    project.write("menus.nav.ron", &MENUS.replace("Done", "Leave"));
    let report = project.expect(1, "book menus.nav.ron --window 480x320 --against book");
    assert!(report.contains("changes: 1\n  Shop, 480x320: changed"), "{report}");
}

#[test]
fn with_no_renderer_it_says_how_to_get_one() {
    let project = Project::new();
    // wgpu has this backend only in a browser.
    let message = expect(2, project.command("book menus.nav.ron").env("WGPU_BACKEND", "webgpu"));
    assert!(
        message.contains("no renderer") && message.contains("mesa-vulkan-drivers"),
        "{message}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_play_says_so() {
    let message = expect(2, Project::new().command("play menus.nav.ron").env_remove("DISPLAY"));
    assert!(message.contains("`DISPLAY` is not set"), "{message}");
}

#[test]
fn a_missing_font_or_picture_is_a_fault_and_an_included_file_is_none() {
    let project = Project::new();
    project.write("nl.ftl", "Screen = {");
    project.expect(1, "check nl.ftl");
    project.write("part.nav.ron", "// The barn.\nScreen(name: \"Barn\")");
    assert!(project.expect(0, "check part.nav.ron").contains("check the layout that includes it"));
    project.write("menus.nav.ron", &MENUS.replace("Text(", r#"Image("lost.png"), Text("#));
    assert!(
        project.expect(1, "audit menus.nav.ron").contains("error: lost.png is not in the assets")
    );
    project.write("menus.theme.ron", r#"(font: "lost.ttf", styles: {"big": (width: 300)})"#);
    assert!(
        project.expect(1, "check menus.nav.ron").contains("error: lost.ttf is not in the assets")
    );
}

#[test]
fn a_language_is_named_as_on_the_command_line_wherever_it_lies() {
    let project = Project::new();
    fs::create_dir(project.0.path().join("art")).unwrap();
    project.write("nl.lang.ron", r#"{"Shop": "Winkel"}"#);
    let report = project.expect(1, "audit menus.nav.ron --assets art --language nl.lang.ron");
    assert!(report.contains("Done\n    it has no translation, in nl.lang.ron"), "{report}");
}

#[test]
fn a_picture_that_is_spelt_in_another_case_than_its_file_is_a_fault_on_every_platform() {
    let project = Project::new();
    fs::create_dir(project.0.path().join("Art")).unwrap();
    let picture = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/front_end/logo.png");
    fs::copy(picture, project.0.path().join("Art/Logo.png")).unwrap();
    let with_picture = |path: &str| {
        let items = format!(r#"items: [Image("{path}")]"#);
        project
            .write("art.nav.ron", &format!(r#"Stack(screens: [Screen(name: "Title", {items})])"#));
    };
    with_picture("Art/.././Art//Logo.png");
    project.expect(0, "check art.nav.ron");
    for path in ["Art/logo.png", "art/Logo.png"] {
        with_picture(path);
        let fault = project.expect(1, "check art.nav.ron");
        assert!(
            fault.contains(&format!("{path} is spelt Art/Logo.png in the assets folder")),
            "{fault}"
        );
    }
}
