//! The `quest` example in Russian, Japanese and Arabic, with Debian's fonts.

use std::time::Duration;

use bevy::text::ComputedTextBlock;
use bevy_screen_nav::testing::{Audit, Fault, Move};

use crate::{
    item_game::{assert_shows, one_screen},
    quest::{self, example, example::languages::choosing},
    support::*,
};

pub fn game() -> App {
    let mut app = quest::game();
    app.add_plugins(example::languages::plugin);
    app
}

fn game_in(code: &'static str) -> Driver {
    let mut app = game();
    choosing(code)(app.world_mut());
    Driver::new(app)
}

/// A glyph that the font lacks has the id 0.
fn glyphs_of(driver: &Driver, text: Entity) -> Vec<u32> {
    let mut glyphs = Vec::new();
    for line in driver.get::<ComputedTextBlock>(text).buffer().lines() {
        for run in line.runs() {
            run.clusters().for_each(|own| glyphs.extend(own.glyphs().map(|it| it.id)));
        }
    }
    glyphs
}

#[test]
fn gold_has_the_right_plural_in_each_language() {
    for (code, expected) in [
        ("ru", ["1 монета", "2 монеты", "5 монет", "21 монета"]),
        ("ja", ["1ゴールド", "2ゴールド", "5ゴールド", "21ゴールド"]),
        ("ar", ["قطعة ذهبية واحدة", "قطعتان ذهبيتان", "5 قطع ذهبية", "21 قطعة ذهبية"]),
    ] {
        let mut driver = game_in(code);
        driver.press(South).settle();
        for (gold, words) in [1, 2, 5, 21].into_iter().zip(expected) {
            driver.world_mut().resource_mut::<example::Journey>().gold = gold;
            assert_shows(driver.frames(2), words);
        }
        assert_eq!(driver.world().resource::<DisplaySettings>().right_to_left, code == "ar");
        assert_no_warnings();
    }
}

#[test]
fn japanese_breaks_between_characters_and_never_before_a_mark() {
    let mut driver = game_in("ja");
    let words = "そうですか。ええ、「本当」です。ありがとう、また明日。";
    for width in (70..130).step_by(6) {
        let node = Node { width: px(width), position_type: PositionType::Absolute, ..default() };
        let text = driver.world_mut().spawn((Text::new(words), ThemedText::Body, node)).id();
        let block = driver.frames(3).get::<ComputedTextBlock>(text);
        let lines: Vec<&str> = block.buffer().lines().map(|own| &words[own.text_range()]).collect();
        assert!(lines.len() > 3, "{lines:?}");
        let is_bad = |line: &&str| line.starts_with(['。', '、', '」']) || line.ends_with('「');
        assert!(!lines.iter().any(is_bad), "{lines:?}");
    }
}

#[test]
fn with_no_font_for_it_the_audit_finds_that_japanese_lacks_glyphs() {
    let report =
        Audit::new(quest::game).patience(Duration::ZERO).max_tries(3).language("ja.ftl").run();
    assert!(report.findings.iter().any(|own| own.fault == Fault::MissingGlyph), "{report}");
}

#[test]
fn the_audit_finds_a_word_that_a_chosen_language_lacks() {
    let with_more = || {
        let mut app = game();
        app.add_observer(|shown: On<ScreenFocused>, mut commands: Commands| {
            commands
                .entity(shown.entity)
                .with_child((Translated::text("Forgotten"), ThemedText::Body));
        });
        app
    };
    let report = Audit::new(with_more)
        .patience(Duration::ZERO)
        .max_tries(2)
        .language_by("ru", choosing("ru"))
        .run();
    let missing: Vec<_> =
        report.findings.iter().filter(|own| own.fault == Fault::MissingTranslation).collect();
    assert!(
        !missing.is_empty() && missing.iter().all(|own| own.name().ends_with("Forgotten")),
        "{report}"
    );
}

#[test]
fn a_languages_font_draws_any_script_that_it_has() {
    let mut driver = game_in("ar");
    let text = driver.world_mut().spawn((Text::new("עברית"), ThemedText::Body)).id();
    let glyphs = glyphs_of(driver.frames(3), text);
    assert!(glyphs.len() == 5 && !glyphs.contains(&0), "{glyphs:?}");
}

#[test]
fn the_language_row_has_glyphs_for_each_name_in_its_own_script() {
    let mut driver = game_in("en");
    let root = driver.root();
    driver.world_mut().despawn(root);
    driver.world_mut().spawn(NavigationRoot::from(one_screen("Setting(Language)")));
    driver.play(&[Move::Wait(Duration::from_secs(1))]).choose("Language");
    for name in ["English", "Русский", "日本語", "العربية"] {
        assert_shows(&driver, name);
    }
    for text in driver.all::<With<ComputedTextBlock>>() {
        assert!(!glyphs_of(&driver, text).contains(&0), "{:?}", driver.world().get::<Text>(text));
    }
}
