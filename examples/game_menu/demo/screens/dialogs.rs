use bevy::prelude::*;
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

use super::super::game::Game;

/// Answers `true` or `false`.
#[derive(Component, Serialize, Deserialize)]
pub struct Confirm {
    question: String,
    yes: String,
}

#[derive(Component, Serialize, Deserialize)]
pub struct GameOver {
    pub score: u32,
}

pub fn plugin(app: &mut App) {
    app.add_menu_command("ask_to_quit", ask_to_quit).add_screen(confirm).add_screen(game_over);
}

fn ask_to_quit(mut nav: Navigation) {
    let confirm = Confirm { question: "This run will be lost.".into(), yes: "Quit".into() };
    nav.ask(confirm, |sure: In<Option<bool>>, mut nav: Navigation| {
        if *sure == Some(true) {
            nav.pop_to("Title");
        }
    });
}

fn message(text: impl Into<String>) -> impl Bundle {
    (Text::new(text), ThemedText::Muted, Node { margin: UiRect::bottom(px(12)), ..default() })
}

fn confirm(screen: Build<Confirm>, mut commands: Commands) {
    commands.entity(screen.entity).insert(children![
        message(screen.question.clone()),
        menu_button("Cancel", Action::answer(false)),
        menu_button(screen.yes.clone(), Action::answer(true)),
    ]);
}

fn game_over(screen: Build<GameOver>, mut commands: Commands) {
    commands
        .entity(screen.entity)
        .insert(children![
            message(format!("Embers caught: {}", screen.score)),
            menu_button("Play again", Action::reset("Title").and(Game)),
            menu_button("Title", Action::pop_to("Title")),
        ])
        // There is no game left to go back to.
        .observe(|mut press: On<BackPressed>, mut nav: Navigation| {
            press.take();
            nav.pop_to("Title");
        });
}
