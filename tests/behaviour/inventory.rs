//! The `inventory` example, which is a virtual grid that the player rearranges.

use crate::support::*;

#[path = "../../examples/inventory/main.rs"]
#[expect(dead_code, reason = "its `main` opens a window")]
pub mod example;

fn inventory() -> Driver {
    let mut app = Driver::headless_app();
    watch(app.add_plugins(example::plugin));
    let mut driver = Driver::new(app);
    driver.settle();
    driver
}

/// The names of the first three items.
fn first_items(driver: &Driver) -> Vec<&str> {
    driver.visible_text().into_iter().filter(|text| text.starts_with("Dim ")).take(3).collect()
}

#[test]
fn the_inventory_is_rearranged_by_gamepad_and_keeps_its_order() {
    let mut driver = inventory();
    driver.walk([GamepadButton::West, DPadRight, East]);
    assert_eq!(first_items(driver.settle()), ["Dim Amber", "Dim Beryl", "Dim Cinder"]);
    driver.walk([GamepadButton::West, DPadRight, South]);
    assert_eq!(driver.settle().focus(), "Dim Beryl");
    driver.send(|nav| nav.replace("Inventory")).settle();
    assert_eq!(first_items(&driver), ["Dim Amber", "Dim Cinder", "Dim Beryl"]);
}

#[test]
fn the_inventory_is_rearranged_by_dragging_a_gem() {
    let mut driver = inventory();
    let tile = driver.find("Dim Amber");
    let gem = driver.rect(driver.get::<Children>(tile)[0]).center();
    let (beside, last) = (driver.centre("Dim Cinder"), driver.centre("Dim Beryl"));
    assert_eq!(
        first_items(driver.drag_mouse(gem, beside)),
        ["Dim Cinder", "Dim Beryl", "Dim Amber"]
    );
    assert_eq!(
        first_items(driver.swipe(gem, last, Driver::FRAME * 9)),
        ["Dim Beryl", "Dim Cinder", "Dim Amber"]
    );
    assert_eq!(driver.click_at(gem).settle().path(), "Item");
}
