//! A sign-in flow, a link that waits behind it, and a dialog that returns a result.
//!
//! `cargo run --example sign_in -- mygame://lobby/42`

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

const SIGNED_IN: &str = "signed_in";

#[derive(Component, Serialize, Deserialize)]
struct SignIn;

#[derive(Component, Serialize, Deserialize)]
struct Home;

#[derive(Component, Serialize, Deserialize)]
struct Lobby {
    id: u32,
}

#[derive(Component, Serialize, Deserialize)]
struct Confirm;

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, plugin))
        .add_systems(Startup, |mut nav: Navigation| {
            std::env::args().skip(1).for_each(|link| nav.open_link(link))
        })
        .run();
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .add_screen(sign_in)
        .add_screen(home)
        .add_screen(lobby)
        .add_screen(confirm)
        .add_systems(Startup, start);
}

fn start(mut commands: Commands) {
    let dialog = ScreenOptions::new().presentation(Presentation::Modal).title("Sign out?");
    let members = GroupEntry::new()
        .when(SIGNED_IN)
        .screen::<Home>()
        .with(ScreenEntry::of::<Lobby>().path("lobby/:id").id_param("id"))
        .with(ScreenEntry::of::<Confirm>().options(dialog));
    let sign_in = ScreenEntry::of::<SignIn>()
        .unless(SIGNED_IN)
        .options(ScreenOptions::new().title("Welcome"));
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(Layout::stack().with(sign_in).with(members)));
}

/// It navigates nowhere: the flag swaps the screens, and any waiting link then opens.
fn sign_in(screen: Build<SignIn>, state: Res<NavigationState>, mut commands: Commands) {
    let is_invited = state.waiting_link(screen.root).is_some();
    commands.entity(screen.entity).insert(children![
        Text::new(if is_invited { "A friend is waiting for you." } else { "Nobody is signed in." }),
        menu_button(
            "Sign in",
            observe(|_: On<Activate>, mut nav: Navigation| nav.set_flag(SIGNED_IN, true))
        ),
    ]);
}

fn home(screen: Build<Home>, mut commands: Commands) {
    commands.entity(screen.entity).insert(children![
        menu_button("Host a game", Action::push(Lobby { id: 1 })),
        menu_button("Sign out", observe(ask_to_sign_out)),
    ]);
}

fn ask_to_sign_out(_: On<Activate>, mut nav: Navigation) {
    nav.ask(Confirm, |is_sure: In<Option<bool>>, mut nav: Navigation| {
        if *is_sure == Some(true) {
            nav.set_flag(SIGNED_IN, false);
        }
    });
}

fn lobby(screen: Build<Lobby>, state: Res<NavigationState>, mut commands: Commands) -> Result {
    commands.entity(screen.entity).insert(children![
        Text::new(format!("Invite friends with mygame:/{}", state.link(screen.entity)?)),
        menu_button("Leave", Action::back()),
    ]);
    Ok(())
}

fn confirm(screen: Build<Confirm>, mut commands: Commands) {
    commands.entity(screen.entity).insert(children![
        menu_button("Stay", Action::answer(false)),
        menu_button("Yes", Action::answer(true))
    ]);
}
