//! Two of the settings tabs. `Settings` itself only holds the tabs, so it needs no code.

use bevy::{prelude::*, ui_widgets::SliderRange};
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

use super::widgets::{checkbox, page, slider};

#[derive(Component, Serialize, Deserialize)]
struct Video;

#[derive(Component, Serialize, Deserialize)]
struct Audio;

pub fn plugin(app: &mut App) {
    app.add_screen(video).add_screen(audio);
}

fn video(screen: Build<Video>, theme: Res<Theme>, mut commands: Commands) {
    commands.entity(screen.entity).insert((
        page(),
        children![
            slider("Brightness", SliderRange::new(30.0, 100.0), &theme, |all| &mut all.brightness),
            slider("Text size", SliderRange::new(80.0, 130.0), &theme, |all| &mut all.text_size),
            checkbox("Fullscreen", &theme, |all| &mut all.fullscreen),
            checkbox("Screen shake", &theme, |all| &mut all.screen_shake),
            checkbox("Reduce motion", &theme, |all| &mut all.reduced_motion),
        ],
    ));
}

fn audio(screen: Build<Audio>, theme: Res<Theme>, mut commands: Commands) {
    let level = SliderRange::new(0.0, 100.0);
    commands.entity(screen.entity).insert((
        page(),
        children![
            slider("Volume", level, &theme, |all| &mut all.volume),
            slider("Music", level, &theme, |all| &mut all.music),
            slider("Effects", level, &theme, |all| &mut all.effects),
            checkbox("Mute", &theme, |all| &mut all.muted),
        ],
    ));
}
