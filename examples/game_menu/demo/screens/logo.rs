//! The one row of the title screen that has a look of its own.

use bevy::prelude::*;
use bevy_screen_nav::prelude::*;

use super::super::art::GOLD;

pub fn plugin(app: &mut App) {
    app.add_custom_item("logo", logo);
}

fn logo(row: In<Entity>, mut commands: Commands) {
    commands.entity(*row).insert(children![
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
    ]);
}
