use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    super::{art::GOLD, game::Game},
    inventory::Inventory,
};

#[derive(Component, Serialize, Deserialize)]
pub struct Title;

pub fn plugin(app: &mut App) {
    app.add_screen(title);
}

fn title(screen: Build<Title>, mut commands: Commands) {
    let quit = observe(|_: On<Activate>, mut exit: MessageWriter<AppExit>| {
        exit.write(AppExit::Success);
    });
    commands.entity(screen.entity).insert((
        FocusGroup::new().wrap_y(),
        children![
            (
                Text::new("EMBERFALL"),
                TextFont { font_size: FontSize::VMin(14.0), ..default() },
                TextColor(GOLD),
                TextShadow { offset: Vec2::new(0.0, 5.0), color: Color::srgb_u8(150, 56, 48) },
            ),
            (
                Text::new("Keep the lantern burning"),
                ThemedText::Muted,
                Node { margin: UiRect::bottom(px(32)), ..default() }
            ),
            menu_button("Play", Action::push(Game)),
            menu_button("Settings", Action::push("Settings")),
            menu_button("Inventory", Action::push(Inventory)),
            menu_button("Quit", quit),
        ],
    ));
}
