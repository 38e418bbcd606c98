//! The same content on every plugin but the inspector.

use bevy::{app::PluginGroupBuilder, prelude::*, ui_widgets::observe};
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    by_hand::{cards, rows},
    game::{
        CARDS, Game, Options, PLAIN_LIST, Pictures, ROW_HEIGHT, Setup, fill, hud, list_node,
        list_row,
    },
};

pub fn plugins() -> PluginGroupBuilder {
    let plugins = NavigationPlugins.build();
    #[cfg(feature = "inspector")]
    let plugins = plugins.disable::<bevy_screen_nav::inspector::InspectorPlugin>();
    plugins
}

pub fn at_once() -> ScreenOptions {
    ScreenOptions::new().transition(Transition::None)
}

/// `count` is that of a `Menu`'s buttons, or of a `List`'s rows.
fn game(setup: Setup, count: usize, layout: Layout, more: impl FnOnce(&mut App)) -> Game {
    let build = move |screen: Build<Params>,
                      options: Res<Options>,
                      pictures: Option<Res<Pictures>>,
                      mut commands: Commands| {
        let mut own = commands.entity(screen.entity);
        match &*screen.name {
            "Game" => _ = own.insert(hud()),
            "Start" => _ = own.with_child(list_row(0)),
            "List" => _ = own.with_child(virtual_list(count)),
            "Plain" => {
                let rows = SpawnIter((0..PLAIN_LIST).map(list_row));
                own.with_child((list_node(), Children::spawn(rows)));
            }
            "Rows" => _ = rows::page(&mut commands, screen.entity, &options),
            "Cards" => {
                _ = cards::page(&mut commands, screen.entity, &pictures.expect("they are loaded"))
            }
            _ => _ = fill(own, count, ()),
        }
    };
    Game::new(setup, |app| {
        more(app.add_plugins(plugins()).init_resource::<Options>().add_fallback_screen(build));
        app.world_mut().resource_mut::<Theme>().show_prompts = setup == Setup::Single;
        let layout = match setup {
            Setup::Bare => layout.options(ScreenOptions::new().header(false)),
            Setup::Single => layout,
        };
        app.world_mut().spawn(NavigationRoot::from(layout));
    })
}

fn virtual_list(rows: usize) -> impl Bundle {
    let fill = |row: On<FillRow>, mut commands: Commands| {
        commands.entity(row.entity).insert(list_row(row.index));
    };
    (VirtualList::new(rows, ROW_HEIGHT), list_node(), observe(fill))
}

pub fn gameplay(setup: Setup) -> Game {
    let options = ScreenOptions::new().input(InputMode::Gameplay).on_menu(Action::push("Menu"));
    game(
        setup,
        0,
        Layout::stack().with(ScreenEntry::named("Game").options(options)).with("Menu"),
        |_| {},
    )
}

pub fn menus(setup: Setup, buttons: usize, options: ScreenOptions) -> Game {
    game(setup, buttons, Layout::stack().with("Menu").options(options), |_| {})
}

/// Each screen has been on show before it is covered.
pub fn covering(setup: Setup, buttons: usize, screens: usize) -> Game {
    let mut game = menus(setup, buttons, at_once());
    for _ in 0..screens {
        send(&mut game, Action::push("Menu"));
        game.frames(2);
    }
    game
}

fn settings_layout() -> Layout {
    let three_rows = |at: usize| {
        format!(
            r#"Toggle(label: "Switch {at}", bind: "Options.switches.{at}"),
            Slider(label: "Volume {at}", bind: "Options.volumes.{at}", range: (0, 100), step: 10),
            Choice(label: "Level {at}", bind: "Options.levels.{at}"),"#
        )
    };
    let ron = format!(
        r#"Stack(options: (transition: None), screens: [
            Screen(name: "Start"), Screen(name: "List"), Screen(name: "Plain"),
            Screen(name: "Menu"), Screen(name: "Settings", items: [{}]),
        ])"#,
        (0..10).map(three_rows).collect::<String>()
    );
    Layout::from_ron("bench.nav.ron", ron).expect("the layout is sound")
}

/// It starts on one button, and can open `Settings`, a `Plain` list, or a virtual `List` of this many rows.
pub fn pages(rows: usize) -> Game {
    game(Setup::Single, rows, settings_layout(), |_| {})
}

/// It starts on one button, and can open the baseline's own `Rows` or `Cards`, which are no items.
pub fn baseline_pages() -> Game {
    let layout = Layout::stack().with("Start").with("Rows").with("Cards").options(at_once());
    let mut game = game(Setup::Single, 0, layout, |_| {});
    game.load_pictures();
    game
}

/// It starts on one button, and can open a styled `Title`, or the `looks` example's `Chapters`.
pub fn looks() -> Game {
    let card = |number: usize| {
        format!(
            r#"Button(label: "Chapter {number}", action: Back, style: "card", items: [Image("looks/ford.png"), Text("Chapter {number}")]),"#
        )
    };
    let ron = format!(
        r#"Stack(options: (transition: None), screens: [
            Screen(name: "Start"), Screen(name: "Menu"),
            Screen(name: "Chapters", options: (background_image: "looks/map.png"), items: [
                Heading("Chapters"), Grid(columns: 3, items: [{}]),
            ]),
            Screen(name: "Title", options: (auto_scroll: 40), items: [
                Image(path: "looks/ford.png", at: TopLeft, style: (width: "35%")),
                Row(at: BottomLeft, style: (appear: (stagger: 0.04)), items: [
                    Button(label: "Play", action: Back, style: ["card", (focused: (marker: "looks/ford.png"))]),
                    Button(label: "Later", action: Back, style: "card", enabled: "never"),
                ]),
            ]),
        ])"#,
        (0..CARDS).map(card).collect::<String>()
    );
    let layout = Layout::from_ron("bench.nav.ron", ron).expect("the layout is sound");
    let theme = Theme::from_file("assets/looks/looks.theme.ron").expect("the theme is sound");
    let mut game = game(Setup::Single, 0, layout, |app| _ = app.insert_resource(theme));
    game.load_pictures();
    game
}

/// Pinned and styled items, one of them faded and one marked.
pub fn styled_title() -> Game {
    let mut game = looks();
    send(&mut game, Action::push("Title"));
    game.frames(60);
    game
}

#[derive(Component, Serialize, Deserialize)]
struct Settings;

/// Bound rows and a virtual list, on a screen with computed options, under a translation hook.
pub fn everything() -> Game {
    let mut game = game(Setup::Single, 100, settings_layout(), |app| {
        app.insert_resource(Translator::new(|text| Some(text.to_uppercase())))
            .add_screen(|screen: Build<Settings>, mut commands: Commands| {
                commands.entity(screen.entity).with_child(virtual_list(100_000));
            })
            .add_screen_options(|_: Configure<Settings>, options: Res<Options>| {
                ScreenOptions::new().header_back(!options.switches[0])
            })
            .add_options_for("Start", |options: Res<Options>| {
                ScreenOptions::new().hidden(options.switches[1])
            });
    });
    send(&mut game, Action::push(Settings));
    game.frames(30);
    game
}

pub fn send(game: &mut Game, action: Action) {
    game.world_mut().navigation().send(action);
    game.world_mut().flush();
}
