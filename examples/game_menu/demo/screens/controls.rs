//! The settings tab that rebinds keys and buttons.

use std::time::Duration;

use bevy::{
    prelude::*,
    ui_widgets::{Activate, observe},
};
use bevy_screen_nav::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    super::{game::HeroAction, preferences::Preferences},
    widgets::{checkbox, label, page, row, text_field},
};

#[derive(Component, Serialize, Deserialize)]
struct Controls;

#[derive(Component)]
struct Rebinds(HeroAction);

/// The node in a row that holds its glyphs, with what they show. `None` is "press one".
#[derive(Component, Default)]
struct Shown(Option<Option<[Glyph; 2]>>);

pub fn plugin(app: &mut App) {
    app.add_screen(controls)
        .add_observer(rebind)
        .add_observer(|blur: On<Remove, FocusedControl>, mut commands: Commands| {
            commands.entity(blur.entity).try_remove::<CaptureInput>();
        })
        .add_systems(
            PostUpdate,
            show_bindings.after(NavigationSystems::Focus).before(NavigationSystems::Animate),
        );
}

fn controls(
    screen: Build<Controls>,
    theme: Res<Theme>,
    preferences: Res<Preferences>,
    mut commands: Commands,
) {
    let reset = Shortcut::new("Reset")
        .bind(GamepadButton::North)
        .bind(KeyCode::KeyR)
        .hold(Duration::from_millis(700));
    commands
        .entity(screen.entity)
        .insert((
            page(),
            reset,
            children![
                binding_row("Move left", HeroAction::Left),
                binding_row("Move right", HeroAction::Right),
                binding_row("Jump", HeroAction::Jump),
                checkbox("Swap confirm and back", &theme, |all| &mut all.swap_confirm),
                text_field("Name", &theme, &preferences.name, |all| &mut all.name),
            ],
        ))
        .observe(|_: On<Activate>, mut preferences: ResMut<Preferences>| {
            preferences.bindings = Preferences::default().bindings;
        });
}

fn binding_row(text: &'static str, action: HeroAction) -> impl Bundle {
    let listen = observe(|press: On<Activate>, mut commands: Commands| {
        commands.entity(press.entity).insert(CaptureInput);
    });
    let glyphs = (Shown::default(), Node { column_gap: px(8), ..default() }, Pickable::IGNORE);
    (row(), Focusable, Rebinds(action), listen, children![label(text), glyphs])
}

fn rebind(
    captured: On<InputCaptured>,
    rows: Query<&Rebinds>,
    mut preferences: ResMut<Preferences>,
) {
    // These pause the game, so they cancel instead.
    let reserved = [KeyCode::Escape.into(), GamepadButton::Start.into()];
    if let Some(Rebinds(action)) =
        rows.get(captured.entity).ok().filter(|_| !reserved.contains(&captured.binding))
    {
        preferences.rebind(*action, captured.binding);
    }
}

fn show_bindings(
    mut slots: Query<(Entity, &mut Shown, &ChildOf)>,
    rows: Query<(&Rebinds, Has<CaptureInput>)>,
    preferences: Res<Preferences>,
    gamepads: Query<&Gamepad>,
    mut commands: Commands,
) {
    let brand = gamepads.iter().next().map(GamepadBrand::of).unwrap_or_default();
    for (slot, mut shown, row) in &mut slots {
        let Ok((Rebinds(action), is_listening)) = rows.get(row.parent()) else { continue };
        let bound = preferences
            .bindings
            .iter()
            .find(|(other, ..)| other == action)
            .filter(|_| !is_listening);
        let glyphs =
            bound.map(|&(_, key, button)| [Glyph::new(key, brand), Glyph::new(button, brand)]);
        if shown.0.replace(glyphs) != Some(glyphs) {
            let mut slot = commands.entity(slot);
            match (glyphs, slot.despawn_children()) {
                (Some([key, button]), slot) => slot.with_child(key).with_child(button),
                (None, slot) => {
                    slot.with_child((Text::new("Press a key or button"), ThemedText::Caption))
                }
            };
        }
    }
}
