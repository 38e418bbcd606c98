//! What is drawn, and in what order, is right in every frame.

use bevy::{
    ecs::schedule::MultiThreadedExecutor,
    text::TextCursorStyle,
    ui::{OuterColor, UiStack},
};
use bevy_screen_nav::transition::FadeAlpha;

use crate::support::*;

fn unstacked(driver: &mut Driver) -> usize {
    let stack = driver.world().resource::<UiStack>().uinodes.clone();
    let mut nodes = driver.world_mut().query::<(Entity, &ComputedNode, &InheritedVisibility)>();
    let drawn = nodes
        .iter(driver.world())
        .filter(|(_, node, shown)| shown.get() && node.size != Vec2::ZERO);
    drawn.filter(|(entity, ..)| !stack.contains(entity)).count()
}

#[test]
fn a_new_screen_has_its_drawing_order_in_its_first_frame_on_either_executor() {
    for is_threaded in [false, true] {
        let mut driver = menus(stack(&["A", "B"]), three_buttons);
        if is_threaded {
            driver.edit_schedule(PostUpdate, |schedule| {
                schedule.set_executor(MultiThreadedExecutor::new());
            });
        }
        for _ in 0..5 {
            assert_eq!(unstacked(driver.send(|nav| nav.push("B"))), 0);
            let layer = |name: &str| {
                let stack = &driver.world().resource::<UiStack>().uinodes;
                stack.iter().position(|&node| node == driver.find(name))
            };
            assert!(layer("A 3") < layer("B 1"));
            assert_eq!(unstacked(driver.settle().send(|nav| nav.back())), 0);
            driver.settle();
        }
    }
}

#[test]
fn a_fade_reaches_every_colour_and_offers_its_alpha() {
    let fading = with_options("B", ScreenOptions::new().transition(Transition::Fade));
    let mut driver = menus(stack(&["A"]).with(fading), |name, screen| {
        let mut cursor = TextCursorStyle { selected_text_color: Some(Color::WHITE), ..default() };
        [cursor.color, cursor.selection_color, cursor.unfocused_selection_color] =
            [Color::WHITE; 3];
        let colours = (BackgroundColor(Color::WHITE), OuterColor(Color::WHITE), cursor);
        screen.with_child((named(&format!("{name} panel")), colours, FadeAlpha::default()));
    });
    let panel = driver.send(|nav| nav.push("B")).frames(3).find("B panel");
    let alphas = |driver: &Driver| {
        let cursor = driver.get::<TextCursorStyle>(panel);
        [
            driver.get::<OuterColor>(panel).0.alpha(),
            cursor.unfocused_selection_color.alpha(),
            cursor.selected_text_color.unwrap().alpha(),
            driver.get::<FadeAlpha>(panel).get(),
        ]
    };
    let background = driver.get::<BackgroundColor>(panel).0.alpha();
    assert!(0.0 < background && background < 1.0);
    assert_eq!(alphas(&driver), [background; 4]);
    assert_eq!(alphas(driver.settle()), [1.0; 4]);
}

/// Every text that Bevy would draw, under a root or not.
fn drawn_text(driver: &Driver) -> Vec<&str> {
    let is_visible = |node: &&Entity| driver.get::<InheritedVisibility>(**node).get();
    let nodes = driver.world().resource::<UiStack>().uinodes.iter().filter(is_visible);
    nodes.filter_map(|&node| Some(driver.world().get::<Text>(node)?.as_str())).collect()
}

fn clear<Doomed: bevy::ecs::query::QueryFilter>(driver: &mut Driver) -> &mut Driver {
    for entity in driver.all::<(Doomed, Without<Camera>, Without<NavigationRoot>)>() {
        _ = driver.world_mut().try_despawn(entity);
    }
    driver.frames(2)
}

fn title_and_game() -> Driver {
    let game = with_options("Game", ScreenOptions::new().input(InputMode::Gameplay));
    menus(stack(&["Title"]).with(game), |name, screen| {
        let owner = screen.id();
        if name == "Title" {
            screen.with_child(menu_button("Play", Action::push("Game")));
            screen.commands().spawn((Slot::Items.of(owner), Text::new("Unplaced")));
        }
    })
}

#[test]
fn covered_screens_stay_hidden_and_whole_after_the_game_clears_its_level() {
    type Strays = (With<Visibility>, Without<ChildOf>);
    let mut driver = title_and_game();
    let play = driver.find("Play");
    clear::<Strays>(&mut driver).press(South).settle();
    assert_eq!(drawn_text(&driver), [""; 0]);
    assert_eq!(drawn_text(clear::<Strays>(&mut driver)), [""; 0]);
    assert_eq!(driver.send(|nav| nav.back()).settle().focused_control(), Some(play));
    assert_no_warnings();

    let root = driver.press(South).settle().root();
    driver.world_mut().despawn(root);
    assert_eq!(driver.frames(2).all::<With<Node>>(), []);
}

#[test]
fn covered_screens_stay_hidden_even_if_their_parent_is_despawned() {
    let mut driver = title_and_game();
    driver.press(South).settle();
    assert_eq!(
        drawn_text(clear::<(With<Visibility>, Without<Node>)>(&mut driver).frames(2)),
        [""; 0]
    );
    assert_eq!(driver.send(|nav| nav.back()).settle().focus(), "Play");
    assert!(!drawn_text(&driver).contains(&"Unplaced"));
}
