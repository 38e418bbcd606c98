//! Bevy's own focus, its map of moves, and where controls are drawn.

use bevy::{
    camera::{NormalizedRenderTarget, RenderTarget},
    input_focus::{
        FocusCause, FocusGained, InputFocus, directional_navigation::DirectionalNavigationMap,
    },
    math::CompassOctant,
    picking::pointer::{Location, PointerAction, PointerId, PointerInput},
    text::EditableText,
    ui_widgets::{Slider, SliderRange, SliderValue, slider_self_update},
};

use crate::support::*;

fn write_focus(driver: &mut Driver, label: &str) -> Entity {
    let node = driver.find(label);
    driver.world_mut().resource_mut::<InputFocus>().set(node, FocusCause::Navigated);
    driver.frames(5);
    node
}

#[test]
fn focus_that_the_game_puts_on_any_node_stays_until_the_player_moves() {
    let mut driver = page(|screen| {
        let panel = (Name::new("Panel"), column(), rows(2));
        screen.insert(children![button("Above"), named("Colour wheel"), panel]);
    });
    let wheel = write_focus(&mut driver, "Colour wheel");
    assert_eq!(driver.input_focus(), Some(wheel));
    assert_eq!(driver.press(KeyCode::Enter).notes(), [""; 0]);
    driver.send(|nav| nav.push("Page")).settle().press(East).settle();
    assert_eq!(driver.input_focus(), Some(wheel));
    assert_eq!(driver.walk([DPadDown, DPadUp]), ["Row 0", "Above"]);

    let panel = write_focus(&mut driver, "Panel");
    assert_eq!((driver.input_focus(), driver.focus()), (Some(panel), "Row 0"));
    assert_eq!(driver.press(DPadDown).input_focus(), Some(driver.find("Row 1")));
}

#[test]
fn a_chat_field_in_gameplay_is_typed_in_until_escape() {
    let mut driver = menus(game_and_pause(), |_, screen| {
        _ = screen.with_child((named("Chat"), EditableText::default(), TextInput))
    });
    let chat = write_focus(&mut driver, "Chat");
    assert_eq!(driver.type_text("gg").get::<EditableText>(chat).value().to_string(), "gg");
    assert_eq!(driver.press(KeyCode::Escape).path(), "Game");
    assert_eq!(driver.input_focus(), None);
}

#[test]
fn bevy_is_told_whether_a_pointer_or_a_move_gave_focus() {
    let mut driver = page(|screen| {
        let field = |name: &str| (named(name), EditableText::default(), TextInput);
        screen.insert(children![button("One"), field("Name"), field("Motto"), button("Two")]);
    });
    driver.add_observer(|gained: On<FocusGained>, mut notes: ResMut<Notes>| {
        if gained.entity == gained.original_event_target() {
            notes.push(format!("{:?}", gained.cause));
        }
    });
    driver.press(DPadDown).frames(1).tap("Motto").tap("Two").press(DPadUp);
    assert_eq!(driver.notes(), ["Navigated", "Pressed", "Pressed", "Two", "Navigated"]);
}

#[test]
fn edges_in_bevys_map_lead_and_block() {
    let mut driver = page(|screen| _ = screen.insert(rows(4)));
    let [first, third, last] = ["Row 0", "Row 2", "Row 3"].map(|row| driver.find(row));
    let mut map = DirectionalNavigationMap::default();
    map.add_edge(first, last, CompassOctant::East);
    map.block_edge(third, CompassOctant::North);
    driver.insert_resource(map);
    assert_eq!(driver.walk([DPadRight, DPadUp, DPadUp]), ["Row 3", "Row 2", "Row 2"]);
}

#[test]
fn every_row_of_a_scaled_or_turned_panel_is_reached_as_it_is_drawn() {
    let turned = |degrees: f32| UiTransform::from_rotation(Rot2::degrees(degrees));
    for (transform, onward) in [
        (UiTransform::from_scale(Vec2::splat(0.45)), DPadDown),
        (UiTransform::from_scale(Vec2::new(1.5, -1.5)), DPadUp),
        (turned(20.0), DPadDown),
        (turned(90.0), DPadLeft),
        (turned(180.0), DPadUp),
    ] {
        let mut driver = page(move |screen| _ = screen.with_child((column(), transform, rows(5))));
        assert_eq!(driver.walk([onward; 4]), ["Row 1", "Row 2", "Row 3", "Row 4"], "{transform:?}");
    }
}

#[test]
fn a_scaled_list_scrolls_as_far_as_a_plain_one() {
    let offsets = [1.0, 0.5, 1.5].map(|scale| {
        let scaled = UiTransform::from_scale(Vec2::splat(scale));
        let mut driver =
            page(move |screen| _ = screen.with_child((scroller(200.0), scaled, rows(30))));
        assert_eq!(driver.walk([DPadDown; 12])[11], "Row 12");
        driver.get::<ScrollPosition>(driver.find("List")).y.round()
    });
    assert_eq!(offsets, [344.0; 3]);
}

#[test]
fn a_turned_slider_rises_the_way_that_it_points() {
    let mut driver = page(|screen| {
        let slider = (Slider::default(), SliderRange::new(0.0, 9.0), observe(slider_self_update));
        screen.with_child((
            named("Fuel"),
            slider,
            UiTransform::from_rotation(Rot2::degrees(-90.0)),
        ));
    });
    driver.walk([DPadUp, DPadUp, DPadUp, DPadDown, DPadRight]);
    assert_eq!(driver.get::<SliderValue>(driver.find("Fuel")).0, 2.0);
}

#[test]
fn a_custom_pointer_on_a_texture_highlights_what_it_hovers() {
    let mut app = app();
    app.add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
        three_buttons("A", &mut commands.entity(screen.entity))
    });
    let image = app.world_mut().resource_mut::<Assets<Image>>().add(Image::default());
    let camera = app.world_mut().spawn((Camera2d, RenderTarget::Image(image.clone().into()))).id();
    app.world_mut().spawn((NavigationRoot::from(stack(&["A"])), UiTargetCamera(camera)));
    let id = PointerId::Custom(bevy::asset::uuid::Uuid::from_u128(7));
    app.world_mut().spawn(id);
    let mut driver = Driver::new(app);
    let place = driver.centre("A 3");
    for step in [0.0, 1.0, 2.0] {
        let target = NormalizedRenderTarget::Image(image.clone().into());
        let location = Location { target, position: place + step };
        driver.world_mut().write_message(PointerInput::new(
            id,
            location,
            PointerAction::Move { delta: Vec2::ONE },
        ));
        driver.frames(1);
    }
    assert_eq!(driver.focus(), "A 3");
}
