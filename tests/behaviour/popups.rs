//! Bevy's menus and list boxes, with no markup of ours.

use bevy::{
    input_focus::{
        FocusCause, InputFocus,
        directional_navigation::DirectionalNavigationMap,
        tab_navigation::{NavAction, TabIndex},
    },
    math::CompassOctant,
    ui::{InteractionDisabled, Selected},
    ui_widgets::{
        self, ActiveDescendant, ListBox, ListItem, MenuButton, MenuEvent, MenuFocusState, MenuItem,
        MenuPopup, ValueChange, listbox_update_selection,
    },
};

use crate::support::*;

/// Bevy's dropdown `Quality`: an owner that spawns and despawns the popup on `MenuEvent`.
pub fn dropdown(edit: fn(&str, &mut EntityCommands<'_>)) -> impl Bundle {
    let answer = move |event: On<MenuEvent>,
                       children: Query<&Children>,
                       mut focus: ResMut<InputFocus>,
                       mut commands: Commands| {
        use ui_widgets::MenuAction::{CloseAll, FocusRoot, Open, Toggle};
        let parts = children.get(event.event_target()).unwrap();
        match (event.action, parts.get(1)) {
            (Open(_) | Toggle, None) => {
                let node =
                    Node { position_type: PositionType::Absolute, left: px(220), ..column() };
                let opening = MenuFocusState::Opening(NavAction::First);
                let popup = (node, MenuPopup::default(), opening, GlobalZIndex(9));
                let popup = commands.spawn((popup, ChildOf(event.event_target()))).id();
                for name in ["Low", "Medium", "High"] {
                    let item = (named(name), MenuItem, TabIndex(0), noting(name), ChildOf(popup));
                    edit(name, &mut commands.spawn(item));
                }
            }
            (Toggle | CloseAll, Some(&popup)) => commands.entity(popup).try_despawn(),
            (FocusRoot, _) => focus.set(parts[0], FocusCause::Navigated),
            _ => {}
        }
    };
    (
        Node::default(),
        observe(answer),
        children![(named("Quality"), ui_widgets::Button, MenuButton, TabIndex(0))],
    )
}

fn video_as(entry: ScreenEntry, edit: fn(&str, &mut EntityCommands<'_>)) -> Driver {
    let mut driver = menus(stack(&["Title", "Help"]).with(entry), move |name, screen| {
        if name == "Video" {
            screen.insert(children![button("Above"), dropdown(edit), button("Below")]);
        }
    });
    driver.send(|nav| nav.push("Video")).settle();
    driver
}

fn video(edit: fn(&str, &mut EntityCommands<'_>)) -> Driver {
    video_as(ScreenEntry::named("Video"), edit)
}

fn is_open(driver: &mut Driver) -> bool {
    !driver.frames(5).all::<With<MenuPopup>>().is_empty()
}

#[test]
fn bevys_dropdown_stays_open_after_a_click_or_a_tap_wherever_the_mouse_strays() {
    let mut driver = video(|_, _| {});
    let below = driver.centre("Below");
    assert!(is_open(driver.click("Quality").frames(5).move_mouse(below)));
    assert_eq!(driver.click("Medium").notes(), ["Medium"]);
    assert!(!is_open(&mut driver) && is_open(driver.tap("Quality")));
    assert_eq!(driver.tap("High").notes(), ["High"]);
}

#[test]
fn bevys_dropdown_is_worked_by_a_gamepad_or_the_keyboard_and_holds_the_focus() {
    let keys = [KeyCode::ArrowDown, KeyCode::ArrowLeft, KeyCode::Enter].map(Binding::from);
    for [down, left, confirm] in [[DPadDown, DPadLeft, South].map(Binding::from), keys] {
        let mut driver = video(|_, _| {});
        assert!(is_open(driver.go_to("Quality").press(confirm)));
        assert_eq!(
            driver.walk([left, down, down, down, down]),
            ["Low", "Medium", "High", "Low", "Medium"]
        );
        assert_eq!(driver.press(confirm).notes(), ["Medium"]);
        assert!(!is_open(&mut driver) && driver.focus() == "Quality");
    }
}

#[test]
fn back_closes_bevys_dropdown_and_nothing_else() {
    let both = ScreenOptions::new().input(InputMode::Both).on_menu(Action::push("Help"));
    for options in [ScreenOptions::new(), both] {
        for back in [Binding::from(KeyCode::Escape), East.into()] {
            let mut driver = video_as(with_options("Video", options.clone()), |_, item| {
                _ = item.insert(Focusable)
            });
            assert!(is_open(driver.choose("Quality")));
            assert!(!is_open(driver.press(back)));
            assert_eq!((driver.path().to_string().as_str(), driver.focus()), ("Video", "Quality"));
        }
    }
}

#[test]
fn the_first_screen_offers_back_while_a_dropdown_is_open() {
    let mut driver = page(|screen| _ = screen.with_child(dropdown(|_, _| {})));
    assert!(driver.choose("Quality").visible_text().contains(&"Back"));
    assert!(!driver.press(East).frames(1).visible_text().contains(&"Back"));
}

#[test]
fn a_tap_outside_closes_a_dropdown_and_not_its_dialog() {
    let mut driver = video_as(modal("Video"), |_, _| {});
    assert!(!is_open(driver.click("Quality").frames(3).click_at(Vec2::splat(30.0))));
    assert_eq!(driver.path(), "Video");
    assert_eq!(driver.click_at(Vec2::splat(30.0)).path(), "Title");
}

#[test]
fn a_dropdown_opens_past_a_disabled_item_and_an_item_can_navigate() {
    let mut driver = video(|name, item| match name {
        "Low" => _ = item.insert(InteractionDisabled),
        _ => _ = item.insert(ActionButton(Action::push("Help"))),
    });
    assert_eq!(driver.choose("Quality").focus(), "Medium");
    assert_eq!(driver.press(South).settle().path(), "Help");
    assert_eq!(driver.press(East).settle().focus(), "Quality");
    assert_eq!(
        driver.click("Quality").frames(3).click("High").settle().tree(),
        "-Title -Video *Help"
    );
}

fn slots() -> Driver {
    page(|screen| {
        let hear = observe(|_: On<ValueChange<Entity>>, mut notes: ResMut<Notes>| {
            notes.push("chosen".into())
        });
        let delete = (Name::new("Delete"), Focusable, sized(40.0, 40.0));
        let rows = children![
            (named("Slot 1"), ListItem),
            (named("Slot 2"), ListItem, children![delete]),
            (named("Slot 3"), ListItem),
        ];
        let list =
            (Name::new("Slots"), ListBox, column(), hear, observe(listbox_update_selection), rows);
        screen.insert(children![button("Above"), list, button("Below")]);
    })
}

#[test]
fn the_rows_of_bevys_list_box_are_reached_and_chosen() {
    for [down, confirm] in [
        [KeyCode::ArrowDown, KeyCode::Enter].map(Binding::from),
        [DPadDown, South].map(Binding::from),
    ] {
        let mut driver = slots();
        assert_eq!(driver.press(down).press(confirm).press(confirm).frames(1).notes(), ["chosen"]);
        assert!(driver.has::<Selected>(driver.find("Slot 1")));
        assert_eq!(driver.walk([down; 3]), ["Slot 2", "Slot 3", "Below"]);
    }
    assert_eq!(slots().click("Slot 3").tap("Slot 1").notes(), ["chosen"; 2]);
}

#[test]
fn a_list_box_holds_bevys_focus_for_its_row() {
    let mut driver = slots();
    let list = driver.go_to("Slot 2").find("Slots");
    assert_eq!(driver.input_focus(), Some(list));
    assert_eq!(driver.get::<ActiveDescendant>(list).0, driver.focused_control());
    assert_eq!(driver.walk([KeyCode::End, KeyCode::Home]), ["Slot 3", "Slot 1"]);
    assert_eq!(driver.walk([DPadDown, DPadRight, DPadLeft]), ["Slot 2", "Delete", "Slot 2"]);
}

#[test]
fn a_dropdown_in_gameplay_closes_on_back_and_does_not_pause() {
    for back in [Binding::from(KeyCode::Escape), East.into()] {
        let mut driver =
            menus(game_and_pause(), |_, screen| _ = screen.with_child(dropdown(|_, _| {})));
        assert!(is_open(driver.click("Quality")));
        assert!(!is_open(driver.press(back)) && driver.path() == "Game");
    }
}

#[test]
fn a_popover_is_reached_from_the_control_that_it_hangs_from_and_from_beyond() {
    let mut driver = page(|screen| {
        let below = Node { position_type: PositionType::Absolute, top: percent(100), ..column() };
        let anvil = (named("Anvil"), Focusable, children![(below, rows(2))]);
        screen.insert(children![anvil, sized(200.0, 200.0), (named("Leave"), Focusable)]);
    });
    assert_eq!(driver.walk([DPadDown; 3]), ["Row 0", "Row 1", "Leave"]);
    assert_eq!(driver.click("Anvil").click("Leave").walk([DPadUp; 3]), ["Row 1", "Row 0", "Anvil"]);
}

#[test]
fn an_edge_from_a_list_box_is_the_way_out_of_it() {
    let mut driver = slots();
    let mut map = DirectionalNavigationMap::default();
    map.add_edge(driver.find("Slots"), driver.find("Above"), CompassOctant::South);
    driver.insert_resource(map);
    assert_eq!(driver.walk([DPadDown; 4]), ["Slot 1", "Slot 2", "Slot 3", "Above"]);
}
