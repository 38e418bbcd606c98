//! Every transition and presentation, one of the game's own, and the switches that change them all.

use std::time::Duration;

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};
use bevy_screen_nav::{input::MenuInputSettings, prelude::*, transition::ScreenPose};
use bevy_tweening::Lens;

const LAYOUT: &str = r#"
Stack(
    options: (duration: 0.5),
    screens: [
        Screen(name: "Transitions"),
        Screen(name: "Slide"),
        Screen(name: "Drop", options: (transition: SlideFrom(Top), easing: BounceOut, duration: 0.9)),
        Screen(name: "Fade", options: (transition: Fade)),
        Screen(name: "Scale", options: (transition: Scale)),
        Screen(name: "Instant", options: (transition: None)),
        Screen(name: "Unfold", options: (transition: Custom("Unfold"))),
        Screen(name: "Dialog", options: (presentation: Modal, title: "Dialog")),
        Screen(name: "Sheet", options: (presentation: Sheet, title: "Sheet", detents: [0.5, 0.9])),
        Screen(name: "Overlay", options: (presentation: Overlay)),
    ],
)"#;

#[derive(Clone)]
struct Unfold;

impl Lens<ScreenPose> for Unfold {
    fn lerp(&mut self, mut pose: Mut<'_, ScreenPose>, ratio: f32) {
        (pose.scale.y, pose.opacity) = (ratio.max(0.01), ratio);
    }
}

fn main() -> AppExit {
    App::new().add_plugins((DefaultPlugins, plugin)).run()
}

pub fn plugin(app: &mut App) {
    app.add_plugins(NavigationPlugins)
        .add_transition("Unfold", Unfold)
        .add_fallback_screen(screen)
        .add_systems(Startup, start);
}

fn start(mut commands: Commands, mut settings: ResMut<MenuInputSettings>) -> Result {
    settings.hold_to_peek = Some(Duration::from_millis(250));
    commands.spawn(Camera2d);
    commands.spawn(NavigationRoot::from(Layout::from_ron("transitions", LAYOUT)?));
    Ok(())
}

fn screen(screen: Build<Params>, mut commands: Commands) {
    let mut entity = commands.entity(screen.entity);
    match &*screen.name {
        "Transitions" => list(&mut entity),
        "Overlay" => {
            let corner = Node {
                align_items: AlignItems::Start,
                justify_content: JustifyContent::End,
                padding: UiRect::all(px(8)),
                ..default()
            };
            entity.insert(corner).with_child(menu_button("Close the overlay", Action::back()));
        }
        _ => {
            let hint = "Drag from the edge, or\nhold East, to peek back.";
            entity.insert(children![
                (Text::new(hint), ThemedText::Muted),
                menu_button("Back", Action::back())
            ]);
        }
    }
}

fn list(screen: &mut EntityCommands<'_>) {
    let flow = Node {
        flex_wrap: FlexWrap::Wrap,
        justify_content: JustifyContent::Center,
        align_content: AlignContent::Start,
        row_gap: px(12),
        column_gap: px(12),
        padding: UiRect::all(px(24)),
        overflow: Overflow::scroll_y(),
        ..default()
    };
    screen.insert(flow);
    for name in
        ["Slide", "Drop", "Fade", "Scale", "Instant", "Unfold", "Dialog", "Sheet", "Overlay"]
    {
        screen.with_child(menu_button(name, Action::push(name)));
    }
    let flip = |switch: fn(&mut DisplaySettings) -> &mut bool| {
        observe(move |_: On<Activate>, mut display: ResMut<DisplaySettings>| {
            *switch(&mut display) ^= true
        })
    };
    screen
        .with_child(menu_button("Flip reduced motion", flip(|display| &mut display.reduced_motion)))
        .with_child(menu_button("Flip right to left", flip(|display| &mut display.right_to_left)));
}
