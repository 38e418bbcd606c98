//! The same content on every plugin but the inspector, with no header or prompts, as the baseline has none.

use bevy::{app::PluginGroupBuilder, prelude::*};
use bevy_screen_nav::prelude::*;

use crate::game::{Game, fill, hud};

pub fn plugins() -> PluginGroupBuilder {
    let plugins = NavigationPlugins.build();
    #[cfg(feature = "inspector")]
    let plugins = plugins.disable::<bevy_screen_nav::inspector::InspectorPlugin>();
    plugins
}

fn game(buttons: usize, layout: Layout) -> Game {
    Game::new(|app| {
        app.add_plugins(plugins()).add_fallback_screen(
            move |screen: Build<Params>, mut commands: Commands| match &*screen.name {
                "Game" => _ = commands.entity(screen.entity).insert(hud()),
                _ => _ = fill(commands.entity(screen.entity), buttons, ()),
            },
        );
        app.world_mut().resource_mut::<Theme>().show_prompts = false;
        app.world_mut()
            .spawn(NavigationRoot::from(layout.options(ScreenOptions::new().header(false))));
    })
}

pub fn gameplay() -> Game {
    let options = ScreenOptions::new().input(InputMode::Gameplay).on_menu(Action::push("Menu"));
    game(0, Layout::stack().with(ScreenEntry::named("Game").options(options)).with("Menu"))
}

pub fn menus(buttons: usize, options: ScreenOptions) -> Game {
    game(buttons, Layout::stack().with("Menu").options(options))
}

pub fn send(game: &mut Game, action: Action) {
    game.world_mut().navigation().send(action);
    game.world_mut().flush();
}
