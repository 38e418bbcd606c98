use bevy::prelude::*;
use bevy_screen_nav::prelude::*;

use super::{
    super::{
        art::{Art, GOLD},
        game::{LIVES, Run},
        preferences::Preferences,
    },
    Pause,
};

#[derive(Component)]
struct Score;

#[derive(Component)]
struct Heart(u32);

#[derive(Component)]
struct Hint;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, update);
}

pub fn hud(art: &Art) -> impl Bundle + use<> {
    let icon = |width: f32, height: f32| Node { width: px(width), height: px(height), ..default() };
    let heart = art.heart.clone();
    let hearts = (0..LIVES)
        .map(move |index| (Heart(index), ImageNode::new(heart.clone()), icon(28.0, 24.0)));
    let bar = || (icon(5.0, 18.0), BackgroundColor(Color::WHITE), Pickable::IGNORE);
    let row = |gap: f32| Node {
        align_items: AlignItems::Center,
        justify_content: JustifyContent::Center,
        column_gap: px(gap),
        ..default()
    };
    (
        Node {
            flex_direction: FlexDirection::Column,
            justify_content: JustifyContent::SpaceBetween,
            padding: UiRect::all(px(20)),
            ..default()
        },
        children![
            (
                row(12.0),
                children![
                    (ImageNode::new(art.gem.clone()).with_color(GOLD), icon(24.0, 24.0)),
                    (
                        Score,
                        Text::new("0"),
                        ThemedText::Heading,
                        Node { flex_grow: 1.0, ..default() }
                    ),
                    (row(6.0), Children::spawn(SpawnIter(hearts))),
                    (
                        (ActionButton(Action::push(Pause)), AccessibleLabel::new("Pause")),
                        Node {
                            width: px(48),
                            height: px(48),
                            border_radius: BorderRadius::MAX,
                            ..row(5.0)
                        },
                        BackgroundColor(Color::WHITE.with_alpha(0.06)),
                        children![bar(), bar()],
                    ),
                ],
            ),
            (
                Hint,
                ThemedText::Muted,
                TextLayout::justify(Justify::Center),
                Node { margin: UiRect::bottom(px(32)), ..default() }
            ),
        ],
    )
}

fn update(
    run: Single<&Run, With<FocusedScreen>>,
    preferences: Res<Preferences>,
    device: Single<&ActiveDevice>,
    gamepads: Query<&Gamepad>,
    mut texts: Query<(&mut Text, Has<Hint>), Or<(With<Score>, With<Hint>)>>,
    mut hearts: Query<(&Heart, &mut ImageNode)>,
) {
    let brand =
        device.gamepad().and_then(|gamepad| gamepads.get(gamepad).ok()).map(GamepadBrand::of);
    let [left, right, jump] = preferences.bindings.map(|(_, key, button)| match brand {
        Some(brand) => Glyph::new(button, brand).name(),
        None => Glyph::new(key, default()).name(),
    });
    let controls = match **device {
        ActiveDevice::Touch => "Hold to move, tap the sky to jump".to_owned(),
        _ => format!("{left} / {right} to move, {jump} to jump"),
    };
    for (mut text, is_hint) in &mut texts {
        text.set_if_neq(Text(match is_hint {
            true if run.elapsed < 8.0 => {
                format!("Catch the embers, {}!\n{controls}", preferences.name)
            }
            true => String::new(),
            false => run.score.to_string(),
        }));
    }
    for (Heart(index), mut image) in &mut hearts {
        image.color.set_alpha(if *index < run.lives { 1.0 } else { 0.1 });
    }
}
