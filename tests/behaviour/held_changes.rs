//! `hold_changes`: edits that wait to be applied.

use crate::{item_game::*, support::*};

fn holding() -> Driver {
    let screens = format!(
        r#"Stack(screens: [Screen(name: "Title", items: [Button(label: "Open", action: Push("Page"))]),
        Screen(name: "Page", options: (hold_changes: true), items: [{ROWS} Button(label: "Save", action: ApplyItems)])])"#
    );
    let mut driver = start(item_app(), layout(&screens));
    driver.choose("Open").go_to("Volume").press(DPadRight);
    driver
}

#[test]
fn held_changes_wait_for_apply() {
    let mut driver = holding();
    assert_shows(&driver, "60%");
    assert_eq!(options(&driver).sound.volume, 50);
    assert_eq!(options(driver.choose("Save")).sound.volume, 60);
    assert_eq!(driver.press(East).path(), "Title");
    assert_eq!(
        holding().press(DPadLeft).press(East).path(),
        "Title",
        "a change that is undone is none"
    );
}

#[test]
fn a_value_that_the_game_writes_later_replaces_the_held_one() {
    let mut driver = holding();
    assert_shows(edit(&mut driver, |options| options.sound.volume = 100), "100%");
    assert_eq!(driver.press(East).path(), "Title");
    assert_eq!(options(&driver).sound.volume, 100);
}

#[test]
fn leaving_with_held_changes_asks_first() {
    for (answer, path, volume) in
        [("Keep editing", "Page", 50), ("Apply", "Title", 60), ("Discard", "Title", 50)]
    {
        let mut driver = holding();
        assert_eq!(driver.press(East).frames(1).focus(), "Keep editing");
        assert_eq!(driver.choose(answer).path(), path);
        assert_eq!(options(&driver).sound.volume, volume);
    }
}
