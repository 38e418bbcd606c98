//! The tabs and dialogs that Bevy has from 0.20 on.

use bevy::ui_widgets::{
    ModalDialogBarrier, RequestClose, TabActivation, TabList, ValueChange, tablist_self_update,
};

use crate::support::*;

fn with_tabs(activation: TabActivation) -> Driver {
    page(move |screen| {
        let note = |change: On<ValueChange<Option<Entity>>>,
                    names: Query<&Name>,
                    mut notes: ResMut<Notes>| {
            notes.push(names.get(change.value.unwrap()).unwrap().to_string())
        };
        let tabs = children![(named("Map"), Tab), (named("Bag"), Tab), (named("Log"), Tab)];
        let list = (Node::default(), TabList { activation, ..default() }, tabs);
        screen.with_children(|screen| {
            _ = screen.spawn(list).observe(tablist_self_update).observe(note)
        });
    })
}

#[test]
fn a_tab_is_chosen_once_by_every_device() {
    let mut driver = with_tabs(TabActivation::Manual);
    assert_eq!(driver.press(DPadRight).focus(), "Bag");
    assert!(driver.notes().is_empty());
    assert_eq!(driver.press(South).press(South).notes(), ["Bag"]);
    assert_eq!(driver.press(KeyCode::ArrowRight).press(KeyCode::Enter).notes(), ["Log"]);
    assert_eq!(driver.click("Map").tap("Bag").notes(), ["Map", "Bag"]);
}

#[test]
fn an_automatic_tab_list_follows_a_move() {
    let mut driver = with_tabs(TabActivation::Automatic);
    assert_eq!(driver.press(DPadRight).press(KeyCode::ArrowRight).notes(), ["Bag", "Log"]);
}

#[test]
fn a_tab_list_is_entered_at_its_selected_tab() {
    let mut driver = page(|screen| {
        let holder = screen.id();
        let commands = screen.commands_mut();
        let list = TabList { activation: TabActivation::Automatic, ..default() };
        let list = commands.spawn((Node::default(), list, ChildOf(holder))).id();
        let tabs = ["Map", "Bag", "Log"]
            .map(|name| commands.spawn((named(name), Tab, ChildOf(list))).id());
        commands.entity(list).insert(SelectedTab(Some(tabs[2])));
        commands.spawn((button("Drop"), ChildOf(holder)));
    });
    assert_eq!(driver.focus(), "Log");
    assert_eq!(driver.click("Drop").press(DPadUp).focus(), "Log");
    assert_eq!(driver.click("Drop").press(KeyCode::Tab).focus(), "Log");
    assert_eq!(driver.press(DPadLeft).focus(), "Bag");
}

/// A button that opens a dialog, which goes when it is asked to.
fn with_dialog(is_modal: bool, is_inside: bool) -> Driver {
    page(move |screen| {
        let holder = screen.id();
        let open = move |_: On<Activate>, mut commands: Commands| {
            let cover = Node {
                position_type: PositionType::Absolute,
                width: percent(100),
                height: percent(100),
                ..default()
            };
            let close =
                |ask: On<RequestClose>, mut notes: ResMut<Notes>, mut commands: Commands| {
                    notes.push("asked".into());
                    commands.entity(ask.source).despawn();
                };
            let mut outer =
                commands.spawn((if is_modal { cover } else { Node::default() }, GlobalZIndex(9)));
            outer.insert_if(ChildOf(holder), || is_inside);
            let outer = outer.insert_if(ModalDialogBarrier, || is_modal).observe(close).id();
            let column = Node {
                flex_direction: FlexDirection::Column,
                align_self: AlignSelf::Start,
                ..default()
            };
            let content = (column, Dialog, children![button("Yes"), button("No")], ChildOf(outer));
            commands.spawn(content).insert_if(ModalDialog, || is_modal);
        };
        screen.insert(children![button("Other"), (button("Open"), observe(open))]);
    })
}

#[test]
fn a_modal_dialog_traps_focus_and_each_way_out_asks_once() {
    let ways: [fn(&mut Driver); 3] = [
        |driver| _ = driver.press(East),
        |driver| _ = driver.press(KeyCode::Escape),
        |driver| _ = driver.click("Other"),
    ];
    for (leave, is_inside) in ways.into_iter().flat_map(|way| [(way, true), (way, false)]) {
        let mut driver = with_dialog(true, is_inside);
        assert_eq!(driver.choose("Open").frames(12).focus(), "Yes");
        assert_eq!(driver.press(DPadDown).focus(), "No");
        assert_eq!(driver.press(DPadDown).press(DPadRight).focus(), "Yes");
        let path = driver.path();
        driver.notes();
        leave(&mut driver);
        assert_eq!(driver.frames(3).notes(), ["asked"]);
        assert_eq!((driver.path(), driver.focus()), (path, "Open".into()));
    }
}

#[test]
fn back_in_a_floating_dialog_asks_to_close_it() {
    let mut driver = with_dialog(false, true);
    driver.choose("Open").go_to("No").notes();
    assert_eq!(driver.press(East).frames(2).notes(), ["asked"]);
}

#[test]
fn a_fade_reaches_an_image_in_a_text() {
    let fading = with_options("B", ScreenOptions::new().transition(Transition::Fade));
    let mut driver = menus(stack(&["A"]).with(fading), |name, screen| {
        let glyph = (Name::new(format!("{name} glyph")), InlineImage::default());
        screen.with_child((Text::new("Press "), children![glyph]));
    });
    driver.send(|nav| nav.push("B")).frames(3);
    let mut images = driver.world_mut().query::<(&Name, &InlineImage)>();
    let mut alpha = |driver: &Driver| {
        let found = images.iter(driver.world()).find(|(name, _)| name.as_str() == "B glyph");
        found.unwrap().1.color.alpha()
    };
    assert!((0.01..0.99).contains(&alpha(&driver)));
    assert_eq!(alpha(driver.settle()), 1.0);
}
