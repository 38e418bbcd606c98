//! Screens that show the game's values while those change.

use std::time::Duration;

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;

use crate::{
    game::{Game, PLAIN_LIST, Setup},
    timing::{ratio, time},
    with_plugin::plugins,
};

const VALUES: usize = 10;

#[derive(Resource, Reflect, Default)]
#[reflect(Resource)]
struct Stats {
    values: [u32; VALUES],
}

#[derive(Resource, Reflect)]
#[reflect(Resource)]
struct Scores {
    all: Vec<Score>,
}

#[derive(Reflect)]
struct Score {
    id: usize,
    points: u32,
}

/// On a text written by hand: which value it shows, and what that was.
#[derive(Component)]
struct Shows(usize, Option<u32>);

fn with_screen(screen: &str, data: impl Resource) -> Game {
    let layout = Layout::from_ron("bench.nav.ron", format!("Stack(screens: [{screen}])"));
    Game::new(Setup::Single, |app| {
        app.add_plugins(plugins()).insert_resource(data);
        app.world_mut().spawn(NavigationRoot::from(layout.expect("the layout is sound")));
    })
}

fn show_values(stats: Res<Stats>, mut texts: Query<(&mut Shows, &mut Text)>) {
    for (mut shows, mut text) in &mut texts {
        let (at, value) = (shows.0, stats.values[shows.0]);
        if shows.1.replace(value) != Some(value) {
            text.0 = format!("Value {at}: {value}");
        }
    }
}

fn column_of_values() -> impl Bundle {
    let texts = SpawnIter((0..VALUES).map(|at| (Shows(at, None), Text::default())));
    (Node { flex_direction: FlexDirection::Column, ..default() }, Children::spawn(texts))
}

/// `place` puts a [`column_of_values`] on show.
fn hud_by_hand(place: fn(&mut App)) -> Game {
    Game::new(Setup::Single, |app| {
        let update = show_values.run_if(resource_changed::<Stats>);
        place(app.init_resource::<Stats>().add_systems(Update, update));
    })
}

fn place_alone(app: &mut App) {
    app.world_mut().spawn(column_of_values());
}

fn place_on_a_screen(app: &mut App) {
    let build = |screen: Build<Params>, mut commands: Commands| {
        commands.entity(screen.entity).with_child(column_of_values());
    };
    let layout =
        Layout::stack().with("Game").options(ScreenOptions::new().input(InputMode::Gameplay));
    app.add_plugins(plugins()).add_fallback_screen(build);
    app.world_mut().spawn(NavigationRoot::from(layout));
}

/// Times a frame after `change`, which returns a text that must then show.
fn changing(mut game: Game, change: fn(&mut World) -> String) -> impl FnMut() -> Duration {
    move || {
        // The first frame warms the caches that the other side has just used.
        change(game.world_mut());
        game.update();
        let expected = change(game.world_mut());
        let frame = time(|| game.update());
        let mut texts = game.world_mut().query::<&Text>();
        assert!(
            texts.iter(game.world()).any(|text| text.0 == expected),
            "{expected} does not show"
        );
        frame
    }
}

pub fn hud_frame() -> f64 {
    let texts: String = (0..VALUES)
        .map(|at| format!(r#"Text(text: "Value {at}: {{Stats.values.{at}}}", at: TopLeft),"#))
        .collect();
    let screen = format!(r#"Screen(name: "Game", options: (input: Gameplay), items: [{texts}])"#);
    let (mut ours, mut theirs) = (with_screen(&screen, Stats::default()), hud_by_hand(place_alone));
    ours.assert_shows(VALUES);
    theirs.assert_shows(VALUES);
    let change = |world: &mut World| {
        let values = &mut world.resource_mut::<Stats>().into_inner().values;
        (values[2], values[7]) = (values[2] + 1, values[7] + 3);
        format!("Value 7: {}", values[7])
    };
    let mut theirs = changing(theirs, change);
    let with_no_items = changing(hud_by_hand(place_on_a_screen), change);
    ratio("the baseline's nodes, on a screen of the plugin", 2000, with_no_items, &mut theirs);
    ratio("items", 2000, changing(ours, change), theirs)
}

/// A keyed `For` with this many elements.
pub fn scores(count: usize) -> Game {
    let screen = r#"Screen(name: "Scores", options: (title: "{Scores.all:thousands} players"), items: [
        For(each: "Scores.all", called: "score", key: "score.id", items: [
            Button(label: "Player {score.id}: {score.points}", action: Back),
        ]),
    ]), Screen(name: "Menu", items: [Text("Nothing")])"#;
    with_screen(screen, Scores { all: (0..count).map(|id| Score { id, points: 0 }).collect() })
}

pub fn change_one_of_1000() -> f64 {
    let change = |world: &mut World| {
        let points = &mut world.resource_mut::<Scores>().into_inner().all[3].points;
        *points += 1;
        format!("Player 3: {points}")
    };
    ratio(
        "against a list of 30",
        1000,
        changing(scores(1000), change),
        changing(scores(PLAIN_LIST), change),
    )
}
